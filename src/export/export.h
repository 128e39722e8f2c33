/* The one way out for the command line and the window: a view in a format, as bytes or a file. */

#pragma once

#include "diagram/view.h"

typedef enum
{
  TUTTI_EXPORT_SVG,
  TUTTI_EXPORT_PDF,
  TUTTI_EXPORT_PNG,
  TUTTI_EXPORT_DOT,
  TUTTI_EXPORT_TIKZ,
  TUTTI_EXPORT_JSON, /* this and those after it are not drawings */
  TUTTI_EXPORT_AUT,
  TUTTI_EXPORT_ISPL,
  TUTTI_EXPORT_PRISM,
  TUTTI_EXPORT_C,
  TUTTI_EXPORT_C_HEADER,
  TUTTI_EXPORT_CSV,
  TUTTI_EXPORT_MERMAID,
  TUTTI_EXPORT_PLANTUML,
  TUTTI_N_EXPORT_FORMATS,
} TuttiExportFormat;

typedef struct
{
  TuttiView view;
  TuttiExportFormat format;
  const TuttiModel *model;
  guint target;
  const TuttiSolution *solution; /* of that model and target; if NULL, it is solved when needed */
  TuttiBudget *budget;           /* nullable: for solving and for the controller */
  const char *file_name;         /* nullable: names the functions of a C controller */
  const char *source;            /* nullable, interned: the path of the model, for the report */
} TuttiExport;

/* Returns: the word for --view: “model”, “target”, “approximation”, “controller” or “report” */
const char *tutti_view_to_string (TuttiView view);
gboolean tutti_view_from_string (const char *word, TuttiView *view);

/* Returns: the suffix, without its dot */
const char *tutti_export_format_get_suffix (TuttiExportFormat format);

/* Picks the format by the suffix of @path, in any letter case. */
gboolean tutti_export_format_from_path (const char *path, TuttiExportFormat *format);

/* These two return a translated name for menus. */
const char *tutti_view_get_title (TuttiView view);
const char *tutti_export_format_get_title (TuttiExportFormat format);

gboolean tutti_export_supports (TuttiView view, TuttiExportFormat format);

/* Returns: FALSE, with a TUTTI_ERROR_UNSUPPORTED that lists the view's formats, for a bad pair */
gboolean tutti_export_check (TuttiView view, TuttiExportFormat format, GError **error);

/* Whether the solution may be one from tutti_solution_new_best_effort(). */
gboolean tutti_export_supports_best_effort (TuttiView view, TuttiExportFormat format);

/* Whether the export shows an answer. If not, it works on an unfinished model too. */
gboolean tutti_export_needs_solution (TuttiView view, TuttiExportFormat format);

/* Whether it names every state of the approximation; see tutti_solution_list(). */
gboolean tutti_export_needs_list (TuttiView view, TuttiExportFormat format);

/* Blocks, so the window calls it on a worker thread or uses the next pair.
 * Returns: (transfer full): the file's contents */
GBytes *tutti_export_to_bytes (const TuttiExport *export, GCancellable *cancellable,
                               GError **error);

/* Writes atomically: after a failure, what was at @path is untouched. */
gboolean tutti_export_to_file (const TuttiExport *export, const char *path,
                               GCancellable *cancellable, GError **error);

/* Takes its own references on all that @export holds.
 * @path: (nullable): where to write */
void tutti_export_async (const TuttiExport *export, const char *path, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer data);

/* Returns: (transfer full): the file's contents, which may be left out if there was a path */
GBytes *tutti_export_finish (GAsyncResult *result, GError **error);

/* A scene that is laid out, as it is, in SVG, PDF or PNG: for copying a diagram as an image.
 * Returns: (transfer full) */
GBytes *tutti_export_scene (const TuttiScene *scene, TuttiExportFormat format, GError **error);
