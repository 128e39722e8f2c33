#include "analysis/compare/simulation.h"

#include "analysis/compare/by-parts.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "game/arena.h"

#define FIRST_ROUND 256

/* Where the left side is not listed, each search ends after so many steps. */
#define STEPS_NEAR_START 10000000
#define STEPS_FOR_A_PART 30000000

/* A position is a left and a right node. Its edges are labelled by the left node's requests. */
typedef struct
{
  const TuttiPairing *pairing;
  TuttiArena arena;
  TuttiInterner *pairs;
  TuttiIds vertices;
  TuttiApproximationOffers offers, answers;
} Simulation;

static void
simulation_clear (Simulation *simulation)
{
  tutti_arena_clear (&simulation->arena);
  tutti_interner_free (simulation->pairs);
  tutti_ids_clear (&simulation->vertices);
  tutti_approximation_offers_clear (&simulation->offers);
  tutti_approximation_offers_clear (&simulation->answers);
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

/* Links a gate for each environment state on the left, which fails if every matching one does. */
static void
link_outcomes (Simulation *simulation, guint left_state, TuttiSpan lefts, guint right_state,
               TuttiSpan rights)
{
  TuttiArena *arena = &simulation->arena;

  for (guint i = 0; i < lefts.len; i++)
    {
      TuttiSpan matches =
          tutti_pairing_match_environment (simulation->pairing, lefts.ids[i], rights);
      gsize mark = tutti_arena_mark (arena);

      for (guint j = 0; j < matches.len; j++)
        tutti_arena_link (arena,
                          meet (simulation, (TuttiPairedState){ left_state, lefts.ids[i] },
                                (TuttiPairedState){ right_state, matches.ids[j] }),
                          0, TUTTI_RULE_ALWAYS);
      tutti_arena_link (arena, tutti_arena_end_gate_if_needed (arena, mark, TUTTI_RULE_NEVER), 0,
                        TUTTI_RULE_ALWAYS);
    }
}

/* Whether each branch of @offer has its like in @answer. */
static gboolean
covers (const TuttiPairing *pairing, TuttiMoves answer, TuttiMoves offer)
{
  gboolean found = TRUE;

  for (guint i = 0; i < offer.len && found; i++)
    {
      found = FALSE;
      for (guint j = 0; j < answer.len && !found; j++)
        found = tutti_pairing_is_alike (pairing, offer.moves[i].request, answer.moves[j].request);
    }
  return found;
}

/* The device picks the branch, so an answer fails if any two like branches do. */
static guint32
build_answer (Simulation *simulation, TuttiPairedState left, TuttiMoves offer,
              TuttiPairedState right, TuttiMoves answer)
{
  const TuttiPairing *pairing = simulation->pairing;
  gsize mark = tutti_arena_mark (&simulation->arena);

  for (const TuttiMove *move = offer.moves; move < offer.moves + offer.len; move++)
    for (const TuttiMove *like = answer.moves; like < answer.moves + answer.len; like++)
      if (tutti_pairing_is_alike (pairing, move->request, like->request))
        link_outcomes (
            simulation, move->to,
            tutti_environments_after (pairing->left->problem, move->request, left.environment),
            like->to,
            tutti_environments_after (pairing->right->problem, like->request, right.environment));
  return tutti_arena_end_gate_if_needed (&simulation->arena, mark, TUTTI_RULE_ALWAYS);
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
  TuttiApproximationOffers *offers = &simulation->offers;
  TuttiApproximationOffers *answers = &simulation->answers;
  gsize mark = tutti_arena_mark (arena);

  tutti_approximation_list_offers (pairing->left->approximation, left.state, left.environment,
                                   offers);
  tutti_approximation_list_offers (pairing->right->approximation, right.state, right.environment,
                                   answers);
  for (gsize i = 0; i < offers->list.len; i++)
    {
      TuttiMoves offer = offers->list.at[i].branches;
      gsize answer_mark = tutti_arena_mark (arena);

      if (!tutti_pairing_plays (pairing, offer.moves[0].request))
        continue;
      for (gsize j = 0; j < answers->list.len; j++)
        if (covers (pairing, answers->list.at[j].branches, offer))
          tutti_arena_link (
              arena, build_answer (simulation, left, offer, right, answers->list.at[j].branches), 0,
              TUTTI_RULE_ALWAYS);
      tutti_arena_link (arena,
                        tutti_arena_end_gate_if_needed (arena, answer_mark, TUTTI_RULE_NEVER),
                        offer.moves[0].request, TUTTI_RULE_ALWAYS);
    }
  if (tutti_approximation_may_stop (pairing->left->approximation, left.state, left.environment)
      && !tutti_approximation_may_stop (pairing->right->approximation, right.state,
                                        right.environment))
    tutti_arena_link (arena, TUTTI_FAILED, TUTTI_NONE, TUTTI_RULE_ALWAYS);
  tutti_arena_end_position (arena, mark, simulation->vertices.at[pair]);
  return (offers->list.len + 1) * (answers->list.len + 8);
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
find_fork (const Simulation *simulation, const guint32 *ranks, guint32 root, GArray *steps,
           GArray *options)
{
  g_auto (TuttiIds) positions = { 0 };
  g_auto (TuttiIds) next = { 0 };
  g_auto (TuttiIds) requests = { 0 };

  list_choices (simulation, ranks, root, &positions);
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
      if (requests.len > 1 || next.len == 0 || positions.len == 0)
        break;

      guint32 pair = simulation->arena.vertices.at[positions.at[0]].position;
      TuttiPathStep step = { requests.at[0], tutti_interner_get (simulation->pairs, pair).ids[1] };
      g_array_append_val (steps, step);
      positions.len = 0;
      tutti_ids_append (&positions, tutti_ids_span (&next));
    }
  g_array_append_vals (options, requests.at, (guint) requests.len);
}

static gboolean
play (const TuttiPairing *pairing, TuttiBudget *budget, gboolean *follows, GArray *steps,
      GArray *options)
{
  g_auto (Simulation) simulation = { .pairing = pairing, .pairs = tutti_interner_new () };
  gsize n_done = 0;

  tutti_arena_init (&simulation.arena);
  gsize mark = tutti_arena_mark (&simulation.arena);
  link_outcomes (&simulation, 0, tutti_problem_get_first_environments (pairing->left->problem), 0,
                 tutti_problem_get_first_environments (pairing->right->problem));
  guint32 root = tutti_arena_end_gate_if_needed (&simulation.arena, mark, TUTTI_RULE_ALWAYS);

  for (gsize round = tutti_approximation_is_listed (pairing->left->approximation) ? FIRST_ROUND : 1;
       ; round *= 4)
    {
      while (n_done < MIN (round, simulation.vertices.len))
        if (!tutti_budget_spend (budget, expand (&simulation, (guint32) n_done++)))
          return FALSE;

      g_autofree guint32 *ranks = tutti_arena_rank (&simulation.arena, TUTTI_RULES_ALL, budget);
      if (ranks == NULL)
        return FALSE;

      *follows = ranks[root] == TUTTI_NONE;
      if (!*follows && steps != NULL && options != NULL)
        find_fork (&simulation, ranks, root, steps, options);
      if (!*follows || n_done == simulation.vertices.len)
        return TRUE;
    }
}

/* A win with some of its requests is a win for the left side, but a loss proves nothing. */
static gboolean
play_in_parts (TuttiPairing *pairing, TuttiBudget *budget, gboolean *follows, GArray *steps,
               GArray *options)
{
  g_autoptr (TuttiBudget) near = tutti_budget_new_quota (budget, STEPS_NEAR_START);
  g_auto (TuttiIds) doubtful = { 0 };

  *follows = tutti_follows_by_parts (pairing, &doubtful, budget);
  if (*follows || play (pairing, near, follows, steps, options))
    return TRUE;
  for (gsize i = 0; i < doubtful.len; i++)
    {
      g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, STEPS_FOR_A_PART);

      pairing->part = doubtful.at[i];
      if (play (pairing, quota, follows, steps, options) && !*follows)
        return TRUE;
    }
  pairing->part = TUTTI_NONE;
  return FALSE;
}

gboolean
tutti_decide_simulation (TuttiPairing *pairing, TuttiBudget *budget, gboolean *follows,
                         GArray *steps, GArray *options)
{
  return tutti_approximation_is_listed (pairing->left->approximation)
             ? play (pairing, budget, follows, steps, options)
             : play_in_parts (pairing, budget, follows, steps, options);
}
