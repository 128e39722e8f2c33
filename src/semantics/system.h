/* System states in which interchangeable devices are counted, not named, and the steps between
 * them. States are numbered as they are met, and state 0 is the start.
 *
 * A state stores only the counts that differ from the start, so a thousand idle devices cost
 * nothing. Which devices are interchangeable is up to the table, which reduce/ makes. */

#pragma once

#include "semantics/situation.h"

typedef struct _TuttiDeviceTable TuttiDeviceTable;
typedef struct _TuttiSystem TuttiSystem;

void tutti_device_table_free (TuttiDeviceTable *table);

/* Returns: a number that two devices share if they are interchangeable in these states */
guint32 tutti_device_table_find_local (const TuttiDeviceTable *table, guint device, guint state);

/* Returns: the first behavior whose devices start out interchangeable with those of @behavior */
guint tutti_device_table_get_kind (const TuttiDeviceTable *table, guint behavior);

/* Whether two steps, named or counted, are the same but for interchangeable devices. */
gboolean tutti_device_table_steps_are_alike (const TuttiDeviceTable *table, const TuttiStep *a,
                                             const TuttiStep *b);

/* @table must outlive it.
 * @behaviors: (nullable): the only ones that it is asked about; they share no action with others
 * Returns: (transfer full) */
TuttiSystem *tutti_system_new (const TuttiDeviceTable *table, const TuttiSpan *behaviors);

void tutti_system_free (TuttiSystem *system);

const TuttiProblem *tutti_system_get_problem (const TuttiSystem *system);
const TuttiDeviceTable *tutti_system_get_table (const TuttiSystem *system);

/* Returns: the number of states met so far */
guint32 tutti_system_get_n_states (const TuttiSystem *system);

gboolean tutti_system_is_at_rest (const TuttiSystem *system, guint32 state);

/* Returns: how many devices are in a local state */
guint32 tutti_system_count (const TuttiSystem *system, guint32 state, guint32 local);

/* Fills @steps with those that have @action. Devices that have left their initial state come first,
 * since using them again keeps the system states few. */
void tutti_system_list_steps (const TuttiSystem *system, guint32 state, guint32 action,
                              guint32 environment, TuttiSteps *steps);

/* Fills @steps with the chores, completions and events of its devices, by action. */
void tutti_system_list_unrequested (const TuttiSystem *system, guint32 state, guint32 environment,
                                    TuttiSteps *steps);

/* Returns: the state after an outcome of one of the state's steps */
guint32 tutti_system_take (TuttiSystem *system, guint32 state, const TuttiStep *step,
                           guint32 outcome);

/* Returns: the state that stands for the system's devices in @situation */
guint32 tutti_system_find_state (TuttiSystem *system, const TuttiSituation *situation);

/* Puts the devices of an initial @situation into states that @state stands for. The table must keep
 * the states of a behavior apart. */
void tutti_system_spell_out (const TuttiSystem *system, guint32 state, TuttiSituation *situation);

/* Returns: (transfer none): the first step of @situation, put into @steps, that a counted @step
 * stands for */
const TuttiStep *tutti_system_name_step (const TuttiSystem *system, const TuttiStep *step,
                                         const TuttiSituation *situation, TuttiSteps *steps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiDeviceTable, tutti_device_table_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSystem, tutti_system_free)
