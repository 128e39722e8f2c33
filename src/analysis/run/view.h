/* Where a run stands, and what can come next. */

#pragma once

#include "analysis/trace.h"
#include "synthesis/solution.h"

typedef enum
{
  TUTTI_RUN_TARGET,        /* the original target, through the imported controller */
  TUTTI_RUN_APPROXIMATION, /* the approximation, through its controller generator */
  TUTTI_RUN_AS_DRAWN,      /* with no controller: the person picks the devices and the chores */
  TUTTI_RUN_BEST_EFFORT,   /* with a solution that has odds, whose numbers chance then follows */
} TuttiRunMode;

/* A view lists its offers in this order. */
typedef enum
{
  TUTTI_OFFER_KIND_REQUEST, /* one that leaves the present target state */
  TUTTI_OFFER_KIND_STOP,    /* the user stops, and the devices are brought to rest */
  TUTTI_OFFER_KIND_CHORE,   /* where the person decides on those */
  TUTTI_OFFER_KIND_EVENT,   /* or a completion that comes by itself */
} TuttiOfferKind;

typedef struct
{
  TuttiOfferKind kind;
  guint action;  /* TUTTI_NONE for stopping */
  guint request; /* its first branch, or TUTTI_NONE */
  guint choice;  /* from 1, among the offers with its action; 0 if it is the only one */
  /* Its branches lead to states of the approximation if that is played, else to TUTTI_NONE. */
  TUTTI_VECTOR (TuttiMove) branches;
  TuttiSteps steps;  /* that may come next, the default first; none if it is refused */
  gboolean prepares; /* those are chores, or completions to wait for, that it needs first */
  guint32 plan[2];   /* for the mode's own use */
  char *label;       /* the action, with where it leads if another offer has the same action */
  char *reason;      /* why it is refused, in translated plain text; else NULL */
} TuttiOffer;

typedef struct
{
  TuttiSolution *solution;
  TuttiRunMode mode;
  TuttiTrace *trace;
  TuttiSituation *situation;    /* after the whole trace */
  GArray *approximation_states; /* of guint32: those that fit the trace, if the mode has any */
  GArray *offers;               /* of TuttiOffer */
  guint pending; /* the request under way, which is then the only one; TUTTI_AIM_REST; TUTTI_NONE */
  gboolean may_stop;
  gboolean halted; /* no request is on offer, and no chore or event can change that */
  char *stuck;     /* why, if that strands the user of a model as drawn; else NULL */
} TuttiRunView;

static inline TuttiOffer *
tutti_run_view_offer (const TuttiRunView *view, guint index)
{
  return &g_array_index (view->offers, TuttiOffer, index);
}

static inline gboolean
tutti_offer_is_open (const TuttiOffer *offer)
{
  return offer->steps.list.len > 0;
}

/* Returns: the indices of the offers of that kind that are not refused; to be cleared */
TuttiIds tutti_run_view_list_open (const TuttiRunView *view, TuttiOfferKind kind);

/* Whether there is one. */
gboolean tutti_run_view_has_open (const TuttiRunView *view, TuttiOfferKind kind);

/* Returns: (transfer full): where a request leads: “t2”, or “passed / failed” by its replies */
char *tutti_run_view_dup_destination (const TuttiRunView *view, const TuttiOffer *offer);

/* Returns: the states that the environment may pick in @step */
TuttiSpan tutti_run_view_get_environment_outcomes (const TuttiRunView *view, const TuttiStep *step);

/* Returns: how often an event may still happen, or TUTTI_NONE if it has no bound */
guint tutti_run_view_count_left (const TuttiRunView *view, guint action);

/* Finds the request for a line of text, “action” or “action -> state”.
 * Returns: its index, or TUTTI_NONE with TUTTI_ERROR_FAILED and the reason or the choices */
guint tutti_run_view_find_offer (const TuttiRunView *view, const char *line, GError **error);

TuttiRunView *tutti_run_view_ref (const TuttiRunView *view);
void tutti_run_view_unref (TuttiRunView *view);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRunView, tutti_run_view_unref)
