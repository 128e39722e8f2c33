/* The application: its windows, its command line and the commands that need no document. */

#pragma once

#include "app/shell/window.h"

#define TUTTI_TYPE_APPLICATION (tutti_application_get_type ())
G_DECLARE_FINAL_TYPE (TuttiApplication, tutti_application, TUTTI, APPLICATION, AdwApplication)

/* Returns: (transfer full) */
TuttiApplication *tutti_application_new (void);

/* Opens each model in a window of its own, or presents the window that has it. Files of other
 * tools are imported together.
 * @asker: (nullable): the window to import into */
void tutti_application_open_paths (TuttiApplication *self, const char *const *paths,
                                   TuttiWindow *asker);
void tutti_application_open_files (TuttiApplication *self, GFile *const *files, guint n_files,
                                   TuttiWindow *asker);

/* @path: (nullable): a file that is about to be shown
 * Returns: (transfer none): a window, presented, that can be filled without losing anything */
TuttiWindow *tutti_application_find_room (TuttiApplication *self, const char *path);
