/* What every generated C controller declares, whichever tables stand behind it. */

#pragma once

#include "formats/writer.h"
#include "synthesis/solution.h"

typedef struct
{
  TuttiWriter *out;
  const TuttiSolution *solution;
  const TuttiProblem *problem;
  const char *prefix;
  gboolean plain; /* each offer is one step of one device */
} TuttiCSource;

/* The result borrows all three. */
TuttiCSource tutti_c_source_make (TuttiWriter *out, const TuttiSolution *solution,
                                  const char *prefix);

/* The name of the smallest signed C type that holds @largest. */
const char *tutti_c_narrowest_type (guint largest);

/* Writes @template as tutti_write_c_template() does. */
void tutti_c_write_text (const TuttiCSource *source, const char *template);

/* @n_parts: how many values the controller holds beside its state; 0 if its states are listed */
void tutti_c_write_header (const TuttiCSource *source, guint n_parts);
