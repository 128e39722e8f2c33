#include "formats/import/expect.h"

static void
test_start_markers (void)
{
  static const char *const markers[] = {
    "m [shape=point]; m -> b",
    "m [style=invis]; m -> b [label=start]",
    "m [shape=none, label=\"\"]; m -> b",
    "start [shape=plaintext]; start -> b",
    "__start0 -> b",
    "\u00a0__start0\u00a0->\u00a0b\u00a0",
    "\"\" -> b",
  };

  for (guint i = 0; i < G_N_ELEMENTS (markers); i++)
    {
      g_autofree char *text = g_strdup_printf ("digraph M { a -> b [label=x]; %s }", markers[i]);
      expect_machines ("m.dot", text, "M: a, >b | a x b", "");
    }
  expect_machines ("m.dot", "digraph { node [shape=none]; start -> a [label=x] }",
                   "m: >start, a | start x a", "no initial state");
  expect_machines ("m.dot", "digraph { {node [shape=point] p q} p -> a; q -> b }", "m: >a, b",
                   "several initial states");
}

static void
test_labels (void)
{
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"f(x, y), g\\nh/o\\l&lt;\\\\\"] }",
                   "m: >a | a f(x, y) a, a g a, a h/o a, a <\\ a", "--whole-labels");
  expect_machines (
      "m.dot",
      "digraph { \"\" -> a; a -> a [label=<<b>x</b> &amp; y<BR/>z>]; a -> a [label=\",\"] }",
      "m: >a | a x & y a, a z a, a , a", "--whole-labels");
  expect_machines (
      "m.dot", "digraph { \"\" -> a; a -> b; b -> a [style=invis]; a -> b [xlabel=r, dir=back] }",
      "m: >a, b | a tau b, b r a", "ordinary action “tau”");
}

static void
test_finals_and_positions (void)
{
  expect_machines ("m.dot",
                   "digraph { \"\" -> a; a [pos=\"30,200\", shape=doublecircle];"
                   " b [pos=\"90.5,50\", peripheries=2]; c; end [shape=point]; c -> end }",
                   "m: >a* @30,0, b* @90.5,150, c*", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a [pos=\"0,0!\"]; b [pos=\"2,1!\"] }",
                   "m: >a @0,72, b @144,0", "");
}

static void
test_several_machines (void)
{
  expect_machines ("m.dot", "digraph A { \"\" -> a } /* } */ digraph B { \"\" -> b };\n",
                   "A: >a\nB: >b", "");
  expect_machines (
      "m.dot",
      "digraph { subgraph cluster_Z { z -> z [label=x] } subgraph cluster_0 { label=Y; y }"
      " \"\" -> {y z} }",
      "Z: >z | z x z\nY: >y", "");
  expect_machines (
      "m.dot",
      "digraph { subgraph cluster_a { a } subgraph cluster_b { b } \"\" -> a; a -> b [label=x] }",
      "m: >a, b | a x b", "");
}

static void
test_edited_export (void)
{
  g_autofree char *text = read_seed ("exported.dot");

  expect_machines ("m.dot", text,
                   "Lamp\\: >off* @1,2, on, dim | off 100%[day][a,b]! on, on fade dim, dim cut off",
                   "");
}

static void
test_long_name (void)
{
  g_autofree char *name = g_strnfill (40000, 'n');
  g_autofree char *text = g_strdup_printf ("digraph { \"\" -> \"%s\" }", name);
  g_autofree char *expected = g_strconcat ("m: >", name, NULL);

  expect_machines ("m.dot", text, expected, "");
}

static void
test_faults_leave_no_trace (void)
{
  static const char *const faults[][2] = {
    { "digraph {\n a -> -> b\n c }", "m.dot:2: This is not valid DOT, near “->”" },
    { "digraph {}\ndigraph {\n ] }", "m.dot:3: This is not valid DOT" },
    { "digraph { a -> b", "cut off" },
    { "digraph { a -> \"b }", "m.dot:1:16: This quote is never closed" },
    { "digraph { a [label=<<b> }", "never closed" },
    { "digraph { /* a }", "This comment is never closed" },
    { "digraph { 1st -> 2nd }", "“1st” starts with a digit" },
    { "digraph { a } rubbish", "not valid DOT" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      expect_error ("m.dot", faults[i][0], TUTTI_ERROR_INVALID, faults[i][1]);
      expect_machines ("m.dot", "digraph { \"\" -> a }", "m: >a", "");
    }
}

static void
test_refusals (void)
{
  g_autofree char *deep = g_strnfill (100000, '{');
  g_autoptr (GString) group = g_string_new (NULL);

  expect_error ("m.dot", "graph { a -- b }", TUTTI_ERROR_UNSUPPORTED, "undirected");
  expect_error ("m.dot", "digraph { a -> b [label=\"x:0.5\"]; a -> a [label=\"x:0.5\"] }",
                TUTTI_ERROR_UNSUPPORTED, "probabilities");
  expect_error ("m.dot", deep, TUTTI_ERROR_INVALID, "nesting");

  for (guint i = 0; i < 5000; i++)
    g_string_append_printf (group, " n%u", i);
  g_autofree char *complete = g_strdup_printf ("digraph { {%s} -> {%s} }", group->str, group->str);
  expect_error ("m.dot", complete, TUTTI_ERROR_INVALID, "edges between groups");

  g_strdelimit (group->str + 1, " ", ',');
  g_autofree char *lists = g_strdup_printf ("digraph { %s -> %s }", group->str, group->str);
  expect_error ("m.dot", lists, TUTTI_ERROR_INVALID, "edges between groups");

  g_autofree char *label = g_strnfill (50000, 'x');
  g_autofree char *star =
      g_strdup_printf ("digraph { edge [label=%s]; a -> %s }", label, group->str);
  expect_error ("m.dot", star, TUTTI_ERROR_INVALID, "defaults written out");
}

static void
test_separators (void)
{
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"door\\nshut\"] }",
                   "m: >a | a door a, a shut a", "--whole-labels");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"ok | quit [x | y]\"] }",
                   "m: >a | a ok a, a quit [x | y] a", "--whole-labels");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"p || q\"] }",
                   "m: >a | a p || q a", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"|\"] }", "m: >a | a | a", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"!p | q\"] }",
                   "m: >a | a !p | q a", "part of a formula");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"ring\\l/ beep\\l\"] }",
                   "m: >a | a ring / beep a", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"&beta;&rarr;&unknown;\"] }",
                   "m: >a | a β→&unknown; a", "");
}

static void
test_outputs (void)
{
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"syn/ack,data\"] }",
                   "m: >a | a syn/ack,data a", "--split-labels");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"0/x, 1/y\"] }",
                   "m: >a | a 0/x a, a 1/y a", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"0, 1 / x\"] }",
                   "m: >a | a 0 / x a, a 1 / x a", "--split-labels");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=\"+, /, -\"] }",
                   "m: >a | a + a, a / a, a - a", "");
  expect_machines ("m.dot", "digraph { \"\" -> a; a -> a [label=<up | down<br/>beep>] }",
                   "m: >a | a up/beep a, a down/beep a", "read as an output");
}

static void
test_mona (void)
{
  expect_machines ("m.dot", "digraph MONA_DFA { \"\" -> 0; 0 -> 0 [label=\"0 1\\nX,1\"] }",
                   "MONA_DFA: >0 | 0 0X 0, 0 11 0", "either bit");
  expect_error ("m.dot", "digraph MONA_DFA { 0 -> 0 [label=\"0 1\\n1\"] }", TUTTI_ERROR_INVALID,
                "columns");
}

static void
test_drawn_markers (void)
{
  expect_machines ("m.dot",
                   "digraph { i [style=filled, color=black, width=.2, label=\"\"]; b; i "
                   "-> a [label=\" \"] }",
                   "m: b, >a", "");
  expect_machines ("m.dot", "digraph { i [shape=point]; b; i -> a [label=\"n = 0\"] }", "m: b, >a",
                   "“n = 0” of the start arrow");
  expect_machines ("m.dot", "digraph { node [shape=plain]; a -> b; b -> c [label=x] }",
                   "m: >a, b, c | a tau b, b x c", "no initial state\nsilent");
  expect_machines ("m.dot", "digraph { node [shape=plain]; b -> b [label=x]; start -> a }",
                   "m: b, >a | b x b", "");
  expect_machines ("m.dot",
                   "digraph { b [label=\"b\\l\"]; a [peripheries=2, "
                   "fillcolor=darksalmon] }",
                   "m: b, >a", "");
}

static void
test_choices_with_odds (void)
{
  expect_error ("m.dot",
                "digraph { p [shape=point]; 0 -> p [label=\"0:go\"]; p -> 1 "
                "[label=\"1.0\"] }",
                TUTTI_ERROR_UNSUPPORTED, "probabilities");
}

static void
test_names (void)
{
  expect_machines ("m.dot", "digraph { \"\" -> \"%a\"; \"%a\" -> \"%1\" [label=\"%x\"] }",
                   "m: >%a, %1 | %a %x %1", "");
  expect_machines ("m.dot",
                   "digraph { subgraph Pump { cluster=true; a } subgraph CLUSTER_Tap "
                   "{ b } \"\" -> {a b} }",
                   "Pump: >a\nTap: >b", "");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dot/start-markers", test_start_markers);
  g_test_add_func ("/dot/labels", test_labels);
  g_test_add_func ("/dot/finals-and-positions", test_finals_and_positions);
  g_test_add_func ("/dot/several-machines", test_several_machines);
  g_test_add_func ("/dot/edited-export", test_edited_export);
  g_test_add_func ("/dot/long-name", test_long_name);
  g_test_add_func ("/dot/faults-leave-no-trace", test_faults_leave_no_trace);
  g_test_add_func ("/dot/refusals", test_refusals);
  g_test_add_func ("/dot/separators", test_separators);
  g_test_add_func ("/dot/outputs", test_outputs);
  g_test_add_func ("/dot/mona", test_mona);
  g_test_add_func ("/dot/drawn-markers", test_drawn_markers);
  g_test_add_func ("/dot/choices-with-odds", test_choices_with_odds);
  g_test_add_func ("/dot/names", test_names);
  return g_test_run ();
}
