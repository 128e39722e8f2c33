#include "synthesis/odds/mdp/krylov.h"

#include <float.h>
#include <math.h>

/* Each round starts from the true residual, which the iteration loses sight of. */
#define MOST_ROUNDS 12
#define MOST_ITERATIONS 150
#define GREATEST_REDUCTION 1e-10

/* What is left of the error when rounding keeps the tolerance out of reach. */
#define NOISE 1e-13

typedef struct
{
  const TuttiEquations *equations;
  gboolean transposed;
  gsize size;
  double *residual, *shadow, *direction, *image, *step, *step_image, *correction;
} Krylov;

#define N_VECTORS 7

static double
dot (const Krylov *krylov, const double *a, const double *b)
{
  double sum = 0;

  for (gsize i = 0; i < krylov->size; i++)
    sum += a[i] * b[i];
  return sum;
}

/* Sets the step to what the factors make of @vector, and @image to its left-hand sides. */
static void
aim (Krylov *krylov, const double *vector, double *image)
{
  for (gsize i = 0; i < krylov->size; i++)
    krylov->step[i] = vector[i];
  tutti_equations_substitute (krylov->equations, krylov->transposed, krylov->step);
  tutti_equations_multiply (krylov->equations, krylov->transposed, krylov->step, image);
}

/* Returns: the square of the new residual's length, or 0 if the iteration has broken down */
static double
move (Krylov *krylov, double length, const double *image)
{
  double square = 0;

  for (gsize i = 0; isfinite (length) && i < krylov->size; i++)
    {
      krylov->correction[i] += length * krylov->step[i];
      krylov->residual[i] -= length * image[i];
      square += krylov->residual[i] * krylov->residual[i];
    }
  return square;
}

/* Finds a correction that shrinks the residual by @reduction, or as far as it gets. */
static gboolean
correct (Krylov *krylov, double reduction, TuttiBudget *budget)
{
  double goal = reduction * reduction * dot (krylov, krylov->residual, krylov->residual);

  /* A residual with few entries would soon be at right angles to itself. */
  for (gsize i = 0; i < krylov->size; i++)
    {
      krylov->shadow[i] = 1 + (guint32) (i * 2654435761U) / (double) G_MAXUINT32;
      krylov->direction[i] = krylov->residual[i];
      krylov->correction[i] = 0;
    }

  double rho = dot (krylov, krylov->shadow, krylov->residual);
  for (guint n = 0; n < MOST_ITERATIONS; n++)
    {
      if (!tutti_budget_spend (budget, krylov->equations->rows.columns.len + 4 * krylov->size))
        return FALSE;

      aim (krylov, krylov->direction, krylov->image);
      double alpha = rho / dot (krylov, krylov->shadow, krylov->image);
      if (move (krylov, alpha, krylov->image) <= goal)
        break;

      aim (krylov, krylov->residual, krylov->step_image);
      double omega = dot (krylov, krylov->step_image, krylov->residual)
                     / dot (krylov, krylov->step_image, krylov->step_image);
      if (move (krylov, omega, krylov->step_image) <= goal)
        break;

      double last_rho = rho;
      rho = dot (krylov, krylov->shadow, krylov->residual);
      double beta = rho / last_rho * alpha / omega;
      for (gsize i = 0; i < krylov->size; i++)
        krylov->direction[i] =
            krylov->residual[i] + beta * (krylov->direction[i] - omega * krylov->image[i]);
    }
  return TRUE;
}

/* Sets the residual, with 0 in the rows whose error is @negligible, so that the rounding of large
 * values does not hide small ones. Returns: the greatest relative error of a row */
static double
measure (Krylov *krylov, const double *b, const double *x, double negligible)
{
  const TuttiRows *rows = &krylov->equations->rows;
  double *sizes = krylov->step;
  double greatest = 0;

  tutti_equations_multiply (krylov->equations, krylov->transposed, x, krylov->image);
  for (gsize row = 0; row < krylov->size; row++)
    sizes[row] = DBL_MIN + fabs (b[row]) + krylov->equations->exits.at[row] * fabs (x[row]);
  for (gsize row = 0; row < krylov->size; row++)
    TUTTI_FOR_ENTRIES (i, rows, row)
      {
        guint32 column = rows->columns.at[i];

        sizes[row] += rows->entries.at[i] * fabs (x[row]);
        sizes[krylov->transposed ? column : row] +=
            rows->entries.at[i] * fabs (x[krylov->transposed ? row : column]);
      }
  for (gsize row = 0; row < krylov->size; row++)
    {
      double residual = b[row] - krylov->image[row];
      double error = fabs (residual) / sizes[row];

      krylov->residual[row] = error > negligible ? residual : 0;
      greatest = isnan (error) ? INFINITY : MAX (greatest, error);
    }
  return greatest;
}

/* Scales the residual so that its square neither vanishes nor overflows. Returns: the old scale */
static double
normalise (Krylov *krylov)
{
  double scale = DBL_MIN;

  for (gsize i = 0; i < krylov->size; i++)
    scale = MAX (scale, fabs (krylov->residual[i]));
  for (gsize i = 0; i < krylov->size; i++)
    krylov->residual[i] /= scale;
  return scale;
}

gboolean
tutti_equations_iterate (const TuttiEquations *equations, gboolean transposed, const double *b,
                         double tolerance, double *x, TuttiBudget *budget)
{
  gsize n = equations->exits.len;
  g_autofree double *room = g_new0 (double, N_VECTORS *n);
  Krylov krylov = { equations,    transposed,   n,
                    room,         room + n,     room + 2 * n,
                    room + 3 * n, room + 4 * n, room + 5 * n,
                    room + 6 * n };

  for (guint round = 0; round < MOST_ROUNDS; round++)
    {
      double error = measure (&krylov, b, x, round < 2 ? 0 : tolerance / 2);
      if (error <= tolerance || (round > 3 && error <= NOISE))
        return TRUE;

      double scale = normalise (&krylov);
      if (!correct (&krylov, MAX (GREATEST_REDUCTION, tolerance / error / 64), budget))
        return FALSE;
      for (gsize i = 0; i < n; i++)
        x[i] = isfinite (error) ? x[i] + scale * krylov.correction[i] : 0;
    }
  return FALSE;
}
