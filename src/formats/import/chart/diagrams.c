/* Finding the state diagrams in Mermaid, PlantUML and Markdown, and skipping their decoration. */

#include "config.h"

#include "formats/import/chart/chart.h"
#include "formats/import/chart/marks.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  TuttiImporter *importer;
  char *rest;          /* nullable: the lines still to read */
  const char *heading; /* nullable: the latest in Markdown */
  guint n_steps;
  GError *refusal; /* nullable: of the first diagram that was left out */
} Reader;

static char *
next_line (Reader *reader)
{
  return tutti_importer_next_line (reader->importer, &reader->rest);
}

/* Returns: (nullable): what follows @word, if @line starts with that and not with a state of that
 * name */
static const char *
after_keyword (const char *line, const char *word)
{
  if (g_ascii_strncasecmp (line, word, strlen (word)) != 0)
    return NULL;

  const char *end = line + strlen (word);
  const char *rest = end + strspn (end, " \t");
  return *end == '\0'
                 || (rest > end && *rest != ':' && *rest != '-' && !g_str_has_prefix (rest, "<-"))
             ? rest
             : NULL;
}

static gboolean
has_keyword (const char *line, const char *const *words)
{
  while (*words != NULL && after_keyword (line, *words) == NULL)
    words++;
  return *words != NULL;
}

/* Skips the lines up to “end @word”. */
static void
skip_block (Reader *reader, const char *word)
{
  guint start = reader->importer->line;

  for (const char *line = next_line (reader); line != NULL; line = next_line (reader))
    if (g_ascii_strncasecmp (line, "end", 3) == 0
        && g_ascii_strcasecmp (line + 3 + strspn (line + 3, " \t"), word) == 0)
      return;

  reader->importer->line = start;
  tutti_importer_fail (reader->importer, _ ("This has no “end %s”"), word);
}

/* Skips @line and those after it, until its braces are closed. */
static void
skip_braces (Reader *reader, const char *line)
{
  for (int depth = 0; line != NULL; line = next_line (reader))
    {
      for (; *line != '\0'; line++)
        depth += (*line == '{') - (*line == '}');
      if (depth <= 0)
        return;
    }
  tutti_importer_fail (reader->importer, _ ("A “{” is never closed"));
}

/* @rest: what follows “note” */
static void
skip_note (Reader *reader, TuttiChart *chart, const char *rest)
{
  const char *id = strrchr (rest, '"');

  id = after_keyword (id != NULL ? id + 1 + strspn (id + 1, " \t") : rest, "as");
  if (id != NULL)
    {
      g_autofree char *word = g_strndup (id, strcspn (id, " \t"));
      tutti_chart_mention (chart, word, TRUE)->kind = TUTTI_NODE_NOTE;
    }
  if (*rest != '"' && strchr (rest, ':') == NULL)
    skip_block (reader, "note");
  tutti_chart_warn_of_notes (chart);
}

static void
read_comment (TuttiChart *chart, const char *text)
{
  const char *marks = after_keyword (text + strspn (text, " "), TUTTI_MARKS_KEYWORD);

  if (marks != NULL && g_str_has_prefix (marks, "machine="))
    tutti_chart_get_scope (chart)->machine_marks = g_string_chunk_insert (chart->strings, marks);
  else if (marks != NULL && strchr (marks, '=') != NULL)
    chart->marks = g_string_chunk_insert (chart->strings, marks);
}

static void
read_line (Reader *reader, TuttiChart *chart, const char *line)
{
  const char *comment = tutti_dialect_get_comment (chart->dialect);
  const char *note = after_keyword (line, "note");
  const char *title = after_keyword (line, "title");

  if (g_str_has_prefix (line, comment))
    read_comment (chart, line + strlen (comment));
  else if (note != NULL && *note != '\0')
    skip_note (reader, chart, note);
  else if (title != NULL && *title != '\0')
    chart->root->name = tutti_chart_keep_text (chart, title);
  else
    tutti_chart_read_statements (chart, line);
}

/* What Tutti cannot express in one diagram does not keep the file's others from being read. */
static void
finish_chart (Reader *reader, TuttiChart *chart)
{
  TuttiImporter *importer = reader->importer;
  guint n_before = importer->drafts->len;

  if (chart->open->len > 1)
    tutti_importer_fail (importer, _ ("The state “%s” lacks its closing “}”"),
                         tutti_chart_get_scope (chart)->name);
  if (*chart->root->name == '\0' && reader->heading != NULL)
    chart->root->name = reader->heading;
  if (tutti_importer_is_ok (importer))
    tutti_chart_flatten (chart, &reader->n_steps);
  if (!g_error_matches (importer->error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED))
    return;

  g_autoptr (GError) error = g_steal_pointer (&importer->error);
  g_ptr_array_set_size (importer->drafts, (int) n_before);
  tutti_importer_warn (importer, _ ("The diagram at line %u is left out: %s"), importer->line,
                       strchr (error->message + strlen (importer->source), ' ') + 1);
  if (reader->refusal == NULL)
    reader->refusal = g_steal_pointer (&error);
}

static void
refuse_kind (TuttiImporter *importer)
{
  tutti_importer_refuse (importer,
                         _ ("This is not a state diagram, and Tutti reads no other kind"));
}

/* Mermaid */

static void
read_front_matter (Reader *reader, TuttiChart *chart)
{
  for (char *line = next_line (reader); line != NULL && !g_str_equal (line, "---");
       line = next_line (reader))
    if (g_str_has_prefix (line, "title:"))
      chart->root->name =
          tutti_chart_keep_text (chart, g_strdelimit (line + strlen ("title:"), "\"", ' '));
}

static void
read_mermaid (Reader *reader)
{
  static const char *const looks[] = { "direction", "classDef", "class", "style",
                                       "click",     "scale",    "hide",  NULL };
  g_autoptr (TuttiChart) chart = tutti_chart_new (reader->importer, TUTTI_DIALECT_MERMAID);
  gboolean has_begun = FALSE;

  for (const char *line = next_line (reader); line != NULL; line = next_line (reader))
    if (g_str_has_prefix (line, "%%{") || g_str_has_prefix (line, "accDescr"))
      skip_braces (reader, line);
    else if (!has_begun && g_str_equal (line, "---"))
      read_front_matter (reader, chart);
    else if (!has_begun && g_str_has_prefix (line, "stateDiagram"))
      {
        has_begun = TRUE;
        line += strcspn (line, " \t;");
        if (!has_keyword (line + strspn (line, " \t"), looks))
          tutti_chart_read_statements (chart, line);
      }
    else if (!has_begun && *line != '\0' && !g_str_has_prefix (line, "%%"))
      refuse_kind (reader->importer);
    else if (*line != '#' && !g_str_has_prefix (line, "accTitle")
             && !(has_keyword (line, looks) && strpbrk (line, " \t") != NULL))
      read_line (reader, chart, line);
  finish_chart (reader, chart);
}

/* PlantUML */

/* Blanks each comment in “/'” and “'/”, and joins a line that ends in a backslash to the next. */
static void
prepare_plantuml (char *text)
{
  gboolean in_comment = FALSE;
  char first = '\0'; /* of the line */

  for (char *p = text; *p != '\0'; p++)
    {
      if (in_comment ? p[0] == '\'' && p[1] == '/' : p[0] == '/' && p[1] == '\'' && first != '\'')
        {
          in_comment = !in_comment;
          p[0] = p[1] = ' ';
        }
      else if (in_comment && *p != '\n')
        *p = ' ';
      else if (p[0] == '\\' && p[1] == '\n' && first != '\'')
        p[0] = p[1] = ' ';

      if (*p == '\n')
        first = '\0';
      else if (first == '\0' && !g_ascii_isspace (*p))
        first = *p;
    }
}

static void
read_directive (TuttiImporter *importer, const char *line)
{
  g_autofree char *word = g_strndup (line, strcspn (line, " \t=("));

  if (g_str_has_prefix (word, "!include") || g_str_equal (word, "!define") || word[1] == '$')
    tutti_importer_warn (importer, _ ("“%s” is left out, since Tutti has no preprocessor"), line);
  else if (!g_str_equal (word, "!theme") && !g_str_equal (word, "!pragma"))
    tutti_importer_refuse (importer, _ ("Tutti has no preprocessor, and cannot follow “%s”"), word);
}

/* Returns: whether @line only bears on the look, and has been skipped with all that it opens */
static gboolean
skip_plantuml_look (Reader *reader, const char *line)
{
  static const char *const blocks[] = { "title", "header", "footer", "legend" };
  static const char *const looks[] = { "skinparam",   "skin",      "hide",   "show",
                                       "scale",       "caption",   "header", "footer",
                                       "left",        "right",     "center", "top",
                                       "set",         "mainframe", "sprite", "allow_mixing",
                                       "allowmixing", NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (blocks); i++)
    {
      const char *rest = after_keyword (line, blocks[i]);
      if (rest != NULL && (*rest == '\0' || g_str_equal (blocks[i], "legend")))
        {
          skip_block (reader, blocks[i]);
          return TRUE;
        }
    }

  if (g_str_has_prefix (line, "<style>"))
    while (line != NULL && strstr (line, "</style>") == NULL)
      line = next_line (reader);
  else if (has_keyword (line, looks))
    skip_braces (reader, line);
  else
    return FALSE;
  return TRUE;
}

/* @name: what follows “@startuml” */
static void
read_plantuml_diagram (Reader *reader, const char *name)
{
  TuttiImporter *importer = reader->importer;
  g_autoptr (TuttiChart) chart = tutti_chart_new (importer, TUTTI_DIALECT_PLANTUML);

  if (*name == ' ')
    chart->root->name = tutti_chart_keep_text (chart, name);
  for (const char *line = next_line (reader); line != NULL && !g_str_has_prefix (line, "@enduml");
       line = next_line (reader))
    if (*line == '!')
      read_directive (importer, line);
    else if (!skip_plantuml_look (reader, line))
      read_line (reader, chart, line);

  /* Without “[*]” or “state”, PlantUML draws the same arrows as a sequence of messages. */
  if (!chart->has_states && chart->root->machine_marks == NULL
      && !g_error_matches (importer->error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED))
    {
      g_clear_error (&importer->error);
      refuse_kind (importer);
    }
  finish_chart (reader, chart);
}

static void
read_plantuml (Reader *reader)
{
  prepare_plantuml (reader->rest);
  if (strstr (reader->rest, "@startuml") == NULL)
    {
      read_plantuml_diagram (reader, "");
      return;
    }

  for (const char *line = next_line (reader); line != NULL; line = next_line (reader))
    if (g_str_has_prefix (line, "@startuml"))
      read_plantuml_diagram (reader, line + strlen ("@startuml"));
}

/* Markdown */

/* Returns: the length of the fence that starts @line after its indent, or 0 */
static gsize
measure_fence (const char *line, char sign)
{
  gsize length = strspn (line + strspn (line, " \t"), sign == '~' ? "~" : "`");

  return length >= 3 ? length : 0;
}

/* Reads the block that the trimmed @fence opens. */
static void
read_fence (Reader *reader, const char *fence)
{
  gsize length = measure_fence (fence, *fence);
  const char *info = fence + length + strspn (fence + length, " {.");
  guint n_lines = reader->importer->line;
  char *end = reader->rest;

  for (; *end != '\0' && measure_fence (end, *fence) < length; n_lines++)
    {
      end += strcspn (end, "\n");
      end += *end != '\0';
    }

  char *after = strchr (end, '\n');
  *end = '\0';
  if (g_str_has_prefix (info, "mermaid"))
    read_mermaid (reader);
  else if (g_str_has_prefix (info, "plantuml") || g_str_has_prefix (info, "puml")
           || g_str_has_prefix (reader->rest, "@startuml"))
    read_plantuml (reader);
  reader->rest = after != NULL ? after + 1 : NULL;
  reader->importer->line = n_lines + 1;
}

static void
read_markdown (Reader *reader)
{
  for (const char *line = next_line (reader); line != NULL; line = next_line (reader))
    if (*line == '#')
      reader->heading = line + strspn (line, "# ");
    else if (reader->rest != NULL && measure_fence (line, *line) > 0
             && strchr (line + strspn (line, "`"), '`') == NULL)
      read_fence (reader, line);
}

static void
read_file (TuttiImporter *importer, void (*read) (Reader *))
{
  Reader reader = { importer, importer->text };

  read (&reader);
  if (tutti_importer_is_ok (importer) && importer->drafts->len == 0)
    importer->error = g_steal_pointer (&reader.refusal);
  g_clear_error (&reader.refusal);
}

void
tutti_read_mermaid (TuttiImporter *importer)
{
  read_file (importer, read_mermaid);
}

void
tutti_read_plantuml (TuttiImporter *importer)
{
  read_file (importer, read_plantuml);
}

void
tutti_read_markdown (TuttiImporter *importer)
{
  read_file (importer, read_markdown);
}
