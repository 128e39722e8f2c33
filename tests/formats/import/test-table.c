#include "formats/import/expect.h"

static void
test_spreadsheets (void)
{
  static const char *const tables[] = {
    "from,action,to\na,go,b\n",
    "From;Action;To\r\na;go;b",
    "sep=;\n\"To\";\"FROM\";\"Action\"\n\"b\";\"a\";\"go\"\n",
    "Our \"lamp, as built\n,,\n\nfrom\taction\tto\n\t\t\na\tgo\tb\n\n",
    ", from , action , to ,,\n, a , \"go\" , b ,,\n,,,,,\n",
    "Current state,Event,Next state\na,go,b\nCurrent state,Event,Next state\n",
    "| from | action | to |\n| --- | :-- | --- |\n| a | go | b |\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    expect_machines ("t.csv", tables[i], "t: >a, b | a go b", "starts in “a”");
}

static void
test_columns (void)
{
  g_autofree char *text = read_seed ("press.csv");

  expect_machines (
      "press.csv", text,
      "Press: >idle, loaded | idle load[day][night] loaded, loaded press; \"hard\" idle\n"
      "Crème: >007 | 007 fold! 007",
      "column “Note” is not used\nstarts in “idle”\nstarts in “007”");
}

static void
test_machines (void)
{
  expect_machines ("t.csv",
                   "machine,from,action,to\nA,s,x,s\nB,s,y,s\nA,s,z,s\nC\n,s,w,s\nTotal: 4",
                   "A: >s | s x s, s z s\nB: >s | s y s\nC: >s | s w s",
                   "Skipped the row “Total: 4”\n“A”\n“B”\n“C”");
}

static void
test_no_break_spaces (void)
{
  expect_machines ("t.csv", "from,action,to\nat rest,go,at\u00a0rest",
                   "t: >at rest | at rest go at rest", "starts in");
}

static void
test_faults (void)
{
  expect_error ("t.csv", "a,go,b\n", TUTTI_ERROR_INVALID, "t.csv: The table needs a header");
  expect_error ("t.csv", "title\nfrom,to\na,b\n", TUTTI_ERROR_INVALID,
                "t.csv:2:1: The header has no column “action”");
  expect_error ("t.csv", "from,action,to,To\n", TUTTI_ERROR_INVALID, "“To” twice");
  expect_error ("t.csv", "from,action,to\n", TUTTI_ERROR_INVALID, "no automaton");
  expect_error ("t.csv", "from,action,to\na,,b\n", TUTTI_ERROR_INVALID,
                "t.csv:2:1: This row has nothing in the column “action”");
  expect_error ("t.csv", "from,action,to\na,f(x,y),b\n", TUTTI_ERROR_INVALID,
                "more cells than the header");
  expect_error ("t.csv", "from,action,to\na;go;b\n", TUTTI_ERROR_INVALID, "single cell");
  expect_error ("t.csv", "from,action,to\na,\"go,b\n", TUTTI_ERROR_INVALID,
                "t.csv:2:3: This quote is never closed");
  expect_error ("t.csv", "from,action,to,essential\na,go,b,maybe\n", TUTTI_ERROR_INVALID,
                "not “maybe”");
  expect_error ("t.csv", "from,action,to,Probability\na,go,b,0.5\n", TUTTI_ERROR_UNSUPPORTED,
                "probabilities");
}

static void
test_other_titles (void)
{
  expect_machines ("t.csv", "Present State, Symbol, New_State\na,go,b", "t: >a, b | a go b",
                   "starts in");
  expect_machines ("t.csv", "Initial state,Event,Final state\na,go,b", "t: >a, b | a go b",
                   "starts in");
}

static void
test_marks (void)
{
  expect_machines ("t.csv", "from,action,to,Initial,Accepting\na,x,b,no,\nb,y,a,yes,x",
                   "t: a, >b* | a x b, b y a", "");
  expect_machines ("t.csv", "from,action,to,initial\nup,x,down,down", "t: up, >down | up x down",
                   "");
}

static void
test_doubtful_cells (void)
{
  expect_machines ("t.csv", "from,action,to\na,x,-\nb,y,#REF!", "t: >a, b",
                   "“-” names no state\n“#REF!” names no state\nstarts in");
  expect_machines ("t.csv", "from,action,to\nété,go,Été", "t: >été, Été | été go Été",
                   "letter case\nstarts in");
}

static void
test_several_tables (void)
{
  expect_machines ("t.csv", "Pump\nfrom,action,to\na,x,b\n\nTap,,\nto,action,from\nd,y,c",
                   "Pump: >a, b | a x b\nTap: >c, d | c y d", "--one-machine\n“Pump”\n“Tap”");
  expect_machines ("t.csv", "from,action,to\na,x,b\n,,\nfrom,action,to\nc,y,d",
                   "t: >a, b | a x b\nt: >c, d | c y d",
                   "--one-machine\nstarts in “a”\nstarts in “c”");
}

static void
test_grids (void)
{
  expect_machines ("t.csv", "Title,,\nState,x,next\n*b,,-\n-> a,{a,b},b",
                   "t: b*, >a | a x a, a x b, a next b", "");
  expect_machines ("t.csv", "| | δ | 0 |\n|--|--|--|\n| → | p | q |\n| * | q | ∅ |",
                   "t: >p, q* | p 0 q", "");
  expect_machines ("t.csv", "Event;>a;b\nx;b;a\ny;;b", "t: >a, b | a x b, b x a, b y b", "");
  expect_machines ("t.csv", ",x\n->a,\"{a,b}\"\n\"{a,b}\",a\nc,d",
                   "t: >a, {a,b}, c, d | a x {a,b}, {a,b} x a, c x d", "“d”, but does not list it");
  expect_error ("t.csv", "a,go,b\nb,stop,a\na,x,b", TUTTI_ERROR_INVALID, "needs a header");
}

static void
test_largest_grid (void)
{
  g_autoptr (GString) text = g_string_new ("State");

  for (guint i = 0; i < 2000; i++)
    g_string_append (text, i < 1000 ? ",x" : "\na");
  expect_error ("t.csv", text->str, TUTTI_ERROR_INVALID, "limit of 1000000");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/table/spreadsheets", test_spreadsheets);
  g_test_add_func ("/table/columns", test_columns);
  g_test_add_func ("/table/machines", test_machines);
  g_test_add_func ("/table/no-break-spaces", test_no_break_spaces);
  g_test_add_func ("/table/faults", test_faults);
  g_test_add_func ("/table/other-titles", test_other_titles);
  g_test_add_func ("/table/marks", test_marks);
  g_test_add_func ("/table/doubtful-cells", test_doubtful_cells);
  g_test_add_func ("/table/several-tables", test_several_tables);
  g_test_add_func ("/table/grids", test_grids);
  g_test_add_func ("/table/largest-grid", test_largest_grid);
  return g_test_run ();
}
