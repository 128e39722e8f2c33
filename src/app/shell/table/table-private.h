/* What the table's files share. */

#pragma once

#include "app/shell/table/row-form.h"
#include "app/shell/table/table.h"

struct _TuttiTable
{
  GtkBox parent_instance;

  GtkBox *heading;
  GtkWidget *delete_button;
  GtkListView *list;
  GtkLabel *hint;

  const TuttiListing *listing;
  TuttiDocument *document;
  GtkSelectionModel *selection;
  GtkWidget *titles;
  TuttiRowForm *new_row;

  TuttiMachine *machine; /* nullable: as it is shown */
  guint columns;         /* a bit for each that is shown */
  gboolean syncing;

  TuttiRowForm *editor; /* owned; inside the row that is being changed, if any */
  guint edited_row;
  guint leave_idle;
};

/* Commits @cells as one edit, or says why not.
 * @row: TUTTI_NONE adds one
 * @form: (nullable): where they were typed */
gboolean tutti_table_write_row (TuttiTable *self, guint row, GStrv cells, TuttiRowForm *form);

void tutti_table_make_editor (TuttiTable *self);
void tutti_table_edit_cell (TuttiTable *self, guint row, guint column);

/* Drops what was typed. */
void tutti_table_stop_editing (TuttiTable *self);
