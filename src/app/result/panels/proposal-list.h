/* The proposals for a model that loses something, each with a button for every answer. One that is
 * turned down stays away for as long as the model is open.
 *
 * Signal: changed (), when it shows other proposals. */

#pragma once

#include <adwaita.h>

#include "app/result/context.h"

#define TUTTI_TYPE_PROPOSAL_LIST (tutti_proposal_list_get_type ())
G_DECLARE_FINAL_TYPE (TuttiProposalList, tutti_proposal_list, TUTTI, PROPOSAL_LIST, AdwBin)

/* Call it once. */
void tutti_proposal_list_bind (TuttiProposalList *self, TuttiContext *context);

/* Whether a proposal, shown or dismissed, asks what @notice does. */
gboolean tutti_proposal_list_covers (TuttiProposalList *self, const TuttiNotice *notice);

/* Returns: FALSE if there is no row to take the keyboard focus */
gboolean tutti_proposal_list_focus (TuttiProposalList *self);
