#include "base/budget.h"
#include "base/error.h"

static void
test_a_quota_ends_alone (void)
{
  g_autoptr (TuttiBudget) whole = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiBudget) part = tutti_budget_new_quota (whole, 100);

  g_assert_true (tutti_budget_spend (part, 100));
  g_assert_false (tutti_budget_spend (part, 1));
  g_assert_true (tutti_budget_spend (whole, 1));
}

static void
test_a_slice_ends_with_its_parent (void)
{
  g_autoptr (TuttiBudget) whole = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiBudget) part = tutti_budget_new_slice (whole, 1000);
  g_autoptr (GError) error = NULL;

  tutti_budget_stop (whole);
  g_assert_cmpint (tutti_budget_get_limit (part), ==, TUTTI_LIMIT_STOPPED);
  g_assert_false (tutti_budget_check (part, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT);
}

static void
test_refuses_what_does_not_fit (void)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 64 << 20, NULL);

  g_assert_true (tutti_budget_reserve (budget, 8 << 20));
  g_assert_false (tutti_budget_reserve (budget, 128 << 20));
  g_assert_cmpint (tutti_budget_get_limit (budget), ==, TUTTI_LIMIT_MEMORY);
}

static void
test_cancelling_overrules_a_stop (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, cancellable);
  g_autoptr (GError) error = NULL;

  tutti_budget_stop (budget);
  g_cancellable_cancel (cancellable);
  g_assert_false (tutti_budget_check (budget, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/budget/a-quota-ends-alone", test_a_quota_ends_alone);
  g_test_add_func ("/budget/a-slice-ends-with-its-parent", test_a_slice_ends_with_its_parent);
  g_test_add_func ("/budget/refuses-what-does-not-fit", test_refuses_what_does_not_fit);
  g_test_add_func ("/budget/cancelling-overrules-a-stop", test_cancelling_overrules_a_stop);
  return g_test_run ();
}
