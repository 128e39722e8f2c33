/* JFLAP: finite automata, and Mealy machines with each “input/output” as one action. */

#include "config.h"

#include "formats/import/xml.h"

#include <glib/gi18n.h>
#include <string.h>

static void
check_type (TuttiImporter *importer, const xmlNode *root, const char *type)
{
  tutti_xml_visit (importer, root);
  if (!tutti_xml_is (root, "structure"))
    tutti_importer_fail (importer, _ ("This is not a JFLAP file: it starts with <%s>"),
                         (const char *) root->name);
  else if (*type == '\0')
    tutti_importer_fail (importer, _ ("The file has no <type>"));
  else if (g_str_equal (type, "pda"))
    tutti_importer_refuse (importer,
                           _ ("This is a pushdown automaton, and Tutti cannot express a stack"));
  else if (g_str_has_prefix (type, "turing"))
    tutti_importer_refuse (importer,
                           _ ("This is a Turing machine, and Tutti cannot express a tape"));
  else if (g_str_equal (type, "moore"))
    tutti_importer_refuse (
        importer, _ ("This is a Moore machine, and Tutti cannot express the outputs of states"));
  else if (!g_str_equal (type, "fa") && !g_str_equal (type, "mealy"))
    tutti_importer_refuse (importer, _ ("The file is of the type “%s”, not a finite automaton"),
                           type);
}

static void
read_state (TuttiDraft *draft, const xmlNode *node, GHashTable *ids)
{
  const char *given_id = tutti_xml_attribute (node, "id");
  const char *name = tutti_xml_attribute (node, "name");
  g_autofree char *id = g_strstrip (g_strdup (given_id != NULL ? given_id : ""));
  g_autofree char *usual_name = g_strconcat ("q", id, NULL);

  if (*id == '\0')
    tutti_importer_fail (draft->importer, _ ("This state has no id"));
  if (g_hash_table_contains (ids, id))
    tutti_importer_fail (draft->importer, _ ("Duplicate state “%s”"), id);

  gboolean is_named = name != NULL && name[strspn (name, " ")] != '\0';
  guint state = tutti_draft_add_state (draft, is_named ? name : usual_name);
  g_hash_table_insert (ids, g_steal_pointer (&id), GUINT_TO_POINTER (state));
  if (tutti_xml_child (node, "initial") != NULL)
    tutti_draft_set_initial (draft, state);
  if (tutti_xml_child (node, "final") != NULL)
    tutti_draft_set_final (draft, state);

  g_autofree char *x = tutti_xml_child_text (node, "x");
  g_autofree char *y = tutti_xml_child_text (node, "y");
  tutti_draft_set_position (draft, state, tutti_parse_number (x), tutti_parse_number (y));
}

static guint
read_end (TuttiImporter *importer, const xmlNode *transition, const char *end, GHashTable *ids)
{
  g_autofree char *id = tutti_xml_child_text (transition, end);
  gpointer state = NULL;

  if (!g_hash_table_lookup_extended (ids, id, NULL, &state))
    /* Translators: “from” or “to”, then a number */
    tutti_importer_fail (importer, _ ("<%s> holds “%s”, which is the id of no state"), end, id);
  return GPOINTER_TO_UINT (state);
}

static void
warn_of_choice (TuttiImporter *importer, const char *input)
{
  if (strlen (input) > 1 && (strchr (input, ',') != NULL || *input == '['))
    tutti_importer_warn (importer, _ ("“%s” is read as one action, not as a choice"), input);
}

static void
read_transition (TuttiDraft *draft, const xmlNode *node, GHashTable *ids)
{
  guint from = read_end (draft->importer, node, "from", ids);
  guint to = read_end (draft->importer, node, "to", ids);
  g_autofree char *input = tutti_xml_child_text (node, "read");
  g_autofree char *output = tutti_xml_child_text (node, "transout");

  if (tutti_xml_child (node, "pop") != NULL || tutti_xml_child (node, "push") != NULL)
    tutti_importer_refuse (draft->importer, _ ("Tutti cannot express a stack"));
  warn_of_choice (draft->importer, input);

  g_autofree char *action = g_strconcat (input, *output != '\0' ? "/" : "", output, NULL);
  tutti_draft_add_transition (draft, from, action, to);
}

/* JFLAP 8 nests <structure> elements, which differ in their type. Returns: (nullable) */
static const xmlNode *
find_structure (const xmlNode *parent, const char *type)
{
  const xmlNode *node = tutti_xml_child (parent, "structure");

  while (node != NULL && g_strcmp0 (tutti_xml_attribute (node, "type"), type) != 0)
    node = tutti_xml_next (node, "structure");
  return node;
}

/* Version 8 spells a state out wherever it occurs. Returns: the one in @node (nullable) */
static guint
read_state_8 (TuttiDraft *draft, const xmlNode *node, GHashTable *ids)
{
  g_autofree char *id = tutti_xml_child_text (node, "id");
  g_autofree char *name = tutti_xml_child_text (node, "name");
  gpointer known = NULL;

  if (*id == '\0')
    tutti_importer_fail (draft->importer, _ ("This state has no id"));
  if (g_hash_table_lookup_extended (ids, id, NULL, &known))
    return GPOINTER_TO_UINT (known);

  guint state = tutti_draft_add_state (draft, *name != '\0' ? name : id);
  g_hash_table_insert (ids, g_steal_pointer (&id), GUINT_TO_POINTER (state));
  return state;
}

/* @mark: (nullable) */
static void
read_states_8 (TuttiDraft *draft, const xmlNode *set, GHashTable *ids,
               void (*mark) (TuttiDraft *, guint))
{
  for (const xmlNode *node = tutti_xml_child (set, "state");
       tutti_xml_visit (draft->importer, node); node = tutti_xml_next (node, "state"))
    {
      /* An automaton with no start has an empty <state> there. */
      if (mark != NULL && tutti_xml_child (node, NULL) == NULL)
        continue;

      guint state = read_state_8 (draft, node, ids);
      if (mark != NULL)
        mark (draft, state);
    }
}

static void
read_points_8 (TuttiDraft *draft, const xmlNode *map, GHashTable *ids)
{
  for (const xmlNode *node = tutti_xml_child (map, "state_point"); node != NULL;
       node = tutti_xml_next (node, "state_point"))
    {
      g_autofree char *id = tutti_xml_child_text (node, "state");
      g_autofree char *x = tutti_xml_child_text (tutti_xml_child (node, "point"), "x");
      g_autofree char *y = tutti_xml_child_text (tutti_xml_child (node, "point"), "y");
      gpointer state = NULL;
      if (g_hash_table_lookup_extended (ids, id, NULL, &state))
        tutti_draft_set_position (draft, GPOINTER_TO_UINT (state), tutti_parse_number (x),
                                  tutti_parse_number (y));
    }
}

static void
read_version_8 (TuttiImporter *importer, const xmlNode *root)
{
  const xmlNode *graph = find_structure (root, "transition_graph");
  graph = graph != NULL ? graph : root;
  const xmlNode *automaton = tutti_xml_child (graph, "structure");
  if (automaton == NULL || find_structure (graph, "state_set") != NULL)
    automaton = graph;

  const char *type = tutti_xml_attribute (automaton, "type");
  if (g_strcmp0 (type, "mealy") == 0)
    tutti_importer_refuse (importer,
                           _ ("Tutti reads Mealy machines of JFLAP only up to version 7"));
  check_type (importer, root, g_strcmp0 (type, "fsa") == 0 ? "fa" : type != NULL ? type : "");

  TuttiDraft *draft = tutti_importer_add_machine (importer, NULL);
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  read_states_8 (draft, find_structure (automaton, "state_set"), ids, NULL);
  read_states_8 (draft, find_structure (automaton, "start_state"), ids, tutti_draft_set_initial);
  read_states_8 (draft, find_structure (automaton, "final_states"), ids, tutti_draft_set_final);
  for (const xmlNode *node = tutti_xml_child (find_structure (automaton, "transition_set"), NULL);
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, NULL))
    {
      guint from = read_state_8 (draft, tutti_xml_child (node, "from"), ids);
      guint to = read_state_8 (draft, tutti_xml_child (node, "to"), ids);
      g_autofree char *input = tutti_xml_child_text (node, "input");
      warn_of_choice (importer, input);
      tutti_draft_add_transition (draft, from, input, to);
    }
  read_points_8 (draft, tutti_xml_child (graph, "state_point_map"), ids);
}

void
tutti_read_jff (TuttiImporter *importer)
{
  g_autoptr (xmlDoc) document = tutti_xml_parse (importer);
  if (document == NULL)
    return;

  const xmlNode *root = xmlDocGetRootElement (document);
  importer->silent_action = "lambda";
  if (tutti_xml_attribute (root, "type") != NULL && tutti_xml_child (root, "type") == NULL)
    {
      read_version_8 (importer, root);
      return;
    }

  g_autofree char *type = tutti_xml_child_text (root, "type");
  check_type (importer, root, type);

  /* Early versions have no <automaton> around the states. */
  const xmlNode *automaton = tutti_xml_child (root, "automaton");
  automaton = automaton != NULL ? automaton : root;
  if (tutti_xml_visit (importer, tutti_xml_child (automaton, "block")))
    tutti_importer_refuse (importer, _ ("Tutti cannot express building blocks"));

  TuttiDraft *draft = tutti_importer_add_machine (importer, NULL);
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (const xmlNode *node = tutti_xml_child (automaton, "state"); tutti_xml_visit (importer, node);
       node = tutti_xml_next (node, "state"))
    read_state (draft, node, ids);
  for (const xmlNode *node = tutti_xml_child (automaton, "transition");
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, "transition"))
    read_transition (draft, node, ids);
}
