#include "config.h"

#include "formats/import/import.h"

#include "base/error.h"
#include "formats/name-pool.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>

static gboolean
check_choices (const TuttiModel *model, const TuttiImportChoice *choices, guint n_choices,
               GError **error)
{
  const TuttiMachine *environment = NULL;

  for (guint i = 0; i < n_choices; i++)
    {
      if (choices[i].role != TUTTI_ROLE_ENVIRONMENT)
        continue;
      if (environment != NULL)
        return tutti_fail (error, TUTTI_ERROR_INVALID,
                           _ ("A model has one environment, so it cannot be both “%s” and “%s”"),
                           environment->name, choices[i].machine->name);
      environment = choices[i].machine;
    }

  if (tutti_model_get_n_machines (model) + (gsize) n_choices <= TUTTI_MAX_MACHINES)
    return TRUE;

  return tutti_fail (error, TUTTI_ERROR_INVALID, _ ("There are more machines than the limit of %d"),
                     TUTTI_MAX_MACHINES);
}

static TuttiNamePool *
pool_of_names (const GPtrArray *machines)
{
  TuttiNamePool *names = tutti_name_pool_new ();

  for (guint i = 0; i < machines->len; i++)
    tutti_name_pool_take (names, ((const TuttiMachine *) machines->pdata[i])->name);
  return names;
}

static void
rename_if_taken (TuttiMachine *machine, TuttiNamePool *names, GPtrArray *notices)
{
  const char *name = tutti_name_pool_take_like (names, machine->name);

  if (g_str_equal (name, machine->name))
    return;

  tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MACHINE (machine->id),
                     _ ("The name “%s” is taken, so the imported machine is called “%s”"),
                     machine->name, name);
  tutti_name_set (&machine->name, name);
}

TuttiModel *
tutti_import_merge (const TuttiModel *model, const TuttiImportChoice *choices, guint n_choices,
                    GPtrArray *notices, GError **error)
{
  if (!check_choices (model, choices, n_choices, error))
    return NULL;

  g_autoptr (TuttiNamePool) behaviors = pool_of_names (model->behaviors);
  g_autoptr (TuttiNamePool) targets = pool_of_names (model->targets);
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    g_hash_table_add (ids, GUINT_TO_POINTER (tutti_model_get_machine (model, i)->id));

  TuttiModel *merged = tutti_model_copy (model);
  for (guint i = 0; i < n_choices; i++)
    {
      const TuttiMachine *original = choices[i].machine;
      TuttiMachine *machine = g_hash_table_add (ids, GUINT_TO_POINTER (original->id))
                                  ? tutti_machine_copy (original)
                                  : tutti_machine_duplicate (original);

      machine->role = choices[i].role;
      if (machine->role != TUTTI_ROLE_ENVIRONMENT)
        rename_if_taken (machine, machine->role == TUTTI_ROLE_TARGET ? targets : behaviors,
                         notices);
      else if (model->environment != NULL)
        tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MACHINE (machine->id),
                           _ ("“%s” replaces “%s” as the environment"), machine->name,
                           model->environment->name);
      if (original->source_actions != NULL)
        tutti_model_adopt_actions (merged, machine, original->source_actions, notices);
      tutti_model_add (merged, machine);
    }
  return merged;
}
