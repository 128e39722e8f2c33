/* SVG, PDF and PNG, through Cairo. */

#include "config.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <string.h>

#include "base/error.h"
#include "diagram/scene/text.h"
#include "export/drawn/writers.h"

#define POINTS_IN_A_PIXEL 0.75

/* The largest page that PDF readers must open, in points. */
#define MAX_PDF_SIDE 14400.0

#define PNG_SCALE 2.0
#define LEAST_PNG_SCALE 0.4
#define MAX_PNG_SIDE 16384.0
#define MAX_PNG_PIXELS 50e6

void
tutti_append_decimal (GString *out, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append (out,
                   g_ascii_formatd (text, sizeof text, "%.10g", round (value * 100) / 100 + 0));
}

static cairo_status_t
append_to_string (void *out, const unsigned char *data, unsigned int length)
{
  g_string_append_len (out, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean
check_status (cairo_status_t status, GError **error)
{
  if (status != CAIRO_STATUS_SUCCESS)
    /* Translators: %s is the reason that Cairo gives */
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("Could not paint the diagram: %s"),
                cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}

gboolean
tutti_surface_close (cairo_surface_t *surface, cairo_t *cr, GError **error)
{
  cairo_status_t status = cairo_status (cr);

  cairo_destroy (cr);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return check_status (status, error);
}

static void
paint_on_paper (cairo_t *cr, const TuttiFigure *figure, double scale)
{
  tutti_paint_set_colour (cr, tutti_palette_get (FALSE, FALSE)->paper, 1);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  tutti_figure_paint (figure, cr);
}

typedef struct
{
  cairo_t *cr;
  GString *elements;
} SvgText;

static void
append_attribute (GString *out, const char *name, double value)
{
  g_string_append_printf (out, " %s=\"", name);
  tutti_append_decimal (out, value);
  g_string_append_c (out, '"');
}

/* Cairo would write outlines. Real text can be searched and edited, and its stated length keeps
 * it in its place where the font is missing. */
static void
take_svg_text (const TuttiTextRun *run, gpointer data)
{
  SvgText *svg = data;
  TuttiPoint middle = { run->baseline.x + run->width / 2, run->baseline.y };
  g_autofree char *escaped = g_markup_escape_text (run->text, -1);
  char colour[8];

  cairo_user_to_device (svg->cr, &middle.x, &middle.y);
  g_string_append (svg->elements, "<text");
  append_attribute (svg->elements, "x", middle.x);
  append_attribute (svg->elements, "y", middle.y);
  append_attribute (svg->elements, "font-size", tutti_font_get_size (run->font));
  append_attribute (svg->elements, "textLength", run->width);
  /* SVG does not take the direction from the text. */
  if (run->right_to_left)
    g_string_append (svg->elements, " direction=\"rtl\" unicode-bidi=\"embed\"");
  g_string_append_printf (svg->elements,
                          " lengthAdjust=\"spacingAndGlyphs\"%s fill=\"%s\">%s</text>\n",
                          tutti_font_is_bold (run->font) ? " font-weight=\"bold\"" : "",
                          tutti_colour_format (run->colour, colour), escaped);
}

/* Cairo numbers its surfaces through the process, which would make two exports differ. */
static void
remove_surface_id (GString *svg)
{
  const char *start = strstr (svg->str, " id=\"surface");
  const char *end = start != NULL ? strchr (start + strlen (" id=\""), '"') : NULL;

  if (end != NULL && strstr (svg->str, "#surface") == NULL)
    g_string_erase (svg, start - svg->str, end + 1 - start);
}

GBytes *
tutti_write_svg (const TuttiFigure *figure, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new ("<g font-family=\"" TUTTI_FONT_FAMILY
                                           "\" text-anchor=\"middle\" xml:space=\"preserve\">\n");
  cairo_surface_t *surface =
      cairo_svg_surface_create_for_stream (append_to_string, out, figure->width, figure->height);

  cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PX);
  SvgText svg = { cairo_create (surface), text };
  TuttiTextSink sink = { take_svg_text, &svg };
  tutti_text_divert (svg.cr, &sink);
  paint_on_paper (svg.cr, figure, 1);
  if (!tutti_surface_close (surface, svg.cr, error))
    return NULL;

  remove_surface_id (out);
  g_string_truncate (out, g_strrstr (out->str, "</svg>") - out->str);
  g_string_append_printf (out, "%s</g>\n</svg>\n", text->str);
  return g_string_free_to_bytes (g_steal_pointer (&out));
}

cairo_surface_t *
tutti_pdf_surface_new (GString *out, double width, double height)
{
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream (append_to_string, out, width, height);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Tutti " PACKAGE_VERSION);
  return surface;
}

GBytes *
tutti_write_pdf (const TuttiFigure *figure, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  double scale = fmin (POINTS_IN_A_PIXEL, MAX_PDF_SIDE / fmax (figure->width, figure->height));
  cairo_surface_t *surface =
      tutti_pdf_surface_new (out, figure->width * scale, figure->height * scale);
  cairo_t *cr = cairo_create (surface);

  paint_on_paper (cr, figure, scale);
  if (!tutti_surface_close (surface, cr, error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&out));
}

GBytes *
tutti_write_png (const TuttiFigure *figure, GError **error)
{
  double scale = fmin (fmin (PNG_SCALE, MAX_PNG_SIDE / fmax (figure->width, figure->height)),
                       sqrt (MAX_PNG_PIXELS / (figure->width * figure->height)));
  if (scale < LEAST_PNG_SCALE)
    {
      tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
                  _ ("The diagram is too large for a PNG image that could be read. SVG "
                     "and PDF have room for it."));
      return NULL;
    }

  g_autoptr (GString) out = g_string_new (NULL);
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_RGB24, (int) (figure->width * scale), (int) (figure->height * scale));
  cairo_t *cr = cairo_create (surface);

  paint_on_paper (cr, figure, scale);
  cairo_status_t written = cairo_surface_write_to_png_stream (surface, append_to_string, out);
  if (!tutti_surface_close (surface, cr, error) || !check_status (written, error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&out));
}
