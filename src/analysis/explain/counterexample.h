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

  guint turning_point;  /* the last step at which better luck would have helped, or TUTTI_NONE */
  TuttiRules turned_by; /* what it was: a device's outcome, the environment's, or an event */
  guint member;         /* of the team there, the one that did */
  guint instead;        /* the state that would have helped */
  guint instead_reply;  /* the reply that would have come with it */
  guint missed_event;   /* with a hidden outcome: the action that did not happen, or TUTTI_NONE */

  guint unfinished_state; /* of the target: the first from which the user could not finish, or
                             TUTTI_NONE */

  guint essential;      /* the first essential request that the play turned to, or TUTTI_NONE */
  guint essential_step; /* when it did */
  guint decision;       /* the last step before that which another device could have served */

  TuttiFailure failure;
  guint failed_request;

  /* The step that is under way, as labels of the game. */
  guint request, step, environment;
  TuttiOwners owner;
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

/* Goes on by one edge of the game, and appends the step that this completes. */
void tutti_counterexample_follow (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                                  TuttiHop hop);

/* Marks the step that is under way as the one that went wrong.
 * @instead: the label of the outcome that would have helped */
void tutti_counterexample_turn (TuttiCounterexample *counterexample, guint instead);

/* Plays on from a @vertex that fails under all rules. */
void tutti_counterexample_finish (TuttiCounterexample *counterexample, const TuttiBlameGame *game,
                                  const guint32 *ranks, guint32 vertex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCounterexample, tutti_counterexample_free)
