#include "config.h"

#include "semantics/problem-private.h"

#include "base/error.h"
#include "model/solvable.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_UNFOLDED 50000000
#define MOST_OUTCOMES 1000000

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

gboolean
tutti_problem_check_fit (guint64 size, const char *what, GError **error)
{
  if (size > MOST_UNFOLDED)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE, what);
  return size <= MOST_UNFOLDED;
}

/* Guards are unfolded once for each environment state. */
static gboolean
check_guards_fit (const TuttiProblem *problem, GError **error)
{
  guint64 n_transitions = problem->target->transitions->len;

  for (guint i = 0; i < problem->model->behaviors->len; i++)
    n_transitions += tutti_model_behavior (problem->model, i)->transitions->len;
  return tutti_problem_check_fit (
      n_transitions * tutti_device_table_choose_stride (problem),
      _ ("The model is too large to have guards on its devices: its transitions "
         "times the environment’s states must not pass 50 million"),
      error);
}

/* The outcomes of a step are numbered, and are taken in one go, which no limit could end. */
static gboolean
check_outcomes_fit (const TuttiProblem *problem, GError **error)
{
  const TuttiDeviceTable *table = problem->devices;

  g_autofree guint32 *most_moves = g_new0 (guint32, problem->roles.len + 1);

  for (guint32 local = 0; problem->role_names.names->len > 0 && local < table->locals.len; local++)
    for (guint32 i = 0; i < table->locals.at[local].n_moves;)
      {
        TuttiMember member = tutti_device_table_get_member (table, local, i);

        most_moves[member.role] = MAX (most_moves[member.role], member.n_moves);
        i += member.n_moves;
      }

  for (guint32 action = 0; action < problem->actions.len; action++)
    {
      const TuttiCompiledAction *compiled = &problem->actions.at[action];
      guint64 size = 1;

      for (guint32 role = compiled->first_role;
           compiled->n_roles > 1 && role < compiled->first_role + compiled->n_roles; role++)
        size = MIN (size, MOST_OUTCOMES + 1) * most_moves[role];
      if (size <= MOST_OUTCOMES)
        continue;
      g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE,
                   _ ("Too many unreliable devices do “%s” together: one step must not have more "
                      "than a million outcomes"),
                   tutti_problem_get_action_name (problem, action));
      return FALSE;
    }
  return TRUE;
}

static TuttiNames
make_names (void)
{
  return (TuttiNames){ g_ptr_array_new (), g_hash_table_new (NULL, NULL) };
}

static void
clear_names (TuttiNames *names)
{
  g_ptr_array_unref (names->names);
  g_hash_table_unref (names->numbers);
}

TuttiProblem *
tutti_problem_new (const TuttiModel *model, guint target, GError **error)
{
  g_return_val_if_fail (model != NULL, NULL);

  if (!check_solvable (model, target, error))
    return NULL;

  g_autoptr (TuttiProblem) problem = g_atomic_rc_box_new (TuttiProblem);
  *problem = (TuttiProblem){ tutti_model_ref (model),
                             tutti_model_target (model, target),
                             target,
                             make_names (),
                             make_names (),
                             make_names () };
  tutti_push (problem->first_devices, 0);
  for (guint i = 0; i < model->behaviors->len; i++)
    tutti_push (problem->first_devices,
                problem->first_devices.at[i] + tutti_model_behavior (model, i)->copies);

  tutti_problem_index_actions (problem);
  if (!tutti_problem_index_environment (problem, error)
      || !tutti_problem_index_target (problem, error) || !check_guards_fit (problem, error))
    return NULL;
  problem->devices = tutti_device_table_new (problem, TRUE);
  return check_outcomes_fit (problem, error) ? g_steal_pointer (&problem) : NULL;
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

  clear_names (&problem->action_names);
  clear_names (&problem->reply_names);
  clear_names (&problem->role_names);
  g_clear_pointer (&problem->devices, tutti_device_table_free);
  g_clear_pointer (&problem->environment_sets, tutti_interner_free);
  g_free (problem->can_finish);
  tutti_table_clear (&problem->role_ids);
  tutti_table_clear (&problem->environment_moves);
  tutti_buckets_clear (&problem->behaviors_with);
  tutti_buckets_clear (&problem->branches);
  tutti_buckets_clear (&problem->requests);
  tutti_buckets_clear (&problem->essential_requests);
  tutti_buckets_clear (&problem->environment_outcomes);
  tutti_release (problem->actions);
  tutti_release (problem->roles);
  tutti_ids_clear (&problem->unrequested);
  tutti_ids_clear (&problem->action_of);
  tutti_ids_clear (&problem->lead_of);
  tutti_ids_clear (&problem->first_devices);
  tutti_ids_clear (&problem->environment_states);
  tutti_ids_clear (&problem->environment_events);
  tutti_ids_clear (&problem->settled_states);
  tutti_ids_clear (&problem->settled_outcomes);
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
