#include "reference/solver/odds.h"

#include <math.h>

#define TIE 1e-9
#define STANDSTILL 1e-15
#define MORE_THAN_ANY_COST 1e5
#define MOST_SWEEPS 100000

guint
episode_figure (const Episode *episode, Figure figure, guint index)
{
  guint place = MIN (figure, FIGURE_ASKED) + index;

  for (Figure before = FIGURE_ASKED; before < figure; before++)
    place += before < FIGURE_STEPS ? episode->rules->target->transitions->len
                                   : episode->rules->model->behaviors->len;
  return place;
}

static void
free_option (gpointer option)
{
  g_free (((Option *) option)->figures);
  g_array_unref (((Option *) option)->lots);
  g_free (option);
}

static void
free_stage (gpointer stage)
{
  g_ptr_array_unref (((Stage *) stage)->options);
  g_free (stage);
}

static guint
number_stage (Episode *episode, Stage stage)
{
  g_autofree char *key = g_strdup_printf ("%u %u %u %u", stage.request, stage.target_state,
                                          stage.environment, stage.system);

  if (!g_hash_table_contains (episode->numbers, key))
    {
      g_hash_table_insert (episode->numbers, g_strdup (key),
                           GUINT_TO_POINTER (episode->stages->len));
      stage.options = g_ptr_array_new_with_free_func (free_option);
      g_ptr_array_add (episode->stages, g_memdup2 (&stage, sizeof stage));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (episode->numbers, key));
}

static Option *
add_option (const Episode *episode, Stage *stage, const char *action, const Team *team,
            gboolean serves)
{
  Option option = { action, team, serves, g_new0 (double, episode_figure (episode, FIGURE_END, 0)),
                    g_array_new (FALSE, FALSE, sizeof (Lot)) };

  g_ptr_array_add (stage->options, g_memdup2 (&option, sizeof option));
  return stage->options->pdata[stage->options->len - 1];
}

static void
add_lot (Episode *episode, Option *option, Stage next, double chance)
{
  if (chance > 0)
    g_array_append_vals (option->lots, &(Lot){ number_stage (episode, next), chance }, 1);
}

static void
pay (const Episode *episode, Option *option, const Team *team, double chance)
{
  for (guint i = 0; i < team->devices->len; i++)
    {
      double cost = chance * g_array_index (team->costs, double, i);
      guint behavior = 0;

      g_ptr_array_find (episode->rules->model->behaviors,
                        episode->rules->devices->pdata[ID (team->devices, i)], &behavior);
      option->figures[FIGURE_COST] += cost;
      option->figures[episode_figure (episode, FIGURE_DEVICE_COST, behavior)] += cost;
      option->figures[episode_figure (episode, FIGURE_STEPS, behavior)] += chance;
    }
}

static void
move_team (Episode *episode, Option *option, Stage stage, const Team *team, double chance)
{
  pay (episode, option, team, chance);
  for (guint i = 0; i < team->outcomes->len; i++)
    {
      stage.system = g_array_index (team->outcomes, Outcome, i).system;
      add_lot (episode, option, stage, chance * g_array_index (team->outcomes, Outcome, i).chance);
    }
}

/* @to: TUTTI_NONE for any */
static double
weigh_environment (const Rules *rules, guint from, const char *action, guint to)
{
  const TuttiMachine *machine = rules->model->environment;
  double weight = 0;

  for (guint i = 0; machine != NULL && i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->from == from && transition->action == action
          && (to == TUTTI_NONE || transition->to == to))
        weight += transition->weight;
    }
  return weight;
}

static void
move_environment (Episode *episode, Option *option, Stage stage, const char *action, double chance)
{
  guint from = stage.environment;
  double total = weigh_environment (episode->rules, from, action, TUTTI_NONE);

  if (total == 0)
    add_lot (episode, option, stage, chance);
  for (guint to = 0; total > 0 && to < episode->rules->n_environments; to++)
    {
      stage.environment = to;
      add_lot (episode, option, stage,
               chance * weigh_environment (episode->rules, from, action, to) / total);
    }
}

static gboolean
is_branch (const Rules *rules, const Stage *stage, guint transition)
{
  return rules_find_request (rules, stage->target_state, stage->environment, transition)
         == stage->request;
}

static double
weigh_request (const Rules *rules, Stage stage, guint request)
{
  double weight = 0;

  stage.request = request;
  for (guint i = 0; i < rules->target->transitions->len; i++)
    if (is_branch (rules, &stage, i))
      weight = fmax (weight, tutti_machine_transition (rules->target, i)->weight);
  return weight;
}

static double
weigh_requests (const Rules *rules, Stage stage)
{
  double total = 0;

  for (guint i = 0; i < rules->target->transitions->len; i++)
    total += weigh_request (rules, stage, i);
  return total;
}

static double
rate_of (const Rules *rules, const char *name)
{
  const TuttiAction *action = tutti_model_get_action (rules->model, name);

  return action->kind == TUTTI_ACTION_EVENT ? action->rate : 0;
}

static gboolean
request_may_come (const Rules *rules, Stage stage, guint n_events)
{
  gboolean may = weigh_requests (rules, stage) > 0;
  guint from = stage.environment;

  for (guint a = 0; n_events > 0 && a < rules->actions->len; a++)
    for (stage.environment = 0; stage.environment < rules->n_environments; stage.environment++)
      may = may
            || (rate_of (rules, rules->actions->pdata[a]) > 0
                && weigh_environment (rules, from, rules->actions->pdata[a], stage.environment) > 0
                && request_may_come (rules, stage, n_events - 1));
  return may;
}

static void
add_race (Episode *episode, Stage *stage)
{
  Rules *rules = episode->rules;
  Option *option = add_option (episode, stage, NULL, NULL, FALSE);
  double weights = weigh_requests (rules, *stage);
  double total = 0;

  if (!request_may_come (rules, *stage, rules->n_environments - 1))
    return;
  for (guint i = 0; weights > 0 && i < rules->target->transitions->len; i++)
    add_lot (episode, option, (Stage){ i, stage->target_state, stage->environment, stage->system },
             weigh_request (rules, *stage, i) / weights);
  for (guint a = 0; a < rules->actions->len; a++)
    {
      const char *action = rules->actions->pdata[a];
      const GArray *teams = list_teams (rules, stage->system, stage->environment, action);

      for (guint i = 0; i < teams->len; i++)
        move_team (episode, option, *stage, &g_array_index (teams, Team, i),
                   rate_of (rules, action));
      if (weigh_environment (rules, stage->environment, action, TUTTI_NONE) > 0)
        move_environment (episode, option, *stage, action, rate_of (rules, action));
    }

  for (guint i = 0; i < option->lots->len; i++)
    total += g_array_index (option->lots, Lot, i).chance;
  for (guint i = 0; i < option->lots->len; i++)
    g_array_index (option->lots, Lot, i).chance /= total;
  for (guint i = 0; i < episode_figure (episode, FIGURE_END, 0); i++)
    option->figures[i] /= total;
}

/* @outcome: (nullable): NULL for a refusal */
static void
answer (Episode *episode, const Stage *stage, Option *option, const Outcome *outcome)
{
  const Rules *rules = episode->rules;
  double chance = outcome != NULL ? outcome->chance : 1;
  guint first = TUTTI_NONE;
  gboolean accepted = FALSE;

  for (guint i = 0; i < rules->target->transitions->len; i++)
    {
      const TuttiTransition *branch = tutti_machine_transition (rules->target, i);
      if (!is_branch (rules, stage, i))
        continue;

      first = MIN (first, i);
      option->figures[episode_figure (episode, FIGURE_ASKED, i)] += chance;
      if (outcome == NULL || (branch->reply != NULL && branch->reply != outcome->reply))
        continue;
      accepted = TRUE;
      option->figures[episode_figure (episode, FIGURE_SERVED, i)] += chance;
      option->figures[FIGURE_VALUE] += chance * branch->value;
      move_environment (episode, option,
                        (Stage){ TUTTI_NONE, branch->to, stage->environment, outcome->system },
                        branch->action, chance * rules->model->discount);
    }
  if (!accepted)
    option->figures[episode_figure (episode, FIGURE_REFUSED, first)] += chance;
}

static void
add_decisions (Episode *episode, Stage *stage)
{
  Rules *rules = episode->rules;

  answer (episode, stage, add_option (episode, stage, NULL, NULL, FALSE), NULL);
  for (guint a = 0; a < rules->actions->len; a++)
    {
      const char *action = rules->actions->pdata[a];
      const GArray *teams = list_teams (rules, stage->system, stage->environment, action);
      TuttiActionKind kind = tutti_model_get_action (rules->model, action)->kind;

      for (guint i = 0; i < teams->len; i++)
        {
          const Team *team = &g_array_index (teams, Team, i);

          if (kind == TUTTI_ACTION_CHORE || kind == TUTTI_ACTION_COMPLETION)
            move_team (episode, add_option (episode, stage, action, team, FALSE), *stage, team, 1);
          if (action != tutti_machine_transition (rules->target, stage->request)->action)
            continue;

          Option *serving = add_option (episode, stage, action, team, TRUE);
          pay (episode, serving, team, 1);
          for (guint j = 0; j < team->outcomes->len; j++)
            answer (episode, stage, serving, &g_array_index (team->outcomes, Outcome, j));
        }
    }
}

Episode *
episode_new (Rules *rules, guint max_stages)
{
  g_autoptr (Episode) episode = g_new (Episode, 1);

  *episode = (Episode){ rules, g_ptr_array_new_with_free_func (free_stage),
                        g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  number_stage (episode, (Stage){ TUTTI_NONE, rules->target->initial, rules->initial_environment });
  for (guint i = 0; i < episode->stages->len; i++)
    {
      Stage *stage = episode->stages->pdata[i];

      if (i == max_stages)
        return NULL;
      if (stage->request == TUTTI_NONE)
        add_race (episode, stage);
      else
        add_decisions (episode, stage);
    }
  return g_steal_pointer (&episode);
}

void
episode_free (Episode *episode)
{
  g_ptr_array_unref (episode->stages);
  g_hash_table_unref (episode->numbers);
  g_free (episode);
}

static double
expect (const Option *option, Figure figure, const double *later)
{
  double sum = option->figures[figure];

  for (guint i = 0; i < option->lots->len; i++)
    sum += g_array_index (option->lots, Lot, i).chance
           * later[g_array_index (option->lots, Lot, i).next];
  return sum;
}

/* Returns: the greatest value if there are no @values yet, and else the least cost that keeps them
 */
static double
find_best (const Stage *stage, double value, const double *values, const double *later)
{
  double best = values == NULL ? -INFINITY : INFINITY;

  for (guint i = 0; i < stage->options->len; i++)
    if (values == NULL)
      best = fmax (best, expect (stage->options->pdata[i], FIGURE_VALUE, later));
    else if (expect (stage->options->pdata[i], FIGURE_VALUE, values) >= value - TIE * value)
      best = fmin (best, expect (stage->options->pdata[i], FIGURE_COST, later));
  return best;
}

/* Values rise from 0 and costs fall from high above, so that a free loop never looks like a gain.
 */
static double *
iterate (const Episode *episode, const double *values)
{
  double *best = g_new (double, episode->stages->len);
  gboolean moving = TRUE;

  for (guint i = 0; i < episode->stages->len; i++)
    best[i] = values == NULL ? 0 : MORE_THAN_ANY_COST;
  for (guint sweep = 0; moving; sweep++)
    {
      g_assert_cmpuint (sweep, <, MOST_SWEEPS);
      moving = FALSE;
      for (guint i = episode->stages->len; i-- > 0;)
        {
          double next =
              find_best (episode->stages->pdata[i], values != NULL ? values[i] : 0, values, best);

          moving |= fabs (next - best[i]) > STANDSTILL * (next + (values != NULL));
          best[i] = next;
        }
    }
  return best;
}

void
episode_optimise (const Episode *episode, double *value, double *cost)
{
  g_autofree double *values = iterate (episode, NULL);
  g_autofree double *costs = iterate (episode, values);

  *value = values[0];
  *cost = costs[0];
}

double *
episode_play (const Episode *episode, const Option *const *chosen)
{
  guint n_figures = episode_figure (episode, FIGURE_END, 0);
  g_autofree double *figures = g_new0 (double, n_figures);
  g_autofree double *waiting = g_new0 (double, episode->stages->len);
  g_autofree double *visits = g_new0 (double, episode->stages->len);
  double moved = waiting[0] = 1;

  for (guint sweep = 0; moved > STANDSTILL; sweep++)
    {
      if (sweep == MOST_SWEEPS)
        return NULL;
      moved = 0;
      for (guint i = 0; i < episode->stages->len; i++)
        {
          double chance = waiting[i];

          waiting[i] = 0;
          visits[i] += chance;
          moved += chance;
          for (guint j = 0; j < chosen[i]->lots->len; j++)
            waiting[g_array_index (chosen[i]->lots, Lot, j).next] +=
                chance * g_array_index (chosen[i]->lots, Lot, j).chance;
        }
    }
  for (guint i = 0; i < episode->stages->len; i++)
    for (guint j = 0; j < n_figures; j++)
      figures[j] += visits[i] * chosen[i]->figures[j];
  return g_steal_pointer (&figures);
}
