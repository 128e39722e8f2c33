#include "config.h"

#include "analysis/advise/harm.h"

#include "analysis/lookup.h"

#include <glib/gi18n.h>

/* What an outcome is good for, from the worst up. */
typedef enum
{
  WORTH_DEAD_END,
  WORTH_SETBACK, /* only a chore leads on, back to where the device was */
  WORTH_STANDSTILL,
  WORTH_RETRY, /* only requests lead on, and take both the device and the target back */
  WORTH_PROGRESS,
} Worth;

static const TuttiUsage *
usage_of (const TuttiSurvey *survey, const char *action)
{
  return g_hash_table_lookup (survey->by_name, action);
}

/* Whether the controller can ever have it done. */
static gboolean
is_work (const TuttiSurvey *survey, const char *action)
{
  const TuttiUsage *usage = usage_of (survey, action);

  return usage->in_target->len > 0 || usage->declared->kind == TUTTI_ACTION_CHORE
         || usage->declared->kind == TUTTI_ACTION_COMPLETION;
}

/* @action: or NULL for any. @to: or TUTTI_NONE for any
 * Returns: (nullable): such a transition from @state */
static const TuttiTransition *
find_exit (const TuttiSurvey *survey, const TuttiMachine *machine, guint state, const char *action,
           guint to)
{
  const GPtrArray *exits = tutti_survey_get_exits (survey, machine, state);

  for (guint i = 0; i < exits->len; i++)
    {
      const TuttiTransition *exit = exits->pdata[i];

      if ((action == NULL || exit->action == action) && (to == TUTTI_NONE || exit->to == to))
        return exit;
    }
  return NULL;
}

/* Whether each request for @undoing takes the target back to before one for @action. */
static gboolean
target_undoes (const TuttiSurvey *survey, const TuttiUsage *undoing, const char *action)
{
  for (guint i = 0; i < undoing->in_target->len; i++)
    {
      TuttiOccurrence request = tutti_occurrence_at (undoing->in_target, i);

      if (find_exit (survey, request.machine, request.transition->to, action,
                     request.transition->from)
          == NULL)
        return FALSE;
    }
  return TRUE;
}

static Worth
rate_outcome (const TuttiSurvey *survey, const TuttiMachine *machine,
              const TuttiTransition *outcome)
{
  const GPtrArray *exits = tutti_survey_get_exits (survey, machine, outcome->to);
  Worth worth = WORTH_DEAD_END;

  if (outcome->to == outcome->from)
    return WORTH_STANDSTILL;
  for (guint i = 0; i < exits->len; i++)
    {
      const TuttiTransition *exit = exits->pdata[i];
      const TuttiUsage *usage = usage_of (survey, exit->action);

      if (!is_work (survey, exit->action))
        continue;
      if (exit->to != outcome->from || usage->declared->together
          || !target_undoes (survey, usage, outcome->action))
        return WORTH_PROGRESS;
      worth = MAX (worth, usage->in_target->len > 0 ? WORTH_RETRY : WORTH_SETBACK);
    }
  return worth;
}

static gboolean
is_rival (const TuttiTransition *a, const TuttiTransition *b)
{
  return a != b && a->action == b->action && a->role == b->role;
}

/* Whether the device can do all the work in @state that it can in @other. */
static gboolean
can_stand_in (const TuttiSurvey *survey, const TuttiMachine *machine, guint state, guint other)
{
  const GPtrArray *exits = tutti_survey_get_exits (survey, machine, other);

  for (guint i = 0; i < exits->len; i++)
    {
      const char *action = ((const TuttiTransition *) exits->pdata[i])->action;

      if (is_work (survey, action)
          && find_exit (survey, machine, state, action, TUTTI_NONE) == NULL)
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_expected (const TuttiSurvey *survey, const TuttiTransition *outcome)
{
  const GArray *requests = usage_of (survey, outcome->action)->in_target;

  for (guint i = 0; i < requests->len && outcome->reply != NULL; i++)
    if (tutti_occurrence_at (requests, i).transition->reply == outcome->reply)
      return TRUE;
  return FALSE;
}

/* An outcome may go if a rival with the same meaning is better, or as good. */
static char *
judge_removal (const TuttiSurvey *survey, const TuttiMachine *machine,
               const TuttiTransition *outcome)
{
  const GPtrArray *rivals = tutti_survey_get_exits (survey, machine, outcome->from);
  gboolean expected = is_expected (survey, outcome);
  Worth worth = rate_outcome (survey, machine, outcome);

  for (guint i = 0; i < rivals->len; i++)
    {
      const TuttiTransition *rival = rivals->pdata[i];

      if (!is_rival (rival, outcome) || (expected && rival->reply != outcome->reply))
        continue;

      Worth its_worth = rate_outcome (survey, machine, rival);
      if (its_worth > worth || (!is_expected (survey, outcome) && is_expected (survey, rival))
          || (its_worth == worth && can_stand_in (survey, machine, rival->to, outcome->to)))
        return NULL;
    }

  if (expected)
    /* Translators: a device, a reply, and an action. */
    return g_strdup_printf (_ ("%s would never reply “%s” to “%s”, which the target provides for."),
                            machine->name, outcome->reply, outcome->action);
  /* Translators: a device, an action, and a state. */
  return g_strdup_printf (_ ("%s would lose a useful outcome: “%s” would never end in “%s”."),
                          machine->name, outcome->action, tutti_state_name (machine, outcome->to));
}

/* Returns: (nullable): an outcome that allows the action of @step, where a rival that the target
 * also goes on from does not */
static const TuttiTransition *
find_condition (const TuttiSurvey *survey, TuttiOccurrence step)
{
  const TuttiMachine *machine = step.machine;
  const TuttiTransition *condition = NULL;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *way = tutti_machine_transition (machine, i);
      const GPtrArray *rivals = tutti_survey_get_exits (survey, machine, way->from);

      if (way->to != step.transition->from || way->from == way->to)
        continue;
      for (guint j = 0; j < rivals->len; j++)
        {
          const TuttiTransition *rival = rivals->pdata[j];

          if (is_rival (rival, way) && rate_outcome (survey, machine, rival) >= WORTH_RETRY
              && !can_stand_in (survey, machine, way->to, rival->to)
              && find_exit (survey, machine, rival->to, step.transition->action, TUTTI_NONE)
                     == NULL)
            condition = way;
        }
    }
  return condition;
}

/* An action that follows only one of two useful outcomes stands for a decision. */
static char *
judge_decision (const TuttiSurvey *survey, const TuttiUsage *usage)
{
  TuttiOccurrence step = { 0 };
  const TuttiTransition *condition = NULL;

  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      step = tutti_occurrence_at (usage->in_devices, i);
      condition = find_condition (survey, step);
      if (condition == NULL)
        return NULL;
    }
  if (condition == NULL)
    return NULL;
  /* Translators: an action, a device, another action, and a state. */
  return g_strdup_printf (_ ("“%s” would no longer depend on whether %s ends “%s” in “%s”."),
                          usage->name, step.machine->name, condition->action,
                          tutti_state_name (step.machine, condition->to));
}

/* Returns: (nullable): the first step of the shortest series of work from @from to @to */
static const char *
find_way (const TuttiSurvey *survey, const TuttiMachine *machine, guint from, guint to)
{
  g_autofree const char **firsts = g_new0 (const char *, machine->states->len);
  g_auto (TuttiIds) queue = { 0 };

  tutti_push (queue, from);
  for (gsize i = 0; i < queue.len && firsts[to] == NULL; i++)
    {
      const GPtrArray *exits = tutti_survey_get_exits (survey, machine, queue.at[i]);

      for (guint j = 0; j < exits->len; j++)
        {
          const TuttiTransition *exit = exits->pdata[j];

          if (exit->to == from || firsts[exit->to] != NULL || !is_work (survey, exit->action))
            continue;
          firsts[exit->to] = i == 0 ? exit->action : firsts[queue.at[i]];
          tutti_push (queue, exit->to);
        }
    }
  return firsts[to];
}

/* A new transition may run beside an old one, as another thing to do at that stage. It may not cut
 * across work, or move the device's own action to another stage. */
static char *
judge_shortcut (const TuttiSurvey *survey, const TuttiMachine *machine, const TuttiUsage *usage,
                TuttiTweak tweak)
{
  gboolean has_action = FALSE, ends_alike = FALSE, loops = FALSE;

  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);

      has_action |= step.machine == machine;
      ends_alike |= step.machine == machine && step.transition->to == tweak.to;
      loops |= step.transition->from == step.transition->to;
    }

  if (tweak.from == tweak.to)
    return loops || ends_alike || usage->in_devices->len == 0
               ? NULL
               /* Translators: a device, and an action. */
               : g_strdup_printf (_ ("%s would only pretend to do “%s”, and stay as it is."),
                                  machine->name, usage->name);
  if (find_exit (survey, machine, tweak.from, NULL, tweak.to) != NULL
      && (!has_action || ends_alike))
    return NULL;

  const char *skipped = find_way (survey, machine, tweak.from, tweak.to);
  if (skipped == NULL || skipped == usage->name)
    return NULL;
  /* Translators: a device, an action, and two states. */
  return g_strdup_printf (_ ("%s would skip “%s” on its way from “%s” to “%s”."), machine->name,
                          skipped, tutti_state_name (machine, tweak.from),
                          tutti_state_name (machine, tweak.to));
}

/* In a state that only an event leads to, the device cannot simply carry on. */
static char *
judge_denial (const TuttiSurvey *survey, const TuttiMachine *machine, TuttiTweak tweak,
              const char *action)
{
  const TuttiTransition *event = NULL;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *way = tutti_machine_transition (machine, i);

      if (way->to != tweak.from || way->from == way->to)
        continue;
      if (usage_of (survey, way->action)->declared->kind != TUTTI_ACTION_EVENT)
        return NULL;
      event = way;
    }
  if (event == NULL || tweak.from == machine->initial)
    return NULL;
  /* Translators: a device, an action, and an event. */
  return g_strdup_printf (_ ("%s would do “%s” as if “%s” had not happened."), machine->name,
                          action, event->action);
}

char *
tutti_tweak_find_harm (TuttiTweak tweak, const TuttiProblem *problem, const TuttiSurvey *survey)
{
  const TuttiMachine *machine = tutti_behavior (problem, tweak.behavior);
  const TuttiTransition *like =
      tweak.like != TUTTI_NONE ? tutti_machine_transition (machine, tweak.like) : NULL;

  if (tweak.kind == TUTTI_REPAIR_REMOVE_OUTCOME && like != NULL)
    return judge_removal (survey, machine, like);
  if (tweak.kind != TUTTI_REPAIR_ADD_TRANSITION || tweak.to == TUTTI_NONE)
    return NULL;

  if (like != NULL && is_expected (survey, like))
    /* Translators: a device, a state, a reply, and an action. */
    return g_strdup_printf (_ ("%s in “%s” would always reply “%s” to “%s”."), machine->name,
                            tutti_state_name (machine, tweak.from), like->reply, like->action);

  const TuttiUsage *usage =
      usage_of (survey, tutti_problem_get_action_name (problem, tweak.action));
  char *harm = judge_decision (survey, usage);
  if (harm == NULL)
    harm = judge_denial (survey, machine, tweak, usage->name);
  return harm != NULL ? harm : judge_shortcut (survey, machine, usage, tweak);
}
