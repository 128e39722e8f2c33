#include "app/canvas/tiles.h"

#define TILE_SIZE 256

/* Tiles are kept this far beyond the widget's edges. */
#define KEPT_MARGIN (2 * TILE_SIZE)

typedef struct
{
  TuttiBox area;          /* in pixels from the drawing's origin */
  GskRenderNode *picture; /* at (0, 0) */
  gboolean damaged;
} Tile;

struct _TuttiTiles
{
  TuttiTilePainter painter;
  gpointer data;
  GArray *tiles;
  double zoom;
  int scale;

  /* The last whole picture, which is stretched to stand in while a new zoom is painted. */
  GskRenderNode *backdrop;
  TuttiViewport backdrop_view;
};

static void
clear_tile (gpointer data)
{
  g_clear_pointer (&((Tile *) data)->picture, gsk_render_node_unref);
}

TuttiTiles *
tutti_tiles_new (TuttiTilePainter painter, gpointer data)
{
  TuttiTiles *tiles = g_new0 (TuttiTiles, 1);

  tiles->painter = painter;
  tiles->data = data;
  tiles->tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  g_array_set_clear_func (tiles->tiles, clear_tile);
  return tiles;
}

void
tutti_tiles_free (TuttiTiles *tiles)
{
  g_array_unref (tiles->tiles);
  g_clear_pointer (&tiles->backdrop, gsk_render_node_unref);
  g_free (tiles);
}

void
tutti_tiles_damage (TuttiTiles *tiles, const TuttiBox *box)
{
  TuttiBox area = { 0 };

  if (box != NULL)
    area = tutti_box_grow ((TuttiBox){ box->x * tiles->zoom, box->y * tiles->zoom,
                                       box->width * tiles->zoom, box->height * tiles->zoom },
                           4);
  for (guint i = 0; i < tiles->tiles->len; i++)
    {
      Tile *tile = &g_array_index (tiles->tiles, Tile, i);
      tile->damaged = tile->damaged || box == NULL || tutti_box_overlaps (tile->area, area);
    }
}

static GskRenderNode *
wrap_for_gpu (cairo_surface_t *surface)
{
  int size = cairo_image_surface_get_width (surface);
  gsize stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (surface), stride * size, (GDestroyNotify) cairo_surface_destroy,
      cairo_surface_reference (surface));
  g_autoptr (GdkTexture) texture =
      gdk_memory_texture_new (size, size, GDK_MEMORY_DEFAULT, pixels, stride);

  return gsk_texture_node_new (texture, &GRAPHENE_RECT_INIT (0, 0, TILE_SIZE, TILE_SIZE));
}

/* The Cairo renderer of GTK 4.8 converts each pixel of a texture in every frame. */
static GskRenderNode *
wrap_for_cairo (cairo_surface_t *surface)
{
  GskRenderNode *node = gsk_cairo_node_new (&GRAPHENE_RECT_INIT (0, 0, TILE_SIZE, TILE_SIZE));
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  return node;
}

static void
repaint (TuttiTiles *tiles, Tile *tile, gboolean software)
{
  int size = TILE_SIZE * tiles->scale;
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, size, size);

  cairo_surface_set_device_scale (surface, tiles->scale, tiles->scale);
  cairo_t *cr = cairo_create (surface);
  cairo_translate (cr, -tile->area.x, -tile->area.y);
  cairo_scale (cr, tiles->zoom, tiles->zoom);
  tiles->painter (cr, tiles->data);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  clear_tile (tile);
  tile->picture = software ? wrap_for_cairo (surface) : wrap_for_gpu (surface);
  cairo_surface_destroy (surface);
  tile->damaged = FALSE;
}

static Tile *
ensure_tile (TuttiTiles *tiles, double x, double y)
{
  for (guint i = 0; i < tiles->tiles->len; i++)
    {
      Tile *tile = &g_array_index (tiles->tiles, Tile, i);
      if (tile->area.x == x && tile->area.y == y)
        return tile;
    }

  Tile tile = { { x, y, TILE_SIZE, TILE_SIZE }, NULL, TRUE };
  g_array_append_val (tiles->tiles, tile);
  return &g_array_index (tiles->tiles, Tile, tiles->tiles->len - 1);
}

static void
drop_useless_tiles (TuttiTiles *tiles, const TuttiViewport *view)
{
  TuttiBox kept = tutti_box_grow (
      (TuttiBox){ view->offset.x, view->offset.y, view->width, view->height }, KEPT_MARGIN);

  if (view->zoom != tiles->zoom || view->scale != tiles->scale)
    g_array_set_size (tiles->tiles, 0);
  tiles->zoom = view->zoom;
  tiles->scale = view->scale;

  for (guint i = tiles->tiles->len; i-- > 0;)
    if (!tutti_box_overlaps (g_array_index (tiles->tiles, Tile, i).area, kept))
      g_array_remove_index (tiles->tiles, i);
}

static void
append_backdrop (TuttiTiles *tiles, GtkSnapshot *snapshot, const TuttiViewport *view)
{
  double stretch = view->zoom / tiles->backdrop_view.zoom;

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT (tiles->backdrop_view.offset.x * stretch - view->offset.x,
                                      tiles->backdrop_view.offset.y * stretch - view->offset.y));
  gtk_snapshot_scale (snapshot, (float) stretch, (float) stretch);
  gtk_snapshot_append_node (snapshot, tiles->backdrop);
  gtk_snapshot_restore (snapshot);
}

static void
append_tile (GtkSnapshot *snapshot, const Tile *tile, const TuttiViewport *view)
{
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (tile->area.x - view->offset.x,
                                                          tile->area.y - view->offset.y));
  gtk_snapshot_append_node (snapshot, tile->picture);
  gtk_snapshot_restore (snapshot);
}

gboolean
tutti_tiles_snapshot (TuttiTiles *tiles, GtkSnapshot *snapshot, const TuttiViewport *view,
                      gint64 microseconds)
{
  gint64 deadline = g_get_monotonic_time () + microseconds;
  TuttiPoint corner = { floor (view->offset.x / TILE_SIZE) * TILE_SIZE,
                        floor (view->offset.y / TILE_SIZE) * TILE_SIZE };
  int n_columns = (int) ceil ((view->offset.x + view->width - corner.x) / TILE_SIZE);
  int n_rows = (int) ceil ((view->offset.y + view->height - corner.y) / TILE_SIZE);
  GtkSnapshot *picture = gtk_snapshot_new ();
  gboolean painted_one = FALSE;
  gboolean current = TRUE;
  gboolean whole = TRUE;

  drop_useless_tiles (tiles, view);
  for (int i = 0; i < n_columns * n_rows; i++)
    {
      int row = i / n_columns;
      Tile *tile =
          ensure_tile (tiles, corner.x + (i % n_columns) * TILE_SIZE, corner.y + row * TILE_SIZE);
      if (tile->damaged && (!painted_one || g_get_monotonic_time () < deadline))
        {
          repaint (tiles, tile, view->software);
          painted_one = TRUE;
        }
      current = current && !tile->damaged;
      whole = whole && tile->picture != NULL;
      if (tile->picture != NULL)
        append_tile (picture, tile, view);
    }

  g_autoptr (GskRenderNode) node = gtk_snapshot_free_to_node (picture);
  if (!whole && tiles->backdrop != NULL)
    append_backdrop (tiles, snapshot, view);
  if (node != NULL)
    gtk_snapshot_append_node (snapshot, node);
  if (whole)
    {
      g_clear_pointer (&tiles->backdrop, gsk_render_node_unref);
      tiles->backdrop = g_steal_pointer (&node);
      tiles->backdrop_view = *view;
    }
  return current;
}
