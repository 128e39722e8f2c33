#include "analysis/explain/walk.h"

#include "analysis/explain/target-run.h"

/* Devices that are still busy after so many steps may be going round in circles. */
#define MOST_STEPS_TO_SETTLE 10000

static void
take_own_step (TuttiCounterexample *walk, const TuttiStep *step)
{
  tutti_trace_append (
      walk->trace, walk->situation,
      tutti_trace_step_make_unrequested (walk->trace->problem, TUTTI_OWNER_CONTROLLER, step, 0, 0));
}

/* Returns: whether it has served @move, which leaves @state */
static gboolean
serve (TuttiCounterexample *walk, TuttiController *controller, guint state, TuttiMove move,
       TuttiBudget *budget)
{
  guint offer =
      tutti_target_run_find_offer (tutti_controller_get_solution (controller), state, 0, move);
  g_auto (TuttiSteps) steps = { 0 };

  for (guint i = 0; i < MOST_STEPS_TO_SETTLE; i++)
    {
      TuttiPurpose purpose = tutti_controller_list_next_steps (controller, state, offer,
                                                               walk->situation, &steps, budget);
      if (steps.list.len == 0)
        break;
      if (purpose == TUTTI_PURPOSE_SERVE)
        {
          tutti_trace_append (
              walk->trace, walk->situation,
              tutti_trace_step_make (walk->trace->problem, move.request, steps.list.at, 0, 0));
          return TRUE;
        }
      take_own_step (walk, steps.list.at);
    }
  return FALSE;
}

/* Returns: whether the devices came to a standstill, and were never ready for @request */
static gboolean
settle (TuttiCounterexample *walk, guint request)
{
  const TuttiProblem *problem = walk->trace->problem;
  g_auto (TuttiSteps) steps = { 0 };

  for (guint i = 0; i < MOST_STEPS_TO_SETTLE; i++)
    {
      tutti_situation_list_steps (walk->situation, problem,
                                  tutti_problem_get_action (problem, request), &steps);
      if (steps.list.len > 0)
        break;
      tutti_situation_list_unrequested (walk->situation, problem, TUTTI_OWNER_CONTROLLER, &steps);
      if (steps.list.len == 0)
        return TRUE;
      take_own_step (walk, steps.list.at);
    }
  return FALSE;
}

TuttiCounterexample *
tutti_walk_to_standstill (TuttiSystem *system, TuttiController *controller, const GArray *run,
                          const TuttiIds *route, TuttiBudget *budget)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  guint last = tutti_target_run_step (run, run->len - 1).request;

  if (last == TUTTI_NONE || route->len != run->len || tutti_problem_expects_replies (problem)
      || tutti_problem_get_model (problem)->environment != NULL)
    return NULL;

  g_autoptr (TuttiBlameGame) game = tutti_blame_game_new (system, &(TuttiScript){ run }, NULL);
  g_autoptr (TuttiCounterexample) walk = tutti_counterexample_new (game);
  for (guint cue = 0; cue + 1 < run->len; cue++)
    if (!serve (walk, controller, route->at[cue],
                (TuttiMove){ tutti_target_run_step (run, cue).request, route->at[cue + 1] },
                budget))
      return NULL;

  walk->got_there = TRUE;
  walk->failure = TUTTI_FAILURE_REQUEST;
  walk->failed_request = last;
  return settle (walk, last) ? g_steal_pointer (&walk) : NULL;
}
