#include "config.h"

#include "model/model.h"

#include <glib/gi18n.h>

TUTTI_DEFINE_RECORD_TYPE (TuttiModel, tutti_model_record, TUTTI_MODEL_ATTRIBUTES)

TuttiModel *
tutti_model_new_like (const TuttiModel *original)
{
  TuttiModel *model = g_atomic_rc_box_new (TuttiModel);

  *model = (TuttiModel){ TUTTI_MODEL_ATTRIBUTES (TUTTI_FROM_ORIGINAL) };
  tutti_record_acquire (tutti_model_record (), model);
  model->actions =
      original->actions != NULL ? tutti_actions_ref (original->actions) : tutti_actions_new ();
  model->behaviors = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  model->targets = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  return model;
}

TuttiModel *
tutti_model_new (void)
{
  return tutti_model_new_like (tutti_model_record ()->defaults);
}

TuttiModel *
tutti_model_copy (const TuttiModel *model)
{
  TuttiModel *copy = tutti_model_new_like (model);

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

  tutti_record_clear (tutti_model_record (), model);
  tutti_actions_unref (model->actions);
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

GHashTable *
tutti_model_collect_actions (const TuttiModel *model)
{
  GHashTable *actions = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      for (guint j = 0; j < machine->transitions->len; j++)
        g_hash_table_add (actions, tutti_machine_transition (machine, j)->action);
    }
  return actions;
}

void
tutti_model_adopt_actions (TuttiModel *model, const TuttiMachine *machine,
                           const TuttiActions *source, GPtrArray *notices)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) in_use = NULL;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      char *name = tutti_machine_transition (machine, i)->action;
      const TuttiAction *own = tutti_model_get_action (model, name);
      const TuttiAction *theirs = tutti_actions_get (source, name);
      if (own == theirs || !g_hash_table_add (seen, name)
          || tutti_record_matches (tutti_action_record (), own, theirs,
                                   TUTTI_ALL_ASPECTS & ~TUTTI_IDENTITY))
        continue;

      if (in_use == NULL)
        in_use = tutti_model_collect_actions (model);
      if (own->name == NULL && !g_hash_table_contains (in_use, name))
        tutti_actions_set (&model->actions, name, theirs);
      else
        tutti_notices_add (
            notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_TRANSITION (machine->id, i),
            /* Translators: an action, then a machine */
            _ ("The action “%s” stays as this model has it, though the file of “%s” differs"), name,
            machine->name);
    }
}

gboolean
tutti_model_matches (const TuttiModel *a, const TuttiModel *b, TuttiAspects aspects)
{
  gboolean same = tutti_model_get_n_machines (a) == tutti_model_get_n_machines (b)
                  && tutti_record_matches (tutti_model_record (), a, b, aspects)
                  && tutti_actions_match (a->actions, b->actions, aspects);

  for (guint i = 0; same && i < tutti_model_get_n_machines (a); i++)
    same = tutti_machine_matches (tutti_model_get_machine (a, i), tutti_model_get_machine (b, i),
                                  aspects);
  return same;
}

static gboolean
departs (const TuttiRecordType *type, gconstpointer record, TuttiAspects aspects)
{
  return !tutti_record_matches (type, record, type->defaults, aspects);
}

gboolean
tutti_model_uses (const TuttiModel *model, TuttiAspects aspects)
{
  gboolean uses = departs (tutti_model_record (), model, aspects);

  for (guint i = 0; !uses && i < model->actions->list->len; i++)
    uses = departs (tutti_action_record (), model->actions->list->pdata[i], aspects);
  for (guint i = 0; !uses && i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      for (guint j = 0; !uses && j < machine->transitions->len; j++)
        uses = departs (tutti_transition_record (), tutti_machine_transition (machine, j), aspects);
    }
  return uses;
}
