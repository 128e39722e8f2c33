/* Names and labels as Mermaid and PlantUML spell them. */

#pragma once

#include <glib.h>

typedef enum
{
  TUTTI_DIALECT_MERMAID,
  TUTTI_DIALECT_PLANTUML,
} TuttiDialect;

/* “event [condition] / effect”, decoded. A part that is missing is empty. */
typedef struct
{
  char *event;
  char *condition;
  char *effect;
} TuttiChartLabel;

/* Appends @text so that none of it is taken for syntax or markup. */
void tutti_chart_append_escaped (GString *out, const char *text, TuttiDialect dialect);

/* Returns: (transfer full): @text, trimmed, with its escapes resolved and on one line */
char *tutti_chart_decode (const char *text, TuttiDialect dialect);

/* Returns: (transfer full) */
TuttiChartLabel tutti_chart_split_label (const char *text, TuttiDialect dialect);
void tutti_chart_label_clear (TuttiChartLabel *label);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiChartLabel, tutti_chart_label_clear)
