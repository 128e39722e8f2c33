#include "config.h"

#include "app/result/odds/page.h"

#include <glib/gi18n.h>

#include "analysis/lookup.h"
#include "analysis/odds/summary.h"
#include "app/document/job.h"
#include "app/document/signals.h"
#include "app/result/odds/what-if-view.h"
#include "app/result/widgets/busy.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

/* After this, the page shows the bounds that have been proved. */
#define SECONDS_FOR_ODDS 60.0

struct _TuttiOddsPage
{
  GtkBox parent_instance;

  TuttiBusy *busy;
  GtkLabel *headline;
  GtkLabel *sentences;
  TuttiPagedList *requests;
  TuttiPagedList *devices;
  TuttiWhatIfView *what_if;

  TuttiContext *context;
  TuttiJob job;
  TuttiModel *model; /* nullable: what was last asked about */
  guint target;
  TuttiOdds *odds; /* nullable; outdated while the job runs */
  double most_asked;
  TuttiBehaviorOdds most; /* of any device: a full bar */
};

G_DEFINE_FINAL_TYPE (TuttiOddsPage, tutti_odds_page, GTK_TYPE_BOX)

static double
share_of (double part, double whole)
{
  return whole > 0 ? CLAMP (part / whole, 0, 1) : 0;
}

static char *
describe_request (TuttiTransitionOdds figures)
{
  g_autofree char *asked = tutti_word_amount (figures.asked);
  g_autofree char *served = tutti_word_amount (figures.served);
  g_autofree char *refused = tutti_word_chance (figures.refused);

  if (figures.asked == 0)
    return g_strdup (_ ("Never asked"));
  if (figures.refused == 0)
    /* Translators: how often in an episode, as two numbers with fractions. */
    return g_strdup_printf (_ ("Asked: %s · Served: %s"), asked, served);
  /* Translators: how often in an episode, as two numbers with fractions; then a percentage. */
  return g_strdup_printf (_ ("Asked: %s · Served: %s · Ends %s of episodes"), asked, served,
                          refused);
}

static TuttiRow *
make_request_row (gpointer data, guint index)
{
  TuttiOddsPage *self = data;
  TuttiTransitionOdds figures = self->odds->transitions[index];
  g_autofree char *title =
      tutti_word_transition (tutti_problem_get_target (self->odds->problem), index);
  g_autofree char *detail = describe_request (figures);
  TuttiMark mark = figures.served > 0 ? TUTTI_MARK_LIMITED : TUTTI_MARK_LOST;

  if (figures.refused == 0)
    mark = figures.asked > 0 ? TUTTI_MARK_KEPT : TUTTI_MARK_NONE;

  TuttiRow *row = tutti_row_new (mark, title, detail);
  tutti_row_add_bar (row, share_of (figures.served, self->most_asked), "served");
  return row;
}

static TuttiRow *
make_device_row (gpointer data, guint index)
{
  TuttiOddsPage *self = data;
  TuttiBehaviorOdds figures = self->odds->behaviors[index];
  g_autofree char *steps = tutti_word_amount (figures.steps);
  g_autofree char *cost = tutti_word_amount (figures.cost);
  /* Translators: what a device does and costs in an episode, as two numbers. */
  g_autofree char *detail = g_strdup_printf (_ ("Steps: %s · Cost: %s"), steps, cost);
  TuttiRow *row =
      tutti_row_new (TUTTI_MARK_NONE, tutti_behavior (self->odds->problem, index)->name, detail);

  tutti_row_add_bar (row, share_of (figures.steps, self->most.steps), "steps");
  if (self->most.cost > 0)
    tutti_row_add_bar (row, share_of (figures.cost, self->most.cost), "cost");
  return row;
}

static void
show_bars (TuttiOddsPage *self)
{
  const TuttiOdds *odds = self->odds;
  guint n_requests = tutti_problem_get_target (odds->problem)->transitions->len;
  guint n_devices = tutti_problem_get_model (odds->problem)->behaviors->len;

  self->most_asked = self->most.steps = self->most.cost = 0;
  for (guint i = 0; i < n_requests; i++)
    self->most_asked = MAX (self->most_asked, odds->transitions[i].asked);
  for (guint i = 0; i < n_devices; i++)
    {
      self->most.steps = MAX (self->most.steps, odds->behaviors[i].steps);
      self->most.cost = MAX (self->most.cost, odds->behaviors[i].cost);
    }
  tutti_paged_list_fill (self->requests, n_requests, make_request_row, self);
  tutti_paged_list_fill (self->devices, n_devices, make_device_row, self);
}

static void
show_sentences (TuttiOddsPage *self)
{
  g_autofree char *headline = tutti_odds_dup_headline (self->odds);
  g_autoptr (GPtrArray) sentences = tutti_odds_dup_sentences (self->odds);

  if (self->odds->limit != TUTTI_LIMIT_NONE)
    g_ptr_array_add (sentences, g_strdup (tutti_limit_describe (self->odds->limit)));
  g_ptr_array_add (sentences, NULL);

  g_autofree char *text = g_strjoinv (" ", (GStrv) sentences->pdata);
  tutti_label_show (self->headline, headline);
  tutti_label_show (self->sentences, text);
}

static void
solved (gpointer owner, gpointer result, const GError *error)
{
  TuttiOddsPage *self = owner;

  tutti_busy_set (self->busy, FALSE);
  tutti_clear_later (&self->odds, tutti_odds_unref);
  self->odds = result;
  if (self->odds != NULL)
    show_sentences (self);
  else
    {
      tutti_label_show (self->headline, NULL);
      tutti_label_show (self->sentences, error->message);
    }

  gboolean known = self->odds != NULL && self->odds->has_controller;
  if (known)
    show_bars (self);
  else
    {
      tutti_paged_list_clear (self->requests);
      tutti_paged_list_clear (self->devices);
    }
  tutti_what_if_view_set_problem (self->what_if, known ? self->odds->problem : NULL);
}

static gpointer
solve (gpointer input, TuttiBudget *budget, GError **error)
{
  const TuttiInquiry *question = input;
  g_autoptr (TuttiProblem) problem = tutti_problem_new (question->model, question->target, error);

  return problem != NULL ? tutti_odds_solve (problem, budget, error) : NULL;
}

static void
follow_document (TuttiOddsPage *self)
{
  static const TuttiJobKind kind = { solve, solved, tutti_inquiry_free,
                                     (GDestroyNotify) tutti_odds_unref, SECONDS_FOR_ODDS };
  const TuttiModel *model = tutti_document_get_model (self->context->document);
  guint target = tutti_document_get_target (self->context->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self))
      || (self->model != NULL && target == self->target
          && tutti_model_matches (self->model, model, TUTTI_GUARANTEE | TUTTI_ODDS)))
    return;

  g_clear_pointer (&self->model, tutti_model_unref);
  self->model = tutti_model_ref (model);
  self->target = target;
  tutti_what_if_view_cancel (self->what_if);
  tutti_busy_set (self->busy, TRUE);
  tutti_job_start (&self->job, &kind, tutti_inquiry_copy ((TuttiInquiry){ model, target }), self);
}

/* A page that nobody sees keeps no core busy. Work that is cut short starts again with the page. */
static void
rest (TuttiOddsPage *self)
{
  if (tutti_what_if_view_cancel (self->what_if) || tutti_job_is_running (&self->job))
    g_clear_pointer (&self->model, tutti_model_unref);
  tutti_job_cancel (&self->job);
  tutti_busy_set (self->busy, FALSE);
}

static void
stop (TuttiOddsPage *self)
{
  tutti_job_stop (&self->job);
}

/* Old figures stay while a quick job replaces them, and are dimmed through a long one. */
static void
busy_changed (TuttiOddsPage *self, GParamSpec *property, GtkWidget *busy)
{
  tutti_widget_set_style (self, "waiting", gtk_widget_get_visible (busy));
}

static gboolean
can_show (TuttiOddsPage *self, guint index)
{
  return index != TUTTI_NONE && !tutti_job_is_running (&self->job);
}

static void
show_request (TuttiOddsPage *self, guint index)
{
  const TuttiModel *model = tutti_document_get_model (self->context->document);

  if (can_show (self, index))
    tutti_context_show_place (
        self->context,
        TUTTI_PLACE_TRANSITION (tutti_model_target (model, self->target)->id, index));
}

static void
show_device (TuttiOddsPage *self, guint index)
{
  const TuttiModel *model = tutti_document_get_model (self->context->document);

  if (can_show (self, index))
    tutti_context_show_place (self->context,
                              TUTTI_PLACE_MACHINE (tutti_model_behavior (model, index)->id));
}

void
tutti_odds_page_bind (TuttiOddsPage *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context->document, "changed", G_CALLBACK (follow_document), self);
  g_signal_connect_after (self, "map", G_CALLBACK (follow_document), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (rest), NULL);
}

static void
tutti_odds_page_dispose (GObject *object)
{
  TuttiOddsPage *self = TUTTI_ODDS_PAGE (object);

  tutti_job_cancel (&self->job);
  G_OBJECT_CLASS (tutti_odds_page_parent_class)->dispose (object);
  tutti_clear_later (&self->odds, tutti_odds_unref);
  g_clear_pointer (&self->model, tutti_model_unref);
  g_clear_object (&self->context);
}

static void
tutti_odds_page_class_init (TuttiOddsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_odds_page_dispose;

  g_type_ensure (TUTTI_TYPE_BUSY);
  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
  g_type_ensure (TUTTI_TYPE_WHAT_IF_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/odds-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, busy);
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, headline);
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, sentences);
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, requests);
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, devices);
  gtk_widget_class_bind_template_child (widget_class, TuttiOddsPage, what_if);
  gtk_widget_class_bind_template_callback (widget_class, stop);
  gtk_widget_class_bind_template_callback (widget_class, busy_changed);
  gtk_widget_class_bind_template_callback (widget_class, show_request);
  gtk_widget_class_bind_template_callback (widget_class, show_device);
}

static void
tutti_odds_page_init (TuttiOddsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
