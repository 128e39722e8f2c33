/* One play of a lost game, with the controller doing its best, and what made it lose. */

#pragma once

#include "analysis/explain/blame-game.h"
#include "analysis/explain/explain.h"

typedef struct
{
  TuttiTrace *trace;
  TuttiSituation *situation; /* after the whole trace */
  gboolean midway;           /* the game, and so the trace, did not begin at the start */
  TuttiRules blamed;         /* the rule without which the game is not lost, if there is one */
  gboolean got_there;        /* the play came as far as asking for the script's last step */
  gboolean hidden_outcome;   /* each outcome alone allows a way on, but none suits them all */

  guint turning_point; /* the last step at which another outcome would have helped, or TUTTI_NONE */
  TuttiRules turned_by; /* who picked there: the device or the environment */
  guint member;         /* of the team there, the one that did */
  guint instead;        /* the state that would have helped */

  guint essential;      /* the first essential request that the play turned to, or TUTTI_NONE */
  guint essential_step; /* when it did */
  guint decision;       /* the last step before that which another device could have served */

  TuttiFailure failure;
  guint failed_request;
} TuttiCounterexample;

/* Returns: (transfer full): a counterexample that stands where @game begins */
TuttiCounterexample *tutti_counterexample_new (const TuttiBlameGame *game);
void tutti_counterexample_free (TuttiCounterexample *counterexample);

/* Explores @game until it is lost, and tells how.
 * @most_positions: bounds the exploration
 * Returns: (transfer full) (nullable): NULL if the budget ended or no loss was found */
TuttiCounterexample *tutti_counterexample_find (TuttiBlameGame *game, gsize most_positions,
                                                TuttiBudget *budget);

/* The same for a wholly explored game that is lost only because the user, who cannot know the
 * outcomes, must be offered the same for all of them.
 * @ranks: under all rules */
TuttiCounterexample *tutti_counterexample_find_in_beliefs (const TuttiBlameGame *game,
                                                           const guint32 *ranks,
                                                           TuttiBudget *budget);

/* Appends the step that the labels of a request's, a delegation's and an outcome's edge spell. */
void tutti_counterexample_append (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                                  guint request, guint delegation, guint environment,
                                  guint outcome);

/* Notes that the play goes on by an @edge of the position @vertex. */
void tutti_counterexample_note_request (TuttiCounterexample *counterexample,
                                        const TuttiBlameGame *game, guint32 vertex, TuttiEdge edge);

/* Plays on from a position's edge for a @request that fails under all rules. */
void tutti_counterexample_finish (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                                  const guint32 *ranks, TuttiEdge request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCounterexample, tutti_counterexample_free)
