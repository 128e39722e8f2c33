/* What the controller offers at one point of a run. */

#pragma once

#include "analysis/run/run.h"
#include "semantics/system.h"
#include "synthesis/control/controller.h"

/* @states: the approximation states that fit @trace, which ends in @situation
 * Returns: (transfer full): a view whose refusals have no reason yet; it is incomplete if the
 * budget has ended */
TuttiRunView *tutti_run_view_new (TuttiController *controller, TuttiRunMode mode,
                                  const TuttiTrace *trace, const TuttiSituation *situation,
                                  TuttiSpan states, TuttiBudget *budget);

/* Gives each refused offer its reason. */
void tutti_run_view_explain (TuttiRunView *view, TuttiSystem *system, TuttiBudget *budget);

/* Appends to @states the approximation states that fit once @step has served @offer. */
void tutti_run_view_list_next_states (const TuttiRunView *view, TuttiController *controller,
                                      const TuttiOffer *offer, const TuttiStep *step,
                                      TuttiIds *states, TuttiBudget *budget);

static inline TuttiOffer *
tutti_run_view_offer (const TuttiRunView *view, guint index)
{
  return &g_array_index (view->offers, TuttiOffer, index);
}
