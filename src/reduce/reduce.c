#include "reduce/reduce.h"

#include "reduce/copies.h"
#include "reduce/device-quotient.h"

TuttiDeviceTable *
tutti_reduce_devices (const TuttiProblem *problem, TuttiReductions reductions, TuttiBudget *budget)
{
  gboolean copies = (reductions & TUTTI_REDUCE_COPIES) != 0;
  gboolean bisimulation = (reductions & TUTTI_REDUCE_BISIMULATION) != 0;
  g_autoptr (TuttiDeviceTable) table =
      copies ? tutti_device_table_copy (tutti_problem_get_device_table (problem))
             : tutti_device_table_new (problem, FALSE);

  /* Bisimulation finds equal behaviors too. */
  if (copies && !bisimulation)
    tutti_merge_equal_behaviors (table, NULL);
  if (bisimulation && !tutti_merge_bisimilar_states (table, budget))
    return NULL;
  if (reductions & TUTTI_REDUCE_WORST_OUTCOMES && tutti_keep_worst_outcomes (table, budget)
      && bisimulation && !tutti_merge_bisimilar_states (table, budget))
    return NULL;
  return g_steal_pointer (&table);
}

TuttiDeviceTable *
tutti_reduce_devices_with_odds (const TuttiProblem *problem, const TuttiChances *chances)
{
  TuttiDeviceTable *table = tutti_device_table_copy (tutti_problem_get_device_table (problem));

  tutti_merge_equal_behaviors (table, chances);
  return table;
}
