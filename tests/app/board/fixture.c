#include "app/board/fixture.h"

#include "app/ui.h"
#include "model/edit/edit.h"
#include "support/random-model.h"
#include "support/sketch.h"

static void
on_message (Fixture *f, const char *text)
{
  g_free (f->message);
  f->message = g_strdup (text);
}

void
fixture_open (Fixture *f, gconstpointer sketch)
{
  f->first = sketch_model (sketch);
  f->device = tutti_model_behavior (f->first, 0)->id;
  f->target = tutti_model_target (f->first, 0)->id;
  for (guint i = 0; i < tutti_model_get_n_machines (f->first); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (f->first, i);
      for (guint j = 0; j < machine->states->len; j++)
        tutti_edit_move_state (f->first, machine->id, j, j > 0 ? 200 : 0,
                               j > 1 ? 130 * (j - 1) : 0);
    }

  f->document = tutti_document_new (f->first);
  f->board = g_object_new (TUTTI_TYPE_BOARD, NULL);
  f->window = GTK_WINDOW (gtk_window_new ());
  f->message = NULL;
  g_signal_connect_swapped (f->board, "message", G_CALLBACK (on_message), f);
  tutti_board_set_document (f->board, f->document);
  gtk_window_set_default_size (f->window, 900, 800);
  gtk_window_set_child (f->window, GTK_WIDGET (f->board));
  hands_use (f->board);
}

void
fixture_close (Fixture *f, gconstpointer sketch)
{
  gtk_window_destroy (f->window);
  g_object_unref (f->document);
  tutti_model_unref (f->first);
  g_free (f->message);
}

void
fixture_init (int *argc, char ***argv)
{
  gtk_test_init (argc, argv, NULL);
  tutti_ui_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
}

void
fixture_add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, FIXTURE_TARGET FIXTURE_DEVICE, fixture_open, test, fixture_close);
}

const TuttiMachine *
fixture_machine (Fixture *f, guint id)
{
  return tutti_model_lookup (tutti_document_get_model (f->document), id);
}

TuttiPoint
fixture_position (Fixture *f, guint state)
{
  const TuttiState *found = tutti_machine_state (fixture_machine (f, f->device), state);

  return (TuttiPoint){ found->x, found->y };
}

TuttiPoint
fixture_find_state (Fixture *f, guint state)
{
  return hands_find_centre (TUTTI_PLACE_STATE (f->device, state));
}

guint
fixture_count_selected (Fixture *f)
{
  guint n_places = 0;

  tutti_document_get_selection (f->document, &n_places);
  return n_places;
}

void
fixture_assert_means (Fixture *f, const char *sketch)
{
  g_autoptr (TuttiModel) expected = sketch_model (sketch);
  g_autofree char *found = sketch_describe (tutti_document_get_model (f->document));
  g_autofree char *wanted = sketch_describe (expected);

  g_assert_cmpstr (found, ==, wanted);
}

void
fixture_assert_one_step (Fixture *f)
{
  g_assert_true (tutti_document_undo (f->document));
  g_assert_true (tutti_model_equal (tutti_document_get_model (f->document), f->first));
  g_assert_null (tutti_document_get_undo_label (f->document));
  hands_settle ();
}
