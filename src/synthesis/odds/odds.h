/* The odds of a problem: what its best-effort controller can expect of an episode, and what that
 * controller does. docs/odds.md defines both. */

#pragma once

#include "semantics/chances.h"
#include "semantics/situation.h"

/* The relative error that is proved unless a limit comes first. */
#define TUTTI_ODDS_PRECISION 1e-6

typedef struct
{
  double expected;
  double least, most; /* proved; the second may be INFINITY */
} TuttiExpectation;

/* Each branch of a request with replies is asked whenever the request is. */
typedef struct
{
  double asked, served; /* how often in an episode */
  double refused; /* the chance that a refusal or a reply that is not accepted ends the episode
                     here; a request with replies has it at its first enabled branch */
} TuttiTransitionOdds;

/* For all copies together. Behaviors that differ in nothing but names share evenly. */
typedef struct
{
  double steps, cost;
} TuttiBehaviorOdds;

/* Immutable, so any thread may use it. */
typedef struct
{
  TuttiProblem *problem;
  TuttiChances *chances;
  TuttiExpectation value, cost;
  double precision; /* a proved bound on the relative error of both, at most 1 */
  TuttiLimit limit; /* what ended the work early */

  /* Without a controller, which only a limit can cause, all that follows is 0. */
  gboolean has_controller;
  double asked, served;             /* requests in an episode */
  double refusal;                   /* the sum of what is refused */
  TuttiTransitionOdds *transitions; /* by request */
  TuttiBehaviorOdds *behaviors;
} TuttiOdds;

/* What the controller does next about a request. */
typedef struct
{
  const TuttiStep *step; /* NULL to refuse */
  gboolean serves;       /* otherwise it is a chore or a completion, after which to ask again */
} TuttiOddsDecision;

/* Takes the numbers from the problem's own model. At a limit, it returns what has been proved.
 * @budget: (nullable)
 * Returns: (transfer full): the odds, or NULL with G_IO_ERROR_CANCELLED */
TuttiOdds *tutti_odds_solve (const TuttiProblem *problem, TuttiBudget *budget, GError **error);

TuttiOdds *tutti_odds_ref (const TuttiOdds *odds);
void tutti_odds_unref (TuttiOdds *odds);

/* Decides about an enabled @request, which may be any of its branches, in any @situation. That is a
 * look-up wherever the controller itself can get to; elsewhere it may have to solve from there.
 * @steps: holds the step
 * @budget: (nullable)
 * Returns: FALSE, with TUTTI_ERROR_LIMIT or G_IO_ERROR_CANCELLED, if the budget ended */
gboolean tutti_odds_decide (const TuttiOdds *odds, const TuttiSituation *situation, guint request,
                            TuttiSteps *steps, TuttiOddsDecision *decision, TuttiBudget *budget,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiOdds, tutti_odds_unref)
