/* Typing names and actions in place. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

#include "app/widget-helpers.h"
#include "model/edit/names.h"
#include "model/edit/notation.h"

/* In pixels: from the board's edge, from what it is beside, and its height with all suggestions. */
#define FIELD_MARGIN 4
#define FIELD_GAP 8
#define FIELD_ROOM 200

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

void
tutti_board_type (TuttiBoard *self, TuttiTypingKind kind, TuttiPlace place)
{
  tutti_board_cancel_typing (self);
  if (tutti_place_lookup (tutti_board_model (self), place) == NULL)
    return;

  const TuttiMachine *machine = tutti_model_lookup (tutti_board_model (self), place.machine);
  tutti_board_scroll_to (self, place);
  self->typing = (TuttiTyping){ .kind = kind, .place = place };

  if (kind == TUTTI_TYPING_DESTINATION)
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
  self->typing.draft = tutti_model_ref (draft);
  self->typing.box = tutti_board_overlay_transition (self, draft, from, to, "");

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
  return TRUE;
}

/* The end of the new transition is selected, so that the next one can go on from there. */
static gboolean
accept_transition (TuttiBoard *self, const char *text, GError **error)
{
  TuttiPlace from = self->typing.place;
  TuttiPlace to = TUTTI_PLACE_STATE (from.machine, self->typing.to);
  g_autoptr (TuttiModel) draft = tutti_board_draft (self, from.machine);

  /* The drawing may have changed since the field opened, so a new end is added afresh. */
  if (tutti_place_lookup (draft, to) == NULL)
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
  tutti_document_commit (self->document, draft, _ ("Add Transition"));
  tutti_board_select (self, to);
  tutti_board_scroll_to (self, to);
  return TRUE;
}

static gboolean
accept (TuttiBoard *self, GError **error)
{
  g_autofree char *text = g_strdup (tutti_field_get_text (self->field));

  if (self->typing.kind == TUTTI_TYPING_TRANSITION)
    return accept_transition (self, text, error);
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

  if (self->typing.kind != TUTTI_TYPING_DESTINATION && *tutti_field_get_text (self->field) != '\0'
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

/* A name is typed over itself. A new transition stays in sight, with the field beside it. */
static TuttiPoint
choose_corner (TuttiBoard *self, const GtkRequisition *size)
{
  TuttiTyping *typing = &self->typing;
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, typing->place.machine);
  gboolean is_title = tutti_place_is_machine (typing->place);

  if (is_title && frame != NULL)
    typing->box = tutti_frame_get_name_box (frame);
  else if (typing->kind != TUTTI_TYPING_TRANSITION)
    tutti_sheet_locate (self->sheet, typing->place, &typing->box);

  TuttiBox box = tutti_canvas_to_widget (self->canvas, typing->box);
  TuttiPoint centre = tutti_box_centre (box);
  TuttiPoint corner = { is_title ? box.x - 2 * FIELD_MARGIN : centre.x - size->width / 2.0,
                        centre.y - tutti_field_get_line_height (self->field) / 2.0 };
  if (typing->kind != TUTTI_TYPING_TRANSITION && typing->kind != TUTTI_TYPING_DESTINATION)
    return corner;

  box = tutti_box_grow (box, FIELD_GAP);
  if (box.width >= box.height
      && box.y + box.height + FIELD_ROOM < gtk_widget_get_height (GTK_WIDGET (self->canvas)))
    corner.y = box.y + box.height;
  else if (box.x + box.width + size->width < gtk_widget_get_width (GTK_WIDGET (self->canvas)))
    corner.x = box.x + box.width;
  else
    corner.x = box.x - size->width;
  return corner;
}

gboolean
tutti_board_position_field (TuttiBoard *self, GtkWidget *child, GdkRectangle *area)
{
  if (child != GTK_WIDGET (self->field))
    return FALSE;

  GtkWidget *canvas = GTK_WIDGET (self->canvas);
  GtkRequisition size;
  gtk_widget_get_preferred_size (child, NULL, &size);

  TuttiPoint corner = choose_corner (self, &size);
  corner.x = MIN (corner.x, gtk_widget_get_width (canvas) - size.width - FIELD_MARGIN);
  corner.y = MIN (corner.y, gtk_widget_get_height (canvas) - size.height - FIELD_MARGIN);
  *area =
      (GdkRectangle){ (int) MAX (0, corner.x), (int) MAX (0, corner.y), size.width, size.height };
  return TRUE;
}

void
tutti_board_init_typing (TuttiBoard *self)
{
  g_signal_connect_swapped (self->field, "accepted", G_CALLBACK (on_accepted), self);
  g_signal_connect_swapped (self->field, "dismissed", G_CALLBACK (tutti_board_cancel_typing), self);
  g_signal_connect_swapped (self->field, "edited", G_CALLBACK (on_edited), self);
  g_signal_connect_swapped (self->field, "left", G_CALLBACK (on_left), self);
}
