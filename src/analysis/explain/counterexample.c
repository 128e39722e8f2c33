#include "analysis/explain/counterexample.h"

#include "analysis/lookup.h"

#define FIRST_ROUND 32

/* A rule is blamed only after so much has been seen of how the game goes without it. */
#define POSITIONS_FOR_BLAME 512

/* A game with the fewest rules under which it is lost. */
typedef struct
{
  const TuttiBlameGame *game;
  const TuttiArena *arena;
  TuttiRules rules;
  const guint32 *ranks;
  const guint32 *hope; /* nullable: the ranks without the blamed rule */
  const guint32 *luck; /* nullable: the ranks if outcomes, or else the environment, are kind */
} Play;

TuttiCounterexample *
tutti_counterexample_new (const TuttiBlameGame *game)
{
  TuttiCounterexample *counterexample = g_new0 (TuttiCounterexample, 1);

  const TuttiSituation *start = tutti_blame_game_get_start (game);

  counterexample->trace =
      tutti_trace_new (tutti_system_get_problem (tutti_blame_game_get_system (game)));
  counterexample->midway = start != NULL;
  counterexample->situation = start != NULL
                                  ? tutti_situation_copy (start, counterexample->trace->problem)
                                  : tutti_trace_dup_situation (counterexample->trace, 0);
  counterexample->turning_point = counterexample->essential = counterexample->decision =
      counterexample->failed_request = TUTTI_NONE;
  return counterexample;
}

void
tutti_counterexample_free (TuttiCounterexample *counterexample)
{
  tutti_trace_unref (counterexample->trace);
  g_free (counterexample->situation);
  g_free (counterexample);
}

void
tutti_counterexample_append (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                             guint request, guint delegation, guint environment, guint outcome)
{
  TuttiSystem *system = tutti_blame_game_get_system (game);
  TuttiSituation *situation = counterexample->situation;
  TuttiPosition position = { .environment = situation->environment,
                             .state_id = tutti_system_find_state (system, situation) };
  g_auto (TuttiSteps) counted = { 0 };
  g_auto (TuttiSteps) named = { 0 };

  tutti_blame_game_list_steps (game, position, request, &counted);

  const TuttiStep *step =
      tutti_system_name_step (system, &counted.list.at[delegation], situation, &named);
  if (counterexample->turning_point == counterexample->trace->steps->len
      && counterexample->turned_by == TUTTI_RULE_OUTCOME)
    {
      guint *member = &counterexample->member;

      for (*member = 0;
           *member + 1 < step->n_members
           && tutti_step_get_local_move (step, outcome, *member)
                  == tutti_step_get_local_move (step, counterexample->instead, *member);)
        ++*member;
      counterexample->instead = tutti_step_get_move (step, counterexample->trace->problem,
                                                     counterexample->instead, *member)
                                    .to;
    }
  tutti_trace_append (
      counterexample->trace, situation,
      tutti_trace_step_make (counterexample->trace->problem, request, step, outcome, environment));
}

void
tutti_counterexample_note_request (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                                   guint32 vertex, TuttiEdge edge)
{
  if (tutti_blame_game_is_last_cue (game, vertex) && edge.rule == TUTTI_RULE_ALWAYS)
    counterexample->got_there = TRUE;
  if (edge.rule == TUTTI_RULE_ESSENTIAL && counterexample->essential == TUTTI_NONE)
    {
      counterexample->essential = edge.label;
      counterexample->essential_step = counterexample->trace->steps->len;
    }
}

static gboolean
survives (const guint32 *ranks, guint32 vertex)
{
  return ranks != NULL && ranks[vertex] == TUTTI_NONE;
}

/* The controller's best is what only the blamed rule defeats, and then what holds out longest. */
static TuttiEdge
find_best_attempt (const Play *play, guint32 gate)
{
  TuttiEdge best = tutti_arena_find_quickest (play->arena, gate, play->ranks, play->rules);

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);
      int hope = survives (play->hope, edge.to) - survives (play->hope, best.to);

      if (tutti_rule_holds (edge.rule, play->rules)
          && (hope > 0 || (hope == 0 && play->ranks[edge.to] > play->ranks[best.to])))
        best = edge;
    }
  return best;
}

/* Picks the outcome of a device or of the environment, and notes if another would have helped. */
static TuttiEdge
pick_outcome (const Play *play, TuttiCounterexample *counterexample, guint32 gate,
              TuttiRules picker)
{
  if (!tutti_rule_holds (picker, play->rules))
    return find_best_attempt (play, gate);

  TuttiEdge picked = tutti_arena_find_quickest (play->arena, gate, play->ranks, play->rules);
  if (picker != counterexample->turned_by || !survives (play->luck, gate)
      || (survives (play->luck, picked.to) && picked.rule == TUTTI_RULE_ALWAYS))
    return picked;

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);

      if (edge.rule == TUTTI_RULE_ALWAYS && survives (play->luck, edge.to))
        {
          counterexample->turning_point = counterexample->trace->steps->len;
          counterexample->instead = edge.label;
          break;
        }
    }
  return picked;
}

/* Returns: the user's quickest way on that some device can serve, or an edge to TUTTI_NONE */
static TuttiEdge
find_way_onward (const Play *play, guint32 gate)
{
  TuttiEdge best = { TUTTI_NONE, TUTTI_NONE, TUTTI_RULE_ALWAYS };

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);
      int hope = best.to == TUTTI_NONE
                     ? 1
                     : survives (play->hope, edge.to) - survives (play->hope, best.to);

      if (tutti_arena_n_edges (play->arena, edge.to) > 0
          && (hope > 0 || (hope == 0 && play->ranks[edge.to] < play->ranks[best.to])))
        best = edge;
    }
  return best;
}

static TuttiEdge
find_demand (const Play *play, const TuttiCounterexample *counterexample, guint32 vertex)
{
  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, vertex); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, vertex, i);

      if (counterexample->blamed == TUTTI_RULE_ESSENTIAL && edge.rule == TUTTI_RULE_ESSENTIAL
          && play->ranks[edge.to] < play->ranks[vertex])
        return edge;
    }
  return tutti_arena_find_quickest (play->arena, vertex, play->ranks, play->rules);
}

/* Returns: FALSE, with the counterexample's failure set, if the play ends at this position */
static gboolean
pick_request (const Play *play, TuttiCounterexample *counterexample, guint32 vertex,
              TuttiEdge *request)
{
  *request = find_demand (play, counterexample, vertex);
  tutti_counterexample_note_request (counterexample, play->game, vertex, *request);

  gboolean restless = request->label == TUTTI_LABEL_STOP || request->rule == TUTTI_RULE_REST;
  counterexample->failure = restless ? TUTTI_FAILURE_REST : TUTTI_FAILURE_STUCK;
  if (request->label == TUTTI_LABEL_STOP || (restless && counterexample->blamed == TUTTI_RULE_REST))
    return FALSE;
  if (request->label == TUTTI_LABEL_ONWARD)
    *request = find_way_onward (play, request->to);
  return request->to != TUTTI_NONE;
}

static void
play_from (const Play *play, TuttiCounterexample *counterexample, TuttiEdge request)
{
  guint32 next;

  do
    {
      if (tutti_arena_n_edges (play->arena, request.to) == 0)
        {
          counterexample->failure = TUTTI_FAILURE_REQUEST;
          counterexample->failed_request = request.label;
          return;
        }
      if (tutti_arena_n_edges (play->arena, request.to) > 1
          && counterexample->essential == TUTTI_NONE)
        counterexample->decision = counterexample->trace->steps->len;

      TuttiEdge delegation = find_best_attempt (play, request.to);
      TuttiEdge environment =
          pick_outcome (play, counterexample, delegation.to, TUTTI_RULE_ENVIRONMENT);
      TuttiEdge outcome = pick_outcome (play, counterexample, environment.to, TUTTI_RULE_OUTCOME);

      tutti_counterexample_append (counterexample, play->game, request.label, delegation.label,
                                   environment.label, outcome.label);
      next = outcome.to;
    }
  while (pick_request (play, counterexample, next, &request));
}

void
tutti_counterexample_finish (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                             const guint32 *ranks, TuttiEdge request)
{
  const Play play = { game, tutti_blame_game_get_arena (game), TUTTI_RULES_ALL, ranks };

  play_from (&play, counterexample, request);
}

/* Lifts each rule that the game is lost without. Returns: those that remain */
static TuttiRules
find_needed_rules (const TuttiBlameGame *game, TuttiBudget *budget)
{
  TuttiRules rules = TUTTI_RULES_ALL;

  for (guint rule = 1; rule <= TUTTI_RULES_ALL; rule <<= 1)
    {
      g_autofree guint32 *ranks =
          tutti_arena_rank (tutti_blame_game_get_arena (game), rules & ~rule, budget);

      if (ranks != NULL && ranks[tutti_blame_game_get_root (game)] != TUTTI_NONE)
        rules &= ~rule;
    }
  return rules;
}

static TuttiRules
most_telling (TuttiRules rules)
{
  static const TuttiRules order[] = { TUTTI_RULE_ESSENTIAL, TUTTI_RULE_OUTCOME,
                                      TUTTI_RULE_ENVIRONMENT, TUTTI_RULE_REST };

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    if (rules & order[i])
      return order[i];
  return TUTTI_RULE_ALWAYS;
}

static TuttiCounterexample *
tell (const TuttiBlameGame *game, TuttiRules rules, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_blame_game_get_arena (game);
  TuttiRules blamed = most_telling (rules);
  TuttiRules picker = most_telling (rules & (TUTTI_RULE_OUTCOME | TUTTI_RULE_ENVIRONMENT));
  g_autofree guint32 *ranks = tutti_arena_rank (arena, rules, budget);
  g_autofree guint32 *hope = blamed ? tutti_arena_rank (arena, rules & ~blamed, budget) : NULL;
  g_autofree guint32 *luck = picker ? tutti_arena_rank (arena, rules & ~picker, budget) : NULL;

  if (ranks == NULL || !tutti_budget_check (budget, NULL))
    return NULL;

  const Play play = { game, arena, rules, ranks, hope, luck };
  TuttiCounterexample *counterexample = tutti_counterexample_new (game);
  TuttiEdge request;

  counterexample->blamed = blamed;
  counterexample->turned_by = picker;
  if (pick_request (&play, counterexample, tutti_blame_game_get_root (game), &request))
    play_from (&play, counterexample, request);
  return counterexample;
}

TuttiCounterexample *
tutti_counterexample_find (TuttiBlameGame *game, gsize most_positions, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_blame_game_get_arena (game);
  gboolean beyond_script = FALSE;

  for (gsize round = FIRST_ROUND; tutti_blame_game_explore (game, round, budget); round *= 4)
    {
      g_autofree guint32 *ranks = tutti_arena_rank (arena, TUTTI_RULES_ALL, budget);
      gboolean complete = tutti_blame_game_is_complete (game);

      if (ranks == NULL)
        break;
      if (ranks[tutti_blame_game_get_root (game)] != TUTTI_NONE)
        {
          TuttiRules rules = find_needed_rules (game, budget);

          if (rules == TUTTI_RULE_ALWAYS || complete
              || (beyond_script && round >= POSITIONS_FOR_BLAME))
            return tell (game, rules, budget);
        }
      else if (complete)
        return tutti_counterexample_find_in_beliefs (game, ranks, budget);

      if (round >= most_positions)
        break;
      beyond_script = tutti_blame_game_covers_script (game);
    }
  return NULL;
}
