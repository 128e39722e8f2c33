/* Numbers sequences of words from 0 in the order of their arrival, and stores each once. */

#pragma once

#include "base/vector.h"

typedef struct _TuttiInterner TuttiInterner;

/* Returns: (transfer full) */
TuttiInterner *tutti_interner_new (void);
void tutti_interner_free (TuttiInterner *interner);

/* @words: copied; they must not lie in the interner itself
 * Returns: the id of the sequence, which equals the old count if it is new */
guint32 tutti_interner_add (TuttiInterner *interner, const guint32 *words, gsize n_words);

/* Returns: the id of the sequence, or TUTTI_NONE */
guint32 tutti_interner_find (const TuttiInterner *interner, const guint32 *words, gsize n_words);

/* Returns: the words, valid until the next addition */
TuttiSpan tutti_interner_get (const TuttiInterner *interner, guint32 id);

guint32 tutti_interner_count (const TuttiInterner *interner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiInterner, tutti_interner_free)
