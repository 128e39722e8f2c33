#include "config.h"

#include "app/result/panels/compare-panel.h"

#include <glib/gi18n.h>

#include "analysis/compare/compare.h"
#include "app/result/widgets/paged-list.h"
#include "app/result/widgets/text.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/ui.h"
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
  char *source; /* a sentence on where the reference is from */
  TuttiComparison *comparison;
};

G_DEFINE_FINAL_TYPE (TuttiComparePanel, tutti_compare_panel, TUTTI_TYPE_PANEL)

typedef struct
{
  TuttiSolution *reference;
  TuttiSolution *present;
} Pair;

typedef struct
{
  char *path;
  char *target; /* the name of the one to prefer */
} Source;

typedef struct
{
  TuttiSolution *solution;
  char *source;
} Reference;

static void
pair_free (gpointer data)
{
  Pair *pair = data;

  tutti_solution_unref (pair->reference);
  tutti_solution_unref (pair->present);
  g_free (pair);
}

static void
source_free (gpointer data)
{
  Source *source = data;

  g_free (source->path);
  g_free (source->target);
  g_free (source);
}

static void
reference_free (gpointer data)
{
  Reference *reference = data;

  tutti_solution_unref (reference->solution);
  g_free (reference->source);
  g_free (reference);
}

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
  const TuttiWitness *witness;

  if (index == TUTTI_NONE || !tutti_context_is_current (context, self->comparison->second))
    return;
  witness = g_ptr_array_index (self->comparison->only_second, index);
  tutti_context_show_path (context, tutti_problem_get_target (self->comparison->second->problem),
                           witness->steps, FALSE);
}

static const char *
describe_relation (TuttiRelation relation)
{
  switch (relation)
    {
    case TUTTI_RELATION_SAME:
      return _ ("The same: both offer exactly as much");
    case TUTTI_RELATION_SECOND_BETTER:
      return _ ("Better: this drawing offers all of it, and more");
    case TUTTI_RELATION_FIRST_BETTER:
      return _ ("Worse: this drawing offers only a part of it");
    default:
      return _ ("Incomparable: each offers something that the other lacks");
    }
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
  const Pair *pair = input;

  return tutti_compare (pair->reference, pair->present, budget, error);
}

static void
compared (gpointer owner, gpointer result, const GError *error)
{
  TuttiComparePanel *self = owner;
  TuttiComparison *comparison = result;

  if (!tutti_panel_finish (owner, error))
    return;

  forget (owner);
  self->comparison = comparison;
  tutti_label_show (self->relation, describe_relation (comparison->relation));
  tutti_label_show (self->reference_name, self->source);
  tutti_paged_list_fill (self->gained, comparison->only_second->len, make_gained_row, comparison);
  tutti_paged_list_fill (self->lost, comparison->only_first->len, make_lost_row, comparison);
}

static void
ask (TuttiPanel *panel)
{
  static const TuttiJobKind kind = { compare, compared, pair_free,
                                     (GDestroyNotify) tutti_comparison_unref };
  TuttiComparePanel *self = TUTTI_COMPARE_PANEL (panel);
  const TuttiSolution *present = tutti_context_get_solution (tutti_panel_get_context (panel));
  Pair *pair;

  if (self->reference == NULL || present == NULL)
    return;

  pair = g_new (Pair, 1);
  *pair = (Pair){ tutti_solution_ref (self->reference), tutti_solution_ref (present) };
  tutti_panel_start (panel, &kind, pair, _ ("Comparing…"));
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

static gpointer
solve_file (gpointer input, TuttiBudget *budget, GError **error)
{
  const Source *source = input;
  g_autoptr (TuttiModel) model = tutti_model_load (source->path, NULL, error);
  g_autoptr (TuttiSolution) solution = NULL;
  g_autofree char *name = g_filename_display_basename (source->path);
  Reference *reference;
  guint target;

  if (model == NULL)
    return NULL;
  target = tutti_model_find (model, TUTTI_ROLE_TARGET, source->target);
  solution = tutti_solve_model (model, target != TUTTI_NONE ? target : 0, budget, error);
  if (solution == NULL || !tutti_budget_check (budget, error))
    return NULL;

  reference = g_new (Reference, 1);
  reference->solution = tutti_solution_ref (solution);
  /* Translators: the name of a target, and of a file. */
  reference->source = g_strdup_printf (_ ("Compared with “%s” in %s"),
                                       tutti_problem_get_target (solution->problem)->name, name);
  return reference;
}

static void
file_solved (gpointer owner, gpointer result, const GError *error)
{
  Reference *reference = result;

  if (!tutti_panel_finish (owner, error))
    return;
  set_reference (owner, reference->solution, reference->source);
  reference_free (reference);
}

static void
file_chosen (GtkWindow *window, const char *const *paths)
{
  static const TuttiJobKind kind = { solve_file, file_solved, source_free, reference_free };
  TuttiPanel *panel = g_object_steal_data (G_OBJECT (window), ASKING_PANEL);
  const TuttiSolution *present = tutti_context_get_solution (tutti_panel_get_context (panel));
  Source *source;

  if (paths[0] == NULL)
    return;
  source = g_new (Source, 1);
  source->path = g_strdup (paths[0]);
  source->target =
      g_strdup (present != NULL ? tutti_problem_get_target (present->problem)->name : "");
  tutti_panel_start (panel, &kind, source, _ ("Solving the other file…"));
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
  G_OBJECT_CLASS (tutti_compare_panel_parent_class)->finalize (object);
}

static void
tutti_compare_panel_class_init (TuttiComparePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_compare_panel_finalize;
  TUTTI_PANEL_CLASS (klass)->ask = ask;
  TUTTI_PANEL_CLASS (klass)->forget = forget;
  TUTTI_PANEL_CLASS (klass)->follows_edits = TRUE;

  gtk_widget_class_install_action (widget_class, "compare.file", NULL, choose_file);

  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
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
