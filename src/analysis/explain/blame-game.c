#include "analysis/explain/blame-game.h"

#include "analysis/lookup.h"
#include "base/interner.h"

/* Vertices in the order in which they were met. */
typedef struct
{
  TuttiIds vertices;
  gsize n_done;
} Queue;

struct _TuttiBlameGame
{
  const TuttiProblem *problem;
  TuttiSystem *system;
  TuttiScript script;
  const TuttiSituation *start;
  TuttiArena arena;
  TuttiInterner *positions;
  TuttiIds vertices; /* by position */
  Queue scripted, free;
  TuttiSteps steps;
};

static guint32
meet (TuttiBlameGame *game, TuttiPosition position)
{
  const guint32 words[] = { position.cue, position.target, position.environment,
                            position.state_id };
  guint32 id = tutti_interner_add (game->positions, words, G_N_ELEMENTS (words));

  if (id == game->vertices.len)
    {
      guint32 vertex = tutti_arena_add_position (&game->arena, id);
      Queue *queue = position.cue != TUTTI_NONE ? &game->scripted : &game->free;

      tutti_push (game->vertices, vertex);
      tutti_push (queue->vertices, vertex);
    }
  return game->vertices.at[id];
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
  tutti_arena_init (&game->arena);
  game->positions = tutti_interner_new ();
  if (start != NULL)
    root = (TuttiPosition){ root.cue, start->target, start->environment,
                            tutti_system_find_state (system, start) };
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
  g_free (game);
}

static TuttiPathStep
cue_step (const TuttiBlameGame *game, guint cue)
{
  return g_array_index (game->script.steps, TuttiPathStep, cue);
}

/* A script names the environment's outcomes too. The others lead off it, and must be safe. */
static guint32
build_delegation (TuttiBlameGame *game, TuttiPosition from, guint request, const TuttiStep *step,
                  guint n_outcomes)
{
  TuttiArena *arena = &game->arena;
  TuttiSpan environments = tutti_environments_after (game->problem, request, from.environment);
  gboolean continues = from.cue != TUTTI_NONE && from.cue + 1 < game->script.steps->len;
  gsize mark = tutti_arena_mark (arena);

  for (guint i = 0; i < environments.len; i++)
    {
      gboolean on_script =
          continues && cue_step (game, from.cue + 1).environment == environments.ids[i];
      TuttiPosition next = { on_script ? from.cue + 1 : TUTTI_NONE,
                             tutti_request (game->problem, request)->to, environments.ids[i], 0 };
      gsize outcome_mark = tutti_arena_mark (arena);

      for (guint j = 0; j < n_outcomes; j++)
        {
          next.state_id = tutti_system_take (game->system, from.state_id, step, j);
          tutti_arena_link (arena, meet (game, next), j, TUTTI_RULE_ALWAYS);
        }
      tutti_arena_link (arena, tutti_arena_end_gate (arena, outcome_mark, TUTTI_RULE_OUTCOME),
                        next.environment,
                        continues && !on_script ? TUTTI_RULE_ENVIRONMENT : TUTTI_RULE_ALWAYS);
    }
  return tutti_arena_end_gate (arena, mark, TUTTI_RULE_ENVIRONMENT);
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

static guint32
build_request (TuttiBlameGame *game, TuttiPosition from, guint request)
{
  gboolean guided = game->script.guide != NULL && from.cue != TUTTI_NONE
                    && from.cue + 1 < game->script.steps->len;
  gsize mark = tutti_arena_mark (&game->arena);

  tutti_blame_game_list_steps (game, from, request, &game->steps);
  for (guint32 i = 0; i < game->steps.list.len; i++)
    {
      const TuttiStep *step = &game->steps.list.at[i];
      TuttiGuidance guidance =
          guided ? game->script.guide (game->script.guide_data, from.cue, from.state_id, step)
                 : TUTTI_GUIDANCE_TAKE;

      if (guidance == TUTTI_GUIDANCE_AVOID)
        continue;
      tutti_arena_link (&game->arena,
                        build_delegation (game, from, request, step,
                                          guidance == TUTTI_GUIDANCE_TAKE ? step->n_outcomes : 1),
                        i, TUTTI_RULE_ALWAYS);
      if (guided)
        break;
    }
  return tutti_arena_end_gate (&game->arena, mark, TUTTI_RULE_NEVER);
}

/* Returns: the rule under which a request that the script does not name must be served */
static TuttiRules
request_rule (const TuttiBlameGame *game, guint request)
{
  if (game->script.steps == NULL)
    return TUTTI_RULE_ALWAYS;
  return tutti_request (game->problem, request)->essential ? TUTTI_RULE_ESSENTIAL
                                                           : TUTTI_RULE_NEVER;
}

static void
link_requests (TuttiBlameGame *game, TuttiPosition position)
{
  TuttiSpan requests = tutti_problem_get_requests (game->problem, position.target);
  gboolean scripted = position.cue != TUTTI_NONE;
  guint wanted = scripted ? cue_step (game, position.cue).request : TUTTI_NONE;

  if (wanted != TUTTI_NONE)
    tutti_arena_link (&game->arena, build_request (game, position, wanted), wanted,
                      TUTTI_RULE_ALWAYS);

  position.cue = TUTTI_NONE;
  for (guint i = 0; i < requests.len; i++)
    {
      guint request = requests.ids[i];
      TuttiRules rule = request_rule (game, request);

      if (request != wanted && (!scripted || rule != TUTTI_RULE_NEVER)
          && tutti_problem_is_enabled (game->problem, request, position.environment))
        tutti_arena_link (&game->arena, build_request (game, position, request), request, rule);
    }
}

/* The user needs a request to go on with, or must be allowed to stop. */
static void
link_way_onward (TuttiBlameGame *game, TuttiPosition position, gsize first_request)
{
  TuttiArena *arena = &game->arena;
  gboolean final = tutti_target_state (game->problem, position.target)->final;
  gsize mark = tutti_arena_mark (arena);

  if (!tutti_problem_must_go_on (game->problem, position.target, position.environment,
                                 tutti_system_is_at_rest (game->system, position.state_id)))
    return;

  for (gsize i = first_request; i < mark; i++)
    tutti_arena_link (arena, arena->pending.at[i].to, arena->pending.at[i].label,
                      TUTTI_RULE_ALWAYS);
  tutti_arena_link (arena, tutti_arena_end_gate (arena, mark, TUTTI_RULE_NEVER), TUTTI_LABEL_ONWARD,
                    final ? TUTTI_RULE_REST : TUTTI_RULE_ALWAYS);
}

static gboolean
must_stop (const TuttiBlameGame *game, TuttiPosition position)
{
  if (game->script.steps == NULL)
    return tutti_target_state (game->problem, position.target)->final;
  return position.cue != TUTTI_NONE && cue_step (game, position.cue).request == TUTTI_NONE;
}

static void
expand (TuttiBlameGame *game, guint32 vertex)
{
  TuttiPosition position = tutti_blame_game_get_position (game, vertex);
  gsize mark = tutti_arena_mark (&game->arena);

  link_requests (game, position);
  if (must_stop (game, position) && !tutti_system_is_at_rest (game->system, position.state_id))
    tutti_arena_link (&game->arena, TUTTI_FAILED, TUTTI_LABEL_STOP, TUTTI_RULE_ALWAYS);
  if (game->script.steps != NULL && position.cue == TUTTI_NONE)
    link_way_onward (game, position, mark);
  tutti_arena_end_position (&game->arena, mark, vertex);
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

guint32
tutti_blame_game_get_root (const TuttiBlameGame *game)
{
  return game->vertices.at[0];
}

TuttiPosition
tutti_blame_game_get_position (const TuttiBlameGame *game, guint32 vertex)
{
  TuttiSpan words = tutti_interner_get (game->positions, game->arena.vertices.at[vertex].position);

  return (TuttiPosition){ words.ids[0], words.ids[1], words.ids[2], words.ids[3] };
}
