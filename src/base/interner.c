#include "base/interner.h"

#include "base/table.h"

#include <string.h>

struct _TuttiInterner
{
  TuttiTable ids; /* by hash; a sequence whose hash is taken moves on to the next number */
  TuttiIds words;
  TUTTI_VECTOR (gsize) starts; /* one more than there are sequences */
};

TuttiInterner *
tutti_interner_new (void)
{
  TuttiInterner *interner = g_new0 (TuttiInterner, 1);

  tutti_reserve (interner->words, 1);
  tutti_push (interner->starts, 0);
  return interner;
}

void
tutti_interner_free (TuttiInterner *interner)
{
  tutti_table_clear (&interner->ids);
  tutti_release (interner->words);
  tutti_release (interner->starts);
  g_free (interner);
}

static guint64
hash_words (const guint32 *words, gsize n_words)
{
  guint64 hash = tutti_hash_step (1, n_words << 32);

  for (gsize i = 0; i < n_words; i++)
    hash = tutti_hash_step (hash, words[i]);
  return hash;
}

static gboolean
holds (const TuttiInterner *interner, guint32 id, const guint32 *words, gsize n_words)
{
  TuttiSpan stored = tutti_interner_get (interner, id);

  return stored.len == n_words
         && (n_words == 0 || memcmp (stored.ids, words, n_words * sizeof *words) == 0);
}

guint32
tutti_interner_add (TuttiInterner *interner, const guint32 *words, gsize n_words)
{
  guint32 fresh = tutti_interner_count (interner);

  for (guint64 key = hash_words (words, n_words);; key++)
    {
      guint32 id = tutti_table_add (&interner->ids, key, fresh);
      if (id == fresh)
        break;
      if (holds (interner, id, words, n_words))
        return id;
    }

  tutti_ids_append (&interner->words, (TuttiSpan){ words, (guint32) n_words });
  tutti_push (interner->starts, interner->words.len);
  return fresh;
}

guint32
tutti_interner_find (const TuttiInterner *interner, const guint32 *words, gsize n_words)
{
  for (guint64 key = hash_words (words, n_words);; key++)
    {
      guint32 id = tutti_table_find (&interner->ids, key);
      if (id == TUTTI_NONE || holds (interner, id, words, n_words))
        return id;
    }
}

TuttiSpan
tutti_interner_get (const TuttiInterner *interner, guint32 id)
{
  const gsize *start = &interner->starts.at[id];

  return (TuttiSpan){ interner->words.at + start[0], (guint32) (start[1] - start[0]) };
}

guint32
tutti_interner_count (const TuttiInterner *interner)
{
  return (guint32) interner->starts.len - 1;
}
