#include "analysis/explain/finishing.h"

#include "analysis/explain/blame-game.h"
#include "analysis/lookup.h"

gboolean
tutti_can_finish_by (const TuttiProblem *problem, guint request, guint environment)
{
  TuttiSpan outcomes = tutti_environments_after (problem, request, environment);

  for (guint i = 0; i < outcomes.len; i++)
    if (tutti_problem_must_finish (problem, tutti_request (problem, request)->to, outcomes.ids[i]))
      return tutti_problem_is_enabled (problem, request, environment);
  return FALSE;
}

guint32 *
tutti_measure_ways_to_finish (const TuttiProblem *problem, const guint8 *barred)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  guint32 *distances = tutti_ids_new_none (target->states->len);
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) queue = { 0 };

  for (guint i = 0; i < target->transitions->len; i++)
    tutti_push (ends, tutti_request (problem, i)->to);
  for (guint32 state = 0; state < target->states->len; state++)
    if (tutti_target_state (problem, state)->final)
      {
        distances[state] = 0;
        tutti_push (queue, state);
      }

  g_auto (TuttiBuckets) arriving = tutti_buckets_sort (target->states->len, &ends, NULL);
  for (gsize next = 0; next < queue.len; next++)
    {
      TuttiSpan requests = tutti_buckets_get (&arriving, queue.at[next]);

      for (guint i = 0; i < requests.len; i++)
        {
          guint from = tutti_request (problem, requests.ids[i])->from;

          if (distances[from] != TUTTI_NONE || (barred != NULL && barred[requests.ids[i]]))
            continue;
          distances[from] = distances[queue.at[next]] + 1;
          tutti_push (queue, from);
        }
    }
  return distances;
}

typedef struct
{
  const TuttiProblem *problem;
  const TuttiArena *arena;
  const guint32 *ranks;
  guint32 rank;
  const guint32 *distances;
} Search;

static guint
score_barrier (gconstpointer data, TuttiHop hop)
{
  const Search *search = data;
  guint32 nearest = TUTTI_NONE;

  if (!(search->arena->vertices.at[hop.from].seeks & TUTTI_OBJECTIVE_FINISH)
      || search->ranks[hop.edge.to] >= search->rank || hop.edge.label == TUTTI_LABEL_ONWARD)
    return 0;
  if (hop.edge.label == TUTTI_LABEL_STOP)
    return G_MAXUINT;

  TuttiSpan branches = tutti_problem_get_branches (
      search->problem, tutti_problem_get_lead (search->problem, hop.edge.label));
  for (guint i = 0; i < branches.len; i++)
    nearest =
        MIN (nearest, search->distances[tutti_request (search->problem, branches.ids[i])->to]);
  return nearest != TUTTI_NONE ? G_MAXUINT - 1 - nearest : 0;
}

void
tutti_find_barred_way (const TuttiProblem *problem, const TuttiArena *arena, const guint32 *ranks,
                       guint32 position, TuttiHops *way)
{
  g_autofree guint32 *distances = tutti_measure_ways_to_finish (problem, NULL);
  Search search = { problem, arena, ranks, ranks[position], distances };

  tutti_arena_find_way (arena, position, ranks, search.rank, score_barrier, &search, way);
}
