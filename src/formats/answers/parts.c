#include "formats/answers/parts.h"

#include "analysis/lookup.h"
#include "formats/json/text.h"

void
tutti_answer_put (GString *out, const char *before, const char *text)
{
  g_string_append (out, before);
  tutti_json_append_string (out, text);
}

void
tutti_answer_put_request (GString *out, const TuttiProblem *problem, guint request)
{
  const TuttiTransition *transition = tutti_request (problem, request);

  tutti_answer_put (out, "\"from\": ", tutti_target_state (problem, transition->from)->name);
  tutti_answer_put (out, ", \"action\": ", transition->action);
  tutti_answer_put (out, ", \"to\": ", tutti_target_state (problem, transition->to)->name);
}

void
tutti_answer_put_environment (GString *out, const TuttiProblem *problem, guint state)
{
  const char *name = tutti_environment_name (problem, state);

  if (name != NULL)
    tutti_answer_put (out, ", \"environment\": ", name);
}

void
tutti_answer_put_device (GString *out, const TuttiProblem *problem, guint device)
{
  g_autofree char *name = tutti_problem_dup_device_name (problem, device);

  tutti_answer_put (out, ", \"device\": ", name);
}

void
tutti_answer_start_item (GString *out, guint index, guint depth)
{
  if (index > 0)
    g_string_append_c (out, ',');
  tutti_json_append_line (out, depth + 1);
}

void
tutti_answer_end_list (GString *out, guint length, guint depth)
{
  if (length > 0)
    tutti_json_append_line (out, depth);
  g_string_append_c (out, ']');
}
