#include "synthesis/approximation-parts.h"

#include "synthesis/approximation-private.h"

static const TuttiProduct *
get_product (const TuttiApproximation *approximation)
{
  return tutti_lazy_graph_get_product (approximation->lazy);
}

guint
tutti_approximation_get_n_parts (const TuttiApproximation *approximation)
{
  return approximation->lazy != NULL ? get_product (approximation)->parts.list.len : 0;
}

TuttiApproximationPart
tutti_approximation_get_part (const TuttiApproximation *approximation, guint part)
{
  const TuttiPart *at = &get_product (approximation)->parts.list.at[part];

  return (TuttiApproximationPart){ tutti_ids_span (&at->behaviors), at->graph };
}

guint
tutti_approximation_find_part (const TuttiApproximation *approximation, guint request)
{
  return get_product (approximation)->group_of[request];
}

gboolean
tutti_approximation_part_heeds (const TuttiApproximation *approximation, guint part, guint request)
{
  const TuttiProduct *product = get_product (approximation);

  return product->parts.shared[request] || product->group_of[request] == part;
}

gboolean
tutti_approximation_is_aside (const TuttiApproximation *approximation, guint part, guint request)
{
  const TuttiTransition *transition =
      tutti_machine_transition (tutti_problem_get_target (approximation->problem), request);

  return transition->from == transition->to
         && get_product (approximation)->group_of[request] != part;
}

static gboolean
product_decides_at (const TuttiProduct *product, guint request)
{
  for (gsize i = 0; i < product->moves.len; i++)
    if (product->moves.at[i].request == request && product->moves.at[i].rank > 0
        && product->moves.at[i].sources != TUTTI_MDD_EMPTY)
      return TRUE;
  return FALSE;
}

gboolean
tutti_approximation_decides_at (const TuttiApproximation *approximation, guint request)
{
  if (approximation->lazy != NULL)
    return product_decides_at (get_product (approximation), request);

  guint n_environments = tutti_problem_get_n_environment_states (approximation->problem);
  for (guint state = 0; state < tutti_approximation_get_n_states (approximation); state++)
    for (guint e = 0; e < n_environments; e++)
      if (tutti_moves_find (tutti_approximation_get_moves (approximation, state, e), request).len
          > 1)
        return TRUE;
  return FALSE;
}
