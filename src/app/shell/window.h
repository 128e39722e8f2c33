/* One window: the start page, or one document with its sidebar, board, tables and result pane. */

#pragma once

#include <adwaita.h>

#include "app/shell/files/storage.h"

#define TUTTI_TYPE_WINDOW (tutti_window_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWindow, tutti_window, TUTTI, WINDOW, AdwApplicationWindow)

/* Returns: (transfer none): a window on the start page, not yet shown */
TuttiWindow *tutti_window_new (GtkApplication *application);

/* Whether it is still on the start page. */
gboolean tutti_window_is_blank (TuttiWindow *self);

/* These two return (transfer none). */
TuttiDocument *tutti_window_get_document (TuttiWindow *self);
TuttiStorage *tutti_window_get_storage (TuttiWindow *self);

/* These three replace what the window shows, without asking. */
void tutti_window_start_new (TuttiWindow *self);
void tutti_window_open (TuttiWindow *self, const TuttiContents *contents);
void tutti_window_restore (TuttiWindow *self, TuttiRecoveryCopy *copy);

/* Reads the files, and asks what their automata should become, unless they are a whole problem. */
void tutti_window_open_foreign (TuttiWindow *self, const char *const *paths);

/* Stores its size and those of its panes, for the next window. */
void tutti_window_remember_layout (TuttiWindow *self);

/* @path: (nullable). Returns: (transfer full): what to call a document on screen */
char *tutti_name_document (const TuttiModel *model, const char *path);

/* Commits whatever is being typed, so that the document is what the window shows. */
void tutti_window_finish_typing (TuttiWindow *self);
