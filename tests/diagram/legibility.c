#include "diagram/legibility.h"

#include "formats/model-json.h"
#include "support/sketch.h"

/* Two lines may come this near each other for no longer than this. */
#define HIDING_DISTANCE 2.5
#define HIDING_LENGTH 40

static void
sample_line (GArray *samples, TuttiPoint from, TuttiPoint to)
{
  guint n = 1 + (guint) tutti_point_distance (from, to);

  for (guint i = 0; i < n; i++)
    {
      TuttiPoint point = tutti_point_mix (from, to, (double) i / n);
      g_array_append_val (samples, point);
    }
}

/* Returns: (transfer full): points of the edge, no more than a unit apart */
static GArray *
sample_edge (const TuttiScene *scene, const TuttiSceneEdge *edge)
{
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (TuttiPoint));
  const TuttiPoint *p = tutti_scene_edge_points (scene, edge);
  TuttiPoint last = p[0];

  for (guint first = 0; first + 3 < edge->n_points; first += 3)
    for (guint step = 1; step <= 24; step++)
      {
        double t = step / 24.0;
        TuttiPoint a = tutti_point_mix (p[first], p[first + 1], t);
        TuttiPoint b = tutti_point_mix (p[first + 1], p[first + 2], t);
        TuttiPoint c = tutti_point_mix (p[first + 2], p[first + 3], t);
        TuttiPoint point =
            tutti_point_mix (tutti_point_mix (a, b, t), tutti_point_mix (b, c, t), t);

        sample_line (samples, last, point);
        last = point;
      }
  sample_line (samples, last, edge->tip);
  return samples;
}

static gboolean
enters (const GArray *line, TuttiBox box, double radius)
{
  for (guint i = 0; i < line->len; i++)
    if (tutti_box_distance (box, radius, g_array_index (line, TuttiPoint, i)) < 0)
      return TRUE;
  return FALSE;
}

static gboolean
hides (const GArray *line, const GArray *other)
{
  double length = 0;

  for (guint i = 3; i < line->len; i += 3)
    {
      TuttiPoint point = g_array_index (line, TuttiPoint, i);

      if (enters (other, tutti_box_around (point, 2 * HIDING_DISTANCE, 2 * HIDING_DISTANCE), 0))
        length += tutti_point_distance (point, g_array_index (line, TuttiPoint, i - 3));
    }
  return length > HIDING_LENGTH;
}

static gboolean
holds (TuttiBox outer, TuttiBox inner)
{
  return tutti_box_contains (outer, (TuttiPoint){ inner.x, inner.y })
         && tutti_box_contains (outer,
                                (TuttiPoint){ inner.x + inner.width, inner.y + inner.height });
}

static gboolean
is_drawn (const TuttiScene *scene, guint label)
{
  return tutti_scene_edge (scene, tutti_scene_label (scene, label)->edge)->kind
         != TUTTI_EDGE_OUTCOME;
}

static char *
check_label (const TuttiScene *scene, const GPtrArray *lines, guint index)
{
  const TuttiLabel *label = tutti_scene_label (scene, index);

  if (!holds (scene->bounds, label->box))
    return g_strdup_printf ("label %s is out of bounds", label->action);
  for (guint i = 0; i < scene->nodes->len; i++)
    if (tutti_box_overlaps (label->box, tutti_scene_node (scene, i)->box))
      return g_strdup_printf ("label %s touches state %s", label->action,
                              tutti_scene_node (scene, i)->name);
  for (guint i = 0; i < index; i++)
    if (is_drawn (scene, i)
        && tutti_box_overlaps (tutti_box_grow (label->box, -0.01),
                               tutti_scene_label (scene, i)->box))
      return g_strdup_printf ("label %s touches label %s", label->action,
                              tutti_scene_label (scene, i)->action);
  for (guint i = 0; i < lines->len; i++)
    if (enters (lines->pdata[i], tutti_box_grow (label->box, 1), 0))
      return g_strdup_printf ("label %s touches line %u", label->action, i);
  return NULL;
}

static char *
check_line (const TuttiScene *scene, const GPtrArray *lines, guint index)
{
  const TuttiSceneEdge *edge = tutti_scene_edge (scene, index);
  const char *action = tutti_scene_label (scene, edge->first_label)->action;
  const GArray *line = lines->pdata[index];

  for (guint i = 0; i < line->len; i++)
    if (!tutti_box_contains (scene->bounds, g_array_index (line, TuttiPoint, i)))
      return g_strdup_printf ("line %s is out of bounds", action);
  for (guint i = 0; i < scene->n_states; i++)
    {
      const TuttiSceneNode *node = tutti_scene_node (scene, i);

      if (i != edge->from && i != edge->to && enters (line, node->box, node->radius))
        return g_strdup_printf ("line %s runs through state %s", action, node->name);
    }
  if (edge->from == edge->to && edge->from == scene->initial
      && enters (
          line,
          tutti_box_around (tutti_point_mix (scene->initial_tail, scene->initial_tip, 0.2), 16, 16),
          8))
    return g_strdup_printf ("loop %s is in the way of the initial arrow", action);
  for (guint i = 0; i < index; i++)
    {
      const TuttiSceneEdge *other = tutti_scene_edge (scene, i);
      gboolean siblings = edge->kind == TUTTI_EDGE_OUTCOME && other->from == edge->from;

      if (!siblings && tutti_box_overlaps (edge->bounds, other->bounds)
          && hides (line, lines->pdata[i]))
        return g_strdup_printf ("line %s hides line %s", action,
                                tutti_scene_label (scene, other->first_label)->action);
    }
  return NULL;
}

static char *
check_state (const TuttiScene *scene, guint index)
{
  const TuttiSceneNode *node = tutti_scene_node (scene, index);

  if (!holds (scene->bounds, node->box))
    return g_strdup_printf ("state %s is out of bounds", node->name);
  for (guint i = 0; i < index; i++)
    if (tutti_box_overlaps (node->box, tutti_scene_node (scene, i)->box))
      return g_strdup_printf ("state %s touches state %s", node->name,
                              tutti_scene_node (scene, i)->name);
  return NULL;
}

char *
find_illegibility (const TuttiScene *scene)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  char *fault = NULL;

  for (guint i = 0; i < scene->edges->len; i++)
    g_ptr_array_add (lines, sample_edge (scene, tutti_scene_edge (scene, i)));
  if (scene->initial != TUTTI_NONE)
    {
      GArray *arrow = g_array_new (FALSE, FALSE, sizeof (TuttiPoint));

      sample_line (arrow, scene->initial_tail, scene->initial_tip);
      g_ptr_array_add (lines, arrow);
    }

  for (guint i = 0; fault == NULL && i < scene->n_states; i++)
    fault = check_state (scene, i);
  for (guint i = 0; fault == NULL && i < scene->labels->len; i++)
    fault = is_drawn (scene, i) ? check_label (scene, lines, i) : NULL;
  for (guint i = 0; fault == NULL && i < scene->edges->len; i++)
    fault = check_line (scene, lines, i);
  return fault;
}

void
assert_legible (const TuttiScene *scene, const char *what)
{
  g_autofree char *fault = find_illegibility (scene);

  if (fault != NULL)
    g_test_fail_printf ("%s: %s", what, fault);
  if (fault != NULL)
    g_test_message ("%s: %s", what, fault);
}

void
assert_frames_legible (const GPtrArray *frames, const char *what)
{
  for (guint i = 0; i < frames->len; i++)
    {
      const TuttiFrame *frame = frames->pdata[i];
      g_autofree char *name = g_strdup_printf ("%s, %s", what, frame->machine->name);
      TuttiBox drawing = tutti_box_move (frame->scene->bounds, frame->origin);

      assert_legible (frame->scene, name);
      if (!frame->machine->collapsed)
        {
          g_assert_true (holds (frame->box, drawing));
          g_assert_cmpfloat (drawing.y, >=, frame->box.y + TUTTI_FRAME_TITLE_HEIGHT);
        }
      for (guint j = 0; j < i; j++)
        g_assert_false (tutti_box_overlaps (frame->box, ((TuttiFrame *) frames->pdata[j])->box));
    }
}

GPtrArray *
make_frames (const TuttiModel *model, const TuttiMarks *marks)
{
  GPtrArray *frames = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_frame_free);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      TuttiMarks own = i == 0 && marks != NULL ? *marks : (TuttiMarks){ NULL };

      own.actions = model->actions;
      g_ptr_array_add (frames, tutti_frame_new (tutti_model_get_machine (model, i), i, &own));
    }
  tutti_frames_pack (frames, 1);
  return frames;
}

TuttiMachine *
sketch_placed (const char *text, const TuttiPoint *positions)
{
  g_autoptr (TuttiModel) model = sketch_model (text);
  TuttiMachine *machine = tutti_machine_copy (tutti_model_get_machine (model, 0));

  for (guint i = 0; i < machine->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (machine, i);

      state->x = positions[i].x;
      state->y = positions[i].y;
      state->placed = TRUE;
    }
  return machine;
}

TuttiModel *
load_example (const char *name)
{
  g_autofree char *path = g_strdup_printf ("%s/%s.tutti.json", EXAMPLES_DIR, name);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  TuttiModel *model = tutti_model_load (path, notices, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (notices->len, ==, 0);
  return model;
}
