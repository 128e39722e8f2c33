/* How long a solve takes to end once it is cancelled or stopped, at moments spread over its run.
 *
 *   interrupt MODEL… */

#include "formats/model-json.h"
#include "synthesis/solve.h"

#define N_MOMENTS 12
#define LONGEST_RUN_SECONDS 2

typedef struct
{
  const TuttiProblem *problem;
  TuttiBudget *budget;
} Run;

static gpointer
solve (gpointer data)
{
  const Run *run = data;

  return tutti_solve (run->problem, run->budget, NULL);
}

/* Returns: the microseconds from the interruption to the solver's return */
static gint64
interrupt_after (const TuttiProblem *problem, gint64 delay, gboolean cancel)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, cancellable);
  Run run = { problem, budget };
  GThread *thread = g_thread_new ("solver", solve, &run);

  g_usleep ((gulong) delay);
  gint64 start = g_get_monotonic_time ();
  if (cancel)
    g_cancellable_cancel (cancellable);
  else
    tutti_budget_stop (budget);

  TuttiSolution *solution = g_thread_join (thread);
  gint64 latency = g_get_monotonic_time () - start;
  g_clear_pointer (&solution, tutti_solution_unref);
  return latency;
}

static gint64
time_whole_run (const TuttiProblem *problem)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (LONGEST_RUN_SECONDS, 0, NULL);
  gint64 start = g_get_monotonic_time ();

  tutti_solution_unref (tutti_solve (problem, budget, NULL));
  return g_get_monotonic_time () - start;
}

int
main (int argc, char **argv)
{
  g_print ("| Model | Run, ms | Slowest cancel, ms | Slowest stop, ms |\n| --- | ---: | ---: | "
           "---: |\n");
  for (int i = 1; i < argc; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (TuttiModel) model = tutti_model_load (argv[i], NULL, &error);
      g_autoptr (TuttiProblem) problem =
          model != NULL ? tutti_problem_new (model, 0, &error) : NULL;
      if (problem == NULL)
        {
          g_printerr ("%s\n", error->message);
          return 1;
        }

      gint64 whole = time_whole_run (problem);
      gint64 slowest[2] = { 0, 0 };
      for (gint64 moment = 0; moment < N_MOMENTS; moment++)
        for (int cancel = FALSE; cancel <= TRUE; cancel++)
          {
            gint64 latency = interrupt_after (problem, whole * moment / N_MOMENTS, cancel);
            slowest[cancel] = MAX (slowest[cancel], latency);
          }

      g_autofree char *name = g_path_get_basename (argv[i]);
      g_print ("| %s | %.0f | %.0f | %.0f |\n", name, (double) whole / 1000,
               (double) slowest[TRUE] / 1000, (double) slowest[FALSE] / 1000);
    }
  return 0;
}
