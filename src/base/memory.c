#include "base/memory.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* Reads a field of a one-line file. It takes no lock and no memory, for a signal handler calls it.
 * Returns: the number, or 0 if there is none */
static guint64
read_number (const char *path, guint field)
{
  char text[128] = { 0 };
  int file = open (path, O_RDONLY | O_CLOEXEC);

  if (file < 0)
    return 0;
  gssize length = read (file, text, sizeof text - 1);
  close (file);

  guint64 number = 0;
  char *rest = text;
  for (guint i = 0; length > 0 && i <= field; i++)
    number = strtoull (rest, &rest, 10);
  return number;
}

static guint64
from_pages (guint64 pages)
{
  return pages * (guint64) sysconf (_SC_PAGESIZE);
}

gsize
tutti_memory_in_use (void)
{
  return from_pages (read_number ("/proc/self/statm", 1));
}

static guint64
lower (guint64 limit, guint64 other)
{
  return other > 0 ? MIN (limit, other) : limit;
}

/* Any control group above the process may set the limit. */
static guint64
lower_to_control_groups (guint64 limit)
{
  g_autofree char *groups = NULL;

  limit = lower (limit, read_number ("/sys/fs/cgroup/memory/memory.limit_in_bytes", 0));
  if (!g_file_get_contents ("/proc/self/cgroup", &groups, NULL, NULL))
    return limit;

  char *line = strstr (groups, "0::/");
  if (line == NULL)
    return limit;

  char *group = line + strlen ("0::");
  for (char *end = group + strcspn (group, "\n"); end != NULL; end = strrchr (group, '/'))
    {
      *end = '\0';
      g_autofree char *path = g_strconcat ("/sys/fs/cgroup", group, "/memory.max", NULL);
      limit = lower (limit, read_number (path, 0));
    }
  return limit;
}

/* Growing arrays reserve more addresses than they touch, hence the wide margin. */
static guint64
lower_to_resource_limit (guint64 allowance, int resource, guint statm_field)
{
  struct rlimit limit;

  if (getrlimit (resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return allowance;

  guint64 taken = from_pages (read_number ("/proc/self/statm", statm_field));
  return MIN (allowance, (limit.rlim_cur - MIN (taken, limit.rlim_cur)) / 3 + 1);
}

gsize
tutti_memory_allowance (void)
{
  static gsize allowance;

  if (g_once_init_enter (&allowance))
    {
      guint64 bytes = lower_to_control_groups (from_pages ((guint64) sysconf (_SC_PHYS_PAGES))) / 3;
      bytes = lower_to_resource_limit (bytes, RLIMIT_AS, 0);
      bytes = lower_to_resource_limit (bytes, RLIMIT_DATA, 5);
      g_once_init_leave (&allowance, CLAMP (bytes, 1, G_MAXSIZE / 4));
    }
  return allowance;
}

void
tutti_memory_prefer_large_pages (gpointer block, gsize bytes)
{
#ifdef MADV_HUGEPAGE
  if (bytes < 4 << 20)
    return;

  gsize into_page = (guintptr) block % from_pages (1);
  madvise ((char *) block - into_page, bytes + into_page, MADV_HUGEPAGE);
#endif
}
