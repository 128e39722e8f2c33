#include "app/document/document.h"
#include "app/document/highlight.h"
#include "app/document/places.h"
#include "model/edit/edit.h"
#include "support/sketch.h"

typedef struct
{
  TuttiDocument *document;
  guint device;
  GString *signals; /* M for a change of meaning, d for one of the drawing, s for the selection */
} Fixture;

static void
on_changed (GString *signals, gboolean meaning_changed)
{
  g_string_append_c (signals, meaning_changed ? 'M' : 'd');
}

static void
on_selection_changed (GString *signals)
{
  g_string_append_c (signals, 's');
}

static void
set_up (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("device D: p a q, q b r, r c p\ntarget T: t a t\ntarget U: u b u");

  f->document = tutti_document_new (model);
  f->device = tutti_model_behavior (model, 0)->id;
  f->signals = g_string_new (NULL);
  g_signal_connect_swapped (f->document, "changed", G_CALLBACK (on_changed), f->signals);
  g_signal_connect_swapped (f->document, "selection-changed", G_CALLBACK (on_selection_changed),
                            f->signals);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_object_unref (f->document);
  g_string_free (f->signals, TRUE);
}

static void
rename_first_state (Fixture *f, const char *name)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);

  g_assert_true (tutti_edit_rename_state (draft, f->device, 0, name, NULL));
  tutti_document_commit (f->document, draft, "Rename");
}

static void
nudge (Fixture *f, double x)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);

  tutti_edit_move_state (draft, f->device, 0, x, 0);
  tutti_document_commit_merging (f->document, draft, "Nudge");
}

static const TuttiState *
first_state (Fixture *f)
{
  return tutti_machine_state (
      tutti_model_lookup (tutti_document_get_model (f->document), f->device), 0);
}

static void
test_tells_meaning_from_drawing (Fixture *f, gconstpointer data)
{
  nudge (f, 5);
  rename_first_state (f, "start");
  rename_first_state (f, "start");
  tutti_document_undo (f->document);
  tutti_document_undo (f->document);
  g_assert_false (tutti_document_undo (f->document));
  g_assert_cmpstr (f->signals->str, ==, "dMMd");
}

static void
test_modified_follows_the_saved_point (Fixture *f, gconstpointer data)
{
  rename_first_state (f, "start");
  g_assert_true (tutti_document_get_modified (f->document));
  tutti_document_mark_saved (f->document, tutti_document_get_model (f->document));
  g_assert_false (tutti_document_get_modified (f->document));
  tutti_document_undo (f->document);
  g_assert_true (tutti_document_get_modified (f->document));
  tutti_document_redo (f->document);
  g_assert_false (tutti_document_get_modified (f->document));
  tutti_document_mark_saved (f->document, NULL);
  g_assert_true (tutti_document_get_modified (f->document));
}

static void
test_new_edit_ends_redo (Fixture *f, gconstpointer data)
{
  rename_first_state (f, "one");
  tutti_document_undo (f->document);
  g_assert_cmpstr (tutti_document_get_redo_label (f->document), ==, "Rename");
  rename_first_state (f, "two");
  g_assert_false (tutti_document_redo (f->document));
}

static void
test_nudges_merge_until_the_selection_changes (Fixture *f, gconstpointer data)
{
  nudge (f, 1);
  nudge (f, 2);
  tutti_document_select (f->document, &TUTTI_PLACE_STATE (f->device, 1), 1);
  nudge (f, 3);
  tutti_document_undo (f->document);
  g_assert_cmpfloat (first_state (f)->x, ==, 2);
  tutti_document_undo (f->document);
  g_assert_false (first_state (f)->placed);
}

static void
test_placing_is_no_edit (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);
  g_autoptr (TuttiModel) placed = tutti_document_draft (f->document);
  const TuttiMachine *before = tutti_model_behavior (draft, 0);

  tutti_edit_rename_model (draft, "Named", NULL);
  tutti_document_commit (f->document, draft, "Rename");
  tutti_edit_move_state (placed, f->device, 0, 7, 7);
  const TuttiMachine *after = tutti_model_behavior (placed, 0);
  tutti_document_place (f->document, &before, &after, 1);
  g_assert_cmpfloat (first_state (f)->x, ==, 7);

  tutti_document_undo (f->document);
  g_assert_cmpfloat (first_state (f)->x, ==, 7);
  g_assert_false (tutti_document_get_modified (f->document));
  g_assert_null (tutti_document_get_undo_label (f->document));
}

static void
test_selection_follows_edits_and_undo (Fixture *f, gconstpointer data)
{
  TuttiPlace places[] = { TUTTI_PLACE_STATE (f->device, 0), TUTTI_PLACE_STATE (f->device, 2),
                          TUTTI_PLACE_TRANSITION (f->device, 1) };
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);
  guint n_places = 0;

  tutti_document_select (f->document, places, G_N_ELEMENTS (places));
  tutti_edit_delete (draft, places, 1);
  tutti_document_commit (f->document, draft, "Delete");
  tutti_document_get_selection (f->document, &n_places);
  g_assert_cmpuint (n_places, ==, 2);
  g_assert_true (tutti_document_is_selected (f->document, TUTTI_PLACE_STATE (f->device, 1)));
  g_assert_true (tutti_document_is_selected (f->document, TUTTI_PLACE_TRANSITION (f->device, 0)));

  tutti_document_undo (f->document);
  const TuttiPlace *restored = tutti_document_get_selection (f->document, &n_places);
  g_assert_cmpmem (restored, n_places * sizeof *restored, places, sizeof places);
}

static void
test_selected_target_is_solved (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (f->document);
  TuttiPlace second = TUTTI_PLACE_MACHINE (tutti_model_target (draft, 1)->id);

  tutti_document_select (f->document, &second, 1);
  tutti_document_set_current_machine (f->document, f->device);
  g_assert_cmpuint (tutti_document_get_target (f->document), ==, 1);
  g_assert_cmpstr (f->signals->str, ==, "Mss");

  tutti_edit_delete (draft, &second, 1);
  tutti_document_commit (f->document, draft, "Delete");
  g_assert_cmpuint (tutti_document_get_target (f->document), ==, 0);
}

static void
test_highlight_signals_differences_only (Fixture *f, gconstpointer data)
{
  g_autoptr (TuttiHighlight) highlight = g_object_new (TUTTI_TYPE_HIGHLIGHT, NULL);
  TuttiPlace place = TUTTI_PLACE_STATE (f->device, 1);

  g_signal_connect_swapped (highlight, "changed", G_CALLBACK (on_selection_changed), f->signals);
  tutti_highlight_set (highlight, TUTTI_HIGHLIGHT_PATH, &place, 1);
  tutti_highlight_set (highlight, TUTTI_HIGHLIGHT_PATH, &place, 1);
  tutti_highlight_set (highlight, TUTTI_HIGHLIGHT_POINTED, NULL, 0);
  g_assert_cmpstr (f->signals->str, ==, "s");
  g_assert_true (tutti_highlight_contains (highlight, TUTTI_HIGHLIGHT_PATH, place));
  g_assert_false (tutti_highlight_contains (highlight, TUTTI_HIGHLIGHT_POINTED, place));
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

static void
test_partners (void)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("action load: together\ndevice A: a load a role=giver, a wait a\n"
                    "device B: a load a role=giver\ndevice Mill: a wait a, a load a\n"
                    "target T: t load t");
  guint robot = tutti_model_behavior (model, 0)->id;
  g_autoptr (GArray) of_robot =
      tutti_places_find_partners (model, &TUTTI_PLACE_TRANSITION (robot, 0), 1);
  g_autoptr (GArray) of_plain =
      tutti_places_find_partners (model, &TUTTI_PLACE_TRANSITION (robot, 1), 1);
  g_autoptr (GArray) of_request = tutti_places_find_partners (
      model, &TUTTI_PLACE_TRANSITION (tutti_model_target (model, 0)->id, 0), 1);

  g_assert_cmpuint (of_robot->len, ==, 1);
  g_assert_true (
      tutti_place_equal (g_array_index (of_robot, TuttiPlace, 0),
                         TUTTI_PLACE_TRANSITION (tutti_model_behavior (model, 2)->id, 1)));
  g_assert_cmpuint (of_plain->len, ==, 0);
  g_assert_cmpuint (of_request->len, ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/document/tells-meaning-from-drawing", test_tells_meaning_from_drawing);
  add ("/document/modified-follows-the-saved-point", test_modified_follows_the_saved_point);
  add ("/document/new-edit-ends-redo", test_new_edit_ends_redo);
  add ("/document/nudges-merge", test_nudges_merge_until_the_selection_changes);
  add ("/document/placing-is-no-edit", test_placing_is_no_edit);
  add ("/document/selection-follows-edits-and-undo", test_selection_follows_edits_and_undo);
  add ("/document/selected-target-is-solved", test_selected_target_is_solved);
  add ("/highlight/signals-differences-only", test_highlight_signals_differences_only);
  g_test_add_func ("/document/partners", test_partners);
  return g_test_run ();
}
