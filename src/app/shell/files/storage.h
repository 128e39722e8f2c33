/* Keeps a document safe: saves it to its file, watches that file, and writes a recovery copy soon
 * after each change. It needs no display.
 *
 * Signals:
 *   changed (): the path, or whether the file has changed on disk
 *   recovery-failed (const char *cause): unsaved work is not being kept aside */

#pragma once

#include "app/document/document.h"
#include "app/shell/files/recovery-copy.h"

#define TUTTI_TYPE_STORAGE (tutti_storage_get_type ())
G_DECLARE_FINAL_TYPE (TuttiStorage, tutti_storage, TUTTI, STORAGE, GObject)

/* Dropping the last reference leaves the recovery copy, as a crash would.
 * Returns: (transfer full) */
TuttiStorage *tutti_storage_new (TuttiDocument *document);

/* Returns: (transfer none) (nullable): the document's file */
const char *tutti_storage_get_path (TuttiStorage *self);

/* Whether another program has changed the file since it was last read or written here. */
gboolean tutti_storage_get_stale (TuttiStorage *self);

/* Looks at the file again. Not every file system tells of changes: the document portal does not. */
void tutti_storage_check_soon (TuttiStorage *self);

gboolean tutti_storage_get_saving (TuttiStorage *self);

/* Starts the document afresh on @contents. */
void tutti_storage_open (TuttiStorage *self, const TuttiContents *contents);

/* Takes the file's new @contents as a step that can be undone. */
void tutti_storage_reload (TuttiStorage *self, const TuttiContents *contents);

/* Starts the document afresh, and unsaved, on a @copy that was claimed, and goes on using it. */
void tutti_storage_restore (TuttiStorage *self, TuttiRecoveryCopy *copy);

/* Saves the model as it is now. Saves run in the order in which they were asked for.
 * @path: becomes the document's file, replacing whatever is there. NULL saves to the present file,
 *   and fails with G_IO_ERROR_WRONG_ETAG if that has changed on disk. */
void tutti_storage_save_async (TuttiStorage *self, const char *path, GAsyncReadyCallback callback,
                               gpointer data);
gboolean tutti_storage_save_finish (TuttiStorage *self, GAsyncResult *result, GError **error);

/* Writes the recovery copy now, if there is unsaved work. */
void tutti_storage_flush (TuttiStorage *self);

/* Deletes the recovery copy and stops following the document, whose changes are given up. */
void tutti_storage_close (TuttiStorage *self);
