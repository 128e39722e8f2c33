#include "config.h"

#include "analysis/explain/explain.h"

#include "analysis/explain/decision.h"
#include "analysis/explain/narrate.h"
#include "analysis/explain/obstacle.h"
#include "analysis/findings/findings.h"
#include "analysis/lookup.h"
#include "analysis/realize.h"
#include "analysis/wording.h"
#include "base/error.h"

#include <glib/gi18n.h>

/* With more ways than this to get through a wish, the controller generator picks one. */
#define MOST_FREE_POSITIONS 20000

/* Then the outcomes of devices that lack the wished action count only so near to the end. */
#define LAST_STEPS 8

struct _TuttiExplainer
{
  TuttiSolution *solution;

  TuttiCrowd *crowd;
  TuttiAtlas *atlas; /* these three are made when first needed */
  TuttiController *controller;
  TuttiFindings *findings;
};

typedef struct
{
  TuttiExplainer *explainer;
  const GArray *wish;
  const TuttiIds *route;
  gboolean narrow;
  TuttiBudget *budget;
} Guide;

TuttiExplainer *
tutti_explainer_new (const TuttiSolution *solution)
{
  g_return_val_if_fail (solution != NULL, NULL);

  TuttiExplainer *explainer = g_new0 (TuttiExplainer, 1);
  explainer->solution = tutti_solution_ref (solution);

  explainer->crowd = tutti_crowd_new (solution->problem);
  return explainer;
}

void
tutti_explainer_free (TuttiExplainer *explainer)
{
  g_clear_pointer (&explainer->findings, tutti_findings_unref);
  g_clear_pointer (&explainer->controller, tutti_controller_free);
  g_clear_pointer (&explainer->atlas, tutti_atlas_free);
  tutti_crowd_free (explainer->crowd);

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

static gboolean
bears_on_wish (const TuttiProblem *problem, guint behavior, const GArray *wish)
{
  guint request = tutti_wish_step (wish, wish->len - 1).request;

  if (request == TUTTI_NONE)
    return tutti_machine_has_final_state (tutti_behavior (problem, behavior));
  return tutti_span_index (tutti_problem_get_behaviors_with (
                               problem, tutti_problem_get_action (problem, request)),
                           behavior)
         != TUTTI_NONE;
}

static TuttiGuidance
keep_to_route (gpointer data, guint cue, guint tally, guint seat)
{
  const Guide *guide = data;
  const TuttiProblem *problem = guide->explainer->solution->problem;
  const TuttiCrowd *crowd = guide->explainer->crowd;
  g_autofree guint32 *devices = g_new (guint32, tutti_problem_get_n_devices (problem));

  tutti_crowd_spell_out (crowd, tally, devices);
  if (!tutti_delegation_realizes (get_controller (guide->explainer), devices,
                                  tutti_crowd_find_device (crowd, devices, seat),
                                  tutti_wish_step (guide->wish, cue), guide->route->at[cue + 1],
                                  guide->budget))
    return TUTTI_GUIDANCE_AVOID;
  if (guide->narrow && cue + LAST_STEPS < guide->wish->len
      && !bears_on_wish (problem, tutti_crowd_get_seat_kind (crowd, seat), guide->wish))
    return TUTTI_GUIDANCE_TAKE_ONE_OUTCOME;
  return TUTTI_GUIDANCE_TAKE;
}

/* Returns: (transfer full) (nullable): how the wish fails if the controller keeps to @route */
static TuttiStory *
find_guided_story (TuttiExplainer *explainer, const GArray *wish, const TuttiIds *route,
                   TuttiBudget *budget)
{
  TuttiStory *story = NULL;

  for (int narrow = wish->len > LAST_STEPS; narrow >= FALSE && story == NULL; narrow--)
    {
      Guide guide = { explainer, wish, route, narrow, budget };
      g_autoptr (TuttiContest) contest =
          tutti_contest_new (explainer->crowd, &(TuttiScript){ wish, keep_to_route, &guide }, NULL);

      story = tutti_story_find (contest, narrow ? MOST_FREE_POSITIONS : G_MAXSIZE, budget);
    }
  return story;
}

/* Returns: (transfer full) (nullable): how the wish fails whatever the controller does */
static TuttiStory *
find_free_story (TuttiExplainer *explainer, const GArray *wish, TuttiBudget *budget)
{
  g_autoptr (TuttiContest) contest =
      tutti_contest_new (explainer->crowd, &(TuttiScript){ wish }, NULL);
  TuttiStory *story = tutti_story_find (contest, MOST_FREE_POSITIONS, budget);

  if (story == NULL && tutti_contest_covers_script (contest)
      && !tutti_contest_is_complete (contest))
    return tutti_story_find (contest, G_MAXSIZE, budget);
  return story;
}

/* For a wish that the approximation follows up to its last step. */
static TuttiExplanation *
explain_last_step (TuttiExplainer *explainer, const GArray *wish, TuttiBudget *budget)
{
  gboolean avoidable = tutti_wish_follow (explainer->solution, wish, 0, 0) == wish->len;
  g_autoptr (TuttiStory) story = avoidable ? NULL : find_free_story (explainer, wish, budget);
  g_auto (TuttiIds) route = { 0 };

  tutti_push (route, 0);
  tutti_wish_extend_route (explainer->solution, wish, &route);
  if (story == NULL)
    story = find_guided_story (explainer, wish, &route, budget);
  if (story == NULL)
    return NULL;

  TuttiExplanation *explanation = tutti_narrate (story, wish);
  if (avoidable)
    tutti_narrate_decision (explanation, get_controller (explainer), wish, &route, TUTTI_NONE,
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

/* For a wish of which the approximation follows only the first @n_followed steps. If the devices
 * can get to its end, the obstacle there is the cause of both losses. */
static TuttiExplanation *
explain_cut_off (TuttiExplainer *explainer, const GArray *wish, guint n_followed,
                 TuttiBudget *budget)
{
  const TuttiProblem *problem = explainer->solution->problem;
  g_autoptr (TuttiStory) story = find_free_story (explainer, wish, budget);
  g_autoptr (GArray) start = g_array_set_size (g_array_copy ((GArray *) wish), n_followed + 1);
  gboolean direct = story != NULL && story->got_there;
  TuttiExplanation *explanation =
      direct ? tutti_narrate (story, wish) : explain_last_step (explainer, start, budget);

  if (explanation != NULL)
    explanation->behind = tutti_wish_step (wish, n_followed).request;
  if (explanation == NULL || direct)
    return explanation;

  guint request = tutti_wish_step (wish, wish->len - 1).request;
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
    introduce (
        explanation,
        g_strdup_printf (_ ("It is never reached: the way to it already fails at “%s”."), behind));
  return explanation;
}

static TuttiExplanation *
explain_wish (TuttiExplainer *explainer, const GArray *wish, TuttiBudget *budget)
{
  if (wish == NULL)
    return NULL;

  guint n_followed = tutti_wish_follow (explainer->solution, wish, 0, 0);
  return n_followed + 1 < wish->len ? explain_cut_off (explainer, wish, n_followed, budget)
                                    : explain_last_step (explainer, wish, budget);
}

static TuttiExplanation *
explain_gap (TuttiExplainer *explainer, guint state, guint request, TuttiBudget *budget)
{
  g_autoptr (GArray) wish = tutti_atlas_find_wish (explainer->atlas, state, request);

  return explain_wish (explainer, wish, budget);
}

static TuttiExplanation *
explain_commitment (TuttiExplainer *explainer, const TuttiCommitment *commitment,
                    TuttiBudget *budget)
{
  g_auto (TuttiIds) route = { 0 };
  g_autoptr (GArray) wish = tutti_commitment_find_wish (explainer->solution, explainer->atlas,
                                                        commitment, &route, budget);

  if (wish == NULL)
    return NULL;

  guint decision = (guint) route.len - 2;
  tutti_wish_extend_route (explainer->solution, wish, &route);
  g_autoptr (TuttiStory) story = find_guided_story (explainer, wish, &route, budget);
  if (story == NULL)
    return NULL;

  TuttiExplanation *explanation = tutti_narrate (story, wish);
  tutti_narrate_decision (explanation, get_controller (explainer), wish, &route, decision, budget);
  return explanation;
}

/* One first request stands for all. */
static TuttiExplanation *
explain_everything (TuttiExplainer *explainer, TuttiBudget *budget)
{
  const TuttiProblem *problem = explainer->solution->problem;
  guint initial = tutti_problem_get_target (problem)->initial;
  TuttiSpan requests = tutti_problem_get_requests (problem, initial);
  guint first = TUTTI_NONE;
  guint n_enabled = 0;

  for (guint i = 0; i < requests.len; i++)
    if (tutti_problem_is_enabled (problem, requests.ids[i],
                                  tutti_problem_get_initial_environment (problem))
        && n_enabled++ == 0)
      first = requests.ids[i];

  TuttiExplanation *explanation = explain_gap (explainer, initial, first, budget);
  if (explanation == NULL || first == TUTTI_NONE)
    return explanation;

  /* A failing essential first request takes all the others with it, and the text says so. */
  const TuttiTrace *scenario = explanation->scenario;
  guint opening = scenario->events->len > 0 ? tutti_trace_event (scenario, 0)->request
                                            : explanation->failed_request;
  if (explanation->cause == TUTTI_CAUSE_ESSENTIAL && tutti_request (problem, opening)->essential)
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
      return explain_gap (explainer, tutti_request (solution->problem, loss.index)->from,
                          loss.index, budget);
    case TUTTI_LOSS_STOP:
      return explain_gap (explainer, loss.index, TUTTI_NONE, budget);
    case TUTTI_LOSS_COMMITMENT:
      return explain_commitment (
          explainer, &g_array_index (solution->commitments, TuttiCommitment, loss.index), budget);
    case TUTTI_LOSS_PATH:
      return explain_wish (explainer, solution->lost_paths->pdata[loss.index], budget);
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

  for (guint i = 0; i < tutti_findings_get_length (explainer->findings); i++)
    {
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

  if (!tutti_require_optimal (explainer->solution, error))
    return NULL;
  if (explainer->atlas == NULL)
    explainer->atlas = tutti_atlas_new (explainer->solution, limits);
  if (explainer->atlas != NULL)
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
