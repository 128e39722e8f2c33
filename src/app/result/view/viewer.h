/* The Losses, Approximation and Controller views: has the shown one drawn in the background for
 * each solution, and moves the neighbourhood of one that is too large to read. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_VIEWER (tutti_viewer_get_type ())
G_DECLARE_FINAL_TYPE (TuttiViewer, tutti_viewer, TUTTI, VIEWER, GtkBox)

void tutti_viewer_bind (TuttiViewer *self, TuttiContext *context);

TuttiView tutti_viewer_get_view (TuttiViewer *self);
void tutti_viewer_set_view (TuttiViewer *self, TuttiView view);

/* Brings a part of some view into sight, now or when that view is next shown. */
void tutti_viewer_spotlight (TuttiViewer *self, const TuttiSpotlight *spotlight);

/* Returns: (transfer none) (nullable): the diagram on screen, if it is of the present answer */
const TuttiScene *tutti_viewer_get_scene (TuttiViewer *self);
