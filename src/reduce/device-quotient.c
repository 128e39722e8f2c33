#include "reduce/device-quotient.h"

#include "game/bisimulation.h"
#include "game/capability/order.h"
#include "game/rewrite.h"
#include "semantics/problem-private.h"

/* Ordering the outcomes is optional, so a huge device gets only so many steps for each of its
 * moves. */
#define ORDERING_STEPS_PER_MOVE 200
#define ORDERING_STEPS_AT_LEAST 1000000

static void
add_state (TuttiDeviceQuotient *quotient, guint32 behavior, guint32 state, TuttiIds *outcomes)
{
  const TuttiSteps *steps = &quotient->problem->behaviors[behavior];
  TuttiSpan labels = tutti_buckets_get (&steps->labels, state);
  const guint32 *destinations = steps->destinations + steps->labels.starts[state];
  guint32 repeats =
      quotient->stride / steps->stride; /* a behavior with no guard serves everywhere */
  guint32 offset = quotient->first_states.at[behavior];
  gsize first_move = quotient->locals->moves.len;

  for (guint32 i = 0; i < labels.len; i++)
    {
      tutti_push (*outcomes, offset + destinations[i]);
      if (i + 1 < labels.len && labels.ids[i + 1] == labels.ids[i])
        continue;

      guint32 to = tutti_graph_join (quotient->locals, outcomes);
      for (guint32 j = 0; j < repeats; j++)
        tutti_push (quotient->locals->moves, (TuttiMove){ labels.ids[i] * repeats + j, to });
      outcomes->len = 0;
    }

  gboolean at_rest = tutti_problem_is_at_rest (quotient->problem, behavior, state);
  tutti_graph_seal (quotient->locals, tutti_graph_add_node (quotient->locals, 0, 0, at_rest),
                    first_move);
}

static gboolean
add_behaviors (TuttiDeviceQuotient *quotient, TuttiBudget *budget)
{
  const TuttiModel *model = quotient->problem->model;
  g_auto (TuttiIds) outcomes = { 0 };

  for (guint32 i = 0; i < model->behaviors->len; i++)
    quotient->stride = MAX (quotient->stride, quotient->problem->behaviors[i].stride);

  for (guint32 i = 0; i < model->behaviors->len; i++)
    {
      tutti_push (quotient->first_states, tutti_graph_size (quotient->locals));
      for (guint32 state = 0; state < tutti_model_behavior (model, i)->states->len; state++)
        {
          add_state (quotient, i, state, &outcomes);
          if (!tutti_budget_spend (budget, quotient->stride))
            return FALSE;
        }
    }

  quotient->local_of = tutti_ids_new_none (quotient->locals->nodes.len);
  for (guint32 i = 0; i < tutti_graph_size (quotient->locals); i++)
    quotient->local_of[i] = i;
  return TRUE;
}

static gboolean
merge_bisimilar (TuttiDeviceQuotient *quotient, TuttiBudget *budget)
{
  g_autofree guint32 *representatives = tutti_graph_find_bisimilar (quotient->locals, budget);

  if (representatives == NULL)
    return FALSE;
  for (guint32 i = 0; i < tutti_graph_size (quotient->locals); i++)
    quotient->local_of[i] = representatives[quotient->local_of[i]];
  return tutti_graph_redirect (quotient->locals, representatives, budget);
}

/* Returns: whether an outcome was dropped */
static gboolean
keep_worst_outcomes (TuttiGraph *locals, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) share = tutti_budget_new_quota (
      budget, ORDERING_STEPS_AT_LEAST + ORDERING_STEPS_PER_MOVE * locals->moves.len);
  g_autoptr (TuttiCapability) order = tutti_capability_new (locals, share);
  g_auto (TuttiIds) outcomes = { 0 };
  g_auto (TuttiIds)
      changes = { 0 }; /* pairs of move and destination, since the order reads the moves */

  for (guint32 node = 0; node < tutti_graph_size (locals); node++)
    for (guint32 i = 0; i < locals->nodes.at[node].n_moves; i++)
      {
        guint32 index = locals->nodes.at[node].first_move + i;
        TuttiSpan all = tutti_graph_outcomes (locals, &locals->moves.at[index].to);
        if (all.len == 1 || !tutti_budget_spend (share, (gsize) all.len * all.len))
          continue;

        outcomes.len = 0;
        tutti_ids_append (&outcomes, all);
        tutti_capability_keep_least (order, &outcomes);
        if (outcomes.len == all.len)
          continue;
        tutti_push (changes, index);
        tutti_push (changes, tutti_graph_join (locals, &outcomes));
      }

  for (gsize i = 0; i < changes.len; i += 2)
    locals->moves.at[changes.at[i]].to = changes.at[i + 1];
  return changes.len > 0;
}

static void
count_devices (TuttiDeviceQuotient *quotient)
{
  const TuttiModel *model = quotient->problem->model;
  g_auto (TuttiIds) actions = { 0 };
  g_auto (TuttiIds) able = { 0 };

  quotient->initial_counts = g_new0 (guint32, quotient->locals->nodes.len + 1);
  for (guint32 i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, i);
      guint32 local = tutti_device_quotient_local (quotient, i, behavior->initial);
      TuttiMoves moves = tutti_graph_moves (quotient->locals, local);

      for (guint32 j = 0; quotient->initial_counts[local] == 0 && j < moves.len; j++)
        {
          guint32 action = moves.moves[j].request / quotient->stride;
          if (j > 0 && action == moves.moves[j - 1].request / quotient->stride)
            continue;
          tutti_push (actions, action);
          tutti_push (able, local);
        }
      quotient->initial_counts[local] += behavior->copies;
    }
  quotient->able_at_first = tutti_buckets_sort (quotient->problem->n_actions, &actions, &able);
}

TuttiDeviceQuotient *
tutti_device_quotient_new (const TuttiProblem *problem, TuttiBudget *budget)
{
  g_autoptr (TuttiDeviceQuotient) quotient = g_new0 (TuttiDeviceQuotient, 1);

  quotient->problem = problem;
  quotient->locals = tutti_graph_new (1);
  quotient->stride = 1;
  if (!add_behaviors (quotient, budget) || !merge_bisimilar (quotient, budget))
    return NULL;
  if (keep_worst_outcomes (quotient->locals, budget) && !merge_bisimilar (quotient, budget))
    return NULL;

  count_devices (quotient);
  return g_steal_pointer (&quotient);
}

void
tutti_device_quotient_free (TuttiDeviceQuotient *quotient)
{
  tutti_graph_free (quotient->locals);
  tutti_release (quotient->first_states);
  g_free (quotient->local_of);
  g_free (quotient->initial_counts);
  tutti_buckets_clear (&quotient->able_at_first);
  g_free (quotient);
}

TuttiSpan
tutti_device_quotient_outcomes (const TuttiDeviceQuotient *quotient, guint32 local, guint32 label)
{
  TuttiMoves moves = tutti_graph_find_moves (quotient->locals, local, label);

  return moves.len > 0 ? tutti_graph_outcomes (quotient->locals, &moves.moves[0].to)
                       : (TuttiSpan){ 0 };
}
