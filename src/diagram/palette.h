/* The colours of diagrams. */

#pragma once

#include "synthesis/solution.h"

#define TUTTI_N_DEVICE_COLOURS 8

typedef struct
{
  double red, green, blue;
} TuttiColour;

typedef struct
{
  TuttiColour board; /* behind the frames */
  TuttiColour paper; /* behind a scene */
  TuttiColour border;
  TuttiColour state;
  TuttiColour ink;
  TuttiColour line;
  TuttiColour faint; /* secondary text, and what is unreachable */
  TuttiColour accent;
  TuttiColour limited;
  TuttiColour lost;
  TuttiColour good;
  TuttiColour decision;
  TuttiColour devices[TUTTI_N_DEVICE_COLOURS];
  double line_width;
} TuttiPalette;

/* Exports use the light one. Returns: (transfer none) */
const TuttiPalette *tutti_palette_get (gboolean dark, gboolean high_contrast);

/* @behavior: the index of a behavior in its model; the colours repeat */
TuttiColour tutti_palette_get_device (const TuttiPalette *palette, guint behavior);

/* Returns: the colour of a line with that status */
TuttiColour tutti_palette_get_status (const TuttiPalette *palette, TuttiStatus status);

/* Returns: @a with @share of @b in it */
TuttiColour tutti_colour_mix (TuttiColour a, TuttiColour b, double share);

/* Writes “#rrggbb” to @buffer. Returns: @buffer */
const char *tutti_colour_format (TuttiColour colour, char buffer[8]);
