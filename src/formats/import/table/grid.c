#include "config.h"

#include "formats/import/table/grid.h"

#include "formats/import/table/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_CELLS 1000000

typedef struct
{
  GPtrArray *rows; /* of cells; the first is the header */
  guint width;
  guint margin;           /* columns of marks alone, before the heads of the rows */
  gboolean is_transposed; /* the states head the columns */
} Grid;

typedef struct
{
  gboolean is_initial, is_final;
} Marks;

/* Returns: what follows the arrows and stars that @cell starts with */
static const char *
skip_marks (const char *cell, Marks *marks)
{
  static const char *const arrows[] = { "->", "-->", "=>", "→", "⇒", ">" };

  for (const char *before = NULL; cell != before;)
    {
      before = cell;
      for (gsize i = 0; i < G_N_ELEMENTS (arrows); i++)
        if (strncmp (cell, arrows[i], strlen (arrows[i])) == 0)
          {
            marks->is_initial = TRUE;
            cell += strlen (arrows[i]);
          }
      marks->is_final |= *cell == '*';
      cell += strspn (cell, *cell == '*' ? "*" : " ");
    }
  return cell;
}

/* Returns: (transfer full): the state in @cell, whose star may also follow it */
static char *
take_marks (const char *cell, Marks *marks)
{
  char *name = g_strdup (skip_marks (cell, marks));

  if (g_str_has_suffix (name, "*"))
    {
      marks->is_final = TRUE;
      name[strlen (name) - 1] = '\0';
    }
  return g_strchomp (name);
}

/* People leave “{a,b}” without quotes. Returns: (transfer full) */
static GPtrArray *
join_sets (const GPtrArray *cells)
{
  GPtrArray *joined = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < cells->len; i++)
    {
      Marks marks = { 0 };
      GString *cell = g_string_new (cells->pdata[i]);
      gboolean is_set = *skip_marks (cell->str, &marks) == '{';
      while (is_set && strchr (cells->pdata[i], '}') == NULL && i + 1 < cells->len)
        g_string_append_printf (cell, ",%s", (const char *) cells->pdata[++i]);
      g_ptr_array_add (joined, g_string_free (cell, FALSE));
    }
  return joined;
}

static const char *
get_cell (const Grid *grid, guint row, guint column)
{
  const GPtrArray *cells = grid->rows->pdata[row];

  return column < cells->len ? cells->pdata[column] : "";
}

/* Above the header, a title has text in its first cell alone. */
static gboolean
belongs_to_grid (const Grid *grid, const GPtrArray *cells)
{
  for (guint i = grid->rows->len == 0 ? 1 : 0; i < cells->len; i++)
    if (*(const char *) cells->pdata[i] != '\0' && !tutti_cell_is_rule (cells->pdata[i]))
      return TRUE;
  return FALSE;
}

static gboolean
take_rows (Grid *grid, TuttiImporter *importer, char separator)
{
  for (const char *cursor = importer->text; *cursor != '\0';)
    {
      g_autoptr (GPtrArray) cells = tutti_table_take_row (&cursor, separator);
      if (cells == NULL)
        return FALSE;
      if (!belongs_to_grid (grid, cells))
        continue;

      GPtrArray *row = join_sets (cells);
      g_ptr_array_add (grid->rows, row);
      grid->width = MAX (grid->width, row->len);
      if ((guint64) grid->width * grid->rows->len > MAX_CELLS)
        {
          importer->position = NULL;
          tutti_importer_fail (importer,
                               _ ("The table has no header with the columns from, action and to, "
                                  "and more cells than the limit of %d for a grid"),
                               MAX_CELLS);
          return FALSE;
        }
    }
  return grid->rows->len > 1;
}

static gboolean
holds_marks_alone (const Grid *grid, guint column)
{
  Marks marks = { 0 };

  for (guint row = 1; row < grid->rows->len; row++)
    if (*skip_marks (get_cell (grid, row, column), &marks) != '\0')
      return FALSE;
  return TRUE;
}

/* States and events count from 1, and the heads stand at 0. */
static const char *
get_entry (const Grid *grid, guint state, guint event)
{
  return grid->is_transposed ? get_cell (grid, event, grid->margin + state)
                             : get_cell (grid, state, grid->margin + event);
}

static guint
count_lines (const Grid *grid, gboolean of_states)
{
  return of_states == grid->is_transposed ? grid->width - grid->margin : grid->rows->len;
}

/* Returns: (transfer full): the set of the states that have a head */
static GHashTable *
collect_heads (const Grid *grid)
{
  GHashTable *heads = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Marks marks = { 0 };

  for (guint state = 1; state < count_lines (grid, TRUE); state++)
    g_hash_table_add (heads, take_marks (get_entry (grid, state, 0), &marks));
  return heads;
}

/* A set is one state if it has a head, as after the subset construction.
 * Returns: (transfer full) (element-type utf8) */
static GPtrArray *
list_destinations (const char *cell, GHashTable *heads)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  Marks marks = { 0 };
  g_autofree char *whole = take_marks (cell, &marks);
  gboolean is_head = *whole != '\0' && g_hash_table_contains (heads, whole);
  g_auto (GStrv) parts = g_strsplit_set (whole, is_head ? "" : "{},;", -1);

  for (char **part = parts; *part != NULL; part++)
    if (*g_strstrip (*part) != '\0' && (is_head || !tutti_cell_is_nowhere (*part)))
      g_ptr_array_add (names, g_strdup (*part));
  return names;
}

static gboolean
leads_to_heads (const Grid *grid, GHashTable *heads)
{
  gint64 lead = 0;

  for (guint state = 1; state < count_lines (grid, TRUE); state++)
    for (guint event = 1; event < count_lines (grid, FALSE); event++)
      {
        g_autoptr (GPtrArray) names = list_destinations (get_entry (grid, state, event), heads);
        for (guint i = 0; i < names->len; i++)
          lead += g_hash_table_contains (heads, names->pdata[i]) ? 1 : -1;
      }
  return lead > 0;
}

static void
read_head (const Grid *grid, TuttiDraft *draft, guint line, guint *state)
{
  Marks marks = { 0 };
  g_autofree char *name = take_marks (get_entry (grid, line, 0), &marks);

  for (guint column = 0; column < grid->margin && !grid->is_transposed; column++)
    skip_marks (get_cell (grid, line, column), &marks);

  /* An empty head goes on with the state before it, as merged cells are saved. */
  if (*name != '\0' || *state == TUTTI_NONE)
    *state = tutti_draft_ensure_state (draft, name);
  if (marks.is_initial)
    tutti_draft_set_initial (draft, *state);
  if (marks.is_final)
    tutti_draft_set_final (draft, *state);
}

static void
read_entry (TuttiDraft *draft, guint from, const char *event, const char *cell, GHashTable *heads)
{
  g_autoptr (GPtrArray) names = list_destinations (cell, heads);

  if (*cell == '#' && names->len == 0)
    tutti_importer_warn (draft->importer, _ ("“%s” names no state, so there is no transition"),
                         cell);
  if (*event == '\0' && names->len > 0)
    tutti_importer_fail (draft->importer, _ ("The cell “%s” belongs to no event"), cell);
  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];
      if (!g_hash_table_contains (heads, name))
        tutti_importer_warn (draft->importer, _ ("The grid leads to “%s”, but does not list it"),
                             name);
      tutti_draft_add_transition (draft, from, event, tutti_draft_ensure_state (draft, name));
    }
}

static void
read_machine (const Grid *grid, TuttiImporter *importer, GHashTable *heads)
{
  TuttiDraft *draft = tutti_importer_add_machine (importer, NULL);
  guint n_lines = count_lines (grid, TRUE);
  g_autofree guint *states = g_new (guint, n_lines);
  guint state = TUTTI_NONE;

  importer->position = NULL;
  for (guint line = 1; line < n_lines; line++)
    {
      read_head (grid, draft, line, &state);
      states[line] = state;
    }
  for (guint line = 1; line < n_lines && tutti_importer_is_ok (importer); line++)
    for (guint event = 1; event < count_lines (grid, FALSE); event++)
      read_entry (draft, states[line], get_entry (grid, 0, event), get_entry (grid, line, event),
                  heads);
}

static gboolean
try_separator (TuttiImporter *importer, char separator)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  Grid grid = { .rows = rows };

  if (strchr (importer->text, separator) == NULL || !take_rows (&grid, importer, separator))
    return !tutti_importer_is_ok (importer);
  while (grid.margin + 1 < grid.width && holds_marks_alone (&grid, grid.margin))
    grid.margin++;

  for (; grid.is_transposed <= TRUE; grid.is_transposed++)
    {
      g_autoptr (GHashTable) heads = collect_heads (&grid);
      if (leads_to_heads (&grid, heads))
        {
          read_machine (&grid, importer, heads);
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
tutti_table_read_grid (TuttiImporter *importer)
{
  for (const char *separator = TUTTI_TABLE_SEPARATORS; *separator != '\0'; separator++)
    if (try_separator (importer, *separator))
      return TRUE;
  return FALSE;
}
