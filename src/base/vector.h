/* Growable arrays whose appends are inlined, for the solver's inner loops. */

#pragma once

#include <glib.h>

/* No such id or index. */
#define TUTTI_NONE G_MAXUINT32

/* A run of ids that somebody else owns. */
typedef struct
{
  const guint32 *ids;
  guint32 len;
} TuttiSpan;

#define TUTTI_VECTOR(Type)                                                                         \
  struct                                                                                           \
  {                                                                                                \
    Type *at;                                                                                      \
    gsize len;                                                                                     \
    gsize capacity;                                                                                \
  }

#define tutti_reserve(vector, extra)                                                               \
  ((vector).len + (extra) > (vector).capacity                                                      \
       ? (void) ((vector).at = tutti_vector_grow ((vector).at, &(vector).capacity,                 \
                                                  (vector).len + (extra), sizeof *(vector).at))    \
       : (void) 0)

#define tutti_push(vector, ...)                                                                    \
  (tutti_reserve (vector, 1), (vector).at[(vector).len] = (__VA_ARGS__), (void) (vector).len++)

#define tutti_release(vector)                                                                      \
  (g_free ((vector).at), (vector).at = NULL, (void) ((vector).len = (vector).capacity = 0))

/* Gives a plain struct copy of a vector items of its own. */
#define tutti_unshare(vector)                                                                      \
  ((void) ((vector).at = g_memdup2 ((vector).at, (vector).capacity * sizeof *(vector).at)))

typedef TUTTI_VECTOR (guint32) TuttiIds;

/* Returns: (transfer full): @items with room for at least @needed */
gpointer tutti_vector_grow (gpointer items, gsize *capacity, gsize needed, gsize item_size)
    __attribute__ ((returns_nonnull));

void tutti_ids_append (TuttiIds *ids, TuttiSpan span);
void tutti_ids_clear (TuttiIds *ids);

/* Sorts the ids and drops repeats. */
void tutti_ids_make_set (TuttiIds *ids);

/* Returns: (transfer full): @n ids that are all TUTTI_NONE */
guint32 *tutti_ids_new_none (gsize n);

static inline TuttiSpan
tutti_ids_span (const TuttiIds *ids)
{
  return (TuttiSpan){ ids->at, (guint32) ids->len };
}

/* Returns: the position of @id in @span, or TUTTI_NONE */
static inline guint
tutti_span_index (TuttiSpan span, guint32 id)
{
  for (guint i = 0; i < span.len; i++)
    if (span.ids[i] == id)
      return i;
  return TUTTI_NONE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiIds, tutti_ids_clear)
