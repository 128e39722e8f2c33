/* A policy as C: its declarations, and its tables. */

#include "analysis/control/delegation.h"
#include "analysis/lookup.h"
#include "export/text/c-names.h"
#include "export/text/c-templates.h"
#include "export/text/text.h"

typedef struct
{
  TuttiWriter *out;
  const TuttiPolicy *policy;
  const TuttiProblem *problem;
  const TuttiApproximation *approximation;
  const char *prefix;
  gboolean plain;
  guint max_team;
} Source;

static const char *
narrowest_type (guint largest)
{
  if (largest <= G_MAXINT8)
    return "int_least8_t";
  return largest <= G_MAXINT16 ? "int_least16_t" : "int_least32_t";
}

static guint
find_largest_id (const TuttiSolution *solution)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  guint largest = tutti_approximation_get_n_states (solution->approximation);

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

static void
write_text (const Source *source, const char *template)
{
  tutti_write_c_template (source->out, template, source->prefix);
}

static void
write_header (const Source *source)
{
  const TuttiSolution *solution = source->policy->solution;

  write_text (source, tutti_c_opening);
  if (solution->limit != TUTTI_LIMIT_NONE)
    write_text (source, "/* The search stopped at a limit. This controller is safe, but the "
                        "devices may allow more. */\n\n");
  write_text (source, tutti_c_guard);
  tutti_write_c_enumerations (source->out, solution, source->prefix);
  write_text (source, "enum\n{\n  $_MAX_TEAM = ");
  tutti_writer_print (source->out, "%u\n};\n\ntypedef %s %s_id;\n\n", source->max_team,
                      narrowest_type (find_largest_id (solution)), source->prefix);
  write_text (source, tutti_c_types);
  write_text (source, source->plain ? tutti_c_plain_field : "");
  write_text (source, tutti_c_declarations);
  write_text (source, source->plain ? tutti_c_plain_declarations : "");
  write_text (source, tutti_c_closing);
}

static void
write_states (const Source *source)
{
  const TuttiPolicy *policy = source->policy;
  gsize n_offers = 0;

  write_text (source, "\n/* Each table has a last row that only says where the one before ends. "
                      "The row before\n * that stands for any state that is not valid. */\n"
                      "static const struct @_state_row\n{\n  ");
  write_text (source, narrowest_type (policy->steps.len));
  write_text (source, " first_offer, first_step, first_event;\n"
                      "  @_id target_state, approximation_state;\n"
                      "  bool may_stop;\n} @_states[] = {\n");
  for (guint i = 0; i < policy->states.len; i++)
    {
      const TuttiPolicyState *state = &policy->states.at[i];
      gsize first_offer = n_offers;
      guint first_event = state->first_step;

      for (guint j = 0; j < state->n_steps; j++)
        {
          n_offers += tutti_policy_get_step (policy, i, j)->offer != TUTTI_NONE;
          first_event += tutti_policy_get_step (policy, i, j)->purpose != TUTTI_PURPOSE_HAPPEN;
        }
      tutti_writer_print (
          source->out, "  { %zu, %u, %u, %u, %u, %s },\n", first_offer, state->first_step,
          first_event,
          tutti_approximation_get_origin (source->approximation, state->approximation_state),
          state->approximation_state, state->may_stop ? "true" : "false");
    }
  for (guint i = 0; i < 2; i++)
    tutti_writer_print (source->out, "  { %zu, %zu, %zu, -1, -1, false },\n", n_offers,
                        policy->steps.len, policy->steps.len);
  write_text (source, "};\n\n");
}

/* Appends three numbers for each reply that the offer of @step tells apart. */
static void
list_branches (const Source *source, const TuttiPolicyState *state, const TuttiDelegation *step,
               TuttiIds *branches)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };
  const TuttiApproximationOffer *offer;

  tutti_approximation_list_offers (source->approximation, state->approximation_state,
                                   state->environment, &offers);
  for (offer = offers.list.at; offer->index != step->offer;)
    offer++;
  for (guint i = 0; i < offer->branches.len; i++)
    {
      TuttiMove move = offer->branches.moves[i];

      tutti_push (*branches,
                  tutti_problem_find_reply (source->problem,
                                            tutti_request (source->problem, move.request)->reply));
      tutti_push (*branches, tutti_approximation_get_origin (source->approximation, move.to));
      tutti_push (*branches, move.to);
    }
}

static void
write_offer (const Source *source, const TuttiPolicyState *state, const TuttiDelegation *step,
             TuttiIds *branches)
{
  gsize first_branch = branches->len / 3;

  tutti_writer_print (source->out, "  { { %u, ",
                      tutti_problem_get_action (source->problem, step->move.request));
  if (source->plain)
    tutti_writer_print (source->out, "%u, ", step->team.ids[0]);
  if (tutti_request (source->problem, step->move.request)->reply != NULL)
    {
      list_branches (source, state, step, branches);
      write_text (source, "-1, -1, ");
    }
  else
    tutti_writer_print (source->out, "%u, %u, ",
                        tutti_approximation_get_origin (source->approximation, step->move.to),
                        step->move.to);
  tutti_writer_print (source->out, "%u }, %zu },\n", step->offer, first_branch);
}

static void
write_offers (const Source *source)
{
  const TuttiPolicy *policy = source->policy;
  g_auto (TuttiIds) branches = { 0 };

  write_text (source, "static const struct\n{\n  @_offer offer;\n  ");
  write_text (source, source->plain ? "int_least8_t" : "int_least32_t");
  write_text (source, " first_branch;\n} @_offers[] = {\n");
  for (guint i = 0; i < policy->states.len; i++)
    for (guint j = 0; j < policy->states.at[i].n_steps; j++)
      if (tutti_policy_get_step (policy, i, j)->offer != TUTTI_NONE)
        write_offer (source, &policy->states.at[i], tutti_policy_get_step (policy, i, j),
                     &branches);
  tutti_writer_print (source->out, "  { { %s0, 0, 0, 0 }, %zu }\n};\n\n",
                      source->plain ? "0, " : "", branches.len / 3);

  write_text (source, "static const @_branch @_branches[] = {\n");
  for (gsize i = 0; i < branches.len; i += 3)
    tutti_writer_print (source->out, "  { %u, %u, %u },\n", branches.at[i], branches.at[i + 1],
                        branches.at[i + 2]);
  write_text (source, "  { 0, 0, 0 }\n};\n\n");
}

/* Writes the team of @step or, given a state of the policy, where each of them stands there. */
static void
write_team (const Source *source, const TuttiDelegation *step, guint state)
{
  for (guint i = 0; i < step->team.len; i++)
    tutti_writer_print (source->out, "%s %u", i > 0 ? "," : "{",
                        state == TUTTI_NONE ? step->team.ids[i]
                                            : tutti_policy_get_device_state (source->policy, state,
                                                                             step->team.ids[i]));
  g_string_append (source->out->text, step->team.len > 0 ? " }" : "{ 0 }");
}

static void
write_steps (const Source *source)
{
  const TuttiPolicy *policy = source->policy;
  gsize n_outcomes = 0;

  write_text (source, "/* For each state: a step for each offer, perhaps one to rest, and the "
                      "events. */\nstatic const struct\n{\n  @_step step;\n  ");
  write_text (source, narrowest_type (policy->n_outcomes));
  write_text (source, " first_outcome;\n} @_steps[] = {\n");
  for (gsize i = 0; i < policy->steps.len; i++)
    {
      const TuttiDelegation *step = &policy->steps.at[i];

      tutti_writer_print (source->out, "  { { %u, %u, %u, ",
                          tutti_delegation_get_duty (step, source->problem), step->action,
                          step->team.len);
      write_team (source, step, TUTTI_NONE);
      tutti_writer_print (source->out, " }, %zu },\n", n_outcomes);
      n_outcomes += step->to.len;
    }
  tutti_writer_print (source->out, "  { { 0, 0, 0, { 0 } }, %zu }\n};\n\n", n_outcomes);
}

static void
write_outcomes (const Source *source)
{
  const TuttiPolicy *policy = source->policy;

  write_text (source, "static const struct\n{\n"
                      "  @_id device_states[$_MAX_TEAM], environment_state, reply;\n"
                      "  uint_least16_t to;\n} @_outcomes[] = {\n");
  for (gsize i = 0; i < policy->steps.len; i++)
    for (guint j = 0; j < policy->steps.at[i].to.len; j++)
      {
        const TuttiDelegation *step = &policy->steps.at[i];

        g_string_append (source->out->text, "  { ");
        write_team (source, step, step->to.ids[j]);
        tutti_writer_print (
            source->out, ", %u, %d, %u },\n", policy->states.at[step->to.ids[j]].environment,
            step->replies[j] == TUTTI_NONE ? -1 : (int) step->replies[j], step->to.ids[j]);
      }
  write_text (source, "  { { 0 }, 0, 0, 0 }\n};\n\n");
}

void
tutti_export_policy_c (const TuttiPolicy *policy, const char *name, gboolean with_definitions,
                       TuttiWriter *writer)
{
  const TuttiProblem *problem = policy->solution->problem;
  g_autofree char *prefix = tutti_c_make_prefix (name);
  const Source source = { writer,
                          policy,
                          problem,
                          policy->solution->approximation,
                          prefix,
                          tutti_problem_has_plain_steps (problem),
                          find_max_team (problem) };

  write_header (&source);
  if (!with_definitions)
    return;

  write_states (&source);
  write_offers (&source);
  write_steps (&source);
  write_outcomes (&source);
  write_text (&source, tutti_c_offer_functions);
  write_text (&source, tutti_c_step_functions);
  write_text (&source, source.plain ? tutti_c_plain_functions : "");
  tutti_write_c_names (writer, policy->solution, prefix);
}
