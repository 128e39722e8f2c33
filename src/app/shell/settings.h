/* What is remembered from one start to the next. */

#pragma once

#include <gio/gio.h>

/* Returns: (transfer none): the settings, with the schema of the build tree or the prefix */
GSettings *tutti_settings_get (void);
