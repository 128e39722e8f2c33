#include "config.h"

#include "diagram/views/explorer.h"

#include <glib/gi18n.h>

#define TRANSITIONS_FOR_A_STATE 3

/* What a neighbourhood holds, apart from what is pinned. */
#define NEAR_STATES 9
#define NEAR_TRANSITIONS 13

/* The focus shows up to so many of its own at once, and more than that in pages. */
#define FOCUS_TRANSITIONS 12
#define PAGE_TRANSITIONS 8

typedef struct
{
  guint state;
  gboolean pinned;
  GArray *ways;     /* of TuttiWay, once they are listed */
  guint first, end; /* these of them brought their states in, and are surely shown */
} Visit;

typedef struct
{
  TuttiGraphSource *source;
  GArray *visits;    /* of Visit; visit i becomes node i */
  GHashTable *nodes; /* from a state to its node, plus one */
  gsize n_ways;      /* that are surely shown */
  gsize near_ways;   /* that a neighbourhood has room for */
  TuttiPaging paging;
} Explorer;

static void
clear_visit (gpointer data)
{
  g_clear_pointer (&((Visit *) data)->ways, g_array_unref);
}

static Visit *
get_visit (const Explorer *explorer, guint node)
{
  return &g_array_index (explorer->visits, Visit, node);
}

static const TuttiWay *
get_way (const GArray *ways, guint index)
{
  return &g_array_index (ways, TuttiWay, index);
}

/* Returns: the node of @state, or TUTTI_NONE */
static guint
find_node (const Explorer *explorer, guint state)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (explorer->nodes, GUINT_TO_POINTER (state))) - 1;
}

static guint
include (Explorer *explorer, guint state)
{
  Visit visit = { state };

  if (find_node (explorer, state) == TUTTI_NONE)
    {
      g_array_append_val (explorer->visits, visit);
      g_hash_table_insert (explorer->nodes, GUINT_TO_POINTER (state),
                           GUINT_TO_POINTER (explorer->visits->len));
    }
  return find_node (explorer, state);
}

static const GArray *
list_ways (Explorer *explorer, guint node, GError **error)
{
  Visit *visit = get_visit (explorer, node);

  visit->ways = g_array_new (FALSE, FALSE, sizeof (TuttiWay));
  return explorer->source->list_ways (explorer->source, visit->state, visit->ways, error)
             ? visit->ways
             : NULL;
}

/* Returns: the index after the last outcome of the move that starts at @first */
static guint
find_end_of_move (const GArray *ways, guint first)
{
  guint end = first + 1;

  while (end < ways->len && get_way (ways, first)->choice != TUTTI_NONE
         && get_way (ways, end)->choice == get_way (ways, first)->choice)
    end++;
  return end;
}

static void
follow (Explorer *explorer, guint node, guint first, guint end)
{
  const GArray *ways = get_visit (explorer, node)->ways;

  get_visit (explorer, node)->first = first;
  get_visit (explorer, node)->end = end;
  explorer->n_ways += end - first;
  for (guint i = first; i < end; i++)
    include (explorer, get_way (ways, i)->to);
}

gboolean
tutti_extent_holds (const TuttiExtent *extent, gsize n_states, gsize n_transitions)
{
  gsize most = extent->max_states > 0 ? extent->max_states : TUTTI_READABLE_STATES;

  return n_states <= most && n_transitions <= most * TRANSITIONS_FOR_A_STATE;
}

static gboolean
explore_whole (Explorer *explorer, const TuttiExtent *extent, gboolean *fits, GError **error)
{
  const TuttiGraphSource *source = explorer->source;

  *fits = source->size == NULL
          && (source->on_demand
              || tutti_extent_holds (extent, source->n_states, source->n_transitions));
  for (guint state = 0; *fits && !source->on_demand && state < source->n_states; state++)
    include (explorer, state);
  include (explorer, source->initial);

  for (guint node = 0; *fits && node < explorer->visits->len; node++)
    {
      const GArray *ways = list_ways (explorer, node, error);
      if (ways == NULL)
        return FALSE;

      follow (explorer, node, 0, ways->len);
      *fits = tutti_extent_holds (extent, explorer->visits->len, explorer->n_ways);
    }
  return TRUE;
}

static guint
count_new_states (const Explorer *explorer, const GArray *ways)
{
  guint n = 0;

  for (guint i = 0; i < ways->len; i++)
    n += find_node (explorer, get_way (ways, i)->to) == TUTTI_NONE
         && (i == 0 || get_way (ways, i)->to != get_way (ways, i - 1)->to);
  return n;
}

/* The outcomes of a move stay on one page, unless they alone are too many. */
static guint
find_end_of_page (const GArray *ways, guint first)
{
  guint end = first;

  if (ways->len <= FOCUS_TRANSITIONS)
    return ways->len;
  while (end < MIN (first + PAGE_TRANSITIONS, ways->len))
    end = find_end_of_move (ways, end);
  return MIN (end, first + 2 * FOCUS_TRANSITIONS);
}

static TuttiPaging
find_page (const GArray *ways, guint page)
{
  TuttiPaging paging = { .n_transitions = ways->len };

  for (guint first = 0, end = 0; first < ways->len; first = end, paging.n_pages++)
    {
      end = find_end_of_page (ways, first);
      if (paging.n_pages <= page)
        {
          paging.page = paging.n_pages;
          paging.first = first;
          paging.end = end;
        }
    }
  return paging;
}

/* A state other than the focus shows all that it leads to or nothing new, since a part would
 * look like the whole. */
static gboolean
explore_around (Explorer *explorer, guint focus, const TuttiExtent *extent, GError **error)
{
  explorer->near_ways = extent->sparing ? NEAR_TRANSITIONS / 2 : NEAR_TRANSITIONS;
  include (explorer, focus);
  for (guint i = 0; i < MIN (extent->n_pinned, TUTTI_READABLE_STATES); i++)
    get_visit (explorer, include (explorer, extent->pinned[extent->n_pinned - 1 - i]))->pinned =
        TRUE;

  guint max_states = NEAR_STATES + explorer->visits->len / 2;
  for (guint node = 0; node < explorer->visits->len; node++)
    {
      const GArray *ways = list_ways (explorer, node, error);
      if (ways == NULL)
        return FALSE;

      if (node == 0)
        {
          explorer->paging = find_page (ways, extent->page);
          follow (explorer, node, explorer->paging.first, explorer->paging.end);
        }
      else if (explorer->n_ways + ways->len <= explorer->near_ways
               && explorer->visits->len + count_new_states (explorer, ways) <= max_states)
        follow (explorer, node, 0, ways->len);
    }
  return TRUE;
}

static gboolean
should_show (Explorer *explorer, const Visit *visit, guint first, guint end)
{
  gboolean pinned = visit->pinned;

  for (guint i = first; i < end; i++)
    {
      guint node = find_node (explorer, get_way (visit->ways, i)->to);
      if (node == TUTTI_NONE)
        return FALSE;
      pinned = pinned && get_visit (explorer, node)->pinned;
    }

  /* What belongs to another page of the focus would blur this one. */
  if (!pinned && visit == get_visit (explorer, 0))
    return FALSE;

  gsize room =
      pinned ? TRANSITIONS_FOR_A_STATE * TUTTI_READABLE_STATES : explorer->near_ways * 4 / 3;
  if (explorer->n_ways + (end - first) > room)
    return FALSE;
  explorer->n_ways += end - first;
  return TRUE;
}

static void
add_state_with_arcs (Explorer *explorer, TuttiScene *scene, guint index, GArray *arcs)
{
  TuttiGraphSource *source = explorer->source;
  const Visit *visit = get_visit (explorer, index);
  TuttiSceneNode *node = source->add_state (source, scene, visit->state);

  for (guint first = 0, end = 0; first < visit->ways->len; first = end)
    {
      end = find_end_of_move (visit->ways, first);

      gboolean shown =
          (first < visit->end && end > visit->first) || should_show (explorer, visit, first, end);
      for (guint i = first; i < end; i++)
        {
          const TuttiWay *way = get_way (visit->ways, i);
          if (!shown || find_node (explorer, way->to) == TUTTI_NONE)
            {
              node->hidden++;
              continue;
            }

          TuttiArc arc = source->describe (source, scene, visit->state, way);
          arc.label.from = index;
          arc.label.to = find_node (explorer, way->to);
          arc.choice = way->choice;
          g_array_append_val (arcs, arc);
        }
    }
  node->state = visit->state;
  tutti_scene_fit_state (scene, node);
}

void
tutti_scene_add_caption (TuttiScene *scene, const char *sentence)
{
  g_autofree char *caption =
      scene->caption != NULL ? g_strjoin (" ", scene->caption, sentence, NULL) : NULL;

  scene->caption = g_string_chunk_insert (scene->strings, caption != NULL ? caption : sentence);
}

static void
tell_what_is_hidden (TuttiScene *scene, const TuttiGraphSource *source, gsize n_known)
{
  g_autofree char *sentence = NULL;
  guint hidden = n_known - MIN (n_known, scene->n_states);

  scene->focus = 0;
  scene->hidden_states = hidden;
  scene->hidden_is_all = !source->on_demand;
  if (source->size != NULL)
    /* Translators: %s is a number of states, such as “1 048 576 states”. */
    sentence = g_strdup_printf (_ ("%s in all."), source->size);
  else if (hidden == 0)
    sentence = g_strdup (_ ("Some transitions are hidden."));
  else if (source->on_demand)
    sentence = g_strdup_printf (ngettext ("At least %'u more state is hidden.",
                                          "At least %'u more states are hidden.", hidden),
                                hidden);
  else
    sentence = g_strdup_printf (
        ngettext ("%'u more state is hidden.", "%'u more states are hidden.", hidden), hidden);
  tutti_scene_add_caption (scene, sentence);
}

static TuttiScene *
explore (Explorer *explorer, const TuttiExtent *extent, GError **error)
{
  TuttiGraphSource *source = explorer->source;
  gboolean whole = FALSE;

  if (!explore_whole (explorer, extent, &whole, error))
    return NULL;

  gsize n_known = source->on_demand ? explorer->visits->len : source->n_states;
  if (!whole)
    {
      g_array_set_size (explorer->visits, 0);
      g_hash_table_remove_all (explorer->nodes);
      explorer->n_ways = 0;
      if (!explore_around (explorer, extent->has_focus ? extent->focus : source->initial, extent,
                           error))
        return NULL;
    }

  TuttiScene *scene = tutti_scene_new ();
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (TuttiArc));
  for (guint node = 0; node < explorer->visits->len; node++)
    add_state_with_arcs (explorer, scene, node, arcs);
  tutti_scene_add_arcs (scene, arcs);
  scene->initial = find_node (explorer, source->initial);
  scene->paging = explorer->paging;
  if (!whole)
    tell_what_is_hidden (scene, source, MAX (n_known, source->n_states));
  return scene;
}

TuttiScene *
tutti_explore (TuttiGraphSource *source, const TuttiExtent *extent, GError **error)
{
  g_autoptr (GArray) visits = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_autoptr (GHashTable) nodes = g_hash_table_new (NULL, NULL);
  Explorer explorer = { source, visits, nodes };
  TuttiExtent checked = extent != NULL ? *extent : (TuttiExtent){ 0 };

  /* A focus that an edit has taken away gives way to the initial state. */
  checked.has_focus = checked.has_focus && checked.focus < source->n_states;
  for (guint i = 0; i < checked.n_pinned; i++)
    g_return_val_if_fail (checked.pinned[i] < source->n_states, NULL);

  g_array_set_clear_func (visits, clear_visit);
  return explore (&explorer, &checked, error);
}
