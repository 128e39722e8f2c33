#include "formats/answers/result-json.h"
#include "formats/model-json.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <jansson.h>

static json_t *
read_back_result (const TuttiSolution *solution)
{
  g_auto (TuttiWriter) out = TUTTI_WRITER_IN_MEMORY;

  tutti_json_put_result (&out, solution, NULL, TUTTI_RESULT_FULL, NULL);
  return json_loads (out.text->str, JSON_REJECT_DUPLICATES, NULL);
}

static void
test_streams_the_same_machine (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (200); seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, 1000000);
      g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);
      g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (solution->approximation);
      g_auto (TuttiWriter) out = TUTTI_WRITER_IN_MEMORY;

      for (guint i = 0; i < machine->states->len; i++)
        tutti_machine_state (machine, i)->placed = FALSE;
      tutti_json_put_machine (&out, NULL, machine);

      json_auto_t *expected = json_loads (out.text->str, 0, NULL);
      json_auto_t *result = read_back_result (solution);
      if (!json_equal (json_object_get (result, "approximation"), expected))
        g_test_fail_printf ("seed %u", seed);
    }
}

static void
test_reports_a_failed_write (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);
  g_auto (TuttiWriter) out = TUTTI_WRITER_INIT (g_open ("/dev/full", O_WRONLY, 0));

  tutti_json_put_result (&out, solution, NULL, TUTTI_RESULT_FULL, NULL);
  g_assert_cmpint (tutti_writer_flush (&out), ==, ENOSPC);
  g_close (out.descriptor, NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/result-json/streams-the-same-machine", test_streams_the_same_machine);
  g_test_add_func ("/result-json/reports-a-failed-write", test_reports_a_failed_write);
  return g_test_run ();
}
