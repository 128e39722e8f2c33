/* The equations of one component of a Markov chain, and their triangular factors.
 *
 * Row i says: exit[i] × x[i] + Σ chance × (x[i] − x[column]) = b[i]. Elimination keeps that form,
 * as Grassmann, Taksar and Heyman do, so it never subtracts and loses no digits. */

#pragma once

#include "synthesis/odds/mdp/mdp.h"

/* Sparse rows, written in order. */
typedef struct
{
  TuttiIds starts; /* by row, and then the end */
  TuttiIds columns;
  TuttiNumbers entries;
} TuttiRows;

/* A zeroed one is empty. */
typedef struct
{
  TuttiRows rows; /* no row has its own column */
  TuttiNumbers exits;
  TuttiRows lower, upper;
  TuttiNumbers pivots;
  gboolean exact; /* otherwise the factors have no more entries than the rows, and only guess */
} TuttiEquations;

#define TUTTI_FOR_ENTRIES(entry, rows, row)                                                        \
  for (guint32 entry = (rows)->starts.at[row]; (entry) < (rows)->starts.at[(row) + 1]; (entry)++)

/* Empties the rows, and keeps their memory. */
void tutti_rows_reset (TuttiRows *rows);

static inline void
tutti_rows_add (TuttiRows *rows, guint32 column, double entry)
{
  tutti_push (rows->columns, column);
  tutti_push (rows->entries, entry);
}

static inline void
tutti_rows_end_row (TuttiRows *rows)
{
  tutti_push (rows->starts, (guint32) rows->columns.len);
}

/* Makes exact factors if that takes at most @effort steps for each entry.
 * Returns: FALSE if the budget ended */
gboolean tutti_equations_factor (TuttiEquations *equations, double effort, TuttiBudget *budget);

/* Replaces @x, the right-hand side, by what the factors make of it. */
void tutti_equations_substitute (const TuttiEquations *equations, gboolean transposed, double *x);

/* Sets @product to the left-hand sides for @x. */
void tutti_equations_multiply (const TuttiEquations *equations, gboolean transposed,
                               const double *x, double *product);

void tutti_equations_clear (TuttiEquations *equations);
