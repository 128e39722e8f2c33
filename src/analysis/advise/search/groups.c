/* Repairs for a setup of many parts, such as the rooms of a building. What is found for a part is
 * only a guess, until the whole has been solved with it. */

#include "analysis/advise/search/likeness.h"
#include "analysis/advise/search/search.h"
#include "synthesis/solve.h"

/* Appends the counterparts of @edit in the other parts that are like its own. */
static void
repeat (const TuttiGoal *goal, const TuttiLikeness *likeness, guint32 edit, TuttiIds *repeats)
{
  TuttiTweak original = tutti_catalog_get (goal->catalog, edit);
  guint own = tutti_likeness_find_part (likeness, original.behavior);

  for (guint part = 0; part < tutti_likeness_get_n_parts (likeness); part++)
    {
      TuttiTweak tweak = original;

      if (part != own
          && tutti_likeness_get_kind (likeness, part) == tutti_likeness_get_kind (likeness, own)
          && tutti_likeness_carry (likeness, part, &tweak))
        tutti_push (*repeats, tutti_catalog_add (goal->catalog, tweak));
    }
}

/* Returns: (transfer full) (nullable): @edits with all their repeats */
static TuttiAttempt *
attempt_everywhere (const TuttiGoal *goal, const TuttiLikeness *likeness, TuttiSpan edits,
                    TuttiBudget *budget)
{
  g_auto (TuttiIds) all = { 0 };
  TuttiGoal patient = *goal;

  tutti_ids_append (&all, edits);
  for (guint i = 0; i < edits.len; i++)
    repeat (goal, likeness, edits.ids[i], &all);

  patient.patience = G_MAXSIZE;
  TuttiAttempt *attempt = tutti_goal_attempt (&patient, tutti_ids_span (&all), budget);
  if (attempt != NULL)
    attempt->n_repeats = (guint) all.len - edits.len;
  return attempt;
}

/* Appends the best harmless repair of one part to @edits. Returns: FALSE if the clock stopped it */
static gboolean
repair_part (const TuttiGoal *goal, const TuttiLikeness *likeness, guint part, double seconds,
             TuttiBudget *budget, TuttiIds *edits)
{
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiSolution) solution =
      tutti_solve_model (tutti_likeness_get_model (likeness, part), 0, slice, NULL);

  if (solution == NULL || solution->limit != TUTTI_LIMIT_NONE
      || solution->verdict == TUTTI_VERDICT_EXACT)
    return tutti_budget_check (slice, NULL);

  g_autoptr (TuttiCatalog) catalog =
      tutti_catalog_new (solution->problem, tutti_catalog_get_rejected (goal->catalog));
  TuttiGoal its_goal = tutti_goal_make (solution, catalog, goal->loss);
  g_auto (TuttiSearchOutcome) outcome = tutti_search_repairs (&its_goal, seconds, slice);
  const TuttiAttempt *best = outcome.found->len > 0 ? outcome.found->pdata[0] : NULL;

  for (gsize i = 0; best != NULL && !best->harms && i < best->edits.len; i++)
    tutti_push (*edits, tutti_catalog_add (
                            goal->catalog,
                            tutti_likeness_lift (likeness, part, solution->problem,
                                                 tutti_catalog_get (catalog, best->edits.at[i]))));
  return !outcome.cut_short;
}

gboolean
tutti_search_groups (const TuttiGoal *goal, double seconds, GPtrArray *found, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiLikeness) likeness = tutti_likeness_new (goal->solution->problem, slice);
  g_auto (TuttiIds) kinds = { 0 };
  g_auto (TuttiIds) edits = { 0 };
  gboolean complete = tutti_budget_check (slice, NULL);

  for (guint part = 0; likeness != NULL && part < tutti_likeness_get_n_parts (likeness); part++)
    if (tutti_likeness_get_kind (likeness, part) == part)
      tutti_push (kinds, part);
  for (gsize i = 0; i < kinds.len; i++)
    complete &=
        repair_part (goal, likeness, kinds.at[i], seconds / (double) kinds.len, slice, &edits);

  g_autoptr (TuttiAttempt) attempt =
      edits.len > 0 ? attempt_everywhere (goal, likeness, tutti_ids_span (&edits), budget) : NULL;
  g_autoptr (TuttiAttempt) before =
      attempt != NULL ? tutti_goal_attempt (goal, (TuttiSpan){ NULL, 0 }, budget) : NULL;
  if (attempt != NULL
      && (attempt->reaches_goal
          || (before != NULL && attempt->score.damage < before->score.damage)))
    g_ptr_array_add (found, g_steal_pointer (&attempt));
  return complete;
}

TuttiAttempt *
tutti_search_repeats (const TuttiGoal *goal, const TuttiAttempt *attempt, TuttiBudget *budget)
{
  if (attempt->solution->verdict == TUTTI_VERDICT_EXACT || attempt->n_repeats > 0)
    return NULL;

  g_autoptr (TuttiLikeness) likeness = tutti_likeness_new (goal->solution->problem, budget);
  g_autoptr (TuttiAttempt) everywhere =
      likeness != NULL
          ? attempt_everywhere (goal, likeness, tutti_ids_span (&attempt->edits), budget)
          : NULL;

  if (everywhere == NULL || !everywhere->reaches_goal
      || everywhere->score.damage >= attempt->score.damage)
    return NULL;
  return g_steal_pointer (&everywhere);
}
