/* The manual, shown from the program's own resources. */

#pragma once

#include <gtk/gtk.h>

/* Presents the application's one help window.
 * @parent: (nullable): the window that asks
 * @link: (nullable): “page.md” or “page.md#heading” of docs/; NULL for where the reader left off */
void tutti_help_show (GtkWindow *parent, const char *link);
