#include "config.h"

#include "export/export.h"

#include <glib/gi18n.h>

#include "base/error.h"
#include "diagram/layout.h"
#include "export/drawn/writers.h"
#include "export/text/text.h"
#include "formats/answers/result-json.h"
#include "formats/file.h"
#include "formats/model-json.h"
#include "synthesis/solve.h"

/* Of a page or a screen that lies on its side. */
#define ASPECT 1.4

/* DOT and the state diagrams need no layout, and hold as much as can be imported again. */
#define MAX_DOT_STATES 100000
#define MAX_DOT_TRANSITIONS 1000000

static gpointer
refuse_size (guint max_states, guint max_transitions, GError **error)
{
  tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
              _ ("The diagram is too large to draw (limit on states: %u, on transitions: %u). The "
                 "aut format holds more."),
              max_states, max_transitions);
  return NULL;
}

static TuttiScene *
build_whole_scene (const TuttiExport *export, guint max_states, GError **error)
{
  g_autoptr (TuttiScene) scene =
      tutti_export_build_scene (export->view, export->solution, max_states, export->budget, error);

  if (scene != NULL && scene->focus != TUTTI_NONE)
    return refuse_size (max_states, 3 * max_states, error);
  return g_steal_pointer (&scene);
}

static GBytes *
write_figure (const TuttiFigure *figure, TuttiExportFormat format, GError **error)
{
  switch (format)
    {
    case TUTTI_EXPORT_SVG:
      return tutti_write_svg (figure, error);
    case TUTTI_EXPORT_PDF:
      return tutti_write_pdf (figure, error);
    case TUTTI_EXPORT_PNG:
      return tutti_write_png (figure, error);
    case TUTTI_EXPORT_TIKZ:
      return tutti_write_tikz (figure, error);
    default:
      g_return_val_if_reached (NULL);
    }
}

GBytes *
tutti_export_scene (const TuttiScene *scene, TuttiExportFormat format, GError **error)
{
  g_return_val_if_fail (scene->laid_out, NULL);

  g_autoptr (TuttiFigure) figure = tutti_figure_new_for_scene (scene);
  return write_figure (figure, format, error);
}

static GBytes *
export_picture (const TuttiExport *export, GCancellable *cancellable, GError **error)
{
  if (export->view == TUTTI_VIEW_MODEL)
    {
      g_autoptr (TuttiFigure) figure =
          tutti_figure_new_for_model (export->model, ASPECT, cancellable, error);
      return figure != NULL ? write_figure (figure, export->format, error) : NULL;
    }

  g_autoptr (TuttiScene) scene = build_whole_scene (export, TUTTI_LAYOUT_MAX_STATES, error);
  if (scene == NULL || !tutti_layout_scene (scene, ASPECT, cancellable, error))
    return NULL;
  return tutti_export_scene (scene, export->format, error);
}

static gboolean
check_approximation_size (const TuttiApproximation *approximation, GError **error)
{
  if (tutti_approximation_is_listed (approximation)
      && tutti_approximation_get_n_states (approximation) <= MAX_DOT_STATES
      && tutti_approximation_get_n_transitions (approximation) <= MAX_DOT_TRANSITIONS)
    return TRUE;

  refuse_size (MAX_DOT_STATES, MAX_DOT_TRANSITIONS, error);
  return FALSE;
}

static GBytes *
export_dot (const TuttiExport *export, GError **error)
{
  if (export->view == TUTTI_VIEW_MODEL)
    return tutti_write_model_dot (export->model, error);

  g_assert (export->solution != NULL);
  if (export->view == TUTTI_VIEW_TARGET)
    return tutti_write_losses_dot (export->solution, error);
  if (export->view == TUTTI_VIEW_CONTROLLER
      || !tutti_approximation_is_listed (export->solution->approximation))
    {
      g_autoptr (TuttiScene) scene = build_whole_scene (export, MAX_DOT_STATES, error);
      return scene != NULL ? tutti_write_scene_dot (scene, error) : NULL;
    }

  return check_approximation_size (export->solution->approximation, error)
             ? tutti_write_approximation_dot (export->solution, error)
             : NULL;
}

static gboolean
write_state_diagram (const TuttiExport *export, TuttiDialect dialect, TuttiWriter *writer,
                     GError **error)
{
  g_assert (export->view == TUTTI_VIEW_MODEL || export->solution != NULL);

  if (export->view == TUTTI_VIEW_MODEL)
    tutti_export_model_diagram (export->model, dialect, writer);
  else if (export->view == TUTTI_VIEW_TARGET)
    tutti_export_losses_diagram (export->solution, dialect, writer);
  else if (check_approximation_size (export->solution->approximation, error))
    tutti_export_approximation_diagram (export->solution, dialect, writer);
  else
    return FALSE;
  return TRUE;
}

static gboolean
write_aut (const TuttiExport *export, TuttiWriter *writer, GError **error)
{
  if (!tutti_export_check_plain (export->model, export->target, "Aldebaran", error))
    return FALSE;
  if (export->view == TUTTI_VIEW_APPROXIMATION)
    return tutti_export_approximation_aut (export->solution, writer, error);
  if (export->view == TUTTI_VIEW_CONTROLLER)
    return tutti_export_controller_aut (export->solution, export->budget, writer, error);
  if (export->target < export->model->targets->len)
    return tutti_export_machine_aut (tutti_model_target (export->model, export->target), writer,
                                     error);

  return tutti_fail (error, TUTTI_ERROR_UNSOLVABLE, _ ("The model has no target"));
}

/* The header needs no tables, but there should be none for a source file that is refused. */
static gboolean
write_c (const TuttiExport *export, TuttiWriter *writer, GError **error)
{
  const char *name = export->file_name != NULL ? export->file_name : "controller";

  if (tutti_product_policy_suits (export->solution))
    {
      g_autoptr (TuttiProductPolicy) parts =
          tutti_product_policy_new (export->solution, TUTTI_POLICY_MAX_STATES,
                                    TUTTI_POLICY_MAX_ENTRIES, export->budget, error);
      if (parts != NULL)
        tutti_export_product_policy_c (parts, name, export->format == TUTTI_EXPORT_C, writer);
      return parts != NULL;
    }

  g_autoptr (TuttiPolicy) policy = tutti_policy_new (
      export->solution, TUTTI_POLICY_MAX_STATES, TUTTI_POLICY_MAX_ENTRIES, export->budget, error);
  if (policy != NULL)
    tutti_export_policy_c (policy, name, export->format == TUTTI_EXPORT_C, writer);
  return policy != NULL;
}

static gboolean
write_format (const TuttiExport *export, TuttiWriter *writer, GError **error)
{
  const TuttiSolution *solution = export->solution;

  switch (export->format)
    {
    case TUTTI_EXPORT_AUT:
      return write_aut (export, writer, error);
    case TUTTI_EXPORT_MERMAID:
      return write_state_diagram (export, TUTTI_DIALECT_MERMAID, writer, error);
    case TUTTI_EXPORT_PLANTUML:
      return write_state_diagram (export, TUTTI_DIALECT_PLANTUML, writer, error);
    case TUTTI_EXPORT_ISPL:
      return tutti_export_ispl (export->model, export->target, writer, error);
    case TUTTI_EXPORT_CSV:
      return tutti_export_controller_csv (solution, export->budget, writer, error);
    case TUTTI_EXPORT_PRISM:
      return tutti_export_prism (export->model, export->target, export->budget, writer, error);
    case TUTTI_EXPORT_C:
    case TUTTI_EXPORT_C_HEADER:
      return write_c (export, writer, error);
    default:
      if (export->view == TUTTI_VIEW_MODEL)
        return tutti_model_write (writer, export->model, error);
      return export->view == TUTTI_VIEW_APPROXIMATION
                 ? tutti_export_approximation_json (solution, writer, error)
                 : tutti_export_controller_json (solution, export->budget, writer, error);
    }
}

/* An export that was cancelled on the way replaces no file. */
static gboolean
write_text (TuttiWriter *writer, gconstpointer data, GError **error)
{
  const TuttiExport *export = data;

  return write_format (export, writer, error)
         && (tutti_budget_get_limit (export->budget) != TUTTI_LIMIT_CANCELLED
             || tutti_budget_check (export->budget, error));
}

/* Text can be far larger than memory, so it goes to @path (nullable) as it is made. */
static GBytes *
export_text (const TuttiExport *export, const char *path, GError **error)
{
  if (path != NULL)
    return tutti_file_write_with (path, write_text, export, error) ? g_bytes_new (NULL, 0) : NULL;

  TuttiWriter writer = TUTTI_WRITER_IN_MEMORY;
  gboolean written = write_text (&writer, export, error);
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (writer.text);
  return written ? g_steal_pointer (&bytes) : NULL;
}

static GBytes *
export_drawing (const TuttiExport *export, const char *path, GCancellable *cancellable,
                GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  if (export->view == TUTTI_VIEW_REPORT)
    bytes =
        tutti_write_report (export->solution, export->source, export->budget, cancellable, error);
  else if (export->format == TUTTI_EXPORT_DOT)
    bytes = export_dot (export, error);
  else
    bytes = export_picture (export, cancellable, error);

  if (bytes == NULL || g_cancellable_set_error_if_cancelled (cancellable, error)
      || (path != NULL
          && !tutti_file_write (path, g_bytes_get_data (bytes, NULL),
                                (gssize) g_bytes_get_size (bytes), error)))
    return NULL;
  return g_steal_pointer (&bytes);
}

/* A sound part must not pass for the optimal @solution. Returns: (transfer full) (nullable) */
static TuttiSolution *
list_wholly (const TuttiSolution *solution, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiSolution) listed = tutti_solution_list (solution, budget, error);

  if (listed == NULL || listed->limit == solution->limit)
    return g_steal_pointer (&listed);
  tutti_fail (error, TUTTI_ERROR_LIMIT,
              _ ("The approximation has too many states to list. A picture shows it in parts."));
  return NULL;
}

/* @path: (nullable) */
static GBytes *
export_to (const TuttiExport *export, const char *path, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (export->model != NULL, NULL);
  g_return_val_if_fail (export->solution == NULL || export->solution->odds == NULL
                            || tutti_export_supports_best_effort (export->view, export->format),
                        NULL);

  if (!tutti_export_check (export->view, export->format, error)
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  TuttiExport full = *export;
  g_autoptr (TuttiBudget) budget = export->budget != NULL ? tutti_budget_ref (export->budget)
                                                          : tutti_budget_new (0, 0, cancellable);
  full.budget = budget;
  if (full.file_name == NULL && g_strcmp0 (path, "-") != 0)
    full.file_name = path;

  g_autoptr (TuttiSolution) solution = NULL;
  if (full.solution == NULL && tutti_export_needs_solution (full.view, full.format))
    {
      full.solution = solution = tutti_solve_model (full.model, full.target, full.budget, error);
      if (solution == NULL)
        return NULL;
    }

  g_autoptr (TuttiSolution) listed = NULL;
  if (full.solution != NULL && tutti_export_needs_list (full.view, full.format))
    {
      full.solution = listed = list_wholly (full.solution, full.budget, error);
      if (listed == NULL)
        return NULL;
    }
  return full.format >= TUTTI_EXPORT_JSON ? export_text (&full, path, error)
                                          : export_drawing (&full, path, cancellable, error);
}

GBytes *
tutti_export_to_bytes (const TuttiExport *export, GCancellable *cancellable, GError **error)
{
  return export_to (export, NULL, cancellable, error);
}

gboolean
tutti_export_to_file (const TuttiExport *export, const char *path, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (GBytes) bytes = export_to (export, path, cancellable, error);

  return bytes != NULL;
}

/* Owns all that its export points to. */
typedef struct
{
  TuttiExport export;
  char *path;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  tutti_model_unref ((TuttiModel *) request->export.model);
  if (request->export.solution != NULL)
    tutti_solution_unref ((TuttiSolution *) request->export.solution);
  g_clear_pointer (&request->export.budget, tutti_budget_unref);
  g_free ((char *) request->export.file_name);
  g_free (request->path);
  g_free (request);
}

static void
export_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  GBytes *bytes = export_to (&request->export, request->path, cancellable, &error);

  if (bytes != NULL)
    g_task_return_pointer (task, bytes, (GDestroyNotify) g_bytes_unref);
  else
    g_task_return_error (task, error);
}

void
tutti_export_async (const TuttiExport *export, const char *path, GCancellable *cancellable,
                    GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  Request *request = g_new (Request, 1);

  *request = (Request){ *export, g_strdup (path) };
  request->export.file_name = g_strdup (export->file_name);
  tutti_model_ref (export->model);
  if (export->solution != NULL)
    tutti_solution_ref (export->solution);
  if (export->budget != NULL)
    tutti_budget_ref (export->budget);

  g_task_set_source_tag (task, tutti_export_async);
  g_task_set_task_data (task, request, free_request);
  g_task_run_in_thread (task, export_in_thread);
}

GBytes *
tutti_export_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
