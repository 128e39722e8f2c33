/* What the files of the picture share. */

#pragma once

#include "app/result/view/picture.h"
#include "diagram/hit.h"

#define TUTTI_ZOOM_STEP 1.25
struct _TuttiPicture
{
  TuttiCanvas canvas;

  TuttiContext *context;
  TuttiScene *scene;
  TuttiView view;
  gboolean outdated;

  gboolean whole; /* fitting it may make its text too small to read */
  guint interest; /* the node to keep in view, or TUTTI_NONE */

  TuttiPoint pointer;
  TuttiHit hover;
  guint cursor; /* the node that the keys are on, or TUTTI_NONE */
};

/* Names the diagram, or the state that the keys are on, for a screen reader. */
void tutti_picture_describe (TuttiPicture *self);

void tutti_picture_init_input (TuttiPicture *self);
