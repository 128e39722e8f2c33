#include "config.h"

#include "analysis/proposals/proposals.h"
#include "analysis/warnings/warnings.h"
#include "cli/answer.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/result-json.h"

#include <glib/gi18n.h>

#define MAX_PROPOSALS 5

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

/* An action that nothing requests has had its warning when the model was read. */
static void
print_proposals (const TuttiProblem *problem)
{
  const TuttiModel *model = tutti_problem_get_model (problem);
  guint target =
      tutti_model_find (model, TUTTI_ROLE_TARGET, tutti_problem_get_target (problem)->name);
  g_autoptr (GPtrArray) proposals = tutti_propose (model, target);

  for (guint i = 0, n_printed = 0; i < proposals->len && n_printed < MAX_PROPOSALS; i++)
    {
      const TuttiProposal *proposal = proposals->pdata[i];
      if (proposal->kind == TUTTI_PROPOSAL_UNREQUESTED
          || tutti_proposal_is_dismissed (proposal, model))
        continue;
      /* Translators: a question about the model, then the reason for asking */
      tutti_print_error (_ ("tutti-cli: hint: %s %s"), proposal->question, proposal->reason);
      n_printed++;
    }
}

static void
decide_exactness (TuttiInvocation *invocation)
{
  const char *path = invocation->operands[0];
  guint target;
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);
  if (model == NULL)
    return;

  TuttiAnswer exact = tutti_invocation_decide_exact (invocation, path, model, target);
  if (invocation->status == TUTTI_EXIT_FAILED)
    return;

  const char *name = tutti_model_target (model, target)->name;
  if (invocation->json)
    tutti_json_put_exactness (tutti_terminal_get_writer (), name, exact);
  else if (exact == TUTTI_ANSWER_YES)
    /* Translators: %s is a target. */
    tutti_print (_ ("%s is fully possible"), name);
  else if (exact == TUTTI_ANSWER_NO)
    /* Translators: %s is a target. */
    tutti_print (_ ("%s is not fully possible"), name);
  if (exact == TUTTI_ANSWER_NO)
    invocation->status = TUTTI_EXIT_NOT_EXACT;
}

void
tutti_command_solve (TuttiInvocation *invocation)
{
  gboolean brief = FALSE, with_controller = FALSE, require_exact = FALSE, exact_only = FALSE;
  const GOptionEntry entries[] = {
    { "brief", 0, 0, G_OPTION_ARG_NONE, &brief,
      N_ ("Print the verdict alone; in JSON, leave out the approximation"), NULL },
    { "controller", 0, 0, G_OPTION_ARG_NONE, &with_controller,
      N_ ("Also print which device can serve each request"), NULL },
    { "require-exact", 0, 0, G_OPTION_ARG_NONE, &require_exact,
      N_ ("Exit with status 4 if the target is not fully possible"), NULL },
    { "exact-only", 0, 0, G_OPTION_ARG_NONE, &exact_only,
      N_ ("Like --require-exact, but decide nothing else, which is quicker"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!tutti_invocation_parse (invocation, entries))
    return;
  if (exact_only)
    {
      decide_exactness (invocation);
      return;
    }

  g_autoptr (TuttiSolution) found = tutti_invocation_solve_operand (invocation, 0);
  if (found == NULL)
    return;

  g_autoptr (TuttiSolution) solution = (invocation->json && !brief) || with_controller
                                           ? tutti_invocation_list (invocation, found)
                                           : tutti_solution_ref (found);
  if (solution == NULL)
    return;

  g_autoptr (GPtrArray) warnings = tutti_list_warnings (solution, NULL);
  g_autoptr (TuttiController) controller =
      with_controller ? build_controller (invocation, solution) : NULL;
  TuttiResultDetail detail = brief ? TUTTI_RESULT_BRIEF : TUTTI_RESULT_FULL;

  if (invocation->json)
    tutti_json_put_result (tutti_terminal_get_writer (), solution, warnings, detail, controller);
  else
    tutti_print_answer (solution, warnings, detail, controller);
  if (!invocation->json && !brief && solution->verdict != TUTTI_VERDICT_EXACT)
    print_proposals (solution->problem);

  if (invocation->status == TUTTI_EXIT_DONE && require_exact
      && solution->verdict != TUTTI_VERDICT_EXACT)
    invocation->status = TUTTI_EXIT_NOT_EXACT;
}
