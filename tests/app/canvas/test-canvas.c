#include "app/canvas/canvas.h"
#include "app/ui.h"

#define WIDTH 450
#define HEIGHT 300

static TuttiCanvas *
make_canvas (TuttiBox extent)
{
  GtkWidget *canvas = g_object_ref_sink (g_object_new (TUTTI_TYPE_CANVAS, NULL));

  gtk_widget_measure (canvas, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_allocate (canvas, WIDTH, HEIGHT, -1, NULL);
  tutti_canvas_set_extent (TUTTI_CANVAS (canvas), extent);
  return TUTTI_CANVAS (canvas);
}

static void
assert_sees (TuttiCanvas *canvas, TuttiBox box)
{
  box = tutti_canvas_to_widget (canvas, box);
  g_assert_cmpfloat (box.x, >=, 0);
  g_assert_cmpfloat (box.y, >=, 0);
  g_assert_cmpfloat (box.x + box.width, <=, WIDTH);
  g_assert_cmpfloat (box.y + box.height, <=, HEIGHT);
}

static void
test_zoom_keeps_the_pointer_still (void)
{
  g_autoptr (TuttiCanvas) canvas = make_canvas ((TuttiBox){ 0, 0, 900, 900 });
  TuttiPoint pixel = { 123, 45 };

  tutti_canvas_scroll (canvas, -30, 80);
  TuttiBox anchor = tutti_box_around (tutti_canvas_to_drawing (canvas, pixel), 0, 0);

  /* Far enough each way to meet both limits. The offset is rounded to whole pixels. */
  for (int i = 0; i < 60; i++)
    {
      tutti_canvas_zoom (canvas, canvas->zoom * (i < 20 ? 1.25 : 0.8), &pixel);
      TuttiBox shown = tutti_canvas_to_widget (canvas, anchor);
      g_assert_cmpfloat_with_epsilon (shown.x, pixel.x, 0.501);
      g_assert_cmpfloat_with_epsilon (shown.y, pixel.y, 0.501);
    }
  g_assert_cmpfloat (canvas->zoom, ==, TUTTI_MIN_ZOOM);
  g_assert_false (canvas->fitted);
}

static void
test_large_drawing (void)
{
  TuttiBox extent = { -500, 100, 3000, 900 };
  TuttiBox state = { 2300, 800, 40, 40 };
  TuttiBox other = { -400, 200, 40, 40 };
  g_autoptr (TuttiCanvas) canvas = make_canvas (extent);

  tutti_canvas_fit (canvas);
  assert_sees (canvas, extent);

  tutti_canvas_aim (canvas, 0.75, tutti_box_centre (state));
  g_assert_cmpfloat (canvas->zoom, ==, 0.75);
  assert_sees (canvas, state);

  tutti_canvas_show (canvas, other);
  assert_sees (canvas, other);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  tutti_ui_init ();
  g_test_add_func ("/canvas/zoom-keeps-the-pointer-still", test_zoom_keeps_the_pointer_still);
  g_test_add_func ("/canvas/large-drawing", test_large_drawing);
  return g_test_run ();
}
