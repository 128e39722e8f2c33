#include "reduce/groups.h"

#include "semantics/device-table.h"

#include <math.h>
#include <stdlib.h>

static guint32
find_leader (guint32 *leaders, guint32 behavior)
{
  while (leaders[behavior] != behavior)
    behavior = leaders[behavior] = leaders[leaders[behavior]];
  return behavior;
}

guint32 *
tutti_find_group_leaders (const TuttiProblem *problem)
{
  guint32 n_behaviors = tutti_problem_get_model (problem)->behaviors->len;
  guint32 *leaders = tutti_ids_new_none (n_behaviors);

  for (guint32 i = 0; i < n_behaviors; i++)
    leaders[i] = i;
  for (guint32 action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiSpan owners = tutti_problem_get_behaviors_with (problem, action);
      for (guint32 i = 1; i < owners.len; i++)
        {
          guint32 a = find_leader (leaders, owners.ids[0]);
          guint32 b = find_leader (leaders, owners.ids[i]);
          leaders[MAX (a, b)] = MIN (a, b);
        }
    }
  for (guint32 i = 0; i < n_behaviors; i++)
    leaders[i] = leaders[leaders[i]];
  return leaders;
}

static gboolean
has_forks (const TuttiDeviceTable *table, guint32 index, guint32 n_states)
{
  for (guint32 state = 0; state < n_states; state++)
    {
      guint32 local = table->local_of.at[table->first_states.at[index] + state];
      const TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);

      for (guint32 i = 1; i < table->locals.at[local].n_moves; i++)
        if (moves[i].label == moves[i - 1].label)
          return TRUE;
    }
  return FALSE;
}

static void
enrol (TuttiGroup *group, const TuttiDeviceTable *table, guint32 index)
{
  const TuttiMachine *behavior =
      tutti_model_behavior (tutti_problem_get_model (table->problem), index);

  group->n_devices += behavior->copies;
  group->log_size += MIN (behavior->copies * log (behavior->states->len),
                          (behavior->states->len - 1) * log (behavior->copies + 1));
  group->has_forks = group->has_forks || has_forks (table, index, behavior->states->len);
  group->has_outcomes =
      group->has_outcomes
      || has_forks (tutti_problem_get_device_table (table->problem), index, behavior->states->len);
}

/* Whether the action may have more than one team. Roles are numbered as they are met. */
static gboolean
has_rivals (const TuttiProblem *problem, guint action)
{
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);
  const char *name = tutti_problem_get_action_name (problem, action);

  if (behaviors.len != tutti_problem_get_n_roles (problem, action))
    return TRUE;
  for (guint32 i = 0; i < behaviors.len; i++)
    {
      const TuttiMachine *behavior =
          tutti_model_behavior (tutti_problem_get_model (problem), behaviors.ids[i]);

      if (behavior->copies > 1)
        return TRUE;
      for (guint j = 0; behaviors.len > 1 && j < behavior->transitions->len; j++)
        if (tutti_machine_transition (behavior, j)->action == name
            && tutti_transition_get_role (tutti_machine_transition (behavior, j), behavior)
                   != tutti_problem_get_role_name (problem, action, i))
          return TRUE;
    }
  return FALSE;
}

static void
assign_actions (TuttiGroups *groups, const guint32 *of_behavior)
{
  const TuttiProblem *problem = groups->problem;
  const TuttiMachine *target = tutti_problem_get_target (problem);

  groups->of_action = tutti_ids_new_none (tutti_problem_get_n_actions (problem));
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiSpan owners = tutti_problem_get_behaviors_with (problem, action);
      if (owners.len == 0)
        continue;

      TuttiGroup *group = &groups->list.at[groups->of_action[action] = of_behavior[owners.ids[0]]];
      group->has_rivals |= has_rivals (problem, action);
      group->has_teams |= tutti_problem_get_n_roles (problem, action) > 1;
      if (tutti_problem_get_owners (problem, action) == TUTTI_OWNER_USER)
        continue;
      group->needs_plans = groups->everything.needs_plans = TRUE;
      if (tutti_problem_is_guarded (problem, action))
        group->follows_environment = groups->everything.follows_environment = TRUE;
    }

  groups->of_request = tutti_ids_new_none (target->transitions->len);
  for (guint request = 0; request < target->transitions->len; request++)
    {
      guint32 id = groups->of_action[tutti_problem_get_action (problem, request)];

      groups->of_request[request] = groups->lacks_replies ? 0 : id;
      if (tutti_machine_transition (target, request)->reply != NULL && id != TUTTI_NONE)
        groups->list.at[id].needs_plans = groups->everything.needs_plans = TRUE;
    }
}

TuttiGroups *
tutti_groups_new (const TuttiProblem *problem, TuttiReductions reductions, TuttiBudget *budget)
{
  TuttiDeviceTable *devices = tutti_reduce_devices (problem, reductions, budget);
  if (devices == NULL)
    return NULL;

  g_autofree guint32 *leaders = tutti_find_group_leaders (problem);
  g_auto (TuttiIds) of_behavior = { 0 };
  TuttiGroups *groups = g_new (TuttiGroups, 1);

  *groups = (TuttiGroups){ problem, devices, reductions, .everything.id = TUTTI_EVERY_GROUP };
  groups->lacks_replies = tutti_problem_may_lack_replies (problem);
  tutti_reserve (groups->list, 1);
  tutti_reserve (of_behavior, 1);
  for (guint32 i = 0; i < tutti_problem_get_model (problem)->behaviors->len; i++)
    {
      guint32 leader = reductions & TUTTI_REDUCE_GROUPS && !groups->lacks_replies ? leaders[i] : 0;
      guint32 id = leader == i ? (guint32) groups->list.len : of_behavior.at[leader];

      if (leader == i)
        tutti_push (groups->list, (TuttiGroup){ .id = id });
      tutti_push (of_behavior, id);
      enrol (&groups->list.at[id], devices, i);
      enrol (&groups->everything, devices, i);
    }
  groups->behaviors = tutti_buckets_sort (groups->list.len, &of_behavior, NULL);
  assign_actions (groups, of_behavior.at);
  return groups;
}

void
tutti_groups_free (TuttiGroups *groups)
{
  tutti_device_table_free (groups->devices);
  tutti_release (groups->list);
  tutti_buckets_clear (&groups->behaviors);
  g_free (groups->of_action);
  g_free (groups->of_request);
  g_free (groups);
}

static int
compare_sizes (const void *a, const void *b)
{
  const TuttiGroup *x = a;
  const TuttiGroup *y = b;

  if (x->log_size != y->log_size)
    return x->log_size < y->log_size ? -1 : 1;
  return (x->id > y->id) - (x->id < y->id);
}

TuttiGroup *
tutti_groups_dup_by_size (const TuttiGroups *groups)
{
  TuttiGroup *sorted = g_new (TuttiGroup, groups->list.len + 1);

  for (gsize i = 0; i < groups->list.len; i++)
    sorted[i] = groups->list.at[i];
  qsort (sorted, groups->list.len, sizeof *sorted, compare_sizes);
  return sorted;
}
