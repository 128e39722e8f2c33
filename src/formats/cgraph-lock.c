#include "formats/cgraph-lock.h"

#include <glib.h>

static GMutex mutex;

void
tutti_cgraph_lock (void)
{
  g_mutex_lock (&mutex);
}

void
tutti_cgraph_unlock (void)
{
  g_mutex_unlock (&mutex);
}
