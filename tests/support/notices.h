/* Assertions on lists of TuttiNotice, and on messages. */

#pragma once

#include "model/notice.h"

#include <string.h>

static inline void
assert_contains (const char *text, const char *part)
{
  if (strstr (text, part) == NULL)
    g_error ("“%s” is not in “%s”", part, text);
}

/* Asserts that there is one notice for each line of @parts, which its message contains. */
static inline void
assert_notices (const GPtrArray *notices, const char *parts)
{
  g_auto (GStrv) lines = g_strsplit (parts, "\n", -1);
  guint n_lines = g_strv_length (lines);

  for (guint i = 0; i < notices->len; i++)
    assert_contains (((const TuttiNotice *) notices->pdata[i])->message,
                     i < n_lines ? lines[i] : "(no further notice is expected)");
  g_assert_cmpuint (notices->len, ==, n_lines);
}
