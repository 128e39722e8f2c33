/* The one painter behind the board, the result pane and every exported picture.
 *
 * It paints in the scene's coordinates, skips what is outside the clip, and leaves out text that
 * would be too small to read. It paints no background. */

#pragma once

#include <cairo.h>

#include "diagram/palette.h"
#include "diagram/scene.h"

typedef enum
{
  TUTTI_EMPHASIS_NONE = 0,
  TUTTI_EMPHASIS_SELECTED = 1 << 0,
  TUTTI_EMPHASIS_HOVERED = 1 << 1,
  TUTTI_EMPHASIS_LIT = 1 << 2,     /* a counterpart of what is pointed at, or a step of a path */
  TUTTI_EMPHASIS_CURRENT = 1 << 3, /* where a run stands, or the step just taken */
  TUTTI_EMPHASIS_DIMMED = 1 << 4,
  TUTTI_EMPHASIS_ADDED = 1 << 5, /* in the preview of a change */
  TUTTI_EMPHASIS_REMOVED = 1 << 6,
  TUTTI_EMPHASIS_FAILING = 1 << 7, /* the step at which a lit path fails */
} TuttiEmphasis;

typedef struct
{
  const TuttiPalette *palette;

  /* Each may be NULL. They are asked about visible states and transitions only; a line takes the
   * emphasis of its labels, and a stem that of its outcomes. */
  TuttiEmphasis (*node_emphasis) (const TuttiScene *scene, const TuttiSceneNode *node,
                                  gpointer data);
  TuttiEmphasis (*label_emphasis) (const TuttiScene *scene, const TuttiLabel *label, gpointer data);
  gpointer data;
} TuttiPaintStyle;

/* The marks that go with colours. They are shapes, so no font has to have them. */
typedef enum
{
  TUTTI_MARK_NONE,
  TUTTI_MARK_KEPT,       /* a tick */
  TUTTI_MARK_LIMITED,    /* ◐ */
  TUTTI_MARK_LOST,       /* ✕ */
  TUTTI_MARK_UNDECIDED,  /* ? */
  TUTTI_MARK_COMMITMENT, /* ◆ */
  TUTTI_MARK_ESSENTIAL,  /* ★ */
  TUTTI_MARK_SERVED_BY,  /* ▸ */
  TUTTI_MARK_ADDED,      /* + */
  TUTTI_MARK_REMOVED,    /* − */
  TUTTI_MARK_CHORE,      /* a cog */
  TUTTI_MARK_EVENT,      /* a bolt */
  TUTTI_MARK_COMPLETION, /* an hourglass */
  TUTTI_MARK_TOGETHER,   /* two linked rings */
  TUTTI_MARK_REPLY,      /* → */
} TuttiMark;

void tutti_paint_scene (cairo_t *cr, const TuttiScene *scene, const TuttiPaintStyle *style);

/* Paints a mark that fills a square of @size around @centre. */
void tutti_paint_mark (cairo_t *cr, TuttiMark mark, TuttiPoint centre, double size,
                       TuttiColour colour);

/* Paints a straight arrow like a transition's, for one that is being drawn. */
void tutti_paint_arrow (cairo_t *cr, TuttiPoint from, TuttiPoint tip, TuttiColour colour);

/* Returns: the mark that a label with that status wears; none if it is kept or unreachable */
TuttiMark tutti_mark_for_status (TuttiStatus status);

/* Returns: the mark of an action of that kind; none for a request */
TuttiMark tutti_mark_for_kind (TuttiActionKind kind);

void tutti_paint_set_colour (cairo_t *cr, TuttiColour colour, double alpha);
TuttiBox tutti_paint_get_clip (cairo_t *cr);

/* Adds a box with round corners to the path. */
void tutti_paint_trace_box (cairo_t *cr, TuttiBox box, double radius);
void tutti_paint_fill_box (cairo_t *cr, TuttiBox box, double radius, TuttiColour colour,
                           double alpha);
