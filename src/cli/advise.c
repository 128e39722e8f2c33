#include "config.h"

#include "analysis/lookup.h"
#include "base/error.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"
#include "formats/model-json.h"
#include "model/edit/edit.h"

#include <glib/gi18n.h>

static void
print_suggestion (const TuttiSuggestion *suggestion, guint number)
{
  g_autofree char *outcome = tutti_suggestion_dup_outcome (suggestion);
  g_auto (GStrv) lines = tutti_suggestion_dup_lines (suggestion);

  tutti_print_ink (suggestion->harm != NULL ? TUTTI_INK_WARNING : TUTTI_INK_BOLD, "%u. %s", number,
                   outcome);
  for (guint i = 0; lines[i] != NULL; i++)
    tutti_print ("   • %s", lines[i]);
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

/* Returns: whether @name is that of the device, or of some of its transitions, which it locks */
static gboolean
lock_in_device (TuttiModel *model, guint behavior, const char *name)
{
  const TuttiMachine *device = tutti_model_behavior (model, behavior);
  guint id = device->id;
  gboolean found = FALSE;

  if (g_str_equal (device->name, name))
    {
      tutti_edit_set_locked (model, TUTTI_PLACE_MACHINE (id), TRUE);
      return TRUE;
    }
  for (guint i = 0; i < device->transitions->len;
       i++, device = tutti_model_behavior (model, behavior))
    {
      const char *action = tutti_machine_transition (device, i)->action;
      g_autofree char *qualified = g_strconcat (device->name, ".", action, NULL);

      if (g_str_equal (action, name) || g_str_equal (qualified, name))
        {
          tutti_edit_set_locked (model, TUTTI_PLACE_TRANSITION (id, i), TRUE);
          found = TRUE;
        }
    }
  return found;
}

/* @locks: (nullable). Returns: (transfer full) (nullable) */
static TuttiSolution *
solve_with_locks (TuttiInvocation *invocation, char **locks)
{
  const char *path = invocation->operands[0];
  guint target = 0;
  g_autoptr (TuttiModel) loaded = tutti_invocation_load_model (invocation, path, &target);
  g_autoptr (TuttiModel) model = loaded != NULL ? tutti_model_copy (loaded) : NULL;

  for (guint i = 0; model != NULL && locks != NULL && locks[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;
      gboolean found = FALSE;

      for (guint behavior = 0; behavior < model->behaviors->len; behavior++)
        found |= lock_in_device (model, behavior, locks[i]);
      if (found)
        continue;
      tutti_fail (&error, TUTTI_ERROR_FAILED,
                  _ ("There is no device, or action of a device, called “%s” to lock"), locks[i]);
      tutti_invocation_fail (invocation, path, error);
      return NULL;
    }
  return model != NULL ? tutti_invocation_solve (invocation, path, model, target) : NULL;
}

void
tutti_command_advise (TuttiInvocation *invocation)
{
  g_autofree char *name = NULL;
  g_auto (GStrv) locks = NULL;
  double seconds = TUTTI_ADVISE_SECONDS;
  const GOptionEntry entries[] = {
    { "for", 0, 0, G_OPTION_ARG_FILENAME, &name,
      N_ ("Get back this one action, or the stop in this state"), N_ ("NAME") },
    { "lock", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &locks,
      N_ ("Leave this device, action or DEVICE.ACTION as it is; may be repeated"), N_ ("NAME") },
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
  else if ((solution = solve_with_locks (invocation, locks)) != NULL
           && !advise (invocation, solution, name, seconds, &error))
    tutti_invocation_fail (invocation, NULL, error);
}
