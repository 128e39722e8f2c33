/* Merging the transitions that a machine lists more than once. */

#pragma once

#include "model/machine.h"

/* Merges twins into the first, and unites their guards. Two stay apart if merging would lose
 * something: a number, an unknown key, or where just one is essential.
 * Adds one warning to @notices (nullable) if there were repeats. Takes linear time. */
void tutti_machine_merge_repeats (TuttiMachine *machine, const char *source, GPtrArray *notices);
