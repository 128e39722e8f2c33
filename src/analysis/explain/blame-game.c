#include "analysis/explain/blame-game.h"

#include "analysis/explain/finishing.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "reduce/groups.h"

/* Vertices in the order in which they were met. */
typedef struct
{
  TuttiIds vertices;
  gsize n_done;
} Queue;

typedef struct
{
  guint16 kind;
  guint16 readiness;
} Note;

struct _TuttiBlameGame
{
  const TuttiProblem *problem;
  TuttiSystem *system;
  TuttiScript script;
  const TuttiSituation *start;
  TuttiGroups *groups; /* NULL if the devices take no step without a request */
  TuttiArena arena;
  TUTTI_VECTOR (Note) notes; /* by vertex */
  guint32 at_rest;           /* the one vertex of that kind */
  TuttiInterner *positions;
  TuttiIds vertices; /* by position */
  Queue scripted, free;
  TuttiSteps steps, unrequested;
};

static guint32
end_gate (TuttiBlameGame *game, gsize mark, TuttiRules any_rule, TuttiVertexKind kind)
{
  tutti_push (game->notes, (Note){ kind });
  return tutti_arena_end_gate (&game->arena, mark, any_rule);
}

static guint32
meet (TuttiBlameGame *game, TuttiPosition position)
{
  const guint32 words[] = { position.cue,      position.target, position.environment,
                            position.state_id, position.kind,   position.request };
  guint32 id = tutti_interner_add (game->positions, words, G_N_ELEMENTS (words));

  if (id == game->vertices.len)
    {
      guint32 vertex = tutti_arena_add_position (&game->arena, id);
      Queue *queue = position.cue != TUTTI_NONE ? &game->scripted : &game->free;

      tutti_push (game->notes, (Note){ position.kind });
      tutti_push (game->vertices, vertex);
      tutti_push (queue->vertices, vertex);
    }
  return game->vertices.at[id];
}

static TuttiPathStep
cue_step (const TuttiBlameGame *game, guint cue)
{
  return g_array_index (game->script.steps, TuttiPathStep, cue);
}

/* Whether the environment can still get from @environment to where the script's step @cue has it.
 */
static gboolean
can_meet_cue (const TuttiBlameGame *game, guint cue, guint environment)
{
  return cue != TUTTI_NONE
         && tutti_span_index (tutti_problem_settle_environment (game->problem, environment),
                              cue_step (game, cue).environment)
                != TUTTI_NONE;
}

/* Returns: the kind of position that a serving leads to */
static TuttiVertexKind
get_arrival_kind (const TuttiBlameGame *game)
{
  return tutti_problem_get_environment_events (game->problem).len > 0 ? TUTTI_VERTEX_SETTLING
                                                                      : TUTTI_VERTEX_OPEN;
}

TuttiBlameGame *
tutti_blame_game_new (TuttiSystem *system, const TuttiScript *script, const TuttiSituation *start)
{
  TuttiBlameGame *game = g_new0 (TuttiBlameGame, 1);
  const TuttiProblem *problem = tutti_system_get_problem (system);
  TuttiPosition root = { script != NULL ? 0 : TUTTI_NONE,
                         tutti_problem_get_target (problem)->initial,
                         tutti_problem_get_initial_environment (problem), 0 };

  game->problem = problem;
  game->system = system;
  game->start = start;
  if (script != NULL)
    game->script = *script;
  if (tutti_has_unrequested_steps (problem))
    {
      g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
      game->groups = tutti_groups_new (problem, TUTTI_REDUCE_GROUPS, budget);
    }
  tutti_arena_init (&game->arena);
  tutti_push (game->notes, (Note){ TUTTI_VERTEX_CHOICE });
  game->at_rest = end_gate (game, 0, TUTTI_RULE_ALWAYS, TUTTI_VERTEX_AT_REST);
  tutti_arena_attain (&game->arena, game->at_rest,
                      TUTTI_OBJECTIVE_SERVING | TUTTI_OBJECTIVE_FINISH);
  game->positions = tutti_interner_new ();
  root.kind = get_arrival_kind (game);
  if (start != NULL)
    root = (TuttiPosition){ root.cue, start->target, start->environment,
                            tutti_system_find_state (system, start), TUTTI_VERTEX_OPEN };
  meet (game, root);
  return game;
}

void
tutti_blame_game_free (TuttiBlameGame *game)
{
  tutti_arena_clear (&game->arena);
  tutti_interner_free (game->positions);
  tutti_ids_clear (&game->vertices);
  tutti_ids_clear (&game->scripted.vertices);
  tutti_ids_clear (&game->free.vertices);
  tutti_steps_clear (&game->steps);
  tutti_steps_clear (&game->unrequested);
  tutti_release (game->notes);
  g_clear_pointer (&game->groups, tutti_groups_free);
  g_free (game);
}

static gboolean
script_continues (const TuttiBlameGame *game, TuttiPosition position)
{
  return position.cue != TUTTI_NONE && position.cue + 1 < game->script.steps->len;
}

/* Returns: the target state that an outcome of a serving leads to */
static guint
follow_reply (const TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step, guint outcome)
{
  return tutti_request (game->problem,
                        tutti_problem_find_branch (game->problem, from.request, from.environment,
                                                   tutti_step_get_reply (step, outcome)))
      ->to;
}

static gboolean
may_lead_to (const TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step,
             guint n_outcomes, guint target_state)
{
  for (guint i = 0; i < n_outcomes; i++)
    if (follow_reply (game, from, step, i) == target_state)
      return TRUE;
  return FALSE;
}

/* What follows a reply that never comes counts as a way to finish. */
static gboolean
finishes_by_default (const TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step)
{
  const TuttiProblem *problem = game->problem;
  TuttiSpan branches =
      tutti_problem_get_branches (problem, tutti_problem_get_lead (problem, from.request));

  for (guint i = 0; branches.len > 1 && i < branches.len; i++)
    if (tutti_can_finish_by (problem, branches.ids[i], from.environment)
        && !may_lead_to (game, from, step, step->n_outcomes,
                         tutti_request (problem, branches.ids[i])->to))
      return TRUE;
  return FALSE;
}

/* @next: with its cue and environment */
static guint32
build_outcomes (TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step, guint n_outcomes,
                TuttiPosition next)
{
  guint wished = tutti_request (game->problem, from.request)->to;
  guint cue = may_lead_to (game, from, step, n_outcomes, wished) ? next.cue : TUTTI_NONE;
  gsize mark = tutti_arena_mark (&game->arena);

  for (guint i = 0; i < n_outcomes; i++)
    {
      next.target = follow_reply (game, from, step, i);
      next.cue = next.target == wished ? cue : TUTTI_NONE;
      next.state_id = tutti_system_take (game->system, from.state_id, step, i);
      tutti_arena_link (&game->arena, meet (game, next), i,
                        next.cue == cue ? TUTTI_RULE_ALWAYS : TUTTI_RULE_OUTCOME);
    }
  return end_gate (game, mark, TUTTI_RULE_OUTCOME, TUTTI_VERTEX_OUTCOMES);
}

/* A script names the replies and the environment's outcomes too. The others lead off it, and must
 * be safe. */
static guint32
build_serving (TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step, guint n_outcomes)
{
  TuttiSpan environments =
      tutti_problem_get_environment_outcomes (game->problem, step->action, from.environment);
  gboolean continues = script_continues (game, from);
  gsize mark = tutti_arena_mark (&game->arena);

  for (guint i = 0; i < environments.len; i++)
    {
      gboolean on_script = continues && can_meet_cue (game, from.cue + 1, environments.ids[i]);
      TuttiPosition next = { on_script ? from.cue + 1 : TUTTI_NONE,
                             .environment = environments.ids[i], .kind = get_arrival_kind (game) };

      tutti_arena_link (&game->arena, build_outcomes (game, from, step, n_outcomes, next),
                        next.environment,
                        continues && !on_script ? TUTTI_RULE_ENVIRONMENT : TUTTI_RULE_ALWAYS);
    }

  guint32 serving = end_gate (game, mark, TUTTI_RULE_ENVIRONMENT, TUTTI_VERTEX_SERVING);
  tutti_arena_attain (&game->arena, serving,
                      TUTTI_OBJECTIVE_SERVING
                          | (finishes_by_default (game, from, step) ? TUTTI_OBJECTIVE_FINISH : 0));
  return serving;
}

static guint32
build_unrequested (TuttiBlameGame *game, TuttiPosition from, const TuttiStep *step)
{
  gsize mark = tutti_arena_mark (&game->arena);
  TuttiPosition next = from;

  for (guint i = 0; i < step->n_outcomes; i++)
    {
      next.state_id = tutti_system_take (game->system, from.state_id, step, i);
      tutti_arena_link (&game->arena, meet (game, next), i, TUTTI_RULE_ALWAYS);
    }
  return end_gate (game, mark, TUTTI_RULE_OUTCOME, TUTTI_VERTEX_UNREQUESTED);
}

static int
compare_behaviors (gconstpointer a, gconstpointer b, gpointer data)
{
  return (int) ((const TuttiStep *) a)->team[0].behavior
         - (int) ((const TuttiStep *) b)->team[0].behavior;
}

void
tutti_blame_game_list_steps (const TuttiBlameGame *game, TuttiPosition position, guint request,
                             TuttiSteps *steps)
{
  tutti_system_list_steps (game->system, position.state_id,
                           tutti_problem_get_action (game->problem, request), position.environment,
                           steps);
  if (steps->list.len > 1)
    g_qsort_with_data (steps->list.at, (gint) steps->list.len, sizeof (TuttiStep),
                       compare_behaviors, NULL);
}

/* The steps of another group can wait for a request of its own, unless they have guards. */
static gboolean
matters (const TuttiBlameGame *game, TuttiPosition at, const TuttiStep *step, TuttiOwners owner)
{
  const TuttiGroups *groups = game->groups;

  g_assert (groups != NULL);

  guint32 group = groups->of_action[step->action];

  return tutti_problem_get_owners (game->problem, step->action) & owner
         && (groups->list.at[group].follows_environment
             || (at.kind == TUTTI_VERTEX_WAITING
                 && (at.request == TUTTI_LABEL_STOP || groups->of_request[at.request] == group)));
}

static gboolean
is_guided (const TuttiBlameGame *game, TuttiPosition at)
{
  return game->script.guide != NULL && script_continues (game, at);
}

static TuttiGuidance
ask_guide (const TuttiBlameGame *game, TuttiPosition at, const TuttiStep *step, gboolean serves)
{
  return is_guided (game, at)
             ? game->script.guide (game->script.guide_data, at.cue, at.state_id, step, serves)
             : TUTTI_GUIDANCE_TAKE;
}

/* Whether the choice that began at @mark is open to one more step. */
static gboolean
has_room (const TuttiBlameGame *game, TuttiPosition at, gsize mark)
{
  return !is_guided (game, at) || tutti_arena_mark (&game->arena) == mark;
}

/* Returns: the readiness */
static guint
link_servings (TuttiBlameGame *game, TuttiPosition at)
{
  const TuttiSteps *steps = &game->steps;
  gsize mark = tutti_arena_mark (&game->arena);
  guint n_roles = 0;

  tutti_blame_game_list_steps (game, at, at.request, &game->steps);
  for (guint32 i = 0; i < steps->list.len && has_room (game, at, mark); i++)
    {
      const TuttiStep *step = &steps->list.at[i];
      TuttiGuidance guidance =
          tutti_step_can_serve (step, game->problem, at.request, at.environment)
              ? ask_guide (game, at, step, TRUE)
              : TUTTI_GUIDANCE_AVOID;

      if (guidance != TUTTI_GUIDANCE_AVOID)
        tutti_arena_link (
            &game->arena,
            build_serving (game, at, step, guidance == TUTTI_GUIDANCE_TAKE ? step->n_outcomes : 1),
            i, TUTTI_RULE_ALWAYS);
    }
  for (gsize i = 0; i < steps->able.len; i++)
    n_roles += i == 0 || steps->able.at[i].role != steps->able.at[i - 1].role;
  return n_roles + (steps->list.len > 0);
}

/* The position's unrequested steps must have been listed. */
static guint32
build_choice (TuttiBlameGame *game, TuttiPosition at)
{
  gsize mark = tutti_arena_mark (&game->arena);
  guint readiness = 0;

  if (at.request != TUTTI_LABEL_STOP)
    readiness = link_servings (game, at);
  else if (tutti_system_is_at_rest (game->system, at.state_id))
    tutti_arena_link (&game->arena, game->at_rest, 0, TUTTI_RULE_ALWAYS);

  for (guint32 i = 0; i < game->unrequested.list.len && has_room (game, at, mark); i++)
    {
      const TuttiStep *step = &game->unrequested.list.at[i];

      if (matters (game, at, step, TUTTI_OWNER_CONTROLLER)
          && ask_guide (game, at, step, FALSE) != TUTTI_GUIDANCE_AVOID)
        tutti_arena_link (&game->arena, build_unrequested (game, at, step), i, TUTTI_RULE_ALWAYS);
    }

  guint32 choice = end_gate (game, mark, TUTTI_RULE_NEVER, TUTTI_VERTEX_CHOICE);
  game->notes.at[choice].readiness = MIN (readiness, G_MAXUINT16);
  return choice;
}

static void
link_device_events (TuttiBlameGame *game, TuttiPosition at)
{
  for (guint32 i = 0; i < game->unrequested.list.len; i++)
    if (matters (game, at, &game->unrequested.list.at[i], TUTTI_OWNER_CHANCE))
      (at.kind == TUTTI_VERTEX_WAITING ? tutti_arena_link_idle : tutti_arena_link) (
          &game->arena, build_unrequested (game, at, &game->unrequested.list.at[i]), i,
          TUTTI_RULE_EVENT);
}

/* The events that the script needs are not to blame. */
static void
link_environment_event (TuttiBlameGame *game, TuttiPosition at, guint action)
{
  TuttiSpan outcomes =
      tutti_problem_get_environment_outcomes (game->problem, action, at.environment);
  gboolean awaited = at.cue != TUTTI_NONE && cue_step (game, at.cue).environment != at.environment;

  for (guint i = 0; i < outcomes.len; i++)
    {
      gsize mark = tutti_arena_mark (&game->arena);
      TuttiPosition next = at;

      next.environment = outcomes.ids[i];
      next.cue = can_meet_cue (game, at.cue, next.environment) ? at.cue : TUTTI_NONE;
      tutti_arena_link (&game->arena, meet (game, next), next.environment, TUTTI_RULE_ALWAYS);
      tutti_arena_link (
          &game->arena, end_gate (game, mark, TUTTI_RULE_ALWAYS, TUTTI_VERTEX_ENVIRONMENT_EVENT),
          action, awaited && next.cue != TUTTI_NONE ? TUTTI_RULE_ALWAYS : TUTTI_RULE_EVENT);
    }
}

static void
link_settling (TuttiBlameGame *game, TuttiPosition at)
{
  TuttiSpan events = tutti_problem_get_environment_events (game->problem);
  TuttiPosition settled = at;

  settled.kind = TUTTI_VERTEX_OPEN;
  if (at.cue != TUTTI_NONE && cue_step (game, at.cue).environment != at.environment)
    settled.cue = TUTTI_NONE;
  tutti_arena_link (&game->arena, meet (game, settled), 0,
                    settled.cue == at.cue ? TUTTI_RULE_ALWAYS : TUTTI_RULE_ENVIRONMENT);
  for (guint i = 0; i < events.len; i++)
    link_environment_event (game, at, events.ids[i]);
  link_device_events (game, at);
}

static void
link_request (TuttiBlameGame *game, TuttiPosition from, guint request, TuttiRules rule)
{
  from.kind = TUTTI_VERTEX_WAITING;
  from.request = request;
  tutti_arena_link (&game->arena,
                    game->groups != NULL ? meet (game, from) : build_choice (game, from), request,
                    rule);
}

/* Returns: the rule under which a request that the script does not name must be served */
static TuttiRules
request_rule (const TuttiBlameGame *game, guint lead, guint environment)
{
  if (game->script.steps == NULL)
    return TUTTI_RULE_ALWAYS;
  return tutti_problem_is_essential (game->problem, lead, environment) ? TUTTI_RULE_ESSENTIAL
                                                                       : TUTTI_RULE_NEVER;
}

/* Returns: the first enabled branch of the request that @lead leads, or TUTTI_NONE */
static guint
find_enabled_branch (const TuttiProblem *problem, guint lead, guint environment)
{
  TuttiSpan branches = tutti_problem_get_branches (problem, lead);

  for (guint i = 0; i < branches.len; i++)
    if (tutti_problem_is_enabled (problem, branches.ids[i], environment))
      return branches.ids[i];
  return TUTTI_NONE;
}

static gboolean
must_finish (const TuttiBlameGame *game, TuttiPosition at)
{
  return game->script.steps != NULL
         && tutti_problem_must_finish (game->problem, at.target, at.environment);
}

static void
link_requests (TuttiBlameGame *game, TuttiPosition at)
{
  TuttiSpan leads = tutti_problem_get_requests (game->problem, at.target);
  gboolean scripted = at.cue != TUTTI_NONE;
  guint wanted = scripted ? cue_step (game, at.cue).request : TUTTI_NONE;

  if (wanted != TUTTI_NONE)
    {
      link_request (game, at, wanted, TUTTI_RULE_ALWAYS);
      wanted = tutti_problem_get_lead (game->problem, wanted);
    }

  at.cue = TUTTI_NONE;
  for (const guint32 *lead = leads.ids; lead < leads.ids + leads.len; lead++)
    {
      guint request = find_enabled_branch (game->problem, *lead, at.environment);
      TuttiRules rule =
          *lead != wanted ? request_rule (game, *lead, at.environment) : TUTTI_RULE_NEVER;

      if (request != TUTTI_NONE
          && (!scripted || rule != TUTTI_RULE_NEVER || must_finish (game, at)))
        link_request (game, at, request, rule);
    }
}

static void
link_stopping (TuttiBlameGame *game, TuttiPosition at)
{
  gboolean demanded = game->script.steps == NULL
                      || (at.cue != TUTTI_NONE && cue_step (game, at.cue).request == TUTTI_NONE);

  if (tutti_target_state (game->problem, at.target)->final)
    link_request (game, (TuttiPosition){ TUTTI_NONE, 0, at.environment, at.state_id },
                  TUTTI_LABEL_STOP, demanded ? TUTTI_RULE_ALWAYS : TUTTI_RULE_NEVER);
}

/* The user needs a request to go on with, or must be allowed to stop. */
static void
link_way_onward (TuttiBlameGame *game, TuttiPosition at, gsize first_request)
{
  TuttiArena *arena = &game->arena;
  gsize mark = tutti_arena_mark (arena);

  if (game->script.steps == NULL || at.cue != TUTTI_NONE
      || !tutti_problem_must_go_on (game->problem, at.target, at.environment, FALSE))
    return;

  for (gsize i = first_request; i < mark; i++)
    tutti_arena_link (arena, arena->pending.at[i].to, arena->pending.at[i].label,
                      TUTTI_RULE_ALWAYS);
  tutti_arena_link (
      arena, end_gate (game, mark, TUTTI_RULE_NEVER, TUTTI_VERTEX_ONWARD), TUTTI_LABEL_ONWARD,
      tutti_target_state (game->problem, at.target)->final ? TUTTI_RULE_REST : TUTTI_RULE_ALWAYS);
}

static void
expand (TuttiBlameGame *game, guint32 vertex)
{
  TuttiPosition at = tutti_blame_game_get_position (game, vertex);
  gsize mark = tutti_arena_mark (&game->arena);
  TuttiObjectives objectives = 0;

  if (at.kind != TUTTI_VERTEX_OPEN && game->groups != NULL)
    tutti_system_list_unrequested (game->system, at.state_id, at.environment, &game->unrequested);
  if (at.kind == TUTTI_VERTEX_SETTLING)
    link_settling (game, at);
  else if (at.kind == TUTTI_VERTEX_WAITING)
    {
      tutti_arena_link (&game->arena, build_choice (game, at), 0, TUTTI_RULE_ALWAYS);
      link_device_events (game, at);
      objectives = TUTTI_OBJECTIVE_SERVING;
    }
  else
    {
      link_requests (game, at);
      link_stopping (game, at);
      link_way_onward (game, at, mark);
      objectives = must_finish (game, at) ? TUTTI_OBJECTIVE_FINISH : 0;
    }
  tutti_arena_end_position (&game->arena, mark, vertex);
  tutti_arena_seek (&game->arena, vertex, objectives);
}

gboolean
tutti_blame_game_explore (TuttiBlameGame *game, gsize n_positions, TuttiBudget *budget)
{
  while (game->scripted.n_done + game->free.n_done < n_positions
         && !tutti_blame_game_is_complete (game))
    {
      Queue *queue = tutti_blame_game_covers_script (game) ? &game->free : &game->scripted;
      gsize n_edges = game->arena.edges.len;

      expand (game, queue->vertices.at[queue->n_done++]);
      if (!tutti_budget_spend (budget, 8 * (1 + game->arena.edges.len - n_edges)))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_blame_game_covers_script (const TuttiBlameGame *game)
{
  return game->scripted.n_done == game->scripted.vertices.len;
}

gboolean
tutti_blame_game_is_complete (const TuttiBlameGame *game)
{
  return tutti_blame_game_covers_script (game) && game->free.n_done == game->free.vertices.len;
}

const TuttiArena *
tutti_blame_game_get_arena (const TuttiBlameGame *game)
{
  return &game->arena;
}

TuttiSystem *
tutti_blame_game_get_system (const TuttiBlameGame *game)
{
  return game->system;
}

const TuttiSituation *
tutti_blame_game_get_start (const TuttiBlameGame *game)
{
  return game->start;
}

gboolean
tutti_blame_game_is_last_cue (const TuttiBlameGame *game, guint32 vertex)
{
  guint32 cue = tutti_blame_game_get_position (game, vertex).cue;

  return cue != TUTTI_NONE && cue + 1 == game->script.steps->len;
}

TuttiVertexKind
tutti_blame_game_get_kind (const TuttiBlameGame *game, guint32 vertex)
{
  return game->notes.at[vertex].kind;
}

guint
tutti_blame_game_get_readiness (const TuttiBlameGame *game, guint32 choice)
{
  return game->notes.at[choice].readiness;
}

guint32
tutti_blame_game_get_root (const TuttiBlameGame *game)
{
  return game->vertices.at[0];
}

TuttiPosition
tutti_blame_game_get_position (const TuttiBlameGame *game, guint32 vertex)
{
  TuttiSpan words = tutti_interner_get (game->positions, game->arena.vertices.at[vertex].position);

  return (TuttiPosition){ words.ids[0], words.ids[1], words.ids[2],
                          words.ids[3], words.ids[4], words.ids[5] };
}
