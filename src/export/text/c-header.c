#include "export/text/c-header.h"

#include "analysis/control/delegation.h"
#include "export/text/c-names.h"
#include "export/text/c-templates.h"
#include "synthesis/control/product-policy.h"

const char *
tutti_c_narrowest_type (guint largest)
{
  if (largest <= G_MAXINT8)
    return "int_least8_t";
  return largest <= G_MAXINT16 ? "int_least16_t" : "int_least32_t";
}

static guint
find_largest_id (const TuttiSolution *solution)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  guint largest = tutti_product_policy_suits (solution)
                      ? 0
                      : tutti_approximation_get_n_states (solution->approximation);

  largest = MAX (largest, tutti_problem_get_n_actions (solution->problem));
  largest = MAX (largest, tutti_problem_get_n_devices (solution->problem));
  largest = MAX (largest, tutti_problem_get_n_replies (solution->problem));
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    largest = MAX (largest, tutti_model_get_machine (model, i)->states->len);
  return largest;
}

static guint
find_max_team (const TuttiProblem *problem)
{
  guint most = 1;

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    most = MAX (most, tutti_problem_get_n_roles (problem, action));
  return MIN (most, MAX (tutti_problem_get_n_devices (problem), 1));
}

TuttiCSource
tutti_c_source_make (TuttiWriter *out, const TuttiSolution *solution, const char *prefix)
{
  return (TuttiCSource){ out, solution, solution->problem, prefix,
                         tutti_problem_has_plain_steps (solution->problem) };
}

void
tutti_c_write_text (const TuttiCSource *source, const char *template)
{
  tutti_write_c_template (source->out, template, source->prefix);
}

void
tutti_c_write_header (const TuttiCSource *source, guint n_parts)
{
  const TuttiSolution *solution = source->solution;

  tutti_c_write_text (source, tutti_c_opening);
  if (solution->odds != NULL)
    tutti_c_write_text (
        source,
        "/* This is the best-effort controller, which guarantees nothing. An offer may be\n"
        " * withdrawn after a chore, and a reply may have no branch. Then nothing else is on\n"
        " * offer until @_reset(). */\n\n");
  if (solution->limit != TUTTI_LIMIT_NONE)
    tutti_c_write_text (source,
                        "/* The search stopped at a limit. This controller is safe, but the "
                        "devices may allow more. */\n\n");
  tutti_c_write_text (source, tutti_c_guard);
  tutti_write_c_enumerations (source->out, solution, source->prefix);
  tutti_c_write_text (source, "enum\n{\n  $_MAX_TEAM = ");
  tutti_writer_print (source->out, "%u\n};\n\ntypedef %s %s_id;\n\n",
                      find_max_team (source->problem),
                      tutti_c_narrowest_type (find_largest_id (solution)), source->prefix);
  if (n_parts > 0)
    {
      tutti_c_write_text (source, "enum\n{\n  $_N_PARTS = ");
      tutti_writer_print (source->out, "%u\n};\n\n", n_parts);
    }
  tutti_c_write_text (source, tutti_c_state_type);
  tutti_c_write_text (source, n_parts > 0 ? "  uint_least16_t parts[$_N_PARTS];\n" : "");
  tutti_c_write_text (source, tutti_c_types);
  tutti_c_write_text (source, source->plain ? tutti_c_plain_field : "");
  tutti_c_write_text (source, tutti_c_declarations);
  tutti_c_write_text (source, source->plain ? tutti_c_plain_declarations : "");
  tutti_c_write_text (source, tutti_c_closing);
}
