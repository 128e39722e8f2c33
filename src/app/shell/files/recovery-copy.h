/* Unsaved work, kept aside in case the program ends without warning.
 *
 * A recovery copy is a folder that its process holds a lock in. The system releases the lock
 * however the process ends, so a recovery copy that can be locked is one that no running Tutti is
 * working on. */

#pragma once

#include "app/shell/files/contents.h"

typedef struct _TuttiRecoveryCopy TuttiRecoveryCopy;

/* Returns: (transfer full): a recovery copy that has no files yet */
TuttiRecoveryCopy *tutti_recovery_copy_new (void);

/* Locks the recovery copies that ended processes left behind.
 * Returns: (transfer full) (element-type TuttiRecoveryCopy): oldest first */
GPtrArray *tutti_recovery_copy_claim_abandoned (void);

/* Dropping the last reference releases the lock, and leaves the files. */
TuttiRecoveryCopy *tutti_recovery_copy_ref (TuttiRecoveryCopy *self);
void tutti_recovery_copy_unref (TuttiRecoveryCopy *self);

/* Returns: (transfer none) (nullable): the model, and its own file, of a recovery copy that was
 * claimed; NULL if it is damaged */
const TuttiContents *tutti_recovery_copy_get_contents (TuttiRecoveryCopy *self);

/* Returns: (transfer none) (nullable): the path of a damaged copy, and why it cannot be read */
const char *tutti_recovery_copy_get_damage (TuttiRecoveryCopy *self);

/* Returns: (transfer full): when a recovery copy that was claimed had last been written */
GDateTime *tutti_recovery_copy_dup_time (TuttiRecoveryCopy *self);

/* These two keep @contents, whose notices are not looked at. Whatever order they run in, the last
 * call of these or of tutti_recovery_copy_remove() decides what stays. */
gboolean tutti_recovery_copy_write (TuttiRecoveryCopy *self, const TuttiContents *contents,
                                    GError **error);
void tutti_recovery_copy_write_async (TuttiRecoveryCopy *self, const TuttiContents *contents,
                                      GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer data);
gboolean tutti_recovery_copy_write_finish (GAsyncResult *result, GError **error);

/* Deletes the files. The recovery copy can be written again. */
void tutti_recovery_copy_remove (TuttiRecoveryCopy *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRecoveryCopy, tutti_recovery_copy_unref)
