#include "diagram/scene/text.h"

#define MAX_CACHED_LAYOUTS 4096
#define LEAST_LEGIBLE_SCALE 0.25

/* From the middle of a line down to its baseline, in font sizes. */
#define BASELINE_DROP 0.34

/* Pango's objects belong to one thread. */
typedef struct
{
  PangoContext *context;
  GHashTable *layouts[TUTTI_N_FONTS];
} Typesetter;

static const cairo_user_data_key_t sink_key;

static void
free_typesetter (gpointer data)
{
  Typesetter *typesetter = data;

  for (guint font = 0; font < TUTTI_N_FONTS; font++)
    g_hash_table_unref (typesetter->layouts[font]);
  g_object_unref (typesetter->context);
  g_free (typesetter);
}

static Typesetter *
get_typesetter (void)
{
  static GPrivate key = G_PRIVATE_INIT (free_typesetter);
  Typesetter *typesetter = g_private_get (&key);

  if (typesetter != NULL)
    return typesetter;

  g_autoptr (PangoFontMap) fonts = pango_cairo_font_map_new ();
  typesetter = g_new0 (Typesetter, 1);
  typesetter->context = pango_font_map_create_context (fonts);
  for (guint font = 0; font < TUTTI_N_FONTS; font++)
    typesetter->layouts[font] =
        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);

  /* Without hinting, text has the same width at every scale. */
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (typesetter->context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (typesetter->context, FALSE);

  g_private_set (&key, typesetter);
  return typesetter;
}

double
tutti_font_get_size (TuttiFont font)
{
  static const double sizes[TUTTI_N_FONTS] = {
    [TUTTI_FONT_LABEL] = 13.5,
    [TUTTI_FONT_NAME] = 13.5,
    [TUTTI_FONT_SMALL] = 12,
    [TUTTI_FONT_TITLE] = 14.5,
  };

  return sizes[font];
}

gboolean
tutti_font_is_bold (TuttiFont font)
{
  return font == TUTTI_FONT_NAME || font == TUTTI_FONT_TITLE;
}

PangoLayout *
tutti_text_new_layout (double size, gboolean bold)
{
  PangoLayout *layout = pango_layout_new (get_typesetter ()->context);
  PangoFontDescription *description = pango_font_description_new ();

  pango_font_description_set_family_static (description, TUTTI_FONT_FAMILY);
  pango_font_description_set_absolute_size (description, size * PANGO_SCALE);
  pango_font_description_set_weight (description, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, description);
  pango_font_description_free (description);
  return layout;
}

static PangoLayout *
new_layout (const char *text, TuttiFont font)
{
  PangoLayout *layout =
      tutti_text_new_layout (tutti_font_get_size (font), tutti_font_is_bold (font));

  pango_layout_set_text (layout, text, -1);
  return layout;
}

static PangoLayout *
get_layout (const char *text, TuttiFont font)
{
  GHashTable *layouts = get_typesetter ()->layouts[font];
  PangoLayout *layout = g_hash_table_lookup (layouts, text);

  if (layout != NULL)
    return layout;

  if (g_hash_table_size (layouts) >= MAX_CACHED_LAYOUTS)
    g_hash_table_remove_all (layouts);
  layout = new_layout (text, font);
  g_hash_table_insert (layouts, g_strdup (text), layout);
  return layout;
}

static int
measure_layout (PangoLayout *layout)
{
  int width = 0;

  pango_layout_get_size (layout, &width, NULL);
  return width;
}

static int
get_advance (char letter, TuttiFont font)
{
  static gint advances[TUTTI_N_FONTS][128];
  gint *slot = &advances[font][(guchar) letter];
  int advance = g_atomic_int_get (slot);

  if (advance == 0)
    {
      advance = measure_layout (get_layout ((char[]){ letter, '\0' }, font));
      g_atomic_int_set (slot, advance);
    }
  return advance;
}

double
tutti_text_measure (const char *text, TuttiFont font)
{
  double width = 0;

  /* Adding up letters ignores kerning, and is a hundred times faster than shaping. */
  for (const char *letter = text; *letter != '\0'; letter++)
    {
      if (!g_ascii_isprint (*letter))
        return (double) measure_layout (get_layout (text, font)) / PANGO_SCALE;
      width += get_advance (*letter, font);
    }
  return width / PANGO_SCALE;
}

static gboolean
overrides_direction (gunichar character)
{
  return (character >= 0x202a && character <= 0x202e)
         || (character >= 0x2066 && character <= 0x2069);
}

static gunichar
make_visible (gunichar character)
{
  const gunichar control_pictures = 0x2400;
  const gunichar replacement = 0xfffd;
  gboolean breaks_line = character == 0x2028 || character == 0x2029;
  gboolean is_not_xml = character == 0xfffe || character == 0xffff;

  if (character < ' ')
    return control_pictures + character;
  if (g_unichar_iscntrl (character) || overrides_direction (character) || breaks_line || is_not_xml)
    return replacement;
  return character;
}

char *
tutti_text_tidy (const char *text, guint max_characters)
{
  gsize plain = 0;

  while (g_ascii_isprint (text[plain]))
    plain++;
  if (text[plain] == '\0' && plain <= max_characters)
    return NULL;

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *tidy = g_string_new (NULL);
  const char *next = valid;
  for (guint n = 0; *next != '\0' && n < max_characters; n++, next = g_utf8_next_char (next))
    g_string_append_unichar (tidy, make_visible (g_utf8_get_char (next)));
  if (*next != '\0')
    g_string_append (tidy, "…");
  return g_string_free (tidy, FALSE);
}

char *
tutti_text_dup_tidy (const char *text, guint max_characters)
{
  char *tidy = tutti_text_tidy (text, max_characters);

  return tidy != NULL ? tidy : g_strdup (text);
}

char *
tutti_text_dup_undirected (const char *text)
{
  char *copy = g_strdup (text);

  /* Each of them takes as many bytes as its sign. */
  for (char *next = copy; *next != '\0'; next = g_utf8_next_char (next))
    if (overrides_direction (g_utf8_get_char (next)))
      g_unichar_to_utf8 (make_visible (g_utf8_get_char (next)), next);
  return copy;
}

GStrv
tutti_text_wrap (const char *text, TuttiFont font, double width)
{
  g_autoptr (PangoLayout) layout = new_layout (text, font);
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width (layout, (int) (width * PANGO_SCALE));
  for (GSList *link = pango_layout_get_lines_readonly (layout); link != NULL; link = link->next)
    {
      const PangoLayoutLine *line = link->data;
      g_autofree char *words = g_strndup (text + line->start_index, line->length);
      g_strv_builder_add (lines, g_strchomp (words));
    }
  return g_strv_builder_end (lines);
}

gboolean
tutti_text_is_legible (cairo_t *cr)
{
  cairo_matrix_t matrix;

  /* The reader of a PDF can zoom in. */
  if (cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_PDF)
    return TRUE;

  cairo_get_matrix (cr, &matrix);
  return fabs (matrix.xx) + fabs (matrix.yx) >= LEAST_LEGIBLE_SCALE;
}

void
tutti_text_paint (cairo_t *cr, const char *text, TuttiFont font, TuttiPoint centre,
                  TuttiColour colour)
{
  if (!tutti_text_is_legible (cr))
    return;

  PangoLayout *layout = get_layout (text, font);
  double width = (double) measure_layout (layout) / PANGO_SCALE;
  TuttiPoint baseline = { centre.x - width / 2,
                          centre.y + BASELINE_DROP * tutti_font_get_size (font) };

  const TuttiTextSink *sink = cairo_get_user_data (cr, &sink_key);
  if (sink != NULL)
    {
      gboolean right_to_left =
          pango_layout_get_line_readonly (layout, 0)->resolved_dir == PANGO_DIRECTION_RTL;

      sink->take (&(TuttiTextRun){ text, font, baseline, width, colour, right_to_left },
                  sink->data);
      return;
    }

  cairo_set_source_rgb (cr, colour.red, colour.green, colour.blue);
  cairo_move_to (cr, baseline.x, baseline.y);
  pango_cairo_show_layout_line (cr, pango_layout_get_line_readonly (layout, 0));
  cairo_new_path (cr);
}

double
tutti_text_paint_from (cairo_t *cr, const char *text, TuttiFont font, TuttiPoint left,
                       TuttiColour colour)
{
  double width = tutti_text_measure (text, font);

  tutti_text_paint (cr, text, font, (TuttiPoint){ left.x + width / 2, left.y }, colour);
  return width;
}

void
tutti_text_divert (cairo_t *cr, TuttiTextSink *sink)
{
  cairo_set_user_data (cr, &sink_key, sink, NULL);
}
