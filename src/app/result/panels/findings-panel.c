#include "config.h"

#include "app/result/panels/findings-panel.h"

#include <glib/gi18n.h>

#include "analysis/findings/findings.h"
#include "app/document/job.h"
#include "app/document/signals.h"
#include "app/result/panels/proposal-list.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/check/check.h"

/* Making rows takes longer than showing the verdict, which should not wait for them. */
#define AFTER_PAINTING G_PRIORITY_DEFAULT_IDLE

/* With fewer findings, a filter would only be in the way. */
#define FEWEST_TO_FILTER 9
#define FOLD_INDENT 18

struct _TuttiFindingsPanel
{
  GtkBox parent_instance;

  TuttiProposalList *proposals;
  TuttiPagedList *notice_list;
  TuttiPagedList *finding_list;
  TuttiPagedList *path_list;
  GtkWidget *all_well;
  GtkWidget *filter;
  GtkWidget *tools;

  TuttiContext *context;
  TuttiJob check_job;
  TuttiJob findings_job;
  GPtrArray *notices;
  GPtrArray *shown_notices; /* those of them that no proposal covers */
  TuttiFindings *findings;
  TuttiIds rows; /* the finding in each */
  guint opened;  /* the lead that is unfolded, or TUTTI_NONE */
};

G_DEFINE_FINAL_TYPE (TuttiFindingsPanel, tutti_findings_panel, GTK_TYPE_BOX)

/* Returns: (nullable): the solution behind the findings, unless an edit has outdated it */
static const TuttiSolution *
get_solution (TuttiFindingsPanel *self)
{
  const TuttiSolution *solution =
      self->findings != NULL ? tutti_findings_get_solution (self->findings) : NULL;

  return tutti_context_is_current (self->context, solution) ? solution : NULL;
}

static TuttiRow *
make_notice_row (gpointer data, guint index)
{
  const TuttiNotice *notice = g_ptr_array_index ((GPtrArray *) data, index);
  gboolean blocks = notice->level == TUTTI_NOTICE_BLOCKER;
  TuttiRow *row = tutti_row_new (TUTTI_MARK_NONE, notice->message, NULL);

  tutti_row_set_icon (row, blocks ? "dialog-error-symbolic" : "dialog-warning-symbolic",
                      blocks ? "error" : "warning");
  tutti_widget_describe (row, notice->message,
                         blocks ? _ ("This keeps the model from being solved") : _ ("Warning"));
  return row;
}

static gboolean
is_filtering (TuttiFindingsPanel *self)
{
  return *gtk_editable_get_text (GTK_EDITABLE (self->filter)) != '\0';
}

/* Returns: (transfer full): the finding's detail, and what is folded under it */
static char *
dup_lines (const TuttiFindings *findings, guint index)
{
  g_autofree char *detail = tutti_findings_dup_detail (findings, index);
  GString *lines = g_string_new (detail);

  for (int alike = FALSE; alike <= TRUE; alike++)
    {
      g_autofree char *line = tutti_findings_dup_folded (findings, index, alike);

      if (line != NULL)
        g_string_append_printf (lines, "\n%s", line);
    }
  return g_string_free (lines, FALSE);
}

static void
add_fold_button (TuttiFindingsPanel *self, TuttiRow *row, guint lead)
{
  guint n = tutti_findings_get_folded (self->findings, lead).len;
  /* Translators: a button that unfolds the findings under another. */
  g_autofree char *label = g_strdup_printf (ngettext ("Show %u More", "Show %u More", n), n);

  tutti_row_add_button (row, lead == self->opened ? _ ("Show Less") : label, "findings.unfold",
                        g_variant_new_uint32 (lead));
}

static TuttiRow *
make_finding_row (gpointer data, guint place)
{
  TuttiFindingsPanel *self = data;
  const TuttiFindings *findings = self->findings;
  guint index = self->rows.at[place];
  gboolean folds = !is_filtering (self) && tutti_findings_get_folded (findings, index).len > 0;
  const TuttiFinding *finding = tutti_findings_get (findings, index);
  g_autofree char *title = tutti_findings_dup_title (findings, index);
  g_autofree char *detail = dup_lines (findings, index);
  TuttiMark mark = tutti_mark_for_status (tutti_finding_kind_get_status (finding->kind));
  TuttiRow *row = tutti_row_new (
      finding->kind == TUTTI_FINDING_COMMITMENT ? TUTTI_MARK_COMMITMENT : mark, title, detail);

  if (folds)
    tutti_row_put_buttons_below (row);
  if (finding->lead != TUTTI_NONE && !is_filtering (self))
    gtk_widget_set_margin_start (GTK_WIDGET (row), FOLD_INDENT);
  if (tutti_finding_is_loss (finding))
    {
      g_autoptr (GVariant) loss =
          g_variant_ref_sink (g_variant_new ("(uu)", finding->loss.kind, finding->loss.index));

      tutti_row_add_button (row, _ ("Why?"), "result.why", loss);
      if (tutti_findings_get_solution (findings)->limit == TUTTI_LIMIT_NONE)
        tutti_row_add_button (row, _ ("Fix"), "result.fix", loss);
    }
  if (folds)
    add_fold_button (self, row, index);
  return row;
}

static void
add_row_if_wanted (TuttiFindingsPanel *self, guint index)
{
  g_autofree char *title =
      is_filtering (self) ? tutti_findings_dup_title (self->findings, index) : NULL;

  if (title == NULL
      || g_str_match_string (gtk_editable_get_text (GTK_EDITABLE (self->filter)), title, TRUE))
    tutti_push (self->rows, index);
}

/* A filter also looks among the findings that are folded. */
static void
fill_findings (TuttiFindingsPanel *self)
{
  TuttiSpan leads =
      self->findings != NULL ? tutti_findings_get_leads (self->findings) : (TuttiSpan){ 0 };

  self->rows.len = 0;
  for (guint i = 0; i < leads.len; i++)
    {
      TuttiSpan folded = tutti_findings_get_folded (self->findings, leads.ids[i]);

      add_row_if_wanted (self, leads.ids[i]);
      for (guint j = 0; j < folded.len && (is_filtering (self) || leads.ids[i] == self->opened);
           j++)
        add_row_if_wanted (self, folded.ids[j]);
    }
  tutti_paged_list_fill (self->finding_list, (guint) self->rows.len, make_finding_row, self);
}

static void
unfold (GtkWidget *widget, const char *name, GVariant *lead)
{
  TuttiFindingsPanel *self = TUTTI_FINDINGS_PANEL (widget);

  self->opened =
      self->opened != g_variant_get_uint32 (lead) ? g_variant_get_uint32 (lead) : TUTTI_NONE;
  fill_findings (self);
}

static TuttiRow *
make_path_row (gpointer data, guint index)
{
  g_autofree char *path = tutti_findings_dup_lost_path (data, index);
  TuttiRow *row = tutti_row_new (TUTTI_MARK_LOST, path, NULL);

  tutti_row_add_button (row, _ ("Why?"), "result.why",
                        g_variant_new ("(uu)", TUTTI_LOSS_PATH, index));
  return row;
}

static TuttiPlace
get_notice_place (TuttiFindingsPanel *self, guint index)
{
  if (index == TUTTI_NONE || tutti_job_is_running (&self->check_job))
    return TUTTI_PLACE_MODEL;
  return ((const TuttiNotice *) g_ptr_array_index (self->shown_notices, index))->place;
}

static TuttiPlace
get_finding_place (TuttiFindingsPanel *self, guint index)
{
  const TuttiSolution *solution = get_solution (self);

  if (index == TUTTI_NONE || solution == NULL)
    return TUTTI_PLACE_MODEL;
  const TuttiFinding *finding = tutti_findings_get (self->findings, self->rows.at[index]);
  return (TuttiPlace){ tutti_problem_get_target (solution->problem)->id,
                       finding->request == TUTTI_NONE ? finding->state : TUTTI_NONE,
                       finding->request };
}

/* The three lists have one selection between them. */
static void
unselect_all_but (TuttiFindingsPanel *self, TuttiPagedList *kept)
{
  TuttiPagedList *lists[] = { self->notice_list, self->finding_list, self->path_list };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    if (lists[i] != kept)
      tutti_paged_list_select (lists[i], TUTTI_NONE);
}

static void
show_lost_path (TuttiFindingsPanel *self, const TuttiSolution *solution, guint path)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "result.show", "s", "losses");
  tutti_context_show_path (self->context, tutti_problem_get_target (solution->problem),
                           g_ptr_array_index (solution->lost_paths, path), TRUE);
}

static void
spotlight_finding (TuttiFindingsPanel *self, const TuttiSolution *solution,
                   const TuttiFinding *finding)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  guint state = finding->request != TUTTI_NONE
                    ? tutti_machine_transition (target, finding->request)->from
                    : finding->state;

  tutti_context_spotlight (self->context, (TuttiSpotlight){ TUTTI_VIEW_TARGET, state });
  if (finding->commitment == TUTTI_NONE)
    return;

  state = g_array_index (solution->commitments, TuttiCommitment, finding->commitment).state;
  gtk_widget_activate_action (GTK_WIDGET (self), "result.show", "s", "approximation");
  tutti_context_spotlight (self->context, (TuttiSpotlight){ TUTTI_VIEW_APPROXIMATION, state });
}

static void
notice_selected (TuttiFindingsPanel *self, guint index)
{
  if (index == TUTTI_NONE)
    return;
  unselect_all_but (self, self->notice_list);
  tutti_context_show_place (self->context, get_notice_place (self, index));
}

/* Selecting the place on the board makes it ready to be edited. */
static void
notice_activated (TuttiFindingsPanel *self, guint index)
{
  TuttiPlace place = get_notice_place (self, index);

  if (place.machine == TUTTI_NONE)
    return;
  tutti_document_select (self->context->document, &place, 1);
  tutti_context_reveal (self->context, place);
}

static void
finding_selected (TuttiFindingsPanel *self, guint index)
{
  const TuttiSolution *solution = get_solution (self);

  if (index == TUTTI_NONE || solution == NULL)
    return;

  unselect_all_but (self, self->finding_list);
  const TuttiFinding *finding = tutti_findings_get (self->findings, self->rows.at[index]);
  if (finding->commitment == TUTTI_NONE && finding->lost_paths.len > 0)
    {
      show_lost_path (self, solution, finding->lost_paths.ids[0]);
      return;
    }
  if (finding->commitment == TUTTI_NONE)
    gtk_widget_activate_action (GTK_WIDGET (self), "result.show", "s", "losses");
  tutti_context_show_place (self->context, get_finding_place (self, index));
  spotlight_finding (self, solution, finding);
}

static void
path_selected (TuttiFindingsPanel *self, guint index)
{
  if (index == TUTTI_NONE || get_solution (self) == NULL)
    return;
  unselect_all_but (self, self->path_list);
  show_lost_path (self, get_solution (self), index);
}

static void
notice_pointed (TuttiFindingsPanel *self, guint index)
{
  tutti_context_point_at (self->context, get_notice_place (self, index));
}

static void
finding_pointed (TuttiFindingsPanel *self, guint index)
{
  tutti_context_point_at (self->context, get_finding_place (self, index));
}

static void
path_pointed (TuttiFindingsPanel *self, guint index)
{
  const TuttiSolution *solution = get_solution (self);
  TuttiPlace place = TUTTI_PLACE_MODEL;

  if (index != TUTTI_NONE && solution != NULL)
    {
      const GArray *steps = g_ptr_array_index (solution->lost_paths, index);

      place = TUTTI_PLACE_TRANSITION (tutti_problem_get_target (solution->problem)->id,
                                      g_array_index (steps, TuttiPathStep, steps->len - 1).request);
    }
  tutti_context_point_at (self->context, place);
}

static gpointer
check (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *checkup = input;

  return tutti_model_check (checkup->model, checkup->target);
}

static void
show_notices (TuttiFindingsPanel *self)
{
  if (self->notices == NULL)
    return;

  g_autoptr (GPtrArray) old = self->shown_notices;
  self->shown_notices = g_ptr_array_new ();
  for (guint i = 0; i < self->notices->len; i++)
    if (!tutti_proposal_list_covers (self->proposals, self->notices->pdata[i]))
      g_ptr_array_add (self->shown_notices, self->notices->pdata[i]);
  tutti_paged_list_fill (self->notice_list, self->shown_notices->len, make_notice_row,
                         self->shown_notices);
}

static void
checked (gpointer owner, gpointer result, const GError *error)
{
  TuttiFindingsPanel *self = owner;
  g_autoptr (GPtrArray) old = self->notices;

  self->notices = result;
  show_notices (self);
}

/* Warnings do not wait for the solver. */
static void
document_changed (TuttiFindingsPanel *self, gboolean meaning_changed)
{
  static const TuttiJobKind kind = { check, checked, tutti_inquiry_free,
                                     (GDestroyNotify) g_ptr_array_unref,
                                     .priority = AFTER_PAINTING };
  TuttiDocument *document = self->context->document;
  TuttiInquiry checkup = { tutti_document_get_model (document),
                           tutti_document_get_target (document) };

  if (meaning_changed)
    tutti_job_start (&self->check_job, &kind, tutti_inquiry_copy (checkup), self);
}

static gpointer
list_findings (gpointer solution, TuttiBudget *budget, GError **error)
{
  return tutti_findings_new (solution);
}

/* A setup that works in part is likely drawn as it was meant, so its findings come first. */
static void
place_proposals (TuttiFindingsPanel *self, gboolean first)
{
  GtkWidget *proposals = GTK_WIDGET (self->proposals);

  gtk_box_reorder_child_after (GTK_BOX (gtk_widget_get_parent (proposals)), proposals,
                               first ? NULL : GTK_WIDGET (self->finding_list));
}

/* @result: (nullable) */
static void
show_findings (gpointer owner, gpointer result, const GError *error)
{
  TuttiFindingsPanel *self = owner;
  const TuttiSolution *solution = result != NULL ? tutti_findings_get_solution (result) : NULL;
  guint n_findings = result != NULL ? tutti_findings_get_length (result) : 0;
  gboolean had_focus = tutti_widget_holds_focus (self);

  tutti_clear_later (&self->findings, tutti_findings_unref);
  self->findings = result;
  place_proposals (self, solution != NULL && solution->verdict == TUTTI_VERDICT_EMPTY);
  self->opened = TUTTI_NONE;
  gtk_widget_set_visible (self->filter, n_findings >= FEWEST_TO_FILTER || is_filtering (self));
  fill_findings (self);
  tutti_paged_list_fill (self->path_list, result != NULL ? solution->lost_paths->len : 0,
                         make_path_row, result);
  gtk_widget_set_visible (self->all_well, n_findings == 0 && result != NULL
                                              && solution->verdict == TUTTI_VERDICT_EXACT);
  if (had_focus && !tutti_widget_holds_focus (self))
    tutti_findings_panel_focus (self);
}

static void
context_changed (TuttiFindingsPanel *self)
{
  static const TuttiJobKind kind = { list_findings, show_findings,
                                     (GDestroyNotify) tutti_solution_unref,
                                     (GDestroyNotify) tutti_findings_unref,
                                     .priority = AFTER_PAINTING };
  TuttiStage stage = self->context->stage;

  tutti_job_cancel (&self->findings_job);
  if (stage == TUTTI_STAGE_SOLVED || stage == TUTTI_STAGE_INTERIM)
    tutti_job_start (&self->findings_job, &kind,
                     tutti_solution_ref (tutti_context_get_solution (self->context)), self);
  else if (stage == TUTTI_STAGE_BLANK || stage == TUTTI_STAGE_UNSOLVABLE)
    show_findings (self, NULL, NULL);
}

static gboolean
escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  tutti_findings_panel_unselect (TUTTI_FINDINGS_PANEL (widget));
  return TRUE;
}

static void
tutti_findings_panel_dispose (GObject *object)
{
  TuttiFindingsPanel *self = TUTTI_FINDINGS_PANEL (object);

  tutti_job_cancel (&self->check_job);
  tutti_job_cancel (&self->findings_job);
  tutti_clear_later (&self->findings, tutti_findings_unref);
  tutti_ids_clear (&self->rows);
  g_clear_pointer (&self->shown_notices, g_ptr_array_unref);
  g_clear_pointer (&self->notices, g_ptr_array_unref);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_findings_panel_parent_class)->dispose (object);
}

static void
tutti_findings_panel_class_init (TuttiFindingsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_findings_panel_dispose;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, escape, NULL);
  gtk_widget_class_install_action (widget_class, "findings.unfold", "u", unfold);

  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
  g_type_ensure (TUTTI_TYPE_PROPOSAL_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/findings-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, proposals);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, notice_list);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, finding_list);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, path_list);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, all_well);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, filter);
  gtk_widget_class_bind_template_callback (widget_class, fill_findings);
  gtk_widget_class_bind_template_child (widget_class, TuttiFindingsPanel, tools);
  gtk_widget_class_bind_template_callback (widget_class, show_notices);
  gtk_widget_class_bind_template_callback (widget_class, notice_selected);
  gtk_widget_class_bind_template_callback (widget_class, notice_activated);
  gtk_widget_class_bind_template_callback (widget_class, notice_pointed);
  gtk_widget_class_bind_template_callback (widget_class, finding_selected);
  gtk_widget_class_bind_template_callback (widget_class, finding_pointed);
  gtk_widget_class_bind_template_callback (widget_class, path_selected);
  gtk_widget_class_bind_template_callback (widget_class, path_pointed);
}

static void
tutti_findings_panel_init (TuttiFindingsPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tutti_findings_panel_bind (TuttiFindingsPanel *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_proposal_list_bind (self->proposals, context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
  tutti_connect (context->document, "changed", G_CALLBACK (document_changed), self);
  document_changed (self, TRUE);
  context_changed (self);
}

void
tutti_findings_panel_unselect (TuttiFindingsPanel *self)
{
  unselect_all_but (self, NULL);
  tutti_context_light (self->context, TUTTI_HIGHLIGHT_PATH, NULL);
}

void
tutti_findings_panel_focus (TuttiFindingsPanel *self)
{
  if (gtk_widget_get_prev_sibling (GTK_WIDGET (self->proposals)) == NULL
      && tutti_proposal_list_focus (self->proposals))
    return;
  if (!tutti_paged_list_focus (self->finding_list) && !tutti_paged_list_focus (self->notice_list))
    gtk_widget_child_focus (self->tools, GTK_DIR_TAB_FORWARD);
}

char *
tutti_findings_panel_dup_title (TuttiFindingsPanel *self, TuttiLoss loss)
{
  const TuttiSolution *solution = get_solution (self);

  if (solution == NULL)
    return NULL;
  if (loss.kind == TUTTI_LOSS_PATH && loss.index < solution->lost_paths->len)
    return tutti_findings_dup_lost_path (self->findings, loss.index);

  for (guint i = 0; i < tutti_findings_get_length (self->findings); i++)
    {
      const TuttiFinding *finding = tutti_findings_get (self->findings, i);

      if (tutti_finding_is_loss (finding) && finding->loss.kind == loss.kind
          && finding->loss.index == loss.index)
        return tutti_findings_dup_title (self->findings, i);
    }
  return NULL;
}
