#include "analysis/explain/guide.h"

#include "analysis/explain/target-run.h"
#include "analysis/explain/walk.h"
#include "analysis/lookup.h"

/* At first, the outcomes of devices that lack the wished action count only so near to the end. */
#define LAST_STEPS 8

typedef struct
{
  TuttiSystem *system;
  TuttiController *controller;
  const GArray *run;
  const TuttiIds *route;
  gboolean narrow;
  TuttiBudget *budget;
} Guide;

static gboolean
bears_on_run (const TuttiProblem *problem, guint behavior, const GArray *run)
{
  guint request = tutti_target_run_step (run, run->len - 1).request;

  if (request == TUTTI_NONE)
    return tutti_machine_has_final_state (tutti_behavior (problem, behavior));
  return tutti_span_index (tutti_problem_get_behaviors_with (
                               problem, tutti_problem_get_action (problem, request)),
                           behavior)
         != TUTTI_NONE;
}

static gboolean
is_in_plan (const Guide *guide, guint cue, TuttiSituation *situation, const TuttiStep *step,
            gboolean serves)
{
  const TuttiSolution *solution = tutti_controller_get_solution (guide->controller);
  guint state = guide->route->at[cue];
  TuttiMove move = { tutti_target_run_step (guide->run, cue).request, guide->route->at[cue + 1] };
  g_auto (TuttiSteps) steps = { 0 };

  if (serves && tutti_request (solution->problem, move.request)->reply == NULL)
    return tutti_controller_step_realizes (
        guide->controller, state, situation,
        tutti_system_name_step (guide->system, step, situation, &steps), move, guide->budget);

  TuttiPurpose purpose = tutti_controller_list_next_steps (
      guide->controller, state,
      tutti_target_run_find_offer (solution, state, situation->environment, move), situation,
      &steps, guide->budget);
  for (gsize i = 0; i < steps.list.len && (purpose == TUTTI_PURPOSE_SERVE) == serves; i++)
    if (tutti_device_table_steps_are_alike (tutti_system_get_table (guide->system), step,
                                            &steps.list.at[i]))
      return TRUE;
  return FALSE;
}

static TuttiGuidance
keep_to_route (gpointer data, guint cue, guint state_id, const TuttiStep *step, gboolean serves)
{
  const Guide *guide = data;
  const TuttiProblem *problem = tutti_system_get_problem (guide->system);
  g_autofree TuttiSituation *situation = tutti_situation_new (problem);

  situation->environment = tutti_target_run_step (guide->run, cue).environment;
  tutti_system_spell_out (guide->system, state_id, situation);
  if (!is_in_plan (guide, cue, situation, step, serves))
    return TUTTI_GUIDANCE_AVOID;
  if (guide->narrow && cue + LAST_STEPS < guide->run->len && step->n_members == 1
      && tutti_step_get_reply (step, 0) == TUTTI_NONE
      && !bears_on_run (problem, step->team[0].behavior, guide->run))
    return TUTTI_GUIDANCE_TAKE_ONE_OUTCOME;
  return TUTTI_GUIDANCE_TAKE;
}

static TuttiCounterexample *
play (Guide *guide, gsize most_positions)
{
  g_autoptr (TuttiBlameGame) game = tutti_blame_game_new (
      guide->system, &(TuttiScript){ guide->run, keep_to_route, guide }, NULL);

  return tutti_counterexample_find (game, most_positions, guide->budget);
}

TuttiCounterexample *
tutti_find_guided_counterexample (TuttiSystem *system, TuttiController *controller,
                                  const GArray *run, const TuttiIds *route, TuttiBudget *budget)
{
  Guide guide = { system, controller, run, route, run->len > LAST_STEPS, budget };
  TuttiCounterexample *counterexample = play (&guide, TUTTI_MOST_FREE_POSITIONS);

  if (counterexample == NULL)
    counterexample = tutti_walk_to_standstill (system, controller, run, route, budget);
  guide.narrow = FALSE;
  return counterexample != NULL ? counterexample : play (&guide, G_MAXSIZE);
}
