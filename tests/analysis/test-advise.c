#include "analysis/advise/advise.h"
#include "analysis/advise/catalog.h"
#include "analysis/lookup.h"
#include "analysis/scene.h"
#include "analysis/weigh/criticality.h"
#include "model/edit/edit.h"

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

static gboolean
changes_target (const TuttiSuggestion *suggestion)
{
  for (guint i = 0; i < suggestion->edits->len; i++)
    if (edit_at (suggestion, i)->kind == TUTTI_REPAIR_ADOPT
        || edit_at (suggestion, i)->kind == TUTTI_REPAIR_USE_REPLIES)
      return TRUE;
  return FALSE;
}

static void
assert_in_place (const TuttiModel *original, const TuttiSuggestion *suggestion,
                 const TuttiRepair *edit)
{
  const TuttiMachine *machine =
      tutti_model_lookup (edit->kind == TUTTI_REPAIR_REMOVE_OUTCOME ? original : suggestion->model,
                          edit->place.machine);

  g_assert_nonnull (machine);
  if (edit->from != TUTTI_NONE)
    {
      const TuttiTransition *transition =
          tutti_machine_transition (machine, edit->place.transition);

      g_assert_cmpuint (edit->place.transition, <, machine->transitions->len);
      g_assert_true (transition->from == edit->from && transition->to == edit->to);
      g_assert_cmpstr (transition->action, ==, edit->action);
    }
  if (!changes_target (suggestion))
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
      if (i > 0 && suggestion_at (advice, i - 1)->harm != NULL)
        g_assert_true (suggestion->harm != NULL
                       || edit_at (suggestion, 0)->kind == TUTTI_REPAIR_ADOPT);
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
  g_assert_null (tutti_weigh_devices (solution, NULL, NULL, budget, NULL));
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
test_random (gconstpointer real)
{
  guint n_reached = 0;

  for (guint32 seed = 1000; seed < 1000 + random_n_seeds (60); seed++)
    {
      g_autoptr (TuttiSolution) solution =
          scene_random (seed, real != NULL ? random_real_features (seed) : random_features (seed));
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

/* Returns: how many single edits to @model were checked not to make it exact */
static guint
check_spares_and_bounds (const TuttiModel *model)
{
  guint n = 0;

  for (guint i = 0; i < model->behaviors->len; i++, n++)
    {
      const TuttiMachine *device = tutti_model_behavior (model, i);
      g_autoptr (TuttiModel) spare = tutti_model_copy (model);

      tutti_model_edit_machine (spare, device->id)->copies++;
      g_assert_false (is_exact (spare));
      for (guint j = 0; j < device->transitions->len; j++)
        {
          const char *action = tutti_machine_transition (device, j)->action;
          g_autoptr (TuttiModel) bounded = tutti_model_copy (model);

          if (tutti_model_get_action (model, action)->kind != TUTTI_ACTION_EVENT)
            continue;
          g_assert_true (tutti_edit_set_at_most (bounded, action, 0, NULL));
          g_assert_false (is_exact (bounded));
          n++;
        }
    }
  return n;
}

/* Where a transition for a plain request is taken out, putting it back is a single edit. */
static guint
check_real_removals (const TuttiModel *model)
{
  const TuttiMachine *device = tutti_model_behavior (model, 0);
  guint n = 0;

  for (guint i = 0; i < device->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (device, i);
      const TuttiAction *action = tutti_model_get_action (model, transition->action);
      TuttiModel *broken = tutti_model_copy (model);

      tutti_machine_remove_transition (tutti_model_edit_machine (broken, device->id), i);
      g_autoptr (TuttiSolution) solution = scene_solve (broken);
      if (solution->verdict == TUTTI_VERDICT_EXACT || action->name != NULL
          || tutti_problem_get_n_replies (solution->problem) > 0)
        continue;

      g_autoptr (TuttiAdvice) advice =
          advise_checked (solution, EVERYTHING, STEPS_FOR_RANDOM_MODEL);
      g_assert_cmpuint (advice->ruled_out, ==, 0);
      n++;
    }
  return n;
}

static void
test_real_proofs (void)
{
  guint n_ruled_out = 0, n_broken = 0;

  for (guint32 seed = 0; seed < random_n_seeds (150); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, random_real_features (seed));
      if (solution == NULL)
        continue;

      const TuttiModel *model = tutti_problem_get_model (solution->problem);
      g_autoptr (TuttiAdvice) advice =
          advise_checked (solution, EVERYTHING, STEPS_FOR_RANDOM_MODEL);
      if (solution->verdict == TUTTI_VERDICT_EXACT)
        n_broken += check_real_removals (model);
      else if (advice->ruled_out > 0)
        n_ruled_out += check_spares_and_bounds (model);
    }
  g_assert_cmpuint (n_ruled_out, >, 10);
  g_assert_cmpuint (n_broken, >, 2);
}

#define FRAGILE                                                                                    \
  "action burn: event at_most=1\ndevice Lamp: ok shine ok, ok burn dead\ntarget T: t shine t"

static void
test_breakdown (void)
{
  static const TuttiRepairKind kinds[] = { TUTTI_REPAIR_ADD_COPY, TUTTI_REPAIR_ADD_RECOVERY,
                                           TUTTI_REPAIR_BOUND_EVENT };
  g_autoptr (TuttiSolution) solution = scene_sketch (FRAGILE);
  g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);
  g_autoptr (TuttiSolution) idle = scene_sketch ("device D: s a r, r reset s\ntarget T: t a t");
  g_autoptr (TuttiAdvice) chore = advise_checked (idle, EVERYTHING, 0);

  g_assert_true (advice->proved_smallest);
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    g_assert_cmpint (edit_at (suggestion_at (advice, i), 0)->kind, ==, kinds[i]);
  g_assert_cmpint (edit_at (suggestion_at (chore, 0), 0)->kind, ==, TUTTI_REPAIR_MAKE_CHORE);
}

static void
assert_harm (const char *sketch, TuttiTweak tweak, const char *action, const char *harm)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (sketch);
  g_autoptr (TuttiCatalog) catalog = tutti_catalog_new (solution->problem, NULL);

  tweak.action = tutti_problem_get_action (solution->problem, scene_request (solution, action));
  guint32 edit = tutti_catalog_add (catalog, tweak);
  g_assert_cmpstr (tutti_catalog_find_harm (catalog, (TuttiSpan){ &edit, 1 }), ==, harm);
}

/* The names say nothing: q2 is done and q3 jammed; p1 is good and p2 bad. */
static void
test_harm (void)
{
  const char *mill = "device M: q0 a q1, q1 b q2, q1 b q3, q2 c q0, q3 d q1\n"
                     "target T: t0 a t1, t1 b t2, t2 c t0, t2 d t1";
  const char *camera = "device C: p0 a p1, p0 a p2, p1 b p0, p2 c p0\n"
                       "target T: t0 a t1, t1 b t2, t1 c t2, t2 e t0";
  const char *line =
      "device L: q0 a q1, q1 b q2, q2 c q0\ntarget T: t0 a t1, t1 b t2, t1 e t2, t2 c t0";
#define REMOVE(from, to) tutti_tweak_make (TUTTI_REPAIR_REMOVE_OUTCOME, 0, from, 0, to)
#define ADD(from, to) tutti_tweak_make (TUTTI_REPAIR_ADD_TRANSITION, 0, from, 0, to)

  assert_harm (mill, REMOVE (1, 3), "b", NULL);
  assert_harm (mill, REMOVE (1, 2), "b",
               "M would lose a useful outcome: “b” would never end in “q2”.");
  assert_harm (camera, REMOVE (0, 1), "a",
               "C would lose a useful outcome: “a” would never end in “p1”.");
  assert_harm (camera, ADD (2, 0), "b",
               "“b” would no longer depend on whether C ends “a” in “p1”.");
  assert_harm (line, ADD (1, 0), "c", "L would skip “b” on its way from “q1” to “q0”.");
  assert_harm (line, ADD (0, 0), "b", "L would only pretend to do “b”, and stay as it is.");
  assert_harm (line, ADD (1, 2), "e", NULL);
}

static void
test_vetoes (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (FRAGILE);
  g_autoptr (GPtrArray) rejected = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (TuttiAdvice) first = advise_checked (solution, EVERYTHING, 0);

  g_ptr_array_add (rejected, tutti_suggestion_dup_key (suggestion_at (first, 0)));
  g_autoptr (TuttiAdvice) next =
      tutti_advise_without (solution, EVERYTHING, rejected, ANY_TIME, NULL, NULL);
  g_assert_cmpstr (suggestion_at (next, 0)->summary, ==, suggestion_at (first, 1)->summary);

  /* A lock on one of two twins leaves the other to repair. */
  TuttiModel *model = sketch_model (
      "device A: s a r, r b s\ndevice B: s a r, r b s\ntarget T: t a u, u b t, u c t");
  tutti_edit_set_locked (model, TUTTI_PLACE_MACHINE (tutti_model_behavior (model, 0)->id), TRUE);
  g_autoptr (TuttiSolution) locked = scene_solve (model);
  g_autoptr (TuttiAdvice) advice = advise_checked (locked, EVERYTHING, 0);
  g_assert_cmpstr (suggestion_at (advice, 0)->summary, ==, "Let B do “c” from “r” to “s”");
  for (guint i = 0; i < advice->suggestions->len; i++)
    g_assert_true (
        tutti_machine_equal (tutti_behavior (locked->problem, 0),
                             tutti_model_behavior (suggestion_at (advice, i)->model, 0)));
}

/* Disguised, the rooms differ in their names and in the order of their states and transitions. */
static void
test_rooms (void)
{
  g_autoptr (GString) text = g_string_new ("target T: hall");

  for (guint i = 0; i < 12; i++)
    g_string_append_printf (text, ", hall on%u r%u, r%u tv%u s%u, r%u web%u s%u, s%u off%u hall", i,
                            i, i, i, i, i, i, i, i, i);
  for (guint i = 0; i < 12; i++)
    g_string_append_printf (text,
                            "\ndevice D%u: a on%u b, b tv%u c, b web%u c, b web%u hung, c off%u a",
                            i, i, i, i, i, i);

  g_autoptr (TuttiModel) model = sketch_model (text->str);
  g_autoptr (TuttiSolution) solution = scene_solve (random_disguise (model, 1));
  g_autoptr (TuttiAdvice) advice = advise_checked (solution, EVERYTHING, 0);
  g_auto (GStrv) lines = tutti_suggestion_dup_lines (suggestion_at (advice, 0));

  g_assert_cmpint (suggestion_at (advice, 0)->verdict, ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpuint (suggestion_at (advice, 0)->edits->len, ==, 12);
  g_assert_cmpuint (g_strv_length (lines), ==, 2);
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
  g_test_add_data_func ("/advise/random", NULL, test_random);
  g_test_add_data_func ("/advise/random-real", "real", test_random);
  g_test_add_func ("/advise/real-proofs", test_real_proofs);
  g_test_add_func ("/advise/breakdown", test_breakdown);
  g_test_add_func ("/advise/harm", test_harm);
  g_test_add_func ("/advise/vetoes", test_vetoes);
  g_test_add_func ("/advise/rooms", test_rooms);
  return g_test_run ();
}
