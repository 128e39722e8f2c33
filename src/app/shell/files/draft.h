/* Unsaved work, kept aside in case the program ends without warning.
 *
 * A draft is a folder that its process holds a lock in. The system lifts the lock however the
 * process ends, so a draft that can be locked is one that no running Tutti is working on. */

#pragma once

#include "app/shell/files/contents.h"

typedef struct _TuttiDraft TuttiDraft;

/* Returns: (transfer full): a draft that has no files yet */
TuttiDraft *tutti_draft_new (void);

/* Locks the drafts that ended processes left behind.
 * Returns: (transfer full) (element-type TuttiDraft): oldest first */
GPtrArray *tutti_draft_claim_abandoned (void);

/* Dropping the last reference lifts the lock, and leaves the files. */
TuttiDraft *tutti_draft_ref (TuttiDraft *self);
void tutti_draft_unref (TuttiDraft *self);

/* Returns: (transfer none): the model, and its own file, of a draft that was claimed */
const TuttiContents *tutti_draft_get_contents (TuttiDraft *self);

/* Returns: (transfer full): when a draft that was claimed had last been written */
GDateTime *tutti_draft_dup_time (TuttiDraft *self);

/* These two keep @contents, whose notices are not looked at. Whatever order they run in, the last
 * call of these or of tutti_draft_remove() decides what stays. */
gboolean tutti_draft_write (TuttiDraft *self, const TuttiContents *contents, GError **error);
void tutti_draft_write_async (TuttiDraft *self, const TuttiContents *contents,
                              GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer data);
gboolean tutti_draft_write_finish (GAsyncResult *result, GError **error);

/* Deletes the files. The draft can be written again. */
void tutti_draft_remove (TuttiDraft *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiDraft, tutti_draft_unref)
