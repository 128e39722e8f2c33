#include "config.h"

#include "cli/answer.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/result-json.h"

#include <glib/gi18n.h>

/* Returns: (transfer full) (nullable): the whole controller generator, if it fits the limits */
static TuttiController *
build_controller (TuttiInvocation *invocation, const TuttiSolution *solution)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (GError) error = NULL;

  tutti_watch_use_grace ();
  if (!tutti_controller_expand (controller, G_MAXUINT, tutti_watch_begin_search (), &error))
    {
      tutti_invocation_fail (invocation, NULL, error);
      tutti_print_error ("tutti-cli: %s", _ ("The controller is left out of the answer."));
      return NULL;
    }

  tutti_watch_end_search ();
  return g_steal_pointer (&controller);
}

void
tutti_command_solve (TuttiInvocation *invocation)
{
  gboolean brief = FALSE, with_controller = FALSE, require_exact = FALSE;
  const GOptionEntry entries[] = {
    { "brief", 0, 0, G_OPTION_ARG_NONE, &brief,
      N_ ("Print the verdict alone; in JSON, leave out the approximation"), NULL },
    { "controller", 0, 0, G_OPTION_ARG_NONE, &with_controller,
      N_ ("Also print which device can serve each request"), NULL },
    { "require-exact", 0, 0, G_OPTION_ARG_NONE, &require_exact,
      N_ ("Exit with status 4 if the target is not fully possible"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  g_autoptr (TuttiSolution) solution = tutti_invocation_parse_and_solve (invocation, entries);
  if (solution == NULL)
    return;

  g_autoptr (TuttiController) controller =
      with_controller ? build_controller (invocation, solution) : NULL;
  TuttiResultDetail detail = brief ? TUTTI_RESULT_BRIEF : TUTTI_RESULT_FULL;

  if (invocation->json)
    tutti_json_put_result (tutti_terminal_get_writer (), solution, detail, controller);
  else
    tutti_print_answer (solution, detail, controller);

  if (invocation->status == TUTTI_EXIT_DONE && require_exact
      && solution->verdict != TUTTI_VERDICT_EXACT)
    invocation->status = TUTTI_EXIT_NOT_EXACT;
}
