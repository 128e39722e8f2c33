#include "model/solvable.h"
#include "support/sketch.h"

static void
assert_blocker (const char *sketch, const char *expected)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();

  tutti_model_find_blockers (model, 0, notices);
  g_assert_cmpstr (notices->len > 0 ? ((TuttiNotice *) notices->pdata[0])->message : NULL, ==,
                   expected);
}

static void
test_blockers (void)
{
  assert_blocker ("device D: a x a", "The model has no target");
  assert_blocker ("device D:\ntarget T: t", "“D” has no state");
  assert_blocker ("target T: t x[day] t\nenvironment E: night",
                  "The guard of “x” in “T” names “day”, which is not a state of the environment");
  assert_blocker ("target T: t\ntarget Unfinished:", NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/solvable/blockers", test_blockers);
  return g_test_run ();
}
