/* Finding the spaces, comments and strings that several formats have in common. */

#pragma once

#include <glib.h>
#include <string.h>

/* Text that is copied from a web page or a word processor has no-break spaces in it. */
#define TUTTI_NO_BREAK_SPACE "\xc2\xa0"

static inline gboolean
tutti_scan_is_no_break_space (const char *p)
{
  return p[0] == TUTTI_NO_BREAK_SPACE[0] && p[1] == TUTTI_NO_BREAK_SPACE[1];
}

/* Whether a comment starts at @p, as in C or in a shell. */
static inline gboolean
tutti_scan_is_comment (const char *p)
{
  return p[0] == '#' || (p[0] == '/' && (p[1] == '/' || p[1] == '*'));
}

/* Returns: the length of the comment at @p, or 0 if it is never closed */
static inline gsize
tutti_scan_comment (const char *p)
{
  if (p[0] == '#' || p[1] == '/')
    return strcspn (p, "\n");

  for (gsize i = 2; p[i] != '\0'; i++)
    if (p[i] == '*' && p[i + 1] == '/')
      return i + 2;
  return 0;
}

/* Returns: the length of the string at @p with its quotes, or 0 if it is never closed */
static inline gsize
tutti_scan_string (const char *p)
{
  for (gsize i = 1; p[i] != '\0'; i++)
    {
      if (p[i] == '"')
        return i + 1;
      i += p[i] == '\\' && p[i + 1] != '\0';
    }
  return 0;
}
