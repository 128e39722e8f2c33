/* Every position is taken to be won until it is shown to be lost. For each move of its node it
 * relies on one device, and turns to the next one when an outcome of that one is lost. When no work
 * is left, the devices relied on are a controller for every position that has not been lost. */

#include "reference/game.h"

typedef struct
{
  Position position;
  gboolean lost;
  gboolean counted;
  GArray *dependents; /* of Duty: those that may lead here */
  guint devices[];    /* for each move, the device relied on */
} Record;

/* The need to serve one move in one position, while it rests with one device. */
typedef struct
{
  Record *record;
  guint move, device;
} Duty;

struct _Game
{
  Rules *rules;
  const Graph *graph;
  GHashTable *records;
  GQueue unexplored; /* of Record */
  GQueue lost;       /* of Record whose dependents have not heard yet */
  GArray *systems;   /* scratch */
};

static guint
hash_position (gconstpointer data)
{
  const Position *position = data;

  return position->node * 2654435761U + position->system;
}

static gboolean
positions_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (Position)) == 0;
}

static void
free_record (gpointer record)
{
  g_clear_pointer (&((Record *) record)->dependents, g_array_unref);
  g_free (record);
}

Game *
game_new (Rules *rules, const Graph *graph)
{
  Game *game = g_new0 (Game, 1);

  game->rules = rules;
  game->graph = graph;
  game->records = g_hash_table_new_full (hash_position, positions_equal, free_record, NULL);
  game->systems = ids_new ();
  return game;
}

void
game_free (Game *game)
{
  g_array_unref (game->systems);
  g_hash_table_unref (game->records);
  g_free (game);
}

static Record *
meet_position (Game *game, Position position)
{
  Record *record = g_hash_table_lookup (game->records, &position);
  if (record != NULL)
    return record;

  const Node *node = graph_node (game->graph, position.node);
  record = g_malloc0 (sizeof (Record) + node->moves->len * sizeof (guint));
  record->position = position;
  record->lost = node->final && !rules_is_at_rest (game->rules, position.system);
  g_hash_table_add (game->records, record);
  if (!record->lost)
    {
      record->dependents = g_array_new (FALSE, FALSE, sizeof (Duty));
      g_queue_push_tail (&game->unexplored, record);
    }
  return record;
}

/* Fills @outcomes with a Position for each outcome of the device and of the environment. */
static void
list_outcomes (Game *game, Position from, const Move *move, guint device, GArray *outcomes)
{
  guint environment = graph_node (game->graph, from.node)->environment;

  g_array_set_size (outcomes, 0);
  rules_serve (game->rules, from.system, environment, move->request, device, game->systems);
  for (guint s = 0; s < game->systems->len; s++)
    for (guint n = 0; n < move->next->len; n++)
      {
        Position outcome = { ID (move->next, n), ID (game->systems, s) };
        g_array_append_val (outcomes, outcome);
      }
}

static gboolean
rely_on_outcomes (Game *game, Duty duty, const GArray *outcomes)
{
  for (guint i = 0; i < outcomes->len; i++)
    {
      Record *outcome = meet_position (game, g_array_index (outcomes, Position, i));
      if (outcome->lost)
        return FALSE;
      g_array_append_val (outcome->dependents, duty);
    }
  return outcomes->len > 0;
}

/* Relies on the first device, from the duty's own on, that is not known to fail. */
static void
assign_duty (Game *game, Duty duty)
{
  Record *record = duty.record;
  const Move *move = node_move (graph_node (game->graph, record->position.node), duty.move);
  g_autoptr (GArray) outcomes = g_array_new (FALSE, FALSE, sizeof (Position));

  for (; duty.device < game->rules->devices->len; duty.device++)
    {
      list_outcomes (game, record->position, move, duty.device, outcomes);
      record->devices[duty.move] = duty.device;
      if (rely_on_outcomes (game, duty, outcomes))
        return;
    }
  record->lost = TRUE;
  g_queue_push_tail (&game->lost, record);
}

static void
tell_dependents (Game *game, Record *lost)
{
  g_autoptr (GArray) dependents = g_steal_pointer (&lost->dependents);

  for (guint i = 0; i < dependents->len; i++)
    {
      Duty duty = g_array_index (dependents, Duty, i);
      if (!duty.record->lost && duty.record->devices[duty.move] == duty.device)
        assign_duty (game, (Duty){ duty.record, duty.move, duty.device + 1 });
    }
}

static void
explore (Game *game, Record *record)
{
  const Node *node = graph_node (game->graph, record->position.node);

  for (guint move = 0; move < node->moves->len && !record->lost; move++)
    assign_duty (game, (Duty){ record, move, 0 });
}

gboolean
game_is_won (Game *game, Position position)
{
  const Record *record = meet_position (game, position);

  while (game->lost.length > 0 || game->unexplored.length > 0)
    if (game->lost.length > 0)
      tell_dependents (game, g_queue_pop_head (&game->lost));
    else
      explore (game, g_queue_pop_head (&game->unexplored));
  return !record->lost;
}

GArray *
game_delegate (Game *game, Position position, const Move *move, guint device)
{
  GArray *outcomes = g_array_new (FALSE, FALSE, sizeof (Position));

  list_outcomes (game, position, move, device, outcomes);
  for (guint i = 0; i < outcomes->len; i++)
    if (!game_is_won (game, g_array_index (outcomes, Position, i)))
      g_array_set_size (outcomes, 0);
  return outcomes;
}

void
game_measure_generator (Game *game, guint *n_states, guint *n_moves)
{
  g_autoptr (GArray) met = g_array_new (FALSE, TRUE, sizeof (Position));

  *n_states = *n_moves = 0;
  g_array_set_size (met, 1);
  for (guint i = 0; i < met->len; i++)
    {
      Position position = g_array_index (met, Position, i);
      const Node *node = graph_node (game->graph, position.node);
      if (!game_is_won (game, position) || meet_position (game, position)->counted)
        continue;

      meet_position (game, position)->counted = TRUE;
      ++*n_states;
      for (guint move = 0; move < node->moves->len; move++)
        for (guint device = 0; device < game->rules->devices->len; device++)
          {
            g_autoptr (GArray) to = game_delegate (game, position, node_move (node, move), device);
            *n_moves += to->len > 0;
            g_array_append_vals (met, to->data, to->len);
          }
    }
}
