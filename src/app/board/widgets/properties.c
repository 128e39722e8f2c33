#include "config.h"

#include "app/board/widgets/properties.h"

#include <glib/gi18n.h>

#include "app/document/places.h"
#include "app/document/signals.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/check/limits.h"
#include "model/edit/edit.h"

struct _TuttiProperties
{
  GtkPopover parent_instance;

  GtkLabel *heading;
  GtkWidget *copies_row;
  GtkSpinButton *copies;
  GtkWidget *collapsed;
  GtkWidget *initial;
  GtkWidget *final;
  GtkWidget *essential;
  GtkWidget *guard_section;
  GtkCheckButton *guarded;
  GtkWidget *guard_states;
  GtkWidget *no_environment;

  TuttiDocument *document;
};

G_DEFINE_FINAL_TYPE (TuttiProperties, tutti_properties, GTK_TYPE_POPOVER)

static void
on_copies_changed (TuttiProperties *self)
{
  if (self->document == NULL)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  const TuttiMachine *machine = tutti_document_get_current_machine (self->document);
  if (machine != NULL
      && tutti_edit_set_copies (draft, machine->id, gtk_spin_button_get_value_as_int (self->copies),
                                NULL))
    tutti_document_commit_merging (self->document, draft, _ ("Set Copies"));
}

static void
on_guard_changed (TuttiProperties *self)
{
  gboolean guarded = gtk_check_button_get_active (self->guarded);

  if (self->document == NULL)
    return;

  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  for (GtkWidget *check = gtk_widget_get_first_child (self->guard_states); check != NULL;
       check = gtk_widget_get_next_sibling (check))
    if (gtk_check_button_get_active (GTK_CHECK_BUTTON (check)))
      g_ptr_array_add (names, (gpointer) gtk_label_get_text (GTK_LABEL (
                                  gtk_check_button_get_child (GTK_CHECK_BUTTON (check)))));
  g_ptr_array_add (names, NULL);

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (self->document, &n_places);
  for (guint i = 0; i < n_places; i++)
    if (places[i].transition != TUTTI_NONE)
      tutti_edit_set_guard (draft, places[i].machine, places[i].transition,
                            guarded ? (const char *const *) names->pdata : NULL, NULL);
  tutti_document_commit_merging (self->document, draft, _ ("Set Guard"));
}

static void
show_guard (TuttiProperties *self, const TuttiMachine *environment,
            const TuttiTransition *transition)
{
  guint n_states = environment != NULL ? environment->states->len : 0;

  gtk_widget_set_visible (self->guard_section, TRUE);
  gtk_widget_set_visible (self->no_environment, n_states == 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self->guarded), n_states > 0 || transition->guard != NULL);
  gtk_check_button_set_active (self->guarded, transition->guard != NULL);

  for (guint i = 0; i < n_states; i++)
    {
      const char *name = tutti_machine_state (environment, i)->name;
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                       PANGO_ELLIPSIZE_END, "max-width-chars", 28, NULL);
      GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, "active",
                                       tutti_transition_guard_holds (transition, name), NULL);
      gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
      g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_guard_changed), self);
      gtk_box_append (GTK_BOX (self->guard_states), check);
    }
}

static void
show_machine (TuttiProperties *self, const TuttiMachine *machine)
{
  tutti_label_set_plain (self->heading, machine->name);
  gtk_widget_set_visible (self->collapsed, TRUE);
  gtk_widget_set_visible (self->copies_row, machine->role == TUTTI_ROLE_BEHAVIOR);
  gtk_spin_button_set_range (self->copies, 1, TUTTI_MAX_COPIES);
  gtk_spin_button_set_value (self->copies, machine->copies);
}

static void
show_parts (TuttiProperties *self, const TuttiModel *model, const TuttiPlace *places,
            guint n_places)
{
  const TuttiMachine *machine = tutti_model_lookup (model, places->machine);
  const TuttiState *state = NULL;
  const TuttiTransition *transition = NULL;
  g_autofree char *several =
      g_strdup_printf (ngettext ("%u selected", "%u selected", n_places), n_places);
  const char *name = NULL;

  for (guint i = 0; i < n_places; i++)
    if (places[i].state != TUTTI_NONE)
      {
        state = tutti_machine_state (machine, places[i].state);
        name = state->name;
      }
    else
      {
        transition = tutti_machine_transition (machine, places[i].transition);
        name = transition->action;
      }

  tutti_label_set_plain (self->heading, n_places > 1 ? several : name);
  gtk_widget_set_visible (self->initial, state != NULL && n_places == 1);
  gtk_widget_set_visible (self->final, state != NULL && machine != model->environment);
  gtk_widget_set_visible (self->essential,
                          transition != NULL && machine->role == TUTTI_ROLE_TARGET);
  if (transition != NULL && machine != model->environment)
    show_guard (self, model->environment, transition);
}

/* Once closed, it must not write to whatever is selected next. */
static void
on_closed (TuttiProperties *self)
{
  if (gtk_widget_get_visible (self->copies_row))
    gtk_spin_button_update (self->copies);
  g_clear_object (&self->document);
}

/* After an undo the controls would be out of date. */
static void
on_document_changed (TuttiProperties *self, gboolean meaning_changed, TuttiDocument *document)
{
  if (tutti_document_get_redo_label (document) == NULL || self->document == NULL)
    return;

  g_clear_object (&self->document);
  gtk_popover_popdown (GTK_POPOVER (self));
}

static void
tutti_properties_dispose (GObject *object)
{
  g_clear_object (&TUTTI_PROPERTIES (object)->document);

  G_OBJECT_CLASS (tutti_properties_parent_class)->dispose (object);
}

static void
tutti_properties_class_init (TuttiPropertiesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_properties_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/board/properties.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, heading);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, copies_row);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, copies);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, collapsed);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, initial);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, final);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, essential);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, guard_section);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, guarded);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, guard_states);
  gtk_widget_class_bind_template_child (widget_class, TuttiProperties, no_environment);
  gtk_widget_class_bind_template_callback (widget_class, on_copies_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_guard_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_closed);
}

static void
tutti_properties_init (TuttiProperties *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tutti_properties_new (TuttiDocument *document)
{
  TuttiProperties *self = g_object_new (TUTTI_TYPE_PROPERTIES, NULL);
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (document, &n_places);

  if (n_places == 0 || tutti_place_is_machine (places[0]))
    show_machine (self, tutti_document_get_current_machine (document));
  else
    show_parts (self, tutti_document_get_model (document), places, n_places);

  /* Only now, so that filling in the controls edits nothing. */
  self->document = g_object_ref (document);
  tutti_connect (document, "changed", G_CALLBACK (on_document_changed), self);
  return GTK_WIDGET (self);
}
