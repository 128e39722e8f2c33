/* What the table's files share. */

#pragma once

#include "app/shell/table/row-form.h"
#include "app/shell/table/table.h"

struct _TuttiMachineTable
{
  GtkBox parent_instance;

  GtkBox *heading;
  GtkWidget *delete_button;
  GtkListView *list;
  GtkLabel *hint;

  const TuttiListing *listing;
  TuttiContext *context;
  TuttiDocument *document; /* the context's */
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
gboolean tutti_machine_table_write_row (TuttiMachineTable *self, guint row, GStrv cells,
                                        TuttiRowForm *form);

void tutti_machine_table_make_editor (TuttiMachineTable *self);
void tutti_machine_table_edit_cell (TuttiMachineTable *self, guint row, guint column);

/* Drops what was typed. */
void tutti_machine_table_stop_editing (TuttiMachineTable *self);
