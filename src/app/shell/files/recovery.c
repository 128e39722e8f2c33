#include "config.h"

#include "app/shell/files/recovery.h"

#include <glib/gi18n.h>

#include "app/shell/dialogs/dialogs.h"

static void
on_answered (AdwMessageDialog *dialog, const char *response, TuttiApplication *application)
{
  g_autoptr (GPtrArray) copies = g_object_steal_data (G_OBJECT (dialog), "tutti-recovery-copies");

  for (guint i = 0; copies != NULL && i < copies->len; i++)
    {
      TuttiRecoveryCopy *copy = g_ptr_array_index (copies, i);
      const TuttiContents *contents = tutti_recovery_copy_get_contents (copy);

      if (g_str_equal (response, "restore"))
        tutti_window_restore (tutti_application_find_room (application, contents->path), copy);
      else if (g_str_equal (response, "discard"))
        tutti_recovery_copy_remove (copy);
    }
}

static GtkWidget *
make_scroller (GtkWidget *child)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                       240, NULL);
}

static GtkWidget *
list_copies (const GPtrArray *copies)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);

  gtk_widget_add_css_class (list, "boxed-list");
  for (guint i = 0; i < copies->len; i++)
    {
      TuttiRecoveryCopy *copy = g_ptr_array_index (copies, i);
      const TuttiContents *contents = tutti_recovery_copy_get_contents (copy);
      g_autoptr (GDateTime) time = tutti_recovery_copy_dup_time (copy);
      g_autofree char *name = tutti_name_document (contents->model, contents->path);
      g_autofree char *when = time != NULL ? g_date_time_format (time, "%x %X") : NULL;
      AdwActionRow *row =
          g_object_new (ADW_TYPE_ACTION_ROW, "subtitle", when != NULL ? when : "", NULL);

      tutti_set_row_name (row, name);
      gtk_list_box_append (GTK_LIST_BOX (list), GTK_WIDGET (row));
    }
  return make_scroller (list);
}

/* Returns: (transfer none): a question about @copies, with the answers Later and Discard */
static AdwMessageDialog *
make_question (TuttiApplication *application, GtkWindow *parent, GPtrArray *copies,
               const char *heading, const char *body)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, body));

  adw_message_dialog_add_responses (dialog, "close", _ ("_Later"), "discard", _ ("_Discard"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  g_object_set_data_full (G_OBJECT (dialog), "tutti-recovery-copies", g_ptr_array_ref (copies),
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_answered), application);
  return dialog;
}

static void
offer_copies (TuttiApplication *application, GtkWindow *parent, GPtrArray *copies)
{
  AdwMessageDialog *dialog = make_question (
      application, parent, copies, _ ("Restore Unsaved Work?"),
      ngettext ("Tutti ended before the changes to this model were saved.",
                "Tutti ended before the changes to these models were saved.", copies->len));

  adw_message_dialog_set_extra_child (dialog, list_copies (copies));
  adw_message_dialog_add_response (dialog, "restore", _ ("_Restore"));
  adw_message_dialog_set_response_appearance (dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "restore");
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
tell_of_damage (TuttiApplication *application, GtkWindow *parent, GPtrArray *copies)
{
  g_autoptr (GString) faults = g_string_new (NULL);
  AdwMessageDialog *dialog = make_question (
      application, parent, copies, _ ("Unsaved Work Is Damaged"),
      ngettext ("A recovery copy cannot be read. A text editor may get part of it back.",
                "Some recovery copies cannot be read. A text editor may get parts of them back.",
                copies->len));

  for (guint i = 0; i < copies->len; i++)
    g_string_append_printf (faults, "%s%s", i > 0 ? "\n\n" : "",
                            tutti_recovery_copy_get_damage (copies->pdata[i]));
  adw_message_dialog_set_extra_child (
      dialog,
      make_scroller (g_object_new (GTK_TYPE_LABEL, "label", faults->str, "selectable", TRUE, "wrap",
                                   TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, NULL)));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
tutti_offer_recovery (TuttiApplication *application, GtkWindow *parent)
{
  g_autoptr (GPtrArray) copies = tutti_recovery_copy_claim_abandoned ();
  g_autoptr (GPtrArray) damaged =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_recovery_copy_unref);

  for (guint i = copies->len; i-- > 0;)
    if (tutti_recovery_copy_get_damage (copies->pdata[i]) != NULL)
      g_ptr_array_insert (damaged, 0, g_ptr_array_steal_index (copies, i));

  if (copies->len > 0)
    offer_copies (application, parent, copies);
  if (damaged->len > 0)
    tell_of_damage (application, parent, damaged);
}
