#include "support/solving.h"

static void
test_split_states_get_unique_names (void)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("device D: d0 a d1, d1 b d2\ntarget T: t a t, t b u");

  tutti_name_set (&tutti_machine_state (tutti_model_target (model, 0), 1)->name, "t b");
  g_autoptr (TuttiSolution) solution = solve_whole (g_steal_pointer (&model));
  g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (solution->approximation);

  g_assert_cmpuint (machine->states->len, ==, 3);
  g_assert_cmpstr (tutti_machine_state (machine, 0)->name, ==, "t a");
  g_assert_cmpstr (tutti_machine_state (machine, 1)->name, ==, "t b'");
  g_assert_cmpstr (tutti_machine_state (machine, 1)->origin, ==, "t");
  g_assert_cmpstr (tutti_machine_state (machine, 2)->name, ==, "t b");
}

static void
test_an_exact_answer_is_the_target (void)
{
  g_autoptr (TuttiSolution) solution =
      solve_whole (sketch_model ("device Lamp: off on lit, lit off off\n"
                                 "target T: t0 on![day|night] t1, t1 off t0\n"
                                 "environment Sky: day off day, day off night, night off day"));
  g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (solution->approximation);

  g_assert_true (
      tutti_machine_means_the_same (machine, tutti_problem_get_target (solution->problem)));
}

static void
test_a_guard_says_where_a_request_is_offered (void)
{
  g_autoptr (TuttiSolution) solution =
      solve_whole (sketch_model ("device Panel: p charge[day] p, p wait p\n"
                                 "target T: t charge t, t wait t\n"
                                 "environment Sky: day wait day, day wait night, night wait day"));
  g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (solution->approximation);
  const TuttiTransition *charge = tutti_machine_transition (machine, 0);

  assert_size (solution, 1, 2);
  g_assert_true (tutti_transition_guard_holds (charge, "day"));
  g_assert_false (tutti_transition_guard_holds (charge, "night"));
  g_assert_null (tutti_machine_transition (machine, 1)->guard);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/approximation/split-states-get-unique-names",
                   test_split_states_get_unique_names);
  g_test_add_func ("/approximation/an-exact-answer-is-the-target",
                   test_an_exact_answer_is_the_target);
  g_test_add_func ("/approximation/a-guard-says-where-a-request-is-offered",
                   test_a_guard_says_where_a_request_is_offered);
  return g_test_run ();
}
