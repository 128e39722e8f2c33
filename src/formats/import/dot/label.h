/* The actions in the label of a DOT edge. */

#pragma once

#include "formats/import/dot/parse.h"

/* How the tool behind a graph writes its labels. */
typedef enum
{
  TUTTI_LABELS_LISTS,    /* line breaks, bars and commas separate actions */
  TUTTI_LABELS_FORMULAS, /* Spot: a bar is a Boolean or */
  TUTTI_LABELS_MEALY,    /* LearnLib: inputs above an HTML line break, and the output below */
  TUTTI_LABELS_COLUMNS,  /* MONA: a line for each variable, and a column for each letter */
} TuttiLabelStyle;

TuttiLabelStyle tutti_dot_find_label_style (Agraph_t *graph, const GPtrArray *edges);

/* Returns: (transfer full): the plain or HTML label of a node or edge, as trimmed lines of text */
char *tutti_dot_get_label (void *object);

/* Warns where the label could be read otherwise.
 * Returns: (transfer full) (element-type utf8): the cleaned actions; none if it has no label */
GPtrArray *tutti_dot_read_actions (TuttiImporter *importer, Agedge_t *edge, TuttiLabelStyle style);
