/* Drawing with the pointer. Every gesture is one undo step. */

#include "app/board/fixture.h"

static TuttiPoint
beside (TuttiPoint point, double dx, double dy)
{
  return (TuttiPoint){ point.x + dx, point.y + dy };
}

static TuttiPoint
find_left_rim (Fixture *f, guint state)
{
  TuttiBox box = hands_find (TUTTI_PLACE_STATE (f->device, state));

  return (TuttiPoint){ box.x, box.y + box.height / 2 };
}

static void
test_double_click_adds_a_state (Fixture *f, gconstpointer data)
{
  TuttiPoint point = beside (fixture_find_state (f, 0), 60, 90);

  hands_click (point, 1, 2);
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop r, s0");
  g_assert_cmpfloat (tutti_point_distance (fixture_find_state (f, 3), point), <, 2);
  fixture_assert_one_step (f);
}

/* Each letter of these names is a command on the board. */
static void
test_new_state_takes_its_name (Fixture *f, gconstpointer data)
{
  hands_click (beside (fixture_find_state (f, 0), 0, 130), 1, 2);
  hands_type ("failed\n");
  hands_drag (find_left_rim (f, 2), beside (fixture_find_state (f, 2), 130, 0));
  hands_type ("on\nfit\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop r, failed, r on fit");
}

static void
test_rim_draws_transitions (Fixture *f, gconstpointer data)
{
  hands_drag (find_left_rim (f, 2), fixture_find_state (f, 0));
  hands_type ("a, st\t\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop r, r a p, r stop p");
  fixture_assert_one_step (f);

  hands_drag (find_left_rim (f, 2), fixture_find_state (f, 2));
  hands_type ("again\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop r, r again r");
  fixture_assert_one_step (f);

  hands_drag (find_left_rim (f, 2), beside (fixture_find_state (f, 2), -160, 3));
  hands_type ("on\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop r, r on s0");
  g_assert_cmpfloat (fixture_position (f, 3).y, ==, 130);
  fixture_assert_one_step (f);
}

static void
test_duplicate_cannot_be_drawn (Fixture *f, gconstpointer data)
{
  hands_drag (find_left_rim (f, 0), fixture_find_state (f, 1));
  hands_type ("go\n");
  hands_do ("key Escape");
  g_assert_null (tutti_document_get_undo_label (f->document));
}

static void
test_move_lines_up (Fixture *f, gconstpointer data)
{
  hands_drag (fixture_find_state (f, 2), beside (fixture_find_state (f, 0), 4, 100));
  g_assert_cmpfloat (fixture_position (f, 2).x, ==, 0);
  g_assert_cmpfloat_with_epsilon (fixture_position (f, 2).y, 100, 1.5);
  fixture_assert_one_step (f);

  hands_move (fixture_find_state (f, 2));
  hands_do ("mousedown 1 mousemove_relative 40 0 key Escape mouseup 1");
  g_assert_null (tutti_document_get_undo_label (f->document));
}

static void
test_band_selects_several (Fixture *f, gconstpointer data)
{
  hands_drag (beside (fixture_find_state (f, 2), 70, 10),
              beside (fixture_find_state (f, 1), -10, 0));
  g_assert_true (tutti_document_is_selected (f->document, TUTTI_PLACE_STATE (f->device, 1)));
  g_assert_false (tutti_document_is_selected (f->document, TUTTI_PLACE_STATE (f->device, 0)));

  hands_drag (fixture_find_state (f, 1), beside (fixture_find_state (f, 1), 50, 0));
  g_assert_cmpfloat (fixture_position (f, 0).x, ==, 0);
  g_assert_cmpfloat_with_epsilon (fixture_position (f, 2).x, 250, 1.5);

  hands_move (fixture_find_state (f, 0));
  hands_do ("keydown shift click 1 keyup shift key Delete");
  fixture_assert_means (f, FIXTURE_TARGET "device D:");
}

static void
test_bend_and_reconnect (Fixture *f, gconstpointer data)
{
  TuttiPoint middle = tutti_point_mix (fixture_find_state (f, 0), fixture_find_state (f, 1), 0.5);

  hands_drag (middle, beside (middle, 0, 40));
  const TuttiTransition *bent = tutti_machine_transition (fixture_machine (f, f->device), 0);
  g_assert_true (bent->bent);
  g_assert_cmpfloat_with_epsilon (bent->bend_y, 40, 1.5);
  fixture_assert_one_step (f);

  hands_drag (beside (find_left_rim (f, 1), -9, 0), fixture_find_state (f, 2));
  fixture_assert_means (f, FIXTURE_TARGET "device D: p, q, p go r, q stop r");
  fixture_assert_one_step (f);

  TuttiBox start = hands_find (TUTTI_PLACE_STATE (f->device, 0));
  hands_drag ((TuttiPoint){ start.x + start.width + 10, middle.y }, fixture_find_state (f, 2));
  fixture_assert_means (f, FIXTURE_TARGET "device D: p, q, r go q, q stop r");
}

static void
test_zoom_keeps_the_point_and_hits (Fixture *f, gconstpointer data)
{
  TuttiPoint still = fixture_find_state (f, 1);

  still = (TuttiPoint){ round (still.x), round (still.y) };
  for (guint button = 4; button <= 5; button++)
    {
      hands_move (still);
      hands_do ("keydown ctrl click --repeat %u --delay 5 %u keyup ctrl", button == 4 ? 5 : 13,
                button);
      g_assert_cmpfloat (fabs (log (tutti_board_get_zoom (f->board))), >, 0.5);
      g_assert_cmpfloat (tutti_point_distance (fixture_find_state (f, 1), still), <, 2.5);

      hands_click (hands_find_centre (TUTTI_PLACE_TRANSITION (f->device, 0)), 1, 1);
      g_assert_true (
          tutti_document_is_selected (f->document, TUTTI_PLACE_TRANSITION (f->device, 0)));
      hands_click (fixture_find_state (f, 1), 1, 1);
      g_assert_true (tutti_document_is_selected (f->document, TUTTI_PLACE_STATE (f->device, 1)));
    }

  hands_move (still);
  hands_do ("mousedown 2 mousemove_relative 30 20 mouseup 2");
  g_assert_cmpfloat (tutti_point_distance (fixture_find_state (f, 1), beside (still, 30, 20)), <,
                     2.5);
}

static void
test_menu_sets_properties (Fixture *f, gconstpointer data)
{
  hands_click (fixture_find_state (f, 2), 3, 1);
  hands_do ("key f");
  wait_until (tutti_machine_state (fixture_machine (f, f->device), 2)->final);
  fixture_assert_one_step (f);
}

static void
test_menu_leads_to_field_and_popover (Fixture *f, gconstpointer data)
{
  hands_click (fixture_find_state (f, 2), 3, 1);
  hands_do ("key r");
  hands_type ("end\n");
  hands_click (fixture_find_state (f, 1), 3, 1);
  hands_do ("key o");
  hands_do ("key Tab space Escape");
  hands_click (beside (fixture_find_state (f, 0), 40, 90), 3, 1);
  hands_do ("key s");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go q, q stop end, s0; final q");
}

static void
test_title_reorders (Fixture *f, gconstpointer data)
{
  TuttiBox frame = hands_find (TUTTI_PLACE_MACHINE (f->device));
  guint other = tutti_model_behavior (f->first, 1)->id;

  hands_drag ((TuttiPoint){ frame.x + frame.width / 2, frame.y + 12 },
              hands_find_centre (TUTTI_PLACE_MACHINE (other)));
  fixture_assert_means (f, FIXTURE_TARGET "device E: e\n" FIXTURE_DEVICE);
  fixture_assert_one_step (f);
}

int
main (int argc, char **argv)
{
  fixture_init (&argc, &argv);
  fixture_add ("/pointer/double-click-adds-a-state", test_double_click_adds_a_state);
  fixture_add ("/pointer/new-state-takes-its-name", test_new_state_takes_its_name);
  fixture_add ("/pointer/rim-draws-transitions", test_rim_draws_transitions);
  fixture_add ("/pointer/duplicate-cannot-be-drawn", test_duplicate_cannot_be_drawn);
  fixture_add ("/pointer/move-lines-up", test_move_lines_up);
  fixture_add ("/pointer/band-selects-several", test_band_selects_several);
  fixture_add ("/pointer/bend-and-reconnect", test_bend_and_reconnect);
  fixture_add ("/pointer/zoom-keeps-the-point-and-hits", test_zoom_keeps_the_point_and_hits);
  fixture_add ("/pointer/menu-sets-properties", test_menu_sets_properties);
  fixture_add ("/pointer/menu-leads-to-field-and-popover", test_menu_leads_to_field_and_popover);
  g_test_add ("/pointer/title-reorders", Fixture, FIXTURE_TARGET FIXTURE_DEVICE "device E: e",
              fixture_open, test_title_reorders, fixture_close);
  return g_test_run ();
}
