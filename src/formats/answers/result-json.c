#include "formats/answers/result-json.h"
#include "formats/answers/controller-json.h"
#include "formats/json/text.h"
#include "formats/model-json.h"

static void
append_text (GString *out, const char *before, const char *text)
{
  g_string_append (out, before);
  tutti_json_append_string (out, text);
}

/* Leaves the object open. */
static void
open_transition (GString *out, const char *from, const char *action, const char *to)
{
  append_text (out, "{\"from\": ", from);
  append_text (out, ", \"action\": ", action);
  append_text (out, ", \"to\": ", to);
}

static void
open_request (GString *out, const TuttiSolution *solution, guint request)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  const TuttiTransition *transition = tutti_machine_transition (target, request);

  open_transition (out, tutti_machine_state (target, transition->from)->name, transition->action,
                   tutti_machine_state (target, transition->to)->name);
}

static void
append_environment (GString *out, const TuttiSolution *solution, guint state)
{
  const TuttiMachine *environment = tutti_problem_get_model (solution->problem)->environment;

  if (environment != NULL)
    append_text (out, ", \"environment\": ", tutti_machine_state (environment, state)->name);
}

static void
write_verdict (TuttiWriter *writer, const TuttiSolution *solution)
{
  static const char *const limits[] = {
    [TUTTI_LIMIT_TIME] = "time",
    [TUTTI_LIMIT_MEMORY] = "memory",
    [TUTTI_LIMIT_STOPPED] = "stopped",
    [TUTTI_LIMIT_CANCELLED] = "stopped",
  };
  GString *out = writer->text;

  g_string_append (out, "{\n  \"format\": \"tutti-result\",\n  \"version\": 1");
  append_text (out, ",\n  \"target\": ", tutti_problem_get_target (solution->problem)->name);
  append_text (out, ",\n  \"verdict\": ", tutti_verdict_to_string (solution->verdict));
  if (solution->limit == TUTTI_LIMIT_NONE)
    g_string_append (out, ",\n  \"optimal\": true");
  else
    append_text (out, ",\n  \"optimal\": false,\n  \"limit\": ", limits[solution->limit]);
  g_string_append_printf (out,
                          ",\n  \"size\": {\"states\": %u, \"transitions\": %" G_GSIZE_FORMAT "}",
                          tutti_approximation_get_n_states (solution->approximation),
                          tutti_approximation_get_n_transitions (solution->approximation));
}

static void
write_approximation_states (TuttiWriter *writer, const TuttiSolution *solution,
                            const GPtrArray *names)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);

  g_string_append (writer->text, ",\n    \"states\": [");
  for (guint state = 0; state < names->len; state++)
    {
      guint origin = tutti_approximation_get_origin (solution->approximation, state);

      tutti_writer_start_item (writer, state, 2);
      append_text (writer->text, "{\"name\": ", names->pdata[state]);
      append_text (writer->text, ", \"origin\": ", tutti_machine_state (target, origin)->name);
      if (tutti_approximation_is_final (solution->approximation, state))
        g_string_append (writer->text, ", \"final\": true");
      g_string_append_c (writer->text, '}');
    }
  tutti_writer_end_list (writer, names->len, 2);
}

static void
append_move (GString *out, const TuttiSolution *solution, const GPtrArray *names, guint state,
             TuttiMove move)
{
  const TuttiTransition *request =
      tutti_machine_transition (tutti_problem_get_target (solution->problem), move.request);
  g_autofree const char **guard =
      tutti_approximation_dup_guard (solution->approximation, state, move);

  open_transition (out, names->pdata[state], request->action, names->pdata[move.to]);
  if (guard != NULL)
    {
      g_string_append (out, ", \"guard\": [");
      for (guint i = 0; guard[i] != NULL; i++)
        append_text (out, i > 0 ? ", " : "", guard[i]);
      g_string_append_c (out, ']');
    }
  if (request->essential)
    g_string_append (out, ", \"essential\": true");
  g_string_append_c (out, '}');
}

/* Writes what tutti_approximation_to_machine() would make, without making it. */
static void
write_approximation (TuttiWriter *writer, const TuttiSolution *solution)
{
  const TuttiApproximation *approximation = solution->approximation;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));
  gsize n_written = 0;

  for (guint state = 0; state < tutti_approximation_get_n_states (approximation); state++)
    g_ptr_array_add (names, tutti_approximation_dup_state_name (approximation, state));

  append_text (writer->text, ",\n  \"approximation\": {\n    \"name\": ",
               tutti_problem_get_target (solution->problem)->name);
  append_text (writer->text, ",\n    \"initial\": ", names->pdata[0]);
  write_approximation_states (writer, solution, names);

  g_string_append (writer->text, ",\n    \"transitions\": [");
  for (guint state = 0; state < names->len && writer->error == NULL; state++)
    {
      tutti_approximation_list_transitions (approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        {
          tutti_writer_start_item (writer, n_written++, 2);
          append_move (writer->text, solution, names, state, g_array_index (moves, TuttiMove, i));
        }
    }
  tutti_writer_end_list (writer, n_written, 2);
  g_string_append (writer->text, "\n  }");
}

static void
write_statuses (TuttiWriter *writer, const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  GString *out = writer->text;
  guint n_stops = 0;

  g_string_append (out, ",\n  \"transitions\": [");
  for (guint request = 0; request < target->transitions->len; request++)
    {
      tutti_writer_start_item (writer, request, 1);
      open_request (out, solution, request);
      append_text (out, ", \"status\": ", tutti_status_to_string (solution->transitions[request]));
      g_string_append_c (out, '}');
    }
  tutti_writer_end_list (writer, target->transitions->len, 1);

  g_string_append (out, ",\n  \"stops\": [");
  for (guint state = 0; state < target->states->len; state++)
    if (tutti_machine_state (target, state)->final)
      {
        tutti_writer_start_item (writer, n_stops++, 1);
        append_text (out, "{\"state\": ", tutti_machine_state (target, state)->name);
        append_text (out, ", \"status\": ", tutti_status_to_string (solution->stops[state]));
        g_string_append_c (out, '}');
      }
  tutti_writer_end_list (writer, n_stops, 1);
}

static void
write_lost_paths (TuttiWriter *writer, const TuttiSolution *solution)
{
  g_string_append (writer->text, ",\n  \"lost_paths\": [");
  for (guint path = 0; path < solution->lost_paths->len; path++)
    {
      const GArray *steps = solution->lost_paths->pdata[path];

      tutti_writer_start_item (writer, path, 1);
      g_string_append (writer->text, "{\"steps\": [");
      for (guint i = 0; i < steps->len; i++)
        {
          TuttiPathStep step = g_array_index (steps, TuttiPathStep, i);

          tutti_writer_start_item (writer, i, 2);
          open_request (writer->text, solution, step.request);
          append_environment (writer->text, solution, step.environment);
          g_string_append_c (writer->text, '}');
        }
      tutti_writer_end_list (writer, steps->len, 2);
      g_string_append_c (writer->text, '}');
    }
  tutti_writer_end_list (writer, solution->lost_paths->len, 1);
}

static void
append_branch (GString *out, const TuttiSolution *solution, const TuttiBranch *branch)
{
  g_autofree char *to = tutti_approximation_dup_state_name (solution->approximation, branch->to);

  append_text (out, "{\"to\": ", to);
  g_string_append (out, ", \"keeps\": [");
  for (guint i = 0; i < branch->keeps->len; i++)
    {
      g_string_append (out, i > 0 ? ", " : "");
      open_request (out, solution, g_array_index (branch->keeps, guint32, i));
      g_string_append_c (out, '}');
    }
  g_string_append_printf (out, "], \"keeps_stop\": %s", branch->keeps_stop ? "true" : "false");
  if (branch->distance != TUTTI_NONE)
    g_string_append_printf (out, ", \"distance\": %u", branch->distance);
  g_string_append_c (out, '}');
}

static void
write_commitments (TuttiWriter *writer, const TuttiSolution *solution)
{
  GString *out = writer->text;

  g_string_append_printf (out, ",\n  \"commitment_count\": %" G_GSIZE_FORMAT,
                          solution->n_commitments);
  g_string_append (out, ",\n  \"commitments\": [");
  for (guint i = 0; i < solution->commitments->len; i++)
    {
      const TuttiCommitment *commitment =
          &g_array_index (solution->commitments, TuttiCommitment, i);
      g_autofree char *state =
          tutti_approximation_dup_state_name (solution->approximation, commitment->state);

      tutti_writer_start_item (writer, i, 1);
      append_text (out, "{\"state\": ", state);
      append_environment (out, solution, commitment->environment);
      g_string_append (out, ", \"request\": ");
      open_request (out, solution, commitment->request);
      g_string_append (out, "}, \"branches\": [");
      for (guint j = 0; j < commitment->branches->len; j++)
        {
          tutti_writer_start_item (writer, j, 2);
          append_branch (out, solution, &g_array_index (commitment->branches, TuttiBranch, j));
        }
      tutti_writer_end_list (writer, commitment->branches->len, 2);
      g_string_append_c (out, '}');
    }
  tutti_writer_end_list (writer, solution->commitments->len, 1);
}

gboolean
tutti_export_result_json (const TuttiSolution *solution, TuttiResultDetail detail,
                          TuttiController *controller, GOutputStream *stream, GError **error)
{
  g_auto (TuttiWriter) writer = TUTTI_WRITER_INIT (stream);

  write_verdict (&writer, solution);
  if (detail == TUTTI_RESULT_FULL)
    write_approximation (&writer, solution);
  write_statuses (&writer, solution);
  write_lost_paths (&writer, solution);
  write_commitments (&writer, solution);

  if (controller != NULL)
    {
      g_string_append (writer.text, ",\n  \"controller\": {");
      tutti_write_controller_members (&writer, controller, 2);
      g_string_append (writer.text, "\n  }");
    }
  g_string_append (writer.text, "\n}\n");
  return tutti_writer_finish (&writer, error);
}

gboolean
tutti_export_approximation_json (const TuttiSolution *solution, GOutputStream *stream,
                                 GError **error)
{
  g_autoptr (TuttiModel) model = tutti_solution_to_model (solution);
  g_auto (TuttiWriter) writer = TUTTI_WRITER_INIT (stream);

  tutti_json_append_model (writer.text, model, 0);
  g_string_append_c (writer.text, '\n');
  return tutti_writer_finish (&writer, error);
}
