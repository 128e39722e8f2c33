#include "config.h"

#include "formats/import/dot-native.h"

#include "formats/import/dot-label.h"
#include "formats/json-parse.h"
#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>

/* Values are percent-encoded, since DOT cannot quote a final backslash.
 * Returns: (transfer full) */
static char *
unescape (const char *value)
{
  g_autofree char *text = g_uri_unescape_string (value, NULL);

  return g_utf8_make_valid (text != NULL ? text : value, -1);
}

static const char *
get_name (void *object)
{
  const char *name =
      tutti_dot_get (object, AGTYPE (object) == AGRAPH ? "tutti_machine" : "tutti_state");

  return *name != '\0' ? name : tutti_dot_get (object, "tutti_name");
}

static gboolean
get_flag (void *object, const char *name)
{
  return g_str_equal (tutti_dot_get (object, name), "true");
}

static void
read_state (TuttiDraft *draft, Agnode_t *node, GHashTable *states)
{
  g_autofree char *name = unescape (get_name (node));
  guint state = tutti_draft_add_state (draft, name);

  if (state == TUTTI_NONE)
    return;

  g_hash_table_insert (states, node, GUINT_TO_POINTER (state));
  if (get_flag (node, "tutti_initial"))
    tutti_draft_set_initial (draft, state);
  if (get_flag (node, "tutti_final") || g_str_equal (tutti_dot_get (node, "shape"), "doublecircle")
      || g_str_equal (tutti_dot_get (node, "peripheries"), "2"))
    tutti_draft_set_final (draft, state);

  g_autofree char *raw_origin = unescape (tutti_dot_get (node, "tutti_origin"));
  g_autofree char *origin = tutti_name_clean (raw_origin);
  if (*origin != '\0')
    tutti_name_set (&tutti_machine_state (draft->machine, state)->origin, origin);

  g_auto (GStrv) position = g_strsplit (tutti_dot_get (node, "tutti_pos"), ",", 2);
  if (g_strv_length (position) == 2)
    tutti_draft_set_position (draft, state, tutti_parse_number (position[0]),
                              tutti_parse_number (position[1]));
}

static void
read_guard (TuttiTransition *transition, const char *value)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) parts = g_strsplit (value, ",", -1);

  if (*value == '[')
    {
      g_autofree char *text = unescape (value);
      g_autoptr (json_t) list = json_loads (text, 0, NULL);
      for (gsize i = 0; i < json_array_size (list); i++)
        if (json_string_length (json_array_get (list, i)) > 0)
          g_strv_builder_add (builder, json_string_value (json_array_get (list, i)));
    }
  for (char **part = parts; *part != NULL && *value != '['; part++)
    {
      g_autofree char *text = unescape (*part);
      g_autofree char *name = tutti_name_clean (text);
      if (*name != '\0')
        g_strv_builder_add (builder, name);
    }

  g_auto (GStrv) names = g_strv_builder_end (builder);
  tutti_transition_set_guard (transition, (const char *const *) names);
}

static void
read_transition (TuttiDraft *draft, Agedge_t *edge, GHashTable *states)
{
  gpointer from = NULL;
  gpointer to = NULL;

  if (!g_hash_table_lookup_extended (states, agtail (edge), NULL, &from)
      || !g_hash_table_lookup_extended (states, aghead (edge), NULL, &to))
    return;

  g_autofree char *action = unescape (tutti_dot_get (edge, "tutti_action"));
  TuttiTransition *transition =
      tutti_draft_add_transition (draft, GPOINTER_TO_UINT (from), action, GPOINTER_TO_UINT (to));
  if (transition == NULL)
    return;

  transition->essential = get_flag (edge, "tutti_essential");
  if (*tutti_dot_get (edge, "tutti_guard") != '\0')
    read_guard (transition, tutti_dot_get (edge, "tutti_guard"));
}

static void
read_machine (TuttiImporter *importer, Agraph_t *graph)
{
  g_autofree char *name = unescape (get_name (graph));
  TuttiDraft *draft = tutti_importer_add_machine (importer, name);
  const char *role = tutti_dot_get (graph, "tutti_role");
  guint64 copies = 1;

  draft->is_native = TRUE;
  if (g_str_equal (role, "target"))
    draft->machine->role = TUTTI_ROLE_TARGET;
  if (g_str_equal (role, "environment"))
    draft->machine->role = TUTTI_ROLE_ENVIRONMENT;
  if (g_ascii_string_to_unsigned (tutti_dot_get (graph, "tutti_copies"), 10, 1, TUTTI_MAX_COPIES,
                                  &copies, NULL))
    draft->machine->copies = (guint) copies;

  g_autoptr (GHashTable) states = g_hash_table_new (NULL, NULL);
  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    if (*get_name (node) != '\0')
      read_state (draft, node, states);

  g_autoptr (GPtrArray) edges = tutti_dot_get_edges (graph);
  for (guint i = 0; i < edges->len; i++)
    read_transition (draft, edges->pdata[i], states);
}

/* An arrow added by hand has no tutti_action, and must not be lost for that. */
static gboolean
is_as_exported (Agraph_t *graph)
{
  gboolean has_marks = *get_name (graph) != '\0';

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    has_marks |= *get_name (node) != '\0';
  return has_marks;
}

gboolean
tutti_dot_read_native (TuttiImporter *importer, Agraph_t *graph)
{
  g_autoptr (GPtrArray) subgraphs = tutti_dot_get_subgraphs (graph);
  guint before = importer->drafts->len;

  for (guint i = 0; i < subgraphs->len; i++)
    if (g_str_has_prefix (agnameof (subgraphs->pdata[i]), "cluster")
        && *get_name (subgraphs->pdata[i]) != '\0')
      read_machine (importer, subgraphs->pdata[i]);
  if (importer->drafts->len == before && is_as_exported (graph))
    read_machine (importer, graph);
  return importer->drafts->len > before;
}
