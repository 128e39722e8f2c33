#include "formats/import/expect.h"

static void
test_labels (void)
{
  g_autofree char *text = read_seed ("press.aut");

  expect_machines ("press.aut", text,
                   "press: >0, 1, 2 | 0 load(part, 1) 1, 1 press 2, 1 i 0, 2 say \"done\" 0",
                   "ordinary action “i”\nMerged 1 duplicate");
}

static void
test_header (void)
{
  expect_machines ("m.aut", "\r\n des( 1,1 ,\t3 )  \r\n\r\n(1,a,0)", "m: 0, >1, 2 | 1 a 0", "");
  expect_machines ("m.aut", "des (0,2,1)\n(0,a,1)\n", "m: >0, 1 | 0 a 1",
                   "transitions as 2, but it is 1\nstates as 1, but it is 2");
}

static void
test_faults (void)
{
  expect_error ("m.aut", "(0,a,1)", TUTTI_ERROR_INVALID, "m.aut:1:1: Expected the header");
  expect_error ("m.aut", "des (0,1,2)\n(0,a", TUTTI_ERROR_INVALID,
                "m.aut:2:1: Expected a transition");
  expect_error ("m.aut", "des (0,1,2)\n(0,a,-1)", TUTTI_ERROR_INVALID,
                "m.aut:2:6: Expected a whole number");
  expect_error ("m.aut", "des (0,0,99999999999999999999999)", TUTTI_ERROR_INVALID,
                "more states than the limit");
  expect_error ("m.aut", "des (0,1,2)\n(0,a,4294967296)", TUTTI_ERROR_INVALID,
                "more states than the limit");
  expect_error ("m.aut", "des (0,1,2)\n(0,a,0 1/2 1)", TUTTI_ERROR_UNSUPPORTED, "probabilities");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/aut/labels", test_labels);
  g_test_add_func ("/aut/header", test_header);
  g_test_add_func ("/aut/faults", test_faults);
  return g_test_run ();
}
