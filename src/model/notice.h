/* Something to tell the person about a model, with the place that it concerns. */

#pragma once

#include "model/machine.h"

/* A machine, or one of its states or transitions. */
typedef struct
{
  guint machine;    /* its id, or TUTTI_NONE for the whole model */
  guint state;      /* or TUTTI_NONE */
  guint transition; /* or TUTTI_NONE */
} TuttiPlace;

#define TUTTI_PLACE_MODEL ((TuttiPlace){ TUTTI_NONE, TUTTI_NONE, TUTTI_NONE })
#define TUTTI_PLACE_MACHINE(id) ((TuttiPlace){ (id), TUTTI_NONE, TUTTI_NONE })
#define TUTTI_PLACE_STATE(id, state) ((TuttiPlace){ (id), (state), TUTTI_NONE })
#define TUTTI_PLACE_TRANSITION(id, transition) ((TuttiPlace){ (id), TUTTI_NONE, (transition) })

typedef enum
{
  TUTTI_NOTICE_WARNING,
  TUTTI_NOTICE_BLOCKER, /* it keeps the model from being solved */
} TuttiNoticeLevel;

typedef struct
{
  TuttiNoticeLevel level;
  TuttiPlace place;
  char *message;   /* translated plain text */
  const char *key; /* nullable, static: the attribute at fault, of the transition or its action */
} TuttiNotice;

/* Returns: (transfer full) (element-type TuttiNotice): an empty list */
GPtrArray *tutti_notices_new (void);

/* Appends to @notices, unless it is NULL. */
void tutti_notices_add (GPtrArray *notices, TuttiNoticeLevel level, TuttiPlace place,
                        const char *format, ...) G_GNUC_PRINTF (4, 5);

/* Sets the key of the notice that was added last, unless @notices is NULL. */
void tutti_notices_blame (GPtrArray *notices, const char *key);
