#include "app/document/job.h"
#include "app/result/solve-scheduler.h"
#include "waiting.h"

typedef struct
{
  TuttiDocument *document;
  TuttiSolveScheduler *scheduler;
  guint n_solutions;
} Fixture;

static const char two_targets[] = "device Lamp: dark on lit, lit off dark\n"
                                  "target Blink: a on b, b off a, b dim a\n"
                                  "target Steady: a on b, b off a";

/* Whatever is announced as the solution must be that of the document at that moment. */
static void
check_currency (TuttiSolveScheduler *scheduler, Fixture *fixture)
{
  const TuttiSolution *solution = tutti_solve_scheduler_get_solution (scheduler);
  TuttiSolveState state = tutti_solve_scheduler_get_state (scheduler);

  g_assert_cmpint (
      solution != NULL
          && (state != TUTTI_SOLVE_STATE_SOLVING || solution->limit == TUTTI_LIMIT_NONE),
      ==, state == TUTTI_SOLVE_STATE_SOLVED);
  if (solution == NULL)
    return;
  fixture->n_solutions++;
  g_assert_true (tutti_model_means_the_same (tutti_problem_get_model (solution->problem),
                                             tutti_document_get_model (fixture->document)));
  g_assert_cmpuint (tutti_problem_get_target_index (solution->problem), ==,
                    tutti_document_get_target (fixture->document));
}

/* @model: (transfer full) */
static void
fixture_open (Fixture *fixture, TuttiModel *model)
{
  *fixture = (Fixture){ tutti_document_new (model) };
  fixture->scheduler = tutti_solve_scheduler_new (fixture->document);
  g_signal_connect (fixture->scheduler, "changed", G_CALLBACK (check_currency), fixture);
  tutti_model_unref (model);
}

static void
fixture_clear (Fixture *fixture)
{
  g_clear_object (&fixture->scheduler);
  g_clear_object (&fixture->document);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fixture, fixture_clear)

static const TuttiSolution *
settle (Fixture *fixture)
{
  wait_until (tutti_solve_scheduler_get_state (fixture->scheduler) != TUTTI_SOLVE_STATE_SOLVING);
  return tutti_solve_scheduler_get_solution (fixture->scheduler);
}

static guint
target_id (Fixture *fixture, guint index)
{
  return tutti_model_target (tutti_document_get_model (fixture->document), index)->id;
}

static TuttiSolveState
get_verdict (Fixture *fixture, guint index, TuttiVerdict *verdict)
{
  return tutti_solve_scheduler_get_verdict (fixture->scheduler, target_id (fixture, index),
                                            verdict);
}

static TuttiVerdict
wait_for_verdict (Fixture *fixture, guint index)
{
  TuttiVerdict verdict = TUTTI_VERDICT_UNDECIDED;

  wait_until (get_verdict (fixture, index, &verdict) != TUTTI_SOLVE_STATE_SOLVING);
  return verdict;
}

static void
add_transition (Fixture *fixture, guint machine, guint from, const char *action, guint to)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (fixture->document);

  tutti_machine_add_transition (tutti_model_edit_machine (draft, machine), from, action, to);
  g_assert_true (tutti_document_commit (fixture->document, draft, "Add"));
}

static void
let_lamp_dim (Fixture *fixture)
{
  const TuttiModel *model = tutti_document_get_model (fixture->document);

  add_transition (fixture, tutti_model_behavior (model, 0)->id, 1, "dim", 0);
}

static void
wait_for_progress (Fixture *fixture)
{
  while (tutti_solve_scheduler_get_progress (fixture->scheduler).states < 2)
    g_usleep (1000);
}

static void
test_follows_edits (void)
{
  g_auto (Fixture) fixture = { 0 };
  const TuttiSolution *first;

  fixture_open (&fixture, sketch_model (two_targets));
  g_assert_null (tutti_solve_scheduler_get_solution (fixture.scheduler));
  first = settle (&fixture);
  g_assert_cmpint (first->verdict, ==, TUTTI_VERDICT_PARTIAL);
  g_assert_null (tutti_solve_scheduler_get_previous (fixture.scheduler));

  let_lamp_dim (&fixture);
  g_assert_null (tutti_solve_scheduler_get_solution (fixture.scheduler));
  g_assert_true (tutti_solve_scheduler_get_previous (fixture.scheduler) == first);
  g_assert_cmpint (settle (&fixture)->verdict, ==, TUTTI_VERDICT_EXACT);
  g_assert_true (tutti_solve_scheduler_get_previous (fixture.scheduler) == first);

  tutti_document_undo (fixture.document);
  g_assert_cmpint (settle (&fixture)->verdict, ==, TUTTI_VERDICT_PARTIAL);
}

static void
test_moving_does_not_solve (void)
{
  g_auto (Fixture) fixture = { 0 };
  g_autoptr (TuttiModel) draft = NULL;
  const TuttiSolution *solution;
  TuttiState *state;

  fixture_open (&fixture, sketch_house ());
  solution = settle (&fixture);

  draft = tutti_document_draft (fixture.document);
  state = tutti_machine_state (tutti_model_edit_machine (draft, target_id (&fixture, 0)), 0);
  state->x = 77;
  state->placed = TRUE;
  g_assert_true (tutti_document_commit (fixture.document, draft, "Move"));
  g_assert_true (tutti_solve_scheduler_get_solution (fixture.scheduler) == solution);
}

static void
test_only_the_last_edit_is_answered (void)
{
  g_auto (Fixture) fixture = { 0 };

  fixture_open (&fixture, sketch_model (two_targets));
  for (int i = 0; i < 50; i++)
    {
      let_lamp_dim (&fixture);
      g_usleep (100);
      tutti_document_undo (fixture.document);
    }
  tutti_document_redo (fixture.document);

  g_assert_cmpint (settle (&fixture)->verdict, ==, TUTTI_VERDICT_EXACT);
  wait_for_verdict (&fixture, 1);
  g_assert_cmpuint (fixture.n_solutions, ==, 1);
}

static void
test_newer_edit_cancels (void)
{
  g_auto (Fixture) fixture = { 0 };
  g_autoptr (TuttiModel) house = sketch_house ();

  fixture_open (&fixture, sketch_endless ());
  wait_for_progress (&fixture);
  tutti_document_reset (fixture.document, house);
  g_assert_cmpuint (tutti_approximation_get_n_states (settle (&fixture)->approximation), ==, 6);
}

static void
test_stop_gives_the_sound_part (void)
{
  g_auto (Fixture) fixture = { 0 };
  const TuttiSolution *solution;

  fixture_open (&fixture, sketch_endless ());
  wait_for_progress (&fixture);
  tutti_solve_scheduler_stop (fixture.scheduler);
  solution = settle (&fixture);
  g_assert_cmpint (solution->limit, ==, TUTTI_LIMIT_STOPPED);
  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_PARTIAL);

  tutti_solve_scheduler_start_over (fixture.scheduler);
  g_assert_cmpint (tutti_solve_scheduler_get_state (fixture.scheduler), ==,
                   TUTTI_SOLVE_STATE_SOLVING);
}

static void
test_verdict_comes_before_the_answer (void)
{
  g_auto (Fixture) fixture = { 0 };
  TuttiVerdict verdict = TUTTI_VERDICT_UNDECIDED;

  fixture_open (&fixture, sketch_tangled ());
  wait_until (tutti_solve_scheduler_get_solution (fixture.scheduler) != NULL);
  g_assert_cmpint (tutti_solve_scheduler_get_state (fixture.scheduler), ==,
                   TUTTI_SOLVE_STATE_SOLVING);
  g_assert_cmpint (get_verdict (&fixture, 0, &verdict), ==, TUTTI_SOLVE_STATE_SOLVED);
  g_assert_cmpint (verdict, ==, TUTTI_VERDICT_PARTIAL);
  wait_until (tutti_solve_scheduler_get_solution (fixture.scheduler)->lost_paths->len > 0);
}

static void
test_closing_in_mid_solve (void)
{
  g_auto (Fixture) fixture = { 0 };
  gpointer scheduler;

  fixture_open (&fixture, sketch_endless ());
  wait_for_progress (&fixture);
  scheduler = fixture.scheduler;
  g_object_add_weak_pointer (scheduler, &scheduler);
  fixture_clear (&fixture);
  g_assert_null (scheduler);

  /* The cancelled task reports to the main loop, and must not touch what is gone. */
  g_main_context_iteration (NULL, TRUE);
  g_assert_cmpuint (fixture.n_solutions, ==, 0);
}

static void
test_unfinished_model (void)
{
  g_auto (Fixture) fixture = { 0 };
  g_autoptr (TuttiModel) draft = NULL;

  fixture_open (&fixture, tutti_model_new ());
  g_assert_null (settle (&fixture));
  g_assert_cmpstr (tutti_solve_scheduler_get_obstacle (fixture.scheduler), ==,
                   "The model has no target");

  draft = sketch_house ();
  tutti_document_commit (fixture.document, draft, "Paste");
  g_assert_nonnull (settle (&fixture));
  g_assert_null (tutti_solve_scheduler_get_obstacle (fixture.scheduler));
}

static void
test_verdicts_of_other_targets (void)
{
  g_auto (Fixture) fixture = { 0 };
  TuttiVerdict verdict;

  fixture_open (&fixture, sketch_model (two_targets));
  settle (&fixture);
  g_assert_cmpint (get_verdict (&fixture, 1, &verdict), ==, TUTTI_SOLVE_STATE_SOLVING);
  g_assert_cmpint (wait_for_verdict (&fixture, 1), ==, TUTTI_VERDICT_EXACT);

  /* An edit to one target leaves the other's verdict alone; one to a device does not. */
  add_transition (&fixture, target_id (&fixture, 0), 0, "flash", 0);
  g_assert_cmpint (get_verdict (&fixture, 0, &verdict), ==, TUTTI_SOLVE_STATE_SOLVING);
  g_assert_cmpint (get_verdict (&fixture, 1, &verdict), ==, TUTTI_SOLVE_STATE_SOLVED);
  let_lamp_dim (&fixture);
  g_assert_cmpint (get_verdict (&fixture, 1, &verdict), ==, TUTTI_SOLVE_STATE_SOLVING);
  g_assert_cmpint (wait_for_verdict (&fixture, 0), ==, TUTTI_VERDICT_PARTIAL);

  tutti_document_set_current_machine (
      fixture.document, tutti_model_target (tutti_document_get_model (fixture.document), 1)->id);
  g_assert_null (tutti_solve_scheduler_get_previous (fixture.scheduler));
  g_assert_cmpint (settle (&fixture)->verdict, ==, TUTTI_VERDICT_EXACT);
}

static void
note_thread (gpointer slot)
{
  g_atomic_pointer_set ((GThread **) slot, g_thread_self ());
}

static void
test_discard_frees_elsewhere (void)
{
  GThread *thread = NULL;

  tutti_discard (&thread, note_thread);
  wait_until (g_atomic_pointer_get (&thread) != NULL);
  g_assert_true (thread != g_thread_self ());
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/answers/verdict-comes-before-the-answer",
                   test_verdict_comes_before_the_answer);
  g_test_add_func ("/answers/closing-in-mid-solve", test_closing_in_mid_solve);
  g_test_add_func ("/answers/follows-edits", test_follows_edits);
  g_test_add_func ("/answers/moving-does-not-solve", test_moving_does_not_solve);
  g_test_add_func ("/answers/only-the-last-edit", test_only_the_last_edit_is_answered);
  g_test_add_func ("/answers/newer-edit-cancels", test_newer_edit_cancels);
  g_test_add_func ("/answers/stop", test_stop_gives_the_sound_part);
  g_test_add_func ("/answers/unfinished-model", test_unfinished_model);
  g_test_add_func ("/answers/other-targets", test_verdicts_of_other_targets);
  g_test_add_func ("/answers/discard", test_discard_frees_elsewhere);
  return g_test_run ();
}
