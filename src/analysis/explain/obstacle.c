#include "config.h"

#include "analysis/explain/obstacle.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "base/buckets.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3

void
tutti_blame (GArray *culprits, TuttiPlace place)
{
  for (guint i = 0; culprits != NULL && i < culprits->len; i++)
    {
      const TuttiPlace *known = &g_array_index (culprits, TuttiPlace, i);

      if (known->machine == place.machine && known->state == place.state
          && known->transition == place.transition)
        return;
    }
  if (culprits != NULL)
    g_array_append_val (culprits, place);
}

/* A shortest way through one device. */
typedef struct
{
  guint end;            /* TUTTI_NONE if there is none */
  char *series;         /* its actions */
  const char *unwanted; /* nullable: an action on it that the target never requests */
} Way;

static Way
trace_way (const TuttiMachine *machine, const guint32 *arrivals, guint start, guint end,
           GHashTable *wanted)
{
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();
  Way way = { end };

  for (guint state = end; state != start;)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, arrivals[state]);

      g_ptr_array_insert (actions, 0, transition->action);
      if (!g_hash_table_contains (wanted, transition->action))
        way.unwanted = transition->action;
      state = transition->from;
    }
  way.series = tutti_word_series (actions);
  return way;
}

/* Looks first among the target's actions, then among all. */
static Way
find_way (const TuttiProblem *problem, const TuttiMachine *machine, guint start,
          const gboolean *goals)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  g_auto (TuttiIds) sources = { 0 };

  for (guint i = 0; i < tutti_problem_get_target (problem)->transitions->len; i++)
    g_hash_table_add (wanted, tutti_request (problem, i)->action);
  for (guint i = 0; i < machine->transitions->len; i++)
    tutti_push (sources, tutti_machine_transition (machine, i)->from);

  g_auto (TuttiBuckets) leaving = tutti_buckets_sort (machine->states->len, &sources, NULL);
  for (guint any_action = FALSE; any_action <= TRUE; any_action++)
    {
      g_autofree guint32 *arrivals = tutti_ids_new_none (machine->states->len);
      g_auto (TuttiIds) queue = { 0 };

      tutti_push (queue, start);
      for (gsize next = 0; next < queue.len; next++)
        {
          TuttiSpan ways = tutti_buckets_get (&leaving, queue.at[next]);

          if (goals[queue.at[next]])
            return trace_way (machine, arrivals, start, queue.at[next], wanted);
          for (guint i = 0; i < ways.len; i++)
            {
              const TuttiTransition *step = tutti_machine_transition (machine, ways.ids[i]);

              if (arrivals[step->to] != TUTTI_NONE
                  || !(any_action || g_hash_table_contains (wanted, step->action)))
                continue;
              arrivals[step->to] = ways.ids[i];
              tutti_push (queue, step->to);
            }
        }
    }
  return (Way){ TUTTI_NONE };
}

static char *
list_states (const TuttiMachine *machine, const gboolean *chosen)
{
  g_autoptr (GPtrArray) names = tutti_words_new ();

  for (guint state = 0; state < machine->states->len; state++)
    if (chosen[state])
      g_ptr_array_add (names, tutti_word_quote (tutti_state_name (machine, state)));
  return tutti_phrase_any (names, MOST_NAMED);
}

/* Returns: (transfer full): for each state, whether the action leaves it under any guard */
static gboolean *
find_ready_states (const TuttiMachine *machine, const char *action)
{
  gboolean *ready = g_new0 (gboolean, machine->states->len);

  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_machine_transition (machine, i)->action == action)
      ready[tutti_machine_transition (machine, i)->from] = TRUE;
  return ready;
}

static void
take_guard_names (GPtrArray *names, const TuttiTransition *transition)
{
  for (guint i = 0; transition->guard != NULL && i < transition->guard->len; i++)
    tutti_words_take (names, tutti_word_quote (transition->guard->pdata[i]));
}

/* Returns: (nullable): NULL unless the device is in a state with the action, kept from it by guards
 */
static char *
word_guard (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
            const char *action, GArray *culprits)
{
  const TuttiMachine *machine = tutti_device_machine (problem, device);
  g_autoptr (GPtrArray) allowed = tutti_words_new ();
  gboolean guarded = FALSE;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      if (transition->from != situation->devices[device] || transition->action != action)
        continue;
      guarded = TRUE;
      take_guard_names (allowed, transition);
      tutti_blame (culprits, TUTTI_PLACE_TRANSITION (machine->id, i));
    }
  if (!guarded)
    return NULL;

  g_autofree char *name = tutti_problem_dup_device_name (problem, device);
  g_autofree char *list = tutti_phrase_any (allowed, MOST_NAMED);
  if (allowed->len == 0)
    /* Translators: an action, then a device. */
    return g_strdup_printf (_ ("The guard on “%s” in %s never holds."), action, name);
  /* Translators: a device, an action, a list of states, and the environment's present state. */
  return g_strdup_printf (
      _ ("A guard lets %s do “%s” only while the environment is in %s, and it is in “%s”."), name,
      action, list, tutti_environment_name (problem, situation->environment));
}

static char *
word_lone_device (const TuttiProblem *problem, const TuttiMachine *machine, guint state,
                  const char *action)
{
  g_autofree gboolean *ready = find_ready_states (machine, action);
  g_autofree char *states = list_states (machine, ready);
  const char *present = tutti_state_name (machine, state);
  Way way = find_way (problem, machine, state, ready);
  g_autofree char *series = way.series;

  if (way.end == TUTTI_NONE)
    /* Translators: a device, an action, a list of its states, and its present state. */
    return g_strdup_printf (_ ("%s can do “%s” only in %s, which it cannot reach from “%s”."),
                            machine->name, action, states, present);
  if (way.unwanted != NULL)
    /* Translators: an action, a device, a series of actions, and one of that series. */
    return g_strdup_printf (
        _ ("“%s” needs %s to do “%s” first, and the target never requests “%s”."), action,
        machine->name, series, way.unwanted);
  /* Translators: an action, a device, a series of actions, and two states of the device. */
  return g_strdup_printf (_ ("“%s” needs %s to do “%s” first, to get from “%s” to “%s”."), action,
                          machine->name, series, present, tutti_state_name (machine, way.end));
}

static char *
word_misplaced (const TuttiMachine *machine, guint state, const char *action)
{
  g_autofree gboolean *ready = find_ready_states (machine, action);
  g_autofree char *states = list_states (machine, ready);

  if (machine->copies > 1)
    /* Translators: a clause in a list; a number, a device, and a list of its states. */
    return g_strdup_printf (ngettext ("none of the %u copy of %s is in %s",
                                      "none of the %u copies of %s is in %s", machine->copies),
                            machine->copies, machine->name, states);
  /* Translators: a clause in a list; a device, its present state, and a list of its states. */
  return g_strdup_printf (_ ("%s is in “%s” instead of %s"), machine->name,
                          tutti_state_name (machine, state), states);
}

static char *
word_wrong_states (const TuttiProblem *problem, const TuttiSituation *situation,
                   TuttiSpan behaviors, const char *action, GArray *culprits)
{
  g_autoptr (GPtrArray) clauses = tutti_words_new ();

  for (guint i = 0; i < MIN (behaviors.len, MOST_NAMED); i++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, behaviors.ids[i]);
      guint state = situation->devices[tutti_problem_get_first_device (problem, behaviors.ids[i])];

      tutti_blame (culprits, TUTTI_PLACE_STATE (machine->id, state));
      if (behaviors.len == 1 && machine->copies == 1)
        return word_lone_device (problem, machine, state, action);
      g_ptr_array_add (clauses, word_misplaced (machine, state, action));
    }

  guint n_more = behaviors.len - clauses->len;
  if (n_more > 0)
    /* Translators: the last clause in a list of devices that are in the wrong state. */
    g_ptr_array_add (clauses, g_strdup_printf (ngettext ("likewise %u more device",
                                                         "likewise %u more devices", n_more),
                                               n_more));

  g_autofree char *list = g_strjoinv (C_ ("between clauses", "; "), (char **) clauses->pdata);
  /* Translators: an action, then a list of clauses that say where the devices are. */
  return g_strdup_printf (_ ("No device that has “%s” is ready for it: %s."), action, list);
}

static char *
word_any_guard (const TuttiProblem *problem, const TuttiSituation *situation, TuttiSpan behaviors,
                const char *action, GArray *culprits)
{
  char *text = NULL;

  for (guint i = 0; i < behaviors.len && tutti_problem_get_model (problem)->environment != NULL;
       i++)
    {
      guint first = tutti_problem_get_first_device (problem, behaviors.ids[i]);

      for (guint copy = 0; copy < tutti_behavior (problem, behaviors.ids[i])->copies && !text;
           copy++)
        text = word_guard (problem, situation, first + copy, action, culprits);
    }
  return text;
}

char *
tutti_word_obstacle (const TuttiProblem *problem, const TuttiSituation *situation, guint request,
                     TuttiCause *cause, GArray *culprits)
{
  const char *action = tutti_request (problem, request)->action;
  TuttiSpan owners =
      tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, request));
  TuttiCause found = TUTTI_CAUSE_ENVIRONMENT;

  tutti_blame (culprits, TUTTI_PLACE_TRANSITION (tutti_problem_get_target (problem)->id, request));
  char *text = word_any_guard (problem, situation, owners, action, culprits);
  if (owners.len == 0)
    {
      found = TUTTI_CAUSE_NO_DEVICE;
      text = g_strdup_printf (_ ("No device has the action “%s”."), action);
    }
  else if (text == NULL)
    {
      found = TUTTI_CAUSE_WRONG_STATE;
      text = word_wrong_states (problem, situation, owners, action, culprits);
    }
  if (cause != NULL)
    *cause = found;
  return text;
}

char *
tutti_word_unrest (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
                   GArray *culprits)
{
  const TuttiMachine *machine = tutti_device_machine (problem, device);
  g_autofree char *name = tutti_problem_dup_device_name (problem, device);
  g_autofree gboolean *finals = g_new0 (gboolean, machine->states->len);
  const char *present = tutti_state_name (machine, situation->devices[device]);

  for (guint state = 0; state < machine->states->len; state++)
    finals[state] = tutti_machine_state (machine, state)->final;
  tutti_blame (culprits, TUTTI_PLACE_STATE (machine->id, situation->devices[device]));

  Way way = find_way (problem, machine, situation->devices[device], finals);
  g_autofree char *series = way.series;
  if (way.end == TUTTI_NONE)
    /* Translators: a device, then its state. */
    return g_strdup_printf (_ ("%s is in “%s”, from where it can never come to rest."), name,
                            present);
  /* Translators: a device, its state, and a series of actions. */
  return g_strdup_printf (_ ("%s is in “%s”, and would have to do “%s” to come to rest."), name,
                          present, series);
}

char *
tutti_word_disabled (const TuttiProblem *problem, guint request, guint environment)
{
  const TuttiTransition *transition = tutti_request (problem, request);
  const char *present = tutti_environment_name (problem, environment);
  g_autoptr (GPtrArray) allowed = tutti_words_new ();

  if (tutti_environments_after (problem, request, environment).len == 0)
    /* Translators: an action, then a state of the environment. */
    return g_strdup_printf (_ ("The environment does not allow “%s” in “%s”."), transition->action,
                            present);

  take_guard_names (allowed, transition);
  if (allowed->len == 0)
    return g_strdup_printf (_ ("The target’s guard on “%s” never holds."), transition->action);

  g_autofree char *list = tutti_phrase_any (allowed, MOST_NAMED);
  /* Translators: an action, a list of states, and the environment's present state. */
  return g_strdup_printf (
      _ ("The target allows “%s” only while the environment is in %s, and it is in “%s”."),
      transition->action, list, present);
}
