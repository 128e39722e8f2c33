#include "config.h"

#include "app/result/odds/what-if-view.h"

#include <glib/gi18n.h>

#include "analysis/odds/what-if.h"
#include "app/document/job.h"
#include "app/result/odds/plot.h"
#include "app/result/widgets/busy.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define SECONDS_FOR_WHAT_IF 30.0

struct _TuttiWhatIfView
{
  GtkBox parent_instance;

  GtkDropDown *choice;
  TuttiBusy *busy;
  GtkLabel *message;
  GtkWidget *plots;
  TuttiPlot *value;
  TuttiPlot *cost;

  TuttiJob job;
  TuttiProblem *problem;
  GPtrArray *parameters;
  GPtrArray *offered; /* of those, by position in the choice; the first is NULL, for none */
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (TuttiWhatIfView, tutti_what_if_view, GTK_TYPE_BOX)

typedef struct
{
  TuttiProblem *problem;
  GPtrArray *parameters; /* keeps the next alive */
  const TuttiParameter *parameter;
} Question;

static void
free_question (gpointer data)
{
  Question *question = data;

  tutti_problem_unref (question->problem);
  g_ptr_array_unref (question->parameters);
  g_free (question);
}

static gpointer
vary (gpointer input, TuttiBudget *budget, GError **error)
{
  const Question *question = input;
  g_autoptr (GArray) settings = tutti_parameter_suggest (question->parameter);

  return tutti_what_if (tutti_problem_get_model (question->problem),
                        tutti_problem_get_target_index (question->problem), question->parameter,
                        settings, budget, error);
}

/* Returns: (nullable) */
static const TuttiParameter *
get_chosen (TuttiWhatIfView *self)
{
  guint position = gtk_drop_down_get_selected (self->choice);

  return position < self->offered->len ? self->offered->pdata[position] : NULL;
}

/* A point that a limit has left rough would bend the curve, so it is left out. */
static void
plot (TuttiWhatIfView *self, const TuttiWhatIf *what_if)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (TuttiPlotPoint));
  g_autoptr (GArray) costs = g_array_new (FALSE, FALSE, sizeof (TuttiPlotPoint));

  for (guint i = 0; i < what_if->points->len; i++)
    {
      const TuttiWhatIfPoint *point = &g_array_index (what_if->points, TuttiWhatIfPoint, i);

      if (point->precision > TUTTI_ODDS_PRECISION)
        continue;
      g_array_append_vals (values, &(TuttiPlotPoint){ point->setting, point->value }, 1);
      g_array_append_vals (costs, &(TuttiPlotPoint){ point->setting, point->cost }, 1);
    }
  tutti_plot_set (self->value, _ ("Value"), values, get_chosen (self)->setting);
  tutti_plot_set (self->cost, _ ("Cost"), costs, get_chosen (self)->setting);
  gtk_widget_set_visible (self->plots, values->len > 0);
}

static void
varied (gpointer owner, gpointer result, const GError *error)
{
  TuttiWhatIfView *self = owner;
  g_autoptr (TuttiWhatIf) what_if = result;

  tutti_busy_set (self->busy, FALSE);
  if (what_if == NULL)
    {
      gtk_widget_set_visible (self->plots, FALSE);
      tutti_label_show (self->message, error->message);
      return;
    }
  plot (self, what_if);
  if (what_if->limit != TUTTI_LIMIT_NONE)
    tutti_label_show (self->message, tutti_limit_describe (what_if->limit));
}

gboolean
tutti_what_if_view_cancel (TuttiWhatIfView *self)
{
  gboolean was_running = tutti_job_is_running (&self->job);

  tutti_job_cancel (&self->job);
  tutti_busy_set (self->busy, FALSE);
  return was_running;
}

static void
ask (TuttiWhatIfView *self)
{
  static const TuttiJobKind kind = { vary, varied, free_question,
                                     (GDestroyNotify) tutti_what_if_free, SECONDS_FOR_WHAT_IF };

  if (self->syncing)
    return;

  tutti_what_if_view_cancel (self);
  tutti_label_show (self->message, NULL);
  if (self->problem == NULL || get_chosen (self) == NULL)
    {
      gtk_widget_set_visible (self->plots, FALSE);
      return;
    }

  Question question = { tutti_problem_ref (self->problem), g_ptr_array_ref (self->parameters),
                        get_chosen (self) };
  tutti_busy_set (self->busy, TRUE);
  tutti_job_start (&self->job, &kind, g_memdup2 (&question, sizeof question), self);
}

/* An old plot stays while a quick job replaces it, but not through a long one. */
static void
busy_changed (TuttiWhatIfView *self, GParamSpec *property, GtkWidget *busy)
{
  if (gtk_widget_get_visible (busy))
    gtk_widget_set_visible (self->plots, FALSE);
}

/* Of the transitions' numbers, only those that were given: the rest would bury them. */
static void
offer_parameters (TuttiWhatIfView *self)
{
  g_autofree char *chosen = get_chosen (self) != NULL ? g_strdup (get_chosen (self)->name) : NULL;
  g_autoptr (GtkStringList) titles =
      gtk_string_list_new ((const char *[]){ _ ("Choose a number to vary"), NULL });
  guint position = 0;

  g_clear_pointer (&self->parameters, g_ptr_array_unref);
  self->parameters = tutti_parameters_list (tutti_problem_get_model (self->problem),
                                            tutti_problem_get_target_index (self->problem));
  g_ptr_array_set_size (self->offered, 1);
  for (guint i = 0; i < self->parameters->len; i++)
    {
      TuttiParameter *parameter = self->parameters->pdata[i];

      if (g_strcmp0 (parameter->name, chosen) == 0)
        position = self->offered->len;
      else if (parameter->is_default)
        continue;
      g_ptr_array_add (self->offered, parameter);
      gtk_string_list_append (titles, parameter->title);
    }

  self->syncing = TRUE;
  gtk_drop_down_set_model (self->choice, G_LIST_MODEL (titles));
  gtk_drop_down_set_selected (self->choice, position);
  self->syncing = FALSE;
}

void
tutti_what_if_view_set_problem (TuttiWhatIfView *self, const TuttiProblem *problem)
{
  tutti_clear_later (&self->problem, tutti_problem_unref);
  if (problem != NULL)
    {
      self->problem = tutti_problem_ref (problem);
      offer_parameters (self);
    }
  gtk_widget_set_visible (GTK_WIDGET (self), problem != NULL);
  ask (self);
}

static void
tutti_what_if_view_dispose (GObject *object)
{
  TuttiWhatIfView *self = TUTTI_WHAT_IF_VIEW (object);

  self->syncing = TRUE;
  tutti_job_cancel (&self->job);
  tutti_clear_later (&self->problem, tutti_problem_unref);
  g_clear_pointer (&self->offered, g_ptr_array_unref);
  g_clear_pointer (&self->parameters, g_ptr_array_unref);
  G_OBJECT_CLASS (tutti_what_if_view_parent_class)->dispose (object);
}

static void
tutti_what_if_view_class_init (TuttiWhatIfViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_what_if_view_dispose;

  g_type_ensure (TUTTI_TYPE_BUSY);
  g_type_ensure (TUTTI_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/what-if-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, choice);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, busy);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, message);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, plots);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, value);
  gtk_widget_class_bind_template_child (widget_class, TuttiWhatIfView, cost);
  gtk_widget_class_bind_template_callback (widget_class, ask);
  gtk_widget_class_bind_template_callback (widget_class, busy_changed);
}

static void
tutti_what_if_view_init (TuttiWhatIfView *self)
{
  self->offered = g_ptr_array_new ();
  g_ptr_array_add (self->offered, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_drop_down_prepare (self->choice, _ ("Number to vary"));
}
