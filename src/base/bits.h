/* Bit matrices, worked on in strips of 64 rows. */

#pragma once

#include <glib.h>

#define TUTTI_STRIP 64

/* Processors with narrower vectors take one in two halves. */
typedef guint64 TuttiLanes __attribute__ ((vector_size (32), aligned (8), may_alias));

#define TUTTI_WORDS_PER_VECTOR (sizeof (TuttiLanes) / sizeof (guint64))

/* Returns: the words in a row of @n_bits; always whole vectors */
static inline gsize
tutti_bits_width (gsize n_bits)
{
  return (n_bits / (8 * sizeof (TuttiLanes)) + 1) * TUTTI_WORDS_PER_VECTOR;
}

/* Returns: where a transposed strip keeps the word that is column @column */
static inline guint32
tutti_bits_column (guint32 column, gsize width)
{
  return (guint32) (column % TUTTI_STRIP * width + column / TUTTI_STRIP);
}

/* Returns: (transfer full): rows to fill in; clearing many at once would delay a cancel */
guint64 *tutti_bits_new (gsize n_rows, gsize width);

/* Sets the bits of an empty row from @first up to, but not including, @end. */
void tutti_bits_set_range (guint64 *row, guint32 first, guint32 end);

/* ORs @n_others rows into @row. Reading several at once hides the wait for memory. */
void tutti_bits_or (guint64 *row, const guint64 *const *others, gsize n_others, gsize width);

/* Returns: whether @row changed */
gboolean tutti_bits_and (guint64 *row, const guint64 *other, gsize width);

/* Mirrors each 64 × 64 square of a strip, so that each column becomes one word, and back. */
void tutti_bits_transpose (guint64 *strip, gsize width);
