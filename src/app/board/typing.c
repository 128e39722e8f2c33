/* Typing names and actions in place. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

#include "app/widget-helpers.h"
#include "model/edit/names.h"
#include "model/edit/notation.h"

/* Returns: (transfer full): names that outlive their model. The field keeps them.
 * @in_label: whether they are for a label, where some need quotes */
static GPtrArray *
list_actions (TuttiBoard *self, guint machine, gboolean in_label)
{
  const TuttiModel *model = tutti_board_model (self);
  g_autoptr (GPtrArray) actions = tutti_model_list_actions (model);
  g_autoptr (GHashTable) on_this_side = g_hash_table_new (NULL, NULL);
  gboolean for_target = tutti_model_lookup (model, machine)->role == TUTTI_ROLE_TARGET;
  GPtrArray *words = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *other = tutti_model_get_machine (model, i);
      if (for_target ? other->id == machine : other->role == TUTTI_ROLE_BEHAVIOR)
        for (guint j = 0; j < other->transitions->len; j++)
          g_hash_table_add (on_this_side, tutti_machine_transition (other, j)->action);
    }

  /* What the target still lacks, or no device has yet, is the likeliest. */
  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < actions->len; i++)
      if (g_hash_table_contains (on_this_side, actions->pdata[i]) == pass)
        g_ptr_array_add (words, in_label ? tutti_notation_quote (actions->pdata[i])
                                         : g_strdup (actions->pdata[i]));
  return words;
}

static GPtrArray *
list_states (const TuttiMachine *machine)
{
  GPtrArray *words = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ref_string_release);

  for (guint i = 0; i < machine->states->len; i++)
    g_ptr_array_add (words, g_ref_string_acquire (tutti_machine_state (machine, i)->name));
  return words;
}

static GPtrArray *
list_words_of_lines (TuttiBoard *self, const TuttiMachine *machine)
{
  GPtrArray *words = list_actions (self, machine->id, TRUE);

  for (guint i = 0; i < machine->states->len; i++)
    g_ptr_array_add (words, tutti_notation_quote (tutti_machine_state (machine, i)->name));
  return words;
}

void
tutti_board_type (TuttiBoard *self, TuttiTypingKind kind, TuttiPlace place)
{
  tutti_board_cancel_typing (self);
  if (tutti_place_lookup (tutti_board_model (self), place) == NULL)
    return;

  const TuttiMachine *machine = tutti_model_lookup (tutti_board_model (self), place.machine);
  tutti_board_scroll_to (self, place);
  self->typing = (TuttiTyping){ .kind = kind, .place = place, .cut = TUTTI_NONE };
  tutti_field_set_wide (self->field, kind == TUTTI_TYPING_LINES || kind == TUTTI_TYPING_NOTE);
  tutti_board_update_hint (self);

  if (kind == TUTTI_TYPING_LINES)
    {
      /* Translators: a machine's name. Keep the two “>”, each after a space. */
      g_autofree char *form = g_strdup_printf (_ ("%s: state > action > state"), machine->name);
      tutti_field_open (self->field, form, "", list_words_of_lines (self, machine));
    }
  else if (kind == TUTTI_TYPING_NOTE)
    {
      const char *note = tutti_place_get_note (tutti_board_model (self), place);
      tutti_field_open (self->field, _ ("Note"), note != NULL ? note : "", NULL);
    }
  else if (kind == TUTTI_TYPING_INSERTED_STATE)
    {
      g_autofree char *name = tutti_name_for_state (machine, NULL);
      tutti_field_open (self->field, _ ("State name"), name, NULL);
    }
  else if (kind == TUTTI_TYPING_DESTINATION)
    tutti_field_open (self->field, _ ("To state"), "", list_states (machine));
  else if (place.transition != TUTTI_NONE && kind == TUTTI_TYPING_NAME)
    {
      g_autofree char *label =
          tutti_notation_format (tutti_machine_transition (machine, place.transition));
      tutti_field_open (self->field, _ ("Action"), label, list_actions (self, place.machine, TRUE));
    }
  else if (place.transition != TUTTI_NONE)
    tutti_field_open (self->field, _ ("Action, everywhere"),
                      tutti_machine_transition (machine, place.transition)->action,
                      list_actions (self, place.machine, FALSE));
  else if (place.state != TUTTI_NONE)
    tutti_field_open (self->field, _ ("State name"),
                      tutti_machine_state (machine, place.state)->name, NULL);
  else
    tutti_field_open (self->field, _ ("Machine name"), machine->name, NULL);
}

void
tutti_board_type_transition (TuttiBoard *self, const TuttiModel *draft, TuttiPlace from, guint to)
{
  g_clear_pointer (&self->typing.draft, tutti_model_unref);
  self->typing.kind = TUTTI_TYPING_TRANSITION;
  self->typing.place = from;
  self->typing.to = to;
  self->typing.cut = TUTTI_NONE;
  self->typing.names_end =
      tutti_place_lookup (tutti_board_model (self), TUTTI_PLACE_STATE (from.machine, to)) == NULL;
  self->typing.draft = tutti_model_ref (draft);
  self->typing.box = tutti_board_overlay_transition (self, draft, from, to, "");

  tutti_field_set_wide (self->field, FALSE);
  tutti_field_open (self->field, _ ("Action"), "", list_actions (self, from.machine, TRUE));
  gtk_widget_queue_allocate (gtk_widget_get_parent (GTK_WIDGET (self->field)));
  tutti_board_update_hint (self);
}

void
tutti_board_cancel_typing (TuttiBoard *self)
{
  TuttiTyping *typing = &self->typing;

  if (typing->kind == TUTTI_TYPING_NONE)
    return;

  if (typing->kind == TUTTI_TYPING_TRANSITION && !self->overlay.lingers)
    tutti_board_drop_overlay (self);
  typing->kind = TUTTI_TYPING_NONE;
  g_clear_pointer (&typing->draft, tutti_model_unref);
  g_clear_handle_id (&typing->leaving, g_source_remove);

  if (tutti_widget_holds_focus (self->field))
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  gtk_widget_set_visible (GTK_WIDGET (self->field), FALSE);
  tutti_board_update_hint (self);
}

/* Returns: the label of the edit, or NULL if it is refused */
static const char *
rename_place (TuttiModel *draft, const TuttiTyping *typing, const char *text, GError **error)
{
  TuttiPlace place = typing->place;

  if (typing->kind == TUTTI_TYPING_NOTE)
    return tutti_edit_set_note (draft, place, text, error) ? _ ("Change Note") : NULL;
  if (typing->kind == TUTTI_TYPING_ACTION_EVERYWHERE)
    {
      const TuttiTransition *transition =
          tutti_machine_transition (tutti_model_lookup (draft, place.machine), place.transition);
      return tutti_edit_rename_action (draft, transition->action, text, error)
                 ? _ ("Rename Action Everywhere")
                 : NULL;
    }
  if (place.transition != TUTTI_NONE)
    return tutti_edit_set_actions (draft, place.machine, place.transition, text, error)
               ? _ ("Change Action")
               : NULL;
  if (place.state != TUTTI_NONE)
    return tutti_edit_rename_state (draft, place.machine, place.state, text, error)
               ? _ ("Rename State")
               : NULL;
  return tutti_edit_rename_machine (draft, place.machine, text, error) ? _ ("Rename Machine")
                                                                       : NULL;
}

static gboolean
accept_name (TuttiBoard *self, const char *text, GError **error)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  const char *label = rename_place (draft, &self->typing, text, error);

  if (label == NULL)
    return FALSE;

  tutti_board_cancel_typing (self);
  tutti_document_commit (self->document, draft, label);
  return TRUE;
}

static gboolean
accept_destination (TuttiBoard *self, const char *text, GError **error)
{
  TuttiPlace from = self->typing.place;
  g_autoptr (TuttiModel) draft = tutti_board_draft (self, from.machine);
  guint to = *text == '\0' ? tutti_edit_add_state (draft, from.machine, NULL, error)
                           : tutti_edit_ensure_state (draft, from.machine, text, error);

  if (to == TUTTI_NONE)
    return FALSE;

  const TuttiMachine *machine = tutti_model_lookup (draft, from.machine);
  if (!tutti_machine_state (machine, to)->placed)
    {
      TuttiPoint point = tutti_find_free_place (machine, from.state);
      tutti_edit_move_state (draft, from.machine, to, point.x, point.y);
    }
  tutti_board_type_transition (self, draft, from, to);
  self->typing.names_end &= *text == '\0';
  return TRUE;
}

static guint
insert_state (TuttiModel *draft, guint machine, guint transition, const char *name, GError **error)
{
  guint state = tutti_edit_insert_state (draft, machine, transition, name, error);
  const TuttiMachine *edited = tutti_model_lookup (draft, machine);

  if (state != TUTTI_NONE && !tutti_machine_state (edited, state)->placed)
    {
      TuttiPoint point =
          tutti_find_free_place (edited, tutti_machine_transition (edited, transition)->from);
      tutti_edit_move_state (draft, machine, state, point.x, point.y);
    }
  return state;
}

/* Nothing is committed until the action that leads on from the state is typed too. */
static gboolean
accept_inserted_state (TuttiBoard *self, const char *text, GError **error)
{
  TuttiPlace cut = self->typing.place;
  g_autoptr (TuttiModel) draft = tutti_board_draft (self, cut.machine);
  guint end =
      tutti_machine_transition (tutti_model_lookup (draft, cut.machine), cut.transition)->to;
  guint state = insert_state (draft, cut.machine, cut.transition, text, error);

  if (state == TUTTI_NONE)
    return FALSE;

  tutti_board_type_transition (self, draft, TUTTI_PLACE_STATE (cut.machine, state), end);
  self->typing.cut = cut.transition;
  return TRUE;
}

/* The field stays for the next line, until one is empty. New states are left for Arrange. */
static gboolean
accept_line (TuttiBoard *self, const char *text, GError **error)
{
  TuttiPlace machine = self->typing.place;
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);

  if (*text == '\0')
    {
      tutti_board_cancel_typing (self);
      return TRUE;
    }
  if (tutti_edit_add_line (draft, machine.machine, text, error) == TUTTI_NONE)
    return FALSE;

  tutti_edit_set_collapsed (draft, machine.machine, FALSE);
  tutti_document_commit (self->document, draft, _ ("Type Transitions"));
  tutti_board_type (self, TUTTI_TYPING_LINES, machine);
  return TRUE;
}

/* The end of the new transition is selected, so that the next one can go on from there. */
static gboolean
accept_transition (TuttiBoard *self, const char *text, GError **error)
{
  TuttiPlace from = self->typing.place;
  TuttiPlace to = TUTTI_PLACE_STATE (from.machine, self->typing.to);
  g_autoptr (TuttiModel) draft = tutti_board_draft (self, from.machine);
  gboolean inserts = self->typing.cut != TUTTI_NONE;
  gboolean names_end = self->typing.names_end;

  /* The drawing may have changed since the field opened, so a new state is added afresh. */
  if (inserts)
    insert_state (
        draft, from.machine, self->typing.cut,
        tutti_machine_state (tutti_model_lookup (self->typing.draft, from.machine), from.state)
            ->name,
        NULL);
  else if (tutti_place_lookup (draft, to) == NULL)
    {
      const TuttiState *end =
          tutti_machine_state (tutti_model_lookup (self->typing.draft, to.machine), to.state);
      tutti_edit_add_state (draft, to.machine, end->name, NULL);
      tutti_edit_move_state (draft, to.machine, to.state, end->x, end->y);
    }

  if (tutti_edit_add_transitions (draft, from.machine, from.state, text, to.state, error)
      == TUTTI_NONE)
    return FALSE;

  self->overlay.lingers = TRUE;
  tutti_board_cancel_typing (self);
  tutti_document_commit (self->document, draft,
                         inserts ? _ ("Insert State") : _ ("Add Transition"));
  tutti_board_select (self, inserts ? from : to);
  tutti_board_scroll_to (self, inserts ? from : to);
  if (names_end)
    tutti_board_type (self, TUTTI_TYPING_NAME, to);
  return TRUE;
}

static gboolean
accept (TuttiBoard *self, GError **error)
{
  g_autofree char *text = g_strdup (tutti_field_get_text (self->field));

  if (self->typing.kind == TUTTI_TYPING_TRANSITION)
    return accept_transition (self, text, error);
  if (self->typing.kind == TUTTI_TYPING_INSERTED_STATE)
    return accept_inserted_state (self, text, error);
  if (self->typing.kind == TUTTI_TYPING_LINES)
    return accept_line (self, text, error);
  if (self->typing.kind == TUTTI_TYPING_DESTINATION)
    return accept_destination (self, text, error);
  return self->typing.kind == TUTTI_TYPING_NONE || accept_name (self, text, error);
}

static void
on_accepted (TuttiBoard *self)
{
  g_autoptr (GError) error = NULL;

  if (!accept (self, &error))
    tutti_field_refuse (self->field, error->message);
}

void
tutti_board_finish_typing (TuttiBoard *self)
{
  g_autoptr (GError) error = NULL;
  TuttiTypingKind kind = self->typing.kind;
  gboolean is_half_done = kind == TUTTI_TYPING_DESTINATION || kind == TUTTI_TYPING_INSERTED_STATE;

  if (!is_half_done && (kind == TUTTI_TYPING_NOTE || *tutti_field_get_text (self->field) != '\0')
      && !accept (self, &error))
    tutti_board_say (self, error->message);
  tutti_board_cancel_typing (self);
}

/* Typing goes on after a visit to another window. */
static void
finish_if_left (gpointer data)
{
  TuttiBoard *self = data;

  self->typing.leaving = 0;
  if (!tutti_widget_holds_focus (self->field))
    tutti_board_finish_typing (self);
}

static void
on_left (TuttiBoard *self)
{
  if (self->typing.kind != TUTTI_TYPING_NONE && self->typing.leaving == 0)
    self->typing.leaving = g_idle_add_once (finish_if_left, self);
}

static void
on_edited (TuttiBoard *self)
{
  TuttiTyping *typing = &self->typing;

  if (typing->kind == TUTTI_TYPING_TRANSITION)
    tutti_board_overlay_transition (self, typing->draft, typing->place, typing->to,
                                    tutti_field_get_text (self->field));
}

void
tutti_board_init_typing (TuttiBoard *self)
{
  g_signal_connect_swapped (self->field, "accepted", G_CALLBACK (on_accepted), self);
  g_signal_connect_swapped (self->field, "dismissed", G_CALLBACK (tutti_board_cancel_typing), self);
  g_signal_connect_swapped (self->field, "edited", G_CALLBACK (on_edited), self);
  g_signal_connect_swapped (self->field, "left", G_CALLBACK (on_left), self);
}
