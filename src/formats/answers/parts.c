#include "formats/answers/parts.h"

#include "analysis/lookup.h"

void
tutti_answer_open (TuttiWriter *out, const char *format, const TuttiSolution *solution)
{
  tutti_json_open_document (out, NULL, format, 1);
  tutti_json_put_string (out, "target", tutti_problem_get_target (solution->problem)->name);
  tutti_json_put_string (out, "verdict", tutti_verdict_to_string (solution->verdict));
}

void
tutti_answer_put_arrow (TuttiWriter *out, const char *from, const char *action, const char *to)
{
  tutti_json_put_string (out, "from", from);
  tutti_json_put_string (out, "action", action);
  tutti_json_put_string (out, "to", to);
}

void
tutti_answer_put_request (TuttiWriter *out, const TuttiProblem *problem, guint request)
{
  const TuttiTransition *transition = tutti_request (problem, request);

  tutti_answer_put_arrow (out, tutti_target_state (problem, transition->from)->name,
                          transition->action, tutti_target_state (problem, transition->to)->name);
  tutti_json_put_string (out, "reply", transition->reply);
}

void
tutti_answer_put_request_as (TuttiWriter *out, const char *key, const TuttiProblem *problem,
                             guint request)
{
  tutti_json_open (out, key, TUTTI_JSON_OBJECT);
  tutti_answer_put_request (out, problem, request);
  tutti_json_close (out);
}

void
tutti_answer_put_steps (TuttiWriter *out, TuttiJsonShape shape, const TuttiProblem *problem,
                        const GArray *steps)
{
  tutti_json_open (out, "steps", shape);
  for (guint i = 0; i < steps->len; i++)
    {
      TuttiPathStep step = g_array_index (steps, TuttiPathStep, i);

      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_answer_put_request (out, problem, step.request);
      tutti_json_put_string (out, "environment",
                             tutti_environment_name (problem, step.environment));
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

void
tutti_answer_put_count (TuttiWriter *out, const char *key, guint number)
{
  if (number != TUTTI_NONE)
    tutti_json_put_integer (out, key, number);
}

void
tutti_answer_put_device (TuttiWriter *out, const TuttiProblem *problem, guint device)
{
  g_autofree char *name = tutti_problem_dup_device_name (problem, device);

  tutti_json_put_string (out, "device", name);
}

void
tutti_answer_put_limit (TuttiWriter *out, TuttiLimit limit)
{
  static const char *const limits[] = {
    [TUTTI_LIMIT_TIME] = "time",
    [TUTTI_LIMIT_MEMORY] = "memory",
    [TUTTI_LIMIT_STOPPED] = "stopped",
    [TUTTI_LIMIT_CANCELLED] = "stopped",
  };

  tutti_json_put_string (out, "limit", limits[limit]);
}
