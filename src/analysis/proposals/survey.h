/* Where a model uses each action, and the rules that read a proposal from that. */

#pragma once

#include "analysis/proposals/proposals.h"
#include "model/edit/edit.h"

/* A transition, with its machine. */
typedef struct
{
  const TuttiMachine *machine;
  const TuttiTransition *transition;
} TuttiOccurrence;

typedef struct
{
  char *name;
  const TuttiAction *declared;
  GArray *in_devices; /* of TuttiOccurrence, device by device */
  GArray *in_target;  /* likewise */
  gboolean requested; /* by any target */
  gboolean in_environment;
} TuttiUsage;

typedef struct
{
  const TuttiModel *model;
  GPtrArray *usages; /* of TuttiUsage, in the order of the devices */
  GHashTable *by_name;
  GHashTable *exits;    /* by TuttiState */
  GHashTable *outcomes; /* the transitions of devices that have a rival */
  GHashTable *in_use;   /* the devices that have an action which can occur */
  GPtrArray *missing;   /* the names of the target's actions that no device has */
} TuttiSurvey;

/* Returns: (transfer full): valid for as long as @model is */
TuttiSurvey *tutti_survey_new (const TuttiModel *model, guint target);
void tutti_survey_free (TuttiSurvey *survey);

/* Returns: (transfer none) (element-type TuttiTransition): those that leave the state */
const GPtrArray *tutti_survey_get_exits (const TuttiSurvey *survey, const TuttiMachine *machine,
                                         guint state);

/* Whether the device may pick another outcome in place of this one. */
gboolean tutti_survey_is_outcome (const TuttiSurvey *survey, TuttiOccurrence step);

static inline TuttiOccurrence
tutti_occurrence_at (const GArray *occurrences, guint index)
{
  return g_array_index (occurrences, TuttiOccurrence, index);
}

static inline TuttiPlace
tutti_occurrence_get_place (TuttiOccurrence step)
{
  return TUTTI_PLACE_TRANSITION (
      step.machine->id, (guint) (step.transition - tutti_machine_transition (step.machine, 0)));
}

typedef struct
{
  /* Fills in the place and the text of @proposal, if the rule applies to the action. */
  gboolean (*find) (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal);

  /* As tutti_proposal_apply(). @survey is of the model before the edit. */
  const char *(*apply) (const TuttiSurvey *survey, const TuttiUsage *usage, guint choice,
                        TuttiModel *draft, GError **error);
} TuttiProposalRule;

extern const TuttiProposalRule tutti_hand_over_rule, tutti_replies_rule, tutti_unrequested_rule,
    tutti_retry_rule, tutti_spelt_out_rule;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSurvey, tutti_survey_free)
