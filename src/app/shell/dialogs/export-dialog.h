/* Picks a view and a format, shows what that looks like, and writes the file.
 *
 * Signal: exported (const char *path), just before the dialog closes. */

#pragma once

#include <adwaita.h>

#include "export/export.h"

#define TUTTI_TYPE_EXPORT_DIALOG (tutti_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TuttiExportDialog, tutti_export_dialog, TUTTI, EXPORT_DIALOG, AdwWindow)

/* @subject: its model, target and solution are kept
 * @stem: starts the file name that is proposed
 * @beside: (nullable): a file in the folder that is proposed
 * Returns: (transfer none): a dialog to present */
GtkWindow *tutti_export_dialog_new (GtkWindow *parent, const TuttiExport *subject, const char *stem,
                                    const char *beside);
