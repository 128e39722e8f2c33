#include "config.h"

#include "formats/decode.h"

#include "base/error.h"
#include "model/check/limits.h"
#include "model/notice.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

/* How many bytes at the start show the encoding. */
#define SAMPLE_BYTES 1024

typedef struct
{
  const char *name;
  const char *mark;
  gsize mark_length;
} Encoding;

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const Encoding marked_encodings[] = {
  { "UTF-8", "\xef\xbb\xbf", 3 },    { "UTF-32LE", "\xff\xfe\0\0", 4 },
  { "UTF-32BE", "\0\0\xfe\xff", 4 }, { "UTF-16LE", "\xff\xfe", 2 },
  { "UTF-16BE", "\xfe\xff", 2 },
};

gboolean
tutti_fail_at (GError **error, const char *source, const char *text, const char *position,
               const char *format, ...)
{
  guint line = 1;
  guint column = 1;

  for (const char *p = text; p < position; p++)
    if (*p == '\n')
      {
        line++;
        column = 1;
      }
    else if ((*p & 0xc0) != 0x80)
      column++;

  va_list arguments;
  va_start (arguments, format);
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *message = g_utf8_make_valid (raw, -1);
  tutti_fail (error, TUTTI_ERROR_INVALID, "%s:%u:%u: %s", source, line, column, message);
  return FALSE;
}

static gboolean
starts_with (const char *data, gsize length, const char *start, gsize start_length)
{
  return length >= start_length && memcmp (data, start, start_length) == 0;
}

static const char *
take_mark (const char **data, gsize *length)
{
  for (gsize i = 0; i < G_N_ELEMENTS (marked_encodings); i++)
    {
      const Encoding *encoding = &marked_encodings[i];
      if (starts_with (*data, *length, encoding->mark, encoding->mark_length))
        {
          *data += encoding->mark_length;
          *length -= encoding->mark_length;
          return encoding->name;
        }
    }
  return NULL;
}

/* Every format has ASCII punctuation, whose zero bytes give a wide encoding away. */
static const char *
guess_wide_encoding (const char *data, gsize length)
{
  gsize sample = MIN (length, SAMPLE_BYTES);
  gsize zeros[4] = { 0 };

  for (gsize i = 0; i < sample; i++)
    zeros[i % 4] += data[i] == '\0';

  gsize even = zeros[0] + zeros[2];
  gsize odd = zeros[1] + zeros[3];
  if (length % 2 != 0 || (even + odd) * 16 <= sample)
    return NULL;
  if (length % 4 == 0 && (zeros[1] + zeros[2]) * 20 >= sample * 9 && zeros[0] != zeros[3])
    return zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE";
  if (MAX (even, odd) >= 3 * MIN (even, odd))
    return odd > even ? "UTF-16LE" : "UTF-16BE";
  return NULL;
}

/* Returns: (transfer full) (nullable): the encoding in an XML declaration, if not a Unicode one */
static char *
find_declared_encoding (const char *data, gsize length)
{
  g_autofree char *start = g_strndup (data, MIN (length, SAMPLE_BYTES));
  const char *end = g_str_has_prefix (start, "<?xml") ? strstr (start, "?>") : NULL;
  const char *name = end != NULL ? g_strstr_len (start, end - start, "encoding") : NULL;

  if (name == NULL)
    return NULL;

  name += strlen ("encoding");
  name += strspn (name, " =\"'");
  gsize size = strspn (name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_");
  if (size == 0 || g_ascii_strncasecmp (name, "UTF", 3) == 0)
    return NULL;
  return g_strndup (name, size);
}

/* Whether bytes that are not valid UTF-8 are so for the most part: damaged, not a code page. */
static gboolean
is_mostly_utf8 (const char *data, gsize length)
{
  gssize balance = 0;

  for (const char *p = data; p < data + length;)
    if ((guchar) *p < 0x80)
      p++;
    else if (g_utf8_get_char_validated (p, data + length - p) <= 0x10ffff)
      {
        balance++;
        p = g_utf8_next_char (p);
      }
    else
      {
        balance--;
        p++;
      }
  return balance > 0;
}

/* Appends to @text as much as is valid. Returns: whether that was all */
static gboolean
convert (const char *data, gsize length, const char *encoding, GString *text)
{
  GIConv converter = g_iconv_open ("UTF-8", encoding);
  char *in = (char *) data;

  if ((gintptr) converter == -1)
    return FALSE;

  for (gboolean stuck = FALSE; length > 0 && !stuck;)
    {
      char buffer[16384];
      char *out = buffer;
      gsize room = sizeof buffer;
      stuck = g_iconv (converter, &in, &length, &out, &room) == (gsize) -1 && errno != E2BIG;
      g_string_append_len (text, buffer, out - buffer);
    }
  g_iconv_close (converter);
  return length == 0;
}

/* “\r\r\n” is what a second conversion to Windows line ends makes of one. */
static void
unify_line_ends (GString *text)
{
  char *out = memchr (text->str, '\r', text->len);
  const char *end = text->str + text->len;

  if (out == NULL)
    return;

  for (const char *p = out; p < end; p++)
    if (*p != '\r')
      *out++ = *p;
    else if (p[1] != '\n' && (p[1] != '\r' || p[2] != '\n'))
      *out++ = '\n';
  g_string_truncate (text, out - text->str);
}

/* Marks pile up when tools add one blindly, and DOS tools end a file with Ctrl+Z. */
static void
drop_stray_marks (GString *text)
{
  gsize start = 0;

  while (strncmp (text->str + start, "\xef\xbb\xbf", 3) == 0)
    start += 3;
  if (start > 0)
    g_string_erase (text, 0, (gssize) start);
  while (text->len > 0 && (text->str[text->len - 1] == '\x1a' || text->str[text->len - 1] == '\0'))
    g_string_truncate (text, text->len - 1);
}

static gboolean
check_is_text (const char *data, gsize length, const char *source, GError **error)
{
  if (length > TUTTI_MAX_FILE_SIZE)
    tutti_fail (error, TUTTI_ERROR_INVALID, _ ("%s: The file is larger than the limit of %d MB"),
                source, TUTTI_MAX_FILE_MEGABYTES);
  else if (starts_with (data, length, "PK\3\4", 4)
           || starts_with (data, length, "\xd0\xcf\x11\xe0", 4))
    tutti_fail (error, TUTTI_ERROR_INVALID,
                _ ("%s: This is a workbook or an archive, not text. Save a table as CSV."), source);
  else
    return TRUE;
  return FALSE;
}

/* Returns: (transfer full) (nullable): the encoding of bytes with no mark, or NULL for none known
 */
static char *
detect_encoding (const char *data, gsize length)
{
  const char *wide = guess_wide_encoding (data, length);
  const char *invalid = NULL;

  if (wide != NULL)
    return g_strdup (wide);
  if (g_utf8_validate_len (data, length, &invalid) || *invalid == '\0')
    return g_strdup ("UTF-8");

  char *declared = find_declared_encoding (data, length);
  if (declared != NULL)
    return declared;
  return is_mostly_utf8 (data, length) ? g_strdup ("UTF-8") : NULL;
}

/* Appends to @text as much as is valid. Returns: whether that was all */
static gboolean
append_decoded (GString *text, const char *data, gsize length, const char *encoding)
{
  if (!g_str_equal (encoding, "UTF-8"))
    return convert (data, length, encoding, text);

  const char *valid_end = NULL;
  while (length > 0 && data[length - 1] == '\0')
    length--;
  gboolean whole = g_utf8_validate_len (data, length, &valid_end);
  g_string_append_len (text, data, valid_end - data + (!whole && *valid_end == '\0'));
  return whole;
}

char *
tutti_decode (const void *data, gsize length, const char *source, GPtrArray *notices,
              GError **error)
{
  const char *bytes = length > 0 ? data : "";

  if (!check_is_text (bytes, length, source, error))
    return NULL;

  const char *marked = take_mark (&bytes, &length);
  g_autofree char *known = marked != NULL ? g_strdup (marked) : detect_encoding (bytes, length);
  const char *encoding = known != NULL ? known : "Windows-1252";
  g_autoptr (GString) text = g_string_sized_new (length);
  gboolean whole = append_decoded (text, bytes, length, encoding);

  if (whole)
    drop_stray_marks (text);
  unify_line_ends (text);

  const char *stop = text->str + strlen (text->str);
  if (stop < text->str + text->len)
    tutti_fail_at (error, source, text->str, stop, _ ("This is not text: it holds a zero byte"));
  else if (!whole)
    /* Translators: %s is an encoding, such as UTF-8 */
    tutti_fail_at (error, source, text->str, stop,
                   _ ("This is not valid %s text. Save the file as UTF-8."), encoding);
  else
    {
      if (known == NULL)
        tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MODEL,
                           _ ("%s: The file is not UTF-8, and was read as Windows-1252"), source);
      return g_string_free (g_steal_pointer (&text), FALSE);
    }
  return NULL;
}
