#include "model/notice.h"

static void
free_notice (gpointer data)
{
  TuttiNotice *notice = data;

  g_free (notice->message);
  g_free (notice);
}

GPtrArray *
tutti_notices_new (void)
{
  return g_ptr_array_new_with_free_func (free_notice);
}

void
tutti_notices_add (GPtrArray *notices, TuttiNoticeLevel level, TuttiPlace place, const char *format,
                   ...)
{
  if (notices == NULL)
    return;

  TuttiNotice *notice = g_new (TuttiNotice, 1);
  va_list arguments;
  va_start (arguments, format);
  *notice = (TuttiNotice){ level, place, g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  g_ptr_array_add (notices, notice);
}

void
tutti_notices_blame (GPtrArray *notices, const char *key)
{
  if (notices != NULL)
    ((TuttiNotice *) notices->pdata[notices->len - 1])->key = key;
}
