#include "app/shell/table/listing.h"
#include "support/sketch.h"

#define SETUP                                                                                      \
  "device Lamp: off on lit, lit off off\n"                                                         \
  "target Evening: t0 on t1, t1 off t0, t0 open t0\n"                                              \
  "environment Sky: night on day, day off night"

static const TuttiMachine *
get_target (const TuttiModel *model)
{
  return tutti_model_target (model, 0);
}

/* @cells: with bars between them. Returns: the row, and leaves @model alone if it is refused */
static guint
type_row (const TuttiListing *listing, TuttiModel **model, guint row, const char *cells)
{
  g_auto (GStrv) split = g_strsplit (cells, "|", -1);
  g_autoptr (TuttiModel) draft = tutti_model_copy (*model);
  g_autoptr (GError) error = NULL;

  row = listing->write (draft, get_target (draft)->id, row, (const char *const *) split, &error);
  g_assert_true ((row == TUTTI_NONE) == (error != NULL));
  if (row != TUTTI_NONE)
    {
      tutti_model_unref (*model);
      *model = g_steal_pointer (&draft);
    }
  return row;
}

static void
assert_row (const TuttiListing *listing, const TuttiModel *model, guint row, const char *expected)
{
  g_auto (GStrv) cells = listing->read (get_target (model), row);
  g_autofree char *found = g_strjoinv ("|", cells);

  g_assert_cmpstr (found, ==, expected);
}

static void
test_add_transitions (void)
{
  const TuttiListing *listing = &tutti_listing_of_transitions;
  g_autoptr (TuttiModel) model = sketch_model (SETUP);

  g_assert_cmpuint (type_row (listing, &model, TUTTI_NONE, " t1 |a, b|new|night,day|✓|||"), ==, 3);
  assert_row (listing, model, 3, "t1|a|new|night, day|✓|||");
  assert_row (listing, model, 4, "t1|b|new|night, day|✓|||");
  g_assert_cmpuint (get_target (model)->states->len, ==, 3);

  g_autofree char *spoken = listing->describe (get_target (model), 4);
  g_assert_cmpstr (spoken, ==, "From t1, b, to new, only in night, day, essential");
}

static void
test_numbers (void)
{
  const TuttiListing *listing = &tutti_listing_of_transitions;
  g_autoptr (TuttiModel) model = sketch_model (SETUP);
  guint first = type_row (listing, &model, TUTTI_NONE, "x|a #value 3|x|||||");
  guint second = type_row (listing, &model, TUTTI_NONE, "x|b|x|||90 %||0,5");

  assert_row (listing, model, first, "x|a|x|||10%||3");
  assert_row (listing, model, second, "x|b|x|||90%||0.5");
  g_assert_cmpuint (type_row (listing, &model, first, "x|a|x|||10%||"), ==, first);
  assert_row (listing, model, first, "x|a|x|||10%||");
  g_assert_cmpuint (type_row (listing, &model, first, "x|a|x|||-1||"), ==, TUTTI_NONE);
  g_assert_cmpuint (type_row (listing, &model, first, "x|a|x|||10%||much"), ==, TUTTI_NONE);
}

static void
test_refusals (void)
{
  static const char *const refused[] = { "t0|on|t1|||||", " |on|t1|||||", "t0|,|t1|||||",
                                         "t0|a|t1|dusk||||" };
  const TuttiListing *listing = &tutti_listing_of_transitions;
  g_autoptr (TuttiModel) model = sketch_model (SETUP);

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_assert_cmpuint (type_row (listing, &model, TUTTI_NONE, refused[i]), ==, TUTTI_NONE);
      g_assert_cmpuint (type_row (listing, &model, 1, refused[i]), ==, TUTTI_NONE);
    }
}

/* Either change alone would make a duplicate. */
static void
test_change_action_and_end (void)
{
  const TuttiListing *listing = &tutti_listing_of_transitions;
  g_autoptr (TuttiModel) model = sketch_model ("target T: p a p, p b p, p a q");

  g_assert_cmpuint (type_row (listing, &model, 0, "p|b|q|||||"), ==, 0);
  assert_row (listing, model, 0, "p|b|q|||||");
}

static void
test_untouched_cells_stay (void)
{
  const TuttiListing *listing = &tutti_listing_of_transitions;
  g_autoptr (TuttiModel) model = sketch_model (SETUP);
  TuttiTransition *odd =
      tutti_machine_transition (tutti_model_edit_machine (model, get_target (model)->id), 0);

  tutti_name_set (&odd->action, "stop, look");
  tutti_transition_set_guard (odd, (const char *[]){ NULL });
  g_assert_cmpuint (type_row (listing, &model, 0, "t0|\"stop, look\"|t1|(never)|✓|||"), ==, 0);
  assert_row (listing, model, 0, "t0|\"stop, look\"|t1|(never)|✓|||");
  g_assert_cmpuint (listing->count (get_target (model)), ==, 3);

  type_row (listing, &model, 0, "t0|\"stop, look\"|t1|||||");
  g_assert_null (tutti_machine_transition (get_target (model), 0)->guard);
}

static void
test_states (void)
{
  const TuttiListing *listing = &tutti_listing_of_states;
  g_autoptr (TuttiModel) model = sketch_model (SETUP);

  g_assert_cmpuint (type_row (listing, &model, TUTTI_NONE, "start|✓|✓"), ==, 2);
  assert_row (listing, model, 0, "t0||");
  g_assert_cmpuint (type_row (listing, &model, 2, "begin||"), ==, 2);
  assert_row (listing, model, 2, "begin|✓|");
  g_assert_cmpuint (type_row (listing, &model, TUTTI_NONE, "t1||"), ==, TUTTI_NONE);
  g_assert_cmpuint (type_row (listing, &model, 0, "t1||"), ==, TUTTI_NONE);
}

static void
assert_suggests (const TuttiModel *model, guint column, const char *prefix, const char *expected)
{
  g_autoptr (GPtrArray) names = tutti_column_suggest (&tutti_listing_of_transitions.columns[column],
                                                      model, get_target (model), prefix);

  g_ptr_array_add (names, NULL);
  g_autofree char *found = g_strjoinv (" ", (GStrv) names->pdata);
  g_assert_cmpstr (found, ==, expected);
}

static void
test_suggestions (void)
{
  g_autoptr (TuttiModel) model = sketch_model (SETUP);

  assert_suggests (model, 0, "", "t0 t1");
  assert_suggests (model, 1, "O", "off on open");
  assert_suggests (model, 1, "x", "");
  assert_suggests (model, 3, "n", "night");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/listing/add-transitions", test_add_transitions);
  g_test_add_func ("/listing/numbers", test_numbers);
  g_test_add_func ("/listing/refusals", test_refusals);
  g_test_add_func ("/listing/change-action-and-end", test_change_action_and_end);
  g_test_add_func ("/listing/untouched-cells-stay", test_untouched_cells_stay);
  g_test_add_func ("/listing/states", test_states);
  g_test_add_func ("/listing/suggestions", test_suggestions);
  return g_test_run ();
}
