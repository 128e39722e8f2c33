#include "model/edit/edit.h"
#include "model/edit/library.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

static TuttiVerdict
judge (TuttiLibraryItem item, const char *target)
{
  g_autoptr (TuttiModel) model = sketch_model (target);

  tutti_library_add (model, item, "X", 2, NULL);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);
  return solution->verdict;
}

static void
test_devices_do_their_job (void)
{
  static const struct
  {
    TuttiLibraryItem item;
    const char *can, *cannot;
  } cases[] = {
    { TUTTI_LIBRARY_SWITCH, "target T: a on(X) b, b off(X) a", "target T: a on(X) a" },
    { TUTTI_LIBRARY_COUNTER, "target T: a count(X) b, b count(X) c, c reset(X) a",
      "target T: a count(X) b, b count(X) c, c count(X) d" },
    { TUTTI_LIBRARY_BUFFER, "target T: a put(X) b, b put(X) c, c take(X) b",
      "target T: a put(X) b, b put(X) c, c put(X) d" },
    { TUTTI_LIBRARY_MACHINE, "target T: a start(X) a", "target T: a clear(X) a" },
    { TUTTI_LIBRARY_BATTERY, "target T: a use(X) a", "target T: a charge(X) a" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_cmpint (judge (cases[i].item, cases[i].can), ==, TUTTI_VERDICT_EXACT);
      g_assert_cmpint (judge (cases[i].item, cases[i].cannot), !=, TUTTI_VERDICT_EXACT);
    }
}

/* The first keeps its actions when it is renamed, so its old name is not free for the second. */
static void
test_two_never_share_an_action (void)
{
  for (TuttiLibraryItem item = 0; item < TUTTI_N_LIBRARY_ITEMS; item++)
    {
      g_autoptr (TuttiModel) model = tutti_model_new ();

      tutti_edit_rename_machine (model, tutti_library_add (model, item, "X", 3, NULL), "Y", NULL);
      g_autoptr (GHashTable) of_one = tutti_model_collect_actions (model);
      guint second = tutti_library_add (model, item, "X", 3, NULL);
      g_autoptr (GHashTable) of_two = tutti_model_collect_actions (model);

      g_assert_cmpstr (tutti_model_lookup (model, second)->name, ==, "X 2");
      g_assert_cmpuint (g_hash_table_size (of_two), ==, 2 * g_hash_table_size (of_one));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/library/devices-do-their-job", test_devices_do_their_job);
  g_test_add_func ("/library/two-never-share-an-action", test_two_never_share_an_action);
  return g_test_run ();
}
