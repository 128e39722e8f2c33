#include "config.h"

#include "app/result/panels/compare-panel.h"

#include <glib/gi18n.h>

#include "analysis/compare/compare.h"
#include "app/result/widgets/paged-list.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "formats/model-json.h"
#include "synthesis/solve.h"

/* Where the window remembers who opened its file chooser. */
#define ASKING_PANEL "tutti-compare-panel"

/* The reference is the first side of a comparison, and the present answer is the second. */
struct _TuttiComparePanel
{
  TuttiPanel parent_instance;

  GtkLabel *relation;
  GtkLabel *reference_name;
  GtkLabel *hint;
  TuttiPagedList *gained;
  TuttiPagedList *lost;

  TuttiSolution *reference;
  char *source;    /* a sentence on where the reference is from */
  char *file_name; /* of the last one that was chosen */
  TuttiComparison *comparison;
};

G_DEFINE_FINAL_TYPE (TuttiComparePanel, tutti_compare_panel, TUTTI_TYPE_PANEL)

static TuttiRow *
make_gained_row (gpointer data, guint index)
{
  const TuttiComparison *comparison = data;
  const TuttiWitness *witness = g_ptr_array_index (comparison->only_second, index);

  return tutti_row_new (TUTTI_MARK_ADDED, witness->text, NULL);
}

static TuttiRow *
make_lost_row (gpointer data, guint index)
{
  const TuttiComparison *comparison = data;
  const TuttiWitness *witness = g_ptr_array_index (comparison->only_first, index);
  TuttiRow *row = tutti_row_new (TUTTI_MARK_REMOVED, witness->text, NULL);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), FALSE);
  return row;
}

static void
show_gain (TuttiComparePanel *self, guint index)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));

  if (index == TUTTI_NONE || !tutti_context_is_current (context, self->comparison->second))
    return;
  const TuttiWitness *witness = g_ptr_array_index (self->comparison->only_second, index);
  tutti_context_show_path (context, tutti_problem_get_target (self->comparison->second->problem),
                           witness->steps, FALSE);
}

static const char *
describe_relation (TuttiRelation relation)
{
  static const char *const texts[] = {
    [TUTTI_RELATION_SAME] = N_ ("The same: both offer exactly as much"),
    [TUTTI_RELATION_SECOND_BETTER] = N_ ("Better: this drawing offers all of it, and more"),
    [TUTTI_RELATION_FIRST_BETTER] = N_ ("Worse: this drawing offers only a part of it"),
    [TUTTI_RELATION_INCOMPARABLE] = N_ ("Incomparable: each offers something that the other lacks"),
  };

  return _ (texts[relation]);
}

static void
forget (TuttiPanel *panel)
{
  TuttiComparePanel *self = TUTTI_COMPARE_PANEL (panel);

  tutti_paged_list_clear (self->gained);
  tutti_paged_list_clear (self->lost);
  tutti_label_show (self->relation, NULL);
  tutti_label_show (self->reference_name, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->hint), self->reference == NULL);
  tutti_clear_later (&self->comparison, tutti_comparison_unref);
}

static gpointer
compare (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *pair = input;

  return tutti_compare (pair->reference, pair->solution, budget, error);
}

static void
compared (TuttiPanel *panel, gpointer result)
{
  TuttiComparePanel *self = TUTTI_COMPARE_PANEL (panel);
  TuttiComparison *comparison = result;

  self->comparison = comparison;
  tutti_label_show (self->relation, describe_relation (comparison->relation));
  tutti_label_show (self->reference_name, self->source);
  tutti_paged_list_fill (self->gained, comparison->only_second->len, make_gained_row, comparison);
  tutti_paged_list_fill (self->lost, comparison->only_first->len, make_lost_row, comparison);
}

static void
ask (TuttiPanel *panel)
{
  if (TUTTI_COMPARE_PANEL (panel)->reference != NULL)
    tutti_panel_inquire (panel,
                         (TuttiInquiry){ .reference = TUTTI_COMPARE_PANEL (panel)->reference });
}

static void
set_reference (TuttiComparePanel *self, const TuttiSolution *solution, const char *source)
{
  tutti_clear_later (&self->reference, tutti_solution_unref);
  self->reference = tutti_solution_ref (solution);
  g_free (self->source);
  self->source = g_strdup (source);
  ask (TUTTI_PANEL (self));
}

/* @input: the path, and the name of the target to prefer */
static gpointer
solve_file (gpointer input, TuttiBudget *budget, GError **error)
{
  GStrv source = input;
  g_autoptr (TuttiModel) model = tutti_model_load (source[0], NULL, error);
  if (model == NULL)
    return NULL;

  guint target = tutti_model_find (model, TUTTI_ROLE_TARGET, source[1]);
  g_autoptr (TuttiSolution) solution =
      tutti_solve_model (model, target != TUTTI_NONE ? target : 0, budget, error);
  return solution != NULL && tutti_budget_check (budget, error) ? g_steal_pointer (&solution)
                                                                : NULL;
}

static void
file_solved (gpointer owner, gpointer result, const GError *error)
{
  g_autoptr (TuttiSolution) solution = result;
  if (!tutti_panel_finish (owner, error))
    return;

  /* Translators: the name of a target, and of a file. */
  g_autofree char *source = g_strdup_printf (_ ("Compared with “%s” in %s"),
                                             tutti_problem_get_target (solution->problem)->name,
                                             TUTTI_COMPARE_PANEL (owner)->file_name);
  set_reference (owner, solution, source);
}

static void
file_chosen (GtkWindow *window, const char *const *paths)
{
  static const TuttiJobKind kind = { solve_file, file_solved, (GDestroyNotify) g_strfreev,
                                     (GDestroyNotify) tutti_solution_unref };
  TuttiPanel *panel = g_object_steal_data (G_OBJECT (window), ASKING_PANEL);
  const TuttiSolution *present = tutti_context_get_solution (tutti_panel_get_context (panel));
  const char *source[] = { paths[0],
                           present != NULL ? tutti_problem_get_target (present->problem)->name : "",
                           NULL };

  if (paths[0] == NULL)
    return;
  g_free (TUTTI_COMPARE_PANEL (panel)->file_name);
  TUTTI_COMPARE_PANEL (panel)->file_name = g_filename_display_basename (paths[0]);
  tutti_panel_start (panel, &kind, g_strdupv ((GStrv) source), _ ("Solving the other file…"));
}

static void
choose_file (GtkWidget *widget, const char *name, GVariant *parameter)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));
  GtkFileChooser *chooser = tutti_choose_files (window, GTK_FILE_CHOOSER_ACTION_OPEN,
                                                _ ("Compare With"), _ ("_Compare"), file_chosen);

  tutti_chooser_add_filter (chooser, _ ("Tutti Models"), (const char *const[]){ "json", NULL });
  g_object_set_data (G_OBJECT (window), ASKING_PANEL, widget);
}

static void
tutti_compare_panel_finalize (GObject *object)
{
  TuttiComparePanel *self = TUTTI_COMPARE_PANEL (object);

  tutti_clear_later (&self->reference, tutti_solution_unref);
  g_free (self->source);
  g_free (self->file_name);
  G_OBJECT_CLASS (tutti_compare_panel_parent_class)->finalize (object);
}

static void
tutti_compare_panel_class_init (TuttiComparePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_compare_panel_finalize;
  TUTTI_PANEL_CLASS (klass)->job.work = compare;
  TUTTI_PANEL_CLASS (klass)->job.free_result = (GDestroyNotify) tutti_comparison_unref;
  TUTTI_PANEL_CLASS (klass)->activity = N_ ("Comparing…");
  TUTTI_PANEL_CLASS (klass)->ask = ask;
  TUTTI_PANEL_CLASS (klass)->show = compared;
  TUTTI_PANEL_CLASS (klass)->forget = forget;
  TUTTI_PANEL_CLASS (klass)->follows_edits = TRUE;

  gtk_widget_class_install_action (widget_class, "compare.file", NULL, choose_file);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/compare-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiComparePanel, relation);
  gtk_widget_class_bind_template_child (widget_class, TuttiComparePanel, reference_name);
  gtk_widget_class_bind_template_child (widget_class, TuttiComparePanel, hint);
  gtk_widget_class_bind_template_child (widget_class, TuttiComparePanel, gained);
  gtk_widget_class_bind_template_child (widget_class, TuttiComparePanel, lost);
  gtk_widget_class_bind_template_callback (widget_class, show_gain);
}

static void
tutti_compare_panel_init (TuttiComparePanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tutti_compare_panel_pin (TuttiComparePanel *self)
{
  const TuttiSolution *solution =
      tutti_context_get_solution (tutti_panel_get_context (TUTTI_PANEL (self)));
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *time = g_date_time_format (now, "%X");
  /* Translators: the name of a target, and a time of day. */
  g_autofree char *source =
      g_strdup_printf (_ ("Compared with “%s” as pinned at %s"),
                       tutti_problem_get_target (solution->problem)->name, time);

  set_reference (self, solution, source);
}
