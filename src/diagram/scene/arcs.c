/* From transitions to edges: the outcomes of one action fork, and what looks alike is stacked. */

#include <string.h>

#include "diagram/scene/builder.h"
#include "diagram/scene/wording.h"

#define JUNCTION_RADIUS 3.5

/* What arcs must share to be drawn together. */
typedef struct
{
  gintptr fields[7];
  guint arc;
} Key;

/* Groups of arcs, each a list in the arcs' own order. */
typedef struct
{
  guint next;
  gboolean follows;
} Link;

static const TuttiArc *
get_arc (const GArray *arcs, guint index)
{
  return &g_array_index (arcs, TuttiArc, index);
}

static int
compare_keys (gconstpointer first, gconstpointer second)
{
  const Key *a = first;
  const Key *b = second;

  for (guint i = 0; i < G_N_ELEMENTS (a->fields); i++)
    if (a->fields[i] != b->fields[i])
      return a->fields[i] < b->fields[i] ? -1 : 1;
  return a->arc < b->arc ? -1 : 1;
}

/* Returns: (transfer full): a link for each of @n_arcs */
static Link *
link_equal_keys (GArray *keys, guint n_arcs)
{
  Link *links = g_new (Link, n_arcs + 1);

  for (guint i = 0; i < n_arcs; i++)
    links[i] = (Link){ TUTTI_NONE, FALSE };

  g_array_sort (keys, compare_keys);
  for (guint i = 1; i < keys->len; i++)
    {
      const Key *before = &g_array_index (keys, Key, i - 1);
      const Key *key = before + 1;

      if (memcmp (before->fields, key->fields, sizeof key->fields) == 0)
        {
          links[before->arc].next = key->arc;
          links[key->arc].follows = TRUE;
        }
    }
  return links;
}

static Link *
find_forks (const GArray *arcs)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (Key));

  for (guint i = 0; i < arcs->len; i++)
    {
      const TuttiArc *arc = get_arc (arcs, i);
      Key key = {
        { arc->label.from, (gintptr) arc->label.action, (gintptr) arc->label.guard, arc->choice,
          (gintptr) arc->label.role, (gintptr) arc->label.reply, (gintptr) arc->label.numbers },
        i,
      };

      if (arc->choice != TUTTI_NONE)
        g_array_append_val (keys, key);
    }
  return link_equal_keys (keys, arcs->len);
}

static Link *
find_stacks (const GArray *arcs, const Link *forks)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (Key));

  for (guint i = 0; i < arcs->len; i++)
    {
      const TuttiArc *arc = get_arc (arcs, i);
      const TuttiLabel *label = &arc->label;
      Key key = {
        { label->from, label->to, label->colour, label->status * 2 + label->commitment,
          arc->bent ? lround (arc->via.x) : G_MAXINT32, arc->bent ? lround (arc->via.y) : 0 },
        i,
      };

      if (!forks[i].follows && forks[i].next == TUTTI_NONE)
        g_array_append_val (keys, key);
    }
  return link_equal_keys (keys, arcs->len);
}

static TuttiSceneEdge *
add_edge (TuttiScene *scene, TuttiEdgeKind kind, guint from, guint to)
{
  TuttiSceneEdge edge = { .kind = kind, .from = from, .to = to, .first_label = scene->labels->len };

  g_array_append_val (scene->edges, edge);
  return tutti_scene_edge (scene, scene->edges->len - 1);
}

static void
add_label (TuttiScene *scene, TuttiLabel label)
{
  label.edge = scene->edges->len - 1;
  label.box = (TuttiBox){ 0, 0, tutti_label_measure (&label), TUTTI_LINE_HEIGHT };
  g_array_append_val (scene->labels, label);
  tutti_scene_edge (scene, label.edge)->n_labels++;
}

static void
add_stack (TuttiScene *scene, const GArray *arcs, const Link *stacks, guint first)
{
  const TuttiArc *arc = get_arc (arcs, first);
  TuttiSceneEdge *edge = add_edge (scene, TUTTI_EDGE_PLAIN, arc->label.from, arc->label.to);

  edge->bent = arc->bent;
  edge->via = arc->via;
  for (guint i = first; i != TUTTI_NONE; i = stacks[i].next)
    add_label (scene, get_arc (arcs, i)->label);
}

static guint
add_junction (TuttiScene *scene)
{
  TuttiSceneNode node = {
    .box = { 0, 0, 2 * JUNCTION_RADIUS, 2 * JUNCTION_RADIUS },
    .radius = JUNCTION_RADIUS,
    .junction = TRUE,
    .name = "",
    .place = TUTTI_PLACE_MODEL,
    .state = TUTTI_NONE,
    .approximation_state = TUTTI_NONE,
  };

  g_array_append_val (scene->nodes, node);
  return scene->nodes->len - 1;
}

/* The bends of the outcomes say where they part: the junction lies at their mean. */
static void
add_fork (TuttiScene *scene, const GArray *arcs, const Link *forks, guint first)
{
  const TuttiLabel *words = &get_arc (arcs, first)->label;
  guint junction = add_junction (scene);
  guint stem_index = scene->edges->len;
  guint n_bent = 0;

  add_edge (scene, TUTTI_EDGE_STEM, words->from, junction);
  add_label (scene, *words);
  for (guint i = first; i != TUTTI_NONE; i = forks[i].next)
    {
      const TuttiArc *arc = get_arc (arcs, i);

      add_edge (scene, TUTTI_EDGE_OUTCOME, junction, arc->label.to);
      add_label (scene, arc->label);

      TuttiSceneEdge *stem = tutti_scene_edge (scene, stem_index);
      stem->n_outcomes++;
      if (arc->bent)
        {
          stem->bent = TRUE;
          stem->via = tutti_point_mix (stem->via, arc->via, 1.0 / ++n_bent);
        }
    }
}

void
tutti_scene_add_arcs (TuttiScene *scene, const GArray *arcs)
{
  g_autofree Link *forks = find_forks (arcs);
  g_autofree Link *stacks = find_stacks (arcs, forks);

  for (guint i = 0; i < arcs->len; i++)
    {
      if (forks[i].follows || stacks[i].follows)
        continue;
      if (forks[i].next != TUTTI_NONE)
        add_fork (scene, arcs, forks, i);
      else
        add_stack (scene, arcs, stacks, i);
    }
}
