/* Every action of the model, under a bar that sets what is declared about the selected ones. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_ACTIONS_PAGE (tutti_actions_page_get_type ())
G_DECLARE_FINAL_TYPE (TuttiActionsPage, tutti_actions_page, TUTTI, ACTIONS_PAGE, GtkBox)

/* Call it once. @filter: the field whose text narrows the list, and from which Enter leads to it */
void tutti_actions_page_bind (TuttiActionsPage *self, TuttiContext *context, GtkEntry *filter);

/* Keeps a bound that has been typed. */
void tutti_actions_page_finish_typing (TuttiActionsPage *self);
