/* A first pass over DOT. It keeps from cgraph what is past a limit, and what would leave its lexer
 * in the middle of a string for the next file. */

#pragma once

#include "formats/import/importer.h"

/* cgraph forgets a name that starts with “%”, so the scan puts this byte, a control character,
 * there. */
#define TUTTI_DOT_PERCENT '\x1a'

/* Checks the graph that starts at @p in the importer's text.
 * Returns: (nullable): its end, or NULL if there is no further graph, or a fault */
const char *tutti_dot_scan_graph (TuttiImporter *importer, const char *p);
