/* A real pointer and real keys, by xdotool, for a board in this process. Each call returns once the
 * window has dealt with the input. */

#pragma once

#include "app/board/board.h"
#include "diagram/geometry.h"

/* Runs the main loop until @condition holds. Only a failing test runs out of patience. */
#define wait_until(condition)                                                                      \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gint64 deadline = g_get_monotonic_time () + 120 * G_TIME_SPAN_SECOND;                          \
    while (!(condition))                                                                           \
      {                                                                                            \
        if (g_get_monotonic_time () > deadline)                                                    \
          g_error ("%s: timed out waiting for %s", G_STRLOC, #condition);                          \
        hands_turn ();                                                                             \
      }                                                                                            \
  }                                                                                                \
  G_STMT_END

/* Runs the main loop once, for a few milliseconds at most. */
void hands_turn (void);

/* Shows the board's window, and gives it the keys. Points are in that board from now on. */
void hands_use (TuttiBoard *used);

/* Waits until the window has been laid out and painted. */
void hands_settle (void);

/* Runs xdotool with these words. */
void hands_do (const char *format, ...) G_GNUC_PRINTF (1, 2);

void hands_move (TuttiPoint point);
void hands_click (TuttiPoint point, guint button, guint count);
void hands_drag (TuttiPoint from, TuttiPoint to);

/* A newline in @text is Return, and a tab is Tab. */
void hands_type (const char *text);

/* These two wait until @place is drawn. */
TuttiBox hands_find (TuttiPlace place);
TuttiPoint hands_find_centre (TuttiPlace place);

/* Finds where @place is drawn, in the board's own coordinates; for a machine, its whole frame.
 * Returns: FALSE if it is not drawn */
gboolean hands_locate (TuttiBoard *self, TuttiPlace place, graphene_rect_t *bounds);
