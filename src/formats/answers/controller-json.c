#include "formats/answers/controller-json.h"

#include "formats/answers/result-json.h"
#include "formats/json/text.h"

/* Returns: (transfer full): the name of each device as a JSON string */
static GPtrArray *
quote_devices (const TuttiProblem *problem)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);

  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, device);
      GString *quoted = g_string_new (NULL);

      tutti_json_append_string (quoted, name);
      g_ptr_array_add (names, g_string_free (quoted, FALSE));
    }
  return names;
}

static void
append_state (GString *out, const TuttiController *controller, guint state,
              const GPtrArray *devices)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  g_autofree char *name = tutti_approximation_dup_state_name (
      solution->approximation, tutti_controller_get_approximation_state (controller, state));

  g_string_append_c (out, '{');
  tutti_json_append_member (out, "state", name);
  if (model->environment != NULL)
    {
      guint environment = tutti_controller_get_environment (controller, state);
      g_string_append (out, ", ");
      tutti_json_append_member (out, "environment",
                                tutti_machine_state (model->environment, environment)->name);
    }

  g_string_append (out, ", \"devices\": {");
  for (guint device = 0; device < devices->len; device++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (
          model, tutti_problem_get_device_behavior (solution->problem, device));
      guint device_state = tutti_controller_get_device_state (controller, state, device);

      g_string_append (out, device > 0 ? ", " : "");
      g_string_append (out, devices->pdata[device]);
      g_string_append (out, ": ");
      tutti_json_append_string (out, tutti_machine_state (behavior, device_state)->name);
    }
  g_string_append (out, "}}");
}

static void
append_move (GString *out, const TuttiMachine *target, guint from,
             const TuttiDelegation *delegation, const GPtrArray *devices)
{
  g_string_append_printf (out, "{\"from\": %u, ", from);
  tutti_json_append_member (out, "action",
                            tutti_machine_transition (target, delegation->move.request)->action);
  g_string_append (out, ", \"device\": ");
  g_string_append (out, devices->pdata[delegation->device]);
  g_string_append (out, ", \"to\": [");
  for (guint i = 0; i < delegation->to.len; i++)
    g_string_append_printf (out, "%s%u", i > 0 ? ", " : "", delegation->to.ids[i]);
  g_string_append (out, "]}");
}

void
tutti_write_controller_members (TuttiWriter *writer, TuttiController *controller, guint depth)
{
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;
  g_autoptr (GPtrArray) devices = quote_devices (problem);
  guint n_states = tutti_controller_get_n_states (controller);
  gsize n_moves = 0;

  tutti_json_append_line (writer->text, depth);
  g_string_append (writer->text, "\"states\": [");
  for (guint state = 0; state < n_states && writer->error == NULL; state++)
    {
      tutti_writer_start_item (writer, state, depth);
      append_state (writer->text, controller, state, devices);
    }
  tutti_writer_end_list (writer, n_states, depth);

  g_string_append_c (writer->text, ',');
  tutti_json_append_line (writer->text, depth);
  g_string_append (writer->text, "\"moves\": [");
  for (guint state = 0; state < n_states && writer->error == NULL; state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, &writer->error);

      for (guint i = 0; moves != NULL && i < moves->len; i++)
        {
          tutti_writer_start_item (writer, n_moves++, depth);
          append_move (writer->text, tutti_problem_get_target (problem), state,
                       &g_array_index (moves, TuttiDelegation, i), devices);
        }
    }
  tutti_writer_end_list (writer, n_moves, depth);
}

gboolean
tutti_export_controller_json (const TuttiSolution *solution, TuttiBudget *budget,
                              GOutputStream *stream, GError **error)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_auto (TuttiWriter) writer = TUTTI_WRITER_INIT (stream);

  if (!tutti_controller_expand (controller, G_MAXUINT, budget, error))
    return FALSE;

  g_string_append (writer.text, "{\n  \"format\": \"tutti-controller\",\n  \"version\": 1,\n  ");
  tutti_json_append_member (writer.text, "target",
                            tutti_problem_get_target (solution->problem)->name);
  g_string_append_c (writer.text, ',');
  tutti_write_controller_members (&writer, controller, 1);
  g_string_append (writer.text, "\n}\n");
  return tutti_writer_finish (&writer, error);
}
