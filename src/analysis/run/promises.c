#include "analysis/run/promises.h"

#include "analysis/run/lookahead.h"

static const TuttiProblem *
get_problem (const TuttiPromises *promises)
{
  return tutti_controller_get_solution (promises->controller)->problem;
}

/* Returns: whether they serve it */
static gboolean
list_planned_steps (const TuttiPromises *promises, const TuttiPromise *promise,
                    TuttiSituation *situation, TuttiSteps *steps)
{
  steps->budget = promises->budget;
  return tutti_controller_list_next_steps (promises->controller, promise->state, promise->offer,
                                           situation, steps, promises->budget)
         == TUTTI_PURPOSE_SERVE;
}

static gboolean
have_same_team (const TuttiStep *a, const TuttiStep *b)
{
  for (guint i = 0; i < a->n_members; i++)
    if (a->team[i].device != b->team[i].device)
      return FALSE;
  return TRUE;
}

static void
add_ends (const TuttiPromise *promise, guint branch, TuttiIds *states)
{
  for (guint i = 0; i < promise->branches.len; i++)
    if (branch == TUTTI_NONE || promise->branches.moves[i].request == branch)
      tutti_push (*states, promise->branches.moves[i].to);
}

/* Fills @steps with all that have the request's action.
 * @branch: the one to follow, or TUTTI_NONE for all
 * Returns: (transfer full) (element-type TuttiIds): for each step, the set of approximation states
 * that the promises which it keeps lead to */
static GArray *
find_open_sets (const TuttiPromises *promises, TuttiSituation *situation, guint branch,
                TuttiSteps *steps)
{
  const TuttiProblem *problem = get_problem (promises);
  GArray *sets = g_array_new (FALSE, TRUE, sizeof (TuttiIds));
  g_auto (TuttiSteps) servings = { 0 };

  steps->budget = promises->budget;
  tutti_situation_list_steps (situation, problem,
                              tutti_problem_get_action (problem, promises->at[0].lead), steps);
  g_array_set_clear_func (sets, (GDestroyNotify) tutti_ids_clear);
  g_array_set_size (sets, (guint) steps->list.len);
  for (const TuttiPromise *promise = promises->at; promise < promises->at + promises->len;
       promise++)
    if (list_planned_steps (promises, promise, situation, &servings))
      for (gsize i = 0, next = 0; i < steps->list.len && next < servings.list.len; i++)
        if (have_same_team (&steps->list.at[i], &servings.list.at[next]))
          {
            add_ends (promise, branch, &g_array_index (sets, TuttiIds, i));
            next++;
          }
  for (guint i = 0; i < sets->len; i++)
    tutti_ids_make_set (&g_array_index (sets, TuttiIds, i));
  return sets;
}

static gboolean
includes (TuttiSpan large, TuttiSpan small)
{
  guint n_found = 0;

  for (guint i = 0; i < large.len && n_found < small.len; i++)
    n_found += large.ids[i] == small.ids[n_found];
  return n_found == small.len;
}

/* Returns: (transfer full): for each set, whether it is not empty and no other has more besides */
static gboolean *
find_greatest (const GArray *sets)
{
  g_autoptr (TuttiInterner) distinct = tutti_interner_new ();
  gboolean *greatest = g_new0 (gboolean, sets->len + 1);

  for (guint i = 0; i < sets->len; i++)
    if (g_array_index (sets, TuttiIds, i).len > 0)
      tutti_interner_add (distinct, g_array_index (sets, TuttiIds, i).at,
                          g_array_index (sets, TuttiIds, i).len);
  for (guint i = 0; i < sets->len; i++)
    {
      TuttiSpan set = tutti_ids_span (&g_array_index (sets, TuttiIds, i));

      greatest[i] = set.len > 0;
      for (guint32 j = 0; j < tutti_interner_count (distinct) && greatest[i]; j++)
        greatest[i] = tutti_interner_get (distinct, j).len <= set.len
                      || !includes (tutti_interner_get (distinct, j), set);
    }
  return greatest;
}

gboolean
tutti_promises_list_next_steps (const TuttiPromises *promises, const TuttiPromise *leader,
                                TuttiSituation *situation, TuttiSteps *steps)
{
  if (!list_planned_steps (promises, leader, situation, steps))
    return TRUE;
  if (promises->len == 1)
    return FALSE;

  g_autoptr (GArray) sets = find_open_sets (promises, situation, TUTTI_NONE, steps);
  g_autofree gboolean *greatest = find_greatest (sets);
  steps->list.len = 0;
  for (guint i = 0; i < sets->len; i++)
    if (greatest[i])
      steps->list.at[steps->list.len++] = steps->list.at[i];
  return FALSE;
}

void
tutti_promises_list_next_states (const TuttiPromises *promises, TuttiSituation *situation,
                                 const TuttiStep *step, guint branch, TuttiIds *states)
{
  g_auto (TuttiSteps) steps = { 0 };

  if (promises->len == 1)
    {
      add_ends (promises->at, branch, states);
      return;
    }

  g_autoptr (GArray) sets = find_open_sets (promises, situation, branch, &steps);
  for (guint i = 0; i < sets->len; i++)
    if (have_same_team (&steps.list.at[i], step))
      tutti_ids_append (states, tutti_ids_span (&g_array_index (sets, TuttiIds, i)));
}

/* Returns: how many approximation states the best serving here leaves open */
static gsize
count_open (const TuttiPromises *promises, TuttiSituation *situation)
{
  g_auto (TuttiSteps) steps = { 0 };
  g_autoptr (GArray) sets = find_open_sets (promises, situation, TUTTI_NONE, &steps);
  gsize most = 0;

  for (guint i = 0; i < sets->len; i++)
    most = MAX (most, g_array_index (sets, TuttiIds, i).len);
  return most;
}

/* Returns: the least that stays open wherever the plan of @leader comes to serve */
static gsize
rate_plan (const TuttiPromises *promises, const TuttiPromise *leader, const TuttiSituation *start)
{
  g_auto (TuttiLookahead) lookahead = tutti_lookahead_make (get_problem (promises), start);
  g_auto (TuttiSteps) steps = { 0 };
  gsize least = G_MAXSIZE;

  while (tutti_lookahead_visit (&lookahead) && tutti_budget_spend (promises->budget, 64))
    if (list_planned_steps (promises, leader, lookahead.situation, &steps))
      {
        gsize n_open = count_open (promises, lookahead.situation);
        least = MIN (least, n_open);
      }
    else if (steps.list.len > 0)
      tutti_lookahead_follow (&lookahead, &steps.list.at[0]);
  return least != G_MAXSIZE ? least : 0;
}

/* A run follows one plan to its end, since the chores of two may undo each other. Of plans that
 * leave as much open, one that needs no chore is best. */
const TuttiPromise *
tutti_promises_pick (const TuttiPromises *promises, TuttiSituation *situation)
{
  const TuttiPromise *best = NULL;
  g_auto (TuttiSteps) steps = { 0 };
  g_auto (TuttiIds) laborious = { 0 };

  for (guint32 i = 0; promises->len > 1 && i < promises->len; i++)
    if (!list_planned_steps (promises, &promises->at[i], situation, &steps))
      tutti_push (laborious, i);
    else if (best == NULL)
      best = &promises->at[i];

  gsize most = best != NULL && laborious.len > 0 ? count_open (promises, situation) : 0;
  for (gsize i = 0; i < laborious.len; i++)
    {
      gsize n_open = rate_plan (promises, &promises->at[laborious.at[i]], situation);

      if (n_open > most)
        best = &promises->at[laborious.at[i]];
      most = MAX (most, n_open);
    }
  return best != NULL ? best : promises->at;
}
