#include "config.h"

#include "app/shell/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/ui.h"

#define MAX_DESCRIBED 6
#define SHORTCUT_ROWS 11

void
tutti_show_message (GtkWindow *parent, const char *heading, const char *body)
{
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, body);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

char *
tutti_describe_notices (const GPtrArray *notices)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (notices->len, MAX_DESCRIBED); i++)
    {
      const TuttiNotice *notice = g_ptr_array_index (notices, i);
      g_string_append_printf (text, "%s%s", i > 0 ? "\n\n" : "", notice->message);
    }
  if (notices->len > MAX_DESCRIBED)
    {
      guint more = notices->len - MAX_DESCRIBED;
      g_string_append (text, "\n\n");
      g_string_append_printf (
          text, ngettext ("There is %u more warning.", "There are %u more warnings.", more), more);
    }
  return g_string_free (text, FALSE);
}

void
tutti_set_row_name (AdwActionRow *row, const char *name)
{
  g_autofree char *markup = g_markup_escape_text (name, -1);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), markup);
  /* GTK 4.8 warns about a title that may be ellipsized and is narrower than the ellipsis. */
  if (g_utf8_strlen (name, -1) > 8)
    adw_action_row_set_title_lines (row, 1);
}

/* GTK would build one for each window as it opens, which takes a noticeable time. */
void
tutti_show_shortcuts (GtkWindow *parent)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (TUTTI_RESOURCE_PATH "/shell/shortcuts.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "shortcuts"));

  /* GTK 4.8 shuffles the pages if they are broken while groups are still being added. */
  g_object_set (gtk_builder_get_object (builder, "section"), "max-height", SHORTCUT_ROWS, NULL);
  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}

void
tutti_show_about (GtkWindow *parent)
{
  const char *authors[] = { "Nitin Yadav", "Sebastian Sardina", NULL };
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE,
      "application-name", "Tutti", "application-icon", APPLICATION_ID, "version", PACKAGE_VERSION,
      "license-type", GTK_LICENSE_MIT_X11, "developer-name",
      _ ("After a paper by Nitin Yadav and Sebastian Sardina"), "comments",
      _ ("Draw the devices you have and the device you wish you had. Tutti finds the most of it "
         "that a controller can guarantee, and shows what is lost, why, and how to get it back.\n\n"
         "It computes the optimal approximation that Nitin Yadav and Sebastian Sardina define in "
         "their paper “Qualitative Approximate Behavior Composition”."),
      NULL);

  /* Translators: who made this translation, one name a line. */
  adw_about_window_set_translator_credits (about, _ ("translator-credits"));
  adw_about_window_add_acknowledgement_section (
      about, "Qualitative Approximate Behavior Composition", authors);
  gtk_window_present (GTK_WINDOW (about));
}

/* Choosing files */

void
tutti_refuse_remote_file (GtkWindow *parent)
{
  tutti_show_message (parent, _ ("Not a Local File"),
                      _ ("Tutti works with files on this computer or in mounted folders."));
}

typedef struct
{
  GtkWindow *parent;
  GtkNativeDialog *dialog;
  TuttiFilesChosen chosen;
  guint idle;
} Choice;

static void
choice_free (gpointer data)
{
  Choice *choice = data;

  g_clear_handle_id (&choice->idle, g_source_remove);
  gtk_native_dialog_destroy (choice->dialog);
  g_object_unref (choice->dialog);
  g_free (choice);
}

static void
on_response (GtkFileChooser *chooser, int response, Choice *choice)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;
  GtkWindow *parent = choice->parent;
  TuttiFilesChosen chosen = choice->chosen;

  for (guint i = 0; files != NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      if (g_file_peek_path (file) != NULL)
        g_strv_builder_add (builder, g_file_peek_path (file));
      else
        tutti_refuse_remote_file (parent);
    }

  g_auto (GStrv) paths = g_strv_builder_end (builder);
  g_object_set_data (G_OBJECT (parent), "tutti-choice", NULL);
  chosen (parent, (const char *const *) paths);
}

static void
show_chooser (gpointer data)
{
  Choice *choice = data;

  choice->idle = 0;
  gtk_native_dialog_show (choice->dialog);
}

GtkFileChooser *
tutti_choose_files (GtkWindow *parent, GtkFileChooserAction action, const char *title,
                    const char *accept_label, TuttiFilesChosen chosen)
{
  Choice *choice = g_new0 (Choice, 1);

  choice->parent = parent;
  choice->chosen = chosen;
  choice->dialog =
      GTK_NATIVE_DIALOG (gtk_file_chooser_native_new (title, parent, action, accept_label, NULL));
  choice->idle = g_idle_add_once (show_chooser, choice);
  gtk_native_dialog_set_modal (choice->dialog, TRUE);
  g_signal_connect (choice->dialog, "response", G_CALLBACK (on_response), choice);
  g_object_set_data_full (G_OBJECT (parent), "tutti-choice", choice, choice_free);
  return GTK_FILE_CHOOSER (choice->dialog);
}

void
tutti_chooser_add_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  if (suffixes == NULL)
    gtk_file_filter_add_pattern (filter, "*");
  for (guint i = 0; suffixes != NULL && suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (filter, suffixes[i]);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
tutti_chooser_start_beside (GtkFileChooser *chooser, const char *path)
{
  if (path == NULL)
    return;

  g_autofree char *name = g_path_get_dirname (path);
  g_autoptr (GFile) folder = g_file_new_for_path (name);
  if (g_file_test (name, G_FILE_TEST_IS_DIR))
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
}
