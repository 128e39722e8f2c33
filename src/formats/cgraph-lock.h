/* cgraph keeps global state, so one thread at a time may read or write DOT. */

#pragma once

void tutti_cgraph_lock (void);
void tutti_cgraph_unlock (void);
