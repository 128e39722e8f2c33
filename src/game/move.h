/* A move of a graph, or of the approximation. */

#pragma once

#include <glib.h>

typedef struct
{
  guint32 request; /* the target transition that it serves */
  guint32 to;
} TuttiMove;

typedef struct
{
  const TuttiMove *moves; /* by ascending request; several for one request are a commitment */
  guint32 len;
} TuttiMoves;
