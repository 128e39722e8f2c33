/* Editing by keys, the clipboard, and Arrange. */

#include "app/board/fixture.h"
#include "diagram/layout.h"
#include "support/sketch.h"

static void
select_state (Fixture *f, guint state)
{
  tutti_document_select (f->document, &TUTTI_PLACE_STATE (f->device, state), 1);
}

static void
activate (Fixture *f, const char *action)
{
  g_action_group_activate_action (tutti_board_get_actions (f->board), action, NULL);
  hands_settle ();
}

static void
test_build_a_machine (Fixture *f, gconstpointer data)
{
  activate (f, "add-device");
  hands_type ("Lamp\nsoff\ntlit\non\ntoff\noff, fail\nf");
  fixture_assert_means (f, FIXTURE_TARGET FIXTURE_DEVICE
                        "device Lamp: off on lit, lit off off, lit fail off; final off");
}

static void
test_type_lines (Fixture *f, gconstpointer data)
{
  select_state (f, 0);
  hands_type ("wr > back > p\nr > sto\t > end #final\n\n");
  fixture_assert_means (f, FIXTURE_TARGET
                        "device D: p go q, q stop r, r back p, r stop end; final end");
}

static void
test_insert_a_state (Fixture *f, gconstpointer data)
{
  tutti_document_select (f->document, &TUTTI_PLACE_TRANSITION (f->device, 0), 1);
  hands_type ("Shalf\n");
  hands_do ("key Escape");
  g_assert_null (tutti_document_get_undo_label (f->document));

  hands_type ("Shalf\non\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p, q, r, p go half, q stop r, half on q");
  g_assert_cmpfloat (fixture_position (f, 3).x, ==, fixture_position (f, 1).x / 2);
  g_assert_cmpfloat (fixture_position (f, 2).x, ==, fixture_position (f, 1).x);
  fixture_assert_one_step (f);
}

static void
test_note_follows_its_state (Fixture *f, gconstpointer data)
{
  select_state (f, 1);
  hands_type ("nRarely seen\n");
  hands_do ("key ctrl+c Page_Up ctrl+v");
  wait_until (fixture_machine (f, f->target)->states->len == 3);
  g_assert_cmpstr (tutti_machine_state (fixture_machine (f, f->target), 2)->board_note, ==,
                   "Rarely seen");
  tutti_document_undo (f->document);
  fixture_assert_means (f, FIXTURE_TARGET FIXTURE_DEVICE);
  fixture_assert_one_step (f);
}

/* Each of these keys is a command on the board. */
static void
test_field_keeps_its_keys (Fixture *f, gconstpointer data)
{
  select_state (f, 1);
  hands_do ("key F2 x ctrl+a Delete s t i f e c space x BackSpace Left ctrl+d End "
            "dead_acute e ctrl+shift+u 6 5 e 5 space Return");
  g_assert_cmpstr (tutti_machine_state (fixture_machine (f, f->device), 1)->name, ==, "stifec é日");
  fixture_assert_one_step (f);
}

static void
test_taken_name_keeps_the_field_open (Fixture *f, gconstpointer data)
{
  select_state (f, 1);
  hands_type ("\np\n2\n");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p go p2, p2 stop r");
}

static void
test_navigate_and_nudge (Fixture *f, gconstpointer data)
{
  hands_do ("key Page_Down Home Right");
  g_assert_true (tutti_document_is_selected (f->document, TUTTI_PLACE_TRANSITION (f->device, 0)));
  hands_do ("key Right space ctrl+Down ctrl+Down ctrl+shift+Left");
  g_assert_cmpfloat (fixture_position (f, 2).x, ==, 199);
  g_assert_cmpfloat (fixture_position (f, 2).y, ==, 150);
  fixture_assert_one_step (f);
}

static void
test_rename_action_everywhere (Fixture *f, gconstpointer data)
{
  tutti_document_select (f->document, &TUTTI_PLACE_TRANSITION (f->device, 0), 1);
  hands_do ("key shift+F2");
  hands_type ("start\n");
  fixture_assert_means (f, "target T: t start u\ndevice D: p start q, q stop r");
  fixture_assert_one_step (f);
}

static void
test_properties (Fixture *f, gconstpointer data)
{
  tutti_document_select (f->document, &TUTTI_PLACE_TRANSITION (f->target, 0), 1);
  hands_do ("key alt+Return");
  hands_do ("key space Tab space Tab space Escape");
  tutti_document_set_current_machine (f->document, f->device);
  hands_do ("key alt+Return");
  hands_do ("key 1 2 Escape");
  fixture_assert_means (f, "target T: t go![day] u\ndevice D*12: p go q, q stop r\n"
                           "environment E: night, day");
}

static void
test_find (Fixture *f, gconstpointer data)
{
  hands_do ("key ctrl+f G O");
  wait_until (tutti_document_is_selected (f->document, TUTTI_PLACE_TRANSITION (f->target, 0)));
  hands_do ("key Return Escape Delete");
  fixture_assert_means (f, FIXTURE_TARGET "device D: p, q stop r");
}

static void
test_paste_between_machines (Fixture *f, gconstpointer data)
{
  select_state (f, 1);
  hands_do ("key shift+Left shift+Left ctrl+x Page_Up ctrl+v");
  wait_until (fixture_machine (f, f->target)->states->len == 4);
  select_state (f, 0);
  hands_do ("key i");
  fixture_assert_means (f, "target T: t go u, p go q\ndevice D: r");
}

static void
test_duplicate_a_machine (Fixture *f, gconstpointer data)
{
  hands_do ("key Page_Down ctrl+d");
  g_assert_cmpstr (tutti_document_get_current_machine (f->document)->name, ==, "D 2");
  g_assert_cmpuint (tutti_document_get_current_machine (f->document)->transitions->len, ==, 2);
  fixture_assert_one_step (f);
}

static void
test_paste_of_other_text (Fixture *f, gconstpointer data)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (f->board)), "{\"behaviors\": 1}");
  activate (f, "paste");
  wait_until (f->message != NULL);
  g_assert_nonnull (g_strrstr (f->message, "behaviors"));
  g_assert_null (tutti_document_get_undo_label (f->document));
}

static void
test_arrange_is_one_step (Fixture *f, gconstpointer data)
{
  activate (f, "arrange-all");
  wait_until (tutti_document_get_modified (f->document));
  fixture_assert_means (f, FIXTURE_TARGET FIXTURE_DEVICE);
  fixture_assert_one_step (f);
}

static void
test_arrange_passes_over_a_giant (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);
  TuttiMachine *giant = tutti_model_edit_machine (draft, f->target);

  giant->collapsed = TRUE;
  while (giant->states->len <= TUTTI_LAYOUT_MAX_STATES)
    {
      g_autofree char *name = g_strdup_printf ("s%u", giant->states->len);
      tutti_machine_add_state (giant, name);
    }
  tutti_document_commit (f->document, draft, "Grow");

  activate (f, "arrange-all");
  wait_until (g_str_equal (tutti_document_get_undo_label (f->document), "Arrange"));
  g_assert_cmpstr (f->message, ==, "1 machine is too large to arrange");
  g_assert_cmpfloat (fixture_position (f, 0).x, >, 0);
  g_assert_false (tutti_machine_state (fixture_machine (f, f->target), 2)->placed);
}

static void
test_opened_model_is_placed_and_fitted (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) house = sketch_house ();
  TuttiBox view = { 0, 0, gtk_widget_get_width (GTK_WIDGET (f->board)),
                    gtk_widget_get_height (GTK_WIDGET (f->board)) };

  tutti_board_set_zoom (f->board, 3);
  tutti_document_reset (f->document, house);
  wait_until (tutti_machine_state (tutti_document_get_current_machine (f->document), 0)->placed);
  g_assert_false (tutti_document_get_modified (f->document));

  for (guint i = 0; i < tutti_model_get_n_machines (house); i++)
    {
      TuttiBox frame = hands_find (TUTTI_PLACE_MACHINE (tutti_model_get_machine (house, i)->id));
      g_assert_true (tutti_box_contains (view, (TuttiPoint){ frame.x, frame.y }));
      g_assert_true (
          tutti_box_contains (view, (TuttiPoint){ frame.x + frame.width, frame.y + frame.height }));
    }
}

static void
test_view_stays_on_its_frame (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);

  select_state (f, 1);
  tutti_board_set_zoom (f->board, 4);
  TuttiBox before = hands_find (TUTTI_PLACE_MACHINE (f->device));

  tutti_model_edit_machine (draft, f->target)->collapsed = TRUE;
  tutti_document_commit (f->document, draft, "Collapse");
  g_assert_cmpfloat_with_epsilon (hands_find (TUTTI_PLACE_MACHINE (f->device)).y, before.y, 1.5);
}

static void
test_preview_is_read_only (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) advice = tutti_document_draft (f->document);
  TuttiPlace added = TUTTI_PLACE_TRANSITION (
      f->device,
      tutti_machine_add_transition (tutti_model_edit_machine (advice, f->device), 2, "back", 0));
  graphene_rect_t bounds;

  select_state (f, 0);
  tutti_board_preview (f->board, advice);
  hands_find (added);
  hands_drag (fixture_find_state (f, 0), fixture_find_state (f, 2));
  hands_do ("key Delete s");
  g_assert_null (tutti_document_get_undo_label (f->document));
  hands_click (hands_find_centre (added), 1, 1);
  g_assert_false (hands_locate (f->board, added, &bounds));
}

int
main (int argc, char **argv)
{
  fixture_init (&argc, &argv);
  fixture_add ("/keys/build-a-machine", test_build_a_machine);
  fixture_add ("/keys/type-lines", test_type_lines);
  fixture_add ("/keys/insert-a-state", test_insert_a_state);
  fixture_add ("/keys/note-follows-its-state", test_note_follows_its_state);
  fixture_add ("/keys/field-keeps-its-keys", test_field_keeps_its_keys);
  fixture_add ("/keys/taken-name-keeps-the-field-open", test_taken_name_keeps_the_field_open);
  fixture_add ("/keys/navigate-and-nudge", test_navigate_and_nudge);
  fixture_add ("/keys/rename-action-everywhere", test_rename_action_everywhere);
  g_test_add ("/keys/properties", Fixture,
              FIXTURE_TARGET FIXTURE_DEVICE "environment E: night, day", fixture_open,
              test_properties, fixture_close);
  fixture_add ("/keys/find", test_find);
  fixture_add ("/keys/paste-between-machines", test_paste_between_machines);
  fixture_add ("/keys/duplicate-a-machine", test_duplicate_a_machine);
  fixture_add ("/keys/paste-of-other-text", test_paste_of_other_text);
  fixture_add ("/keys/arrange-is-one-step", test_arrange_is_one_step);
  fixture_add ("/keys/arrange-passes-over-a-giant", test_arrange_passes_over_a_giant);
  fixture_add ("/keys/opened-model-is-placed-and-fitted", test_opened_model_is_placed_and_fitted);
  fixture_add ("/keys/view-stays-on-its-frame", test_view_stays_on_its_frame);
  fixture_add ("/keys/preview-is-read-only", test_preview_is_read_only);
  return g_test_run ();
}
