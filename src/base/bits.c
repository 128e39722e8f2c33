#include "base/bits.h"

#include "base/memory.h"

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDEST_VECTORS __attribute__ ((target_clones ("avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

guint64 *
tutti_bits_new (gsize n_rows, gsize width)
{
  guint64 *words = g_new (guint64, n_rows * width + 1);

  tutti_memory_prefer_large_pages (words, n_rows * width * sizeof *words);
  return words;
}

void
tutti_bits_set_range (guint64 *row, guint32 first, guint32 end)
{
  for (guint32 word = first / 64; word < end / 64; word++)
    row[word] = G_MAXUINT64;
  row[end / 64] = ~(G_MAXUINT64 << end % 64);
  row[first / 64] &= G_MAXUINT64 << first % 64;
}

WIDEST_VECTORS void
tutti_bits_or (guint64 *row, const guint64 *const *others, gsize n_others, gsize width)
{
  for (gsize first = 0; first < n_others; first += 4)
    {
      const guint64 *a = others[first];
      const guint64 *b = others[MIN (first + 1, n_others - 1)];
      const guint64 *c = others[MIN (first + 2, n_others - 1)];
      const guint64 *d = others[MIN (first + 3, n_others - 1)];
      for (gsize i = 0; i < width; i += TUTTI_WORDS_PER_VECTOR)
        *(TuttiLanes *) &row[i] |= *(const TuttiLanes *) &a[i] | *(const TuttiLanes *) &b[i]
                                   | *(const TuttiLanes *) &c[i] | *(const TuttiLanes *) &d[i];
    }
}

WIDEST_VECTORS gboolean
tutti_bits_and (guint64 *row, const guint64 *other, gsize width)
{
  TuttiLanes cleared = { 0 };

  for (gsize i = 0; i < width; i += TUTTI_WORDS_PER_VECTOR)
    {
      TuttiLanes *lanes = (TuttiLanes *) &row[i];
      TuttiLanes mask = *(const TuttiLanes *) &other[i];
      cleared |= *lanes & ~mask;
      *lanes &= mask;
    }
  return (cleared[0] | cleared[1] | cleared[2] | cleared[3]) != 0;
}

static inline __attribute__ ((always_inline)) void
swap_corners (TuttiLanes *upper, TuttiLanes *lower, guint shift)
{
  guint64 mask = G_MAXUINT64 / ((G_GUINT64_CONSTANT (1) << shift) + 1);
  TuttiLanes difference = ((*upper >> shift) ^ *lower) & mask;

  *upper ^= difference << shift;
  *lower ^= difference;
}

/* Three of the six stages of a transposition, on eight rows, which fit in registers. */
static inline __attribute__ ((always_inline)) void
transpose_eight_rows (guint64 *first, gsize stride, guint shift)
{
  TuttiLanes rows[8];

#pragma GCC unroll 8
  for (guint i = 0; i < 8; i++)
    rows[i] = *(TuttiLanes *) &first[i * stride];

#pragma GCC unroll 3
  for (guint distance = 4; distance > 0; distance /= 2)
#pragma GCC unroll 8
    for (guint i = 0; i < 8; i++)
      if ((i & distance) == 0)
        swap_corners (&rows[i], &rows[i + distance], shift * distance);

#pragma GCC unroll 8
  for (guint i = 0; i < 8; i++)
    *(TuttiLanes *) &first[i * stride] = rows[i];
}

WIDEST_VECTORS void
tutti_bits_transpose (guint64 *strip, gsize width)
{
  for (gsize row = 0; row < 8; row++)
    for (gsize i = 0; i < width; i += TUTTI_WORDS_PER_VECTOR)
      transpose_eight_rows (&strip[row * width + i], 8 * width, 8);

  for (gsize row = 0; row < TUTTI_STRIP; row += 8)
    for (gsize i = 0; i < width; i += TUTTI_WORDS_PER_VECTOR)
      transpose_eight_rows (&strip[row * width + i], width, 1);
}
