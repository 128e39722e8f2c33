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

static inline gboolean
tutti_moves_contain (TuttiMoves moves, TuttiMove move)
{
  for (guint32 i = 0; i < moves.len; i++)
    if (moves.moves[i].request == move.request && moves.moves[i].to == move.to)
      return TRUE;
  return FALSE;
}
