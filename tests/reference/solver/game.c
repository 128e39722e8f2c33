/* Every position is taken to be won until it is shown to be lost. For each move of its node it
 * relies on one device, and turns to another when an outcome of that one is lost. Once all that the
 * devices relied on can lead to has been explored, they are a controller, and all of it is won. */

#include "reference/solver/game.h"

typedef enum
{
  UNEXPLORED,
  OPEN,
  WON,
  LOST,
} Standing;

typedef struct
{
  Position position;
  Standing standing;
  guint visit; /* the last walk that came here */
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
  GQueue lost; /* of Record whose dependents have not heard yet */
  guint n_walks;
  GArray *systems, *outcomes; /* scratch */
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
  game->outcomes = g_array_new (FALSE, FALSE, sizeof (Position));
  return game;
}

void
game_free (Game *game)
{
  g_array_unref (game->systems);
  g_array_unref (game->outcomes);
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
  record->standing =
      node->final && !rules_is_at_rest (game->rules, position.system) ? LOST : UNEXPLORED;
  record->dependents = g_array_new (FALSE, FALSE, sizeof (Duty));
  g_hash_table_add (game->records, record);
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

/* Returns: (transfer none): the outcomes of a duty, until the next call */
static const GArray *
outcomes_of (Game *game, Duty duty)
{
  Position position = duty.record->position;
  const Move *move = node_move (graph_node (game->graph, position.node), duty.move);

  list_outcomes (game, position, move, duty.device, game->outcomes);
  return game->outcomes;
}

/* Returns: how many outcomes of the duty are new, or TUTTI_NONE if its device is known to fail */
static guint
count_new_outcomes (Game *game, Duty duty)
{
  const GArray *outcomes = outcomes_of (game, duty);
  guint count = 0;

  for (guint i = 0; i < outcomes->len; i++)
    {
      const Record *known =
          g_hash_table_lookup (game->records, &g_array_index (outcomes, Position, i));
      if (known != NULL && known->standing == LOST)
        return TUTTI_NONE;
      count += known == NULL;
    }
  return outcomes->len > 0 ? count : TUTTI_NONE;
}

/* Any device would do. Keeping to known positions only keeps the search small. */
static guint
choose_device (Game *game, Record *record, guint move)
{
  guint best = TUTTI_NONE, fewest = TUTTI_NONE;

  for (guint device = 0; device < game->rules->devices->len && fewest > 0; device++)
    {
      guint count = count_new_outcomes (game, (Duty){ record, move, device });
      if (count < fewest)
        {
          best = device;
          fewest = count;
        }
    }
  return best;
}

static gboolean
rely_on (Game *game, Duty duty)
{
  const GArray *outcomes = outcomes_of (game, duty);

  duty.record->devices[duty.move] = duty.device;
  for (guint i = 0; i < outcomes->len; i++)
    {
      Record *outcome = meet_position (game, g_array_index (outcomes, Position, i));
      if (outcome->standing == LOST)
        return FALSE;
      g_array_append_val (outcome->dependents, duty);
    }
  return TRUE;
}

static void
serve_or_lose (Game *game, Record *record, guint move)
{
  guint device = 0;

  while ((device = choose_device (game, record, move)) != TUTTI_NONE)
    if (rely_on (game, (Duty){ record, move, device }))
      return;
  record->standing = LOST;
  g_queue_push_tail (&game->lost, record);
}

static void
tell_dependents (Game *game, Record *lost)
{
  g_autoptr (GArray) dependents = g_steal_pointer (&lost->dependents);

  for (guint i = 0; i < dependents->len; i++)
    {
      Duty duty = g_array_index (dependents, Duty, i);
      if (duty.record->standing != LOST && duty.record->devices[duty.move] == duty.device)
        serve_or_lose (game, duty.record, duty.move);
    }
}

static guint
count_moves (const Game *game, const Record *record)
{
  return graph_node (game->graph, record->position.node)->moves->len;
}

static void
explore (Game *game, Record *record)
{
  record->standing = OPEN;
  for (guint move = 0; move < count_moves (game, record) && record->standing != LOST; move++)
    serve_or_lose (game, record, move);
  while (game->lost.length > 0)
    tell_dependents (game, g_queue_pop_head (&game->lost));
}

/* Returns: (transfer container): the undecided records that the devices relied on can lead to */
static GPtrArray *
walk_from (Game *game, Record *start)
{
  GPtrArray *reached = g_ptr_array_new ();

  start->visit = ++game->n_walks;
  g_ptr_array_add (reached, start);
  for (guint r = 0; r < reached->len; r++)
    {
      Record *record = reached->pdata[r];
      for (guint move = 0; record->standing == OPEN && move < count_moves (game, record); move++)
        {
          const GArray *outcomes =
              outcomes_of (game, (Duty){ record, move, record->devices[move] });
          for (guint i = 0; i < outcomes->len; i++)
            {
              Record *next = meet_position (game, g_array_index (outcomes, Position, i));
              g_assert_cmpint (next->standing, !=, LOST);
              if (next->standing != WON && next->visit != game->n_walks)
                g_ptr_array_add (reached, next);
              next->visit = game->n_walks;
            }
        }
    }
  return reached;
}

gboolean
game_is_won (Game *game, Position position)
{
  Record *start = meet_position (game, position);

  while (start->standing != WON && start->standing != LOST)
    {
      g_autoptr (GPtrArray) reached = walk_from (game, start);
      gboolean is_closed = TRUE;

      for (guint r = 0; r < reached->len; r++)
        if (((Record *) reached->pdata[r])->standing == UNEXPLORED)
          {
            explore (game, reached->pdata[r]);
            is_closed = FALSE;
          }
      for (guint r = 0; is_closed && r < reached->len; r++)
        ((Record *) reached->pdata[r])->standing = WON;
    }
  return start->standing == WON;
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
