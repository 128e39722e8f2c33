/* Edits of transitions and their actions. */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>

#include "model/edit/notation.h"

static const TuttiTransition *
lookup_transition (const TuttiModel *model, guint machine, guint transition)
{
  const TuttiMachine *found = tutti_model_lookup (model, machine);

  return found != NULL && transition < found->transitions->len
             ? tutti_machine_transition (found, transition)
             : NULL;
}

static TuttiTransition *
edit_transition (TuttiModel *model, guint machine, guint transition)
{
  return tutti_machine_transition (tutti_model_edit_machine (model, machine), transition);
}

/* Whether the machine has no twin of @wanted. @except: one that does not count, or TUTTI_NONE */
static gboolean
check_is_new (const TuttiMachine *machine, const TuttiTransition *wanted, guint except,
              GError **error)
{
  guint found = tutti_machine_find_transition_like (machine, wanted->from, wanted->to, wanted);

  if (found == TUTTI_NONE || found == except)
    return TRUE;

  g_autofree char *label = tutti_notation_format (wanted);
  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
               /* Translators: an action, then two states. */
               _ ("There is already a transition “%s” from “%s” to “%s”"), label,
               tutti_machine_state (machine, wanted->from)->name,
               tutti_machine_state (machine, wanted->to)->name);
  return FALSE;
}

guint
tutti_edit_append_like (TuttiMachine *machine, guint from, guint to,
                        const TuttiTransition *original)
{
  TuttiTransition like = *original;

  like.essential &= machine->role == TUTTI_ROLE_TARGET;
  if (machine->role == TUTTI_ROLE_ENVIRONMENT)
    like.guard = NULL;
  return tutti_machine_add_transition_like (machine, from, to, &like);
}

/* Returns: FALSE, with @message as the error, unless @allowed */
static gboolean
require (gboolean allowed, const char *message, GError **error)
{
  if (!allowed)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, message);
  return allowed;
}

/* Whether @machine can have the role and the reply of @wanted. Those of @old may stay. */
static gboolean
check_label (const TuttiMachine *machine, const TuttiTransition *wanted, const TuttiTransition *old,
             GError **error)
{
  return require (wanted->role == NULL || wanted->role == old->role
                      || machine->role == TUTTI_ROLE_BEHAVIOR,
                  _ ("Only a transition of a device can have a role"), error)
         && require (wanted->reply == NULL || wanted->reply == old->reply
                         || machine->role != TUTTI_ROLE_ENVIRONMENT,
                     _ ("A transition of the environment cannot have a reply"), error);
}

static TuttiTransition *
get_typed (const GArray *typed, guint index)
{
  return &g_array_index (typed, TuttiTypedLabel, index).transition;
}

/* Like tutti_notation_parse(), but refuses what @machine cannot have. A label that was left as it
 * was keeps its meaning, even if an action has all of it for a name. */
static GArray *
parse_labels (const TuttiModel *model, const TuttiMachine *machine, const char *text,
              const TuttiTransition *like, GError **error)
{
  g_autofree char *old = like->action != NULL ? tutti_notation_format (like) : NULL;
  g_autoptr (GArray) typed =
      tutti_notation_parse (text, like, g_strcmp0 (old, text) != 0 ? model : NULL, error);

  for (guint i = 0; typed != NULL && i < typed->len; i++)
    if (!check_label (machine, get_typed (typed, i), like, error))
      return NULL;
  return g_steal_pointer (&typed);
}

/* Appends those of @typed, from @first on, that are new. Returns: whether one was */
static gboolean
append_new (TuttiModel *model, guint machine, const GArray *typed, guint first, GError **error)
{
  g_autoptr (GError) clash = NULL;
  gboolean added = FALSE;

  for (guint i = first; i < typed->len; i++)
    {
      TuttiTransition like = *get_typed (typed, i);
      if (!check_is_new (tutti_model_lookup (model, machine), &like, TUTTI_NONE,
                         clash == NULL ? &clash : NULL))
        continue;
      like.board_note = NULL;
      tutti_edit_append_like (tutti_model_edit_machine (model, machine), like.from, like.to, &like);
      added = TRUE;
    }
  if (!added && clash != NULL)
    g_propagate_error (error, g_steal_pointer (&clash));
  return added;
}

/* Returns: (transfer full): @model itself, or a copy to work on if a tag may yet be refused */
static TuttiModel *
begin_trial (TuttiModel *model, const GArray *typed)
{
  for (guint i = 0; i < typed->len; i++)
    if (g_array_index (typed, TuttiTypedLabel, i).tags != NULL)
      return tutti_model_copy (model);
  return tutti_model_ref (model);
}

/* Applies the tags of @typed, whose transitions @trial has by now, and keeps it if all is well. */
static gboolean
finish_trial (TuttiModel *model, TuttiModel *trial, guint machine, const GArray *typed,
              GError **error)
{
  for (guint i = 0; trial != model && i < typed->len; i++)
    {
      const TuttiTypedLabel *label = &g_array_index (typed, TuttiTypedLabel, i);
      guint index = tutti_machine_find_transition_like (tutti_model_lookup (trial, machine),
                                                        label->transition.from,
                                                        label->transition.to, &label->transition);
      if (!tutti_edit_apply_tags (trial, TUTTI_PLACE_TRANSITION (machine, index),
                                  (const char *const *) label->tags, error))
        return FALSE;
    }
  tutti_edit_keep_trial (model, trial);
  return TRUE;
}

guint
tutti_edit_add_transitions (TuttiModel *model, guint machine, guint from, const char *actions,
                            guint to, GError **error)
{
  const TuttiMachine *current = tutti_model_lookup (model, machine);

  g_return_val_if_fail (current != NULL, TUTTI_NONE);
  g_return_val_if_fail (from < current->states->len && to < current->states->len, TUTTI_NONE);

  guint first = current->transitions->len;
  TuttiTransition plain = *(const TuttiTransition *) tutti_transition_record ()->defaults;
  plain.from = from;
  plain.to = to;
  g_autoptr (GArray) typed = parse_labels (model, current, actions, &plain, error);
  if (typed == NULL || !tutti_edit_has_room (current, 0, typed->len, error))
    return TUTTI_NONE;

  g_autoptr (TuttiModel) trial = begin_trial (model, typed);
  return append_new (trial, machine, typed, 0, error)
                 && finish_trial (model, trial, machine, typed, error)
             ? first
             : TUTTI_NONE;
}

gboolean
tutti_edit_set_actions (TuttiModel *model, guint machine, guint transition, const char *actions,
                        GError **error)
{
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);

  return tutti_edit_rewrite_transition (model, machine, transition, old->from, actions, old->to,
                                        error);
}

gboolean
tutti_edit_rewrite_transition (TuttiModel *model, guint machine, guint transition, guint from,
                               const char *actions, guint to, GError **error)
{
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);

  const TuttiMachine *current = tutti_model_lookup (model, machine);
  g_return_val_if_fail (from < current->states->len && to < current->states->len, FALSE);

  TuttiTransition moved = *old;
  moved.from = from;
  moved.to = to;
  moved.bent &= from == old->from && to == old->to;
  g_autoptr (GArray) typed = parse_labels (model, current, actions, &moved, error);
  if (typed == NULL || !tutti_edit_has_room (current, 0, typed->len - 1, error))
    return FALSE;

  /* A file may list twins that differ in a mark, and each of them can stay as it is. */
  const TuttiTransition *wanted = get_typed (typed, 0);
  if (!tutti_transition_is_twin (wanted, old) && !check_is_new (current, wanted, transition, error))
    return FALSE;

  g_autoptr (TuttiModel) trial = begin_trial (model, typed);
  TuttiTransition *edited = edit_transition (trial, machine, transition);
  tutti_record_clear (tutti_transition_record (), edited);
  *edited = *wanted;
  tutti_record_acquire (tutti_transition_record (), edited);
  append_new (trial, machine, typed, 1, NULL);
  return finish_trial (model, trial, machine, typed, error);
}

gboolean
tutti_edit_reconnect (TuttiModel *model, guint machine, guint transition, guint from, guint to,
                      GError **error)
{
  const TuttiMachine *current = tutti_model_lookup (model, machine);
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);
  g_return_val_if_fail (from < current->states->len && to < current->states->len, FALSE);

  if (old->from == from && old->to == to)
    return TRUE;

  TuttiTransition moved = *old;
  moved.from = from;
  moved.to = to;
  moved.bent = FALSE;
  if (!check_is_new (current, &moved, transition, error))
    return FALSE;

  *edit_transition (model, machine, transition) = moved;
  return TRUE;
}

guint
tutti_edit_sketch_transition (TuttiModel *model, guint machine, guint from, const char *action,
                              guint to)
{
  return tutti_machine_add_transition (tutti_model_edit_machine (model, machine), from, action, to);
}

void
tutti_edit_bend (TuttiModel *model, guint machine, guint transition, double x, double y)
{
  g_return_if_fail (lookup_transition (model, machine, transition) != NULL);

  TuttiTransition *bent = edit_transition (model, machine, transition);
  bent->bent = TRUE;
  bent->bend_x = tutti_edit_coordinate (x);
  bent->bend_y = tutti_edit_coordinate (y);
}

void
tutti_edit_straighten (TuttiModel *model, guint machine, guint transition)
{
  g_return_if_fail (lookup_transition (model, machine, transition) != NULL);

  edit_transition (model, machine, transition)->bent = FALSE;
}

gboolean
tutti_edit_set_essential (TuttiModel *model, guint machine, guint transition, gboolean essential,
                          GError **error)
{
  g_return_val_if_fail (lookup_transition (model, machine, transition) != NULL, FALSE);

  if (essential && tutti_model_lookup (model, machine)->role != TUTTI_ROLE_TARGET)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("Only a transition of a target can be essential"));
      return FALSE;
    }

  edit_transition (model, machine, transition)->essential = essential != FALSE;
  return TRUE;
}

gboolean
tutti_edit_set_guard (TuttiModel *model, guint machine, guint transition, const char *const *names,
                      GError **error)
{
  g_return_val_if_fail (lookup_transition (model, machine, transition) != NULL, FALSE);

  if (names == NULL)
    {
      tutti_transition_set_guard (edit_transition (model, machine, transition), NULL);
      return TRUE;
    }
  if (tutti_model_lookup (model, machine)->role == TUTTI_ROLE_ENVIRONMENT)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("A transition of the environment cannot have a guard"));
      return FALSE;
    }

  g_autoptr (GPtrArray) guard = g_ptr_array_new_with_free_func (g_free);
  for (; *names != NULL; names++)
    {
      g_autofree char *name = tutti_name_parse (*names, error);
      if (name == NULL)
        return FALSE;
      if (model->environment == NULL
          || tutti_machine_find_state (model->environment, name) == TUTTI_NONE)
        {
          g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       _ ("“%s” is not a state of the environment"), name);
          return FALSE;
        }
      if (!g_ptr_array_find_with_equal_func (guard, name, g_str_equal, NULL))
        g_ptr_array_add (guard, g_steal_pointer (&name));
    }
  g_ptr_array_add (guard, NULL);
  tutti_transition_set_guard (edit_transition (model, machine, transition),
                              (const char *const *) guard->pdata);
  return TRUE;
}

/* Sets the name at @offset of a transition. */
static gboolean
set_label (TuttiModel *model, guint machine, guint transition, gsize offset, const char *text,
           GError **error)
{
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);

  /* Valid text is refused only for being empty, which is allowed here. */
  gboolean valid = text == NULL || g_utf8_validate (text, -1, NULL);
  g_autofree char *clean = text != NULL ? tutti_name_parse (text, valid ? NULL : error) : NULL;
  g_autoptr (GRefString) label = clean != NULL ? g_ref_string_new_intern (clean) : NULL;
  if (!valid || G_STRUCT_MEMBER (char *, old, offset) == label)
    return valid;

  TuttiTransition wanted = *old;
  G_STRUCT_MEMBER (char *, &wanted, offset) = label;
  if (!check_label (tutti_model_lookup (model, machine), &wanted, old, error)
      || !check_is_new (tutti_model_lookup (model, machine), &wanted, transition, error))
    return FALSE;

  tutti_name_set (G_STRUCT_MEMBER_P (edit_transition (model, machine, transition), offset), label);
  return TRUE;
}

static gboolean
has_role (const TuttiModel *model, guint machine, TuttiRole role)
{
  const TuttiMachine *found = tutti_model_lookup (model, machine);

  return found != NULL && found->role == role;
}

gboolean
tutti_edit_set_role (TuttiModel *model, guint machine, guint transition, const char *text,
                     GError **error)
{
  return set_label (model, machine, transition, offsetof (TuttiTransition, role), text, error);
}

gboolean
tutti_edit_set_reply (TuttiModel *model, guint machine, guint transition, const char *text,
                      GError **error)
{
  return set_label (model, machine, transition, offsetof (TuttiTransition, reply), text, error);
}

static gboolean
set_number (TuttiModel *model, guint machine, guint transition, gsize offset, TuttiValueType type,
            double number, GError **error)
{
  g_return_val_if_fail (lookup_transition (model, machine, transition) != NULL, FALSE);

  if (!tutti_number_check (type, number, error))
    return FALSE;

  G_STRUCT_MEMBER (double, edit_transition (model, machine, transition), offset) = number;
  return TRUE;
}

gboolean
tutti_edit_set_weight (TuttiModel *model, guint machine, guint transition, double weight,
                       GError **error)
{
  return set_number (model, machine, transition, offsetof (TuttiTransition, weight),
                     TUTTI_VALUE_WEIGHT, weight, error);
}

gboolean
tutti_edit_set_value (TuttiModel *model, guint machine, guint transition, double value,
                      GError **error)
{
  return require (value == 1 || has_role (model, machine, TUTTI_ROLE_TARGET),
                  _ ("Only a transition of a target can have a value"), error)
         && set_number (model, machine, transition, offsetof (TuttiTransition, value),
                        TUTTI_VALUE_GAIN, value, error);
}

gboolean
tutti_edit_set_cost (TuttiModel *model, guint machine, guint transition, double cost,
                     GError **error)
{
  return require (cost == 0 || has_role (model, machine, TUTTI_ROLE_BEHAVIOR),
                  _ ("Only a transition of a device can have a cost"), error)
         && set_number (model, machine, transition, offsetof (TuttiTransition, cost),
                        TUTTI_VALUE_AMOUNT, cost, error);
}
