/* Parsing DOT with cgraph, which keeps global state and sets no limits of its own. */

#pragma once

#include "formats/import/importer.h"

#include <cgraph.h>

/* What a node has become. */
typedef struct
{
  TuttiDraft *draft;
  guint index;
} TuttiDotState;

typedef void TuttiGraphFunc (TuttiImporter *importer, Agraph_t *graph);

/* Calls @read on each graph in the importer's text, one thread at a time. */
void tutti_dot_parse (TuttiImporter *importer, TuttiGraphFunc *read);

/* Returns: (transfer none): an attribute of a graph, node or edge; empty if it is not set */
const char *tutti_dot_get (void *object, const char *name);

/* Returns: (transfer full): the id of @node, as the file has it */
char *tutti_dot_get_name (Agnode_t *node);

/* Returns: (transfer full) (element-type Agraph_t): the outer clusters, in the order of the file */
GPtrArray *tutti_dot_get_clusters (Agraph_t *graph);

/* Returns: (transfer full) (element-type Agedge_t): the edges, in the order of the file */
GPtrArray *tutti_dot_get_edges (Agraph_t *graph);

/* Places @state at @position, if that reads “x,y”. */
void tutti_dot_place_state (const TuttiDotState *state, const char *position);
