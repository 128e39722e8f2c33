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
  gboolean in_doubt;         /* each outcome alone allows a way on, but none suits them all */

  guint turning_point; /* the last step at which another outcome would have helped, or TUTTI_NONE */
  TuttiRules turned_by; /* who picked there: the device or the environment */
  guint instead;        /* the state that would have helped */

  guint essential;      /* the first essential request that the play turned to, or TUTTI_NONE */
  guint essential_step; /* when it did */
  guint decision;       /* the last step before that which another device could have served */

  TuttiFailure failure;
  guint failed_request;
} TuttiStory;

/* Returns: (transfer full): a story that stands where @contest begins */
TuttiStory *tutti_story_new (const TuttiContest *contest);
void tutti_story_free (TuttiStory *story);

/* Explores @contest until it is lost, and tells how.
 * @most_positions: bounds the exploration
 * Returns: (transfer full) (nullable): NULL if the budget ended or no loss was found */
TuttiStory *tutti_story_find (TuttiContest *contest, gsize most_positions, TuttiBudget *budget);

/* The same for a wholly explored game that is lost only because the user, who cannot know the
 * outcomes, must be offered the same for all of them.
 * @ranks: under all rules */
TuttiStory *tutti_story_find_doubt (const TuttiContest *contest, const guint32 *ranks,
                                    TuttiBudget *budget);

/* Appends the step that the labels of a request's, a delegation's and an outcome's edge spell. */
void tutti_story_append (TuttiStory *story, const TuttiContest *contest, guint request, guint seat,
                         guint environment, guint outcome);

/* Notes that the play goes on by an @edge of the position @vertex. */
void tutti_story_note_request (TuttiStory *story, const TuttiContest *contest, guint32 vertex,
                               TuttiEdge edge);

/* Plays on from a position's edge for a @request that fails under all rules. */
void tutti_story_finish (TuttiStory *story, const TuttiContest *contest, const guint32 *ranks,
                         TuttiEdge request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiStory, tutti_story_free)
