#pragma once

#include <glib-object.h>

/* Adds a signal that returns nothing to the class @klass. Returns: its id
 * @argument: the type of its one argument, or G_TYPE_NONE */
static inline guint
tutti_signal_new (gpointer klass, const char *name, GType argument)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}
