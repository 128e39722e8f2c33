/* A set of small numbers, such as a belief: a bit for each. */

#pragma once

#include <glib.h>

#define SET_WORDS 8
#define SET_CAPACITY (SET_WORDS * 64)

typedef struct
{
  guint64 bits[SET_WORDS];
} Set;

/* The element of a GArray of Set. */
#define SET(array, index) g_array_index ((array), Set, (index))

static inline gboolean
set_holds (const Set *set, guint member)
{
  return member < SET_CAPACITY && (set->bits[member / 64] >> member % 64 & 1) != 0;
}

/* Returns: FALSE if @member is too large */
static inline gboolean
set_add (Set *set, guint member)
{
  if (member < SET_CAPACITY)
    set->bits[member / 64] |= G_GUINT64_CONSTANT (1) << member % 64;
  return member < SET_CAPACITY;
}

static inline Set
set_without (Set set, guint member)
{
  set.bits[member / 64] &= ~(G_GUINT64_CONSTANT (1) << member % 64);
  return set;
}

static inline gboolean
set_is_within (const Set *part, const Set *whole)
{
  for (guint i = 0; i < SET_WORDS; i++)
    if ((part->bits[i] & ~whole->bits[i]) != 0)
      return FALSE;
  return TRUE;
}

static inline gboolean
sets_meet (const Set *a, const Set *b)
{
  for (guint i = 0; i < SET_WORDS; i++)
    if ((a->bits[i] & b->bits[i]) != 0)
      return TRUE;
  return FALSE;
}

/* Returns: (transfer full): an empty GArray of Set */
static inline GArray *
sets_new (void)
{
  return g_array_new (FALSE, TRUE, sizeof (Set));
}
