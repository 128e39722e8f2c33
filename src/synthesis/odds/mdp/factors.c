#include "synthesis/odds/mdp/factors.h"

#include <math.h>

/* The row that is being eliminated, spread out. */
typedef struct
{
  guint32 index;
  double exit;
  double *entries;  /* by column */
  guint32 *last_in; /* by column: the last row that had it */
  TuttiIds earlier; /* a heap of the columns before the row's own */
  TuttiIds later;
} Row;

void
tutti_rows_reset (TuttiRows *rows)
{
  rows->starts.len = rows->columns.len = rows->entries.len = 0;
  tutti_push (rows->starts, 0);
}

static void
clear_rows (TuttiRows *rows)
{
  tutti_release (rows->starts);
  tutti_release (rows->columns);
  tutti_release (rows->entries);
}

static void
push_heap (TuttiIds *heap, guint32 id)
{
  gsize place = heap->len;

  tutti_push (*heap, id);
  for (; place > 0 && heap->at[(place - 1) / 2] > id; place = (place - 1) / 2)
    heap->at[place] = heap->at[(place - 1) / 2];
  heap->at[place] = id;
}

static guint32
pop_least (TuttiIds *heap)
{
  guint32 least = heap->at[0];
  guint32 last = heap->at[--heap->len];
  gsize place = 0;

  for (gsize child = 1; child < heap->len; place = child, child = 2 * child + 1)
    {
      child += child + 1 < heap->len && heap->at[child + 1] < heap->at[child];
      if (heap->at[child] >= last)
        break;
      heap->at[place] = heap->at[child];
    }
  heap->at[place] = last;
  return least;
}

/* A chance for which the row has no room counts as leaving the component. */
static inline void
add_to_row (Row *row, guint32 column, double chance, gboolean may_grow)
{
  if (column == row->index)
    return;
  if (row->last_in[column] == row->index)
    row->entries[column] += chance;
  else if (!may_grow)
    row->exit += chance;
  else
    {
      row->last_in[column] = row->index;
      row->entries[column] = chance;
      if (column < row->index)
        push_heap (&row->earlier, column);
      else
        tutti_push (row->later, column);
    }
}

/* @exits: those of the rows before, once eliminated. Returns: the steps that it took */
static gsize
eliminate (TuttiEquations *equations, Row *row, double *exits)
{
  const TuttiRows *rows = &equations->rows;
  TuttiRows *upper = &equations->upper;
  gsize n_steps = 1;

  row->exit = equations->exits.at[row->index];
  row->later.len = 0;
  TUTTI_FOR_ENTRIES (i, rows, row->index)
    add_to_row (row, rows->columns.at[i], rows->entries.at[i], TRUE);
  while (row->earlier.len > 0)
    {
      guint32 other = pop_least (&row->earlier);
      double share = row->entries[other] / equations->pivots.at[other];

      tutti_rows_add (&equations->lower, other, share);
      row->exit += share * exits[other];
      TUTTI_FOR_ENTRIES (i, upper, other)
        add_to_row (row, upper->columns.at[i], share * upper->entries.at[i], equations->exact);
      n_steps += 4 + upper->starts.at[other + 1] - upper->starts.at[other];
    }

  double pivot = exits[row->index] = row->exit;
  for (gsize i = 0; i < row->later.len; i++)
    {
      tutti_rows_add (upper, row->later.at[i], row->entries[row->later.at[i]]);
      pivot += row->entries[row->later.at[i]];
    }
  tutti_push (equations->pivots, pivot);
  tutti_rows_end_row (&equations->lower);
  tutti_rows_end_row (upper);
  return n_steps + row->later.len;
}

/* Returns: FALSE if the budget ended, or it would take more than @most_steps */
static gboolean
factor_within (TuttiEquations *equations, double most_steps, TuttiBudget *budget)
{
  gsize size = equations->exits.len;
  g_autofree double *entries = g_new (double, size);
  g_autofree double *exits = g_new (double, size);
  g_autofree guint32 *last_in = tutti_ids_new_none (size);
  Row row = { .entries = entries, .last_in = last_in };

  tutti_rows_reset (&equations->lower);
  tutti_rows_reset (&equations->upper);
  equations->pivots.len = 0;
  for (; row.index < size && most_steps > 0; row.index++)
    {
      gsize n_steps = eliminate (equations, &row, exits);

      most_steps -= (double) n_steps;
      if (!tutti_budget_spend (budget, n_steps))
        break;
    }
  tutti_release (row.earlier);
  tutti_release (row.later);
  return row.index == size;
}

gboolean
tutti_equations_factor (TuttiEquations *equations, double effort, TuttiBudget *budget)
{
  equations->exact = TRUE;
  if (factor_within (equations, effort * (double) (equations->rows.columns.len + 256), budget))
    return TRUE;
  equations->exact = FALSE;
  return factor_within (equations, INFINITY, budget);
}

static inline double
gather (const TuttiRows *rows, gsize row, const double *x)
{
  double sum = 0;

  TUTTI_FOR_ENTRIES (i, rows, row)
    sum += rows->entries.at[i] * x[rows->columns.at[i]];
  return sum;
}

static inline void
scatter (const TuttiRows *rows, gsize row, double amount, double *x)
{
  TUTTI_FOR_ENTRIES (i, rows, row)
    x[rows->columns.at[i]] += rows->entries.at[i] * amount;
}

void
tutti_equations_substitute (const TuttiEquations *equations, gboolean transposed, double *x)
{
  const double *pivots = equations->pivots.at;
  gsize size = equations->exits.len;

  if (transposed)
    {
      for (gsize row = 0; row < size; row++)
        scatter (&equations->upper, row, x[row] /= pivots[row], x);
      for (gsize row = size; row-- > 0;)
        scatter (&equations->lower, row, x[row], x);
      return;
    }
  for (gsize row = 0; row < size; row++)
    x[row] += gather (&equations->lower, row, x);
  for (gsize row = size; row-- > 0;)
    x[row] = (x[row] + gather (&equations->upper, row, x)) / pivots[row];
}

void
tutti_equations_multiply (const TuttiEquations *equations, gboolean transposed, const double *x,
                          double *product)
{
  const TuttiRows *rows = &equations->rows;

  for (gsize row = 0; row < equations->exits.len; row++)
    product[row] = equations->exits.at[row] * x[row];
  for (gsize row = 0; row < equations->exits.len; row++)
    {
      double sum = 0;

      if (transposed)
        TUTTI_FOR_ENTRIES (i, rows, row)
          {
            sum += rows->entries.at[i] * x[row];
            product[rows->columns.at[i]] -= rows->entries.at[i] * x[row];
          }
      else
        TUTTI_FOR_ENTRIES (i, rows, row)
          sum += rows->entries.at[i] * (x[row] - x[rows->columns.at[i]]);
      product[row] += sum;
    }
}

void
tutti_equations_clear (TuttiEquations *equations)
{
  clear_rows (&equations->rows);
  clear_rows (&equations->lower);
  clear_rows (&equations->upper);
  tutti_release (equations->exits);
  tutti_release (equations->pivots);
}
