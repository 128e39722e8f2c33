#include "formats/import/table/cells.h"

#include "formats/scan.h"
#include "model/check/names.h"

#include <string.h>

#define MAX_COLUMNS 16384

/* Appends what is between the quotes at @p. Returns: (nullable): what follows, if they close */
static const char *
take_quoted (const char *p, GString *cell)
{
  for (p++; *p != '\0'; p++)
    {
      if (*p == '"' && *++p != '"')
        return p;
      g_string_append_c (cell, *p);
    }
  return NULL;
}

/* Cells that look alike must name the same thing. */
static char *
clean_cell (GString *cell)
{
  char *out = cell->str;

  for (const char *p = cell->str; *p != '\0'; p++)
    {
      gboolean is_space = tutti_scan_is_no_break_space (p);
      p += is_space;
      *out++ = is_space ? ' ' : *p;
    }
  g_string_truncate (cell, out - cell->str);
  return tutti_name_clean (cell->str);
}

GPtrArray *
tutti_table_take_row (const char **cursor, char separator)
{
  const char ends[] = { separator, '\n', '\0' };
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) cell = g_string_new (NULL);
  const char *p = *cursor;

  do
    {
      p += strspn (p, separator == '\t' ? " " : " \t");
      p += p[0] == '=' && p[1] == '"'; /* how a spreadsheet keeps “007” as text */
      *cursor = p;
      g_string_truncate (cell, 0);
      if (*p == '"')
        p = take_quoted (p, cell);
      if (p == NULL)
        return NULL;

      gsize rest = strcspn (p, ends);
      g_string_append_len (cell, p, (gssize) rest);
      if (cells->len < MAX_COLUMNS)
        g_ptr_array_add (cells, clean_cell (cell));
      p += rest;
    }
  while (*p++ == separator);

  *cursor = p[-1] == '\0' ? p - 1 : p;
  return g_steal_pointer (&cells);
}

gboolean
tutti_cell_is_rule (const char *cell)
{
  return strstr (cell, "--") != NULL && cell[strspn (cell, "-:")] == '\0';
}

gboolean
tutti_cell_is_nowhere (const char *cell)
{
  static const char *const words[] = { "–",       "—",      "−",      "∅",     "Ø",
                                       "{}",      "/",      "n/a",    "#n/a",  "#ref!",
                                       "#value!", "#name?", "#null!", "#num!", "#div/0!" };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (cell, words[i]) == 0)
      return TRUE;
  return *cell == '-' && cell[strspn (cell, "-")] == '\0';
}
