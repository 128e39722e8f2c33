#include "app/result/run/player.h"
#include "synthesis/solve.h"
#include "waiting.h"

static const char lamp[] = "device Lamp: dark on lit, lit off dark, lit dim dark\n"
                           "target Blink: a on b, b off a, b dim a";

static const TuttiRunView *
settle (TuttiPlayer *player)
{
  wait_until (!tutti_player_is_working (player));
  return tutti_player_get_view (player);
}

static guint
count_steps (TuttiPlayer *player)
{
  return settle (player)->trace->steps->len;
}

static void
follow (TuttiPlayer *player, const TuttiModel *model, TuttiRunMode mode)
{
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);

  tutti_player_follow (player, solution, mode);
}

static void
request (TuttiPlayer *player, const char *action)
{
  guint offer = tutti_run_view_find_offer (settle (player), action, NULL);

  g_assert_cmpuint (offer, !=, TUTTI_NONE);
  tutti_player_step (player, TUTTI_CHOICE (offer));
}

static void
note_problem (GString *problems, const char *text)
{
  g_string_append (problems, text);
}

static void
test_commands_queue_up (void)
{
  g_autoptr (TuttiModel) model = sketch_model (lamp);
  g_autoptr (TuttiPlayer) player = g_object_new (TUTTI_TYPE_PLAYER, NULL);

  follow (player, model, TUTTI_RUN_TARGET);
  for (int i = 0; i < 7; i++)
    tutti_player_step (player, TUTTI_CHOICE (TUTTI_NONE));
  tutti_player_go_back (player, 2);
  g_assert_cmpuint (count_steps (player), ==, 5);

  /* The second click was aimed at an offer of a view that is gone. */
  tutti_player_step (player, TUTTI_CHOICE (0));
  tutti_player_step (player, TUTTI_CHOICE (0));
  g_assert_cmpuint (count_steps (player), ==, 6);

  tutti_player_go_back (player, G_MAXUINT);
  g_assert_cmpuint (count_steps (player), ==, 0);
}

static void
test_follows_edits (void)
{
  g_autoptr (TuttiModel) model = sketch_model (lamp);
  g_autoptr (TuttiModel) edited = tutti_model_copy (model);
  g_autoptr (TuttiModel) other = sketch_model (lamp);
  g_autoptr (GString) problems = g_string_new (NULL);
  g_autoptr (TuttiPlayer) player = g_object_new (TUTTI_TYPE_PLAYER, NULL);

  g_signal_connect_swapped (player, "problem", G_CALLBACK (note_problem), problems);
  follow (player, model, TUTTI_RUN_TARGET);
  request (player, "on");
  request (player, "dim");
  request (player, "on");
  g_assert_cmpuint (count_steps (player), ==, 3);

  tutti_player_follow (player, NULL, TUTTI_RUN_TARGET);
  follow (player, model, TUTTI_RUN_APPROXIMATION);
  g_assert_cmpuint (count_steps (player), ==, 3);
  g_assert_cmpint (settle (player)->mode, ==, TUTTI_RUN_APPROXIMATION);
  g_assert_cmpstr (problems->str, ==, "");

  tutti_machine_remove_transition (
      tutti_model_edit_machine (edited, tutti_model_behavior (model, 0)->id), 2);
  follow (player, edited, TUTTI_RUN_TARGET);
  g_assert_cmpuint (count_steps (player), ==, 1);
  g_assert_cmpstr (problems->str, ==, "The run went back 2 steps that are no longer possible");

  follow (player, other, TUTTI_RUN_TARGET);
  g_assert_cmpuint (count_steps (player), ==, 0);
}

static void
test_refusal_moves_nothing (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device Lamp: s on s\ntarget Wish: a on a, a fly a");
  g_autoptr (GString) problems = g_string_new (NULL);
  g_autoptr (TuttiPlayer) player = g_object_new (TUTTI_TYPE_PLAYER, NULL);

  g_signal_connect_swapped (player, "problem", G_CALLBACK (note_problem), problems);
  follow (player, model, TUTTI_RUN_TARGET);
  request (player, "on");
  settle (player);
  tutti_player_step (player, TUTTI_CHOICE (1));
  g_assert_cmpuint (count_steps (player), ==, 1);
  g_assert_cmpstr (problems->str, ==,
                   g_array_index (settle (player)->offers, TuttiOffer, 1).reason);

  request (player, "on");
  g_assert_cmpuint (count_steps (player), ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/player/commands-queue-up", test_commands_queue_up);
  g_test_add_func ("/player/follows-edits", test_follows_edits);
  g_test_add_func ("/player/refusal-moves-nothing", test_refusal_moves_nothing);
  return g_test_run ();
}
