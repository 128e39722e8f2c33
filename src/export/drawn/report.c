/* The PDF report: the verdict, the findings with their causes, advice, and every diagram. */

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/advise/advise.h"
#include "analysis/explain/explain.h"
#include "analysis/findings/findings.h"
#include "analysis/findings/verdict.h"
#include "analysis/warnings/warnings.h"
#include "base/error.h"
#include "diagram/layout.h"
#include "export/drawn/report-controller.h"
#include "export/drawn/writers.h"

#define MAX_FINDINGS 60
#define MAX_SCENARIO_STEPS 12
#define MAX_SUGGESTIONS 5
#define SECONDS_TO_EXPLAIN 10.0

/* Of the part of a page that a diagram takes. */
#define VIEW_ASPECT 1.6
#define PAGE_ASPECT 0.8

/* A larger diagram could not be read on one page, and shows where it starts. */
#define MAX_STATES 80

typedef struct
{
  TuttiPages *pages;
  const char *source;
  const TuttiSolution *solution;
  const TuttiPalette *palette;
  TuttiBudget *budget;
  GCancellable *cancellable;
} Report;

static void
add_with_status (const Report *report, TuttiParagraphStyle style, TuttiStatus status,
                 const char *text)
{
  gboolean kept = status == TUTTI_STATUS_KEPT;

  tutti_pages_add_marked (
      report->pages, style, kept ? TUTTI_MARK_KEPT : tutti_mark_for_status (status),
      kept ? report->palette->good : tutti_palette_get_status (report->palette, status), text);
}

static void
add_verdict (const Report *report, const char *title)
{
  static const TuttiStatus looks[] = {
    [TUTTI_VERDICT_EXACT] = TUTTI_STATUS_KEPT,
    [TUTTI_VERDICT_PARTIAL] = TUTTI_STATUS_PARTIAL,
    [TUTTI_VERDICT_EMPTY] = TUTTI_STATUS_LOST,
    [TUTTI_VERDICT_UNDECIDED] = TUTTI_STATUS_UNDECIDED,
  };
  const TuttiSolution *solution = report->solution;
  g_autofree char *summary = tutti_solution_dup_summary (solution);
  g_autofree char *subtitle =
      g_strdup_printf (_ ("What the devices can guarantee of the target “%s”"),
                       tutti_problem_get_target (solution->problem)->name);

  tutti_pages_add (report->pages, TUTTI_STYLE_TITLE, title);
  tutti_pages_add (report->pages, TUTTI_STYLE_SUBTITLE, subtitle);
  tutti_pages_add_origin (report->pages, report->source);
  add_with_status (report, TUTTI_STYLE_VERDICT, looks[solution->verdict],
                   tutti_verdict_get_headline (solution->verdict));
  tutti_pages_add (report->pages, TUTTI_STYLE_BODY, summary);
  if (solution->limit != TUTTI_LIMIT_NONE)
    tutti_pages_add (report->pages, TUTTI_STYLE_NOTE, tutti_limit_describe (solution->limit));
}

static void
add_warnings (const Report *report)
{
  g_autoptr (GPtrArray) warnings = tutti_list_warnings (report->solution, report->budget);

  for (guint i = 0; i < warnings->len; i++)
    {
      const TuttiWarning *warning = warnings->pdata[i];
      g_autofree char *run = tutti_warning_dup_run (warning, report->solution->problem);

      tutti_pages_add (report->pages, TUTTI_STYLE_BODY, warning->text);
      if (run != NULL)
        tutti_pages_add (report->pages, TUTTI_STYLE_STEP, run);
    }
}

static void
add_scenario (const Report *report, const TuttiExplanation *explanation)
{
  guint n_steps = explanation->scenario->steps->len;
  guint first = n_steps - MIN (n_steps, MAX_SCENARIO_STEPS);

  if (first > 0)
    tutti_pages_add (report->pages, TUTTI_STYLE_STEP, "…");
  for (guint i = first; i < n_steps; i++)
    {
      g_autofree char *step = tutti_trace_describe_step (explanation->scenario, i);
      g_autofree char *line = g_strdup_printf ("%u.  %s%s", i + 1, step,
                                               i == explanation->turning_point ? "  (!)" : "");

      tutti_pages_add (report->pages, TUTTI_STYLE_STEP, line);
    }
  if (n_steps > 0)
    tutti_pages_add (report->pages, TUTTI_STYLE_STEP, explanation->ending);
}

/* @explanations: the last is the one to add */
static void
add_explanation (const Report *report, const GPtrArray *explanations)
{
  const TuttiExplanation *explanation = explanations->pdata[explanations->len - 1];
  g_autofree char *reference = tutti_explanation_dup_reference (explanation, explanations);

  tutti_pages_add (report->pages, TUTTI_STYLE_BODY, explanation->text);
  if (reference != NULL)
    tutti_pages_add (report->pages, TUTTI_STYLE_NOTE, reference);
  else
    add_scenario (report, explanation);
}

static void
add_folded (const Report *report, const TuttiFindings *findings, guint lead)
{
  for (int alike = FALSE; alike <= TRUE; alike++)
    {
      g_autofree char *line = tutti_findings_dup_folded (findings, lead, alike);

      if (line != NULL)
        tutti_pages_add (report->pages, TUTTI_STYLE_BODY, line);
    }
}

static void
add_finding_title (const Report *report, TuttiFindingKind kind, const char *title)
{
  if (kind == TUTTI_FINDING_COMMITMENT)
    tutti_pages_add_marked (report->pages, TUTTI_STYLE_ITEM, TUTTI_MARK_COMMITMENT,
                            report->palette->decision, title);
  else
    add_with_status (report, TUTTI_STYLE_ITEM, tutti_finding_kind_get_status (kind), title);
}

static void
add_findings (const Report *report)
{
  g_autoptr (TuttiFindings) findings = tutti_findings_new (report->solution);
  TuttiSpan leads = tutti_findings_get_leads (findings);
  guint n = leads.len;
  if (n == 0)
    return;

  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (report->solution);
  g_autoptr (GPtrArray) explanations =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_explanation_unref);
  g_autoptr (TuttiBudget) budget = tutti_budget_new_slice (report->budget, SECONDS_TO_EXPLAIN);

  tutti_pages_add (report->pages, TUTTI_STYLE_HEADING, _ ("Findings"));
  for (guint i = 0; i < MIN (n, MAX_FINDINGS); i++)
    {
      const TuttiFinding *finding = tutti_findings_get (findings, leads.ids[i]);
      g_autofree char *title = tutti_findings_dup_title (findings, leads.ids[i]);
      g_autofree char *detail = tutti_findings_dup_detail (findings, leads.ids[i]);
      TuttiExplanation *explanation = NULL;

      /* Where a limit keeps the cause from being found, the finding stands by itself. */
      if (tutti_finding_is_loss (finding))
        explanation = tutti_explainer_explain (explainer, finding->loss, budget, NULL);
      add_finding_title (report, finding->kind, title);
      tutti_pages_add (report->pages, TUTTI_STYLE_NOTE, detail);
      if (explanation != NULL)
        {
          g_ptr_array_add (explanations, explanation);
          add_explanation (report, explanations);
        }
      add_folded (report, findings, leads.ids[i]);
    }

  if (n > MAX_FINDINGS)
    {
      g_autofree char *rest =
          g_strdup_printf (ngettext ("%u more finding is not listed.",
                                     "%u more findings are not listed.", n - MAX_FINDINGS),
                           n - MAX_FINDINGS);
      tutti_pages_add (report->pages, TUTTI_STYLE_ITEM, rest);
    }
}

static void
add_suggestion (const Report *report, const TuttiSuggestion *suggestion)
{
  g_autofree char *outcome = tutti_suggestion_dup_outcome (suggestion);
  g_auto (GStrv) lines = tutti_suggestion_dup_lines (suggestion);
  gboolean is_whole = suggestion->reaches_goal && suggestion->harm == NULL;

  add_with_status (report, TUTTI_STYLE_ITEM, is_whole ? TUTTI_STATUS_KEPT : TUTTI_STATUS_PARTIAL,
                   outcome);
  for (guint i = 0; lines[i] != NULL; i++)
    tutti_pages_add (report->pages, TUTTI_STYLE_BODY, lines[i]);
}

static void
add_advice (const Report *report)
{
  if (report->solution->verdict == TUTTI_VERDICT_EXACT)
    return;

  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiAdvice) advice = tutti_advise (
      report->solution, TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0), 0, report->budget, &error);

  tutti_pages_add (report->pages, TUTTI_STYLE_HEADING, _ ("Advice"));
  tutti_pages_add (report->pages, TUTTI_STYLE_REMARK,
                   advice != NULL ? advice->remark : error->message);
  for (guint i = 0; advice != NULL && i < MIN (advice->suggestions->len, MAX_SUGGESTIONS); i++)
    add_suggestion (report, advice->suggestions->pdata[i]);
}

/* @for_a_page: whether to lay it out for a whole page, whatever positions it has */
static TuttiFigure *
draw_scene (const Report *report, TuttiView view, gboolean for_a_page, GError **error)
{
  double aspect = for_a_page ? PAGE_ASPECT : VIEW_ASPECT;
  g_autoptr (TuttiScene) scene =
      view == TUTTI_VIEW_TARGET
          ? tutti_view_losses (report->solution,
                               &(TuttiExtent){ .max_states = MAX_STATES, .afresh = for_a_page })
          : tutti_export_build_scene (view, report->solution, MAX_STATES, report->budget, error);

  if (scene == NULL || !tutti_layout_scene (scene, aspect, report->cancellable, error))
    return NULL;
  return tutti_figure_new_for_scene (scene);
}

/* Returns: (transfer full) (nullable) */
static TuttiFigure *
draw_view (const Report *report, TuttiView view, GError **error)
{
  if (view == TUTTI_VIEW_MODEL)
    return tutti_figure_new_for_model (tutti_problem_get_model (report->solution->problem),
                                       PAGE_ASPECT, report->cancellable, error);

  g_autoptr (TuttiFigure) wide = draw_scene (report, view, FALSE, error);
  if (wide == NULL || tutti_pages_can_hold (wide))
    return g_steal_pointer (&wide);
  return draw_scene (report, view, TRUE, error);
}

/* A diagram that is too large gives way to the reason. Any other failure ends the report. */
static gboolean
add_view (const Report *report, TuttiView view, const char *remark, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (TuttiFigure) figure = draw_view (report, view, &failure);

  if (figure != NULL && !tutti_pages_can_hold (figure))
    {
      /* Its table reads better than a diagram in parts. */
      if (view == TUTTI_VIEW_CONTROLLER)
        return TRUE;
      tutti_figure_shrink_frames (figure);
    }
  if (figure != NULL)
    tutti_pages_add_figure (report->pages, tutti_view_get_title (view), remark, figure);
  else if (g_error_matches (failure, TUTTI_ERROR, TUTTI_ERROR_LIMIT))
    {
      tutti_pages_add (report->pages, TUTTI_STYLE_HEADING, tutti_view_get_title (view));
      tutti_pages_add (report->pages, TUTTI_STYLE_REMARK, failure->message);
    }
  else
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  return TRUE;
}

GBytes *
tutti_write_report (const TuttiSolution *solution, const char *source, TuttiBudget *budget,
                    GCancellable *cancellable, GError **error)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  const char *title =
      model->name != NULL ? model->name : tutti_problem_get_target (solution->problem)->name;
  g_autoptr (TuttiPages) pages = tutti_pages_new (title);
  Report report = {
    pages, source, solution, tutti_palette_get (FALSE, FALSE), budget, cancellable
  };

  add_verdict (&report, title);
  add_warnings (&report);
  if (!add_view (&report, TUTTI_VIEW_TARGET, _ ("The target, with the status of each transition."),
                 error))
    return NULL;

  add_findings (&report);
  add_advice (&report);
  if (!add_view (&report, TUTTI_VIEW_MODEL, _ ("Every machine of the model."), error)
      || !add_view (&report, TUTTI_VIEW_APPROXIMATION,
                    _ ("The part of the target that a controller can guarantee."), error)
      || !add_view (&report, TUTTI_VIEW_CONTROLLER,
                    _ ("Which device may serve each request, given the states of all."), error))
    return NULL;
  tutti_report_add_controller_table (pages, solution, budget);
  return tutti_pages_finish (pages, error);
}
