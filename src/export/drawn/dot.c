/* Graphviz DOT, through cgraph. Labels are for the eye; the “tutti_” attributes hold the exact
 * names, percent-encoded since DOT cannot quote every string. */

#include "config.h"

#include <cgraph.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "diagram/views/approximation.h"
#include "export/drawn/spelling.h"
#include "export/drawn/writers.h"
#include "formats/cgraph-lock.h"
#include "formats/import/dot/attributes.h"

typedef struct
{
  Agraph_t *graph;
  guint number; /* of the machine */
  TuttiScene *strings;
  const TuttiActions *actions;
} Writer;

static void
set (void *object, const char *name, const char *value)
{
  agsafeset (object, (char *) name, (char *) value, (char *) "");
}

static void
set_name (void *object, const char *attribute, const char *name)
{
  g_autofree char *encoded = g_uri_escape_string (name, NULL, TRUE);

  set (object, attribute, encoded);
}

static void
set_colour (void *object, const char *attribute, TuttiColour colour)
{
  char text[8];

  set (object, attribute, tutti_colour_format (colour, text));
}

static void
append_escaped (GString *label, const char *text)
{
  for (; *text != '\0'; text++)
    if (*text == '\\')
      g_string_append (label, "\\\\");
    else if (*text == '&')
      g_string_append (label, "&amp;");
    else
      g_string_append_c (label, *text);
}

static void
set_status (void *object, TuttiStatus status)
{
  if (status == TUTTI_STATUS_KEPT)
    return;

  set (object, "tutti_status", tutti_status_to_string (status));
  set_colour (object, "color", tutti_palette_get_status (tutti_palette_get (FALSE, FALSE), status));
  if (status == TUTTI_STATUS_UNREACHABLE)
    set (object, "penwidth", "0.5");
  else
    set (object, "style", status == TUTTI_STATUS_LOST ? "dotted" : "dashed");
}

static Writer
begin (guint number, const TuttiActions *actions)
{
  tutti_cgraph_lock ();

  Agraph_t *graph = agopen ((char *) "tutti", Agdirected, NULL);

  agattr (graph, AGRAPH, (char *) "rankdir", (char *) "LR");
  for (int kind = AGRAPH; kind <= AGEDGE; kind++)
    agattr (graph, kind, (char *) "fontname", (char *) "sans-serif");
  return (Writer){ graph, number, tutti_scene_new (), actions };
}

static GBytes *
finish (Writer *writer, GError **error)
{
  char *text = NULL;
  size_t length = 0;
  FILE *stream = open_memstream (&text, &length);
  gboolean written = stream != NULL && agwrite (writer->graph, stream) == 0;

  written = stream != NULL && fclose (stream) == 0 && written;
  agclose (writer->graph);
  tutti_cgraph_unlock ();
  tutti_scene_unref (writer->strings);

  g_autoptr (GBytes) bytes = g_bytes_new_with_free_func (text, length, free, text);
  if (written)
    return g_steal_pointer (&bytes);
  tutti_fail (error, TUTTI_ERROR_FAILED, _ ("Graphviz could not write the graph"));
  return NULL;
}

static Agnode_t *
get_node (const Writer *writer, guint index)
{
  char name[32];

  g_snprintf (name, sizeof name, "m%u_%u", writer->number, index);
  return agnode (writer->graph, name, 1);
}

static Agnode_t *
add_state (const Writer *writer, const TuttiScene *scene, const TuttiSceneNode *state, guint index)
{
  Agnode_t *node = get_node (writer, index);
  g_autoptr (GString) label = g_string_new (NULL);
  TuttiMark mark = tutti_mark_for_status (state->stop);

  if (mark != TUTTI_MARK_NONE)
    g_string_printf (label, "%s ", tutti_mark_spell (mark));
  append_escaped (label, state->name);
  for (guint i = 0; i < state->n_details; i++)
    {
      const TuttiDetail *detail = tutti_scene_detail (scene, state->first_detail + i);

      g_string_append (label, "\\n");
      append_escaped (label, detail->name);
      g_string_append (label, detail->value != NULL ? ": " : "");
      append_escaped (label, detail->value != NULL ? detail->value : "");
    }

  set (node, "label", label->str);
  set (node, "shape", state->n_details > 0 ? "box" : "ellipse");
  if (state->n_details > 0)
    set (node, "style", "rounded");
  if (state->final)
    set (node, "peripheries", "2");
  set_status (node, state->stop);
  return node;
}

static Agedge_t *
add_edge (const Writer *writer, guint from, guint to, const TuttiLabel *label, gboolean worded)
{
  Agedge_t *edge = agedge (writer->graph, get_node (writer, from), get_node (writer, to), NULL, 1);
  g_autofree char *words = worded ? tutti_label_spell (label) : g_strdup ("");
  g_autoptr (GString) text = g_string_new (NULL);

  append_escaped (text, words);
  set (edge, "label", text->str);
  set_status (edge, label->status);

  if (label->status != TUTTI_STATUS_KEPT || label->commitment || label->colour != TUTTI_NONE)
    {
      TuttiColour colour = tutti_label_get_colour (label, tutti_palette_get (FALSE, FALSE));

      set_colour (edge, "color", colour);
      set_colour (edge, "fontcolor", colour);
    }
  return edge;
}

static void
add_initial_arrow (const Writer *writer, guint initial)
{
  if (initial == TUTTI_NONE)
    return;

  char name[32];
  g_snprintf (name, sizeof name, "m%u_start", writer->number);
  Agnode_t *start = agnode (writer->graph, name, 1);
  set (start, "shape", "point");
  set (start, "style", "invis");
  agedge (writer->graph, start, get_node (writer, initial), NULL, 1);
}

static void
add_machine_state (const Writer *writer, const TuttiMachine *machine, guint index, TuttiStatus stop)
{
  const TuttiState *state = tutti_machine_state (machine, index);
  TuttiSceneNode look = { .name = tutti_scene_intern (writer->strings, state->name),
                          .final = state->final,
                          .stop = state->final ? stop : TUTTI_STATUS_KEPT };
  Agnode_t *node = add_state (writer, NULL, &look, index);

  set_name (node, "tutti_state", state->name);
  if (index == machine->initial)
    set (node, "tutti_initial", "true");
  if (state->final)
    set (node, "tutti_final", "true");
  if (state->origin != NULL)
    set_name (node, "tutti_origin", state->origin);
  if (state->placed)
    {
      g_autoptr (GString) position = g_string_new (NULL);

      tutti_append_decimal (position, state->x);
      g_string_append_c (position, ',');
      tutti_append_decimal (position, state->y);
      set (node, "tutti_pos", position->str);
    }
}

/* Sets those attributes with one of @aspects that differ from the defaults. */
static void
set_attributes (Agedge_t *edge, const TuttiRecordType *type, gconstpointer record,
                TuttiAspects aspects)
{
  for (guint i = 0; i < type->n_attributes; i++)
    {
      const TuttiAttribute *attribute = &type->attributes[i];
      if ((attribute->aspects & aspects) == 0
          || tutti_attribute_matches (attribute, record, type->defaults))
        continue;

      g_autofree char *name = tutti_dot_name_attribute (attribute);
      g_autofree char *value = tutti_dot_write_attribute (attribute, record);
      set (edge, name, value);
    }
}

static void
add_transition (const Writer *writer, const TuttiMachine *machine, guint index, TuttiStatus status,
                gboolean commitment)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  TuttiLabel label =
      tutti_arc_for_transition (writer->strings, writer->actions, machine, index).label;

  label.status = status;
  label.commitment = commitment;
  Agedge_t *edge = add_edge (writer, transition->from, transition->to, &label, TRUE);
  set_name (edge, "tutti_action", transition->action);
  set_attributes (edge, tutti_transition_record (), transition, TUTTI_DOT_TRANSITION_ASPECTS);
  set_attributes (edge, tutti_action_record (),
                  tutti_actions_get (writer->actions, transition->action),
                  TUTTI_DOT_ACTION_ASPECTS);
  if (transition->essential)
    set (edge, "tutti_essential", "true");
  if (transition->guard == NULL)
    return;

  g_autoptr (GString) guard = g_string_new (transition->guard->len == 0 ? "," : "");
  for (guint i = 0; i < transition->guard->len; i++)
    {
      g_string_append (guard, i > 0 ? "," : "");
      g_string_append_uri_escaped (guard, transition->guard->pdata[i], NULL, TRUE);
    }
  set (edge, "tutti_guard", guard->str);
}

/* Adds all but the transitions. @stops: (nullable) */
static void
begin_machine (const Writer *writer, const TuttiMachine *machine, const TuttiStatus *stops)
{
  static const char *const roles[] = { "behavior", "target", "environment" };
  g_autoptr (GString) title = g_string_new (NULL);

  append_escaped (title, tutti_scene_intern (writer->strings, machine->name));
  set_name (writer->graph, "tutti_machine", machine->name);
  set (writer->graph, "tutti_role", roles[machine->role]);
  if (machine->copies > 1)
    {
      g_autofree char *copies = g_strdup_printf ("%u", machine->copies);

      set (writer->graph, "tutti_copies", copies);
      g_string_append_printf (title, " ×%s", copies);
    }
  set (writer->graph, "label", title->str);

  for (guint i = 0; i < machine->states->len; i++)
    add_machine_state (writer, machine, i, stops != NULL ? stops[i] : TUTTI_STATUS_KEPT);
  add_initial_arrow (writer, machine->initial);
}

/* cgraph writes subgraphs in the order of their addresses. To keep the model's order, each machine
 * is written as a graph of its own, whose body then goes into a cluster. */
static gboolean
append_cluster (GString *out, const TuttiModel *model, guint number, GError **error)
{
  const TuttiMachine *machine = tutti_model_get_machine (model, number);
  Writer writer = begin (number, model->actions);

  begin_machine (&writer, machine, NULL);
  for (guint i = 0; i < machine->transitions->len; i++)
    add_transition (&writer, machine, i, TUTTI_STATUS_KEPT, FALSE);

  g_autoptr (GBytes) graph = finish (&writer, error);
  if (graph == NULL)
    return FALSE;

  /* A memory stream ends its text with a zero. */
  g_string_append_printf (out, "subgraph cluster_%u %s", number,
                          strchr (g_bytes_get_data (graph, NULL), '{'));
  return TRUE;
}

GBytes *
tutti_write_model_dot (const TuttiModel *model, GError **error)
{
  g_autoptr (GString) out = g_string_new ("digraph tutti {\nrankdir=LR;\n");

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (!append_cluster (out, model, i, error))
      return NULL;
  g_string_append (out, "}\n");
  return g_string_free_to_bytes (g_steal_pointer (&out));
}

GBytes *
tutti_write_losses_dot (const TuttiSolution *solution, GError **error)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  Writer writer = begin (0, tutti_problem_get_model (solution->problem)->actions);

  begin_machine (&writer, target, solution->stops);
  for (guint i = 0; i < target->transitions->len; i++)
    add_transition (&writer, target, i, solution->transitions[i], FALSE);
  return finish (&writer, error);
}

GBytes *
tutti_write_approximation_dot (const TuttiSolution *solution, GError **error)
{
  g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (solution->approximation);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));
  Writer writer = begin (0, tutti_problem_get_model (solution->problem)->actions);

  begin_machine (&writer, machine, NULL);
  for (guint state = 0, next = 0; state < machine->states->len; state++)
    {
      tutti_approximation_list_transitions (solution->approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        add_transition (
            &writer, machine, next++, TUTTI_STATUS_KEPT,
            tutti_move_is_commitment (solution, state, g_array_index (moves, TuttiMove, i)));
    }
  return finish (&writer, error);
}

GBytes *
tutti_write_scene_dot (const TuttiScene *scene, GError **error)
{
  Writer writer = begin (0, NULL);

  if (scene->caption != NULL)
    {
      g_autoptr (GString) caption = g_string_new (NULL);

      append_escaped (caption, scene->caption);
      set (writer.graph, "label", caption->str);
    }
  for (guint i = 0; i < scene->n_states; i++)
    add_state (&writer, scene, tutti_scene_node (scene, i), i);
  for (guint i = scene->n_states; i < scene->nodes->len; i++)
    set (get_node (&writer, i), "shape", "point");
  add_initial_arrow (&writer, scene->initial);

  for (guint i = 0; i < scene->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, i);
      const TuttiSceneEdge *line = tutti_scene_edge (scene, label->edge);
      Agedge_t *edge =
          add_edge (&writer, line->from, line->to, label, line->kind != TUTTI_EDGE_OUTCOME);

      if (line->kind == TUTTI_EDGE_STEM)
        set (edge, "arrowhead", "none");
    }
  return finish (&writer, error);
}
