#include "analysis/run/chance.h"

/* Where an event can happen, it does so once in so many steps. */
#define STEPS_PER_EVENT 5

/* A guarantee assumes that events stop interrupting. */
#define MOST_EVENTS_PER_REQUEST 3

static guint
draw (GRand *chance, gsize n)
{
  return n > 1 ? (guint) g_rand_int_range (chance, 0, (gint32) n) : 0;
}

static gboolean
may_interrupt (const TuttiTrace *trace)
{
  guint n_events = 0;

  for (guint i = trace->steps->len; i > 0 && n_events < MOST_EVENTS_PER_REQUEST; i--)
    {
      const TuttiTraceStep *step = tutti_trace_step (trace, i - 1);

      if (step->owner == TUTTI_OWNER_USER)
        break;
      n_events += step->owner != TUTTI_OWNER_CONTROLLER;
    }
  return n_events < MOST_EVENTS_PER_REQUEST;
}

/* Whether an alternative replaces the one drawn from those before it, whose weights are in @total.
 */
static gboolean
wins (GRand *chance, double weight, double *total)
{
  *total += weight;
  return weight > 0 && (weight == *total || g_rand_double (chance) * *total < weight);
}

/* A request may win although it is refused. Nothing comes between its chores and its serving. */
static TuttiChoice
race (GRand *chance, const TuttiRunView *view)
{
  const TuttiChances *chances = view->solution->odds->chances;
  const TuttiSituation *situation = view->situation;
  double weights = tutti_chances_sum_weights (chances, situation->target, situation->environment);
  double total = 0;
  guint winner = 0;

  for (guint i = 0; view->pending == TUTTI_NONE && i < view->offers->len; i++)
    {
      const TuttiOffer *offer = tutti_run_view_offer (view, i);
      double rate =
          tutti_chances_get_rate (chances, offer->action) * (double) offer->steps.list.len;

      if (offer->kind == TUTTI_OFFER_KIND_REQUEST && weights > 0)
        rate = tutti_chances_get_weight (
                   chances, tutti_problem_get_lead (view->solution->problem, offer->request),
                   situation->environment)
               / weights;
      if (wins (chance, rate, &total))
        winner = i;
    }
  return TUTTI_CHOICE (winner);
}

static void
complete_by_weights (GRand *chance, const TuttiRunView *view, const TuttiStep *step,
                     TuttiChoice *choice)
{
  const TuttiChances *chances = view->solution->odds->chances;
  TuttiSpan environments = tutti_run_view_get_environment_outcomes (view, step);
  TuttiChoice given = *choice;
  double total = 0;

  for (guint i = 0; given.outcome == TUTTI_NONE && i < step->n_outcomes; i++)
    if (wins (chance, tutti_chances_of_outcome (chances, step, i).chance, &total))
      choice->outcome = i;

  total = 0;
  for (guint i = 0; given.environment == TUTTI_NONE && i < environments.len; i++)
    if (wins (chance,
              tutti_chances_of_environment (chances, step->action, view->situation->environment)[i],
              &total))
      choice->environment = environments.ids[i];
}

TuttiChoice
tutti_chance_pick_offer (GRand *chance, const TuttiRunView *view)
{
  if (view->mode == TUTTI_RUN_BEST_EFFORT)
    return race (chance, view);

  g_auto (TuttiIds) wanted = tutti_run_view_list_open (view, TUTTI_OFFER_KIND_REQUEST);
  g_auto (TuttiIds) chores = tutti_run_view_list_open (view, TUTTI_OFFER_KIND_CHORE);
  g_auto (TuttiIds) events = tutti_run_view_list_open (view, TUTTI_OFFER_KIND_EVENT);
  gboolean only_waits = wanted.len == 0;

  tutti_ids_append (&wanted, tutti_ids_span (&chores));

  gboolean happens = wanted.len == 0
                     || (events.len > 0 && (only_waits || may_interrupt (view->trace))
                         && draw (chance, STEPS_PER_EVENT) == 0);
  const TuttiIds *offers = happens ? &events : &wanted;
  TuttiChoice choice = TUTTI_CHOICE (offers->at[draw (chance, offers->len)]);
  if (view->mode == TUTTI_RUN_AS_DRAWN)
    choice.step = draw (chance, tutti_run_view_offer (view, choice.offer)->steps.list.len);
  return choice;
}

void
tutti_chance_complete (GRand *chance, const TuttiRunView *view, TuttiChoice *choice)
{
  const TuttiOffer *offer = tutti_run_view_offer (view, choice->offer);

  if (choice->step == TUTTI_NONE)
    choice->step = offer->kind == TUTTI_OFFER_KIND_EVENT ? draw (chance, offer->steps.list.len) : 0;

  const TuttiStep *step = &offer->steps.list.at[choice->step];
  TuttiSpan environments = tutti_run_view_get_environment_outcomes (view, step);
  if (view->mode == TUTTI_RUN_BEST_EFFORT)
    complete_by_weights (chance, view, step, choice);
  if (choice->outcome == TUTTI_NONE)
    choice->outcome = draw (chance, step->n_outcomes);
  if (choice->environment == TUTTI_NONE)
    choice->environment = environments.ids[draw (chance, environments.len)];
}
