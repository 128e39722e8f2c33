/* The states of a product, numbered as they are met. State 0 is the start.
 *
 * Any thread may use it, and what it returns stays valid as long as it does. */

#pragma once

#include "synthesis/parts/product.h"

typedef struct _TuttiLazyGraph TuttiLazyGraph;

/* @product: (transfer full). Returns: (transfer full) */
TuttiLazyGraph *tutti_lazy_graph_new (TuttiProduct *product);
void tutti_lazy_graph_free (TuttiLazyGraph *graph);

const TuttiProduct *tutti_lazy_graph_get_product (const TuttiLazyGraph *graph);

/* Returns: its target state, and whether it is final; the other fields mean nothing */
TuttiNode tutti_lazy_graph_get_node (TuttiLazyGraph *graph, guint32 state);

/* Returns: how many states over the same target state were met before it */
guint32 tutti_lazy_graph_get_namesake_index (TuttiLazyGraph *graph, guint32 state);

/* Returns: the moves by request, and those of one request in the order of its part's */
TuttiMoves tutti_lazy_graph_get_moves (TuttiLazyGraph *graph, guint32 state);

/* Fills @values, which has room for each level. */
void tutti_lazy_graph_get_values (TuttiLazyGraph *graph, guint32 state, guint32 *values);

/* Returns: the node of a listed part that the state has */
guint32 tutti_lazy_graph_get_part_node (TuttiLazyGraph *graph, guint32 state, guint32 group);

/* Returns: (transfer full): all states, or NULL if the budget ended */
TuttiGraph *tutti_lazy_graph_list (TuttiLazyGraph *graph, TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiLazyGraph, tutti_lazy_graph_free)
