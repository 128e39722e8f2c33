/* The capability order for all pairs at once, as one bit matrix for each target state. It starts
 * full and shrinks round by round, so it is an upper bound at every moment. */

#pragma once

#include "game/graph.h"

typedef struct _TuttiMatrix TuttiMatrix;

/* Works out what a round would cost, and takes no memory for the bits yet.
 * @better: the graph of the rows
 * @worse: the graph of the columns, which may be the same
 * Returns: (transfer full): a matrix that allows every pair, or NULL if the budget ended */
TuttiMatrix *tutti_matrix_plan (const TuttiGraph *better, const TuttiGraph *worse,
                                TuttiBudget *budget);
void tutti_matrix_free (TuttiMatrix *matrix);

/* Returns: the steps of one round, or a huge number if the bits do not fit in the budget */
gsize tutti_matrix_get_round_cost (const TuttiMatrix *matrix);

/* Whether the bits fit, so that refining leads anywhere. */
gboolean tutti_matrix_fits (const TuttiMatrix *matrix);

/* Does one round, or as much of it as the budget allows. */
void tutti_matrix_refine (TuttiMatrix *matrix, TuttiBudget *budget);

/* Whether the matrix is the order itself. */
gboolean tutti_matrix_is_settled (const TuttiMatrix *matrix);

/* For two nodes over one target state. Returns: FALSE if @better is known not to be so capable */
gboolean tutti_matrix_allows (const TuttiMatrix *matrix, guint32 better, guint32 worse);
