/* A state diagram of Mermaid or PlantUML as it is drawn: nested nodes, and arrows between them.
 *
 * diagrams.c finds the diagrams in a file and skips their decoration, statements.c builds a chart
 * from the other lines, and flatten.c turns that into machines. */

#pragma once

#include "formats/import/chart/text.h"
#include "formats/import/importer.h"

typedef enum
{
  TUTTI_NODE_STATE,
  TUTTI_NODE_JUNCTION, /* a choice, or a point on the border of a state: arrows pass through it */
  TUTTI_NODE_START,    /* a “[*]” with a name */
  TUTTI_NODE_NOTE,
} TuttiChartNodeKind;

typedef struct TuttiChartNode TuttiChartNode;
struct TuttiChartNode
{
  TuttiChartNodeKind kind;
  const char *name;
  const char *marks;         /* nullable: see marks.h */
  const char *machine_marks; /* nullable: set if Tutti wrote this node for a whole machine */
  TuttiChartNode *parent;    /* NULL for the root */
  TuttiChartNode *initial;   /* nullable: where its “[*]” points */
  TuttiChartNode *end;       /* nullable: where the labelled arrows to its “[*]” lead */
  GArray *arrows;            /* nullable, of TuttiChartArrow: those that leave it */
  gboolean is_declared;
  gboolean is_final;
  gboolean ends_parent;
  gboolean has_end; /* a node inside ends it */
  gboolean has_many_initials;
  gboolean has_activities;

  /* For flatten.c. */
  TuttiChartNode *first_child;
  TuttiDraft *draft;
  guint state;
  guint visit;
  gboolean has_been_warned_of;
};

typedef struct
{
  TuttiChartNode *to;
  const char *action;    /* decoded, perhaps empty */
  const char *marks;     /* nullable */
  gboolean is_condition; /* it has a condition, which may be all that @action is */
  guint line;
} TuttiChartArrow;

typedef struct
{
  TuttiImporter *importer;
  TuttiDialect dialect;
  GStringChunk *strings;
  GPtrArray *nodes; /* in the order of their first mention, from the root on */
  GHashTable *by_id;
  TuttiChartNode *root;
  TuttiChartNode *latest; /* nullable: what a “{” would open */
  GPtrArray *open;        /* the nodes whose braces are open, from the root on */
  const char *marks;      /* nullable: for the next statement */
  gboolean has_states;    /* it has something that only a state diagram has */
} TuttiChart;

/* Returns: (transfer full): a chart with just its root */
TuttiChart *tutti_chart_new (TuttiImporter *importer, TuttiDialect dialect);
void tutti_chart_free (TuttiChart *chart);

static inline TuttiChartNode *
tutti_chart_get_scope (const TuttiChart *chart)
{
  return chart->open->pdata[chart->open->len - 1];
}

/* Finds or adds the node @id, and moves it into the open state where the dialect would.
 * Returns: (transfer none) */
TuttiChartNode *tutti_chart_mention (TuttiChart *chart, const char *id, gboolean declares);

/* Returns: FALSE, after a fault, if @node is nested past the limit */
gboolean tutti_chart_check_depth (TuttiChart *chart, const TuttiChartNode *node);

/* Adds an arrow with its @label as the file has it. NULL at either end is “[*]”. */
void tutti_chart_connect (TuttiChart *chart, TuttiChartNode *from, TuttiChartNode *to,
                          const char *label);

/* Returns: (transfer none): the decoded @text, which lives as long as @chart */
const char *tutti_chart_keep_text (TuttiChart *chart, const char *text);

/* Warns that the chart has notes or descriptions. */
void tutti_chart_warn_of_notes (TuttiChart *chart);

/* Reads @text, a trimmed line of states, arrows and braces. */
void tutti_chart_read_statements (TuttiChart *chart, const char *text);

/* Adds the chart's machines to its importer.
 * @n_steps: (inout): the work that flattening has taken in this file, which is limited */
void tutti_chart_flatten (TuttiChart *chart, guint *n_steps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiChart, tutti_chart_free)
