/* The notes on a machine and its parts, stacked at the foot of its frame. */

#pragma once

#include "diagram/frame.h"

#define TUTTI_NOTE_PADDING 6.0

typedef struct
{
  TuttiPlace place;
  GStrv lines; /* wrapped; they start with the state or the transition that it is about */
  double top;  /* below that of the first note */
} TuttiNote;

/* @width: of the frame. Returns: (transfer full) (nullable) (element-type TuttiNote) */
GArray *tutti_notes_new (const TuttiMachine *machine, double width);

/* Returns: the height that the notes take from the frame */
double tutti_frame_measure_notes (const TuttiFrame *frame);

/* Returns: where one of the frame's notes stands on the board */
TuttiBox tutti_frame_locate_note (const TuttiFrame *frame, const TuttiNote *note);

/* Paints in the board's coordinates. */
void tutti_paint_notes (cairo_t *cr, const TuttiFrame *frame, const TuttiPalette *palette);
