/* Text on its way to a stream, so that a file of any size takes little memory. */

#pragma once

#include <gio/gio.h>

typedef struct
{
  GString *text; /* append to this */
  GOutputStream *stream;
  GError *error;
} TuttiWriter;

#define TUTTI_WRITER_INIT(stream)                                                                  \
  {                                                                                                \
    g_string_new (NULL), (stream), NULL                                                            \
  }

/* Passes the text on once there is enough of it. Returns: FALSE if a write has failed */
gboolean tutti_writer_drain (TuttiWriter *writer);

/* Appends and drains. */
void tutti_writer_print (TuttiWriter *writer, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Passes the rest on. Returns: FALSE, with the first failure, if a write has failed */
gboolean tutti_writer_finish (TuttiWriter *writer, GError **error);

void tutti_writer_clear (TuttiWriter *writer);

/* These two lay out a JSON list with one item a line, its brackets on lines indented by @depth. */
void tutti_writer_start_item (TuttiWriter *writer, gsize index, guint depth);
void tutti_writer_end_list (TuttiWriter *writer, gsize length, guint depth);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiWriter, tutti_writer_clear)
