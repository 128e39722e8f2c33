/* Measuring and painting single lines of text, alike at every zoom and on every thread. */

#pragma once

#include <pango/pangocairo.h>

#include "diagram/geometry.h"
#include "diagram/palette.h"

#define TUTTI_FONT_FAMILY "Cantarell, Adwaita Sans, sans-serif"

#define TUTTI_LINE_HEIGHT 17.0
#define TUTTI_SMALL_LINE_HEIGHT 15.0

typedef enum
{
  TUTTI_FONT_LABEL,
  TUTTI_FONT_NAME,
  TUTTI_FONT_SMALL,
  TUTTI_FONT_TITLE,
  TUTTI_N_FONTS,
} TuttiFont;

/* A line of text as it is painted. */
typedef struct
{
  const char *text;
  TuttiFont font;
  TuttiPoint baseline; /* its left end */
  double width;
  TuttiColour colour;
  gboolean right_to_left;
} TuttiTextRun;

typedef struct
{
  void (*take) (const TuttiTextRun *run, gpointer data);
  gpointer data;
} TuttiTextSink;

double tutti_font_get_size (TuttiFont font);
gboolean tutti_font_is_bold (TuttiFont font);

/* Replaces control characters by visible signs, and ends with “…” after @max_characters.
 * Returns: (transfer full) (nullable): the text to show, or NULL if that is @text itself */
char *tutti_text_tidy (const char *text, guint max_characters);

/* Like tutti_text_tidy(). Returns: (transfer full): the text to show, changed or not */
char *tutti_text_dup_tidy (const char *text, guint max_characters);

/* Returns: (transfer full): @text, which is UTF-8, with a visible sign for each character that
 * would override the direction of the rest */
char *tutti_text_dup_undirected (const char *text);

double tutti_text_measure (const char *text, TuttiFont font);

/* Returns: (transfer full): the lines of @text, none much wider than @width */
GStrv tutti_text_wrap (const char *text, TuttiFont font, double width);

/* Returns: (transfer full): an empty layout that measures as diagrams do */
PangoLayout *tutti_text_new_layout (double size, gboolean bold);

/* Paints @text around @centre, unless it is too small to read. */
void tutti_text_paint (cairo_t *cr, const char *text, TuttiFont font, TuttiPoint centre,
                       TuttiColour colour);

/* Paints @text from @left, the middle of its left side. Returns: its width */
double tutti_text_paint_from (cairo_t *cr, const char *text, TuttiFont font, TuttiPoint left,
                              TuttiColour colour);

/* Whether text is large enough to read at the scale of @cr. */
gboolean tutti_text_is_legible (cairo_t *cr);

/* Hands all text that would be painted on @cr to @sink, which must outlive it. */
void tutti_text_divert (cairo_t *cr, TuttiTextSink *sink);
