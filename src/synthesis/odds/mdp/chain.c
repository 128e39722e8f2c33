#include "synthesis/odds/mdp/chain.h"

#include "synthesis/odds/mdp/components.h"
#include "synthesis/odds/mdp/krylov.h"

/* What exact factors may cost for each entry; and how much more, each time iterating fails. */
#define FIRST_EFFORT 24
#define MORE_EFFORT 16

#define VISIT_TOLERANCE 1e-14

typedef struct
{
  const TuttiMdp *mdp;
  const guint32 *policy;
  TuttiBudget *budget;
  TuttiComponents components;
  guint32 *rows; /* by node: its place in its component */

  /* Of the component at hand. */
  TuttiEquations equations;
  TuttiNumbers b, x;
} Chain;

static void
chain_clear (Chain *chain)
{
  tutti_components_clear (&chain->components);
  g_free (chain->rows);
  tutti_equations_clear (&chain->equations);
  tutti_release (chain->b);
  tutti_release (chain->x);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Chain, chain_clear)

static gboolean
find_components (Chain *chain)
{
  guint32 n_nodes = tutti_mdp_n_nodes (chain->mdp);
  g_autofree guint8 *chosen = g_new0 (guint8, chain->mdp->choices.len);

  for (guint32 node = 0; node < n_nodes; node++)
    chosen[chain->policy[node]] = TRUE;
  chain->rows = g_new (guint32, n_nodes);
  return tutti_components_find (&chain->components, chain->mdp, chosen, chain->budget);
}

static inline gboolean
leaves (const Chain *chain, guint32 node, guint32 edge)
{
  const guint32 *components = chain->components.of_node;

  return components[chain->mdp->destinations.at[edge]] != components[node];
}

/* Returns: whether a run can leave the component */
static gboolean
write_equations (Chain *chain, TuttiSpan nodes)
{
  const TuttiMdp *mdp = chain->mdp;
  TuttiEquations *equations = &chain->equations;
  gboolean open = FALSE;

  tutti_rows_reset (&equations->rows);
  equations->exits.len = 0;
  for (guint32 row = 0; row < nodes.len; row++)
    chain->rows[nodes.ids[row]] = row;
  for (guint32 row = 0; row < nodes.len; row++)
    {
      guint32 node = nodes.ids[row];
      double exit = mdp->choices.at[chain->policy[node]].ending;

      TUTTI_FOR_EDGES (edge, mdp, chain->policy[node])
        if (leaves (chain, node, edge))
          exit += mdp->chances.at[edge];
        else if (mdp->destinations.at[edge] != node)
          tutti_rows_add (&equations->rows, chain->rows[mdp->destinations.at[edge]],
                          mdp->chances.at[edge]);
      tutti_rows_end_row (&equations->rows);
      tutti_push (equations->exits, exit);
      open |= exit > 0;
    }
  return open;
}

/* Solves for the chain's right-hand side, from the guess that @solution holds by node. */
static gboolean
solve_component (Chain *chain, TuttiSpan nodes, gboolean transposed, double tolerance,
                 double *solution)
{
  TuttiEquations *equations = &chain->equations;
  double *x = chain->b.at;
  gboolean solved = TRUE;

  if (!write_equations (chain, nodes) || !tutti_budget_spend (chain->budget, (gsize) 8 * nodes.len))
    return FALSE;
  if (nodes.len == 1)
    x[0] /= equations->exits.at[0];
  for (guint32 row = 0; nodes.len > 1 && row < nodes.len; row++)
    solved &= x[row] == 0;

  double effort = FIRST_EFFORT;
  while (!solved)
    {
      if (!tutti_equations_factor (equations, effort, chain->budget))
        return FALSE;
      if (equations->exact)
        {
          tutti_equations_substitute (equations, transposed, x = chain->b.at);
          break;
        }
      chain->x.len = 0;
      for (guint32 row = 0; row < nodes.len; row++)
        tutti_push (chain->x, solution[nodes.ids[row]]);
      solved = tutti_equations_iterate (equations, transposed, chain->b.at, tolerance,
                                        x = chain->x.at, chain->budget);
      effort *= MORE_EFFORT;
    }
  for (guint32 row = 0; row < nodes.len; row++)
    solution[nodes.ids[row]] = x[row];
  return TRUE;
}

gboolean
tutti_chain_evaluate (const TuttiMdp *mdp, const guint32 *policy, const double *gains,
                      double tolerance, double *values, TuttiBudget *budget)
{
  g_auto (Chain) chain = { mdp, policy, budget };

  if (!find_components (&chain))
    return FALSE;
  for (guint32 component = 0; component < chain.components.count; component++)
    {
      TuttiSpan nodes = tutti_buckets_get (&chain.components.nodes, component);

      chain.b.len = 0;
      for (const guint32 *node = nodes.ids; node < nodes.ids + nodes.len; node++)
        {
          double gain = gains[policy[*node]];

          TUTTI_FOR_EDGES (edge, mdp, policy[*node])
            if (leaves (&chain, *node, edge))
              gain += mdp->chances.at[edge] * values[mdp->destinations.at[edge]];
          tutti_push (chain.b, gain);
        }
      if (!solve_component (&chain, nodes, FALSE, tolerance, values))
        return FALSE;
    }
  return TRUE;
}

double *
tutti_chain_count_visits (const TuttiMdp *mdp, const guint32 *policy, TuttiBudget *budget)
{
  g_auto (Chain) chain = { mdp, policy, budget };
  g_autofree double *visits = g_new0 (double, tutti_mdp_n_nodes (mdp));

  if (!find_components (&chain))
    return NULL;

  /* Until its component has its turn, a node counts the arrivals from outside. */
  visits[0] = 1;
  for (guint32 component = chain.components.count; component-- > 0;)
    {
      TuttiSpan nodes = tutti_buckets_get (&chain.components.nodes, component);

      chain.b.len = 0;
      for (guint32 row = 0; row < nodes.len; row++)
        tutti_push (chain.b, visits[nodes.ids[row]]);
      if (!solve_component (&chain, nodes, TRUE, VISIT_TOLERANCE, visits))
        return NULL;
      for (const guint32 *node = nodes.ids; node < nodes.ids + nodes.len; node++)
        TUTTI_FOR_EDGES (edge, mdp, policy[*node])
          if (leaves (&chain, *node, edge))
            visits[mdp->destinations.at[edge]] += mdp->chances.at[edge] * visits[*node];
    }
  return g_steal_pointer (&visits);
}
