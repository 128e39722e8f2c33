#include "config.h"

#include "analysis/warnings/warnings-private.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "base/table.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3

static void
free_warning (gpointer data)
{
  TuttiWarning *warning = data;

  g_free (warning->text);
  g_array_unref (warning->run);
  g_free (warning);
}

/* Returns: (transfer full) (nullable): as tutti_shortest_paths_find_in_target() */
static GArray *
find_run (TuttiReview *review, guint state, guint request, TuttiWishFunc *fits)
{
  if (review->paths == NULL)
    review->paths = tutti_shortest_paths_new_for_target (review->solution, review->budget);

  GArray *run = review->paths != NULL && state != TUTTI_NONE
                    ? tutti_shortest_paths_find_in_target (review->paths, state, request, fits)
                    : NULL;
  return run != NULL && request == TUTTI_NONE ? g_array_set_size (run, run->len - 1) : run;
}

/* Takes @text and @run (nullable). */
static TuttiWarning *
add (TuttiReview *review, TuttiWarningKind kind, char *text, GArray *run)
{
  TuttiWarning *warning = g_new (TuttiWarning, 1);

  *warning = (TuttiWarning){ kind, text,
                             run != NULL ? run : g_array_new (FALSE, FALSE, sizeof (TuttiPathStep)),
                             TUTTI_NONE, TUTTI_NONE };
  g_ptr_array_add (review->warnings, warning);
  return warning;
}

TuttiWarning *
tutti_review_warn (TuttiReview *review, TuttiWarningKind kind, guint request, char *text)
{
  guint state = request != TUTTI_NONE ? tutti_request (review->problem, request)->from : TUTTI_NONE;
  GArray *run = find_run (review, state, request, NULL);
  TuttiWarning *warning =
      add (review, kind, text, run != NULL ? run : find_run (review, state, TUTTI_NONE, NULL));

  warning->request = request;
  return warning;
}

/* Whether no request is enabled, nor after any event of the environment. */
static gboolean
is_stuck (const TuttiProblem *problem, guint state, TuttiPathStep last)
{
  TuttiSpan requests = tutti_problem_get_requests (problem, state);
  TuttiSpan environments = tutti_problem_settle_environment (problem, last.environment);

  for (guint i = 0; i < requests.len; i++)
    for (guint j = 0; j < environments.len; j++)
      if (tutti_problem_is_enabled (problem, requests.ids[i], environments.ids[j]))
        return FALSE;
  return TRUE;
}

static char *
word_stuck (const TuttiProblem *problem, guint state)
{
  const char *name = tutti_target_state (problem, state)->name;

  if (tutti_problem_get_requests (problem, state).len == 0)
    /* Translators: %s is a state. */
    return g_strdup_printf (
        _ ("The target can get stuck in “%s”, which is not final and has no way on."), name);
  /* Translators: %s is a state. */
  return g_strdup_printf (
      _ ("The target can get stuck in “%s”, where the environment may allow none of its requests."),
      name);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (int) (*(TuttiWarning *const *) a)->run->len
         - (int) (*(TuttiWarning *const *) b)->run->len;
}

static void
review_dead_ends (TuttiReview *review)
{
  const TuttiProblem *problem = review->problem;
  gboolean has_environment = tutti_problem_get_model (problem)->environment != NULL;

  for (guint state = 0; state < tutti_problem_get_target (problem)->states->len
                        && review->warnings->len < TUTTI_MOST_WARNINGS_OF_A_KIND;
       state++)
    {
      if (tutti_target_state (problem, state)->final
          || (!has_environment && !is_stuck (problem, state, (TuttiPathStep){ 0 })))
        continue;

      GArray *run = find_run (review, state, TUTTI_NONE, is_stuck);
      if (run != NULL)
        add (review, TUTTI_WARNING_STUCK, word_stuck (problem, state), run)->state = state;
    }
  g_ptr_array_sort (review->warnings, compare_lengths);
}

static gboolean
may_stop_after (const TuttiSolution *solution, TuttiMove move, guint environment)
{
  TuttiSpan outcomes = tutti_environments_after (solution->problem, move.request, environment);

  for (guint i = 0; i < outcomes.len; i++)
    if (tutti_approximation_may_stop (solution->approximation, move.to, outcomes.ids[i]))
      return TRUE;
  return FALSE;
}

static gboolean
is_offered (TuttiStatus status)
{
  return status == TUTTI_STATUS_KEPT || status == TUTTI_STATUS_PARTIAL;
}

/* Judges by the statuses alone, so the answer may be yes where it need not. */
static gboolean
might_finish (const TuttiSolution *solution)
{
  for (guint i = 0; i < tutti_problem_get_target (solution->problem)->transitions->len; i++)
    {
      guint to = tutti_request (solution->problem, i)->to;

      if (is_offered (solution->transitions[i]) && tutti_target_state (solution->problem, to)->final
          && is_offered (solution->stops[to]))
        return TRUE;
    }
  return FALSE;
}

/* Whether requests of the target lead to a final state, and none that are guaranteed do. */
static gboolean
never_finishes (const TuttiSolution *solution)
{
  const TuttiProblem *problem = solution->problem;
  gboolean wished = FALSE;

  for (guint i = 0; i < tutti_problem_get_target (problem)->transitions->len && !wished; i++)
    wished = solution->transitions[i] != TUTTI_STATUS_UNREACHABLE
             && tutti_target_state (problem, tutti_request (problem, i)->to)->final;
  if (!tutti_approximation_is_listed (solution->approximation))
    return wished && !might_finish (solution);

  for (guint state = 0;
       wished && state < tutti_approximation_get_n_states (solution->approximation); state++)
    for (guint e = 0; e < tutti_problem_get_n_environment_states (problem); e++)
      {
        TuttiMoves moves = tutti_approximation_get_moves (solution->approximation, state, e);

        for (guint i = 0; i < moves.len; i++)
          if (may_stop_after (solution, moves.moves[i], e))
            return FALSE;
      }
  return wished;
}

/* Follows the approximation until it repeats itself. Returns: whether it does before it ends */
static gboolean
walk_into_loop (const TuttiSolution *solution, GArray *run)
{
  TuttiSpan environments = tutti_problem_get_first_environments (solution->problem);
  g_auto (TuttiTable) seen = { 0 };
  guint state = 0;

  for (guint i = 0; i < environments.len;)
    {
      guint environment = environments.ids[i++];
      TuttiMoves moves =
          tutti_approximation_get_moves (solution->approximation, state, environment);

      if (moves.len == 0)
        continue;
      if (tutti_table_add (&seen, tutti_pair (state, environment), run->len) < run->len)
        return TRUE;
      g_array_append_vals (run, &(TuttiPathStep){ moves.moves[0].request, environment }, 1);
      environments =
          tutti_environments_after (solution->problem, moves.moves[0].request, environment);
      state = moves.moves[0].to;
      i = 0;
    }
  return FALSE;
}

static void
review_finishing (TuttiReview *review)
{
  if (review->solution->verdict != TUTTI_VERDICT_PARTIAL || !never_finishes (review->solution))
    return;

  GArray *run = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  add (review, TUTTI_WARNING_ENDLESS,
       g_strdup (walk_into_loop (review->solution, run)
                     ? _ ("All that is guaranteed is a loop that never ends in a final state.")
                     : _ ("Nothing that is guaranteed ends in a final state.")),
       run);
}

/* The run leads to the first of them whose state the target does get to, if there is one. */
static void
review_reach (TuttiReview *review)
{
  const TuttiSolution *solution = review->solution;
  g_autoptr (GPtrArray) names = tutti_words_new ();
  guint first = TUTTI_NONE;
  gboolean has_run = FALSE;

  for (guint i = 0; i < tutti_problem_get_target (review->problem)->transitions->len; i++)
    {
      if (solution->transitions[i] != TUTTI_STATUS_UNREACHABLE)
        continue;

      g_autofree char *name =
          names->len <= MOST_NAMED ? tutti_word_request (review->problem, i) : NULL;
      g_ptr_array_add (names, name != NULL ? tutti_word_quote (name) : g_strdup (""));
      if (!has_run && tutti_problem_get_model (review->problem)->environment != NULL)
        {
          g_autoptr (GArray) run =
              find_run (review, tutti_request (review->problem, i)->from, TUTTI_NONE, NULL);
          has_run = run != NULL;
          first = has_run ? i : first;
        }
      first = first != TUTTI_NONE ? first : i;
    }
  if (first == TUTTI_NONE)
    return;

  g_autofree char *list = tutti_phrase_any (names, MOST_NAMED);
  /* Translators: %s is a list of actions. */
  tutti_review_warn (
      review, TUTTI_WARNING_UNREACHABLE, first,
      g_strdup_printf (_ ("A part of the target is unreachable: it never gets to %s."), list));
}

GPtrArray *
tutti_list_warnings (const TuttiSolution *solution, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  TuttiReview review = { solution, solution->problem, limits,
                         g_ptr_array_new_with_free_func (free_warning) };

  /* After a limit, there is no time for more than the answer. */
  if (solution->limit != TUTTI_LIMIT_NONE)
    return review.warnings;

  review_dead_ends (&review);
  review_finishing (&review);
  tutti_review_replies (&review);
  review_reach (&review);
  tutti_review_luck (&review);
  g_clear_pointer (&review.paths, tutti_shortest_paths_free);
  return review.warnings;
}

char *
tutti_warning_dup_run (const TuttiWarning *warning, const TuttiProblem *problem)
{
  g_autofree char *series = tutti_word_steps (problem, warning->run, warning->run->len);

  /* Translators: %s is a series of actions that shows what a warning is about. */
  return warning->run->len > 0 ? g_strdup_printf (_ ("Run: %s"), series) : NULL;
}

const char *
tutti_warning_kind_to_string (TuttiWarningKind kind)
{
  static const char *const words[] = {
    [TUTTI_WARNING_STUCK] = "stuck",
    [TUTTI_WARNING_ENDLESS] = "never-finishes",
    [TUTTI_WARNING_MISSING_REPLY] = "missing-reply",
    [TUTTI_WARNING_UNREACHABLE] = "unreachable",
    [TUTTI_WARNING_BAD_LUCK] = "bad-luck",
  };

  return words[kind];
}
