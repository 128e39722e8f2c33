/* The controller's game on single system states, explored breadth first as far as asked.
 *
 * With a script, the controller must serve the script's requests and never strand the user.
 * Without one, it must serve every request: the game of exactness. */

#pragma once

#include "analysis/trace.h"
#include "game/arena.h"
#include "semantics/system.h"
#include "synthesis/solution.h"

/* The kinds of vertex, with what their edges are labelled by. */
typedef enum
{
  TUTTI_VERTEX_OPEN,     /* between requests: those, then TUTTI_LABEL_STOP and TUTTI_LABEL_ONWARD */
  TUTTI_VERTEX_ONWARD,   /* the same again */
  TUTTI_VERTEX_WAITING,  /* within a request, if steps need none: its choice, then the events */
  TUTTI_VERTEX_CHOICE,   /* the servings, then the chores */
  TUTTI_VERTEX_SERVING,  /* the environment's next states */
  TUTTI_VERTEX_OUTCOMES, /* of a serving */
  TUTTI_VERTEX_UNREQUESTED, /* the outcomes of a chore, an event or a completion */
  TUTTI_VERTEX_SETTLING, /* after a serving, if the environment has events: none, then the events */
  TUTTI_VERTEX_ENVIRONMENT_EVENT, /* its outcomes */
  TUTTI_VERTEX_AT_REST,           /* no edges: the user has stopped */
} TuttiVertexKind;

/* An edge to a serving or an unrequested step is labelled by its place in
 * tutti_blame_game_list_steps() or tutti_system_list_unrequested(); one to an event of the
 * environment by its action. */

/* Stands for stopping in the place of a request. */
#define TUTTI_LABEL_STOP (TUTTI_NONE - 1)

/* Leads to a gate of all the position's requests, of which the user needs one. */
#define TUTTI_LABEL_ONWARD (TUTTI_NONE - 2)

typedef enum
{
  TUTTI_GUIDANCE_AVOID,
  TUTTI_GUIDANCE_TAKE,
  TUTTI_GUIDANCE_TAKE_ONE_OUTCOME, /* what the device picks is of no interest */
} TuttiGuidance;

/* Says whether the controller takes @step for request number @cue of the script.
 * @serves: FALSE if it would be a chore */
typedef TuttiGuidance TuttiGuideFunc (gpointer data, guint cue, guint state_id,
                                      const TuttiStep *step, gboolean serves);

typedef struct
{
  const GArray *steps;   /* of TuttiPathStep; a last request of TUTTI_NONE asks to stop */
  TuttiGuideFunc *guide; /* nullable; if given, only the first step that it takes is tried */
  gpointer guide_data;
} TuttiScript;

typedef struct
{
  guint32 cue; /* the next step of the script, or TUTTI_NONE once the play has left it */
  guint32 target;
  guint32 environment;
  guint32 state_id;
  guint32 kind;    /* open, waiting or settling */
  guint32 request; /* that is waiting, or TUTTI_LABEL_STOP; else 0 */
} TuttiPosition;

typedef struct _TuttiBlameGame TuttiBlameGame;

/* @script: (nullable): copied; its steps must outlive the game, as must @system and @start
 * @start: (nullable): NULL for the initial situation
 * Returns: (transfer full) */
TuttiBlameGame *tutti_blame_game_new (TuttiSystem *system, const TuttiScript *script,
                                      const TuttiSituation *start);
void tutti_blame_game_free (TuttiBlameGame *game);

/* Explores until @n_positions are done, those of the script first.
 * Returns: FALSE if the budget ended */
gboolean tutti_blame_game_explore (TuttiBlameGame *game, gsize n_positions, TuttiBudget *budget);

gboolean tutti_blame_game_is_complete (const TuttiBlameGame *game);

/* Whether every position on the script has been explored. */
gboolean tutti_blame_game_covers_script (const TuttiBlameGame *game);

const TuttiArena *tutti_blame_game_get_arena (const TuttiBlameGame *game);
TuttiSystem *tutti_blame_game_get_system (const TuttiBlameGame *game);

/* Returns: (nullable) */
const TuttiSituation *tutti_blame_game_get_start (const TuttiBlameGame *game);

/* Fills @steps with those that have the action of @request at a position, by behavior. */
void tutti_blame_game_list_steps (const TuttiBlameGame *game, TuttiPosition position, guint request,
                                  TuttiSteps *steps);

/* Whether the position @vertex is on the script, with only its last step to go. */
gboolean tutti_blame_game_is_last_cue (const TuttiBlameGame *game, guint32 vertex);

TuttiVertexKind tutti_blame_game_get_kind (const TuttiBlameGame *game, guint32 vertex);

/* Returns: how near the devices are to serving at a choice: the roles that they could fill, and one
 * more if they make a team */
guint tutti_blame_game_get_readiness (const TuttiBlameGame *game, guint32 choice);

/* Returns: the vertex at which the play starts */
guint32 tutti_blame_game_get_root (const TuttiBlameGame *game);

TuttiPosition tutti_blame_game_get_position (const TuttiBlameGame *game, guint32 vertex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiBlameGame, tutti_blame_game_free)
