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

/* Returns: the moves whose labels lie from @first up to, but not including, @end */
static inline TuttiMoves
tutti_moves_find_range (TuttiMoves all, guint32 first, guint32 end)
{
  guint32 low = 0;

  if (all.len == 0)
    return all;
  for (guint32 high = all.len; low < high;)
    {
      guint32 middle = low + (high - low) / 2;
      if (all.moves[middle].request < first)
        low = middle + 1;
      else
        high = middle;
    }

  TuttiMoves found = { all.moves + low, 0 };
  while (low + found.len < all.len && found.moves[found.len].request < end)
    found.len++;
  return found;
}

static inline TuttiMoves
tutti_moves_find (TuttiMoves all, guint32 request)
{
  return tutti_moves_find_range (all, request, request + 1);
}

static inline gboolean
tutti_moves_contain (TuttiMoves moves, TuttiMove move)
{
  for (guint32 i = 0; i < moves.len; i++)
    if (moves.moves[i].request == move.request && moves.moves[i].to == move.to)
      return TRUE;
  return FALSE;
}
