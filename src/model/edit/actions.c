/* Edits of an action: its name, and what the model declares about it. */

#include "model/edit/private.h"

#include "model/edit/repeats.h"

void
tutti_edit_set_kind (TuttiModel *model, const char *action, TuttiActionKind kind)
{
  const TuttiAction *defaults = tutti_action_record ()->defaults;
  TuttiAction changed = *tutti_model_get_action (model, action);

  if (changed.kind == TUTTI_ACTION_EVENT && kind != TUTTI_ACTION_EVENT)
    {
      changed.at_most = defaults->at_most;
      changed.rate = defaults->rate;
    }
  changed.kind = kind;
  tutti_actions_set (&model->actions, action, &changed);
}

void
tutti_edit_set_together (TuttiModel *model, const char *action, gboolean together)
{
  TuttiAction changed = *tutti_model_get_action (model, action);

  changed.together = together != FALSE;
  tutti_actions_set (&model->actions, action, &changed);
}

gboolean
tutti_edit_set_at_most (TuttiModel *model, const char *action, guint at_most, GError **error)
{
  TuttiAction changed = *tutti_model_get_action (model, action);

  if (at_most != TUTTI_NONE && !tutti_number_check (TUTTI_VALUE_BOUND, at_most, error))
    return FALSE;

  changed.at_most = at_most;
  tutti_actions_set (&model->actions, action, &changed);
  return TRUE;
}

gboolean
tutti_edit_set_rate (TuttiModel *model, const char *action, double rate, GError **error)
{
  TuttiAction changed = *tutti_model_get_action (model, action);

  if (!tutti_number_check (TUTTI_VALUE_AMOUNT, rate, error))
    return FALSE;

  changed.rate = rate;
  tutti_actions_set (&model->actions, action, &changed);
  return TRUE;
}

void
tutti_edit_forget_action (TuttiModel *model, const char *action)
{
  tutti_actions_set (&model->actions, action, NULL);
}

void
tutti_edit_rename_in_transitions (TuttiModel *model, gsize offset, const char *old,
                                  const char *name)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      TuttiMachine *edited = NULL;
      for (guint j = 0; j < machine->transitions->len; j++)
        if (G_STRUCT_MEMBER (char *, tutti_machine_transition (machine, j), offset) == old)
          {
            if (edited == NULL)
              machine = edited = tutti_model_edit_machine (model, machine->id);
            tutti_name_set (G_STRUCT_MEMBER_P (tutti_machine_transition (edited, j), offset), name);
          }
      if (edited != NULL)
        tutti_machine_merge_repeats (edited, "", NULL);
    }
}

gboolean
tutti_edit_rename_action (TuttiModel *model, const char *action, const char *name, GError **error)
{
  g_autofree char *clean = tutti_name_parse (name, error);
  if (clean == NULL || g_str_equal (action, clean))
    return clean != NULL;

  g_autoptr (GRefString) old = g_ref_string_new_intern (action);
  g_autoptr (GRefString) renamed = g_ref_string_new_intern (clean);
  g_autoptr (GHashTable) in_use = tutti_model_collect_actions (model);
  if (!g_hash_table_contains (in_use, renamed)
      && tutti_model_get_action (model, renamed)->name == NULL)
    tutti_actions_set (&model->actions, renamed, tutti_model_get_action (model, old));
  tutti_actions_set (&model->actions, old, NULL);
  tutti_edit_rename_in_transitions (model, offsetof (TuttiTransition, action), old, renamed);
  return TRUE;
}
