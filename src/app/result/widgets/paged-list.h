/* A titled list that makes rows one page at a time, so that thousands of items cost no more than
 * a few. It hides itself while it is empty.
 *
 * Properties: title, page-size, selectable.
 * Signals, each with the index of an item: selected, activated, pointed. The first and the last
 * give TUTTI_NONE when that ends. */

#pragma once

#include "app/result/widgets/row.h"

typedef TuttiRow *(*TuttiRowFunc) (gpointer data, guint index);

#define TUTTI_TYPE_PAGED_LIST (tutti_paged_list_get_type ())
G_DECLARE_FINAL_TYPE (TuttiPagedList, tutti_paged_list, TUTTI, PAGED_LIST, GtkBox)

/* Replaces the items, without a signal. If the list had the keyboard focus, it keeps it. */
void tutti_paged_list_fill (TuttiPagedList *self, guint n_items, TuttiRowFunc make_row,
                            gpointer data);

void tutti_paged_list_clear (TuttiPagedList *self);

/* Selects an item and scrolls to it. TUTTI_NONE selects nothing. */
void tutti_paged_list_select (TuttiPagedList *self, guint index);

/* Returns: FALSE if there is no row to take the keyboard focus */
gboolean tutti_paged_list_focus (TuttiPagedList *self);
