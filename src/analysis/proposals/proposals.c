#include "analysis/proposals/survey.h"

static const TuttiProposalRule *const rules[TUTTI_N_PROPOSALS] = {
  [TUTTI_PROPOSAL_HAND_OVER] = &tutti_hand_over_rule,
  [TUTTI_PROPOSAL_REPLIES] = &tutti_replies_rule,
  [TUTTI_PROPOSAL_UNREQUESTED] = &tutti_unrequested_rule,
  [TUTTI_PROPOSAL_RETRY] = &tutti_retry_rule,
  [TUTTI_PROPOSAL_SPELT_OUT] = &tutti_spelt_out_rule,
};

static void
free_proposal (gpointer data)
{
  TuttiProposal *proposal = data;

  g_ref_string_release (proposal->action);
  g_free (proposal->question);
  g_free (proposal->reason);
  g_free (proposal);
}

GPtrArray *
tutti_propose (const TuttiModel *model, guint target)
{
  g_autoptr (TuttiSurvey) survey = tutti_survey_new (model, target);
  GPtrArray *proposals = g_ptr_array_new_with_free_func (free_proposal);

  for (TuttiProposalKind kind = 0; kind < TUTTI_N_PROPOSALS; kind++)
    for (guint i = 0; i < survey->usages->len; i++)
      {
        const TuttiUsage *usage = survey->usages->pdata[i];
        TuttiProposal proposal = { .kind = kind };
        if (usage->in_devices->len == 0 || !rules[kind]->find (survey, usage, &proposal))
          continue;

        proposal.action = g_ref_string_acquire (usage->name);
        g_ptr_array_add (proposals, g_memdup2 (&proposal, sizeof proposal));
      }
  return proposals;
}

const char *
tutti_proposal_apply (const TuttiProposal *proposal, guint choice, TuttiModel *draft, guint target,
                      GError **error)
{
  g_return_val_if_fail (choice < TUTTI_MAX_CHOICES && proposal->choices[choice] != NULL, NULL);

  g_autoptr (TuttiModel) before = tutti_model_copy (draft);
  g_autoptr (TuttiSurvey) survey = tutti_survey_new (before, target);
  const TuttiUsage *usage = g_hash_table_lookup (survey->by_name, proposal->action);

  g_return_val_if_fail (usage != NULL, NULL);
  return rules[proposal->kind]->apply (survey, usage, choice, draft, error);
}

/* Returns: (transfer full): what the file calls the proposal */
static char *
dup_key (const TuttiProposal *proposal)
{
  static const char *const words[TUTTI_N_PROPOSALS] = {
    [TUTTI_PROPOSAL_HAND_OVER] = "hand-over",     [TUTTI_PROPOSAL_REPLIES] = "replies",
    [TUTTI_PROPOSAL_UNREQUESTED] = "unrequested", [TUTTI_PROPOSAL_RETRY] = "retry",
    [TUTTI_PROPOSAL_SPELT_OUT] = "spelt-out",
  };

  return g_strconcat (words[proposal->kind], " ", proposal->action, NULL);
}

void
tutti_proposal_dismiss (const TuttiProposal *proposal, TuttiModel *draft)
{
  g_autofree char *key = dup_key (proposal);

  tutti_edit_dismiss_proposal (draft, key);
}

gboolean
tutti_proposal_is_dismissed (const TuttiProposal *proposal, const TuttiModel *model)
{
  g_autofree char *key = dup_key (proposal);

  return model->dismissed_proposals != NULL
         && g_ptr_array_find_with_equal_func (model->dismissed_proposals, key, g_str_equal, NULL);
}
