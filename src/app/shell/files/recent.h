/* The files that were opened or saved last: Tutti's share of the desktop's recent files. */

#pragma once

#include <gtk/gtk.h>

/* Hands the list that earlier versions kept in the settings over to the desktop. */
void tutti_recent_migrate (void);

/* Puts @path first. The default GtkRecentManager emits “changed” soon after. */
void tutti_recent_add (const char *path);

/* Returns: (transfer full): the paths of those that still exist, newest first */
GStrv tutti_recent_list (void);

/* Returns: (transfer full): the folder of @path as a person would write it, with “~” for home */
char *tutti_describe_folder (const char *path);
