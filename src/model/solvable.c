#include "config.h"

#include "model/solvable.h"

#include <glib/gi18n.h>

static void
check_guards (const TuttiMachine *machine, GHashTable *environment_states, GPtrArray *notices)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      for (guint j = 0; transition->guard != NULL && j < transition->guard->len; j++)
        if (!g_hash_table_contains (environment_states, transition->guard->pdata[j]))
          tutti_notices_add (
              notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_TRANSITION (machine->id, i),
              _ ("The guard of “%s” in “%s” names “%s”, which is not a state of the environment"),
              transition->action, machine->name, (const char *) transition->guard->pdata[j]);
    }
}

static void
check_machine (const TuttiMachine *machine, GHashTable *environment_states, GPtrArray *notices)
{
  if (machine->states->len == 0)
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MACHINE (machine->id),
                       _ ("“%s” has no state"), machine->name);
  else if (machine->initial == TUTTI_NONE)
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MACHINE (machine->id),
                       _ ("“%s” has no initial state"), machine->name);

  check_guards (machine, environment_states, notices);
}

void
tutti_model_find_blockers (const TuttiModel *model, guint target, GPtrArray *notices)
{
  g_autoptr (GHashTable) environment_states = g_hash_table_new (NULL, NULL);

  for (guint i = 0; model->environment != NULL && i < model->environment->states->len; i++)
    g_hash_table_add (environment_states, tutti_machine_state (model->environment, i)->name);

  if (target < model->targets->len)
    check_machine (tutti_model_target (model, target), environment_states, notices);
  else
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MODEL,
                       _ ("The model has no target"));

  for (guint i = 0; i < model->behaviors->len; i++)
    check_machine (tutti_model_behavior (model, i), environment_states, notices);
  if (model->environment != NULL)
    check_machine (model->environment, environment_states, notices);
}
