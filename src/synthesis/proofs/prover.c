#include "synthesis/proofs/prover.h"

#include "game/minimise.h"
#include "game/rewrite.h"
#include "game/target-graph.h"
#include "game/viability.h"
#include "synthesis/proofs/backwards.h"
#include "synthesis/proofs/guesses.h"
#include "synthesis/proofs/unfolding.h"
#include "synthesis/search/sound-part.h"
#include "synthesis/solution.h"

#define FIRST_BREADTH 4
#define LAST_BREADTH 8192

/* A round makes so many guesses, and unfolds so many nodes, for each unit of its breadth. */
#define GUESSES_PER_BREADTH 8
#define NODES_PER_BREADTH 8

typedef enum
{
  FATE_OPEN,
  FATE_OFFERED,
  FATE_LOST,
} Fate;

struct _TuttiProver
{
  const TuttiGroups *groups;
  TuttiViews *views;
  TuttiClaims *lower;
  TuttiClaims *upper; /* of the present round */
  GRand *chance;      /* seeded, so that the same work gives the same proofs */
  guint32 breadth;
  guint8 *edges, *stops; /* the fate of each edge, and of stopping in each view */
  TuttiWalk *lost_runs;  /* by their last edge */
  TuttiAnswer loses_a_run;
  TuttiIds starts; /* lower claims that hold at the start */
  TuttiGraph *part;
  TuttiBudget *budget; /* of the present round */
};

TuttiProver *
tutti_prover_new (const TuttiGroups *groups, const TuttiGraph *target, const TuttiGraph *positions)
{
  TuttiProver *prover = g_new0 (TuttiProver, 1);

  prover->groups = groups;
  prover->views = tutti_views_new (groups->problem, target, positions);
  prover->lower = tutti_claims_new (prover->views, TUTTI_BOUND_LOWER);
  prover->chance = g_rand_new_with_seed (1);
  prover->breadth = FIRST_BREADTH;
  prover->loses_a_run = TUTTI_ANSWER_UNDECIDED;
  prover->edges = g_new0 (guint8, target->moves.len + 1);
  prover->stops = g_new0 (guint8, target->nodes.len);
  prover->lost_runs = g_new0 (TuttiWalk, target->moves.len + 1);
  for (guint32 view = 0; view < tutti_graph_size (target); view++)
    prover->stops[view] = target->nodes.at[view].final ? FATE_OPEN : FATE_LOST;
  return prover;
}

void
tutti_prover_free (TuttiProver *prover)
{
  for (gsize edge = 0; edge < prover->views->sources.len; edge++)
    tutti_release (prover->lost_runs[edge]);
  g_free (prover->lost_runs);
  g_free (prover->edges);
  g_free (prover->stops);
  tutti_release (prover->starts);
  g_clear_pointer (&prover->part, tutti_graph_free);
  g_rand_free (prover->chance);
  tutti_claims_free (prover->lower);
  tutti_views_free (prover->views);
  g_free (prover);
}

static void
raise_lower_bound (TuttiProver *prover)
{
  guint32 longest = 2 + 2 * g_bit_storage (prover->breadth);

  for (guint32 i = 0;
       i < GUESSES_PER_BREADTH * prover->breadth && tutti_budget_spend (prover->budget, 1); i++)
    tutti_guess_viable (prover->lower, 1 + i % longest, prover->breadth, prover->chance,
                        prover->budget);
  tutti_widen_viable (prover->lower, prover->breadth, prover->budget);
}

static gboolean
is_refuted (TuttiProver *prover, const TuttiWalk *run)
{
  guint32 claim;

  return tutti_follow_run (prover->upper, run, &claim, prover->budget) == TUTTI_ANSWER_NO;
}

static void
note_lost_run (TuttiProver *prover, const TuttiWalk *run)
{
  TuttiWalk *known = &prover->lost_runs[run->at[run->len - 1].edge];

  tutti_release (*known);
  for (gsize i = 0; i < run->len; i++)
    tutti_push (*known, run->at[i]);
  prover->loses_a_run = TUTTI_ANSWER_YES;
}

static void
examine_gap (const TuttiWalk *run, gpointer data)
{
  TuttiProver *prover = data;
  gsize known = prover->lost_runs[run->at[run->len - 1].edge].len;

  if ((known == 0 || known > run->len) && is_refuted (prover, run))
    note_lost_run (prover, run);
}

/* The first loss may lie deeper than any unfolding. A run that fails has one where it first does.
 */
static void
seek_deep_loss (TuttiProver *prover)
{
  TuttiWalk run = { 0 };
  guint32 claim;

  if (tutti_find_failing_run (prover->upper, prover->breadth, &run, prover->budget)
      == TUTTI_ANSWER_NO)
    prover->loses_a_run = TUTTI_ANSWER_NO;

  TuttiWalk served = { .at = run.at, .len = MAX (run.len, 1) - 1 };
  while (served.len > 0 && is_refuted (prover, &served))
    served.len--;

  if (served.len > 0
      && tutti_follow_run (prover->lower, &served, &claim, prover->budget) == TUTTI_ANSWER_YES)
    {
      run.len = served.len + 1;
      tutti_push (prover->starts, claim);
      note_lost_run (prover, &run);
    }
  tutti_release (run);
}

static void
note_offers (TuttiProver *prover, const TuttiGraph *part)
{
  for (guint32 node = 0; node < tutti_graph_size (part); node++)
    {
      guint32 view = tutti_views_find (prover->views, &part->nodes.at[node]);
      TuttiMoves moves = tutti_graph_moves (part, node);

      if (part->nodes.at[node].final)
        prover->stops[view] = FATE_OFFERED;
      for (guint32 i = 0; i < moves.len; i++)
        prover->edges[tutti_views_find_edge (prover->views, view, moves.moves[i].request)] =
            FATE_OFFERED;
    }
}

static void
extend_part (TuttiProver *prover, guint32 size)
{
  TuttiGraph *addition = tutti_unfold_claims (prover->lower, tutti_ids_span (&prover->starts), size,
                                              examine_gap, prover, prover->budget);

  if (addition == NULL)
    return;
  tutti_sound_part_share_stops (addition, prover->groups);
  note_offers (prover, addition);
  tutti_sound_part_absorb (&prover->part, addition);
  tutti_graph_free (addition);
}

static void
decide_wish (TuttiProver *prover, TuttiWish wish, guint8 *fate)
{
  guint32 claim;

  if (*fate != FATE_OPEN || !tutti_budget_spend (prover->budget, 1))
    return;
  if (tutti_reach_wish (prover->lower, wish, prover->breadth, &claim, prover->budget)
      == TUTTI_ANSWER_YES)
    {
      tutti_push (prover->starts, claim);
      *fate = FATE_OFFERED;
    }
  else if (tutti_reach_wish (prover->upper, wish, prover->breadth, &claim, prover->budget)
           == TUTTI_ANSWER_NO)
    *fate = FATE_LOST;
}

static void
decide_wishes (TuttiProver *prover)
{
  const TuttiViews *views = prover->views;

  for (guint32 edge = 0; edge < views->sources.len; edge++)
    decide_wish (prover, (TuttiWish){ views->sources.at[edge], edge }, &prover->edges[edge]);
  for (guint32 view = 0; view < tutti_graph_size (views->target); view++)
    decide_wish (prover, (TuttiWish){ view, TUTTI_NONE }, &prover->stops[view]);
}

static void
simplify_part (TuttiProver *prover)
{
  if (prover->part == NULL || !tutti_budget_spend (prover->budget, 1))
    return;

  TuttiGraph *simpler = tutti_graph_copy (prover->part);
  gboolean done = tutti_graph_minimise (simpler, prover->budget);
  tutti_graph_free (done ? prover->part : simpler);
  if (done)
    prover->part = simpler;
}

gboolean
tutti_prover_play_round (TuttiProver *prover, TuttiBudget *budget)
{
  if (prover->breadth > LAST_BREADTH || !tutti_budget_spend (budget, prover->views->sources.len))
    return FALSE;

  g_autoptr (TuttiClaims) upper = tutti_claims_new (prover->views, TUTTI_BOUND_UPPER);
  gsize n_starts = prover->starts.len;

  prover->budget = budget;
  prover->upper = upper;
  raise_lower_bound (prover);
  tutti_narrow_viable (upper, prover->breadth, budget);
  extend_part (prover, NODES_PER_BREADTH * prover->breadth);
  decide_wishes (prover);
  if (prover->loses_a_run == TUTTI_ANSWER_UNDECIDED && prover->part != NULL)
    seek_deep_loss (prover);
  if (prover->starts.len > n_starts)
    extend_part (prover, 0);
  simplify_part (prover);
  prover->upper = NULL;
  prover->budget = NULL;

  if (!tutti_budget_spend (budget, 1))
    return FALSE;
  prover->breadth *= 2;
  return TRUE;
}

gboolean
tutti_prover_has_settled (const TuttiProver *prover)
{
  return (prover->loses_a_run != TUTTI_ANSWER_UNDECIDED || prover->part == NULL)
         && memchr (prover->edges, FATE_OPEN, prover->views->sources.len) == NULL
         && memchr (prover->stops, FATE_OPEN, prover->views->target->nodes.len) == NULL;
}

const TuttiGraph *
tutti_prover_get_part (const TuttiProver *prover)
{
  return prover->part;
}

TuttiGraph *
tutti_prover_dup_bound (const TuttiProver *prover)
{
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  TuttiGraph *bound = tutti_graph_copy (prover->views->target);

  for (guint32 view = 0; view < tutti_graph_size (bound); view++)
    {
      TuttiNode *at = &bound->nodes.at[view];
      guint32 end = at->first_move;

      for (guint32 edge = at->first_move; edge < at->first_move + at->n_moves; edge++)
        if (prover->edges[edge] != FATE_LOST)
          bound->moves.at[end++] = bound->moves.at[edge];
      at->n_moves = end - at->first_move;
      at->final = prover->stops[view] != FATE_LOST;
    }
  tutti_graph_keep_reachable (bound, NULL, NULL, unlimited);
  tutti_graph_remove_unviable (bound, prover->views->problem, unlimited);
  return bound;
}

/* The reply tells which transition of the target a step takes. */
static TuttiPathStep
name_step (const TuttiViews *views, TuttiWalkStep step)
{
  const TuttiGraph *target = views->target;
  const TuttiMove *move = &target->moves.at[step.edge];
  guint32 environment = target->nodes.at[views->sources.at[step.edge]].environment;
  guint32 exit = tutti_views_get_exits (views, step.edge).ids[step.exit];
  TuttiSpan branches = tutti_problem_get_branches (views->problem, move->request);
  g_auto (TuttiIds) nodes = { 0 };

  for (guint32 i = 0; i < branches.len; i++)
    {
      tutti_graph_list_branch (target, views->problem, move, branches.ids[i], environment, &nodes);
      if (tutti_span_index (tutti_ids_span (&nodes), exit) != TUTTI_NONE)
        return (TuttiPathStep){ branches.ids[i], environment };
    }
  g_assert_not_reached ();
}

GPtrArray *
tutti_prover_list_lost_paths (const TuttiProver *prover)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (const TuttiWalk *run = prover->lost_runs;
       run < prover->lost_runs + prover->views->sources.len; run++)
    if (run->len > 0)
      {
        GArray *path = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));

        for (gsize i = 0; i < run->len; i++)
          {
            TuttiPathStep step = name_step (prover->views, run->at[i]);
            g_array_append_val (path, step);
          }
        g_ptr_array_add (paths, path);
      }
  return paths;
}
