/* JFLAP: finite automata, and Mealy machines with each “input/output” as one action. */

#include "config.h"

#include "formats/import/xml.h"

#include <glib/gi18n.h>
#include <string.h>

static void
check_type (TuttiImporter *importer, const xmlNode *root)
{
  g_autofree char *type = tutti_xml_child_text (root, "type");

  tutti_xml_visit (importer, root);
  if (!tutti_xml_is (root, "structure"))
    tutti_importer_fail (importer, _ ("This is not a JFLAP file: it starts with <%s>"),
                         (const char *) root->name);
  else if (*type == '\0')
    tutti_importer_fail (importer, _ ("The file has no <type>. Tutti reads files of JFLAP up to "
                                      "version 7, and not those of JFLAP 8."));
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
read_transition (TuttiDraft *draft, const xmlNode *node, GHashTable *ids)
{
  guint from = read_end (draft->importer, node, "from", ids);
  guint to = read_end (draft->importer, node, "to", ids);
  g_autofree char *input = tutti_xml_child_text (node, "read");
  g_autofree char *output = tutti_xml_child_text (node, "transout");

  if (tutti_xml_child (node, "pop") != NULL || tutti_xml_child (node, "push") != NULL)
    tutti_importer_refuse (draft->importer, _ ("Tutti cannot express a stack"));
  if (strlen (input) > 1 && (strchr (input, ',') != NULL || *input == '['))
    tutti_importer_warn (draft->importer, _ ("“%s” is read as one action, not as a choice"), input);

  g_autofree char *action = g_strconcat (input, *output != '\0' ? "/" : "", output, NULL);
  tutti_draft_add_transition (draft, from, action, to);
}

void
tutti_read_jff (TuttiImporter *importer)
{
  g_autoptr (xmlDoc) document = tutti_xml_parse (importer);
  if (document == NULL)
    return;

  const xmlNode *root = xmlDocGetRootElement (document);
  check_type (importer, root);
  importer->silent_action = "lambda";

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
