/* A graph renumbered for the capability matrix: its nodes by target state, its moves by label. */

#pragma once

#include "base/table.h"
#include "game/graph.h"

/* A move within a bundle. */
typedef struct
{
  guint32 row; /* of its node */
  guint32 end; /* in the destination block: a row, or the number of rows plus the index of a fork */
} TuttiArrow;

/* The moves with one label. */
typedef struct
{
  guint32 label;
  guint32 destination;              /* a block */
  TUTTI_VECTOR (TuttiArrow) arrows; /* by row */
  TuttiArrow *columns;              /* the same, as places in transposed strips, in a quick order */
} TuttiBundle;

/* The nodes over one target state. */
typedef struct
{
  TuttiSpan nodes; /* by environment state, and within it the final ones last */
  TuttiIds forks;  /* the destinations that lead here */
  TUTTI_VECTOR (TuttiBundle) bundles;
  gsize width;       /* of a row over the nodes */
  gsize match_width; /* of a row over the nodes and forks */
} TuttiMatrixBlock;

typedef struct
{
  const TuttiGraph *graph;
  TuttiTable bundle_ids; /* by label, which belongs to one block */
  TuttiBuckets sorted_nodes;
  guint32 *row_of; /* by node */
  TuttiMatrixBlock *blocks;
  guint32 n_blocks;
} TuttiMatrixLayout;

/* @n_blocks: more than any node's target state
 * Returns: FALSE if the budget ended; @layout must be cleared either way */
gboolean tutti_matrix_layout_init (TuttiMatrixLayout *layout, const TuttiGraph *graph,
                                   guint32 n_blocks, TuttiBudget *budget);
void tutti_matrix_layout_clear (TuttiMatrixLayout *layout);

/* Returns: (nullable): the moves with @label, which belongs to block @id */
const TuttiBundle *tutti_matrix_layout_find (const TuttiMatrixLayout *layout, guint32 id,
                                             guint32 label);
