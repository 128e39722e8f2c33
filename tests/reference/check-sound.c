/* Solves the first target of each model file, and checks the answer independently. This reaches
 * models far too large for the reference solver, but does not show that an answer is optimal. */

#include "formats/model-json.h"
#include "reference/soundness.h"
#include "synthesis/solve.h"

static gboolean
check_file (const char *path, double seconds)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model = tutti_model_load (path, NULL, &error);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (seconds, 0, NULL);
  g_autoptr (TuttiSolution) solution =
      model != NULL ? tutti_solve_model (model, 0, budget, &error) : NULL;
  if (solution == NULL)
    {
      g_printerr ("%s\n", error->message);
      return FALSE;
    }

  g_autoptr (Rules) rules = rules_new (model);
  const char *fault = check_approximation_is_sound (rules, solution->approximation);
  g_print ("%s: %s, %u states, %zu transitions: %s\n", path,
           tutti_verdict_to_string (solution->verdict),
           tutti_approximation_get_n_states (solution->approximation),
           tutti_approximation_get_n_transitions (solution->approximation),
           fault != NULL ? fault : "sound");
  return fault == NULL;
}

int
main (int argc, char **argv)
{
  double seconds = 0;
  const GOptionEntry entries[] = {
    { "timeout", 0, 0, G_OPTION_ARG_DOUBLE, &seconds, "Check what is found in time", "SECONDS" },
    { NULL },
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("MODEL...");
  g_autoptr (GError) error = NULL;

  g_option_context_add_main_entries (context, entries, NULL);
  if (!g_option_context_parse (context, &argc, &argv, &error) || argc < 2)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "Name a model file to check");
      return 2;
    }

  gboolean all_sound = TRUE;
  for (int i = 1; i < argc; i++)
    all_sound &= check_file (argv[i], seconds);
  return all_sound ? 0 : 1;
}
