#include "formats/answers/answers.h"

#include "analysis/lookup.h"
#include "formats/answers/parts.h"
#include "formats/json/text.h"
#include "formats/model-json.h"

static GString *
start_answer (const char *format)
{
  GString *out = g_string_new (NULL);

  tutti_answer_put (out, "{\n  \"format\": ", format);
  return g_string_append (out, ",\n  \"version\": 1");
}

static GString *
start_answer_on (const char *format, const TuttiSolution *solution)
{
  GString *out = start_answer (format);

  tutti_answer_put (out, ",\n  \"target\": ", tutti_problem_get_target (solution->problem)->name);
  tutti_answer_put (out, ",\n  \"verdict\": ", tutti_verdict_to_string (solution->verdict));
  return out;
}

static char *
end_answer (GString *out)
{
  return g_string_free (g_string_append (out, "\n}\n"), FALSE);
}

static const char *
boolean (gboolean value)
{
  return value ? "true" : "false";
}

static void
put_request_object (GString *out, const char *before, const TuttiProblem *problem, guint request)
{
  g_string_append_printf (out, "%s{", before);
  tutti_answer_put_request (out, problem, request);
  g_string_append_c (out, '}');
}

static void
put_loss (GString *out, const TuttiSolution *solution, TuttiLoss loss)
{
  static const char *const kinds[] = {
    [TUTTI_LOSS_EVERYTHING] = "empty", [TUTTI_LOSS_TRANSITION] = "transition",
    [TUTTI_LOSS_STOP] = "stop",        [TUTTI_LOSS_COMMITMENT] = "commitment",
    [TUTTI_LOSS_PATH] = "path",
  };

  tutti_answer_put (out, "\"kind\": ", kinds[loss.kind]);
  if (loss.kind == TUTTI_LOSS_TRANSITION)
    {
      g_string_append (out, ", ");
      tutti_answer_put_request (out, solution->problem, loss.index);
      tutti_answer_put (
          out, ", \"status\": ", tutti_status_to_string (solution->transitions[loss.index]));
    }
  else if (loss.kind == TUTTI_LOSS_STOP)
    {
      tutti_answer_put (out,
                        ", \"state\": ", tutti_target_state (solution->problem, loss.index)->name);
      tutti_answer_put (out,
                        ", \"status\": ", tutti_status_to_string (solution->stops[loss.index]));
    }
  else if (loss.kind == TUTTI_LOSS_COMMITMENT)
    {
      g_string_append (out, ", ");
      tutti_answer_put_request (
          out, solution->problem,
          g_array_index (solution->commitments, TuttiCommitment, loss.index).request);
    }
}

static void
put_scenario (GString *out, const TuttiTrace *scenario)
{
  const TuttiProblem *problem = scenario->problem;

  g_string_append (out, ",\n      \"scenario\": [");
  for (guint step = 0; step < scenario->steps->len; step++)
    {
      const TuttiTraceStep *event = tutti_trace_step (scenario, step);
      const TuttiTransition *request = tutti_request (problem, event->request);

      tutti_answer_start_item (out, step, 3);
      tutti_answer_put (out, "{\"action\": ", request->action);
      tutti_answer_put_device (out, problem, event->device);
      tutti_answer_put (
          out, ", \"outcome\": ",
          tutti_state_name (tutti_device_machine (problem, event->device), event->to));
      tutti_answer_put (out, ", \"state\": ", tutti_target_state (problem, request->to)->name);
      tutti_answer_put_environment (out, problem, event->environment);
      g_string_append_c (out, '}');
    }
  tutti_answer_end_list (out, scenario->steps->len, 3);
}

static void
put_explanation (GString *out, const TuttiSolution *solution, const TuttiExplanation *explanation)
{
  g_string_append (out, "{\n      ");
  put_loss (out, solution, explanation->loss);
  tutti_answer_put (out, ",\n      \"title\": ", explanation->title);
  tutti_answer_put (out, ",\n      \"cause\": ", tutti_cause_to_string (explanation->cause));
  tutti_answer_put (out, ",\n      \"text\": ", explanation->text);
  if (explanation->behind != TUTTI_NONE)
    put_request_object (out, ",\n      \"behind\": ", solution->problem, explanation->behind);
  put_scenario (out, explanation->scenario);
  if (explanation->turning_point != TUTTI_NONE)
    g_string_append_printf (out, ",\n      \"turning_point\": %u", explanation->turning_point);

  tutti_answer_put (
      out, ",\n      \"failure\": {\"kind\": ", tutti_failure_to_string (explanation->failure));
  if (explanation->failure == TUTTI_FAILURE_REQUEST)
    {
      g_string_append (out, ", ");
      tutti_answer_put_request (out, solution->problem, explanation->failed_request);
    }
  tutti_answer_put (out, ", \"text\": ", explanation->ending);
  g_string_append (out, "}\n    }");
}

char *
tutti_explanations_to_json (const TuttiSolution *solution, const GPtrArray *explanations)
{
  GString *out = start_answer_on ("tutti-explanations", solution);

  g_string_append (out, ",\n  \"explanations\": [");
  for (guint i = 0; i < explanations->len; i++)
    {
      tutti_answer_start_item (out, i, 1);
      put_explanation (out, solution, explanations->pdata[i]);
    }
  tutti_answer_end_list (out, explanations->len, 1);
  return end_answer (out);
}

static void
put_repair (GString *out, const TuttiModel *model, const TuttiRepair *repair)
{
  const TuttiMachine *machine = tutti_model_lookup (model, repair->place.machine);

  tutti_answer_put (out, "{\"kind\": ", tutti_repair_kind_to_string (repair->kind));
  tutti_answer_put (out, repair->kind == TUTTI_REPAIR_ADOPT ? ", \"target\": " : ", \"behavior\": ",
                    machine->name);
  if (repair->action != NULL)
    {
      tutti_answer_put (out, ", \"from\": ", tutti_state_name (machine, repair->from));
      tutti_answer_put (out, ", \"action\": ", repair->action);
      tutti_answer_put (out, ", \"to\": ", tutti_state_name (machine, repair->to));
    }
  for (guint i = 0; repair->guard != NULL && i < repair->guard->len; i++)
    tutti_answer_put (out, i == 0 ? ", \"guard\": [" : ", ", repair->guard->pdata[i]);
  tutti_answer_put (out, repair->guard != NULL ? "], \"text\": " : ", \"text\": ", repair->text);
  g_string_append_c (out, '}');
}

static void
put_suggestion (GString *out, const TuttiSuggestion *suggestion)
{
  tutti_answer_put (out, "{\n      \"summary\": ", suggestion->summary);
  tutti_answer_put (out, ",\n      \"effect\": ", suggestion->effect);
  g_string_append (out, ",\n      \"edits\": [");
  for (guint i = 0; i < suggestion->edits->len; i++)
    {
      tutti_answer_start_item (out, i, 3);
      put_repair (out, suggestion->model, &g_array_index (suggestion->edits, TuttiRepair, i));
    }
  tutti_answer_end_list (out, suggestion->edits->len, 3);
  tutti_answer_put (out, ",\n      \"verdict\": ", tutti_verdict_to_string (suggestion->verdict));
  g_string_append_printf (
      out, ",\n      \"reaches_goal\": %s,\n      \"model\": ", boolean (suggestion->reaches_goal));
  tutti_json_append_model (out, suggestion->model, 3);
  g_string_append (out, "\n    }");
}

char *
tutti_advice_to_json (const TuttiAdvice *advice)
{
  GString *out = start_answer_on ("tutti-advice", advice->solution);

  g_string_append_printf (
      out, ",\n  \"proved_smallest\": %s,\n  \"ruled_out\": %u,\n  \"complete\": %s",
      boolean (advice->proved_smallest), advice->ruled_out, boolean (advice->complete));
  g_string_append_printf (out, ",\n  \"hopeless\": %s,\n  \"advice\": [",
                          boolean (advice->hopeless));
  for (guint i = 0; i < advice->suggestions->len; i++)
    {
      tutti_answer_start_item (out, i, 1);
      put_suggestion (out, advice->suggestions->pdata[i]);
    }
  tutti_answer_end_list (out, advice->suggestions->len, 1);
  return end_answer (out);
}

static void
put_changes (GString *out, const TuttiProblem *problem, const GArray *changes, guint depth)
{
  g_string_append_c (out, ',');
  tutti_json_append_line (out, depth);
  g_string_append (out, "\"changes\": [");
  for (guint i = 0; i < changes->len; i++)
    {
      const TuttiChange *change = &g_array_index (changes, TuttiChange, i);

      tutti_answer_start_item (out, i, depth);
      g_string_append_c (out, '{');
      if (change->request != TUTTI_NONE)
        tutti_answer_put_request (out, problem, change->request);
      else
        tutti_answer_put (out, "\"state\": ", tutti_target_state (problem, change->state)->name);
      tutti_answer_put (out, ", \"before\": ", tutti_status_to_string (change->before));
      tutti_answer_put (out, ", \"after\": ", tutti_status_to_string (change->after));
      g_string_append_c (out, '}');
    }
  tutti_answer_end_list (out, changes->len, depth);
}

static void
put_shortfall (GString *out, const char *key, const TuttiProblem *problem,
               const TuttiShortfall *shortfall)
{
  g_string_append_printf (out, ",\n      \"%s\": {", key);
  tutti_answer_put (out, "\n        \"need\": ", tutti_need_to_string (shortfall->need));
  tutti_answer_put (out, ",\n        \"verdict\": ", tutti_verdict_to_string (shortfall->verdict));
  put_changes (out, problem, shortfall->changes, 4);
  g_string_append (out, "\n      }");
}

char *
tutti_criticalities_to_json (const TuttiSolution *solution, const GPtrArray *criticalities)
{
  GString *out = start_answer_on ("tutti-devices", solution);

  g_string_append (out, ",\n  \"devices\": [");
  for (guint i = 0; i < criticalities->len; i++)
    {
      const TuttiDeviceCriticality *criticality = criticalities->pdata[i];
      const TuttiMachine *machine = tutti_behavior (solution->problem, criticality->behavior);

      tutti_answer_start_item (out, i, 1);
      tutti_answer_put (out, "{\n      \"name\": ", machine->name);
      g_string_append_printf (out, ",\n      \"copies\": %u", machine->copies);
      if (criticality->spare_copies != TUTTI_NONE)
        g_string_append_printf (out, ",\n      \"spare_copies\": %u", criticality->spare_copies);
      tutti_answer_put (out, ",\n      \"text\": ", criticality->text);
      put_shortfall (out, "without_one", solution->problem, &criticality->without_one);
      put_shortfall (out, "without_all", solution->problem, &criticality->without_all);
      g_string_append (out, "\n    }");
    }
  tutti_answer_end_list (out, criticalities->len, 1);
  return end_answer (out);
}

static void
put_witness (GString *out, const TuttiProblem *problem, const TuttiWitness *witness)
{
  static const char *const kinds[] = {
    [TUTTI_WITNESS_REQUEST] = "request",
    [TUTTI_WITNESS_STOP] = "stop",
    [TUTTI_WITNESS_CHOICE] = "choice",
  };

  tutti_answer_put (out, "{\"kind\": ", kinds[witness->kind]);
  tutti_answer_put (out, ", \"text\": ", witness->text);
  g_string_append (out, ", \"steps\": [");
  for (guint i = 0; i < witness->steps->len; i++)
    {
      TuttiPathStep step = g_array_index (witness->steps, TuttiPathStep, i);

      g_string_append (out, i > 0 ? ", {" : "{");
      tutti_answer_put_request (out, problem, step.request);
      tutti_answer_put_environment (out, problem, step.environment);
      g_string_append_c (out, '}');
    }
  for (guint i = 0; i < witness->options->len; i++)
    {
      guint32 request = g_array_index (witness->options, guint32, i);

      g_string_append (out, i == 0 ? "], \"options\": [" : ", ");
      if (request != TUTTI_NONE)
        put_request_object (out, "", problem, request);
      else
        g_string_append (out, "{\"stop\": true}");
    }
  g_string_append (out, "]}");
}

static void
put_witnesses (GString *out, const char *key, const TuttiSolution *side, const GPtrArray *witnesses)
{
  g_string_append_printf (out, ",\n  \"%s\": [", key);
  for (guint i = 0; i < witnesses->len; i++)
    {
      tutti_answer_start_item (out, i, 1);
      put_witness (out, side->problem, witnesses->pdata[i]);
    }
  tutti_answer_end_list (out, witnesses->len, 1);
}

char *
tutti_comparison_to_json (const TuttiComparison *comparison)
{
  GString *out = start_answer ("tutti-comparison");

  tutti_answer_put (out, ",\n  \"relation\": ", tutti_relation_to_string (comparison->relation));
  put_witnesses (out, "only_first", comparison->first, comparison->only_first);
  put_witnesses (out, "only_second", comparison->second, comparison->only_second);
  put_changes (out, comparison->second->problem, comparison->changes, 1);
  return end_answer (out);
}

char *
tutti_undecided_advice_to_json (const TuttiSolution *solution)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  return tutti_advice_to_json (&(TuttiAdvice){ (TuttiSolution *) solution, none });
}

char *
tutti_undecided_comparison_to_json (void)
{
  GString *out = start_answer ("tutti-comparison");

  g_string_append (out, ",\n  \"relation\": \"undecided\",\n  \"only_first\": [],"
                        "\n  \"only_second\": [],\n  \"changes\": []");
  return end_answer (out);
}
