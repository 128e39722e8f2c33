/* What the linked views of one window light up. Each layer has one writer at a time, and every
 * view draws them all. Places may be stale for a moment after an edit, so check their range.
 *
 * Signal: changed (guint layer). */

#pragma once

#include <glib-object.h>

#include "model/notice.h"

typedef enum
{
  TUTTI_HIGHLIGHT_POINTED, /* what the pointer is on, in any view */
  TUTTI_HIGHLIGHT_PATH,    /* a selected finding or path */
  TUTTI_HIGHLIGHT_CURRENT, /* the states that a run or a scenario is in */
  TUTTI_HIGHLIGHT_CHOSEN,  /* the device that serves the step, and the transitions taken */
  TUTTI_N_HIGHLIGHTS,
} TuttiHighlightLayer;

#define TUTTI_TYPE_HIGHLIGHT (tutti_highlight_get_type ())
G_DECLARE_FINAL_TYPE (TuttiHighlight, tutti_highlight, TUTTI, HIGHLIGHT, GObject)

/* Replaces a layer's places; none clears it. Nothing is emitted if they are the same. */
void tutti_highlight_set (TuttiHighlight *self, TuttiHighlightLayer layer, const TuttiPlace *places,
                          guint n_places);

/* Returns: (transfer none): the layer's places, in the order in which they were set */
const TuttiPlace *tutti_highlight_get (TuttiHighlight *self, TuttiHighlightLayer layer,
                                       guint *n_places);

/* Takes constant time. */
gboolean tutti_highlight_contains (TuttiHighlight *self, TuttiHighlightLayer layer,
                                   TuttiPlace place);
