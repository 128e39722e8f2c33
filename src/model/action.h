/* What a model declares about its actions. Transitions refer to an action by its name. */

#pragma once

#include "model/record.h"

typedef enum
{
  TUTTI_ACTION_REQUEST,
  TUTTI_ACTION_CHORE,      /* the controller may have it done whenever it helps */
  TUTTI_ACTION_EVENT,      /* it may happen by itself, at any time or never */
  TUTTI_ACTION_COMPLETION, /* it happens by itself, and the controller can wait for it */
} TuttiActionKind;

/* Returns: (transfer none): the word for each kind in a file, up to a NULL */
const char *const *tutti_action_kind_words (void);

/* These two return (transfer none) translated text: “May happen”, and what that means. */
const char *tutti_action_kind_get_title (TuttiActionKind kind);
const char *tutti_action_kind_describe (TuttiActionKind kind);

/* An event happens @at_most so often in all, or without bound for TUTTI_NONE. */
/* clang-format off */
#define TUTTI_ACTION_ATTRIBUTES(X) \
  X (char *,          name,     NAME,   NULL,                 TUTTI_IDENTITY) \
  X (TuttiActionKind, kind,     KIND,   TUTTI_ACTION_REQUEST, TUTTI_MEANING) \
  X (gboolean,        together, FLAG,   FALSE,                TUTTI_MEANING) \
  X (guint,           at_most,  BOUND,  TUTTI_NONE,           TUTTI_MEANING) \
  X (double,          rate,     AMOUNT, 0.01,                 TUTTI_ODDS) \
  X (char *,          extra,    EXTRA,  NULL,                 TUTTI_KEPT)
/* clang-format on */

typedef struct
{
  TUTTI_ACTION_ATTRIBUTES (TUTTI_MEMBER)
} TuttiAction;

const TuttiRecordType *tutti_action_record (void);

/* The actions that differ from the defaults. A table is shared, and copied when it is changed. */
typedef struct
{
  GPtrArray *list; /* of TuttiAction, in the order of their declaration */
  GHashTable *by_name;
  gatomicrefcount references;
} TuttiActions;

TuttiActions *tutti_actions_new (void);
TuttiActions *tutti_actions_ref (const TuttiActions *actions);
void tutti_actions_unref (TuttiActions *actions);

/* Returns: (transfer none): the declaration, or else the defaults, whose name is NULL */
const TuttiAction *tutti_actions_get (const TuttiActions *actions, const char *name);

/* Gives @name the attributes of @like. NULL, or all the defaults, drops its declaration. */
void tutti_actions_set (TuttiActions **actions, const char *name, const TuttiAction *like);

/* Whether every action is alike in the two tables, in @aspects. */
gboolean tutti_actions_match (const TuttiActions *a, const TuttiActions *b, TuttiAspects aspects);
