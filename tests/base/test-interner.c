#include "base/interner.h"

static void
test_numbers_each_sequence_once (void)
{
  g_autoptr (TuttiInterner) interner = tutti_interner_new ();

  g_assert_cmpuint (tutti_interner_add (interner, NULL, 0), ==, 0);
  for (int pass = 0; pass < 2; pass++)
    for (guint32 i = 1; i < 20000; i++)
      g_assert_cmpuint (tutti_interner_add (interner, (guint32[]){ i / 3, 0, 0 }, 1 + i % 3), ==,
                        i);

  g_assert_cmpuint (tutti_interner_count (interner), ==, 20000);
  g_assert_cmpuint (tutti_interner_get (interner, 302).len, ==, 3);
  g_assert_cmpuint (tutti_interner_get (interner, 302).ids[0], ==, 100);
  g_assert_cmpuint (tutti_interner_find (interner, (guint32[]){ 100, 0 }, 2), ==, 301);
  g_assert_cmpuint (tutti_interner_find (interner, (guint32[]){ 100, 1 }, 2), ==, TUTTI_NONE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interner/numbers-each-sequence-once", test_numbers_each_sequence_once);
  return g_test_run ();
}
