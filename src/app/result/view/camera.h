/* Which part of a diagram is on screen, and how large. It needs no display. */

#pragma once

#include "diagram/geometry.h"

typedef struct
{
  double width, height; /* of the screen area, in pixels */
  double zoom;
  TuttiPoint corner; /* the screen's top left corner, in the diagram's coordinates times the zoom */
} TuttiCamera;

/* Returns: the point of the diagram under the pixel */
TuttiPoint tutti_camera_to_scene (const TuttiCamera *camera, TuttiPoint pixel);

/* Returns: @bounds with a margin, in the coordinates of @corner */
TuttiBox tutti_camera_scale (const TuttiCamera *camera, TuttiBox bounds);

/* Multiplies the zoom within its limits, and keeps the point under @pixel still. */
void tutti_camera_zoom (TuttiCamera *camera, double factor, TuttiPoint pixel);

/* Shows all of @bounds. */
void tutti_camera_fit (TuttiCamera *camera, TuttiBox bounds);

/* Shows all of @bounds if its text can then be read, and otherwise the part around @interest. */
void tutti_camera_frame (TuttiCamera *camera, TuttiBox bounds, TuttiPoint interest);

/* Scrolls as little as it takes to show @box. */
void tutti_camera_reveal (TuttiCamera *camera, TuttiBox box);
