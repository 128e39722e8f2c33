/* Plots the value and the cost of an episode against one number, which the person chooses. */

#pragma once

#include <gtk/gtk.h>

#include "semantics/problem.h"

#define TUTTI_TYPE_WHAT_IF_VIEW (tutti_what_if_view_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWhatIfView, tutti_what_if_view, TUTTI, WHAT_IF_VIEW, GtkBox)

/* Offers the numbers of @problem, and keeps the choice if it can. NULL hides the view. */
void tutti_what_if_view_set_problem (TuttiWhatIfView *self, const TuttiProblem *problem);

/* Ends the work until there is another problem or choice. Returns: whether there was any */
gboolean tutti_what_if_view_cancel (TuttiWhatIfView *self);
