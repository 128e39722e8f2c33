/* Asks which imported automata become devices, targets or the environment.
 *
 * Signal: chosen (const GArray *choices), of TuttiImportChoice, just before the dialog closes. */

#pragma once

#include <adwaita.h>

#include "formats/import/import.h"

#define TUTTI_TYPE_IMPORT_DIALOG (tutti_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TuttiImportDialog, tutti_import_dialog, TUTTI, IMPORT_DIALOG, AdwWindow)

/* @model: what they would join
 * @machines: (element-type TuttiMachine): the dialog keeps a reference
 * @notices: the warnings of reading them
 * Returns: (transfer none): a dialog to present */
GtkWindow *tutti_import_dialog_new (GtkWindow *parent, const TuttiModel *model, GPtrArray *machines,
                                    const GPtrArray *notices);
