#include "config.h"

#include "analysis/explain/turning-point.h"

#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"

#include <glib/gi18n.h>

/* Each kind of luck has its sentence in each of these frames. */
typedef enum
{
  FRAME_PLAIN,
  FRAME_HIDDEN, /* either way can be served, and not in the same way */
  FRAME_RISKY,  /* it comes before the wished request */
  FRAME_ESSENTIAL,
} Frame;

static Frame
get_frame (const TuttiCounterexample *counterexample, gboolean plainly)
{
  if (counterexample->blamed == TUTTI_RULE_ESSENTIAL && !plainly)
    return FRAME_ESSENTIAL;
  if (counterexample->hidden_outcome)
    return FRAME_HIDDEN;
  return counterexample->got_there || plainly ? FRAME_PLAIN : FRAME_RISKY;
}

static char *
word_outcome (Frame frame, const char *essential, const char *action, const char *device,
              const char *bad, const char *good)
{
  switch (frame)
    {
    case FRAME_ESSENTIAL:
      /* Translators: two actions, a device, and two of its states. */
      return g_strdup_printf (_ ("It is given up for the essential “%s”: after “%s”, %s may end in "
                                 "“%s” instead of “%s”."),
                              essential, action, device, bad, good);
    case FRAME_HIDDEN:
      /* Translators: an action, a device, and two of its states. */
      return g_strdup_printf (
          _ ("After “%s”, %s may end in “%s” instead of “%s”, and no one way to "
             "go on suits every outcome."),
          action, device, bad, good);
    case FRAME_RISKY:
      /* Translators: an action, a device, and two of its states. */
      return g_strdup_printf (
          _ ("Only a risky choice would keep it: after “%s”, %s may end in “%s” instead of “%s”."),
          action, device, bad, good);
    default:
      /* Translators: an action, a device, and two of its states. */
      return g_strdup_printf (_ ("After “%s”, %s may end in “%s” instead of “%s”."), action, device,
                              bad, good);
    }
}

static char *
word_environment (Frame frame, const char *essential, const char *action, const char *bad,
                  const char *good)
{
  if (frame == FRAME_ESSENTIAL)
    /* Translators: two actions, then two states. */
    return g_strdup_printf (_ ("It is given up for the essential “%s”: after “%s”, the environment "
                               "may go to “%s” instead of “%s”."),
                            essential, action, bad, good);
  if (frame == FRAME_RISKY)
    /* Translators: an action, then two states. */
    return g_strdup_printf (_ ("Only a risky choice would keep it: after “%s”, the environment may "
                               "go to “%s” instead of “%s”."),
                            action, bad, good);
  /* Translators: an action, then two states. */
  return g_strdup_printf (_ ("After “%s”, the environment may go to “%s” instead of “%s”."), action,
                          bad, good);
}

/* Puts a @clause such as “Mill may …” into its frame. */
static char *
frame_clause (Frame frame, const char *essential, const char *clause)
{
  switch (frame)
    {
    case FRAME_ESSENTIAL:
      /* Translators: an action, then a clause that says what may happen. */
      return g_strdup_printf (_ ("It is given up for the essential “%s”: %s."), essential, clause);
    case FRAME_HIDDEN:
      /* Translators: %s is a clause that says what may happen. */
      return g_strdup_printf (_ ("%s, and no one way to go on suits every case."), clause);
    case FRAME_RISKY:
      /* Translators: %s is a clause that says what may happen. */
      return g_strdup_printf (_ ("Only a risky choice would keep it: %s."), clause);
    default:
      /* Translators: makes a sentence of a clause that says what may happen. */
      return g_strdup_printf (C_ ("a sentence", "%s."), clause);
    }
}

static char *
word_event (const TuttiProblem *problem, const TuttiTraceStep *step)
{
  const char *action = tutti_problem_get_action_name (problem, step->action);

  if (step->n_members == 0)
    /* Translators: a clause; an action, then a state. */
    return g_strdup_printf (_ ("“%s” may happen, and take the environment to “%s”"), action,
                            tutti_environment_name (problem, step->environment));

  const TuttiDeviceMove *move = step->team;
  while (move + 1 < step->team + step->n_members && move->from == move->to)
    move++;

  const TuttiMachine *machine = tutti_device_machine (problem, move->device);
  g_autofree char *device = tutti_problem_dup_device_name (problem, move->device);
  /* Translators: a clause; an action, a device, and two of its states. */
  return g_strdup_printf (_ ("“%s” may happen, and take %s from “%s” to “%s”"), action, device,
                          tutti_state_name (machine, move->from),
                          tutti_state_name (machine, move->to));
}

static void
blame_step (const TuttiCounterexample *counterexample, const TuttiTraceStep *step, GArray *culprits)
{
  const TuttiProblem *problem = counterexample->trace->problem;

  if (step->n_members == 0 || counterexample->turned_by == TUTTI_RULE_ENVIRONMENT)
    {
      tutti_blame (culprits, TUTTI_PLACE_STATE (tutti_problem_get_model (problem)->environment->id,
                                                step->environment));
      return;
    }
  for (guint i = 0; i < step->n_members; i++)
    if (counterexample->turned_by == TUTTI_RULE_EVENT || i == counterexample->member)
      {
        guint machine = tutti_device_machine (problem, step->team[i].device)->id;

        tutti_blame (culprits, TUTTI_PLACE_TRANSITION (machine, step->team[i].transition));
        tutti_blame (culprits, TUTTI_PLACE_STATE (machine, step->team[i].to));
      }
}

static char *
word_step (const TuttiCounterexample *counterexample, const TuttiTraceStep *step, Frame frame,
           const char *essential)
{
  const TuttiProblem *problem = counterexample->trace->problem;
  const char *action = tutti_problem_get_action_name (problem, step->action);
  g_autofree char *clause = NULL;

  if (counterexample->turned_by == TUTTI_RULE_ENVIRONMENT)
    return word_environment (frame, essential, action,
                             tutti_environment_name (problem, step->environment),
                             tutti_environment_name (problem, counterexample->instead));
  if (counterexample->turned_by == TUTTI_RULE_EVENT)
    {
      clause = word_event (problem, step);
      return frame_clause (frame, essential, clause);
    }

  const TuttiDeviceMove *move = &step->team[counterexample->member];
  const TuttiMachine *machine = tutti_device_machine (problem, move->device);
  const char *reply = tutti_machine_transition (machine, move->transition)->reply;
  const char *better = tutti_problem_get_reply_name (problem, counterexample->instead_reply);
  gboolean heard =
      step->request != TUTTI_NONE && tutti_request (problem, step->request)->reply != NULL;

  if (!heard || reply == NULL || better == NULL || reply == better)
    return word_outcome (frame, essential, action, machine->name,
                         tutti_state_name (machine, move->to),
                         tutti_state_name (machine, counterexample->instead));
  /* Translators: a clause; a device, an action, and two replies. */
  clause = g_strdup_printf (_ ("%s may answer “%s” with “%s” instead of “%s”"), machine->name,
                            action, reply, better);
  return frame_clause (frame, essential, clause);
}

char *
tutti_word_bad_luck (const TuttiCounterexample *counterexample, gboolean plainly, GArray *culprits)
{
  const TuttiProblem *problem = counterexample->trace->problem;
  Frame frame = get_frame (counterexample, plainly);
  const char *essential =
      frame == FRAME_ESSENTIAL ? tutti_request (problem, counterexample->essential)->action : NULL;

  if (counterexample->missed_event != TUTTI_NONE)
    {
      /* Translators: a clause; %s is an action. */
      g_autofree char *clause =
          g_strdup_printf (_ ("“%s” may or may not happen"),
                           tutti_problem_get_action_name (problem, counterexample->missed_event));
      return frame_clause (frame, essential, clause);
    }
  if (counterexample->turning_point == TUTTI_NONE)
    return NULL;

  const TuttiTraceStep *step =
      tutti_trace_step (counterexample->trace, counterexample->turning_point);
  blame_step (counterexample, step, culprits);
  return word_step (counterexample, step, frame, essential);
}

static gboolean
moves_device (const TuttiTraceStep *step, guint device)
{
  for (guint i = 0; i < step->n_members; i++)
    if (step->team[i].device == device && step->team[i].from != step->team[i].to)
      return TRUE;
  return FALSE;
}

/* Whether @device, in @state, could have moved on by a request that another one served alone. */
static gboolean
passes_over (const TuttiProblem *problem, const TuttiTraceStep *step, guint device, guint state,
             guint environment)
{
  if (step->request == TUTTI_NONE || tutti_problem_is_joint (problem, step->action)
      || step->team[0].device == device)
    return FALSE;

  TuttiMember member =
      tutti_problem_find_member (problem, tutti_problem_get_device_behavior (problem, device),
                                 state, step->action, 0, environment);
  return member.n_moves > 0 && tutti_member_get_transition (&member, problem, 0)->to != state;
}

guint
tutti_find_stranding_step (const TuttiTrace *trace, guint device, char **sentence)
{
  const TuttiProblem *problem = trace->problem;
  guint since = trace->steps->len;

  while (since > 0 && !moves_device (tutti_trace_step (trace, since - 1), device))
    since--;

  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (trace, since);
  for (guint i = since; i < trace->steps->len; i++)
    {
      const TuttiTraceStep *step = tutti_trace_step (trace, i);

      if (passes_over (problem, step, device, situation->devices[device], situation->environment))
        {
          g_autofree char *taker = tutti_problem_dup_device_name (problem, step->team[0].device);
          g_autofree char *other = tutti_problem_dup_device_name (problem, device);

          /* Translators: an action, two devices, and a state of the second. */
          *sentence =
              g_strdup_printf (_ ("Only one device does “%s”: when that is %s, %s stays in “%s”."),
                               tutti_problem_get_action_name (problem, step->action), taker, other,
                               tutti_state_name (tutti_device_machine (problem, device),
                                                 situation->devices[device]));
          return i;
        }
      tutti_situation_advance (situation, problem, step);
    }
  return since > 0 ? since - 1 : TUTTI_NONE;
}
