#include "config.h"

#include "analysis/advise/advise.h"

#include "analysis/advise/search/search.h"
#include "analysis/advise/suggestion.h"
#include "analysis/advise/vetoes.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

/* Parts of the time. The main search leaves some for what is added to its results. */
#define SHARE_FOR_REREADING 0.2
#define SHARE_FOR_SEARCH 0.8
#define SHARE_FOR_ADDITION 0.25

/* Beside a repair with more edits than this, smaller ones that fall short are of interest. */
#define LARGE_SIZE 3

static const TuttiAttempt *
attempt_at (const GPtrArray *attempts, guint index)
{
  return attempts->pdata[index];
}

static const TuttiSuggestion *
suggestion_at (const TuttiAdvice *advice, guint index)
{
  return advice->suggestions->pdata[index];
}

/* Two bounds on one event count as the same edit. */
static void
list_essence (TuttiCatalog *catalog, const TuttiAttempt *attempt, TuttiIds *essence)
{
  for (gsize i = 0; i < attempt->edits.len; i++)
    {
      guint32 edit = attempt->edits.at[i];
      gboolean is_bound = tutti_catalog_get (catalog, edit).kind == TUTTI_REPAIR_BOUND_EVENT;

      tutti_push (*essence, is_bound ? tutti_catalog_get_opening (catalog, edit) : edit);
    }
  tutti_ids_make_set (essence);
}

static gboolean
is_listed (TuttiCatalog *catalog, const GPtrArray *listed, const TuttiAttempt *attempt)
{
  g_auto (TuttiIds) own = { 0 };

  list_essence (catalog, attempt, &own);
  for (guint i = 0; i < listed->len; i++)
    {
      g_auto (TuttiIds) other = { 0 };

      list_essence (catalog, attempt_at (listed, i), &other);
      if (attempt_at (listed, i)->edits.len == attempt->edits.len && own.len == other.len
          && memcmp (own.at, other.at, own.len * sizeof *own.at) == 0)
        return TRUE;
    }
  return FALSE;
}

/* A larger repair is worth a line only if it is more plausible, and one that falls short only if
 * none reaches the goal or those that do are large. A harmful one must do more, or with less. */
static gboolean
is_worth_listing (const GPtrArray *listed, const TuttiAttempt *attempt)
{
  if (listed->len == 0)
    return TRUE;

  const TuttiAttempt *first = attempt_at (listed, 0);
  if (attempt->harms)
    return attempt->reaches_goal && !attempt_at (listed, listed->len - 1)->harms
           && (!first->reaches_goal || attempt->edits.len < first->edits.len);
  if (attempt->spoils && !first->spoils)
    return FALSE;
  if (!attempt->reaches_goal)
    return !first->reaches_goal || first->edits.len > LARGE_SIZE;
  return attempt->penalty < first->penalty
         || (attempt->edits.len == first->edits.len && listed->len < TUTTI_MOST_ALTERNATIVES);
}

/* Returns: (transfer container): those of @found that are worth a line */
static GPtrArray *
pick_attempts (const TuttiGoal *goal, const GPtrArray *found)
{
  GPtrArray *listed = g_ptr_array_new ();

  for (guint i = 0; i < found->len; i++)
    if (is_worth_listing (listed, attempt_at (found, i))
        && !is_listed (goal->catalog, listed, attempt_at (found, i))
        && (attempt_at (found, i)->reaches_goal || goal->loss.kind == TUTTI_LOSS_EVERYTHING))
      g_ptr_array_add (listed, found->pdata[i]);
  return listed;
}

/* Returns: (nullable): the best of @found, if it is a real repair that reaches the goal */
static const TuttiAttempt *
find_repair (const GPtrArray *found)
{
  const TuttiAttempt *best = found->len > 0 ? attempt_at (found, 0) : NULL;

  return best != NULL && best->reaches_goal && !best->harms ? best : NULL;
}

/* What was lost may come back only in part. Then a repair that brings it back whole is added. */
static void
add_whole_recovery (TuttiAdvice *advice, TuttiGoal goal, const GPtrArray *listed, double seconds,
                    TuttiBudget *budget)
{
  for (guint i = 0; i < listed->len; i++)
    if (tutti_loss_get_damage (goal.loss, attempt_at (listed, i)->solution) == 0
        && (i == 0 || !(attempt_at (listed, i)->spoils || attempt_at (listed, i)->harms)))
      return;

  goal.most_damage = 0;
  goal.cleanly = TRUE;
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_auto (TuttiSearchOutcome) outcome = tutti_search_repairs (&goal, seconds, slice);
  advice->complete &= !outcome.cut_short;
  if (find_repair (outcome.found) != NULL)
    g_ptr_array_add (advice->suggestions,
                     tutti_suggestion_new (&goal, find_repair (outcome.found)));
}

/* A rereading that falls short may still be what makes a repair possible. */
static void
add_repaired_rereading (TuttiAdvice *advice, const TuttiRereading *rereading,
                        const GPtrArray *rejected, double seconds, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiCatalog) catalog = tutti_catalog_new (rereading->solution->problem, NULL);
  TuttiGoal goal =
      tutti_goal_make (rereading->solution, catalog, TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0));
  g_auto (TuttiSearchOutcome) outcome = tutti_search_repairs (&goal, seconds, slice);

  advice->complete &= !outcome.cut_short;
  for (guint i = 0; i < outcome.found->len; i++)
    {
      const TuttiAttempt *attempt = attempt_at (outcome.found, i);
      if (!attempt->reaches_goal || attempt->harms)
        return;

      g_autoptr (TuttiSuggestion) suggestion =
          tutti_suggestion_new_rereading (rereading, &goal, attempt);
      if (!tutti_edits_are_rejected (suggestion->edits, rejected))
        {
          g_ptr_array_insert (advice->suggestions, 0, g_steal_pointer (&suggestion));
          return;
        }
    }
}

/* It changes no device, so it goes before the repairs that are as large, and takes the place of one
 * that is the same. */
static void
add_rereading (TuttiAdvice *advice, const TuttiRereading *rereading)
{
  TuttiSuggestion *suggestion = tutti_suggestion_new_rereading (rereading, NULL, NULL);
  guint place = 0;

  for (guint i = advice->suggestions->len; i-- > 0;)
    if (tutti_model_means_the_same (suggestion_at (advice, i)->model, suggestion->model))
      g_ptr_array_remove_index (advice->suggestions, i);
  while (place < advice->suggestions->len && suggestion_at (advice, place)->reaches_goal
         && suggestion_at (advice, place)->edits->len < suggestion->edits->len)
    place++;
  g_ptr_array_insert (advice->suggestions, (gint) place, suggestion);
}

static int
compare_harm (gconstpointer a, gconstpointer b)
{
  return ((*(TuttiSuggestion *const *) a)->harm != NULL)
         - ((*(TuttiSuggestion *const *) b)->harm != NULL);
}

/* The search proves nothing about hand-overs and replies, so a claim ends where one does better. */
static void
state_proof (TuttiAdvice *advice, const TuttiSearchOutcome *outcome)
{
  advice->ruled_out = outcome->ruled_out;
  advice->hopeless = outcome->hopeless;
  for (guint i = 0; i < advice->suggestions->len; i++)
    if (suggestion_at (advice, i)->reaches_goal)
      {
        advice->ruled_out = MIN (advice->ruled_out, suggestion_at (advice, i)->edits->len - 1);
        advice->hopeless = FALSE;
      }

  const TuttiSuggestion *first = advice->suggestions->len > 0 ? suggestion_at (advice, 0) : NULL;
  const TuttiAttempt *best = outcome->found->len > 0 ? attempt_at (outcome->found, 0) : NULL;
  gboolean is_searched = first != NULL && best != NULL
                         && first->model == tutti_problem_get_model (best->solution->problem);

  advice->proved_smallest = first != NULL && first->reaches_goal
                            && first->edits->len == advice->ruled_out + 1
                            && (is_searched || first->edits->len == 1);
}

static char *
word_remark (const TuttiAdvice *advice)
{
  const TuttiSuggestion *first = advice->suggestions->len > 0 ? suggestion_at (advice, 0) : NULL;
  const TuttiSuggestion *last =
      first != NULL ? suggestion_at (advice, advice->suggestions->len - 1) : NULL;
  gboolean is_repaired = first != NULL && first->reaches_goal && first->harm == NULL;
  guint n = advice->ruled_out + 1;

  if (advice->hopeless)
    return g_strdup (
        _ ("No copies, added transitions or removed outcomes can make it fully possible."));
  if (last != NULL && last->harm != NULL && last->reaches_goal
      && last->edits->len < first->edits->len && is_repaired)
    return g_strdup (_ ("Fewer edits were found only among changes that take something away."));
  if (last != NULL && last->harm != NULL && last->reaches_goal && !is_repaired)
    return g_strdup (_ ("The only whole change that was found takes something away."));
  if (advice->proved_smallest)
    return n == 1 ? g_strdup (_ ("One edit is enough."))
                  : g_strdup_printf (ngettext ("Proved smallest: it takes %u edit.",
                                               "Proved smallest: it takes %u edits.", n),
                                     n);

  char *proved = n > 1 && !(is_repaired && n == first->edits->len) ? g_strdup_printf (
                     ngettext ("It takes at least %u edit.", "It takes at least %u edits.", n), n)
                                                                   : NULL;
  if (is_repaired)
    return tutti_word_sentences (g_strdup (_ ("A smaller repair may exist.")), proved);
  return tutti_word_sentences (
      g_strdup (advice->complete ? _ ("No whole repair was found.")
                                 : _ ("No whole repair was found in the time allowed.")),
      proved);
}

static void
add_repairs (TuttiAdvice *advice, const TuttiGoal *goal, const GPtrArray *found, double seconds,
             TuttiBudget *budget)
{
  g_autoptr (GPtrArray) listed = pick_attempts (goal, found);
  const TuttiAttempt *best = find_repair (listed);
  g_autoptr (TuttiAttempt) everywhere =
      best != NULL ? tutti_search_repeats (goal, best, budget) : NULL;

  for (guint i = 0; i < listed->len; i++)
    g_ptr_array_add (advice->suggestions, tutti_suggestion_new (goal, attempt_at (listed, i)));
  if (everywhere != NULL)
    g_ptr_array_insert (advice->suggestions, 1, tutti_suggestion_new (goal, everywhere));
  if (goal->most_damage > 0 && best != NULL)
    add_whole_recovery (advice, *goal, listed, seconds, budget);
}

static void
fill_advice (TuttiAdvice *advice, TuttiLoss loss, const GPtrArray *rejected, double seconds,
             TuttiBudget *budget)
{
  const TuttiSolution *solution = advice->solution;
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiSuggestion) adoption = tutti_suggestion_new_adoption (solution, slice);
  g_autoptr (TuttiBudget) for_rereading =
      tutti_budget_new_slice (slice, seconds * SHARE_FOR_REREADING);
  g_autoptr (TuttiRereading) rereading = tutti_reread (solution->problem, rejected, for_rereading);
  advice->complete = tutti_budget_check (for_rereading, NULL);

  g_autoptr (TuttiBudget) for_search = tutti_budget_new_slice (slice, seconds * SHARE_FOR_SEARCH);
  g_autoptr (TuttiCatalog) catalog = tutti_catalog_new (solution->problem, rejected);
  TuttiGoal goal = tutti_goal_make (solution, catalog, loss);
  g_auto (TuttiSearchOutcome) outcome =
      tutti_search_repairs (&goal, seconds * SHARE_FOR_SEARCH, for_search);
  advice->complete &= !outcome.cut_short;

  add_repairs (advice, &goal, outcome.found, seconds * SHARE_FOR_ADDITION, slice);
  if (rereading != NULL && rereading->solution->verdict == TUTTI_VERDICT_EXACT)
    add_rereading (advice, rereading);
  else if (rereading != NULL && find_repair (outcome.found) == NULL)
    add_repaired_rereading (advice, rereading, rejected, seconds * SHARE_FOR_ADDITION, slice);
  g_ptr_array_sort (advice->suggestions, compare_harm);

  state_proof (advice, &outcome);
  advice->remark = word_remark (advice);
  if (tutti_catalog_has_vetoes (catalog))
    advice->remark = tutti_word_sentences (
        advice->remark, g_strdup (_ ("What is locked or rejected was not tried.")));
  if (adoption != NULL && !tutti_edits_are_rejected (adoption->edits, rejected))
    g_ptr_array_add (advice->suggestions, g_steal_pointer (&adoption));
}

TuttiAdvice *
tutti_advise (const TuttiSolution *solution, TuttiLoss goal, double seconds, TuttiBudget *budget,
              GError **error)
{
  return tutti_advise_without (solution, goal, NULL, seconds, budget, error);
}

TuttiAdvice *
tutti_advise_without (const TuttiSolution *solution, TuttiLoss goal, const GPtrArray *rejected,
                      double seconds, TuttiBudget *budget, GError **error)
{
  if (!tutti_require_optimal (solution, error))
    return NULL;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiAdvice) advice = g_atomic_rc_box_new0 (TuttiAdvice);
  advice->solution = tutti_solution_ref (solution);
  advice->suggestions = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_suggestion_free);
  advice->complete = TRUE;

  if (tutti_loss_get_damage (goal, solution) == 0)
    advice->remark = g_strdup (_ ("There is nothing to repair."));
  else
    fill_advice (advice, goal, rejected, seconds > 0 ? seconds : TUTTI_ADVISE_SECONDS, limits);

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
