/* The frames of a model, side by side. It needs no display.
 *
 * A frame is rebuilt only when its machine is another, and in a worker thread if that would take
 * long; until then the old one stands in. Frames are packed afresh when machines come, go or move.
 * Otherwise they only make way for each other, so that nothing slides away under the pointer.
 *
 * Signals:
 *   damaged (const TuttiBox *): that part of the board looks different; NULL for all of it.
 *   changed (gboolean packed): frames were replaced or moved. Pointers to them are now invalid. */

#pragma once

#include <gio/gio.h>

#include "diagram/frame.h"

#define TUTTI_TYPE_SHEET (tutti_sheet_get_type ())
G_DECLARE_FINAL_TYPE (TuttiSheet, tutti_sheet, TUTTI, SHEET, GObject)

/* @solution: (nullable): marks its target, if @model has that with the same meaning */
void tutti_sheet_show (TuttiSheet *self, const TuttiModel *model, const TuttiSolution *solution);

/* Says how many pixels the next packing should fill. */
void tutti_sheet_set_room (TuttiSheet *self, double width, double height);
void tutti_sheet_pack (TuttiSheet *self);

/* Returns: (transfer none) (element-type TuttiFrame): those built so far, in the model's order */
const GPtrArray *tutti_sheet_get_frames (TuttiSheet *self);
TuttiBox tutti_sheet_get_bounds (TuttiSheet *self);

/* Whether every frame is up to date. */
gboolean tutti_sheet_is_complete (TuttiSheet *self);

/* These two return NULL for a frame whose states and transitions are not the model's yet. */
const TuttiFrame *tutti_sheet_lookup (TuttiSheet *self, guint machine);
const TuttiFrame *tutti_sheet_pick (TuttiSheet *self, TuttiPoint point);

/* Returns: (transfer full): a frame for an edited @machine, over the one that the sheet has and
 * with its marks if they still fit */
TuttiFrame *tutti_sheet_draft_frame (TuttiSheet *self, const TuttiMachine *machine);

/* Finds a frame, a state or a transition's label on the board; in a collapsed frame, the frame.
 * Returns: FALSE if it is not drawn */
gboolean tutti_sheet_locate (TuttiSheet *self, TuttiPlace place, TuttiBox *box);

/* Whether drawing the machine takes too long to do for every frame of a drag. */
gboolean tutti_machine_is_large (const TuttiMachine *machine);
