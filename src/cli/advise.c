#include "config.h"

#include "analysis/lookup.h"
#include "base/error.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"
#include "formats/model-json.h"

#include <glib/gi18n.h>

static void
print_suggestion (const TuttiSuggestion *suggestion, guint number)
{
  tutti_print_ink (TUTTI_INK_BOLD, "%u. %s", number, suggestion->effect);
  for (guint i = 0, n = 1; i < suggestion->edits->len; i += n, n = 1)
    {
      const char *text = g_array_index (suggestion->edits, TuttiRepair, i).text;

      while (i + n < suggestion->edits->len
             && g_str_equal (g_array_index (suggestion->edits, TuttiRepair, i + n).text, text))
        n++;
      if (n > 1)
        tutti_print ("   • %s (×%u)", text, n);
      else
        tutti_print ("   • %s", text);
    }
}

static void
print_advice (const TuttiAdvice *advice)
{
  for (guint i = 0; i < advice->suggestions->len; i++)
    {
      print_suggestion (advice->suggestions->pdata[i], i + 1);
      tutti_print_blank ();
    }
  tutti_print ("%s", advice->remark);
}

/* Finds the first lost or limited transition whose action is @name, or stop in such a state. */
static gboolean
find_goal (const TuttiSolution *solution, const char *name, TuttiLoss *goal, GError **error)
{
  g_autoptr (GArray) losses = tutti_list_losses (solution);

  for (guint i = 0; i < losses->len; i++)
    {
      *goal = g_array_index (losses, TuttiLoss, i);
      if ((goal->kind == TUTTI_LOSS_TRANSITION
           && g_str_equal (tutti_request (solution->problem, goal->index)->action, name))
          || (goal->kind == TUTTI_LOSS_STOP
              && g_str_equal (tutti_target_state (solution->problem, goal->index)->name, name)))
        return TRUE;
    }
  return tutti_fail (error, TUTTI_ERROR_FAILED,
                     _ ("No action or final state called “%s” is lost or limited"), name);
}

static gboolean
save_best (const TuttiAdvice *advice, const char *path, GError **error)
{
  const TuttiSuggestion *best = advice->suggestions->len > 0 ? advice->suggestions->pdata[0] : NULL;

  if (best == NULL && advice->solution->verdict != TUTTI_VERDICT_EXACT)
    return tutti_fail (error, TUTTI_ERROR_FAILED, _ ("There is no repair to save"));
  return tutti_model_save (best != NULL ? best->model
                                        : tutti_problem_get_model (advice->solution->problem),
                           path, error);
}

static gboolean
advise (TuttiInvocation *invocation, TuttiSolution *solution, const char *name, double seconds,
        GError **error)
{
  gboolean quiet = g_strcmp0 (invocation->output, "-") == 0; /* standard output holds the model */
  TuttiLoss goal = TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0);

  if (invocation->json && solution->limit != TUTTI_LIMIT_NONE && !quiet)
    tutti_json_put_advice (tutti_terminal_get_writer (), &(TuttiAdvice){ solution });
  if (!tutti_require_optimal (solution, error)
      || (name != NULL && !find_goal (solution, name, &goal, error)))
    return FALSE;

  TuttiBudget *budget = tutti_watch_begin_search ();
  g_autoptr (TuttiAdvice) advice = tutti_advise (solution, goal, seconds, budget, error);
  tutti_watch_end_search ();
  if (advice == NULL
      || (invocation->output != NULL && !save_best (advice, invocation->output, error)))
    return FALSE;

  if (invocation->json && !quiet)
    tutti_json_put_advice (tutti_terminal_get_writer (), advice);
  else if (!quiet)
    print_advice (advice);
  return advice->complete || tutti_budget_check (budget, error);
}

void
tutti_command_advise (TuttiInvocation *invocation)
{
  g_autofree char *name = NULL;
  double seconds = TUTTI_ADVISE_SECONDS;
  const GOptionEntry entries[] = {
    { "for", 0, 0, G_OPTION_ARG_FILENAME, &name,
      N_ ("Get back this one action, or the stop in this state"), N_ ("NAME") },
    { "search-time", 0, 0, G_OPTION_ARG_DOUBLE, &seconds,
      N_ ("Search for at most this long; 5 by default"), N_ ("SECONDS") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (TuttiSolution) solution = NULL;
  g_autoptr (GError) error = NULL;

  if (!tutti_invocation_parse (invocation, entries))
    return;
  if (!(seconds > 0))
    tutti_invocation_misuse (invocation, _ ("--search-time needs a number of seconds above 0."));
  else if ((solution = tutti_invocation_solve_operand (invocation, 0)) != NULL
           && !advise (invocation, solution, name, seconds, &error))
    tutti_invocation_fail (invocation, NULL, error);
}
