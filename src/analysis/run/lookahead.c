#include "analysis/run/lookahead.h"

#include <string.h>

/* A look ahead is part of a step, which must feel instant. */
#define MOST_WORDS 100000

/* The words of a situation: the environment's state, then those of the devices. */
static void
meet (TuttiLookahead *lookahead, guint environment)
{
  g_auto (TuttiIds) words = { 0 };

  if (tutti_interner_count (lookahead->met) > MOST_WORDS / (lookahead->n_words + 1))
    {
      lookahead->overflowed = TRUE;
      return;
    }
  tutti_push (words, environment);
  tutti_ids_append (&words, (TuttiSpan){ lookahead->situation->devices, lookahead->n_words });
  tutti_interner_add (lookahead->met, words.at, words.len);
}

TuttiLookahead
tutti_lookahead_make (const TuttiProblem *problem, const TuttiSituation *start)
{
  TuttiLookahead lookahead = {
    problem,
    tutti_situation_copy (start, problem),
    tutti_interner_new (),
    tutti_problem_get_n_devices (problem) + tutti_problem_get_n_counters (problem),
  };

  meet (&lookahead, start->environment);
  return lookahead;
}

void
tutti_lookahead_clear (TuttiLookahead *lookahead)
{
  g_free (lookahead->situation);
  tutti_interner_free (lookahead->met);
}

gboolean
tutti_lookahead_visit (TuttiLookahead *lookahead)
{
  if (lookahead->n_visited == tutti_interner_count (lookahead->met))
    return FALSE;

  TuttiSpan words = tutti_interner_get (lookahead->met, lookahead->n_visited++);
  lookahead->situation->environment = words.ids[0];
  memcpy (lookahead->situation->devices, words.ids + 1, lookahead->n_words * sizeof *words.ids);
  return TRUE;
}

void
tutti_lookahead_follow (TuttiLookahead *lookahead, const TuttiStep *step)
{
  TuttiSpan environments = tutti_problem_get_environment_outcomes (
      lookahead->problem, step->action, lookahead->situation->environment);

  for (guint outcome = 0; outcome < step->n_outcomes && !lookahead->overflowed; outcome++)
    {
      tutti_situation_move_team (lookahead->situation, lookahead->problem, step, outcome);
      for (guint i = 0; i < environments.len; i++)
        meet (lookahead, environments.ids[i]);
      tutti_situation_move_team (lookahead->situation, lookahead->problem, step, TUTTI_NONE);
    }
}
