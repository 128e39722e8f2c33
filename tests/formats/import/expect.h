/* What importing a text must give. Machines are spelt out one a line, in order:
 *
 *   Lamp: >off* @40,60, on | off light[day]! on, on dark off
 *
 * “>” marks the initial state, “*” a final one and “!” an essential transition. */

#pragma once

#include "base/error.h"
#include "formats/import/import.h"

/* @warnings has a part of each warning, one a line. */
void expect_machines (const char *source, const char *text, const char *machines,
                      const char *warnings);

void expect_error (const char *source, const char *text, TuttiError code, const char *part);

/* Returns: (transfer full): the text of a file in tests/fuzz/seeds */
char *read_seed (const char *name);
