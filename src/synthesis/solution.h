/* The answer to a problem. Immutable, so any thread may read it. */

#pragma once

#include "base/budget.h"
#include "reduce/reduce.h"
#include "synthesis/approximation.h"
#include "synthesis/odds/odds.h"

/* No more lost paths or commitments than this are listed. */
#define TUTTI_MAX_LISTED 20

typedef enum
{
  TUTTI_VERDICT_EXACT,
  TUTTI_VERDICT_PARTIAL,
  TUTTI_VERDICT_EMPTY,
  TUTTI_VERDICT_UNDECIDED,
} TuttiVerdict;

typedef enum
{
  TUTTI_STATUS_KEPT,
  TUTTI_STATUS_PARTIAL,
  TUTTI_STATUS_LOST,
  TUTTI_STATUS_UNREACHABLE,
  TUTTI_STATUS_UNDECIDED,
} TuttiStatus;

typedef struct
{
  guint32 request;
  guint32 environment; /* before the step */
} TuttiPathStep;

/* One way to go at a commitment. */
typedef struct
{
  guint to;            /* the approximation state */
  GArray *keeps;       /* of guint32: the nearest requests that it offers and a sibling does not */
  gboolean keeps_stop; /* as near, the user may stop where with a sibling they may not */
  guint distance;      /* steps from @to until then; TUTTI_NONE if no single run tells them apart */
} TuttiBranch;

typedef struct
{
  guint state; /* of the approximation */
  guint environment;
  guint request;
  GArray *branches; /* of TuttiBranch */
} TuttiCommitment;

typedef struct
{
  TuttiProblem *problem;
  TuttiReductions reductions; /* with which it was found, for its controller to use too */
  TuttiOdds *odds;            /* NULL unless it stands for the best-effort controller */
  TuttiVerdict verdict;
  TuttiLimit limit; /* TUTTI_LIMIT_NONE if the approximation is optimal; else it is a sound part */
  TuttiApproximation *approximation;
  TuttiStatus *transitions; /* for each target transition */
  TuttiStatus *stops;       /* for each target state; it means something for the final ones */
  GPtrArray *lost_paths;    /* of GArray of TuttiPathStep, shortest first; the last step fails */
  GArray *commitments;      /* of TuttiCommitment, nearest first */
  gsize n_commitments;      /* listed or not */

  /* Of a sound part alone: whether it offers each transition, and each stop, somewhere. One that
   * is undecided is then kept or limited. */
  guint8 *offered_transitions, *offered_stops;
} TuttiSolution;

/* For the solver. Returns: (transfer full): a solution with nothing filled in */
TuttiSolution *tutti_solution_new (const TuttiProblem *problem);

/* For the solver. Gives a sound part the verdict, statuses and lost paths of the @optimal solution.
 */
void tutti_solution_adopt_proofs (TuttiSolution *part, const TuttiSolution *optimal);

TuttiSolution *tutti_solution_ref (const TuttiSolution *solution);
void tutti_solution_unref (TuttiSolution *solution);

/* Whether two sound parts of one problem have the same verdict, statuses and offers, and as many
 * lost paths. */
gboolean tutti_solution_proves_the_same (const TuttiSolution *a, const TuttiSolution *b);

/* Returns: (transfer full): the problem's model with the approximation as its only target */
TuttiModel *tutti_solution_to_model (const TuttiSolution *solution);

/* These two return the untranslated word of the JSON result. */
const char *tutti_verdict_to_string (TuttiVerdict verdict);
const char *tutti_status_to_string (TuttiStatus status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSolution, tutti_solution_unref)
