#include "config.h"

#include "export/drawn/pages.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#include "diagram/scene/text.h"
#include "export/drawn/writers.h"

/* In points. */
#define PAGE_WIDTH 595.28
#define PAGE_HEIGHT 841.89
#define MARGIN 56.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define BOTTOM (PAGE_HEIGHT - MARGIN - 10)

#define FIGURE_SCALE 0.68
#define FIGURE_HEAD_ROOM 80.0
#define FIGURE_WIDTH (TEXT_WIDTH + 40)
#define FIGURE_HEIGHT (BOTTOM - MARGIN - FIGURE_HEAD_ROOM)
#define LEAST_TEXT_SIZE 7.02
#define PIECE_GAP 6.0
#define TABLE_TEXT_SIZE 8.5
#define CELL_PADDING 3.0

#define MAX_CHARACTERS 1500
#define MAX_CELL_CHARACTERS 600
#define MAX_PIECES 48

static const struct
{
  double size;
  gboolean bold, faint;
  double indent;
  double before;
  double keep; /* room that must be left below it, so that it stays with what it heads */
} styles[] = {
  [TUTTI_STYLE_TITLE] = { 24, TRUE, FALSE, 0, 0, 0 },
  [TUTTI_STYLE_SUBTITLE] = { 11, FALSE, TRUE, 0, 2, 0 },
  [TUTTI_STYLE_VERDICT] = { 16, TRUE, FALSE, 18, 18, 0 },
  [TUTTI_STYLE_HEADING] = { 14, TRUE, FALSE, 0, 22, 60 },
  [TUTTI_STYLE_ITEM] = { 10.5, TRUE, FALSE, 18, 9, 30 },
  [TUTTI_STYLE_BODY] = { 10, FALSE, FALSE, 18, 2, 0 },
  [TUTTI_STYLE_NOTE] = { 9.5, FALSE, TRUE, 18, 2, 0 },
  [TUTTI_STYLE_STEP] = { 9.5, FALSE, TRUE, 30, 2, 0 },
  [TUTTI_STYLE_REMARK] = { 9.5, FALSE, TRUE, 0, 3, 0 },
};

struct _TuttiPages
{
  GString *out;
  cairo_surface_t *surface;
  cairo_t *cr;
  char *title;
  int number;
  double y;
};

TuttiPages *
tutti_pages_new (const char *title)
{
  TuttiPages *pages = g_new0 (TuttiPages, 1);

  pages->out = g_string_new (NULL);
  pages->surface = tutti_pdf_surface_new (pages->out, PAGE_WIDTH, PAGE_HEIGHT);
  pages->cr = cairo_create (pages->surface);
  pages->title = tutti_text_dup_tidy (title, 70);
  pages->number = 1;
  pages->y = MARGIN;
  cairo_pdf_surface_set_metadata (pages->surface, CAIRO_PDF_METADATA_TITLE, pages->title);
  return pages;
}

void
tutti_pages_free (TuttiPages *pages)
{
  if (pages->cr != NULL)
    tutti_surface_close (pages->surface, pages->cr, NULL);
  if (pages->out != NULL)
    g_string_free (pages->out, TRUE);
  g_free (pages->title);
  g_free (pages);
}

static void
end_page (TuttiPages *pages)
{
  g_autoptr (PangoLayout) layout = tutti_text_new_layout (8.5, FALSE);
  g_autofree char *foot = g_strdup_printf ("%s  ·  %d", pages->title, pages->number);

  pango_layout_set_text (layout, foot, -1);
  pango_layout_set_width (layout, (int) (TEXT_WIDTH * PANGO_SCALE));
  pango_layout_set_alignment (layout, PANGO_ALIGN_RIGHT);
  tutti_paint_set_colour (pages->cr, tutti_palette_get (FALSE, FALSE)->faint, 1);
  cairo_move_to (pages->cr, MARGIN, PAGE_HEIGHT - MARGIN + 8);
  pango_cairo_show_layout (pages->cr, layout);
  cairo_show_page (pages->cr);
  pages->number++;
  pages->y = MARGIN;
}

static void
make_room (TuttiPages *pages, double height)
{
  if (pages->y > MARGIN && pages->y + height > BOTTOM)
    end_page (pages);
}

void
tutti_pages_add_marked (TuttiPages *pages, TuttiParagraphStyle style, TuttiMark mark,
                        TuttiColour colour, const char *text)
{
  const TuttiPalette *palette = tutti_palette_get (FALSE, FALSE);
  g_autoptr (PangoLayout) layout = tutti_text_new_layout (styles[style].size, styles[style].bold);
  g_autofree char *tidy =
      tutti_text_dup_tidy (text, style == TUTTI_STYLE_TITLE ? 200 : MAX_CHARACTERS);
  int height = 0;

  pango_layout_set_text (layout, tidy, -1);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width (layout, (int) ((TEXT_WIDTH - styles[style].indent) * PANGO_SCALE));
  pango_layout_get_size (layout, NULL, &height);

  make_room (pages, styles[style].before + (double) height / PANGO_SCALE + styles[style].keep);
  pages->y += pages->y > MARGIN ? styles[style].before : 0;

  double baseline = pages->y + (double) pango_layout_get_baseline (layout) / PANGO_SCALE;
  double size = styles[style].size * 0.78;
  tutti_paint_mark (pages->cr, mark, (TuttiPoint){ MARGIN + 6, baseline - size * 0.45 }, size,
                    colour);
  tutti_paint_set_colour (pages->cr, styles[style].faint ? palette->faint : palette->ink, 1);
  cairo_move_to (pages->cr, MARGIN + styles[style].indent, pages->y);
  pango_cairo_show_layout (pages->cr, layout);
  cairo_new_path (pages->cr);
  pages->y += (double) height / PANGO_SCALE;
}

void
tutti_pages_add (TuttiPages *pages, TuttiParagraphStyle style, const char *text)
{
  tutti_pages_add_marked (pages, style, TUTTI_MARK_NONE, (TuttiColour){ 0 }, text);
}

static GDateTime *
get_date (void)
{
  const char *epoch = g_getenv ("SOURCE_DATE_EPOCH");
  gint64 seconds = 0;
  GDateTime *date = NULL;

  if (epoch != NULL && g_ascii_string_to_signed (epoch, 10, 0, G_MAXINT64, &seconds, NULL))
    date = g_date_time_new_from_unix_utc (seconds);
  return date != NULL ? date : g_date_time_new_now_local ();
}

void
tutti_pages_add_origin (TuttiPages *pages, const char *path)
{
  g_autoptr (GDateTime) date = get_date ();
  g_autofree char *stamp = g_date_time_format (date, "%FT%T%:z");
  g_autofree char *day = g_date_time_format (date, "%F");
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;
  g_autofree char *line = g_strjoin ("  ·  ", day, name, NULL);

  cairo_pdf_surface_set_metadata (pages->surface, CAIRO_PDF_METADATA_CREATE_DATE, stamp);
  tutti_pages_add (pages, TUTTI_STYLE_REMARK, line);
}

/* @width: with the padding; 0 for as much as it needs */
static PangoLayout *
new_cell (const char *text, gboolean bold, double width)
{
  PangoLayout *layout = tutti_text_new_layout (TABLE_TEXT_SIZE, bold);
  g_autofree char *tidy = tutti_text_dup_tidy (text, MAX_CELL_CHARACTERS);

  pango_layout_set_text (layout, tidy, -1);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  if (width > 0)
    pango_layout_set_width (layout, (int) ((width - 2 * CELL_PADDING) * PANGO_SCALE));
  return layout;
}

/* Returns: (transfer full): widths that fill the page; a narrow column gets all that it needs */
static double *
share_width (const char *const *titles, const GPtrArray *rows)
{
  guint n = g_strv_length ((char **) titles);
  double *widths = g_new0 (double, n);
  double total = 0, wide = 0;

  for (guint column = 0; column < n; column++)
    {
      for (guint row = 0; row <= rows->len; row++)
        {
          g_autoptr (PangoLayout) cell = new_cell (
              row < rows->len ? ((GStrv) rows->pdata[row])[column] : titles[column], TRUE, 0);
          int width = 0;

          pango_layout_get_pixel_size (cell, &width, NULL);
          widths[column] = CLAMP (width + 4 * CELL_PADDING, widths[column], TEXT_WIDTH / 2);
        }
      total += widths[column];
      wide += fmax (widths[column] - TEXT_WIDTH / (2 * n), 0);
    }
  for (guint column = 0; column < n; column++)
    widths[column] +=
        (TEXT_WIDTH - total)
        * (total > TEXT_WIDTH ? fmax (widths[column] - TEXT_WIDTH / (2 * n), 0) / wide : 1.0 / n);
  return widths;
}

/* @paint: FALSE only measures. Returns: the row's height */
static double
set_row (TuttiPages *pages, const char *const *cells, const double *widths, gboolean is_head,
         gboolean paint)
{
  const TuttiPalette *palette = tutti_palette_get (FALSE, FALSE);
  double x = MARGIN, height = 0;

  tutti_paint_set_colour (pages->cr, palette->ink, 1);
  for (guint column = 0; cells[column] != NULL; column++)
    {
      g_autoptr (PangoLayout) cell = new_cell (cells[column], is_head, widths[column]);
      int own = 0;

      pango_layout_get_pixel_size (cell, NULL, &own);
      height = fmax (height, own + 2 * CELL_PADDING);
      cairo_move_to (pages->cr, x + CELL_PADDING, pages->y + CELL_PADDING);
      if (paint)
        pango_cairo_show_layout (pages->cr, cell);
      cairo_new_path (pages->cr);
      x += widths[column];
    }
  if (paint)
    {
      pages->y += height;
      tutti_paint_set_colour (pages->cr, palette->faint, is_head ? 1 : 0.3);
      cairo_rectangle (pages->cr, MARGIN, pages->y, TEXT_WIDTH, 0.5);
      cairo_fill (pages->cr);
    }
  return height;
}

void
tutti_pages_add_table (TuttiPages *pages, const char *const *titles, const GPtrArray *rows)
{
  g_autofree double *widths = share_width (titles, rows);
  double head = set_row (pages, titles, widths, TRUE, FALSE);

  pages->y += PIECE_GAP;
  for (guint i = 0; i < rows->len; i++)
    {
      make_room (pages,
                 set_row (pages, rows->pdata[i], widths, FALSE, FALSE) + (i == 0 ? head : 0));
      if (i == 0 || pages->y <= MARGIN)
        set_row (pages, titles, widths, TRUE, TRUE);
      set_row (pages, rows->pdata[i], widths, FALSE, TRUE);
    }
}

static double
get_least_scale (void)
{
  return LEAST_TEXT_SIZE / tutti_font_get_size (TUTTI_FONT_SMALL);
}

static double
get_fitting_scale (const TuttiFigure *figure)
{
  return fmin (FIGURE_SCALE, fmin (FIGURE_WIDTH / figure->width, FIGURE_HEIGHT / figure->height));
}

gboolean
tutti_pages_can_hold (const TuttiFigure *figure)
{
  return get_fitting_scale (figure) >= get_least_scale ();
}

/* Paints the part @box of the figure at @x on the present line. */
static void
paint_piece (TuttiPages *pages, const TuttiFigure *figure, TuttiBox box, double x, double scale)
{
  cairo_save (pages->cr);
  cairo_translate (pages->cr, x, pages->y);
  cairo_scale (pages->cr, scale, scale);
  cairo_rectangle (pages->cr, 0, 0, box.width, box.height);
  cairo_clip (pages->cr);
  cairo_translate (pages->cr, -box.x, -box.y);
  tutti_figure_paint (figure, pages->cr);
  cairo_restore (pages->cr);
}

static void
add_pieces (TuttiPages *pages, const TuttiFigure *figure, const GArray *pieces)
{
  double left = (PAGE_WIDTH - FIGURE_WIDTH) / 2;
  double scale = get_least_scale (), x = left, line = 0;

  for (guint i = 0; i < MIN (pieces->len, MAX_PIECES); i++)
    {
      TuttiBox box = g_array_index (pieces, TuttiBox, i);

      if (x + box.width * scale > left + FIGURE_WIDTH || pages->y + box.height * scale > BOTTOM)
        {
          pages->y += line;
          make_room (pages, box.height * scale);
          x = left;
          line = 0;
        }
      paint_piece (pages, figure, box, x, scale);
      x += box.width * scale + PIECE_GAP;
      line = fmax (line, box.height * scale + PIECE_GAP);
    }
  pages->y += line;
  if (pieces->len > MAX_PIECES)
    tutti_pages_add (
        pages, TUTTI_STYLE_REMARK,
        _ ("The rest is left out. The diagram’s own export as PDF or SVG has it all."));
}

void
tutti_pages_add_figure (TuttiPages *pages, const char *heading, const char *remark,
                        const TuttiFigure *figure)
{
  double scale = fmax (get_fitting_scale (figure), get_least_scale ());
  g_autoptr (GArray) pieces =
      tutti_pages_can_hold (figure)
          ? NULL
          : tutti_figure_cut (figure, FIGURE_WIDTH / scale, FIGURE_HEIGHT / scale);
  double height = pieces != NULL ? g_array_index (pieces, TuttiBox, 0).height : figure->height;

  make_room (pages, FIGURE_HEAD_ROOM - 20 + height * scale);
  tutti_pages_add (pages, TUTTI_STYLE_HEADING, heading);
  tutti_pages_add (pages, TUTTI_STYLE_REMARK, remark);
  if (pieces != NULL)
    {
      pages->y += PIECE_GAP;
      add_pieces (pages, figure, pieces);
      return;
    }
  paint_piece (pages, figure, (TuttiBox){ 0, 0, figure->width, figure->height },
               (PAGE_WIDTH - figure->width * scale) / 2, scale);
  pages->y += figure->height * scale - 10;
}

GBytes *
tutti_pages_finish (TuttiPages *pages, GError **error)
{
  end_page (pages);
  if (!tutti_surface_close (pages->surface, g_steal_pointer (&pages->cr), error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&pages->out));
}
