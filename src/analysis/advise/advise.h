/* Fix: the smallest changes to the devices that bring back what is lost. */

#pragma once

#include "analysis/loss.h"
#include "model/notice.h"

/* How long the search takes at most, unless told otherwise. */
#define TUTTI_ADVISE_SECONDS 5.0

typedef enum
{
  TUTTI_REPAIR_ADD_COPY,
  TUTTI_REPAIR_ADD_TRANSITION,
  TUTTI_REPAIR_REMOVE_OUTCOME, /* one of a device's several transitions for a state and action */
  TUTTI_REPAIR_ADOPT,          /* the approximation takes the target's place */
} TuttiRepairKind;

/* One edit. Machines keep their ids, and devices their state indices, in the repaired model. */
typedef struct
{
  TuttiRepairKind kind;
  TuttiPlace place; /* an added transition in the repaired model, a removed one in the original, or
                       else the machine */
  guint from, to;   /* states of the device, for a transition; else TUTTI_NONE */
  char *action;     /* for a transition; else NULL */
  GPtrArray *guard; /* nullable: the environment states to which the edit is confined */
  char *text;       /* translated plain text, as are all texts here */
} TuttiRepair;

typedef struct
{
  char *summary; /* the edits in one line */
  char *effect;  /* what they achieve: “Makes the target fully possible”, “Recovers web” */
  GArray *edits; /* of TuttiRepair */
  TuttiModel *model;    /* the whole repaired model; applying the suggestion means taking it */
  TuttiVerdict verdict; /* from solving it */
  gboolean reaches_goal;
} TuttiSuggestion;

/* Immutable. */
typedef struct
{
  TuttiSolution *solution;
  GPtrArray *suggestions;   /* of TuttiSuggestion, best first; none if nothing is missing */
  gboolean proved_smallest; /* the first reaches the goal, and no fewer edits do */
  guint ruled_out;          /* no repair with this many edits or fewer reaches the goal */
  gboolean hopeless;        /* nor does a larger one, of these kinds of edit */
  gboolean complete;        /* the clock stopped no part of the search */
  char *remark;             /* a sentence that says what is proved */
} TuttiAdvice;

/* Searches for repairs. Where none reaches the goal, those that recover the most are listed.
 * Adopting the approximation comes last, if it has a transition.
 * @goal: the loss to undo without losing anything else; TUTTI_LOSS_EVERYTHING asks for exactness
 * @seconds: bounds the search; 0 for TUTTI_ADVISE_SECONDS
 * @budget: (nullable): stopping it gives the best found so far
 * Returns: (transfer full): the advice, or NULL if cancelled or the solution is only a sound part
 */
TuttiAdvice *tutti_advise (const TuttiSolution *solution, TuttiLoss goal, double seconds,
                           TuttiBudget *budget, GError **error);

void tutti_advice_unref (TuttiAdvice *advice);

/* Returns: the untranslated word of the JSON answer */
const char *tutti_repair_kind_to_string (TuttiRepairKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiAdvice, tutti_advice_unref)
