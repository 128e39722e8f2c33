/* Natural numbers of any size, to count what cannot be listed. A zeroed one is 0. */

#pragma once

#include "base/vector.h"

typedef struct
{
  TuttiIds digits; /* to the base of a thousand million, the least first */
} TuttiNatural;

/* Adds @other times @factor to @sum. */
void tutti_natural_add (TuttiNatural *sum, const TuttiNatural *other, guint32 factor);
void tutti_natural_add_small (TuttiNatural *sum, guint64 other);
void tutti_natural_multiply (TuttiNatural *number, guint32 factor);

/* Returns: the number, or @most if it is larger */
guint64 tutti_natural_clamp (const TuttiNatural *number, guint64 most);

/* Returns: (transfer full): its decimal digits */
char *tutti_natural_to_string (const TuttiNatural *number);

void tutti_natural_clear (TuttiNatural *number);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiNatural, tutti_natural_clear)
