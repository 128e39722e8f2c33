/* Thousands of random edits: each can be saved and reopened, undone and redone, byte for byte. */

#include "app/document/document.h"
#include "app/document/places.h"
#include "formats/model-json.h"
#include "model/edit/edit.h"
#include "model/edit/fragment.h"
#include "support/random-model.h"
#include "support/sketch.h"

#define N_EDITS 3000

/* Past these, more is deleted than added. */
#define MANY_MACHINES 7
#define MANY_STATES 9

static guint
below (GRand *rand, guint end)
{
  return (guint) g_rand_int_range (rand, 0, (gint32) end);
}

static double
coordinate (GRand *rand)
{
  return g_rand_double_range (rand, -500, 500);
}

/* Few, so that they clash, and awkward. */
static const char *
name (GRand *rand)
{
  static const char *const names[] = {
    "a",    "b",     " a ",       "a, b",     "c,d",      "s0", "t1",       "",
    "\"\\", "<&>%s", "e\xcc\x81", "\xc3\xa9", "日本\n語", ",",  "\xc2\xa0", "\xff",
  };

  return names[below (rand, G_N_ELEMENTS (names))];
}

static void
paste (GRand *rand, TuttiModel *model, const TuttiPlace *places, guint n_places)
{
  gboolean whole = FALSE;
  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (model, places, n_places, &whole);
  guint into =
      tutti_model_get_machine (model, below (rand, tutti_model_get_n_machines (model)))->id;
  g_autoptr (GArray) added =
      whole ? tutti_fragment_paste_machines (model, fragment, NULL)
            : tutti_fragment_paste_states (model, into, fragment, coordinate (rand), 40, NULL);

  g_assert_true (added != NULL || fragment->environment != NULL);
}

static void
edit_machine (GRand *rand, TuttiModel *model, TuttiPlace place)
{
  switch (tutti_model_get_n_machines (model) > MANY_MACHINES ? 0 : below (rand, 9))
    {
    case 0:
      tutti_edit_delete (model, &place, 1);
      break;
    case 1:
      tutti_edit_rename_machine (model, place.machine, name (rand), NULL);
      break;
    case 2:
      tutti_edit_reorder_machine (model, place.machine, below (rand, 4));
      break;
    case 3:
      tutti_edit_set_copies (model, place.machine, below (rand, 4), NULL);
      break;
    case 4:
      tutti_edit_set_collapsed (model, place.machine, g_rand_boolean (rand));
      break;
    case 5:
      paste (rand, model, &place, 1);
      break;
    default:
      tutti_edit_add_state (model, place.machine, g_rand_boolean (rand) ? name (rand) : NULL, NULL);
    }
}

static void
edit_state (GRand *rand, TuttiModel *model, TuttiPlace place, guint n_states)
{
  TuttiPlace pair[] = { place, TUTTI_PLACE_STATE (place.machine, below (rand, n_states)) };

  switch (n_states > MANY_STATES ? 0 : below (rand, 12))
    {
    case 0:
      tutti_edit_delete (model, pair, 2);
      break;
    case 1:
      tutti_edit_rename_state (model, place.machine, place.state, name (rand), NULL);
      break;
    case 2:
      tutti_edit_move_state (model, place.machine, place.state, coordinate (rand),
                             coordinate (rand));
      break;
    case 3:
      tutti_edit_set_initial (model, place.machine, place.state);
      break;
    case 4:
      tutti_edit_set_final (model, place.machine, place.state, g_rand_boolean (rand));
      break;
    case 5:
      paste (rand, model, pair, 2);
      break;
    default:
      tutti_edit_add_transitions (model, place.machine, place.state, name (rand), pair[1].state,
                                  NULL);
    }
}

static void
edit_transition (GRand *rand, TuttiModel *model, TuttiPlace place, guint n_states)
{
  const TuttiMachine *environment = model->environment;
  const char *guard[] = { NULL, NULL };

  if (environment != NULL && environment->states->len > 0)
    guard[0] = tutti_machine_state (environment, below (rand, environment->states->len))->name;

  switch (below (rand, 9))
    {
    case 0:
      tutti_edit_delete (model, &place, 1);
      break;
    case 1:
      tutti_edit_set_actions (model, place.machine, place.transition, name (rand), NULL);
      break;
    case 2:
      tutti_edit_reconnect (model, place.machine, place.transition, below (rand, n_states),
                            below (rand, n_states), NULL);
      break;
    case 3:
      tutti_edit_bend (model, place.machine, place.transition, coordinate (rand),
                       coordinate (rand));
      break;
    case 4:
      tutti_edit_straighten (model, place.machine, place.transition);
      break;
    case 5:
      tutti_edit_set_essential (model, place.machine, place.transition, g_rand_boolean (rand),
                                NULL);
      break;
    case 6:
      tutti_edit_rename_action (model, name (rand), name (rand), NULL);
      break;
    default:
      tutti_edit_set_guard (model, place.machine, place.transition, below (rand, 4) ? guard : NULL,
                            NULL);
    }
}

static gboolean
edit_at_random (GRand *rand, TuttiDocument *document)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (document);
  guint n_machines = tutti_model_get_n_machines (draft);
  guint choice = below (rand, 40);

  if (n_machines == 0 || choice == 0)
    tutti_edit_add_machine (draft, below (rand, 3), g_rand_boolean (rand) ? name (rand) : NULL,
                            NULL);
  else if (choice == 1)
    tutti_edit_rename_model (draft, name (rand), NULL);
  else
    {
      const TuttiMachine *machine = tutti_model_get_machine (draft, below (rand, n_machines));
      guint n_states = machine->states->len;
      TuttiPlace place = TUTTI_PLACE_MACHINE (machine->id);
      if (choice > 24 && machine->transitions->len > 0)
        place.transition = below (rand, machine->transitions->len);
      else if (choice > 8 && n_states > 0)
        place.state = below (rand, n_states);

      if (g_rand_boolean (rand))
        tutti_document_select (document, &place, 1);
      if (place.transition != TUTTI_NONE)
        edit_transition (rand, draft, place, n_states);
      else if (place.state != TUTTI_NONE)
        edit_state (rand, draft, place, n_states);
      else
        edit_machine (rand, draft, place);
    }
  return tutti_document_commit (document, draft, "Edit");
}

static void
assert_reopens (const TuttiModel *model, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) reopened = tutti_model_from_json (text, -1, "edited", NULL, &error);

  g_assert_no_error (error);
  g_assert_true (tutti_model_equal (reopened, model));
}

static void
assert_is (TuttiDocument *document, const char *expected)
{
  g_autofree char *text = tutti_model_to_json (tutti_document_get_model (document));
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (document, &n_places);

  g_assert_cmpstr (text, ==, expected);
  for (guint i = 0; i < n_places; i++)
    g_assert_nonnull (tutti_place_lookup (tutti_document_get_model (document), places[i]));
}

static void
check_history (guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (TuttiModel) first = seed == 0 ? sketch_house () : random_model (seed, RANDOM_ALL);
  g_autoptr (TuttiDocument) document = tutti_document_new (first);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (files, tutti_model_to_json (first));
  while (files->len <= N_EDITS)
    if (edit_at_random (rand, document))
      {
        g_ptr_array_add (files, tutti_model_to_json (tutti_document_get_model (document)));
        assert_reopens (tutti_document_get_model (document), files->pdata[files->len - 1]);
      }

  for (guint i = N_EDITS; i-- > 0;)
    {
      g_assert_true (tutti_document_undo (document));
      assert_is (document, files->pdata[i]);
    }
  g_assert_false (tutti_document_undo (document));
  g_assert_false (tutti_document_get_modified (document));

  for (guint i = 1; i <= N_EDITS; i++)
    {
      g_assert_true (tutti_document_redo (document));
      assert_is (document, files->pdata[i]);
    }
  g_assert_false (tutti_document_redo (document));
}

static void
test_random_edits (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (2); seed++)
    check_history (seed);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/history/random-edits", test_random_edits);
  return g_test_run ();
}
