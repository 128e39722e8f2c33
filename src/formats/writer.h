/* Text on its way to a file, so that a file of any size takes little memory. */

#pragma once

#include "model/check/limits.h"

#include <glib.h>

typedef struct
{
  GString *text;  /* append to this */
  int descriptor; /* or -1, to keep all in @text */
  int fault;      /* the errno of the first write that failed */
  guint64 n_passed;

  /* Where json/write.c is in its document. */
  struct
  {
    guint8 shapes[TUTTI_MAX_NESTING];
    guint depth, indent;
    gboolean empty;   /* the innermost list or object, so far */
    guint64 n_values; /* as the reader counts them: commas and opening brackets */
  } json;
} TuttiWriter;

#define TUTTI_WRITER_INIT(descriptor) ((TuttiWriter){ g_string_new (NULL), (descriptor) })
#define TUTTI_WRITER_IN_MEMORY TUTTI_WRITER_INIT (-1)

/* Passes the text on once there is enough of it. Returns: FALSE if a write has failed */
gboolean tutti_writer_drain (TuttiWriter *writer);

/* Appends and drains. */
void tutti_writer_print (TuttiWriter *writer, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Passes the rest on. Returns: the fault, or 0 */
int tutti_writer_flush (TuttiWriter *writer);

/* Ends a writer in memory. Returns: (transfer full): all that was written */
char *tutti_writer_steal (TuttiWriter *writer);

void tutti_writer_clear (TuttiWriter *writer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiWriter, tutti_writer_clear)
