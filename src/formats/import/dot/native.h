/* The DOT that Tutti exports, whose tutti_* attributes hold the machines exactly. */

#pragma once

#include "formats/import/dot/parse.h"

/* Returns: FALSE, with nothing read, if @graph is not one of Tutti's */
gboolean tutti_dot_read_native (TuttiImporter *importer, Agraph_t *graph);
