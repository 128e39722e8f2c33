#include "synthesis/report/statuses.h"

#include "base/assert.h"

enum
{
  SOMEWHERE_OFFERED = 1 << 0,
  SOMEWHERE_MISSING = 1 << 1,
};

/* Flags for each request, and for stopping in each target state. */
typedef struct
{
  guint8 *requests;
  guint8 *stops;
} Coverage;

static void
clear_coverage (Coverage *coverage)
{
  g_free (coverage->requests);
  g_free (coverage->stops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Coverage, clear_coverage)

static gboolean
measure_coverage (Coverage *coverage, const TuttiGraph *graph, const TuttiProblem *problem,
                  TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  guint8 *flags = g_new0 (guint8, target->transitions->len + 1);

  *coverage = (Coverage){ flags, g_new0 (guint8, target->states->len) };
  for (guint32 node = 0; graph != NULL && node < tutti_graph_size (graph); node++)
    {
      const TuttiNode *at = &graph->nodes.at[node];
      TuttiSpan requests = tutti_problem_get_requests (problem, at->origin);
      TuttiMoves moves = tutti_graph_moves (graph, node);

      coverage->stops[at->origin] |= at->final ? SOMEWHERE_OFFERED : SOMEWHERE_MISSING;
      for (guint32 i = 0, j = 0; i < requests.len; i++)
        {
          guint32 request = requests.ids[i];
          if (flags[request] == (SOMEWHERE_OFFERED | SOMEWHERE_MISSING))
            continue;
          while (j < moves.len && moves.moves[j].request < request)
            j++;
          if (j < moves.len && moves.moves[j].request == request)
            flags[request] |= SOMEWHERE_OFFERED;
          else if (!(flags[request] & SOMEWHERE_MISSING)
                   && tutti_problem_is_enabled (problem, request, at->environment))
            flags[request] |= SOMEWHERE_MISSING;
        }
      if (node % 64 == 0 && !tutti_budget_spend (budget, 64 * (gsize) (1 + requests.len)))
        return FALSE;
    }
  return TRUE;
}

static TuttiStatus
judge (guint8 wished, guint8 found, TuttiBounds bounds)
{
  if (bounds.target == NULL)
    return TUTTI_STATUS_UNDECIDED;
  tutti_invariant (wished & SOMEWHERE_OFFERED || !(found & SOMEWHERE_OFFERED));
  if (!(wished & SOMEWHERE_OFFERED))
    return TUTTI_STATUS_UNREACHABLE;
  if (!(found & SOMEWHERE_OFFERED))
    return TUTTI_STATUS_LOST;
  if (bounds.lower != bounds.upper)
    return TUTTI_STATUS_UNDECIDED;
  return found & SOMEWHERE_MISSING ? TUTTI_STATUS_PARTIAL : TUTTI_STATUS_KEPT;
}

static gboolean
is_a_loss (TuttiStatus status)
{
  return status == TUTTI_STATUS_LOST || status == TUTTI_STATUS_PARTIAL;
}

/* In minimal form, an approximation that simulates the target lacks nothing at any node. */
gboolean
tutti_report_statuses (TuttiSolution *solution, TuttiBounds bounds, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  g_auto (Coverage) wished = { 0 };
  g_auto (Coverage) found = { 0 };
  gboolean exact = TRUE;

  if (!measure_coverage (&wished, bounds.target, solution->problem, budget)
      || !measure_coverage (&found, bounds.upper, solution->problem, budget))
    return FALSE;

  solution->transitions = g_new (TuttiStatus, target->transitions->len + 1);
  for (guint i = 0; i < target->transitions->len; i++)
    {
      solution->transitions[i] = judge (wished.requests[i], found.requests[i], bounds);
      exact = exact && !is_a_loss (solution->transitions[i]);
    }

  solution->stops = g_new (TuttiStatus, target->states->len);
  for (guint i = 0; i < target->states->len; i++)
    {
      solution->stops[i] = judge (wished.stops[i], found.stops[i], bounds);
      exact = exact && !is_a_loss (solution->stops[i]);
    }

  if (bounds.lower != bounds.upper)
    solution->verdict = TUTTI_VERDICT_UNDECIDED;
  else if (exact)
    solution->verdict = TUTTI_VERDICT_EXACT;
  else
    solution->verdict = bounds.lower->moves.len > 0 ? TUTTI_VERDICT_PARTIAL : TUTTI_VERDICT_EMPTY;
  return TRUE;
}

static gboolean
has_a_loss (const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  gboolean found = solution->lost_paths->len > 0;

  for (guint i = 0; i < target->transitions->len; i++)
    found = found || is_a_loss (solution->transitions[i]);
  for (guint i = 0; i < target->states->len; i++)
    found = found || is_a_loss (solution->stops[i]);
  return found;
}

/* The optimal approximation offers all that the part does. At the end of a lost path, it has a node
 * that lacks the last step. */
void
tutti_report_conclusions (TuttiSolution *solution, TuttiBounds bounds, gboolean inexact)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  g_auto (Coverage) offered = { 0 };

  measure_coverage (&offered, bounds.lower, solution->problem, unlimited);
  for (guint i = 0; i < target->transitions->len; i++)
    offered.requests[i] &= SOMEWHERE_OFFERED;
  for (guint i = 0; i < target->states->len; i++)
    offered.stops[i] &= SOMEWHERE_OFFERED;
  solution->offered_transitions = g_steal_pointer (&offered.requests);
  solution->offered_stops = g_steal_pointer (&offered.stops);

  for (guint i = 0; i < solution->lost_paths->len; i++)
    {
      const GArray *path = solution->lost_paths->pdata[i];
      guint32 last = g_array_index (path, TuttiPathStep, path->len - 1).request;

      if (solution->offered_transitions[last])
        solution->transitions[last] = TUTTI_STATUS_PARTIAL;
    }

  if (bounds.upper == NULL || !(inexact || has_a_loss (solution)))
    return;
  if (bounds.lower->moves.len > 0)
    solution->verdict = TUTTI_VERDICT_PARTIAL;
  else if (bounds.upper->moves.len == 0)
    solution->verdict = TUTTI_VERDICT_EMPTY;
}
