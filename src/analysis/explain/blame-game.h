/* The controller's game on single system states, explored breadth first as far as asked.
 *
 * With a script, the controller must serve the script's requests and never strand the user.
 * Without one, it must serve every request: the game of exactness. One step is four levels of
 * vertices, whose edges are labelled:
 *
 *   position    the requests, then perhaps TUTTI_LABEL_STOP or TUTTI_LABEL_ONWARD
 *   request     the seats of the devices that can do it
 *   delegation  the environment's next states
 *   outcome     the device's next states; these edges lead to positions */

#pragma once

#include "analysis/explain/device-counts.h"
#include "game/arena.h"
#include "synthesis/solution.h"

/* The user must be able to stop here, and a device is not at rest. */
#define TUTTI_LABEL_STOP (TUTTI_NONE - 1)

/* Leads to a gate of all the position's requests, of which the user needs one. */
#define TUTTI_LABEL_ONWARD (TUTTI_NONE - 2)

typedef enum
{
  TUTTI_GUIDANCE_AVOID,
  TUTTI_GUIDANCE_TAKE,
  TUTTI_GUIDANCE_TAKE_ONE_OUTCOME, /* what the device picks is of no interest */
} TuttiGuidance;

/* Says whether the controller gives step @cue of the script to a device in @seat. */
typedef TuttiGuidance TuttiGuideFunc (gpointer data, guint cue, guint tally, guint seat);

typedef struct
{
  const GArray *steps;   /* of TuttiStep; a last request of TUTTI_NONE asks to stop */
  TuttiGuideFunc *guide; /* nullable; if given, only the first seat that it takes is tried */
  gpointer guide_data;
} TuttiScript;

typedef struct
{
  guint32 cue; /* the next step of the script, or TUTTI_NONE once the play has left it */
  guint32 target;
  guint32 environment;
  guint32 tally;
} TuttiPosition;

typedef struct _TuttiContest TuttiContest;

/* @script: (nullable): copied; its steps must outlive the game, as must @crowd and @start
 * @start: (nullable): NULL for the initial situation
 * Returns: (transfer full) */
TuttiContest *tutti_contest_new (TuttiCrowd *crowd, const TuttiScript *script,
                                 const TuttiSituation *start);
void tutti_contest_free (TuttiContest *contest);

/* Explores until @n_positions are done, those of the script first.
 * Returns: FALSE if the budget ended */
gboolean tutti_contest_explore (TuttiContest *contest, gsize n_positions, TuttiBudget *budget);

gboolean tutti_contest_is_complete (const TuttiContest *contest);

/* Whether every position on the script has been explored. */
gboolean tutti_contest_covers_script (const TuttiContest *contest);

const TuttiArena *tutti_contest_get_arena (const TuttiContest *contest);
const TuttiCrowd *tutti_contest_get_crowd (const TuttiContest *contest);

/* Returns: (nullable) */
const TuttiSituation *tutti_contest_get_start (const TuttiContest *contest);

/* Whether the position @vertex is on the script, with only its last step to go. */
gboolean tutti_contest_is_last_cue (const TuttiContest *contest, guint32 vertex);

/* Returns: the vertex at which the play starts */
guint32 tutti_contest_get_root (const TuttiContest *contest);

TuttiPosition tutti_contest_get_position (const TuttiContest *contest, guint32 vertex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiContest, tutti_contest_free)
