#include "model/check/check.h"
#include "support/notices.h"
#include "support/sketch.h"

static void
assert_says (const char *sketch, const char *messages)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (GPtrArray) notices = tutti_model_check (model, 0);

  assert_notices (notices, messages);
}

static void
assert_leads_to (const GPtrArray *notices, guint index, TuttiPlace expected)
{
  TuttiPlace place = ((const TuttiNotice *) notices->pdata[index])->place;

  g_assert_cmpmem (&place, sizeof place, &expected, sizeof expected);
}

static void
test_house (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (GPtrArray) notices = tutti_model_check (model, 0);

  assert_notices (notices, "Nothing requests “unplug”");
}

static void
test_places (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device Radio: a music a, spare\n"
                                               "device Oven: a bake a\n"
                                               "target T: t music t, t musik u, u musik t");
  g_autoptr (GPtrArray) notices = tutti_model_check (model, 0);

  assert_notices (notices, "No device has the action “musik” of “T”. Did you mean “music”?\n"
                           "“spare” of “Radio” is unreachable\n"
                           "“Oven” is never used");
  assert_leads_to (notices, 0, TUTTI_PLACE_TRANSITION (tutti_model_target (model, 0)->id, 1));
  assert_leads_to (notices, 1, TUTTI_PLACE_STATE (tutti_model_behavior (model, 0)->id, 1));
  assert_leads_to (notices, 2, TUTTI_PLACE_MACHINE (tutti_model_behavior (model, 1)->id));
}

static void
test_kinds (void)
{
  assert_says ("device D: a go a", "no target");
  assert_says ("device D: a go a\ntarget T: t go t\nenvironment E: e Go e", "Did you mean “go”?");
  assert_says ("device D: a play a, a plan a\ntarget T: t play t, t plax t", "mean “plan”?");
  assert_says ("device D: a wake b, b go b\ntarget T: t go t",
               "in its initial state\nNothing requests “wake”");
  assert_says ("device D: a go! a\ntarget T*2: t go t\nenvironment E: e go[e] e",
               "“T” has copies\ncounts only in a target\nno effect in the environment");
  assert_says ("device D: a go[dusk] a, b\ntarget T: t go t", "names “dusk”\nunreachable");
}

static void
test_many_are_counted (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: a go a\ntarget T: t go t");
  TuttiMachine *target = tutti_model_edit_machine (model, tutti_model_target (model, 0)->id);

  for (guint i = 0; i < 100000; i++)
    {
      g_autofree char *name = g_strdup_printf ("n%u", i);
      tutti_machine_add_transition (target, tutti_machine_add_state (target, name), name, 0);
    }

  g_autoptr (GPtrArray) notices = tutti_model_check (model, 0);
  g_assert_cmpuint (notices->len, ==, 42);
  assert_contains (((const TuttiNotice *) notices->pdata[20])->message, "99980 more actions");
  assert_contains (((const TuttiNotice *) notices->pdata[41])->message, "99980 more states");
}

static void
test_declared_actions (void)
{
  assert_says ("action wake: chore\ndevice D: a wake b, b go b\ntarget T: t go t", "");
  assert_says (
      "action jam: event\naction dusk: event\naction cool: completion\n"
      "device D: a go a\ndevice F: a jam b, b cool a\ntarget T: t go t\nenvironment E: d dusk n",
      "");
  assert_says ("device D: a go a role=r\ntarget T: t go t", "only if the action is done together");
  assert_says ("action go: together\ndevice D: a go a role=r\ntarget T: t go t", "");
  assert_says ("action go: at_most=1 rate=1\ndevice D: a go a\ntarget T: t go t",
               "a bound\na rate");
  assert_says ("action Go: chore\ndevice D: a go a\ntarget T: t go t",
               "no machine has it. Did you mean “go”?");
  assert_says ("device D: a go a value=2\ntarget T: t go t cost=1", "a cost\na value");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/check/house", test_house);
  g_test_add_func ("/check/places", test_places);
  g_test_add_func ("/check/kinds", test_kinds);
  g_test_add_func ("/check/many-are-counted", test_many_are_counted);
  g_test_add_func ("/check/declared-actions", test_declared_actions);
  return g_test_run ();
}
