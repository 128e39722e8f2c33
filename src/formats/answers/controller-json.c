#include "formats/answers/controller-json.h"

#include "analysis/control/delegation.h"
#include "analysis/lookup.h"
#include "formats/json/write.h"

typedef enum
{
  LIST_MOVES,
  LIST_CHORES,
  LIST_EVENTS,
} List;

static void
put_progress (TuttiWriter *out, const TuttiController *controller, guint state)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  guint n_devices = tutti_problem_get_n_devices (solution->problem);
  guint n_counters = tutti_problem_get_n_counters (solution->problem);
  guint pending = tutti_controller_get_pending (controller, state);

  if (n_counters > 0)
    {
      tutti_json_open (out, "happened", TUTTI_JSON_OBJECT);
      for (guint i = 0; i < n_counters; i++)
        tutti_json_put_integer (
            out, tutti_counter_name (solution->problem, i),
            tutti_controller_get_device_state (controller, state, n_devices + i));
      tutti_json_close (out);
    }
  if (pending != TUTTI_NONE && pending != TUTTI_OFFER_REST)
    tutti_json_put_integer (out, "pending", pending);
  else
    tutti_json_put_flag (out, "may_stop", tutti_controller_may_stop (controller, state));
  tutti_json_put_flag (out, "stopped", pending == TUTTI_OFFER_REST);
}

static void
put_state (TuttiWriter *out, const TuttiController *controller, guint state,
           const GPtrArray *devices, gboolean plain)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  guint environment = tutti_controller_get_environment (controller, state);
  g_autofree char *name = tutti_approximation_dup_state_name (
      solution->approximation, tutti_controller_get_approximation_state (controller, state));

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "state", name);
  tutti_json_put_string (out, "environment",
                         tutti_environment_name (solution->problem, environment));
  tutti_json_open (out, "devices", TUTTI_JSON_OBJECT);
  for (guint device = 0; device < devices->len; device++)
    tutti_json_put_string (
        out, devices->pdata[device],
        tutti_state_name (tutti_device_machine (solution->problem, device),
                          tutti_controller_get_device_state (controller, state, device)));
  tutti_json_close (out);
  if (!plain)
    put_progress (out, controller, state);
  tutti_json_close (out);
}

static void
put_team (TuttiWriter *out, const TuttiProblem *problem, const TuttiDelegation *step,
          const GPtrArray *devices)
{
  tutti_json_open (out, "team", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->team.len; i++)
    tutti_json_put_string (out, NULL, devices->pdata[step->team.ids[i]]);
  tutti_json_close (out);
  if (step->team.len == 0 || !tutti_problem_is_joint (problem, step->action))
    return;

  tutti_json_open (out, "roles", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->team.len; i++)
    tutti_json_put_string (out, NULL, tutti_problem_get_role_name (problem, step->action, i));
  tutti_json_close (out);
}

static void
put_replies (TuttiWriter *out, const TuttiProblem *problem, const TuttiDelegation *step)
{
  guint first = 0;

  while (first < step->to.len && step->replies[first] == TUTTI_NONE)
    first++;
  if (first == step->to.len)
    return;

  tutti_json_open (out, "replies", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->to.len; i++)
    if (step->replies[i] == TUTTI_NONE)
      tutti_json_put_verbatim (out, NULL, "null", -1);
    else
      tutti_json_put_string (out, NULL, tutti_problem_get_reply_name (problem, step->replies[i]));
  tutti_json_close (out);
}

static void
put_purpose (TuttiWriter *out, const TuttiProblem *problem, const TuttiDelegation *step)
{
  if (step->purpose == TUTTI_PURPOSE_PREPARE)
    tutti_json_put_string (out, "request", tutti_request (problem, step->move.request)->action);
  if (step->offer != TUTTI_NONE)
    tutti_json_put_integer (out, "offer", step->offer);
  tutti_json_put_flag (out, "rest", step->purpose == TUTTI_PURPOSE_REST);
  tutti_json_put_flag (out, "wait", tutti_delegation_get_duty (step, problem) == TUTTI_DUTY_WAIT);
}

static void
put_step (TuttiWriter *out, const TuttiProblem *problem, guint from, const TuttiDelegation *step,
          const GPtrArray *devices, gboolean plain)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_integer (out, "from", from);
  tutti_json_put_string (out, "action", tutti_problem_get_action_name (problem, step->action));
  if (step->team.len > 0)
    tutti_json_put_string (out, "device", devices->pdata[step->team.ids[0]]);
  tutti_json_open (out, "to", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->to.len; i++)
    tutti_json_put_integer (out, NULL, step->to.ids[i]);
  tutti_json_close (out);
  if (!plain)
    {
      put_team (out, problem, step, devices);
      put_replies (out, problem, step);
      put_purpose (out, problem, step);
    }
  tutti_json_close (out);
}

static void
put_list (TuttiWriter *out, TuttiController *controller, List list, const GPtrArray *devices,
          gboolean plain)
{
  static const char *const keys[] = { "moves", "chores", "events" };
  static const List lists[] = {
    [TUTTI_PURPOSE_SERVE] = LIST_MOVES,
    [TUTTI_PURPOSE_PREPARE] = LIST_CHORES,
    [TUTTI_PURPOSE_REST] = LIST_CHORES,
    [TUTTI_PURPOSE_HAPPEN] = LIST_EVENTS,
  };
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;

  tutti_json_open (out, keys[list], TUTTI_JSON_ROWS);
  for (guint state = 0; state < tutti_controller_get_n_states (controller) && out->fault == 0;
       state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, NULL);

      for (guint i = 0; i < moves->len; i++)
        if (lists[g_array_index (moves, TuttiDelegation, i).purpose] == list)
          put_step (out, problem, state, &g_array_index (moves, TuttiDelegation, i), devices,
                    plain);
    }
  tutti_json_close (out);
}

void
tutti_json_put_controller (TuttiWriter *out, TuttiController *controller)
{
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;
  g_autoptr (GPtrArray) devices = g_ptr_array_new_with_free_func (g_free);
  guint n_states = tutti_controller_get_n_states (controller);
  gboolean plain = tutti_problem_has_plain_steps (problem);

  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    g_ptr_array_add (devices, tutti_problem_dup_device_name (problem, device));

  tutti_json_open (out, "states", TUTTI_JSON_ROWS);
  for (guint state = 0; state < n_states && out->fault == 0; state++)
    put_state (out, controller, state, devices, plain);
  tutti_json_close (out);

  for (List list = LIST_MOVES; list <= (plain ? LIST_MOVES : LIST_EVENTS); list++)
    put_list (out, controller, list, devices, plain);
}

gboolean
tutti_export_controller_json (const TuttiSolution *solution, TuttiBudget *budget, TuttiWriter *out,
                              GError **error)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);

  if (!tutti_controller_expand (controller, G_MAXUINT, budget, error))
    return FALSE;

  /* A reader of version 1 would pass over the chores and events. */
  tutti_json_open_document (out, NULL, "tutti-controller",
                            tutti_problem_has_plain_steps (solution->problem) ? 1 : 2);
  tutti_json_put_string (out, "target", tutti_problem_get_target (solution->problem)->name);
  tutti_json_put_flag (out, "best_effort", solution->odds != NULL);
  tutti_json_put_controller (out, controller);
  tutti_json_close (out);
  return TRUE;
}
