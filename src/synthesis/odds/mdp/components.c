#include "synthesis/odds/mdp/components.h"

typedef struct
{
  guint32 node, choice, edge;
  guint32 arrival;
} Frame;

typedef struct
{
  const TuttiMdp *mdp;
  const guint8 *allowed;
  TuttiComponents *components;
  guint32 *earliest; /* by node: the first arrival on the stack that it is known to reach */
  guint32 n_arrivals;
  TUTTI_VECTOR (Frame) path;
  TuttiIds stack;
  TuttiIds finished;
} Search;

static void
enter (Search *search, guint32 node)
{
  guint32 choice = search->mdp->first_choices.at[node];

  search->earliest[node] = search->n_arrivals++;
  tutti_push (search->stack, node);
  tutti_push (search->path, (Frame){ node, choice, search->mdp->choices.at[choice].first_edge,
                                     search->earliest[node] });
}

static void
leave (Search *search)
{
  TuttiComponents *components = search->components;
  Frame frame = search->path.at[--search->path.len];

  tutti_push (search->finished, frame.node);
  if (search->earliest[frame.node] < frame.arrival)
    return;
  while (components->of_node[frame.node] == TUTTI_NONE)
    components->of_node[search->stack.at[--search->stack.len]] = components->count;
  components->count++;
}

/* Returns: the next node that has not been met, or TUTTI_NONE. Its edge is looked at again. */
static guint32
advance (Search *search, Frame *frame)
{
  const TuttiMdp *mdp = search->mdp;

  for (; frame->choice < mdp->first_choices.at[frame->node + 1]; frame->choice++)
    {
      guint32 end = mdp->choices.at[frame->choice + 1].first_edge;

      for (; search->allowed[frame->choice] && frame->edge < end; frame->edge++)
        {
          guint32 next = mdp->destinations.at[frame->edge];

          if (search->earliest[next] == TUTTI_NONE)
            return next;
          if (search->components->of_node[next] == TUTTI_NONE)
            search->earliest[frame->node] =
                MIN (search->earliest[frame->node], search->earliest[next]);
        }
      frame->edge = end;
    }
  return TUTTI_NONE;
}

gboolean
tutti_components_find (TuttiComponents *components, const TuttiMdp *mdp, const guint8 *allowed,
                       TuttiBudget *budget)
{
  guint32 n_nodes = tutti_mdp_n_nodes (mdp);
  g_autofree guint32 *earliest = tutti_ids_new_none (n_nodes);
  Search search = { mdp, allowed, components, earliest };
  gboolean going = TRUE;

  *components = (TuttiComponents){ .of_node = tutti_ids_new_none (n_nodes) };
  for (guint32 root = 0; going && root < n_nodes; root++)
    {
      if (earliest[root] == TUTTI_NONE)
        enter (&search, root);
      while (search.path.len > 0 && (going = tutti_budget_spend (budget, 8)))
        {
          guint32 next = advance (&search, &search.path.at[search.path.len - 1]);

          if (next != TUTTI_NONE)
            enter (&search, next);
          else
            leave (&search);
        }
    }

  if (going)
    {
      for (gsize i = 0; i < search.finished.len; i++)
        tutti_push (search.stack, components->of_node[search.finished.at[i]]);
      components->nodes = tutti_buckets_sort (components->count, &search.stack, &search.finished);
    }
  tutti_release (search.path);
  tutti_release (search.stack);
  tutti_release (search.finished);
  return going;
}

void
tutti_components_clear (TuttiComponents *components)
{
  g_clear_pointer (&components->of_node, g_free);
  tutti_buckets_clear (&components->nodes);
}
