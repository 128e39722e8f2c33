/* The bar that finds machines, states and actions by a part of their name.
 *
 * Signals: found (), when there are other matches; chose (const TuttiPlace *), when the person
 * goes to one; closed (). */

#pragma once

#include <adwaita.h>

#include "app/document/document.h"

#define TUTTI_TYPE_FIND (tutti_find_get_type ())
G_DECLARE_FINAL_TYPE (TuttiFind, tutti_find, TUTTI, FIND, AdwBin)

void tutti_find_set_document (TuttiFind *self, TuttiDocument *document);
void tutti_find_open (TuttiFind *self);

/* Returns: (transfer none): the matches, in the board's order */
const TuttiPlace *tutti_find_get_matches (TuttiFind *self, guint *n_places);
