#include "config.h"

#include "app/result/run/choice-form.h"

#include <glib/gi18n.h>

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "app/document/job.h"
#include "app/result/run/rows.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

struct _TuttiChoiceForm
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkDropDown *device;
  GtkDropDown *outcome;
  GtkDropDown *environment;
  GtkButton *confirm;

  TuttiRunView *view;
  guint offer;
};

G_DEFINE_FINAL_TYPE (TuttiChoiceForm, tutti_choice_form, GTK_TYPE_BOX)

static const TuttiOffer *
get_offer (TuttiChoiceForm *self)
{
  return tutti_run_view_offer (self->view, self->offer);
}

static guint
get_step_index (TuttiChoiceForm *self)
{
  guint selected = gtk_drop_down_get_selected (self->device);

  return selected < get_offer (self)->steps.list.len ? selected : 0;
}

static const TuttiStep *
get_step (TuttiChoiceForm *self)
{
  return &get_offer (self)->steps.list.at[get_step_index (self)];
}

/* Takes @names, and lists them after chance; hides @drop_down if there is nothing to pick. */
static void
offer_outcomes (GtkDropDown *drop_down, GtkStringList *names)
{
  gtk_widget_set_visible (GTK_WIDGET (drop_down),
                          g_list_model_get_n_items (G_LIST_MODEL (names)) > 1);
  gtk_string_list_splice (names, 0, 0, (const char *const[]){ _ ("Leave to Chance"), NULL });
  gtk_drop_down_set_model (drop_down, G_LIST_MODEL (names));
  g_object_unref (names);
}

/* Returns: the index of the one that is picked, or TUTTI_NONE for chance */
static guint
get_outcome (GtkDropDown *drop_down)
{
  guint selected = gtk_drop_down_get_selected (drop_down);

  return selected > 0 && selected != GTK_INVALID_LIST_POSITION ? selected - 1 : TUTTI_NONE;
}

/* Names the next state of each member that has several moves, and the reply. */
static char *
describe_outcome (const TuttiProblem *problem, const TuttiStep *step, guint outcome)
{
  const char *reply = tutti_problem_get_reply_name (problem, tutti_step_get_reply (step, outcome));
  g_autoptr (GPtrArray) ends = tutti_words_new ();

  for (guint i = 0; i < step->n_members; i++)
    {
      TuttiDeviceMove move = tutti_step_get_move (step, problem, outcome, i);
      const char *state = tutti_state_name (tutti_device_machine (problem, move.device), move.to);
      g_autofree char *device = tutti_problem_dup_device_name (problem, move.device);

      if (step->n_members == 1 && reply == NULL)
        return g_strdup (state);
      if (step->team[i].n_moves > 1)
        /* Translators: a device, and the state that it ends in. */
        g_ptr_array_add (ends, g_strdup_printf (_ ("%s in %s"), device, state));
    }

  g_autofree char *list = tutti_phrase_all (ends, G_MAXUINT);
  if (reply == NULL)
    return g_steal_pointer (&list);
  /* Translators: a reply, then a list such as “Camera in idle”. */
  return g_strdup_printf (_ ("Reply “%s”, %s"), reply, list);
}

static void
device_changed (TuttiChoiceForm *self)
{
  if (self->view == NULL)
    return;

  const TuttiProblem *problem = self->view->solution->problem;
  const TuttiStep *step = get_step (self);
  TuttiSpan states = tutti_run_view_get_environment_outcomes (self->view, step);
  GtkStringList *outcomes = gtk_string_list_new (NULL);
  GtkStringList *environments = gtk_string_list_new (NULL);

  for (guint i = 0; step->n_outcomes > 1 && i < step->n_outcomes; i++)
    gtk_string_list_take (outcomes, describe_outcome (problem, step, i));
  for (guint i = 0; states.len > 1 && i < states.len; i++)
    gtk_string_list_append (environments, tutti_environment_name (problem, states.ids[i]));
  offer_outcomes (self->outcome, outcomes);
  offer_outcomes (self->environment, environments);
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
  gtk_widget_class_bind_template_child (widget_class, TuttiChoiceForm, confirm);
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

static char *
describe_step (const TuttiProblem *problem, const TuttiOffer *offer, const TuttiStep *step)
{
  g_autofree char *team = tutti_run_describe_team (problem, step);

  if (!offer->prepares)
    return g_steal_pointer (&team);
  /* Translators: a chore, and a list of devices. */
  return g_strdup_printf (_ ("“%s” by %s"), tutti_problem_get_action_name (problem, step->action),
                          team);
}

void
tutti_choice_form_open (TuttiChoiceForm *self, const TuttiRunView *view, guint offer)
{
  const TuttiProblem *problem = view->solution->problem;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  tutti_choice_form_close (self);
  self->view = tutti_run_view_ref (view);
  self->offer = offer;

  const TuttiOffer *chosen = get_offer (self);
  /* Translators: %s is a request. */
  g_autofree char *title = g_strdup_printf (_ ("Next step towards “%s”"), chosen->label);
  tutti_label_set_plain (self->title, chosen->prepares ? title : chosen->label);
  gtk_button_set_label (self->confirm,
                        chosen->prepares ? _ ("One Step") : tutti_run_get_verb (view, chosen));
  for (gsize i = 0; i < chosen->steps.list.len; i++)
    gtk_string_list_take (names, describe_step (problem, chosen, &chosen->steps.list.at[i]));
  gtk_drop_down_set_model (self->device, G_LIST_MODEL (names));
  device_changed (self);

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
  TuttiSpan states = tutti_run_view_get_environment_outcomes (self->view, get_step (self));
  guint environment = get_outcome (self->environment);

  return (TuttiChoice){
    self->offer,
    get_step_index (self),
    get_outcome (self->outcome),
    environment != TUTTI_NONE ? states.ids[environment] : TUTTI_NONE,
    .pauses = TRUE,
  };
}
