/* The frame of a question about the answer, such as Why or Fix: a title with a way back, the work
 * in the background with Stop, and room for the reply.
 *
 * In a subclass's template, children go into the scrolled part, or below it with type="footer".
 * Signal: dismissed (), when the findings should take its place again. */

#pragma once

#include <gtk/gtk.h>

#include "analysis/loss.h"
#include "app/document/job.h"
#include "app/result/context.h"

#define TUTTI_TYPE_PANEL (tutti_panel_get_type ())
G_DECLARE_DERIVABLE_TYPE (TuttiPanel, tutti_panel, TUTTI, PANEL, GtkBox)

struct _TuttiPanelClass
{
  GtkBoxClass parent_class;

  /* A subclass sets its work, which gets a TuttiInquiry, and how to free the reply. */
  TuttiJobKind job;
  const char *activity; /* to be translated, and shown if the work takes a while */

  /* Starts on the question, by default with no reference. */
  void (*ask) (TuttiPanel *self);

  /* Takes the reply, after the last one has been forgotten. */
  void (*show) (TuttiPanel *self, gpointer reply);

  /* May be NULL. The work is over, with or without a reply. */
  void (*work_ended) (TuttiPanel *self);

  /* Drops the reply. */
  void (*forget) (TuttiPanel *self);

  /* Whether it asks again after an edit. Otherwise an edit dismisses it. */
  gboolean follows_edits;
};

void tutti_panel_bind (TuttiPanel *self, TuttiContext *context);

/* Asks about the present solution. */
void tutti_panel_open (TuttiPanel *self, TuttiLoss loss, const char *title);

/* Cancels the work, and takes the panel's lights off the board. */
void tutti_panel_close (TuttiPanel *self);

/* The rest is for subclasses. */

TuttiContext *tutti_panel_get_context (TuttiPanel *self);

/* Starts a job, and shows @activity if it takes a while.
 * @input: (transfer full) */
void tutti_panel_start (TuttiPanel *self, const TuttiJobKind *kind, gpointer input,
                        const char *activity);

/* Starts the job of the class on @inquiry, to which it adds the present solution and the loss. */
void tutti_panel_inquire (TuttiPanel *self, TuttiInquiry inquiry);

/* Ends the wait, and shows @error (nullable). Returns: whether there was none */
gboolean tutti_panel_finish (TuttiPanel *self, const GError *error);
