/* What the files of the picture share. */

#pragma once

#include "app/result/view/camera.h"
#include "app/result/view/picture.h"
#include "diagram/hit.h"

#define TUTTI_ZOOM_STEP 1.25
#define TUTTI_NO_HIT ((TuttiHit){ TUTTI_HIT_NOTHING, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE })

typedef enum
{
  TUTTI_FRAMING_READABLE, /* follows the size of the scene and the widget, down to readable text */
  TUTTI_FRAMING_WHOLE,
  TUTTI_FRAMING_MANUAL,
} TuttiFraming;

struct _TuttiPicture
{
  GtkWidget parent_instance;

  TuttiContext *context;
  TuttiScene *scene;
  TuttiView view;
  gboolean outdated;

  TuttiCamera camera;
  TuttiFraming framing;
  guint interest; /* the node to keep in view, or TUTTI_NONE */
  GtkAdjustment *adjustments[2];
  gboolean configuring;

  TuttiPoint pointer;
  TuttiHit hover;
  guint cursor; /* the node that the keys are on, or TUTTI_NONE */
  TuttiPoint drag_corner;
  gboolean dragged;
  double pinch_scale;
};

/* Shows a camera that has been changed by hand. */
void tutti_picture_camera_moved (TuttiPicture *self);

/* Names the diagram, or the state that the keys are on, for a screen reader. */
void tutti_picture_describe (TuttiPicture *self);

void tutti_picture_init_input (TuttiPicture *self);
