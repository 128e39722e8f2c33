#include "config.h"

#include "app/shell/dialogs/dialogs.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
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
  char *suffix; /* nullable */
  TuttiPathTest is_complete;
  char *completed; /* nullable: the path that is being asked about */
} Choice;

static void
choice_free (gpointer data)
{
  Choice *choice = data;

  g_clear_handle_id (&choice->idle, g_source_remove);
  gtk_native_dialog_destroy (choice->dialog);
  g_object_unref (choice->dialog);
  g_free (choice->suffix);
  g_free (choice->completed);
  g_free (choice);
}

static void
finish_choice (Choice *choice, const char *const *paths)
{
  GtkWindow *parent = choice->parent;
  TuttiFilesChosen chosen = choice->chosen;

  g_object_set_data (G_OBJECT (parent), "tutti-choice", NULL);
  chosen (parent, paths);
}

static gboolean
has_any_suffix (const char *path)
{
  return strchr (strrchr (path, G_DIR_SEPARATOR), '.') != NULL;
}

/* A file that exists was picked on purpose, and the document portal grants one name alone. */
static gboolean
lacks_suffix (const Choice *choice, const char *path)
{
  g_autofree char *portal = g_build_filename (g_get_user_runtime_dir (), "doc", "/", NULL);

  return choice->suffix != NULL && !choice->is_complete (path)
         && !g_file_test (path, G_FILE_TEST_EXISTS) && !g_str_has_prefix (path, portal);
}

static void
on_replace_answered (GtkWindow *parent, const char *response)
{
  Choice *choice = g_object_get_data (G_OBJECT (parent), "tutti-choice");
  g_autofree char *path = choice != NULL ? g_steal_pointer (&choice->completed) : NULL;

  if (path != NULL)
    finish_choice (choice,
                   (const char *[]){ g_str_equal (response, "replace") ? path : NULL, NULL });
}

/* The chooser has asked only about the name as it was typed. */
static void
complete_name (Choice *choice, const char *typed)
{
  choice->completed = g_strconcat (typed, choice->suffix, NULL);
  if (!g_file_test (choice->completed, G_FILE_TEST_EXISTS))
    {
      on_replace_answered (choice->parent, "replace");
      return;
    }

  g_autofree char *name = g_filename_display_basename (choice->completed);
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” exists already. Replacing it loses what it holds."), name);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (choice->parent, _ ("Replace the File?"), body));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "replace", _ ("_Replace"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  tutti_connect (dialog, "response", G_CALLBACK (on_replace_answered), choice->parent);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_response (GtkFileChooser *chooser, int response, Choice *choice)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;

  for (guint i = 0; files != NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      if (g_file_peek_path (file) != NULL)
        g_strv_builder_add (builder, g_file_peek_path (file));
      else
        tutti_refuse_remote_file (choice->parent);
    }

  g_auto (GStrv) paths = g_strv_builder_end (builder);
  if (paths[0] != NULL && lacks_suffix (choice, paths[0]))
    complete_name (choice, paths[0]);
  else
    finish_choice (choice, (const char *const *) paths);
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
tutti_chooser_set_suffix (GtkFileChooser *chooser, const char *suffix, TuttiPathTest is_complete)
{
  GtkWindow *parent = gtk_native_dialog_get_transient_for (GTK_NATIVE_DIALOG (chooser));
  Choice *choice = g_object_get_data (G_OBJECT (parent), "tutti-choice");

  choice->suffix = g_strdup (suffix);
  choice->is_complete = is_complete != NULL ? is_complete : has_any_suffix;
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
