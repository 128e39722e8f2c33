/* The controller's table for a spreadsheet, after RFC 4180. */

#include "analysis/control/table.h"
#include "export/text/text.h"

/* What a spreadsheet would take for a formula, a number, a truth value or a date such as “MAR1”. */
static const char convertible[] =
    "^(\\PL|(true|false|wahr|falsch|vrai|faux|verdadero|falso)\\s*$"
    "|(jan|ene|gen|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yig]|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ckt]t"
    "|nov|d[eéi][cz])\\pL*[-./, ]*\\d[-./, \\d]*$)";

static void
write_cell (TuttiWriter *writer, const GRegex *risky, const char *text, gboolean last)
{
  g_string_append (writer->text, g_regex_match (risky, text, 0, NULL) ? "\"'" : "\"");
  for (const char *p = text; *p != '\0'; p++)
    g_string_append_len (writer->text, *p == '"' ? "\"\"" : p, *p == '"' ? 2 : 1);
  tutti_writer_print (writer, "\"%s", last ? "\r\n" : ",");
}

gboolean
tutti_export_controller_csv (const TuttiSolution *solution, TuttiBudget *budget,
                             TuttiWriter *writer, GError **error)
{
  g_autoptr (GPtrArray) rows = tutti_tabulate_controller (solution, budget, error);
  if (rows == NULL)
    return FALSE;

  g_autoptr (GRegex) risky = g_regex_new (convertible, G_REGEX_CASELESS, 0, NULL);

  /* Without the mark, Excel takes UTF-8 for a code page. */
  g_string_append (writer->text, "\xef\xbb\xbf");
  for (TuttiControlColumn column = 0; column < TUTTI_N_CONTROL_COLUMNS; column++)
    write_cell (writer, risky, tutti_control_column_get_title (column),
                column + 1 == TUTTI_N_CONTROL_COLUMNS);
  for (guint i = 0; i < rows->len; i++)
    for (TuttiControlColumn column = 0; column < TUTTI_N_CONTROL_COLUMNS; column++)
      write_cell (writer, risky, ((GStrv) rows->pdata[i])[column],
                  column + 1 == TUTTI_N_CONTROL_COLUMNS);
  return TRUE;
}
