#include "synthesis/approximation-private.h"

/* The fewest states are hard to find, so a destination tries only this many of the latest. */
#define MOST_TRIES 32

typedef struct
{
  TuttiEnvironmentFolding *folding;
  const TuttiGraph *graph;
  guint32 *latest;        /* by target state and finality: the newest state */
  TuttiIds finals;        /* by state */
  TuttiIds earlier;       /* by state: the one before it in that list */
  TuttiIds states, nodes; /* pairs */
} Builder;

static gboolean
fits (const Builder *builder, guint32 state, TuttiSpan nodes)
{
  for (guint32 i = 0; i < nodes.len; i++)
    {
      guint32 environment = builder->graph->nodes.at[nodes.ids[i]].environment;
      guint32 held = tutti_table_find (&builder->folding->node_at, tutti_pair (state, environment));
      if (held != TUTTI_NONE && held != nodes.ids[i])
        return FALSE;
    }
  return TRUE;
}

static guint32
choose_state (Builder *builder, TuttiSpan nodes)
{
  const TuttiNode *first = &builder->graph->nodes.at[nodes.ids[0]];
  guint32 final = TRUE;

  for (guint32 i = 0; i < nodes.len; i++)
    final &= builder->graph->nodes.at[nodes.ids[i]].final;

  guint32 *latest = &builder->latest[first->origin * 2 + final];

  for (guint32 i = 0; i < nodes.len; i++)
    {
      guint32 state = builder->folding->state_of[nodes.ids[i]];
      if (state != TUTTI_NONE && builder->finals.at[state] == final && fits (builder, state, nodes))
        return state;
    }
  for (guint32 state = *latest, tries = 0; state != TUTTI_NONE && tries < MOST_TRIES;
       state = builder->earlier.at[state], tries++)
    if (fits (builder, state, nodes))
      return state;

  tutti_push (builder->finals, final);
  tutti_push (builder->earlier, *latest);
  return *latest = builder->folding->n_states++;
}

static guint32
enter (Builder *builder, guint32 destination)
{
  TuttiEnvironmentFolding *folding = builder->folding;
  guint32 state = tutti_table_find (&folding->entered, destination);

  if (state != TUTTI_NONE)
    return state;

  TuttiSpan nodes = tutti_graph_outcomes (builder->graph, &destination);
  state = choose_state (builder, nodes);
  for (guint32 i = 0; i < nodes.len; i++)
    {
      guint32 node = nodes.ids[i];
      guint64 key = tutti_pair (state, builder->graph->nodes.at[node].environment);
      if (tutti_table_find (&folding->node_at, key) != TUTTI_NONE)
        continue;
      tutti_table_add (&folding->node_at, key, node);
      tutti_push (builder->states, state);
      tutti_push (builder->nodes, node);
      folding->state_of[node] = MIN (folding->state_of[node], state);
    }
  return tutti_table_add (&folding->entered, destination, state);
}

TuttiEnvironmentFolding *
tutti_environment_folding_new (const TuttiGraph *graph, guint32 n_target_states,
                               TuttiBudget *budget)
{
  g_autoptr (TuttiEnvironmentFolding) folding = g_new0 (TuttiEnvironmentFolding, 1);
  g_autofree guint32 *latest = tutti_ids_new_none ((gsize) n_target_states * 2);
  Builder builder = { .folding = folding, .graph = graph, .latest = latest };
  gboolean open = TRUE;

  folding->state_of = tutti_ids_new_none (tutti_graph_size (graph));
  folding->moves = g_new (TuttiMove, graph->moves.len + 1);
  tutti_reserve (builder.finals, 1);
  tutti_reserve (builder.earlier, 1);
  enter (&builder, graph->root);
  for (guint32 node = 0; open && node < tutti_graph_size (graph); node++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);
      TuttiMove *entering = folding->moves + graph->nodes.at[node].first_move;
      for (guint32 i = 0; i < moves.len; i++)
        entering[i] = (TuttiMove){ moves.moves[i].request, enter (&builder, moves.moves[i].to) };

      guint32 n_moves = tutti_moves_make_set (entering, moves.len);
      g_assert (n_moves == moves.len);
      open = tutti_budget_spend (budget, 1 + 8 * (gsize) n_moves);
    }

  if (open)
    folding->nodes = tutti_buckets_sort (folding->n_states, &builder.states, &builder.nodes);
  tutti_release (builder.finals);
  tutti_release (builder.earlier);
  tutti_release (builder.states);
  tutti_release (builder.nodes);
  return open ? g_steal_pointer (&folding) : NULL;
}

void
tutti_environment_folding_free (TuttiEnvironmentFolding *folding)
{
  tutti_table_clear (&folding->node_at);
  tutti_table_clear (&folding->entered);
  tutti_buckets_clear (&folding->nodes);
  g_free (folding->state_of);
  g_free (folding->moves);
  g_free (folding);
}
