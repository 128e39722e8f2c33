/* What each row of the sidebar stands for, and how it looks. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/solve-scheduler.h"

typedef struct
{
  const char *title;
  const char *add_title;
  const char *add_action;
} TuttiSection;

/* A section's heading, or a machine, or past the end neither. */
typedef struct
{
  const TuttiSection *section;
  const TuttiMachine *machine;
  guint index; /* among the machines of its role */
} TuttiSidebarRow;

guint tutti_sidebar_count_rows (const TuttiModel *model);
TuttiSidebarRow tutti_sidebar_get_row (const TuttiModel *model, guint position);

/* Returns: a widget that can be filled as any row. @data is not used. */
GtkWidget *tutti_sidebar_make_row (gpointer data);
void tutti_sidebar_fill_row (GtkListItem *item, TuttiSidebarRow row,
                             TuttiSolveScheduler *scheduler);
