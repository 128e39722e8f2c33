#include "config.h"

#include "analysis/run/run.h"

#include "analysis/lookup.h"
#include "analysis/run/offers.h"
#include "base/error.h"
#include "base/interner.h"
#include "reduce/reduce.h"

#include <glib/gi18n.h>

struct _TuttiRun
{
  TuttiRunMode mode;
  TuttiController *controller;
  TuttiDeviceTable *devices;
  TuttiSystem *system;
  GRand *chance;
  TuttiTrace *trace;
  TuttiSituation *situation;
  TuttiInterner *sets; /* of approximation states */
  TuttiIds fitting;    /* the set before the first step, and after each */
  TuttiRunView *view;  /* nullable: where it stands now */
};

TuttiRun *
tutti_run_new (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed)
{
  g_return_val_if_fail (solution != NULL, NULL);

  TuttiRun *run = g_new0 (TuttiRun, 1);
  run->mode = mode;
  run->controller = tutti_controller_new (solution);
  run->chance = g_rand_new_with_seed (seed);
  run->trace = tutti_trace_new (solution->problem);
  run->situation = tutti_trace_dup_situation (run->trace, 0);
  run->sets = tutti_interner_new ();
  tutti_push (run->fitting, tutti_interner_add (run->sets, (const guint32[]){ 0 }, 1));
  return run;
}

void
tutti_run_free (TuttiRun *run)
{
  g_clear_pointer (&run->view, tutti_run_view_unref);
  g_clear_pointer (&run->system, tutti_system_free);
  g_clear_pointer (&run->devices, tutti_device_table_free);
  tutti_controller_free (run->controller);
  g_rand_free (run->chance);
  tutti_trace_unref (run->trace);
  g_free (run->situation);
  tutti_interner_free (run->sets);
  tutti_ids_clear (&run->fitting);
  g_free (run);
}

/* Reasons are put into words only when somebody looks. */
static gboolean
prepare_view (TuttiRun *run, gboolean with_reasons, TuttiBudget *budget, GError **error)
{
  if (run->view == NULL)
    run->view = tutti_run_view_new (
        run->controller, run->mode, run->trace, run->situation,
        tutti_interner_get (run->sets, run->fitting.at[run->fitting.len - 1]), budget);
  if (with_reasons && run->system == NULL)
    {
      run->devices = tutti_reduce_devices (run->trace->problem, TUTTI_REDUCE_COPIES, NULL);
      run->system = tutti_system_new (run->devices, NULL);
    }
  if (with_reasons)
    tutti_run_view_explain (run->view, run->system, budget);

  if (!tutti_budget_check (budget, error))
    g_clear_pointer (&run->view, tutti_run_view_unref);
  return run->view != NULL;
}

TuttiRunView *
tutti_run_look (TuttiRun *run, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);

  return prepare_view (run, TRUE, limits, error) ? tutti_run_view_ref (run->view) : NULL;
}

static TuttiSpan
allowed_devices (const TuttiRun *run, guint offer)
{
  const GArray *devices = tutti_run_view_offer (run->view, offer)->devices;

  return (TuttiSpan){ (const guint32 *) (gconstpointer) devices->data, devices->len };
}

static guint
draw (TuttiRun *run, TuttiSpan ids)
{
  return ids.ids[ids.len > 1 ? g_rand_int_range (run->chance, 0, (gint32) ids.len) : 0];
}

static gboolean
refuse (GError **error, const char *reason)
{
  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_FAILED, reason);
  return FALSE;
}

static gboolean
settle_offer (TuttiRun *run, TuttiChoice *choice, TuttiBudget *budget, GError **error)
{
  g_auto (TuttiIds) served = { 0 };

  if (choice->offer != TUTTI_NONE)
    {
      g_return_val_if_fail (choice->offer < run->view->offers->len, FALSE);

      return allowed_devices (run, choice->offer).len > 0
             || (prepare_view (run, TRUE, budget, error)
                 && refuse (error, tutti_run_view_offer (run->view, choice->offer)->reason));
    }

  for (guint i = 0; i < run->view->offers->len; i++)
    if (allowed_devices (run, i).len > 0)
      tutti_push (served, i);
  if (served.len == 0)
    return refuse (error, _ ("No request is on offer here."));
  choice->offer = draw (run, tutti_ids_span (&served));
  return TRUE;
}

/* Fills in what @choice leaves open, once its offer is known to be served. The outcome becomes an
 * index. */
static gboolean
settle_rest (TuttiRun *run, TuttiChoice *choice, GError **error)
{
  TuttiSpan devices = allowed_devices (run, choice->offer);

  if (choice->device == TUTTI_NONE)
    choice->device = devices.ids[0];
  if (tutti_span_index (devices, choice->device) == TUTTI_NONE)
    return refuse (error, _ ("The controller does not give this request to that device."));

  g_auto (TuttiIds) states =
      tutti_run_view_list_outcomes (run->view, choice->offer, choice->device);
  TuttiSpan outcomes = tutti_ids_span (&states);
  TuttiSpan environments = tutti_run_view_get_environment_outcomes (run->view, choice->offer);
  if (choice->outcome != TUTTI_NONE && tutti_span_index (outcomes, choice->outcome) == TUTTI_NONE)
    return refuse (error, _ ("The device cannot end in that state."));
  if (choice->environment != TUTTI_NONE
      && tutti_span_index (environments, choice->environment) == TUTTI_NONE)
    return refuse (error, _ ("The environment cannot go to that state."));

  if (choice->outcome == TUTTI_NONE)
    choice->outcome = draw (run, outcomes);
  choice->outcome = tutti_span_index (outcomes, choice->outcome);
  if (choice->environment == TUTTI_NONE)
    choice->environment = draw (run, environments);
  return TRUE;
}

gboolean
tutti_run_step (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_auto (TuttiIds) states = { 0 };

  if (!prepare_view (run, FALSE, limits, error) || !settle_offer (run, &choice, limits, error)
      || !settle_rest (run, &choice, error))
    return FALSE;

  const TuttiOffer *offer = tutti_run_view_offer (run->view, choice.offer);
  const TuttiStep *step = tutti_run_view_get_step (run->view, choice.offer, choice.device);
  tutti_run_view_list_next_states (run->view, run->controller, offer, step, &states, limits);
  if (!tutti_budget_check (limits, error))
    return FALSE;

  TuttiTraceStep taken = tutti_trace_step_make (run->trace->problem, offer->request, step,
                                                choice.outcome, choice.environment);
  g_clear_pointer (&run->view, tutti_run_view_unref);
  tutti_trace_unshare (&run->trace);
  tutti_trace_append (run->trace, run->situation, taken);
  tutti_push (run->fitting, tutti_interner_add (run->sets, states.at, states.len));
  return TRUE;
}

void
tutti_run_rewind (TuttiRun *run, guint n_steps)
{
  if (n_steps >= run->trace->steps->len)
    return;

  g_clear_pointer (&run->view, tutti_run_view_unref);
  tutti_trace_unshare (&run->trace);
  g_array_set_size (run->trace->steps, n_steps);
  run->fitting.len = n_steps + 1;
  g_free (run->situation);
  run->situation = tutti_trace_dup_situation (run->trace, n_steps);
}

/* Returns: the one of @states of @machine (nullable) that is called @name, or TUTTI_NONE */
static guint
find_named_state (const TuttiMachine *machine, TuttiSpan states, const char *name)
{
  for (guint i = 0; i < states.len && machine != NULL && name != NULL; i++)
    if (g_str_equal (tutti_state_name (machine, states.ids[i]), name))
      return states.ids[i];
  return TUTTI_NONE;
}

static guint
copy_number (const TuttiProblem *problem, guint device)
{
  return device
         - tutti_problem_get_first_device (problem,
                                           tutti_problem_get_device_behavior (problem, device));
}

/* A machine that has been renamed is known by its id. Returns: the device, or TUTTI_NONE */
static guint
find_same_device (const TuttiRun *run, guint offer, const TuttiProblem *old, guint old_device)
{
  const TuttiMachine *old_machine = tutti_device_machine (old, old_device);
  TuttiSpan devices = allowed_devices (run, offer);

  for (guint i = 0; i < devices.len; i++)
    {
      const TuttiMachine *machine = tutti_device_machine (run->trace->problem, devices.ids[i]);

      if ((machine->name == old_machine->name || machine->id == old_machine->id)
          && copy_number (run->trace->problem, devices.ids[i]) == copy_number (old, old_device))
        return devices.ids[i];
    }
  return TUTTI_NONE;
}

/* Returns: the served offer with the event's action that is most like it, or TUTTI_NONE */
static guint
find_like_offer (const TuttiRun *run, const TuttiProblem *old, const TuttiTraceStep *event)
{
  const TuttiTransition *wanted = tutti_request (old, event->request);
  guint best = TUTTI_NONE;
  guint best_likeness = 0;

  for (guint i = 0; i < run->view->offers->len; i++)
    {
      const TuttiTransition *request =
          tutti_request (run->trace->problem, tutti_run_view_offer (run->view, i)->request);

      if (request->action != wanted->action || allowed_devices (run, i).len == 0)
        continue;

      gboolean same_end = tutti_target_state (run->trace->problem, request->to)->name
                          == tutti_target_state (old, wanted->to)->name;
      guint likeness = 1 + (same_end ? 2 : 0)
                       + (find_same_device (run, i, old, event->team[0].device) != TUTTI_NONE);
      if (likeness > best_likeness)
        {
          best = i;
          best_likeness = likeness;
        }
    }
  return best;
}

static TuttiChoice
translate_event (const TuttiRun *run, const TuttiProblem *old, const TuttiTraceStep *event)
{
  const TuttiProblem *problem = run->trace->problem;
  TuttiChoice choice = TUTTI_CHOICE (find_like_offer (run, old, event));

  if (choice.offer == TUTTI_NONE)
    return choice;

  choice.device = find_same_device (run, choice.offer, old, event->team[0].device);
  if (choice.device != TUTTI_NONE)
    {
      g_auto (TuttiIds) states =
          tutti_run_view_list_outcomes (run->view, choice.offer, choice.device);
      choice.outcome = find_named_state (
          tutti_device_machine (problem, choice.device), tutti_ids_span (&states),
          tutti_state_name (tutti_device_machine (old, event->team[0].device), event->team[0].to));
    }
  choice.environment =
      find_named_state (tutti_problem_get_model (problem)->environment,
                        tutti_run_view_get_environment_outcomes (run->view, choice.offer),
                        tutti_environment_name (old, event->environment));
  return choice;
}

gboolean
tutti_run_replay (TuttiRun *run, const TuttiTrace *trace, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);

  tutti_run_rewind (run, 0);
  for (guint step = 0; step < trace->steps->len; step++)
    {
      if (!prepare_view (run, FALSE, limits, error))
        return FALSE;

      TuttiChoice choice = translate_event (run, trace->problem, tutti_trace_step (trace, step));
      if (choice.offer == TUTTI_NONE)
        break;
      if (!tutti_run_step (run, choice, limits, error))
        return FALSE;
    }
  return TRUE;
}
