#include "config.h"

#include "formats/import/import.h"

#include "base/error.h"
#include "formats/decode.h"
#include "formats/file.h"
#include "formats/import/importer.h"
#include "formats/model-read.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

/* How much of a file with an unknown suffix is searched for its format. */
#define SNIFFED_BYTES 8192

typedef struct
{
  const char *suffixes[5];
  const char *signature; /* a regular expression that matches near the start */
  TuttiReadFunc *read;   /* NULL for Tutti's own model file */
} Format;

/* Many formats use these, so the content decides. */
static const char *const vague_suffixes[] = { "txt", "xml", NULL };

/* Signatures are tried in this order. */
static const Format formats[] = {
  { { "aut" }, "\\A\\s*des\\s*\\(", tutti_read_aut },
  { { "gen" }, "^\\s*<[a-z]?Generator", tutti_read_gen },
  { { "jff", "jflap" }, "\\A\\s*<(?s:.*)(?<=<)structure\\b", tutti_read_jff },
  { { "wmod" }, "\\A\\s*<(?s:.*)(?<=[<:])Module\\b", tutti_read_wmod },
  { { "xml" }, "\\A\\s*<(?s:.*)(?<=<)tests\\b", tutti_read_allegro_problem },
  { { NULL }, "\\A\\s*<(?s:.*)(?<=<)Automata\\b", tutti_read_supremica },
  { { "txt" }, "\\[\\s*(?i:legal|initial)\\s*=\\s*\\{", tutti_read_allegro_machine },
  { { "md", "markdown" }, "^ *(```|~~~)+ *(mermaid|plantuml|puml)", tutti_read_markdown },
  { { "mmd", "mermaid" }, "^[ \\t]*stateDiagram(-v2)?\\s", tutti_read_mermaid },
  { { "puml", "plantuml", "pu", "iuml" }, "^[ \\t]*(@startuml|\\[\\*\\] *-)", tutti_read_plantuml },
  { { "fsm" }, "\\A\\s*\\d+[ \\t]*\\n\\s*\\S[^\\n]*[ \\t][01][ \\t]+\\d+\\s", tutti_read_fsm },
  { { "dot", "gv" }, "^\\s*(?i:strict\\s+)?(?i:(di)?graph)\\b[^{;]*\\{", tutti_read_dot },
  { { "json" }, "^\\s*\\{", NULL },
  { { "csv", "tsv" }, "\\A\\s*[^<\\s](?s:.*)[,;|\\t]", tutti_read_table },
};

const char *const *
tutti_import_get_suffixes (void)
{
  static const char *suffixes[G_N_ELEMENTS (formats) * G_N_ELEMENTS (formats->suffixes)];
  static gsize once;

  if (g_once_init_enter (&once))
    {
      guint count = 0;
      for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
        for (const char *const *suffix = formats[i].suffixes; *suffix != NULL; suffix++)
          suffixes[count++] = *suffix;
      g_once_init_leave (&once, 1);
    }
  return suffixes;
}

char *
tutti_import_name_after (const char *source)
{
  g_autofree char *stem = g_filename_display_basename (source);
  char *dot = strrchr (stem, '.');

  if (dot != NULL)
    *dot = '\0';

  g_autofree char *name = tutti_name_clean (stem);
  return *name == '\0' || g_str_equal (name, "<stdin>") ? g_strdup ("Device")
                                                        : g_steal_pointer (&name);
}

static const Format *
find_format (const char *source, const char *text)
{
  const char *dot = strrchr (source, '.');
  g_autofree char *suffix = g_ascii_strdown (dot != NULL ? dot + 1 : "", -1);

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_strv_contains (formats[i].suffixes, suffix) && !g_strv_contains (vague_suffixes, suffix))
      return &formats[i];

  g_autofree char *start = g_strndup (text, SNIFFED_BYTES);
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_regex_match_simple (formats[i].signature, start, G_REGEX_RAW | G_REGEX_MULTILINE, 0))
      return &formats[i];
  return NULL;
}

gboolean
tutti_import_is_state_diagram (const char *text)
{
  const Format *format = find_format ("", text);

  return format != NULL
         && (format->read == tutti_read_markdown || format->read == tutti_read_mermaid
             || format->read == tutti_read_plantuml);
}

static GPtrArray *
read_model (char *text, const char *source, GPtrArray *notices, GError **error)
{
  g_autoptr (TuttiModel) model = tutti_model_from_text (text, source, notices, error);
  if (model == NULL)
    return NULL;

  GPtrArray *machines = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  for (guint i = 0; i < model->behaviors->len; i++)
    g_ptr_array_add (machines, tutti_machine_ref (tutti_model_behavior (model, i)));
  for (guint i = 0; i < model->targets->len; i++)
    g_ptr_array_add (machines, tutti_machine_ref (tutti_model_target (model, i)));
  if (model->environment != NULL)
    g_ptr_array_add (machines, tutti_machine_ref (model->environment));
  for (guint i = 0; i < machines->len; i++)
    ((TuttiMachine *) machines->pdata[i])->source_actions = tutti_actions_ref (model->actions);
  return machines;
}

/* @path, @context: (nullable) */
static GPtrArray *
import_from (const void *data, gsize length, const char *source, const char *path,
             TuttiImportContext *context, GPtrArray *notices, GError **error)
{
  g_autofree char *text = tutti_decode (data, length, source, notices, error);
  if (text == NULL)
    return NULL;
  if (text[strspn (text, " \t\n")] == '\0')
    {
      tutti_fail (error, TUTTI_ERROR_INVALID, _ ("%s: The file is empty"), source);
      return NULL;
    }

  const Format *format = find_format (source, text);
  if (format == NULL)
    {
      g_autofree char *known = g_strjoinv (", ", (char **) tutti_import_get_suffixes ());
      tutti_fail (error, TUTTI_ERROR_INVALID,
                  /* Translators: a file name, then a list of suffixes */
                  _ ("%s: This is in no format that Tutti imports (%s)"), source, known);
      return NULL;
    }

  g_autoptr (TuttiImportContext) usual = tutti_import_context_new (0);
  context = context != NULL ? context : usual;
  g_autoptr (GPtrArray) machines =
      format->read != NULL
          ? tutti_importer_run (format->read, text, source, path, context, notices, error)
          : read_model (text, source, notices, error);
  if (machines != NULL && machines->len == 0)
    {
      tutti_fail (error, TUTTI_ERROR_INVALID, _ ("%s: The file holds no automaton"), source);
      return NULL;
    }
  return g_steal_pointer (&machines);
}

GPtrArray *
tutti_import_data (const void *data, gsize length, const char *source, GPtrArray *notices,
                   GError **error)
{
  return import_from (data, length, source, NULL, NULL, notices, error);
}

GPtrArray *
tutti_import_contents (const void *data, gsize length, const char *path,
                       TuttiImportContext *context, GPtrArray *notices, GError **error)
{
  g_autofree char *source = tutti_file_display_name (path);

  return import_from (data, length, source, g_str_equal (path, "-") ? NULL : path, context, notices,
                      error);
}

GPtrArray *
tutti_import_file (const char *path, TuttiImportContext *context, GPtrArray *notices,
                   GError **error)
{
  g_autoptr (GBytes) bytes = tutti_file_read (path, error);
  if (bytes == NULL)
    return NULL;

  return tutti_import_contents (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), path,
                                context, notices, error);
}
