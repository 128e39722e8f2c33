/* System states in which interchangeable devices are counted, not named.
 *
 * Behaviors that differ in nothing but names are one *kind*, known by the first of them. A *local
 * state* is a state of a kind. A *state id* numbers a system state; it stores only the devices that
 * have left their initial state, so those that play no part cost nothing. State id 0 is initial. */

#pragma once

#include "analysis/trace.h"
#include "base/vector.h"

typedef struct _TuttiDeviceCounts TuttiDeviceCounts;

/* @problem must outlive it. Returns: (transfer full) */
TuttiDeviceCounts *tutti_device_counts_new (const TuttiProblem *problem);
void tutti_device_counts_free (TuttiDeviceCounts *counts);

const TuttiProblem *tutti_device_counts_get_problem (const TuttiDeviceCounts *counts);

/* Returns: the first behavior of the same kind */
guint tutti_device_counts_get_kind (const TuttiDeviceCounts *counts, guint behavior);

guint tutti_device_counts_get_local_kind (const TuttiDeviceCounts *counts, guint local);
guint tutti_device_counts_get_local_state (const TuttiDeviceCounts *counts, guint local);

/* Appends to @locals those of @kind that some device occupies. */
void tutti_device_counts_list_locals (const TuttiDeviceCounts *counts, guint state_id, guint kind,
                                      TuttiIds *locals);

/* Returns: the state id after one device in @local has gone to @state */
guint tutti_device_counts_move (TuttiDeviceCounts *counts, guint state_id, guint local,
                                guint state);

gboolean tutti_device_counts_is_at_rest (const TuttiDeviceCounts *counts, guint state_id);

/* Returns: the state id of the devices in @situation */
guint tutti_device_counts_count (TuttiDeviceCounts *counts, const TuttiSituation *situation);

/* Fills @devices with one of the system states that @state_id stands for. */
void tutti_device_counts_spell_out (const TuttiDeviceCounts *counts, guint state_id,
                                    guint32 *devices);

/* Returns: the first device that occupies @local when the states are @devices, or TUTTI_NONE */
guint tutti_device_counts_find_device (const TuttiDeviceCounts *counts, const guint32 *devices,
                                       guint local);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiDeviceCounts, tutti_device_counts_free)
