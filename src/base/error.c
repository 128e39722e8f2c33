#include "base/error.h"

G_DEFINE_QUARK (tutti - error - quark, tutti_error)

gboolean
tutti_fail (GError **error, TuttiError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (TUTTI_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}
