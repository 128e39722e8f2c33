#include "analysis/advise/advise.h"
#include "analysis/advise/criticality.h"
#include "analysis/lookup.h"
#include "analysis/scene.h"

#define EVERYTHING TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0)

/* Tests are bounded by steps, so that a slow machine finds the same. */
#define ANY_TIME 1e6
#define STEPS_FOR_RANDOM_MODEL 400000

static const TuttiSuggestion *
suggestion_at (const TuttiAdvice *advice, guint index)
{
  g_assert_cmpuint (index, <, advice->suggestions->len);
  return advice->suggestions->pdata[index];
}

static const TuttiRepair *
edit_at (const TuttiSuggestion *suggestion, guint index)
{
  return &g_array_index (suggestion->edits, TuttiRepair, index);
}

static void
assert_in_place (const TuttiModel *original, const TuttiSuggestion *suggestion,
                 const TuttiRepair *edit)
{
  const TuttiMachine *machine =
      tutti_model_lookup (edit->kind == TUTTI_REPAIR_REMOVE_OUTCOME ? original : suggestion->model,
                          edit->place.machine);

  g_assert_nonnull (machine);
  if (edit->action != NULL)
    g_assert_cmpuint (tutti_machine_find_transition (machine, edit->from, edit->action, edit->to),
                      ==, edit->place.transition);
  if (edit->kind != TUTTI_REPAIR_ADOPT)
    g_assert_true (tutti_machine_equal (tutti_model_target (original, 0),
                                        tutti_model_target (suggestion->model, 0)));
}

/* @steps: 0 for no bound */
static TuttiAdvice *
advise_checked (const TuttiSolution *solution, TuttiLoss goal, gsize steps)
{
  g_autoptr (TuttiBudget) budget = steps > 0 ? tutti_budget_new_quota (NULL, steps) : NULL;
  TuttiAdvice *advice = tutti_advise (solution, goal, ANY_TIME, budget, NULL);

  g_assert_nonnull (advice);
  for (guint i = 0; i < advice->suggestions->len; i++)
    {
      const TuttiSuggestion *suggestion = suggestion_at (advice, i);
      g_autoptr (TuttiSolution) solved = scene_solve (tutti_model_ref (suggestion->model));

      g_assert_cmpint (suggestion->verdict, ==, solved->verdict);
      if (suggestion->reaches_goal)
        g_assert_cmpuint (suggestion->edits->len, >, advice->ruled_out);
      g_assert_false (suggestion->reaches_goal && advice->hopeless);
      for (guint j = 0; j < suggestion->edits->len; j++)
        assert_in_place (tutti_problem_get_model (solution->problem), suggestion,
                         edit_at (suggestion, j));
    }
  return advice;
}

static void
test_house (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);
  const TuttiSuggestion *best = suggestion_at (advice, 0);
  const TuttiSuggestion *last = suggestion_at (advice, advice->suggestions->len - 1);

  g_assert_cmpint (best->verdict, ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpuint (best->edits->len, ==, 3);
  g_assert_true (advice->proved_smallest);
  for (guint i = 0; i < best->edits->len; i++)
    g_assert_cmpuint (edit_at (best, i)->from, !=, edit_at (best, i)->to);
  g_assert_cmpint (edit_at (last, 0)->kind, ==, TUTTI_REPAIR_ADOPT);
  g_assert_cmpint (last->verdict, ==, TUTTI_VERDICT_EXACT);
}

static void
test_one_loss (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  guint web = scene_request (solution, "web");
  g_autoptr (TuttiAdvice) advice =
      advise_checked (solution, TUTTI_LOSS (TUTTI_LOSS_TRANSITION, web), 0);
  g_autoptr (TuttiAdvice) decision =
      advise_checked (solution, TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, 0), 0);

  g_assert_cmpstr (suggestion_at (advice, 0)->summary, ==,
                   "Make GameDevice reliable, so that “web” in “a1” never ends in “a3”");
  g_assert_cmpstr (suggestion_at (advice, 0)->effect, ==, "Partly recovers web");
  g_assert_true (advice->proved_smallest);

  g_autoptr (TuttiSolution) whole =
      scene_solve (tutti_model_ref (suggestion_at (advice, advice->suggestions->len - 2)->model));
  g_assert_cmpint (whole->transitions[web], ==, TUTTI_STATUS_KEPT);

  g_autoptr (TuttiSolution) decided =
      scene_solve (tutti_model_ref (suggestion_at (decision, 0)->model));
  g_assert_cmpuint (decided->n_commitments, ==, 0);
}

/* The target counts the jobs that are loaded and those that are done. */
static TuttiSolution *
solve_workshop (guint n_mills, guint n_jobs)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (
      text, "device Mill*%u: idle load full, full mill done, done unload idle\ntarget Shop: j0_0",
      n_mills);
  for (guint full = 0; full <= n_jobs; full++)
    for (guint done = 0; full + done <= n_jobs; done++)
      {
        if (full + done < n_jobs)
          g_string_append_printf (text, ", j%u_%u load j%u_%u", full, done, full + 1, done);
        if (full > 0)
          g_string_append_printf (text, ", j%u_%u mill j%u_%u", full, done, full - 1, done + 1);
        if (done > 0)
          g_string_append_printf (text, ", j%u_%u unload j%u_%u", full, done, full, done - 1);
      }
  return scene_sketch (text->str);
}

static void
test_copies (void)
{
  g_autoptr (TuttiSolution) one_short = solve_workshop (3, 4);
  g_autoptr (TuttiAdvice) advice = advise_checked (one_short, EVERYTHING, 0);
  g_autoptr (TuttiSolution) five_short = solve_workshop (2, 7);
  g_autoptr (TuttiAdvice) more = advise_checked (five_short, EVERYTHING, 0);
  gboolean listed = FALSE;

  g_assert_cmpstr (suggestion_at (advice, 0)->summary, ==, "Add one more copy of Mill");
  for (guint i = 0; i < more->suggestions->len; i++)
    listed |= g_str_equal (suggestion_at (more, i)->summary, "Add 5 more copies of Mill");
  g_assert_true (listed);
}

static void
test_guard (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("device D: s a[day] r, r b s\ntarget T: t a u, u b t\nenvironment E: day b "
                    "night, night b day");
  g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);

  g_assert_cmpstr (suggestion_at (advice, 0)->summary, ==,
                   "Let D do “a” from “s” to “r” while the environment is in “night”");
  g_assert_cmpuint (tutti_model_behavior (suggestion_at (advice, 0)->model, 0)->transitions->len,
                    ==, 2);
}

/* No edit brings a device to rest before the first request, but the other loss can be undone. */
static void
test_hopeless (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("device D: s a r, r a r; final r\ntarget T: t a u, u a u, u b u; final t");
  g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);

  g_assert_true (advice->hopeless);
  g_assert_cmpstr (suggestion_at (advice, 0)->effect, ==, "Recovers b");
}

static void
test_cancelled (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, cancellable);
  g_autoptr (TuttiAdvice) hurried = advise_checked (solution, EVERYTHING, 20000);
  g_autoptr (GError) error = NULL;

  g_assert_false (hurried->complete);
  g_assert_false (hurried->proved_smallest);

  g_cancellable_cancel (cancellable);
  g_assert_null (tutti_advise (solution, EVERYTHING, 0, budget, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_null (tutti_weigh_devices (solution, budget, NULL));
}

static gboolean
is_exact (const TuttiModel *model)
{
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  gboolean exact = FALSE;

  g_assert_true (tutti_decide_exact (problem, NULL, &exact, NULL));
  return exact;
}

/* Returns: how many models one transition short of @model are not exact */
static guint
check_removals (const TuttiModel *model)
{
  guint n_broken = 0;

  for (guint behavior = 0; behavior < model->behaviors->len; behavior++)
    for (guint i = 0; i < tutti_model_behavior (model, behavior)->transitions->len; i++)
      {
        g_autoptr (TuttiModel) broken = tutti_model_copy (model);

        tutti_machine_remove_transition (
            tutti_model_edit_machine (broken, tutti_model_behavior (model, behavior)->id), i);
        if (is_exact (broken))
          continue;

        g_autoptr (TuttiSolution) solution = scene_solve (g_steal_pointer (&broken));
        g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);
        g_assert_cmpint (suggestion_at (advice, 0)->verdict, ==, TUTTI_VERDICT_EXACT);
        g_assert_cmpuint (suggestion_at (advice, 0)->edits->len, ==, 1);
        g_assert_true (advice->proved_smallest);
        n_broken++;
      }
  return n_broken;
}

static void
test_removed_transition (void)
{
  guint n_broken = 0;

  for (guint32 seed = 0; seed < random_n_seeds (400); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, random_features (seed));

      if (solution != NULL && solution->verdict == TUTTI_VERDICT_EXACT)
        n_broken += check_removals (tutti_problem_get_model (solution->problem));
    }
  g_assert_cmpuint (n_broken, >, 50);
}

static gboolean is_repairable (const TuttiModel *model, guint n_edits);

/* Adds the transition if the device lacks its action there, or removes it if it has a sibling. */
static gboolean
is_repairable_at (const TuttiModel *model, const TuttiMachine *machine, TuttiTransition edit,
                  guint n_edits)
{
  guint index = tutti_machine_find_transition (machine, edit.from, edit.action, edit.to);
  guint n_outcomes = 0;

  for (guint to = 0; to < machine->states->len; to++)
    n_outcomes += tutti_machine_find_transition (machine, edit.from, edit.action, to) != TUTTI_NONE;
  if (n_outcomes > 0 && (n_outcomes == 1 || index == TUTTI_NONE))
    return FALSE;

  g_autoptr (TuttiModel) edited = tutti_model_copy (model);
  if (n_outcomes == 0)
    tutti_machine_add_transition (tutti_model_edit_machine (edited, machine->id), edit.from,
                                  edit.action, edit.to);
  else
    tutti_machine_remove_transition (tutti_model_edit_machine (edited, machine->id), index);
  return is_repairable (edited, n_edits - 1);
}

/* Tries every edit, for a model without guards. */
static gboolean
is_repairable (const TuttiModel *model, guint n_edits)
{
  const TuttiMachine *target = tutti_model_target (model, 0);
  gboolean found = n_edits == 0 && is_exact (model);

  for (guint behavior = 0; behavior < model->behaviors->len && n_edits > 0 && !found; behavior++)
    {
      const TuttiMachine *machine = tutti_model_behavior (model, behavior);
      guint n = machine->states->len;
      g_autoptr (TuttiModel) more = tutti_model_copy (model);
      g_autoptr (GHashTable) actions = g_hash_table_new (NULL, NULL);

      tutti_model_edit_machine (more, machine->id)->copies++;
      found = is_repairable (more, n_edits - 1);
      for (guint request = 0; request < target->transitions->len; request++)
        {
          char *action = tutti_machine_transition (target, request)->action;
          gboolean fresh = g_hash_table_add (actions, action);

          for (guint from = 0; from < n && fresh; from++)
            for (guint to = 0; to < n && !found; to++)
              found = is_repairable_at (
                  model, machine, (TuttiTransition){ .from = from, .to = to, .action = action },
                  n_edits);
        }
    }
  return found;
}

static void
test_proofs (void)
{
  guint n_checked = 0;

  for (guint32 seed = 0; seed < random_n_seeds (60); seed++)
    {
      g_autoptr (TuttiSolution) solution =
          scene_random (seed, random_features (seed) & ~RANDOM_GUARDS);
      g_autoptr (TuttiAdvice) advice =
          solution != NULL ? advise_checked (solution, EVERYTHING, STEPS_FOR_RANDOM_MODEL) : NULL;

      for (guint size = 1; advice != NULL && size <= MIN (advice->ruled_out, 2);
           size++, n_checked++)
        g_assert_false (is_repairable (tutti_problem_get_model (solution->problem), size));
    }
  g_assert_cmpuint (n_checked, >, 10);
}

static void
test_random (void)
{
  guint n_reached = 0;

  for (guint32 seed = 1000; seed < 1000 + random_n_seeds (60); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, random_features (seed));
      g_autoptr (GArray) losses = solution != NULL ? tutti_list_losses (solution) : NULL;

      if (losses == NULL || losses->len == 0)
        continue;

      TuttiLoss loss = g_array_index (losses, TuttiLoss, seed % losses->len);
      g_autoptr (TuttiAdvice) whole = advise_checked (solution, EVERYTHING, STEPS_FOR_RANDOM_MODEL);
      g_autoptr (TuttiAdvice) one = advise_checked (solution, loss, STEPS_FOR_RANDOM_MODEL);
      g_assert_nonnull (whole->remark);
      if (loss.kind != TUTTI_LOSS_TRANSITION || one->suggestions->len == 0
          || !suggestion_at (one, 0)->reaches_goal)
        continue;

      g_autoptr (TuttiSolution) after =
          scene_solve (tutti_model_ref (suggestion_at (one, 0)->model));
      g_assert_cmpint (after->transitions[loss.index], <, solution->transitions[loss.index]);
      n_reached++;
    }
  g_assert_cmpuint (n_reached, >, 5);
}

static void
test_criticality (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("device Lamp*5: off on lit, lit off off\n"
                    "device Bell: s ring s\ndevice Gong: s ring s\n"
                    "device Match*2: new strike spent\n"
                    "target T: t0 on t1, t1 on t2, t2 off t1, t1 off t0, t0 ring t0, t0 strike t0");
  g_autoptr (GPtrArray) criticalities = tutti_weigh_devices (solution, NULL, NULL);
  const TuttiDeviceCriticality *lamp = criticalities->pdata[0];
  const TuttiDeviceCriticality *gong = criticalities->pdata[2];
  const TuttiDeviceCriticality *match = criticalities->pdata[3];

  g_assert_cmpuint (lamp->spare_copies, ==, 3);
  g_assert_cmpint (lamp->without_one.need, ==, TUTTI_NEED_REDUNDANT);
  g_assert_cmpint (lamp->without_all.need, ==, TUTTI_NEED_CRITICAL);
  g_assert_cmpint (gong->without_one.need, ==, TUTTI_NEED_REDUNDANT);

  /* With one match fewer, strike is limited as before, but more so. */
  g_assert_cmpint (match->without_one.need, ==, TUTTI_NEED_USEFUL);
  g_assert_cmpuint (match->without_one.changes->len, ==, 0);
  g_assert_cmpstr (match->without_all.text, ==, "Loses strike");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/advise/house", test_house);
  g_test_add_func ("/advise/one-loss", test_one_loss);
  g_test_add_func ("/advise/copies", test_copies);
  g_test_add_func ("/advise/guard", test_guard);
  g_test_add_func ("/advise/hopeless", test_hopeless);
  g_test_add_func ("/advise/cancelled", test_cancelled);
  g_test_add_func ("/advise/removed-transition", test_removed_transition);
  g_test_add_func ("/advise/proofs", test_proofs);
  g_test_add_func ("/advise/random", test_random);
  g_test_add_func ("/advise/worth", test_criticality);
  return g_test_run ();
}
