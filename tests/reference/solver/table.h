/* The largest ND-simulation of a graph by the devices, as a table with a bit for each node and
 * system state. Unlike the game, it copes with huge graphs, but only for a few devices. */

#pragma once

#include "reference/solver/graph.h"

/* Whether the table would have few enough columns, and fit in a few gigabytes. */
gboolean table_fits (const Rules *rules, const Graph *graph);

/* Whether some controller can serve all that the root offers, from the initial system state. */
gboolean table_root_is_won (const Rules *rules, const Graph *graph);
