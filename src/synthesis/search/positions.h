/* Positions: the nodes of a graph, paired with the plain system states of a group. */

#pragma once

#include "game/frontier.h"
#include "reduce/subsystem.h"

/* Each move of @base gets a move for each way to serve it, which forks over the device's outcomes.
 * @states: (nullable): receives the system state of each position, unless the effort is full
 * Returns: (transfer full): the reachable positions, or NULL if the budget ended */
TuttiGraph *tutti_explore_positions (const TuttiGraph *base, TuttiSubsystem *system,
                                     TuttiEffort effort, TuttiIds *states, TuttiBudget *budget);
