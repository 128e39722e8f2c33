/* Plays a run in the background, and carries it over from one solution to the next. It needs no
 * display. Commands are carried out in order.
 *
 * Signals:
 *   changed ()                 there is another view, or work has started or ended
 *   problem (const char *text) a command failed, or an edit cut the run short */

#pragma once

#include "analysis/run/run.h"

#define TUTTI_TYPE_PLAYER (tutti_player_get_type ())
G_DECLARE_FINAL_TYPE (TuttiPlayer, tutti_player, TUTTI, PLAYER, GObject)

/* Replays the steps so far on @solution, if that is of the same target, for as long as it allows.
 * @solution: (nullable): NULL pauses until the next one, and keeps the steps and the view */
void tutti_player_follow (TuttiPlayer *self, const TuttiSolution *solution, TuttiRunMode mode);

/* Returns: (transfer none) (nullable): where the run stood when work last ended */
const TuttiRunView *tutti_player_get_view (TuttiPlayer *self);

gboolean tutti_player_is_working (TuttiPlayer *self);

/* Takes up an offer of the present view, or a random one. While the view is about to be replaced, a
 * choice among its offers is ignored. */
void tutti_player_step (TuttiPlayer *self, TuttiChoice choice);

/* Takes back the last @n_steps, or all that there are. */
void tutti_player_go_back (TuttiPlayer *self, guint n_steps);

/* Gives up the command under way, and those after it. */
void tutti_player_stop (TuttiPlayer *self);
