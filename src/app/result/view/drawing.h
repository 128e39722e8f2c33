/* Builds and lays out one view of a solution, in a worker thread. It needs no display. */

#pragma once

#include "app/document/job.h"
#include "diagram/view.h"

/* A solution with its controller, which is built on demand and numbers its states as it goes. */
typedef struct _TuttiSubject TuttiSubject;

/* Returns: (transfer full) */
TuttiSubject *tutti_subject_new (const TuttiSolution *solution);
void tutti_subject_unref (TuttiSubject *subject);

typedef struct
{
  TuttiSubject *subject;
  TuttiView view;
  guint focus;          /* or TUTTI_NONE */
  guint page;           /* of the focus's transitions */
  GArray *pinned;       /* nullable, of guint */
  TuttiMachine *target; /* as it is drawn on the board now */
  double width, height; /* of the room on screen */
} TuttiDrawing;

/* Returns: (transfer full): a copy with its own references, as input for a job */
TuttiDrawing *tutti_drawing_copy (const TuttiDrawing *drawing);
void tutti_drawing_free (gpointer data);

/* The work of a job on a TuttiDrawing. Returns: (transfer full) (nullable): a TuttiScene that is
 * laid out */
gpointer tutti_drawing_make (gpointer data, TuttiBudget *budget, GError **error);
