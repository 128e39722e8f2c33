/* A step as a line of text, a saved trace or the run of another model describes it: by names, and
 * only as far as it cares. */

#pragma once

#include "analysis/run/view.h"

typedef struct
{
  TuttiOwners owners; /* those that may bring it about; chance stands for the environment too */
  char *action;
  char *request;     /* the action of the request that a chore is for; NULL for coming to rest */
  char *state;       /* nullable: where the request leads, or its reply */
  guint choice;      /* that of the request's offer, to tell it from its like; or 0 */
  char *reply;       /* nullable */
  TuttiIds team;     /* devices that take part, best in these roles */
  TuttiIds ends;     /* beside those: their next states, or TUTTI_NONE */
  guint environment; /* its next state, or TUTTI_NONE */
} TuttiCue;

/* A zeroed list is empty. */
typedef TUTTI_VECTOR (TuttiCue) TuttiCues;

/* Returns: (transfer none): a new last cue that asks for no more, valid until the next */
TuttiCue *tutti_cues_add (TuttiCues *cues, TuttiOwners owners, const char *action);

void tutti_cues_clear (TuttiCues *cues);

/* Adds the cue for “action”, “action -> state” or “! action”, each of which devices may follow.
 * Returns: FALSE with TUTTI_ERROR_FAILED and the reason or the choices */
gboolean tutti_cues_read_line (TuttiCues *cues, const TuttiRunView *view, const char *line,
                               GError **error);

/* Whether @name is the target state or the reply of a request's @branch. */
gboolean tutti_branch_has_name (const TuttiProblem *problem, guint branch, const char *name);

/* Whether @name is that of a branch of @offer, or its whole destination. */
gboolean tutti_run_view_leads_to (const TuttiRunView *view, const TuttiOffer *offer,
                                  const char *name);

/* Returns: the device that is called @name, or TUTTI_NONE */
guint tutti_find_device (const TuttiProblem *problem, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiCues, tutti_cues_clear)
