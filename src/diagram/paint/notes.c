#include "config.h"

#include "diagram/paint/notes.h"

#include <glib/gi18n.h>

#include "diagram/scene/text.h"

#define MARGIN 10.0
#define GAP 5.0
#define RADIUS 5.0
#define MAX_CHARACTERS 2000

static const TuttiColour yellow = { 0.96, 0.83, 0.18 };

static double
measure_height (const TuttiNote *note)
{
  return g_strv_length (note->lines) * TUTTI_LINE_HEIGHT + 2 * TUTTI_NOTE_PADDING;
}

static double
measure_stack (const GArray *notes)
{
  if (notes->len == 0)
    return 0;

  const TuttiNote *last = &g_array_index (notes, TuttiNote, notes->len - 1);
  return last->top + measure_height (last) + GAP;
}

static void
clear_note (gpointer note)
{
  g_strfreev (((TuttiNote *) note)->lines);
}

/* @text: (transfer full) */
static void
add_note (GArray *notes, TuttiPlace place, char *text, double width)
{
  g_autofree char *owned = text;
  g_autofree char *tidy = tutti_text_dup_tidy (owned, MAX_CHARACTERS);
  TuttiNote note = {
    place,
    tutti_text_wrap (tidy, TUTTI_FONT_LABEL, width - 2 * (MARGIN + TUTTI_NOTE_PADDING)),
    measure_stack (notes),
  };

  g_array_append_val (notes, note);
}

GArray *
tutti_notes_new (const TuttiMachine *machine, double width)
{
  g_autoptr (GArray) notes = g_array_new (FALSE, FALSE, sizeof (TuttiNote));

  g_array_set_clear_func (notes, clear_note);
  if (machine->board_note != NULL)
    add_note (notes, TUTTI_PLACE_MACHINE (machine->id), g_strdup (machine->board_note), width);
  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      if (state->board_note != NULL)
        add_note (notes, TUTTI_PLACE_STATE (machine->id, i),
                  /* Translators: a state, then a note on it */
                  g_strdup_printf (C_ ("note", "%s: %s"), state->name, state->board_note), width);
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->board_note != NULL)
        add_note (notes, TUTTI_PLACE_TRANSITION (machine->id, i),
                  /* Translators: an action, the state that it leaves, then a note on it */
                  g_strdup_printf (C_ ("note", "%s, from %s: %s"), transition->action,
                                   tutti_machine_state (machine, transition->from)->name,
                                   transition->board_note),
                  width);
    }
  return notes->len > 0 ? g_steal_pointer (&notes) : NULL;
}

double
tutti_frame_measure_notes (const TuttiFrame *frame)
{
  return frame->notes != NULL ? measure_stack (frame->notes) - GAP + MARGIN : 0;
}

TuttiBox
tutti_frame_locate_note (const TuttiFrame *frame, const TuttiNote *note)
{
  TuttiBox box = frame->box;

  return (TuttiBox){ box.x + MARGIN,
                     box.y + box.height - tutti_frame_measure_notes (frame) + note->top,
                     box.width - 2 * MARGIN, measure_height (note) };
}

TuttiPlace
tutti_frame_pick_note (const TuttiFrame *frame, TuttiPoint point)
{
  for (guint i = 0; frame->notes != NULL && i < frame->notes->len; i++)
    {
      const TuttiNote *note = &g_array_index (frame->notes, TuttiNote, i);
      if (tutti_box_contains (tutti_frame_locate_note (frame, note), point))
        return note->place;
    }
  return TUTTI_PLACE_MODEL;
}

TuttiBox
tutti_frame_get_note_box (const TuttiFrame *frame, TuttiPlace place)
{
  for (guint i = 0; frame->notes != NULL && i < frame->notes->len; i++)
    {
      const TuttiNote *note = &g_array_index (frame->notes, TuttiNote, i);
      if (note->place.state == place.state && note->place.transition == place.transition)
        return tutti_frame_locate_note (frame, note);
    }
  return (TuttiBox){ frame->box.x, frame->box.y + frame->box.height, frame->box.width, 0 };
}

void
tutti_paint_notes (cairo_t *cr, const TuttiFrame *frame, const TuttiPalette *palette)
{
  for (guint i = 0; frame->notes != NULL && i < frame->notes->len; i++)
    {
      const TuttiNote *note = &g_array_index (frame->notes, TuttiNote, i);
      TuttiBox box = tutti_frame_locate_note (frame, note);

      tutti_paint_fill_box (cr, box, RADIUS, tutti_colour_mix (palette->paper, yellow, 0.2), 1);
      for (guint line = 0; note->lines[line] != NULL; line++)
        tutti_text_paint_from (
            cr, note->lines[line], TUTTI_FONT_LABEL,
            (TuttiPoint){ box.x + TUTTI_NOTE_PADDING,
                          box.y + TUTTI_NOTE_PADDING + (line + 0.5) * TUTTI_LINE_HEIGHT },
            palette->ink);
    }
}
