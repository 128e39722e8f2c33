#include "formats/answers/controller-json.h"

#include "analysis/lookup.h"
#include "formats/json/write.h"

static void
put_state (TuttiWriter *out, const TuttiController *controller, guint state,
           const GPtrArray *devices)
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
  tutti_json_close (out);
}

static void
put_move (TuttiWriter *out, const TuttiProblem *problem, guint from,
          const TuttiDelegation *delegation, const GPtrArray *devices)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_integer (out, "from", from);
  tutti_json_put_string (out, "action", tutti_request (problem, delegation->move.request)->action);
  tutti_json_put_string (out, "device", devices->pdata[delegation->team.ids[0]]);
  tutti_json_open (out, "to", TUTTI_JSON_LIST);
  for (guint i = 0; i < delegation->to.len; i++)
    tutti_json_put_integer (out, NULL, delegation->to.ids[i]);
  tutti_json_close (out);
  tutti_json_close (out);
}

void
tutti_json_put_controller (TuttiWriter *out, TuttiController *controller)
{
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;
  g_autoptr (GPtrArray) devices = g_ptr_array_new_with_free_func (g_free);
  guint n_states = tutti_controller_get_n_states (controller);

  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    g_ptr_array_add (devices, tutti_problem_dup_device_name (problem, device));

  tutti_json_open (out, "states", TUTTI_JSON_ROWS);
  for (guint state = 0; state < n_states && out->fault == 0; state++)
    put_state (out, controller, state, devices);
  tutti_json_close (out);

  tutti_json_open (out, "moves", TUTTI_JSON_ROWS);
  for (guint state = 0; state < n_states && out->fault == 0; state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, NULL);

      for (guint i = 0; i < moves->len; i++)
        put_move (out, problem, state, &g_array_index (moves, TuttiDelegation, i), devices);
    }
  tutti_json_close (out);
}

gboolean
tutti_export_controller_json (const TuttiSolution *solution, TuttiBudget *budget, TuttiWriter *out,
                              GError **error)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);

  if (!tutti_controller_expand (controller, G_MAXUINT, budget, error))
    return FALSE;

  tutti_json_open_document (out, NULL, "tutti-controller", 1);
  tutti_json_put_string (out, "target", tutti_problem_get_target (solution->problem)->name);
  tutti_json_put_controller (out, controller);
  tutti_json_close (out);
  return TRUE;
}
