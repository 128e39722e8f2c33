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
      const char *path = tutti_recovery_copy_get_contents (copy)->path;

      if (g_str_equal (response, "restore"))
        tutti_window_restore (tutti_application_find_room (application, path), copy);
      else if (g_str_equal (response, "discard"))
        tutti_recovery_copy_remove (copy);
    }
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
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                       240, NULL);
}

void
tutti_offer_recovery (TuttiApplication *application, GtkWindow *parent)
{
  g_autoptr (GPtrArray) copies = tutti_recovery_copy_claim_abandoned ();
  if (copies->len == 0)
    return;

  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      parent, _ ("Restore Unsaved Work?"),
      ngettext ("Tutti ended before the changes to this model were saved.",
                "Tutti ended before the changes to these models were saved.", copies->len)));
  adw_message_dialog_set_extra_child (dialog, list_copies (copies));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Later"), "discard", _ ("_Discard"),
                                    "restore", _ ("_Restore"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "restore", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "restore");
  g_object_set_data_full (G_OBJECT (dialog), "tutti-recovery-copies", g_steal_pointer (&copies),
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect (dialog, "response", G_CALLBACK (on_answered), application);
  gtk_window_present (GTK_WINDOW (dialog));
}
