#include "config.h"

#include "analysis/weigh/shortfall.h"

#include "analysis/compare/changes.h"
#include "analysis/compare/simulation.h"
#include "analysis/loss.h"
#include "synthesis/solve.h"

#include <glib/gi18n.h>

void
tutti_shortfall_clear (TuttiShortfall *shortfall)
{
  g_clear_pointer (&shortfall->changes, g_array_unref);
  g_clear_pointer (&shortfall->text, g_free);
}

TuttiShortfall
tutti_shortfall_copy (const TuttiShortfall *shortfall)
{
  return (TuttiShortfall){ shortfall->need, shortfall->verdict, g_array_ref (shortfall->changes),
                           g_strdup (shortfall->text) };
}

static TuttiNeed
judge (const TuttiSolution *whole, const TuttiSolution *reduced, const GArray *changes,
       TuttiBudget *budget)
{
  for (guint i = 0; i < changes->len; i++)
    if (g_array_index (changes, TuttiChange, i).after == TUTTI_STATUS_LOST)
      return TUTTI_NEED_CRITICAL;

  /* Statuses are coarse: what was limited may be more so, with no change among them. */
  g_auto (TuttiPairing) pairing = tutti_pairing_make (whole, reduced, TUTTI_MATCH_REQUESTS);
  gboolean follows = FALSE;
  if (!tutti_decide_simulation (&pairing, budget, &follows, NULL, NULL))
    return TUTTI_NEED_UNDECIDED;
  return follows ? TUTTI_NEED_REDUNDANT : TUTTI_NEED_USEFUL;
}

/* A request is no longer limited once its rival is gone, but that is nothing to cheer. */
static char *
phrase_loss (TuttiShift shift, const char *list)
{
  return shift >= TUTTI_SHIFT_LOST ? tutti_phrase_effect (shift, list) : NULL;
}

/* An answer in parts stays in parts, although without a device it might just be listed. */
static TuttiSolution *
solve_weaker (const TuttiSolution *whole, const TuttiModel *weaker, TuttiBudget *budget)
{
  if (tutti_approximation_is_listed (whole->approximation) || !tutti_budget_check (budget, NULL))
    return tutti_solve_variant (whole->problem, weaker, budget);

  g_autoptr (TuttiProblem) problem =
      tutti_problem_new (weaker, tutti_problem_get_target_index (whole->problem), NULL);
  g_autoptr (TuttiSolution) solution =
      problem != NULL
          ? tutti_solve_with (problem, TUTTI_REDUCE_ALL | TUTTI_REDUCE_EAGERLY, budget, NULL)
          : NULL;
  return solution != NULL && solution->limit == TUTTI_LIMIT_NONE ? g_steal_pointer (&solution)
                                                                 : NULL;
}

TuttiShortfall
tutti_shortfall_measure (const TuttiSolution *whole, const TuttiModel *weaker, TuttiBudget *budget)
{
  g_autoptr (TuttiSolution) reduced = solve_weaker (whole, weaker, budget);
  TuttiShortfall shortfall = { TUTTI_NEED_UNDECIDED, TUTTI_VERDICT_UNDECIDED };

  shortfall.changes = tutti_list_changes (whole, reduced != NULL ? reduced : whole);
  if (reduced != NULL)
    {
      shortfall.need = judge (whole, reduced, shortfall.changes, budget);
      shortfall.verdict = reduced->verdict;
      shortfall.text = tutti_word_changes (
          whole->problem, shortfall.changes,
          shortfall.need == TUTTI_NEED_REDUNDANT ? tutti_phrase_effect : phrase_loss);
    }

  if (shortfall.need == TUTTI_NEED_CRITICAL && shortfall.verdict == TUTTI_VERDICT_EMPTY
      && whole->verdict != TUTTI_VERDICT_EMPTY)
    {
      g_free (shortfall.text);
      shortfall.text = g_strdup (_ ("Loses everything"));
    }
  else if (shortfall.text == NULL && shortfall.need == TUTTI_NEED_UNDECIDED)
    shortfall.text = g_strdup (_ ("Not known, since a limit was reached"));
  else if (shortfall.text == NULL)
    shortfall.text = g_strdup (shortfall.need == TUTTI_NEED_REDUNDANT
                                   ? _ ("Loses nothing")
                                   : _ ("Makes what is limited available less often"));
  return shortfall;
}

static const struct
{
  const char *word;
  const char *label;
} needs[] = {
  [TUTTI_NEED_REDUNDANT] = { "redundant", N_ ("Redundant") },
  [TUTTI_NEED_USEFUL] = { "useful", N_ ("Useful") },
  [TUTTI_NEED_CRITICAL] = { "critical", N_ ("Single point of failure") },
  [TUTTI_NEED_UNDECIDED] = { "undecided", N_ ("Undecided") },
};

const char *
tutti_need_to_string (TuttiNeed need)
{
  return needs[need].word;
}

const char *
tutti_need_describe (TuttiNeed need)
{
  return _ (needs[need].label);
}
