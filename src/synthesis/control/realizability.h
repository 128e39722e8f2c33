/* Judges named devices in given states against a graph, with one exact game for each group. */

#pragma once

#include "synthesis/solution.h"

typedef struct _TuttiRealizabilityCheck TuttiRealizabilityCheck;

/* @solution must outlive it. Nodes are those of its approximation, and moves are their offers.
 * Returns: (transfer full): the check, or NULL if the budget ended */
TuttiRealizabilityCheck *tutti_realizability_new (const TuttiSolution *solution,
                                                  TuttiBudget *budget);
void tutti_realizability_free (TuttiRealizabilityCheck *realizability);

/* Whether all of @steps are the same but for interchangeable devices. */
gboolean tutti_realizability_steps_are_alike (const TuttiRealizabilityCheck *realizability,
                                              const TuttiStep *steps, gsize n_steps);

/* These take the answer to be no if the budget ends. A @situation is changed during the call, and
 * put back. Where devices need plans, it must be one that some run of the graph's moves reaches. */

/* Whether the devices in @situation can serve all that @node offers. */
gboolean tutti_realizability_holds (TuttiRealizabilityCheck *realizability, guint32 node,
                                    const TuttiSituation *situation, TuttiBudget *budget);

/* Whether a plan for the node's move number @move may end now, with @step.
 * @situation: one from which the groups that stand by realize @node */
gboolean tutti_realizability_may_serve (TuttiRealizabilityCheck *realizability, guint32 node,
                                        guint32 move, TuttiSituation *situation,
                                        const TuttiStep *step, TuttiBudget *budget);

/* Fills @steps with the chores and completions that take a plan for that move nearer to its end.
 * @move: TUTTI_NONE for the plan that brings the devices to rest */
void tutti_realizability_list_chores (TuttiRealizabilityCheck *realizability, guint32 node,
                                      guint32 move, TuttiSituation *situation, TuttiSteps *steps,
                                      TuttiBudget *budget);
