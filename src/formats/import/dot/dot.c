/* Graphviz drawings of automata. DOT has no notion of a state, so this goes by the usual habits: a
 * double circle is final, and an arrow from a point or an unseen node marks the initial state. */

#include "config.h"

#include "formats/import/dot/label.h"
#include "formats/import/dot/markers.h"
#include "formats/import/dot/native.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define POINTS_PER_INCH 72

typedef struct
{
  TuttiImporter *importer;
  Agraph_t *graph;
  GPtrArray *edges;
  GHashTable *states; /* node to TuttiDotState, for the nodes that are states */
  TuttiLabelStyle style;
} Drawing;

static TuttiDotState *
get_state (const Drawing *drawing, Agnode_t *node)
{
  return g_hash_table_lookup (drawing->states, node);
}

/* Returns: (transfer full) (nullable): the cluster of each state, if several of them divide up the
 * states and no transition leaves one */
static GHashTable *
divide_into_clusters (const Drawing *drawing, const GPtrArray *clusters)
{
  g_autoptr (GHashTable) homes = g_hash_table_new (NULL, NULL);
  guint n_clusters = 0;

  for (guint i = 0; i < clusters->len; i++)
    {
      Agraph_t *cluster = clusters->pdata[i];
      guint before = g_hash_table_size (homes);
      for (Agnode_t *node = agfstnode (cluster); node != NULL; node = agnxtnode (cluster, node))
        if (get_state (drawing, node) != NULL && !g_hash_table_insert (homes, node, cluster))
          return NULL;
      n_clusters += g_hash_table_size (homes) > before;
    }
  if (n_clusters < 2 || g_hash_table_size (homes) != g_hash_table_size (drawing->states))
    return NULL;

  for (guint i = 0; i < drawing->edges->len; i++)
    {
      Agedge_t *edge = drawing->edges->pdata[i];
      gpointer from = g_hash_table_lookup (homes, agtail (edge));
      gpointer to = g_hash_table_lookup (homes, aghead (edge));
      if (from != NULL && to != NULL && from != to && !tutti_dot_is_invisible (edge))
        return NULL;
    }
  return g_steal_pointer (&homes);
}

static char *
name_machine (Agraph_t *graph)
{
  const char *name = agnameof (graph);
  const char *label = tutti_dot_get (graph, "label");

  if (graph == agroot (graph))
    return g_strdup (*name != '%' ? name : NULL); /* cgraph calls an unnamed graph “%3” */
  if (*label != '\0' && !aghtmlstr ((char *) label)
      && !g_str_equal (label, tutti_dot_get (agroot (graph), "label")))
    return g_strdup (label);

  if (g_ascii_strncasecmp (name, "cluster", strlen ("cluster")) != 0)
    return g_strdup (*name != '%' ? name : NULL);

  name += strlen ("cluster");
  return g_strdup (name + (*name == '_'));
}

/* In DOT, y grows upwards. Graphviz writes points, while positions typed for neato are inches. */
static void
convert_positions (TuttiDraft *draft)
{
  TuttiMachine *machine = draft->machine;
  double top = -INFINITY;
  double reach = 0;

  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      top = state->placed ? MAX (top, state->y) : top;
      reach = MAX (reach, MAX (fabs (state->x), fabs (state->y)));
    }

  double scale = reach < POINTS_PER_INCH / 4.0 ? POINTS_PER_INCH : 1;
  for (guint i = 0; i < machine->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (machine, i);
      if (!state->placed)
        continue;

      state->placed = FALSE;
      tutti_draft_set_position (draft, i, round (state->x * scale * 100) / 100,
                                round ((top - state->y) * scale * 100) / 100);
    }
}

static gboolean
has_own_label (Agnode_t *node, const char *name)
{
  g_autofree char *label = tutti_dot_get_label (node);

  return *label != '\0' && !g_str_equal (label, "\\N") && !g_str_equal (label, name);
}

/* pytransitions gives the state that its machine is in a double outline. */
static gboolean
is_active (Agnode_t *node)
{
  return g_str_equal (tutti_dot_get (node, "fillcolor"), "darksalmon")
         && tutti_parse_number (tutti_dot_get (node, "peripheries")) >= 2;
}

/* Makes a machine of the states in @graph, unless it is a cluster with none. */
static void
read_states (const Drawing *drawing, Agraph_t *graph)
{
  g_autofree char *name = name_machine (graph);
  TuttiDraft *draft =
      graph == drawing->graph ? tutti_importer_add_machine (drawing->importer, name) : NULL;

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    {
      TuttiDotState *state = get_state (drawing, node);
      if (state == NULL)
        continue;

      draft = draft != NULL ? draft : tutti_importer_add_machine (drawing->importer, name);
      g_autofree char *state_name = tutti_dot_get_name (node);
      *state = (TuttiDotState){ draft, tutti_draft_add_state (draft, state_name) };
      if (is_active (node))
        tutti_draft_set_initial (draft, state->index);
      else if (g_ascii_strncasecmp (tutti_dot_get (node, "shape"), "double", strlen ("double")) == 0
               || tutti_parse_number (tutti_dot_get (node, "peripheries")) >= 2)
        tutti_draft_set_final (draft, state->index);
      tutti_dot_place_state (state, tutti_dot_get (node, "pos"));
      if (has_own_label (node, state_name))
        tutti_importer_warn (drawing->importer,
                             _ ("States are named after their nodes, not after their labels"));
    }
  if (draft != NULL)
    convert_positions (draft);
}

static void
read_machines (const Drawing *drawing)
{
  g_autoptr (GPtrArray) clusters = tutti_dot_get_clusters (drawing->graph);
  g_autoptr (GHashTable) homes = divide_into_clusters (drawing, clusters);

  if (homes == NULL)
    read_states (drawing, drawing->graph);
  for (guint i = 0; homes != NULL && i < clusters->len; i++)
    read_states (drawing, clusters->pdata[i]);
}

static void
read_transitions (const Drawing *drawing, Agedge_t *edge, const TuttiDotState *tail,
                  const TuttiDotState *head)
{
  g_autoptr (GPtrArray) actions = tutti_dot_read_actions (drawing->importer, edge, drawing->style);
  const char *direction = tutti_dot_get (edge, "dir");
  gboolean goes_back = g_str_equal (direction, "back");

  if (actions->len == 0)
    g_ptr_array_add (actions, g_strdup (""));
  for (guint i = 0; i < actions->len; i++)
    {
      if (!goes_back)
        tutti_draft_add_transition (tail->draft, tail->index, actions->pdata[i], head->index);
      if (goes_back || (g_str_equal (direction, "both") && tail != head))
        tutti_draft_add_transition (tail->draft, head->index, actions->pdata[i], tail->index);
    }
}

/* PRISM and Storm draw a choice as an arrow to a point, and its outcomes from there. */
static gboolean
has_probability (const Drawing *drawing, Agedge_t *edge)
{
  if (*tutti_dot_get (edge, "probability") != '\0' || *tutti_dot_get (edge, "prob") != '\0')
    return TRUE;
  if (!tutti_dot_has_shape (agtail (edge), "point") || tutti_dot_has_shape (aghead (edge), "point")
      || agfstin (drawing->graph, agtail (edge)) == NULL)
    return FALSE;

  g_autofree char *label = tutti_dot_get_label (edge);
  return g_ascii_isdigit (*label) && label[strspn (label, G_CSET_DIGITS "./eE-")] == '\0';
}

static void
read_start (Agedge_t *edge, const TuttiDotState *head)
{
  g_autofree char *label = tutti_dot_get_label (edge);

  tutti_draft_set_initial (head->draft, head->index);
  if (*label != '\0' && g_ascii_strcasecmp (label, "start") != 0)
    tutti_importer_warn (head->draft->importer, _ ("The label “%s” of the start arrow is left out"),
                         g_strdelimit (label, "\n", ' '));
}

static void
read_edge (const Drawing *drawing, Agedge_t *edge)
{
  const TuttiDotState *tail = get_state (drawing, agtail (edge));
  const TuttiDotState *head = get_state (drawing, aghead (edge));

  if (has_probability (drawing, edge))
    tutti_importer_refuse (drawing->importer, _ ("Tutti cannot express probabilities"));

  /* An unseen edge only steers the layout. */
  if (tutti_dot_is_invisible (edge))
    return;
  if (tail != NULL && head != NULL)
    read_transitions (drawing, edge, tail, head);
  else if (head != NULL && !tutti_dot_has_shape (agtail (edge), "note"))
    read_start (edge, head);
  else if (tail != NULL)
    tutti_draft_set_final (tail->draft, tail->index);
}

/* Markov models label every edge as “0.25” or “action:0.25”. */
static gboolean
is_probabilistic (const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const char *action = tutti_machine_transition (machine, i)->action;
      const char *colon = strrchr (action, ':');
      double number = tutti_parse_number (colon != NULL ? colon + 1 : action);
      if (isnan (number) || number < 0 || number > 1)
        return FALSE;
    }

  for (guint i = 0; i < machine->transitions->len; i++)
    if (strchr (tutti_machine_transition (machine, i)->action, '.') != NULL)
      return TRUE;
  return FALSE;
}

static void
read_drawing (TuttiImporter *importer, Agraph_t *graph)
{
  g_autoptr (GPtrArray) edges = tutti_dot_get_edges (graph);
  g_autoptr (GHashTable) states = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) markers = tutti_dot_find_markers (graph);
  Drawing drawing = { importer, graph, edges, states, tutti_dot_find_label_style (graph, edges) };
  guint first_draft = importer->drafts->len;

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    if (!g_hash_table_contains (markers, node))
      g_hash_table_insert (states, node, g_new0 (TuttiDotState, 1));

  read_machines (&drawing);
  for (guint i = 0; i < edges->len && tutti_importer_is_ok (importer); i++)
    read_edge (&drawing, edges->pdata[i]);

  for (guint i = first_draft; i < importer->drafts->len; i++)
    if (is_probabilistic (((const TuttiDraft *) importer->drafts->pdata[i])->machine))
      tutti_importer_refuse (importer, _ ("Tutti cannot express probabilities"));
}

static void
read_graph (TuttiImporter *importer, Agraph_t *graph)
{
  if (!agisdirected (graph))
    tutti_importer_refuse (importer, _ ("This graph is undirected, and an automaton is a digraph"));
  else if (!tutti_dot_read_native (importer, graph))
    read_drawing (importer, graph);
}

void
tutti_read_dot (TuttiImporter *importer)
{
  tutti_dot_parse (importer, read_graph);
}
