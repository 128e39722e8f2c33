#include "config.h"

#include "formats/import/chart/chart.h"

#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <string.h>

static void
free_node (gpointer data)
{
  TuttiChartNode *node = data;

  g_clear_pointer (&node->arrows, g_array_unref);
  g_free (node);
}

static TuttiChartNode *
add_node (TuttiChart *chart, const char *name, TuttiChartNode *parent)
{
  TuttiChartNode *node = g_new (TuttiChartNode, 1);

  *node = (TuttiChartNode){ .name = name, .parent = parent, .state = TUTTI_NONE };
  g_ptr_array_add (chart->nodes, node);
  if (chart->nodes->len - 1 > TUTTI_MAX_STATES)
    tutti_importer_fail (chart->importer, _ ("The file declares more states than the limit of %d"),
                         TUTTI_MAX_STATES);
  return node;
}

TuttiChart *
tutti_chart_new (TuttiImporter *importer, TuttiDialect dialect)
{
  TuttiChart *chart = g_new (TuttiChart, 1);

  *chart = (TuttiChart){ .importer = importer,
                         .dialect = dialect,
                         .strings = g_string_chunk_new (1024),
                         .nodes = g_ptr_array_new_with_free_func (free_node),
                         .by_id = g_hash_table_new (g_str_hash, g_str_equal),
                         .open = g_ptr_array_new () };
  chart->root = add_node (chart, "", NULL);
  g_ptr_array_add (chart->open, chart->root);
  return chart;
}

void
tutti_chart_free (TuttiChart *chart)
{
  g_string_chunk_free (chart->strings);
  g_ptr_array_unref (chart->nodes);
  g_hash_table_unref (chart->by_id);
  g_ptr_array_unref (chart->open);
  g_free (chart);
}

const char *
tutti_chart_keep_text (TuttiChart *chart, const char *text)
{
  g_autofree char *decoded = tutti_chart_decode (text, chart->dialect);

  return g_string_chunk_insert (chart->strings, decoded);
}

void
tutti_chart_warn_of_notes (TuttiChart *chart)
{
  tutti_importer_warn (chart->importer, _ ("Notes and the descriptions of states are left out"));
}

gboolean
tutti_chart_check_depth (TuttiChart *chart, const TuttiChartNode *node)
{
  for (guint depth = 0; node != NULL && depth <= TUTTI_MAX_NESTING; depth++)
    node = node->parent;
  if (node != NULL || chart->open->len > TUTTI_MAX_NESTING + 1)
    tutti_importer_fail (chart->importer, _ ("The nesting is deeper than the limit of %d levels"),
                         TUTTI_MAX_NESTING);
  return tutti_importer_is_ok (chart->importer);
}

static gboolean
is_within (const TuttiChartNode *node, const TuttiChartNode *outer)
{
  while (node != NULL && node != outer)
    node = node->parent;
  return node != NULL;
}

/* Mermaid draws a node in the last state that mentions it, and PlantUML in the one that declares
 * it. A mention further out never takes it from its place. */
static gboolean
moves_into (TuttiChart *chart, const TuttiChartNode *node, const TuttiChartNode *scope,
            gboolean declares)
{
  return (chart->dialect == TUTTI_DIALECT_MERMAID || (declares && !node->is_declared))
         && scope != chart->root && tutti_chart_check_depth (chart, node)
         && tutti_chart_check_depth (chart, scope) && !is_within (node, scope)
         && !is_within (scope, node);
}

TuttiChartNode *
tutti_chart_mention (TuttiChart *chart, const char *id, gboolean declares)
{
  TuttiChartNode *scope = tutti_chart_get_scope (chart);
  TuttiChartNode *node = g_hash_table_lookup (chart->by_id, id);

  if (node == NULL)
    {
      char *key = g_string_chunk_insert (chart->strings, id);
      node = add_node (chart, key, scope);
      g_hash_table_insert (chart->by_id, key, node);
    }
  else if (moves_into (chart, node, scope, declares))
    node->parent = scope;
  node->is_declared |= declares;
  return node;
}

static void
set_final (TuttiChart *chart, TuttiChartNode *node)
{
  TuttiChartNode *scope = tutti_chart_get_scope (chart);

  if (scope == chart->root || scope->machine_marks != NULL)
    node->is_final = TRUE;
  else
    node->ends_parent = scope->has_end = TRUE;
}

/* An arrow with an action needs a state to lead to. */
static TuttiChartNode *
ensure_end (TuttiChart *chart)
{
  TuttiChartNode *scope = tutti_chart_get_scope (chart);

  if (scope->end == NULL)
    {
      g_autofree char *name = g_strconcat (scope->name, " end", NULL);
      scope->end = add_node (
          chart, scope != chart->root ? g_string_chunk_insert (chart->strings, name) : "end",
          scope);
      set_final (chart, scope->end);
    }
  return scope->end;
}

static void
set_initial (TuttiChart *chart, TuttiChartNode *node, const char *label)
{
  TuttiChartNode *scope = tutti_chart_get_scope (chart);

  if (scope->initial == NULL)
    scope->initial = node;
  scope->has_many_initials |= scope->initial != node;
  if (*label != '\0')
    tutti_importer_warn (chart->importer, _ ("The label “%s” of an initial arrow is left out"),
                         tutti_chart_keep_text (chart, label));
}

/* Of “event [condition] / effect”, the event is the action, or else the first part there is. */
static void
read_label (TuttiChart *chart, TuttiChartArrow *arrow, const char *label)
{
  g_auto (TuttiChartLabel) parts = tutti_chart_split_label (label, chart->dialect);
  const char *action = *parts.event != '\0'       ? parts.event
                       : *parts.condition != '\0' ? parts.condition
                                                  : parts.effect;

  arrow->action = g_string_chunk_insert (chart->strings, action);
  arrow->is_condition = *parts.condition != '\0';
  if (arrow->is_condition && action != parts.condition)
    tutti_importer_warn (chart->importer,
                         /* Translators: a condition on variables, then an action */
                         _ ("The condition “%s” is left out, so “%s” does not depend on it"),
                         parts.condition, action);
  if (*parts.effect != '\0' && action != parts.effect)
    tutti_importer_warn (chart->importer, _ ("The effect “%s” is left out"), parts.effect);
}

void
tutti_chart_connect (TuttiChart *chart, TuttiChartNode *from, TuttiChartNode *to, const char *label)
{
  TuttiChartArrow arrow = { .marks = g_steal_pointer (&chart->marks),
                            .line = chart->importer->line };

  chart->has_states |= from == NULL || to == NULL;
  if (from == NULL || from->kind == TUTTI_NODE_START)
    set_initial (chart, to != NULL ? to : ensure_end (chart), label);
  else if (to == NULL && from->kind == TUTTI_NODE_STATE && (*label == '\0' || arrow.marks != NULL))
    set_final (chart, from);
  else
    {
      arrow.to = to != NULL ? to : ensure_end (chart);
      if (arrow.marks != NULL)
        arrow.action = tutti_chart_keep_text (chart, label);
      else
        read_label (chart, &arrow, label);
      if (from->arrows == NULL)
        from->arrows = g_array_new (FALSE, FALSE, sizeof arrow);
      g_array_append_val (from->arrows, arrow);
    }
}
