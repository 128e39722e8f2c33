#pragma once

#include <glib.h>

#define TUTTI_ERROR (tutti_error_quark ())

typedef enum
{
  TUTTI_ERROR_INVALID,     /* the input does not load */
  TUTTI_ERROR_UNSOLVABLE,  /* the model loads, but is unfinished */
  TUTTI_ERROR_UNSUPPORTED, /* the model or the format cannot express it */
  TUTTI_ERROR_LIMIT,       /* out of time or memory, or told to stop */
  TUTTI_ERROR_FAILED,
} TuttiError;

GQuark tutti_error_quark (void);

/* Sets @error in the domain TUTTI_ERROR. Returns: FALSE */
gboolean tutti_fail (GError **error, TuttiError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
