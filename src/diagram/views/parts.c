#include "config.h"

#include "diagram/views/parts.h"

#include "base/table.h"
#include "diagram/views/explorer.h"
#include "synthesis/approximation-parts.h"

#include <glib/gi18n.h>
#include <string.h>

/* More transitions than this between two states are drawn as one. */
#define MOST_SIDE_BY_SIDE 3

/* A longer number is rounded. */
#define MOST_DIGITS 24

typedef struct
{
  guint32 origin;   /* the state of the target, or of the device */
  guint32 final;    /* a boolean */
  guint32 explored; /* the state of the approximation that stands for it */
} State;

typedef struct
{
  guint32 from, to;
  guint32 transition; /* of the target, or of the device */
} Link;

/* A part, or a device that stands for itself. Its first state is the start. */
typedef struct
{
  const TuttiMachine *machine; /* that its states and links refer to */
  guint part;                  /* TUTTI_NONE for a device */
  TuttiSpan behaviors;
  TUTTI_VECTOR (State) states;
  TUTTI_VECTOR (Link) links;
  guint n_alike;
} Piece;

typedef struct
{
  const TuttiSolution *solution;
  TUTTI_VECTOR (Piece) pieces;
  TuttiInterner *shapes; /* numbered like the pieces */
} Gallery;

static void
clear_piece (Piece *piece)
{
  tutti_release (piece->states);
  tutti_release (piece->links);
}

/* Returns: where the approximation goes from @state by @request, or else the start */
static guint32
follow (const TuttiApproximation *approximation, guint32 state, guint32 request, guint32 rank)
{
  TuttiMoves moves =
      tutti_moves_find (tutti_approximation_get_moves (approximation, state, 0), request);

  return rank < moves.len ? moves.moves[rank].to : 0;
}

/* The loops of other groups are left out. States are numbered as they are met, so that like parts
 * come out equal. */
static Piece
trace_part (const TuttiSolution *solution, guint index)
{
  const TuttiApproximation *approximation = solution->approximation;
  TuttiApproximationPart part = tutti_approximation_get_part (approximation, index);
  Piece piece = { tutti_problem_get_target (solution->problem), index, part.behaviors };
  g_autofree guint32 *numbers = tutti_ids_new_none (tutti_graph_size (part.graph));
  g_auto (TuttiIds) nodes = { 0 };

  numbers[0] = 0;
  tutti_push (nodes, 0);
  tutti_push (piece.states,
              (State){ part.graph->nodes.at[0].origin, part.graph->nodes.at[0].final });
  for (guint32 from = 0; from < nodes.len; from++)
    {
      TuttiMoves moves = tutti_graph_moves (part.graph, nodes.at[from]);

      for (guint32 i = 0, rank = 0; i < moves.len; i++)
        {
          TuttiMove move = moves.moves[i];
          const TuttiNode *to = &part.graph->nodes.at[move.to];

          rank = i > 0 && moves.moves[i - 1].request == move.request ? rank + 1 : 0;
          if (move.to == nodes.at[from]
              && tutti_approximation_find_part (approximation, move.request) != index)
            continue;
          if (numbers[move.to] == TUTTI_NONE)
            {
              guint32 explored =
                  nodes.len < TUTTI_READABLE_STATES
                      ? follow (approximation, piece.states.at[from].explored, move.request, rank)
                      : 0;

              numbers[move.to] = nodes.len;
              tutti_push (nodes, move.to);
              tutti_push (piece.states, (State){ to->origin, to->final, explored });
            }
          tutti_push (piece.links, (Link){ from, numbers[move.to], move.request });
        }
    }
  return piece;
}

static Piece
trace_device (const TuttiSolution *solution, const guint32 *behavior)
{
  const TuttiMachine *machine =
      tutti_model_behavior (tutti_problem_get_model (solution->problem), *behavior);
  Piece piece = { machine, TUTTI_NONE, { behavior, 1 } };
  guint n = machine->states->len;

  g_assert (machine->initial < n);
  for (guint i = 0; i < n; i++)
    {
      guint state = (machine->initial + i) % n;
      tutti_push (piece.states, (State){ state, tutti_machine_state (machine, state)->final });
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      tutti_push (piece.links, (Link){ (transition->from + n - machine->initial) % n,
                                       (transition->to + n - machine->initial) % n, i });
    }
  return piece;
}

/* Pieces are alike if they differ only in the names of their own actions. */
static guint32
number_shape (Gallery *gallery, const Piece *piece)
{
  g_autoptr (GHashTable) own = g_hash_table_new (NULL, NULL);
  g_auto (TuttiIds) words = { 0 };

  tutti_push (words, piece->part == TUTTI_NONE);
  tutti_push (words, piece->behaviors.len);
  tutti_push (words, piece->states.len);
  for (gsize i = 0; i < piece->states.len; i++)
    tutti_push (words, 2 * piece->states.at[i].origin + (piece->states.at[i].final != 0));
  for (gsize i = 0; i < piece->links.len; i++)
    {
      Link link = piece->links.at[i];
      gpointer action =
          (gpointer) tutti_machine_transition (piece->machine, link.transition)->action;
      gboolean foreign =
          piece->part != TUTTI_NONE
          && tutti_approximation_find_part (gallery->solution->approximation, link.transition)
                 != piece->part;

      if (!foreign && !g_hash_table_contains (own, action))
        g_hash_table_insert (own, action, GUINT_TO_POINTER (g_hash_table_size (own)));
      tutti_push (words, link.from);
      tutti_push (words, link.to);
      tutti_push (words, foreign ? 2 * link.transition + 1
                                 : 2 * GPOINTER_TO_UINT (g_hash_table_lookup (own, action)));
    }
  return tutti_interner_add (gallery->shapes, words.at, words.len);
}

static void
hang (Gallery *gallery, Piece piece)
{
  guint32 shape = number_shape (gallery, &piece);

  if (shape == gallery->pieces.len)
    {
      tutti_push (gallery->pieces, piece);
      return;
    }
  g_assert (shape < gallery->pieces.len);
  gallery->pieces.at[shape].n_alike++;
  clear_piece (&piece);
}

static char *
dup_title (const TuttiModel *model, const Piece *piece)
{
  const char *first = tutti_model_behavior (model, piece->behaviors.ids[0])->name;
  guint n_partners = piece->behaviors.len - 1;
  g_autofree char *group =
      n_partners == 0 ? g_strdup (first)
                      /* Translators: a device, and how many others share actions with it. */
                      : g_strdup_printf (ngettext ("%s with %u other device",
                                                   "%s with %u other devices", n_partners),
                                         first, n_partners);

  if (piece->n_alike == 0)
    return g_steal_pointer (&group);
  return g_strdup_printf (
      /* Translators: %s is a device. */
      ngettext ("%s and %u more like it", "%s and %u more like it", piece->n_alike), group,
      piece->n_alike);
}

/* Where a target state is split, its namesakes are numbered. */
static char *
dup_state_name (const Piece *piece, guint index)
{
  guint32 origin = piece->states.at[index].origin;
  const char *name = tutti_machine_state (piece->machine, origin)->name;
  guint n_before = 0;
  guint n_all = 0;

  for (guint i = 0; i < piece->states.len; i++)
    {
      n_all += piece->states.at[i].origin == origin;
      n_before += piece->states.at[i].origin == origin && i < index;
    }
  return n_all > 1 ? g_strdup_printf ("%s %u", name, n_before + 1) : g_strdup (name);
}

/* @whole: FALSE if the start is to stand for all of it */
static void
add_states (TuttiScene *scene, const TuttiModel *model, const Piece *piece, gboolean whole)
{
  g_autofree char *title = dup_title (model, piece);
  g_autofree char *size = g_strdup_printf (ngettext ("%u state", "%u states", piece->states.len),
                                           (guint) piece->states.len);

  for (guint i = 0; i < (whole ? piece->states.len : 1); i++)
    {
      g_autofree char *name = dup_state_name (piece, i);
      TuttiSceneNode *node = tutti_scene_add_state (scene, whole ? name : size);

      node->final = whole && piece->states.at[i].final;
      node->place = TUTTI_PLACE_STATE (piece->machine->id, piece->states.at[i].origin);
      node->state = piece->states.at[i].explored;
      node->description = tutti_scene_intern (scene, title);
      node->hidden = whole ? 0 : piece->links.len;
      if (i == 0)
        tutti_scene_add_detail (scene, title, NULL, piece->behaviors.ids[0]);
      tutti_scene_fit_state (scene, node);
    }
}

static int
compare_links (gconstpointer a, gconstpointer b, gpointer data)
{
  guint64 first = tutti_pair (((const Link *) a)->from, ((const Link *) a)->to);
  guint64 second = tutti_pair (((const Link *) b)->from, ((const Link *) b)->to);

  return (first > second) - (first < second);
}

static gboolean
has_rival (const Piece *piece, Link link)
{
  for (gsize i = 0; i < piece->links.len; i++)
    if (piece->links.at[i].from == link.from && piece->links.at[i].to != link.to
        && piece->links.at[i].transition == link.transition)
      return TRUE;
  return FALSE;
}

/* Appends the arcs of a piece whose states are to be added next. */
static void
list_arcs (TuttiScene *scene, const TuttiModel *model, Piece *piece, GArray *arcs)
{
  const Link *links = piece->links.at;

  if (piece->links.len > 1)
    g_qsort_with_data (piece->links.at, (gint) piece->links.len, sizeof (Link), compare_links,
                       NULL);
  for (guint i = 0, n; i<piece->links.len; i += n> MOST_SIDE_BY_SIDE ? n : 1)
    {
      TuttiArc arc =
          tutti_arc_for_transition (scene, model->actions, piece->machine, links[i].transition);

      for (n = 1; i + n < piece->links.len && compare_links (&links[i], &links[i + n], NULL) == 0;)
        n++;
      if (n > MOST_SIDE_BY_SIDE)
        {
          g_autofree char *several = g_strdup_printf (
              /* Translators: %s is an action. */
              ngettext ("%s and %u more", "%s and %u more", n - 1), arc.label.action, n - 1);
          arc.label.action = tutti_scene_intern (scene, several);
        }
      arc.label.from = scene->n_states + links[i].from;
      arc.label.to = scene->n_states + links[i].to;
      arc.label.commitment = has_rival (piece, links[i]);
      g_array_append_val (arcs, arc);
    }
}

/* Returns: FALSE if there is no room left */
static gboolean
draw (TuttiScene *scene, const TuttiModel *model, Piece *piece, const TuttiExtent *extent,
      GArray *arcs)
{
  guint n_arcs = arcs->len;
  gboolean whole = piece->states.len <= TUTTI_READABLE_STATES;

  if (!tutti_extent_holds (extent, scene->n_states + 1, 0))
    return FALSE;
  if (whole)
    list_arcs (scene, model, piece, arcs);
  whole = whole && tutti_extent_holds (extent, scene->n_states + piece->states.len, arcs->len);
  if (!whole)
    g_array_set_size (arcs, n_arcs);
  add_states (scene, model, piece, whole);
  return TRUE;
}

static void
add_captions (TuttiScene *scene, const TuttiApproximation *approximation, guint n_left_out)
{
  g_autofree char *size = tutti_approximation_describe_size (approximation);
  /* Translators: %s is a number of states, such as “1 048 576 states”. */
  g_autofree char *sentence = g_strdup_printf (_ ("%s, shown in parts."), size);
  g_autofree char *rest = g_strdup_printf (
      ngettext ("%u more part is hidden.", "%u more parts are hidden.", n_left_out), n_left_out);

  tutti_scene_add_caption (scene, sentence);
  if (n_left_out > 0)
    tutti_scene_add_caption (scene, rest);
}

TuttiScene *
tutti_view_parts (const TuttiSolution *solution, const TuttiExtent *extent)
{
  const TuttiModel *model = tutti_problem_get_model (solution->problem);
  g_autoptr (TuttiInterner) shapes = tutti_interner_new ();
  Gallery gallery = { solution, .shapes = shapes };

  for (guint i = 0; i < tutti_approximation_get_n_parts (solution->approximation); i++)
    {
      TuttiApproximationPart part = tutti_approximation_get_part (solution->approximation, i);

      if (part.graph != NULL)
        hang (&gallery, trace_part (solution, i));
      for (guint j = 0; part.graph == NULL && j < part.behaviors.len; j++)
        hang (&gallery, trace_device (solution, &part.behaviors.ids[j]));
    }

  TuttiScene *scene = tutti_scene_new ();
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (TuttiArc));
  guint n_left_out = 0;
  for (gsize i = 0; i < gallery.pieces.len; i++)
    {
      if (!draw (scene, model, &gallery.pieces.at[i], extent, arcs))
        n_left_out += 1 + gallery.pieces.at[i].n_alike;
      clear_piece (&gallery.pieces.at[i]);
    }
  tutti_release (gallery.pieces);
  tutti_scene_add_arcs (scene, arcs);
  add_captions (scene, solution->approximation, n_left_out);
  return scene;
}

char *
tutti_approximation_describe_size (const TuttiApproximation *approximation)
{
  g_autofree char *digits = tutti_approximation_dup_n_states (approximation);
  g_autoptr (GString) number = g_string_new (digits);
  guint length = strlen (digits);

  if (length > MOST_DIGITS)
    /* Translators: a number of states, as a digit times a power of ten. */
    return g_strdup_printf (_ ("At least %c × 10^%u states"), digits[0], length - 1);
  for (gssize end = (gssize) length - 3; end > 0; end -= 3)
    g_string_insert (number, end, "\u00a0");
  return g_strdup_printf (
      ngettext ("%s state", "%s states", tutti_approximation_get_n_states (approximation)),
      number->str);
}
