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
                   "m: >a | a f(x, y) a, a g a, a h/o a, a <\\ a", "");
  expect_machines (
      "m.dot",
      "digraph { \"\" -> a; a -> a [label=<<b>x</b> &amp; y<BR/>z>]; a -> a [label=\",\"] }",
      "m: >a | a x & y a, a z a, a , a", "");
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
  return g_test_run ();
}
