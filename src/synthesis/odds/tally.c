#include "synthesis/odds/tally.h"

#include "synthesis/odds/mdp/chain.h"

typedef struct
{
  TuttiEpisode *episode;
  TuttiOdds *odds;
} Tally;

static void
count_step (Tally *tally, const TuttiStep *step, double times)
{
  for (const TuttiMember *member = step->team; member < step->team + step->n_members; member++)
    {
      const TuttiOutcomeOdds *moves = tutti_chances_of_member (tally->episode->chances, member);
      TuttiBehaviorOdds *behavior = &tally->odds->behaviors[member->behavior];

      behavior->steps += times;
      for (guint32 i = 0; i < member->n_moves; i++)
        behavior->cost += times * moves[i].chance * moves[i].cost;
    }
}

static void
count_events (Tally *tally, TuttiMoment race, double times)
{
  TuttiEpisode *episode = tally->episode;
  double total = tutti_episode_list_rivals (episode, race);

  for (gsize i = 0; i < episode->steps.list.len; i++)
    count_step (tally, &episode->steps.list.at[i],
                times * tutti_episode_get_rate (episode, &episode->steps.list.at[i]) / total);
}

/* Each request is settled once, so it is counted as asked there.
 * @branch: the one that is taken, or TUTTI_NONE if the episode ends instead */
static void
count_answer (Tally *tally, TuttiMoment moment, guint32 branch, double times)
{
  TuttiOdds *odds = tally->odds;
  TuttiSpan branches = tutti_problem_get_branches (odds->problem, moment.request);
  guint32 first = TUTTI_NONE;

  for (guint32 i = 0; i < branches.len; i++)
    if (tutti_problem_is_enabled (odds->problem, branches.ids[i], moment.environment))
      {
        odds->transitions[branches.ids[i]].asked += times;
        first = MIN (first, branches.ids[i]);
      }
  odds->asked += times;
  if (branch != TUTTI_NONE)
    {
      odds->transitions[branch].served += times;
      odds->served += times;
    }
  else
    {
      odds->transitions[first].refused += times;
      odds->refusal += times;
    }
}

static void
count_choice (Tally *tally, guint32 node, guint32 choice, double times)
{
  TuttiEpisode *episode = tally->episode;
  TuttiMoment moment = tutti_episode_get_moment (episode, node);
  TuttiDeed deed = tutti_episode_get_deed (episode, choice);

  if (deed == TUTTI_DEED_RACE)
    count_events (tally, moment, times);
  if (deed == TUTTI_DEED_END && moment.request != TUTTI_NONE)
    count_answer (tally, moment, TUTTI_NONE, times);
  if (deed != TUTTI_DEED_SERVE && deed != TUTTI_DEED_PREPARE)
    return;

  const TuttiStep *step = tutti_episode_get_step (episode, node, choice);
  count_step (tally, step, times);
  for (guint32 i = 0; deed == TUTTI_DEED_SERVE && i < step->n_outcomes; i++)
    count_answer (tally, moment,
                  tutti_problem_find_branch (episode->problem, moment.request, moment.environment,
                                             tutti_step_get_reply (step, i)),
                  times * tutti_chances_of_outcome (episode->chances, step, i).chance);
}

gboolean
tutti_strategy_tally (const TuttiStrategy *strategy, TuttiOdds *odds, TuttiBudget *budget)
{
  const TuttiMdp *mdp = &strategy->episode->mdp;
  g_autofree double *visits = tutti_chain_count_visits (mdp, strategy->policy, budget);
  Tally tally = { strategy->episode, odds };

  for (guint32 node = 0; visits != NULL && node < tutti_mdp_n_nodes (mdp); node++)
    {
      if (visits[node] > 0)
        count_choice (&tally, node, strategy->policy[node], visits[node]);
      if (!tutti_budget_spend (budget, 32))
        return FALSE;
    }
  return visits != NULL;
}
