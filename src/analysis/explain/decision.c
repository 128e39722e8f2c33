#include "config.h"

#include "analysis/explain/decision.h"

#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

/* Branches can allow the same runs, and differ only in when they make the user decide. So the
 * search for a run that one of them wholly lacks is kept short. */
#define MOST_VISITS 2000

/* Returns: (transfer full) (nullable): a shortest target run, from the end of @step, that the
 * branch to
 * @keeper grants and the branch to @loser does not: on any route if @whole, else on some */
static GArray *
find_difference (const TuttiSolution *solution, TuttiPathStep step, guint keeper, guint loser,
                 gboolean whole, TuttiBudget *budget)
{
  g_auto (TuttiPairing) pairing = tutti_pairing_make (solution, solution, TUTTI_MATCH_REQUESTS);
  TuttiSpan outcomes = tutti_environments_after (solution->problem, step.request, step.environment);
  GArray *shortest = NULL;

  for (guint i = 0; i < outcomes.len; i++)
    {
      g_autoptr (GPtrArray) runs =
          tutti_pairing_find_runs (&pairing, (TuttiPairedState){ keeper, outcomes.ids[i] },
                                   (TuttiPairedState){ loser, outcomes.ids[i] }, whole, 1,
                                   whole ? MOST_VISITS : G_MAXUINT, budget);

      if (runs->len > 0 && (shortest == NULL || ((GArray *) runs->pdata[0])->len < shortest->len))
        {
          g_clear_pointer (&shortest, g_array_unref);
          shortest = g_ptr_array_steal_index (runs, 0);
        }
    }
  return shortest;
}

GArray *
tutti_commitment_find_run (const TuttiSolution *solution, const TuttiShortestPaths *paths,
                           const TuttiCommitment *commitment, TuttiIds *route, TuttiBudget *budget)
{
  TuttiPathStep step = { commitment->request, commitment->environment };
  g_autoptr (GArray) difference = NULL;
  guint loser = TUTTI_NONE;

  /* The first two branches one way round, then the other way, then both less strictly. */
  for (guint attempt = 0; attempt < 4 && difference == NULL; attempt++)
    {
      guint keeper = g_array_index (commitment->branches, TuttiBranch, attempt % 2).to;

      loser = g_array_index (commitment->branches, TuttiBranch, 1 - attempt % 2).to;
      difference = find_difference (solution, step, keeper, loser, attempt < 2, budget);
    }
  if (difference == NULL)
    return NULL;

  GArray *run = tutti_shortest_paths_find_way (
      paths, (TuttiPairedState){ commitment->state, step.environment }, route);
  g_array_append_val (run, step);
  g_array_append_vals (run, difference->data, difference->len);
  tutti_push (*route, loser);
  return run;
}

/* Returns: another branch at @cue from which the target run is granted, or TUTTI_NONE */
static guint
find_keeper (const TuttiSolution *solution, const GArray *run, const TuttiIds *route, guint cue)
{
  TuttiPathStep step = tutti_target_run_step (run, cue);
  TuttiMoves moves =
      tutti_moves_for (solution->approximation, route->at[cue], step.environment, step.request);

  for (guint i = 0; i < moves.len; i++)
    if (moves.moves[i].to != route->at[cue + 1]
        && tutti_target_run_follow (solution, run, cue + 1, moves.moves[i].to) == run->len)
      return moves.moves[i].to;
  return TUTTI_NONE;
}

/* Names the steps of @run from @first on, as something that a branch keeps. */
static char *
word_option (const TuttiProblem *problem, const GArray *run, guint first)
{
  g_autoptr (GArray) steps = g_array_remove_range (g_array_copy ((GArray *) run), 0, first);
  TuttiPathStep last = tutti_target_run_step (steps, steps->len - 1);
  gboolean stops = last.request == TUTTI_NONE;
  g_autofree char *series = tutti_word_steps (problem, steps, steps->len - (stops ? 1 : 0));
  const char *environment = tutti_environment_name (problem, last.environment);

  if (stops)
    /* Translators: something that the user may do; %s is a series of actions. */
    return steps->len > 1 ? g_strdup_printf (_ ("stopping after “%s”"), series)
                          : g_strdup (_ ("stopping"));
  if (environment != NULL)
    /* Translators: a series of actions, then the state of the environment at the last of them. */
    return g_strdup_printf (_ ("“%s” in “%s”"), series, environment);
  return tutti_word_quote (series);
}

/* Returns: a device that keeps the promise of @wanted but not of @unwanted, or TUTTI_NONE */
static guint
find_device_for (TuttiController *controller, guint state, TuttiSituation *situation,
                 TuttiPathStep step, guint wanted, guint unwanted, TuttiBudget *budget)
{
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;

  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (situation, problem, tutti_problem_get_action (problem, step.request),
                              &steps);
  for (gsize i = 0; i < steps.list.len; i++)
    {
      const TuttiStep *candidate = &steps.list.at[i];

      if ((i == 0 || !tutti_controller_steps_are_alike (controller, candidate - 1, 2, budget))
          && tutti_controller_step_realizes (controller, state, situation, candidate,
                                             (TuttiMove){ step.request, wanted }, budget)
          && !tutti_controller_step_realizes (controller, state, situation, candidate,
                                              (TuttiMove){ step.request, unwanted }, budget))
        return candidate->team[0].device;
    }
  return TUTTI_NONE;
}

static char *
word_decision (const TuttiExplanation *explanation, TuttiController *controller, const GArray *run,
               guint cue, guint state, guint keeper, guint loser, TuttiBudget *budget)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  const TuttiProblem *problem = solution->problem;
  guint serving = explanation->turning_point;
  TuttiPathStep step = tutti_target_run_step (run, cue);
  const char *action = tutti_request (problem, step.request)->action;
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (explanation->scenario, serving);
  g_autoptr (GArray) other_run = find_difference (solution, step, loser, keeper, TRUE, budget);
  g_autofree char *kept = word_option (problem, run, cue + 1);
  g_autofree char *other = other_run != NULL ? word_option (problem, other_run, 0) : NULL;
  guint taken = tutti_trace_step (explanation->scenario, serving)->team[0].device;
  guint better = find_device_for (controller, state, situation, step, keeper, loser, budget);

  if (tutti_target_run_follow (solution, run, cue + 1, loser) == run->len)
    /* Translators: an action, then something that the user may do later. */
    return g_strdup_printf (
        _ ("At “%s”, the controller must act before it knows what the user will "
           "want. Its choices differ in how early the user must then decide on %s."),
        action, kept);
  if (other == NULL || g_str_equal (kept, other))
    /* Translators: an action, then something that the user may do later. */
    return g_strdup_printf (
        _ ("At “%s”, the controller must act before it knows what the user will "
           "want, and only some of its choices keep %s."),
        action, kept);
  if (better == TUTTI_NONE
      || tutti_device_machine (problem, better) == tutti_device_machine (problem, taken))
    /* Translators: an action, then two things that the user may do later. */
    return g_strdup_printf (
        _ ("At “%s”, the controller must act before it knows what the user will "
           "want. One choice keeps %s, and another keeps %s."),
        action, kept, other);
  /* Translators: an action; a device and what the user may then do later; the same again. */
  return g_strdup_printf (_ ("“%s” must go to a device before it is known what the user will want. "
                             "Giving it to %s keeps %s, and giving it to %s keeps %s."),
                          action, tutti_device_machine (problem, better)->name, kept,
                          tutti_device_machine (problem, taken)->name, other);
}

void
tutti_narrate_decision (TuttiExplanation *explanation, TuttiController *controller,
                        const GArray *run, const TuttiIds *route, guint step, TuttiBudget *budget)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  guint cue = step != TUTTI_NONE ? step + 1 : (guint) route->len - 1;
  guint keeper = TUTTI_NONE;

  while (keeper == TUTTI_NONE && cue > 0)
    keeper = find_keeper (solution, run, route, --cue);

  guint serving = tutti_trace_find_serving (explanation->scenario, cue);
  if (keeper == TUTTI_NONE || serving == TUTTI_NONE)
    return;

  const TuttiTraceStep *event = tutti_trace_step (explanation->scenario, serving);
  const TuttiMachine *machine = tutti_device_machine (solution->problem, event->team[0].device);

  explanation->cause = TUTTI_CAUSE_EARLY_CHOICE;
  explanation->turning_point = serving;
  g_free (explanation->text);
  explanation->text = word_decision (explanation, controller, run, cue, route->at[cue], keeper,
                                     route->at[cue + 1], budget);
  g_clear_pointer (&explanation->gist, g_free);
  tutti_blame (explanation->culprits,
               TUTTI_PLACE_TRANSITION (machine->id, event->team[0].transition));
}
