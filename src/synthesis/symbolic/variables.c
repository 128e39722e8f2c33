#include "synthesis/symbolic/variables.h"

#include <stdlib.h>

/* Appends the behaviors of the group breadth first from @start, along the actions that they share.
 */
static void
spread_from (const TuttiProblem *problem, guint32 start, TuttiIds *order)
{
  g_auto (TuttiTable) behaviors = { 0 };
  g_auto (TuttiTable) actions = { 0 };

  order->len = 0;
  tutti_push (*order, start);
  tutti_table_add (&behaviors, start, 0);
  for (guint32 next = 0, n_seen = 0; next < order->len; next++)
    {
      const TuttiMachine *machine =
          tutti_model_behavior (tutti_problem_get_model (problem), order->at[next]);

      for (guint i = 0; i < machine->transitions->len; i++, n_seen++)
        {
          guint action =
              tutti_problem_find_action (problem, tutti_machine_transition (machine, i)->action);
          if (action == TUTTI_NONE || tutti_table_add (&actions, action, n_seen) != n_seen)
            continue;

          TuttiSpan others = tutti_problem_get_behaviors_with (problem, action);
          for (guint32 j = 0; j < others.len; j++)
            if (tutti_table_add (&behaviors, others.ids[j], order->len) == order->len)
              tutti_push (*order, others.ids[j]);
        }
    }
}

static void
add_variable (TuttiVariables *variables, guint32 slot, guint32 size, TuttiIds *sizes)
{
  if (tutti_table_add (&variables->levels, slot, sizes->len) != sizes->len)
    return;
  tutti_push (variables->slots, slot);
  tutti_push (*sizes, size);
}

/* A counter follows the first device that has its event. */
static void
add_behavior (TuttiVariables *variables, guint32 behavior, TuttiIds *sizes)
{
  const TuttiProblem *problem = variables->problem;
  const TuttiModel *model = tutti_problem_get_model (problem);
  const TuttiMachine *machine = tutti_model_behavior (model, behavior);

  for (guint copy = 0; copy < machine->copies; copy++)
    add_variable (variables, tutti_problem_get_first_device (problem, behavior) + copy,
                  machine->states->len, sizes);
  for (guint i = 0; tutti_problem_get_n_counters (problem) > 0 && i < machine->transitions->len;
       i++)
    {
      const char *name = tutti_machine_transition (machine, i)->action;
      guint action = tutti_problem_find_action (problem, name);

      if (action != TUTTI_NONE && tutti_problem_get_counter (problem, action) != TUTTI_NONE)
        add_variable (variables,
                      tutti_problem_get_n_devices (problem)
                          + tutti_problem_get_counter (problem, action),
                      tutti_model_get_action (model, name)->at_most + 1, sizes);
    }
}

/* The Cuthill–McKee order: breadth first from a behavior at one end of the group. */
TuttiVariables
tutti_variables_make (const TuttiGroups *groups, const TuttiGroup *group, TuttiIds *sizes)
{
  TuttiSpan behaviors = tutti_buckets_get (&groups->behaviors, group->id);
  TuttiVariables variables = { groups->problem, sizes->len };
  g_auto (TuttiIds) order = { 0 };

  spread_from (groups->problem, behaviors.ids[0], &order);
  spread_from (groups->problem, order.at[order.len - 1], &order);
  /* Where groups are switched off, some behaviors are not connected to the first. */
  tutti_ids_append (&order, behaviors);
  for (gsize i = 0; i < order.len; i++)
    add_behavior (&variables, order.at[i], sizes);
  return variables;
}

void
tutti_variables_clear (TuttiVariables *variables)
{
  tutti_release (variables->slots);
  tutti_table_clear (&variables->levels);
}

void
tutti_variables_read (const TuttiVariables *variables, const TuttiSituation *situation,
                      guint32 *values)
{
  for (gsize i = 0; i < variables->slots.len; i++)
    values[variables->first_level + i] = situation->devices[variables->slots.at[i]];
}

guint32
tutti_variables_make_rest (const TuttiVariables *variables, TuttiMdd *mdd)
{
  g_auto (TuttiIds) states = { 0 };
  guint32 set = TUTTI_MDD_ALL;

  for (gsize i = variables->slots.len; i-- > 0; states.len = 0)
    {
      guint32 level = variables->first_level + i;
      guint32 device = variables->slots.at[i];
      if (device >= tutti_problem_get_n_devices (variables->problem))
        continue;

      for (guint32 state = 0; state < tutti_mdd_get_sizes (mdd).ids[level]; state++)
        if (tutti_problem_is_at_rest (
                variables->problem, tutti_problem_get_device_behavior (variables->problem, device),
                state))
          tutti_push (states, state);
      set = tutti_mdd_make_among (mdd, level, tutti_ids_span (&states), set);
    }
  return set;
}

/* Puts what the member in @role can do on top of the team's relation; for TUTTI_NONE, the counter.
 */
static void
add_level (const TuttiVariables *variables, TuttiMdd *mdd, const TuttiStep *step, guint32 level,
           guint32 role, guint environment, TuttiTeamRelation *team)
{
  guint32 size = tutti_mdd_get_sizes (mdd).ids[level];
  g_auto (TuttiIds) pairs = { 0 };

  for (guint32 count = 1; role == TUTTI_NONE && count < size; count++)
    tutti_ids_append (&pairs, (TuttiSpan){ (guint32[]){ count - 1, count }, 2 });
  for (guint32 state = 0; role != TUTTI_NONE && state < size; state++)
    {
      TuttiMember member = tutti_problem_find_member (variables->problem, step->team[role].behavior,
                                                      state, step->action, role, environment);

      team->deterministic &= member.n_moves <= 1;
      for (guint32 i = 0; i < member.n_moves; i++)
        tutti_ids_append (
            &pairs,
            (TuttiSpan){
                (guint32[]){ state,
                             tutti_member_get_transition (&member, variables->problem, i)->to },
                2 });
    }
  team->relation = tutti_mdd_add_relation (
      mdd, (TuttiMddRelation){ level, team->relation, tutti_ids_span (&pairs) });
}

static int
compare_descending (const void *a, const void *b)
{
  return (*(const guint64 *) a < *(const guint64 *) b)
         - (*(const guint64 *) a > *(const guint64 *) b);
}

void
tutti_variables_list_teams (const TuttiVariables *variables, TuttiMdd *mdd, guint action,
                            guint environment, TuttiTeamRelations *teams, TuttiBudget *budget)
{
  const TuttiProblem *problem = variables->problem;
  guint counter = tutti_problem_get_counter (problem, action);
  g_autofree guint64 *levels =
      g_new (guint64, tutti_problem_get_n_roles (problem, action) + 1); /* each with its role */
  g_auto (TuttiSteps) steps = { .budget = budget };

  tutti_problem_list_teams (problem, action, &steps);
  for (gsize i = 0; i < steps.list.len && tutti_budget_spend (budget, 64); i++)
    {
      const TuttiStep *step = &steps.list.at[i];
      TuttiTeamRelation team = { TUTTI_MDD_IDENTITY, TRUE };
      guint32 n_levels = 0;

      for (; n_levels < step->n_members; n_levels++)
        levels[n_levels] = tutti_pair (
            tutti_table_find (&variables->levels, step->team[n_levels].device), n_levels);
      if (counter != TUTTI_NONE)
        levels[n_levels++] = tutti_pair (
            tutti_table_find (&variables->levels, tutti_problem_get_n_devices (problem) + counter),
            TUTTI_NONE);
      qsort (levels, n_levels, sizeof *levels, compare_descending);
      for (guint32 j = 0; j < n_levels; j++)
        add_level (variables, mdd, step, levels[j] >> 32, (guint32) levels[j], environment, &team);
      tutti_push (*teams, team);
    }
}
