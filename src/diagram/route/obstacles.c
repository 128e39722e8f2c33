#include "diagram/route/obstacles.h"

#include "base/vector.h"

#define CELL_SIZE 64.0
#define MAX_CELLS_ACROSS 160
#define MARGIN 128.0

/* How near things may come, and from where on they are out of each other's way. */
#define STATE_CLEARANCE 6.0
#define LINE_CLEARANCE 7.0
#define LABEL_CLEARANCE 2.5
#define LABEL_ELBOW_ROOM 11.0

#define CROSSING 24.0

typedef enum
{
  NODE,
  LABEL,
  PIECE_OF_LINE,
} Kind;

typedef struct
{
  Kind kind;
  guint owner; /* a node or an edge */
  guint seen;  /* the last search that found it */
  TuttiBox box;
  double radius;
  TuttiPoint a, b;
} Item;

typedef struct
{
  guint item;
  guint next;
} Entry;

typedef struct
{
  guint left, top, right, bottom;
} Cells;

struct _TuttiObstacles
{
  TuttiBox area; /* what lies outside falls into the cells along the border */
  guint columns, rows;
  guint *cells; /* the first entry of each */
  GArray *entries;
  GArray *items;
  GPtrArray *found;
  guint search;
};

static guint
find_cell (double position, double start, double length, guint n)
{
  double cell = (position - start) / length * n;

  return cell > 0 ? (guint) MIN (cell, n - 1.0) : 0;
}

static Cells
find_cells (const TuttiObstacles *obstacles, TuttiBox box)
{
  TuttiBox area = obstacles->area;

  return (Cells){ find_cell (box.x, area.x, area.width, obstacles->columns),
                  find_cell (box.y, area.y, area.height, obstacles->rows),
                  find_cell (box.x + box.width, area.x, area.width, obstacles->columns),
                  find_cell (box.y + box.height, area.y, area.height, obstacles->rows) };
}

static void
add_item (TuttiObstacles *obstacles, Item item)
{
  Cells cells = find_cells (obstacles, item.box);

  for (guint row = cells.top; row <= cells.bottom; row++)
    for (guint column = cells.left; column <= cells.right; column++)
      {
        guint *first = &obstacles->cells[row * obstacles->columns + column];
        Entry entry = { obstacles->items->len, *first };

        *first = obstacles->entries->len;
        g_array_append_val (obstacles->entries, entry);
      }
  g_array_append_val (obstacles->items, item);
}

/* Returns: (transfer none): the items whose boxes meet @box, up to the number that tells that
 * the place is hopeless, so that a pile of states costs no more than a tidy drawing */
static GPtrArray *
find_items (TuttiObstacles *obstacles, TuttiBox box)
{
  const guint enough = 64;
  Cells cells = find_cells (obstacles, box);
  GPtrArray *found = obstacles->found;

  g_ptr_array_set_size (found, 0);
  obstacles->search++;
  for (guint row = cells.top; row <= cells.bottom; row++)
    for (guint column = cells.left; column <= cells.right; column++)
      for (guint next = obstacles->cells[row * obstacles->columns + column];
           next != TUTTI_NONE && found->len < enough;)
        {
          const Entry *entry = &g_array_index (obstacles->entries, Entry, next);
          Item *item = &g_array_index (obstacles->items, Item, entry->item);

          if (item->seen != obstacles->search && tutti_box_overlaps (item->box, box))
            g_ptr_array_add (found, item);
          item->seen = obstacles->search;
          next = entry->next;
        }
  return found;
}

TuttiObstacles *
tutti_obstacles_new (const TuttiScene *scene)
{
  TuttiObstacles *obstacles = g_new0 (TuttiObstacles, 1);
  TuttiBox area = scene->n_states > 0 ? tutti_scene_node (scene, 0)->box : (TuttiBox){ 0 };

  for (guint i = 1; i < scene->n_states; i++)
    area = tutti_box_union (area, tutti_scene_node (scene, i)->box);
  obstacles->area = tutti_box_grow (area, MARGIN);
  obstacles->columns = (guint) fmin (obstacles->area.width / CELL_SIZE, MAX_CELLS_ACROSS);
  obstacles->rows = (guint) fmin (obstacles->area.height / CELL_SIZE, MAX_CELLS_ACROSS);

  obstacles->cells = tutti_ids_new_none ((gsize) obstacles->columns * obstacles->rows);
  obstacles->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  obstacles->items = g_array_new (FALSE, FALSE, sizeof (Item));
  obstacles->found = g_ptr_array_new ();

  for (guint i = 0; i < scene->n_states; i++)
    tutti_obstacles_add_node (obstacles, tutti_scene_node (scene, i), i);
  return obstacles;
}

void
tutti_obstacles_free (TuttiObstacles *obstacles)
{
  g_free (obstacles->cells);
  g_array_unref (obstacles->entries);
  g_array_unref (obstacles->items);
  g_ptr_array_unref (obstacles->found);
  g_free (obstacles);
}

void
tutti_obstacles_add_node (TuttiObstacles *obstacles, const TuttiSceneNode *node, guint index)
{
  add_item (obstacles,
            (Item){ .kind = NODE, .owner = index, .box = node->box, .radius = node->radius });
}

void
tutti_obstacles_add_label (TuttiObstacles *obstacles, TuttiBox box)
{
  add_item (obstacles, (Item){ .kind = LABEL, .owner = TUTTI_NONE, .box = box });
}

void
tutti_obstacles_add_line (TuttiObstacles *obstacles, const TuttiPolyline *line, guint edge)
{
  for (guint i = 1; i < line->n; i++)
    {
      TuttiPoint a = line->points[i - 1];
      TuttiPoint b = line->points[i];

      add_item (obstacles, (Item){ .kind = PIECE_OF_LINE,
                                   .owner = edge,
                                   .box = tutti_box_between (a, b),
                                   .a = a,
                                   .b = b });
    }
}

static gboolean
grazes_node (const Item *node, TuttiPoint a, TuttiPoint b)
{
  TuttiPoint nearest = tutti_segment_nearest (a, b, tutti_box_centre (node->box));

  return tutti_box_distance (node->box, node->radius, nearest) < STATE_CLEARANCE
         || tutti_box_distance (node->box, node->radius, b) < STATE_CLEARANCE
         || tutti_box_meets_segment (tutti_box_grow (node->box, -0.3 * node->radius), a, b);
}

/* Crossing another line is a blemish. Running along it hides it, and costs by the length. */
static double
rate_piece (const GPtrArray *items, TuttiPoint a, TuttiPoint b, guint from, guint to)
{
  TuttiPoint middle = tutti_point_mix (a, b, 0.5);
  TuttiPoint direction = tutti_point_direction (a, b);
  gboolean alongside = FALSE;
  double cost = 0;

  for (guint i = 0; i < items->len; i++)
    {
      const Item *item = items->pdata[i];

      if (item->kind == NODE)
        cost += item->owner != from && item->owner != to && grazes_node (item, a, b)
                    ? TUTTI_COLLISION
                    : 0;
      else if (item->kind == LABEL)
        cost += tutti_box_meets_segment (tutti_box_grow (item->box, LABEL_CLEARANCE), a, b)
                    ? TUTTI_COLLISION
                    : 0;
      else
        {
          TuttiPoint nearest = tutti_segment_nearest (item->a, item->b, middle);

          cost += tutti_segments_cross (a, b, item->a, item->b) ? CROSSING : 0;
          if (tutti_point_distance (nearest, middle) < LINE_CLEARANCE
              && fabs (tutti_point_dot (direction, tutti_point_direction (item->a, item->b))) > 0.8)
            alongside = TRUE;
        }
    }
  return cost + (alongside ? tutti_point_distance (a, b) : 0);
}

double
tutti_obstacles_rate_line (TuttiObstacles *obstacles, const TuttiPolyline *line, guint from,
                           guint to)
{
  double cost = 0;

  for (guint i = 1; i < line->n; i++)
    {
      TuttiPoint a = line->points[i - 1];
      TuttiPoint b = line->points[i];
      const GPtrArray *items =
          find_items (obstacles, tutti_box_grow (tutti_box_between (a, b), LINE_CLEARANCE));

      if (items->len > 0)
        cost += rate_piece (items, a, b, from, to);
    }
  return cost;
}

static gboolean
comes_within (const Item *item, TuttiBox box, double margin)
{
  box = tutti_box_grow (box, margin);
  return item->kind == PIECE_OF_LINE ? tutti_box_meets_segment (box, item->a, item->b)
                                     : tutti_box_overlaps (box, item->box);
}

double
tutti_obstacles_rate_label (TuttiObstacles *obstacles, TuttiBox box, guint edge)
{
  const GPtrArray *items = find_items (obstacles, tutti_box_grow (box, LABEL_ELBOW_ROOM));
  double collisions = 0;
  double doubt = 0;

  for (guint i = 0; i < items->len; i++)
    {
      const Item *item = items->pdata[i];
      gboolean is_line = item->kind == PIECE_OF_LINE;

      if (comes_within (item, box, LABEL_CLEARANCE))
        collisions += is_line ? TUTTI_COLLISION : TUTTI_COVERING;
      /* Beside another line or label, it is unclear whose label this is. */
      else if (item->kind != NODE && item->owner != edge
               && comes_within (item, box, LABEL_ELBOW_ROOM))
        doubt = fmax (doubt, comes_within (item, box, LABEL_ELBOW_ROOM * 0.6) ? 8 : 4);
    }
  return collisions + doubt;
}
