#include "model/check/names.h"

static void
assert_cleans (const char *text, const char *expected)
{
  g_autofree char *name = tutti_name_clean (text);

  g_assert_cmpstr (name, ==, expected);
}

static void
test_clean (void)
{
  g_autoptr (GString) decomposed = g_string_new (NULL);
  g_autoptr (GString) composed = g_string_new (NULL);

  assert_cleans ("light on", "light on");
  assert_cleans (" \t\n", "");
  assert_cleans ("\u00a0\ufeffcafe\u0301\u200b ", "café");

  for (guint i = 0; i < 2000; i++)
    {
      g_string_append (decomposed, "e\u0301\u1112\u1161\u11ab");
      g_string_append (composed, "é한");
    }
  assert_cleans (decomposed->str, composed->str);
}

static void
test_slips (void)
{
  static const char *const slips[][2] = {
    { "lightOn", "lighton" }, { "É", "é" },        { "music", "musik" }, { "music", "muisc" },
    { "stop", "stp" },        { "stop", "stop1" }, { "café", "cafe" },   { "of", "off" },
  };
  static const char *const others[][2] = {
    { "same", "same" }, { "lightOn", "lightOff" }, { "door1", "door2" }, { "r1_on", "r12_on" },
    { "a", "b" },       { "job12", "job21" },      { "play", "stop" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (slips); i++)
    g_assert_true (tutti_name_is_slip (slips[i][0], slips[i][1])
                   && tutti_name_is_slip (slips[i][1], slips[i][0]));
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (tutti_name_is_slip (others[i][0], others[i][1])
                    || tutti_name_is_slip (others[i][1], others[i][0]));
}

static void
test_nearest (void)
{
  static const char *const names[] = { "initial", "states", "state", "transitions" };

  g_assert_cmpstr (tutti_name_nearest ("STATE", names, 4), ==, "state");
  g_assert_cmpstr (tutti_name_nearest ("tarnsitons", names, 4), ==, "transitions");
  g_assert_cmpstr (tutti_name_nearest ("init", names, 4), ==, "initial");
  g_assert_null (tutti_name_nearest ("colour", names, 4));
  g_assert_null (tutti_name_nearest ("state", names, 0));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/names/clean", test_clean);
  g_test_add_func ("/names/slips", test_slips);
  g_test_add_func ("/names/nearest", test_nearest);
  return g_test_run ();
}
