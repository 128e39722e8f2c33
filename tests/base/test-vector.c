#include "base/vector.h"

static void
test_makes_sets (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint32 n_ids = 0; n_ids < 300; n_ids++)
    {
      g_auto (TuttiIds) ids = { 0 };
      guint32 spread = n_ids % 2 == 0 ? 1 : G_MAXUINT32 / 200;
      gboolean present[200] = { FALSE };

      for (guint32 i = 0; i < n_ids; i++)
        {
          guint32 pick = g_rand_int (random) % G_N_ELEMENTS (present);
          present[pick] = TRUE;
          tutti_push (ids, pick * spread);
        }
      tutti_ids_make_set (&ids);

      g_auto (TuttiIds) expected = { 0 };
      for (guint32 pick = 0; pick < G_N_ELEMENTS (present); pick++)
        if (present[pick])
          tutti_push (expected, pick * spread);
      g_assert_cmpmem (ids.at, ids.len * sizeof (guint32), expected.at,
                       expected.len * sizeof (guint32));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/vector/makes-sets", test_makes_sets);
  return g_test_run ();
}
