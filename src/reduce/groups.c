#include "reduce/groups.h"

#include "semantics/problem-private.h"

#include <math.h>
#include <stdlib.h>

static guint32
find_leader (guint32 *leaders, guint32 behavior)
{
  while (leaders[behavior] != behavior)
    behavior = leaders[behavior] = leaders[leaders[behavior]];
  return behavior;
}

/* Returns: (transfer full): a forest over the behaviors, in which each tree has its first as root
 */
static guint32 *
unite_by_actions (const TuttiProblem *problem)
{
  guint32 *leaders = g_new (guint32, problem->model->behaviors->len + 1);

  for (guint32 i = 0; i < problem->model->behaviors->len; i++)
    leaders[i] = i;

  for (guint32 action = 0; action < problem->n_actions; action++)
    {
      TuttiSpan owners = tutti_problem_get_behaviors_with (problem, action);
      for (guint32 i = 1; i < owners.len; i++)
        {
          guint32 a = find_leader (leaders, owners.ids[0]);
          guint32 b = find_leader (leaders, owners.ids[i]);
          leaders[MAX (a, b)] = MIN (a, b);
        }
    }
  return leaders;
}

static void
enrol (TuttiGroup *group, const TuttiDeviceQuotient *quotient, guint32 index)
{
  const TuttiMachine *behavior = tutti_model_behavior (quotient->problem->model, index);

  group->n_devices += behavior->copies;
  if (!tutti_problem_is_at_rest (quotient->problem, index, behavior->initial))
    group->n_restless += behavior->copies;
  group->log_size += MIN (behavior->copies * log (behavior->states->len),
                          (behavior->states->len - 1) * log (behavior->copies + 1));

  for (guint32 state = 0; !group->has_forks && state < behavior->states->len; state++)
    {
      TuttiMoves moves = tutti_graph_moves (quotient->locals,
                                            tutti_device_quotient_local (quotient, index, state));
      for (guint32 i = 0; i < moves.len; i++)
        group->has_forks = group->has_forks || (moves.moves[i].to & TUTTI_FORK) != 0;
    }
}

TuttiGroups *
tutti_groups_new (const TuttiDeviceQuotient *quotient)
{
  const TuttiProblem *problem = quotient->problem;
  g_autofree guint32 *leaders = unite_by_actions (problem);
  TuttiGroups *groups = g_new0 (TuttiGroups, 1);

  groups->everything.id = TUTTI_EVERY_GROUP;
  groups->of_behavior = tutti_ids_new_none (problem->model->behaviors->len);
  tutti_reserve (groups->list, 1);
  for (guint32 i = 0; i < problem->model->behaviors->len; i++)
    {
      guint32 leader = find_leader (leaders, i);
      guint32 id = leader == i ? (guint32) groups->list.len : groups->of_behavior[leader];
      if (leader == i)
        tutti_push (groups->list, (TuttiGroup){ .id = id });
      groups->of_behavior[i] = id;
      enrol (&groups->list.at[id], quotient, i);
      enrol (&groups->everything, quotient, i);
    }

  groups->of_request = tutti_ids_new_none (problem->actions.len);
  for (guint32 request = 0; request < problem->actions.len; request++)
    {
      TuttiSpan owners = tutti_problem_get_behaviors_with (problem, problem->actions.at[request]);
      if (owners.len > 0)
        groups->of_request[request] = groups->of_behavior[owners.ids[0]];
    }
  return groups;
}

void
tutti_groups_free (TuttiGroups *groups)
{
  tutti_release (groups->list);
  g_free (groups->of_request);
  g_free (groups->of_behavior);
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
