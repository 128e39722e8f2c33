#include "synthesis/odds/mdp/mdp.h"

#include "base/buckets.h"

#include <float.h>
#include <math.h>

/* Allows for the roundings by which a chance or a gain comes from the numbers of the model. */
#define ROUNDINGS_BEFORE 64

void
tutti_mdp_init (TuttiMdp *mdp)
{
  *mdp = (TuttiMdp){ 0 };
  tutti_push (mdp->first_choices, 0);
  tutti_push (mdp->choices, (TuttiMdpChoice){ 0 });
}

void
tutti_mdp_clear (TuttiMdp *mdp)
{
  tutti_release (mdp->first_choices);
  tutti_release (mdp->choices);
  tutti_release (mdp->destinations);
  tutti_release (mdp->chances);
}

void
tutti_mdp_add_edge (TuttiMdp *mdp, guint32 destination, double chance)
{
  if (chance <= 0)
    return;
  tutti_push (mdp->destinations, destination);
  tutti_push (mdp->chances, chance);
}

void
tutti_mdp_end_choice (TuttiMdp *mdp, guint32 label, double ending)
{
  TuttiMdpChoice *choice = &mdp->choices.at[mdp->choices.len - 1];

  choice->label = label;
  choice->ending = ending;
  tutti_push (mdp->choices, (TuttiMdpChoice){ (guint32) mdp->destinations.len });
}

void
tutti_mdp_end_node (TuttiMdp *mdp)
{
  tutti_push (mdp->first_choices, tutti_mdp_n_choices (mdp));
}

/* Sums differences of values, so that the error is small where large values are nearly equal, as
 * they are under a discount near 1. */
TuttiAdvantage
tutti_mdp_get_advantage (const TuttiMdp *mdp, guint32 node, guint32 choice, double gain,
                         const double *values)
{
  const TuttiMdpChoice *at = &mdp->choices.at[choice];
  double own = values[node];
  double amount = gain - at->ending * own;
  double terms = fabs (gain) + at->ending * fabs (own);
  double scale = fabs (gain);

  TUTTI_FOR_EDGES (edge, mdp, choice)
    {
      double other = values[mdp->destinations.at[edge]];
      double term = mdp->chances.at[edge] * (other - own);

      amount += term;
      terms += fabs (term);
      scale += mdp->chances.at[edge] * fabs (other);
    }

  double n_roundings = ROUNDINGS_BEFORE + 4.0 * (at[1].first_edge - at->first_edge);
  return (TuttiAdvantage){ amount, n_roundings * DBL_EPSILON * terms, MAX (scale, fabs (own)) };
}

gboolean
tutti_mdp_attract (const TuttiMdp *mdp, const guint8 *allowed, guint32 *policy, TuttiBudget *budget)
{
  g_autofree guint32 *owners = g_new (guint32, mdp->choices.len);
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) choices = { 0 };
  g_auto (TuttiIds) reached = { 0 };

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    {
      gsize n_before = ends.len;

      if (policy[node] != TUTTI_NONE)
        {
          tutti_push (reached, node);
          continue;
        }
      TUTTI_FOR_CHOICES (choice, mdp, node)
        if (allowed == NULL || allowed[choice])
          TUTTI_FOR_EDGES (edge, mdp, choice)
            {
              owners[choice] = node;
              tutti_push (ends, mdp->destinations.at[edge]);
              tutti_push (choices, choice);
            }
      if (!tutti_budget_spend (budget, 1 + ends.len - n_before))
        return FALSE;
    }
  if (ends.len == 0)
    return TRUE;

  g_auto (TuttiBuckets) arriving = tutti_buckets_sort (tutti_mdp_n_nodes (mdp), &ends, &choices);
  for (gsize i = 0; i < reached.len; i++)
    {
      TuttiSpan ways = tutti_buckets_get (&arriving, reached.at[i]);

      for (guint32 j = 0; j < ways.len; j++)
        if (policy[owners[ways.ids[j]]] == TUTTI_NONE)
          {
            policy[owners[ways.ids[j]]] = ways.ids[j];
            tutti_push (reached, owners[ways.ids[j]]);
          }
      if (!tutti_budget_spend (budget, 1 + ways.len))
        return FALSE;
    }
  return TRUE;
}

/* Returns: of the choices that may end the run, that which is least likely to; or TUTTI_NONE */
static guint32
find_ending (const TuttiMdp *mdp, const guint8 *allowed, guint32 node, gboolean last_resort)
{
  const TuttiMdpChoice *choices = mdp->choices.at;
  guint32 best = TUTTI_NONE;

  TUTTI_FOR_CHOICES (choice, mdp, node)
    if ((allowed == NULL || allowed[choice]) && choices[choice].ending > 0
        && (last_resort || choices[choice].label != TUTTI_LAST_RESORT)
        && (best == TUTTI_NONE || choices[choice].ending < choices[best].ending))
      best = choice;
  return best;
}

guint32 *
tutti_mdp_find_proper_policy (const TuttiMdp *mdp, const guint8 *allowed, TuttiBudget *budget)
{
  g_autofree guint32 *policy = tutti_ids_new_none (tutti_mdp_n_nodes (mdp));

  for (gboolean last_resort = FALSE; last_resort <= TRUE; last_resort++)
    {
      for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
        if (policy[node] == TUTTI_NONE)
          policy[node] = find_ending (mdp, allowed, node, last_resort);
      if (!tutti_mdp_attract (mdp, allowed, policy, budget))
        return NULL;
    }
  return g_steal_pointer (&policy);
}
