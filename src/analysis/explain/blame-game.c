#include "analysis/explain/blame-game.h"

#include "analysis/lookup.h"
#include "base/interner.h"

/* Vertices in the order in which they were met. */
typedef struct
{
  TuttiIds vertices;
  gsize n_done;
} Queue;

struct _TuttiContest
{
  const TuttiProblem *problem;
  TuttiCrowd *crowd;
  TuttiScript script;
  const TuttiSituation *start;
  TuttiArena arena;
  TuttiInterner *positions;
  TuttiIds vertices; /* by position */
  Queue scripted, free;
  TuttiIds seats;
};

static guint32
meet (TuttiContest *contest, TuttiPosition position)
{
  const guint32 words[] = { position.cue, position.target, position.environment, position.tally };
  guint32 id = tutti_interner_add (contest->positions, words, G_N_ELEMENTS (words));

  if (id == contest->vertices.len)
    {
      guint32 vertex = tutti_arena_add_position (&contest->arena, id);
      Queue *queue = position.cue != TUTTI_NONE ? &contest->scripted : &contest->free;

      tutti_push (contest->vertices, vertex);
      tutti_push (queue->vertices, vertex);
    }
  return contest->vertices.at[id];
}

TuttiContest *
tutti_contest_new (TuttiCrowd *crowd, const TuttiScript *script, const TuttiSituation *start)
{
  TuttiContest *contest = g_new0 (TuttiContest, 1);
  const TuttiProblem *problem = tutti_crowd_get_problem (crowd);
  TuttiPosition root = { script != NULL ? 0 : TUTTI_NONE,
                         tutti_problem_get_target (problem)->initial,
                         tutti_problem_get_initial_environment (problem), 0 };

  contest->problem = problem;
  contest->crowd = crowd;
  contest->start = start;
  if (script != NULL)
    contest->script = *script;
  tutti_arena_init (&contest->arena);
  contest->positions = tutti_interner_new ();
  if (start != NULL)
    root = (TuttiPosition){ root.cue, start->target, start->environment,
                            tutti_crowd_count (crowd, start) };
  meet (contest, root);
  return contest;
}

void
tutti_contest_free (TuttiContest *contest)
{
  tutti_arena_clear (&contest->arena);
  tutti_interner_free (contest->positions);
  tutti_ids_clear (&contest->vertices);
  tutti_ids_clear (&contest->scripted.vertices);
  tutti_ids_clear (&contest->free.vertices);
  tutti_ids_clear (&contest->seats);
  g_free (contest);
}

static TuttiStep
cue_step (const TuttiContest *contest, guint cue)
{
  return g_array_index (contest->script.steps, TuttiStep, cue);
}

/* A script names the environment's outcomes too. The others lead off it, and must be safe. */
static guint32
build_delegation (TuttiContest *contest, TuttiPosition from, guint request, guint seat,
                  TuttiSpan outcomes)
{
  TuttiArena *arena = &contest->arena;
  TuttiSpan environments = tutti_environments_after (contest->problem, request, from.environment);
  gboolean continues = from.cue != TUTTI_NONE && from.cue + 1 < contest->script.steps->len;
  gsize mark = tutti_arena_mark (arena);

  for (guint i = 0; i < environments.len; i++)
    {
      gboolean on_script =
          continues && cue_step (contest, from.cue + 1).environment == environments.ids[i];
      TuttiPosition next = { on_script ? from.cue + 1 : TUTTI_NONE,
                             tutti_request (contest->problem, request)->to, environments.ids[i],
                             0 };
      gsize outcome_mark = tutti_arena_mark (arena);

      for (guint j = 0; j < outcomes.len; j++)
        {
          next.tally = tutti_crowd_move (contest->crowd, from.tally, seat, outcomes.ids[j]);
          tutti_arena_link (arena, meet (contest, next), outcomes.ids[j], TUTTI_RULE_ALWAYS);
        }
      tutti_arena_link (arena, tutti_arena_end_gate (arena, outcome_mark, TUTTI_RULE_OUTCOME),
                        next.environment,
                        continues && !on_script ? TUTTI_RULE_ENVIRONMENT : TUTTI_RULE_ALWAYS);
    }
  return tutti_arena_end_gate (arena, mark, TUTTI_RULE_ENVIRONMENT);
}

static guint32
build_request (TuttiContest *contest, TuttiPosition from, guint request)
{
  guint action = tutti_problem_get_action (contest->problem, request);
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (contest->problem, action);
  gboolean guided = contest->script.guide != NULL && from.cue != TUTTI_NONE
                    && from.cue + 1 < contest->script.steps->len;
  gsize mark = tutti_arena_mark (&contest->arena);

  contest->seats.len = 0;
  for (guint i = 0; i < behaviors.len; i++)
    if (tutti_crowd_get_kind (contest->crowd, behaviors.ids[i]) == behaviors.ids[i])
      tutti_crowd_list_seats (contest->crowd, from.tally, behaviors.ids[i], &contest->seats);

  for (gsize i = 0; i < contest->seats.len; i++)
    {
      guint seat = contest->seats.at[i];
      TuttiSpan outcomes = tutti_problem_get_behavior_outcomes (
          contest->problem, tutti_crowd_get_seat_kind (contest->crowd, seat),
          tutti_crowd_get_seat_state (contest->crowd, seat), action, from.environment);
      TuttiGuidance guidance =
          guided && outcomes.len > 0
              ? contest->script.guide (contest->script.guide_data, from.cue, from.tally, seat)
              : TUTTI_GUIDANCE_TAKE;

      if (outcomes.len == 0 || guidance == TUTTI_GUIDANCE_AVOID)
        continue;
      if (guidance == TUTTI_GUIDANCE_TAKE_ONE_OUTCOME)
        outcomes.len = 1;
      tutti_arena_link (&contest->arena, build_delegation (contest, from, request, seat, outcomes),
                        seat, TUTTI_RULE_ALWAYS);
      if (guided)
        break;
    }
  return tutti_arena_end_gate (&contest->arena, mark, TUTTI_RULE_NEVER);
}

/* Returns: the rule under which a request that the script does not name must be served */
static TuttiRules
request_rule (const TuttiContest *contest, guint request)
{
  if (contest->script.steps == NULL)
    return TUTTI_RULE_ALWAYS;
  return tutti_request (contest->problem, request)->essential ? TUTTI_RULE_ESSENTIAL
                                                              : TUTTI_RULE_NEVER;
}

static void
link_requests (TuttiContest *contest, TuttiPosition position)
{
  TuttiSpan requests = tutti_problem_get_requests (contest->problem, position.target);
  gboolean scripted = position.cue != TUTTI_NONE;
  guint wanted = scripted ? cue_step (contest, position.cue).request : TUTTI_NONE;

  if (wanted != TUTTI_NONE)
    tutti_arena_link (&contest->arena, build_request (contest, position, wanted), wanted,
                      TUTTI_RULE_ALWAYS);

  position.cue = TUTTI_NONE;
  for (guint i = 0; i < requests.len; i++)
    {
      guint request = requests.ids[i];
      TuttiRules rule = request_rule (contest, request);

      if (request != wanted && (!scripted || rule != TUTTI_RULE_NEVER)
          && tutti_problem_is_enabled (contest->problem, request, position.environment))
        tutti_arena_link (&contest->arena, build_request (contest, position, request), request,
                          rule);
    }
}

/* The user needs a request to go on with, or must be allowed to stop. */
static void
link_way_onward (TuttiContest *contest, TuttiPosition position, gsize first_request)
{
  TuttiArena *arena = &contest->arena;
  gboolean final = tutti_target_state (contest->problem, position.target)->final;
  gsize mark = tutti_arena_mark (arena);

  if (final ? tutti_crowd_is_at_rest (contest->crowd, position.tally) : mark == first_request)
    return;

  for (gsize i = first_request; i < mark; i++)
    tutti_arena_link (arena, arena->pending.at[i].to, arena->pending.at[i].label,
                      TUTTI_RULE_ALWAYS);
  tutti_arena_link (arena, tutti_arena_end_gate (arena, mark, TUTTI_RULE_NEVER), TUTTI_LABEL_ONWARD,
                    final ? TUTTI_RULE_REST : TUTTI_RULE_ALWAYS);
}

static gboolean
must_stop (const TuttiContest *contest, TuttiPosition position)
{
  if (contest->script.steps == NULL)
    return tutti_target_state (contest->problem, position.target)->final;
  return position.cue != TUTTI_NONE && cue_step (contest, position.cue).request == TUTTI_NONE;
}

static void
expand (TuttiContest *contest, guint32 vertex)
{
  TuttiPosition position = tutti_contest_get_position (contest, vertex);
  gsize mark = tutti_arena_mark (&contest->arena);

  link_requests (contest, position);
  if (must_stop (contest, position) && !tutti_crowd_is_at_rest (contest->crowd, position.tally))
    tutti_arena_link (&contest->arena, TUTTI_FAILED, TUTTI_LABEL_STOP, TUTTI_RULE_ALWAYS);
  if (contest->script.steps != NULL && position.cue == TUTTI_NONE
      && !tutti_problem_get_model (contest->problem)->keep_dead_ends)
    link_way_onward (contest, position, mark);
  tutti_arena_end_position (&contest->arena, mark, vertex);
}

gboolean
tutti_contest_explore (TuttiContest *contest, gsize n_positions, TuttiBudget *budget)
{
  while (contest->scripted.n_done + contest->free.n_done < n_positions
         && !tutti_contest_is_complete (contest))
    {
      Queue *queue = tutti_contest_covers_script (contest) ? &contest->free : &contest->scripted;
      gsize n_edges = contest->arena.edges.len;

      expand (contest, queue->vertices.at[queue->n_done++]);
      if (!tutti_budget_spend (budget, 8 * (1 + contest->arena.edges.len - n_edges)))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_contest_covers_script (const TuttiContest *contest)
{
  return contest->scripted.n_done == contest->scripted.vertices.len;
}

gboolean
tutti_contest_is_complete (const TuttiContest *contest)
{
  return tutti_contest_covers_script (contest)
         && contest->free.n_done == contest->free.vertices.len;
}

const TuttiArena *
tutti_contest_get_arena (const TuttiContest *contest)
{
  return &contest->arena;
}

const TuttiCrowd *
tutti_contest_get_crowd (const TuttiContest *contest)
{
  return contest->crowd;
}

const TuttiSituation *
tutti_contest_get_start (const TuttiContest *contest)
{
  return contest->start;
}

gboolean
tutti_contest_is_last_cue (const TuttiContest *contest, guint32 vertex)
{
  guint32 cue = tutti_contest_get_position (contest, vertex).cue;

  return cue != TUTTI_NONE && cue + 1 == contest->script.steps->len;
}

guint32
tutti_contest_get_root (const TuttiContest *contest)
{
  return contest->vertices.at[0];
}

TuttiPosition
tutti_contest_get_position (const TuttiContest *contest, guint32 vertex)
{
  TuttiSpan words =
      tutti_interner_get (contest->positions, contest->arena.vertices.at[vertex].position);

  return (TuttiPosition){ words.ids[0], words.ids[1], words.ids[2], words.ids[3] };
}
