#include "synthesis/report/lost-paths.h"

#include "base/assert.h"
#include "synthesis/report/runs.h"
#include "synthesis/report/totality.h"

/* From here on, each time the search has doubled, it asks whether anything is left to find. */
#define FIRST_CHECK 16

typedef struct
{
  guint32 previous;
  TuttiPathStep step;
} Arrival;

typedef struct
{
  const TuttiProblem *problem;
  TuttiBounds bounds;
  TuttiInterner
      *places; /* a count, so many nodes of the lower bound, and those of the upper if it differs */
  TUTTI_VECTOR (Arrival) arrivals;
  TuttiIds here, there;
} Search;

static void
clear_search (Search *search)
{
  tutti_interner_free (search->places);
  tutti_release (search->arrivals);
  tutti_release (search->here);
  tutti_release (search->there);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, clear_search)

static GArray *
trace_back (const Search *search, guint32 place, TuttiPathStep last)
{
  guint length = 1;

  for (guint32 at = place; search->arrivals.at[at].previous != TUTTI_NONE;
       at = search->arrivals.at[at].previous)
    length++;

  GArray *path = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (TuttiPathStep)), length);
  g_array_index (path, TuttiPathStep, --length) = last;
  for (guint32 at = place; search->arrivals.at[at].previous != TUTTI_NONE;
       at = search->arrivals.at[at].previous)
    g_array_index (path, TuttiPathStep, --length) = search->arrivals.at[at].step;
  return path;
}

static void
advance (Search *search, Arrival arrival, TuttiSpan lower, TuttiSpan upper)
{
  guint32 request = arrival.step.request;
  TuttiSpan outcomes =
      tutti_environments_after (search->problem, request, arrival.step.environment);
  TuttiIds *there = &search->there;

  for (guint32 i = 0; i < outcomes.len; i++)
    {
      there->len = 0;
      tutti_push (*there, 0);
      tutti_nodes_follow (search->bounds.lower, lower, request, outcomes.ids[i], there);
      there->at[0] = (guint32) there->len - 1;
      if (there->at[0] == 0)
        return;
      if (search->bounds.upper != search->bounds.lower)
        tutti_nodes_follow (search->bounds.upper, upper, request, outcomes.ids[i], there);
      if (tutti_interner_add (search->places, there->at, there->len) == search->arrivals.len)
        tutti_push (search->arrivals, arrival);
    }
}

/* Returns: the steps taken */
static gsize
explore (Search *search, guint32 place, GPtrArray *paths)
{
  TuttiIds *here = &search->here;

  here->len = 0;
  tutti_ids_append (here, tutti_interner_get (search->places, place));
  TuttiSpan lower = { here->at + 1, here->at[0] };
  TuttiSpan upper = { lower.ids + lower.len, (guint32) here->len - lower.len - 1 };
  if (search->bounds.upper == search->bounds.lower)
    upper = lower;

  const TuttiNode *at = &search->bounds.lower->nodes.at[lower.ids[0]];
  TuttiSpan requests = tutti_problem_get_requests (search->problem, at->origin);
  for (guint32 i = 0; i < requests.len && paths->len < TUTTI_MAX_LISTED; i++)
    {
      TuttiPathStep step = { requests.ids[i], at->environment };
      if (tutti_nodes_offer (search->bounds.upper, upper, step.request))
        advance (search, (Arrival){ place, step }, lower, upper);
      else if (tutti_problem_is_enabled (search->problem, step.request, step.environment))
        g_ptr_array_add (paths, trace_back (search, place, step));
    }
  return 1 + 4 * here->len * requests.len;
}

static gboolean
may_lose_a_step (const TuttiSolution *solution)
{
  for (guint i = 0; i < tutti_problem_get_target (solution->problem)->transitions->len; i++)
    if (solution->transitions[i] != TUTTI_STATUS_KEPT
        && solution->transitions[i] != TUTTI_STATUS_UNREACHABLE)
      return TRUE;
  return FALSE;
}

gboolean
tutti_report_lost_paths (TuttiSolution *solution, TuttiBounds bounds, TuttiBudget *budget)
{
  if (bounds.upper == NULL || !may_lose_a_step (solution))
    return TRUE;

  g_auto (Search)
      search = { .problem = solution->problem, .bounds = bounds, .places = tutti_interner_new () };
  TuttiSpan roots = tutti_graph_roots (bounds.lower);

  for (guint32 i = 0; i < roots.len; i++)
    {
      /* Every graph numbers its roots alike. */
      const guint32 words[] = { 1, roots.ids[i], roots.ids[i] };

      tutti_invariant (bounds.lower->nodes.at[words[1]].environment
                       == bounds.upper->nodes.at[words[2]].environment);
      tutti_interner_add (search.places, words, bounds.upper == bounds.lower ? 2 : 3);
      tutti_push (search.arrivals, (Arrival){ TUTTI_NONE });
    }
  for (guint32 place = 0, next_check = FIRST_CHECK;
       place < search.arrivals.len && solution->lost_paths->len < TUTTI_MAX_LISTED; place++)
    {
      if (place == next_check && bounds.upper == bounds.lower)
        {
          if (tutti_sets_are_total (bounds.lower, solution->problem, search.places, place, 1,
                                    budget))
            return TRUE;
          next_check *= 2;
        }
      if (!tutti_budget_spend (budget, explore (&search, place, solution->lost_paths)))
        return FALSE;
    }
  return TRUE;
}
