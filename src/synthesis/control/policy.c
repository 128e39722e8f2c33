#include "config.h"

#include "synthesis/control/policy.h"

#include "base/error.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiPolicy *policy;
  TuttiController *controller;
  GArray *queue;       /* of guint32: the generator's state for each state of the policy */
  GHashTable *numbers; /* the other way round */
} Builder;

static guint
number_state (Builder *builder, guint32 state)
{
  gpointer number;

  if (g_hash_table_lookup_extended (builder->numbers, GUINT_TO_POINTER (state), NULL, &number))
    return GPOINTER_TO_UINT (number);

  g_hash_table_insert (builder->numbers, GUINT_TO_POINTER (state),
                       GUINT_TO_POINTER (builder->queue->len));
  g_array_append_val (builder->queue, state);
  return builder->queue->len - 1;
}

static guint
count_new_states (const Builder *builder, const TuttiDelegation *delegation)
{
  guint count = 0;

  for (guint i = 0; i < delegation->to.len; i++)
    count += !g_hash_table_contains (builder->numbers, GUINT_TO_POINTER (delegation->to.ids[i]));
  return count;
}

static void
add_offer (Builder *builder, const TuttiDelegation *delegation)
{
  TuttiPolicyOffer offer = { delegation->move, delegation->team.ids[0],
                             builder->policy->outcomes->len };

  g_array_append_val (builder->policy->offers, offer);
  for (guint i = 0; i < delegation->to.len; i++)
    {
      guint to = delegation->to.ids[i];
      TuttiPolicyOutcome outcome = {
        tutti_controller_get_device_state (builder->controller, to, delegation->team.ids[0]),
        tutti_controller_get_environment (builder->controller, to),
        number_state (builder, to),
      };
      g_array_append_val (builder->policy->outcomes, outcome);
    }
}

/* Any of a move's devices would do; the one that adds the fewest states keeps the tables small. */
static void
add_offers (Builder *builder, const GArray *moves)
{
  for (guint i = 0; i < moves->len;)
    {
      const TuttiDelegation *best = &g_array_index (moves, TuttiDelegation, i);

      for (i++; i < moves->len; i++)
        {
          const TuttiDelegation *other = &g_array_index (moves, TuttiDelegation, i);
          if (other->move.request != best->move.request || other->move.to != best->move.to)
            break;
          if (count_new_states (builder, other) < count_new_states (builder, best))
            best = other;
        }
      add_offer (builder, best);
    }
}

static gboolean
check_size (gsize n_states, guint max_states, gsize n_entries, guint max_entries, GError **error)
{
  if (n_states <= max_states && n_entries <= max_entries)
    return TRUE;

  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED,
               _ ("The controller is too large for C tables, whose limits are %u for states and %u "
                  "for offers and outcomes"),
               max_states, max_entries);
  return FALSE;
}

TuttiPolicy *
tutti_policy_new (const TuttiSolution *solution, guint max_states, guint max_entries,
                  TuttiBudget *budget, GError **error)
{
  /* The policy is at least as large as the approximation, which is known at once. */
  if (!check_size (tutti_approximation_get_n_states (solution->approximation), max_states,
                   2 * tutti_approximation_get_n_transitions (solution->approximation), max_entries,
                   error))
    return NULL;

  g_autoptr (TuttiPolicy) policy = g_new (TuttiPolicy, 1);
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  Builder builder = { policy, controller, queue, numbers };

  policy->states = g_array_new (FALSE, FALSE, sizeof (TuttiPolicyState));
  policy->offers = g_array_new (FALSE, FALSE, sizeof (TuttiPolicyOffer));
  policy->outcomes = g_array_new (FALSE, FALSE, sizeof (TuttiPolicyOutcome));

  number_state (&builder, 0);
  for (guint i = 0; i < queue->len; i++)
    {
      guint state = g_array_index (queue, guint32, i);
      const GArray *moves = tutti_controller_get_moves (controller, state, budget, error);
      if (moves == NULL)
        return NULL;

      TuttiPolicyState row = { tutti_controller_get_approximation_state (controller, state),
                               policy->offers->len };
      g_array_append_val (policy->states, row);
      add_offers (&builder, moves);
      if (!check_size (queue->len, max_states, policy->offers->len + policy->outcomes->len,
                       max_entries, error))
        return NULL;
    }
  return g_steal_pointer (&policy);
}

void
tutti_policy_free (TuttiPolicy *policy)
{
  g_array_unref (policy->states);
  g_array_unref (policy->offers);
  g_array_unref (policy->outcomes);
  g_free (policy);
}
