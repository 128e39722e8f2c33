#include "formats/import/dot/markers.h"

#include "formats/import/dot/label.h"

#include <string.h>

/* In inches. */
#define MAX_DOT_SIZE 0.3

gboolean
tutti_dot_is_invisible (void *object)
{
  return strstr (tutti_dot_get (object, "style"), "invis") != NULL;
}

gboolean
tutti_dot_has_shape (Agnode_t *node, const char *shape)
{
  return g_ascii_strcasecmp (tutti_dot_get (node, "shape"), shape) == 0;
}

static gboolean
has_label (void *object)
{
  g_autofree char *label = tutti_dot_get_label (object);

  return *label != '\0';
}

/* As UML draws the start. */
static gboolean
is_black_dot (Agnode_t *node)
{
  const char *fill = tutti_dot_get (node, "fillcolor");
  gboolean is_small = tutti_parse_number (tutti_dot_get (node, "height")) <= MAX_DOT_SIZE
                      || tutti_parse_number (tutti_dot_get (node, "width")) <= MAX_DOT_SIZE;

  fill = *fill != '\0' ? fill : tutti_dot_get (node, "color");
  return strstr (tutti_dot_get (node, "style"), "filled") != NULL && !has_label (node)
         && (g_ascii_strcasecmp (fill, "black") == 0 || g_str_equal (fill, "#000000"))
         && (is_small || *tutti_dot_get (node, "fontcolor") == '\0');
}

static gboolean
is_nameless (Agnode_t *node)
{
  return tutti_dot_is_invisible (node) || tutti_dot_has_shape (node, "point")
         || *agnameof (node) == '\0' || is_black_dot (node);
}

static gboolean
is_bare_text (Agnode_t *node)
{
  return tutti_dot_has_shape (node, "none") || tutti_dot_has_shape (node, "plaintext")
         || tutti_dot_has_shape (node, "plain");
}

static gboolean
has_marker_name (Agnode_t *node)
{
  return g_str_has_prefix (agnameof (node), "__start")
         || g_str_has_prefix (agnameof (node), "__init");
}

/* Where the states are bare text too, only its name or a blank label tells a marker from them. */
static gboolean
is_text_marker (Agraph_t *graph, Agnode_t *node)
{
  static const char *const names[] = { "start", "init", "initial", "begin", NULL };
  g_autofree char *name = g_ascii_strdown (agnameof (node), -1);
  Agedge_t *edge = agfstout (graph, node);

  if (!is_bare_text (node))
    return FALSE;
  return edge == NULL || !is_bare_text (aghead (edge)) || g_strv_contains (names, name)
         || (!has_label (node) && has_label (aghead (edge)));
}

/* A marker is only ever at one end of its arrows. They have no action, though the one arrow from a
 * dot to a proper state may say what happens at the start. */
static gboolean
is_marker (Agraph_t *graph, Agnode_t *node)
{
  Agedge_t *out = agfstout (graph, node);
  gboolean is_dot = is_nameless (node);

  if (!is_dot && !has_marker_name (node) && !is_text_marker (graph, node)
      && !tutti_dot_has_shape (node, "note") && !g_str_equal (tutti_dot_get (node, "width"), "0"))
    return FALSE;
  if (agfstin (graph, node) != NULL && (!is_dot || out != NULL))
    return FALSE;
  if (out != NULL && agnxtout (graph, out) == NULL && (is_dot || has_marker_name (node))
      && !is_nameless (aghead (out)))
    return TRUE;

  for (Agedge_t *edge = agfstedge (graph, node); edge != NULL; edge = agnxtedge (graph, edge, node))
    {
      g_autofree char *label = tutti_dot_get_label (edge);
      if (*label != '\0' && !(is_dot && out != NULL && g_ascii_strcasecmp (label, "start") == 0))
        return FALSE;
    }
  return TRUE;
}

GHashTable *
tutti_dot_find_markers (Agraph_t *graph)
{
  GHashTable *markers = g_hash_table_new (NULL, NULL);

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    if (is_marker (graph, node))
      g_hash_table_add (markers, node);
  return markers;
}
