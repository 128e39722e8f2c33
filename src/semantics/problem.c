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

static gboolean
has_guarded_device (const TuttiModel *model)
{
  for (guint i = 0; i < model->behaviors->len; i++)
    for (guint j = 0; j < tutti_model_behavior (model, i)->transitions->len; j++)
      if (tutti_machine_transition (tutti_model_behavior (model, i), j)->guard != NULL)
        return TRUE;
  return FALSE;
}

/* Guards are unfolded once for each environment state. */
static gboolean
check_guards_fit (const TuttiModel *model, guint target, GError **error)
{
  guint64 n_transitions = tutti_model_target (model, target)->transitions->len;

  for (guint i = 0; i < model->behaviors->len; i++)
    n_transitions += tutti_model_behavior (model, i)->transitions->len;
  if (model->environment == NULL || n_transitions * model->environment->states->len <= 50000000
      || !has_guarded_device (model))
    return TRUE;
  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE,
                       _ ("The model is too large to have guards on its devices: its transitions "
                          "times the environment’s states must not pass 50 million"));
  return FALSE;
}

static guint32
number_action (TuttiProblem *problem, char *name)
{
  if (tutti_problem_find_action (problem, name) == TUTTI_NONE)
    {
      g_ptr_array_add (problem->action_names, name);
      g_hash_table_insert (problem->action_ids, name,
                           GUINT_TO_POINTER (problem->action_names->len));
    }
  return tutti_problem_find_action (problem, name);
}

static void
index_target (TuttiProblem *problem)
{
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) essential = { 0 };
  g_auto (TuttiIds) essential_sources = { 0 };

  for (guint i = 0; i < problem->target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (problem->target, i);

      tutti_push (problem->actions, number_action (problem, request->action));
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
index_behaviors (TuttiProblem *problem)
{
  const TuttiModel *model = problem->model;
  g_autofree guint32 *last_owner = tutti_ids_new_none (problem->action_names->len);
  g_auto (TuttiIds) owned = { 0 };
  g_auto (TuttiIds) owners = { 0 };

  tutti_push (problem->first_devices, 0);
  for (guint32 i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);

      tutti_push (problem->first_devices, problem->first_devices.at[i] + behavior->copies);
      for (guint j = 0; j < behavior->transitions->len; j++)
        {
          guint32 action =
              tutti_problem_find_action (problem, tutti_machine_transition (behavior, j)->action);
          if (action == TUTTI_NONE || last_owner[action] == i)
            continue;
          last_owner[action] = i;
          tutti_push (owned, action);
          tutti_push (owners, i);
        }
    }
  problem->behaviors_with = tutti_buckets_sort (problem->action_names->len, &owned, &owners);
  for (guint32 action = 0; action <= problem->action_names->len; action++)
    tutti_push (problem->first_roles, action);
}

TuttiProblem *
tutti_problem_new (const TuttiModel *model, guint target, GError **error)
{
  g_return_val_if_fail (model != NULL, NULL);

  if (!check_solvable (model, target, error) || !check_guards_fit (model, target, error))
    return NULL;

  TuttiProblem *problem = g_atomic_rc_box_new0 (TuttiProblem);
  problem->model = tutti_model_ref (model);
  problem->target = tutti_model_target (model, target);
  problem->target_index = target;
  problem->action_names = g_ptr_array_new ();
  problem->action_ids = g_hash_table_new (NULL, NULL);
  problem->has_guards = has_guarded_device (model);
  index_target (problem);
  index_behaviors (problem);
  tutti_problem_index_environment (problem);
  problem->devices = tutti_device_table_new (problem, TRUE);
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

  tutti_device_table_free (problem->devices);
  g_ptr_array_unref (problem->action_names);
  g_hash_table_unref (problem->action_ids);
  g_free (problem->mentioned);
  tutti_table_clear (&problem->environment_moves);
  tutti_buckets_clear (&problem->environment_outcomes);
  tutti_release (problem->first_roles);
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
tutti_problem_get_n_actions (const TuttiProblem *problem)
{
  return problem->action_names->len;
}

guint
tutti_problem_find_action (const TuttiProblem *problem, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (problem->action_ids, name)) - 1;
}

const char *
tutti_problem_get_action_name (const TuttiProblem *problem, guint action)
{
  return problem->action_names->pdata[action];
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
  return tutti_problem_guard_holds (problem, tutti_machine_transition (problem->target, request),
                                    environment)
         && tutti_environments_after (problem, request, environment).len > 0;
}

TuttiSpan
tutti_problem_get_essential_requests (const TuttiProblem *problem, guint target_state)
{
  return tutti_buckets_get (&problem->essential_requests, target_state);
}

gboolean
tutti_problem_must_go_on (const TuttiProblem *problem, guint target_state, guint environment,
                          gboolean at_rest)
{
  TuttiSpan requests = tutti_problem_get_requests (problem, target_state);

  if (problem->model->keep_dead_ends)
    return FALSE;
  if (tutti_machine_state (problem->target, target_state)->final)
    return !at_rest;
  for (guint32 i = 0; i < requests.len; i++)
    if (tutti_problem_is_enabled (problem, requests.ids[i], environment))
      return TRUE;
  return FALSE;
}

TuttiSpan
tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action)
{
  return tutti_buckets_get (&problem->behaviors_with, action);
}

gboolean
tutti_problem_is_at_rest (const TuttiProblem *problem, guint behavior, guint state)
{
  return problem->devices->locals.at[problem->devices->first_states.at[behavior] + state].at_rest;
}

const TuttiDeviceTable *
tutti_problem_get_device_table (const TuttiProblem *problem)
{
  return problem->devices;
}
