#include "analysis/compare/simulation.h"

#include "analysis/lookup.h"
#include "base/interner.h"
#include "game/arena.h"

#define FIRST_ROUND 256

/* A position is a left and a right node. Its edges are labelled by the left node's requests. */
typedef struct
{
  const TuttiPairing *pairing;
  TuttiArena arena;
  TuttiInterner *pairs;
  TuttiIds vertices;
  TuttiIds answers;
} Simulation;

static void
simulation_clear (Simulation *simulation)
{
  tutti_arena_clear (&simulation->arena);
  tutti_interner_free (simulation->pairs);
  tutti_ids_clear (&simulation->vertices);
  tutti_ids_clear (&simulation->answers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Simulation, simulation_clear)

static guint32
meet (Simulation *simulation, TuttiPairedState left, TuttiPairedState right)
{
  const guint32 words[] = { left.state, left.environment, right.state, right.environment };
  guint32 pair = tutti_interner_add (simulation->pairs, words, G_N_ELEMENTS (words));

  if (pair == simulation->vertices.len)
    tutti_push (simulation->vertices, tutti_arena_add_position (&simulation->arena, pair));
  return simulation->vertices.at[pair];
}

/* An answer fails if, for some outcome on the left, every matching one on the right does. */
static guint32
build_answer (Simulation *simulation, TuttiPairedState left, TuttiMove move, TuttiPairedState right,
              TuttiMove answer)
{
  const TuttiPairing *pairing = simulation->pairing;
  TuttiArena *arena = &simulation->arena;
  TuttiSpan lefts =
      tutti_environments_after (pairing->left->problem, move.request, left.environment);
  TuttiSpan rights =
      tutti_environments_after (pairing->right->problem, answer.request, right.environment);
  gsize mark = tutti_arena_mark (arena);

  for (guint i = 0; i < lefts.len; i++)
    {
      TuttiSpan matches = tutti_pairing_match_environment (pairing, lefts.ids[i], rights);
      gsize match_mark = tutti_arena_mark (arena);

      for (guint j = 0; j < matches.len; j++)
        tutti_arena_link (arena,
                          meet (simulation, (TuttiPairedState){ move.to, lefts.ids[i] },
                                (TuttiPairedState){ answer.to, matches.ids[j] }),
                          0, TUTTI_RULE_ALWAYS);
      tutti_arena_link (arena, tutti_arena_end_gate_if_needed (arena, match_mark, TUTTI_RULE_NEVER),
                        0, TUTTI_RULE_ALWAYS);
    }
  return tutti_arena_end_gate_if_needed (arena, mark, TUTTI_RULE_ALWAYS);
}

/* Returns: about how many steps it took */
static gsize
expand (Simulation *simulation, guint32 pair)
{
  const TuttiPairing *pairing = simulation->pairing;
  TuttiArena *arena = &simulation->arena;
  TuttiSpan words = tutti_interner_get (simulation->pairs, pair);
  TuttiPairedState left = { words.ids[0], words.ids[1] };
  TuttiPairedState right = { words.ids[2], words.ids[3] };
  TuttiMoves moves =
      tutti_approximation_get_moves (pairing->left->approximation, left.state, left.environment);
  TuttiMoves answers =
      tutti_approximation_get_moves (pairing->right->approximation, right.state, right.environment);
  gsize mark = tutti_arena_mark (arena);

  for (guint i = 0; i < moves.len; i++)
    {
      gsize answer_mark = tutti_arena_mark (arena);

      tutti_pairing_list_answers (pairing, moves.moves[i].request, right, &simulation->answers);
      for (gsize j = 0; j < simulation->answers.len; j++)
        tutti_arena_link (arena,
                          build_answer (simulation, left, moves.moves[i], right,
                                        answers.moves[simulation->answers.at[j]]),
                          0, TUTTI_RULE_ALWAYS);
      tutti_arena_link (arena,
                        tutti_arena_end_gate_if_needed (arena, answer_mark, TUTTI_RULE_NEVER),
                        moves.moves[i].request, TUTTI_RULE_ALWAYS);
    }
  if (tutti_approximation_is_final (pairing->left->approximation, left.state)
      && !tutti_approximation_is_final (pairing->right->approximation, right.state))
    tutti_arena_link (arena, TUTTI_FAILED, TUTTI_NONE, TUTTI_RULE_ALWAYS);
  tutti_arena_end_position (arena, mark, simulation->vertices.at[pair]);
  return (gsize) (moves.len + 1) * (answers.len + 8);
}

static TuttiEdge
quickest (const Simulation *simulation, const guint32 *ranks, guint32 vertex)
{
  return tutti_arena_find_quickest (&simulation->arena, vertex, ranks, TUTTI_RULES_ALL);
}

/* Appends the positions that the right side can choose among below a failing @vertex. */
static void
list_choices (const Simulation *simulation, const guint32 *ranks, guint32 vertex, TuttiIds *choices)
{
  const TuttiArena *arena = &simulation->arena;

  if (arena->vertices.at[vertex].position != TUTTI_NONE)
    tutti_push (*choices, vertex);
  else if (arena->vertices.at[vertex].any_rule == TUTTI_RULE_ALWAYS)
    list_choices (simulation, ranks, quickest (simulation, ranks, vertex).to, choices);
  else
    for (guint32 i = 0; i < tutti_arena_n_edges (arena, vertex); i++)
      list_choices (simulation, ranks, tutti_arena_edge (arena, vertex, i).to, choices);
}

/* Follows the left side's winning play until it needs different requests for different answers. */
static void
find_fork (const Simulation *simulation, const guint32 *ranks, GArray *steps, GArray *options)
{
  g_auto (TuttiIds) positions = { 0 };
  g_auto (TuttiIds) next = { 0 };
  g_auto (TuttiIds) requests = { 0 };

  tutti_push (positions, simulation->vertices.at[0]);
  for (;;)
    {
      requests.len = next.len = 0;
      for (gsize i = 0; i < positions.len; i++)
        {
          TuttiEdge edge = quickest (simulation, ranks, positions.at[i]);

          tutti_push (requests, edge.label);
          list_choices (simulation, ranks, edge.to, &next);
        }
      tutti_ids_make_set (&requests);
      tutti_ids_make_set (&next);
      if (requests.len > 1 || next.len == 0)
        break;

      guint32 pair = simulation->arena.vertices.at[positions.at[0]].position;
      TuttiPathStep step = { requests.at[0], tutti_interner_get (simulation->pairs, pair).ids[1] };
      g_array_append_val (steps, step);
      positions.len = 0;
      tutti_ids_append (&positions, tutti_ids_span (&next));
    }
  g_array_append_vals (options, requests.at, (guint) requests.len);
}

gboolean
tutti_decide_simulation (const TuttiPairing *pairing, TuttiBudget *budget, gboolean *follows,
                         GArray *steps, GArray *options)
{
  g_auto (Simulation) simulation = { .pairing = pairing, .pairs = tutti_interner_new () };
  gsize n_done = 0;

  tutti_arena_init (&simulation.arena);
  guint32 root = meet (&simulation, tutti_paired_state_initial (pairing->left),
                       tutti_paired_state_initial (pairing->right));

  for (gsize round = FIRST_ROUND;; round *= 4)
    {
      while (n_done < MIN (round, simulation.vertices.len))
        if (!tutti_budget_spend (budget, expand (&simulation, (guint32) n_done++)))
          return FALSE;

      g_autofree guint32 *ranks = tutti_arena_rank (&simulation.arena, TUTTI_RULES_ALL, budget);
      if (ranks == NULL)
        return FALSE;

      *follows = ranks[root] == TUTTI_NONE;
      if (!*follows && steps != NULL && options != NULL)
        find_fork (&simulation, ranks, steps, options);
      if (!*follows || n_done == simulation.vertices.len)
        return TRUE;
    }
}
