#include "app/result/view/camera.h"

#define MARGIN 12.0
#define MIN_ZOOM 0.05
#define MAX_ZOOM 4.0
#define MAX_FITTED_ZOOM 1.15

/* Seeing all of a diagram is worth small text; seeing a part of it is not. */
#define MIN_READABLE_ZOOM 0.5
#define PARTIAL_ZOOM 0.75

TuttiPoint
tutti_camera_to_scene (const TuttiCamera *camera, TuttiPoint pixel)
{
  return (TuttiPoint){ (pixel.x + camera->corner.x) / camera->zoom,
                       (pixel.y + camera->corner.y) / camera->zoom };
}

TuttiBox
tutti_camera_scale (const TuttiCamera *camera, TuttiBox bounds)
{
  double zoom = camera->zoom;

  return tutti_box_grow (
      (TuttiBox){ bounds.x * zoom, bounds.y * zoom, bounds.width * zoom, bounds.height * zoom },
      MARGIN);
}

void
tutti_camera_zoom (TuttiCamera *camera, double factor, TuttiPoint pixel)
{
  TuttiPoint anchor = tutti_camera_to_scene (camera, pixel);

  camera->zoom = CLAMP (camera->zoom * factor, MIN_ZOOM, MAX_ZOOM);
  camera->corner =
      (TuttiPoint){ anchor.x * camera->zoom - pixel.x, anchor.y * camera->zoom - pixel.y };
}

/* Returns: the start of a @window that centres the content if it fits, and else @wanted */
static double
place_window (double start, double length, double window, double wanted)
{
  if (length <= window)
    return start + (length - window) / 2;
  return CLAMP (wanted - window / 2, start, start + length - window);
}

static double
get_fitting_zoom (const TuttiCamera *camera, TuttiBox bounds)
{
  double zoom = MIN ((camera->width - 2 * MARGIN) / MAX (bounds.width, 1),
                     (camera->height - 2 * MARGIN) / MAX (bounds.height, 1));

  return CLAMP (zoom, MIN_ZOOM, MAX_FITTED_ZOOM);
}

static void
aim (TuttiCamera *camera, double zoom, TuttiBox bounds, TuttiPoint interest)
{
  TuttiBox content;

  camera->zoom = zoom;
  content = tutti_camera_scale (camera, bounds);
  camera->corner.x = place_window (content.x, content.width, camera->width, interest.x * zoom);
  camera->corner.y = place_window (content.y, content.height, camera->height, interest.y * zoom);
}

void
tutti_camera_fit (TuttiCamera *camera, TuttiBox bounds)
{
  aim (camera, get_fitting_zoom (camera, bounds), bounds, tutti_box_centre (bounds));
}

void
tutti_camera_frame (TuttiCamera *camera, TuttiBox bounds, TuttiPoint interest)
{
  double zoom = get_fitting_zoom (camera, bounds);

  aim (camera, zoom >= MIN_READABLE_ZOOM ? zoom : PARTIAL_ZOOM, bounds, interest);
}

void
tutti_camera_reveal (TuttiCamera *camera, TuttiBox box)
{
  TuttiBox wanted = tutti_camera_scale (camera, box);

  camera->corner.x =
      MIN (MAX (camera->corner.x, wanted.x + wanted.width - camera->width), wanted.x);
  camera->corner.y =
      MIN (MAX (camera->corner.y, wanted.y + wanted.height - camera->height), wanted.y);
}
