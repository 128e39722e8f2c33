#include "app/board/placing.h"

/* Between neighbouring states, with room for a label. */
#define COLUMN_WIDTH 130.0
#define ROW_HEIGHT 100.0

/* Rows of new states are this long. */
#define N_COLUMNS 4

#define GUIDE_OVERSHOOT 32.0

/* @vertical: whether to look for a state above or below @point, or else beside it */
static const TuttiState *
find_aligned (const TuttiMachine *machine, const TuttiPlaces *moving, TuttiPoint point,
              double reach, gboolean vertical)
{
  const TuttiState *best = NULL;
  double best_cost = INFINITY;

  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      double across = fabs (vertical ? state->x - point.x : state->y - point.y);
      double along = fabs (vertical ? state->y - point.y : state->x - point.x);
      double cost = across + along / 100;
      if (state->placed && across <= reach && along > reach && cost < best_cost
          && (moving == NULL || !tutti_places_contain (moving, TUTTI_PLACE_STATE (machine->id, i))))
        {
          best = state;
          best_cost = cost;
        }
    }
  return best;
}

TuttiPoint
tutti_snap_to_states (const TuttiMachine *machine, const TuttiPlaces *moving, TuttiPoint point,
                      double reach, TuttiGuides *guides)
{
  const TuttiState *above = find_aligned (machine, moving, point, reach, TRUE);
  const TuttiState *beside = find_aligned (machine, moving, point, reach, FALSE);

  point.x = above != NULL ? above->x : round (point.x);
  point.y = beside != NULL ? beside->y : round (point.y);

  guides->n_lines = 0;
  if (above != NULL)
    guides->lines[guides->n_lines++] =
        (TuttiBox){ point.x, MIN (point.y, above->y) - GUIDE_OVERSHOOT, 0,
                    fabs (point.y - above->y) + 2 * GUIDE_OVERSHOOT };
  if (beside != NULL)
    guides->lines[guides->n_lines++] =
        (TuttiBox){ MIN (point.x, beside->x) - GUIDE_OVERSHOOT, point.y,
                    fabs (point.x - beside->x) + 2 * GUIDE_OVERSHOOT, 0 };
  return point;
}

TuttiBox
tutti_machine_get_spread (const TuttiMachine *machine)
{
  TuttiBox spread = { 0 };
  gboolean any = FALSE;

  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      TuttiBox centre = { state->x, state->y, 0, 0 };
      if (state->placed)
        spread = any ? tutti_box_union (spread, centre) : centre;
      any = any || state->placed;
    }
  return spread;
}

static gboolean
is_free (const TuttiMachine *machine, TuttiPoint point)
{
  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      if (state->placed && fabs (state->x - point.x) < COLUMN_WIDTH * 0.75
          && fabs (state->y - point.y) < ROW_HEIGHT * 0.75)
        return FALSE;
    }
  return TRUE;
}

TuttiPoint
tutti_find_free_place (const TuttiMachine *machine, guint near)
{
  TuttiBox spread = tutti_machine_get_spread (machine);
  double right = spread.x + MAX (spread.width, (N_COLUMNS - 1) * COLUMN_WIDTH);
  TuttiPoint start = { spread.x, spread.y };

  if (near != TUTTI_NONE && tutti_machine_state (machine, near)->placed)
    start = (TuttiPoint){ tutti_machine_state (machine, near)->x,
                          tutti_machine_state (machine, near)->y };

  /* Beside it, below it or diagonally, and else the same a row further down. */
  static const int columns[] = { 0, 1, -1 };
  for (guint row = 0;; row++)
    for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
      {
        TuttiPoint point = { start.x + columns[i] * COLUMN_WIDTH, start.y + row * ROW_HEIGHT };
        if (point.x >= spread.x && point.x <= right && is_free (machine, point))
          return point;
      }
}
