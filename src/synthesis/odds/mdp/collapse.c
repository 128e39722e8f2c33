#include "synthesis/odds/mdp/collapse.h"

#include "synthesis/odds/mdp/components.h"

/* Returns: whether some choice was taken off @looping, as it may leave its component */
static gboolean
drop_leaving_choices (const TuttiMdp *mdp, const guint32 *components, guint8 *looping)
{
  gboolean dropped = FALSE;

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    TUTTI_FOR_CHOICES (choice, mdp, node)
      if (looping[choice])
        TUTTI_FOR_EDGES (edge, mdp, choice)
          if (components[mdp->destinations.at[edge]] != components[node])
            {
              looping[choice] = FALSE;
              dropped = TRUE;
            }
  return dropped;
}

static void
copy_choice (TuttiCollapsed *collapsed, const TuttiMdp *mdp, guint32 choice, double gain)
{
  TUTTI_FOR_EDGES (edge, mdp, choice)
    tutti_mdp_add_edge (&collapsed->mdp, collapsed->of_node[mdp->destinations.at[edge]],
                        mdp->chances.at[edge]);
  tutti_mdp_end_choice (&collapsed->mdp, mdp->choices.at[choice].label,
                        mdp->choices.at[choice].ending);
  tutti_push (collapsed->gains, gain);
  tutti_push (collapsed->origins, choice);
}

gboolean
tutti_collapse (TuttiCollapsed *collapsed, const TuttiMdp *mdp, const double *gains,
                const guint8 *allowed, TuttiBudget *budget)
{
  g_autofree guint8 *looping = g_new (guint8, mdp->choices.len);
  g_auto (TuttiComponents) loops = { 0 };

  *collapsed = (TuttiCollapsed){ 0 };
  tutti_mdp_init (&collapsed->mdp);
  for (guint32 i = 0; i < tutti_mdp_n_choices (mdp); i++)
    looping[i] = (allowed == NULL || allowed[i]) && gains[i] == 0 && mdp->choices.at[i].ending == 0;
  do
    {
      tutti_components_clear (&loops);
      if (!tutti_components_find (&loops, mdp, looping, budget))
        return FALSE;
    }
  while (drop_leaving_choices (mdp, loops.of_node, looping));

  collapsed->of_node = g_steal_pointer (&loops.of_node);
  for (guint32 loop = 0; loop < loops.count; loop++)
    {
      TuttiSpan nodes = tutti_buckets_get (&loops.nodes, loop);

      for (guint32 i = 0; i < nodes.len; i++)
        TUTTI_FOR_CHOICES (choice, mdp, nodes.ids[i])
          if ((allowed == NULL || allowed[choice]) && !looping[choice])
            copy_choice (collapsed, mdp, choice, gains[choice]);
      tutti_mdp_end_node (&collapsed->mdp);
      if (!tutti_budget_spend (budget, (gsize) 16 * nodes.len))
        return FALSE;
    }
  return TRUE;
}

void
tutti_collapsed_clear (TuttiCollapsed *collapsed)
{
  tutti_mdp_clear (&collapsed->mdp);
  tutti_release (collapsed->gains);
  tutti_release (collapsed->origins);
  g_clear_pointer (&collapsed->of_node, g_free);
}
