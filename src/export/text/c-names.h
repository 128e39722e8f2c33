/* The things that a generated controller numbers, as C enumerations and tables of strings. */

#pragma once

#include "formats/writer.h"
#include "synthesis/solution.h"

/* Returns: (transfer full): the prefix for a file of that name, which may have a folder */
char *tutti_c_make_prefix (const char *file_name);

/* Each @prefix is the start of the file's identifiers, in small letters. */

void tutti_write_c_enumerations (TuttiWriter *writer, const TuttiSolution *solution,
                                 const char *prefix);

/* Writes the functions that give the name of each number, with their tables. */
void tutti_write_c_names (TuttiWriter *writer, const TuttiSolution *solution, const char *prefix);

/* Writes @template with “@” for @prefix, and “$” for @prefix in capitals. */
void tutti_write_c_template (TuttiWriter *writer, const char *template, const char *prefix);
