/* The writers of pictures. Each returns (transfer full) the file's contents, or NULL. */

#pragma once

#include "export/drawn/figure.h"

GBytes *tutti_write_svg (const TuttiFigure *figure, GError **error);
GBytes *tutti_write_pdf (const TuttiFigure *figure, GError **error);
GBytes *tutti_write_png (const TuttiFigure *figure, GError **error);
GBytes *tutti_write_tikz (const TuttiFigure *figure, GError **error);

/* DOT needs no layout. These three keep the exact names, so that the file can be imported. */
GBytes *tutti_write_model_dot (const TuttiModel *model, GError **error);
GBytes *tutti_write_losses_dot (const TuttiSolution *solution, GError **error);
GBytes *tutti_write_approximation_dot (const TuttiSolution *solution, GError **error);

GBytes *tutti_write_scene_dot (const TuttiScene *scene, GError **error);

/* @source: (nullable): the path of the model
 * @budget: (nullable) */
GBytes *tutti_write_report (const TuttiSolution *solution, const char *source, TuttiBudget *budget,
                            GCancellable *cancellable, GError **error);

/* Returns: (transfer full): a PDF surface that writes to @out */
cairo_surface_t *tutti_pdf_surface_new (GString *out, double width, double height);

/* Finishes and destroys both. Returns: FALSE if painting has failed */
gboolean tutti_surface_close (cairo_surface_t *surface, cairo_t *cr, GError **error);

/* Appends @value with at most two decimals, alike in every locale. */
void tutti_append_decimal (GString *out, double value);
