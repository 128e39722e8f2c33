#include "app/document/places.h"
#include "app/result/context.h"
#include "waiting.h"

static TuttiContext *
open_house (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiDocument) document = tutti_document_new (model);
  g_autoptr (TuttiSolveScheduler) scheduler = tutti_solve_scheduler_new (document);
  g_autoptr (TuttiHighlight) highlight = g_object_new (TUTTI_TYPE_HIGHLIGHT, NULL);
  TuttiContext *context = tutti_context_new (scheduler, highlight);

  wait_until (context->stage == TUTTI_STAGE_SOLVED);
  return context;
}

static void
test_lost_path (void)
{
  static const char *const actions[] = { "lightOn", "movie", "web" };
  g_autoptr (TuttiContext) context = open_house ();
  const TuttiSolution *solution = tutti_context_get_solution (context);
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  const TuttiPlace *places;
  guint n_places;

  tutti_context_show_path (context, target, solution->lost_paths->pdata[0], TRUE);
  places = tutti_highlight_get (context->highlight, TUTTI_HIGHLIGHT_PATH, &n_places);
  g_assert_cmpuint (n_places, ==, 6);
  for (guint i = 0; i < 3; i++)
    {
      const TuttiTransition *step =
          tutti_machine_transition (target, places[(gsize) 2 * i + 1].transition);

      g_assert_cmpstr (step->action, ==, actions[i]);
      g_assert_true (
          tutti_place_equal (places[(gsize) 2 * i], TUTTI_PLACE_STATE (target->id, step->from)));
    }
}

static void
test_stages_of_a_long_solve (void)
{
  g_autoptr (TuttiContext) context = open_house ();
  g_autoptr (TuttiModel) endless = sketch_endless ();
  guint id = tutti_model_target (tutti_document_get_model (context->document), 0)->id;
  guint n_places;

  tutti_context_show_place (context, TUTTI_PLACE_STATE (id, 1));
  tutti_model_edit_machine (endless, tutti_model_target (endless, 0)->id)->id = id;
  tutti_document_commit (context->document, endless, "Edit");
  g_assert_cmpint (context->stage, ==, TUTTI_STAGE_EDITED);
  tutti_highlight_get (context->highlight, TUTTI_HIGHLIGHT_PATH, &n_places);
  g_assert_cmpuint (n_places, ==, 0);

  wait_until (context->stage != TUTTI_STAGE_EDITED);
  g_assert_true (context->stage == TUTTI_STAGE_SLOW || context->stage == TUTTI_STAGE_INTERIM);

  /* What is proved may come before the patience ends, or after. */
  wait_until (context->stage != TUTTI_STAGE_SLOW);
  g_assert_cmpint (context->stage, ==, TUTTI_STAGE_INTERIM);

  /* Another document has no last answer to dim. */
  tutti_document_reset (context->document, endless);
  g_assert_cmpint (context->stage, ==, TUTTI_STAGE_BLANK);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/context/lost-path", test_lost_path);
  g_test_add_func ("/context/stages-of-a-long-solve", test_stages_of_a_long_solve);
  return g_test_run ();
}
