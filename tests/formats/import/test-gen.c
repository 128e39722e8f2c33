#include "formats/import/expect.h"

static void
test_three_forms (void)
{
  g_autofree char *text = read_seed ("press.gen");

  expect_machines ("press.gen", text,
                   "Press & co: >idle*, loaded, 5*, 6*, 7, 9 | idle load loaded, loaded press 5\n"
                   "short: 1, >2 | 1 a 2, 2 tau 1\n"
                   "xml: >a, 2, 3 | a go 3",
                   "<Colors>\nordinary action “tau”");
}

static void
test_names_and_indices (void)
{
  expect_machines ("g.gen",
                   "<Generator><States>\"2\" \"1\"</States><T>1 a \"1\"</T><I>1</I></Generator>",
                   "g: >2, 1 | 2 a 1", "");
  expect_machines ("g.gen", "<Generator><States>3</States><T>1 a 3</T><I>1</I></Generator>",
                   "g: 3, >1, 2 | 1 a 3", "");
}

static void
test_faults (void)
{
  g_autoptr (GString) deep = g_string_new ("<Generator>");

  expect_error ("g.gen", "<Generator><States>a</States>\n<T>a go b</T>", TUTTI_ERROR_INVALID,
                "g.gen:2:9: Unknown state “b”");
  expect_error ("g.gen", "<Generator><T>a go</T>", TUTTI_ERROR_INVALID, "Expected a state");
  expect_error ("g.gen", "<Generator><T>a go b", TUTTI_ERROR_INVALID, "Expected </T>");
  expect_error ("g.gen", "<Generator>\"name", TUTTI_ERROR_INVALID,
                "g.gen:1:12: This quote is never closed");
  expect_error ("g.gen", "<Generator><S><Consecutive>1 4000000000</Consecutive>",
                TUTTI_ERROR_INVALID, "more states than the limit");
  expect_error ("g.gen", "<Generator><T>a go a <Timing><Guard>c GE 2</Guard>",
                TUTTI_ERROR_UNSUPPORTED, "clocks");
  expect_error ("g.gen", "<Generator><T/><RabinAcceptance><R/>", TUTTI_ERROR_UNSUPPORTED, "Rabin");

  for (guint i = 0; i < 100000; i++)
    g_string_append (deep, "<a>");
  expect_error ("g.gen", deep->str, TUTTI_ERROR_INVALID, "nesting");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gen/three-forms", test_three_forms);
  g_test_add_func ("/gen/names-and-indices", test_names_and_indices);
  g_test_add_func ("/gen/faults", test_faults);
  return g_test_run ();
}
