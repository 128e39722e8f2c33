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
  TUTTI_REPAIR_ADD_RECOVERY,   /* a new chore, out of a state in which a device is stuck */
  TUTTI_REPAIR_BOUND_EVENT,
  TUTTI_REPAIR_MAKE_CHORE,
  TUTTI_REPAIR_DO_TOGETHER,
  TUTTI_REPAIR_USE_REPLIES, /* the target branches on what a device finds */
} TuttiRepairKind;

/* One edit. Machines keep their ids, and devices their state indices, in the repaired model. */
typedef struct
{
  TuttiRepairKind kind;
  TuttiPlace place; /* an added transition in the repaired model, a removed one in the original, or
                       else the machine */
  guint from, to;   /* states of the device, for a transition; else TUTTI_NONE */
  char *action;     /* for a transition or a change to an action; else NULL */
  GPtrArray *guard; /* nullable: the environment states to which the edit is confined */
  char *text;       /* translated plain text, as are all texts here */
  guint at_most;    /* with TUTTI_REPAIR_BOUND_EVENT */
  gboolean repeats; /* it does to a device what an earlier edit did to one like it */
} TuttiRepair;

typedef struct
{
  char *summary; /* the edits in one line */
  char *effect;  /* what they achieve: “Makes the target fully possible”, “Recovers web” */
  GArray *edits; /* of TuttiRepair */
  TuttiModel *model;    /* the whole repaired model; applying the suggestion means taking it */
  TuttiVerdict verdict; /* from solving it */
  gboolean reaches_goal;
  char *likewise; /* nullable: stands for the edits that repeat others */
  char *harm;     /* nullable: what it takes away, which makes it no real repair */
} TuttiSuggestion;

/* Immutable. */
typedef struct
{
  TuttiSolution *solution;
  GPtrArray *suggestions;   /* of TuttiSuggestion, best first; none if nothing is missing */
  gboolean proved_smallest; /* the first reaches the goal, and no fewer edits do */
  guint ruled_out;          /* no repair with so few edits to the devices reaches the goal */
  gboolean hopeless;        /* nor does a larger one, of these kinds of edit */
  gboolean complete;        /* the clock stopped no part of the search */
  char *remark;             /* a sentence that says what is proved */
} TuttiAdvice;

/* Searches for repairs. Where none reaches the goal, those that recover the most are listed.
 * What is locked stays as it is. Harmful changes come last, and then adopting the approximation.
 * @goal: the loss to undo without losing anything else; TUTTI_LOSS_EVERYTHING asks for exactness
 * @seconds: bounds the search; 0 for TUTTI_ADVISE_SECONDS
 * @budget: (nullable): stopping it gives the best found so far
 * Returns: (transfer full): the advice, or NULL if cancelled or the solution is only a sound part
 */
TuttiAdvice *tutti_advise (const TuttiSolution *solution, TuttiLoss goal, double seconds,
                           TuttiBudget *budget, GError **error);

/* The same, with no suggestion that has all the edits of a rejected one.
 * @rejected: (nullable) (element-type GStrv): from tutti_suggestion_dup_key() */
TuttiAdvice *tutti_advise_without (const TuttiSolution *solution, TuttiLoss goal,
                                   const GPtrArray *rejected, double seconds, TuttiBudget *budget,
                                   GError **error);

/* Returns: (transfer full): its edits as they are shown, with those that repeat others folded */
GStrv tutti_suggestion_dup_lines (const TuttiSuggestion *suggestion);

/* Returns: (transfer full): its effect, and what it takes away */
char *tutti_suggestion_dup_outcome (const TuttiSuggestion *suggestion);

/* Returns: (transfer full): the texts of its edits but for the repeats, which tell it from others
 */
GStrv tutti_suggestion_dup_key (const TuttiSuggestion *suggestion);

void tutti_advice_unref (TuttiAdvice *advice);

/* Returns: the untranslated word of the JSON answer */
const char *tutti_repair_kind_to_string (TuttiRepairKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiAdvice, tutti_advice_unref)
