/* Layout by Graphviz, which runs in a child process since it can neither be cancelled nor be
 * trusted not to crash. Any thread may call these, and several at once.
 *
 * They fail with G_IO_ERROR_CANCELLED, with TUTTI_ERROR_LIMIT for a diagram that is too large, or
 * with TUTTI_ERROR_FAILED if the helper is missing or crashes on every attempt. */

#pragma once

#include <gio/gio.h>

#include "diagram/scene.h"
#include "model/model.h"

/* No larger diagram is laid out. */
#define TUTTI_LAYOUT_MAX_STATES 5000
#define TUTTI_LAYOUT_MAX_TRANSITIONS 15000

/* Lays out a scene that nobody else reads yet, unless it is laid out already. After a failure other
 * than cancelling or a limit, the scene has a provisional layout and can still be painted.
 * @aspect: the width over the height of the room that it will be shown in */
gboolean tutti_layout_scene (TuttiScene *scene, double aspect, GCancellable *cancellable,
                             GError **error);

/* Arranges any number of machines in one round trip.
 * @machines: (element-type TuttiMachine)
 * @actions: (nullable): those of their model, whose marks need room
 * Returns: (transfer full) (element-type TuttiMachine): copies with the same ids, in the same
 *   order, that differ in their positions and bends alone */
GPtrArray *tutti_arrange (GPtrArray *machines, const TuttiActions *actions,
                          GCancellable *cancellable, GError **error);

/* Whether the machine has states, and none of them has a position. */
gboolean tutti_machine_needs_arranging (const TuttiMachine *machine);

/* Whether the machine is drawn as one strip that is too long to read, and has every state on the
 * grid of tutti_arrange(), as no drawing by hand does. */
gboolean tutti_machine_needs_folding (const TuttiMachine *machine);

/* Returns: how many states have no position */
guint tutti_machine_count_unplaced (const TuttiMachine *machine);

/* Returns: (transfer full): a copy of @model in which the machines that need it are arranged */
TuttiModel *tutti_arrange_unplaced (const TuttiModel *model, GCancellable *cancellable,
                                    GError **error);
