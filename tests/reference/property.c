#include "reference/property.h"

#include "support/random-model.h"
#include "support/sketch.h"

#define N_CUTS 8

/* Makes the @step-th of the small cuts that @machine allows.
 * Returns: FALSE if that cut changes nothing, or does not exist */
static gboolean
cut_machine (TuttiModel *model, TuttiMachine *machine, guint step)
{
  guint index = step / N_CUTS;
  TuttiState *state = index < machine->states->len ? tutti_machine_state (machine, index) : NULL;
  TuttiTransition *transition =
      index < machine->transitions->len ? tutti_machine_transition (machine, index) : NULL;
  g_autoptr (TuttiMachine) before = tutti_machine_copy (machine);

  /* Guards name the environment's states, so those stay. */
  if (step % N_CUTS == 0 && state != NULL && index != machine->initial
      && machine != model->environment)
    tutti_machine_remove_state (machine, index);
  else if (step % N_CUTS == 1 && transition != NULL)
    tutti_machine_remove_transition (machine, index);
  else if (step % N_CUTS == 2 && transition != NULL)
    tutti_transition_set_guard (transition, NULL);
  else if (step % N_CUTS == 3 && transition != NULL)
    transition->essential = FALSE;
  else if (step % N_CUTS == 4 && state != NULL)
    state->final = FALSE;
  else if (step % N_CUTS == 5 && transition != NULL)
    tutti_name_set (&transition->role, NULL);
  else if (step % N_CUTS == 6 && transition != NULL)
    tutti_name_set (&transition->reply, NULL);
  else if (step % N_CUTS == 7 && transition != NULL)
    transition->option = 1;
  return !tutti_machine_equal (before, machine);
}

static void
add_with_action (GPtrArray *models, const TuttiModel *model, const char *name,
                 const TuttiAction *like)
{
  g_autoptr (TuttiModel) plainer = tutti_model_copy (model);

  tutti_actions_set (&plainer->actions, name, like);
  if (!tutti_model_equal (plainer, model))
    g_ptr_array_add (models, g_steal_pointer (&plainer));
}

/* Adds the models that declare one thing less. */
static void
add_plainer_models (GPtrArray *models, const TuttiModel *model)
{
  for (guint i = 0; i < model->actions->list->len; i++)
    {
      const TuttiAction *action = model->actions->list->pdata[i];
      TuttiAction alone = *action, unbounded = *action;

      alone.together = FALSE;
      unbounded.at_most = TUTTI_NONE;
      add_with_action (models, model, action->name, NULL);
      add_with_action (models, model, action->name, &alone);
      add_with_action (models, model, action->name, &unbounded);
    }
  if (model->must_finish)
    {
      TuttiModel *endless = tutti_model_copy (model);
      endless->must_finish = FALSE;
      g_ptr_array_add (models, endless);
    }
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
      for (guint step = 0; step < N_CUTS * MAX (machine->states->len, machine->transitions->len);
           step++)
        {
          g_autoptr (TuttiModel) cut = tutti_model_copy (model);
          if (cut_machine (cut, tutti_model_edit_machine (cut, machine->id), step))
            g_ptr_array_add (models, g_steal_pointer (&cut));
        }
    }
  add_plainer_models (models, model);
  return models;
}

/* Returns: (transfer full): a model from which no cut leaves one with the same @fault */
static TuttiModel *
shrink (Property property, const TuttiModel *model, guint32 seed, const char *fault)
{
  g_autoptr (GPtrArray) smaller = list_smaller_models (model);

  for (guint i = 0; i < smaller->len; i++)
    if (random_is_solvable (smaller->pdata[i])
        && g_strcmp0 (property (smaller->pdata[i], seed), fault) == 0)
      return shrink (property, smaller->pdata[i], seed, fault);
  return tutti_model_ref (model);
}

void
property_assert_for_mix (Property property, guint usual_seeds, RandomFeatures (*mix) (guint32 seed))
{
  guint n_seeds = random_n_seeds (usual_seeds);

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, mix (seed));
      const char *fault = property (model, seed);
      if (fault == NULL)
        continue;

      g_autoptr (TuttiModel) smallest = shrink (property, model, seed, fault);
      g_autofree char *sketch = sketch_describe (smallest);
      g_printerr ("Seed %u: %s\n%s", seed, fault, sketch);
      g_test_fail_printf ("seed %u: %s", seed, fault);
      return;
    }
}

void
property_assert (Property property, guint usual_seeds)
{
  property_assert_for_mix (property, usual_seeds, random_features);
}

void
property_assert_for_real_devices (Property property, guint usual_seeds)
{
  property_assert_for_mix (property, usual_seeds, random_real_features);
}
