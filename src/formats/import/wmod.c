/* Supremica and Waters modules: each <SimpleComponent> is one machine. */

#include "config.h"

#include "formats/import/xml.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiImporter *importer;
  GHashTable *event_arrays;   /* their names */
  GHashTable *groups;         /* the names of the present component's group nodes */
  GHashTable *uncontrollable; /* the names of events and of their arrays */
  gboolean has_constants;
} Module;

/* Elements that change what a module means, by how their names start. */
static const struct
{
  const char *prefix;
  const char *refusal;
} inexpressible[] = {
  { "Foreach", N_ ("Tutti cannot express foreach loops") },
  { "Instance", N_ ("Tutti cannot express instances of other modules") },
  { "Variable", N_ ("Tutti cannot express variables") },
  { "Guards", N_ ("Tutti cannot express guards on variables") },
  { "Conditional", N_ ("Tutti cannot express guards on variables") },
  { "Actions", N_ ("Tutti cannot express assignments to variables") },
  { "EventAlias", N_ ("Tutti cannot express event aliases") },
};

static void
refuse (TuttiImporter *importer, const xmlNode *node)
{
  const char *name = (const char *) node->name;

  tutti_xml_visit (importer, node);
  for (gsize i = 0; i < G_N_ELEMENTS (inexpressible); i++)
    if (g_str_has_prefix (name, inexpressible[i].prefix))
      tutti_importer_refuse (importer, "%s", _ (inexpressible[i].refusal));
  /* Translators: %s is the name of an XML element */
  tutti_importer_refuse (importer, _ ("Tutti cannot express <%s>"), name);
}

static gboolean
is_geometry (const xmlNode *node)
{
  return g_str_has_suffix ((const char *) node->name, "Geometry");
}

static const char *
get_text (const xmlNode *node, const char *attribute)
{
  const char *value = tutti_xml_attribute (node, attribute);

  return value != NULL ? value : "";
}

/* Returns: (transfer full): “start”, or “start[2]” where the indices need no computing */
static char *
read_identifier (const Module *module, const xmlNode *node)
{
  GString *name = g_string_new (get_text (node, "Name"));

  if (!tutti_xml_is (node, "SimpleIdentifier") && !tutti_xml_is (node, "IndexedIdentifier"))
    refuse (module->importer, node);

  for (const xmlNode *index = tutti_xml_child (node, NULL); index != NULL;
       index = tutti_xml_next (index, NULL))
    if (tutti_xml_is (index, "IntConstant"))
      g_string_append_printf (name, "[%s]", get_text (index, "Value"));
    else if (tutti_xml_is (index, "SimpleIdentifier") && !module->has_constants)
      g_string_append_printf (name, "[%s]", get_text (index, "Name"));
    else
      tutti_importer_refuse (module->importer, _ ("Tutti cannot express computed indices"));
  return g_string_free (name, FALSE);
}

static void
read_propositions (const Module *module, TuttiDraft *draft, guint state, const xmlNode *list)
{
  for (const xmlNode *node = tutti_xml_child (list, NULL); node != NULL;
       node = tutti_xml_next (node, NULL))
    {
      g_autofree char *name = read_identifier (module, node);
      const char *word = name + (*name == ':');
      if (g_ascii_strcasecmp (word, "accepting") == 0 || g_ascii_strcasecmp (word, "marked") == 0)
        tutti_draft_set_final (draft, state);
      else if (g_str_equal (name, ":forbidden"))
        tutti_importer_refuse (module->importer, _ ("Tutti cannot express forbidden states"));
      else
        tutti_importer_warn (module->importer,
                             _ ("The proposition “%s” has no meaning in Tutti, and is left out"),
                             name);
    }
}

static void
read_node (const Module *module, TuttiDraft *draft, const xmlNode *node)
{
  const char *name = get_text (node, "Name");
  const xmlNode *propositions = tutti_xml_child (node, "EventList");

  if (tutti_xml_is (node, "GroupNode") && tutti_xml_child (propositions, NULL) == NULL)
    {
      g_hash_table_add (module->groups, (char *) name);
      return;
    }
  if (!tutti_xml_is (node, "SimpleNode"))
    refuse (module->importer, node);
  if (tutti_draft_find_state (draft, name) != TUTTI_NONE)
    tutti_importer_fail (module->importer, _ ("Duplicate state “%s”"), name);

  guint state = tutti_draft_add_state (draft, name);
  const char *initial = get_text (node, "Initial");
  if (g_str_equal (initial, "true") || g_str_equal (initial, "1"))
    tutti_draft_set_initial (draft, state);
  read_propositions (module, draft, state, propositions);

  const xmlNode *point = tutti_xml_child (tutti_xml_child (node, "PointGeometry"), "Point");
  tutti_draft_set_position (draft, state, tutti_parse_number (tutti_xml_attribute (point, "X")),
                            tutti_parse_number (tutti_xml_attribute (point, "Y")));
}

static guint
read_end (const Module *module, const TuttiDraft *draft, const xmlNode *edge, const char *end)
{
  const char *name = get_text (edge, end);
  guint state = tutti_draft_find_state (draft, name);

  if (g_hash_table_contains (module->groups, name))
    tutti_importer_refuse (module->importer,
                           _ ("Tutti cannot express an edge of the group node “%s”"), name);
  if (state == TUTTI_NONE)
    tutti_importer_fail (module->importer, _ ("Unknown state “%s”"), name);
  return state;
}

static void
refuse_guards_and_actions (TuttiImporter *importer, const xmlNode *edge)
{
  for (const xmlNode *node = tutti_xml_child (tutti_xml_child (edge, "GuardActionBlock"), NULL);
       node != NULL; node = tutti_xml_next (node, NULL))
    if (!is_geometry (node) && tutti_xml_child (node, NULL) != NULL)
      refuse (importer, node);
}

static void
read_edge (const Module *module, TuttiDraft *draft, const xmlNode *edge)
{
  guint from = read_end (module, draft, edge, "Source");
  guint to = read_end (module, draft, edge, "Target");
  guint before = draft->machine->transitions->len;

  refuse_guards_and_actions (module->importer, edge);
  for (const xmlNode *node = tutti_xml_child (tutti_xml_child (edge, "LabelBlock"), NULL);
       tutti_xml_visit (module->importer, node); node = tutti_xml_next (node, NULL))
    {
      if (is_geometry (node))
        continue;

      g_autofree char *event = read_identifier (module, node);
      if (g_hash_table_contains (module->event_arrays, event))
        tutti_importer_refuse (module->importer,
                               _ ("Tutti cannot express the whole array of events “%s”"), event);
      if (g_hash_table_contains (module->uncontrollable, get_text (node, "Name")))
        tutti_importer_set_uncontrollable (module->importer, event);
      tutti_draft_add_transition (draft, from, event, to);
    }

  if (draft->machine->transitions->len == before)
    tutti_draft_add_transition (draft, from, "", to);
}

static char *
read_component_name (const Module *module, const xmlNode *component)
{
  const xmlNode *first = tutti_xml_child (component, NULL);

  if (first != NULL && g_str_has_suffix ((const char *) first->name, "Identifier"))
    return read_identifier (module, first);
  return g_strdup (get_text (component, "Name"));
}

static void
read_component (const Module *module, const xmlNode *component)
{
  TuttiImporter *importer = module->importer;
  const xmlNode *graph = tutti_xml_child (component, "Graph");
  g_autofree char *name = read_component_name (module, component);
  TuttiDraft *draft = tutti_importer_add_plant (importer, name);

  g_hash_table_remove_all (module->groups);
  for (const xmlNode *node = tutti_xml_child (tutti_xml_child (graph, "NodeList"), NULL);
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, NULL))
    read_node (module, draft, node);
  for (const xmlNode *node = tutti_xml_child (tutti_xml_child (graph, "EdgeList"), "Edge");
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, "Edge"))
    read_edge (module, draft, node);

  const xmlNode *blocked = tutti_xml_child (tutti_xml_child (graph, "LabelBlock"), NULL);
  if (blocked != NULL && !is_geometry (blocked))
    tutti_draft_warn_of_blocked_events (draft);
}

static void
read_declarations (Module *module, const xmlNode *root)
{
  const xmlNode *alias = tutti_xml_child (tutti_xml_child (root, "EventAliasList"), NULL);

  if (alias != NULL)
    refuse (module->importer, alias);
  module->has_constants =
      tutti_xml_child (tutti_xml_child (root, "ConstantAliasList"), NULL) != NULL;

  for (const xmlNode *event = tutti_xml_child (tutti_xml_child (root, "EventDeclList"), NULL);
       event != NULL; event = tutti_xml_next (event, NULL))
    {
      if (tutti_xml_child (tutti_xml_child (event, "RangeList"), NULL) != NULL)
        g_hash_table_add (module->event_arrays, (char *) get_text (event, "Name"));
      if (g_str_equal (get_text (event, "Kind"), "UNCONTROLLABLE"))
        g_hash_table_add (module->uncontrollable, (char *) get_text (event, "Name"));
      if (g_str_equal (get_text (event, "Observable"), "false"))
        tutti_importer_warn_of_unobservable (module->importer);
    }
}

void
tutti_read_wmod (TuttiImporter *importer)
{
  g_autoptr (xmlDoc) document = tutti_xml_parse (importer);
  if (document == NULL)
    return;

  const xmlNode *root = xmlDocGetRootElement (document);
  g_autoptr (GHashTable) event_arrays = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) groups = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) uncontrollable = g_hash_table_new (g_str_hash, g_str_equal);
  Module module = { importer, event_arrays, groups, uncontrollable };

  if (!tutti_xml_is (root, "Module"))
    tutti_importer_fail (importer, _ ("This is not a Supremica module: it starts with <%s>"),
                         (const char *) root->name);
  read_declarations (&module, root);

  for (const xmlNode *node = tutti_xml_child (tutti_xml_child (root, "ComponentList"), NULL);
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, NULL))
    if (tutti_xml_is (node, "SimpleComponent"))
      read_component (&module, node);
    else
      refuse (importer, node);
}
