#include "config.h"

#include "app/board/widgets/library.h"

#include <glib/gi18n.h>

#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/edit/library.h"

struct _TuttiLibraryForm
{
  GtkPopover parent_instance;

  GtkBox *choices;
  GtkLabel *description;
  GtkEditable *name;
  GtkSpinButton *size;
  GtkLabel *problem;

  GtkCheckButton *buttons[TUTTI_N_LIBRARY_ITEMS];
  TuttiLibraryItem item;
  TuttiDocument *document;
};

G_DEFINE_FINAL_TYPE (TuttiLibraryForm, tutti_library_form, GTK_TYPE_POPOVER)

/* A name that was typed stays. */
static void
on_chosen (TuttiLibraryForm *self)
{
  gboolean is_named =
      !g_str_equal (gtk_editable_get_text (self->name), tutti_library_get_name (self->item));

  for (TuttiLibraryItem item = 0; item < TUTTI_N_LIBRARY_ITEMS; item++)
    if (gtk_check_button_get_active (self->buttons[item]))
      self->item = item;
  if (!is_named)
    gtk_editable_set_text (self->name, tutti_library_get_name (self->item));
  gtk_label_set_text (self->description, tutti_library_describe (self->item));
  gtk_widget_set_sensitive (GTK_WIDGET (self->size), tutti_library_has_size (self->item));
}

static void
add_device (TuttiLibraryForm *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  g_autoptr (GError) error = NULL;

  gtk_spin_button_update (self->size);
  guint machine = tutti_library_add (draft, self->item, gtk_editable_get_text (self->name),
                                     gtk_spin_button_get_value_as_int (self->size), &error);
  if (machine == TUTTI_NONE)
    {
      tutti_label_show (self->problem, error->message);
      return;
    }
  gtk_popover_popdown (GTK_POPOVER (self));
  tutti_document_commit (self->document, draft, _ ("Add Device"));
  tutti_document_select (self->document, &TUTTI_PLACE_MACHINE (machine), 1);
}

static gboolean
add_on_enter (GtkWidget *self, GVariant *arguments, gpointer data)
{
  add_device (TUTTI_LIBRARY_FORM (self));
  return TRUE;
}

static void
tutti_library_form_dispose (GObject *object)
{
  g_clear_object (&TUTTI_LIBRARY_FORM (object)->document);

  G_OBJECT_CLASS (tutti_library_form_parent_class)->dispose (object);
}

static void
tutti_library_form_class_init (TuttiLibraryFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_library_form_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/board/library.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiLibraryForm, choices);
  gtk_widget_class_bind_template_child (widget_class, TuttiLibraryForm, description);
  gtk_widget_class_bind_template_child (widget_class, TuttiLibraryForm, name);
  gtk_widget_class_bind_template_child (widget_class, TuttiLibraryForm, size);
  gtk_widget_class_bind_template_child (widget_class, TuttiLibraryForm, problem);
  gtk_widget_class_bind_template_callback (widget_class, add_device);
}

static void
tutti_library_form_init (TuttiLibraryForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->size, 1, TUTTI_LIBRARY_MAX_SIZE);
  gtk_editable_set_text (self->name, tutti_library_get_name (self->item));
  for (TuttiLibraryItem item = 0; item < TUTTI_N_LIBRARY_ITEMS; item++)
    {
      self->buttons[item] =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "label", tutti_library_get_title (item), "group",
                        self->buttons[0], "active", item == self->item, NULL);
      g_signal_connect_swapped (self->buttons[item], "toggled", G_CALLBACK (on_chosen), self);
      gtk_box_append (self->choices, GTK_WIDGET (self->buttons[item]));
    }
  on_chosen (self);
  tutti_add_key (GTK_WIDGET (self), GTK_PHASE_CAPTURE, "Return|KP_Enter",
                 gtk_callback_action_new (add_on_enter, NULL, NULL));
}

GtkWidget *
tutti_library_form_new (TuttiDocument *document)
{
  TuttiLibraryForm *self = g_object_new (TUTTI_TYPE_LIBRARY_FORM, NULL);

  self->document = g_object_ref (document);
  return GTK_WIDGET (self);
}
