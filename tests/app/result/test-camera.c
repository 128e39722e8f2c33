#include "app/result/view/camera.h"

static void
assert_sees (const TuttiCamera *camera, TuttiBox box)
{
  TuttiPoint first = tutti_camera_to_scene (camera, (TuttiPoint){ 0, 0 });
  TuttiPoint last = tutti_camera_to_scene (camera, (TuttiPoint){ camera->width, camera->height });

  g_assert_cmpfloat (first.x, <=, box.x);
  g_assert_cmpfloat (first.y, <=, box.y);
  g_assert_cmpfloat (last.x, >=, box.x + box.width);
  g_assert_cmpfloat (last.y, >=, box.y + box.height);
}

static void
test_zoom_keeps_the_pointer_still (void)
{
  TuttiCamera camera = { 450, 300, 1, { -30, 80 } };
  TuttiPoint pixel = { 123, 45 };
  TuttiPoint anchor = tutti_camera_to_scene (&camera, pixel);

  /* Far enough each way to meet both limits. */
  for (int i = 0; i < 60; i++)
    {
      tutti_camera_zoom (&camera, i < 20 ? 1.25 : 0.8, pixel);
      g_assert_cmpfloat (tutti_point_distance (tutti_camera_to_scene (&camera, pixel), anchor), <,
                         1e-6);
    }
  g_assert_cmpfloat (camera.zoom, <, 0.1);
}

static void
test_large_diagram (void)
{
  TuttiCamera camera = { 450, 300, 1 };
  TuttiBox bounds = { -500, 100, 3000, 900 };
  TuttiBox state = { 2300, 800, 40, 40 };
  TuttiBox other = { -400, 200, 40, 40 };

  tutti_camera_fit (&camera, bounds);
  assert_sees (&camera, bounds);

  tutti_camera_frame (&camera, bounds, tutti_box_centre (state));
  g_assert_cmpfloat (camera.zoom, >=, 0.6);
  assert_sees (&camera, state);

  tutti_camera_reveal (&camera, other);
  assert_sees (&camera, other);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/camera/zoom-keeps-the-pointer-still", test_zoom_keeps_the_pointer_still);
  g_test_add_func ("/camera/large-diagram", test_large_diagram);
  return g_test_run ();
}
