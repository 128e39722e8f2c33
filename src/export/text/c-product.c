/* A policy in parts as C. It has the calls of any other controller, over other tables. */

#include "analysis/lookup.h"
#include "export/text/c-header.h"
#include "export/text/c-names.h"
#include "export/text/text.h"

static const char state_functions[] =
    "void\n"
    "@_reset (@_controller *controller)\n"
    "{\n"
    "  controller->state = $_FIRST_STATE;\n"
    "  for (int i = 0; i < $_N_PARTS; i++)\n"
    "    controller->parts[i] = @_parts[i].start;\n"
    "}\n"
    "\n"
    "bool\n"
    "@_is_valid (const @_controller *controller)\n"
    "{\n"
    "  for (int i = 0; i < $_N_PARTS; i++)\n"
    "    if (controller->parts[i] >= @_parts[i + 1].first_value - @_parts[i].first_value)\n"
    "      return false;\n"
    "  return controller->state < sizeof @_is_final / sizeof *@_is_final;\n"
    "}\n"
    "\n"
    "int\n"
    "@_get_target_state (const @_controller *controller)\n"
    "{\n"
    "  return @_is_valid (controller) ? controller->state : -1;\n"
    "}\n"
    "\n"
    "int\n"
    "@_get_approximation_state (const @_controller *controller)\n"
    "{\n"
    "  return @_get_target_state (controller);\n"
    "}\n"
    "\n"
    "bool\n"
    "@_may_stop (const @_controller *controller)\n"
    "{\n"
    "  bool may_stop = @_is_valid (controller) && @_is_final[controller->state];\n"
    "\n"
    "  for (int i = 0; may_stop && i < $_N_PARTS; i++)\n"
    "    may_stop = @_is_at_rest[@_parts[i].first_value + controller->parts[i]];\n"
    "  return may_stop;\n"
    "}\n"
    "\n"
    "/* Whether each part that a row changes has a change that fits, and perhaps makes them.\n"
    " * Null states fit any. */\n"
    "static bool\n"
    "@_follow (const @_controller *controller, long row, const int *states, @_controller *next)\n"
    "{\n"
    "  bool fits = @_rows[row].from == controller->state;\n"
    "\n"
    "  for (long i = @_rows[row].first_change; fits && i < @_rows[row + 1].first_change;)\n"
    "    {\n"
    "      int part = @_changes[i].part;\n"
    "\n"
    "      for (fits = false; i < @_rows[row + 1].first_change && @_changes[i].part == part; i++)\n"
    "        {\n"
    "          bool same = !fits && @_changes[i].before == controller->parts[part];\n"
    "\n"
    "          for (int j = 0; states && j < @_rows[row].step.n_devices && j < $_MAX_TEAM; j++)\n"
    "            same = same && (@_changes[i].states[j] < 0 || @_changes[i].states[j] == "
    "states[j]);\n"
    "          if (same && next)\n"
    "            next->parts[part] = @_changes[i].after;\n"
    "          fits = fits || same;\n"
    "        }\n"
    "    }\n"
    "  return fits;\n"
    "}\n"
    "\n";

static const char offer_functions[] =
    "/* The first row from this one on that is on offer, or else their number. */\n"
    "static long\n"
    "@_find_row (const @_controller *controller, long row)\n"
    "{\n"
    "  while (row < $_N_ROWS && !@_follow (controller, row, 0, 0))\n"
    "    row++;\n"
    "  return row;\n"
    "}\n"
    "\n"
    "static long\n"
    "@_first_row (const @_controller *controller)\n"
    "{\n"
    "  return @_find_row (controller, @_is_valid (controller) ? 0 : $_N_ROWS);\n"
    "}\n"
    "\n"
    "int\n"
    "@_count_offers (const @_controller *controller)\n"
    "{\n"
    "  int count = 0;\n"
    "\n"
    "  for (long i = @_first_row (controller); i < $_N_ROWS; i = @_find_row (controller, i + 1))\n"
    "    count++;\n"
    "  return count;\n"
    "}\n"
    "\n"
    "const @_offer *\n"
    "@_get_offer (const @_controller *controller, int index)\n"
    "{\n"
    "  for (long i = @_first_row (controller); i < $_N_ROWS; i = @_find_row (controller, i + 1))\n"
    "    if (index-- == 0)\n"
    "      return &@_rows[i].offer;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "const @_offer *\n"
    "@_find_offer (const @_controller *controller, int action)\n"
    "{\n"
    "  for (long i = 0; i < $_N_ROWS; i++)\n"
    "    if (@_rows[i].offer.action == action && @_next_step (controller, &@_rows[i].offer))\n"
    "      return &@_rows[i].offer;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "const @_step *\n"
    "@_next_step (const @_controller *controller, const @_offer *offer)\n"
    "{\n"
    "  if (!offer || offer->number < 0 || offer->number >= $_N_ROWS || !@_is_valid (controller))\n"
    "    return 0;\n"
    "  return @_follow (controller, offer->number, 0, 0) ? &@_rows[offer->number].step : 0;\n"
    "}\n"
    "\n"
    "bool\n"
    "@_report (@_controller *controller, const @_step *step,\n"
    "  const int *device_states, int environment_state, int reply)\n"
    "{\n"
    "  long row = 0;\n"
    "\n"
    "  (void) reply;\n"
    "  while (row < $_N_ROWS && step != &@_rows[row].step)\n"
    "    row++;\n"
    "  if (row == $_N_ROWS || !device_states || environment_state != 0 || !@_is_valid "
    "(controller)\n"
    "      || !@_follow (controller, row, device_states, 0))\n"
    "    return false;\n"
    "  @_follow (controller, row, device_states, controller);\n"
    "  controller->state = (uint_least16_t) @_rows[row].offer.target_state;\n"
    "  return true;\n"
    "}\n"
    "\n";

static const char idle_functions[] =
    "/* This model has no chore, event or request with replies. */\n"
    "const @_branch *\n"
    "@_find_branch (const @_controller *controller, const @_offer *offer, int reply)\n"
    "{\n"
    "  (void) controller, (void) offer, (void) reply;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "const @_step *\n"
    "@_next_step_to_rest (const @_controller *controller)\n"
    "{\n"
    "  (void) controller;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "int\n"
    "@_count_events (const @_controller *controller)\n"
    "{\n"
    "  (void) controller;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "const @_step *\n"
    "@_get_event (const @_controller *controller, int index)\n"
    "{\n"
    "  (void) controller, (void) index;\n"
    "  return 0;\n"
    "}\n"
    "\n"
    "const @_step *\n"
    "@_find_event (const @_controller *controller, int action, const int *devices)\n"
    "{\n"
    "  (void) controller, (void) action, (void) devices;\n"
    "  return 0;\n"
    "}\n"
    "\n";

static const char plain_functions[] =
    "bool\n"
    "@_observe (@_controller *controller, const @_offer *offer,\n"
    "  int device_state, int environment_state)\n"
    "{\n"
    "  return @_report (controller, @_next_step (controller, offer), &device_state,\n"
    "    environment_state, $_NO_REPLY);\n"
    "}\n"
    "\n";

/* Writes an array's initialiser, with -1 for TUTTI_NONE and for all of a NULL @ids. */
static void
write_ids (TuttiWriter *out, const guint32 *ids, guint32 length)
{
  for (guint32 i = 0; i < length; i++)
    tutti_writer_print (out, "%s %d", i > 0 ? "," : "{", ids != NULL ? (gint32) ids[i] : -1);
  tutti_writer_print (out, " }");
}

static void
write_parts (const TuttiCSource *source, const TuttiProductPolicy *policy)
{
  const TuttiMachine *target = tutti_problem_get_target (policy->solution->problem);

  tutti_c_write_text (source, "\nenum\n{\n  $_FIRST_STATE = ");
  tutti_writer_print (source->out, "%u,\n", target->initial);
  tutti_c_write_text (source, "  $_N_ROWS = ");
  tutti_writer_print (source->out, "%zu\n};\n\n", policy->steps.len);

  tutti_c_write_text (source, "static const bool @_is_final[] = {\n");
  for (guint state = 0; state < target->states->len; state++)
    tutti_writer_print (source->out, "  %s,\n",
                        tutti_machine_state (target, state)->final ? "true" : "false");
  tutti_c_write_text (source, "};\n\nstatic const bool @_is_at_rest[] = {\n");
  for (gsize i = 0; i < policy->at_rest.starts[policy->start.len]; i++)
    tutti_writer_print (source->out, "  %s,\n", policy->at_rest.ids[i] ? "true" : "false");

  tutti_c_write_text (
      source, "};\n\n/* These tables have a last row that only says where the one before ends. */\n"
              "static const struct\n{\n  uint_least16_t start;\n  int_least32_t first_value;\n} "
              "@_parts[] = {\n");
  for (gsize i = 0; i <= policy->start.len; i++)
    tutti_writer_print (source->out, "  { %u, %zu },\n",
                        i < policy->start.len ? policy->start.at[i] : 0, policy->at_rest.starts[i]);
  tutti_c_write_text (source, "};\n\n");
}

static void
write_rows (const TuttiCSource *source, const TuttiProductPolicy *policy)
{
  const TuttiProblem *problem = policy->solution->problem;

  tutti_c_write_text (source,
                      "static const struct\n{\n  @_offer offer;\n  @_step step;\n  uint_least16_t "
                      "from;\n  int_least32_t first_change;\n} @_rows[] = {\n");
  for (guint32 i = 0; i < policy->steps.len; i++)
    {
      const TuttiProductStep *step = &policy->steps.at[i];
      const TuttiTransition *request = tutti_request (problem, step->request);
      guint action = tutti_problem_get_action (problem, step->request);

      tutti_writer_print (source->out, "  { { %u, ", action);
      if (source->plain)
        tutti_writer_print (source->out, "%u, ", policy->words.at[step->first_device]);
      tutti_writer_print (source->out, "%u, %u, %u }, { 0, %u, %u, ", request->to, request->to, i,
                          action, step->n_devices);
      write_ids (source->out, policy->words.at + step->first_device, step->n_devices);
      tutti_writer_print (source->out, " }, %u, %zu },\n", request->from,
                          policy->changes_of.starts[i]);
    }
  tutti_writer_print (source->out, "  { { %s0, 0, 0, 0 }, { 0, 0, 0, { 0 } }, 0, %zu }\n};\n\n",
                      source->plain ? "0, " : "", policy->changes_of.starts[policy->steps.len]);
}

static void
write_changes (const TuttiCSource *source, const TuttiProductPolicy *policy)
{
  tutti_c_write_text (source, "static const struct\n{\n  uint_least16_t part, before, after;\n"
                              "  @_id states[$_MAX_TEAM]; /* of the team afterwards, or -1 for any "
                              "*/\n} @_changes[] = {\n");
  for (guint32 i = 0; i < policy->steps.len; i++)
    {
      TuttiSpan changes = tutti_buckets_get (&policy->changes_of, i);

      for (guint32 j = 0; j < changes.len; j++)
        {
          const TuttiValueChange *change = &policy->changes.at[changes.ids[j]];

          tutti_writer_print (source->out, "  { %u, %u, %u, ", change->variable, change->before,
                              change->after);
          write_ids (source->out,
                     change->first_state != TUTTI_NONE ? policy->words.at + change->first_state
                                                       : NULL,
                     policy->steps.at[i].n_devices);
          tutti_writer_print (source->out, " },\n");
        }
    }
  tutti_c_write_text (source, "  { 0, 0, 0, { 0 } }\n};\n\n");
}

void
tutti_export_product_policy_c (const TuttiProductPolicy *policy, const char *name,
                               gboolean with_definitions, TuttiWriter *writer)
{
  g_autofree char *prefix = tutti_c_make_prefix (name);
  const TuttiCSource source = tutti_c_source_make (writer, policy->solution, prefix);

  tutti_c_write_header (&source, policy->start.len);
  if (!with_definitions)
    return;

  write_parts (&source, policy);
  write_rows (&source, policy);
  write_changes (&source, policy);
  tutti_c_write_text (&source, state_functions);
  tutti_c_write_text (&source, offer_functions);
  tutti_c_write_text (&source, idle_functions);
  tutti_c_write_text (&source, source.plain ? plain_functions : "");
  tutti_write_c_names (writer, policy->solution, prefix);
}
