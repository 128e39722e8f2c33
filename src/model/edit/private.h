/* What the edits share. */

#pragma once

#include "base/error.h"
#include "model/check/limits.h"
#include "model/edit/edit.h"
#include "model/edit/names.h"
#include "model/number.h"

/* These two return FALSE, with an error, if so many more would pass a limit. */
gboolean tutti_edit_has_room_for_machines (const TuttiModel *model, guint n_machines,
                                           GError **error);
gboolean tutti_edit_has_room (const TuttiMachine *machine, guint n_states, guint n_transitions,
                              GError **error);

/* Returns FALSE, with an error, if the model can take no further machine of @role. */
gboolean tutti_edit_has_vacancy (const TuttiModel *model, TuttiRole role, GError **error);

/* Returns: @value as it is stored: within the limits, and short enough to read in a file */
double tutti_edit_coordinate (double value);

/* Replaces the environment state @name in every guard by @replacement, or drops it for NULL. */
void tutti_edit_replace_in_guards (TuttiModel *model, const char *name, const char *replacement);

/* Appends a copy of @original, without the marks that the machine's role does not have. */
guint tutti_edit_append_like (TuttiMachine *machine, guint from, guint to,
                              const TuttiTransition *original);

/* Replaces the interned @old by @name in the member at @offset of every transition. */
void tutti_edit_rename_in_transitions (TuttiModel *model, gsize offset, const char *old,
                                       const char *name);

/* Puts the cleaned @name in @slot, or NULL if it is blank. */
gboolean tutti_edit_set_title (char **slot, const char *name, GError **error);

/* Makes @model what @trial is: a copy of it on which several edits have all succeeded. */
void tutti_edit_keep_trial (TuttiModel *model, TuttiModel *trial);

/* Applies @tags (nullable), as notation.h reads them, to a state or a transition. If one is
 * refused, those before it stay applied. */
gboolean tutti_edit_apply_tags (TuttiModel *model, TuttiPlace place, const char *const *tags,
                                GError **error);
