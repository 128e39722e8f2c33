#include "formats/answers/odds-json.h"

#include "analysis/lookup.h"
#include "formats/answers/parts.h"

#include <math.h>

static void
put_bounds (TuttiWriter *out, const char *key, TuttiExpectation expectation)
{
  tutti_json_open (out, key, TUTTI_JSON_OBJECT);
  tutti_json_put_number (out, "least", expectation.least);
  if (isfinite (expectation.most))
    tutti_json_put_number (out, "most", expectation.most);
  tutti_json_close (out);
}

static void
put_figures (TuttiWriter *out, const TuttiOdds *odds)
{
  const TuttiProblem *problem = odds->problem;

  tutti_json_put_number (out, "refusal", odds->refusal);
  tutti_json_put_number (out, "asked", odds->asked);
  tutti_json_put_number (out, "served", odds->served);

  tutti_json_open (out, "transitions", TUTTI_JSON_ROWS);
  for (guint i = 0; i < tutti_problem_get_target (problem)->transitions->len; i++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_answer_put_request (out, problem, i);
      tutti_json_put_number (out, "asked", odds->transitions[i].asked);
      tutti_json_put_number (out, "served", odds->transitions[i].served);
      tutti_json_put_number (out, "refusal", odds->transitions[i].refused);
      tutti_json_close (out);
    }
  tutti_json_close (out);

  tutti_json_open (out, "devices", TUTTI_JSON_ROWS);
  for (guint i = 0; i < tutti_problem_get_model (problem)->behaviors->len; i++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_json_put_string (out, "name", tutti_behavior (problem, i)->name);
      tutti_json_put_number (out, "steps", odds->behaviors[i].steps);
      tutti_json_put_number (out, "cost", odds->behaviors[i].cost);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

void
tutti_json_put_odds (TuttiWriter *out, const TuttiOdds *odds)
{
  tutti_json_open_document (out, NULL, "tutti-odds", 1);
  tutti_json_put_string (out, "target", tutti_problem_get_target (odds->problem)->name);
  tutti_json_put_number (out, "value", odds->value.expected);
  tutti_json_put_number (out, "cost", odds->cost.expected);
  tutti_json_put_number (out, "precision", odds->precision);
  tutti_answer_put_limit (out, odds->limit);
  put_bounds (out, "value_bounds", odds->value);
  put_bounds (out, "cost_bounds", odds->cost);
  if (odds->has_controller)
    put_figures (out, odds);
  tutti_json_close (out);
}
