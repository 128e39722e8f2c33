#include "model/check/names.h"

#include <string.h>

/* GLib normalises in quadratic time, so a longer name is taken in pieces of about this size. */
#define PIECE_BYTES 512

/* Names are compared on this many characters after their common start. */
#define COMPARED_CHARS 48

static gboolean
is_padding (gunichar c)
{
  const gunichar zero_width_space = 0x200b;
  const gunichar byte_order_mark = 0xfeff;

  return g_unichar_isspace (c) || c == '\v' || c == zero_width_space || c == byte_order_mark;
}

static gboolean
joins_previous (gunichar c)
{
  GUnicodeBreakType type = g_unichar_break_type (c);

  return g_unichar_ismark (c) || type == G_UNICODE_BREAK_HANGUL_V_JAMO
         || type == G_UNICODE_BREAK_HANGUL_T_JAMO;
}

static const char *
end_of_piece (const char *start, const char *end)
{
  const char *p = start;

  while (p < end
         && (p - start < PIECE_BYTES
             || (p - start < 2L * PIECE_BYTES && joins_previous (g_utf8_get_char (p)))))
    p = g_utf8_next_char (p);
  return p;
}

gboolean
tutti_name_is_plain (const char *text)
{
  const guchar *p = (const guchar *) text;

  if (*p <= ' ')
    return *p == '\0';
  while (*p != '\0' && *p < 0x80)
    p++;
  return *p == '\0' && p[-1] > ' ';
}

char *
tutti_name_clean (const char *text)
{
  if (tutti_name_is_plain (text))
    return g_strdup (text);

  const char *end = text + strlen (text);
  while (text < end && is_padding (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  while (text < end && is_padding (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);

  GString *name = g_string_sized_new (end - text);
  while (text < end)
    {
      const char *next = end_of_piece (text, end);
      g_autofree char *piece = g_utf8_normalize (text, next - text, G_NORMALIZE_NFC);
      g_string_append (name, piece);
      text = next;
    }
  return g_string_free (name, FALSE);
}

static gunichar
folded_char (const char *p)
{
  return (guchar) *p < 0x80 ? (gunichar) g_ascii_tolower (*p)
                            : g_unichar_tolower (g_utf8_get_char (p));
}

/* Moves both past what they share, in any case. Returns: the number of characters passed */
static gsize
skip_common_start (const char **a, const char **b)
{
  gsize count = 0;

  for (; **a != '\0' && folded_char (*a) == folded_char (*b); count++)
    {
      *a = g_utf8_next_char (*a);
      *b = g_utf8_next_char (*b);
    }
  return count;
}

static gboolean
equal_in_any_case (const char *a, const char *b)
{
  skip_common_start (&a, &b);
  return *a == '\0' && *b == '\0';
}

static const char *
after_char (const char *p)
{
  return *p != '\0' ? g_utf8_next_char (p) : p;
}

static gboolean
differ_only_in_a_number (const char *a, const char *b, gboolean after_digit)
{
  gsize digits_a = strspn (a, "0123456789");
  gsize digits_b = strspn (b, "0123456789");

  return (after_digit || (digits_a > 0 && digits_b > 0))
         && equal_in_any_case (a + digits_a, b + digits_b);
}

gboolean
tutti_name_is_slip (const char *a, const char *b)
{
  const char *x = a;
  const char *y = b;

  skip_common_start (&x, &y);
  if (*x == '\0' && *y == '\0')
    return !g_str_equal (a, b);

  const char *next_x = after_char (x);
  const char *next_y = after_char (y);
  gboolean one_edit =
      equal_in_any_case (next_x, next_y) || equal_in_any_case (next_x, y)
      || equal_in_any_case (x, next_y)
      || (folded_char (x) == folded_char (next_y) && folded_char (y) == folded_char (next_x)
          && equal_in_any_case (after_char (next_x), after_char (next_y)));

  /* Any two very short names are one edit apart. */
  return one_edit && MAX (g_utf8_strlen (a, -1), g_utf8_strlen (b, -1)) >= 3
         && !differ_only_in_a_number (x, y, x > a && g_ascii_isdigit (x[-1]));
}

/* Returns: the number of characters, or more than COMPARED_CHARS if they do not fit */
static guint
fold (const char *text, gunichar chars[COMPARED_CHARS])
{
  guint length = 0;

  for (; *text != '\0' && length < COMPARED_CHARS; text = g_utf8_next_char (text))
    chars[length++] = folded_char (text);
  return length + (*text != '\0');
}

/* Counts insertions, deletions, replacements and swaps of neighbours. */
static guint
edit_distance (const gunichar *a, guint n, const gunichar *b, guint m)
{
  guint8 cost[COMPARED_CHARS + 1][COMPARED_CHARS + 1];

  for (guint i = 0; i <= n; i++)
    for (guint j = 0; j <= m; j++)
      {
        guint best = i + j;
        if (i > 0 && j > 0)
          {
            best = MIN (cost[i - 1][j], cost[i][j - 1]) + 1U;
            best = MIN (best, cost[i - 1][j - 1] + (guint) (a[i - 1] != b[j - 1]));
          }
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = MIN (best, cost[i - 2][j - 2] + 1U);
        cost[i][j] = (guint8) best;
      }
  return cost[n][m];
}

/* Returns: the distance, or more than @limit. A name cut short is never further than @limit. */
static guint
distance_within (const char *a, const char *b, guint limit)
{
  gunichar x[COMPARED_CHARS];
  gunichar y[COMPARED_CHARS];
  gsize shared = skip_common_start (&a, &b);
  guint n = fold (a, x);
  guint m = fold (b, y);

  if (shared >= 4 && (n == 0 || m == 0))
    return MIN (n + m, limit);
  if (MAX (n, m) > COMPARED_CHARS || MAX (n, m) - MIN (n, m) > limit)
    return limit + 1;
  return edit_distance (x, n, y, m);
}

const char *
tutti_name_nearest (const char *name, const char *const *candidates, gsize n_candidates)
{
  guint limit = (guint) CLAMP ((g_utf8_strlen (name, -1) + 1) / 3, 1, 4);
  guint least = limit + 1;
  const char *nearest = NULL;

  for (gsize i = 0; i < n_candidates; i++)
    {
      guint distance = distance_within (name, candidates[i], limit);
      if (distance < least)
        {
          least = distance;
          nearest = candidates[i];
        }
    }
  return nearest;
}
