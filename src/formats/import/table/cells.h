/* The rows and cells of CSV, TSV and Markdown tables. */

#pragma once

#include <glib.h>

#define TUTTI_TABLE_SEPARATORS ",;\t|"

/* Returns: (transfer full) (nullable): the cleaned cells of the row at @cursor, which moves to the
 * next row; or NULL, with @cursor at a quote that is never closed */
GPtrArray *tutti_table_take_row (const char **cursor, char separator);

/* Whether @cell is part of the line under a Markdown header. */
gboolean tutti_cell_is_rule (const char *cell);

/* Whether @cell holds a dash, a spreadsheet's error or the like in place of a state. */
gboolean tutti_cell_is_nowhere (const char *cell);
