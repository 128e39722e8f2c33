#include "model/record.h"

#include <string.h>

void
tutti_name_set (char **slot, const char *text)
{
  char *name = text != NULL ? g_ref_string_new_intern (text) : NULL;

  g_clear_pointer (slot, g_ref_string_release);
  *slot = name;
}

static gboolean
is_string (const TuttiAttribute *attribute)
{
  return attribute->type <= TUTTI_VALUE_EXTRA;
}

void
tutti_record_acquire (const TuttiRecordType *type, gpointer record)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    if (is_string (at) && TUTTI_VALUE (char *, record, at) != NULL)
      g_ref_string_acquire (TUTTI_VALUE (char *, record, at));
    else if (at->type == TUTTI_VALUE_GUARD && TUTTI_VALUE (GPtrArray *, record, at) != NULL)
      g_ptr_array_ref (TUTTI_VALUE (GPtrArray *, record, at));
}

void
tutti_record_clear (const TuttiRecordType *type, gpointer record)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    if (is_string (at))
      g_clear_pointer (&TUTTI_VALUE (char *, record, at), g_ref_string_release);
    else if (at->type == TUTTI_VALUE_GUARD)
      g_clear_pointer (&TUTTI_VALUE (GPtrArray *, record, at), g_ptr_array_unref);
}

static gboolean
guards_equal (const GPtrArray *a, const GPtrArray *b)
{
  if (a == NULL || b == NULL || a->len != b->len)
    return a == b;
  return a->len == 0 || memcmp (a->pdata, b->pdata, a->len * sizeof (gpointer)) == 0;
}

gboolean
tutti_attribute_matches (const TuttiAttribute *attribute, gconstpointer a, gconstpointer b)
{
  if (is_string (attribute))
    return TUTTI_VALUE (char *, a, attribute) == TUTTI_VALUE (char *, b, attribute);
  if (attribute->type == TUTTI_VALUE_GUARD)
    return guards_equal (TUTTI_VALUE (GPtrArray *, a, attribute),
                         TUTTI_VALUE (GPtrArray *, b, attribute));
  if (attribute->type >= TUTTI_VALUE_COORDINATE)
    return TUTTI_VALUE (double, a, attribute) == TUTTI_VALUE (double, b, attribute);
  return TUTTI_VALUE (guint, a, attribute) == TUTTI_VALUE (guint, b, attribute);
}

gboolean
tutti_record_matches (const TuttiRecordType *type, gconstpointer a, gconstpointer b,
                      TuttiAspects aspects)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    if ((at->aspects & aspects) != 0 && !tutti_attribute_matches (at, a, b))
      return FALSE;
    else if (at->type == TUTTI_VALUE_HAS_POINT && !TUTTI_VALUE (gboolean, a, at))
      at += 2;
  return TRUE;
}

guint
tutti_record_hash (const TuttiRecordType *type, gconstpointer record, TuttiAspects aspects)
{
  guint hash = 0;

  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    if ((at->aspects & aspects & ~TUTTI_DRAWING) != 0 && at->type != TUTTI_VALUE_GUARD)
      hash = hash * 2654435761U
             + (is_string (at) ? g_direct_hash (TUTTI_VALUE (char *, record, at))
                : at->type >= TUTTI_VALUE_COORDINATE
                    ? g_double_hash (&TUTTI_VALUE (double, record, at))
                    : TUTTI_VALUE (guint, record, at));
  return hash;
}
