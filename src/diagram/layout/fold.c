#include "diagram/layout/fold.h"

#include "diagram/route/route.h"

/* Between the rims of states: in a rank, in neighbouring rows, and in a row. */
#define STACK_GAP 30.0
#define ROW_GAP 62.0
#define LEAST_COLUMN_GAP 60.0

#define LABEL_MARGIN 14.0

typedef struct
{
  double width, height; /* of its states, one above the other */
  double gap;           /* that the labels need, up to the next rank */
} Rank;

typedef struct
{
  guint column, row;
} Cell;

struct _TuttiRanks
{
  const TuttiScene *scene;
  GArray *ranks;
  guint *rank_of; /* for each state */
  double *depth;  /* of each state's centre, from the top of its rank */
};

static Rank *
get_rank (const TuttiRanks *self, guint index)
{
  return &g_array_index (self->ranks, Rank, index);
}

static int
compare_states (gconstpointer a, gconstpointer b, gpointer centres)
{
  TuttiPoint first = ((const TuttiPoint *) centres)[*(const guint *) a];
  TuttiPoint second = ((const TuttiPoint *) centres)[*(const guint *) b];
  double order = round (first.x) != round (second.x) ? first.x - second.x : first.y - second.y;

  return (order > 0) - (order < 0);
}

static void
stack_states (TuttiRanks *self, const TuttiPoint *centres)
{
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (guint));
  double x = -INFINITY;

  for (guint i = 0; i < self->scene->n_states; i++)
    g_array_append_val (states, i);
  g_array_sort_with_data (states, compare_states, (gpointer) centres);

  for (guint i = 0; i < states->len; i++)
    {
      guint state = g_array_index (states, guint, i);
      TuttiBox box = tutti_scene_node (self->scene, state)->box;

      if (centres[state].x - x > 1)
        g_array_append_vals (self->ranks, &(Rank){ 0, -STACK_GAP, LEAST_COLUMN_GAP }, 1);
      x = centres[state].x;

      Rank *rank = get_rank (self, self->ranks->len - 1);
      rank->width = MAX (rank->width, box.width);
      rank->height += STACK_GAP + box.height;
      self->rank_of[state] = self->ranks->len - 1;
      self->depth[state] = rank->height - box.height / 2;
    }
}

static void
make_room_for_labels (TuttiRanks *self)
{
  for (guint i = 0; i < self->scene->edges->len; i++)
    {
      const TuttiSceneEdge *edge = tutti_scene_edge (self->scene, i);
      if (edge->kind == TUTTI_EDGE_OUTCOME || edge->from == edge->to)
        continue;

      const TuttiLabel *label = tutti_scene_label (self->scene, edge->first_label);
      guint from = self->rank_of[label->from];
      guint to = self->rank_of[label->to];
      Rank *left = get_rank (self, MIN (from, to));
      double needed = tutti_edge_measure_labels (self->scene, edge).width + 2 * LABEL_MARGIN;

      if (edge->kind == TUTTI_EDGE_STEM)
        get_rank (self, from)->gap = MAX (get_rank (self, from)->gap, needed + LEAST_COLUMN_GAP);
      else if (MAX (from, to) - MIN (from, to) == 1)
        left->gap = MAX (left->gap, needed);
    }
}

TuttiRanks *
tutti_ranks_new (const TuttiScene *scene, const TuttiPoint *centres)
{
  TuttiRanks *self = g_new0 (TuttiRanks, 1);

  self->scene = scene;
  self->ranks = g_array_new (FALSE, FALSE, sizeof (Rank));
  self->rank_of = g_new0 (guint, scene->n_states + 1);
  self->depth = g_new0 (double, scene->n_states + 1);
  stack_states (self, centres);
  make_room_for_labels (self);
  return self;
}

void
tutti_ranks_free (TuttiRanks *ranks)
{
  g_array_unref (ranks->ranks);
  g_free (ranks->rank_of);
  g_free (ranks->depth);
  g_free (ranks);
}

guint
tutti_ranks_count (const TuttiRanks *ranks)
{
  return ranks->ranks->len;
}

static Cell
get_cell (const TuttiRanks *self, TuttiFold fold, guint rank)
{
  if (fold.closed && rank == 0)
    return (Cell){ 0, 0 };
  if (fold.closed && rank == self->ranks->len - 1)
    return (Cell){ 0, (rank - 2) / fold.per_row };

  guint indent = fold.closed ? 1 : 0;
  guint row = (rank - indent) / fold.per_row;
  guint step = (rank - indent) % fold.per_row;
  return (Cell){ indent + (row % 2 == 0 ? step : fold.per_row - 1 - step), row };
}

/* Returns: (transfer full): the middle of each column */
static double *
place_columns (const TuttiRanks *self, TuttiFold fold)
{
  double *x = g_new0 (double, fold.per_row + 1);

  for (guint i = 1; i < self->ranks->len; i++)
    {
      const Rank *before = get_rank (self, i - 1);
      Cell from = get_cell (self, fold, i - 1);
      Cell to = get_cell (self, fold, i);
      guint right = MAX (from.column, to.column);

      if (from.row == to.row)
        x[right] = MAX (x[right], (before->width + get_rank (self, i)->width) / 2 + before->gap);
    }
  for (guint i = 1; i <= fold.per_row; i++)
    x[i] += x[i - 1];
  return x;
}

/* Returns: (transfer full): the middle of each row */
static double *
place_rows (const TuttiRanks *self, TuttiFold fold)
{
  guint n_rows = get_cell (self, fold, self->ranks->len - 1).row + 1;
  g_autofree double *heights = g_new0 (double, n_rows);
  double *y = g_new0 (double, n_rows);

  for (guint i = 0; i < self->ranks->len; i++)
    {
      guint row = get_cell (self, fold, i).row;

      heights[row] = MAX (heights[row], get_rank (self, i)->height);
    }
  for (guint row = 1; row < n_rows; row++)
    y[row] = y[row - 1] + (heights[row - 1] + heights[row]) / 2 + ROW_GAP;
  return y;
}

TuttiPoint *
tutti_ranks_fold (const TuttiRanks *ranks, TuttiFold fold)
{
  const TuttiScene *scene = ranks->scene;
  g_autofree double *x = place_columns (ranks, fold);
  g_autofree double *y = place_rows (ranks, fold);

  /* The router places the junctions. */
  TuttiPoint *centres = g_new0 (TuttiPoint, scene->nodes->len);
  for (guint i = 0; i < scene->n_states; i++)
    {
      Cell cell = get_cell (ranks, fold, ranks->rank_of[i]);
      double top = y[cell.row] - get_rank (ranks, ranks->rank_of[i])->height / 2;

      centres[i] = (TuttiPoint){ x[cell.column], top + ranks->depth[i] };
    }
  return centres;
}
