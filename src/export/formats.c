/* The views and formats that can be exported, and which go together. */

#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/error.h"
#include "export/export.h"

#define VIEW(name) (1U << TUTTI_VIEW_##name)
#define DIAGRAMS (VIEW (MODEL) | VIEW (TARGET) | VIEW (APPROXIMATION) | VIEW (CONTROLLER))

static const struct
{
  const char *word;
  const char *title;
} views[TUTTI_N_VIEWS] = {
  [TUTTI_VIEW_MODEL] = { "model", N_ ("Whole Setup") },
  [TUTTI_VIEW_TARGET] = { "target", N_ ("Losses") },
  [TUTTI_VIEW_APPROXIMATION] = { "approximation", N_ ("Approximation") },
  [TUTTI_VIEW_CONTROLLER] = { "controller", N_ ("Controller") },
  [TUTTI_VIEW_REPORT] = { "report", N_ ("Report") },
};

static const struct
{
  const char *suffix;
  const char *title;
  guint views;
} formats[TUTTI_N_EXPORT_FORMATS] = {
  [TUTTI_EXPORT_SVG] = { "svg", N_ ("SVG Image"), DIAGRAMS },
  [TUTTI_EXPORT_PDF] = { "pdf", N_ ("PDF Document"), DIAGRAMS | VIEW (REPORT) },
  [TUTTI_EXPORT_PNG] = { "png", N_ ("PNG Image"), DIAGRAMS },
  [TUTTI_EXPORT_DOT] = { "dot", N_ ("Graphviz DOT"), DIAGRAMS },
  [TUTTI_EXPORT_TIKZ] = { "tex", N_ ("TikZ for LaTeX"), DIAGRAMS },
  [TUTTI_EXPORT_JSON] = { "json", N_ ("JSON"), DIAGRAMS & ~VIEW (TARGET) },
  [TUTTI_EXPORT_AUT] = { "aut", N_ ("Aldebaran"), DIAGRAMS & ~VIEW (MODEL) },
  [TUTTI_EXPORT_ISPL] = { "ispl", N_ ("ISPL for MCMAS"), VIEW (MODEL) },
  [TUTTI_EXPORT_PRISM] = { "prism", N_ ("PRISM Model"), VIEW (MODEL) },
  [TUTTI_EXPORT_C] = { "c", N_ ("C Source"), VIEW (CONTROLLER) },
  [TUTTI_EXPORT_C_HEADER] = { "h", N_ ("C Header"), VIEW (CONTROLLER) },
  [TUTTI_EXPORT_CSV] = { "csv", N_ ("Table for a Spreadsheet"), VIEW (CONTROLLER) },
  [TUTTI_EXPORT_MERMAID] = { "mmd", N_ ("Mermaid"), DIAGRAMS & ~VIEW (CONTROLLER) },
  [TUTTI_EXPORT_PLANTUML] = { "puml", N_ ("PlantUML"), DIAGRAMS & ~VIEW (CONTROLLER) },
};

const char *
tutti_view_to_string (TuttiView view)
{
  return views[view].word;
}

gboolean
tutti_view_from_string (const char *word, TuttiView *view)
{
  for (TuttiView each = 0; each < TUTTI_N_VIEWS; each++)
    if (g_strcmp0 (word, views[each].word) == 0)
      {
        *view = each;
        return TRUE;
      }
  return FALSE;
}

const char *
tutti_view_get_title (TuttiView view)
{
  return _ (views[view].title);
}

const char *
tutti_export_format_get_suffix (TuttiExportFormat format)
{
  return formats[format].suffix;
}

const char *
tutti_export_format_get_title (TuttiExportFormat format)
{
  return _ (formats[format].title);
}

gboolean
tutti_export_format_from_path (const char *path, TuttiExportFormat *format)
{
  const char *dot = strrchr (path, '.');

  for (TuttiExportFormat each = 0; dot != NULL && each < TUTTI_N_EXPORT_FORMATS; each++)
    if (g_ascii_strcasecmp (dot + 1, formats[each].suffix) == 0)
      {
        *format = each;
        return TRUE;
      }
  return FALSE;
}

gboolean
tutti_export_supports (TuttiView view, TuttiExportFormat format)
{
  return (formats[format].views & (1U << view)) != 0;
}

gboolean
tutti_export_check (TuttiView view, TuttiExportFormat format, GError **error)
{
  if (tutti_export_supports (view, format))
    return TRUE;

  g_autoptr (GString) list = g_string_new (NULL);
  for (TuttiExportFormat each = 0; each < TUTTI_N_EXPORT_FORMATS; each++)
    if (tutti_export_supports (view, each))
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", formats[each].suffix);

  return tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
                     /* Translators: a view such as “model”, a suffix, and a list of suffixes */
                     _ ("The view “%s” cannot be written as %s. Its formats are: %s"),
                     views[view].word, formats[format].suffix, list->str);
}

gboolean
tutti_export_supports_best_effort (TuttiView view, TuttiExportFormat format)
{
  return view == TUTTI_VIEW_CONTROLLER
         && (format == TUTTI_EXPORT_JSON || format == TUTTI_EXPORT_C
             || format == TUTTI_EXPORT_C_HEADER);
}

gboolean
tutti_export_needs_solution (TuttiView view, TuttiExportFormat format)
{
  return view != TUTTI_VIEW_MODEL && !(view == TUTTI_VIEW_TARGET && format == TUTTI_EXPORT_AUT);
}

gboolean
tutti_export_needs_list (TuttiView view, TuttiExportFormat format)
{
  return view == TUTTI_VIEW_APPROXIMATION && format >= TUTTI_EXPORT_JSON;
}
