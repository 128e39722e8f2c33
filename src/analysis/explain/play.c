/* Finds what a game is lost by, and plays it once: the controller does its best, and chance its
 * worst. Each hop leads to a lower rank, or at the same rank nearer to a serving. */

#include "analysis/explain/counterexample.h"

#include "analysis/explain/finishing.h"
#include "analysis/lookup.h"

#define FIRST_ROUND 32

/* A rule is blamed only after so much has been seen of how the game goes without it. */
#define POSITIONS_FOR_BLAME 512

static const TuttiEdge the_end = { TUTTI_NONE };

/* A game with the fewest rules under which it is lost. */
typedef struct
{
  const TuttiBlameGame *game;
  TuttiCounterexample *counterexample;
  const TuttiArena *arena;
  TuttiRules rules;
  const guint32 *ranks;
  const guint32 *hope; /* nullable: the ranks without the blamed rule */
  const guint32 *luck; /* nullable: the ranks if events, outcomes or the environment are kind */
  const guint32 *distances;         /* to a serving */
  const guint32 *hopeful_distances; /* nullable: to one that there is hope for */
  gboolean stuck;                   /* no request at all can be served */
} Play;

static gboolean
survives (const guint32 *ranks, guint32 vertex)
{
  return ranks != NULL && ranks[vertex] == TUTTI_NONE;
}

/* Returns: the lower, the more the controller likes to be there */
static guint64
get_cost (const Play *play, guint32 vertex)
{
  TuttiVertexKind kind = tutti_blame_game_get_kind (play->game, vertex);
  gboolean served = kind != TUTTI_VERTEX_WAITING && kind != TUTTI_VERTEX_UNREQUESTED;

  if (survives (play->hope, vertex) && play->hopeful_distances != NULL)
    return served ? 0 : play->hopeful_distances[vertex];
  return ((guint64) 1 << 32) + (served ? 0 : play->distances[vertex]);
}

/* The controller's best is what only the blamed rule defeats, then what serves soonest, and then
 * what holds out longest. */
static TuttiEdge
find_best_attempt (const Play *play, guint32 gate)
{
  TuttiEdge best = tutti_arena_find_quickest (play->arena, gate, play->ranks, play->rules);

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);
      guint64 cost = get_cost (play, edge.to);

      if (tutti_rule_holds (edge.rule, play->rules)
          && (cost < get_cost (play, best.to)
              || (cost == get_cost (play, best.to) && play->ranks[edge.to] > play->ranks[best.to])))
        best = edge;
    }
  return best;
}

/* Among the outcomes of a chore that are equally bad, one must make progress. */
static TuttiEdge
find_worst_outcome (const Play *play, guint32 gate)
{
  TuttiEdge worst = tutti_arena_find_quickest (play->arena, gate, play->ranks, play->rules);

  for (guint32 i = 0; tutti_blame_game_get_kind (play->game, gate) == TUTTI_VERTEX_UNREQUESTED
                      && i < tutti_arena_n_edges (play->arena, gate);
       i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);

      if (play->ranks[edge.to] == play->ranks[worst.to]
          && get_cost (play, edge.to) < get_cost (play, worst.to))
        worst = edge;
    }
  return worst;
}

/* Picks the outcome of a device or of the environment, and notes if another would have helped. */
static TuttiEdge
pick_outcome (const Play *play, guint32 gate, TuttiRules picker)
{
  if (!tutti_rule_holds (picker, play->rules))
    return find_best_attempt (play, gate);

  TuttiEdge picked = find_worst_outcome (play, gate);
  if (picker != play->counterexample->turned_by || !survives (play->luck, gate)
      || (survives (play->luck, picked.to) && picked.rule == TUTTI_RULE_ALWAYS))
    return picked;

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);

      if (edge.rule == TUTTI_RULE_ALWAYS && survives (play->luck, edge.to))
        {
          tutti_counterexample_turn (play->counterexample, edge.label);
          break;
        }
    }
  return picked;
}

/* Lets an event happen if that fails sooner than the first edge, by which none does. */
static TuttiEdge
pick_event (const Play *play, guint32 vertex)
{
  TuttiCounterexample *counterexample = play->counterexample;
  TuttiEdge edge = tutti_arena_find_quickest (play->arena, vertex, play->ranks, play->rules);

  if (play->ranks[edge.to] >= play->ranks[vertex])
    return tutti_arena_edge (play->arena, vertex, 0);
  if (edge.rule == TUTTI_RULE_EVENT && counterexample->turned_by == TUTTI_RULE_EVENT
      && (survives (play->luck, vertex) || counterexample->turning_point == TUTTI_NONE))
    tutti_counterexample_turn (counterexample, TUTTI_NONE);
  return edge;
}

/* Follows all of @way but its last hop. Returns: that hop */
static TuttiHop
follow_way (const Play *play, const TuttiHops *way)
{
  for (gsize i = 0; i + 1 < way->len; i++)
    tutti_counterexample_follow (play->counterexample, play->game, way->at[i]);
  return way->at[way->len - 1];
}

/* Of two places that are as near, one with no chore left to do is the clearer. */
static guint
score_readiness (gconstpointer game, TuttiHop hop)
{
  if (tutti_blame_game_get_kind (game, hop.edge.to) != TUTTI_VERTEX_CHOICE)
    return 0;
  return 2 * tutti_blame_game_get_readiness (game, hop.edge.to)
         + (tutti_arena_n_edges (tutti_blame_game_get_arena (game), hop.edge.to) == 0);
}

/* Where no chores lead to a serving, those that come nearest show best what is missing. */
static void
give_up (const Play *play, guint32 vertex)
{
  TuttiCounterexample *counterexample = play->counterexample;
  g_auto (TuttiHops) way = { 0 };

  if (tutti_blame_game_get_kind (play->game, vertex) == TUTTI_VERTEX_WAITING)
    tutti_arena_find_way (play->arena, vertex, play->ranks, 0, score_readiness, play->game, &way);
  if (way.len > 0)
    follow_way (play, &way);

  if (counterexample->request == TUTTI_LABEL_STOP)
    counterexample->failure = TUTTI_FAILURE_REST;
  else if (play->stuck)
    counterexample->failure = TUTTI_FAILURE_STUCK;
  else
    {
      counterexample->failure = TUTTI_FAILURE_REQUEST;
      counterexample->failed_request = counterexample->request;
    }
}

/* Returns: the user's quickest way on that the devices might serve; else stopping, or any */
static TuttiEdge
pick_way_onward (Play *play, guint32 gate)
{
  guint32 n_edges = tutti_arena_n_edges (play->arena, gate);
  TuttiEdge last = tutti_arena_edge (play->arena, gate, n_edges - 1);
  TuttiEdge best = the_end;

  if (last.label == TUTTI_LABEL_STOP && play->counterexample->blamed == TUTTI_RULE_REST)
    return last;
  for (guint32 i = 0; i < n_edges; i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);
      int hope = best.to == TUTTI_NONE
                     ? 1
                     : survives (play->hope, edge.to) - survives (play->hope, best.to);

      if (play->distances[edge.to] != TUTTI_NONE
          && (hope > 0 || (hope == 0 && play->ranks[edge.to] < play->ranks[best.to])))
        best = edge;
    }
  if (best.to != TUTTI_NONE)
    return best;
  play->stuck = TRUE;
  return last.label == TUTTI_LABEL_STOP ? last : tutti_arena_edge (play->arena, gate, 0);
}

/* The user heads for a final state, as far as the way is open. */
static TuttiHop
try_to_finish (const Play *play, guint32 vertex)
{
  TuttiCounterexample *counterexample = play->counterexample;
  g_auto (TuttiHops) way = { 0 };

  if (counterexample->unfinished_state == TUTTI_NONE)
    counterexample->unfinished_state = counterexample->situation->target;
  tutti_find_barred_way (counterexample->trace->problem, play->arena, play->ranks, vertex, &way);
  if (way.len > 0)
    return follow_way (play, &way);
  counterexample->failure = TUTTI_FAILURE_ENDLESS;
  return (TuttiHop){ vertex, the_end };
}

static TuttiHop
pick_request (const Play *play, guint32 vertex)
{
  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, vertex); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, vertex, i);

      if (play->counterexample->blamed == TUTTI_RULE_ESSENTIAL && edge.rule == TUTTI_RULE_ESSENTIAL
          && play->ranks[edge.to] < play->ranks[vertex])
        return (TuttiHop){ vertex, edge };
    }

  TuttiEdge edge = tutti_arena_find_quickest (play->arena, vertex, play->ranks, play->rules);
  return edge.to != TUTTI_NONE && play->ranks[edge.to] < play->ranks[vertex]
             ? (TuttiHop){ vertex, edge }
             : try_to_finish (play, vertex);
}

static TuttiEdge
pick_step (const Play *play, guint32 choice)
{
  TuttiCounterexample *counterexample = play->counterexample;

  if (tutti_arena_n_edges (play->arena, choice) > 1 && counterexample->essential == TUTTI_NONE
      && play->distances[choice] == 1 && counterexample->request != TUTTI_LABEL_STOP)
    counterexample->decision = counterexample->trace->steps->len;
  return find_best_attempt (play, choice);
}

/* Returns: the next hop, or the end with the failure set */
static TuttiHop
pick_hop (Play *play, guint32 vertex)
{
  TuttiVertexKind kind = tutti_blame_game_get_kind (play->game, vertex);

  if ((kind == TUTTI_VERTEX_WAITING || kind == TUTTI_VERTEX_CHOICE)
      && play->distances[vertex] == TUTTI_NONE)
    {
      give_up (play, vertex);
      return (TuttiHop){ vertex, the_end };
    }

  switch (kind)
    {
    case TUTTI_VERTEX_OPEN:
      return pick_request (play, vertex);
    case TUTTI_VERTEX_ONWARD:
      return (TuttiHop){ vertex, pick_way_onward (play, vertex) };
    case TUTTI_VERTEX_WAITING:
    case TUTTI_VERTEX_SETTLING:
      return (TuttiHop){ vertex, pick_event (play, vertex) };
    case TUTTI_VERTEX_CHOICE:
      return (TuttiHop){ vertex, pick_step (play, vertex) };
    case TUTTI_VERTEX_SERVING:
      return (TuttiHop){ vertex, pick_outcome (play, vertex, TUTTI_RULE_ENVIRONMENT) };
    default:
      return (TuttiHop){ vertex, pick_outcome (play, vertex, TUTTI_RULE_OUTCOME) };
    }
}

static void
play_from (Play play, guint32 vertex)
{
  g_autofree guint32 *distances = tutti_arena_measure (play.arena, TUTTI_OBJECTIVE_SERVING, NULL);
  g_autofree guint32 *hopeful_distances =
      play.hope != NULL ? tutti_arena_measure (play.arena, TUTTI_OBJECTIVE_SERVING, play.hope)
                        : NULL;

  play.distances = distances;
  play.hopeful_distances = hopeful_distances;
  for (TuttiHop hop; (hop = pick_hop (&play, vertex)).edge.to != TUTTI_NONE; vertex = hop.edge.to)
    tutti_counterexample_follow (play.counterexample, play.game, hop);
}

void
tutti_counterexample_finish (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                             const guint32 *ranks, guint32 vertex)
{
  play_from (
      (Play){ game, counterexample, tutti_blame_game_get_arena (game), TUTTI_RULES_ALL, ranks },
      vertex);
}

/* Lifts each rule that the game is lost without. Returns: those that remain */
static TuttiRules
find_needed_rules (const TuttiBlameGame *game, TuttiBudget *budget)
{
  TuttiRules rules = TUTTI_RULES_ALL;

  for (guint rule = 1; rule <= TUTTI_RULES_ALL; rule <<= 1)
    {
      g_autofree guint32 *ranks =
          tutti_arena_rank (tutti_blame_game_get_arena (game), rules & ~rule, budget);

      if (ranks != NULL && ranks[tutti_blame_game_get_root (game)] != TUTTI_NONE)
        rules &= ~rule;
    }
  return rules;
}

static TuttiRules
most_telling (TuttiRules rules)
{
  static const TuttiRules order[] = { TUTTI_RULE_ESSENTIAL,   TUTTI_RULE_EVENT, TUTTI_RULE_OUTCOME,
                                      TUTTI_RULE_ENVIRONMENT, TUTTI_RULE_REST,  TUTTI_RULE_FINISH };

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    if (rules & order[i])
      return order[i];
  return TUTTI_RULE_ALWAYS;
}

static TuttiCounterexample *
tell (const TuttiBlameGame *game, TuttiRules rules, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_blame_game_get_arena (game);
  TuttiRules blamed = most_telling (rules);
  TuttiRules picker =
      most_telling (rules & (TUTTI_RULE_EVENT | TUTTI_RULE_OUTCOME | TUTTI_RULE_ENVIRONMENT));
  g_autofree guint32 *ranks = tutti_arena_rank (arena, rules, budget);
  g_autofree guint32 *hope = blamed ? tutti_arena_rank (arena, rules & ~blamed, budget) : NULL;
  g_autofree guint32 *luck = picker ? tutti_arena_rank (arena, rules & ~picker, budget) : NULL;

  if (ranks == NULL || !tutti_budget_check (budget, NULL))
    return NULL;

  TuttiCounterexample *counterexample = tutti_counterexample_new (game);

  counterexample->blamed = blamed;
  counterexample->turned_by = picker;
  play_from ((Play){ game, counterexample, arena, rules, ranks, hope, luck },
             tutti_blame_game_get_root (game));
  if (blamed == TUTTI_RULE_ESSENTIAL && counterexample->essential == TUTTI_NONE)
    counterexample->blamed = picker;
  return counterexample;
}

TuttiCounterexample *
tutti_counterexample_find (TuttiBlameGame *game, gsize most_positions, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_blame_game_get_arena (game);
  gboolean beyond_script = FALSE;

  for (gsize round = FIRST_ROUND; tutti_blame_game_explore (game, round, budget); round *= 4)
    {
      g_autofree guint32 *ranks = tutti_arena_rank (arena, TUTTI_RULES_ALL, budget);
      gboolean complete = tutti_blame_game_is_complete (game);

      if (ranks == NULL)
        break;
      if (ranks[tutti_blame_game_get_root (game)] != TUTTI_NONE)
        {
          TuttiRules rules = find_needed_rules (game, budget);

          if (rules == TUTTI_RULE_ALWAYS || complete
              || (beyond_script && round >= POSITIONS_FOR_BLAME))
            return tell (game, rules, budget);
        }
      else if (complete)
        return tutti_counterexample_find_in_beliefs (game, ranks, budget);

      if (round >= most_positions)
        break;
      beyond_script = tutti_blame_game_covers_script (game);
    }
  return NULL;
}
