#include "config.h"

#include "cli/terminal.h"

#include "base/i18n.h"
#include "formats/file.h"
#include "model/notice.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

G_LOCK_DEFINE_STATIC (output);
static gboolean status_shown;
static int write_errno;
static TuttiWriter writer = { .descriptor = STDOUT_FILENO };

void
tutti_terminal_init (void)
{
  tutti_i18n_init ();

  /* Scripts and containers often name no locale, and names should come through there too. */
  if (g_strcmp0 (setlocale (LC_CTYPE, NULL), "C") == 0)
    setlocale (LC_CTYPE, "C.UTF-8");

  /* A limit on file sizes is then a failed write like any other. */
  signal (SIGXFSZ, SIG_IGN);
}

/* The joiners are part of how Persian and emoji are spelt; embeddings and overrides reorder the
 * rest of the line. */
static gboolean
steers_terminal (gunichar c)
{
  return g_unichar_iscntrl (c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

/* Returns: (transfer full): @text with control characters and broken UTF-8 as visible escapes */
static char *
escape (const char *text)
{
  GString *out = g_string_new (NULL);

  while (*text != '\0')
    {
      gunichar c = g_utf8_get_char_validated (text, -1);
      gboolean broken = c == (gunichar) -1 || c == (gunichar) -2;
      const char *next = broken ? text + 1 : g_utf8_next_char (text);

      if (c == '\n' || c == '\t')
        g_string_append (out, c == '\n' ? "\\n" : "\\t");
      else if (broken || (c < 0x80 && steers_terminal (c)))
        g_string_append_printf (out, "\\x%02x", (guchar) *text);
      else if (steers_terminal (c))
        g_string_append_printf (out, "\\u%04x", c);
      else
        g_string_append_len (out, text, next - text);
      text = next;
    }
  return g_string_free (out, FALSE);
}

/* Returns: (transfer full): @text escaped, in the terminal's character set */
static char *
prepare (const char *text)
{
  g_autofree char *escaped = escape (text);
  const char *charset;
  char *converted = NULL;

  if (!g_get_charset (&charset))
    converted = g_convert_with_fallback (escaped, -1, charset, "UTF-8", "?", NULL, NULL, NULL);
  return converted != NULL ? converted : g_steal_pointer (&escaped);
}

static gboolean
is_capable_terminal (int descriptor)
{
  return isatty (descriptor) && g_strcmp0 (g_getenv ("TERM"), "dumb") != 0;
}

static void
erase_status (void)
{
  if (status_shown)
    fputs (ERASE_LINE, stderr);
  status_shown = FALSE;
}

static void
note_write (gboolean written)
{
  if (!written && write_errno == 0)
    write_errno = errno;
}

static void G_GNUC_PRINTF (3, 0)
    print_line (FILE *file, TuttiInk ink, const char *format, va_list arguments)
{
  static const char *const codes[] = {
    [TUTTI_INK_BOLD] = "1",     [TUTTI_INK_DIM] = "2",  [TUTTI_INK_GOOD] = "32",
    [TUTTI_INK_WARNING] = "33", [TUTTI_INK_BAD] = "31",
  };
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  g_autofree char *line = prepare (text);
  const char *no_color = g_getenv ("NO_COLOR");
  gboolean inked = ink != TUTTI_INK_PLAIN && (no_color == NULL || *no_color == '\0')
                   && is_capable_terminal (fileno (file));

  G_LOCK (output);
  erase_status ();
  if (file == stderr)
    tutti_terminal_flush (NULL);
  int length = inked ? fprintf (file, "\033[%sm%s\033[0m\n", codes[ink], line)
                     : fprintf (file, "%s\n", line);
  note_write (length >= 0 || file == stderr);
  G_UNLOCK (output);
}

void
tutti_print (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_line (stdout, TUTTI_INK_PLAIN, format, arguments);
  va_end (arguments);
}

void
tutti_print_ink (TuttiInk ink, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_line (stdout, ink, format, arguments);
  va_end (arguments);
}

void
tutti_print_error (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_line (stderr, TUTTI_INK_PLAIN, format, arguments);
  va_end (arguments);
}

void
tutti_print_blank (void)
{
  tutti_print ("%s", "");
}

/* Returns: the length of the “source” or “source:line:column” that @message starts with, or 0 */
static gsize
measure_place (const char *message, const char *source)
{
  if (!g_str_has_prefix (message, source))
    return 0;

  gsize length = strlen (source);
  length += strspn (message + length, ":0123456789");
  return message[length - 1] == ':' && message[length] == ' ' ? length - 1 : 0;
}

void
tutti_print_row (TuttiInk ink, const char *const *cells, const char *name)
{
  const glong column_width = 11;
  g_autoptr (GString) line = g_string_new (NULL);

  for (; *cells != NULL; cells++)
    g_string_append_printf (line, " %*s%s",
                            (int) MAX (column_width - g_utf8_strlen (*cells, -1), 0), "", *cells);
  tutti_print_ink (ink, "%s%s%s", line->str, *name != '\0' ? "  " : "", name);
}

void
tutti_print_notices (const char *path, const GPtrArray *notices)
{
  g_autofree char *source = tutti_file_display_name (path);

  for (guint i = 0; i < notices->len; i++)
    {
      const TuttiNotice *notice = notices->pdata[i];
      gsize length = measure_place (notice->message, source);
      g_autofree char *place = length > 0 ? g_strndup (notice->message, length) : g_strdup (source);
      const char *message = notice->message + (length > 0 ? length + strlen (": ") : 0);

      if (notice->level == TUTTI_NOTICE_WARNING)
        /* Translators: a file's name, then a sentence about it. */
        tutti_print_error (_ ("%s: warning: %s"), place, message);
      else
        tutti_print_error ("%s: %s", place, message);
    }
}

gboolean
tutti_terminal_shows_status (void)
{
  return is_capable_terminal (STDERR_FILENO) && tcgetpgrp (STDERR_FILENO) == getpgrp ();
}

void
tutti_terminal_set_status (const char *text)
{
  g_autofree char *line = text != NULL ? prepare (text) : NULL;

  G_LOCK (output);
  if (line == NULL)
    erase_status ();
  else
    {
      /* With wrapping off, a narrow terminal cuts the line rather than scrolls. */
      fprintf (stderr, ERASE_LINE "\033[?7l%s\033[?7h", line);
      status_shown = TRUE;
    }
  G_UNLOCK (output);
}

TuttiWriter *
tutti_terminal_get_writer (void)
{
  if (writer.text == NULL)
    writer.text = g_string_new (NULL);
  return &writer;
}

gboolean
tutti_terminal_flush (GError **error)
{
  note_write (fflush (stdout) == 0);
  if (writer.text != NULL && write_errno == 0)
    write_errno = tutti_writer_flush (&writer);
  if (write_errno == 0)
    return TRUE;

  /* Translators: %s is the cause, such as “No space left on device”. */
  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (write_errno),
               _ ("Could not write to standard output: %s"), g_strerror (write_errno));
  return FALSE;
}
