/* A model as it was read from a file, with what it takes to tell later whether the file changed. */

#pragma once

#include <gio/gio.h>

#include "model/model.h"

typedef struct
{
  TuttiModel *model;
  GPtrArray *notices; /* of TuttiNotice: warnings about the file */
  char *path;         /* nullable */
  char *digest;       /* nullable: of the bytes at @path */
} TuttiContents;

/* Returns: (transfer full): the digest of a file that holds these bytes */
char *tutti_contents_digest (const void *data, gsize length);

/* Returns: (transfer full) (nullable) */
TuttiContents *tutti_contents_load (const char *path, GError **error);

/* The same on another thread. @source is the callback's source object. */
void tutti_contents_load_async (gpointer source, const char *path, GAsyncReadyCallback callback,
                                gpointer data);
TuttiContents *tutti_contents_load_finish (GAsyncResult *result, GError **error);

void tutti_contents_free (TuttiContents *contents);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiContents, tutti_contents_free)
