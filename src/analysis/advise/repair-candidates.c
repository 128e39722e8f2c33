#include "analysis/advise/repair-candidates.h"

#include "analysis/explain/blame-game.h"
#include "analysis/lookup.h"
#include "model/check/limits.h"
#include "reduce/reduce.h"
#include "synthesis/solve.h"

#define FIRST_ROUND 8

/* A game that lasts longer than this is put to the solver, which decides faster. */
#define POSITIONS_BEFORE_SOLVER 2048

typedef struct
{
  TuttiRepairCandidates *candidates;
  TuttiCatalog *catalog;
  const TuttiSystem *system;
} Collector;

void
tutti_repair_candidates_clear (TuttiRepairCandidates *candidates)
{
  tutti_ids_clear (&candidates->openings);
  tutti_ids_clear (&candidates->short_of);
  tutti_ids_clear (&candidates->followers);
}

static guint32
add_opening (Collector *collector, TuttiRepairKind kind, guint behavior, guint from, guint request,
             guint to)
{
  const TuttiProblem *problem = tutti_catalog_get_problem (collector->catalog);
  guint action = request != TUTTI_NONE ? tutti_problem_get_action (problem, request) : TUTTI_NONE;
  guint32 id =
      tutti_catalog_add (collector->catalog, tutti_tweak_make (kind, behavior, from, action, to));

  tutti_push (collector->candidates->openings, id);
  return id;
}

static TuttiMember
find_member (const TuttiProblem *problem, guint behavior, guint state, TuttiPathStep step)
{
  return tutti_problem_find_member (problem, behavior, state,
                                    tutti_problem_get_action (problem, step.request), 0,
                                    step.environment);
}

static gboolean
is_first_of_its_kind (const Collector *collector, guint behavior)
{
  return tutti_catalog_has_vetoes (collector->catalog)
         || tutti_device_table_get_kind (tutti_system_get_table (collector->system), behavior)
                == behavior;
}

/* Another copy changes nothing as long as one of the present ones is still in its initial state. */
static void
open_kind (Collector *collector, guint kind, guint state_id, TuttiPathStep step, gboolean fails)
{
  const TuttiProblem *problem = tutti_system_get_problem (collector->system);
  const TuttiMachine *machine = tutti_behavior (problem, kind);
  gboolean has_fresh_copy = FALSE;

  /* The initial state comes last. */
  for (guint i = 1; i <= machine->states->len; i++)
    {
      guint state = i == machine->states->len ? machine->initial : i - (i <= machine->initial);

      guint32 local =
          tutti_device_table_find_local (tutti_system_get_table (collector->system),
                                         tutti_problem_get_first_device (problem, kind), state);

      if (tutti_system_count (collector->system, state_id, local) == 0)
        continue;
      has_fresh_copy |= state == machine->initial;
      if (find_member (problem, kind, state, step).n_moves == 0)
        add_opening (collector, TUTTI_REPAIR_ADD_TRANSITION, kind, state, step.request, TUTTI_NONE);
    }
  if (has_fresh_copy || machine->copies >= TUTTI_MAX_COPIES)
    return;

  guint32 copy =
      add_opening (collector, TUTTI_REPAIR_ADD_COPY, kind, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE);
  if (fails && find_member (problem, kind, machine->initial, step).n_moves > 0)
    tutti_push (collector->candidates->short_of, copy);
}

/* Collects what would give the controller another way to serve @step. */
static void
open_request (Collector *collector, guint state_id, TuttiPathStep step, gboolean fails)
{
  const TuttiProblem *problem = tutti_system_get_problem (collector->system);

  if (fails && collector->candidates->failed_action == TUTTI_NONE)
    collector->candidates->failed_action = tutti_problem_get_action (problem, step.request);
  for (guint behavior = 0; behavior < tutti_problem_get_model (problem)->behaviors->len; behavior++)
    if (is_first_of_its_kind (collector, behavior))
      open_kind (collector, behavior, state_id, step, fails);
}

static void
finish (Collector *collector)
{
  const TuttiModel *model = tutti_problem_get_model (tutti_system_get_problem (collector->system));

  for (guint behavior = 0; behavior < model->behaviors->len; behavior++)
    if (!is_first_of_its_kind (collector, behavior))
      tutti_push (collector->candidates->followers, behavior);
  tutti_ids_make_set (&collector->candidates->openings);
  tutti_ids_make_set (&collector->candidates->short_of);
}

/* Walks the user's winning strategy: one request at each position, and one outcome for each answer
 * of the controller. A repair that adds no answer and removes no such outcome loses to it too. */
static void
open_strategy (Collector *collector, const TuttiBlameGame *game, const guint32 *ranks,
               TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_blame_game_get_arena (game);
  g_auto (TuttiSteps) steps = { 0 };
  g_autofree guint8 *seen = g_new0 (guint8, arena->vertices.len);
  g_auto (TuttiIds) stack = { 0 };

  tutti_push (stack, tutti_blame_game_get_root (game));
  while (stack.len > 0 && tutti_budget_spend (budget, 64))
    {
      guint32 vertex = stack.at[--stack.len];
      TuttiPosition position = tutti_blame_game_get_position (game, vertex);
      TuttiEdge request = tutti_arena_find_quickest (arena, vertex, ranks, TUTTI_RULES_ALL);
      guint32 n_answers = tutti_arena_n_edges (arena, request.to);

      if (tutti_blame_game_get_kind (game, request.to) != TUTTI_VERTEX_CHOICE)
        continue;
      if (request.label != TUTTI_LABEL_STOP)
        open_request (collector, position.state_id,
                      (TuttiPathStep){ request.label, position.environment }, n_answers == 0);
      if (n_answers > 0)
        tutti_blame_game_list_steps (game, position, request.label, &steps);
      for (guint32 i = 0; i < n_answers; i++)
        {
          TuttiEdge delegation = tutti_arena_edge (arena, request.to, i);
          const TuttiStep *step = &steps.list.at[delegation.label];
          guint32 outcomes =
              tutti_arena_find_quickest (arena, delegation.to, ranks, TUTTI_RULES_ALL).to;
          TuttiEdge outcome = tutti_arena_find_quickest (arena, outcomes, ranks, TUTTI_RULES_ALL);
          TuttiDeviceMove move = tutti_step_get_move (
              step, tutti_system_get_problem (collector->system), outcome.label, 0);

          if (step->n_outcomes > 1)
            add_opening (collector, TUTTI_REPAIR_REMOVE_OUTCOME, step->team[0].behavior, move.from,
                         request.label, move.to);
          if (!seen[outcome.to])
            tutti_push (stack, outcome.to);
          seen[outcome.to] = TRUE;
        }
    }
}

gboolean
tutti_repair_candidates_refute (TuttiRepairCandidates *candidates, TuttiCatalog *catalog,
                                const TuttiProblem *problem, gboolean insist, TuttiBudget *budget,
                                gboolean *exact)
{
  g_autoptr (TuttiDeviceTable) devices = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiSystem) system = tutti_system_new (devices, NULL);
  g_autoptr (TuttiBlameGame) game = tutti_blame_game_new (system, NULL, NULL);

  for (gsize round = FIRST_ROUND; tutti_blame_game_explore (game, round, budget); round *= 4)
    {
      g_autofree guint32 *ranks =
          tutti_arena_rank (tutti_blame_game_get_arena (game), TUTTI_RULES_ALL, budget);

      if (ranks == NULL)
        return FALSE;

      *exact = ranks[tutti_blame_game_get_root (game)] == TUTTI_NONE;
      if (!*exact)
        {
          Collector collector = { candidates, catalog, system };

          open_strategy (&collector, game, ranks, budget);
          finish (&collector);
          return tutti_budget_spend (budget, 1);
        }
      if (tutti_blame_game_is_complete (game))
        return TRUE;
      if (round == POSITIONS_BEFORE_SOLVER && !tutti_decide_exact (problem, budget, exact, NULL))
        return FALSE;
      if (round == POSITIONS_BEFORE_SOLVER && (*exact || !insist))
        return TRUE;
    }
  return FALSE;
}

void
tutti_repair_candidates_follow (TuttiRepairCandidates *candidates, TuttiCatalog *catalog,
                                const TuttiExplanation *explanation)
{
  const TuttiTrace *scenario = explanation->scenario;
  const TuttiProblem *problem = scenario->problem;
  g_autoptr (TuttiDeviceTable) devices = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiSystem) system = tutti_system_new (devices, NULL);
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (scenario, 0);
  Collector collector = { candidates, catalog, system };

  for (guint i = 0; i < scenario->steps->len; i++)
    {
      const TuttiTraceStep *event = tutti_trace_step (scenario, i);

      if (event->request == TUTTI_NONE)
        {
          tutti_situation_advance (situation, problem, event);
          continue;
        }

      guint behavior = tutti_problem_get_device_behavior (problem, event->team[0].device);
      TuttiPathStep step = { event->request, situation->environment };

      open_request (&collector, tutti_system_find_state (system, situation), step, FALSE);
      if (find_member (problem, behavior, event->team[0].from, step).n_moves > 1)
        add_opening (&collector, TUTTI_REPAIR_REMOVE_OUTCOME, behavior, event->team[0].from,
                     event->request, event->team[0].to);
      tutti_situation_advance (situation, problem, event);
    }

  TuttiSpan requests = explanation->failure == TUTTI_FAILURE_REQUEST
                           ? (TuttiSpan){ &explanation->failed_request, 1 }
                           : tutti_problem_get_requests (problem, situation->target);
  for (guint i = 0; i < requests.len; i++)
    if (tutti_problem_is_enabled (problem, requests.ids[i], situation->environment))
      open_request (&collector, tutti_system_find_state (system, situation),
                    (TuttiPathStep){ requests.ids[i], situation->environment }, TRUE);
  finish (&collector);
}

gboolean
tutti_problem_gives_leads (const TuttiProblem *problem)
{
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_problem_get_owners (problem, action) != TUTTI_OWNER_USER
        || tutti_problem_is_joint (problem, action))
      return FALSE;
  return tutti_problem_get_n_replies (problem) == 0
         && !tutti_problem_get_model (problem)->must_finish;
}
