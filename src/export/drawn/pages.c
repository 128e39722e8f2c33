#include "export/drawn/pages.h"

#include <cairo-pdf.h>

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
#define MAX_CHARACTERS 1500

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

void
tutti_pages_add_figure (TuttiPages *pages, const char *heading, const char *remark,
                        const TuttiFigure *figure)
{
  double scale = fmin (fmin (FIGURE_SCALE, (TEXT_WIDTH + 20) / figure->width),
                       (BOTTOM - MARGIN - FIGURE_HEAD_ROOM) / figure->height);

  make_room (pages, FIGURE_HEAD_ROOM - 20 + figure->height * scale);
  tutti_pages_add (pages, TUTTI_STYLE_HEADING, heading);
  tutti_pages_add (pages, TUTTI_STYLE_REMARK, remark);

  cairo_save (pages->cr);
  cairo_translate (pages->cr, (PAGE_WIDTH - figure->width * scale) / 2, pages->y);
  cairo_scale (pages->cr, scale, scale);
  tutti_figure_paint (figure, pages->cr);
  cairo_restore (pages->cr);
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
