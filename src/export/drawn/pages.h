/* A PDF document of A4 pages, into which paragraphs and figures flow. */

#pragma once

#include "export/drawn/figure.h"

typedef enum
{
  TUTTI_STYLE_TITLE,
  TUTTI_STYLE_SUBTITLE,
  TUTTI_STYLE_VERDICT,
  TUTTI_STYLE_HEADING,
  TUTTI_STYLE_ITEM, /* the first line of an item in a list */
  TUTTI_STYLE_BODY, /* this and the next are indented like items */
  TUTTI_STYLE_NOTE,
  TUTTI_STYLE_REMARK, /* like a note, at the margin */
  TUTTI_STYLE_STEP,   /* like a note, further in */
} TuttiParagraphStyle;

typedef struct _TuttiPages TuttiPages;

/* Returns: (transfer full): a document with @title at the foot of each page */
TuttiPages *tutti_pages_new (const char *title);
void tutti_pages_free (TuttiPages *pages);

/* @text: plain */
void tutti_pages_add (TuttiPages *pages, TuttiParagraphStyle style, const char *text);

/* The same with a mark in front. */
void tutti_pages_add_marked (TuttiPages *pages, TuttiParagraphStyle style, TuttiMark mark,
                             TuttiColour colour, const char *text);

/* Says which file the document is about, and when it was made: now, or at SOURCE_DATE_EPOCH.
 * @path: (nullable) */
void tutti_pages_add_origin (TuttiPages *pages, const char *path);

/* @titles: up to a NULL; repeated on each page
 * @rows: (element-type GStrv) */
void tutti_pages_add_table (TuttiPages *pages, const char *const *titles, const GPtrArray *rows);

/* Whether one page holds the figure, with no text under 7 pt. */
gboolean tutti_pages_can_hold (const TuttiFigure *figure);

/* Keeps the three together. A figure that no page holds is set frame by frame, and cut into parts
 * where need be. */
void tutti_pages_add_figure (TuttiPages *pages, const char *heading, const char *remark,
                             const TuttiFigure *figure);

/* Returns: (transfer full) (nullable): the file's contents */
GBytes *tutti_pages_finish (TuttiPages *pages, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiPages, tutti_pages_free)
