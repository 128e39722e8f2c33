#include "formats/import/expect.h"

static void
test_mealy_machine (void)
{
  g_autofree char *text = read_seed ("press.jff");

  expect_machines ("press.jff", text,
                   "press: >idle* @40,60.5, q7 @140,60, idle 2 | idle a,b/<ok> q7, q7 lambda idle",
                   "one is now “idle 2”\n“a,b” is read as one action\nordinary action “lambda”");
}

static void
test_early_version (void)
{
  expect_machines ("m.jff",
                   "\n<?xml version='1.0' encoding='UTF-16'?><structure><type> fa </type>"
                   "<state id='1' name='é'/><transition><from> 1 "
                   "</from><to>1</to><read>a</read></transition></structure>",
                   "m: >é | é a é", "no initial state");
}

static void
test_faults (void)
{
  g_autoptr (GString) deep = g_string_new (NULL);

  expect_error ("m.jff", "<structure><type>pda</type></structure>", TUTTI_ERROR_UNSUPPORTED,
                "stack");
  expect_error ("m.jff", "<structure><type>turing</type></structure>", TUTTI_ERROR_UNSUPPORTED,
                "tape");
  expect_error ("m.jff", "<structure><type>grammar</type></structure>", TUTTI_ERROR_UNSUPPORTED,
                "“grammar”");
  expect_error ("m.jff",
                "<structure><type>fa</type>\n<transition><from>3</from></transition></structure>",
                TUTTI_ERROR_INVALID, "m.jff:2: <from> holds “3”");
  expect_error ("m.jff", "<structure>\n<type></structure>\n\n", TUTTI_ERROR_INVALID,
                "m.jff:2: This is not valid XML");
  expect_error ("m.jff", "<!DOCTYPE s [<!ENTITY e 'fa'>]><structure/>", TUTTI_ERROR_INVALID,
                "entities");
  expect_error ("m.jff", "<html/>", TUTTI_ERROR_INVALID, "not a JFLAP file");

  for (guint i = 0; i < 100000; i++)
    g_string_append (deep, "<a>");
  expect_error ("m.jff", deep->str, TUTTI_ERROR_INVALID, "nesting");
}

static void
test_version_8 (void)
{
  expect_machines ("m.jflap",
                   "<structure type='editor_panel'><structure type='transition_graph'>"
                   "<structure type='fsa'><structure type='transition_set'><fsa_trans>"
                   "<input>a</input><from><name>q1</name><id>1</id></from><to>"
                   "<name>q0</name><id>0</id></to></fsa_trans></structure><structure "
                   "type='start_state'><state><name>q1</name><id>1</id></state>"
                   "</structure><structure type='final_states'><state><name>q0</name>"
                   "<id>0</id></state></structure><structure type='state_set'><state>"
                   "<name>q0</name><id>0</id></state><state><name>q1</name><id>1</id>"
                   "</state></structure></structure><state_point_map><state_point>"
                   "<state>1</state><point><x>4</x><y>5</y></point></state_point>"
                   "</state_point_map></structure></structure>",
                   "m: q0*, >q1 @4,5 | q1 a q0", "");
  expect_error ("m.jflap",
                "<structure type='transition_graph'><structure type='pda'/>"
                "</structure>",
                TUTTI_ERROR_UNSUPPORTED, "stack");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/jff/mealy-machine", test_mealy_machine);
  g_test_add_func ("/jff/early-version", test_early_version);
  g_test_add_func ("/jff/faults", test_faults);
  g_test_add_func ("/jff/version-8", test_version_8);
  return g_test_run ();
}
