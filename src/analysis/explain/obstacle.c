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
  const char *unwanted; /* nullable: an action on it that is neither requested nor a chore */
  const char *first;    /* its first action */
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
      way.first = transition->action;
      if (!g_hash_table_contains (wanted, transition->action))
        way.unwanted = transition->action;
      state = transition->from;
    }
  way.series = tutti_word_series (actions);
  return way;
}

/* Looks first among the target's actions and the chores, then among all. */
static Way
find_way (const TuttiProblem *problem, const TuttiMachine *machine, guint start,
          const gboolean *goals)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);
  g_auto (TuttiIds) sources = { 0 };

  for (guint i = 0; i < tutti_problem_get_target (problem)->transitions->len; i++)
    g_hash_table_add (wanted, tutti_request (problem, i)->action);
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_problem_get_owners (problem, action) & TUTTI_OWNER_CONTROLLER)
      g_hash_table_add (wanted, (gpointer) tutti_problem_get_action_name (problem, action));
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

/* A role of an action that no device can fill in a situation. */
typedef struct
{
  const TuttiProblem *problem;
  const TuttiSituation *situation;
  const char *action;
  const char *role;   /* NULL unless the action is joint */
  TuttiIds behaviors; /* that have it */
  GArray *culprits;
} Vacancy;

static gboolean
fills (const Vacancy *vacancy, const TuttiMachine *machine, const TuttiTransition *transition)
{
  return transition->action == vacancy->action
         && (vacancy->role == NULL
             || g_str_equal (tutti_transition_get_role (transition, machine), vacancy->role));
}

/* Returns: (transfer full): for each state, whether the device can fill it there under any guard */
static gboolean *
find_ready_states (const Vacancy *vacancy, const TuttiMachine *machine)
{
  gboolean *ready = g_new0 (gboolean, machine->states->len);

  for (guint i = 0; i < machine->transitions->len; i++)
    if (fills (vacancy, machine, tutti_machine_transition (machine, i)))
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
word_guard (const Vacancy *vacancy, guint device)
{
  const TuttiProblem *problem = vacancy->problem;
  const TuttiSituation *situation = vacancy->situation;
  const char *action = vacancy->action;
  const TuttiMachine *machine = tutti_device_machine (problem, device);
  g_autoptr (GPtrArray) allowed = tutti_words_new ();
  gboolean guarded = FALSE;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      if (transition->from != situation->devices[device] || !fills (vacancy, machine, transition))
        continue;
      guarded = TRUE;
      take_guard_names (allowed, transition);
      tutti_blame (vacancy->culprits, TUTTI_PLACE_TRANSITION (machine->id, i));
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

static TuttiOwners
get_owners (const TuttiProblem *problem, const char *name)
{
  guint action = name != NULL ? tutti_problem_find_action (problem, name) : TUTTI_NONE;

  return action != TUTTI_NONE ? tutti_problem_get_owners (problem, action) : 0;
}

/* @chore: (out): set to the chore that the device would have to begin with, if it is one */
static char *
word_lone_device (const Vacancy *vacancy, const TuttiMachine *machine, guint state,
                  const char **chore)
{
  const TuttiProblem *problem = vacancy->problem;
  const char *action = vacancy->action;
  g_autofree gboolean *ready = find_ready_states (vacancy, machine);
  g_autofree char *states = list_states (machine, ready);
  const char *present = tutti_state_name (machine, state);
  Way way = find_way (problem, machine, state, ready);
  g_autofree char *series = way.series;

  if (way.end == TUTTI_NONE)
    /* Translators: a device, an action, a list of its states, and its present state. */
    return g_strdup_printf (_ ("%s can do “%s” only in %s, which it cannot reach from “%s”."),
                            machine->name, action, states, present);
  if (get_owners (problem, way.unwanted) & TUTTI_OWNER_CHANCE)
    /* Translators: an action, a device, a series of actions, and one of that series. */
    return g_strdup_printf (_ ("“%s” needs %s to do “%s” first, and “%s” may never happen."),
                            action, machine->name, series, way.unwanted);
  if (way.unwanted != NULL)
    /* Translators: an action, a device, a series of actions, and one of that series. */
    return g_strdup_printf (
        _ ("“%s” needs %s to do “%s” first, and the target never requests “%s”."), action,
        machine->name, series, way.unwanted);
  if (get_owners (problem, way.first) & TUTTI_OWNER_CONTROLLER)
    *chore = way.first;
  /* Translators: an action, a device, a series of actions, and two states of the device. */
  return g_strdup_printf (_ ("“%s” needs %s to do “%s” first, to get from “%s” to “%s”."), action,
                          machine->name, series, present, tutti_state_name (machine, way.end));
}

static char *
word_misplaced (const Vacancy *vacancy, const TuttiMachine *machine, guint state)
{
  g_autofree gboolean *ready = find_ready_states (vacancy, machine);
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
word_wrong_states (const Vacancy *vacancy, const char **chore)
{
  const TuttiProblem *problem = vacancy->problem;
  TuttiSpan behaviors = tutti_ids_span (&vacancy->behaviors);
  g_autoptr (GPtrArray) clauses = tutti_words_new ();

  for (guint i = 0; i < MIN (behaviors.len, MOST_NAMED); i++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, behaviors.ids[i]);
      guint state =
          vacancy->situation->devices[tutti_problem_get_first_device (problem, behaviors.ids[i])];

      tutti_blame (vacancy->culprits, TUTTI_PLACE_STATE (machine->id, state));
      if (behaviors.len == 1 && machine->copies == 1 && vacancy->role == NULL)
        return word_lone_device (vacancy, machine, state, chore);
      g_ptr_array_add (clauses, word_misplaced (vacancy, machine, state));
    }

  guint n_more = behaviors.len - clauses->len;
  if (n_more > 0)
    /* Translators: the last clause in a list of devices that are in the wrong state. */
    g_ptr_array_add (clauses, g_strdup_printf (ngettext ("likewise %u more device",
                                                         "likewise %u more devices", n_more),
                                               n_more));

  g_autofree char *list = g_strjoinv (C_ ("between clauses", "; "), (char **) clauses->pdata);
  if (vacancy->role != NULL)
    /* Translators: an action, then a list of clauses that say where the devices are. */
    return g_strdup_printf (_ ("“%s” is done together, and a partner is missing: %s."),
                            vacancy->action, list);
  /* Translators: an action, then a list of clauses that say where the devices are. */
  return g_strdup_printf (_ ("No device that has “%s” is ready for it: %s."), vacancy->action,
                          list);
}

static char *
word_any_guard (const Vacancy *vacancy)
{
  const TuttiProblem *problem = vacancy->problem;
  char *text = NULL;

  for (gsize i = 0;
       i < vacancy->behaviors.len && tutti_problem_get_model (problem)->environment != NULL; i++)
    {
      guint behavior = vacancy->behaviors.at[i];

      for (guint copy = 0; copy < tutti_behavior (problem, behavior)->copies && !text; copy++)
        text = word_guard (vacancy, tutti_problem_get_first_device (problem, behavior) + copy);
    }
  return text;
}

/* Returns: the first of its roles that no device can fill, or TUTTI_NONE */
static guint
find_vacant_role (const TuttiProblem *problem, const TuttiSituation *situation, guint action)
{
  for (guint role = 0; role < tutti_problem_get_n_roles (problem, action); role++)
    {
      gboolean filled = FALSE;

      for (guint device = 0; device < tutti_problem_get_n_devices (problem) && !filled; device++)
        filled = tutti_problem_find_member (
                     problem, tutti_problem_get_device_behavior (problem, device),
                     situation->devices[device], action, role, situation->environment)
                     .n_moves
                 > 0;
      if (!filled)
        return role;
    }
  return TUTTI_NONE;
}

static void
list_candidates (Vacancy *vacancy, guint action)
{
  TuttiSpan owners = tutti_problem_get_behaviors_with (vacancy->problem, action);

  for (guint i = 0; i < owners.len; i++)
    {
      const TuttiMachine *machine = tutti_behavior (vacancy->problem, owners.ids[i]);
      gboolean able = FALSE;

      for (guint j = 0; j < machine->transitions->len && !able; j++)
        able = fills (vacancy, machine, tutti_machine_transition (machine, j));
      if (able)
        tutti_push (vacancy->behaviors, owners.ids[i]);
    }
}

/* Why an action has no team. @chore: (out): as for word_lone_device() */
static char *
word_no_team (const TuttiProblem *problem, const TuttiSituation *situation, guint action,
              TuttiCause *cause, const char **chore, GArray *culprits)
{
  const char *name = tutti_problem_get_action_name (problem, action);
  guint n_roles = tutti_problem_get_n_roles (problem, action);

  *cause = TUTTI_CAUSE_NO_DEVICE;
  if (tutti_problem_get_behaviors_with (problem, action).len == 0)
    return g_strdup_printf (_ ("No device has the action “%s”."), name);

  guint role = n_roles > 1 ? find_vacant_role (problem, situation, action) : 0;
  *cause = n_roles > 1 ? TUTTI_CAUSE_NO_PARTNER : TUTTI_CAUSE_WRONG_STATE;
  if (role == TUTTI_NONE)
    /* Translators: an action, then a number of devices, at least two. */
    return g_strdup_printf (
        ngettext ("“%s” takes %u device, and too few are ready for it.",
                  "“%s” takes %u different devices, and too few are ready for it.", n_roles),
        name, n_roles);

  Vacancy vacancy = { problem, situation, name,
                      n_roles > 1 ? tutti_problem_get_role_name (problem, action, role) : NULL,
                      .culprits = culprits };
  list_candidates (&vacancy, action);
  char *text = word_any_guard (&vacancy);
  if (text != NULL)
    *cause = TUTTI_CAUSE_ENVIRONMENT;
  else
    text = word_wrong_states (&vacancy, chore);
  tutti_ids_clear (&vacancy.behaviors);
  return text;
}

/* Takes @text, and adds why the @chore (nullable) that it calls for cannot be done, if it cannot.
 * @cause: (inout) */
static char *
add_blocked_chore (const TuttiProblem *problem, const TuttiSituation *situation, char *text,
                   const char *chore, TuttiCause *cause, GArray *culprits)
{
  g_auto (TuttiSteps) steps = { 0 };

  if (chore == NULL)
    return text;

  guint action = tutti_problem_find_action (problem, chore);
  tutti_situation_list_steps (situation, problem, action, &steps);
  return steps.list.len > 0 ? text
                            : tutti_word_sentences (text, word_no_team (problem, situation, action,
                                                                        cause, &chore, culprits));
}

/* For a team that cannot serve @request. */
static char *
word_unexpected_reply (const TuttiProblem *problem, const TuttiStep *step, guint request,
                       guint environment, GArray *culprits)
{
  const char *action = tutti_request (problem, request)->action;
  guint outcome = 0;
  guint member = 0;

  while (tutti_problem_find_branch (problem, request, environment,
                                    tutti_step_get_reply (step, outcome))
         != TUTTI_NONE)
    outcome++;

  guint reply = tutti_step_get_reply (step, outcome);
  while (tutti_step_get_local_move (step, outcome, member)->reply != reply)
    member++;

  TuttiDeviceMove move = tutti_step_get_move (step, problem, outcome, member);
  const TuttiMachine *machine = tutti_device_machine (problem, move.device);
  tutti_blame (culprits, TUTTI_PLACE_TRANSITION (machine->id, move.transition));
  if (reply == TUTTI_NONE)
    /* Translators: a device, then an action. */
    return g_strdup_printf (_ ("%s may do “%s” without a reply, and the target expects one."),
                            machine->name, action);
  /* Translators: a device, an action, and a reply. */
  return g_strdup_printf (
      _ ("%s may answer “%s” with “%s”, which the target does not expect there."), machine->name,
      action, tutti_problem_get_reply_name (problem, reply));
}

char *
tutti_word_obstacle (const TuttiProblem *problem, const TuttiSituation *situation, guint request,
                     TuttiCause *cause, GArray *culprits)
{
  guint action = tutti_problem_get_action (problem, request);
  g_auto (TuttiSteps) steps = { 0 };
  TuttiCause found = TUTTI_CAUSE_REPLY;
  const char *chore = NULL;

  tutti_blame (culprits, TUTTI_PLACE_TRANSITION (tutti_problem_get_target (problem)->id, request));
  tutti_situation_list_steps (situation, problem, action, &steps);
  char *text =
      steps.list.len > 0
              && !tutti_step_can_serve (steps.list.at, problem, request, situation->environment)
          ? word_unexpected_reply (problem, steps.list.at, request, situation->environment,
                                   culprits)
          : word_no_team (problem, situation, action, &found, &chore, culprits);

  text = add_blocked_chore (problem, situation, text, chore, &found, culprits);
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
  char *text = g_strdup_printf (_ ("%s is in “%s”, and would have to do “%s” to come to rest."),
                                name, present, series);
  TuttiCause cause;
  return add_blocked_chore (problem, situation, text,
                            get_owners (problem, way.first) & TUTTI_OWNER_CONTROLLER ? way.first
                                                                                     : NULL,
                            &cause, culprits);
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
