/* The files that were opened or saved last. */

#pragma once

#include <gio/gio.h>

#define TUTTI_RECENT_CHANGED "changed::recent-files"

/* Puts @path first. The settings then emit TUTTI_RECENT_CHANGED. */
void tutti_recent_add (const char *path);

/* Returns: (transfer full): the paths of those that still exist, newest first */
GStrv tutti_recent_list (void);

/* Returns: (transfer full): the folder of @path as a person would write it, with “~” for home */
char *tutti_describe_folder (const char *path);
