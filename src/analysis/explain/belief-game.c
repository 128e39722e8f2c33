/* Losses that no single system state shows. The game is played again on *beliefs*, sets of its
 * positions that the user cannot tell apart. The solver has proved that every way to delegate
 * loses, so a few ways are enough to find out how. */

#include "analysis/explain/counterexample.h"
#include "base/interner.h"

#define N_WAYS 3
#define FIRST_ROUND 32

/* A belief's vertices mirror those of its members. Its edges are labelled by their index there; a
 * request's edges by the way to delegate. */
typedef struct
{
  const TuttiBlameGame *game;
  const TuttiArena *single;
  const guint32 *single_ranks;
  TuttiArena arena;
  TuttiInterner *beliefs;
  TuttiIds vertices;
  TuttiIds members, next;
} BeliefGame;

typedef struct
{
  guint32 belief;
  guint32 request, way, environment;
} Turn;

/* How one member takes a turn. */
typedef struct
{
  guint32 member;
  TuttiEdge request, delegation, environment, outcome;
} Link;

static void
clear_belief_game (BeliefGame *search)
{
  tutti_arena_clear (&search->arena);
  tutti_interner_free (search->beliefs);
  tutti_ids_clear (&search->vertices);
  tutti_ids_clear (&search->members);
  tutti_ids_clear (&search->next);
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

static gboolean
can_serve (const BeliefGame *search, guint32 member, guint32 request)
{
  return search->single_ranks[tutti_arena_edge (search->single, member, request).to] == TUTTI_NONE;
}

/* Returns: the member's safe delegation number @way, or its last one */
static TuttiEdge
delegate (const BeliefGame *search, guint32 member, guint32 request, guint32 way)
{
  guint32 gate = tutti_arena_edge (search->single, member, request).to;
  TuttiEdge chosen = { 0 };
  guint32 n_safe = 0;

  for (guint32 i = 0; i < tutti_arena_n_edges (search->single, gate) && n_safe <= way; i++)
    if (search->single_ranks[tutti_arena_edge (search->single, gate, i).to] == TUTTI_NONE)
      {
        chosen = tutti_arena_edge (search->single, gate, i);
        n_safe++;
      }
  return chosen;
}

static guint32
build_delegation (BeliefGame *search, guint32 request, guint32 way)
{
  guint32 model = delegate (search, search->members.at[0], request, way).to;
  gsize mark = tutti_arena_mark (&search->arena);

  for (guint32 environment = 0; environment < tutti_arena_n_edges (search->single, model);
       environment++)
    {
      search->next.len = 0;
      for (gsize i = 0; i < search->members.len; i++)
        {
          guint32 delegation = delegate (search, search->members.at[i], request, way).to;
          guint32 outcomes = tutti_arena_edge (search->single, delegation, environment).to;

          for (guint32 j = 0; j < tutti_arena_n_edges (search->single, outcomes); j++)
            tutti_push (search->next, tutti_arena_edge (search->single, outcomes, j).to);
        }
      tutti_ids_make_set (&search->next);
      tutti_arena_link (&search->arena, meet (search, tutti_ids_span (&search->next)), environment,
                        TUTTI_RULE_ALWAYS);
    }
  return tutti_arena_end_gate (&search->arena, mark, TUTTI_RULE_ALWAYS);
}

static guint32
build_request (BeliefGame *search, guint32 request)
{
  gsize mark = tutti_arena_mark (&search->arena);

  for (gsize i = 0; i < search->members.len; i++)
    if (!can_serve (search, search->members.at[i], request))
      return TUTTI_FAILED;
  for (guint32 way = 0; way < N_WAYS; way++)
    tutti_arena_link (&search->arena, build_delegation (search, request, way), way,
                      TUTTI_RULE_ALWAYS);
  return tutti_arena_end_gate (&search->arena, mark, TUTTI_RULE_NEVER);
}

static gboolean
needs_way_onward (const BeliefGame *search, guint32 member)
{
  guint32 n_edges = tutti_arena_n_edges (search->single, member);

  return n_edges > 0
         && tutti_arena_edge (search->single, member, n_edges - 1).label == TUTTI_LABEL_ONWARD;
}

static void
expand (BeliefGame *search, guint32 belief)
{
  TuttiArena *arena = &search->arena;
  gsize mark = tutti_arena_mark (arena);
  gboolean must_go_on = FALSE;

  search->members.len = 0;
  tutti_ids_append (&search->members, tutti_interner_get (search->beliefs, belief));
  for (gsize i = 0; i < search->members.len; i++)
    must_go_on = must_go_on || needs_way_onward (search, search->members.at[i]);

  guint32 first = search->members.at[0];
  guint32 n_requests =
      tutti_arena_n_edges (search->single, first) - (needs_way_onward (search, first) ? 1 : 0);
  for (guint32 i = 0; i < n_requests; i++)
    tutti_arena_link (arena, build_request (search, i), i,
                      tutti_arena_edge (search->single, first, i).rule);

  if (must_go_on)
    {
      for (guint32 i = 0; i < n_requests; i++)
        tutti_arena_link (arena, arena->pending.at[mark + i].to, i, TUTTI_RULE_ALWAYS);
      tutti_arena_link (arena, tutti_arena_end_gate (arena, mark + n_requests, TUTTI_RULE_NEVER),
                        TUTTI_LABEL_ONWARD, TUTTI_RULE_ALWAYS);
    }
  tutti_arena_end_position (arena, mark, search->vertices.at[belief]);
}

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

/* Appends the turns that lead to a belief whose members have no request in common.
 * Returns: that belief */
static guint32
list_turns (const BeliefGame *search, const guint32 *ranks, GArray *turns)
{
  const TuttiArena *arena = &search->arena;

  for (guint32 vertex = search->vertices.at[0];;)
    {
      guint32 belief = arena->vertices.at[vertex].position;
      TuttiEdge request = tutti_arena_find_quickest (arena, vertex, ranks, TUTTI_RULES_ALL);

      if (request.label == TUTTI_LABEL_ONWARD)
        request = find_slowest (arena, request.to, ranks);
      if (request.to == TUTTI_FAILED)
        return belief;

      TuttiEdge way = find_slowest (arena, request.to, ranks);
      TuttiEdge environment = tutti_arena_find_quickest (arena, way.to, ranks, TUTTI_RULES_ALL);
      Turn turn = { belief, request.label, way.label, environment.label };
      g_array_append_val (turns, turn);
      vertex = environment.to;
    }
}

static Link
find_link (const BeliefGame *search, Turn turn, guint32 successor)
{
  TuttiSpan members = tutti_interner_get (search->beliefs, turn.belief);
  Link link = { 0 };

  for (guint i = 0; i < members.len && link.outcome.to != successor; i++)
    {
      link.member = members.ids[i];
      link.request = tutti_arena_edge (search->single, link.member, turn.request);
      link.delegation = delegate (search, link.member, turn.request, turn.way);
      link.environment = tutti_arena_edge (search->single, link.delegation.to, turn.environment);
      for (guint32 j = 0; j < tutti_arena_n_edges (search->single, link.environment.to)
                          && link.outcome.to != successor;
           j++)
        link.outcome = tutti_arena_edge (search->single, link.environment.to, j);
    }
  return link;
}

/* Finds a request that one member can serve, and the member in which it fails soonest. */
static TuttiEdge
find_conflict (const BeliefGame *search, guint32 belief, guint32 *able, guint32 *unable)
{
  TuttiSpan members = tutti_interner_get (search->beliefs, belief);
  TuttiEdge best = { TUTTI_NONE, TUTTI_NONE, TUTTI_RULE_ALWAYS };
  guint32 best_rank = TUTTI_NONE;

  for (guint i = 0; i < members.len; i++)
    for (guint32 request = 0; needs_way_onward (search, members.ids[i])
                              && request + 1 < tutti_arena_n_edges (search->single, members.ids[i]);
         request++)
      for (guint j = 0; j < members.len && can_serve (search, members.ids[i], request); j++)
        {
          TuttiEdge edge = tutti_arena_edge (search->single, members.ids[j], request);

          if (search->single_ranks[edge.to] < best_rank)
            {
              best = edge;
              best_rank = search->single_ranks[edge.to];
              *able = members.ids[i];
              *unable = members.ids[j];
            }
        }
  return best;
}

static TuttiCounterexample *
tell (const BeliefGame *search, const guint32 *ranks)
{
  g_autoptr (GArray) turns = g_array_new (FALSE, FALSE, sizeof (Turn));
  guint32 able = TUTTI_NONE;
  guint32 unable = TUTTI_NONE;
  TuttiEdge conflict = find_conflict (search, list_turns (search, ranks, turns), &able, &unable);
  g_autofree Link *links = g_new0 (Link, turns->len + 1);
  TuttiCounterexample *counterexample = tutti_counterexample_new (search->game);

  counterexample->hidden_outcome = TRUE;
  counterexample->blamed = counterexample->turned_by = TUTTI_RULE_OUTCOME;
  for (guint i = turns->len; i-- > 0;)
    {
      Link other = find_link (search, g_array_index (turns, Turn, i), able);

      links[i] = find_link (search, g_array_index (turns, Turn, i), unable);
      if (able != unable && other.member == links[i].member)
        {
          counterexample->turning_point = i;
          counterexample->instead = other.outcome.label;
        }
      able = other.member;
      unable = links[i].member;
    }

  for (guint i = 0; i < turns->len; i++)
    {
      tutti_counterexample_note_request (counterexample, search->game, links[i].member,
                                         links[i].request);
      tutti_counterexample_append (counterexample, search->game, links[i].request.label,
                                   links[i].delegation.label, links[i].environment.label,
                                   links[i].outcome.label);
    }
  if (counterexample->essential != TUTTI_NONE && !counterexample->got_there)
    counterexample->blamed = TUTTI_RULE_ESSENTIAL;
  tutti_counterexample_finish (counterexample, search->game, search->single_ranks, conflict);

  return counterexample;
}

TuttiCounterexample *
tutti_counterexample_find_in_beliefs (const TuttiBlameGame *game, const guint32 *ranks,
                                      TuttiBudget *budget)
{
  g_auto (BeliefGame)
      search = { game, tutti_blame_game_get_arena (game), ranks, .beliefs = tutti_interner_new () };
  guint32 start = tutti_blame_game_get_root (game);
  gsize n_done = 0;

  tutti_arena_init (&search.arena);
  guint32 root = meet (&search, (TuttiSpan){ &start, 1 });

  for (gsize round = FIRST_ROUND; n_done < search.vertices.len; round *= 2)
    {
      while (n_done < MIN (round, search.vertices.len))
        {
          expand (&search, (guint32) n_done++);
          if (!tutti_budget_spend (budget, 64 * search.members.len))
            return NULL;
        }

      g_autofree guint32 *belief_ranks = tutti_arena_rank (&search.arena, TUTTI_RULES_ALL, budget);
      if (belief_ranks == NULL)
        return NULL;
      if (belief_ranks[root] != TUTTI_NONE)
        return tell (&search, belief_ranks);
    }
  return NULL;
}
