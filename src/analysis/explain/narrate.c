#include "config.h"

#include "analysis/explain/narrate.h"

#include "analysis/explain/obstacle.h"
#include "analysis/explain/target-run.h"
#include "analysis/explain/turning-point.h"
#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3
#define POSITIONS_FOR_REFUSAL 512
#define STEPS_FOR_REFUSAL 500000

typedef struct
{
  const TuttiCounterexample *counterexample;
  const TuttiProblem *problem;
  const GArray *run;
  TuttiExplanation *explanation;
  char *subject;     /* the requests that fail, quoted; or the device that is not at rest */
  char *obstacle;    /* a sentence on why they fail; NULL for several requests */
  TuttiCause direct; /* the cause, if the obstacle is all there is to it */
  guint device;      /* the one that is in the way, or TUTTI_NONE */
} Narration;

/* Returns: the one device that has the action of @request, or TUTTI_NONE */
static guint
find_only_device (const TuttiProblem *problem, guint request)
{
  TuttiSpan owners =
      tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, request));

  return owners.len == 1 && tutti_behavior (problem, owners.ids[0])->copies == 1
             ? tutti_problem_get_first_device (problem, owners.ids[0])
             : TUTTI_NONE;
}

/* Returns: the number of steps up to the serving of the run's last request, or TUTTI_NONE if the
 * counterexample has not come so far */
static guint
count_wished_steps (const Narration *narration)
{
  guint last = tutti_trace_find_serving (narration->counterexample->trace, narration->run->len - 1);

  return last != TUTTI_NONE && narration->counterexample->got_there ? last + 1 : TUTTI_NONE;
}

static void
look_at_failure (Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  const TuttiProblem *problem = narration->problem;
  GArray *culprits = narration->explanation->culprits;

  if (counterexample->failure == TUTTI_FAILURE_ENDLESS)
    {
      narration->obstacle = g_strdup (_ ("No safe way leads from here to a final state."));
      tutti_blame (culprits, TUTTI_PLACE_STATE (tutti_problem_get_target (problem)->id,
                                                counterexample->situation->target));
      return;
    }
  if (counterexample->failure == TUTTI_FAILURE_REST)
    {
      guint device = tutti_situation_find_restless_device (counterexample->situation, problem);

      narration->subject = tutti_problem_dup_device_name (problem, device);
      narration->obstacle =
          tutti_word_unrest (problem, counterexample->situation, device, culprits);
      narration->direct = TUTTI_CAUSE_NO_REST;
      narration->device = device;
      return;
    }

  TuttiSpan requests =
      counterexample->failure == TUTTI_FAILURE_REQUEST
          ? (TuttiSpan){ &counterexample->failed_request, 1 }
          : tutti_problem_get_requests (problem, counterexample->situation->target);
  g_autoptr (GPtrArray) actions = tutti_words_new ();
  for (guint i = 0; i < requests.len; i++)
    {
      if (!tutti_problem_is_enabled (problem, requests.ids[i],
                                     counterexample->situation->environment))
        continue;
      tutti_words_take (actions,
                        tutti_word_quote (tutti_request (problem, requests.ids[i])->action));
      tutti_blame (culprits, TUTTI_PLACE_TRANSITION (tutti_problem_get_target (problem)->id,
                                                     requests.ids[i]));
      if (narration->obstacle == NULL)
        {
          narration->obstacle = tutti_word_obstacle (problem, counterexample->situation,
                                                     requests.ids[i], &narration->direct, culprits);
          narration->device = find_only_device (problem, requests.ids[i]);
        }
    }
  narration->subject = tutti_phrase_any (actions, MOST_NAMED);
}

/* Takes two sentences, either of which may be NULL. @gist is one of them. */
static void
set_text (TuttiExplanation *explanation, char *first, char *second, const char *gist)
{
  explanation->gist = g_strdup (gist);
  explanation->text = tutti_word_sentences (first, second);
}

/* Says how the counterexample ends, from step @first on. */
static char *
word_consequence (const Narration *narration, guint first)
{
  const char *subject = narration->subject;
  g_autofree char *series = tutti_word_trace (narration->counterexample->trace, first);
  gboolean at_once = *series == '\0';

  switch (narration->counterexample->failure)
    {
    case TUTTI_FAILURE_ENDLESS:
      return g_strdup (narration->obstacle);
    case TUTTI_FAILURE_REST:
      /* Translators: %s is a device. */
      return at_once
                 ? g_strdup_printf (_ ("Then %s is not at rest, so the user cannot stop."), subject)
                 /* Translators: a series of actions, then a device. */
                 : g_strdup_printf (
                     _ ("Then, after “%s”, %s is not at rest, so the user cannot stop."), series,
                     subject);
    case TUTTI_FAILURE_STUCK:
      /* Translators: %s is a list of actions. */
      return at_once
                 ? g_strdup_printf (_ ("Then no device can do %s, which must come next."), subject)
                 /* Translators: a series of actions, then a list of actions. */
                 : g_strdup_printf (
                     _ ("Then, after “%s”, no device can do %s, which must come next."), series,
                     subject);
    case TUTTI_FAILURE_REQUEST:
    default:
      /* Translators: %s is an action. */
      return at_once
                 ? g_strdup_printf (_ ("Then no device can do %s."), subject)
                 /* Translators: a series of actions, then an action. */
                 : g_strdup_printf (_ ("Then, after “%s”, no device can do %s."), series, subject);
    }
}

/* Returns: (nullable): a sentence, if the essential request is not served at another's expense but
 * takes all with it */
static char *
word_broken_promise (const Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;

  if (counterexample->blamed != TUTTI_RULE_ESSENTIAL || counterexample->midway)
    return NULL;

  const char *action = tutti_request (narration->problem, counterexample->essential)->action;
  if (counterexample->essential_step <= tutti_trace_find_serving (counterexample->trace, 0))
    return g_strdup_printf (
        _ ("Nothing is offered, because the essential “%s” cannot be guaranteed."), action);
  if (counterexample->essential
      == tutti_target_run_step (narration->run, narration->run->len - 1).request)
    return g_strdup_printf (
        _ ("The essential “%s” cannot be guaranteed every time, so it is never offered."), action);
  return NULL;
}

/* For an essential request that fails with no bad luck. */
static void
tell_essential (const Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  const char *essential = tutti_request (narration->problem, counterexample->essential)->action;
  char *lead = word_broken_promise (narration);
  guint first = counterexample->got_there ? count_wished_steps (narration) : 0;

  if (lead == NULL && !counterexample->got_there && counterexample->decision != TUTTI_NONE)
    {
      const TuttiTraceStep *event =
          tutti_trace_step (counterexample->trace, counterexample->decision);

      first = counterexample->decision + 1;
      narration->explanation->turning_point = counterexample->decision;
      /* Translators: two actions, then a device. */
      lead = g_strdup_printf (
          _ ("It is given up for the essential “%s”: to keep it, “%s” would go to %s."), essential,
          tutti_problem_get_action_name (narration->problem, event->action),
          tutti_device_machine (narration->problem, event->team[0].device)->name);
    }
  else if (lead == NULL)
    lead = g_strdup_printf (
        _ ("It is given up for the essential “%s”, which could not be guaranteed after it."),
        essential);

  set_text (narration->explanation, lead,
            first < counterexample->trace->steps->len ? word_consequence (narration, first)
                                                      : g_strdup (narration->obstacle),
            lead);
}

static char *
word_dead_end (const Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  guint n_wished = count_wished_steps (narration);
  g_autofree char *wished =
      tutti_word_steps (narration->problem, narration->run, narration->run->len);
  g_autofree char *later = tutti_word_trace (counterexample->trace, n_wished);

  if (counterexample->failure == TUTTI_FAILURE_REST)
    /* Translators: a series of actions, then a state. */
    return g_strdup_printf (
        _ ("“%s” leads only to a dead end: in “%s”, the user can neither stop nor safely go on."),
        wished, tutti_target_state (narration->problem, counterexample->situation->target)->name);
  if (*later == '\0')
    /* Translators: a series of actions, then a list of actions. */
    return g_strdup_printf (_ ("“%s” leads only to a dead end: %s must come next, and cannot."),
                            wished, narration->subject);
  /* Translators: a series of actions, another that follows it, and a list of actions. */
  return g_strdup_printf (
      _ ("“%s” leads only to a dead end: after a further “%s”, %s must come next, and cannot."),
      wished, later, narration->subject);
}

/* Returns: (nullable): NULL if the obstacle says it all */
static char *
word_direct_failure (const Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  g_autofree char *series = tutti_word_trace (counterexample->trace, 0);
  gboolean at_start = *series == '\0';

  if (narration->direct == TUTTI_CAUSE_NO_DEVICE || counterexample->midway)
    return NULL;
  if (counterexample->failure == TUTTI_FAILURE_REST)
    return at_start ? g_strdup (_ ("The user cannot stop at the start."))
                    /* Translators: %s is a series of actions. */
                    : g_strdup_printf (_ ("The user cannot stop after “%s”."), series);
  return at_start
             /* Translators: %s is an action. */
             ? g_strdup_printf (_ ("%s is not available at the start."), narration->subject)
             /* Translators: an action, then a series of actions. */
             : g_strdup_printf (_ ("%s is not available after “%s”."), narration->subject, series);
}

static char *
word_short_ending (const Narration *narration)
{
  if (narration->counterexample->failure == TUTTI_FAILURE_REST)
    /* Translators: %s is a device. */
    return g_strdup_printf (_ ("%s is not at rest."), narration->subject);
  /* Translators: %s is a list of actions. */
  return g_strdup_printf (_ ("No device can do %s."), narration->subject);
}

/* The request that is asked about is innocent: the trouble arises where a device is left behind. */
static void
tell_dead_end (Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  TuttiExplanation *explanation = narration->explanation;
  char *lead = word_dead_end (narration);
  char *stranding = NULL;

  if (narration->device != TUTTI_NONE && narration->direct != TUTTI_CAUSE_ENVIRONMENT
      && narration->direct != TUTTI_CAUSE_REPLY)
    explanation->turning_point =
        tutti_find_stranding_step (counterexample->trace, narration->device, &stranding);
  if (narration->direct != TUTTI_CAUSE_NO_PARTNER && narration->direct != TUTTI_CAUSE_REPLY
      && narration->direct != TUTTI_CAUSE_NO_REST)
    explanation->cause = TUTTI_CAUSE_DEAD_END;
  if (stranding != NULL)
    explanation->ending = g_strdup (narration->obstacle);

  char *root = stranding != NULL ? stranding : g_strdup (narration->obstacle);
  set_text (explanation, lead, root,
            explanation->cause == TUTTI_CAUSE_DEAD_END && stranding == NULL ? lead : root);
}

/* For a counterexample in which nobody picked anything that mattered. */
static void
tell_inevitable (Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  TuttiExplanation *explanation = narration->explanation;

  explanation->cause = narration->direct;
  if (count_wished_steps (narration) != TUTTI_NONE)
    tell_dead_end (narration);
  else if (counterexample->got_there)
    set_text (explanation, word_direct_failure (narration), g_strdup (narration->obstacle),
              narration->obstacle);
  else
    set_text (explanation, g_strdup (_ ("No way to get there is safe.")),
              word_consequence (narration, 0), narration->obstacle);
  if (explanation->ending == NULL)
    explanation->ending =
        counterexample->got_there ? word_short_ending (narration) : g_strdup (narration->obstacle);
}

/* For a counterexample that leaves the user no way to finish. */
static void
tell_unfinished (Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  TuttiExplanation *explanation = narration->explanation;
  char *luck = tutti_word_bad_luck (counterexample, TRUE, explanation->culprits);
  const char *state =
      tutti_target_state (narration->problem, counterexample->unfinished_state)->name;
  /* Translators: %s is a state of the target. */
  char *lead = g_strdup_printf (_ ("The user must be able to finish, and from “%s” no way to a "
                                   "final state could be guaranteed."),
                                state);
  char *reason = luck;

  if (luck == NULL && counterexample->failure != TUTTI_FAILURE_ENDLESS)
    reason = g_strdup (narration->obstacle);
  explanation->cause = TUTTI_CAUSE_NO_FINISH;
  explanation->ending = luck != NULL || reason == NULL ? g_strdup (narration->obstacle)
                                                       : word_short_ending (narration);
  set_text (explanation, lead, reason, reason != NULL ? reason : lead);
}

static TuttiCause
cause_of_turn (const TuttiCounterexample *counterexample, const GArray *run)
{
  if (counterexample->blamed == TUTTI_RULE_ESSENTIAL)
    return TUTTI_CAUSE_ESSENTIAL;
  if (counterexample->failure == TUTTI_FAILURE_REST && counterexample->got_there
      && tutti_target_run_step (run, run->len - 1).request == TUTTI_NONE)
    return TUTTI_CAUSE_NO_REST;
  if (counterexample->turned_by == TUTTI_RULE_EVENT)
    return TUTTI_CAUSE_EVENT;
  return counterexample->turned_by == TUTTI_RULE_OUTCOME ? TUTTI_CAUSE_BAD_OUTCOME
                                                         : TUTTI_CAUSE_ENVIRONMENT;
}

static gboolean
has_bad_luck (const TuttiCounterexample *counterexample)
{
  return counterexample->turning_point != TUTTI_NONE || counterexample->missed_event != TUTTI_NONE;
}

static void
tell_turn (Narration *narration)
{
  const TuttiCounterexample *counterexample = narration->counterexample;
  TuttiExplanation *explanation = narration->explanation;

  explanation->cause = cause_of_turn (counterexample, narration->run);
  if (counterexample->blamed == TUTTI_RULE_ESSENTIAL)
    tutti_blame (explanation->culprits,
                 TUTTI_PLACE_TRANSITION (tutti_problem_get_target (narration->problem)->id,
                                         counterexample->essential));

  explanation->ending = g_strdup (narration->obstacle);
  if (!has_bad_luck (counterexample))
    {
      tell_essential (narration);
      return;
    }

  char *lead = word_broken_promise (narration);
  char *turn = tutti_word_bad_luck (counterexample, lead != NULL, explanation->culprits);
  if (lead != NULL)
    set_text (explanation, lead, turn, turn);
  else if (counterexample->turning_point == TUTTI_NONE)
    set_text (explanation, turn, g_strdup (narration->obstacle), turn);
  else
    set_text (explanation, turn, word_consequence (narration, counterexample->turning_point + 1),
              turn);
}

TuttiExplanation *
tutti_narrate (const TuttiCounterexample *counterexample, const GArray *run)
{
  TuttiExplanation *explanation = g_atomic_rc_box_new0 (TuttiExplanation);
  Narration narration = { counterexample, counterexample->trace->problem, run, explanation,
                          .device = TUTTI_NONE };

  explanation->behind = TUTTI_NONE;
  explanation->scenario = tutti_trace_ref (counterexample->trace);
  explanation->turning_point = counterexample->turning_point;
  explanation->failure = counterexample->failure;
  explanation->failed_request = counterexample->failed_request;
  explanation->culprits = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  look_at_failure (&narration);
  if (counterexample->unfinished_state != TUTTI_NONE)
    tell_unfinished (&narration);
  else if (has_bad_luck (counterexample) || counterexample->blamed == TUTTI_RULE_ESSENTIAL)
    tell_turn (&narration);
  else
    tell_inevitable (&narration);
  g_free (narration.subject);
  g_free (narration.obstacle);
  return explanation;
}

char *
tutti_narrate_refusal (TuttiSystem *system, const TuttiSituation *situation, guint request,
                       TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, STEPS_FOR_REFUSAL);
  g_autoptr (GArray) run = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  TuttiPathStep step = { request, situation->environment };

  g_array_append_val (run, step);
  g_autoptr (TuttiBlameGame) game = tutti_blame_game_new (system, &(TuttiScript){ run }, situation);
  g_autoptr (TuttiCounterexample) counterexample =
      tutti_counterexample_find (game, POSITIONS_FOR_REFUSAL, quota);
  if (counterexample == NULL)
    return NULL;

  g_autoptr (TuttiExplanation) explanation = tutti_narrate (counterexample, run);
  return g_steal_pointer (&explanation->text);
}
