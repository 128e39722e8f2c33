/* Filling a scene: first its states, then all its transitions at once. */

#pragma once

#include "diagram/scene.h"

/* A transition on its way into a scene. */
typedef struct
{
  TuttiLabel label;
  guint choice; /* arcs with the same source, words and choice are one fork; TUTTI_NONE never is */
  gboolean bent;
  TuttiPoint via;
} TuttiArc;

/* Returns: (transfer full): a scene with nothing in it */
TuttiScene *tutti_scene_new (void);

/* Returns: the scene's own copy of @text, fit to be drawn; equal texts give the same pointer */
const char *tutti_scene_intern (TuttiScene *scene, const char *text);

/* Returns: the text of a guard that lists those environment states */
const char *tutti_scene_intern_guard (TuttiScene *scene, const char *const *names, guint n_names);

/* Appends a state that has no links yet. Returns: the node, valid until the next is added */
TuttiSceneNode *tutti_scene_add_state (TuttiScene *scene, const char *name);

/* Adds a line to the last state. @value may be NULL. */
void tutti_scene_add_detail (TuttiScene *scene, const char *name, const char *value, guint colour);

/* Gives a state the size that its text needs. */
void tutti_scene_fit_state (const TuttiScene *scene, TuttiSceneNode *node);

/* Gives @label the kind, the bound and the mark of a joint action that @action declares. */
void tutti_label_declare (TuttiLabel *label, TuttiScene *scene, const TuttiAction *action);

/* @actions: (nullable): those of the machine's model
 * Returns: an arc with no status, colour or choice */
TuttiArc tutti_arc_for_transition (TuttiScene *scene, const TuttiActions *actions,
                                   const TuttiMachine *machine, guint index);

/* Gathers @arcs into forks and stacks, and makes their edges, labels and junctions.
 * @arcs: (element-type TuttiArc) */
void tutti_scene_add_arcs (TuttiScene *scene, const GArray *arcs);

/* Like tutti_scene_new_for_machine(), but not laid out.
 * @keep_drawing: whether to take the positions and bends */
TuttiScene *tutti_scene_sketch_machine (const TuttiMachine *machine, const TuttiMarks *marks,
                                        gboolean keep_drawing);

/* Moves a node so that its centre is at @centre. */
static inline void
tutti_node_move (TuttiSceneNode *node, TuttiPoint centre)
{
  node->box = tutti_box_around (centre, node->box.width, node->box.height);
}
