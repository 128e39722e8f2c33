/* Takes the steps that cues describe: to the letter for a line of input, and as nearly as it can
 * for the run of another model. */

#include "config.h"

#include "analysis/lookup.h"
#include "analysis/run/run.h"
#include "base/error.h"

#include <glib/gi18n.h>

/* How far a step goes along with a cue. Each degree includes those before it. */
typedef enum
{
  FIT_NONE,
  FIT_OFFER,
  FIT_ACTION,
  FIT_TEAM,
  FIT_ENDS,
  FIT_REPLY,
  FIT_WHOLE,
} Fit;

typedef struct
{
  TuttiChoice choice;
  Fit fit;
  guint rank; /* tells apart the offers that a cue may mean */
} Match;

static gboolean
has_action (const TuttiRunView *view, guint action, const char *name)
{
  return g_strcmp0 (tutti_problem_get_action_name (view->solution->problem, action), name) == 0;
}

static gboolean
is_meant (const TuttiRunView *view, const TuttiOffer *offer, const TuttiCue *cue)
{
  switch (offer->kind)
    {
    case TUTTI_OFFER_KIND_REQUEST:
      return cue->owners & TUTTI_OWNER_USER
                 ? has_action (view, offer->action, cue->action)
                 : cue->owners & TUTTI_OWNER_CONTROLLER && offer->prepares
                       && has_action (view, offer->action, cue->request);
    case TUTTI_OFFER_KIND_STOP:
      return cue->owners == TUTTI_OWNER_CONTROLLER && cue->request == NULL;
    case TUTTI_OFFER_KIND_CHORE:
      return cue->owners & TUTTI_OWNER_CONTROLLER && has_action (view, offer->action, cue->action);
    case TUTTI_OFFER_KIND_EVENT:
    default:
      /* With no controller to wait for it, a completion comes by itself. */
      return (cue->owners & TUTTI_OWNER_CHANCE || view->mode == TUTTI_RUN_AS_DRAWN)
             && has_action (view, offer->action, cue->action);
    }
}

static guint
find_member (const TuttiStep *step, guint device)
{
  for (guint i = 0; i < step->n_members; i++)
    if (step->team[i].device == device)
      return i;
  return TUTTI_NONE;
}

/* A state picks among the branches of a request, if it is the name of one. */
static gboolean
gives_reply (const TuttiRunView *view, const TuttiOffer *offer, guint reply, const TuttiCue *cue)
{
  const TuttiProblem *problem = view->solution->problem;
  gboolean picks = FALSE;

  if (cue->reply != NULL && g_strcmp0 (cue->reply, tutti_problem_get_reply_name (problem, reply)))
    return FALSE;
  for (gsize i = 0; cue->state != NULL && !offer->prepares && i < offer->branches.len; i++)
    picks |= tutti_branch_has_name (problem, offer->branches.at[i].request, cue->state);
  if (!picks)
    return TRUE;

  guint branch =
      tutti_problem_find_branch (problem, offer->request, view->situation->environment, reply);
  return branch != TUTTI_NONE && tutti_branch_has_name (problem, branch, cue->state);
}

static Fit
fit_outcome (const TuttiRunView *view, const TuttiOffer *offer, const TuttiStep *step,
             guint outcome, const TuttiCue *cue)
{
  if (!has_action (view, step->action, cue->action))
    return FIT_OFFER;
  for (gsize i = 0; i < cue->team.len; i++)
    if (find_member (step, cue->team.at[i]) == TUTTI_NONE)
      return FIT_ACTION;
  for (gsize i = 0; i < cue->team.len; i++)
    {
      TuttiDeviceMove move = tutti_step_get_move (step, view->solution->problem, outcome,
                                                  find_member (step, cue->team.at[i]));
      if (cue->ends.at[i] != TUTTI_NONE && cue->ends.at[i] != move.to)
        return FIT_TEAM;
    }
  if (!gives_reply (view, offer, tutti_step_get_reply (step, outcome), cue))
    return FIT_ENDS;
  for (gsize i = 0; i < cue->team.len; i++)
    if (find_member (step, cue->team.at[i]) != i)
      return FIT_REPLY;
  return FIT_WHOLE;
}

/* What makes no difference to the cue is left open. */
static Match
match_offer (const TuttiRunView *view, guint index, const TuttiCue *cue)
{
  const TuttiOffer *offer = tutti_run_view_offer (view, index);
  Match best = { TUTTI_CHOICE (index), FIT_NONE };
  Fit worst = FIT_WHOLE;

  for (guint i = 0; i < offer->steps.list.len; i++)
    {
      const TuttiStep *step = &offer->steps.list.at[i];
      Fit worst_here = FIT_WHOLE;

      for (guint outcome = 0; outcome < step->n_outcomes; outcome++)
        {
          Fit fit = fit_outcome (view, offer, step, outcome, cue);

          worst_here = MIN (worst_here, fit);
          if (fit > best.fit)
            best = (Match){ { index, i, outcome, TUTTI_NONE }, fit };
        }
      if (best.choice.step == i && worst_here == best.fit)
        best.choice.outcome = TUTTI_NONE;
      worst = MIN (worst, worst_here);
    }
  if (best.fit != FIT_NONE && cue->environment != TUTTI_NONE && best.fit > FIT_OFFER
      && tutti_span_index (tutti_run_view_get_environment_outcomes (
                               view, &offer->steps.list.at[best.choice.step]),
                           cue->environment)
             != TUTTI_NONE)
    best.choice.environment = cue->environment;
  if (worst == best.fit)
    best.choice.step = TUTTI_NONE;
  best.choice.pauses = TRUE;
  return best;
}

/* Returns: a match whose offer is TUTTI_NONE if the cue means none, and may be a refused one */
static Match
find_match (const TuttiRunView *view, const TuttiCue *cue, gboolean strict)
{
  Match best = { TUTTI_CHOICE (TUTTI_NONE) };

  for (guint i = 0; i < view->offers->len; i++)
    {
      const TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (!is_meant (view, offer, cue))
        continue;

      gboolean astray = offer->kind == TUTTI_OFFER_KIND_REQUEST && cue->state != NULL
                        && !tutti_run_view_leads_to (view, offer, cue->state);
      if (strict && astray)
        continue;

      Match match = match_offer (view, i, cue);
      gboolean numbered = offer->choice == cue->choice;
      /* From the weightiest down. */
      const gboolean merits[] = {
        strict && numbered, match.fit > FIT_NONE, !astray, match.fit >= FIT_REPLY,
        numbered,           match.fit >= FIT_TEAM
      };
      for (guint j = 0; j < G_N_ELEMENTS (merits); j++)
        match.rank = 2 * match.rank + merits[j];
      if (best.choice.offer == TUTTI_NONE || match.rank > best.rank)
        best = match;
    }
  return best;
}

static gboolean
is_chore (const TuttiRunView *view, const char *name)
{
  return tutti_model_get_action (tutti_problem_get_model (view->solution->problem), name)->kind
         == TUTTI_ACTION_CHORE;
}

static void
refuse_unmatched (const TuttiRunView *view, const TuttiCue *cue, GError **error)
{
  gboolean controlled = view->mode != TUTTI_RUN_AS_DRAWN;
  const char *request = cue->owners & TUTTI_OWNER_USER ? cue->action : cue->request;
  g_autofree char *line = request != NULL ? g_strjoin (" -> ", request, cue->state, NULL) : NULL;

  if (line != NULL && (controlled || cue->owners & TUTTI_OWNER_USER)
      && tutti_run_view_find_offer (view, line, error) == TUTTI_NONE)
    return;
  if (controlled && cue->owners == TUTTI_OWNER_CONTROLLER)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("The controller does not have “%s” done here."),
                cue->action);
  else if (controlled && is_chore (view, cue->action))
    tutti_fail (error, TUTTI_ERROR_FAILED,
                _ ("“%s” is a chore, so the controller decides when it is done."), cue->action);
  else
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("“%s” cannot happen now."), cue->action);
}

/* Returns: (nullable): what keeps the step of @match from being the one that @cue describes */
static const char *
word_misfit (const TuttiRunView *view, const Match *match, const TuttiCue *cue)
{
  const TuttiOffer *offer = tutti_run_view_offer (view, match->choice.offer);
  gboolean controlled = view->mode != TUTTI_RUN_AS_DRAWN && offer->kind != TUTTI_OFFER_KIND_EVENT;

  if (match->fit <= FIT_ACTION && offer->prepares)
    return _ ("The controller has another chore done here.");
  if (match->fit <= FIT_ACTION)
    return controlled ? _ ("The controller does not give this request to that device.")
                      : _ ("That device cannot do it now.");
  if (match->fit == FIT_TEAM)
    return _ ("The device cannot end in that state.");
  if (match->fit == FIT_ENDS)
    return _ ("That reply cannot come here.");
  if (match->choice.environment != cue->environment)
    return _ ("The environment cannot go to that state.");
  return NULL;
}

/* Finds the next step towards what @cue describes: that step, or a chore that it needs first.
 * @arrives: (out): whether it is the former */
static gboolean
choose (TuttiRun *run, const TuttiCue *cue, gboolean strict, TuttiChoice *choice, gboolean *arrives,
        TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_glance (run, budget, error);

  if (view == NULL)
    return FALSE;

  Match match = find_match (view, cue, strict);
  if (match.choice.offer == TUTTI_NONE)
    {
      refuse_unmatched (view, cue, error);
      return FALSE;
    }

  const TuttiOffer *offer = tutti_run_view_offer (view, match.choice.offer);
  *choice = match.choice;
  *arrives = !(offer->prepares && cue->owners & TUTTI_OWNER_USER);
  if (!*arrives || !tutti_offer_is_open (offer))
    {
      *choice = TUTTI_CHOICE (match.choice.offer);
      choice->pauses = TRUE;
      return TRUE;
    }

  const char *misfit = strict || match.fit == FIT_OFFER ? word_misfit (view, &match, cue) : NULL;
  if (misfit != NULL)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_FAILED, misfit);
  return misfit == NULL;
}

static gboolean
follow_cues (TuttiRun *run, const TuttiCues *cues, gboolean strict, TuttiBudget *budget,
             GError **error)
{
  guint n_steps = tutti_run_get_trace (run)->steps->len;

  for (gsize i = 0; i < cues->len;)
    {
      TuttiChoice choice;
      gboolean arrives;

      if (!choose (run, &cues->at[i], strict, &choice, &arrives, budget, error)
          || !tutti_run_step (run, choice, budget, error))
        {
          if (!tutti_run_has_given_up (run))
            tutti_run_rewind (run, n_steps);
          return FALSE;
        }
      i += arrives;
    }
  return TRUE;
}

gboolean
tutti_run_follow (TuttiRun *run, const TuttiCues *cues, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);

  return follow_cues (run, cues, TRUE, limits, error);
}

/* A machine that has been renamed is known by its id. Returns: the device, or TUTTI_NONE */
static guint
find_same_device (const TuttiProblem *problem, const TuttiProblem *old, guint old_device)
{
  const TuttiMachine *old_machine = tutti_device_machine (old, old_device);
  guint copy =
      old_device
      - tutti_problem_get_first_device (old, tutti_problem_get_device_behavior (old, old_device));

  for (guint i = 0; i < tutti_problem_get_model (problem)->behaviors->len; i++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, i);

      if ((machine->name == old_machine->name || machine->id == old_machine->id)
          && copy < machine->copies)
        return tutti_problem_get_first_device (problem, i) + copy;
    }
  return TUTTI_NONE;
}

/* Returns: the request that a step serves or, if it is a chore, that comes next; or TUTTI_NONE */
static guint
find_aim (const TuttiTrace *trace, guint index)
{
  const TuttiTraceStep *step = tutti_trace_step (trace, index);

  if (step->owner != TUTTI_OWNER_CONTROLLER)
    return step->request;
  while (step->aim == TUTTI_NONE && ++index < trace->steps->len)
    step = tutti_trace_step (trace, index);
  return step->aim != TUTTI_AIM_REST ? step->aim : TUTTI_NONE;
}

static void
add_old_step (TuttiCues *cues, const TuttiProblem *problem, const TuttiTrace *trace, guint index)
{
  const TuttiProblem *old = trace->problem;
  const TuttiTraceStep *step = tutti_trace_step (trace, index);
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  const char *old_environment = tutti_environment_name (old, step->environment);
  guint aim = find_aim (trace, index);
  TuttiCue *cue = tutti_cues_add (cues, step->n_members > 0 ? step->owner : TUTTI_OWNER_CHANCE,
                                  tutti_problem_get_action_name (old, step->action));

  if (aim != TUTTI_NONE)
    {
      cue->request = g_strdup (tutti_request (old, aim)->action);
      cue->state = g_strdup (tutti_target_state (old, tutti_request (old, aim)->to)->name);
    }
  cue->choice = step->choice;
  cue->reply = g_strdup (tutti_problem_get_reply_name (old, step->reply));
  if (environment != NULL && old_environment != NULL)
    cue->environment = tutti_machine_find_state (environment, old_environment);
  for (const TuttiDeviceMove *move = step->team; move < step->team + step->n_members; move++)
    {
      guint device = find_same_device (problem, old, move->device);

      if (device == TUTTI_NONE)
        continue;
      tutti_push (cue->team, device);
      tutti_push (cue->ends,
                  tutti_machine_find_state (
                      tutti_device_machine (problem, device),
                      tutti_state_name (tutti_device_machine (old, move->device), move->to)));
    }
}

/* A chore or an event that has no place any more is passed over. */
gboolean
tutti_run_replay (TuttiRun *run, const TuttiTrace *trace, guint *n_dropped, TuttiBudget *budget,
                  GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  guint n_followed = 0;

  tutti_run_rewind (run, 0);
  for (guint i = 0; i < trace->steps->len; i++)
    {
      g_auto (TuttiCues) cues = { 0 };

      add_old_step (&cues, tutti_run_get_trace (run)->problem, trace, i);
      if (follow_cues (run, &cues, FALSE, limits, NULL))
        n_followed = i + 1;
      else if (!tutti_budget_check (limits, error))
        return FALSE;
      else if (tutti_trace_step (trace, i)->owner == TUTTI_OWNER_USER)
        break;
    }
  if (n_dropped != NULL)
    *n_dropped = trace->steps->len - n_followed;
  return TRUE;
}
