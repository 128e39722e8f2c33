/* A machine in its titled frame, and frames packed side by side: the board and the model's export.
 *
 * A point of the scene is at point + origin on the board. */

#pragma once

#include "diagram/paint.h"

#define TUTTI_FRAME_TITLE_HEIGHT 32.0
#define TUTTI_FRAME_PADDING 16.0
#define TUTTI_FRAME_GAP 14.0

typedef struct
{
  TuttiMachine *machine;
  TuttiScene *scene; /* also when collapsed */
  guint colour;      /* the index of a behavior, or TUTTI_NONE; may be written */
  TuttiBox box;      /* on the board, with the title */
  TuttiPoint origin;
  GArray *notes;                    /* nullable: see paint/notes.h */
  double least_width, least_height; /* what the title and the scene need */
} TuttiFrame;

typedef enum
{
  TUTTI_FRAME_HIT_NOTHING,
  TUTTI_FRAME_HIT_TITLE,
  TUTTI_FRAME_HIT_EXPANDER, /* the chevron that collapses and expands */
  TUTTI_FRAME_HIT_BODY,
  TUTTI_FRAME_HIT_NOTE,
} TuttiFrameHit;

/* Any thread may call it. Keeps a reference on @machine.
 * @marks: (nullable)
 * Returns: (transfer full): a frame of the least size, at (0, 0) */
TuttiFrame *tutti_frame_new (const TuttiMachine *machine, guint colour, const TuttiMarks *marks);
void tutti_frame_free (TuttiFrame *frame);

/* Gives the frame that box, or a larger one if it needs it, with the scene in the middle. */
void tutti_frame_set_box (TuttiFrame *frame, TuttiBox box);

/* Keeps the scene at @origin, and grows @box around it as far as needed: for a drag, during which
 * the drawing must not slide under the pointer. */
void tutti_frame_pin (TuttiFrame *frame, TuttiPoint origin, TuttiBox box);

/* Packs frames in rows from (0, 0), in order and without overlap. Each role starts a new row,
 * unless that wastes much room. The frames of a row share its height and fill its width.
 * @frames: (element-type TuttiFrame)
 * @aspect: the width over the height that the whole should come near
 * Returns: the bounds of all */
TuttiBox tutti_frames_pack (GPtrArray *frames, double aspect);

/* @point: on the board */
TuttiFrameHit tutti_frame_hit (const TuttiFrame *frame, TuttiPoint point);

/* @point: on the board. Returns: what the note there is about, or TUTTI_PLACE_MODEL */
TuttiPlace tutti_frame_pick_note (const TuttiFrame *frame, TuttiPoint point);

/* Returns: where the note on @place stands on the board, or where a new one would */
TuttiBox tutti_frame_get_note_box (const TuttiFrame *frame, TuttiPlace place);

/* Returns: where the machine's name stands on the board, for renaming in place */
TuttiBox tutti_frame_get_name_box (const TuttiFrame *frame);

/* Returns: the translated word after a frame's name: “device”, “target” or “environment” */
const char *tutti_role_get_word (TuttiRole role);

/* Paints the frame with its scene in the board's coordinates, unless it is outside the clip.
 * @emphasis: of the frame itself
 * @editable: whether to paint the chevron, and the hint of an empty frame */
void tutti_paint_frame (cairo_t *cr, const TuttiFrame *frame, const TuttiPaintStyle *style,
                        TuttiEmphasis emphasis, gboolean editable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiFrame, tutti_frame_free)
