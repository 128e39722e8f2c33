#include "synthesis/odds/mdp/optimum.h"

#include "synthesis/odds/mdp/chain.h"
#include "synthesis/odds/mdp/collapse.h"

#include <math.h>

/* A choice must be better by this share to replace another. Gains below NOISE may be rounding, so
 * the threshold rises with each round that has no others, and the search cannot go in circles. */
#define THRESHOLD 1e-14
#define NOISE 1e-11

/* While the policy still changes, its values need not be exact. */
#define ROUGH_ACCURACY 1e-9
#define MOST_ROUGH_ROUNDS 32

#define PROOF_ACCURACY 1e-12
#define MOST_PROOF_ATTEMPTS 6
#define WIDER_MARGIN 32

typedef struct
{
  const TuttiMdp *mdp;
  const double *gains;
  guint32 *policy;
  double *values;
  TuttiBudget *budget;
} Iteration;

/* Switches to better choices. Later nodes tend to be further from the start, so a sweep from the
 * last one that raises the values as it goes carries a gain along a whole path.
 * Returns: the greatest relative gain of a switch, or 0; also if the budget ended */
static double
improve (Iteration *iteration, double threshold)
{
  const TuttiMdp *mdp = iteration->mdp;
  double greatest = 0;

  for (guint32 node = tutti_mdp_n_nodes (mdp); node-- > 0;)
    {
      guint32 former = iteration->policy[node];
      double best =
          tutti_mdp_get_advantage (mdp, node, former, iteration->gains[former], iteration->values)
              .amount;

      TUTTI_FOR_CHOICES (choice, mdp, node)
        {
          if (choice == former)
            continue;

          TuttiAdvantage advantage = tutti_mdp_get_advantage (
              mdp, node, choice, iteration->gains[choice], iteration->values);
          if (advantage.amount - MAX (best, 0) <= threshold * advantage.scale + DBL_MIN)
            continue;
          greatest = MAX (greatest, (advantage.amount - best) / advantage.scale);
          best = advantage.amount;
          iteration->policy[node] = choice;
        }
      if (greatest > 0 && best > 0)
        iteration->values[node] += best;
      if (!tutti_budget_spend (iteration->budget, 16))
        return 0;
    }
  return greatest;
}

static gboolean
evaluate (Iteration *iteration, double tolerance)
{
  return tutti_chain_evaluate (iteration->mdp, iteration->policy, iteration->gains, tolerance,
                               iteration->values, iteration->budget);
}

static gboolean
iterate (Iteration *iteration)
{
  for (guint round = 0; round < MOST_ROUGH_ROUNDS; round++)
    if (!evaluate (iteration, ROUGH_ACCURACY) || improve (iteration, 100 * ROUGH_ACCURACY) == 0)
      break;

  for (double threshold = THRESHOLD; evaluate (iteration, TUTTI_FULL_ACCURACY);)
    {
      double gain = improve (iteration, threshold);

      if (gain == 0)
        return tutti_budget_spend (iteration->budget, 1);
      if (gain < NOISE)
        threshold *= 4;
    }
  return FALSE;
}

/* The claim that no policy gains more than @values plus an excess. The excess is the optimum of the
 * same process, in which a choice gains its advantage over @values and a small margin. */
typedef struct
{
  const double *gains;
  const double *values;
  gboolean one_policy; /* the claim is about the choices of the excess's policy alone */
  double *advantages;  /* by choice, rounded up */
  double *padded;      /* those with the margin */
  Iteration excess;
} Claim;

static inline gboolean
covers (const Claim *claim, guint32 node, guint32 choice)
{
  return !claim->one_policy || claim->excess.policy[node] == choice;
}

static void
set_margin (Claim *claim, double margin)
{
  const TuttiMdp *mdp = claim->excess.mdp;

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    TUTTI_FOR_CHOICES (choice, mdp, node)
      if (covers (claim, node, choice))
        {
          TuttiAdvantage advantage =
              tutti_mdp_get_advantage (mdp, node, choice, claim->gains[choice], claim->values);

          claim->advantages[choice] = advantage.amount + advantage.error;
          claim->padded[choice] = claim->advantages[choice] + margin * advantage.scale;
        }
}

static gboolean
holds (const Claim *claim)
{
  const TuttiMdp *mdp = claim->excess.mdp;

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    TUTTI_FOR_CHOICES (choice, mdp, node)
      if (covers (claim, node, choice))
        {
          TuttiAdvantage advantage = tutti_mdp_get_advantage (
              mdp, node, choice, claim->advantages[choice], claim->excess.values);

          if (!(advantage.amount + advantage.error <= 0))
            return FALSE;
        }
  return TRUE;
}

/* Returns: a proved bound on the gain from @start, or INFINITY */
static double
prove_most (const TuttiMdp *mdp, const guint32 *policy, const double *gains, const double *values,
            gboolean one_policy, guint32 start, TuttiBudget *budget)
{
  gsize n_nodes = tutti_mdp_n_nodes (mdp);
  g_autofree guint32 *worst = g_memdup2 (policy, n_nodes * sizeof *policy);
  g_autofree double *excess = g_new0 (double, n_nodes);
  g_autofree double *advantages = g_new0 (double, mdp->choices.len);
  g_autofree double *padded = g_new0 (double, mdp->choices.len);
  Claim claim = { gains,      values, one_policy,
                  advantages, padded, { mdp, padded, worst, excess, budget } };

  for (guint attempt = 0; attempt < MOST_PROOF_ATTEMPTS; attempt++)
    {
      set_margin (&claim, DBL_EPSILON * pow (WIDER_MARGIN, attempt));
      do
        {
          if (!evaluate (&claim.excess, attempt == 0 ? PROOF_ACCURACY : TUTTI_FULL_ACCURACY))
            return INFINITY;
          if (holds (&claim))
            return excess[start] == 0 ? values[start]
                                      : nextafter (values[start] + excess[start], INFINITY);
        }
      while (!one_policy && improve (&claim.excess, NOISE) > 0);
    }
  return INFINITY;
}

static double *
negate (const double *numbers, gsize count)
{
  double *negated = g_new (double, count + 1);

  for (gsize i = 0; i < count; i++)
    negated[i] = -numbers[i];
  return negated;
}

double
tutti_policy_prove_least (const TuttiMdp *mdp, const guint32 *policy, const double *gains,
                          const double *values, guint32 start, TuttiBudget *budget)
{
  g_autofree double *losses = negate (gains, tutti_mdp_n_choices (mdp));
  g_autofree double *totals = negate (values, tutti_mdp_n_nodes (mdp));

  return -prove_most (mdp, policy, losses, totals, TRUE, start, budget);
}

gboolean
tutti_optimum_find (TuttiOptimum *optimum, const TuttiMdp *mdp, const double *gains,
                    const guint8 *allowed, TuttiBudget *budget)
{
  g_auto (TuttiCollapsed) collapsed = { 0 };
  if (!tutti_collapse (&collapsed, mdp, gains, allowed, budget))
    return FALSE;

  guint32 n_nodes = tutti_mdp_n_nodes (&collapsed.mdp);
  g_autofree guint32 *policy = tutti_mdp_find_proper_policy (&collapsed.mdp, NULL, budget);
  g_autofree double *values = g_new0 (double, n_nodes);
  Iteration iteration = { &collapsed.mdp, collapsed.gains.at, policy, values, budget };
  if (policy == NULL || !iterate (&iteration))
    return FALSE;

  optimum->values = g_new (double, tutti_mdp_n_nodes (mdp));
  optimum->chosen = g_new0 (guint8, mdp->choices.len);
  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    optimum->values[node] = values[collapsed.of_node[node]];
  for (guint32 node = 0; node < n_nodes; node++)
    optimum->chosen[collapsed.origins.at[policy[node]]] = TRUE;
  optimum->least = tutti_policy_prove_least (&collapsed.mdp, policy, collapsed.gains.at, values,
                                             collapsed.of_node[0], budget);
  optimum->most = prove_most (&collapsed.mdp, policy, collapsed.gains.at, values, FALSE,
                              collapsed.of_node[0], budget);
  return TRUE;
}

guint8 *
tutti_optimum_list_best (const TuttiOptimum *optimum, const TuttiMdp *mdp, const double *gains,
                         const guint8 *allowed, double tie)
{
  guint8 *best = g_memdup2 (optimum->chosen, mdp->choices.len);

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    TUTTI_FOR_CHOICES (choice, mdp, node)
      if (allowed == NULL || allowed[choice])
        {
          TuttiAdvantage advantage =
              tutti_mdp_get_advantage (mdp, node, choice, gains[choice], optimum->values);

          best[choice] |= advantage.amount >= -tie * advantage.scale;
        }
  return best;
}

void
tutti_optimum_clear (TuttiOptimum *optimum)
{
  g_clear_pointer (&optimum->values, g_free);
  g_clear_pointer (&optimum->chosen, g_free);
}
