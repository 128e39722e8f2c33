#include "config.h"

#include "analysis/explain/explain.h"

#include "analysis/explain/decision.h"
#include "analysis/explain/guide.h"
#include "analysis/explain/narrate.h"
#include "analysis/explain/obstacle.h"
#include "analysis/findings/findings.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "base/error.h"
#include "reduce/reduce.h"

#include <glib/gi18n.h>

/* So far behind a lost request, a loss only points to it. A scenario for each would be quadratic.
 */
#define FAR_BEHIND 100

struct _TuttiExplainer
{
  TuttiSolution *solution;

  TuttiDeviceTable *devices;
  TuttiSystem *system;
  TuttiShortestPaths *paths; /* these three are made when first needed */
  TuttiController *controller;
  TuttiFindings *findings;
  guint finding;             /* the one asked about last, since the next is likely to follow it */
  TuttiExplanation *barrier; /* nullable: of the lost request that was pointed to last */
};

TuttiExplainer *
tutti_explainer_new (const TuttiSolution *solution)
{
  g_return_val_if_fail (solution != NULL, NULL);

  TuttiExplainer *explainer = g_new0 (TuttiExplainer, 1);
  explainer->solution = tutti_solution_ref (solution);

  explainer->devices = tutti_reduce_devices (solution->problem, TUTTI_REDUCE_COPIES, NULL);
  explainer->system = tutti_system_new (explainer->devices, NULL);
  return explainer;
}

void
tutti_explainer_free (TuttiExplainer *explainer)
{
  g_clear_pointer (&explainer->barrier, tutti_explanation_unref);
  g_clear_pointer (&explainer->findings, tutti_findings_unref);
  g_clear_pointer (&explainer->controller, tutti_controller_free);
  g_clear_pointer (&explainer->paths, tutti_shortest_paths_free);
  tutti_system_free (explainer->system);
  tutti_device_table_free (explainer->devices);

  tutti_solution_unref (explainer->solution);
  g_free (explainer);
}

static TuttiController *
get_controller (TuttiExplainer *explainer)
{
  if (explainer->controller == NULL)
    explainer->controller = tutti_controller_new (explainer->solution);
  return explainer->controller;
}

/* Returns: (transfer full) (nullable): how the target run fails whatever the controller does */
static TuttiCounterexample *
find_free_counterexample (TuttiExplainer *explainer, const GArray *run, TuttiBudget *budget)
{
  g_autoptr (TuttiBlameGame) game =
      tutti_blame_game_new (explainer->system, &(TuttiScript){ run }, NULL);
  TuttiCounterexample *counterexample =
      tutti_counterexample_find (game, TUTTI_MOST_FREE_POSITIONS, budget);

  if (counterexample == NULL && tutti_blame_game_covers_script (game)
      && !tutti_blame_game_is_complete (game))
    return tutti_counterexample_find (game, G_MAXSIZE, budget);
  return counterexample;
}

/* For a target run that the approximation follows up to its last step. */
static TuttiExplanation *
explain_last_step (TuttiExplainer *explainer, const GArray *run, TuttiBudget *budget)
{
  gboolean avoidable = tutti_target_run_follow (explainer->solution, run, 0, 0) == run->len;
  g_autoptr (TuttiCounterexample) counterexample =
      avoidable ? NULL : find_free_counterexample (explainer, run, budget);
  g_auto (TuttiIds) route = { 0 };

  tutti_push (route, 0);
  tutti_target_run_extend_route (explainer->solution, run, &route);
  if (counterexample == NULL)
    counterexample = tutti_find_guided_counterexample (
        explainer->system, get_controller (explainer), run, &route, budget);
  if (counterexample == NULL)
    return NULL;

  TuttiExplanation *explanation = tutti_narrate (counterexample, run);
  if (avoidable)
    tutti_narrate_decision (explanation, get_controller (explainer), run, &route, TUTTI_NONE,
                            budget);
  return explanation;
}

/* Takes @lead. To stay within two sentences, only the gist follows it. */
static void
introduce (TuttiExplanation *explanation, char *lead)
{
  g_autofree char *text = explanation->text;

  explanation->text =
      tutti_word_sentences (lead, g_strdup (explanation->gist != NULL ? explanation->gist : text));
}

static char *
word_never_reached (const char *behind)
{
  return g_strdup_printf (_ ("It is never reached: the way to it already fails at “%s”."), behind);
}

/* For a target run of which the approximation follows only the first @n_followed steps. If the
 * devices can get to its end, the obstacle there is the cause of both losses. */
static TuttiExplanation *
explain_cut_off (TuttiExplainer *explainer, const GArray *run, guint n_followed,
                 TuttiBudget *budget)
{
  const TuttiProblem *problem = explainer->solution->problem;
  g_autoptr (TuttiCounterexample) counterexample =
      find_free_counterexample (explainer, run, budget);
  g_autoptr (GArray) start = g_array_set_size (g_array_copy ((GArray *) run), n_followed + 1);
  gboolean direct = counterexample != NULL && counterexample->got_there;
  TuttiExplanation *explanation =
      direct ? tutti_narrate (counterexample, run) : explain_last_step (explainer, start, budget);

  if (explanation != NULL)
    explanation->behind = tutti_target_run_step (run, n_followed).request;
  if (explanation == NULL || direct)
    return explanation;

  guint request = tutti_target_run_step (run, run->len - 1).request;
  const char *behind = tutti_request (problem, explanation->behind)->action;
  if (request != TUTTI_NONE && tutti_request (problem, request)->action != behind
      && tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, request)).len
             == 0)
    {
      g_free (explanation->text);
      explanation->cause = TUTTI_CAUSE_NO_DEVICE;
      explanation->text = g_strdup_printf (
          _ ("No device can ever do “%s”. The way to it also fails earlier, at “%s”."),
          tutti_request (problem, request)->action, behind);
    }
  else
    introduce (explanation, word_never_reached (behind));
  return explanation;
}

static TuttiExplanation *
explain_run (TuttiExplainer *explainer, const GArray *run, TuttiBudget *budget)
{
  const TuttiSolution *solution = explainer->solution;

  if (run == NULL)
    return NULL;

  guint n_followed = tutti_target_run_follow (explainer->solution, run, 0, 0);
  if (n_followed + 1 >= run->len)
    return explain_last_step (explainer, run, budget);
  if (solution->limit == TUTTI_LIMIT_NONE
      || solution->transitions[tutti_target_run_step (run, n_followed).request]
             == TUTTI_STATUS_LOST)
    return explain_cut_off (explainer, run, n_followed, budget);

  /* That a sound part leaves the run earlier proves nothing. */
  g_autoptr (TuttiCounterexample) counterexample =
      find_free_counterexample (explainer, run, budget);
  return counterexample != NULL ? tutti_narrate (counterexample, run) : NULL;
}

/* A sound part also lacks a request where that is no loss, so only its lost paths show one.
 * Returns: (transfer none) (nullable) */
static const GArray *
find_proved_path (const TuttiSolution *solution, guint request)
{
  for (guint path = 0; solution->limit != TUTTI_LIMIT_NONE && path < solution->lost_paths->len;
       path++)
    {
      const GArray *run = solution->lost_paths->pdata[path];
      if (tutti_target_run_step (run, run->len - 1).request == request)
        return run;
    }
  return NULL;
}

static TuttiExplanation *
explain_gap (TuttiExplainer *explainer, guint state, guint request, TuttiBudget *budget)
{
  g_autoptr (GArray) run = tutti_shortest_paths_find_run (explainer->paths, state, request, budget);

  return explain_run (explainer, run, budget);
}

static TuttiExplanation *
explain_far_gap (TuttiExplainer *explainer, guint state, guint request, TuttiBudget *budget)
{
  const TuttiProblem *problem = explainer->solution->problem;
  guint behind = tutti_shortest_paths_find_barrier (explainer->paths, state, FAR_BEHIND);

  if (behind == TUTTI_NONE)
    return explain_gap (explainer, state, request, budget);
  if (explainer->barrier == NULL || explainer->barrier->loss.index != behind)
    {
      g_clear_pointer (&explainer->barrier, tutti_explanation_unref);
      explainer->barrier =
          explain_gap (explainer, tutti_request (problem, behind)->from, behind, budget);
      if (explainer->barrier == NULL)
        return NULL;
      explainer->barrier->loss.index = behind;
    }

  const TuttiExplanation *barrier = explainer->barrier;
  TuttiExplanation *explanation = g_atomic_rc_box_new (TuttiExplanation);
  *explanation = (TuttiExplanation){
    .cause = barrier->cause,
    .text = g_strdup (barrier->text),
    .gist = g_strdup (barrier->gist),
    .behind = behind,
    .scenario = tutti_trace_new (problem),
    .turning_point = TUTTI_NONE,
    .failure = barrier->failure,
    .failed_request = barrier->failed_request,
    .ending = g_strdup (barrier->ending),
    .culprits = g_array_copy (barrier->culprits),
  };
  introduce (explanation, word_never_reached (tutti_request (problem, behind)->action));
  return explanation;
}

static TuttiExplanation *
explain_commitment (TuttiExplainer *explainer, const TuttiCommitment *commitment,
                    TuttiBudget *budget)
{
  g_auto (TuttiIds) route = { 0 };
  g_autoptr (GArray) run =
      tutti_commitment_find_run (explainer->solution, explainer->paths, commitment, &route, budget);

  if (run == NULL)
    return NULL;

  guint decision = (guint) route.len - 2;
  tutti_target_run_extend_route (explainer->solution, run, &route);
  g_autoptr (TuttiCounterexample) counterexample = tutti_find_guided_counterexample (
      explainer->system, get_controller (explainer), run, &route, budget);
  if (counterexample == NULL)
    return NULL;

  TuttiExplanation *explanation = tutti_narrate (counterexample, run);
  tutti_narrate_decision (explanation, get_controller (explainer), run, &route, decision, budget);
  return explanation;
}

/* @n_enabled: (out): how many requests the user may begin with
 * Returns: the first of them, or TUTTI_NONE */
static guint
find_first_request (const TuttiProblem *problem, guint *n_enabled)
{
  TuttiSpan requests =
      tutti_problem_get_requests (problem, tutti_problem_get_target (problem)->initial);
  TuttiSpan environments = tutti_problem_get_first_environments (problem);
  g_auto (TuttiIds) leads = { 0 };
  guint first = TUTTI_NONE;

  for (guint i = 0; i < requests.len; i++)
    for (guint j = 0; j < environments.len; j++)
      if (tutti_problem_is_enabled (problem, requests.ids[i], environments.ids[j]))
        {
          first = MIN (first, requests.ids[i]);
          tutti_push (leads, tutti_problem_get_lead (problem, requests.ids[i]));
        }
  tutti_ids_make_set (&leads);
  *n_enabled = (guint) leads.len;
  return first;
}

/* One first request stands for all. */
static TuttiExplanation *
explain_everything (TuttiExplainer *explainer, TuttiBudget *budget)
{
  const TuttiProblem *problem = explainer->solution->problem;
  guint initial = tutti_problem_get_target (problem)->initial;
  guint n_enabled = 0;
  guint first = find_first_request (problem, &n_enabled);

  TuttiExplanation *explanation = explain_gap (explainer, initial, first, budget);
  if (explanation == NULL || first == TUTTI_NONE)
    return explanation;

  /* A failing essential first request takes all the others with it, and the text says so. */
  const TuttiTrace *scenario = explanation->scenario;
  guint serving = tutti_trace_find_serving (scenario, 0);
  guint opening = serving != TUTTI_NONE ? tutti_trace_step (scenario, serving)->request
                                        : explanation->failed_request;
  if (explanation->cause == TUTTI_CAUSE_ESSENTIAL && opening != TUTTI_NONE
      && tutti_request (problem, opening)->essential)
    return explanation;

  const char *action = tutti_request (problem, first)->action;
  introduce (explanation,
             n_enabled > 1
                 ? g_strdup_printf (_ ("Every first request is lost, such as “%s”."), action)
                 : g_strdup_printf (_ ("The only first request, “%s”, is lost."), action));
  return explanation;
}

static TuttiExplanation *
explain_loss (TuttiExplainer *explainer, TuttiLoss loss, TuttiBudget *budget)
{
  const TuttiSolution *solution = explainer->solution;

  switch (loss.kind)
    {
    case TUTTI_LOSS_TRANSITION:
      if (find_proved_path (solution, loss.index) != NULL)
        return explain_run (explainer, find_proved_path (solution, loss.index), budget);
      return explain_far_gap (explainer, tutti_request (solution->problem, loss.index)->from,
                              loss.index, budget);
    case TUTTI_LOSS_STOP:
      return explain_far_gap (explainer, loss.index, TUTTI_NONE, budget);
    case TUTTI_LOSS_COMMITMENT:
      return explain_commitment (
          explainer, &g_array_index (solution->commitments, TuttiCommitment, loss.index), budget);
    case TUTTI_LOSS_PATH:
      return explain_run (explainer, solution->lost_paths->pdata[loss.index], budget);
    case TUTTI_LOSS_EVERYTHING:
    default:
      return solution->verdict == TUTTI_VERDICT_EMPTY ? explain_everything (explainer, budget)
                                                      : NULL;
    }
}

static char *
dup_title (TuttiExplainer *explainer, TuttiLoss loss)
{
  if (explainer->findings == NULL)
    explainer->findings = tutti_findings_new (explainer->solution);

  for (guint n = tutti_findings_get_length (explainer->findings), tried = 0; tried < n; tried++)
    {
      guint i = explainer->finding = (explainer->finding + 1) % n;
      TuttiLoss other = tutti_findings_get (explainer->findings, i)->loss;

      if (other.kind == loss.kind
          && (other.index == loss.index || loss.kind == TUTTI_LOSS_EVERYTHING))
        return tutti_findings_dup_title (explainer->findings, i);
    }
  return tutti_findings_dup_lost_path (explainer->findings, loss.index);
}

TuttiExplanation *
tutti_explainer_explain (TuttiExplainer *explainer, TuttiLoss loss, TuttiBudget *budget,
                         GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiExplanation) explanation = NULL;

  if (explainer->paths == NULL)
    explainer->paths = tutti_shortest_paths_new (explainer->solution, limits);
  if (explainer->paths != NULL)
    explanation = explain_loss (explainer, loss, limits);
  if (!tutti_budget_check (limits, error))
    return NULL;
  if (explanation == NULL)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_FAILED,
                           _ ("No run of the target was found that fails there"));
      return NULL;
    }

  explanation->loss = loss;
  explanation->title = dup_title (explainer, loss);
  return g_steal_pointer (&explanation);
}

TuttiExplanation *
tutti_explain (const TuttiSolution *solution, TuttiLoss loss, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (solution);

  return tutti_explainer_explain (explainer, loss, budget, error);
}
