#include "formats/answers/result-json.h"
#include "formats/model-json.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

#include <jansson.h>

static json_t *
read_back_result (const TuttiSolution *solution)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (stream);

  g_assert_true (tutti_export_result_json (solution, TUTTI_RESULT_FULL, NULL, stream, NULL));
  return json_loadb (g_memory_output_stream_get_data (memory),
                     g_memory_output_stream_get_data_size (memory), JSON_REJECT_DUPLICATES, NULL);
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
      g_autoptr (GString) text = g_string_new (NULL);

      for (guint i = 0; i < machine->states->len; i++)
        tutti_machine_state (machine, i)->placed = FALSE;
      tutti_json_append_machine (text, machine, 0);

      json_auto_t *expected = json_loads (text->str, 0, NULL);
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
  char room[100];
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new (room, sizeof room, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (tutti_export_result_json (solution, TUTTI_RESULT_FULL, NULL, stream, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/result-json/streams-the-same-machine", test_streams_the_same_machine);
  g_test_add_func ("/result-json/reports-a-failed-write", test_reports_a_failed_write);
  return g_test_run ();
}
