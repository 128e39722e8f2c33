/* Why: the root cause of a loss, with a shortest scenario that shows it. */

#pragma once

#include "analysis/loss.h"
#include "analysis/trace.h"

typedef enum
{
  TUTTI_CAUSE_NO_DEVICE,    /* no device has the action */
  TUTTI_CAUSE_WRONG_STATE,  /* those that have it cannot be in the right state by then */
  TUTTI_CAUSE_BAD_OUTCOME,  /* a device may pick an outcome that leaves the user stuck */
  TUTTI_CAUSE_DEAD_END,     /* it can be served, but what must follow cannot */
  TUTTI_CAUSE_ENVIRONMENT,  /* a guard or the environment's choice forbids it */
  TUTTI_CAUSE_NO_REST,      /* a device cannot come to rest */
  TUTTI_CAUSE_ESSENTIAL,    /* it was given up for an essential transition */
  TUTTI_CAUSE_EARLY_CHOICE, /* the controller must pick a device before it knows what follows */
  TUTTI_CAUSE_EVENT,        /* an event or a completion may happen at a bad time */
  TUTTI_CAUSE_NO_PARTNER,   /* a role of a joint action cannot be filled */
  TUTTI_CAUSE_REPLY,        /* a device may give a reply that the request does not accept */
  TUTTI_CAUSE_NO_FINISH,    /* the user must be able to finish, and could not */
} TuttiCause;

/* What goes wrong after the last step of a scenario. */
typedef enum
{
  TUTTI_FAILURE_REQUEST, /* the failed request is enabled, and no device can do it */
  TUTTI_FAILURE_STUCK,   /* no device can do any enabled request, and the user may not stop */
  TUTTI_FAILURE_REST,    /* the target state is final, and a device is not at rest */
  TUTTI_FAILURE_ENDLESS, /* the user must be able to finish, and no safe way leads to a final state
                          */
} TuttiFailure;

/* Immutable. */
typedef struct
{
  TuttiLoss loss;
  TuttiCause cause;
  char *title;  /* “web is lost”; all texts are translated plain text */
  char *text;   /* the root cause, in a sentence or two */
  char *gist;   /* its main sentence alone; NULL for an early decision */
  guint behind; /* the earlier request whose loss keeps it from being reached, or TUTTI_NONE */
  TuttiTrace *scenario; /* it may have no step */
  guint turning_point;  /* the step at which things go wrong, or TUTTI_NONE */
  TuttiFailure failure;
  guint failed_request; /* with TUTTI_FAILURE_REQUEST; else TUTTI_NONE */
  char *ending;         /* the failure as the scenario's last line: “No device can do stop.” */
  GArray *culprits;     /* of TuttiPlace: the states and transitions that are to blame */
} TuttiExplanation;

typedef struct _TuttiExplainer TuttiExplainer;

/* An explainer keeps its work between questions. One thread uses it at a time.
 * Returns: (transfer full) */
TuttiExplainer *tutti_explainer_new (const TuttiSolution *solution);
void tutti_explainer_free (TuttiExplainer *explainer);

/* @budget: (nullable): NULL for the default limits
 * Returns: (transfer full): the explanation, or NULL if the budget ended or the solution is only a
 * sound part */
TuttiExplanation *tutti_explainer_explain (TuttiExplainer *explainer, TuttiLoss loss,
                                           TuttiBudget *budget, GError **error);

/* The same for a single question. Returns: (transfer full) (nullable) */
TuttiExplanation *tutti_explain (const TuttiSolution *solution, TuttiLoss loss, TuttiBudget *budget,
                                 GError **error);

void tutti_explanation_unref (TuttiExplanation *explanation);

/* For a text that gives each scenario once.
 * @all: (element-type TuttiExplanation): those in the text, in its order
 * Returns: (transfer full) (nullable): a sentence that points to an earlier one with its scenario
 */
char *tutti_explanation_dup_reference (const TuttiExplanation *explanation, const GPtrArray *all);

/* These two return the untranslated word of the JSON answer. */
const char *tutti_cause_to_string (TuttiCause cause);
const char *tutti_failure_to_string (TuttiFailure failure);

/* Returns: (transfer none): a translated heading, such as “Bad outcome” */
const char *tutti_cause_describe (TuttiCause cause);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiExplainer, tutti_explainer_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiExplanation, tutti_explanation_unref)
