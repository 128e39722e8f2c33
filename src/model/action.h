/* What a model declares about its actions. Transitions refer to an action by its name. */

#pragma once

#include "model/record.h"

/* clang-format off */
#define TUTTI_ACTION_ATTRIBUTES(X) \
  X (char *, name,  NAME,  NULL, TUTTI_IDENTITY) \
  X (char *, extra, EXTRA, NULL, TUTTI_KEPT)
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
