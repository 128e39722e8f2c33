/* Asks which imported automata become devices, targets or the environment.
 *
 * Signal: chosen (const GArray *choices), of TuttiImportChoice, just before the dialog closes.
 * Signal: reread (), likewise, when the person has changed the readings of the context. */

#pragma once

#include <adwaita.h>

#include "formats/import/import.h"

#define TUTTI_TYPE_IMPORT_DIALOG (tutti_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TuttiImportDialog, tutti_import_dialog, TUTTI, IMPORT_DIALOG, AdwWindow)

/* @model: what they would join
 * @paths: the files
 * @machines: (element-type TuttiMachine): the dialog keeps a reference
 * @context: (transfer full): what they were read in
 * @notices: the warnings of reading them
 * Returns: (transfer none): a dialog to present */
GtkWindow *tutti_import_dialog_new (GtkWindow *parent, const TuttiModel *model,
                                    const char *const *paths, GPtrArray *machines,
                                    TuttiImportContext *context, const GPtrArray *notices);

/* Returns: those that the person wants */
TuttiReadings tutti_import_dialog_get_readings (TuttiImportDialog *self);

/* Returns: (transfer none) (array zero-terminated=1): the files, to read again */
const char *const *tutti_import_dialog_get_paths (TuttiImportDialog *self);

/* Keeps the events of the plants in @merged, or warns of them, as the person has chosen. */
void tutti_import_dialog_settle_events (TuttiImportDialog *self, TuttiModel *merged,
                                        GPtrArray *notices);
