/* The inside of TuttiSheet. */

#pragma once

#include "app/board/surface/sheet.h"

/* What a frame is made from, and the frame once it is built. */
typedef struct
{
  TuttiMachine *machine;
  GBytes *marks; /* nullable: the TuttiStatus of each transition, then of each state */
  TuttiActions *actions;
  TuttiFrame *frame;
} Recipe;

typedef struct
{
  Recipe wanted; /* never has a frame */
  Recipe built;
  guint epoch;

  /* From the last packing. */
  gboolean starts_row;
  double width, height;
  TuttiPoint inset; /* the scene's origin, from the frame's corner */
} Slot;

struct _TuttiSheet
{
  GObject parent_instance;

  TuttiModel *model;
  GHashTable *slots; /* by machine id */
  GPtrArray *frames;
  GArray *order; /* the ids of the frames when they were packed */
  guint epoch;
  gboolean building;
  gboolean complete;
  gboolean needs_packing;
  double room_width, room_height;
  TuttiBox bounds;
};

static inline Slot *
find_slot (TuttiSheet *self, guint machine)
{
  return g_hash_table_lookup (self->slots, GUINT_TO_POINTER (machine));
}

/* Like tutti_frame_pin(), but lets the scene use most of the padding before the frame grows. */
void tutti_frame_pin_loosely (TuttiFrame *frame, TuttiPoint origin, TuttiBox box);

void tutti_sheet_damage (TuttiSheet *self, const TuttiFrame *frame);

/* Packs the frames, and shares out among them the room that would be left empty. */
void tutti_sheet_choose_rows (TuttiSheet *self);

/* Puts the frames in their rows, each as large as it was packed or as it now needs to be. */
void tutti_sheet_lay_out (TuttiSheet *self);
