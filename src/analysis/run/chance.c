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

TuttiChoice
tutti_chance_pick_offer (GRand *chance, const TuttiRunView *view)
{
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
  if (choice->outcome == TUTTI_NONE)
    choice->outcome = draw (chance, step->n_outcomes);
  if (choice->environment == TUTTI_NONE)
    choice->environment = environments.ids[draw (chance, environments.len)];
}
