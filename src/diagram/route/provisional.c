/* Places for states that have none, in linear time, until Graphviz has better ones. */

#include "diagram/route/route.h"
#include "diagram/scene/builder.h"

#define ROW_GAP 56.0
#define COLUMN_GAP 44.0
#define MARGIN 40.0

/* Returns: (transfer full): the states in breadth-first order, with the @depths of all */
static guint *
order_by_depth (const TuttiScene *scene, guint *depths)
{
  guint n = scene->n_states;
  guint *order = g_new0 (guint, n);
  g_autofree guint *first = g_new (guint, n);
  g_autofree guint *next = g_new (guint, scene->labels->len + 1);
  guint n_ordered = 0;

  for (guint i = 0; i < n; i++)
    first[i] = depths[i] = TUTTI_NONE;
  for (guint i = scene->labels->len; i-- > 0;)
    {
      guint from = tutti_scene_label (scene, i)->from;
      next[i] = first[from];
      first[from] = i;
    }

  for (guint seed = 0, done = 0; seed <= n; seed++)
    {
      guint root = seed == 0 ? scene->initial : seed - 1;
      if (root == TUTTI_NONE || depths[root] != TUTTI_NONE)
        continue;

      depths[root] = n_ordered > 0 ? depths[order[n_ordered - 1]] + 1 : 0;
      order[n_ordered++] = root;
      for (; done < n_ordered; done++)
        for (guint i = first[order[done]]; i != TUTTI_NONE; i = next[i])
          {
            guint to = tutti_scene_label (scene, i)->to;

            if (depths[to] == TUTTI_NONE)
              {
                depths[to] = depths[order[done]] + 1;
                order[n_ordered++] = to;
              }
          }
    }
  return order;
}

typedef struct
{
  guint n_unplaced;
  TuttiPoint corner; /* of the free room */
  TuttiPoint pitch;  /* from one state to the next */
} Room;

static Room
find_room (const TuttiScene *scene, const gboolean *placed)
{
  Room room = { 0, { MARGIN, MARGIN } };
  TuttiBox taken = { 0 };
  double widest_label = 0;

  for (guint i = 0; i < scene->n_states; i++)
    {
      TuttiBox box = tutti_scene_node (scene, i)->box;

      if (placed != NULL && placed[i])
        {
          taken = i == room.n_unplaced ? box : tutti_box_union (taken, box);
          continue;
        }
      room.n_unplaced++;
      room.pitch = (TuttiPoint){ MAX (room.pitch.x, box.width), MAX (room.pitch.y, box.height) };
    }
  for (guint i = 0; i < scene->labels->len; i++)
    widest_label = MAX (widest_label, tutti_scene_label (scene, i)->box.width);

  if (room.n_unplaced < scene->n_states)
    room.corner = (TuttiPoint){ taken.x + room.pitch.x / 2,
                                taken.y + taken.height + ROW_GAP + room.pitch.y / 2 };
  room.pitch.x += COLUMN_GAP + MIN (widest_label, 200);
  room.pitch.y += ROW_GAP;
  return room;
}

void
tutti_place_provisionally (TuttiScene *scene, const gboolean *placed)
{
  Room room = find_room (scene, placed);
  if (room.n_unplaced == 0)
    return;

  g_autofree guint *depths = g_new0 (guint, scene->n_states);
  g_autofree guint *order = order_by_depth (scene, depths);

  /* Long columns and long rows of columns wrap, which keeps a large machine about square. */
  guint side = MAX (6, (guint) ceil (sqrt (room.n_unplaced)));
  guint depth = TUTTI_NONE;
  guint column = 0;
  guint row = 0;
  guint band_top = 0;
  guint band_height = 0;

  for (guint i = 0; i < scene->n_states; i++)
    {
      guint state = order[i];
      if (placed != NULL && placed[state])
        continue;

      if (depth != TUTTI_NONE && (depths[state] != depth || row == side))
        {
          row = 0;
          column = (column + 1) % side;
          band_top += column == 0 ? band_height : 0;
          band_height = column == 0 ? 0 : band_height;
        }
      depth = depths[state];
      tutti_node_move (tutti_scene_node (scene, state),
                       (TuttiPoint){ room.corner.x + column * room.pitch.x,
                                     room.corner.y + (band_top + row) * room.pitch.y });
      row++;
      band_height = MAX (band_height, row);
    }
}
