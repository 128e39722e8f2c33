/* What the sidebar and the tables share: long lists whose rows are redrawn in place. */

#pragma once

#include "app/widget-helpers.h"

/* A list's items are only positions, so an edit never takes the focus from a row. */
typedef struct
{
  GtkWidget *(*make) (gpointer data);
  void (*fill) (GtkListItem *item, guint position, gpointer data);
} TuttiListRows;

/* Gives @view an empty model and rows that are made and filled by @rows. Tab passes it in one step.
 * Returns: (transfer none): the selection */
GtkSelectionModel *tutti_list_set_up (GtkListView *view, const TuttiListRows *rows,
                                      gboolean multiple, gpointer data);

/* Sets the number of rows, and fills again those that have widgets. */
void tutti_list_refresh (GtkListView *view, guint n_rows);

/* Returns: (transfer none) (nullable): the row's widget, if it has one now */
GtkWidget *tutti_list_find_row (GtkListView *view, guint position);

/* Returns: the position of the row that holds @widget, or GTK_INVALID_LIST_POSITION */
guint tutti_list_locate (GtkListView *view, GtkWidget *widget);

void tutti_list_scroll_to (GtkListView *view, guint position);

/* Gives the focus to that row or, failing that, to the list. */
gboolean tutti_list_focus (GtkListView *view, guint position);
