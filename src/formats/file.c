#include "config.h"

#include "formats/file.h"

#include "base/error.h"
#include "model/check/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40

/* The static functions here return 0 or an errno value. */

char *
tutti_file_display_name (const char *path)
{
  return g_str_equal (path, "-") ? g_strdup ("<stdin>") : g_filename_display_name (path);
}

static int
read_all (int fd, GBytes **contents)
{
  struct stat info;

  if (fstat (fd, &info) != 0)
    return errno;
  if (S_ISREG (info.st_mode) && (guint64) info.st_size > TUTTI_MAX_FILE_SIZE)
    return EFBIG;

  gsize capacity = S_ISREG (info.st_mode) ? (gsize) info.st_size + 1 : 65536;
  gsize length = 0;
  g_autofree char *data = g_malloc (capacity);
  while (length <= TUTTI_MAX_FILE_SIZE)
    {
      if (length == capacity)
        {
          capacity = MIN (2 * capacity, TUTTI_MAX_FILE_SIZE + 1);
          data = g_realloc (data, capacity);
        }

      gssize count = read (fd, data + length, capacity - length);
      if (count == 0)
        {
          *contents = g_bytes_new_take (g_steal_pointer (&data), length);
          return 0;
        }
      if (count > 0)
        length += count;
      else if (errno != EINTR)
        return errno;
    }
  return EFBIG;
}

GBytes *
tutti_file_read (const char *path, GError **error)
{
  gboolean is_stdin = g_str_equal (path, "-");
  int fd = is_stdin ? STDIN_FILENO : g_open (path, O_RDONLY | O_CLOEXEC, 0);
  GBytes *contents = NULL;
  int fault = fd < 0 ? errno : read_all (fd, &contents);

  if (fd >= 0 && !is_stdin)
    close (fd);
  if (fault == 0)
    return contents;

  g_autofree char *name = tutti_file_display_name (path);
  if (fault == EFBIG)
    tutti_fail (error, TUTTI_ERROR_INVALID, _ ("%s: The file is larger than the limit of %d MB"),
                name, TUTTI_MAX_FILE_MEGABYTES);
  else
    g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (fault),
                 /* Translators: a file name, then the system's reason */
                 _ ("%s: Could not read the file: %s"), name, g_strerror (fault));
  return NULL;
}

typedef struct
{
  TuttiWriteFunc *write;
  gconstpointer data;
  GError *error; /* why @write gave up */
} Contents;

static const char *unfinished_draft; /* atomic */

static int
write_contents (int fd, Contents *contents)
{
  g_auto (TuttiWriter) writer = TUTTI_WRITER_INIT (fd);

  return contents->write (&writer, contents->data, &contents->error) ? tutti_writer_flush (&writer)
                                                                     : ECANCELED;
}

/* Some file systems report a full disk only on closing. */
static int
close_after (int fd, int fault)
{
  return close (fd) != 0 && fault == 0 ? errno : fault;
}

static int
write_to_stdout (Contents *contents)
{
  return fflush (stdout) != 0 ? errno : write_contents (STDOUT_FILENO, contents);
}

static int
write_in_place (const char *path, Contents *contents)
{
  int fd = g_open (path, O_WRONLY | O_CLOEXEC, 0);

  return fd < 0 ? errno : close_after (fd, write_contents (fd, contents));
}

/* Unlike realpath(), this also follows a link to a file that is yet to be made. */
static char *
follow_links (const char *path)
{
  char *current = g_strdup (path);

  for (guint i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *target = g_file_read_link (current, NULL);
      if (target == NULL)
        break;

      g_autofree char *folder = g_path_get_dirname (current);
      g_free (current);
      current = g_path_is_absolute (target) ? g_steal_pointer (&target)
                                            : g_build_filename (folder, target, NULL);
    }
  return current;
}

/* As far as allowed: only root may give a file away, and some file systems have no permissions. */
static void
inherit_permissions (int fd, const struct stat *old)
{
  mode_t mode = old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);

  if (fchown (fd, old->st_uid, old->st_gid) != 0 && fchown (fd, (uid_t) -1, old->st_gid) != 0)
    mode &= ~S_IRWXG | ((mode & S_IRWXO) << 3); /* another group gets no more than anyone */
  fchmod (fd, mode);
}

static int
write_and_rename (const char *path, const struct stat *old, Contents *contents)
{
  g_autofree char *real_path = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (real_path);
  g_autofree char *draft = g_build_filename (folder, ".tutti-XXXXXX", NULL);
  int fd = g_mkstemp_full (draft, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);

  if (fd < 0)
    return errno;
  g_atomic_pointer_set (&unfinished_draft, draft);
  if (old != NULL)
    inherit_permissions (fd, old);

  int fault = write_contents (fd, contents);
  if (fault == 0 && g_fsync (fd) != 0 && errno != EINVAL)
    fault = errno;
  fault = close_after (fd, fault);
  if (fault == 0 && g_rename (draft, real_path) != 0)
    fault = errno;
  if (fault != 0)
    g_unlink (draft);
  g_atomic_pointer_set (&unfinished_draft, NULL);
  return fault;
}

void
tutti_file_discard_draft (void)
{
  const char *draft = g_atomic_pointer_get (&unfinished_draft);

  if (draft != NULL)
    unlink (draft);
}

static int
replace (const char *path, Contents *contents)
{
  struct stat old;

  if (stat (path, &old) != 0)
    return errno == ENOENT ? write_and_rename (path, NULL, contents) : errno;
  if (!S_ISREG (old.st_mode))
    return write_in_place (path, contents);

  /* Renaming would get round a file's being read-only. */
  return g_access (path, W_OK) != 0 ? errno : write_and_rename (path, &old, contents);
}

gboolean
tutti_file_write_with (const char *path, TuttiWriteFunc *write, gconstpointer data, GError **error)
{
  Contents contents = { write, data };
  gboolean is_stdout = g_str_equal (path, "-") || g_str_equal (path, "/dev/stdout");
  int fault = is_stdout ? write_to_stdout (&contents) : replace (path, &contents);

  if (contents.error != NULL)
    g_propagate_error (error, contents.error);
  if (fault == 0 || contents.error != NULL)
    return fault == 0;

  g_autofree char *name = is_stdout ? g_strdup ("<stdout>") : g_filename_display_name (path);
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (fault),
               /* Translators: a file name, then the system's reason */
               _ ("%s: Could not write the file: %s"), name, g_strerror (fault));
  return FALSE;
}

static gboolean
write_bytes (TuttiWriter *writer, gconstpointer bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data ((GBytes *) bytes, &size);

  g_string_append_len (writer->text, data, (gssize) size);
  return TRUE;
}

gboolean
tutti_file_write (const char *path, const void *data, gssize length, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, length < 0 ? strlen (data) : (gsize) length);

  return tutti_file_write_with (path, write_bytes, bytes, error);
}
