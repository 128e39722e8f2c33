#include "analysis/explain/counterexample.h"

#include "analysis/lookup.h"

#define FIRST_ROUND 32

/* A rule is blamed only after so much has been seen of how the game goes without it. */
#define POSITIONS_FOR_BLAME 512

/* A game with the fewest rules under which it is lost. */
typedef struct
{
  const TuttiContest *contest;
  const TuttiArena *arena;
  TuttiRules rules;
  const guint32 *ranks;
  const guint32 *hope; /* nullable: the ranks without the blamed rule */
  const guint32 *luck; /* nullable: the ranks if outcomes, or else the environment, are kind */
} Play;

TuttiStory *
tutti_story_new (const TuttiContest *contest)
{
  TuttiStory *story = g_new0 (TuttiStory, 1);

  const TuttiSituation *start = tutti_contest_get_start (contest);

  story->trace = tutti_trace_new (tutti_crowd_get_problem (tutti_contest_get_crowd (contest)));
  story->midway = start != NULL;
  story->situation = start != NULL ? tutti_situation_copy (start, story->trace->problem)
                                   : tutti_trace_dup_situation (story->trace, 0);
  story->turning_point = story->essential = story->decision = story->failed_request = TUTTI_NONE;
  return story;
}

void
tutti_story_free (TuttiStory *story)
{
  tutti_trace_unref (story->trace);
  g_free (story->situation);
  g_free (story);
}

void
tutti_story_append (TuttiStory *story, const TuttiContest *contest, guint request, guint seat,
                    guint environment, guint outcome)
{
  const guint32 *devices = story->situation->devices;
  guint device = tutti_crowd_find_device (tutti_contest_get_crowd (contest), devices, seat);
  TuttiEvent event = { request, device, devices[device], outcome, environment };

  g_array_append_val (story->trace->events, event);
  tutti_situation_advance (story->situation, story->trace->problem, &event);
}

void
tutti_story_note_request (TuttiStory *story, const TuttiContest *contest, guint32 vertex,
                          TuttiEdge edge)
{
  if (tutti_contest_is_last_cue (contest, vertex) && edge.rule == TUTTI_RULE_ALWAYS)
    story->got_there = TRUE;
  if (edge.rule == TUTTI_RULE_ESSENTIAL && story->essential == TUTTI_NONE)
    {
      story->essential = edge.label;
      story->essential_step = story->trace->events->len;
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
pick_outcome (const Play *play, TuttiStory *story, guint32 gate, TuttiRules picker)
{
  if (!tutti_rule_holds (picker, play->rules))
    return find_best_attempt (play, gate);

  TuttiEdge picked = tutti_arena_find_quickest (play->arena, gate, play->ranks, play->rules);
  if (picker != story->turned_by || !survives (play->luck, gate)
      || (survives (play->luck, picked.to) && picked.rule == TUTTI_RULE_ALWAYS))
    return picked;

  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, gate); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, gate, i);

      if (edge.rule == TUTTI_RULE_ALWAYS && survives (play->luck, edge.to))
        {
          story->turning_point = story->trace->events->len;
          story->instead = edge.label;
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
find_demand (const Play *play, const TuttiStory *story, guint32 vertex)
{
  for (guint32 i = 0; i < tutti_arena_n_edges (play->arena, vertex); i++)
    {
      TuttiEdge edge = tutti_arena_edge (play->arena, vertex, i);

      if (story->blamed == TUTTI_RULE_ESSENTIAL && edge.rule == TUTTI_RULE_ESSENTIAL
          && play->ranks[edge.to] < play->ranks[vertex])
        return edge;
    }
  return tutti_arena_find_quickest (play->arena, vertex, play->ranks, play->rules);
}

/* Returns: FALSE, with the story's failure set, if the play ends at this position */
static gboolean
pick_request (const Play *play, TuttiStory *story, guint32 vertex, TuttiEdge *request)
{
  *request = find_demand (play, story, vertex);
  tutti_story_note_request (story, play->contest, vertex, *request);

  gboolean restless = request->label == TUTTI_LABEL_STOP || request->rule == TUTTI_RULE_REST;
  story->failure = restless ? TUTTI_FAILURE_REST : TUTTI_FAILURE_STUCK;
  if (request->label == TUTTI_LABEL_STOP || (restless && story->blamed == TUTTI_RULE_REST))
    return FALSE;
  if (request->label == TUTTI_LABEL_ONWARD)
    *request = find_way_onward (play, request->to);
  return request->to != TUTTI_NONE;
}

static void
play_from (const Play *play, TuttiStory *story, TuttiEdge request)
{
  guint32 next;

  do
    {
      if (tutti_arena_n_edges (play->arena, request.to) == 0)
        {
          story->failure = TUTTI_FAILURE_REQUEST;
          story->failed_request = request.label;
          return;
        }
      if (tutti_arena_n_edges (play->arena, request.to) > 1 && story->essential == TUTTI_NONE)
        story->decision = story->trace->events->len;

      TuttiEdge seat = find_best_attempt (play, request.to);
      TuttiEdge environment = pick_outcome (play, story, seat.to, TUTTI_RULE_ENVIRONMENT);
      TuttiEdge outcome = pick_outcome (play, story, environment.to, TUTTI_RULE_OUTCOME);

      tutti_story_append (story, play->contest, request.label, seat.label, environment.label,
                          outcome.label);
      next = outcome.to;
    }
  while (pick_request (play, story, next, &request));
}

void
tutti_story_finish (TuttiStory *story, const TuttiContest *contest, const guint32 *ranks,
                    TuttiEdge request)
{
  const Play play = { contest, tutti_contest_get_arena (contest), TUTTI_RULES_ALL, ranks };

  play_from (&play, story, request);
}

/* Lifts each rule that the game is lost without. Returns: those that remain */
static TuttiRules
find_needed_rules (const TuttiContest *contest, TuttiBudget *budget)
{
  TuttiRules rules = TUTTI_RULES_ALL;

  for (guint rule = 1; rule <= TUTTI_RULES_ALL; rule <<= 1)
    {
      g_autofree guint32 *ranks =
          tutti_arena_rank (tutti_contest_get_arena (contest), rules & ~rule, budget);

      if (ranks != NULL && ranks[tutti_contest_get_root (contest)] != TUTTI_NONE)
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

static TuttiStory *
tell (const TuttiContest *contest, TuttiRules rules, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_contest_get_arena (contest);
  TuttiRules blamed = most_telling (rules);
  TuttiRules picker = most_telling (rules & (TUTTI_RULE_OUTCOME | TUTTI_RULE_ENVIRONMENT));
  g_autofree guint32 *ranks = tutti_arena_rank (arena, rules, budget);
  g_autofree guint32 *hope = blamed ? tutti_arena_rank (arena, rules & ~blamed, budget) : NULL;
  g_autofree guint32 *luck = picker ? tutti_arena_rank (arena, rules & ~picker, budget) : NULL;

  if (ranks == NULL || !tutti_budget_check (budget, NULL))
    return NULL;

  const Play play = { contest, arena, rules, ranks, hope, luck };
  TuttiStory *story = tutti_story_new (contest);
  TuttiEdge request;

  story->blamed = blamed;
  story->turned_by = picker;
  if (pick_request (&play, story, tutti_contest_get_root (contest), &request))
    play_from (&play, story, request);
  return story;
}

TuttiStory *
tutti_story_find (TuttiContest *contest, gsize most_positions, TuttiBudget *budget)
{
  const TuttiArena *arena = tutti_contest_get_arena (contest);
  gboolean beyond_script = FALSE;

  for (gsize round = FIRST_ROUND; tutti_contest_explore (contest, round, budget); round *= 4)
    {
      g_autofree guint32 *ranks = tutti_arena_rank (arena, TUTTI_RULES_ALL, budget);
      gboolean complete = tutti_contest_is_complete (contest);

      if (ranks == NULL)
        break;
      if (ranks[tutti_contest_get_root (contest)] != TUTTI_NONE)
        {
          TuttiRules rules = find_needed_rules (contest, budget);

          if (rules == TUTTI_RULE_ALWAYS || complete
              || (beyond_script && round >= POSITIONS_FOR_BLAME))
            return tell (contest, rules, budget);
        }
      else if (complete)
        return tutti_story_find_doubt (contest, ranks, budget);

      if (round >= most_positions)
        break;
      beyond_script = tutti_contest_covers_script (contest);
    }
  return NULL;
}
