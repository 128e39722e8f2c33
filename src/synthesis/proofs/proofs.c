#include "synthesis/proofs/proofs.h"

#include "game/target-graph.h"
#include "synthesis/proofs/prover.h"
#include "synthesis/report/report.h"
#include "synthesis/search/exact-game.h"
#include "synthesis/search/restrict.h"
#include "synthesis/search/sound-part.h"

typedef struct
{
  gsize steps; /* for the game, for the positions and for the prover, each */
  gsize moves; /* of the bounded search */
} Grace;

/* A person who pressed Stop is waiting, and gets less. */
static const Grace after_stop = { 500000, 8000 };
static const Grace after_limit = { 8000000, 50000 };

/* The bounded search takes about so many steps for each move that it may explore. */
#define STEPS_PER_MOVE 64

/* A part with more moves takes too long to report when the person has asked to stop. */
#define MOST_MOVES 250000

struct _TuttiProofs
{
  const TuttiGraph *target;
  const TuttiGroups *groups;
  TuttiAnswer exact;
  TuttiProver *prover;  /* nullable: it needs all positions */
  TuttiGraph *explored; /* nullable: the largest part that a bounded search has found */
  gsize n_explored;     /* the moves that the last one was allowed */
};

TuttiProofs *
tutti_proofs_new (const TuttiGraph *target, const TuttiGroups *groups)
{
  TuttiProofs *proofs = g_new (TuttiProofs, 1);

  *proofs = (TuttiProofs){ target, groups, TUTTI_ANSWER_UNDECIDED };
  return proofs;
}

void
tutti_proofs_free (TuttiProofs *proofs)
{
  g_clear_pointer (&proofs->prover, tutti_prover_free);
  g_clear_pointer (&proofs->explored, tutti_graph_free);
  g_free (proofs);
}

static void
play_exact_game (TuttiProofs *proofs, gsize steps, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, steps);

  if (proofs->exact == TUTTI_ANSWER_UNDECIDED)
    proofs->exact = tutti_groups_realize (proofs->target, proofs->groups, quota);
}

static void
start_prover (TuttiProofs *proofs, gsize steps, TuttiBudget *budget)
{
  const TuttiGroups *groups = proofs->groups;
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, steps);
  if (proofs->prover != NULL || !tutti_budget_spend (quota, proofs->target->moves.len))
    return;

  g_autoptr (TuttiGraph) base = tutti_graph_copy (proofs->target);
  if (!tutti_graph_remove_orphans (base, groups->problem, quota))
    return;

  g_autoptr (TuttiGraph) positions =
      tutti_find_viable_positions (base, groups, &groups->everything, TUTTI_EFFORT_FULL, quota);
  if (positions != NULL)
    proofs->prover = tutti_prover_new (groups, proofs->target, positions);
}

static void
explore_a_part (TuttiProofs *proofs, const TuttiGraph *bound, gsize max_moves, TuttiBudget *budget)
{
  if (max_moves <= proofs->n_explored)
    return;

  g_autoptr (TuttiGraph) part = tutti_find_sound_part (bound, proofs->groups, max_moves, budget);
  if (tutti_budget_spend (budget, 1))
    proofs->n_explored = max_moves;
  if (part == NULL || (proofs->explored != NULL && part->moves.len < proofs->explored->moves.len))
    return;
  g_clear_pointer (&proofs->explored, tutti_graph_free);
  proofs->explored = g_steal_pointer (&part);
}

void
tutti_proofs_take_turn (TuttiProofs *proofs, const TuttiGraph *bound, gsize steps,
                        TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) turn = tutti_budget_new_quota (budget, steps);

  play_exact_game (proofs, steps / 2, turn);
  if (proofs->exact == TUTTI_ANSWER_YES)
    return;

  start_prover (proofs, steps / 2, turn);
  if (proofs->prover == NULL)
    explore_a_part (proofs, bound, MIN (steps / 2 / STEPS_PER_MOVE, MOST_MOVES), turn);
  while (proofs->prover != NULL && tutti_prover_play_round (proofs->prover, turn))
    continue;
}

static gboolean
has_settled (const TuttiProofs *proofs)
{
  return proofs->prover != NULL && tutti_prover_has_settled (proofs->prover);
}

void
tutti_proofs_finish (TuttiProofs *proofs, const TuttiGraph *bound, TuttiLimit limit)
{
  Grace grace = limit == TUTTI_LIMIT_STOPPED ? after_stop : after_limit;
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  g_autoptr (TuttiBudget) rounds = tutti_budget_new_quota (NULL, grace.steps);

  play_exact_game (proofs, grace.steps / 4, unlimited);
  if (proofs->exact == TUTTI_ANSWER_YES)
    return;

  start_prover (proofs, grace.steps / 2, unlimited);
  while (proofs->prover != NULL && !has_settled (proofs)
         && tutti_prover_play_round (proofs->prover, rounds))
    continue;
  if (!has_settled (proofs))
    explore_a_part (proofs, bound, grace.moves, unlimited);
}

TuttiSolution *
tutti_proofs_report (const TuttiProofs *proofs, const TuttiGraph *bound, TuttiLimit limit)
{
  const TuttiProblem *problem = proofs->groups->problem;
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  if (proofs->exact == TUTTI_ANSWER_YES)
    return tutti_report_optimal (problem, proofs->target, tutti_graph_copy (proofs->target),
                                 unlimited);

  TuttiKnowledge known = { proofs->target, bound, .inexact = proofs->exact == TUTTI_ANSWER_NO };
  g_autoptr (TuttiGraph) narrower = NULL;
  g_autoptr (GPtrArray) lost_paths = NULL;
  TuttiGraph *part = NULL;

  tutti_sound_part_absorb (&part, proofs->explored);
  if (proofs->prover != NULL)
    {
      tutti_sound_part_absorb (&part, tutti_prover_get_part (proofs->prover));
      narrower = tutti_prover_dup_bound (proofs->prover);
      lost_paths = tutti_prover_list_lost_paths (proofs->prover);
      known.bound = narrower;
      known.lost_paths = lost_paths;
    }
  return tutti_report_sound_part (problem, known,
                                  part != NULL ? part : tutti_bare_root_new (problem), limit);
}
