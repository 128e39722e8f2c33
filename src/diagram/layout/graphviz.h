/* Asking the layout helper. */

#pragma once

#include <gio/gio.h>

#include "diagram/layout/protocol.h"
#include "diagram/route/route.h"

/* One engine's layout of one scene. */
typedef struct
{
  TuttiEngine engine;
  const TuttiScene *scene;

  /* These are NULL until there is an answer, and stay so if Graphviz fails on this job. */
  GVariant *answer;
  const TuttiPoint *centres; /* for each node */
  TuttiSpline *splines;      /* for each edge */
} TuttiLayoutJob;

/* Returns: (transfer full) (element-type TuttiLayoutJob): an empty list */
GArray *tutti_layout_jobs_new (void);

/* Appends a job for each engine that suits the scene.
 * Returns: FALSE, with TUTTI_ERROR_LIMIT, if it is too large for all */
gboolean tutti_layout_jobs_add (GArray *jobs, const TuttiScene *scene, double aspect,
                                GError **error);

/* Runs the helper, and again on the remaining jobs whenever it crashes on one.
 * Returns: FALSE if cancelled, or if no job got an answer */
gboolean tutti_layout_jobs_run (GArray *jobs, GCancellable *cancellable, GError **error);

/* Returns: (transfer full): all that Graphviz learns of the scene, with sizes rounded up to
 * multiples of @grain */
GVariant *tutti_layout_describe (const TuttiScene *scene, TuttiEngine engine, double grain);
