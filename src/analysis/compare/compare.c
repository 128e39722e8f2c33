#include "config.h"

#include "analysis/compare/compare.h"

#include "analysis/compare/simulation.h"
#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/loss.h"
#include "analysis/wording.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define MOST_OPTIONS 4
#define MOST_VISITS 300000
#define STEPS_FOR_UNLISTED_RUNS 3000000

static void
free_witness (gpointer data)
{
  TuttiWitness *witness = data;

  g_array_unref (witness->steps);
  g_array_unref (witness->options);
  g_free (witness->text);
  g_free (witness);
}

static char *
word_choice (const TuttiProblem *problem, const TuttiWitness *witness, const char *series)
{
  g_autoptr (GPtrArray) options = tutti_words_new ();

  for (guint i = 0; i < witness->options->len; i++)
    {
      guint32 request = g_array_index (witness->options, guint32, i);

      tutti_words_take (options, request != TUTTI_NONE ? tutti_word_request (problem, request)
                                                       : g_strdup (_ ("stopping")));
    }

  g_autofree char *list = tutti_phrase_all (options, MOST_OPTIONS);
  /* Translators: a series of actions, then a list of those that may follow it. */
  return g_strdup_printf (_ ("%s, with %s still open"), series, list);
}

static char *
word_witness (const TuttiProblem *problem, const TuttiWitness *witness)
{
  const GArray *steps = witness->steps;
  g_autofree char *series = tutti_word_steps (problem, steps, steps->len);

  if (witness->kind == TUTTI_WITNESS_CHOICE)
    return word_choice (problem, witness, series);
  if (witness->kind == TUTTI_WITNESS_STOP)
    /* Translators: %s is a series of actions. */
    return steps->len > 0 ? g_strdup_printf (_ ("stopping after %s"), series)
                          : g_strdup (_ ("stopping at the start"));

  const char *environment = tutti_environment_name (
      problem, g_array_index (steps, TuttiPathStep, steps->len - 1).environment);
  if (environment == NULL)
    return g_steal_pointer (&series);
  /* Translators: a series of actions, then the state of the environment at the last of them. */
  return g_strdup_printf (_ ("%s, with the environment in %s"), series, environment);
}

static void
add_witness (GPtrArray *witnesses, const TuttiProblem *problem, TuttiWitnessKind kind,
             GArray *steps, GArray *options)
{
  TuttiWitness *witness = g_new0 (TuttiWitness, 1);

  witness->kind = kind;
  witness->steps = g_array_ref (steps);
  witness->options =
      options != NULL ? g_array_ref (options) : g_array_new (FALSE, FALSE, sizeof (guint32));
  witness->text = word_witness (problem, witness);
  g_ptr_array_add (witnesses, witness);
}

/* Returns: (transfer full): what only @left offers, or NULL if that is not decided */
static GPtrArray *
find_witnesses (const TuttiSolution *left, const TuttiSolution *right, TuttiBudget *budget)
{
  g_auto (TuttiPairing) pairing = tutti_pairing_make (left, right, TUTTI_MATCH_ACTIONS);
  g_autoptr (GArray) fork = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  g_autoptr (GArray) options = g_array_new (FALSE, FALSE, sizeof (guint32));
  gboolean follows = FALSE;

  if (!tutti_decide_simulation (&pairing, budget, &follows, fork, options))
    return NULL;

  GPtrArray *witnesses = g_ptr_array_new_with_free_func (free_witness);
  if (follows)
    return witnesses;

  g_autoptr (TuttiBudget) quota = tutti_approximation_is_listed (left->approximation)
                                      ? tutti_budget_ref (budget)
                                      : tutti_budget_new_quota (budget, STEPS_FOR_UNLISTED_RUNS);
  g_autoptr (GPtrArray) runs =
      tutti_pairing_find_first_runs (&pairing, TUTTI_MAX_LISTED, MOST_VISITS, quota);
  for (guint i = 0; i < runs->len; i++)
    {
      GArray *steps = runs->pdata[i];
      gboolean stops = g_array_index (steps, TuttiPathStep, steps->len - 1).request == TUTTI_NONE;

      g_array_set_size (steps, steps->len - (stops ? 1 : 0));
      add_witness (witnesses, left->problem, stops ? TUTTI_WITNESS_STOP : TUTTI_WITNESS_REQUEST,
                   steps, NULL);
    }
  if (runs->len == 0)
    add_witness (witnesses, left->problem, TUTTI_WITNESS_CHOICE, fork, options);
  return witnesses;
}

TuttiComparison *
tutti_compare (const TuttiSolution *first, const TuttiSolution *second, TuttiBudget *budget,
               GError **error)
{
  if (!tutti_require_optimal (first, error) || !tutti_require_optimal (second, error))
    return NULL;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (GPtrArray) only_first = find_witnesses (first, second, limits);
  g_autoptr (GPtrArray) only_second = find_witnesses (second, first, limits);
  if (!tutti_budget_check (limits, error))
    return NULL;
  if (only_first == NULL || only_second == NULL)
    {
      tutti_fail (error, TUTTI_ERROR_LIMIT,
                  _ ("The comparison is undecided: the answers have too many states to go through, "
                     "and their parts do not settle it."));
      return NULL;
    }

  TuttiComparison *comparison = g_atomic_rc_box_new0 (TuttiComparison);
  comparison->first = tutti_solution_ref (first);
  comparison->second = tutti_solution_ref (second);
  if (only_first->len > 0)
    comparison->relation =
        only_second->len > 0 ? TUTTI_RELATION_INCOMPARABLE : TUTTI_RELATION_FIRST_BETTER;
  else
    comparison->relation =
        only_second->len > 0 ? TUTTI_RELATION_SECOND_BETTER : TUTTI_RELATION_SAME;
  comparison->only_first = g_steal_pointer (&only_first);
  comparison->only_second = g_steal_pointer (&only_second);
  comparison->changes = tutti_list_changes (first, second);
  return comparison;
}

static void
clear_comparison (gpointer data)
{
  TuttiComparison *comparison = data;

  tutti_solution_unref (comparison->first);
  tutti_solution_unref (comparison->second);
  g_ptr_array_unref (comparison->only_first);
  g_ptr_array_unref (comparison->only_second);
  g_array_unref (comparison->changes);
}

void
tutti_comparison_unref (TuttiComparison *comparison)
{
  g_atomic_rc_box_release_full (comparison, clear_comparison);
}

const char *
tutti_relation_to_string (TuttiRelation relation)
{
  static const char *const words[] = {
    [TUTTI_RELATION_SAME] = "same",
    [TUTTI_RELATION_FIRST_BETTER] = "first-better",
    [TUTTI_RELATION_SECOND_BETTER] = "second-better",
    [TUTTI_RELATION_INCOMPARABLE] = "incomparable",
  };

  return words[relation];
}
