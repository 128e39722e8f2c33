#include "formats/writer.h"

#include "formats/json/text.h"

#define CHUNK_SIZE 65536

static void
pass_on (TuttiWriter *writer)
{
  if (writer->error == NULL)
    g_output_stream_write_all (writer->stream, writer->text->str, writer->text->len, NULL, NULL,
                               &writer->error);
  g_string_truncate (writer->text, 0);
}

gboolean
tutti_writer_drain (TuttiWriter *writer)
{
  if (writer->text->len >= CHUNK_SIZE)
    pass_on (writer);
  return writer->error == NULL;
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

gboolean
tutti_writer_finish (TuttiWriter *writer, GError **error)
{
  pass_on (writer);
  if (writer->error == NULL)
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&writer->error));
  return FALSE;
}

void
tutti_writer_clear (TuttiWriter *writer)
{
  g_string_free (g_steal_pointer (&writer->text), TRUE);
  g_clear_error (&writer->error);
}

void
tutti_writer_start_item (TuttiWriter *writer, gsize index, guint depth)
{
  tutti_writer_drain (writer);
  if (index > 0)
    g_string_append_c (writer->text, ',');
  tutti_json_append_line (writer->text, depth + 1);
}

void
tutti_writer_end_list (TuttiWriter *writer, gsize length, guint depth)
{
  if (length > 0)
    tutti_json_append_line (writer->text, depth);
  g_string_append_c (writer->text, ']');
}
