#include "config.h"

#include "cli/answer.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"

#include <glib/gi18n.h>

/* For the losses that a sound part comes with. */
#define SECONDS_AFTER_LIMIT 2.0

#define STEPS_AT_EACH_END 6

static void
print_scenario (const TuttiExplanation *explanation)
{
  guint n_steps = explanation->scenario->steps->len;

  for (guint step = 0; step < n_steps; step++)
    {
      gboolean turning = step == explanation->turning_point;
      gboolean shown = turning || step < STEPS_AT_EACH_END || step + STEPS_AT_EACH_END >= n_steps;
      g_autofree char *line =
          shown ? tutti_trace_describe_step (explanation->scenario, step) : NULL;

      if (shown)
        tutti_print_ink (turning ? TUTTI_INK_WARNING : TUTTI_INK_DIM, "  %s %2u. %s",
                         turning ? "!" : " ", step + 1, line);
      else if (step == STEPS_AT_EACH_END || step - 1 == explanation->turning_point)
        tutti_print_ink (TUTTI_INK_DIM, "        …");
    }
  if (n_steps > 0)
    tutti_print_ink (TUTTI_INK_BAD, "     ✕  %s", explanation->ending);
}

/* @explanations: of the first leads */
static void
print_explanations (const TuttiFindings *findings, GPtrArray *explanations)
{
  if (tutti_findings_get_solution (findings)->verdict == TUTTI_VERDICT_EXACT)
    tutti_print ("%s", _ ("The target is fully possible, so there is nothing to explain."));

  for (guint i = 0; i < explanations->len; i++)
    {
      const TuttiExplanation *explanation = explanations->pdata[i];
      g_autofree char *reference = tutti_explanation_dup_reference (explanation, explanations);

      if (i > 0)
        tutti_print_blank ();
      tutti_print_ink (TUTTI_INK_BOLD, "%s", explanation->title);
      tutti_print ("  %s", explanation->text);
      if (reference != NULL)
        tutti_print_ink (TUTTI_INK_DIM, "  %s", reference);
      else
        print_scenario (explanation);
      tutti_print_folded (findings, tutti_findings_get_leads (findings).ids[i], "  ");
    }
}

/* Returns: (transfer full) (element-type TuttiLoss): one for each cause */
static GArray *
list_leading_losses (const TuttiFindings *findings)
{
  GArray *losses = g_array_new (FALSE, FALSE, sizeof (TuttiLoss));
  TuttiSpan leads = tutti_findings_get_leads (findings);

  for (guint i = 0; i < leads.len; i++)
    if (tutti_finding_is_loss (tutti_findings_get (findings, leads.ids[i])))
      g_array_append_val (losses, tutti_findings_get (findings, leads.ids[i])->loss);
  return losses;
}

/* Returns: (transfer full): all the explanations, or those before a limit */
static GPtrArray *
explain_all (TuttiInvocation *invocation, const TuttiSolution *solution, const GArray *losses)
{
  GPtrArray *explanations =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_explanation_unref);
  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (solution);
  g_autoptr (GError) error = NULL;
  gboolean late = solution->limit != TUTTI_LIMIT_NONE;

  if (late)
    tutti_watch_use_grace ();
  g_autoptr (TuttiBudget) budget =
      tutti_budget_new_slice (tutti_watch_begin_search (), late ? SECONDS_AFTER_LIMIT : 0);

  for (guint i = 0; i < losses->len; i++)
    {
      TuttiExplanation *explanation =
          tutti_explainer_explain (explainer, g_array_index (losses, TuttiLoss, i), budget, &error);

      if (explanation == NULL)
        break;
      g_ptr_array_add (explanations, explanation);
    }

  tutti_watch_end_search ();
  if (error != NULL)
    tutti_invocation_fail (invocation, NULL, error);
  return explanations;
}

void
tutti_command_explain (TuttiInvocation *invocation)
{
  g_autoptr (TuttiSolution) solution = tutti_invocation_parse_and_solve (invocation, NULL);
  if (solution == NULL)
    return;

  g_autoptr (TuttiFindings) findings = tutti_findings_new (solution);
  g_autoptr (GArray) losses =
      invocation->json ? tutti_list_losses (solution) : list_leading_losses (findings);
  g_autoptr (GPtrArray) explanations = explain_all (invocation, solution, losses);
  if (invocation->json)
    tutti_json_put_explanations (tutti_terminal_get_writer (), solution, explanations);
  else
    print_explanations (findings, explanations);
}
