/* What a person may have meant, judging by the shape of the machines: questions to ask once
 * something is lost, each with the edits that answer it. Nothing is solved to find them. */

#pragma once

#include "model/model.h"

#define TUTTI_MAX_CHOICES 3

/* In the order in which they are asked. */
typedef enum
{
  TUTTI_PROPOSAL_HAND_OVER,   /* the action frees one device and occupies another */
  TUTTI_PROPOSAL_REPLIES,     /* the target branches on an outcome that it cannot see */
  TUTTI_PROPOSAL_UNREQUESTED, /* no target has the action */
  TUTTI_PROPOSAL_RETRY,       /* a chore undoes a failure, after which the action is due again */
  TUTTI_PROPOSAL_SPELT_OUT,   /* the target has a step that the controller could see to */
  TUTTI_N_PROPOSALS,
} TuttiProposalKind;

/* Its text is translated and plain. */
typedef struct
{
  TuttiProposalKind kind;
  char *action;     /* interned; with @kind, it tells the proposal from all others */
  TuttiPlace place; /* a transition with that action */
  char *question;
  char *reason;
  const char *choices[TUTTI_MAX_CHOICES + 1]; /* up to a NULL */
  const char *refusal;                        /* the answer that changes nothing */
} TuttiProposal;

/* Returns: (transfer full) (element-type TuttiProposal): for the target with index @target */
GPtrArray *tutti_propose (const TuttiModel *model, guint target);

/* Makes the edit for one of its choices.
 * @draft: a copy of the model that the proposal was made for
 * Returns: (transfer none): the translated name of the edit; or NULL if it is refused, after which
 *   @draft is only good for dropping */
const char *tutti_proposal_apply (const TuttiProposal *proposal, guint choice, TuttiModel *draft,
                                  guint target, GError **error);

/* The model remembers the questions that are not to be asked again. */
void tutti_proposal_dismiss (const TuttiProposal *proposal, TuttiModel *draft);
gboolean tutti_proposal_is_dismissed (const TuttiProposal *proposal, const TuttiModel *model);
