/* Standard output and standard error. Print through these alone: they keep names from steering the
 * terminal, and notice a failed write. */

#pragma once

#include "formats/writer.h"

#include <gio/gio.h>

typedef enum
{
  TUTTI_INK_PLAIN,
  TUTTI_INK_BOLD,
  TUTTI_INK_DIM,
  TUTTI_INK_GOOD,
  TUTTI_INK_WARNING,
  TUTTI_INK_BAD,
} TuttiInk;

/* Sets up the locale and the translations. */
void tutti_terminal_init (void);

/* These print one line, escaped as a whole, and end it. Ink shows on a terminal only. */
void tutti_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
void tutti_print_ink (TuttiInk ink, const char *format, ...) G_GNUC_PRINTF (2, 3);
void tutti_print_error (const char *format, ...) G_GNUC_PRINTF (1, 2);
void tutti_print_blank (void);

/* Prints a row of a table. Numbers come first, so that long names do not push them apart.
 * @cells: ends with NULL */
void tutti_print_row (TuttiInk ink, const char *const *cells, const char *name);

/* Prints each of @notices (element-type TuttiNotice) about the file at @path. */
void tutti_print_notices (const char *path, const GPtrArray *notices);

/* Whether standard error is a terminal, with this process in the foreground. */
gboolean tutti_terminal_shows_status (void);

/* Shows @text (nullable) on the last line of the terminal, until the next output. Any thread. */
void tutti_terminal_set_status (const char *text);

/* Returns: (transfer none): standard output, for JSON */
TuttiWriter *tutti_terminal_get_writer (void);

/* Returns: FALSE if some write to standard output has failed */
gboolean tutti_terminal_flush (GError **error);
