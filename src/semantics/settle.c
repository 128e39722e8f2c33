#include "semantics/settle.h"

#include "base/table.h"

static void
reach (TuttiTable *seen, TuttiIds *pairs, TuttiSpan environments, guint32 state)
{
  for (guint32 i = 0; i < environments.len; i++)
    if (tutti_table_add (seen, tutti_pair (environments.ids[i], state), pairs->len) == pairs->len)
      tutti_ids_append (pairs, (TuttiSpan){ (guint32[]){ environments.ids[i], state }, 2 });
}

void
tutti_system_settle (TuttiSystem *system, guint32 state, TuttiSpan environments, TuttiIds *pairs)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  g_auto (TuttiSteps) steps = { 0 };
  g_auto (TuttiTable) seen = { 0 };
  gsize next = pairs->len;

  for (reach (&seen, pairs, environments, state); next < pairs->len; next += 2)
    {
      guint32 environment = pairs->at[next];
      guint32 here = pairs->at[next + 1];

      reach (&seen, pairs, tutti_problem_settle_environment (problem, environment), here);
      tutti_system_list_unrequested (system, here, environment, &steps);
      for (gsize i = 0; i < steps.list.len; i++)
        if (tutti_problem_get_owners (problem, steps.list.at[i].action) & TUTTI_OWNER_CHANCE)
          for (guint32 j = 0; j < steps.list.at[i].n_outcomes; j++)
            reach (&seen, pairs, (TuttiSpan){ &environment, 1 },
                   tutti_system_take (system, here, &steps.list.at[i], j));
    }
}
