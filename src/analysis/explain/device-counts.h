/* System states in which interchangeable devices are counted, not named.
 *
 * Behaviors that differ in nothing but names are one *kind*, known by the first of them. A *seat*
 * is a state of a kind. A *tally* numbers a system state; it stores only the devices that have left
 * their initial state, so those that play no part cost nothing. Tally 0 is initial. */

#pragma once

#include "analysis/trace.h"
#include "base/vector.h"

typedef struct _TuttiCrowd TuttiCrowd;

/* @problem must outlive it. Returns: (transfer full) */
TuttiCrowd *tutti_crowd_new (const TuttiProblem *problem);
void tutti_crowd_free (TuttiCrowd *crowd);

const TuttiProblem *tutti_crowd_get_problem (const TuttiCrowd *crowd);

/* Returns: the first behavior of the same kind */
guint tutti_crowd_get_kind (const TuttiCrowd *crowd, guint behavior);

guint tutti_crowd_get_seat_kind (const TuttiCrowd *crowd, guint seat);
guint tutti_crowd_get_seat_state (const TuttiCrowd *crowd, guint seat);

/* Appends to @seats those of @kind that some device occupies. */
void tutti_crowd_list_seats (const TuttiCrowd *crowd, guint tally, guint kind, TuttiIds *seats);

/* Returns: the tally after one device in @seat has gone to @state */
guint tutti_crowd_move (TuttiCrowd *crowd, guint tally, guint seat, guint state);

gboolean tutti_crowd_is_at_rest (const TuttiCrowd *crowd, guint tally);

/* Returns: the tally of the devices in @situation */
guint tutti_crowd_count (TuttiCrowd *crowd, const TuttiSituation *situation);

/* Fills @devices with one of the system states that @tally stands for. */
void tutti_crowd_spell_out (const TuttiCrowd *crowd, guint tally, guint32 *devices);

/* Returns: the first device that occupies @seat when the states are @devices, or TUTTI_NONE */
guint tutti_crowd_find_device (const TuttiCrowd *crowd, const guint32 *devices, guint seat);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCrowd, tutti_crowd_free)
