/* The lines that Mermaid and PlantUML nearly share: states, arrows, descriptions and braces. */

#include "config.h"

#include "formats/import/chart/chart.h"

#include <glib/gi18n.h>
#include <string.h>

#define SPACES " \t"

typedef struct
{
  TuttiChart *chart;
  const char *p;
} Line;

static gboolean
accept (Line *line, const char *token)
{
  line->p += strspn (line->p, SPACES);
  if (strncmp (line->p, token, strlen (token)) != 0)
    return FALSE;

  line->p += strlen (token);
  return TRUE;
}

static gboolean
accept_word (Line *line, const char *word)
{
  const char *p = line->p + strspn (line->p, SPACES);

  if (g_ascii_strncasecmp (p, word, strlen (word)) != 0 || strspn (p + strlen (word), SPACES) == 0)
    return FALSE;

  line->p = p + strlen (word);
  return TRUE;
}

static void
fail_here (Line *line)
{
  g_autofree char *rest = g_utf8_substring (line->p, 0, MIN (g_utf8_strlen (line->p, -1), 40));

  if (*rest == '\0')
    tutti_importer_fail (line->chart->importer, _ ("The line ends where a state should be"));
  else
    tutti_importer_fail (line->chart->importer, _ ("“%s” is not part of a state diagram"), rest);
}

/* Returns: (transfer full): the text up to @closing, which is skipped */
static char *
read_until (Line *line, char closing)
{
  const char *start = line->p;
  const char *end = strchr (start, closing);

  if (end == NULL)
    tutti_importer_fail (line->chart->importer, _ ("The line lacks a closing “%c”"), closing);
  line->p = end != NULL ? end + 1 : start + strlen (start);
  return g_strndup (start, end != NULL ? (gsize) (end - start) : 0);
}

static gboolean
is_in_id (const Line *line, const char *p)
{
  if (*p == '-')
    return line->chart->dialect == TUTTI_DIALECT_MERMAID && p[1] != '-' && p[1] != '>';
  return strchr (SPACES ":;{}<>[\"#", *p) == NULL && !(p[0] == '%' && p[1] == '%');
}

/* Returns: (transfer full): a word or what is in quotes, which is empty only after a fault */
static char *
read_id (Line *line)
{
  char *id = accept (line, "\"") ? read_until (line, '"') : NULL;
  const char *start = line->p;

  while (id == NULL && is_in_id (line, line->p))
    line->p++;
  id = id != NULL ? id : g_strndup (start, (gsize) (line->p - start));
  if (g_ascii_strncasecmp (line->p, "[H", 2) == 0)
    tutti_importer_refuse (line->chart->importer, _ ("Tutti cannot express history states"));
  else if (id[0] == '=' && id[1] == '=')
    tutti_importer_refuse (line->chart->importer, _ ("Tutti cannot express forks and joins"));
  else if (*id == '\0')
    fail_here (line);
  return id;
}

static void
apply_stereotype (TuttiChart *chart, TuttiChartNode *node, const char *text)
{
  static const char *const junctions[] = { "choice",         "junction",        "entrypoint",
                                           "exitpoint",      "inputpin",        "outputpin",
                                           "expansioninput", "expansionoutput", NULL };
  g_autofree char *word = g_strstrip (g_ascii_strdown (text, -1));

  if (g_strv_contains (junctions, word))
    node->kind = TUTTI_NODE_JUNCTION;
  else if (g_str_equal (word, "start"))
    node->kind = TUTTI_NODE_START;
  else if (g_str_equal (word, "end"))
    tutti_chart_connect (chart, node, NULL, "");
  else if (g_str_equal (word, "fork") || g_str_equal (word, "join"))
    tutti_importer_refuse (chart->importer, _ ("Tutti cannot express forks and joins"));
  else if (g_str_has_prefix (word, "history"))
    tutti_importer_refuse (chart->importer, _ ("Tutti cannot express history states"));
}

/* Reads the stereotypes, classes, colours and links after @node, which is NULL for “[*]”. */
static void
read_trimmings (Line *line, TuttiChartNode *node)
{
  while (tutti_importer_is_ok (line->chart->importer))
    if (accept (line, ":::"))
      g_free (read_id (line));
    else if (accept (line, "#") || accept (line, "$"))
      line->p += strcspn (line->p, SPACES "{");
    else if (accept (line, "<<") || accept (line, "[["))
      {
        gboolean is_link = line->p[-1] == '[' && line->chart->dialect == TUTTI_DIALECT_PLANTUML;
        char closing = line->p[-1] == '<' ? '>' : ']';
        g_autofree char *text = read_until (line, closing);

        line->p += *line->p == closing;
        if (node != NULL && !is_link)
          apply_stereotype (line->chart, node, text);
      }
    else
      return;
}

/* Returns: (transfer none) (nullable): NULL for “[*]” */
static TuttiChartNode *
read_end (Line *line)
{
  g_autofree char *id = accept (line, "[*]") ? NULL : read_id (line);
  TuttiChartNode *node = id != NULL ? tutti_chart_mention (line->chart, id, FALSE) : NULL;

  read_trimmings (line, node);
  return node;
}

/* Returns: (transfer full): the rest of the line if a colon is next, or else nothing */
static char *
read_text (Line *line)
{
  if (!accept (line, ":"))
    return g_strdup ("");

  const char *comment =
      line->chart->dialect == TUTTI_DIALECT_MERMAID ? strstr (line->p, "%%") : NULL;
  char *text =
      comment != NULL ? g_strndup (line->p, (gsize) (comment - line->p)) : g_strdup (line->p);
  line->p += strlen (line->p);
  return g_strstrip (text);
}

static void
read_description (Line *line, TuttiChartNode *node)
{
  g_autofree char *text = read_text (line);
  g_auto (TuttiChartLabel) parts = tutti_chart_split_label (text, line->chart->dialect);

  if (*parts.effect != '\0' && !node->has_activities)
    tutti_importer_warn (line->chart->importer,
                         /* Translators: %s is a state */
                         _ ("What “%s” does on entry, on exit or without leaving is left out"),
                         node->name);
  else if (*parts.effect == '\0' && *text != '\0' && !g_str_equal (text, node->name))
    tutti_chart_warn_of_notes (line->chart);
  node->has_activities |= *parts.effect != '\0';
}

/* “state id”, “state "Name" as id” or “state id as "Name"” */
static void
read_declaration (Line *line)
{
  TuttiChart *chart = line->chart;
  g_autofree char *first = read_id (line);
  g_autofree char *second = accept_word (line, "as") ? read_id (line) : NULL;
  gboolean name_is_last = second != NULL && line->p[-1] == '"';
  TuttiChartNode *node =
      tutti_chart_mention (chart, second == NULL || name_is_last ? first : second, TRUE);
  const char *name =
      second != NULL ? tutti_chart_keep_text (chart, name_is_last ? second : first) : "";

  if (*name != '\0')
    node->name = name;
  if (chart->marks != NULL)
    node->marks = g_steal_pointer (&chart->marks);
  chart->latest = node;
  chart->has_states = TRUE;
  read_trimmings (line, node);
  read_description (line, node);
}

/* Reads an arrow such as “-->”, “<-” or “-up[#red]->”. Returns: whether there was one */
static gboolean
read_shaft (Line *line, gboolean *points_back, gboolean *is_hidden)
{
  *points_back = accept (line, "<-") || accept (line, "o<-");
  if (!*points_back && !accept (line, "-") && !accept (line, "x-") && !accept (line, "."))
    return FALSE;

  /* A direction stands between two dashes, or else it is the name of a state. */
  for (;;)
    {
      gsize n_letters = strspn (line->p, "defghilnoprtuwDEFGHILNOPRTUW");
      if (*line->p == '[' && line->p[1] != '*')
        {
          g_autofree char *style = read_until (line, ']');
          *is_hidden |= strstr (style, "hidden") != NULL;
        }
      else if (line->p[n_letters] != '\0' && strchr ("-.[", line->p[n_letters]) != NULL
               && line->p[n_letters + 1] != '*')
        line->p += MAX (n_letters, 1);
      else
        break;
    }

  gboolean has_head = *line->p == '>';
  line->p += has_head;
  if (has_head && line->p[0] == 'o' && line->p[1] == ' ' && line->p[2] != ':'
      && line->chart->dialect == TUTTI_DIALECT_PLANTUML)
    line->p++;
  return TRUE;
}

static gboolean
is_note (const TuttiChartNode *node)
{
  return node != NULL && node->kind == TUTTI_NODE_NOTE;
}

static void
read_arrow_or_state (Line *line)
{
  TuttiChart *chart = line->chart;
  const char *start = line->p;
  TuttiChartNode *left = read_end (line);
  gboolean points_back = FALSE;
  gboolean is_hidden = FALSE;

  if (tutti_importer_is_ok (chart->importer) && read_shaft (line, &points_back, &is_hidden))
    {
      gboolean points_on = line->p[-1] == '>' || line->p[-2] == '>';
      TuttiChartNode *right = read_end (line);
      g_autofree char *label = read_text (line);

      if (is_hidden || is_note (left) || is_note (right))
        return;
      if (points_back == points_on)
        tutti_importer_fail (chart->importer, _ ("An arrow needs exactly one head"));
      tutti_chart_connect (chart, points_back ? right : left, points_back ? left : right, label);
    }
  else if (left != NULL && (*line->p == ':' || chart->dialect == TUTTI_DIALECT_MERMAID))
    read_description (line, left);
  else if (chart->dialect == TUTTI_DIALECT_PLANTUML)
    fail_here (&(Line){ chart, start });
}

static void
open_state (Line *line)
{
  TuttiChart *chart = line->chart;

  if (chart->latest == NULL)
    fail_here (&(Line){ chart, "{" });
  else
    g_ptr_array_add (chart->open, g_steal_pointer (&chart->latest));
  tutti_chart_check_depth (chart, tutti_chart_get_scope (chart));
}

static void
close_state (Line *line)
{
  if (line->chart->open->len > 1)
    g_ptr_array_set_size (line->chart->open, (int) line->chart->open->len - 1);
  else
    fail_here (&(Line){ line->chart, "}" });
}

void
tutti_chart_read_statements (TuttiChart *chart, const char *text)
{
  Line line = { chart, text };

  if (strlen (text) >= 2 && text[strspn (text, "-|")] == '\0')
    tutti_importer_refuse (chart->importer,
                           _ ("Tutti cannot express concurrent regions. Draw each as a diagram of "
                              "its own, to make it a device."));
  while (tutti_importer_is_ok (chart->importer) && !accept (&line, "%%") && *line.p != '\0')
    if (accept (&line, "{"))
      open_state (&line);
    else if (accept (&line, "}"))
      close_state (&line);
    else if (accept_word (&line, "state"))
      read_declaration (&line);
    else if (!accept (&line, ";"))
      {
        chart->latest = NULL;
        read_arrow_or_state (&line);
      }
}
