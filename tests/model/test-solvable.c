#include "model/solvable.h"
#include "support/notices.h"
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

static void
assert_blocked (const char *sketch, const char *parts)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();

  tutti_model_find_blockers (model, 0, notices);
  assert_notices (notices, parts);
  for (guint i = 0; i < notices->len; i++)
    g_assert_cmpuint (((TuttiNotice *) notices->pdata[i])->place.transition, !=, TUTTI_NONE);
}

static void
test_kinds (void)
{
  assert_blocked ("action x: event\ntarget T: t x t, t x u", "has replies");
  assert_blocked ("action x: completion\ntarget T: t x t", "has replies");
  assert_blocked ("action x: chore\ntarget T: t x t", "");
  assert_blocked ("action x: chore\ntarget T: t\nenvironment E: e x e", "only a device");
  assert_blocked ("action x: completion\ntarget T: t\nenvironment E: e x e", "only a device");
  assert_blocked ("action x: event\ndevice D: a x a\ntarget T: t\nenvironment E: e x e",
                  "Both “D” and “E”");
  assert_blocked ("action x: event at_most=0\ntarget T: t\nenvironment E: e x e", "has a bound");
  assert_blocked ("action x: event\ntarget T: t\nenvironment E: e x[nowhere] e", "");
}

static void
test_replies (void)
{
  assert_blocked (
      "action x: together\ndevice A: a x a reply=y\ndevice B: b x b reply=n\ntarget T: t",
      "Both “A” and “B” reply");
  assert_blocked (
      "action x: together\ndevice A: a x a reply=y\ndevice B: b x b reply=n role=A\ntarget T: t",
      "");
  assert_blocked ("device A: a x a reply=y\ndevice B: b x b reply=n\ntarget T: t", "");
  assert_blocked ("target T: t x t reply=y, t x u reply=y", "twice");
  assert_blocked ("target T: t x t reply=y, t x u reply=y option=2, t x t, t x u", "");
  assert_blocked ("target T: t x[d] t reply=y, t x[n|n] u reply=y\nenvironment E: d, n", "");
  assert_blocked ("target T: t x[d] t reply=y, t x u reply=y\nenvironment E: d, n", "twice");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/solvable/blockers", test_blockers);
  g_test_add_func ("/solvable/kinds", test_kinds);
  g_test_add_func ("/solvable/replies", test_replies);
  return g_test_run ();
}
