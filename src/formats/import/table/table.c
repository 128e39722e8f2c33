/* CSV and TSV: a header with the columns from, action and to, then one transition a row. */

#include "config.h"

#include "formats/import/importer.h"

#include "formats/import/table/cells.h"
#include "formats/import/table/grid.h"

#include <glib/gi18n.h>
#include <string.h>

/* How many lines with text may stand above the header. */
#define MAX_TITLE_LINES 1000

typedef enum
{
  COLUMN_FROM,
  COLUMN_ACTION,
  COLUMN_TO,
  COLUMN_MACHINE,
  COLUMN_GUARD,
  COLUMN_ESSENTIAL,
  COLUMN_INITIAL,
  COLUMN_FINAL,
  COLUMN_PROBABILITY,
  COLUMN_STACK,
  COLUMN_VARIABLE,
  N_COLUMNS
} Column;

/* In lower case and letters alone. An earlier title wins over a later one. */
static const char *const titles[N_COLUMNS][16] = {
  [COLUMN_FROM] = { "from", "fromstate", "source", "sourcestate", "src", "currentstate",
                    "presentstate", "oldstate", "previousstate", "state", "current", "startstate",
                    "initialstate", "origin" },
  [COLUMN_ACTION] = { "action", "event", "input", "trigger", "label", "symbol", "inputsymbol",
                      "eventname", "transition" },
  [COLUMN_TO] = { "to", "tostate", "target", "targetstate", "destination", "dest", "dst",
                  "nextstate", "next", "newstate", "destinationstate", "deststate",
                  "resultingstate", "endstate", "finalstate" },
  [COLUMN_MACHINE] = { "machine", "device", "behavior", "behaviour", "automaton" },
  [COLUMN_GUARD] = { "guard" },
  [COLUMN_ESSENTIAL] = { "essential" },
  [COLUMN_INITIAL] = { "initial", "isinitial", "start", "isstart" },
  [COLUMN_FINAL] = { "final", "isfinal", "accepting", "accept", "marked" },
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
  char *title;        /* nullable: the text above the present header */
  gboolean after_gap; /* the last row was empty */
} Table;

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

      for (const char *separator = TUTTI_TABLE_SEPARATORS; *separator != '\0'; separator++)
        {
          const char *cursor = line;
          g_autoptr (GPtrArray) cells = tutti_table_take_row (&cursor, *separator);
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
assign_columns (Table *table)
{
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

/* Returns: (nullable): the one cell of @cells (nullable) that has text, if there is just one */
static const char *
find_lone_cell (const GPtrArray *cells, guint *n_filled)
{
  const char *text = NULL;

  *n_filled = 0;
  for (guint i = 0; cells != NULL && i < cells->len; i++)
    if (*(const char *) cells->pdata[i] != '\0' && (*n_filled)++ == 0)
      text = cells->pdata[i];
  return *n_filled == 1 ? text : NULL;
}

/* Returns: (transfer full) (nullable): the heading on the line above the header */
static char *
read_first_title (const Table *table)
{
  const char *text = table->importer->text;
  const char *cursor = table->importer->position;
  guint n_filled = 0;

  if (cursor == text)
    return NULL;
  for (cursor--; cursor > text && cursor[-1] != '\n';)
    cursor--;

  g_autoptr (GPtrArray) cells = tutti_table_take_row (&cursor, table->separator);
  return g_strdup (find_lone_cell (cells, &n_filled));
}

static void
read_header (Table *table)
{
  gboolean seen_all = find_header (table);
  guint n_needed = count_needed_columns (table->header);
  gboolean may_be_grid = n_needed < 2 || (n_needed == 2 && table->header->len > 2);

  if (may_be_grid && tutti_table_read_grid (table->importer))
    {
      table->cursor = NULL;
      return;
    }

  if (n_needed < 2)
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

  table->title = read_first_title (table);
  assign_columns (table);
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

/* The cell says yes or no of the row's first state, or else names a state. */
static void
read_mark (const Table *table, const GPtrArray *cells, Column column, guint state)
{
  const char *cell = get_cell (table, cells, column);

  if (*cell == '\0')
    return;
  if (!g_ascii_isdigit (*cell) && strlen (cell) > 1
      && tutti_draft_find_state (table->draft, cell) != TUTTI_NONE)
    state = tutti_draft_find_state (table->draft, cell);
  else if (!g_str_equal (cell, "*") && !read_flag (table->importer, cell))
    return;

  if (column == COLUMN_INITIAL)
    tutti_draft_set_initial (table->draft, state);
  else
    tutti_draft_set_final (table->draft, state);
}

static void
read_transition (Table *table, const GPtrArray *cells)
{
  check_row (table, cells);
  choose_machine (table, get_cell (table, cells, COLUMN_MACHINE));

  guint from = tutti_draft_ensure_state (table->draft, get_cell (table, cells, COLUMN_FROM));
  const char *destination = get_cell (table, cells, COLUMN_TO);
  gboolean goes_nowhere = tutti_cell_is_nowhere (destination);
  guint to = goes_nowhere ? TUTTI_NONE : tutti_draft_ensure_state (table->draft, destination);

  read_mark (table, cells, COLUMN_INITIAL, from);
  read_mark (table, cells, COLUMN_FINAL, from);
  if (goes_nowhere)
    {
      tutti_importer_warn (table->importer, _ ("“%s” names no state, so there is no transition"),
                           destination);
      return;
    }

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
      if (!tutti_cell_is_rule (cell)
          && g_ascii_strcasecmp (cell, table->header->pdata[table->columns[column]]) != 0)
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
  g_autoptr (GPtrArray) cells = tutti_table_take_row (&cursor, table->separator);

  return cells != NULL && *get_cell (table, cells, COLUMN_MACHINE) == '\0'
         && *get_cell (table, cells, COLUMN_FROM) != '\0';
}

static gboolean
is_header (const GPtrArray *cells)
{
  return count_needed_columns (cells) == 3;
}

/* A header under a heading or a gap starts another machine, unless a column names the machines. */
static void
start_next_table (Table *table, GPtrArray *header, const char *title)
{
  TuttiImporter *importer = table->importer;

  g_ptr_array_unref (table->header);
  table->header = g_ptr_array_ref (header);
  assign_columns (table);
  if (table->draft == NULL || table->columns[COLUMN_MACHINE] != TUTTI_NONE
      || (importer->context->readings & TUTTI_READ_ONE_MACHINE))
    return;

  if (table->title != NULL && importer->drafts->len == 1)
    {
      g_hash_table_remove_all (table->drafts);
      tutti_name_set (&table->draft->machine->name, table->title);
    }
  table->draft = tutti_importer_add_machine (importer, title);
  tutti_importer_offer (importer, TUTTI_READ_ONE_MACHINE,
                        _ ("Each table is read as a machine; --one-machine joins them"));
}

/* Returns: whether a header follows @title, and so has been taken */
static gboolean
take_titled_header (Table *table, const char *title)
{
  const char *cursor = table->cursor + strspn (table->cursor, "\n");
  g_autoptr (GPtrArray) cells = tutti_table_take_row (&cursor, table->separator);

  if (!is_header (cells))
    return FALSE;

  table->cursor = cursor;
  start_next_table (table, cells, title);
  return TRUE;
}

static void
read_row (Table *table, GPtrArray *cells)
{
  guint n_filled = 0;
  const char *text = find_lone_cell (cells, &n_filled);
  gboolean after_gap = table->after_gap;

  table->after_gap = n_filled == 0;
  if (after_gap && is_header (cells))
    {
      start_next_table (table, cells, NULL);
      return;
    }
  if (n_filled == 0 || is_decoration (table, cells)
      || (text != NULL && take_titled_header (table, text)))
    return;
  if (text == NULL)
    read_transition (table, cells);
  else if (text == get_cell (table, cells, COLUMN_MACHINE) && next_row_has_no_machine (table))
    choose_machine (table, text);
  else if (*text != '#' && holds_three_cells (text))
    tutti_importer_fail (table->importer,
                         _ ("This row is a single cell: check its separators and quotes"));
  else
    tutti_importer_warn (table->importer, _ ("Skipped the row “%s”, which is no transition"), text);
}

/* @seen: names by their case-folded form */
static void
check_case (TuttiImporter *importer, GHashTable *seen, const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  const char *twin = g_hash_table_lookup (seen, folded);

  if (twin == NULL)
    g_hash_table_insert (seen, g_steal_pointer (&folded), (char *) name);
  else if (!g_str_equal (twin, name))
    tutti_importer_warn (
        importer, _ ("“%s” and “%s” differ only in letter case, and are kept apart"), twin, name);
}

/* Spreadsheets capitalize what is typed. */
static void
warn_of_case_twins (TuttiImporter *importer)
{
  g_autoptr (GHashTable) actions = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < importer->drafts->len; i++)
    {
      const TuttiMachine *machine = ((const TuttiDraft *) importer->drafts->pdata[i])->machine;
      g_autoptr (GHashTable) states = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      for (guint j = 0; j < machine->states->len; j++)
        check_case (importer, states, tutti_machine_state (machine, j)->name);
      for (guint j = 0; j < machine->transitions->len; j++)
        check_case (importer, actions, tutti_machine_transition (machine, j)->action);
    }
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
      g_autoptr (GPtrArray) cells = tutti_table_take_row (&table.cursor, table.separator);
      if (cells != NULL)
        read_row (&table, cells);
      else
        {
          importer->position = table.cursor;
          tutti_importer_fail (importer, _ ("This quote is never closed"));
        }
    }
  warn_of_case_twins (importer);
  g_clear_pointer (&table.header, g_ptr_array_unref);
  g_free (table.title);
}
