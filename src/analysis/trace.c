#include "config.h"

#include "analysis/trace.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"

#include <glib/gi18n.h>

static void
clear_step (gpointer step)
{
  g_atomic_rc_box_release (((TuttiTraceStep *) step)->team);
}

TuttiTrace *
tutti_trace_new (const TuttiProblem *problem)
{
  TuttiTrace *trace = g_new0 (TuttiTrace, 1);

  g_atomic_ref_count_init (&trace->references);
  trace->problem = tutti_problem_ref (problem);
  trace->steps = g_array_new (FALSE, FALSE, sizeof (TuttiTraceStep));
  g_array_set_clear_func (trace->steps, clear_step);
  return trace;
}

void
tutti_trace_unshare (TuttiTrace **slot)
{
  if (g_atomic_ref_count_compare (&(*slot)->references, 1))
    return;

  g_autoptr (TuttiTrace) shared = *slot;
  *slot = tutti_trace_new (shared->problem);
  g_array_append_vals ((*slot)->steps, shared->steps->data, shared->steps->len);
  for (guint i = 0; i < shared->steps->len; i++)
    g_atomic_rc_box_acquire (tutti_trace_step (shared, i)->team);
}

TuttiTrace *
tutti_trace_ref (const TuttiTrace *trace)
{
  TuttiTrace *shared = (TuttiTrace *) trace;

  g_atomic_ref_count_inc (&shared->references);
  return shared;
}

void
tutti_trace_unref (TuttiTrace *trace)
{
  if (!g_atomic_ref_count_dec (&trace->references))
    return;

  tutti_problem_unref (trace->problem);
  g_array_unref (trace->steps);
  g_free (trace);
}

void
tutti_situation_advance (TuttiSituation *situation, const TuttiProblem *problem,
                         const TuttiTraceStep *event)
{
  guint counter = tutti_problem_get_counter (problem, event->action);

  if (event->request != TUTTI_NONE && !event->rejected)
    situation->target = tutti_request (problem, event->request)->to;
  if (counter != TUTTI_NONE)
    situation->devices[tutti_problem_get_n_devices (problem) + counter]++;
  situation->environment = event->environment;
  for (guint i = 0; i < event->n_members; i++)
    situation->devices[event->team[i].device] = event->team[i].to;
}

TuttiTraceStep
tutti_trace_step_make (const TuttiProblem *problem, guint request, const TuttiStep *step,
                       guint outcome, guint environment)
{
  TuttiTraceStep taken = {
    .request = request,
    .environment = environment,
    .action = step->action,
    .reply = tutti_step_get_reply (step, outcome),
    .owner = TUTTI_OWNER_USER,
    .aim = request,
    .n_members = step->n_members,
    .team = g_atomic_rc_box_alloc (MAX (step->n_members, 1) * sizeof (TuttiDeviceMove)),
  };

  for (guint i = 0; i < step->n_members; i++)
    taken.team[i] = tutti_step_get_move (step, problem, outcome, i);
  return taken;
}

TuttiTraceStep
tutti_trace_step_make_unrequested (const TuttiProblem *problem, TuttiOwners owner,
                                   const TuttiStep *step, guint outcome, guint environment)
{
  TuttiTraceStep taken = tutti_trace_step_make (problem, TUTTI_NONE, step, outcome, environment);

  taken.owner = step->n_members > 0 ? owner : TUTTI_OWNER_ENVIRONMENT;
  return taken;
}

void
tutti_trace_append (TuttiTrace *trace, TuttiSituation *situation, TuttiTraceStep step)
{
  guint branch = step.request != TUTTI_NONE ? tutti_problem_find_branch (
                     trace->problem, step.request, situation->environment, step.reply)
                                            : TUTTI_NONE;

  if (branch != TUTTI_NONE)
    step.request = branch;
  g_array_append_val (trace->steps, step);
  tutti_situation_advance (situation, trace->problem, &step);
}

gboolean
tutti_trace_equal (const TuttiTrace *first, const TuttiTrace *second)
{
  gboolean equal = first->steps->len == second->steps->len;

  for (guint i = 0; equal && i < first->steps->len; i++)
    {
      const TuttiTraceStep *x = tutti_trace_step (first, i), *y = tutti_trace_step (second, i);

      equal = x->request == y->request && x->action == y->action && x->environment == y->environment
              && memcmp (x->team, y->team, x->n_members * sizeof *x->team) == 0;
    }
  return equal;
}

guint
tutti_trace_find_serving (const TuttiTrace *trace, guint index)
{
  for (guint step = 0; step < trace->steps->len; step++)
    if (tutti_trace_step (trace, step)->request != TUTTI_NONE && index-- == 0)
      return step;
  return TUTTI_NONE;
}

TuttiSituation *
tutti_trace_dup_situation (const TuttiTrace *trace, guint n_steps)
{
  const TuttiProblem *problem = trace->problem;
  TuttiSituation *situation = tutti_situation_new (problem);

  for (guint step = 0; step < MIN (n_steps, trace->steps->len); step++)
    tutti_situation_advance (situation, problem, tutti_trace_step (trace, step));
  return situation;
}

static guint
environment_before (const TuttiTrace *trace, guint step)
{
  return step > 0 ? tutti_trace_step (trace, step - 1)->environment
                  : tutti_problem_get_initial_environment (trace->problem);
}

static void
add_state (GArray *places, const TuttiMachine *machine, guint state)
{
  TuttiPlace place = TUTTI_PLACE_STATE (machine->id, state);

  g_array_append_val (places, place);
}

static void
add_transition (GArray *places, const TuttiMachine *machine, guint transition)
{
  TuttiPlace place = TUTTI_PLACE_TRANSITION (machine->id, transition);

  if (transition != TUTTI_NONE)
    g_array_append_val (places, place);
}

static void
add_step (GArray *places, const TuttiTrace *trace, guint step)
{
  const TuttiTraceStep *event = tutti_trace_step (trace, step);

  const TuttiMachine *environment = tutti_problem_get_model (trace->problem)->environment;
  const char *action = tutti_problem_get_action_name (trace->problem, event->action);

  add_transition (places, tutti_problem_get_target (trace->problem), event->request);
  for (guint i = 0; i < event->n_members; i++)
    add_transition (places, tutti_device_machine (trace->problem, event->team[i].device),
                    event->team[i].transition);
  if (environment != NULL)
    add_transition (places, environment,
                    tutti_machine_find_transition (environment, environment_before (trace, step),
                                                   action, event->environment));
}

GArray *
tutti_trace_list_places (const TuttiTrace *trace, guint n_steps)
{
  const TuttiModel *model = tutti_problem_get_model (trace->problem);
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (trace, n_steps);
  GArray *places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  add_state (places, tutti_problem_get_target (trace->problem), situation->target);
  for (guint behavior = 0; behavior < model->behaviors->len; behavior++)
    {
      const TuttiMachine *machine = tutti_model_behavior (model, behavior);
      guint first = tutti_problem_get_first_device (trace->problem, behavior);
      g_auto (TuttiIds) states = { 0 };

      tutti_ids_append (&states, (TuttiSpan){ &situation->devices[first], machine->copies });
      tutti_ids_make_set (&states);
      for (gsize i = 0; i < states.len; i++)
        add_state (places, machine, states.at[i]);
    }
  if (model->environment != NULL)
    add_state (places, model->environment, situation->environment);
  if (n_steps > 0 && n_steps <= trace->steps->len)
    add_step (places, trace, n_steps - 1);
  return places;
}

/* Returns: (transfer full): the action, with its reply, and what brought it about if no request */
static char *
word_heading (const TuttiProblem *problem, const TuttiTraceStep *event)
{
  const char *name = tutti_problem_get_action_name (problem, event->action);
  const char *reply = tutti_problem_get_reply_name (problem, event->reply);
  g_autofree char *action =
      reply != NULL ? g_strdup_printf ("%s → %s", name, reply) : g_strdup (name);

  if (event->rejected)
    /* Translators: an action with its reply. */
    return g_strdup_printf (_ ("%s (not accepted)"), action);
  if (event->owner == TUTTI_OWNER_USER)
    return g_steal_pointer (&action);
  if (event->owner != TUTTI_OWNER_CONTROLLER)
    /* Translators: an action that nobody asked for, such as a jam. */
    return g_strdup_printf (_ ("%s (by itself)"), action);
  if (tutti_problem_get_owners (problem, event->action) & TUTTI_OWNER_CHANCE)
    /* Translators: an action that happens by itself, and that the controller has waited for. */
    return g_strdup_printf (_ ("%s (waited for)"), action);
  /* Translators: an action that the controller has had done without a request. */
  return g_strdup_printf (_ ("%s (chore)"), action);
}

static char *
word_move (const TuttiProblem *problem, const TuttiDeviceMove *move)
{
  const TuttiMachine *machine = tutti_device_machine (problem, move->device);
  g_autofree char *device = tutti_problem_dup_device_name (problem, move->device);

  if (move->from == move->to)
    /* Translators: part of a list of what one step did: a device, and its state. */
    return g_strdup_printf (_ ("%s stays in %s"), device, tutti_state_name (machine, move->to));
  /* Translators: part of a list of what one step did: a device, and two of its states. */
  return g_strdup_printf (_ ("%s goes from %s to %s"), device,
                          tutti_state_name (machine, move->from),
                          tutti_state_name (machine, move->to));
}

static char *
word_environment_move (const TuttiProblem *problem, guint from, guint to)
{
  if (from == to)
    /* Translators: part of a list of what one step did: a state. */
    return g_strdup_printf (_ ("the environment stays in %s"),
                            tutti_environment_name (problem, to));
  /* Translators: part of a list of what one step did: two states. */
  return g_strdup_printf (_ ("the environment goes from %s to %s"),
                          tutti_environment_name (problem, from),
                          tutti_environment_name (problem, to));
}

char *
tutti_trace_describe_step (const TuttiTrace *trace, guint step)
{
  g_return_val_if_fail (step < trace->steps->len, NULL);

  const TuttiTraceStep *event = tutti_trace_step (trace, step);
  g_autoptr (GPtrArray) moves = g_ptr_array_new_with_free_func (g_free);
  guint before = environment_before (trace, step);

  for (guint i = 0; i < event->n_members; i++)
    g_ptr_array_add (moves, word_move (trace->problem, &event->team[i]));
  if (event->environment != before || event->n_members == 0)
    g_ptr_array_add (moves, word_environment_move (trace->problem, before, event->environment));

  g_autofree char *heading = word_heading (trace->problem, event);
  g_autofree char *list = tutti_phrase_all (moves, G_MAXUINT);
  /* Translators: an action, then a list of what the devices did in it. */
  return g_strdup_printf (C_ ("a step of a run", "%s: %s"), heading, list);
}
