/* Cut, copy, paste and duplicate. The clipboard holds the text of a model file, so it also works
 * with other windows and with text editors. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "formats/import/import.h"
#include "formats/model-json.h"
#include "model/edit/fragment.h"

/* Offered beside the text when that stands for some states, and not for a whole machine. */
#define STATES_TYPE "application/x-tutti-states+json"

/* Between what a machine holds and what is pasted below it. */
#define PASTE_GAP 100.0

static TuttiModel *
extract_selection (TuttiBoard *self, gboolean *whole)
{
  g_autoptr (TuttiModel) model = tutti_place_is_machine (self->selected.places[0])
                                     ? tutti_document_draft (self->document)
                                     : tutti_board_draft (self, self->selected.places[0].machine);

  return tutti_fragment_extract (model, self->selected.places, self->selected.len, whole);
}

void
tutti_board_copy (TuttiBoard *self)
{
  gboolean whole = FALSE;
  g_autoptr (TuttiModel) fragment = extract_selection (self, &whole);
  g_autofree char *text = tutti_model_to_json (fragment);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  GdkContentProvider *formats[] = {
    gdk_content_provider_new_typed (G_TYPE_STRING, text),
    gdk_content_provider_new_for_bytes (whole ? "application/json" : STATES_TYPE, bytes),
  };
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_union (formats, G_N_ELEMENTS (formats));

  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self)), content);
}

void
tutti_board_cut (TuttiBoard *self)
{
  tutti_board_copy (self);
  tutti_board_delete (self, _ ("Cut"));
}

/* Returns: whether any state of @source, moved by @step, would land on one of @machine */
static gboolean
would_cover (const TuttiMachine *machine, const TuttiMachine *source, TuttiPoint step)
{
  TuttiBox area =
      tutti_box_grow (tutti_box_move (tutti_machine_get_spread (source), step), PASTE_GAP / 2);

  for (guint i = 0; i < machine->states->len; i++)
    if (tutti_box_contains (area, tutti_state_position (machine, i)))
      return TRUE;
  return FALSE;
}

/* States go to @spot if that is a free part of the machine, and else below what it holds. */
static TuttiPoint
choose_step (TuttiBoard *self, const TuttiMachine *machine, const TuttiMachine *source,
             const TuttiSpot *spot)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, machine->id);
  TuttiBox pasted = tutti_machine_get_spread (source);
  TuttiBox present = tutti_machine_get_spread (machine);

  if (frame != NULL && spot->part == TUTTI_FRAME_HIT_BODY && spot->place.machine == machine->id)
    {
      TuttiPoint step = tutti_point_subtract (tutti_point_subtract (spot->point, frame->origin),
                                              tutti_box_centre (pasted));
      if (!would_cover (machine, source, step))
        return step;
    }
  if (machine->states->len == 0)
    return tutti_point_subtract ((TuttiPoint){ 0, 0 }, tutti_box_centre (pasted));
  return (TuttiPoint){ present.x - pasted.x, present.y + present.height + PASTE_GAP - pasted.y };
}

static void
insert (TuttiBoard *self, const TuttiModel *fragment, gboolean whole, const TuttiSpot *spot,
        const char *label)
{
  const TuttiMachine *current = tutti_document_get_current_machine (self->document);
  gboolean as_states = !whole && current != NULL && tutti_model_get_n_machines (fragment) > 0;
  g_autoptr (TuttiModel) draft =
      as_states ? tutti_board_draft (self, current->id) : tutti_document_draft (self->document);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) added = NULL;

  if (as_states)
    {
      TuttiPoint step = choose_step (self, tutti_model_lookup (draft, current->id),
                                     tutti_model_get_machine (fragment, 0), spot);
      tutti_edit_set_collapsed (draft, current->id, FALSE);
      added = tutti_fragment_paste_states (draft, current->id, fragment, step.x, step.y, &error);
    }
  else
    added = tutti_fragment_paste_machines (draft, fragment, &error);

  if (added == NULL)
    {
      tutti_board_say (self, error->message);
      return;
    }
  tutti_document_commit (self->document, draft, label);
  tutti_document_select (self->document, (const TuttiPlace *) added->data, added->len);
  tutti_board_scroll_to (self, tutti_board_get_last_selected (self));
}

typedef struct
{
  GWeakRef board;
  TuttiSpot spot;
} Paste;

static void
on_text_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree Paste *paste = data;
  g_autoptr (TuttiBoard) self = g_weak_ref_get (&paste->board);
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GError) error = NULL;

  g_weak_ref_clear (&paste->board);
  if (self == NULL || self->content == NULL || self->preview != NULL)
    return;
  if (text != NULL && tutti_import_is_state_diagram (text))
    {
      gtk_widget_activate_action (GTK_WIDGET (self), "win.import-text", "s", text);
      return;
    }
  if (text == NULL || *g_strchug (text) != '{')
    {
      tutti_board_say (self, _ ("The clipboard holds no states or machines"));
      return;
    }

  g_autoptr (TuttiModel) fragment = tutti_model_from_json (text, -1, _ ("Clipboard"), NULL, &error);
  gboolean whole = !gdk_content_formats_contain_mime_type (
      gdk_clipboard_get_formats (GDK_CLIPBOARD (clipboard)), STATES_TYPE);
  if (fragment != NULL)
    insert (self, fragment, whole, &paste->spot, _ ("Paste"));
  else
    tutti_board_say (self, error->message);
}

void
tutti_board_paste (TuttiBoard *self)
{
  Paste *paste = g_new (Paste, 1);

  g_weak_ref_init (&paste->board, self);
  paste->spot =
      gtk_widget_has_focus (GTK_WIDGET (self->canvas)) && self->hover.place.machine != TUTTI_NONE
          ? self->hover
          : self->menu_spot;
  self->menu_spot = TUTTI_SPOT_NOWHERE;
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), NULL, on_text_read,
                                 paste);
}

void
tutti_board_duplicate (TuttiBoard *self)
{
  gboolean whole = FALSE;
  g_autoptr (TuttiModel) fragment = extract_selection (self, &whole);

  insert (self, fragment, whole, &TUTTI_SPOT_NOWHERE, _ ("Duplicate"));
}
