/* Supremica's XML automata: each <Automaton> lists its events, states and transitions by id. */

#include "config.h"

#include "formats/import/xml.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiDraft *draft;
  GHashTable *events; /* id to label */
  GHashTable *states; /* id to index */
  GHashTable *used;   /* the labels on transitions */
} Automaton;

typedef void ItemFunc (const Automaton *automaton, const xmlNode *node);

static gboolean
says (const xmlNode *node, const char *attribute, const char *word)
{
  const char *value = tutti_xml_attribute (node, attribute);

  return value != NULL && g_ascii_strcasecmp (value, word) == 0;
}

/* An id and a name each stand in for the other. */
static const char *
get_either (const xmlNode *node, const char *first, const char *second)
{
  const char *value = tutti_xml_attribute (node, first);

  value = value != NULL ? value : tutti_xml_attribute (node, second);
  return value != NULL ? value : "";
}

static void
read_event (const Automaton *automaton, const xmlNode *node)
{
  TuttiImporter *importer = automaton->draft->importer;
  const char *id = get_either (node, "id", "label");
  const char *label = get_either (node, "label", "id");

  if (!g_hash_table_insert (automaton->events, (char *) id, (char *) label))
    tutti_importer_fail (importer, _ ("Two events have the id “%s”"), id);
  if (says (node, "controllable", "false"))
    tutti_importer_set_uncontrollable (importer, label);
  if (says (node, "observable", "false"))
    tutti_importer_warn_of_unobservable (importer);
  if (says (node, "prioritized", "false"))
    tutti_importer_warn (importer, _ ("The priorities of events are left out"));
}

static void
read_state (const Automaton *automaton, const xmlNode *node)
{
  TuttiDraft *draft = automaton->draft;
  const char *id = get_either (node, "id", "name");
  guint state = tutti_draft_add_state (draft, get_either (node, "name", "id"));

  if (!g_hash_table_insert (automaton->states, (char *) id, GUINT_TO_POINTER (state)))
    tutti_importer_fail (draft->importer, _ ("Duplicate state “%s”"), id);
  if (says (node, "forbidden", "true"))
    tutti_importer_refuse (draft->importer, _ ("Tutti cannot express forbidden states"));
  if (tutti_xml_attribute (node, "cost") != NULL)
    tutti_importer_warn (draft->importer, _ ("The costs of states are left out"));
  if (says (node, "initial", "true"))
    tutti_draft_set_initial (draft, state);
  if (says (node, "accepting", "true"))
    tutti_draft_set_final (draft, state);
}

static guint
read_end (const Automaton *automaton, const xmlNode *node, const char *end)
{
  const char *id = get_either (node, end, end);
  gpointer state = NULL;

  if (!g_hash_table_lookup_extended (automaton->states, id, NULL, &state))
    tutti_importer_fail (automaton->draft->importer, _ ("Unknown state “%s”"), id);
  return GPOINTER_TO_UINT (state);
}

static void
read_transition (const Automaton *automaton, const xmlNode *node)
{
  TuttiImporter *importer = automaton->draft->importer;
  guint from = read_end (automaton, node, "source");
  guint to = read_end (automaton, node, "dest");
  const char *id = get_either (node, "event", "event");
  char *label = g_hash_table_lookup (automaton->events, id);

  if (tutti_xml_attribute (node, "probability") != NULL)
    tutti_importer_refuse (importer, _ ("Tutti cannot express probabilities"));
  if (label == NULL)
    tutti_importer_fail (importer, _ ("Unknown event “%s”"), id);
  else if (tutti_draft_add_transition (automaton->draft, from, label, to) != NULL)
    g_hash_table_add (automaton->used, label);
}

static void
read_list (const Automaton *automaton, const xmlNode *list, const char *item, ItemFunc *read)
{
  for (const xmlNode *node = tutti_xml_child (list, item);
       tutti_xml_visit (automaton->draft->importer, node); node = tutti_xml_next (node, item))
    read (automaton, node);
}

static void
read_automaton (TuttiImporter *importer, const xmlNode *node)
{
  g_autoptr (GHashTable) events = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) states = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  TuttiDraft *draft = tutti_importer_add_plant (importer, tutti_xml_attribute (node, "name"));
  Automaton automaton = { draft, events, states, used };

  read_list (&automaton, tutti_xml_child (node, "Events"), "Event", read_event);
  read_list (&automaton, tutti_xml_child (node, "States"), "State", read_state);
  read_list (&automaton, tutti_xml_child (node, "Transitions"), "Transition", read_transition);
  if (g_hash_table_size (used) < g_hash_table_size (events))
    tutti_draft_warn_of_blocked_events (draft);
}

void
tutti_read_supremica (TuttiImporter *importer)
{
  g_autoptr (xmlDoc) document = tutti_xml_parse (importer);
  if (document == NULL)
    return;

  for (const xmlNode *node = tutti_xml_child (xmlDocGetRootElement (document), "Automaton");
       tutti_xml_visit (importer, node); node = tutti_xml_next (node, "Automaton"))
    read_automaton (importer, node);
}
