#include "synthesis/report/totality.h"

#include "synthesis/report/runs.h"

typedef struct
{
  TuttiInterner *sets;
  guint32 *latest;  /* by node: the newest set that starts with it */
  TuttiIds earlier; /* by set: the one before it in that list */
  guint8 *marks;    /* by node */
  gsize steps;
} Smallest;

static void
clear_smallest (Smallest *smallest)
{
  tutti_interner_free (smallest->sets);
  tutti_release (smallest->earlier);
  g_free (smallest->latest);
  g_free (smallest->marks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Smallest, clear_smallest)

static gboolean
is_marked (const Smallest *smallest, TuttiSpan set)
{
  for (guint32 i = 0; i < set.len; i++)
    if (!smallest->marks[set.ids[i]])
      return FALSE;
  return TRUE;
}

/* @except: a set that does not count */
static gboolean
has_subset (Smallest *smallest, TuttiSpan set, guint32 except)
{
  gboolean found = FALSE;

  for (guint32 i = 0; i < set.len; i++)
    smallest->marks[set.ids[i]] = TRUE;
  for (guint32 i = 0; !found && i < set.len; i++)
    for (guint32 id = smallest->latest[set.ids[i]]; !found && id != TUTTI_NONE;
         id = smallest->earlier.at[id])
      {
        found = id != except && is_marked (smallest, tutti_interner_get (smallest->sets, id));
        smallest->steps++;
      }
  for (guint32 i = 0; i < set.len; i++)
    smallest->marks[set.ids[i]] = FALSE;
  smallest->steps += set.len;
  return found;
}

static void
offer (Smallest *smallest, TuttiSpan set)
{
  if (has_subset (smallest, set, TUTTI_NONE))
    return;

  tutti_push (smallest->earlier, smallest->latest[set.ids[0]]);
  smallest->latest[set.ids[0]] = tutti_interner_add (smallest->sets, set.ids, set.len);
}

/* Returns: FALSE if the set lacks an enabled request */
static gboolean
explore (Smallest *smallest, const TuttiGraph *graph, const TuttiProblem *problem, TuttiSpan set)
{
  const TuttiNode *at = &graph->nodes.at[set.ids[0]];
  TuttiSpan requests = tutti_problem_get_requests (problem, at->origin);
  g_auto (TuttiIds) next = { 0 };

  for (const guint32 *request = requests.ids; request < requests.ids + requests.len; request++)
    {
      if (!tutti_problem_is_enabled (problem, *request, at->environment))
        continue;

      TuttiSpan outcomes = tutti_environments_after (problem, *request, at->environment);
      for (guint32 i = 0; i < outcomes.len; i++)
        {
          next.len = 0;
          tutti_nodes_follow (graph, set, *request, outcomes.ids[i], &next);
          if (next.len == 0)
            return FALSE;
          offer (smallest, tutti_ids_span (&next));
        }
    }
  return TRUE;
}

static gboolean
pay (Smallest *smallest, TuttiBudget *budget)
{
  gsize steps = smallest->steps;

  smallest->steps = 0;
  return tutti_budget_spend (budget, steps);
}

gboolean
tutti_sets_are_total (const TuttiGraph *graph, const TuttiProblem *problem,
                      const TuttiInterner *sets, guint32 first, guint32 n_skipped,
                      TuttiBudget *budget)
{
  g_auto (TuttiIds) here = { 0 };
  g_auto (Smallest) smallest = {
    .sets = tutti_interner_new (),
    .latest = tutti_ids_new_none (tutti_graph_size (graph)),
    .marks = g_new0 (guint8, tutti_graph_size (graph)),
  };

  tutti_reserve (smallest.earlier, 1);
  for (guint32 id = first; id < tutti_interner_count (sets); id++)
    {
      TuttiSpan words = tutti_interner_get (sets, id);
      offer (&smallest, (TuttiSpan){ words.ids + n_skipped, words.len - n_skipped });
      if (!pay (&smallest, budget))
        return FALSE;
    }

  for (guint32 id = 0; id < tutti_interner_count (smallest.sets); id++)
    {
      here.len = 0;
      tutti_ids_append (&here, tutti_interner_get (smallest.sets, id));
      gboolean matters = !has_subset (&smallest, tutti_ids_span (&here), id);
      if ((matters && !explore (&smallest, graph, problem, tutti_ids_span (&here)))
          || !pay (&smallest, budget))
        return FALSE;
    }
  return TRUE;
}
