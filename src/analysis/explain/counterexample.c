#include "analysis/explain/counterexample.h"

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
      counterexample->failed_request = counterexample->unfinished_state =
          counterexample->missed_event = TUTTI_NONE;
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
tutti_counterexample_turn (TuttiCounterexample *counterexample, guint instead)
{
  counterexample->turning_point = counterexample->trace->steps->len;
  counterexample->instead = instead;
}

/* Puts the outcome that would have helped in the model's terms. */
static void
name_better_outcome (TuttiCounterexample *counterexample, const TuttiStep *step, guint outcome)
{
  guint better = counterexample->instead;
  guint member = 0;

  while (member + 1 < step->n_members
         && tutti_step_get_local_move (step, outcome, member)
                == tutti_step_get_local_move (step, better, member))
    member++;
  counterexample->member = member;
  counterexample->instead =
      tutti_step_get_move (step, counterexample->trace->problem, better, member).to;
  counterexample->instead_reply = tutti_step_get_local_move (step, better, member)->reply;
}

static void
append_device_step (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                    gboolean serves, guint outcome)
{
  const TuttiProblem *problem = counterexample->trace->problem;
  TuttiSystem *system = tutti_blame_game_get_system (game);
  TuttiSituation *situation = counterexample->situation;
  TuttiPosition at = { .environment = situation->environment,
                       .state_id = tutti_system_find_state (system, situation) };
  g_auto (TuttiSteps) counted = { 0 };
  g_auto (TuttiSteps) named = { 0 };

  if (serves)
    tutti_blame_game_list_steps (game, at, counterexample->request, &counted);
  else
    tutti_system_list_unrequested (system, at.state_id, at.environment, &counted);

  const TuttiStep *step =
      tutti_system_name_step (system, &counted.list.at[counterexample->step], situation, &named);
  if (counterexample->turning_point == counterexample->trace->steps->len
      && counterexample->turned_by == TUTTI_RULE_OUTCOME)
    name_better_outcome (counterexample, step, outcome);
  tutti_trace_append (counterexample->trace, situation,
                      serves ? tutti_trace_step_make (problem, counterexample->request, step,
                                                      outcome, counterexample->environment)
                             : tutti_trace_step_make_unrequested (problem, counterexample->owner,
                                                                  step, outcome, at.environment));
}

static void
append_environment_event (TuttiCounterexample *counterexample, guint environment)
{
  tutti_trace_append (
      counterexample->trace, counterexample->situation,
      tutti_trace_step_make_unrequested (counterexample->trace->problem, TUTTI_OWNER_CHANCE,
                                         &(TuttiStep){ counterexample->step, 1 }, 0, environment));
}

static void
note_request (TuttiCounterexample *counterexample, const TuttiBlameGame *game, TuttiHop hop)
{
  if (tutti_blame_game_is_last_cue (game, hop.from) && hop.edge.rule == TUTTI_RULE_ALWAYS)
    counterexample->got_there = TRUE;
  if (hop.edge.rule == TUTTI_RULE_ESSENTIAL && counterexample->essential == TUTTI_NONE)
    {
      counterexample->essential = hop.edge.label;
      counterexample->essential_step = counterexample->trace->steps->len;
    }
}

void
tutti_counterexample_follow (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                             TuttiHop hop)
{
  TuttiVertexKind kind = tutti_blame_game_get_kind (game, hop.from);

  switch (kind)
    {
    case TUTTI_VERTEX_OPEN:
      note_request (counterexample, game, hop);
      G_GNUC_FALLTHROUGH;
    case TUTTI_VERTEX_ONWARD:
      counterexample->request = hop.edge.label;
      break;
    case TUTTI_VERTEX_SERVING:
      counterexample->environment = hop.edge.label;
      break;
    case TUTTI_VERTEX_OUTCOMES:
    case TUTTI_VERTEX_UNREQUESTED:
      append_device_step (counterexample, game, kind == TUTTI_VERTEX_OUTCOMES, hop.edge.label);
      break;
    case TUTTI_VERTEX_ENVIRONMENT_EVENT:
      append_environment_event (counterexample, hop.edge.label);
      break;
    default:
      counterexample->step = hop.edge.label;
      counterexample->owner =
          kind == TUTTI_VERTEX_CHOICE ? TUTTI_OWNER_CONTROLLER : TUTTI_OWNER_CHANCE;
      break;
    }
}
