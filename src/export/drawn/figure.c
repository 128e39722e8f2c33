#include "config.h"

#include "export/drawn/figure.h"

#include <glib/gi18n.h>

#include "diagram/layout.h"
#include "diagram/paint/painter.h"
#include "diagram/scene/wording.h"

#define MARGIN 20.0
#define LEGEND_GAP 16.0
#define LEGEND_LINE 20.0
#define ENTRY_GAP 18.0
#define SAMPLE_WIDTH 26.0
#define LEAST_TEXT_WIDTH 300.0

/* Of the parts of a figure, so that a label on a cut is whole on one side. */
#define OVERLAP 120.0

typedef enum
{
  ENTRY_LIMITED,
  ENTRY_LOST,
  ENTRY_UNREACHABLE,
  ENTRY_UNDECIDED,
  ENTRY_COMMITMENT,
  ENTRY_ESSENTIAL,
  ENTRY_FORK,
  ENTRY_CHORE,
  ENTRY_EVENT,
  ENTRY_COMPLETION,
  ENTRY_TOGETHER,
  ENTRY_REPLY,
  N_ENTRIES,
} Entry;

static const struct
{
  const char *text;
  TuttiStatus status;
  TuttiMark mark;
} entries[N_ENTRIES] = {
  { N_ ("limited"), TUTTI_STATUS_PARTIAL, TUTTI_MARK_LIMITED },
  { N_ ("lost"), TUTTI_STATUS_LOST, TUTTI_MARK_LOST },
  { N_ ("unreachable"), TUTTI_STATUS_UNREACHABLE, TUTTI_MARK_NONE },
  { N_ ("undecided"), TUTTI_STATUS_UNDECIDED, TUTTI_MARK_UNDECIDED },
  { N_ ("decide early"), TUTTI_STATUS_KEPT, TUTTI_MARK_COMMITMENT },
  { N_ ("essential"), TUTTI_STATUS_KEPT, TUTTI_MARK_ESSENTIAL },
  { N_ ("one action, several outcomes"), TUTTI_STATUS_KEPT, TUTTI_MARK_NONE },
  { N_ ("chore"), TUTTI_STATUS_KEPT, TUTTI_MARK_CHORE },
  { N_ ("may happen"), TUTTI_STATUS_KEPT, TUTTI_MARK_EVENT },
  { N_ ("will happen"), TUTTI_STATUS_KEPT, TUTTI_MARK_COMPLETION },
  { N_ ("done together"), TUTTI_STATUS_KEPT, TUTTI_MARK_TOGETHER },
  { N_ ("reply"), TUTTI_STATUS_KEPT, TUTTI_MARK_REPLY },
};

static guint
get_status_bit (TuttiStatus status)
{
  for (Entry entry = 0; status != TUTTI_STATUS_KEPT && entry < N_ENTRIES; entry++)
    if (entries[entry].status == status)
      return 1U << entry;
  return 0;
}

static guint
get_mark_bit (TuttiMark mark)
{
  for (Entry entry = 0; mark != TUTTI_MARK_NONE && entry < N_ENTRIES; entry++)
    if (entries[entry].mark == mark)
      return 1U << entry;
  return 0;
}

static guint
find_legend (const TuttiScene *scene)
{
  guint legend = scene->nodes->len > scene->n_states ? 1U << ENTRY_FORK : 0;

  for (guint i = 0; i < scene->n_states; i++)
    legend |= get_status_bit (tutti_scene_node (scene, i)->stop);
  for (guint i = 0; i < scene->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, i);
      TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS];

      legend |= get_status_bit (label->status);
      for (guint j = tutti_label_split (label, parts); j-- > 0;)
        legend |= get_mark_bit (parts[j].mark);
    }
  return legend;
}

static void
paint_fork_sample (cairo_t *cr, TuttiPoint left)
{
  cairo_move_to (cr, left.x, left.y);
  cairo_rel_line_to (cr, 11, 0);
  cairo_rel_curve_to (cr, 6, 0, 9, -3, 13, -5);
  cairo_move_to (cr, left.x + 11, left.y);
  cairo_rel_curve_to (cr, 6, 0, 9, 3, 13, 5);
  cairo_stroke (cr);
  cairo_arc (cr, left.x + 11, left.y, 2.8, 0, 2 * G_PI);
  cairo_fill (cr);
}

static gboolean
has_sample (Entry entry)
{
  return entry == ENTRY_FORK || entries[entry].status != TUTTI_STATUS_KEPT;
}

static double
measure_signs (Entry entry)
{
  return (has_sample (entry) ? SAMPLE_WIDTH + TUTTI_PART_GAP : 0)
         + (entries[entry].mark != TUTTI_MARK_NONE ? TUTTI_MARK_SIZE + TUTTI_PART_GAP : 0);
}

static void
paint_entry (cairo_t *cr, Entry entry, TuttiPoint left)
{
  const TuttiPalette *palette = tutti_palette_get (FALSE, FALSE);
  TuttiColour colour = entry == ENTRY_COMMITMENT
                           ? palette->decision
                           : tutti_palette_get_status (palette, entries[entry].status);
  TuttiPoint text = { left.x + measure_signs (entry), left.y };

  cairo_save (cr);
  tutti_paint_set_colour (cr, colour, 1);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (cr,
                        palette->line_width * tutti_paint_set_dashes (cr, entries[entry].status));
  if (entry == ENTRY_FORK)
    paint_fork_sample (cr, left);
  else if (has_sample (entry))
    {
      cairo_move_to (cr, left.x, left.y);
      cairo_rel_line_to (cr, SAMPLE_WIDTH - 1, 0);
      cairo_stroke (cr);
    }
  cairo_restore (cr);

  tutti_paint_mark (cr, entries[entry].mark,
                    (TuttiPoint){ text.x - TUTTI_PART_GAP - TUTTI_MARK_SIZE / 2, left.y },
                    TUTTI_MARK_SIZE, colour);
  tutti_text_paint_from (cr, _ (entries[entry].text), TUTTI_FONT_SMALL, text, palette->faint);
}

/* Sets the legend and the caption from @top down.
 * @cr: (nullable): NULL only measures
 * Returns: their size */
static TuttiBox
set_notes (const TuttiFigure *figure, cairo_t *cr, double top)
{
  double room = fmax (figure->drawing.width, LEAST_TEXT_WIDTH);
  TuttiBox notes = { 0 };
  double x = room;

  for (Entry entry = 0; entry < N_ENTRIES; entry++)
    {
      if ((figure->legend & (1U << entry)) == 0)
        continue;

      double width =
          measure_signs (entry) + tutti_text_measure (_ (entries[entry].text), TUTTI_FONT_SMALL);
      if (x + width > room)
        {
          x = 0;
          notes.height += LEGEND_LINE;
        }
      if (cr != NULL)
        paint_entry (cr, entry, (TuttiPoint){ MARGIN + x, top + notes.height - LEGEND_LINE / 2 });
      notes.width = fmax (notes.width, x + width);
      x += width + ENTRY_GAP;
    }

  for (guint i = 0; figure->caption != NULL && figure->caption[i] != NULL; i++)
    {
      if (cr != NULL)
        tutti_text_paint_from (cr, figure->caption[i], TUTTI_FONT_SMALL,
                               (TuttiPoint){ MARGIN, top + notes.height + TUTTI_LINE_HEIGHT / 2 },
                               tutti_palette_get (FALSE, FALSE)->faint);
      notes.width = fmax (notes.width, tutti_text_measure (figure->caption[i], TUTTI_FONT_SMALL));
      notes.height += TUTTI_LINE_HEIGHT;
    }
  return notes;
}

static void
find_size (TuttiFigure *figure)
{
  TuttiBox notes = set_notes (figure, NULL, 0);

  figure->width = ceil (fmax (figure->drawing.width, notes.width) + 2 * MARGIN);
  figure->height = ceil (figure->drawing.height + 2 * MARGIN
                         + (notes.height > 0 ? LEGEND_GAP + notes.height - 6 : 0));
}

TuttiFigure *
tutti_figure_new_for_scene (const TuttiScene *scene)
{
  TuttiFigure *figure = g_new0 (TuttiFigure, 1);

  figure->scene = tutti_scene_ref (scene);
  figure->drawing = scene->bounds;
  figure->legend = find_legend (scene);
  if (scene->caption != NULL)
    figure->caption = tutti_text_wrap (scene->caption, TUTTI_FONT_SMALL,
                                       CLAMP (scene->bounds.width, LEAST_TEXT_WIDTH, 2000));
  find_size (figure);
  return figure;
}

TuttiFigure *
tutti_figure_new_for_model (const TuttiModel *model, double aspect, GCancellable *cancellable,
                            GError **error)
{
  g_autoptr (TuttiModel) arranged = tutti_arrange_unplaced (model, cancellable, error);
  if (arranged == NULL)
    return NULL;

  TuttiFigure *figure = g_new0 (TuttiFigure, 1);
  figure->frames = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_frame_free);
  for (guint i = 0; i < tutti_model_get_n_machines (arranged); i++)
    {
      g_autoptr (TuttiMachine) machine = tutti_machine_copy (tutti_model_get_machine (arranged, i));
      guint colour = machine->role == TUTTI_ROLE_BEHAVIOR ? i - arranged->targets->len : TUTTI_NONE;

      machine->collapsed = FALSE;
      TuttiFrame *frame =
          tutti_frame_new (machine, colour, &(TuttiMarks){ .actions = model->actions });
      figure->legend |= find_legend (frame->scene);
      g_ptr_array_add (figure->frames, frame);
    }
  figure->drawing = tutti_frames_pack (figure->frames, aspect);
  find_size (figure);
  return figure;
}

void
tutti_figure_free (TuttiFigure *figure)
{
  g_clear_pointer (&figure->frames, g_ptr_array_unref);
  g_clear_pointer (&figure->scene, tutti_scene_unref);
  g_strfreev (figure->caption);
  g_free (figure);
}

void
tutti_figure_paint (const TuttiFigure *figure, cairo_t *cr)
{
  TuttiPaintStyle style = { tutti_palette_get (FALSE, FALSE) };

  cairo_save (cr);
  cairo_translate (cr, round ((figure->width - figure->drawing.width) / 2) - figure->drawing.x,
                   MARGIN - figure->drawing.y);
  if (figure->scene != NULL)
    tutti_paint_scene (cr, figure->scene, &style);
  for (guint i = 0; figure->frames != NULL && i < figure->frames->len; i++)
    tutti_paint_frame (cr, figure->frames->pdata[i], &style, TUTTI_EMPHASIS_NONE, FALSE);
  cairo_restore (cr);

  set_notes (figure, cr, MARGIN + figure->drawing.height + LEGEND_GAP);
}

void
tutti_figure_shrink_frames (TuttiFigure *figure)
{
  for (guint i = 0; figure->frames != NULL && i < figure->frames->len; i++)
    {
      TuttiFrame *frame = figure->frames->pdata[i];

      tutti_frame_set_box (
          frame, (TuttiBox){ frame->box.x, frame->box.y, frame->least_width, frame->least_height });
    }
}

static void
cut_box (GArray *pieces, TuttiBox box, double width, double height)
{
  guint n_across = (guint) fmax (ceil ((box.width - OVERLAP) / (width - OVERLAP)), 1);
  guint n_down = (guint) fmax (ceil ((box.height - OVERLAP) / (height - OVERLAP)), 1);
  double across = (box.width - OVERLAP) / n_across, down = (box.height - OVERLAP) / n_down;

  for (guint i = 0; i < MIN ((guint64) n_across * n_down, G_MAXUINT16); i++)
    {
      guint row = i / n_across;
      TuttiBox piece = { box.x + i % n_across * across, box.y + row * down, across + OVERLAP,
                         down + OVERLAP };
      g_array_append_val (pieces, piece);
    }
}

GArray *
tutti_figure_cut (const TuttiFigure *figure, double width, double height)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (TuttiBox));
  TuttiBox notes = set_notes (figure, NULL, 0);
  double left = round ((figure->width - figure->drawing.width) / 2);

  if (figure->frames == NULL || figure->frames->len == 0)
    cut_box (pieces,
             tutti_box_grow (
                 (TuttiBox){ left, MARGIN, figure->drawing.width, figure->drawing.height }, 2),
             width, height);
  for (guint i = 0; figure->frames != NULL && i < figure->frames->len; i++)
    {
      TuttiBox box = tutti_box_grow (((const TuttiFrame *) figure->frames->pdata[i])->box, 2);

      box.x += left - figure->drawing.x;
      box.y += MARGIN - figure->drawing.y;
      cut_box (pieces, box, width, height);
    }
  if (notes.height > 0)
    cut_box (pieces,
             (TuttiBox){ MARGIN - 2, MARGIN + figure->drawing.height + LEGEND_GAP, notes.width + 4,
                         notes.height },
             width, height);
  return pieces;
}

TuttiScene *
tutti_export_build_scene (TuttiView view, const TuttiSolution *solution, guint max_states,
                          TuttiBudget *budget, GError **error)
{
  TuttiExtent extent = { .max_states = max_states };

  if (view == TUTTI_VIEW_TARGET)
    return tutti_view_losses (solution, &extent);
  if (view == TUTTI_VIEW_APPROXIMATION)
    return tutti_view_approximation (solution, &extent);

  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  return tutti_view_controller (controller, &extent, budget, error);
}
