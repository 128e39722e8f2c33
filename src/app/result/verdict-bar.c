#include "config.h"

#include "app/result/verdict-bar.h"

#include <glib/gi18n.h>

#include "analysis/compare/compare.h"
#include "analysis/findings/verdict.h"
#include "app/document/signals.h"
#include "app/result/widgets/mark.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define PROGRESS_INTERVAL_MS 200

struct _TuttiVerdictBar
{
  GtkBox parent_instance;

  TuttiMarkIcon *mark;
  GtkWidget *spinner;
  GtkWidget *words;
  GtkLabel *headline;
  GtkLabel *summary;
  GtkLabel *note;
  GtkWidget *retry;

  TuttiContext *context;
  guint progress_source;
};

G_DEFINE_FINAL_TYPE (TuttiVerdictBar, tutti_verdict_bar, GTK_TYPE_BOX)

static char *
describe_phase (TuttiProgress progress)
{
  guint n = progress.states;

  if (progress.phase == TUTTI_PHASE_REPORTING)
    return g_strdup (_ ("Listing what is lost…"));
  if (n == 0)
    return g_strdup (_ ("Exploring…"));
  if (progress.phase == TUTTI_PHASE_MINIMISING)
    return g_strdup_printf (ngettext ("Simplifying %'u state…", "Simplifying %'u states…", n), n);
  return g_strdup_printf (ngettext ("Explored %'u state…", "Explored %'u states…", n), n);
}

static gboolean
show_progress (gpointer data)
{
  TuttiVerdictBar *self = data;
  TuttiProgress progress = tutti_solve_scheduler_get_progress (self->context->scheduler);
  g_autofree char *phase = describe_phase (progress);
  g_autofree char *text = NULL;

  if (progress.groups_done < progress.n_groups && progress.n_groups > 1)
    /* Translators: a solve goes part by part. %s is a sentence such as “Explored 12 states…”. */
    text = g_strdup_printf (_ ("Part %u of %u: %s"), progress.groups_done + 1, progress.n_groups,
                            phase);
  tutti_label_show (self->note, text != NULL ? text : phase);
  return G_SOURCE_CONTINUE;
}

static const char *
get_verdict_tooltip (TuttiVerdict verdict)
{
  static const char *const texts[] = {
    [TUTTI_VERDICT_EXACT] =
        N_ ("Exact composition: a controller serves every request, whatever the devices do"),
    [TUTTI_VERDICT_PARTIAL] =
        N_ ("No exact composition: the optimal approximation is the most that a controller "
            "can guarantee"),
    [TUTTI_VERDICT_EMPTY] = N_ ("Empty approximation: no request can be guaranteed"),
    [TUTTI_VERDICT_UNDECIDED] =
        N_ ("Sound part: what is shown can be guaranteed, and more may be possible"),
  };

  return _ (texts[verdict]);
}

static gboolean
explain_verdict (TuttiVerdictBar *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const TuttiSolution *solution = tutti_context_get_solution (self->context);

  if (solution != NULL)
    gtk_tooltip_set_text (tooltip, get_verdict_tooltip (solution->verdict));
  return solution != NULL;
}

static void
show_words (TuttiVerdictBar *self, const char *headline, const char *summary, const char *note)
{
  g_autofree char *description = g_strjoin ("\n", summary != NULL ? summary : "", note, NULL);

  gtk_label_set_text (self->headline, headline);
  tutti_label_show (self->summary, summary);
  tutti_label_show (self->note, note);
  tutti_widget_describe (self->words, headline, description);
}

/* There is always a line after an edit, so that the diagram below does not jump. */
static char *
describe_last_edit (const TuttiSolution *before, const TuttiSolution *after)
{
  if (before == NULL || before->limit != TUTTI_LIMIT_NONE)
    return NULL;
  char *change = tutti_describe_change (before, after);
  if (change != NULL)
    return change;

  g_autofree char *old_summary = tutti_solution_dup_summary (before);
  g_autofree char *new_summary = tutti_solution_dup_summary (after);
  if (g_str_equal (old_summary, new_summary))
    return g_strdup (_ ("As before the last edit"));
  /* Translators: %s is a summary, such as “1 lost, 2 limited”. */
  return g_strdup_printf (_ ("Before the last edit: %s"), old_summary);
}

static void
show_solution (TuttiVerdictBar *self, const TuttiSolution *solution, const char *note)
{
  g_autofree char *summary = tutti_solution_dup_summary (solution);

  tutti_mark_icon_set (self->mark, tutti_mark_for_verdict (solution->verdict));
  show_words (self, tutti_verdict_get_headline (solution->verdict), summary, note);
}

static void
show_waiting (TuttiVerdictBar *self, gboolean waiting)
{
  gboolean known = !waiting || self->context->stage == TUTTI_STAGE_INTERIM;

  gtk_widget_set_visible (GTK_WIDGET (self->mark), !waiting);
  gtk_widget_set_visible (self->spinner, waiting);
  gtk_widget_set_opacity (GTK_WIDGET (self->headline),
                          self->context->stage == TUTTI_STAGE_SLOW ? 0.45 : 1);
  gtk_widget_set_opacity (GTK_WIDGET (self->summary), known ? 1 : 0.45);

  g_clear_handle_id (&self->progress_source, g_source_remove);
  if (!waiting)
    return;
  if (!known)
    tutti_widget_describe (self->words, _ ("Solving…"), NULL);
  show_progress (self);
  self->progress_source = g_timeout_add (PROGRESS_INTERVAL_MS, show_progress, self);
}

static void
context_changed (TuttiVerdictBar *self)
{
  TuttiSolveScheduler *scheduler = self->context->scheduler;
  TuttiStage stage = self->context->stage;
  const TuttiSolution *solution = tutti_solve_scheduler_get_solution (scheduler);
  const TuttiSolution *previous = tutti_solve_scheduler_get_previous (scheduler);
  g_autofree char *change = NULL;

  switch (stage)
    {
    case TUTTI_STAGE_EDITED:
      return;
    case TUTTI_STAGE_BLANK:
      show_words (self, _ ("Solving…"), NULL, NULL);
      break;
    case TUTTI_STAGE_SLOW:
      show_solution (self, previous, NULL);
      break;
    case TUTTI_STAGE_UNSOLVABLE:
      tutti_mark_icon_set (self->mark, TUTTI_MARK_UNDECIDED);
      show_words (self, _ ("Nothing to solve yet"), tutti_solve_scheduler_get_obstacle (scheduler),
                  NULL);
      break;
    case TUTTI_STAGE_INTERIM:
      show_solution (self, solution, NULL);
      break;
    case TUTTI_STAGE_SOLVED:
      change = solution->limit == TUTTI_LIMIT_NONE
                   ? describe_last_edit (previous, solution)
                   : g_strdup (tutti_limit_describe (solution->limit));
      show_solution (self, solution, change);
      break;
    }

  show_waiting (self, stage != TUTTI_STAGE_SOLVED && stage != TUTTI_STAGE_UNSOLVABLE);
  gtk_widget_set_visible (self->retry,
                          stage == TUTTI_STAGE_SOLVED && solution->limit == TUTTI_LIMIT_STOPPED);
}

static void
tutti_verdict_bar_dispose (GObject *object)
{
  TuttiVerdictBar *self = TUTTI_VERDICT_BAR (object);

  g_clear_handle_id (&self->progress_source, g_source_remove);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_verdict_bar_parent_class)->dispose (object);
}

static void
tutti_verdict_bar_class_init (TuttiVerdictBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_verdict_bar_dispose;

  g_type_ensure (TUTTI_TYPE_MARK_ICON);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/verdict-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, mark);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, spinner);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, words);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, headline);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, summary);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, note);
  gtk_widget_class_bind_template_child (widget_class, TuttiVerdictBar, retry);
}

static void
tutti_verdict_bar_init (TuttiVerdictBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_label_tip_when_cut (self->summary);
  tutti_label_tip_when_cut (self->note);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self->headline), TRUE);
  g_signal_connect_swapped (self->headline, "query-tooltip", G_CALLBACK (explain_verdict), self);
}

void
tutti_verdict_bar_bind (TuttiVerdictBar *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
  context_changed (self);
}
