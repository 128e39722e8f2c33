#include "config.h"

#include "app/result/run/choice-form.h"

#include <glib/gi18n.h>

#include "app/document/job.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

struct _TuttiChoiceForm
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkDropDown *device;
  GtkDropDown *outcome;
  GtkDropDown *environment;

  TuttiRunView *view;
  guint offer;
};

G_DEFINE_FINAL_TYPE (TuttiChoiceForm, tutti_choice_form, GTK_TYPE_BOX)

static const GArray *
get_devices (TuttiChoiceForm *self)
{
  return g_array_index (self->view->offers, TuttiOffer, self->offer).devices;
}

static guint
get_device (TuttiChoiceForm *self)
{
  guint selected = gtk_drop_down_get_selected (self->device);

  return g_array_index (get_devices (self), guint32,
                        selected < get_devices (self)->len ? selected : 0);
}

/* Lists chance first and then @states, or hides @drop_down if there is nothing to pick. */
static void
offer_states (GtkDropDown *drop_down, const TuttiMachine *machine, TuttiSpan states)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  gtk_string_list_append (names, _ ("Leave to Chance"));
  for (guint i = 0; states.len > 1 && i < states.len; i++)
    gtk_string_list_append (names, tutti_machine_state (machine, states.ids[i])->name);
  gtk_drop_down_set_model (drop_down, G_LIST_MODEL (names));
  gtk_widget_set_visible (GTK_WIDGET (drop_down), states.len > 1);
}

static guint
get_state (GtkDropDown *drop_down, TuttiSpan states)
{
  guint selected = gtk_drop_down_get_selected (drop_down);

  return selected > 0 && selected <= states.len ? states.ids[selected - 1] : TUTTI_NONE;
}

static void
device_changed (TuttiChoiceForm *self)
{
  if (self->view == NULL)
    return;
  const TuttiProblem *problem = self->view->solution->problem;
  guint behavior = tutti_problem_get_device_behavior (problem, get_device (self));
  g_auto (TuttiIds) states =
      tutti_run_view_list_outcomes (self->view, self->offer, get_device (self));
  offer_states (self->outcome, tutti_model_behavior (tutti_problem_get_model (problem), behavior),
                tutti_ids_span (&states));
}

static void
tutti_choice_form_dispose (GObject *object)
{
  tutti_clear_later (&TUTTI_CHOICE_FORM (object)->view, tutti_run_view_unref);
  G_OBJECT_CLASS (tutti_choice_form_parent_class)->dispose (object);
}

static void
tutti_choice_form_class_init (TuttiChoiceFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_choice_form_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "run.cancel-choice", NULL);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/choice-form.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiChoiceForm, title);
  gtk_widget_class_bind_template_child (widget_class, TuttiChoiceForm, device);
  gtk_widget_class_bind_template_child (widget_class, TuttiChoiceForm, outcome);
  gtk_widget_class_bind_template_child (widget_class, TuttiChoiceForm, environment);
  gtk_widget_class_bind_template_callback (widget_class, device_changed);
}

static void
tutti_choice_form_init (TuttiChoiceForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_drop_down_prepare (self->device, _ ("Device"));
  tutti_drop_down_prepare (self->outcome, _ ("Outcome"));
  tutti_drop_down_prepare (self->environment, _ ("Environment"));
}

void
tutti_choice_form_open (TuttiChoiceForm *self, const TuttiRunView *view, guint offer)
{
  const TuttiProblem *problem = view->solution->problem;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  tutti_choice_form_close (self);
  self->view = tutti_run_view_ref (view);
  self->offer = offer;

  gtk_label_set_text (self->title, g_array_index (view->offers, TuttiOffer, offer).label);
  for (guint i = 0; i < get_devices (self)->len; i++)
    gtk_string_list_take (names, tutti_problem_dup_device_name (
                                     problem, g_array_index (get_devices (self), guint32, i)));
  gtk_drop_down_set_model (self->device, G_LIST_MODEL (names));
  device_changed (self);
  offer_states (self->environment, tutti_problem_get_model (problem)->environment,
                tutti_run_view_get_environment_outcomes (view, offer));

  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->device));
}

void
tutti_choice_form_close (TuttiChoiceForm *self)
{
  tutti_clear_later (&self->view, tutti_run_view_unref);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

TuttiChoice
tutti_choice_form_get_choice (TuttiChoiceForm *self)
{
  guint device = get_device (self);
  g_auto (TuttiIds) states = tutti_run_view_list_outcomes (self->view, self->offer, device);

  return (TuttiChoice){
    self->offer,
    device,
    get_state (self->outcome, tutti_ids_span (&states)),
    get_state (self->environment,
               tutti_run_view_get_environment_outcomes (self->view, self->offer)),
  };
}
