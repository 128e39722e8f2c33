#include "config.h"

#include "formats/import/dot/label.h"

#include "formats/import/entities.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_SHARED_OUTPUT 1000

static void
append_html (GString *text, const char *label)
{
  for (const char *p = label; *p != '\0';)
    if (*p == '<')
      {
        if (g_ascii_strncasecmp (p, "<br", 3) == 0 || g_ascii_strncasecmp (p, "</tr", 4) == 0)
          g_string_append_c (text, '\n');
        p += strcspn (p, ">");
        p += *p != '\0';
      }
    else if (*p == '\n')
      {
        g_string_append_c (text, ' ');
        p++;
      }
    else
      p = tutti_append_unescaped (text, p);
}

static void
append_plain (GString *text, const char *label)
{
  for (const char *p = label; *p != '\0';)
    if (*p == '\\' && p[1] != '\0' && strchr ("nlr\\", p[1]) != NULL)
      {
        g_string_append_c (text, p[1] == '\\' ? '\\' : '\n');
        p += 2;
      }
    else
      p = tutti_append_unescaped (text, p);
}

/* smcat puts “/ effect” on a line of its own, which is no further action. */
static char *
tidy_lines (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) lines = g_strsplit (valid, "\n", -1);
  GString *tidy = g_string_new (NULL);

  for (char **line = lines; *line != NULL; line++)
    {
      g_autofree char *clean = tutti_name_clean (*line);
      if (*clean != '\0' && tidy->len > 0)
        g_string_append_c (tidy, g_str_has_prefix (clean, "/ ") ? ' ' : '\n');
      g_string_append (tidy, clean);
    }
  return g_string_free (tidy, FALSE);
}

char *
tutti_dot_get_label (void *object)
{
  static const char *const keys[] = { "label", "xlabel", "taillabel", "headlabel" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      const char *label = tutti_dot_get (object, keys[i]);
      if (*label == '\0')
        continue;

      g_autoptr (GString) text = g_string_new (NULL);
      if (aghtmlstr ((char *) label))
        append_html (text, label);
      else
        append_plain (text, label);

      g_autofree char *tidy = tidy_lines (text->str);
      if (*tidy != '\0')
        return g_steal_pointer (&tidy);
    }
  return g_strdup ("");
}

/* Returns: the first of @characters outside brackets, or the end of @text. “||” is no bar. */
static const char *
find_outside_brackets (const char *text, const char *characters)
{
  guint depth = 0;

  for (; *text != '\0'; text++)
    if (strchr ("([{", *text) != NULL)
      depth++;
    else if (strchr (")]}", *text) != NULL && depth > 0)
      depth--;
    else if (text[0] == '|' && text[1] == '|')
      text++;
    else if (depth == 0 && strchr (characters, *text) != NULL)
      break;
  return text;
}

static gboolean
is_input_over_output (Agedge_t *edge, const char *text)
{
  const char *label = tutti_dot_get (edge, "label");
  const char *line_break = strchr (text, '\n');

  return line_break != NULL && strchr (line_break + 1, '\n') == NULL && strchr (text, '/') == NULL
         && *label != '\0' && aghtmlstr ((char *) label) && *label != '<';
}

TuttiLabelStyle
tutti_dot_find_label_style (Agraph_t *graph, const GPtrArray *edges)
{
  gboolean is_mealy = TRUE;
  gboolean has_formula = FALSE;

  if (g_str_equal (agnameof (graph), "MONA_DFA"))
    return TUTTI_LABELS_COLUMNS;

  for (guint i = 0; i < edges->len; i++)
    {
      g_autofree char *text = tutti_dot_get_label (edges->pdata[i]);
      is_mealy &= *text == '\0' || is_input_over_output (edges->pdata[i], text);
      has_formula |= *text == '!' || strstr (text, "| !") != NULL
                     || *find_outside_brackets (text, "&") != '\0';
    }
  return is_mealy ? TUTTI_LABELS_MEALY : has_formula ? TUTTI_LABELS_FORMULAS : TUTTI_LABELS_LISTS;
}

static void
add_action (GPtrArray *actions, const char *start, const char *end, const char *output)
{
  g_autofree char *piece = g_strstrip (g_strndup (start, end - start));

  if (*piece != '\0')
    g_ptr_array_add (actions, g_strconcat (piece, output, NULL));
}

/* Each action ends in @output. A separator alone is itself a symbol. */
static void
split (const char *text, const char *separators, const char *output, GPtrArray *actions)
{
  guint before = actions->len;

  for (const char *p = text; *p != '\0';)
    {
      const char *end = find_outside_brackets (p, separators);
      add_action (actions, p, end, output);
      p = end + (*end != '\0');
    }
  if (actions->len == before)
    add_action (actions, text, text + strlen (text), output);
}

/* Returns: the end of the output after @slash: the last separator before the next “in/out” */
static const char *
find_end_of_output (const char *slash, const char *separators)
{
  const char *end = find_outside_brackets (slash, separators);

  while (*end != '\0')
    {
      const char *next = find_outside_brackets (end + 1, separators);
      if (memchr (end, '/', next - end) != NULL)
        break;
      end = next;
    }
  return end;
}

/* Each input would repeat its output, so one that is out of all proportion is not shared. */
static void
add_inputs (const char *inputs, const char *separators, const char *output, GPtrArray *actions)
{
  split (inputs, strlen (output) <= MAX_SHARED_OUTPUT ? separators : "", output, actions);
}

/* “a, b/x, y” has two inputs and one output, and “a/x, b/y” two of each. */
static void
read_line (TuttiImporter *importer, const char *line, const char *separators, GPtrArray *actions)
{
  for (const char *p = line; *p != '\0';)
    {
      const char *slash = find_outside_brackets (p, "/");
      if (*slash == '\0' || slash == p || slash[1] == '\0' || strchr (separators, slash[1]) != NULL)
        {
          split (p, separators, "", actions);
          return;
        }

      const char *end = find_end_of_output (slash, separators);
      g_autofree char *inputs = g_strndup (p, slash - p);
      g_autofree char *output =
          g_strchomp (g_strndup (slash - (slash[-1] == ' '), end - slash + (slash[-1] == ' ')));
      add_inputs (inputs, separators, output, actions);
      if (*find_outside_brackets (inputs, ",") != '\0'
          || *find_outside_brackets (output, ",") != '\0')
        tutti_importer_offer (importer, TUTTI_READ_SPLIT_LABELS,
                              _ ("In labels with “/”, commas list the inputs or outputs of one "
                                 "step; --split-labels starts an action at each"));
      p = end + (*end != '\0');
    }
}

static void
read_columns (TuttiImporter *importer, char **lines, GPtrArray *actions)
{
  gsize width = strlen (lines[0]);

  for (char **line = lines; *line != NULL; line++)
    if (strlen (*line) != width || (*line)[strspn (*line, "01X, ")] != '\0')
      tutti_importer_fail (importer,
                           _ ("A label of this MONA automaton is not columns of 0, 1 and X"));

  for (gsize column = 0; column < width && tutti_importer_is_ok (importer); column += 2)
    {
      GString *letter = g_string_new (NULL);
      for (char **line = lines; *line != NULL; line++)
        g_string_append_c (letter, (*line)[column]);
      if (strchr (letter->str, 'X') != NULL)
        tutti_importer_warn (importer,
                             _ ("MONA’s “X” for either bit stays part of the action’s name"));
      g_ptr_array_add (actions, g_string_free (letter, FALSE));
    }
}

static void
read_mealy (TuttiImporter *importer, char **lines, GPtrArray *actions)
{
  g_autofree char *output = g_strconcat ("/", lines[1], NULL);

  add_inputs (lines[0], "|", output, actions);
  tutti_importer_offer (importer, TUTTI_READ_SPLIT_LABELS,
                        _ ("The second line of each label is read as an output; --split-labels "
                           "makes it an action"));
}

static void
read_list (TuttiImporter *importer, char **lines, gboolean has_formulas, GPtrArray *actions)
{
  if (lines[1] != NULL)
    tutti_importer_offer (importer, TUTTI_READ_WHOLE_LABELS,
                          _ ("Each line of a label is read as an action; --whole-labels reads "
                             "line breaks as spaces"));
  for (; *lines != NULL; lines++)
    {
      gboolean has_bar = *find_outside_brackets (*lines, "|") != '\0' && (*lines)[1] != '\0';
      if (has_bar && has_formulas)
        tutti_importer_offer (importer, TUTTI_READ_SPLIT_LABELS,
                              _ ("“|” in a label is read as part of a formula; --split-labels "
                                 "starts an action there"));
      else if (has_bar)
        tutti_importer_offer (importer, TUTTI_READ_WHOLE_LABELS,
                              _ ("“|” in a label is read as separating actions; --whole-labels "
                                 "keeps each label as one"));
      read_line (importer, *lines, has_formulas ? "," : ",|", actions);
    }
}

GPtrArray *
tutti_dot_read_actions (TuttiImporter *importer, Agedge_t *edge, TuttiLabelStyle style)
{
  GPtrArray *actions = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = tutti_dot_get_label (edge);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  if (*text == '\0')
    return actions;

  if (importer->context->readings & TUTTI_READ_WHOLE_LABELS)
    g_ptr_array_add (actions, g_strjoinv (" ", lines));
  else if (importer->context->readings & TUTTI_READ_SPLIT_LABELS)
    for (char **line = lines; *line != NULL; line++)
      split (*line, ",|", "", actions);
  else if (style == TUTTI_LABELS_COLUMNS)
    read_columns (importer, lines, actions);
  else if (style == TUTTI_LABELS_MEALY)
    read_mealy (importer, lines, actions);
  else
    read_list (importer, lines, style == TUTTI_LABELS_FORMULAS, actions);
  return actions;
}
