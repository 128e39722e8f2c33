/* Losses that no single system state shows. The game is played again on *beliefs*, sets of its open
 * positions that the user cannot tell apart. The solver has proved that every plan loses, so a few
 * plans are enough to find out how. */

#include "analysis/explain/counterexample.h"

#include "analysis/explain/finishing.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "base/table.h"

#define N_PLANS 3
#define FIRST_ROUND 32

/* A belief has the same edges as each of its members. They lead to gates of plans, by number, and
 * those to the beliefs that may follow. */
typedef struct
{
  const TuttiBlameGame *game;
  const TuttiProblem *problem;
  const TuttiArena *single;
  const guint32 *single_ranks;
  guint32 *distances; /* to a safe serving */
  TuttiArena arena;
  TuttiInterner *beliefs;
  TuttiIds vertices;
  guint32 at_rest;
  TuttiHops reached;   /* by the last turn that was spread, in breadth-first order */
  TuttiTable arrivals; /* by vertex: its place among those */
} BeliefGame;

/* A request with its plan. The first turn has no belief, and only lets the start settle. */
typedef struct
{
  guint32 belief;
  guint32 request; /* the index of its edge */
  guint32 plan;
} Turn;

static void
clear_belief_game (BeliefGame *search)
{
  g_free (search->distances);
  tutti_arena_clear (&search->arena);
  tutti_interner_free (search->beliefs);
  tutti_ids_clear (&search->vertices);
  tutti_hops_clear (&search->reached);
  tutti_table_clear (&search->arrivals);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BeliefGame, clear_belief_game)

static guint32
meet (BeliefGame *search, TuttiSpan members)
{
  guint32 belief = tutti_interner_add (search->beliefs, members.ids, members.len);

  if (belief == search->vertices.len)
    tutti_push (search->vertices, tutti_arena_add_position (&search->arena, belief));
  return search->vertices.at[belief];
}

static guint32
get_first_member (const BeliefGame *search, guint32 belief)
{
  return tutti_interner_get (search->beliefs, belief).ids[0];
}

static guint32
get_request_rank (const BeliefGame *search, guint32 member, guint32 request)
{
  return search->single_ranks[tutti_arena_edge (search->single, member, request).to];
}

/* Returns: number @plan of the safe steps that come nearer to a serving, or the last of them */
static TuttiEdge
choose (const BeliefGame *search, guint32 choice, guint32 plan)
{
  TuttiEdge chosen = { 0 };
  guint32 n_safe = 0;

  for (guint32 i = 0; i < tutti_arena_n_edges (search->single, choice) && n_safe <= plan; i++)
    if (search->distances[tutti_arena_edge (search->single, choice, i).to]
        < search->distances[choice])
      {
        chosen = tutti_arena_edge (search->single, choice, i);
        n_safe++;
      }
  return chosen;
}

static void
reach (BeliefGame *search, guint32 from, TuttiEdge edge)
{
  if (tutti_table_add (&search->arrivals, edge.to, search->reached.len) == search->reached.len)
    tutti_push (search->reached, (TuttiHop){ from, edge });
}

static gboolean
is_open (const BeliefGame *search, guint32 vertex)
{
  return tutti_blame_game_get_kind (search->game, vertex) == TUTTI_VERTEX_OPEN;
}

/* Finds all that may happen in a turn, up to the next open positions. */
static void
spread (BeliefGame *search, Turn turn)
{
  TuttiSpan members = turn.belief != TUTTI_NONE ? tutti_interner_get (search->beliefs, turn.belief)
                                                : (TuttiSpan){ 0 };

  search->reached.len = 0;
  tutti_table_clear (&search->arrivals);
  if (turn.belief == TUTTI_NONE)
    reach (search, TUTTI_NONE, (TuttiEdge){ tutti_blame_game_get_root (search->game) });
  for (guint i = 0; i < members.len; i++)
    reach (search, members.ids[i], tutti_arena_edge (search->single, members.ids[i], turn.request));

  for (gsize next = 0; next < search->reached.len; next++)
    {
      guint32 vertex = search->reached.at[next].edge.to;

      if (tutti_blame_game_get_kind (search->game, vertex) == TUTTI_VERTEX_CHOICE)
        reach (search, vertex, choose (search, vertex, turn.plan));
      else if (!is_open (search, vertex))
        for (guint32 i = 0; i < tutti_arena_n_edges (search->single, vertex); i++)
          reach (search, vertex, tutti_arena_edge (search->single, vertex, i));
    }
}

/* Whether a reply that the last turn does not give would be a way to finish. */
static gboolean
finishes_by_default (const BeliefGame *search, Turn turn, const TuttiIds *targets)
{
  guint32 member = get_first_member (search, turn.belief);
  guint environment = tutti_blame_game_get_position (search->game, member).environment;
  guint request = tutti_arena_edge (search->single, member, turn.request).label;
  TuttiSpan branches = tutti_problem_get_branches (
      search->problem, tutti_problem_get_lead (search->problem, request));

  for (guint i = 0; i < branches.len; i++)
    if (tutti_can_finish_by (search->problem, branches.ids[i], environment)
        && tutti_span_index (tutti_ids_span (targets),
                             tutti_request (search->problem, branches.ids[i])->to)
               == TUTTI_NONE)
      return TRUE;
  return FALSE;
}

/* Returns: a gate of the beliefs after @turn, one for each thing that the user may see */
static guint32
build_turn (BeliefGame *search, Turn turn)
{
  g_autoptr (TuttiInterner) sights = tutti_interner_new ();
  g_auto (TuttiIds) keys = { 0 };
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) targets = { 0 };
  gsize mark = tutti_arena_mark (&search->arena);

  spread (search, turn);
  for (gsize i = 0; i < search->reached.len; i++)
    if (is_open (search, search->reached.at[i].edge.to))
      tutti_push (ends, search->reached.at[i].edge.to);
  tutti_ids_make_set (&ends);
  for (gsize i = 0; i < ends.len; i++)
    {
      TuttiPosition at = tutti_blame_game_get_position (search->game, ends.at[i]);

      tutti_push (keys,
                  tutti_interner_add (sights, (guint32[]){ at.cue, at.target, at.environment }, 3));
      tutti_push (targets, at.target);
    }

  g_auto (TuttiBuckets) beliefs = tutti_buckets_sort (tutti_interner_count (sights), &keys, &ends);
  for (guint32 i = 0; i < tutti_interner_count (sights); i++)
    tutti_arena_link (&search->arena, meet (search, tutti_buckets_get (&beliefs, i)), i,
                      TUTTI_RULE_ALWAYS);

  guint32 gate = tutti_arena_end_gate (&search->arena, mark, TUTTI_RULE_ALWAYS);
  if (turn.belief != TUTTI_NONE && finishes_by_default (search, turn, &targets))
    tutti_arena_attain (&search->arena, gate, TUTTI_OBJECTIVE_FINISH);
  return gate;
}

static guint32
build_request (BeliefGame *search, guint32 belief, guint32 request)
{
  TuttiSpan members = tutti_interner_get (search->beliefs, belief);
  gsize mark = tutti_arena_mark (&search->arena);

  for (guint i = 0; i < members.len; i++)
    if (get_request_rank (search, members.ids[i], request) != TUTTI_NONE)
      return TUTTI_FAILED;
  if (tutti_arena_edge (search->single, members.ids[0], request).label == TUTTI_LABEL_STOP)
    return search->at_rest;
  for (guint32 plan = 0; plan < N_PLANS; plan++)
    tutti_arena_link (&search->arena, build_turn (search, (Turn){ belief, request, plan }), plan,
                      TUTTI_RULE_ALWAYS);
  return tutti_arena_end_gate (&search->arena, mark, TUTTI_RULE_NEVER);
}

static guint32
build_way_onward (TuttiArena *arena, gsize first_request)
{
  gsize mark = tutti_arena_mark (arena);

  for (gsize i = first_request; i < mark; i++)
    tutti_arena_link (arena, arena->pending.at[i].to, arena->pending.at[i].label,
                      TUTTI_RULE_ALWAYS);
  return tutti_arena_end_gate (arena, mark, TUTTI_RULE_NEVER);
}

static void
expand (BeliefGame *search, guint32 belief)
{
  TuttiArena *arena = &search->arena;
  guint32 first = get_first_member (search, belief);
  gsize mark = tutti_arena_mark (arena);

  for (guint32 i = 0; i < tutti_arena_n_edges (search->single, first); i++)
    {
      TuttiEdge edge = tutti_arena_edge (search->single, first, i);

      tutti_arena_link (arena,
                        edge.label == TUTTI_LABEL_ONWARD ? build_way_onward (arena, mark)
                                                         : build_request (search, belief, i),
                        edge.label, edge.rule);
    }
  tutti_arena_end_position (arena, mark, search->vertices.at[belief]);
  tutti_arena_seek (arena, search->vertices.at[belief], search->single->vertices.at[first].seeks);
}

/* How the game on beliefs is lost. */
typedef struct
{
  TUTTI_VECTOR (Turn) turns;
  guint32 belief;   /* after them; its members have too little in common */
  guint32 request;  /* the index of the one that bars the way to finish, or TUTTI_NONE */
  gsize unfinished; /* the turns until there was no such way, or G_MAXSIZE */
} Defeat;

/* Returns: an edge of a failing @gate that holds out longest */
static TuttiEdge
find_slowest (const TuttiArena *arena, guint32 gate, const guint32 *ranks)
{
  TuttiEdge best = { TUTTI_FAILED, 0, TUTTI_RULE_ALWAYS };

  for (guint32 i = 0; i < tutti_arena_n_edges (arena, gate); i++)
    if (ranks[tutti_arena_edge (arena, gate, i).to] > ranks[best.to])
      best = tutti_arena_edge (arena, gate, i);
  return best;
}

/* Returns: the index of an edge among those of a belief */
static guint32
find_index (const TuttiArena *arena, TuttiHop hop)
{
  guint32 index = 0;

  while (tutti_arena_edge (arena, hop.from, index).to != hop.edge.to
         || tutti_arena_edge (arena, hop.from, index).label != hop.edge.label)
    index++;
  return index;
}

static void
add_turn (const BeliefGame *search, Defeat *defeat, TuttiHop request, guint32 plan)
{
  tutti_push (defeat->turns, (Turn){ search->arena.vertices.at[request.from].position,
                                     find_index (&search->arena, request), plan });
}

/* Adds the turns towards a final state. Returns: the request that bars the way, if there is one */
static TuttiHop
try_to_finish (const BeliefGame *search, const guint32 *ranks, guint32 vertex, Defeat *defeat)
{
  g_auto (TuttiHops) way = { 0 };

  defeat->unfinished = MIN (defeat->unfinished, defeat->turns.len);
  tutti_find_barred_way (search->problem, &search->arena, ranks, vertex, &way);
  if (way.len == 0)
    return (TuttiHop){ vertex, { TUTTI_FAILED, TUTTI_NONE } };

  /* A turn takes three hops: the request, the plan, and what the user sees. */
  for (gsize i = 0; i + 1 < way.len; i += 3)
    add_turn (search, defeat, way.at[i], way.at[i + 1].edge.label);

  TuttiHop barrier = way.at[way.len - 1];
  if (barrier.edge.to == TUTTI_FAILED)
    defeat->request = find_index (&search->arena, barrier);
  return barrier;
}

static Defeat
find_defeat (const BeliefGame *search, const guint32 *ranks, guint32 gate)
{
  const TuttiArena *arena = &search->arena;
  Defeat defeat = { .request = TUTTI_NONE, .unfinished = G_MAXSIZE };

  for (tutti_push (defeat.turns, (Turn){ TUTTI_NONE });;)
    {
      guint32 vertex = tutti_arena_find_quickest (arena, gate, ranks, TUTTI_RULES_ALL).to;
      TuttiHop request = { vertex,
                           tutti_arena_find_quickest (arena, vertex, ranks, TUTTI_RULES_ALL) };

      if (request.edge.to == TUTTI_NONE || ranks[request.edge.to] >= ranks[vertex])
        request = try_to_finish (search, ranks, vertex, &defeat);
      else if (request.edge.label == TUTTI_LABEL_ONWARD)
        request.edge = find_slowest (arena, request.edge.to, ranks);
      defeat.belief = arena->vertices.at[request.from].position;
      if (request.edge.to == TUTTI_FAILED)
        return defeat;

      TuttiEdge plan = find_slowest (arena, request.edge.to, ranks);
      add_turn (search, &defeat, request, plan.label);
      gate = plan.to;
    }
}

/* Finds a request that one member can serve, and the member in which it fails soonest.
 * @able: (out): that is the same member if none can */
static TuttiHop
find_conflict (const BeliefGame *search, const Defeat *defeat, guint32 *able)
{
  TuttiSpan members = tutti_interner_get (search->beliefs, defeat->belief);
  TuttiHop best = { *able = members.ids[0], { TUTTI_NONE } };
  guint64 best_cost = G_MAXUINT64;

  for (guint32 request = 0; request < tutti_arena_n_edges (search->single, members.ids[0]);
       request++)
    {
      guint32 winner = TUTTI_NONE;

      for (guint i = members.len; i-- > 0;)
        if (get_request_rank (search, members.ids[i], request) == TUTTI_NONE)
          winner = members.ids[i];
      for (guint i = 0;
           i < members.len && (defeat->request == TUTTI_NONE || defeat->request == request); i++)
        {
          TuttiEdge edge = tutti_arena_edge (search->single, members.ids[i], request);
          guint64 cost = ((guint64) (winner == TUTTI_NONE) << 33)
                         + ((guint64) (edge.label == TUTTI_LABEL_STOP) << 32)
                         + search->single_ranks[edge.to];

          if (search->single_ranks[edge.to] == TUTTI_NONE || cost >= best_cost)
            continue;
          best = (TuttiHop){ members.ids[i], edge };
          best_cost = cost;
          *able = winner != TUTTI_NONE ? winner : members.ids[i];
        }
    }
  return best;
}

/* Appends the hops by which the turns lead to @member, last first. */
static void
trace_back (BeliefGame *search, const Defeat *defeat, guint32 member, TuttiHops *hops)
{
  for (gsize turn = defeat->turns.len; turn-- > 0;)
    {
      spread (search, defeat->turns.at[turn]);
      do
        {
          TuttiHop hop = search->reached.at[tutti_table_find (&search->arrivals, member)];

          if ((member = hop.from) == TUTTI_NONE)
            return;
          tutti_push (*hops, hop);
        }
      while (!is_open (search, member));
    }
}

/* Returns: the action of the event that an edge of a waiting or settling position lets happen */
static guint
find_event (const BeliefGame *search, TuttiHop hop)
{
  TuttiPosition at = tutti_blame_game_get_position (search->game, hop.from);
  g_auto (TuttiSteps) steps = { 0 };

  if (tutti_blame_game_get_kind (search->game, hop.edge.to) == TUTTI_VERTEX_ENVIRONMENT_EVENT)
    return hop.edge.label;
  tutti_system_list_unrequested (tutti_blame_game_get_system (search->game), at.state_id,
                                 at.environment, &steps);
  return steps.list.at[hop.edge.label].action;
}

/* Notes where the play parts from the one that would have gone on by @other. */
static void
note_parting (const BeliefGame *search, TuttiCounterexample *counterexample, TuttiHop hop,
              TuttiHop other)
{
  TuttiVertexKind kind = tutti_blame_game_get_kind (search->game, hop.from);

  if (kind == TUTTI_VERTEX_WAITING || kind == TUTTI_VERTEX_SETTLING)
    counterexample->turned_by = TUTTI_RULE_EVENT;
  else
    counterexample->turned_by =
        kind == TUTTI_VERTEX_SERVING ? TUTTI_RULE_ENVIRONMENT : TUTTI_RULE_OUTCOME;
  counterexample->blamed = counterexample->turned_by;
  counterexample->hidden_outcome = TRUE;
  if (counterexample->turned_by == TUTTI_RULE_EVENT
      && hop.edge.to == tutti_arena_edge (search->single, hop.from, 0).to)
    counterexample->missed_event = find_event (search, other);
  else
    tutti_counterexample_turn (counterexample, other.edge.label);
}

static TuttiCounterexample *
tell (BeliefGame *search, const guint32 *ranks, guint32 root)
{
  Defeat defeat = find_defeat (search, ranks, root);
  TuttiCounterexample *counterexample = tutti_counterexample_new (search->game);
  g_auto (TuttiHops) hops = { 0 };
  g_auto (TuttiHops) others = { 0 };
  guint32 able;
  TuttiHop conflict = find_conflict (search, &defeat, &able);
  gsize n_turns = 1;

  tutti_push (hops, conflict);
  trace_back (search, &defeat, conflict.from, &hops);
  trace_back (search, &defeat, able, &others);
  while (hops.len > 0)
    {
      TuttiHop hop = hops.at[--hops.len];

      if (is_open (search, hop.from) && n_turns++ == defeat.unfinished)
        counterexample->unfinished_state = counterexample->situation->target;
      if (others.len > 0 && others.at[--others.len].edge.to != hop.edge.to)
        {
          note_parting (search, counterexample, hop, others.at[others.len]);
          others.len = 0;
        }
      if (hop.edge.to != TUTTI_NONE)
        tutti_counterexample_follow (counterexample, search->game, hop);
    }
  if (counterexample->essential != TUTTI_NONE && !counterexample->got_there)
    counterexample->blamed = TUTTI_RULE_ESSENTIAL;
  if (conflict.edge.to != TUTTI_NONE)
    tutti_counterexample_finish (counterexample, search->game, search->single_ranks,
                                 conflict.edge.to);
  else
    counterexample->failure = TUTTI_FAILURE_ENDLESS;

  tutti_release (defeat.turns);
  return counterexample;
}

TuttiCounterexample *
tutti_counterexample_find_in_beliefs (const TuttiBlameGame *game, const guint32 *ranks,
                                      TuttiBudget *budget)
{
  const TuttiArena *single = tutti_blame_game_get_arena (game);
  g_auto (BeliefGame) search = { game,
                                 tutti_system_get_problem (tutti_blame_game_get_system (game)),
                                 single,
                                 ranks,
                                 tutti_arena_measure (single, TUTTI_OBJECTIVE_SERVING, ranks),
                                 .beliefs = tutti_interner_new () };
  gsize n_done = 0;

  tutti_arena_init (&search.arena);
  search.at_rest = tutti_arena_end_gate (&search.arena, 0, TUTTI_RULE_ALWAYS);
  tutti_arena_attain (&search.arena, search.at_rest, TUTTI_OBJECTIVE_FINISH);
  guint32 root = build_turn (&search, (Turn){ TUTTI_NONE });

  for (gsize round = FIRST_ROUND; n_done < search.vertices.len; round *= 2)
    {
      while (n_done < MIN (round, search.vertices.len))
        {
          expand (&search, (guint32) n_done++);
          if (!tutti_budget_spend (budget, 64 + 16 * search.reached.len))
            return NULL;
        }

      g_autofree guint32 *belief_ranks = tutti_arena_rank (&search.arena, TUTTI_RULES_ALL, budget);
      if (belief_ranks == NULL)
        return NULL;
      if (belief_ranks[root] != TUTTI_NONE)
        return tell (&search, belief_ranks, root);
    }
  return NULL;
}
