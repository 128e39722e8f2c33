/* What an export pictures: the frames of a model, or one scene, above a legend of its marks. */

#pragma once

#include "diagram/frame.h"
#include "export/export.h"

typedef struct
{
  GPtrArray *frames; /* of TuttiFrame; or NULL */
  TuttiScene *scene; /* or NULL */
  TuttiBox drawing;  /* the bounds of either */
  guint legend;      /* a bit for each entry */
  GStrv caption;     /* nullable: wrapped */
  double width, height;
} TuttiFigure;

/* Arranges what has no positions, and opens collapsed frames.
 * Returns: (transfer full) (nullable) */
TuttiFigure *tutti_figure_new_for_model (const TuttiModel *model, double aspect,
                                         GCancellable *cancellable, GError **error);

/* @scene: laid out. Returns: (transfer full) */
TuttiFigure *tutti_figure_new_for_scene (const TuttiScene *scene);

void tutti_figure_free (TuttiFigure *figure);

/* Paints in the light palette, from (0, 0) to the figure's width and height. */
void tutti_figure_paint (const TuttiFigure *figure, cairo_t *cr);

/* Takes back the room that frames were given to fill their rows. */
void tutti_figure_shrink_frames (TuttiFigure *figure);

/* Cuts the figure into its frames and its legend, and those that exceed the size into parts that
 * overlap. Returns: (transfer full) (element-type TuttiBox): at least one, in reading order */
GArray *tutti_figure_cut (const TuttiFigure *figure, double width, double height);

/* Returns: (transfer full) (nullable): the scene of a view other than the model, not laid out */
TuttiScene *tutti_export_build_scene (TuttiView view, const TuttiSolution *solution,
                                      guint max_states, TuttiBudget *budget, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiFigure, tutti_figure_free)
