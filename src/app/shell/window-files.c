/* The window's own file: opening, saving, reloading, and the question before closing. */

#include "config.h"

#include "app/shell/window-private.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/application.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/shell/files/examples.h"
#include "app/shell/files/recent.h"
#include "formats/import/import.h"
#include "formats/model-json.h"

#define MODEL_SUFFIX ".tutti.json"

/* Short enough for a file name in any script, with a view and a suffix after it. */
#define MAX_STEM_CHARACTERS 50

static void save (TuttiWindow *self, const char *path);
static void save_as (TuttiWindow *self);

static char *
dup_name (TuttiWindow *self)
{
  const char *path = tutti_storage_get_path (self->storage);

  return path != NULL ? g_filename_display_basename (path)
                      : tutti_name_document (tutti_document_get_model (self->document), NULL);
}

char *
tutti_window_dup_stem (TuttiWindow *self)
{
  g_autofree char *name = dup_name (self);

  if (g_str_has_suffix (name, MODEL_SUFFIX))
    name[strlen (name) - strlen (MODEL_SUFFIX)] = '\0';
  else if (g_str_has_suffix (name, ".json"))
    name[strlen (name) - strlen (".json")] = '\0';
  return g_strdelimit (
      g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), MAX_STEM_CHARACTERS)), "/\n\t",
      '-');
}

/* Opening */

static void
on_warnings_wanted (AdwToast *toast, GtkWindow *window)
{
  tutti_show_message (window, _ ("Warnings About the File"),
                      g_object_get_data (G_OBJECT (toast), "tutti-details"));
}

/* Shows @text in a toast that stays, with a button for @notices. */
static void
offer_notices (TuttiWindow *self, const char *text, const GPtrArray *notices)
{
  AdwToast *toast = tutti_make_toast (text);

  /* An earlier one may never have been closed. */
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_timeout (toast, 0);
  adw_toast_set_button_label (toast, _ ("_Details"));
  g_object_set_data_full (G_OBJECT (toast), "tutti-details", tutti_describe_notices (notices),
                          g_free);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (on_warnings_wanted), self, 0);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

void
tutti_window_tell_warnings (TuttiWindow *self, const GPtrArray *notices)
{
  if (notices == NULL || notices->len == 0)
    return;

  g_autofree char *text = g_strdup_printf (
      ngettext ("Read with %u warning", "Read with %u warnings", notices->len), notices->len);
  offer_notices (self, text, notices);
}

void
tutti_window_open (TuttiWindow *self, const TuttiContents *contents)
{
  self->n_moved_keys = 0;
  tutti_storage_open (self->storage, contents);
  tutti_window_show_editor (self);
  tutti_window_tell_warnings (self, contents->notices);
  if (tutti_storage_get_path (self->storage) != NULL)
    tutti_recent_add (contents->path);
}

void
tutti_window_restore (TuttiWindow *self, TuttiRecoveryCopy *copy)
{
  tutti_storage_restore (self->storage, copy);
  tutti_window_show_editor (self);
}

static void
on_open_chosen (GtkWindow *window, const char *const *paths)
{
  tutti_application_open_paths (TUTTI_APPLICATION (gtk_window_get_application (window)), paths,
                                TUTTI_WINDOW (window));
}

static GtkFileChooser *
choose_model (TuttiWindow *self, GtkFileChooserAction action, const char *title, const char *accept,
              TuttiFilesChosen chosen)
{
  GtkFileChooser *chooser = tutti_choose_files (GTK_WINDOW (self), action, title, accept, chosen);
  const char *path = tutti_storage_get_path (self->storage);
  g_auto (GStrv) recent = tutti_recent_list ();

  if (action == GTK_FILE_CHOOSER_ACTION_OPEN)
    tutti_chooser_add_filter (chooser, _ ("Models and Automata"), tutti_import_get_suffixes ());
  tutti_chooser_add_filter (chooser, _ ("Models"), (const char *[]){ "json", NULL });
  tutti_chooser_add_filter (chooser, _ ("All Files"), NULL);
  tutti_chooser_start_beside (chooser, path != NULL ? path : recent[0]);
  return chooser;
}

static void
open_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_file_chooser_set_select_multiple (choose_model (self, GTK_FILE_CHOOSER_ACTION_OPEN,
                                                      _ ("Open Model"), _ ("_Open"),
                                                      on_open_chosen),
                                        TRUE);
}

static void
on_reloaded (GObject *source, GAsyncResult *result, gpointer data)
{
  TuttiWindow *self = TUTTI_WINDOW (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiContents) contents = tutti_contents_load_finish (result, &error);

  if (g_cancellable_is_cancelled (self->closed))
    return;
  if (contents == NULL)
    {
      tutti_show_message (GTK_WINDOW (self), _ ("Could Not Reload the File"), error->message);
      return;
    }

  gboolean had_changes = tutti_document_get_modified (self->document);
  tutti_storage_reload (self->storage, contents);
  tutti_window_tell_warnings (self, contents->notices);
  if (had_changes)
    tutti_window_toast (self, _ ("Reloaded. Undo brings your changes back."));
}

static void
reload_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiWindow *self = data;
  const char *path = tutti_storage_get_path (self->storage);

  if (path != NULL)
    tutti_contents_load_async (self, path, on_reloaded, NULL);
}

static void
append_item (GMenu *menu, const char *text, const char *action, GVariant *target)
{
  g_autoptr (GString) label = g_string_new (text);

  g_string_replace (label, "_", "__", 0);
  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

static void
list_recent_files (TuttiWindow *self)
{
  g_auto (GStrv) paths = tutti_recent_list ();

  g_menu_remove_all (self->recent_menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      append_item (self->recent_menu, name, "app.open-path", g_variant_new_bytestring (paths[i]));
    }
}

/* Saving */

/* Not from within the answer: GTK cannot let a dialog outlive its parent. */
static void
close_window (gpointer window)
{
  gtk_window_close (window);
  g_object_unref (window);
}

static void
on_save_answered (TuttiWindow *self, const char *response)
{
  const char *path = tutti_storage_get_path (self->storage);

  self->asking = FALSE;
  if (g_str_equal (response, "overwrite"))
    save (self, path);
  else if (g_str_equal (response, "save") && path != NULL)
    save (self, NULL);
  else if (g_str_has_prefix (response, "save"))
    save_as (self);
  else if (g_str_equal (response, "discard"))
    {
      tutti_document_mark_saved (self->document, tutti_document_get_model (self->document));
      g_idle_add_once (close_window, g_object_ref (self));
    }
  else
    self->close_when_saved = FALSE;
}

/* Returns: (transfer none): a question with Cancel, to which the caller adds the other answers */
static AdwMessageDialog *
make_question (TuttiWindow *self, const char *heading, const char *body)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), heading, body));

  self->asking = TRUE;
  adw_message_dialog_add_response (dialog, "close", _ ("_Cancel"));
  tutti_connect (dialog, "response", G_CALLBACK (on_save_answered), self);
  return dialog;
}

static void
add_answer (AdwMessageDialog *dialog, const char *id, const char *label, AdwResponseAppearance look)
{
  adw_message_dialog_add_response (dialog, id, label);
  adw_message_dialog_set_response_appearance (dialog, id, look);
  if (look == ADW_RESPONSE_SUGGESTED)
    adw_message_dialog_set_default_response (dialog, id);
}

static void
explain_failed_save (TuttiWindow *self, const GError *error)
{
  AdwMessageDialog *dialog = NULL;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
    {
      g_autofree char *name = dup_name (self);
      g_autofree char *body = g_strdup_printf (
          _ ("Another program has changed “%s”. Overwriting it loses those changes."), name);
      dialog = make_question (self, _ ("Overwrite the Changed File?"), body);
      add_answer (dialog, "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
    }
  else
    {
      g_autofree char *body = g_strconcat (
          error->message, "\n\n", _ ("Your work is still open, and no file was changed."), NULL);
      dialog = make_question (self, _ ("Could Not Save"), body);
    }
  add_answer (dialog, "save-as", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* Every save moves the same keys aside, and the first says so. */
static void
tell_moved_keys (TuttiWindow *self)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();

  tutti_model_unref (
      tutti_model_move_keys_aside (tutti_document_get_model (self->document), notices));
  if (notices->len > self->n_moved_keys)
    {
      g_autofree char *text =
          g_strdup_printf (ngettext ("Saved with %u of your own keys renamed",
                                     "Saved with %u of your own keys renamed", notices->len),
                           notices->len);
      offer_notices (self, text, notices);
    }
  self->n_moved_keys = notices->len;
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TuttiWindow) self = data;
  g_autoptr (GError) error = NULL;

  if (!tutti_storage_save_finish (self->storage, result, &error))
    {
      if (!self->asking)
        explain_failed_save (self, error);
      return;
    }

  tell_moved_keys (self);
  if (tutti_storage_get_path (self->storage) != NULL)
    tutti_recent_add (tutti_storage_get_path (self->storage));
  if (self->close_when_saved)
    gtk_window_close (GTK_WINDOW (self));
}

static void
save (TuttiWindow *self, const char *path)
{
  tutti_storage_save_async (self->storage, path, on_saved, g_object_ref (self));
}

static void
on_save_chosen (GtkWindow *window, const char *const *paths)
{
  TuttiWindow *self = TUTTI_WINDOW (window);

  if (paths[0] != NULL)
    save (self, paths[0]);
  else
    self->close_when_saved = FALSE;
}

static gboolean
is_listed_by_open (const char *path)
{
  g_autofree char *lower = g_ascii_strdown (path, -1);

  return g_str_has_suffix (lower, ".json");
}

static void
save_as (TuttiWindow *self)
{
  g_autofree char *stem = tutti_window_dup_stem (self);
  g_autofree char *name = g_strconcat (stem, MODEL_SUFFIX, NULL);
  GtkFileChooser *chooser = choose_model (self, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save Model"),
                                          _ ("_Save"), on_save_chosen);

  gtk_file_chooser_set_current_name (chooser, name);
  tutti_chooser_set_suffix (chooser, MODEL_SUFFIX, is_listed_by_open);
}

static void
save_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_window_finish_typing (self);
  on_save_answered (self, g_action_get_name (G_ACTION (action)));
}

gboolean
tutti_window_ask_before_closing (TuttiWindow *self)
{
  gboolean saving = tutti_storage_get_saving (self->storage);

  if (!saving && !tutti_document_get_modified (self->document))
    return FALSE;

  self->close_when_saved = TRUE;
  if (saving || self->asking)
    return TRUE;

  g_autofree char *name = dup_name (self);
  g_autofree char *body = g_strdup_printf (
      _ ("“%s” has unsaved changes. They are lost for good if you discard them."), name);
  AdwMessageDialog *dialog = make_question (self, _ ("Save Changes?"), body);
  add_answer (dialog, "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
  add_answer (dialog, "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED);
  gtk_window_present (GTK_WINDOW (dialog));
  return TRUE;
}

static void
on_recovery_failed (TuttiWindow *self, const char *cause)
{
  /* Translators: %s is the cause, such as “No space left on device” */
  g_autofree char *text = g_strdup_printf (_ ("Save soon: no recovery copy is kept. %s"), cause);
  AdwToast *toast = tutti_make_toast (text);

  adw_toast_set_timeout (toast, 0);
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static void
on_active_changed (TuttiWindow *self)
{
  if (gtk_window_is_active (GTK_WINDOW (self)))
    tutti_storage_check_soon (self->storage);
}

void
tutti_window_init_files (TuttiWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", open_action },
    { "save", save_action },
    { "save-as", save_action },
    { "reload", reload_action },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  tutti_connect (self->storage, "recovery-failed", G_CALLBACK (on_recovery_failed), self);
  tutti_connect (gtk_recent_manager_get_default (), "changed", G_CALLBACK (list_recent_files),
                 self);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
  list_recent_files (self);
  for (const TuttiExample *example = tutti_examples; example->id != NULL; example++)
    append_item (self->examples_menu, _ (example->title), "app.open-example",
                 g_variant_new_string (example->id));
}
