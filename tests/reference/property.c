#include "reference/property.h"

#include "support/random-model.h"
#include "support/sketch.h"

/* Makes the @step-th of the small cuts that @machine allows.
 * Returns: FALSE if that cut changes nothing, or does not exist */
static gboolean
cut_machine (TuttiModel *model, TuttiMachine *machine, guint step)
{
  guint index = step / 5;
  TuttiState *state = index < machine->states->len ? tutti_machine_state (machine, index) : NULL;
  TuttiTransition *transition =
      index < machine->transitions->len ? tutti_machine_transition (machine, index) : NULL;
  g_autoptr (TuttiMachine) before = tutti_machine_copy (machine);

  /* Guards name the environment's states, so those stay. */
  if (step % 5 == 0 && state != NULL && index != machine->initial && machine != model->environment)
    tutti_machine_remove_state (machine, index);
  else if (step % 5 == 1 && transition != NULL)
    tutti_machine_remove_transition (machine, index);
  else if (step % 5 == 2 && transition != NULL)
    tutti_transition_set_guard (transition, NULL);
  else if (step % 5 == 3 && transition != NULL)
    transition->essential = FALSE;
  else if (step % 5 == 4 && state != NULL)
    state->final = FALSE;
  return !tutti_machine_equal (before, machine);
}

/* Returns: (transfer full) (element-type TuttiModel): the models that are one cut smaller */
static GPtrArray *
list_smaller_models (const TuttiModel *model)
{
  GPtrArray *models = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_model_unref);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      if (machine->role == TUTTI_ROLE_BEHAVIOR)
        {
          TuttiModel *fewer = tutti_model_copy (model);
          if (--tutti_model_edit_machine (fewer, machine->id)->copies == 0)
            tutti_model_remove (fewer, machine->id);
          g_ptr_array_add (models, fewer);
        }
      for (guint step = 0; step < 5 * MAX (machine->states->len, machine->transitions->len); step++)
        {
          g_autoptr (TuttiModel) cut = tutti_model_copy (model);
          if (cut_machine (cut, tutti_model_edit_machine (cut, machine->id), step))
            g_ptr_array_add (models, g_steal_pointer (&cut));
        }
    }
  return models;
}

/* Returns: (transfer full): a model from which no cut leaves one with the same @fault */
static TuttiModel *
shrink (Property property, const TuttiModel *model, guint32 seed, const char *fault)
{
  g_autoptr (GPtrArray) smaller = list_smaller_models (model);

  for (guint i = 0; i < smaller->len; i++)
    if (g_strcmp0 (property (smaller->pdata[i], seed), fault) == 0)
      return shrink (property, smaller->pdata[i], seed, fault);
  return tutti_model_ref (model);
}

void
property_assert (Property property, guint usual_seeds)
{
  guint n_seeds = random_n_seeds (usual_seeds);

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      const char *fault = property (model, seed);
      if (fault == NULL)
        continue;

      g_autoptr (TuttiModel) smallest = shrink (property, model, seed, fault);
      g_autofree char *sketch = sketch_describe (smallest);
      g_printerr ("Seed %u%s: %s\n%s", seed, model->keep_dead_ends ? ", keeping dead ends" : "",
                  fault, sketch);
      g_test_fail_printf ("seed %u: %s", seed, fault);
      return;
    }
}
