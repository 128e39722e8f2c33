/* How the approximation's states relate to the solver's nodes. */

#pragma once

#include "base/table.h"
#include "game/graph.h"
#include "synthesis/approximation.h"
#include "synthesis/parts/lazy-graph.h"

/* A transition cannot know the environment's outcome, so a state gathers one node for each
 * environment state that it meets. Without an environment, the states are the nodes. */
typedef struct
{
  TuttiTable node_at; /* by state and environment state */
  TuttiTable entered; /* the state, by a move's destination */
  TuttiBuckets nodes; /* by state */
  guint32 *state_of;  /* by node: the first state that has it */
  TuttiMove *moves;   /* the graph's, leading to states */
  guint32 n_states;
} TuttiEnvironmentFolding;

struct _TuttiApproximation
{
  const TuttiProblem *problem;
  TuttiLazyGraph *lazy; /* in place of the two graphs, if it is not listed */
  TuttiGraph *requests; /* as the search left it, with one move for all branches of a request */
  TuttiGraph
      *graph; /* the same nodes, with a move for each branch; the same graph if that is all one */
  TuttiEnvironmentFolding *folding; /* nullable */
  gsize n_transitions;
  guint32 *n_namesakes;     /* by target state */
  guint32 *namesake_index;  /* by state */
  GHashTable *spaced_names; /* the target's state names that a split state's could clash with */
};

/* @graph: (transfer full)
 * Returns: (transfer full): the approximation, or NULL if the budget ended */
TuttiApproximation *tutti_approximation_new (const TuttiProblem *problem, TuttiGraph *graph,
                                             TuttiBudget *budget);

/* @graph: (transfer full). Returns: (transfer full) */
TuttiApproximation *tutti_approximation_new_lazy (TuttiLazyGraph *graph);

void tutti_approximation_free (TuttiApproximation *approximation);

/* Returns: the node of a state in an environment state, or TUTTI_NONE if they never meet */
guint32 tutti_approximation_find_node (const TuttiApproximation *approximation, guint32 state,
                                       guint32 environment);

/* Returns: the nodes that @state gathers, which may be @state itself */
TuttiSpan tutti_approximation_get_nodes (const TuttiApproximation *approximation,
                                         const guint32 *state);

/* Returns: the moves of a node, one for each offer */
TuttiMoves tutti_approximation_get_requests (const TuttiApproximation *approximation, guint32 node);

/* Returns: a state that has @node */
guint32 tutti_approximation_find_state (const TuttiApproximation *approximation, guint32 node);

/* Returns: the state that a move of the graph leads to */
guint32 tutti_approximation_enter (const TuttiApproximation *approximation, guint32 destination);

/* Returns: (transfer full): few states that cover the graph, or NULL if the budget ended */
TuttiEnvironmentFolding *tutti_environment_folding_new (const TuttiGraph *graph,
                                                        guint32 n_target_states,
                                                        TuttiBudget *budget);
void tutti_environment_folding_free (TuttiEnvironmentFolding *folding);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiEnvironmentFolding, tutti_environment_folding_free)
