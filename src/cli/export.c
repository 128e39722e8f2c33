#include "config.h"

#include "export/export.h"

#include "cli/invocation.h"

#include <glib/gi18n.h>

static char *
list_suffixes (void)
{
  const char *suffixes[TUTTI_N_EXPORT_FORMATS + 1] = { NULL };

  for (TuttiExportFormat format = 0; format < TUTTI_N_EXPORT_FORMATS; format++)
    suffixes[format] = tutti_export_format_get_suffix (format);
  return g_strjoinv (", ", (char **) suffixes);
}

static gboolean
choose_format (TuttiInvocation *invocation, const char *word, const char *output,
               TuttiExportFormat *format)
{
  g_autofree char *named = word != NULL ? g_strconcat ("file.", word, NULL) : g_strdup (output);

  if (tutti_export_format_from_path (named, format))
    return TRUE;

  g_autofree char *suffixes = list_suffixes ();
  if (word != NULL)
    /* Translators: what was given, then a list of file suffixes. */
    tutti_invocation_misuse (invocation, _ ("There is no format “%s”. The formats are: %s"), word,
                             suffixes);
  else
    /* Translators: a file's name, then a list of file suffixes. */
    tutti_invocation_misuse (invocation, _ ("“%s” needs --format, or one of these suffixes: %s"),
                             output, suffixes);
  return FALSE;
}

/* Without @word, a format that has a single view says enough. */
static gboolean
choose_view (TuttiInvocation *invocation, const char *word, TuttiExportFormat format,
             TuttiView *view)
{
  g_autoptr (GPtrArray) fitting = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GError) error = NULL;

  for (TuttiView other = 0; other < TUTTI_N_VIEWS; other++)
    if (tutti_export_supports (other, format))
      {
        g_ptr_array_add (fitting, (gpointer) tutti_view_to_string (other));
        *view = other;
      }

  if (word != NULL ? !tutti_view_from_string (word, view) : fitting->len > 1)
    {
      g_autofree char *views = g_strjoinv (", ", (char **) fitting->pdata);
      /* Translators: %s is a list of words to type. */
      tutti_invocation_misuse (invocation, _ ("--view must be one of: %s"), views);
    }
  else if (!tutti_export_check (*view, format, &error))
    tutti_invocation_misuse (invocation, "%s", error->message);

  return invocation->status == TUTTI_EXIT_DONE;
}

static void
write_export (TuttiInvocation *invocation, TuttiExport request, gboolean best_effort)
{
  const char *path = invocation->operands[0];
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &request.target);
  g_autoptr (TuttiSolution) solution = NULL;
  g_autoptr (GError) error = NULL;

  if (model != NULL && best_effort)
    solution = tutti_invocation_solve_best_effort (invocation, path, model, request.target);
  else if (model != NULL && tutti_export_needs_solution (request.view, request.format))
    solution = tutti_invocation_solve (invocation, path, model, request.target);
  if (solution != NULL && tutti_export_needs_list (request.view, request.format))
    {
      g_autoptr (TuttiSolution) found = solution;
      solution = tutti_invocation_list (invocation, found);
    }
  if (solution == NULL && invocation->status != TUTTI_EXIT_DONE)
    return;

  request.model = model;
  request.source = g_str_equal (path, "-") ? NULL : g_intern_string (path);
  request.solution = solution;
  request.budget = tutti_watch_use_grace ();

  /* A report leaves out what a limit keeps it from finding. */
  if (!tutti_export_to_file (&request, invocation->output, NULL, &error)
      || (request.view == TUTTI_VIEW_REPORT && !tutti_budget_check (request.budget, &error)))
    tutti_invocation_fail (invocation, error->domain == G_FILE_ERROR ? NULL : path, error);
}

void
tutti_command_export (TuttiInvocation *invocation)
{
  g_autofree char *view = NULL;
  g_autofree char *format = NULL;
  gboolean best_effort = FALSE;
  const GOptionEntry entries[] = {
    { "view", 0, 0, G_OPTION_ARG_STRING, &view,
      /* Translators: leave the five words as they are; people type them. */
      N_ ("model, target, approximation, controller or report"), N_ ("VIEW") },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format,
      N_ ("The format, if the file has no suffix that says it"), N_ ("SUFFIX") },
    { "best-effort", 0, 0, G_OPTION_ARG_NONE, &best_effort,
      N_ ("Write the controller of the odds, which guarantees nothing"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!tutti_invocation_parse (invocation, entries))
    return;

  TuttiExport request = { .file_name = invocation->output };
  if (invocation->output == NULL)
    tutti_invocation_misuse (invocation, _ ("Say which file to write, with -o FILE"));
  else if (choose_format (invocation, format, invocation->output, &request.format)
           && choose_view (invocation, view, request.format, &request.view))
    {
      if (best_effort && !tutti_export_supports_best_effort (request.view, request.format))
        /* Translators: leave “controller”, “json”, “c” and “h” as they are; people type them. */
        tutti_invocation_misuse (invocation,
                                 _ ("--best-effort is for the view “controller” as json, c or h"));
      else
        write_export (invocation, request, best_effort);
    }
}
