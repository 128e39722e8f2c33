/* CSV and TSV: a header with the columns from, action and to, then one transition a row. */

#include "config.h"

#include "formats/import/importer.h"

#include "formats/scan.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

/* How many lines with text may stand above the header. */
#define MAX_TITLE_LINES 1000
#define MAX_COLUMNS 16384

typedef enum
{
  COLUMN_FROM,
  COLUMN_ACTION,
  COLUMN_TO,
  COLUMN_MACHINE,
  COLUMN_GUARD,
  COLUMN_ESSENTIAL,
  COLUMN_PROBABILITY,
  COLUMN_STACK,
  COLUMN_VARIABLE,
  N_COLUMNS
} Column;

/* In lower case and letters alone. An earlier title wins over a later one. */
static const char *const titles[N_COLUMNS][10] = {
  [COLUMN_FROM] = { "from", "fromstate", "source", "sourcestate", "src", "currentstate", "state" },
  [COLUMN_ACTION] = { "action", "event", "input", "trigger", "label" },
  [COLUMN_TO] = { "to", "tostate", "target", "targetstate", "destination", "dest", "dst",
                  "nextstate", "next" },
  [COLUMN_MACHINE] = { "machine", "device", "behavior", "behaviour", "automaton" },
  [COLUMN_GUARD] = { "guard" },
  [COLUMN_ESSENTIAL] = { "essential" },
  [COLUMN_PROBABILITY] = { "probability", "probabilities", "prob" },
  [COLUMN_STACK] = { "stack", "push", "pop" },
  [COLUMN_VARIABLE] = { "variable", "variables", "assignment" },
};

typedef struct
{
  TuttiImporter *importer;
  const char *cursor;
  char separator;
  GPtrArray *header; /* of char * */
  guint columns[N_COLUMNS];
  GHashTable *drafts; /* by name */
  TuttiDraft *draft;  /* of the last row */
} Table;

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

/* Returns: (transfer full) (nullable): the cleaned cells of the row at @cursor, which moves to the
 * next row; or NULL, with @cursor at a quote that is never closed */
static GPtrArray *
take_row (const char **cursor, char separator)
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

static gboolean
has_title (const char *cell, const char *title)
{
  for (; *cell != '\0'; cell++)
    if (strchr (" _-:*#.\n", *cell) == NULL && g_ascii_tolower (*cell) != *title++)
      return FALSE;
  return *title == '\0';
}

static guint
find_column (const GPtrArray *cells, Column column)
{
  for (const char *const *title = titles[column]; *title != NULL; title++)
    for (guint i = 0; i < cells->len; i++)
      if (has_title (cells->pdata[i], *title))
        return i;
  return TUTTI_NONE;
}

/* Returns: how many of the three columns that every table needs are among @cells */
static guint
count_needed_columns (const GPtrArray *cells)
{
  guint count = 0;

  for (Column column = COLUMN_FROM; column <= COLUMN_TO && cells != NULL; column++)
    count += find_column (cells, column) != TUTTI_NONE;
  return count;
}

/* Takes the line that comes nearest to a header, under whichever separator makes it so.
 * Returns: whether it has looked at every line */
static gboolean
find_header (Table *table)
{
  const char *next = table->importer->text;
  guint best = 0;

  for (guint n = 0; n <= MAX_TITLE_LINES && *next != '\0' && best < 3; n++)
    {
      const char *start = next + strspn (next, "\n");
      g_autofree char *line = g_strndup (start, strcspn (start, "\n"));
      next = start + strlen (line);

      for (const char *separator = ",;\t|"; *separator != '\0'; separator++)
        {
          const char *cursor = line;
          g_autoptr (GPtrArray) cells = take_row (&cursor, *separator);
          if (count_needed_columns (cells) <= best)
            continue;

          best = count_needed_columns (cells);
          g_clear_pointer (&table->header, g_ptr_array_unref);
          table->header = g_steal_pointer (&cells);
          table->separator = *separator;
          table->cursor = next;
          table->importer->position = start;
        }
    }
  return next[strspn (next, "\n")] == '\0';
}

static void
check_title (const Table *table, guint index)
{
  const char *title = table->header->pdata[index];

  for (Column column = 0; column < N_COLUMNS; column++)
    if (table->columns[column] == index)
      return;

  for (Column column = COLUMN_FROM; column <= COLUMN_MACHINE; column++)
    if (has_title (title, titles[column][0]))
      tutti_importer_fail (table->importer, _ ("The header has the column “%s” twice"), title);
  if (*title != '\0')
    tutti_importer_warn (table->importer, _ ("The column “%s” is not used"), title);
}

static void
read_header (Table *table)
{
  gboolean seen_all = find_header (table);

  if (count_needed_columns (table->header) < 2)
    {
      table->importer->position = NULL;
      if (seen_all)
        tutti_importer_fail (table->importer,
                             _ ("The table needs a header with the columns from, action and to"));
      else
        tutti_importer_fail (table->importer,
                             _ ("The table needs a header with the columns from, action and to "
                                "(limit on lines above it: %d)"),
                             MAX_TITLE_LINES);
      return;
    }

  for (Column column = 0; column < N_COLUMNS; column++)
    {
      table->columns[column] = find_column (table->header, column);
      if (column <= COLUMN_TO && table->columns[column] == TUTTI_NONE)
        tutti_importer_fail (table->importer, _ ("The header has no column “%s”"),
                             titles[column][0]);
    }
  for (guint i = 0; i < table->header->len; i++)
    check_title (table, i);
}

static const char *
get_cell (const Table *table, const GPtrArray *cells, Column column)
{
  return table->columns[column] < cells->len ? cells->pdata[table->columns[column]] : "";
}

/* An empty cell goes on with the machine above, as merged cells are saved. */
static void
choose_machine (Table *table, const char *name)
{
  if (*name == '\0' && table->draft != NULL)
    return;

  table->draft = g_hash_table_lookup (table->drafts, name);
  if (table->draft == NULL)
    {
      table->draft = tutti_importer_add_machine (table->importer, name);
      g_hash_table_insert (table->drafts, table->draft->machine->name, table->draft);
    }
}

static gboolean
read_flag (TuttiImporter *importer, const char *cell)
{
  static const char *const yes[] = { "yes", "y", "true", "x", "1", NULL };
  static const char *const no[] = { "no", "n", "false", "-", "0", "", NULL };
  g_autofree char *word = g_ascii_strdown (cell, -1);

  if (!g_strv_contains (yes, word) && !g_strv_contains (no, word))
    /* Translators: keep “yes” and “no”, which are what the file must hold */
    tutti_importer_fail (importer, _ ("Expected “yes” or “no”, not “%s”"), cell);
  return g_strv_contains (yes, word);
}

static void
check_row (const Table *table, const GPtrArray *cells)
{
  TuttiImporter *importer = table->importer;

  for (guint i = table->header->len; i < cells->len; i++)
    if (*(const char *) cells->pdata[i] != '\0')
      tutti_importer_fail (
          importer,
          _ ("This row has more cells than the header. Put a name that holds “%c” in quotes."),
          table->separator);

  for (Column column = COLUMN_FROM; column <= COLUMN_TO; column++)
    if (*get_cell (table, cells, column) == '\0')
      tutti_importer_fail (importer, _ ("This row has nothing in the column “%s”"),
                           (const char *) table->header->pdata[table->columns[column]]);

  if (*get_cell (table, cells, COLUMN_PROBABILITY) != '\0')
    tutti_importer_refuse (importer, _ ("Tutti cannot express probabilities"));
  if (*get_cell (table, cells, COLUMN_STACK) != '\0')
    tutti_importer_refuse (importer, _ ("Tutti cannot express a stack"));
  if (*get_cell (table, cells, COLUMN_VARIABLE) != '\0')
    tutti_importer_refuse (importer, _ ("Tutti cannot express variables"));
}

static void
read_transition (Table *table, const GPtrArray *cells)
{
  check_row (table, cells);
  choose_machine (table, get_cell (table, cells, COLUMN_MACHINE));

  guint from = tutti_draft_ensure_state (table->draft, get_cell (table, cells, COLUMN_FROM));
  guint to = tutti_draft_ensure_state (table->draft, get_cell (table, cells, COLUMN_TO));
  TuttiTransition *transition =
      tutti_draft_add_transition (table->draft, from, get_cell (table, cells, COLUMN_ACTION), to);
  if (transition == NULL)
    return;

  g_auto (GStrv) guard = g_strsplit_set (get_cell (table, cells, COLUMN_GUARD), ",;|\n", -1);
  if (*guard != NULL)
    tutti_import_guard (transition, guard);
  if (*get_cell (table, cells, COLUMN_ESSENTIAL) != '\0')
    transition->essential = read_flag (table->importer, get_cell (table, cells, COLUMN_ESSENTIAL));
}

/* The header again, as on each printed page, or the rule under it in Markdown. */
static gboolean
is_decoration (const Table *table, const GPtrArray *cells)
{
  for (Column column = COLUMN_FROM; column <= COLUMN_TO; column++)
    {
      const char *cell = get_cell (table, cells, column);
      gboolean is_rule = strstr (cell, "--") != NULL && cell[strspn (cell, "-:")] == '\0';
      if (!is_rule && g_ascii_strcasecmp (cell, table->header->pdata[table->columns[column]]) != 0)
        return FALSE;
    }
  return TRUE;
}

static gboolean
holds_three_cells (const char *text)
{
  const char *first = strpbrk (text, ",;\t");

  return first != NULL && strchr (first + 1, *first) != NULL;
}

/* Tells a machine's name as the heading of its rows from a note in the same column. */
static gboolean
next_row_has_no_machine (const Table *table)
{
  const char *cursor = table->cursor;
  g_autoptr (GPtrArray) cells = take_row (&cursor, table->separator);

  return cells != NULL && *get_cell (table, cells, COLUMN_MACHINE) == '\0'
         && *get_cell (table, cells, COLUMN_FROM) != '\0';
}

static void
read_row (Table *table, const GPtrArray *cells)
{
  const char *text = NULL;
  guint n_filled = 0;

  for (guint i = 0; i < cells->len; i++)
    if (*(const char *) cells->pdata[i] != '\0' && n_filled++ == 0)
      text = cells->pdata[i];

  if (n_filled == 0 || is_decoration (table, cells))
    return;
  if (n_filled > 1)
    read_transition (table, cells);
  else if (text == get_cell (table, cells, COLUMN_MACHINE) && next_row_has_no_machine (table))
    choose_machine (table, text);
  else if (*text != '#' && holds_three_cells (text))
    tutti_importer_fail (table->importer,
                         _ ("This row is a single cell: check its separators and quotes"));
  else
    tutti_importer_warn (table->importer, _ ("Skipped the row “%s”, which is no transition"), text);
}

void
tutti_read_table (TuttiImporter *importer)
{
  g_autoptr (GHashTable) drafts = g_hash_table_new (g_str_hash, g_str_equal);
  Table table = { .importer = importer, .drafts = drafts };

  read_header (&table);
  while (tutti_importer_is_ok (importer) && table.cursor != NULL && *table.cursor != '\0')
    {
      importer->position = table.cursor;
      g_autoptr (GPtrArray) cells = take_row (&table.cursor, table.separator);
      if (cells != NULL)
        read_row (&table, cells);
      else
        {
          importer->position = table.cursor;
          tutti_importer_fail (importer, _ ("This quote is never closed"));
        }
    }
  g_clear_pointer (&table.header, g_ptr_array_unref);
}
