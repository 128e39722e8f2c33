#include "config.h"

#include "cli/answer.h"

#include "analysis/control/delegation.h"
#include "analysis/findings/findings.h"
#include "analysis/findings/phrases.h"
#include "analysis/findings/verdict.h"
#include "analysis/lookup.h"
#include "analysis/warnings/warnings.h"
#include "cli/terminal.h"

#include <glib/gi18n.h>

#define MOST_FINDINGS 20
#define MOST_PATHS 3

static void
print_verdict (const TuttiSolution *solution)
{
  static const TuttiInk inks[] = {
    [TUTTI_VERDICT_EXACT] = TUTTI_INK_GOOD,
    [TUTTI_VERDICT_PARTIAL] = TUTTI_INK_WARNING,
    [TUTTI_VERDICT_EMPTY] = TUTTI_INK_BAD,
    [TUTTI_VERDICT_UNDECIDED] = TUTTI_INK_BOLD,
  };
  g_autofree char *summary = tutti_solution_dup_summary (solution);

  tutti_print_ink (inks[solution->verdict], "%s %s: %s",
                   tutti_verdict_get_symbol (solution->verdict),
                   tutti_problem_get_target (solution->problem)->name,
                   tutti_verdict_get_headline (solution->verdict));
  tutti_print ("  %s", summary);
}

static TuttiInk
ink_of (TuttiFindingKind kind)
{
  if (kind <= TUTTI_FINDING_LOST_STOP)
    return TUTTI_INK_BAD;
  return kind <= TUTTI_FINDING_COMMITMENT ? TUTTI_INK_WARNING : TUTTI_INK_PLAIN;
}

static void
print_finding (const TuttiFindings *findings, guint index)
{
  const TuttiFinding *finding = tutti_findings_get (findings, index);
  g_autofree char *title = tutti_findings_dup_title (findings, index);

  tutti_print_ink (ink_of (finding->kind), "%s %s", tutti_finding_kind_get_symbol (finding->kind),
                   title);
  for (guint i = 0; i < MIN (finding->lost_paths.len, MOST_PATHS); i++)
    {
      g_autofree char *path = tutti_findings_dup_lost_path (findings, finding->lost_paths.ids[i]);
      /* Translators: %s is a series of actions, of which the last cannot be guaranteed. */
      g_autofree char *line = g_strdup_printf (_ ("Lost path: %s"), path);

      tutti_print_ink (TUTTI_INK_DIM, "    %s", line);
    }
}

void
tutti_print_folded (const TuttiFindings *findings, guint lead, const char *indent)
{
  for (int alike = FALSE; alike <= TRUE; alike++)
    {
      g_autofree char *line = tutti_findings_dup_folded (findings, lead, alike);

      if (line != NULL)
        tutti_print ("%s%s", indent, line);
    }
}

static void
print_leads (const TuttiFindings *findings)
{
  const TuttiSolution *solution = tutti_findings_get_solution (findings);
  TuttiSpan leads = tutti_findings_get_leads (findings);
  guint n_shown = leads.len > MOST_FINDINGS + 1 ? MOST_FINDINGS : leads.len;
  gulong rest = leads.len - n_shown;
  gulong n_unlisted = solution->n_commitments - solution->commitments->len;

  for (guint i = 0; i < n_shown; i++)
    {
      print_finding (findings, leads.ids[i]);
      tutti_print_folded (findings, leads.ids[i], "    ");
    }
  if (rest > 0)
    tutti_print (ngettext ("… and %lu more finding", "… and %lu more findings", rest), rest);
  if (n_unlisted > 0)
    tutti_print (
        ngettext ("… and %lu more early decision", "… and %lu more early decisions", n_unlisted),
        n_unlisted);
}

static void
print_warnings (const TuttiSolution *solution, const GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++)
    {
      const TuttiWarning *warning = warnings->pdata[i];
      g_autofree char *run = tutti_warning_dup_run (warning, solution->problem);

      tutti_print_ink (TUTTI_INK_WARNING, "  ! %s", warning->text);
      if (run != NULL)
        tutti_print_ink (TUTTI_INK_DIM, "    %s", run);
    }
}

static void
print_size (const TuttiSolution *solution)
{
  g_autofree char *n_states = tutti_approximation_dup_n_states (solution->approximation);
  g_autofree char *n_transitions = tutti_approximation_dup_n_transitions (solution->approximation);
  g_autofree char *states =
      g_strdup_printf (ngettext ("%s state", "%s states",
                                 tutti_approximation_get_n_states (solution->approximation)),
                       n_states);
  g_autofree char *transitions =
      g_strdup_printf (ngettext ("%s transition", "%s transitions",
                                 tutti_approximation_get_n_transitions (solution->approximation)),
                       n_transitions);

  if (solution->limit == TUTTI_LIMIT_NONE)
    /* Translators: a number of states, then of transitions, as in “6 states, 8 transitions”. */
    tutti_print (_ ("What can be guaranteed: %s, %s"), states, transitions);
  else
    /* Translators: a number of states, then of transitions, as in “6 states, 8 transitions”. */
    tutti_print (_ ("Guaranteed so far: %s, %s"), states, transitions);
}

static void
print_findings (const TuttiSolution *solution)
{
  g_autoptr (TuttiFindings) findings = tutti_findings_new (solution);

  if (tutti_findings_get_length (findings) > 0)
    tutti_print_blank ();
  print_leads (findings);

  if (solution->verdict == TUTTI_VERDICT_EXACT)
    return;

  tutti_print_blank ();
  if (solution->verdict != TUTTI_VERDICT_EMPTY)
    print_size (solution);
  if (solution->limit == TUTTI_LIMIT_NONE)
    tutti_print ("%s", _ ("“tutti-cli explain” says why, and “tutti-cli advise” looks for a fix."));
}

static void
print_controller_state (const TuttiController *controller, guint state)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  const char *environment = tutti_environment_name (
      solution->problem, tutti_controller_get_environment (controller, state));
  g_autofree char *name = tutti_approximation_dup_state_name (
      solution->approximation, tutti_controller_get_approximation_state (controller, state));
  g_autoptr (GString) line = g_string_new (name);

  if (environment != NULL)
    g_string_append_printf (line, " [%s]", environment);

  /* Listing the devices that have moved keeps the line short among a thousand copies. */
  const char *separator = " · ";
  for (guint device = 0; device < tutti_problem_get_n_devices (solution->problem); device++)
    {
      const TuttiMachine *behavior = tutti_device_machine (solution->problem, device);
      guint device_state = tutti_controller_get_device_state (controller, state, device);
      if (device_state == behavior->initial)
        continue;

      g_autofree char *device_name = tutti_problem_dup_device_name (solution->problem, device);
      g_string_append_printf (line, "%s%s: %s", separator, device_name,
                              tutti_state_name (behavior, device_state));
      separator = ", ";
    }

  g_autofree char *pending = tutti_controller_describe_pending (controller, state);
  if (pending != NULL)
    g_string_append_printf (line, " · %s", pending);
  tutti_print ("  #%u %s", state, line->str);
}

/* Returns: (transfer full): the step's action, with what it is for */
static char *
describe_purpose (const TuttiProblem *problem, const TuttiDelegation *delegation)
{
  g_autofree char *order = tutti_delegation_dup_order (delegation, problem);

  switch (delegation->purpose)
    {
    case TUTTI_PURPOSE_PREPARE:
      /* Translators: a request, then a step, as in “for mill: first load”. */
      return g_strdup_printf (_ ("for %s: %s"),
                              tutti_request (problem, delegation->move.request)->action, order);
    case TUTTI_PURPOSE_REST:
      /* Translators: %s is a step, as in “to stop: first unload”. */
      return g_strdup_printf (_ ("to stop: %s"), order);
    case TUTTI_PURPOSE_HAPPEN:
      /* Translators: %s is an event, such as “jam”. */
      return g_strdup_printf (_ ("may happen: %s"), order);
    default:
      return g_steal_pointer (&order);
    }
}

static void
print_delegation (const TuttiProblem *problem, const TuttiDelegation *delegation)
{
  g_autofree char *purpose = describe_purpose (problem, delegation);
  g_autofree char *team = tutti_delegation_dup_team (delegation, problem);
  g_autoptr (GPtrArray) outcomes = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < delegation->to.len; i++)
    g_ptr_array_add (outcomes, delegation->replies[i] == TUTTI_NONE
                                   ? g_strdup_printf ("#%u", delegation->to.ids[i])
                                   : g_strdup_printf ("#%u (%s)", delegation->to.ids[i],
                                                      tutti_problem_get_reply_name (
                                                          problem, delegation->replies[i])));

  g_autofree char *to = tutti_phrase_any (outcomes, outcomes->len);
  tutti_print ("      %s ▸ %s → %s", purpose, team, to);
}

static void
print_controller (TuttiController *controller, TuttiResultDetail detail)
{
  gulong n_states = tutti_controller_get_n_states (controller);
  gulong n_moves = 0;

  for (guint state = 0; state < n_states; state++)
    n_moves += tutti_controller_get_moves (controller, state, NULL, NULL)->len;

  g_autofree char *states =
      g_strdup_printf (ngettext ("%lu state", "%lu states", n_states), n_states);
  g_autofree char *moves = g_strdup_printf (ngettext ("%lu move", "%lu moves", n_moves), n_moves);

  tutti_print_blank ();
  /* Translators: a number of states, then of moves, as in “9 states, 11 moves”. */
  tutti_print_ink (TUTTI_INK_BOLD, _ ("Controller: %s, %s"), states, moves);
  if (detail == TUTTI_RESULT_BRIEF)
    return;

  tutti_print ("%s", _ ("A device that is not listed is in its initial state."));
  for (guint state = 0; state < n_states; state++)
    {
      const GArray *delegations = tutti_controller_get_moves (controller, state, NULL, NULL);

      print_controller_state (controller, state);
      for (guint i = 0; i < delegations->len; i++)
        print_delegation (tutti_controller_get_solution (controller)->problem,
                          &g_array_index (delegations, TuttiDelegation, i));
    }
}

void
tutti_print_answer (const TuttiSolution *solution, const GPtrArray *warnings,
                    TuttiResultDetail detail, TuttiController *controller)
{
  print_verdict (solution);
  print_warnings (solution, warnings);
  if (detail == TUTTI_RESULT_FULL)
    print_findings (solution);
  if (controller != NULL)
    print_controller (controller, detail);
}
