#include "config.h"

#include "analysis/run/run.h"

#include "analysis/run/chance.h"
#include "analysis/run/director.h"
#include "base/error.h"
#include "base/interner.h"

#include <glib/gi18n.h>

/* With no controller, random chores may never come to a serving. */
#define MOST_AIMLESS_STEPS 1000

struct _TuttiRun
{
  TuttiSolution *solution;
  TuttiRunMode mode;
  TuttiDirector *director;
  GRand *chance;
  TuttiTrace *trace;
  TuttiSituation *situation;
  TuttiInterner *memories;
  TuttiIds history;   /* the director's memory before the first step, and after each */
  TuttiRunView *view; /* nullable: where it stands now */
};

static TuttiDirector *
new_director (const TuttiSolution *solution, TuttiRunMode mode)
{
  if (mode == TUTTI_RUN_BEST_EFFORT)
    return tutti_best_effort_director_new ();
  return mode == TUTTI_RUN_AS_DRAWN ? tutti_as_drawn_new () : tutti_guarantor_new (solution);
}

TuttiRun *
tutti_run_new (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed)
{
  g_return_val_if_fail (solution != NULL, NULL);

  TuttiRun *run = g_new0 (TuttiRun, 1);
  run->solution = tutti_solution_ref (solution);
  run->mode = mode;
  run->director = new_director (solution, mode);
  run->chance = g_rand_new_with_seed (seed);
  run->trace = tutti_trace_new (solution->problem);
  run->situation = tutti_trace_dup_situation (run->trace, 0);
  run->memories = tutti_interner_new ();
  tutti_push (run->history, tutti_interner_add (run->memories, (const guint32[]){ 0 }, 0));
  return run;
}

void
tutti_run_free (TuttiRun *run)
{
  g_clear_pointer (&run->view, tutti_run_view_unref);
  run->director->free (run->director);
  tutti_solution_unref (run->solution);
  g_rand_free (run->chance);
  tutti_trace_unref (run->trace);
  g_free (run->situation);
  tutti_interner_free (run->memories);
  tutti_ids_clear (&run->history);
  g_free (run);
}

const TuttiTrace *
tutti_run_get_trace (const TuttiRun *run)
{
  return run->trace;
}

static guint32
get_memory (const TuttiRun *run)
{
  return run->history.at[run->history.len - 1];
}

/* Reasons are put into words only when somebody looks. */
static gboolean
prepare_view (TuttiRun *run, gboolean with_reasons, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);

  if (run->view == NULL)
    run->view =
        tutti_run_view_new (run->solution, run->mode, run->trace, run->situation, run->director,
                            tutti_interner_get (run->memories, get_memory (run)), limits);
  if (with_reasons && tutti_budget_check (limits, NULL))
    tutti_run_view_explain (run->view, run->director, limits);

  if (!tutti_budget_check (limits, error))
    g_clear_pointer (&run->view, tutti_run_view_unref);
  return run->view != NULL;
}

TuttiRunView *
tutti_run_look (TuttiRun *run, TuttiBudget *budget, GError **error)
{
  return prepare_view (run, TRUE, budget, error) ? tutti_run_view_ref (run->view) : NULL;
}

TuttiRunView *
tutti_run_glance (TuttiRun *run, TuttiBudget *budget, GError **error)
{
  return prepare_view (run, FALSE, budget, error) ? tutti_run_view_ref (run->view) : NULL;
}

static gboolean
refuse (GError **error, const char *reason)
{
  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_FAILED, reason);
  return FALSE;
}

static TuttiTraceStep
record_step (const TuttiRunView *view, TuttiChoice choice)
{
  const TuttiTrace *trace = view->trace;
  const TuttiOffer *offer = tutti_run_view_offer (view, choice.offer);
  const TuttiStep *step = &offer->steps.list.at[choice.step];
  gboolean happens = offer->kind == TUTTI_OFFER_KIND_EVENT;
  TuttiTraceStep taken =
      offer->kind == TUTTI_OFFER_KIND_REQUEST && !offer->prepares
          ? tutti_trace_step_make (trace->problem, offer->request, step, choice.outcome,
                                   choice.environment)
          : tutti_trace_step_make_unrequested (
              trace->problem, happens ? TUTTI_OWNER_CHANCE : TUTTI_OWNER_CONTROLLER, step,
              choice.outcome, choice.environment);

  taken.aim = offer->kind == TUTTI_OFFER_KIND_STOP ? TUTTI_AIM_REST : offer->request;
  taken.choice = offer->choice;
  taken.rejected = tutti_run_view_rejects (view, offer, step, choice.outcome);
  if (view->pending != TUTTI_NONE)
    {
      taken.aim = view->pending;
      taken.choice = tutti_trace_step (trace, trace->steps->len - 1)->choice;
    }
  return taken;
}

/* Takes one step of an open offer of the present view. */
static gboolean
take_step (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error)
{
  const TuttiOffer *offer = tutti_run_view_offer (run->view, choice.offer);
  g_auto (TuttiIds) words = { 0 };
  guint32 memory = get_memory (run);

  tutti_chance_complete (run->chance, run->view, &choice);
  if (offer->kind != TUTTI_OFFER_KIND_EVENT && run->director->remember != NULL)
    {
      tutti_reserve (words, 1);
      run->director->remember (run->director, run->view, offer, &offer->steps.list.at[choice.step],
                               choice.outcome, &words, budget);
      memory = tutti_interner_add (run->memories, words.at, words.len);
    }
  if (!tutti_budget_check (budget, error))
    return FALSE;

  TuttiTraceStep taken = record_step (run->view, choice);
  g_clear_pointer (&run->view, tutti_run_view_unref);
  tutti_trace_unshare (&run->trace);
  tutti_trace_append (run->trace, run->situation, taken);
  tutti_push (run->history, memory);
  return TRUE;
}

gboolean
tutti_run_has_given_up (const TuttiRun *run)
{
  return run->mode == TUTTI_RUN_BEST_EFFORT && run->view != NULL && run->view->halted
         && run->view->pending != TUTTI_NONE;
}

/* Goes on with the plan under way, whose offer is the first, until it has reached its aim. */
static gboolean
finish_plan (TuttiRun *run, TuttiBudget *budget, GError **error)
{
  while (tutti_trace_get_pending (run->trace) != TUTTI_NONE)
    {
      if (!prepare_view (run, FALSE, budget, error))
        return FALSE;
      if (run->view->pending == TUTTI_AIM_REST
          && !tutti_run_view_has_open (run->view, TUTTI_OFFER_KIND_STOP))
        break;
      if (tutti_run_has_given_up (run))
        return prepare_view (run, TRUE, budget, error)
               && refuse (error, tutti_run_view_offer (run->view, 0)->reason);
      if (!take_step (run, TUTTI_CHOICE (0), budget, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
take_offer (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error)
{
  g_return_val_if_fail (choice.offer < run->view->offers->len, FALSE);

  const TuttiOffer *offer = tutti_run_view_offer (run->view, choice.offer);
  gboolean goes_on = offer->prepares && !choice.pauses;

  if (!tutti_offer_is_open (offer))
    return prepare_view (run, TRUE, budget, error) && refuse (error, offer->reason);

  g_return_val_if_fail (choice.step == TUTTI_NONE || choice.step < offer->steps.list.len, FALSE);
  return take_step (run, choice, budget, error) && (!goes_on || finish_plan (run, budget, error));
}

static gboolean
play_at_random (TuttiRun *run, gboolean pauses, TuttiBudget *budget, GError **error)
{
  if (run->view->halted)
    return refuse (error, _ ("No request is on offer here."));

  for (guint n_aimless = 0; !run->view->halted && n_aimless < MOST_AIMLESS_STEPS;)
    {
      n_aimless += run->view->pending == TUTTI_NONE;

      TuttiChoice choice = tutti_chance_pick_offer (run->chance, run->view);
      choice.pauses = pauses || run->mode != TUTTI_RUN_BEST_EFFORT;
      if (!take_offer (run, choice, budget, error))
        return FALSE;
      if (pauses
          || tutti_trace_step (run->trace, run->trace->steps->len - 1)->request != TUTTI_NONE)
        break;
      if (!prepare_view (run, FALSE, budget, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_run_step (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  guint n_steps = run->trace->steps->len;
  gboolean done =
      prepare_view (run, FALSE, limits, error)
      && (choice.offer != TUTTI_NONE ? take_offer (run, choice, limits, error)
                                     : play_at_random (run, choice.pauses, limits, error));

  if (!done && !tutti_run_has_given_up (run))
    tutti_run_rewind (run, n_steps);
  return done;
}

void
tutti_run_rewind (TuttiRun *run, guint n_steps)
{
  if (n_steps >= run->trace->steps->len)
    return;

  g_clear_pointer (&run->view, tutti_run_view_unref);
  tutti_trace_unshare (&run->trace);
  g_array_set_size (run->trace->steps, n_steps);
  run->history.len = n_steps + 1;
  g_free (run->situation);
  run->situation = tutti_trace_dup_situation (run->trace, n_steps);
}
