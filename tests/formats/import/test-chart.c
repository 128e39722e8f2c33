#include "formats/import/expect.h"

static void
expect_seed (const char *name, const char *machines, const char *warnings)
{
  g_autofree char *seed = read_seed (name);

  expect_machines (name, seed, machines, warnings);
  expect_machines ("pasted", seed, machines, warnings);
  g_assert_true (tutti_import_is_state_diagram (seed));
}

static void
test_mermaid (void)
{
  expect_seed ("press.mmd",
               "Press: >wide open, down, up, end* | wide open close down, down lift #1 up, "
               "down stop wide open, down stop end, up stop wide open, up stop end, "
               "up tau wide open",
               "condition “hands < 1”\neffect “beep()”\nNotes\nchoice “check”\nsilent moves");
  expect_machines ("x.mmd", "stateDiagram\n[*] --> a\na\u00a0-->\u00a0b\u00a0: go",
                   "x: >a, b | a go b", "");
  expect_machines ("x.mmd", "stateDiagram\n[*]-->note\nnote-->class: I/O a[2]\nclass-->[*]",
                   "x: >note, class* | note I/O a[2] class", "");
  expect_machines ("x.mmd", "stateDiagram\n[*] --> a\na --> b : [hot]\na : entry / beep",
                   "x: >a, b | a hot b", "“a” does on entry");
}

static void
test_plantuml (void)
{
  expect_seed ("press.puml",
               "Press: >wide open*, down, up | wide open close down, down lift #1 up, "
               "down stop wide open, up stop down",
               "effect “beep()”\nNotes");
  expect_machines ("x.puml", "@startuml A\n[*] -> a\n@enduml\n@startuml B\n[*] -> b\n@enduml",
                   "A: >a\nB: >b", "");
}

static void
test_markdown (void)
{
  expect_seed ("press.md", "Press: >open, shut | open close shut\nLamp: >dark, lit | dark on lit",
               "line 10 is left out: This is not a state diagram");
  expect_error ("x.md", "```c\nx\n```\n\n```mermaid\nstateDiagram\na -->\n```", TUTTI_ERROR_INVALID,
                "x.md:7: The line ends");
}

static void
test_nested_states (void)
{
  expect_machines ("x.mmd",
                   "stateDiagram\n[*] --> a\na --> B : in\nB --> a : out\n"
                   "b --> c : on\nstate B {\nb\nc\n}",
                   "x: >a, b, c | a in b, b on c, b out a, c out a", "“B” has no initial state");
  expect_machines ("x.mmd", "stateDiagram\nstate All {\n[*] --> b\na --> [*]\n}", "x: >b, a*", "");
  expect_machines ("x.mmd", "stateDiagram\nstate c <<choice>>\na --> c\nc --> b : go",
                   "x: >a, b | a go b", "no initial state");
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "stateDiagram\nstate A {\na\n--\nb\n}", "concurrent regions" },
    { "stateDiagram\nstate f <<fork>>", "forks and joins" },
    { "@startuml\n[*] -> A[H]\n@enduml", "history" },
    { "@startuml\n[*] -> a\n!if X\n@enduml", "“!if”" },
    { "@startuml\nAlice -> Bob : hello\n@enduml", "not a state diagram" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    expect_error ("x", cases[i][0], TUTTI_ERROR_UNSUPPORTED, cases[i][1]);
  expect_error ("x.mmd", "stateDiagram\nstate A {\na", TUTTI_ERROR_INVALID, "closing “}”");
  expect_error ("x.mmd", "stateDiagram\n%% tutti action=go\na --> b : run", TUTTI_ERROR_INVALID,
                "about “go”");
}

static void
test_limits (void)
{
  g_autoptr (GString) deep = g_string_new ("stateDiagram\n");
  g_autoptr (GString) wide = g_string_new ("stateDiagram\n");
  g_autofree char *label = g_strnfill (100000, 'x');

  for (guint i = 0; i <= 100; i++)
    g_string_append_printf (deep, "state s%u {\n", i);
  expect_error ("x.mmd", deep->str, TUTTI_ERROR_INVALID, "limit of 100 levels");

  g_string_append_printf (wide, "A --> b : %s\nstate A {\n", label);
  for (guint i = 0; i < 1000; i++)
    g_string_append_printf (wide, "s%u\n", i);
  g_string_append (wide, "}");
  expect_error ("x.mmd", wide->str, TUTTI_ERROR_INVALID, "limit of 1000000");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/chart/mermaid", test_mermaid);
  g_test_add_func ("/chart/plantuml", test_plantuml);
  g_test_add_func ("/chart/markdown", test_markdown);
  g_test_add_func ("/chart/nested-states", test_nested_states);
  g_test_add_func ("/chart/refusals", test_refusals);
  g_test_add_func ("/chart/limits", test_limits);
  return g_test_run ();
}
