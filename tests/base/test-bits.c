#include "base/bits.h"

static gboolean
has_bit (const guint64 *row, guint32 bit)
{
  return (row[bit / 64] >> bit % 64 & 1) != 0;
}

static void
test_transposes (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gsize width = tutti_bits_width (300);
  g_autofree guint64 *strip = tutti_bits_new (TUTTI_STRIP, width);

  for (gsize i = 0; i < TUTTI_STRIP * width; i++)
    strip[i] = (guint64) g_rand_int (random) << 32 | g_rand_int (random);
  g_autofree guint64 *before = g_memdup2 (strip, TUTTI_STRIP * width * sizeof *strip);

  tutti_bits_transpose (strip, width);
  for (guint32 row = 0; row < TUTTI_STRIP; row++)
    for (guint32 column = 0; column < 300; column++)
      g_assert_cmpint (has_bit (&strip[tutti_bits_column (column, width)], row), ==,
                       has_bit (before + row * width, column));
}

static void
test_sets_ranges (void)
{
  for (guint32 first = 0; first <= 256; first += 32)
    for (guint32 end = first; end <= 256; end += end % 64 == 0 ? 1 : 31)
      {
        g_autofree guint64 *row = g_new0 (guint64, tutti_bits_width (256));
        tutti_bits_set_range (row, first, end);
        for (guint32 bit = 0; bit < 320; bit++)
          g_assert_cmpint (has_bit (row, bit), ==, bit >= first && bit < end);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bits/transposes", test_transposes);
  g_test_add_func ("/bits/sets-ranges", test_sets_ranges);
  return g_test_run ();
}
