/* One listing of the document's current machine: a row to type in, above the rows that exist. It
 * shares its selection with the board. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"
#include "app/shell/table/listing.h"

#define TUTTI_TYPE_MACHINE_TABLE (tutti_machine_table_get_type ())
G_DECLARE_FINAL_TYPE (TuttiMachineTable, tutti_machine_table, TUTTI, MACHINE_TABLE, GtkBox)

/* Call it once. The table keeps a reference on @document. */
void tutti_machine_table_bind (TuttiMachineTable *self, const TuttiListing *listing,
                               TuttiContext *context);

/* Gives the focus to the first field of the new row. */
void tutti_machine_table_start_typing (TuttiMachineTable *self);

/* Keeps what was typed in a row that is being changed, and goes on editing if that is refused. */
void tutti_machine_table_finish_editing (TuttiMachineTable *self);
