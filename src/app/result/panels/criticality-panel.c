#include "config.h"

#include "app/result/panels/criticality-panel.h"

#include <glib/gi18n.h>

#include "analysis/weigh/criticality.h"
#include "app/document/places.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

struct _TuttiCriticalityPanel
{
  TuttiPanel parent_instance;

  GtkLabel *summary;
  TuttiPagedList *events;
  TuttiPagedList *devices;

  TuttiSolution *solution;
  TuttiWeighing *weighing;
  GAsyncQueue *arrivals; /* of TuttiDeviceCriticality, from the job at work */
  guint arrivals_source;
};

G_DEFINE_FINAL_TYPE (TuttiCriticalityPanel, tutti_criticality_panel, TUTTI_TYPE_PANEL)

typedef struct
{
  TuttiSolution *solution;
  GAsyncQueue *arrivals;
} Question;

static const TuttiMark marks[] = {
  [TUTTI_NEED_REDUNDANT] = TUTTI_MARK_KEPT,
  [TUTTI_NEED_USEFUL] = TUTTI_MARK_LIMITED,
  [TUTTI_NEED_CRITICAL] = TUTTI_MARK_LOST,
  [TUTTI_NEED_UNDECIDED] = TUTTI_MARK_UNDECIDED,
};

static TuttiRow *
make_event_row (gpointer data, guint index)
{
  const TuttiEndurance *endurance =
      ((TuttiCriticalityPanel *) data)->weighing->events->pdata[index];

  return tutti_row_new (marks[endurance->need], endurance->title, endurance->text);
}

static TuttiRow *
make_row (gpointer data, guint index)
{
  TuttiCriticalityPanel *self = data;
  const TuttiDeviceCriticality *criticality = g_ptr_array_index (self->weighing->devices, index);
  const TuttiModel *model = tutti_problem_get_model (self->solution->problem);
  /* Translators: a device, and a label such as “Single point of failure”. */
  g_autofree char *title = g_strdup_printf (
      C_ ("worth of a device", "%s: %s"), tutti_model_behavior (model, criticality->behavior)->name,
      tutti_need_describe (criticality->without_one.need));

  return tutti_row_new (marks[criticality->without_one.need], title, criticality->text);
}

/* Lights the device, and the parts of the target that would suffer without it. */
static void
show_device (TuttiCriticalityPanel *self, guint index)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  if (index == TUTTI_NONE || !tutti_context_is_current (context, self->solution))
    return;

  const TuttiDeviceCriticality *criticality = g_ptr_array_index (self->weighing->devices, index);
  guint target = tutti_problem_get_target (self->solution->problem)->id;
  for (guint i = 0;
       criticality->without_one.changes != NULL && i < criticality->without_one.changes->len; i++)
    {
      const TuttiChange *change = &g_array_index (criticality->without_one.changes, TuttiChange, i);
      TuttiPlace place = change->request != TUTTI_NONE
                             ? TUTTI_PLACE_TRANSITION (target, change->request)
                             : TUTTI_PLACE_STATE (target, change->state);

      g_array_append_val (places, place);
    }
  tutti_append_place (places, TUTTI_PLACE_MACHINE (criticality->machine));

  tutti_context_light (context, TUTTI_HIGHLIGHT_PATH, places);
  tutti_context_reveal (context, TUTTI_PLACE_MACHINE (criticality->machine));
}

static char *
summarise (const GPtrArray *criticalities)
{
  guint critical = 0;
  guint redundant = 0;

  for (guint i = 0; i < criticalities->len; i++)
    {
      const TuttiDeviceCriticality *criticality = g_ptr_array_index (criticalities, i);

      critical += criticality->without_one.need == TUTTI_NEED_CRITICAL;
      redundant += criticality->without_one.need == TUTTI_NEED_REDUNDANT;
    }
  if (criticalities->len == 0)
    return g_strdup (_ ("There is no device yet."));
  return g_strdup_printf (_ ("Single points of failure: %u. Redundant devices: %u."), critical,
                          redundant);
}

static void
pass_on (const TuttiDeviceCriticality *criticality, gpointer arrivals)
{
  g_async_queue_push (arrivals, tutti_device_criticality_ref (criticality));
}

static gpointer
weigh (gpointer input, TuttiBudget *budget, GError **error)
{
  const Question *question = input;

  return tutti_weigh_devices (question->solution, pass_on, question->arrivals, budget, error);
}

static void
free_question (gpointer data)
{
  Question *question = data;

  tutti_solution_unref (question->solution);
  g_async_queue_unref (question->arrivals);
  g_free (question);
}

static void
forget (TuttiPanel *panel)
{
  TuttiCriticalityPanel *self = TUTTI_CRITICALITY_PANEL (panel);

  tutti_paged_list_clear (self->events);
  tutti_paged_list_clear (self->devices);
  tutti_label_show (self->summary, NULL);
  tutti_clear_later (&self->weighing, tutti_weighing_free);
  tutti_clear_later (&self->solution, tutti_solution_unref);
}

static void
stop_listening (TuttiPanel *panel)
{
  TuttiCriticalityPanel *self = TUTTI_CRITICALITY_PANEL (panel);

  g_clear_handle_id (&self->arrivals_source, g_source_remove);
  g_clear_pointer (&self->arrivals, g_async_queue_unref);
}

static void
take_weighing (TuttiCriticalityPanel *self, TuttiWeighing *weighing)
{
  TuttiContext *context = tutti_panel_get_context (TUTTI_PANEL (self));

  self->weighing = weighing;
  self->solution = tutti_solution_ref (tutti_context_get_solution (context));
}

/* The first call comes after the wait has begun to show, when the old rows are gone. */
static gboolean
show_arrivals (gpointer data)
{
  TuttiCriticalityPanel *self = data;
  gpointer row = NULL;

  if (g_async_queue_length (self->arrivals) == 0
      || (self->weighing != NULL && gtk_widget_get_visible (GTK_WIDGET (self->summary))))
    return G_SOURCE_CONTINUE;

  if (self->weighing == NULL)
    take_weighing (self, tutti_weighing_new ());
  while ((row = g_async_queue_try_pop (self->arrivals)) != NULL)
    g_ptr_array_add (self->weighing->devices, row);
  tutti_paged_list_fill (self->devices, self->weighing->devices->len, make_row, self);
  return G_SOURCE_CONTINUE;
}

static void
ask (TuttiPanel *panel)
{
  TuttiCriticalityPanel *self = TUTTI_CRITICALITY_PANEL (panel);
  const TuttiSolution *solution = tutti_context_get_solution (tutti_panel_get_context (panel));

  if (solution == NULL)
    return;

  stop_listening (panel);
  if (!gtk_widget_get_visible (GTK_WIDGET (self->summary)))
    forget (panel);
  self->arrivals = g_async_queue_new_full ((GDestroyNotify) tutti_device_criticality_unref);
  self->arrivals_source = g_timeout_add (2 * TUTTI_PATIENCE_MS, show_arrivals, self);

  Question question = { tutti_solution_ref (solution), g_async_queue_ref (self->arrivals) };
  tutti_panel_start (panel, &TUTTI_PANEL_GET_CLASS (panel)->job,
                     g_memdup2 (&question, sizeof question),
                     _ ("Solving without each device in turn…"));
}

static void
weighed (TuttiPanel *panel, gpointer result)
{
  TuttiCriticalityPanel *self = TUTTI_CRITICALITY_PANEL (panel);

  take_weighing (self, result);
  g_autofree char *summary = summarise (self->weighing->devices);
  tutti_label_show (self->summary, summary);
  tutti_paged_list_fill (self->events, self->weighing->events->len, make_event_row, self);
  tutti_paged_list_fill (self->devices, self->weighing->devices->len, make_row, self);
}

static void
tutti_criticality_panel_class_init (TuttiCriticalityPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  TUTTI_PANEL_CLASS (klass)->job.work = weigh;
  TUTTI_PANEL_CLASS (klass)->job.free_input = free_question;
  TUTTI_PANEL_CLASS (klass)->job.free_result = (GDestroyNotify) tutti_weighing_free;
  TUTTI_PANEL_CLASS (klass)->ask = ask;
  TUTTI_PANEL_CLASS (klass)->work_ended = stop_listening;
  TUTTI_PANEL_CLASS (klass)->show = weighed;
  TUTTI_PANEL_CLASS (klass)->forget = forget;
  TUTTI_PANEL_CLASS (klass)->follows_edits = TRUE;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/criticality-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiCriticalityPanel, summary);
  gtk_widget_class_bind_template_child (widget_class, TuttiCriticalityPanel, devices);
  gtk_widget_class_bind_template_child (widget_class, TuttiCriticalityPanel, events);
  gtk_widget_class_bind_template_callback (widget_class, show_device);
}

static void
tutti_criticality_panel_init (TuttiCriticalityPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
