#include "analysis/realize.h"

#include "analysis/lookup.h"

gboolean
tutti_delegation_realizes (TuttiController *controller, guint32 *devices, guint device,
                           TuttiPathStep step, guint next, TuttiBudget *budget)
{
  const TuttiProblem *problem = tutti_controller_get_solution (controller)->problem;
  guint32 state = devices[device];
  TuttiSpan outcomes =
      tutti_device_outcomes (problem, device, state, step.request, step.environment);
  TuttiSpan environments = tutti_environments_after (problem, step.request, step.environment);
  gboolean realizes = outcomes.len > 0;

  for (guint i = 0; i < outcomes.len * environments.len && realizes; i++)
    {
      devices[device] = outcomes.ids[i / environments.len];
      if (!tutti_controller_can_realize (controller, next, environments.ids[i % environments.len],
                                         devices, budget, &realizes, NULL))
        realizes = FALSE;
    }
  devices[device] = state;
  return realizes;
}
