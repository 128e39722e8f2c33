#include "analysis/advise/repair-candidates.h"

#include "analysis/explain/blame-game.h"
#include "analysis/lookup.h"
#include "model/check/limits.h"
#include "synthesis/solve.h"

#define FIRST_ROUND 8

/* A game that lasts longer than this is put to the solver, which decides faster. */
#define POSITIONS_BEFORE_SOLVER 2048

typedef struct
{
  TuttiLeads *leads;
  TuttiCatalog *catalog;
  const TuttiCrowd *crowd;
  TuttiIds seats;
} Collector;

void
tutti_leads_clear (TuttiLeads *leads)
{
  tutti_ids_clear (&leads->openings);
  tutti_ids_clear (&leads->short_of);
  tutti_ids_clear (&leads->followers);
}

static guint32
add_opening (Collector *collector, TuttiRepairKind kind, guint behavior, guint from, guint request,
             guint to)
{
  guint32 id =
      tutti_catalog_add (collector->catalog, (TuttiTweak){ kind, behavior, from, request, to });

  tutti_push (collector->leads->openings, id);
  return id;
}

static TuttiSpan
outcomes_of (const TuttiProblem *problem, guint behavior, guint state, TuttiStep step)
{
  return tutti_problem_get_behavior_outcomes (
      problem, behavior, state, tutti_problem_get_action (problem, step.request), step.environment);
}

/* Another copy changes nothing as long as one of the present ones is still in its initial state. */
static void
open_kind (Collector *collector, guint kind, guint tally, TuttiStep step, gboolean fails)
{
  const TuttiProblem *problem = tutti_crowd_get_problem (collector->crowd);
  const TuttiMachine *machine = tutti_behavior (problem, kind);
  gboolean has_fresh_copy = FALSE;

  collector->seats.len = 0;
  tutti_crowd_list_seats (collector->crowd, tally, kind, &collector->seats);
  for (gsize i = 0; i < collector->seats.len; i++)
    {
      guint state = tutti_crowd_get_seat_state (collector->crowd, collector->seats.at[i]);

      has_fresh_copy |= state == machine->initial;
      if (outcomes_of (problem, kind, state, step).len == 0)
        add_opening (collector, TUTTI_REPAIR_ADD_TRANSITION, kind, state, step.request, TUTTI_NONE);
    }
  if (has_fresh_copy || machine->copies >= TUTTI_MAX_COPIES)
    return;

  guint32 copy =
      add_opening (collector, TUTTI_REPAIR_ADD_COPY, kind, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE);
  if (fails && outcomes_of (problem, kind, machine->initial, step).len > 0)
    tutti_push (collector->leads->short_of, copy);
}

/* Collects what would give the controller another way to serve @step. */
static void
open_request (Collector *collector, guint tally, TuttiStep step, gboolean fails)
{
  const TuttiProblem *problem = tutti_crowd_get_problem (collector->crowd);

  if (fails && collector->leads->failed_action == TUTTI_NONE)
    collector->leads->failed_action = tutti_problem_get_action (problem, step.request);
  for (guint behavior = 0; behavior < tutti_problem_get_model (problem)->behaviors->len; behavior++)
    if (tutti_crowd_get_kind (collector->crowd, behavior) == behavior)
      open_kind (collector, behavior, tally, step, fails);
}

static void
finish (Collector *collector)
{
  const TuttiModel *model = tutti_problem_get_model (tutti_crowd_get_problem (collector->crowd));

  for (guint behavior = 0; behavior < model->behaviors->len; behavior++)
    if (tutti_crowd_get_kind (collector->crowd, behavior) != behavior)
      tutti_push (collector->leads->followers, behavior);
  tutti_ids_make_set (&collector->leads->openings);
  tutti_ids_make_set (&collector->leads->short_of);
  tutti_ids_clear (&collector->seats);
}

/* Walks the user's winning strategy: one request at each position, and one outcome for each answer
 * of the controller. A repair that adds no answer and removes no such outcome loses to it too. */
static void
open_strategy (Collector *collector, const TuttiContest *contest, const guint32 *ranks,
               TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_contest_get_arena (contest);
  const TuttiCrowd *crowd = collector->crowd;
  g_autofree guint8 *seen = g_new0 (guint8, arena->vertices.len);
  g_auto (TuttiIds) stack = { 0 };

  tutti_push (stack, tutti_contest_get_root (contest));
  while (stack.len > 0 && tutti_budget_spend (budget, 64))
    {
      guint32 vertex = stack.at[--stack.len];
      TuttiPosition position = tutti_contest_get_position (contest, vertex);
      TuttiEdge request = tutti_arena_find_quickest (arena, vertex, ranks, TUTTI_RULES_ALL);
      guint32 n_answers = tutti_arena_n_edges (arena, request.to);

      if (request.label != TUTTI_LABEL_STOP)
        open_request (collector, position.tally, (TuttiStep){ request.label, position.environment },
                      n_answers == 0);
      for (guint32 i = 0; i < n_answers; i++)
        {
          TuttiEdge seat = tutti_arena_edge (arena, request.to, i);
          guint32 outcomes = tutti_arena_find_quickest (arena, seat.to, ranks, TUTTI_RULES_ALL).to;
          TuttiEdge outcome = tutti_arena_find_quickest (arena, outcomes, ranks, TUTTI_RULES_ALL);

          if (tutti_arena_n_edges (arena, outcomes) > 1)
            add_opening (collector, TUTTI_REPAIR_REMOVE_OUTCOME,
                         tutti_crowd_get_seat_kind (crowd, seat.label),
                         tutti_crowd_get_seat_state (crowd, seat.label), request.label,
                         outcome.label);
          if (!seen[outcome.to])
            tutti_push (stack, outcome.to);
          seen[outcome.to] = TRUE;
        }
    }
}

gboolean
tutti_leads_refute (TuttiLeads *leads, TuttiCatalog *catalog, const TuttiProblem *problem,
                    gboolean insist, TuttiBudget *budget, gboolean *exact)
{
  g_autoptr (TuttiCrowd) crowd = tutti_crowd_new (problem);
  g_autoptr (TuttiContest) contest = tutti_contest_new (crowd, NULL, NULL);

  for (gsize round = FIRST_ROUND; tutti_contest_explore (contest, round, budget); round *= 4)
    {
      g_autofree guint32 *ranks =
          tutti_arena_rank (tutti_contest_get_arena (contest), TUTTI_RULES_ALL, budget);

      if (ranks == NULL)
        return FALSE;

      *exact = ranks[tutti_contest_get_root (contest)] == TUTTI_NONE;
      if (!*exact)
        {
          Collector collector = { leads, catalog, crowd };

          open_strategy (&collector, contest, ranks, budget);
          finish (&collector);
          return tutti_budget_spend (budget, 1);
        }
      if (tutti_contest_is_complete (contest))
        return TRUE;
      if (round == POSITIONS_BEFORE_SOLVER && !tutti_decide_exact (problem, budget, exact, NULL))
        return FALSE;
      if (round == POSITIONS_BEFORE_SOLVER && (*exact || !insist))
        return TRUE;
    }
  return FALSE;
}

void
tutti_leads_follow (TuttiLeads *leads, TuttiCatalog *catalog, const TuttiExplanation *explanation)
{
  const TuttiTrace *scenario = explanation->scenario;
  const TuttiProblem *problem = scenario->problem;
  g_autoptr (TuttiCrowd) crowd = tutti_crowd_new (problem);
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (scenario, 0);
  Collector collector = { leads, catalog, crowd };

  for (guint i = 0; i < scenario->events->len; i++)
    {
      const TuttiEvent *event = tutti_trace_event (scenario, i);
      guint behavior = tutti_problem_get_device_behavior (problem, event->device);
      TuttiStep step = { event->request, situation->environment };

      open_request (&collector, tutti_crowd_count (crowd, situation), step, FALSE);
      if (outcomes_of (problem, behavior, event->from, step).len > 1)
        add_opening (&collector, TUTTI_REPAIR_REMOVE_OUTCOME, behavior, event->from, event->request,
                     event->to);
      tutti_situation_advance (situation, problem, event);
    }

  TuttiSpan requests = explanation->failure == TUTTI_FAILURE_REQUEST
                           ? (TuttiSpan){ &explanation->failed_request, 1 }
                           : tutti_problem_get_requests (problem, situation->target);
  for (guint i = 0; i < requests.len; i++)
    if (tutti_problem_is_enabled (problem, requests.ids[i], situation->environment))
      open_request (&collector, tutti_crowd_count (crowd, situation),
                    (TuttiStep){ requests.ids[i], situation->environment }, TRUE);
  finish (&collector);
}

static void
open_state (Collector *collector, const TuttiProblem *problem, guint behavior, guint state,
            guint request)
{
  for (guint e = 0; e < tutti_problem_get_n_environment_states (problem); e++)
    {
      TuttiSpan outcomes = outcomes_of (problem, behavior, state, (TuttiStep){ request, e });

      if (outcomes.len == 0)
        add_opening (collector, TUTTI_REPAIR_ADD_TRANSITION, behavior, state, request, TUTTI_NONE);
      for (guint i = 0; i < outcomes.len && outcomes.len > 1; i++)
        add_opening (collector, TUTTI_REPAIR_REMOVE_OUTCOME, behavior, state, request,
                     outcomes.ids[i]);
    }
}

gboolean
tutti_leads_exhaust (TuttiLeads *leads, TuttiCatalog *catalog, const TuttiProblem *problem,
                     gsize most)
{
  guint n_behaviors = tutti_problem_get_model (problem)->behaviors->len;
  guint n_requests = tutti_problem_get_target (problem)->transitions->len;
  Collector collector = { leads, catalog };
  gsize n_states = 0;

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    n_states += tutti_behavior (problem, behavior)->states->len;
  if (n_states * tutti_problem_get_n_actions (problem) > most)
    return FALSE;

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    {
      if (tutti_behavior (problem, behavior)->copies < TUTTI_MAX_COPIES)
        add_opening (&collector, TUTTI_REPAIR_ADD_COPY, behavior, TUTTI_NONE, TUTTI_NONE,
                     TUTTI_NONE);
      for (guint state = 0; state < tutti_behavior (problem, behavior)->states->len; state++)
        for (guint request = 0; request < n_requests; request++)
          open_state (&collector, problem, behavior, state, request);
      tutti_ids_make_set (&leads->openings);
    }
  return TRUE;
}
