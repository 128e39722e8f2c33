/* What the parts of a view stand for: places in the model, and words for a tooltip or a screen
 * reader. It needs no display. */

#pragma once

#include "diagram/view.h"

/* Appends the target state behind @node and, in the controller, the states of the devices.
 * @places: (element-type TuttiPlace) */
void tutti_node_list_places (const TuttiScene *scene, const TuttiSceneNode *node,
                             const TuttiModel *model, GArray *places);

/* Appends the request behind @label and, in the controller, the device that serves it. */
void tutti_label_list_places (const TuttiLabel *label, const TuttiModel *model, GArray *places);

/* These three return (transfer full) lines of plain text. */

char *tutti_node_describe (const TuttiScene *scene, const TuttiSceneNode *node, TuttiView view);
char *tutti_label_describe (const TuttiScene *scene, const TuttiLabel *label, TuttiView view);

/* All the transitions that leave the node with index @node. */
char *tutti_node_describe_exits (const TuttiScene *scene, guint node);
