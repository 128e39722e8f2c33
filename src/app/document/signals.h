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

/* Calls @handler with @owner as its first argument, for as long as @owner lives. */
static inline void
tutti_connect (gpointer source, const char *signal, GCallback handler, gpointer owner)
{
  g_signal_connect_object (source, signal, handler, owner, G_CONNECT_SWAPPED);
}
