/* Who decides which steps may come next in a run. Each mode has a director.
 *
 * A director keeps no history, so that a run can go back. What it must know of the past is its
 * *memory*: some words, none at the start, which the run keeps for each step. Events are no concern
 * of it, and leave the memory as it is. Once the budget has ended, the results do not count. */

#pragma once

#include "analysis/run/view.h"

typedef struct _TuttiDirector TuttiDirector;

struct _TuttiDirector
{
  /* Adds all offers but the events, and sets may_stop and halted. */
  void (*add_offers) (TuttiDirector *self, TuttiRunView *view, TuttiSpan memory,
                      TuttiBudget *budget);

  /* Fills the empty @memory for when an outcome of one of the offer's steps has been taken.
   * (nullable) */
  void (*remember) (TuttiDirector *self, const TuttiRunView *view, const TuttiOffer *offer,
                    const TuttiStep *step, guint outcome, TuttiIds *memory, TuttiBudget *budget);

  /* Returns: (transfer full): why an enabled request is refused */
  char *(*word_refusal) (TuttiDirector *self, const TuttiRunView *view, guint request,
                         TuttiBudget *budget);

  void (*free) (TuttiDirector *self);
};

/* These two return (transfer full) the director of the target or the approximation, which serves
 * only what is guaranteed; and the one that allows all that is drawn. */
TuttiDirector *tutti_guarantor_new (const TuttiSolution *solution);
TuttiDirector *tutti_as_drawn_new (void);

/* Returns: (transfer full): the one that follows the odds of the view's solution */
TuttiDirector *tutti_best_effort_director_new (void);

/* Whether an outcome of one of the offer's steps gives a reply that its request does not accept. */
gboolean tutti_run_view_rejects (const TuttiRunView *view, const TuttiOffer *offer,
                                 const TuttiStep *step, guint outcome);

/* For directors. Returns: (transfer none): a new last offer with no step, valid until the next */
TuttiOffer *tutti_run_view_add_offer (TuttiRunView *view, TuttiOfferKind kind, guint action);

/* The same for the request that @lead leads, with its enabled branches, or else with all. */
TuttiOffer *tutti_run_view_add_request (TuttiRunView *view, guint lead);

/* Whether the target is in a final state, and all devices are at rest. */
gboolean tutti_run_view_is_finished (const TuttiRunView *view);

/* For the run. @trace ends in @situation.
 * Returns: (transfer full): a view whose refusals have no reason yet */
TuttiRunView *tutti_run_view_new (const TuttiSolution *solution, TuttiRunMode mode,
                                  const TuttiTrace *trace, const TuttiSituation *situation,
                                  TuttiDirector *director, TuttiSpan memory, TuttiBudget *budget);

/* Gives each refused offer its reason, and says why the run is stuck, if it is. */
void tutti_run_view_explain (TuttiRunView *view, TuttiDirector *director, TuttiBudget *budget);
