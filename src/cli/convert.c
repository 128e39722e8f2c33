/* tutti-convert: the commands that need Cairo, Pango, cgraph or libxml2. tutti-cli runs it. */

#include "config.h"

#include "cli/invocation.h"
#include "cli/terminal.h"

#include <glib/gi18n.h>

static const TuttiHandler handlers[] = {
  { "export", tutti_command_export },
  { "import", tutti_command_import },
  { NULL },
};

int
main (int argc, char **argv)
{
  TuttiCommandFunc *function = argc > 1 ? tutti_handler_find (handlers, argv[1]) : NULL;

  tutti_terminal_init ();
  if (function != NULL)
    return tutti_invoke (function, argv + 1);

  tutti_print_error ("%s", _ ("This program is a part of tutti-cli, and is not run by hand."));
  return TUTTI_EXIT_USAGE;
}
