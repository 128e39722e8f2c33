#include "config.h"

#include "cli/command.h"

#include <glib/gi18n.h>

const TuttiCommand tutti_commands[] = {
  {
      .name = "solve",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Say how much of the target the devices can guarantee"),
      .description = N_ ("Prints the verdict, and what is lost, limited or must be decided early.\n"
                         "At a limit or at Ctrl+C, it prints the part that is guaranteed so far."),
      .example = "solve house.tutti.json",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "explain",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Say why something is lost or limited"),
      .description = N_ ("Gives the cause of each loss, and a shortest scenario that shows it."),
      .example = "explain house.tutti.json",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "advise",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Find the smallest changes that get back what is lost"),
      .description = N_ ("Each suggestion has been checked by solving the changed model."),
      .example = "advise house.tutti.json",
      .output = N_ ("Save the model with the first suggestion applied"),
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "devices",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Say what would be lost without each device"),
      .description = N_ ("Marks the redundant devices and the single points of failure."),
      .example = "devices house.tutti.json",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "odds",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Say how much can be expected to be served, and at what cost"),
      .description =
          N_ ("Uses the model’s weights, values, costs and rates. The figures are those of the\n"
              "best-effort controller, which serves all it can, as cheaply as that allows."),
      .example = "odds house.tutti.json",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "what-if",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Say how the value and the cost change with one number"),
      .description =
          N_ ("Solves for the odds at each setting of a weight, a cost, a value, a rate\n"
              "or a number of copies. Without --at, it tries some around the model’s."),
      .example = "what-if print-room.tutti.json --vary copies:Inkjet --csv",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "run",
      .operands = N_ ("MODEL"),
      .summary = N_ ("Serve requests from standard input, one a line"),
      .description =
          N_ ("A request is “action” or “action -> target state”. A line that --json has\n"
              "printed is repeated with its device and outcomes."),
      .example = "run house.tutti.json --seed 1 < requests.txt",
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "compare",
      .operands = N_ ("FIRST SECOND"),
      .summary = N_ ("Say which of two setups guarantees more"),
      .description = N_ ("Shows a series of requests for each thing that only one of them offers."),
      .example = "compare house.tutti.json repaired.tutti.json",
      .n_operands = 2,
      .options = TUTTI_TAKES_TARGET | TUTTI_TAKES_JSON,
  },
  {
      .name = "export",
      .operands = N_ ("MODEL -o FILE"),
      .summary = N_ ("Write a diagram, a report, a model or a controller to a file"),
      .description =
          N_ ("The suffix of FILE picks the format. Every view can be written as svg, pdf,\n"
              "png, dot and tex. Besides:\n"
              "  model          json, ispl, prism, mmd, puml\n"
              "  target         aut, mmd, puml\n"
              "  approximation  json, aut, mmd, puml\n"
              "  controller     json, aut, c, h\n"
              "The report is a pdf with the verdict, the findings, advice and every diagram."),
      .example = "export house.tutti.json --view approximation -o house.svg",
      .output = N_ ("The file to write, or “-” for standard output"),
      .n_operands = 1,
      .options = TUTTI_TAKES_TARGET,
  },
  {
      .name = "import",
      .operands = N_ ("FILE… -o MODEL"),
      .summary = N_ ("Make a model from the files of other tools"),
      .description =
          N_ ("Reads dot, aut, jff, gen, wmod, fsm, csv, tsv, ALLEGRO’s xml and txt, and\n"
              "Mermaid and PlantUML, also in Markdown. Every automaton in the files\n"
              "becomes a device, in order."),
      .example = "import lamp.dot evening.csv --as-target evening -o home.tutti.json",
      .output = N_ ("The model to write, or - for standard output"),
  },
  { NULL },
};

const TuttiCommand *
tutti_command_find (const char *name)
{
  for (const TuttiCommand *command = tutti_commands; command->name != NULL; command++)
    if (g_str_equal (command->name, name))
      return command;
  return NULL;
}

TuttiCommandFunc *
tutti_handler_find (const TuttiHandler *handlers, const char *name)
{
  while (handlers->name != NULL && !g_str_equal (handlers->name, name))
    handlers++;
  return handlers->function;
}
