/* Arrange: positions and bends for machines, which they keep. */

#include "diagram/layout.h"
#include "diagram/layout/choice.h"
#include "diagram/scene/builder.h"
#include "model/edit/edit.h"

#define MARGIN 20.0

/* Among this many machines, those that differ by a few pixels of text share one drawing. */
#define MANY_MACHINES 24
#define COARSE_GRAIN 16.0

/* A wider drawing cannot be read whole on the board of a laptop's screen. */
#define WIDEST_READABLE 1000.0
#define LEAST_STRIP_ASPECT 6.0

/* A target has a row of the board to itself, where devices stand side by side. */
static TuttiLayoutGoal
get_goal (const TuttiMachine *machine)
{
  if (machine->role == TUTTI_ROLE_TARGET)
    return (TuttiLayoutGoal){ .aspect = 3, .least_room = 720, .editable = TRUE };
  return (TuttiLayoutGoal){ .aspect = 2, .least_room = 380, .editable = TRUE };
}

typedef struct
{
  TuttiScene *scene;
  guint model; /* the first draft of the same shape, which alone is laid out */
  guint first_job, n_jobs;
} Draft;

static void
clear_draft (gpointer data)
{
  tutti_scene_unref (((Draft *) data)->scene);
}

static TuttiScene *
sketch (const TuttiMachine *machine, const TuttiActions *actions)
{
  guint n = machine->transitions->len;
  g_autofree TuttiStatus *statuses = g_new (TuttiStatus, n + 1);

  /* The labels of a target need room for the marks that they may get. */
  for (guint i = 0; i < n; i++)
    statuses[i] = machine->role == TUTTI_ROLE_TARGET ? TUTTI_STATUS_PARTIAL : TUTTI_STATUS_KEPT;
  return tutti_scene_sketch_machine (machine, &(TuttiMarks){ statuses, NULL, actions }, FALSE);
}

static gboolean
plan (GPtrArray *machines, const TuttiActions *actions, GArray *drafts, GArray *jobs,
      GError **error)
{
  g_autoptr (GHashTable) shapes =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  double grain = machines->len > MANY_MACHINES ? COARSE_GRAIN : 1;

  for (guint i = 0; i < machines->len; i++)
    {
      Draft draft = { sketch (machines->pdata[i], actions), i, jobs->len, 0 };
      g_autoptr (GVariant) description = tutti_layout_describe (draft.scene, 0, grain);
      g_autoptr (GBytes) shape = g_variant_get_data_as_bytes (description);
      gpointer model = NULL;
      gboolean fits = TRUE;

      if (g_hash_table_lookup_extended (shapes, shape, NULL, &model))
        draft.model = GPOINTER_TO_UINT (model);
      else
        {
          g_hash_table_insert (shapes, g_steal_pointer (&shape), GUINT_TO_POINTER (i));
          fits = tutti_layout_jobs_add (jobs, draft.scene, get_goal (machines->pdata[i]).aspect,
                                        error);
        }

      draft.n_jobs = jobs->len - draft.first_job;
      g_array_append_val (drafts, draft);
      if (!fits)
        return FALSE;
    }
  return TRUE;
}

/* Gives the transitions of an edge of @own the bend of the same edge of @drawn. */
static void
copy_bend (TuttiMachine *machine, const TuttiScene *own, const TuttiScene *drawn, guint index)
{
  const TuttiSceneEdge *edge = tutti_scene_edge (own, index);
  const TuttiSceneEdge *model = tutti_scene_edge (drawn, index);

  for (guint i = 0; i < edge->n_labels + edge->n_outcomes; i++)
    {
      const TuttiLabel *label = tutti_scene_label (own, edge->first_label + i);
      TuttiTransition *transition = tutti_machine_transition (machine, label->place.transition);
      TuttiPoint middle = tutti_point_mix (tutti_scene_centre (drawn, label->from),
                                           tutti_scene_centre (drawn, label->to), 0.5);

      transition->bent = model->bent;
      transition->bend_x = model->bent ? round (model->via.x - middle.x) + 0.0 : 0;
      transition->bend_y = model->bent ? round (model->via.y - middle.y) + 0.0 : 0;
    }
}

static TuttiMachine *
copy_drawing (const TuttiMachine *original, const TuttiScene *own, const TuttiScene *drawn)
{
  TuttiMachine *machine = tutti_machine_copy (original);
  TuttiPoint corner = { floor ((drawn->bounds.x - MARGIN) / 10) * 10,
                        floor ((drawn->bounds.y - MARGIN) / 10) * 10 };

  for (guint i = 0; i < machine->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (machine, i);
      TuttiPoint centre = tutti_scene_centre (drawn, i);

      state->x = round (centre.x - corner.x);
      state->y = round (centre.y - corner.y);
      state->placed = TRUE;
    }
  for (guint i = 0; i < own->edges->len; i++)
    if (tutti_scene_edge (own, i)->kind != TUTTI_EDGE_OUTCOME)
      copy_bend (machine, own, drawn, i);
  return machine;
}

GPtrArray *
tutti_arrange (GPtrArray *machines, const TuttiActions *actions, GCancellable *cancellable,
               GError **error)
{
  g_autoptr (GArray) drafts = g_array_new (FALSE, FALSE, sizeof (Draft));
  g_autoptr (GArray) jobs = tutti_layout_jobs_new ();
  g_autoptr (GPtrArray) arranged =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);

  g_array_set_clear_func (drafts, clear_draft);
  if (!plan (machines, actions, drafts, jobs, error)
      || !tutti_layout_jobs_run (jobs, cancellable, error))
    return NULL;

  for (guint i = 0; i < drafts->len; i++)
    {
      const Draft *draft = &g_array_index (drafts, Draft, i);

      if (draft->n_jobs > 0)
        tutti_layout_choose (draft->scene, &g_array_index (jobs, TuttiLayoutJob, draft->first_job),
                             draft->n_jobs, get_goal (machines->pdata[i]), cancellable);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      g_ptr_array_add (arranged, copy_drawing (machines->pdata[i], draft->scene,
                                               g_array_index (drafts, Draft, draft->model).scene));
    }
  return g_steal_pointer (&arranged);
}

guint
tutti_machine_count_unplaced (const TuttiMachine *machine)
{
  guint count = 0;

  for (guint i = 0; i < machine->states->len; i++)
    count += !tutti_machine_state (machine, i)->placed;
  return count;
}

gboolean
tutti_machine_needs_arranging (const TuttiMachine *machine)
{
  return machine->states->len > 0 && tutti_machine_count_unplaced (machine) == machine->states->len;
}

gboolean
tutti_machine_needs_folding (const TuttiMachine *machine)
{
  double left = INFINITY;
  double right = -INFINITY;
  double top = INFINITY;
  double bottom = -INFINITY;

  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);

      if (!state->placed || fmod (state->x, TUTTI_LAYOUT_GRID) != 0
          || fmod (state->y, TUTTI_LAYOUT_GRID) != 0)
        return FALSE;
      left = fmin (left, state->x);
      right = fmax (right, state->x);
      top = fmin (top, state->y);
      bottom = fmax (bottom, state->y);
    }
  return !machine->collapsed && right - left > WIDEST_READABLE
         && right - left > LEAST_STRIP_ASPECT * (bottom - top);
}

TuttiModel *
tutti_arrange_unplaced (const TuttiModel *model, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) machines = g_ptr_array_new ();

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (tutti_machine_needs_arranging (tutti_model_get_machine (model, i)))
      g_ptr_array_add (machines, (gpointer) tutti_model_get_machine (model, i));

  g_autoptr (GPtrArray) arranged = tutti_arrange (machines, model->actions, cancellable, error);
  if (arranged == NULL)
    return NULL;

  TuttiModel *copy = tutti_model_copy (model);
  for (guint i = 0; i < arranged->len; i++)
    tutti_edit_copy_drawing (copy, arranged->pdata[i]);
  return copy;
}
