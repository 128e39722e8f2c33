/* A transition's weight as people type and read it: its share among its rivals. Those are the other
 * outcomes of its state, action and role; in a target, the other requests of its state. */

#pragma once

#include "model/machine.h"

/* Returns: (transfer full) (nullable) (element-type guint): the rivals of @transition, in order; or
 * NULL if it has none, or if guards or replies keep its share from being one number */
GArray *tutti_machine_list_rivals (const TuttiMachine *machine, guint transition);

/* Returns: (transfer full): “90%” if it has such rivals, or else its weight; "" if neither it nor a
 * rival has been given one. @is_share: (out) (optional): whether it is the former */
char *tutti_machine_format_weight (const TuttiMachine *machine, guint transition,
                                   gboolean *is_share);
