/* Parsing DOT with cgraph, which keeps global state and sets no limits of its own. */

#pragma once

#include "formats/import/importer.h"

#include <cgraph.h>

typedef void TuttiGraphFunc (TuttiImporter *importer, Agraph_t *graph);

/* Calls @read on each graph in the importer's text, one thread at a time. */
void tutti_dot_parse (TuttiImporter *importer, TuttiGraphFunc *read);

/* Returns: (transfer none): an attribute of a graph, node or edge; empty if it is not set */
const char *tutti_dot_get (void *object, const char *name);

/* Returns: (transfer full) (element-type Agraph_t): the subgraphs, in the order of the file */
GPtrArray *tutti_dot_get_subgraphs (Agraph_t *graph);

/* Returns: (transfer full) (element-type Agedge_t): the edges, in the order of the file */
GPtrArray *tutti_dot_get_edges (Agraph_t *graph);
