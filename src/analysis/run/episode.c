#include "analysis/run/episode.h"

#include "analysis/lookup.h"
#include "analysis/run/chance.h"
#include "base/error.h"

/* @environment: its state before the step */
static double
find_cost (const TuttiOdds *odds, const TuttiTraceStep *step, guint environment)
{
  double cost = 0;

  for (guint role = 0; role < step->n_members; role++)
    {
      const TuttiDeviceMove *move = &step->team[role];
      TuttiMember member = tutti_problem_find_member (
          odds->problem, tutti_problem_get_device_behavior (odds->problem, move->device),
          move->from, step->action, role, environment);

      for (guint i = 0; i < member.n_moves; i++)
        if (member.moves[i].transition == move->transition)
          cost += tutti_chances_of_member (odds->chances, &member)[i].cost;
    }
  return cost;
}

/* Takes up what wins one race. The environment stands still until the last step of that. */
static gboolean
race (TuttiPlayedEpisode *episode, TuttiRun *run, GRand *chance, TuttiBudget *budget,
      GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_glance (run, budget, error);
  if (view == NULL)
    return FALSE;
  if (view->halted)
    {
      episode->ending = TUTTI_ENDING_OVER;
      return TRUE;
    }

  const TuttiOdds *odds = view->solution->odds;
  TuttiChoice choice = tutti_chance_pick_offer (chance, view);
  guint action = tutti_run_view_offer (view, choice.offer)->action;
  guint environment = view->situation->environment;
  guint first = view->trace->steps->len;
  g_autoptr (GError) failure = NULL;

  /* Otherwise the run would have to copy its trace. */
  g_clear_pointer (&view, tutti_run_view_unref);
  if (!tutti_run_step (run, choice, budget, &failure))
    {
      if (!g_error_matches (failure, TUTTI_ERROR, TUTTI_ERROR_FAILED))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      episode->ending = TUTTI_ENDING_REFUSAL;
      episode->refused = action;
      episode->reason = g_strdup (failure->message);
    }

  const TuttiTrace *trace = tutti_run_get_trace (run);
  for (guint i = first; i < trace->steps->len; i++)
    {
      const TuttiTraceStep *step = tutti_trace_step (trace, i);

      episode->cost += find_cost (odds, step, environment);
      if (step->rejected)
        episode->ending = TUTTI_ENDING_REJECTION;
      else if (step->request != TUTTI_NONE)
        {
          episode->n_served++;
          episode->value += tutti_request (odds->problem, step->request)->value;
        }
    }
  return TRUE;
}

gboolean
tutti_played_episode_advance (TuttiPlayedEpisode *episode, TuttiRun *run, GRand *chance,
                              gboolean discounted, TuttiBudget *budget, GError **error)
{
  double discount = tutti_problem_get_model (tutti_run_get_trace (run)->problem)->discount;

  for (guint before = episode->n_served;
       episode->n_served == before && episode->ending == TUTTI_ENDING_NONE;)
    if (!race (episode, run, chance, budget, error))
      return FALSE;
  if (episode->ending == TUTTI_ENDING_NONE && discounted && g_rand_double (chance) >= discount)
    episode->ending = TUTTI_ENDING_DISCOUNT;
  return TRUE;
}

void
tutti_played_episode_clear (TuttiPlayedEpisode *episode)
{
  g_clear_pointer (&episode->reason, g_free);
}
