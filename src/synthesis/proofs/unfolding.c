#include "synthesis/proofs/unfolding.h"

#include "game/rewrite.h"

#include <string.h>

/* A node of the part beyond the claims, with a belief that lies within its claim's set. */
typedef struct
{
  guint32 claim;
  guint32 previous; /* TUTTI_NONE for a root */
  TuttiWalkStep step;
} Visit;

typedef struct
{
  const TuttiClaims *claims;
  const TuttiViews *views;
  TuttiBudget *budget;
  gsize most_visits;
  TuttiGraph *part; /* the claims' nodes, and then those of the visits */
  TUTTI_VECTOR (Visit) visits;
  TuttiInterner *keys; /* by visit: its belief, its claim and the edge that leads there */

  guint64 *belief, **reached; /* scratch, like the rest */
  const guint64 **goals;
  guint32 *successors;
  TuttiIds key, nodes;
  TuttiWalk run;
} Unfolder;

static void
clear_unfolder (Unfolder *unfolder)
{
  g_clear_pointer (&unfolder->part, tutti_graph_free);
  tutti_release (unfolder->visits);
  tutti_interner_free (unfolder->keys);
  g_free (unfolder->belief);
  for (guint32 exit = 0; exit < unfolder->views->most_exits; exit++)
    g_free (unfolder->reached[exit]);
  g_free ((gpointer) unfolder->reached);
  g_free ((gpointer) unfolder->goals);
  g_free (unfolder->successors);
  tutti_release (unfolder->key);
  tutti_release (unfolder->nodes);
  tutti_release (unfolder->run);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Unfolder, clear_unfolder)

/* Returns: the node of the visit, or that of its claim once the part is large enough */
static guint32
reach (Unfolder *unfolder, Visit visit, const guint64 *belief)
{
  const TuttiViewSets *view = &unfolder->views->at[unfolder->claims->list.at[visit.claim].view];
  const TuttiNode *at = &unfolder->claims->graph->nodes.at[visit.claim];
  TuttiIds *key = &unfolder->key;

  key->len = 0;
  for (guint32 i = 0; i < 2 * view->width; i++)
    tutti_push (*key, (guint32) (belief[i / 2] >> i % 2 * 32));
  tutti_push (*key, visit.claim);
  /* A gap may be a loss after one request, and only an early decision after another. */
  tutti_push (*key, visit.step.edge);

  guint32 known = tutti_interner_find (unfolder->keys, key->at, key->len);
  if (known != TUTTI_NONE)
    return (guint32) unfolder->claims->list.len + known;
  if (unfolder->visits.len >= unfolder->most_visits)
    return visit.claim;

  tutti_interner_add (unfolder->keys, key->at, key->len);
  tutti_push (unfolder->visits, visit);
  return tutti_graph_add_node (unfolder->part, at->origin, at->environment,
                               tutti_set_includes (view->finals, belief, view->width));
}

static void
recall_belief (Unfolder *unfolder, guint32 visit)
{
  TuttiSpan key = tutti_interner_get (unfolder->keys, visit);

  for (gsize i = 0; i < (key.len - 2) / 2; i++)
    unfolder->belief[i] = (guint64) key.ids[2 * i + 1] << 32 | key.ids[2 * i];
}

/* Picks a viable claim for one exit after another. Returns: FALSE if one has none that is safe */
static gboolean
choose_successors (Unfolder *unfolder, guint32 edge)
{
  TuttiSpan exits = tutti_views_get_exits (unfolder->views, edge);

  for (guint32 exit = 0; exit < exits.len; exit++)
    unfolder->goals[exit] = unfolder->views->at[exits.ids[exit]].all;
  gboolean safe = tutti_views_is_safe (unfolder->views, edge, unfolder->goals, unfolder->belief);

  for (guint32 exit = 0; safe && exit < exits.len; exit++)
    {
      const TuttiIds *viable = &unfolder->claims->viable.of_view[exits.ids[exit]];

      safe = FALSE;
      for (gsize i = 0; !safe && i < viable->len; i++)
        {
          unfolder->successors[exit] = viable->at[i];
          unfolder->goals[exit] = tutti_claims_get_set (unfolder->claims, viable->at[i]);
          safe = tutti_views_is_safe (unfolder->views, edge, unfolder->goals, unfolder->belief);
          tutti_budget_spend (unfolder->budget, 4);
        }
    }
  return safe;
}

static void
add_move (Unfolder *unfolder, guint32 visit, guint32 edge)
{
  const TuttiViews *views = unfolder->views;
  guint32 n_exits = tutti_views_get_exits (views, edge).len;

  for (guint32 exit = 0; exit < n_exits; exit++)
    {
      unfolder->goals[exit] = tutti_claims_get_set (unfolder->claims, unfolder->successors[exit]);
      memset (unfolder->reached[exit], 0, views->widest * sizeof (guint64));
    }
  tutti_views_advance (views, edge, unfolder->goals, unfolder->belief, unfolder->reached);

  unfolder->nodes.len = 0;
  for (guint32 exit = 0; exit < n_exits; exit++)
    tutti_push (unfolder->nodes,
                reach (unfolder, (Visit){ unfolder->successors[exit], visit, { edge, exit } },
                       unfolder->reached[exit]));
  tutti_push (unfolder->part->moves,
              (TuttiMove){ views->target->moves.at[edge].request,
                           tutti_graph_join (unfolder->part, &unfolder->nodes) });
  tutti_budget_spend (
      unfolder->budget,
      32 + 4 * tutti_set_count (unfolder->belief, views->at[views->sources.at[edge]].width));
}

static const TuttiWalk *
trace_back (Unfolder *unfolder, guint32 visit, guint32 edge)
{
  const Visit *visits = unfolder->visits.at;
  TuttiWalk *run = &unfolder->run;
  gsize length = 1;

  for (guint32 at = visit; visits[at].previous != TUTTI_NONE; at = visits[at].previous)
    length++;
  run->len = 0;
  tutti_reserve (*run, length);
  run->len = length;
  run->at[--length] = (TuttiWalkStep){ edge, 0 };
  for (guint32 at = visit; visits[at].previous != TUTTI_NONE; at = visits[at].previous)
    run->at[--length] = visits[at].step;
  return run;
}

/* The claim's own moves keep the node viable. */
static void
add_moves (Unfolder *unfolder, guint32 visit, TuttiGapFunc on_gap, gpointer data)
{
  const TuttiClaims *claims = unfolder->claims;
  const TuttiGraph *target = unfolder->views->target;
  guint32 claim = unfolder->visits.at[visit].claim;
  const TuttiNode *at = &target->nodes.at[claims->list.at[claim].view];

  recall_belief (unfolder, visit);
  for (guint32 edge = at->first_move; edge < at->first_move + at->n_moves; edge++)
    {
      TuttiMoves own =
          tutti_graph_find_moves (claims->graph, claim, target->moves.at[edge].request);

      if (own.len > 0)
        tutti_claims_list_successors (claims, edge, own.moves, unfolder->successors);
      if (own.len > 0 || choose_successors (unfolder, edge))
        add_move (unfolder, visit, edge);
      else
        on_gap (trace_back (unfolder, visit, edge), data);
    }
}

static guint32
find_start (const TuttiClaims *claims, TuttiSpan candidates, guint32 view)
{
  for (const guint32 *claim = candidates.ids; claim < candidates.ids + candidates.len; claim++)
    if (claims->list.at[*claim].view == view && tutti_claims_holds_at_start (claims, *claim))
      return *claim;
  return TUTTI_NONE;
}

static gboolean
add_roots (Unfolder *unfolder, TuttiSpan starts)
{
  const TuttiClaims *claims = unfolder->claims;
  TuttiSpan roots = tutti_graph_roots (unfolder->views->target);

  for (const guint32 *view = roots.ids; view < roots.ids + roots.len; view++)
    {
      guint32 claim = find_start (claims, tutti_ids_span (&claims->viable.of_view[*view]), *view);
      if (claim == TUTTI_NONE)
        claim = find_start (claims, starts, *view);
      if (claim == TUTTI_NONE)
        return FALSE;
      tutti_push (unfolder->nodes,
                  reach (unfolder, (Visit){ claim, TUTTI_NONE }, unfolder->views->at[*view].first));
    }
  unfolder->part->root = tutti_graph_join (unfolder->part, &unfolder->nodes);
  return TRUE;
}

static void
adopt_moves (Unfolder *unfolder, guint32 claim)
{
  TuttiMoves moves = tutti_graph_moves (unfolder->claims->graph, claim);

  for (guint32 i = 0; i < moves.len; i++)
    tutti_push (unfolder->part->moves, moves.moves[i]);
}

static void
explore (Unfolder *unfolder, guint32 visit, TuttiSpan starts, TuttiGapFunc on_gap, gpointer data)
{
  const TuttiClaims *claims = unfolder->claims;
  Visit at = unfolder->visits.at[visit];
  gsize first_move = unfolder->part->moves.len;

  if (tutti_budget_spend (unfolder->budget, 1))
    add_moves (unfolder, visit, on_gap, data);
  else
    adopt_moves (unfolder, at.claim);

  for (guint32 i = 0; at.previous == TUTTI_NONE && i < starts.len; i++)
    if (claims->list.at[starts.ids[i]].view == claims->list.at[at.claim].view)
      adopt_moves (unfolder, starts.ids[i]);
  tutti_graph_seal (unfolder->part, (guint32) claims->list.len + visit, first_move);
}

TuttiGraph *
tutti_unfold_claims (const TuttiClaims *lower, TuttiSpan starts, guint32 size, TuttiGapFunc on_gap,
                     gpointer data, TuttiBudget *budget)
{
  const TuttiViews *views = lower->views;
  g_auto (Unfolder) unfolder = {
    .claims = lower,
    .views = views,
    .budget = budget,
    .most_visits = size + tutti_graph_roots (views->target).len,
    .part = tutti_graph_copy (lower->graph),
    .keys = tutti_interner_new (),
    .belief = g_new (guint64, views->widest),
    .reached = g_new (guint64 *, views->most_exits),
    .goals = g_new (const guint64 *, views->most_exits),
    .successors = g_new (guint32, views->most_exits),
  };

  for (guint32 exit = 0; exit < views->most_exits; exit++)
    unfolder.reached[exit] = g_new (guint64, views->widest);
  if (!add_roots (&unfolder, starts))
    return NULL;

  for (guint32 visit = 0; visit < unfolder.visits.len; visit++)
    explore (&unfolder, visit, starts, on_gap, data);

  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  tutti_graph_keep_reachable (unfolder.part, NULL, NULL, unlimited);
  tutti_budget_spend (budget, lower->list.len + 8 * unfolder.part->moves.len);
  return g_steal_pointer (&unfolder.part);
}
