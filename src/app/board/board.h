/* The drawing board: every machine in its frame, edited by pointer and keys.
 *
 * Its commands are the actions below. The board handles their keys itself while it has the focus,
 * so give them no application accelerator, but for the starred ones.
 *
 *   board.add-device*  add-target*  add-environment*  add-state  add-transition
 *   board.add-from-library*  insert-state  type-lines  note
 *   board.rename  rename-action  properties  delete  select-all  find*
 *   board.cut  copy  paste  duplicate
 *   board.initial  final  essential  collapse  straighten  move-earlier  move-later
 *   board.arrange*  arrange-all*
 *   board.zoom-in*  zoom-out*  zoom-reset*  zoom-fit*
 *
 * Signal: message (const char *text), plain text for a toast, such as why an edit was refused. */

#pragma once

#include <gtk/gtk.h>

#include "app/document/document.h"
#include "app/document/highlight.h"
#include "synthesis/solution.h"

#define TUTTI_TYPE_BOARD (tutti_board_get_type ())
G_DECLARE_FINAL_TYPE (TuttiBoard, tutti_board, TUTTI, BOARD, GtkWidget)

/* A document that is new to the board, or has been reset, is shown fitted. */
void tutti_board_set_document (TuttiBoard *self, TuttiDocument *document);
void tutti_board_set_highlight (TuttiBoard *self, TuttiHighlight *highlight);

/* @solution: (nullable): marks its target, for as long as that means what was solved */
void tutti_board_set_solution (TuttiBoard *self, const TuttiSolution *solution);

/* Shows @model, read-only, with what it adds to and removes from the document's. Machines are
 * matched by id. NULL, an edit, a click or Escape ends the preview. */
void tutti_board_preview (TuttiBoard *self, const TuttiModel *model);

/* Keeps what is being typed in place, or says why not, and closes the field. */
void tutti_board_finish_typing (TuttiBoard *self);

/* Scrolls @place into view. It selects nothing. */
void tutti_board_reveal (TuttiBoard *self, TuttiPlace place);

/* Shows @place as large as fits, up to 100%. */
void tutti_board_zoom_to (TuttiBoard *self, TuttiPlace place);

double tutti_board_get_zoom (TuttiBoard *self);
void tutti_board_set_zoom (TuttiBoard *self, double zoom);

/* Returns: (transfer none): the actions, for the window to insert under the prefix “board” */
GActionGroup *tutti_board_get_actions (TuttiBoard *self);
