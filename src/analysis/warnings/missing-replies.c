/* Replies that the target expects and never gets. What follows them counts as kept. */

#include "config.h"

#include "analysis/warnings/warnings-private.h"

#include "analysis/explain/finishing.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "reduce/reduce.h"

#include <glib/gi18n.h>

#define STEPS_FOR_SEARCH 2000000

/* All that the devices can do for the target, wisely or not. */
typedef struct
{
  const TuttiProblem *problem;
  TuttiSystem *system;
  TuttiInterner *places; /* of the target, the environment and the devices */
  TuttiSteps steps;
  guint8 *served;  /* by lead */
  guint8 *missing; /* by branch */
  guint n_missing;
} Search;

static void
reach (Search *search, guint target, TuttiSpan environments, guint32 state)
{
  for (guint i = 0; i < environments.len; i++)
    tutti_interner_add (search->places, (guint32[]){ target, environments.ids[i], state }, 3);
}

static void
serve (Search *search, guint lead, guint environment, guint32 state)
{
  const TuttiProblem *problem = search->problem;

  tutti_system_list_steps (search->system, state, tutti_problem_get_action (problem, lead),
                           environment, &search->steps);
  for (gsize i = 0; i < search->steps.list.len; i++)
    {
      const TuttiStep *step = &search->steps.list.at[i];
      guint n_outcomes =
          tutti_step_can_serve (step, problem, lead, environment) ? step->n_outcomes : 0;

      for (guint outcome = 0; outcome < n_outcomes; outcome++)
        {
          guint branch = tutti_problem_find_branch (problem, lead, environment,
                                                    tutti_step_get_reply (step, outcome));

          if (branch == TUTTI_NONE)
            continue;
          search->served[lead] = TRUE;
          search->n_missing -= search->missing[branch];
          search->missing[branch] = FALSE;
          reach (search, tutti_request (problem, branch)->to,
                 tutti_environments_after (problem, branch, environment),
                 tutti_system_take (search->system, state, step, outcome));
        }
    }
}

static void
explore (Search *search, guint32 place)
{
  TuttiSpan words = tutti_interner_get (search->places, place);
  guint32 target = words.ids[0], environment = words.ids[1], state = words.ids[2];
  TuttiSpan requests = tutti_problem_get_requests (search->problem, target);

  for (guint i = 0; i < requests.len; i++)
    if (tutti_problem_get_lead (search->problem, requests.ids[i]) == requests.ids[i])
      serve (search, requests.ids[i], environment, state);

  tutti_system_list_unrequested (search->system, state, environment, &search->steps);
  for (gsize i = 0; i < search->steps.list.len; i++)
    for (guint outcome = 0; outcome < search->steps.list.at[i].n_outcomes; outcome++)
      reach (search, target, tutti_problem_settle_environment (search->problem, environment),
             tutti_system_take (search->system, state, &search->steps.list.at[i], outcome));
}

static gboolean
some_device_gives (const TuttiProblem *problem, const TuttiTransition *branch)
{
  TuttiSpan owners = tutti_problem_get_behaviors_with (
      problem, tutti_problem_find_action (problem, branch->action));

  for (guint i = 0; i < owners.len; i++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, owners.ids[i]);

      for (guint j = 0; j < machine->transitions->len; j++)
        if (tutti_machine_transition (machine, j)->action == branch->action
            && tutti_machine_transition (machine, j)->reply == branch->reply)
          return TRUE;
    }
  return FALSE;
}

/* Where the search is too long, only a reply that no device has at all is known to be missing.
 * Returns: (transfer full): for each branch, whether it is on offer and never taken */
static guint8 *
find_missing (const TuttiReview *review)
{
  const TuttiProblem *problem = review->problem;
  guint n_requests = tutti_problem_get_target (problem)->transitions->len;
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (review->budget, STEPS_FOR_SEARCH);
  g_autoptr (TuttiDeviceTable) devices = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiSystem) system = tutti_system_new (devices, NULL);
  g_autoptr (TuttiInterner) places = tutti_interner_new ();
  g_autofree guint8 *served = g_new0 (guint8, n_requests);
  Search search = { problem, system, places, .served = served,
                    .missing = g_new0 (guint8, n_requests) };
  guint32 next = 0;

  for (guint i = 0; i < n_requests; i++)
    search.n_missing += search.missing[i] =
        tutti_request (problem, i)->reply != NULL
        && review->solution->transitions[i] <= TUTTI_STATUS_PARTIAL;
  reach (&search, tutti_problem_get_target (problem)->initial,
         tutti_problem_get_first_environments (problem), 0);
  while (next < tutti_interner_count (places) && search.n_missing > 0
         && tutti_budget_spend (quota, 64))
    explore (&search, next++);

  for (guint i = 0; i < n_requests; i++)
    if (search.missing[i])
      search.missing[i] = next == tutti_interner_count (places)
                              ? served[tutti_problem_get_lead (problem, i)]
                              : !some_device_gives (problem, tutti_request (problem, i));
  tutti_steps_clear (&search.steps);
  return search.missing;
}

static char *
word_missing (const TuttiProblem *problem, const TuttiTransition *branch,
              gboolean finishing_depends)
{
  const char *state = tutti_target_state (problem, branch->from)->name;

  if (finishing_depends)
    /* Translators: a state, a reply, and an action. */
    return g_strdup_printf (
        _ ("In “%s”, the reply “%s” to “%s” can never come, and finishing depends on it."), state,
        branch->reply, branch->action);
  /* Translators: a state, a reply, and an action. */
  return g_strdup_printf (
      _ ("In “%s”, the reply “%s” to “%s” can never come, so what follows it is untested."), state,
      branch->reply, branch->action);
}

void
tutti_review_replies (TuttiReview *review)
{
  const TuttiProblem *problem = review->problem;

  if (!tutti_problem_may_lack_replies (problem))
    return;

  g_autofree guint8 *missing = find_missing (review);
  g_autofree guint32 *on_paper = tutti_measure_ways_to_finish (problem, NULL);
  g_autofree guint32 *in_fact = tutti_measure_ways_to_finish (problem, missing);
  guint most = review->warnings->len + TUTTI_MOST_WARNINGS_OF_A_KIND;

  for (int depends = TRUE; depends >= FALSE; depends--)
    for (guint i = 0;
         i < tutti_problem_get_target (problem)->transitions->len && review->warnings->len < most;
         i++)
      {
        const TuttiTransition *branch = tutti_request (problem, i);

        if (missing[i]
            && depends
                   == (on_paper[branch->to] != TUTTI_NONE && in_fact[branch->from] == TUTTI_NONE))
          tutti_review_warn (review, TUTTI_WARNING_MISSING_REPLY, i,
                             word_missing (problem, branch, depends))
              ->finishing_depends = depends;
      }
}
