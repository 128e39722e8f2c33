#include "formats/import/expect.h"

static void
test_reading (void)
{
  g_autofree char *seed = read_seed ("press.fsm");

  expect_machines ("press", seed,
                   "press: >wide open*, shut | wide open close shut, wide open wait wide open, "
                   "shut lift wide open",
                   "Unobservable");
  expect_machines ("x.fsm", "2\na 0 1\neps b c o", "x: >a, b | a eps b",
                   "number of states as 2\n“b” has no block\nsilent moves");
}

static void
test_faults (void)
{
  expect_error ("x.fsm", "1\na 0 1\ngo a c o 0.5", TUTTI_ERROR_UNSUPPORTED, "probabilities");
  expect_error ("x.fsm", "1\na 0 2\ngo a c o", TUTTI_ERROR_INVALID, "last transition of “a”");
  expect_error ("x.fsm", "2\na 0 1\nb 0 0", TUTTI_ERROR_INVALID, "x.fsm:3: A transition needs");
  expect_error ("x.fsm", "2\na 0 0\na 0 0", TUTTI_ERROR_INVALID, "Duplicate state");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fsm/reading", test_reading);
  g_test_add_func ("/fsm/faults", test_faults);
  return g_test_run ();
}
