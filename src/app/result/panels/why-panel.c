#include "config.h"

#include "app/result/panels/why-panel.h"

#include <glib/gi18n.h>

#include "analysis/explain/explain.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

/* The scenario's rows are its start, its steps and its ending. A position is one of these rows. */
struct _TuttiWhyPanel
{
  TuttiPanel parent_instance;

  GtkLabel *cause;
  GtkLabel *text;
  TuttiPagedList *scenario;
  GtkWidget *footer;
  GtkWidget *previous;
  GtkWidget *next;
  GtkLabel *progress;
  GtkWidget *fix;

  TuttiExplanation *explanation;
  guint position;
};

G_DEFINE_FINAL_TYPE (TuttiWhyPanel, tutti_why_panel, TUTTI_TYPE_PANEL)

static guint
get_ending (TuttiWhyPanel *self)
{
  return self->explanation->scenario->steps->len + 1;
}

/* Returns: the position at which the trouble arises */
static guint
get_trouble (TuttiWhyPanel *self)
{
  guint step = self->explanation->turning_point;

  return step != TUTTI_NONE ? step + 1 : get_ending (self);
}

/* Brings the device that is to blame into view, or else the part of the target. */
static void
reveal_culprit (TuttiWhyPanel *self, TuttiContext *context)
{
  const GArray *culprits = self->explanation->culprits;
  guint target = tutti_problem_get_target (self->explanation->scenario->problem)->id;
  guint index = culprits->len - 1;

  while (index > 0 && g_array_index (culprits, TuttiPlace, index).machine == target)
    index--;
  tutti_context_light (context, TUTTI_HIGHLIGHT_POINTED, culprits);
  tutti_context_reveal (context, g_array_index (culprits, TuttiPlace, index));
}

static char *
describe_position (TuttiWhyPanel *self, guint position)
{
  if (position == 0)
    return g_strdup (_ ("Everything is in its initial state"));
  if (position == get_ending (self))
    return g_strdup (self->explanation->ending);
  return tutti_trace_describe_step (self->explanation->scenario, position - 1);
}

static TuttiRow *
make_row (gpointer data, guint position)
{
  TuttiWhyPanel *self = data;
  gboolean turns = position == get_trouble (self);
  g_autofree char *title = describe_position (self, position);
  TuttiRow *row =
      tutti_row_new (TUTTI_MARK_LOST, title, turns ? _ ("This is where it goes wrong") : NULL);

  if (position < get_ending (self))
    tutti_row_set_number (row, position);
  return row;
}

/* Returns: the request that fails at the ending or, if the user is stuck, one that would */
static guint
find_failing_request (const TuttiExplanation *explanation)
{
  const TuttiTrace *scenario = explanation->scenario;
  g_autofree TuttiSituation *end = tutti_trace_dup_situation (scenario, scenario->steps->len);
  TuttiSpan requests = tutti_problem_get_requests (scenario->problem, end->target);

  for (guint i = 0; explanation->failure == TUTTI_FAILURE_STUCK && i < requests.len; i++)
    if (tutti_problem_is_enabled (scenario->problem, requests.ids[i], end->environment))
      return requests.ids[i];
  return explanation->failed_request;
}

/* Lights the requests so far, and at the ending the one that fails and what is to blame. */
static void
light_path (TuttiWhyPanel *self, TuttiContext *context)
{
  const TuttiExplanation *explanation = self->explanation;
  const TuttiTrace *scenario = explanation->scenario;
  gboolean ended = self->position == get_ending (self);
  guint failing = ended ? find_failing_request (explanation) : TUTTI_NONE;
  gboolean fails = failing != TUTTI_NONE;
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));

  for (guint i = 0; i < MIN (self->position, scenario->steps->len); i++)
    if (tutti_trace_step (scenario, i)->request != TUTTI_NONE)
      g_array_append_vals (steps, &(TuttiPathStep){ tutti_trace_step (scenario, i)->request }, 1);
  if (fails)
    g_array_append_vals (steps, &(TuttiPathStep){ failing }, 1);

  tutti_context_show_path (context, tutti_problem_get_target (scenario->problem), steps, fails);
  tutti_context_light (context, TUTTI_HIGHLIGHT_POINTED, ended ? explanation->culprits : NULL);
}

static void
show_position (TuttiWhyPanel *self, guint position)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));
  g_autofree char *progress = NULL;

  if (position == TUTTI_NONE)
    return;

  guint ending = get_ending (self);
  self->position = position;
  light_path (self, context);
  tutti_context_show_trace (context, self->explanation->scenario, MIN (position, ending - 1));
  if (position == 0 || position == ending)
    reveal_culprit (self, context);

  if (position == 0 || position == ending)
    progress = g_strdup (position == 0 ? _ ("Start") : _ ("Failure"));
  else
    progress = g_strdup_printf (_ ("Step %u of %u"), position, ending - 1);
  g_autofree char *description = describe_position (self, position);
  gtk_label_set_text (self->progress, progress);
  tutti_widget_describe (self->previous, _ ("Previous Step"), description);
  tutti_widget_describe (self->next, _ ("Next Step"), description);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "why.previous", TRUE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "why.next", TRUE);
  if (position == 0 || position == ending)
    {
      if (gtk_widget_is_focus (position == 0 ? self->previous : self->next))
        gtk_widget_grab_focus (position == 0 ? self->next : self->previous);
      gtk_widget_action_set_enabled (GTK_WIDGET (self), position == 0 ? "why.previous" : "why.next",
                                     FALSE);
    }
}

static void
step (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiWhyPanel *self = TUTTI_WHY_PANEL (widget);

  tutti_paged_list_select (self->scenario, g_str_equal (name, "why.next") ? self->position + 1
                                                                          : self->position - 1);
}

static gpointer
explain (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *inquiry = input;

  return tutti_explain (inquiry->solution, inquiry->loss, budget, error);
}

static void
explained (TuttiPanel *panel, gpointer result)
{
  TuttiWhyPanel *self = TUTTI_WHY_PANEL (panel);
  TuttiExplanation *explanation = result;

  self->explanation = explanation;
  tutti_label_show (self->cause, tutti_cause_describe (explanation->cause));
  tutti_label_show (self->text, explanation->text);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->fix), "(uu)", explanation->loss.kind,
                                    explanation->loss.index);
  gtk_widget_set_visible (self->footer, TRUE);
  tutti_paged_list_fill (self->scenario, get_ending (self) + 1, make_row, self);
  tutti_paged_list_select (self->scenario, 0);

  /* A screen reader reads the cause as the focus arrives. */
  tutti_widget_describe (self->next, _ ("Next Step"), explanation->text);
  if (tutti_widget_holds_focus (self))
    gtk_widget_grab_focus (self->next);
}

static void
forget (TuttiPanel *panel)
{
  TuttiWhyPanel *self = TUTTI_WHY_PANEL (panel);

  tutti_paged_list_clear (self->scenario);
  tutti_label_show (self->cause, NULL);
  tutti_label_show (self->text, NULL);
  gtk_widget_set_visible (self->footer, FALSE);
  g_clear_pointer (&self->explanation, tutti_explanation_unref);
}

static void
tutti_why_panel_class_init (TuttiWhyPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  TUTTI_PANEL_CLASS (klass)->job.work = explain;
  TUTTI_PANEL_CLASS (klass)->job.free_result = (GDestroyNotify) tutti_explanation_unref;
  TUTTI_PANEL_CLASS (klass)->activity = N_ ("Looking for the cause…");
  TUTTI_PANEL_CLASS (klass)->show = explained;
  TUTTI_PANEL_CLASS (klass)->forget = forget;

  gtk_widget_class_install_action (widget_class, "why.previous", NULL, step);
  gtk_widget_class_install_action (widget_class, "why.next", NULL, step);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/why-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, cause);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, text);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, scenario);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, footer);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, previous);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, next);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, progress);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhyPanel, fix);
  gtk_widget_class_bind_template_callback (widget_class, show_position);
}

static void
tutti_why_panel_init (TuttiWhyPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
