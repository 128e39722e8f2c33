#include "config.h"

#include "analysis/advise/advise.h"

#include "analysis/advise/search.h"
#include "analysis/advise/suggestion.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

/* The parts of the time that the quick searches may take; the exhaustive one has the rest. */
#define SHARE_FOR_ONE_EDIT 0.4
#define SHARE_FOR_COPIES 0.1
#define SHARE_FOR_UPHILL 0.6

/* No number of copies may be enough, so once one edit is, they get only a short try. */
#define STEPS_FOR_COPIES_ASIDE 1000000

#define LARGEST_SIZE 8

/* Without leads that prove anything, a long search for one loss is not worth the wait. */
#define LARGEST_SIZE_FOR_ONE_LOSS 3

typedef struct
{
  GPtrArray *found; /* of TuttiAttempt */
  guint ruled_out;
  gboolean hopeless;
  gboolean cut_short; /* by the clock, so what was found differs from run to run */
} Outcome;

static const TuttiAttempt *
attempt_at (const GPtrArray *attempts, guint index)
{
  return attempts->pdata[index];
}

/* Returns: the fewest edits with which a repair reaches the goal, or G_MAXUINT */
static guint
smallest_size (const GPtrArray *found)
{
  guint size = G_MAXUINT;

  for (guint i = 0; i < found->len; i++)
    if (attempt_at (found, i)->reaches_goal)
      size = MIN (size, (guint) attempt_at (found, i)->edits.len);
  return size;
}

static void
try_size (const TuttiGoal *goal, guint size, TuttiBudget *budget, Outcome *outcome)
{
  TuttiProof proof = tutti_search_size (goal, size, outcome->found, budget);

  if (proof == TUTTI_PROVED_NOTHING || outcome->ruled_out + 1 != size)
    return;
  outcome->ruled_out = size;
  outcome->hopeless = proof == TUTTI_PROVED_NONE_AT_ALL;
}

static void
search (const TuttiGoal *goal, double seconds, TuttiBudget *budget, Outcome *outcome)
{
  guint largest =
      goal->loss.kind == TUTTI_LOSS_EVERYTHING ? LARGEST_SIZE : LARGEST_SIZE_FOR_ONE_LOSS;
  g_autoptr (TuttiBudget) one_edit = tutti_budget_new_slice (budget, seconds * SHARE_FOR_ONE_EDIT);
  TuttiGoal patient = { goal->solution, goal->catalog, goal->loss, goal->most_damage, G_MAXSIZE };

  try_size (goal, 1, one_edit, outcome);
  if (outcome->ruled_out == 0 && outcome->found->len == 0
      && goal->loss.kind == TUTTI_LOSS_EVERYTHING)
    try_size (&patient, 1, one_edit, outcome);
  outcome->cut_short |= !tutti_budget_check (one_edit, NULL);

  g_autoptr (TuttiBudget) copies = tutti_budget_new_slice (budget, seconds * SHARE_FOR_COPIES);
  g_autoptr (TuttiBudget) aside = tutti_budget_new_quota (copies, STEPS_FOR_COPIES_ASIDE);
  tutti_search_copies (goal, outcome->found, outcome->found->len > 0 ? aside : copies);
  outcome->cut_short |= !tutti_budget_check (copies, NULL);

  /* If no repair can reach the goal, no exhaustive search follows. */
  g_autoptr (TuttiBudget) uphill =
      tutti_budget_new_slice (budget, outcome->hopeless ? 0 : seconds * SHARE_FOR_UPHILL);
  if (smallest_size (outcome->found) > 2)
    tutti_search_uphill (goal, outcome->found, uphill);
  outcome->cut_short |= !tutti_budget_check (uphill, NULL);

  for (guint size = 2; size <= MIN (largest, smallest_size (outcome->found)) && !outcome->hopeless
                       && tutti_budget_check (budget, NULL);
       size++)
    try_size (goal, size, budget, outcome);
  outcome->cut_short |= !tutti_budget_check (budget, NULL);
}

/* Repairs that reach the goal by size and then plausibility; the others by what they recover. */
static int
compare_attempts (gconstpointer first, gconstpointer second)
{
  const TuttiAttempt *a = *(const TuttiAttempt *const *) first;
  const TuttiAttempt *b = *(const TuttiAttempt *const *) second;
  int by_score = tutti_score_compare (a->score, b->score);

  if (a->reaches_goal != b->reaches_goal)
    return a->reaches_goal ? -1 : 1;
  if (!a->reaches_goal && by_score != 0)
    return by_score;
  if (a->edits.len != b->edits.len)
    return a->edits.len < b->edits.len ? -1 : 1;
  if (a->penalty != b->penalty)
    return a->penalty < b->penalty ? -1 : 1;
  return by_score;
}

static gboolean
is_listed (const GPtrArray *listed, const TuttiAttempt *attempt)
{
  for (guint i = 0; i < listed->len; i++)
    {
      const TuttiIds *edits = &attempt_at (listed, i)->edits;
      gboolean same = edits->len == attempt->edits.len;

      for (gsize j = 0; j < edits->len && same; j++)
        same = tutti_span_index (tutti_ids_span (edits), attempt->edits.at[j]) != TUTTI_NONE;
      if (same)
        return TRUE;
    }
  return FALSE;
}

/* A larger repair is worth a line only if it is more plausible, and one that falls short only if
 * none reaches the goal or those that do are large. */
static gboolean
is_worth_listing (const GPtrArray *listed, const TuttiAttempt *attempt)
{
  if (listed->len == 0)
    return TRUE;

  const TuttiAttempt *first = attempt_at (listed, 0);
  if (is_listed (listed, attempt) || (attempt->spoils && !first->spoils))
    return FALSE;
  if (!attempt->reaches_goal)
    return !first->reaches_goal || first->edits.len > LARGEST_SIZE_FOR_ONE_LOSS;
  return attempt->penalty < first->penalty
         || (attempt->edits.len == first->edits.len && listed->len < TUTTI_MOST_ALTERNATIVES);
}

static void
add_suggestions (TuttiAdvice *advice, const TuttiGoal *goal, GPtrArray *found)
{
  g_autoptr (GPtrArray) listed = g_ptr_array_new ();

  g_ptr_array_sort (found, compare_attempts);
  for (guint i = 0; i < found->len; i++)
    if (is_worth_listing (listed, attempt_at (found, i))
        && (attempt_at (found, i)->reaches_goal || goal->loss.kind == TUTTI_LOSS_EVERYTHING))
      {
        g_ptr_array_add (listed, found->pdata[i]);
        g_ptr_array_add (advice->suggestions, tutti_suggestion_new (goal, attempt_at (found, i)));
      }
}

static guint
damage_of (const TuttiSolution *solution, TuttiLoss loss)
{
  if (loss.kind == TUTTI_LOSS_TRANSITION)
    return tutti_status_get_damage (solution->transitions[loss.index]);
  if (loss.kind == TUTTI_LOSS_STOP)
    return tutti_status_get_damage (solution->stops[loss.index]);
  return solution->verdict != TUTTI_VERDICT_EXACT;
}

/* What was lost may come back only in part. Then a repair that brings it back whole is added. */
static void
add_whole_recovery (TuttiAdvice *advice, TuttiGoal goal, const GPtrArray *partial, double seconds,
                    TuttiBudget *budget)
{
  g_autoptr (GPtrArray) found =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_attempt_free);
  Outcome outcome = { found };

  for (guint i = 0; i < MIN (partial->len, advice->suggestions->len); i++)
    if (damage_of (attempt_at (partial, i)->solution, goal.loss) == 0
        && (i == 0 || !attempt_at (partial, i)->spoils))
      return;

  goal.most_damage = 0;
  goal.cleanly = TRUE;
  search (&goal, seconds, budget, &outcome);
  advice->complete &= !outcome.cut_short;
  g_ptr_array_sort (found, compare_attempts);
  if (found->len > 0 && attempt_at (found, 0)->reaches_goal)
    g_ptr_array_add (advice->suggestions, tutti_suggestion_new (&goal, attempt_at (found, 0)));
}

static char *
word_remark (const TuttiAdvice *advice, guint size)
{
  guint n = advice->ruled_out;

  if (advice->hopeless)
    return g_strdup (
        _ ("No copies, added transitions or removed outcomes can make it fully possible."));
  if (advice->proved_smallest)
    return size == 1 ? g_strdup (_ ("One edit is enough."))
                     : g_strdup_printf (ngettext ("Proved smallest: it takes %u edit.",
                                                  "Proved smallest: it takes %u edits.", size),
                                        size);

  char *proved =
      n > 0 ? g_strdup_printf (
          ngettext ("It takes at least %u edit.", "It takes at least %u edits.", n + 1), n + 1)
            : NULL;
  if (size != G_MAXUINT)
    return tutti_word_sentences (g_strdup (_ ("A smaller repair may exist.")), proved);
  return tutti_word_sentences (
      g_strdup (advice->complete ? _ ("No whole repair was found.")
                                 : _ ("No whole repair was found in the time allowed.")),
      proved);
}

static void
fill_advice (TuttiAdvice *advice, TuttiLoss loss, double seconds, TuttiBudget *budget)
{
  const TuttiSolution *solution = advice->solution;
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiSuggestion) adoption = tutti_suggestion_new_adoption (solution, slice);
  g_autoptr (TuttiCatalog) catalog = tutti_catalog_new (solution->problem);
  g_autoptr (GPtrArray) found =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_attempt_free);
  TuttiGoal goal = { solution, catalog, loss, damage_of (solution, loss) - 1,
                     tutti_goal_suggest_patience (solution) };
  Outcome outcome = { found };

  search (&goal, seconds, slice, &outcome);
  add_suggestions (advice, &goal, found);

  guint size = smallest_size (found);
  advice->ruled_out = outcome.ruled_out;
  advice->proved_smallest = size == outcome.ruled_out + 1;
  advice->hopeless = outcome.hopeless;
  advice->complete = !outcome.cut_short;
  advice->remark = word_remark (advice, size);

  if (goal.most_damage > 0 && size != G_MAXUINT)
    {
      g_autoptr (TuttiBudget) rest = tutti_budget_new_slice (slice, seconds / 4);
      add_whole_recovery (advice, goal, found, seconds / 4, rest);
    }
  if (adoption != NULL)
    g_ptr_array_add (advice->suggestions, g_steal_pointer (&adoption));
}

TuttiAdvice *
tutti_advise (const TuttiSolution *solution, TuttiLoss goal, double seconds, TuttiBudget *budget,
              GError **error)
{
  if (!tutti_require_optimal (solution, error))
    return NULL;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiAdvice) advice = g_atomic_rc_box_new0 (TuttiAdvice);
  advice->solution = tutti_solution_ref (solution);
  advice->suggestions = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_suggestion_free);
  advice->complete = TRUE;

  if (damage_of (solution, goal) == 0)
    advice->remark = g_strdup (_ ("There is nothing to repair."));
  else
    fill_advice (advice, goal, seconds > 0 ? seconds : TUTTI_ADVISE_SECONDS, limits);

  if (tutti_budget_get_limit (limits) == TUTTI_LIMIT_CANCELLED
      && !tutti_budget_check (limits, error))
    return NULL;
  return g_steal_pointer (&advice);
}

static void
clear_advice (gpointer data)
{
  TuttiAdvice *advice = data;

  tutti_solution_unref (advice->solution);
  g_ptr_array_unref (advice->suggestions);
  g_free (advice->remark);
}

void
tutti_advice_unref (TuttiAdvice *advice)
{
  g_atomic_rc_box_release_full (advice, clear_advice);
}
