/* Lets the person pick the team, the outcomes and the reply for the next step of a run. */

#pragma once

#include <gtk/gtk.h>

#include "analysis/run/run.h"

#define TUTTI_TYPE_CHOICE_FORM (tutti_choice_form_get_type ())
G_DECLARE_FINAL_TYPE (TuttiChoiceForm, tutti_choice_form, TUTTI, CHOICE_FORM, GtkBox)

/* Shows the form for an offer that is not refused, and gives it the keyboard focus. */
void tutti_choice_form_open (TuttiChoiceForm *self, const TuttiRunView *view, guint offer);

void tutti_choice_form_close (TuttiChoiceForm *self);

TuttiChoice tutti_choice_form_get_choice (TuttiChoiceForm *self);
