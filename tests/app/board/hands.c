#include "app/board/hands.h"

#include <gdk/x11/gdkx.h>

#include "app/board/private.h"

static TuttiBoard *board;

gboolean
hands_locate (TuttiBoard *self, TuttiPlace place, graphene_rect_t *bounds)
{
  TuttiBox box;
  if (!tutti_sheet_locate (self->sheet, place, &box)
      || !gtk_widget_compute_bounds (GTK_WIDGET (self->canvas), GTK_WIDGET (self), bounds))
    return FALSE;

  box = tutti_canvas_to_widget (self->canvas, box);
  graphene_rect_init (bounds, bounds->origin.x + box.x, bounds->origin.y + box.y, box.width,
                      box.height);
  return TRUE;
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
hands_turn (void)
{
  gboolean rang = FALSE;
  guint alarm = g_timeout_add_once (5, set_flag, &rang);

  g_main_context_iteration (NULL, TRUE);
  if (!rang)
    g_source_remove (alarm);
}

static GdkSurface *
get_surface (void)
{
  return gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (board)));
}

static gulong
get_window_id (void)
{
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  return gdk_x11_surface_get_xid (get_surface ());
  G_GNUC_END_IGNORE_DEPRECATIONS
}

void
hands_settle (void)
{
  GdkFrameClock *clock = gdk_surface_get_frame_clock (get_surface ());

  gdk_display_sync (gdk_display_get_default ());
  for (int i = 0; i < 2; i++)
    {
      gint64 frame = gdk_frame_clock_get_frame_counter (clock);
      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
      wait_until (gdk_frame_clock_get_frame_counter (clock) > frame);
    }
}

/* Inheriting descriptors lets GLib spawn without a fork, which would slow down what is timed. */
static void
run (const char *const *arguments)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) xdotool =
      g_subprocess_newv (arguments, G_SUBPROCESS_FLAGS_INHERIT_FDS, &error);

  g_assert_no_error (error);
  wait_until (g_subprocess_get_identifier (xdotool) == NULL);
  g_assert_true (g_subprocess_get_successful (xdotool));
  hands_settle ();
}

void
hands_do (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *words = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *command = g_strconcat ("xdotool ", words, NULL);
  g_auto (GStrv) split = g_strsplit (command, " ", -1);
  run ((const char *const *) split);
}

void
hands_use (TuttiBoard *used)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (used)));

  board = used;
  gtk_window_present (window);
  wait_until (gtk_widget_get_width (GTK_WIDGET (board)) > 0
              && gdk_surface_get_mapped (get_surface ()));
  hands_do ("windowraise %lu windowfocus --sync %lu", get_window_id (), get_window_id ());
  wait_until (gtk_window_is_active (window));
  gtk_widget_grab_focus (GTK_WIDGET (board));
}

void
hands_move (TuttiPoint point)
{
  GtkNative *native = gtk_widget_get_native (GTK_WIDGET (board));
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (board));
  graphene_point_t in_window;
  TuttiPoint border;

  gtk_native_get_surface_transform (native, &border.x, &border.y);
  g_assert_true (gtk_widget_compute_point (GTK_WIDGET (board), GTK_WIDGET (native),
                                           &GRAPHENE_POINT_INIT (point.x, point.y), &in_window));
  hands_do ("mousemove --window %lu %.0f %.0f", get_window_id (), (in_window.x + border.x) * scale,
            (in_window.y + border.y) * scale);
}

void
hands_click (TuttiPoint point, guint button, guint count)
{
  hands_move (point);
  hands_do ("click --repeat %u --delay 10 %u", count, button);
}

void
hands_drag (TuttiPoint from, TuttiPoint to)
{
  hands_move (from);
  hands_do ("mousedown 1");
  hands_move (tutti_point_mix (from, to, 0.5));
  hands_move (to);
  hands_do ("mouseup 1");
}

void
hands_type (const char *text)
{
  g_autofree char *keys = g_strdelimit (g_strdup (text), "\n", '\r');

  run ((const char *const[]){ "xdotool", "type", "--", keys, NULL });
}

TuttiBox
hands_find (TuttiPlace place)
{
  graphene_rect_t bounds;

  wait_until (hands_locate (board, place, &bounds));
  return (TuttiBox){ bounds.origin.x, bounds.origin.y, bounds.size.width, bounds.size.height };
}

TuttiPoint
hands_find_centre (TuttiPlace place)
{
  return tutti_box_centre (hands_find (place));
}
