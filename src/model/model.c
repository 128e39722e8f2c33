#include "model/model.h"

TuttiModel *
tutti_model_new (void)
{
  TuttiModel *model = g_atomic_rc_box_new0 (TuttiModel);

  model->behaviors = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  model->targets = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  return model;
}

TuttiModel *
tutti_model_copy (const TuttiModel *model)
{
  TuttiModel *copy = tutti_model_new ();

  tutti_name_set (&copy->name, model->name);
  tutti_name_set (&copy->extra, model->extra);
  copy->keep_dead_ends = model->keep_dead_ends;
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    tutti_model_add (copy, tutti_machine_ref (tutti_model_get_machine (model, i)));
  return copy;
}

TuttiModel *
tutti_model_ref (const TuttiModel *model)
{
  return g_atomic_rc_box_acquire ((TuttiModel *) model);
}

static void
clear_model (gpointer data)
{
  TuttiModel *model = data;

  tutti_name_set (&model->name, NULL);
  tutti_name_set (&model->extra, NULL);
  g_ptr_array_unref (model->behaviors);
  g_ptr_array_unref (model->targets);
  g_clear_pointer (&model->environment, tutti_machine_unref);
}

void
tutti_model_unref (TuttiModel *model)
{
  g_atomic_rc_box_release_full (model, clear_model);
}

guint
tutti_model_get_n_machines (const TuttiModel *model)
{
  return model->targets->len + model->behaviors->len + (model->environment != NULL);
}

const TuttiMachine *
tutti_model_get_machine (const TuttiModel *model, guint position)
{
  if (position < model->targets->len)
    return tutti_model_target (model, position);

  position -= model->targets->len;
  return position < model->behaviors->len ? tutti_model_behavior (model, position)
                                          : model->environment;
}

const TuttiMachine *
tutti_model_lookup (const TuttiModel *model, guint id)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (tutti_model_get_machine (model, i)->id == id)
      return tutti_model_get_machine (model, i);
  return NULL;
}

static GPtrArray *
machines_of_role (const TuttiModel *model, TuttiRole role)
{
  return role == TUTTI_ROLE_TARGET ? model->targets : model->behaviors;
}

guint
tutti_model_find (const TuttiModel *model, TuttiRole role, const char *name)
{
  if (role == TUTTI_ROLE_ENVIRONMENT)
    return model->environment != NULL && g_str_equal (model->environment->name, name) ? 0
                                                                                      : TUTTI_NONE;

  const GPtrArray *machines = machines_of_role (model, role);
  for (guint i = 0; i < machines->len; i++)
    if (g_str_equal (((const TuttiMachine *) machines->pdata[i])->name, name))
      return i;
  return TUTTI_NONE;
}

void
tutti_model_add (TuttiModel *model, TuttiMachine *machine)
{
  if (machine->role == TUTTI_ROLE_ENVIRONMENT)
    {
      g_clear_pointer (&model->environment, tutti_machine_unref);
      model->environment = machine;
    }
  else
    g_ptr_array_add (machines_of_role (model, machine->role), machine);
}

void
tutti_model_remove (TuttiModel *model, guint id)
{
  const TuttiMachine *machine = tutti_model_lookup (model, id);

  g_return_if_fail (machine != NULL);

  if (machine == model->environment)
    g_clear_pointer (&model->environment, tutti_machine_unref);
  else
    g_ptr_array_remove (machines_of_role (model, machine->role), (gpointer) machine);
}

TuttiMachine *
tutti_model_edit_machine (TuttiModel *model, guint id)
{
  TuttiMachine *machine = (TuttiMachine *) tutti_model_lookup (model, id);

  g_return_val_if_fail (machine != NULL, NULL);

  if (g_atomic_ref_count_compare (&machine->references, 1))
    return machine;

  TuttiMachine *copy = tutti_machine_copy (machine);
  GPtrArray *machines = machines_of_role (model, machine->role);
  guint index = 0;
  if (g_ptr_array_find (machines, machine, &index))
    machines->pdata[index] = copy;
  else
    model->environment = copy;
  tutti_machine_unref (machine);
  return copy;
}

static gboolean
machines_match (const TuttiModel *a, const TuttiModel *b,
                gboolean (*match) (const TuttiMachine *, const TuttiMachine *))
{
  if (tutti_model_get_n_machines (a) != tutti_model_get_n_machines (b))
    return FALSE;

  for (guint i = 0; i < tutti_model_get_n_machines (a); i++)
    if (!match (tutti_model_get_machine (a, i), tutti_model_get_machine (b, i)))
      return FALSE;
  return TRUE;
}

gboolean
tutti_model_means_the_same (const TuttiModel *a, const TuttiModel *b)
{
  return a->keep_dead_ends == b->keep_dead_ends
         && machines_match (a, b, tutti_machine_means_the_same);
}

gboolean
tutti_model_equal (const TuttiModel *a, const TuttiModel *b)
{
  return a->name == b->name && a->extra == b->extra && a->keep_dead_ends == b->keep_dead_ends
         && machines_match (a, b, tutti_machine_equal);
}
