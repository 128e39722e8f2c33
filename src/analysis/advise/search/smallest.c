/* The search for the smallest repairs. A failing model shows where a repair has to start, so only
 * those few edits are tried, and each failure among them shows where the next has to be. */

#include "analysis/advise/search/search.h"
#include "base/interner.h"

#include <stdlib.h>

/* After the first repair, so much more work goes into finding more plausible ones. */
#define STEPS_FOR_ALTERNATIVES 40000000

typedef struct
{
  TuttiGoal *goal; /* it allows no more harm once a harmful repair is known */
  guint size;
  TuttiBudget *budget; /* narrowed once there is a repair */
  TuttiInterner *tried;
  TuttiIds edits;
  GPtrArray *best;       /* of TuttiAttempt, the most plausible first */
  TuttiAttempt *harmful; /* nullable */
  gboolean skipped;      /* some set of edits was too hard to judge */
  gboolean reached_size; /* else every way of editing ran out of leads sooner */
} Search;

static int
compare_ids (const void *a, const void *b)
{
  return (*(const guint32 *) a > *(const guint32 *) b)
         - (*(const guint32 *) a < *(const guint32 *) b);
}

static gboolean
is_new (Search *search)
{
  g_autofree guint32 *sorted = g_memdup2 (search->edits.at, search->edits.len * sizeof (guint32));
  guint32 n_tried = tutti_interner_count (search->tried);

  qsort (sorted, search->edits.len, sizeof *sorted, compare_ids);
  return tutti_interner_add (search->tried, sorted, search->edits.len) == n_tried;
}

static gboolean
can_compete (const Search *search)
{
  if (search->best->len < TUTTI_MOST_ALTERNATIVES)
    return TRUE;

  const TuttiAttempt *worst = search->best->pdata[search->best->len - 1];
  return tutti_catalog_get_penalty (search->goal->catalog, tutti_ids_span (&search->edits))
         < worst->penalty;
}

static void
keep_repair (Search *search)
{
  TuttiAttempt *attempt =
      tutti_goal_attempt (search->goal, tutti_ids_span (&search->edits), search->budget);
  guint place = 0;

  search->skipped |= attempt == NULL;
  if (attempt == NULL)
    return;
  if (attempt->harms)
    {
      search->harmful = attempt;
      search->goal->may_harm = FALSE;
      return;
    }
  if (search->best->len == 0)
    {
      g_autoptr (TuttiBudget) whole = search->budget;
      search->budget = tutti_budget_new_quota (whole, STEPS_FOR_ALTERNATIVES);
    }

  while (place < search->best->len
         && ((TuttiAttempt *) search->best->pdata[place])->penalty <= attempt->penalty)
    place++;
  g_ptr_array_insert (search->best, (gint) place, attempt);
  g_ptr_array_set_size (search->best, (gint) MIN (search->best->len, TUTTI_MOST_ALTERNATIVES));
}

static gboolean
contains (const TuttiIds *set, guint32 id)
{
  return set->len > 0 && bsearch (&id, set->at, set->len, sizeof id, compare_ids) != NULL;
}

/* What defeats the model with one more edit defeats it without. So a last edit has to fill one of
 * those @candidates too, or else the same opening as the edit that was tried. */
static void
narrow_down (const Search *search, TuttiIds *hopeful, const TuttiRepairCandidates *candidates,
             guint32 tried_opening)
{
  gsize n_kept = 0;

  for (gsize i = 0; i < hopeful->len; i++)
    {
      guint32 opening = hopeful->at[i];

      if (opening == tried_opening || contains (&candidates->openings, opening)
          || contains (&candidates->followers,
                       tutti_catalog_get (search->goal->catalog, opening).behavior))
        hopeful->at[n_kept++] = opening;
    }
  hopeful->len = n_kept;
}

/* Tries each edit that fills one of the @openings, which it may thin out.
 * Returns: FALSE if the budget ended */
static gboolean
branch (Search *search, TuttiIds *openings)
{
  gboolean last = search->edits.len + 1 == search->size;
  g_auto (TuttiIds) edits = { 0 };
  gboolean going = TRUE;

  tutti_catalog_list_edits (search->goal->catalog, tutti_ids_span (openings), &edits);
  search->reached_size |= last && edits.len > 0;
  for (gsize i = 0; i < edits.len && going; i++)
    {
      guint32 opening = tutti_catalog_get_opening (search->goal->catalog, edits.at[i]);
      g_auto (TuttiRepairCandidates) candidates = TUTTI_REPAIR_CANDIDATES_INIT;
      gboolean reached = FALSE;

      if (!contains (openings, opening)
          || !tutti_goal_admit (search->goal, &search->edits, edits.at[i]))
        continue;
      if (can_compete (search) && is_new (search)
          && !tutti_goal_examine (search->goal, tutti_ids_span (&search->edits), &candidates, !last,
                                  search->budget, &reached))
        {
          search->skipped = TRUE;
          going = tutti_budget_check (search->budget, NULL);
        }
      else if (reached)
        keep_repair (search);
      else if (!last)
        going = branch (search, &candidates.openings);
      else if (candidates.openings.len > 0)
        narrow_down (search, openings, &candidates, opening);
      search->skipped |= candidates.is_partial;
      search->edits.len--;
    }
  return going && tutti_budget_spend (search->budget, 16 * edits.len);
}

/* The leads of a failure miss remedies, and for one loss they are only likely. */
static gboolean
try_other_single_edits (Search *search)
{
  g_auto (TuttiRepairCandidates) others = TUTTI_REPAIR_CANDIDATES_INIT;

  if (search->goal->loss.kind != TUTTI_LOSS_EVERYTHING && search->best->len == 0)
    tutti_repair_candidates_exhaust (&others, search->goal->catalog);
  if (others.is_partial)
    others.openings.len = 0;
  search->skipped |= others.is_partial;
  tutti_repair_candidates_add_remedies (&others, search->goal->catalog);
  return branch (search, &others.openings);
}

TuttiProof
tutti_search_size (TuttiGoal *goal, guint size, GPtrArray *found, TuttiBudget *budget)
{
  g_autoptr (TuttiInterner) tried = tutti_interner_new ();
  g_auto (TuttiRepairCandidates) candidates = TUTTI_REPAIR_CANDIDATES_INIT;
  Search search = { goal, size, tutti_budget_ref (budget), tried,
                    .best = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_attempt_free) };
  gboolean has_leads = tutti_problem_gives_leads (goal->solution->problem);
  gboolean reached = FALSE;
  gboolean proved =
      tutti_goal_examine (goal, (TuttiSpan){ NULL, 0 }, &candidates, TRUE, budget, &reached)
      && branch (&search, &candidates.openings);

  if (has_leads && size == 1)
    proved = proved && try_other_single_edits (&search);
  else if (has_leads && goal->loss.kind != TUTTI_LOSS_EVERYTHING)
    proved = FALSE;

  proved = proved && search.best->len == 0 && !search.skipped && !candidates.is_partial;
  g_ptr_array_extend_and_steal (found, search.best);
  if (search.harmful != NULL)
    g_ptr_array_add (found, search.harmful);
  tutti_budget_unref (search.budget);
  tutti_ids_clear (&search.edits);
  if (!proved)
    return TUTTI_PROVED_NOTHING;
  return search.reached_size || goal->loss.kind != TUTTI_LOSS_EVERYTHING ? TUTTI_PROVED_NONE_OF_SIZE
                                                                         : TUTTI_PROVED_NONE_AT_ALL;
}
