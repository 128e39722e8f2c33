/* The edits that a person can make, each on a tutti_model_copy() that the caller owns.
 *
 * Typed names are cleaned first. An edit that is refused says why, with TUTTI_ERROR_INVALID, and
 * changes nothing. No edit makes an exact duplicate, or a model whose file would not load.
 * @machine is always a machine's id. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

/* Machines */

/* @name: (nullable): NULL picks a free one. Returns: the new id, or TUTTI_NONE */
guint tutti_edit_add_machine (TuttiModel *model, TuttiRole role, const char *name, GError **error);

/* Adds a copy of @source under a free name; one that shares its id with a machine of @model
 * follows that one. A second environment is refused. Returns: the new id, or TUTTI_NONE */
guint tutti_edit_insert_machine (TuttiModel *model, const TuttiMachine *source, GError **error);

/* Roles that bear the name of a device follow it. */
gboolean tutti_edit_rename_machine (TuttiModel *model, guint machine, const char *name,
                                    GError **error);

/* Puts the machine at @index among those of its role, or last if there are fewer. */
void tutti_edit_reorder_machine (TuttiModel *model, guint machine, guint index);

gboolean tutti_edit_set_copies (TuttiModel *model, guint machine, guint copies, GError **error);
void tutti_edit_set_collapsed (TuttiModel *model, guint machine, gboolean collapsed);

/* An empty @name removes the model's name. */
gboolean tutti_edit_rename_model (TuttiModel *model, const char *name, GError **error);
void tutti_edit_set_keep_dead_ends (TuttiModel *model, gboolean keep);
void tutti_edit_set_must_finish (TuttiModel *model, gboolean must_finish);
gboolean tutti_edit_set_discount (TuttiModel *model, double discount, GError **error);

/* Records that the question called @key is not to be asked again. */
void tutti_edit_dismiss_proposal (TuttiModel *model, const char *key);

/* States */

/* Adds a state that has no position yet. A machine's first state is initial.
 * @name: (nullable): NULL picks a free one. Returns: the new index, or TUTTI_NONE */
guint tutti_edit_add_state (TuttiModel *model, guint machine, const char *name, GError **error);

/* Returns: the index of the state called @name, added if need be; or TUTTI_NONE */
guint tutti_edit_ensure_state (TuttiModel *model, guint machine, const char *name, GError **error);

/* Guards follow a state of the environment. */
gboolean tutti_edit_rename_state (TuttiModel *model, guint machine, guint state, const char *name,
                                  GError **error);

void tutti_edit_move_state (TuttiModel *model, guint machine, guint state, double x, double y);
void tutti_edit_set_initial (TuttiModel *model, guint machine, guint state);
void tutti_edit_set_final (TuttiModel *model, guint machine, guint state, gboolean final);

/* Transitions */

/* Adds a transition for each label in @actions that the two states lack; see notation.h. Here and
 * below, tags that are about an action apply to it everywhere.
 * Returns: the index of the first, with the others after it; or TUTTI_NONE if there is none */
guint tutti_edit_add_transitions (TuttiModel *model, guint machine, guint from, const char *actions,
                                  guint to, GError **error);

/* The transition takes the first label in @actions, and a copy is appended for each other. */
gboolean tutti_edit_set_actions (TuttiModel *model, guint machine, guint transition,
                                 const char *actions, GError **error);

/* Adds what a line such as “off > on > lit #final > off > off” lacks: states, with labels between
 * them. Returns: the index of its last state, or TUTTI_NONE */
guint tutti_edit_add_line (TuttiModel *model, guint machine, const char *line, GError **error);

/* Ends the transition in a new state, halfway to its old end, and moves states to make room. In a
 * loop the state has no position. @name: (nullable). Returns: its index, or TUTTI_NONE */
guint tutti_edit_insert_state (TuttiModel *model, guint machine, guint transition, const char *name,
                               GError **error);

gboolean tutti_edit_reconnect (TuttiModel *model, guint machine, guint transition, guint from,
                               guint to, GError **error);

/* Both of those at once, since halfway the transition could be a duplicate. */
gboolean tutti_edit_rewrite_transition (TuttiModel *model, guint machine, guint transition,
                                        guint from, const char *actions, guint to, GError **error);

/* Adds a transition unchecked, to a model that is only shown. Returns: its index */
guint tutti_edit_sketch_transition (TuttiModel *model, guint machine, guint from,
                                    const char *action, guint to);

/* The curve passes through (@x, @y), counted from the midpoint of its two states. */
void tutti_edit_bend (TuttiModel *model, guint machine, guint transition, double x, double y);
void tutti_edit_straighten (TuttiModel *model, guint machine, guint transition);

/* Only a target's transition can be essential. */
gboolean tutti_edit_set_essential (TuttiModel *model, guint machine, guint transition,
                                   gboolean essential, GError **error);

/* @names: (nullable): states of the environment, or NULL for no guard */
gboolean tutti_edit_set_guard (TuttiModel *model, guint machine, guint transition,
                               const char *const *names, GError **error);

/* NULL or a blank @text removes the role, or the reply. Only a device takes a role, and the
 * environment gives no reply. */
gboolean tutti_edit_set_role (TuttiModel *model, guint machine, guint transition, const char *text,
                              GError **error);
gboolean tutti_edit_set_reply (TuttiModel *model, guint machine, guint transition, const char *text,
                               GError **error);

/* Only a target's transition has a value, and only a device's a cost. */
gboolean tutti_edit_set_weight (TuttiModel *model, guint machine, guint transition, double weight,
                                GError **error);
gboolean tutti_edit_set_value (TuttiModel *model, guint machine, guint transition, double value,
                               GError **error);
gboolean tutti_edit_set_cost (TuttiModel *model, guint machine, guint transition, double cost,
                              GError **error);

/* Sets the weight to the number in @text. A percentage is the transition's chance, so the weights
 * of its rivals change to leave it that; see model/shares.h. */
gboolean tutti_edit_type_weight (TuttiModel *model, guint machine, guint transition,
                                 const char *text, GError **error);

/* Actions */

/* An event that becomes something else loses its bound and its rate. */
void tutti_edit_set_kind (TuttiModel *model, const char *action, TuttiActionKind kind);
void tutti_edit_set_together (TuttiModel *model, const char *action, gboolean together);

/* @at_most: TUTTI_NONE for no bound */
gboolean tutti_edit_set_at_most (TuttiModel *model, const char *action, guint at_most,
                                 GError **error);
gboolean tutti_edit_set_rate (TuttiModel *model, const char *action, double rate, GError **error);

/* Drops the declaration of @action, and leaves its transitions. */
void tutti_edit_forget_action (TuttiModel *model, const char *action);

/* Renames an action in every machine, and its declaration with it. Given the name of another
 * action, it becomes that one, and the transitions that are then repeats are merged. */
gboolean tutti_edit_rename_action (TuttiModel *model, const char *action, const char *name,
                                   GError **error);

/* The drawing */

/* Returns: (transfer none) (nullable): the note on a machine, a state or a transition */
const char *tutti_place_get_note (const TuttiModel *model, TuttiPlace place);

/* A blank @text removes the note. */
gboolean tutti_edit_set_note (TuttiModel *model, TuttiPlace place, const char *text,
                              GError **error);

/* Moves the states among @places. */
void tutti_edit_shift_states (TuttiModel *model, const TuttiPlace *places, guint n_places,
                              double dx, double dy);

/* The machine with the id and the states of @drawn, if there is one, is drawn like it. */
void tutti_edit_copy_drawing (TuttiModel *model, const TuttiMachine *drawn);

/* Takes the name and the dismissed proposals of @drawn, and the drawing of each of its machines. */
void tutti_edit_redraw_like (TuttiModel *model, const TuttiModel *drawn);

/* Anything */

/* Keeps Fix from changing the device or the transition at @place. Others have no lock. */
void tutti_edit_set_locked (TuttiModel *model, TuttiPlace place, gboolean locked);

/* Deletes machines, states with their transitions, and transitions. A deleted state of the
 * environment leaves the guards, and a deleted environment takes all guards with it. */
void tutti_edit_delete (TuttiModel *model, const TuttiPlace *places, guint n_places);
