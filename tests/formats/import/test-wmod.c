#include "formats/import/expect.h"

static void
test_module (void)
{
  g_autofree char *text = read_seed ("press.wmod");

  expect_machines ("press.wmod", text,
                   "Press: >idle* @48,96, busy | idle load[1] busy, idle done busy",
                   "proposition “cold”\nblocked events of “Press”");
}

static void
test_refusals (void)
{
  static const char *const changes[][3] = {
    { "<Guards/>", "<Guards><IntConstant Value='0'/></Guards>",
      "wmod:25: Tutti cannot express guards" },
    { "<Guards/>", "<Actions><BinaryExpression/></Actions>", "assignments" },
    { "<ComponentList>", "<ComponentList><VariableComponent/>", "variables" },
    { "<ComponentList>", "<ComponentList><Instance/>", "instances" },
    { "<ComponentList>", "<EventAliasList><EventAlias/></EventAliasList><ComponentList>",
      "aliases" },
    { "<LabelGeometry/>", "<ForeachEvent/>", "foreach" },
    { "<LabelGeometry/>", "<SimpleIdentifier Name='load'/>", "array of events “load”" },
    { "<LabelGeometry/>", "<Novelty/>", "<Novelty>" },
    { "<IntConstant Value=\"1\"/>", "<BinaryExpression/>", "computed indices" },
    { "Source=\"idle\"", "Source='all'", "group node “all”" },
    { "cold", ":forbidden", "forbidden states" },
  };
  g_autofree char *text = read_seed ("press.wmod");

  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (GString) changed = g_string_new (text);
      g_assert_cmpuint (g_string_replace (changed, changes[i][0], changes[i][1], 1), ==, 1);
      expect_error ("m.wmod", changed->str, TUTTI_ERROR_UNSUPPORTED, changes[i][2]);
    }
}

static void
test_xml_automata (void)
{
  expect_machines ("m.xml",
                   "<Automata><Automaton name='Tap'><Events><Event id='0' "
                   "label='open'/><Event id='1' label='drip'/></Events><States><State "
                   "id='0' name='shut' accepting='true'/><State id='wet' "
                   "initial='true'/></States><Transitions><Transition source='0' "
                   "dest='wet' event='0'/></Transitions></Automaton></Automata>",
                   "Tap: shut*, >wet | shut open wet", "blocked events of “Tap”");
  expect_error ("m.xml",
                "<Automata><Automaton name='Tap'><Events><Event id='0' "
                "label='open'/><Event id='1' label='drip'/></Events><States><State "
                "id='0'/></States><Transitions><Transition source='0' dest='0' "
                "event='7'/></Transitions></Automaton></Automata>",
                TUTTI_ERROR_INVALID, "Unknown event “7”");
  expect_error ("m.xml",
                "<Automata><Automaton name='Tap'><Events><Event id='0' "
                "label='open'/><Event id='1' label='drip'/></Events><States><State "
                "id='0' forbidden='true'/></States><Transitions></Transitions>"
                "</Automaton></Automata>",
                TUTTI_ERROR_UNSUPPORTED, "forbidden");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/wmod/module", test_module);
  g_test_add_func ("/wmod/refusals", test_refusals);
  g_test_add_func ("/wmod/xml-automata", test_xml_automata);
  return g_test_run ();
}
