/* One open model, with its undo history, its active target and its selection.
 *
 *   g_autoptr (TuttiModel) draft = tutti_document_draft (document);
 *   if (tutti_edit_rename_state (draft, machine, state, text, &error))
 *     tutti_document_commit (document, draft, _ ("Rename State"));
 *
 * Signals:
 *   changed (gboolean meaning_changed): there is another model or another active target. With
 *     FALSE, the last answer still holds and its indices still fit.
 *   selection-changed (): the selection or the current machine; it comes after “changed”.
 *   modified-changed (): whether the model differs from the saved one; it comes before “changed”.
 */

#pragma once

#include <glib-object.h>

#include "model/model.h"
#include "model/notice.h"

#define TUTTI_TYPE_DOCUMENT (tutti_document_get_type ())
G_DECLARE_FINAL_TYPE (TuttiDocument, tutti_document, TUTTI, DOCUMENT, GObject)

/* @model: (nullable): NULL for an empty one. Returns: (transfer full): an unmodified document */
TuttiDocument *tutti_document_new (const TuttiModel *model);

/* Starts afresh on @model: unmodified, with no history and no selection. */
void tutti_document_reset (TuttiDocument *self, const TuttiModel *model);

/* Returns: a number that changes with each reset, and with nothing else */
guint tutti_document_get_generation (TuttiDocument *self);

/* Returns: (transfer none): valid until the next change; take a reference to keep it */
const TuttiModel *tutti_document_get_model (TuttiDocument *self);

/* Returns: (transfer full): a copy of the model, to edit and commit */
TuttiModel *tutti_document_draft (TuttiDocument *self);

/* Makes @model current as one undo step, and keeps a reference on it. The selection follows.
 * @label: translated, such as “Add State”
 * Returns: FALSE, and does nothing, if @model equals the current one */
gboolean tutti_document_commit (TuttiDocument *self, const TuttiModel *model, const char *label);

/* The same, but joins the last step if that has this label and this selection and was made by
 * this function, so that a run of nudges or of clicks on a spin button is undone at once. */
gboolean tutti_document_commit_merging (TuttiDocument *self, const TuttiModel *model,
                                        const char *label);

/* Swaps each machine in @before for the one in @after, which differs in positions alone, wherever
 * the history has it. This is no undo step, and does not mark the document modified. */
void tutti_document_place (TuttiDocument *self, const TuttiMachine *const *before,
                           const TuttiMachine *const *after, guint n_machines);

/* These two return FALSE if there is no such step. */
gboolean tutti_document_undo (TuttiDocument *self);
gboolean tutti_document_redo (TuttiDocument *self);

/* These two return the step's label, or NULL if there is no such step. */
const char *tutti_document_get_undo_label (TuttiDocument *self);
const char *tutti_document_get_redo_label (TuttiDocument *self);

/* Whether the model differs from the saved one. */
gboolean tutti_document_get_modified (TuttiDocument *self);

/* @model: (nullable): what the file now holds; NULL if no file does, as after a recovery */
void tutti_document_mark_saved (TuttiDocument *self, const TuttiModel *model);

/* Returns: the index of the target that is solved, or TUTTI_NONE if there is no target */
guint tutti_document_get_target (TuttiDocument *self);

/* Returns: (transfer none) (nullable): the machine last worked on; NULL if there is none */
const TuttiMachine *tutti_document_get_current_machine (TuttiDocument *self);

/* Returns: (transfer none): machines, or else states and transitions of the current machine */
const TuttiPlace *tutti_document_get_selection (TuttiDocument *self, guint *n_places);
gboolean tutti_document_is_selected (TuttiDocument *self, TuttiPlace place);

/* The last place's machine becomes current and, if it is a target, the active target. */
void tutti_document_select (TuttiDocument *self, const TuttiPlace *places, guint n_places);

/* The same for the machine with that id, with nothing selected in it. */
void tutti_document_set_current_machine (TuttiDocument *self, guint machine);
