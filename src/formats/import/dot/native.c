#include "config.h"

#include "formats/import/dot/native.h"

#include "formats/import/dot/attributes.h"
#include "formats/import/dot/label.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>

static gboolean
has (void *object, const char *name)
{
  return *tutti_dot_get (object, name) != '\0';
}

static gboolean
get_flag (void *object, const char *name)
{
  return g_str_equal (tutti_dot_get (object, name), "true");
}

static const TuttiDotState *
read_state (TuttiDraft *draft, Agnode_t *node, GHashTable *states)
{
  g_autofree char *name = has (node, "tutti_state")
                              ? tutti_dot_unescape (tutti_dot_get (node, "tutti_state"))
                              : tutti_dot_get_name (node);
  g_autofree char *origin = tutti_dot_unescape (tutti_dot_get (node, "tutti_origin"));
  TuttiDotState *state = g_new (TuttiDotState, 1);

  *state = (TuttiDotState){ draft, tutti_draft_add_state (draft, name) };
  g_hash_table_insert (states, node, state);
  if (get_flag (node, "tutti_initial"))
    tutti_draft_set_initial (draft, state->index);
  if (get_flag (node, "tutti_final"))
    tutti_draft_set_final (draft, state->index);
  tutti_draft_set_origin (draft, state->index, origin);
  tutti_dot_place_state (state, tutti_dot_get (node, "tutti_pos"));
  return state;
}

static void
read_machine (TuttiImporter *importer, Agraph_t *graph, GHashTable *states)
{
  g_autofree char *name = tutti_dot_unescape (tutti_dot_get (graph, "tutti_machine"));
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

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    if (has (node, "tutti_state"))
      read_state (draft, node, states);
}

static void
read_marks (TuttiTransition *transition, Agedge_t *edge)
{
  transition->essential = get_flag (edge, "tutti_essential");
  if (has (edge, "tutti_guard"))
    tutti_dot_read_guard (transition, tutti_dot_get (edge, "tutti_guard"));
}

/* Returns: whether @edge has one of the attributes with @aspects */
static gboolean
read_attributes (TuttiImporter *importer, Agedge_t *edge, const TuttiRecordType *type,
                 gpointer record, TuttiAspects aspects)
{
  gboolean found = FALSE;

  for (guint i = 0; i < type->n_attributes; i++)
    {
      const TuttiAttribute *attribute = &type->attributes[i];
      g_autofree char *name =
          attribute->aspects & aspects ? tutti_dot_name_attribute (attribute) : NULL;
      if (name == NULL || !has (edge, name))
        continue;

      g_autofree char *text = tutti_dot_unescape (tutti_dot_get (edge, name));
      if (!tutti_dot_read_attribute (attribute, record, text))
        /* Translators: a value, then an attribute of a DOT file */
        tutti_importer_fail (importer, _ ("“%s” is not a possible value of %s"), text, name);
      found = TRUE;
    }
  return found;
}

/* Each edge repeats what the model declares about its action. */
static void
read_declaration (TuttiImporter *importer, Agedge_t *edge, TuttiMachine *machine, const char *name)
{
  TuttiAction action = *(const TuttiAction *) tutti_action_record ()->defaults;

  if (machine->source_actions == NULL)
    machine->source_actions = tutti_actions_new ();
  if (read_attributes (importer, edge, tutti_action_record (), &action, TUTTI_DOT_ACTION_ASPECTS))
    tutti_actions_set (&machine->source_actions, name, &action);
}

static GPtrArray *
get_actions (TuttiImporter *importer, Agedge_t *edge)
{
  if (!has (edge, "tutti_action"))
    return tutti_dot_read_actions (importer, edge, TUTTI_LABELS_LISTS);

  GPtrArray *actions = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (actions, tutti_dot_unescape (tutti_dot_get (edge, "tutti_action")));
  return actions;
}

/* A labelled arrow that someone has added to the file counts too, as does a new node at its end. */
static void
read_edge (TuttiImporter *importer, Agedge_t *edge, GHashTable *states)
{
  g_autoptr (GPtrArray) actions = get_actions (importer, edge);
  const TuttiDotState *from = g_hash_table_lookup (states, agtail (edge));
  const TuttiDotState *to = g_hash_table_lookup (states, aghead (edge));

  if (actions->len == 0 || (from == NULL && to == NULL))
    return;

  from = from != NULL ? from : read_state (to->draft, agtail (edge), states);
  to = to != NULL ? to : read_state (from->draft, aghead (edge), states);
  if (from->draft != to->draft)
    tutti_importer_refuse (importer, _ ("A transition cannot lead from “%s” to another machine"),
                           from->draft->machine->name);

  for (guint i = 0; i < actions->len; i++)
    {
      TuttiTransition *transition =
          tutti_draft_add_transition (from->draft, from->index, actions->pdata[i], to->index);
      if (transition == NULL)
        return;
      read_marks (transition, edge);
      read_attributes (importer, edge, tutti_transition_record (), transition,
                       TUTTI_DOT_TRANSITION_ASPECTS);
      read_declaration (importer, edge, from->draft->machine, transition->action);
    }
}

gboolean
tutti_dot_read_native (TuttiImporter *importer, Agraph_t *graph)
{
  g_autoptr (GPtrArray) clusters = tutti_dot_get_clusters (graph);
  g_autoptr (GHashTable) states = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  guint before = importer->drafts->len;

  if (has (graph, "tutti_machine"))
    read_machine (importer, graph, states);
  for (guint i = 0; i < clusters->len && !has (graph, "tutti_machine"); i++)
    if (has (clusters->pdata[i], "tutti_machine"))
      read_machine (importer, clusters->pdata[i], states);
  if (importer->drafts->len == before)
    return FALSE;

  g_autoptr (GPtrArray) edges = tutti_dot_get_edges (graph);
  for (guint i = 0; i < edges->len; i++)
    read_edge (importer, edges->pdata[i], states);
  return TRUE;
}
