/* A policy as C: its tables. */

#include "analysis/control/delegation.h"
#include "analysis/lookup.h"
#include "export/text/c-header.h"
#include "export/text/c-names.h"
#include "export/text/c-templates.h"
#include "export/text/text.h"

static void
write_states (const TuttiCSource *source, const TuttiPolicy *policy)
{
  gsize n_offers = 0;

  tutti_c_write_text (source,
                      "\n/* Each table has a last row that only says where the one before ends. "
                      "The row before\n * that stands for any state that is not valid. */\n"
                      "static const struct @_state_row\n{\n  ");
  tutti_c_write_text (source, tutti_c_narrowest_type (policy->steps.len));
  tutti_c_write_text (source, " first_offer, first_step, first_event;\n"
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
      tutti_writer_print (source->out, "  { %zu, %u, %u, %u, %u, %s },\n", first_offer,
                          state->first_step, first_event,
                          tutti_approximation_get_origin (source->solution->approximation,
                                                          state->approximation_state),
                          state->approximation_state, state->may_stop ? "true" : "false");
    }
  for (guint i = 0; i < 2; i++)
    tutti_writer_print (source->out, "  { %zu, %zu, %zu, -1, -1, false },\n", n_offers,
                        policy->steps.len, policy->steps.len);
  tutti_c_write_text (source, "};\n\n");
}

/* Appends three numbers for each reply that the offer of @step tells apart. */
static void
list_branches (const TuttiCSource *source, const TuttiPolicyState *state,
               const TuttiDelegation *step, TuttiIds *branches)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };
  const TuttiApproximationOffer *offer;

  tutti_approximation_list_offers (source->solution->approximation, state->approximation_state,
                                   state->environment, &offers);
  for (offer = offers.list.at; offer->index != step->offer;)
    offer++;
  for (guint i = 0; i < offer->branches.len; i++)
    {
      TuttiMove move = offer->branches.moves[i];

      tutti_push (*branches,
                  tutti_problem_find_reply (source->problem,
                                            tutti_request (source->problem, move.request)->reply));
      tutti_push (*branches,
                  tutti_approximation_get_origin (source->solution->approximation, move.to));
      tutti_push (*branches, move.to);
    }
}

static void
write_offer (const TuttiCSource *source, const TuttiPolicyState *state, const TuttiDelegation *step,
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
      tutti_c_write_text (source, "-1, -1, ");
    }
  else
    tutti_writer_print (
        source->out, "%u, %u, ",
        tutti_approximation_get_origin (source->solution->approximation, step->move.to),
        step->move.to);
  tutti_writer_print (source->out, "%u }, %zu },\n", step->offer, first_branch);
}

static void
write_offers (const TuttiCSource *source, const TuttiPolicy *policy)
{
  g_auto (TuttiIds) branches = { 0 };

  tutti_c_write_text (source, "static const struct\n{\n  @_offer offer;\n  ");
  tutti_c_write_text (source, source->plain ? "int_least8_t" : "int_least32_t");
  tutti_c_write_text (source, " first_branch;\n} @_offers[] = {\n");
  for (guint i = 0; i < policy->states.len; i++)
    for (guint j = 0; j < policy->states.at[i].n_steps; j++)
      if (tutti_policy_get_step (policy, i, j)->offer != TUTTI_NONE)
        write_offer (source, &policy->states.at[i], tutti_policy_get_step (policy, i, j),
                     &branches);
  tutti_writer_print (source->out, "  { { %s0, 0, 0, 0 }, %zu }\n};\n\n",
                      source->plain ? "0, " : "", branches.len / 3);

  tutti_c_write_text (source, "static const @_branch @_branches[] = {\n");
  for (gsize i = 0; i < branches.len; i += 3)
    tutti_writer_print (source->out, "  { %u, %u, %u },\n", branches.at[i], branches.at[i + 1],
                        branches.at[i + 2]);
  tutti_c_write_text (source, "  { 0, 0, 0 }\n};\n\n");
}

/* Writes the team of @step or, given a state of the policy, where each of them stands there. */
static void
write_team (const TuttiCSource *source, const TuttiPolicy *policy, const TuttiDelegation *step,
            guint state)
{
  for (guint i = 0; i < step->team.len; i++)
    tutti_writer_print (source->out, "%s %u", i > 0 ? "," : "{",
                        state == TUTTI_NONE
                            ? step->team.ids[i]
                            : tutti_policy_get_device_state (policy, state, step->team.ids[i]));
  g_string_append (source->out->text, step->team.len > 0 ? " }" : "{ 0 }");
}

static void
write_steps (const TuttiCSource *source, const TuttiPolicy *policy)
{
  gsize n_outcomes = 0;

  tutti_c_write_text (source,
                      "/* For each state: a step for each offer, perhaps one to rest, and the "
                      "events. */\nstatic const struct\n{\n  @_step step;\n  ");
  tutti_c_write_text (source, tutti_c_narrowest_type (policy->n_outcomes));
  tutti_c_write_text (source, " first_outcome;\n} @_steps[] = {\n");
  for (gsize i = 0; i < policy->steps.len; i++)
    {
      const TuttiDelegation *step = &policy->steps.at[i];

      tutti_writer_print (source->out, "  { { %u, %u, %u, ",
                          tutti_delegation_get_duty (step, source->problem), step->action,
                          step->team.len);
      write_team (source, policy, step, TUTTI_NONE);
      tutti_writer_print (source->out, " }, %zu },\n", n_outcomes);
      n_outcomes += step->to.len;
    }
  tutti_writer_print (source->out, "  { { 0, 0, 0, { 0 } }, %zu }\n};\n\n", n_outcomes);
}

static void
write_outcomes (const TuttiCSource *source, const TuttiPolicy *policy)
{

  tutti_c_write_text (source, "static const struct\n{\n"
                              "  @_id device_states[$_MAX_TEAM], environment_state, reply;\n"
                              "  uint_least16_t to;\n} @_outcomes[] = {\n");
  for (gsize i = 0; i < policy->steps.len; i++)
    for (guint j = 0; j < policy->steps.at[i].to.len; j++)
      {
        const TuttiDelegation *step = &policy->steps.at[i];

        g_string_append (source->out->text, "  { ");
        write_team (source, policy, step, step->to.ids[j]);
        tutti_writer_print (
            source->out, ", %u, %d, %u },\n", policy->states.at[step->to.ids[j]].environment,
            step->replies[j] == TUTTI_NONE ? -1 : (int) step->replies[j], step->to.ids[j]);
      }
  tutti_c_write_text (source, "  { { 0 }, 0, 0, 0 }\n};\n\n");
}

void
tutti_export_policy_c (const TuttiPolicy *policy, const char *name, gboolean with_definitions,
                       TuttiWriter *writer)
{
  g_autofree char *prefix = tutti_c_make_prefix (name);
  const TuttiCSource source = tutti_c_source_make (writer, policy->solution, prefix);

  tutti_c_write_header (&source, 0);
  if (!with_definitions)
    return;

  write_states (&source, policy);
  write_offers (&source, policy);
  write_steps (&source, policy);
  write_outcomes (&source, policy);
  tutti_c_write_text (&source, tutti_c_offer_functions);
  tutti_c_write_text (&source, tutti_c_step_functions);
  tutti_c_write_text (&source, source.plain ? tutti_c_plain_functions : "");
  tutti_write_c_names (writer, policy->solution, prefix);
}
