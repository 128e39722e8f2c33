#include "reduce/copies.h"

#include "base/interner.h"

#include <string.h>

/* The table holds all that a step depends on, so no field of a transition can be overlooked.
 * Equal behaviors list their transitions in one order, so that an index means the same in each. */
static void
write_shape (const TuttiDeviceTable *table, guint32 first, guint32 end, TuttiIds *words)
{
  words->len = 0;
  tutti_push (*words, tutti_model_behavior (tutti_problem_get_model (table->problem),
                                            table->locals.at[first].behavior)
                          ->transitions->len);
  for (guint32 local = first; local < end; local++)
    {
      const TuttiLocalState *row = &table->locals.at[local];
      const TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);

      tutti_ids_append (
          words, (TuttiSpan){ (guint32[]){ row->n_at_start, row->at_rest, row->n_moves }, 3 });
      for (guint32 i = 0; i < row->n_moves; i++)
        tutti_ids_append (words, (TuttiSpan){ (guint32[]){ moves[i].label, moves[i].to - first,
                                                           moves[i].reply, moves[i].transition },
                                              4 });
    }
}

static void
write_odds (const TuttiDeviceTable *table, const TuttiChances *chances, guint32 local,
            TuttiIds *words)
{
  for (guint32 first = 0; first < table->locals.at[local].n_moves;)
    {
      TuttiMember member = tutti_device_table_get_member (table, local, first);
      gsize size = member.n_moves * sizeof (TuttiOutcomeOdds);

      tutti_reserve (*words, size / sizeof *words->at);
      memcpy (words->at + words->len, tutti_chances_of_member (chances, &member), size);
      words->len += size / sizeof *words->at;
      first += member.n_moves;
    }
}

void
tutti_merge_equal_behaviors (TuttiDeviceTable *table, const TuttiChances *chances)
{
  g_autoptr (TuttiInterner) shapes = tutti_interner_new ();
  g_autofree guint32 *representatives = tutti_ids_new_none (table->locals.len);
  g_autofree guint32 *first_with_shape = tutti_ids_new_none (table->first_states.len);
  g_auto (TuttiIds) words = { 0 };

  for (gsize i = 0; i < table->first_states.len; i++)
    {
      guint32 first = table->first_states.at[i];
      guint32 end =
          i + 1 < table->first_states.len ? table->first_states.at[i + 1] : table->locals.len;

      write_shape (table, first, end, &words);
      for (guint32 local = first; chances != NULL && local < end; local++)
        write_odds (table, chances, local, &words);

      guint32 *original = &first_with_shape[tutti_interner_add (shapes, words.at, words.len)];
      *original = MIN (*original, first);
      for (guint32 local = first; local < end; local++)
        representatives[local] = *original + local - first;
    }
  if (tutti_interner_count (shapes) < table->first_states.len)
    tutti_device_table_merge (table, representatives);
}
