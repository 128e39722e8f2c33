/* Guarantees that assume that bad luck does not go on forever. */

#include "config.h"

#include "analysis/warnings/warnings-private.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "reduce/reduce.h"
#include "synthesis/plans/luck.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3
#define STEPS_FOR_PROOF 3000000

/* How a step of a device may set the controller back, again and again. */
typedef enum
{
  SETBACK_NONE,
  SETBACK_COMPLETION, /* it may undo a chore, though it is more likely to be progress */
  SETBACK_LUCK,       /* an event, or one of several outcomes */
} Setback;

/* Returns: the action of @transition if it needs no request and has no bound; else TUTTI_NONE */
static guint
find_repeatable (const TuttiProblem *problem, const TuttiTransition *transition)
{
  guint action = tutti_problem_find_action (problem, transition->action);

  return action != TUTTI_NONE
                 && tutti_problem_get_owners (problem, action)
                        & (TUTTI_OWNER_CONTROLLER | TUTTI_OWNER_CHANCE)
                 && tutti_problem_get_counter (problem, action) == TUTTI_NONE
             ? action
             : TUTTI_NONE;
}

/* @leaving: the repeatable transitions, by their source */
static gboolean
can_recur (const TuttiMachine *machine, const TuttiBuckets *leaving,
           const TuttiTransition *transition, TuttiBudget *budget)
{
  g_autofree guint8 *seen = g_new0 (guint8, machine->states->len);
  g_auto (TuttiIds) stack = { 0 };

  for (tutti_push (stack, transition->to); stack.len > 0 && !seen[transition->from];)
    {
      guint32 state = stack.at[--stack.len];
      TuttiSpan ways = tutti_buckets_get (leaving, state);

      if (!tutti_budget_spend (budget, 1 + ways.len))
        return TRUE;
      for (guint i = 0; i < ways.len && !seen[state]; i++)
        tutti_push (stack, tutti_machine_transition (machine, ways.ids[i])->to);
      seen[state] = TRUE;
    }
  return seen[transition->from];
}

static Setback
judge (const TuttiProblem *problem, const TuttiMachine *machine, TuttiSpan siblings,
       const TuttiTransition *transition)
{
  TuttiOwners owners = tutti_problem_get_owners (problem, find_repeatable (problem, transition));

  if (!(owners & TUTTI_OWNER_CONTROLLER))
    return transition->from != transition->to ? SETBACK_LUCK : SETBACK_NONE;
  for (guint i = 0; i < siblings.len; i++)
    if (tutti_machine_transition (machine, siblings.ids[i])->action == transition->action
        && tutti_machine_transition (machine, siblings.ids[i])->to != transition->to)
      return SETBACK_LUCK;
  return owners & TUTTI_OWNER_CHANCE ? SETBACK_COMPLETION : SETBACK_NONE;
}

/* Raises @setbacks, by action, to what the transitions of @machine show. Returns: whether any did
 */
static gboolean
find_setbacks (const TuttiProblem *problem, const TuttiMachine *machine, guint8 *setbacks,
               TuttiBudget *budget)
{
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) transitions = { 0 };
  gboolean found = FALSE;

  for (guint i = 0; i < machine->transitions->len; i++)
    if (find_repeatable (problem, tutti_machine_transition (machine, i)) != TUTTI_NONE)
      {
        tutti_push (sources, tutti_machine_transition (machine, i)->from);
        tutti_push (transitions, i);
      }

  g_auto (TuttiBuckets) leaving = tutti_buckets_sort (machine->states->len, &sources, &transitions);
  for (gsize i = 0; i < transitions.len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, transitions.at[i]);
      guint action = find_repeatable (problem, transition);
      Setback setback =
          judge (problem, machine, tutti_buckets_get (&leaving, transition->from), transition);

      if (setback > setbacks[action] && can_recur (machine, &leaving, transition, budget))
        {
          setbacks[action] = setback;
          found = TRUE;
        }
    }
  return found;
}

/* Appends the quoted names of a group's likeliest setbacks. Returns: whether it has any */
static gboolean
name_setbacks (const TuttiGroups *groups, guint group, const guint8 *setbacks, GPtrArray *names)
{
  guint n_before = names->len;

  for (Setback kind = SETBACK_LUCK; kind > SETBACK_NONE && names->len == n_before; kind--)
    for (guint action = 0; action < tutti_problem_get_n_actions (groups->problem); action++)
      if (setbacks[action] == kind && groups->of_action[action] == group)
        g_ptr_array_add (
            names, tutti_word_quote (tutti_problem_get_action_name (groups->problem, action)));
  return names->len > n_before;
}

/* @actions: those that lean on it; none if that could not be decided */
static void
warn (TuttiReview *review, const TuttiIds *actions, const GPtrArray *setbacks)
{
  const TuttiProblem *problem = review->problem;
  g_autoptr (GPtrArray) names = tutti_words_new ();
  guint first = TUTTI_NONE;

  for (gsize i = 0; i < actions->len; i++)
    tutti_words_take (
        names, actions->at[i] == TUTTI_ACTION_REST
                   ? g_strdup (_ ("stopping"))
                   : tutti_word_quote (tutti_problem_get_action_name (problem, actions->at[i])));
  for (guint i = tutti_problem_get_target (problem)->transitions->len; actions->len > 0 && i-- > 0;)
    if (tutti_problem_get_action (problem, i) == actions->at[0]
        && review->solution->transitions[i] <= TUTTI_STATUS_PARTIAL)
      first = i;

  g_autofree char *leaning = tutti_phrase_all (names, MOST_NAMED);
  g_autofree char *luck = tutti_phrase_any (setbacks, MOST_NAMED);
  tutti_review_warn (
      review, TUTTI_WARNING_BAD_LUCK, first,
      actions->len > 0
          /* Translators: two lists of actions. */
          ? g_strdup_printf (
              _ ("The guarantee for %s assumes that bad luck with %s does not go on forever."),
              leaning, luck)
          /* Translators: %s is a list of actions. */
          : g_strdup_printf (
              _ ("The guarantee may assume that bad luck with %s does not go on forever."), luck));
}

static void
review_groups (TuttiReview *review, const TuttiGroups *groups, const guint8 *setbacks,
               TuttiBudget *quota)
{
  g_autoptr (GPtrArray) proved = tutti_words_new ();
  g_autoptr (GPtrArray) undecided = tutti_words_new ();
  g_auto (TuttiIds) actions = { 0 };

  for (guint group = 0; group < groups->list.len; group++)
    {
      g_autoptr (GPtrArray) names = tutti_words_new ();
      gsize n_before = actions.len;

      if (!name_setbacks (groups, group, setbacks, names))
        continue;
      if (!tutti_find_reliance_on_luck (review->solution, groups, group, &actions, quota))
        {
          actions.len = n_before;
          name_setbacks (groups, group, setbacks, undecided);
        }
      else if (actions.len > n_before)
        name_setbacks (groups, group, setbacks, proved);
    }
  if (proved->len > 0)
    warn (review, &actions, proved);
  if (undecided->len > 0)
    warn (review, &(TuttiIds){ 0 }, undecided);
}

void
tutti_review_luck (TuttiReview *review)
{
  const TuttiProblem *problem = review->problem;
  const TuttiModel *model = tutti_problem_get_model (problem);

  if (review->solution->verdict == TUTTI_VERDICT_EMPTY || !tutti_has_unrequested_steps (problem))
    return;

  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (review->budget, STEPS_FOR_PROOF);
  g_autofree guint8 *setbacks = g_new0 (guint8, tutti_problem_get_n_actions (problem));
  gboolean found = FALSE;

  for (guint i = 0; i < model->behaviors->len; i++)
    found |= find_setbacks (problem, tutti_behavior (problem, i), setbacks, quota);

  g_autoptr (TuttiGroups) groups =
      found ? tutti_groups_new (problem, TUTTI_REDUCE_ALL, review->budget) : NULL;
  if (groups != NULL)
    review_groups (review, groups, setbacks, quota);
}
