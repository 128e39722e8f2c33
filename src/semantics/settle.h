/* What can happen by itself between two requests. */

#pragma once

#include "semantics/system.h"

/* Appends to @pairs each environment state and system state that events and completions, the
 * environment's included, can reach from @state in one of @environments. */
void tutti_system_settle (TuttiSystem *system, guint32 state, TuttiSpan environments,
                          TuttiIds *pairs);
