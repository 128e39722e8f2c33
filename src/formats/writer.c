#include "formats/writer.h"

#include <errno.h>
#include <unistd.h>

#define CHUNK_SIZE 65536

int
tutti_writer_flush (TuttiWriter *writer)
{
  if (writer->descriptor < 0)
    return 0;

  for (gsize done = 0; done < writer->text->len && writer->fault == 0;)
    {
      gssize count = write (writer->descriptor, writer->text->str + done, writer->text->len - done);

      if (count >= 0)
        done += count;
      else if (errno != EINTR)
        writer->fault = errno;
    }
  writer->n_passed += writer->text->len;
  g_string_truncate (writer->text, 0);
  return writer->fault;
}

gboolean
tutti_writer_drain (TuttiWriter *writer)
{
  return (writer->text->len >= CHUNK_SIZE ? tutti_writer_flush (writer) : writer->fault) == 0;
}

void
tutti_writer_print (TuttiWriter *writer, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (writer->text, format, arguments);
  va_end (arguments);
  tutti_writer_drain (writer);
}

char *
tutti_writer_steal (TuttiWriter *writer)
{
  return g_string_free (g_steal_pointer (&writer->text), FALSE);
}

void
tutti_writer_clear (TuttiWriter *writer)
{
  g_free (tutti_writer_steal (writer));
}
