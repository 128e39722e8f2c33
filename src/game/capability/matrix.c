#include "game/capability/matrix.h"

#include "game/capability/matrix-strip.h"

/* Beyond this, the local method is left to work alone. */
#define MOST_NODES ((guint32) 1 << 21)
#define NEVER (G_MAXSIZE / 2)

/* A block of fewer steps is done before a second thread has started. */
#define STEPS_WORTH_A_THREAD 100000

struct _TuttiMatrix
{
  TuttiMatrixLayout rows;
  TuttiMatrixLayout other;    /* of the columns, if they are another graph */
  TuttiMatrixLayout *columns; /* one of these two */
  TuttiBlockBits *bits;       /* by block */
  TuttiStripWorker own, helper;
  gsize round_cost;
  guint64 clock;
  gboolean filled;
  gboolean settled;
};

typedef gboolean (*StripWork) (const TuttiStripWorker *worker, guint32 id, gsize strip);

/* The work on one block, which two threads may share. */
typedef struct
{
  TuttiMatrix *matrix;
  StripWork work;
  guint32 block;
  gint n_strips;
  gint next_strip; /* atomic */
  gint changed;    /* atomic */
} Job;

static guint32
count_target_states (const TuttiGraph *graph, guint32 at_least)
{
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    at_least = MAX (at_least, graph->nodes.at[node].origin + 1);
  return at_least;
}

TuttiMatrix *
tutti_matrix_plan (const TuttiGraph *better, const TuttiGraph *worse, TuttiBudget *budget)
{
  TuttiMatrix *matrix = g_new0 (TuttiMatrix, 1);
  gsize bytes = 0;

  matrix->columns = better == worse ? &matrix->rows : &matrix->other;
  matrix->round_cost = NEVER;
  /* The blocks of the matrix rely on each label leading to one of them. */
  if (better->forks_by_reply || worse->forks_by_reply || tutti_graph_size (better) > MOST_NODES
      || tutti_graph_size (worse) > MOST_NODES)
    return matrix;

  guint32 n_blocks = count_target_states (better, count_target_states (worse, 0));
  if (!tutti_matrix_layout_init (&matrix->rows, better, n_blocks, budget)
      || (better != worse && !tutti_matrix_layout_init (&matrix->other, worse, n_blocks, budget)))
    {
      tutti_matrix_free (matrix);
      return NULL;
    }

  matrix->round_cost = 0;
  for (guint32 id = 0; id < n_blocks; id++)
    {
      const TuttiMatrixBlock *block = &matrix->columns->blocks[id];
      gsize n_strips = tutti_block_count_strips (&matrix->rows.blocks[id]);
      gsize width = block->width + (block->forks.len > 0 ? block->match_width : 0);
      bytes += n_strips * TUTTI_STRIP * width * sizeof (guint64);
      matrix->round_cost += n_strips * tutti_strip_cost (&matrix->rows, matrix->columns, id);
    }
  if (bytes > 1 << 20 && bytes > tutti_budget_get_room (budget) / 4 * 3)
    {
      matrix->round_cost = NEVER;
      tutti_matrix_layout_clear (&matrix->rows);
      tutti_matrix_layout_clear (&matrix->other);
    }
  return matrix;
}

void
tutti_matrix_free (TuttiMatrix *matrix)
{
  for (guint32 i = 0; matrix->bits != NULL && i < matrix->rows.n_blocks; i++)
    {
      if (matrix->bits[i].matches != matrix->bits[i].order)
        g_free (matrix->bits[i].matches);
      g_free (matrix->bits[i].order);
    }
  g_free (matrix->bits);
  tutti_strip_worker_clear (&matrix->own);
  tutti_strip_worker_clear (&matrix->helper);
  tutti_matrix_layout_clear (&matrix->rows);
  tutti_matrix_layout_clear (&matrix->other);
  g_free (matrix);
}

/* Returns: FALSE if no strip was left */
static gboolean
do_next_strip (Job *job, const TuttiStripWorker *worker)
{
  gint strip = g_atomic_int_add (&job->next_strip, 1);

  if (strip < job->n_strips && job->work (worker, job->block, (gsize) strip))
    g_atomic_int_set (&job->changed, TRUE);
  return strip < job->n_strips;
}

static gpointer
help (gpointer data)
{
  Job *job = data;

  while (do_next_strip (job, &job->matrix->helper))
    continue;
  return NULL;
}

/* @shared: whether no strip of the block reads another, so that two threads cannot meet */
static gboolean
work_on_block (TuttiMatrix *matrix, guint32 id, StripWork work, gboolean shared,
               TuttiBudget *budget)
{
  const TuttiMatrixBlock *block = &matrix->rows.blocks[id];
  Job job = {
    .matrix = matrix, .work = work, .block = id, .n_strips = (gint) tutti_block_count_strips (block)
  };
  gsize cost = tutti_strip_cost (&matrix->rows, matrix->columns, id);
  GThread *helper = NULL;
  gboolean open = TRUE;

  if (shared && cost * (gsize) job.n_strips > STEPS_WORTH_A_THREAD && g_get_num_processors () > 1)
    helper = g_thread_try_new ("tutti-matrix", help, &job, NULL);

  /* The budget belongs to this thread, which therefore pays for the helper's strips too. */
  for (gint paid = 0; open && paid < job.n_strips;)
    {
      do_next_strip (&job, &matrix->own);
      gint taken = g_atomic_int_get (&job.next_strip);
      taken = MIN (taken, job.n_strips);
      open = tutti_budget_spend (budget, cost * (gsize) (taken - paid));
      paid = taken;
    }

  g_atomic_int_set (&job.next_strip, job.n_strips);
  if (helper != NULL)
    g_thread_join (helper);
  matrix->bits[id].refined_at = matrix->clock;
  if (job.changed)
    matrix->bits[id].changed_at = ++matrix->clock;
  return open;
}

static gboolean
fill (TuttiMatrix *matrix, TuttiBudget *budget)
{
  matrix->bits = g_new0 (TuttiBlockBits, matrix->rows.n_blocks);
  matrix->own = tutti_strip_worker_make (&matrix->rows, matrix->columns, matrix->bits);
  matrix->helper = tutti_strip_worker_make (&matrix->rows, matrix->columns, matrix->bits);
  for (guint32 id = 0; id < matrix->rows.n_blocks; id++)
    {
      const TuttiMatrixBlock *block = &matrix->columns->blocks[id];
      gsize height = (gsize) tutti_block_count_strips (&matrix->rows.blocks[id]) * TUTTI_STRIP;
      TuttiBlockBits *bits = &matrix->bits[id];

      bits->order = tutti_bits_new (height, block->width);
      bits->matches =
          block->forks.len == 0 ? bits->order : tutti_bits_new (height, block->match_width);
      if (!work_on_block (matrix, id, tutti_strip_fill, TRUE, budget))
        return FALSE;
      bits->refined_at = 0;
      bits->changed_at = ++matrix->clock;
    }
  return TRUE;
}

void
tutti_matrix_refine (TuttiMatrix *matrix, TuttiBudget *budget)
{
  if (tutti_matrix_fits (matrix) && matrix->bits == NULL)
    matrix->filled = fill (matrix, budget);
  if (!matrix->filled)
    return;

  /* Differences travel against the moves, and those mostly lead to later target states. */
  guint64 started_at = matrix->clock;
  for (guint32 id = matrix->rows.n_blocks; id-- > 0;)
    {
      const TuttiMatrixBlock *block = &matrix->columns->blocks[id];
      gboolean stale = FALSE;
      gboolean loops = FALSE;
      for (gsize i = 0; i < block->bundles.len; i++)
        {
          stale = stale || tutti_bundle_is_stale (matrix->bits, id, &block->bundles.at[i]);
          loops = loops || block->bundles.at[i].destination == id;
        }
      if (stale && !work_on_block (matrix, id, tutti_strip_refine, !loops, budget))
        return;
    }
  matrix->settled = matrix->clock == started_at;
}

gsize
tutti_matrix_get_round_cost (const TuttiMatrix *matrix)
{
  return matrix->round_cost;
}

gboolean
tutti_matrix_fits (const TuttiMatrix *matrix)
{
  return matrix->round_cost != NEVER;
}

gboolean
tutti_matrix_is_settled (const TuttiMatrix *matrix)
{
  return matrix->settled;
}

gboolean
tutti_matrix_allows (const TuttiMatrix *matrix, guint32 better, guint32 worse)
{
  if (!matrix->filled)
    return TRUE;

  guint32 id = matrix->rows.graph->nodes.at[better].origin;
  const guint64 *row =
      matrix->bits[id].order + matrix->rows.row_of[better] * matrix->columns->blocks[id].width;
  guint32 column = matrix->columns->row_of[worse];
  return (row[column / 64] >> column % 64 & 1) != 0;
}
