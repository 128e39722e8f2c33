#include "config.h"

#include "synthesis/control/policy.h"

#include "base/error.h"
#include "base/table.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiPolicy *policy;
  TuttiController *controller;
  TuttiIds queue;         /* the generator's state for each state of the policy */
  TuttiTable numbers;     /* the other way round */
  TuttiInterner *choices; /* a situation with an offer */
  TuttiIds picks;         /* by choice */
} Builder;

static void
builder_clear (Builder *builder)
{
  tutti_controller_free (builder->controller);
  tutti_release (builder->queue);
  tutti_table_clear (&builder->numbers);
  tutti_interner_free (builder->choices);
  tutti_release (builder->picks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, builder_clear)

static guint32
number_state (Builder *builder, guint32 state)
{
  guint32 number = tutti_table_add (&builder->numbers, state, builder->queue.len);

  if (number == builder->queue.len)
    tutti_push (builder->queue, state);
  return number;
}

static guint
count_new_states (const Builder *builder, const TuttiDelegation *step)
{
  guint count = 0;

  for (guint i = 0; i < step->to.len; i++)
    count += tutti_table_find (&builder->numbers, step->to.ids[i]) == TUTTI_NONE;
  return count;
}

/* Any of the steps would do; the one that adds the fewest states keeps the tables small. The same
 * situation gets the same step whether or not the request is pending. */
static const TuttiDelegation *
pick (Builder *builder, const TuttiPolicyState *state, const TuttiDelegation *steps, guint n_steps)
{
  const guint32 key[] = { state->approximation_state, state->environment, state->changes,
                          steps->offer };
  if (n_steps == 1)
    return steps;

  guint32 choice = tutti_interner_add (builder->choices, key, G_N_ELEMENTS (key));
  if (choice == builder->picks.len)
    {
      guint32 best = 0;

      for (guint i = 1; i < n_steps; i++)
        if (count_new_states (builder, &steps[i]) < count_new_states (builder, &steps[best]))
          best = i;
      tutti_push (builder->picks, best);
    }
  return &steps[builder->picks.at[choice]];
}

static void
add_step (Builder *builder, const TuttiDelegation *step)
{
  TuttiDelegation copy = *step;
  guint32 *to = g_new (guint32, 2 * (gsize) step->to.len + step->team.len);
  guint32 *replies = to + step->to.len;
  guint32 *team = replies + step->to.len;

  for (guint i = 0; i < step->to.len; i++)
    {
      to[i] = number_state (builder, step->to.ids[i]);
      replies[i] = step->replies[i];
    }
  for (guint i = 0; i < step->team.len; i++)
    team[i] = step->team.ids[i];
  copy.to.ids = to;
  copy.replies = replies;
  copy.team.ids = team;
  tutti_push (builder->policy->steps, copy);
  builder->policy->n_outcomes += step->to.len;
}

static gboolean
are_alternatives (const TuttiDelegation *a, const TuttiDelegation *b)
{
  return a->purpose != TUTTI_PURPOSE_HAPPEN && a->purpose == b->purpose && a->offer == b->offer;
}

static void
add_state (Builder *builder, guint32 source, const GArray *moves)
{
  TuttiPolicy *policy = builder->policy;
  const TuttiDelegation *steps = (const TuttiDelegation *) moves->data;
  TuttiSpan changes = tutti_controller_get_changes (builder->controller, source);
  TuttiPolicyState state = {
    tutti_controller_get_approximation_state (builder->controller, source),
    tutti_controller_get_environment (builder->controller, source),
    tutti_controller_get_pending (builder->controller, source),
    tutti_interner_add (policy->changes, changes.ids, changes.len),
    .first_step = policy->steps.len,
  };

  state.may_stop = tutti_controller_may_stop (builder->controller, source);
  for (guint first = 0, end = 1; first < moves->len; first = end++, state.n_steps++)
    {
      while (end < moves->len && are_alternatives (&steps[first], &steps[end]))
        end++;
      add_step (builder, pick (builder, &state, &steps[first], end - first));
    }
  tutti_push (policy->states, state);
}

static gboolean
check_size (gsize n_states, guint max_states, gsize n_entries, guint max_entries, GError **error)
{
  if (n_states <= max_states && n_entries <= max_entries)
    return TRUE;
  return tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
                     _ ("The controller is too large for a table, whose limits are %u for states "
                        "and %u for steps and outcomes"),
                     max_states, max_entries);
}

TuttiPolicy *
tutti_policy_new (const TuttiSolution *solution, guint max_states, guint max_entries,
                  TuttiBudget *budget, GError **error)
{
  /* Unless some replies never come, the policy is at least as large as the approximation. */
  if (!check_size (tutti_approximation_get_n_states (solution->approximation), max_states,
                   2 * tutti_approximation_get_n_transitions (solution->approximation), max_entries,
                   error))
    return NULL;

  g_autoptr (TuttiPolicy) policy = g_new (TuttiPolicy, 1);
  g_auto (Builder)
      builder = { policy, tutti_controller_new (solution), .choices = tutti_interner_new () };

  *policy = (TuttiPolicy){ tutti_solution_ref (solution), tutti_situation_new (solution->problem),
                           tutti_interner_new () };
  number_state (&builder, 0);
  for (gsize i = 0; i < builder.queue.len; i++)
    {
      const GArray *moves =
          tutti_controller_get_moves (builder.controller, builder.queue.at[i], budget, error);
      if (moves == NULL)
        return NULL;

      add_state (&builder, builder.queue.at[i], moves);
      if (!check_size (builder.queue.len, max_states, policy->steps.len + policy->n_outcomes,
                       max_entries, error))
        return NULL;
    }
  return g_steal_pointer (&policy);
}

void
tutti_policy_free (TuttiPolicy *policy)
{
  for (gsize i = 0; i < policy->steps.len; i++)
    g_free ((gpointer) policy->steps.at[i].to.ids);
  tutti_release (policy->steps);
  tutti_release (policy->states);
  tutti_interner_free (policy->changes);
  g_free (policy->start);
  tutti_solution_unref (policy->solution);
  g_free (policy);
}

guint
tutti_policy_get_device_state (const TuttiPolicy *policy, guint state, guint device)
{
  TuttiSpan changes = tutti_interner_get (policy->changes, policy->states.at[state].changes);

  for (guint32 i = 0; i < changes.len; i += 2)
    if (changes.ids[i] == device)
      return changes.ids[i + 1];
  return policy->start->devices[device];
}
