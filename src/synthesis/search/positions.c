#include "synthesis/search/positions.h"

#include "base/table.h"
#include "game/target-graph.h"
#include "synthesis/search/exact-game.h"

/* Stands for every system state that wins the exact game at a node. From there on the group is no
 * obstacle, so its states need not be told apart. */
#define WINNING TUTTI_NONE

/* WINNING and the first system states are indexed by arrays, which suits the many small groups. */
#define N_ROWS 5

/* After each so many games lost in a row, one more is skipped between two that are played. */
#define LOSSES_PER_SKIP 64

typedef struct
{
  guint32 node, state;
} Position;

typedef struct
{
  const TuttiGraph *base;
  TuttiSubsystem *system;
  TuttiGame *game; /* nullable */
  guint32 n_losses, n_skipped;
  TuttiBudget *budget;
  TuttiGraph *graph;
  TUTTI_VECTOR (Position) positions;
  guint32 *rows[N_ROWS]; /* ids plus one, by node of the base */
  TuttiTable ids;
  TuttiIds ways, outcomes; /* scratch */
} Explorer;

static void
clear_explorer (Explorer *explorer)
{
  g_clear_pointer (&explorer->game, tutti_game_free);
  g_clear_pointer (&explorer->graph, tutti_graph_free);
  for (guint i = 0; i < N_ROWS; i++)
    g_free (explorer->rows[i]);
  tutti_table_clear (&explorer->ids);
  tutti_release (explorer->positions);
  tutti_release (explorer->ways);
  tutti_release (explorer->outcomes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Explorer, clear_explorer)

static inline guint32
find_position (const Explorer *explorer, guint32 node, guint32 state)
{
  guint32 row = state + 1;

  if (row < N_ROWS)
    return explorer->rows[row][node] - 1;
  return tutti_table_find (&explorer->ids, tutti_pair (node, state));
}

static guint32
file_position (Explorer *explorer, guint32 node, guint32 state, guint32 id)
{
  guint32 row = state + 1;

  if (row < N_ROWS)
    explorer->rows[row][node] = id + 1;
  else
    tutti_table_add (&explorer->ids, tutti_pair (node, state), id);
  return id;
}

static guint32
add_position (Explorer *explorer, guint32 node, guint32 state)
{
  const TuttiNode *at = &explorer->base->nodes.at[node];
  gboolean final =
      at->final && (state == WINNING || tutti_system_is_at_rest (explorer->system->states, state));

  tutti_push (explorer->positions, (Position){ node, state });
  return file_position (explorer, node, state,
                        tutti_graph_add_node (explorer->graph, at->origin, at->environment, final));
}

/* Missing a win costs only the exploring that it would have saved, and in a large winning region
 * the next game played is won. */
static gboolean
is_known_to_win (Explorer *explorer, guint32 node, guint32 state)
{
  if (explorer->game == NULL || explorer->n_skipped++ < explorer->n_losses / LOSSES_PER_SKIP)
    return FALSE;

  gboolean won =
      tutti_game_is_won (explorer->game, node, state, explorer->budget) == TUTTI_ANSWER_YES;
  explorer->n_losses = won ? 0 : explorer->n_losses + 1;
  explorer->n_skipped = 0;
  return won;
}

static guint32
meet_position (Explorer *explorer, guint32 node, guint32 state)
{
  if (state == WINNING || !is_known_to_win (explorer, node, state))
    return add_position (explorer, node, state);

  guint32 id = find_position (explorer, node, WINNING);
  return file_position (explorer, node, state,
                        id != TUTTI_NONE ? id : add_position (explorer, node, WINNING));
}

static inline guint32
reach (Explorer *explorer, guint32 node, guint32 state)
{
  guint32 id = find_position (explorer, node, state);

  return id != TUTTI_NONE ? id : meet_position (explorer, node, state);
}

static guint32
reach_all (Explorer *explorer, TuttiSpan nodes, TuttiSpan states)
{
  explorer->outcomes.len = 0;
  for (guint32 i = 0; i < nodes.len; i++)
    for (guint32 j = 0; j < states.len; j++)
      tutti_push (explorer->outcomes, reach (explorer, nodes.ids[i], states.ids[j]));
  return tutti_graph_join (explorer->graph, &explorer->outcomes);
}

/* Returns: where a move leads that another group serves */
static inline guint32
stand_by (Explorer *explorer, const TuttiMove *move, guint32 state)
{
  if (!(move->to & TUTTI_FORK))
    return reach (explorer, move->to, state);
  return reach_all (explorer, tutti_graph_outcomes (explorer->base, &move->to),
                    (TuttiSpan){ (guint32[]){ state }, 1 });
}

/* Returns: a way whose outcomes all win, which makes the others pointless; or none */
static TuttiSpan
find_winning_way (Explorer *explorer, TuttiSpan nodes, TuttiSpan ways)
{
  for (TuttiSpan states; explorer->game != NULL && explorer->n_losses < LOSSES_PER_SKIP
                         && tutti_ways_next (&ways, &states);)
    {
      gboolean won = TRUE;
      for (guint32 i = 0; won && i < nodes.len * states.len; i++)
        {
          guint32 node = nodes.ids[i % nodes.len];
          guint32 state = states.ids[i / nodes.len];
          guint32 id = find_position (explorer, node, state);
          won = id != TUTTI_NONE ? explorer->positions.at[id].state == WINNING
                                 : is_known_to_win (explorer, node, state);
        }
      if (won)
        return (TuttiSpan){ states.ids - 1, states.len + 1 };
    }
  return (TuttiSpan){ 0 };
}

static void
serve (Explorer *explorer, Position position, const TuttiMove *move, guint32 label)
{
  TuttiSpan nodes = tutti_graph_outcomes (explorer->base, &move->to);
  guint32 environment = explorer->base->nodes.at[position.node].environment;

  /* The game asks for ways too, so these need a copy. */
  explorer->ways.len = 0;
  tutti_ids_append (&explorer->ways, tutti_subsystem_find_ways (explorer->system, position.state,
                                                                move->request, environment));

  TuttiSpan ways = find_winning_way (explorer, nodes, tutti_ids_span (&explorer->ways));
  if (ways.len == 0)
    ways = tutti_ids_span (&explorer->ways);
  for (TuttiSpan states; tutti_ways_next (&ways, &states);)
    {
      TuttiMove served = { label, reach_all (explorer, nodes, states) };
      tutti_push (explorer->graph->moves, served);
    }
}

/* Returns: the steps taken */
static gsize
explore (Explorer *explorer, guint32 id)
{
  TuttiGraph *graph = explorer->graph;
  Position position = explorer->positions.at[id];
  TuttiMoves moves = tutti_graph_moves (explorer->base, position.node);
  gsize first_move = graph->moves.len;

  for (guint32 i = 0, rank = 0; i < moves.len; i++)
    {
      const TuttiMove *move = &moves.moves[i];
      guint32 label = tutti_graph_rank_move (graph, moves, i, &rank);

      if (position.state != WINNING && tutti_subsystem_serves (explorer->system, move->request))
        serve (explorer, position, move, label);
      else
        {
          TuttiMove passed = { label, stand_by (explorer, move, position.state) };
          tutti_push (graph->moves, passed);
        }
    }
  tutti_graph_seal (graph, id, first_move);
  return 1 + moves.len + graph->moves.len - first_move;
}

TuttiGraph *
tutti_explore_positions (const TuttiGraph *base, TuttiSubsystem *system, TuttiEffort effort,
                         TuttiIds *states, TuttiBudget *budget)
{
  g_auto (TuttiFrontier) frontier = { .effort = effort };
  g_auto (Explorer) explorer = {
    .base = base,
    .system = system,
    .budget = budget,
    .graph = tutti_graph_new_like (base),
  };

  if (system->group.has_forks)
    explorer.graph->ranks = tutti_graph_choose_ranks (base, system->groups->problem, budget);
  for (guint i = 0; i < N_ROWS; i++)
    explorer.rows[i] = g_new0 (guint32, base->nodes.len + 1);

  /* Room that is never written costs nothing, and growing into it saves copying. */
  tutti_reserve (explorer.graph->nodes, 2 * base->nodes.len);
  tutti_reserve (explorer.graph->moves, 2 * base->moves.len);

  /* A lone device leaves the controller no choice, so the game would only do the work twice. */
  if (tutti_effort_is_full (effort) && system->group.n_devices > 1)
    explorer.game = tutti_game_new (base, system);

  explorer.graph->root =
      reach_all (&explorer, tutti_graph_roots (base), (TuttiSpan){ (guint32[]){ 0 }, 1 });
  for (guint32 id; (id = tutti_frontier_next (&frontier, explorer.graph, budget)) != TUTTI_NONE;)
    if (!tutti_budget_spend (budget, explore (&explorer, id)))
      return NULL;

  for (gsize i = 0; states != NULL && i < explorer.positions.len; i++)
    tutti_push (*states, explorer.positions.at[i].state);
  return g_steal_pointer (&explorer.graph);
}
