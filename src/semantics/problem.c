#include "config.h"

#include "semantics/problem-private.h"

#include "base/error.h"
#include "model/solvable.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean
check_solvable (const TuttiModel *model, guint target, GError **error)
{
  g_autoptr (GPtrArray) blockers = tutti_notices_new ();

  tutti_model_find_blockers (model, target, blockers);
  if (blockers->len > 0)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE,
                         ((const TuttiNotice *) blockers->pdata[0])->message);
  return blockers->len == 0;
}

/* Guards are unfolded once for each environment state. */
static gboolean
check_guards_fit (const TuttiModel *model, guint target, GError **error)
{
  guint64 n_transitions = tutti_model_target (model, target)->transitions->len;
  gboolean guarded = FALSE;

  for (guint i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);
      n_transitions += behavior->transitions->len;
      for (guint j = 0; j < behavior->transitions->len; j++)
        guarded = guarded || tutti_machine_transition (behavior, j)->guard != NULL;
    }
  if (!guarded || model->environment == NULL
      || n_transitions * model->environment->states->len <= 50000000)
    return TRUE;

  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE,
                       _ ("The model is too large to have guards on its devices: its transitions "
                          "times the environment’s states must not pass 50 million"));
  return FALSE;
}

static void
index_target (TuttiProblem *problem, GHashTable *actions)
{
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) essential = { 0 };
  g_auto (TuttiIds) essential_sources = { 0 };

  for (guint i = 0; i < problem->target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (problem->target, i);
      guint action = GPOINTER_TO_UINT (g_hash_table_lookup (actions, request->action));
      if (action == 0)
        {
          action = ++problem->n_actions;
          g_hash_table_insert (actions, request->action, GUINT_TO_POINTER (action));
        }
      tutti_push (problem->actions, action - 1);
      tutti_push (sources, request->from);
      if (request->essential)
        {
          tutti_push (essential, i);
          tutti_push (essential_sources, request->from);
        }
    }
  problem->requests = tutti_buckets_sort (problem->target->states->len, &sources, NULL);
  problem->essential_requests =
      tutti_buckets_sort (problem->target->states->len, &essential_sources, &essential);
}

static void
index_behaviors (TuttiProblem *problem, GHashTable *actions)
{
  const TuttiModel *model = problem->model;
  g_autofree guint32 *last_owner = tutti_ids_new_none (problem->n_actions);
  g_auto (TuttiIds) owned = { 0 };
  g_auto (TuttiIds) owners = { 0 };
  guint32 n_devices = 0;

  problem->behaviors = g_new0 (TuttiSteps, model->behaviors->len);
  problem->always_at_rest = g_new0 (gboolean, model->behaviors->len);
  for (guint32 i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);
      problem->behaviors[i] = tutti_steps_index (behavior, actions, model->environment);
      problem->always_at_rest[i] = !tutti_machine_has_final_state (behavior);
      tutti_push (problem->first_devices, n_devices);
      n_devices += behavior->copies;

      for (guint j = 0; j < behavior->transitions->len; j++)
        {
          const char *name = tutti_machine_transition (behavior, j)->action;
          guint action = GPOINTER_TO_UINT (g_hash_table_lookup (actions, name));
          if (action == 0 || last_owner[action - 1] == i)
            continue;
          last_owner[action - 1] = i;
          tutti_push (owned, action - 1);
          tutti_push (owners, i);
        }
    }
  tutti_push (problem->first_devices, n_devices);
  problem->behaviors_with = tutti_buckets_sort (problem->n_actions, &owned, &owners);
}

static void
index_environment (TuttiProblem *problem, GHashTable *actions)
{
  const TuttiMachine *environment = problem->model->environment;

  problem->n_environment_states = environment != NULL ? environment->states->len : 1;
  problem->mentioned = g_new0 (gboolean, problem->n_actions + 1);
  for (guint32 state = 0; state < problem->n_environment_states; state++)
    tutti_push (problem->environment_states, state);
  if (environment == NULL)
    return;

  problem->environment = tutti_steps_index (environment, actions, environment);
  for (guint i = 0; i < environment->transitions->len; i++)
    {
      const char *name = tutti_machine_transition (environment, i)->action;
      guint action = GPOINTER_TO_UINT (g_hash_table_lookup (actions, name));
      if (action > 0)
        problem->mentioned[action - 1] = TRUE;
    }
}

TuttiProblem *
tutti_problem_new (const TuttiModel *model, guint target, GError **error)
{
  g_return_val_if_fail (model != NULL, NULL);

  if (!check_solvable (model, target, error) || !check_guards_fit (model, target, error))
    return NULL;

  g_autoptr (GHashTable) actions = g_hash_table_new (NULL, NULL);
  TuttiProblem *problem = g_atomic_rc_box_new0 (TuttiProblem);
  problem->model = tutti_model_ref (model);
  problem->target = tutti_model_target (model, target);
  problem->target_index = target;
  index_target (problem, actions);
  index_behaviors (problem, actions);
  index_environment (problem, actions);
  return problem;
}

TuttiProblem *
tutti_problem_ref (const TuttiProblem *problem)
{
  return g_atomic_rc_box_acquire ((TuttiProblem *) problem);
}

static void
clear_problem (gpointer data)
{
  TuttiProblem *problem = data;

  for (guint i = 0; i < problem->model->behaviors->len; i++)
    tutti_steps_clear (&problem->behaviors[i]);
  g_free (problem->behaviors);
  g_free (problem->always_at_rest);
  g_free (problem->mentioned);
  tutti_steps_clear (&problem->environment);
  tutti_buckets_clear (&problem->requests);
  tutti_buckets_clear (&problem->essential_requests);
  tutti_buckets_clear (&problem->behaviors_with);
  tutti_release (problem->actions);
  tutti_release (problem->first_devices);
  tutti_release (problem->environment_states);
  tutti_model_unref (problem->model);
}

void
tutti_problem_unref (TuttiProblem *problem)
{
  g_atomic_rc_box_release_full (problem, clear_problem);
}

const TuttiModel *
tutti_problem_get_model (const TuttiProblem *problem)
{
  return problem->model;
}

const TuttiMachine *
tutti_problem_get_target (const TuttiProblem *problem)
{
  return problem->target;
}

guint
tutti_problem_get_target_index (const TuttiProblem *problem)
{
  return problem->target_index;
}

guint
tutti_problem_get_n_devices (const TuttiProblem *problem)
{
  return problem->first_devices.at[problem->model->behaviors->len];
}

guint
tutti_problem_get_device_behavior (const TuttiProblem *problem, guint device)
{
  guint low = 0;

  for (guint high = problem->model->behaviors->len; high - low > 1;)
    {
      guint middle = low + (high - low) / 2;
      if (problem->first_devices.at[middle] <= device)
        low = middle;
      else
        high = middle;
    }
  return low;
}

guint
tutti_problem_get_first_device (const TuttiProblem *problem, guint behavior)
{
  return problem->first_devices.at[behavior];
}

/* Whether @name reads as one of the numbered devices of another behavior. */
static gboolean
is_name_of_a_copy (const TuttiModel *model, const char *name)
{
  const char *bracket = strrchr (name, '[');
  char *end = NULL;

  if (bracket == NULL || bracket[1] < '1' || bracket[1] > '9')
    return FALSE;

  guint64 number = g_ascii_strtoull (bracket + 1, &end, 10);
  g_autofree char *stem = g_strndup (name, (gsize) (bracket - name));
  guint other =
      g_str_equal (end, "]") ? tutti_model_find (model, TUTTI_ROLE_BEHAVIOR, stem) : TUTTI_NONE;
  if (other == TUTTI_NONE || number > tutti_model_behavior (model, other)->copies)
    return FALSE;
  return tutti_model_behavior (model, other)->copies > 1 || is_name_of_a_copy (model, stem);
}

char *
tutti_problem_dup_device_name (const TuttiProblem *problem, guint device)
{
  guint index = tutti_problem_get_device_behavior (problem, device);
  const TuttiMachine *behavior = tutti_model_behavior (problem->model, index);

  if (behavior->copies == 1 && !is_name_of_a_copy (problem->model, behavior->name))
    return g_strdup (behavior->name);
  return g_strdup_printf ("%s[%u]", behavior->name, device - problem->first_devices.at[index] + 1);
}

guint
tutti_problem_get_n_environment_states (const TuttiProblem *problem)
{
  return problem->n_environment_states;
}

guint
tutti_problem_get_initial_environment (const TuttiProblem *problem)
{
  return problem->model->environment != NULL ? problem->model->environment->initial : 0;
}

guint
tutti_problem_get_n_actions (const TuttiProblem *problem)
{
  return problem->n_actions;
}

guint
tutti_problem_get_action (const TuttiProblem *problem, guint request)
{
  return problem->actions.at[request];
}

TuttiSpan
tutti_problem_get_requests (const TuttiProblem *problem, guint target_state)
{
  return tutti_buckets_get (&problem->requests, target_state);
}

gboolean
tutti_problem_is_enabled (const TuttiProblem *problem, guint request, guint environment)
{
  const TuttiTransition *transition = tutti_machine_transition (problem->target, request);

  if (problem->model->environment == NULL)
    return transition->guard == NULL;

  const char *name = tutti_machine_state (problem->model->environment, environment)->name;
  guint action = problem->actions.at[request];
  return tutti_transition_guard_holds (transition, name)
         && tutti_problem_get_environment_outcomes (problem, action, environment).len > 0;
}

TuttiSpan
tutti_problem_get_environment_outcomes (const TuttiProblem *problem, guint action,
                                        guint environment)
{
  if (!problem->mentioned[action])
    return (TuttiSpan){ &problem->environment_states.at[environment], 1 };
  return tutti_steps_find (&problem->environment, environment, action, environment);
}

TuttiSpan
tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action)
{
  return tutti_buckets_get (&problem->behaviors_with, action);
}

TuttiSpan
tutti_problem_get_behavior_outcomes (const TuttiProblem *problem, guint behavior, guint state,
                                     guint action, guint environment)
{
  return tutti_steps_find (&problem->behaviors[behavior], state, action, environment);
}

gboolean
tutti_problem_is_at_rest (const TuttiProblem *problem, guint behavior, guint state)
{
  return problem->always_at_rest[behavior]
         || tutti_machine_state (tutti_model_behavior (problem->model, behavior), state)->final;
}
