#include "analysis/advise/search/shape.h"

/* A machine, state, transition or action, with the vertices that it belongs to. */
enum
{
  LINK_MACHINE,
  LINK_FROM,
  LINK_TO,
  LINK_ACTION,
  N_LINKS,
};

enum
{
  SORT_MACHINE,
  SORT_STATE,
  SORT_TRANSITION,
  SORT_ACTION,
};

typedef struct
{
  guint32 traits[3]; /* its sort and flags, then two numbers */
  guint32 links[N_LINKS];
  guint32 index;      /* among the behaviors, or in its machine */
  const char *action; /* its name, if it is one */
  guint64 colour;
  guint32 rank;
} Vertex;

struct _TuttiShape
{
  const TuttiModel *model;
  TUTTI_VECTOR (Vertex) vertices; /* each machine, followed by its states and its transitions */
  TuttiIds behaviors;             /* their vertices */
  GHashTable *actions;            /* likewise, by name */
  TuttiIds by_rank;
  TuttiIds signature;
};

static guint64
mix (guint64 a, guint64 b)
{
  guint64 hash = (a ^ (a >> 31)) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) + b;

  return (hash ^ (hash >> 29)) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
}

static Vertex *
add_vertex (TuttiShape *shape, guint32 sort, gboolean flag, gboolean other_flag, guint32 number)
{
  Vertex vertex = { { sort, (flag ? 1 : 0) | (other_flag ? 2 : 0), number },
                    { TUTTI_NONE, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE } };

  tutti_push (shape->vertices, vertex);
  return &shape->vertices.at[shape->vertices.len - 1];
}

static void
add_actions (TuttiShape *shape, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      char *name = tutti_machine_transition (machine, i)->action;
      const TuttiAction *action = tutti_model_get_action (shape->model, name);

      if (g_hash_table_contains (shape->actions, name))
        continue;
      g_hash_table_insert (shape->actions, name, GUINT_TO_POINTER (shape->vertices.len));
      add_vertex (shape, SORT_ACTION + action->kind, action->together, FALSE, action->at_most)
          ->action = name;
    }
}

static void
add_machine (TuttiShape *shape, const TuttiMachine *machine)
{
  add_actions (shape, machine);

  guint32 first = (guint32) shape->vertices.len;
  gboolean is_target = machine->role == TUTTI_ROLE_TARGET;
  add_vertex (shape, SORT_MACHINE, is_target, machine->locked, machine->copies)->index =
      (guint32) shape->behaviors.len;
  if (!is_target)
    tutti_push (shape->behaviors, first);

  for (guint i = 0; i < machine->states->len; i++)
    {
      Vertex *vertex = add_vertex (shape, SORT_STATE, i == machine->initial,
                                   tutti_machine_state (machine, i)->final, 0);

      vertex->index = i;
      vertex->links[LINK_MACHINE] = first;
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      guint32 words = g_quark_from_string (transition->reply) * 65599
                      + g_quark_from_string (transition->role) * 31 + transition->option;
      Vertex *vertex =
          add_vertex (shape, SORT_TRANSITION, transition->essential, transition->locked, words);

      vertex->index = i;
      vertex->links[LINK_FROM] = first + 1 + transition->from;
      vertex->links[LINK_TO] = first + 1 + transition->to;
      vertex->links[LINK_ACTION] =
          GPOINTER_TO_UINT (g_hash_table_lookup (shape->actions, transition->action));
    }
}

static int
compare_colours (gconstpointer a, gconstpointer b, gpointer data)
{
  const Vertex *vertices = data;
  guint64 first = vertices[*(const guint32 *) a].colour;
  guint64 second = vertices[*(const guint32 *) b].colour;

  return (first > second) - (first < second);
}

/* Mixes the colours of its neighbours into that of each vertex, and ranks them.
 * @tied: gets the first vertex that shares its colour, or NULL
 * Returns: the number of colours */
static gsize
refine (TuttiShape *shape, Vertex **tied)
{
  Vertex *vertices = shape->vertices.at;
  g_autofree guint64 *sums = g_new0 (guint64, shape->vertices.len);
  gsize n_colours = 1;

  for (gsize i = 0; i < shape->vertices.len; i++)
    for (guint link = 0; link < N_LINKS; link++)
      if (vertices[i].links[link] != TUTTI_NONE)
        {
          sums[i] += mix (vertices[vertices[i].links[link]].colour, link);
          sums[vertices[i].links[link]] += mix (vertices[i].colour, N_LINKS + link);
        }
  for (gsize i = 0; i < shape->vertices.len; i++)
    vertices[i].colour = mix (vertices[i].colour, sums[i]);

  g_qsort_with_data (shape->by_rank.at, (gint) shape->by_rank.len, sizeof (guint32),
                     compare_colours, vertices);
  *tied = NULL;
  for (gsize i = 1; i < shape->by_rank.len; i++)
    if (compare_colours (&shape->by_rank.at[i - 1], &shape->by_rank.at[i], vertices) != 0)
      n_colours++;
    else if (*tied == NULL)
      *tied = &vertices[shape->by_rank.at[i - 1]];
  return n_colours;
}

/* Where refining tells no more vertices apart, one of those that are tied gets its own colour. */
static void
rank_vertices (TuttiShape *shape, TuttiBudget *budget)
{
  gsize n_colours = 0;
  Vertex *tied = NULL;

  for (guint32 i = 0; i < shape->vertices.len; i++)
    {
      Vertex *vertex = &shape->vertices.at[i];

      vertex->colour = mix (mix (vertex->traits[0] + 1, vertex->traits[1]), vertex->traits[2]);
      tutti_push (shape->by_rank, i);
    }
  do
    {
      gsize n_before = n_colours;

      n_colours = refine (shape, &tied);
      if (tied != NULL && n_colours <= n_before)
        tied->colour++;
    }
  while (tied != NULL && tutti_budget_spend (budget, 16 * shape->vertices.len));

  for (guint32 rank = 0; rank < shape->by_rank.len; rank++)
    shape->vertices.at[shape->by_rank.at[rank]].rank = rank;
}

TuttiShape *
tutti_shape_new (const TuttiModel *model, TuttiBudget *budget)
{
  TuttiShape *shape = g_new0 (TuttiShape, 1);

  shape->model = model;
  shape->actions = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    add_machine (shape, tutti_model_get_machine (model, i));
  rank_vertices (shape, budget);

  for (gsize rank = 0; rank < shape->by_rank.len; rank++)
    {
      const Vertex *vertex = &shape->vertices.at[shape->by_rank.at[rank]];

      tutti_ids_append (&shape->signature,
                        (TuttiSpan){ vertex->traits, G_N_ELEMENTS (vertex->traits) });
      for (guint link = 0; link < N_LINKS; link++)
        if (vertex->links[link] != TUTTI_NONE)
          tutti_push (shape->signature, shape->vertices.at[vertex->links[link]].rank);
    }
  return shape;
}

void
tutti_shape_free (TuttiShape *shape)
{
  tutti_release (shape->vertices);
  tutti_ids_clear (&shape->behaviors);
  g_hash_table_unref (shape->actions);
  tutti_ids_clear (&shape->by_rank);
  tutti_ids_clear (&shape->signature);
  g_free (shape);
}

TuttiSpan
tutti_shape_get_signature (const TuttiShape *shape)
{
  return tutti_ids_span (&shape->signature);
}

static const Vertex *
carry (const TuttiShape *from, const TuttiShape *to, guint32 vertex)
{
  return &to->vertices.at[to->by_rank.at[from->vertices.at[vertex].rank]];
}

guint
tutti_shape_carry_behavior (const TuttiShape *from, const TuttiShape *to, guint behavior)
{
  return carry (from, to, from->behaviors.at[behavior])->index;
}

guint
tutti_shape_carry_state (const TuttiShape *from, const TuttiShape *to, guint behavior, guint state)
{
  return carry (from, to, from->behaviors.at[behavior] + 1 + state)->index;
}

guint
tutti_shape_carry_transition (const TuttiShape *from, const TuttiShape *to, guint behavior,
                              guint transition)
{
  guint n_states = tutti_model_behavior (from->model, behavior)->states->len;

  return carry (from, to, from->behaviors.at[behavior] + 1 + n_states + transition)->index;
}

const char *
tutti_shape_carry_action (const TuttiShape *from, const TuttiShape *to, const char *action)
{
  gpointer vertex = NULL;

  if (!g_hash_table_lookup_extended (from->actions, action, NULL, &vertex))
    return NULL;
  return carry (from, to, GPOINTER_TO_UINT (vertex))->action;
}
