/* Shows one view of a solution, to zoom, pan, point at and walk through by keys. It lights what the
 * other views point at, and they light what it does.
 *
 * Signal: state-activated (guint node), on a click or Enter. */

#pragma once

#include "app/canvas/canvas.h"
#include "app/result/context.h"

#define TUTTI_TYPE_PICTURE (tutti_picture_get_type ())
G_DECLARE_FINAL_TYPE (TuttiPicture, tutti_picture, TUTTI, PICTURE, TuttiCanvas)

void tutti_picture_bind (TuttiPicture *self, TuttiContext *context);

/* A zoom that the person chose lasts until the view changes.
 * @scene: (nullable): a @view of the present solution */
void tutti_picture_set_scene (TuttiPicture *self, const TuttiScene *scene, TuttiView view);

/* Returns: (transfer none) (nullable): the scene, unless an edit has outdated it */
const TuttiScene *tutti_picture_get_scene (TuttiPicture *self);

/* Keeps the picture, but cuts its links to the model. */
void tutti_picture_outdate (TuttiPicture *self);

/* Scrolls to a node. */
void tutti_picture_reveal (TuttiPicture *self, guint node);

/* Zooms around the middle. */
void tutti_picture_zoom (TuttiPicture *self, double factor);

/* Shows the whole diagram, however small that makes it. */
void tutti_picture_fit (TuttiPicture *self);
