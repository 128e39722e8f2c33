/* The proofs alone, with no search, against the reference. */

#include "reference/agreement.h"
#include "reference/property.h"
#include "reference/solver/optimum.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

#define MAX_NODES 200

typedef struct
{
  guint n_models, n_inexact, n_with_lost_paths;
  guint n_open; /* those with a verdict, transition or stop that is neither proved nor on offer */
} Tally;

static Tally tally;

/* The budget ends at once, and leaves the proofs their grace. */
static TuttiSolution *
prove (const TuttiModel *model, gsize steps)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, steps);

  return tutti_solve_model (model, 0, budget, NULL);
}

static gboolean
is_open (const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  gboolean open = solution->verdict == TUTTI_VERDICT_UNDECIDED;

  for (guint i = 0; i < target->transitions->len; i++)
    open |= solution->transitions[i] == TUTTI_STATUS_UNDECIDED && !solution->offered_transitions[i];
  for (guint i = 0; i < target->states->len; i++)
    open |= solution->stops[i] == TUTTI_STATUS_UNDECIDED && !solution->offered_stops[i];
  return open;
}

static const char *
check_proofs (const Rules *rules, const Graph *optimum)
{
  g_autoptr (TuttiSolution) solution = prove (rules->model, 0);

  tally.n_models++;
  tally.n_inexact += solution->limit != TUTTI_LIMIT_NONE;
  tally.n_with_lost_paths += solution->lost_paths->len > 0;
  tally.n_open += is_open (solution);
  return check_written_agreement (rules, optimum, solution);
}

static const char *
holds_for_plain_devices (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_from_smallest_beliefs (rules, MAX_NODES);

  return optimum != NULL ? check_proofs (rules, optimum) : NULL;
}

static const char *
holds_for_real_devices (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);

  return optimum != NULL ? check_proofs (rules, optimum) : NULL;
}

/* Proofs that claimed nothing would agree with the reference too. */
static void
assert_most_is_proved (void)
{
  g_test_message ("%u models, %u inexact, %u with lost paths, %u left open", tally.n_models,
                  tally.n_inexact, tally.n_with_lost_paths, tally.n_open);
  g_assert_cmpuint (tally.n_with_lost_paths, >, tally.n_inexact / 2);
  g_assert_cmpuint (tally.n_open, <=, tally.n_inexact / 50);
}

static void
test_plain_devices (void)
{
  tally = (Tally){ 0 };
  property_assert (holds_for_plain_devices, 400);
  assert_most_is_proved ();
}

static void
test_real_devices (void)
{
  tally = (Tally){ 0 };
  property_assert_for_real_devices (holds_for_real_devices, 400);
  assert_most_is_proved ();
}

static void
test_more_steps_give_a_larger_part (void)
{
  g_autoptr (TuttiModel) model = sketch_tangled ();
  g_autoptr (TuttiSolution) brief = prove (model, 0);
  g_autoptr (TuttiSolution) longer = prove (model, 40000000);

  g_assert_cmpint (longer->limit, ==, TUTTI_LIMIT_TIME);
  g_assert_cmpint (brief->verdict, ==, TUTTI_VERDICT_PARTIAL);
  g_assert_false (is_open (brief));
  g_assert_cmpuint (brief->lost_paths->len, >, 0);
  g_assert_cmpuint (tutti_approximation_get_n_states (longer->approximation), >,
                    tutti_approximation_get_n_states (brief->approximation));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/proofs/plain-devices", test_plain_devices);
  g_test_add_func ("/proofs/real-devices", test_real_devices);
  g_test_add_func ("/proofs/more-steps-give-a-larger-part", test_more_steps_give_a_larger_part);
  return g_test_run ();
}
