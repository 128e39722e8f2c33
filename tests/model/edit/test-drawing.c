#include "model/edit/edit.h"
#include "support/sketch.h"

static void
test_keeps_the_drawing (void)
{
  g_autoptr (TuttiModel) solved = sketch_house ();
  g_autoptr (TuttiModel) drawn = tutti_model_copy (solved);
  g_autoptr (TuttiModel) repaired = tutti_model_copy (solved);
  g_autoptr (TuttiModel) expected = NULL;
  g_autoptr (TuttiModel) result = NULL;
  guint game = tutti_model_behavior (solved, 0)->id;
  TuttiMachine *machine = tutti_model_edit_machine (drawn, game);

  tutti_name_set (&drawn->name, "Renamed");
  tutti_machine_state (machine, 2)->x = 250;
  tutti_machine_state (machine, 2)->placed = TRUE;
  tutti_machine_transition (machine, 4)->bend_y = -30;
  tutti_machine_transition (machine, 4)->bent = TRUE;
  tutti_model_edit_machine (drawn, tutti_model_target (solved, 0)->id)->collapsed = TRUE;

  /* The same repair, made before and after the drawing changed. */
  expected = tutti_model_copy (drawn);
  for (int i = 0; i < 2; i++)
    {
      machine = tutti_model_edit_machine (i == 0 ? repaired : expected, game);
      tutti_machine_remove_transition (machine, 3);
      tutti_machine_add_transition (machine, 0, "music", 1);
    }

  result = tutti_model_copy (repaired);
  tutti_edit_redraw_like (result, drawn);
  g_assert_false (tutti_model_equal (repaired, expected));
  g_assert_true (tutti_model_equal (result, expected));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drawing/keeps-the-drawing", test_keeps_the_drawing);
  return g_test_run ();
}
