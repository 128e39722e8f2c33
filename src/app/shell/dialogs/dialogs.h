/* The small dialogs that several commands share. All text is plain, never markup. */

#pragma once

#include <adwaita.h>

#include "model/notice.h"

void tutti_show_message (GtkWindow *parent, const char *heading, const char *body);

/* Returns: (transfer full): the messages of the first few @notices, a paragraph each */
char *tutti_describe_notices (const GPtrArray *notices);

/* Makes @name the title of @row, on one line. */
void tutti_set_row_name (AdwActionRow *row, const char *name);

void tutti_show_shortcuts (GtkWindow *parent);
void tutti_show_about (GtkWindow *parent);

/* Says why a file that has no path cannot be used. */
void tutti_refuse_remote_file (GtkWindow *parent);

/* @paths: empty if the person cancelled */
typedef void (*TuttiFilesChosen) (GtkWindow *parent, const char *const *paths);

/* Shows a chooser that @parent owns. Set it up before returning to the main loop.
 * Returns: (transfer none) */
GtkFileChooser *tutti_choose_files (GtkWindow *parent, GtkFileChooserAction action,
                                    const char *title, const char *accept_label,
                                    TuttiFilesChosen chosen);

/* @suffixes: without dots, up to a NULL; or NULL for all files */
void tutti_chooser_add_filter (GtkFileChooser *chooser, const char *name,
                               const char *const *suffixes);

typedef gboolean (*TuttiPathTest) (const char *path);

/* Adds @suffix, with its dot, to a new name, and asks if that makes it the name of another file.
 * @is_complete: (nullable): whether a name needs none; by default, if it has any suffix */
void tutti_chooser_set_suffix (GtkFileChooser *chooser, const char *suffix,
                               TuttiPathTest is_complete);

/* Starts in the folder of @path, if that is not NULL. */
void tutti_chooser_start_beside (GtkFileChooser *chooser, const char *path);
