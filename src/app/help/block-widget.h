/* The widgets that show one block of a page of the manual. */

#pragma once

#include <gtk/gtk.h>

#include "app/help/markdown.h"

/* A link to the manual activates “help.follow” with its address; others open in the browser.
 * Returns: (transfer floating) */
GtkWidget *tutti_block_widget_new (const TuttiBlock *block);
