/* Memory as the operating system sees it. */

#pragma once

#include <glib.h>

/* Returns: the bytes that the process holds now, or 0 where the system does not tell */
gsize tutti_memory_in_use (void);

/* Returns: the bytes that one computation may take without crowding the machine or being killed */
gsize tutti_memory_allowance (void);

/* Asks for a large block to be backed by large pages, which saves faults and misses. */
void tutti_memory_prefer_large_pages (gpointer block, gsize bytes);
