#include "base/assert.h"
#include "base/interner.h"
#include "semantics/problem-private.h"

struct _TuttiSystem
{
  const TuttiDeviceTable *table;
  TuttiIds behaviors;
  TuttiIds bounded; /* its events that have a counter */
  TuttiIds
      active; /* its local states that hold a device at the start and have an unrequested step */
  /* Pairs of local state and count, by ascending local state. The counters of events follow, as if
   * they were local states into which each occurrence put a device. */
  TuttiInterner *states;
  TuttiIds n_restless; /* by state */
  TuttiIds counts;     /* the state that is being made */
};

static gboolean
is_unrequested (const TuttiDeviceTable *table, guint32 role)
{
  return tutti_problem_get_action_of_role (table->problem, role)->owners != TUTTI_OWNER_USER;
}

static void
note_if_active (TuttiSystem *system, guint32 local)
{
  const TuttiLocalMove *moves = tutti_device_table_get_moves (system->table, local);

  for (guint32 i = 0; i < system->table->locals.at[local].n_moves; i++)
    if (is_unrequested (system->table, moves[i].label / system->table->stride))
      {
        tutti_push (system->active, local);
        return;
      }
}

TuttiSystem *
tutti_system_new (const TuttiDeviceTable *table, const TuttiSpan *behaviors)
{
  const TuttiModel *model = table->problem->model;
  TuttiSystem *system = g_new0 (TuttiSystem, 1);
  guint32 n_restless = 0;

  system->table = table;
  for (guint32 i = 0; i < (behaviors != NULL ? behaviors->len : model->behaviors->len); i++)
    {
      guint32 index = behaviors != NULL ? behaviors->ids[i] : i;
      const TuttiMachine *behavior = tutti_model_behavior (model, index);

      tutti_push (system->behaviors, index);
      if (!tutti_problem_is_at_rest (table->problem, index, behavior->initial))
        n_restless += behavior->copies;
      for (guint copy = 0; table->problem->unrequested.len > 0
                           && copy < (table->counts_copies ? 1 : behavior->copies);
           copy++)
        note_if_active (
            system, tutti_device_table_find_local (
                        table, table->problem->first_devices.at[index] + copy, behavior->initial));
    }
  tutti_ids_make_set (&system->active);
  for (guint32 action = 0; table->problem->n_counters > 0 && action < table->problem->actions.len;
       action++)
    if (table->problem->actions.at[action].counter != TUTTI_NONE
        && tutti_span_index (tutti_ids_span (&system->behaviors),
                             tutti_problem_get_behaviors_with (table->problem, action).ids[0])
               != TUTTI_NONE)
      tutti_push (system->bounded, action);
  system->states = tutti_interner_new ();
  tutti_interner_add (system->states, NULL, 0);
  tutti_push (system->n_restless, n_restless);
  tutti_reserve (system->counts, 1);
  return system;
}

void
tutti_system_free (TuttiSystem *system)
{
  tutti_interner_free (system->states);
  tutti_release (system->behaviors);
  tutti_release (system->active);
  tutti_release (system->bounded);
  tutti_release (system->n_restless);
  tutti_release (system->counts);
  g_free (system);
}

const TuttiProblem *
tutti_system_get_problem (const TuttiSystem *system)
{
  return system->table->problem;
}

const TuttiDeviceTable *
tutti_system_get_table (const TuttiSystem *system)
{
  return system->table;
}

guint32
tutti_system_get_n_states (const TuttiSystem *system)
{
  return system->n_restless.len;
}

gboolean
tutti_system_is_at_rest (const TuttiSystem *system, guint32 state)
{
  return system->n_restless.at[state] == 0;
}

/* Returns: the index of the pair for @local, or of where it would go */
static inline guint32
locate (TuttiSpan counts, guint32 local)
{
  guint32 index = 0;

  while (index < counts.len && counts.ids[index] < local)
    index += 2;
  return index;
}

static inline guint32
count_at_start (const TuttiSystem *system, guint32 local)
{
  return local < system->table->locals.len ? system->table->locals.at[local].n_at_start : 0;
}

static inline guint32
read_count (const TuttiSystem *system, TuttiSpan counts, guint32 local)
{
  guint32 index = locate (counts, local);

  return index < counts.len && counts.ids[index] == local ? counts.ids[index + 1]
                                                          : count_at_start (system, local);
}

guint32
tutti_system_count (const TuttiSystem *system, guint32 state, guint32 local)
{
  return read_count (system, tutti_interner_get (system->states, state), local);
}

static inline gboolean
is_spent (const TuttiSystem *system, TuttiSpan counts, const TuttiCompiledAction *action)
{
  return action->counter != TUTTI_NONE
         && read_count (system, counts, system->table->locals.len + action->counter)
                >= action->at_most;
}

/* Whether only devices that have moved can be there. */
static inline gboolean
is_away (const TuttiDeviceTable *table, guint32 local)
{
  return local < table->locals.len && table->locals.at[local].n_at_start == 0;
}

static inline void
enlist (const TuttiSystem *system, guint32 local, guint32 count, guint32 role, guint32 environment,
        TuttiSteps *steps)
{
  TuttiMember member = tutti_device_table_find_member (system->table, local, role, environment);

  member.count = count;
  if (member.n_moves > 0 && count > 0)
    tutti_push (steps->able, member);
}

void
tutti_system_list_steps (const TuttiSystem *system, guint32 state, guint32 action,
                         guint32 environment, TuttiSteps *steps)
{
  const TuttiDeviceTable *table = system->table;
  const TuttiCompiledAction *compiled = &table->problem->actions.at[action];
  TuttiSpan counts = tutti_interner_get (system->states, state);

  steps->able.len = 0;
  for (guint32 role = compiled->first_role;
       role < compiled->first_role + compiled->n_roles && !is_spent (system, counts, compiled);
       role++)
    {
      TuttiSpan at_start = tutti_buckets_get (&table->able_at_start, role);

      for (guint32 i = 0; i < counts.len; i += 2)
        if (is_away (table, counts.ids[i]))
          enlist (system, counts.ids[i], counts.ids[i + 1], role, environment, steps);
      for (guint32 i = 0; i < at_start.len; i++)
        enlist (system, at_start.ids[i], read_count (system, counts, at_start.ids[i]), role,
                environment, steps);
    }
  tutti_steps_form_teams (steps, table->problem);
}

/* Keeps the able members in the order of their roles. */
static void
enlist_unrequested (const TuttiSystem *system, TuttiSpan counts, guint32 local, guint32 count,
                    guint32 environment, TuttiSteps *steps)
{
  const TuttiDeviceTable *table = system->table;

  for (guint32 i = 0; count > 0 && i < table->locals.at[local].n_moves;)
    {
      TuttiMember member = tutti_device_table_get_member (table, local, i);

      i += member.n_moves;
      if (!is_unrequested (table, member.role)
          || (table->stride > 1 && member.moves->label % table->stride != environment)
          || is_spent (system, counts,
                       tutti_problem_get_action_of_role (table->problem, member.role)))
        continue;

      tutti_reserve (steps->able, 1);
      gsize place = steps->able.len++;
      for (; place > 0 && steps->able.at[place - 1].role > member.role; place--)
        steps->able.at[place] = steps->able.at[place - 1];
      member.count = count;
      steps->able.at[place] = member;
    }
}

void
tutti_system_list_unrequested (const TuttiSystem *system, guint32 state, guint32 environment,
                               TuttiSteps *steps)
{
  TuttiSpan counts = tutti_interner_get (system->states, state);

  steps->able.len = 0;
  for (guint32 i = 0; i < counts.len; i += 2)
    if (is_away (system->table, counts.ids[i]))
      enlist_unrequested (system, counts, counts.ids[i], counts.ids[i + 1], environment, steps);
  for (gsize i = 0; i < system->active.len; i++)
    enlist_unrequested (system, counts, system->active.at[i],
                        read_count (system, counts, system->active.at[i]), environment, steps);
  tutti_steps_form_teams (steps, system->table->problem);
}

static void
change_count (TuttiSystem *system, guint32 local, gint change)
{
  TuttiIds *counts = &system->counts;
  guint32 at_start = count_at_start (system, local);
  gsize index = locate (tutti_ids_span (counts), local);

  if (index == counts->len || counts->at[index] != local)
    {
      tutti_reserve (*counts, 2);
      for (gsize i = counts->len += 2; i-- > index + 2;)
        counts->at[i] = counts->at[i - 2];
      counts->at[index] = local;
      counts->at[index + 1] = at_start;
    }
  tutti_invariant (change > 0 || counts->at[index + 1] > 0);
  counts->at[index + 1] += (guint32) change;
  if (counts->at[index + 1] == at_start)
    for (counts->len -= 2; index < counts->len; index++)
      counts->at[index] = counts->at[index + 2];
}

/* Moves one device in the state that is being made. Returns: how many more are restless now */
static gint
shift (TuttiSystem *system, guint32 from, guint32 to)
{
  if (from == to)
    return 0;
  change_count (system, from, -1);
  change_count (system, to, +1);
  return system->table->locals.at[from].at_rest - system->table->locals.at[to].at_rest;
}

static guint32
number_state (TuttiSystem *system, guint32 n_restless)
{
  guint32 state = tutti_interner_add (system->states, system->counts.at, system->counts.len);

  if (state == system->n_restless.len)
    tutti_push (system->n_restless, n_restless);
  tutti_invariant (system->n_restless.at[state] == n_restless);
  return state;
}

guint32
tutti_system_take (TuttiSystem *system, guint32 state, const TuttiStep *step, guint32 outcome)
{
  guint32 n_restless = system->n_restless.at[state];
  guint32 counter = system->table->problem->actions.at[step->action].counter;

  tutti_invariant (outcome < step->n_outcomes);
  system->counts.len = 0;
  tutti_ids_append (&system->counts, tutti_interner_get (system->states, state));
  for (guint32 i = 0; i < step->n_members; i++)
    n_restless +=
        shift (system, step->team[i].local, tutti_step_get_local_move (step, outcome, i)->to);
  if (counter != TUTTI_NONE)
    change_count (system, system->table->locals.len + counter, +1);
  return number_state (system, n_restless);
}

guint32
tutti_system_find_state (TuttiSystem *system, const TuttiSituation *situation)
{
  const TuttiDeviceTable *table = system->table;
  guint32 n_restless = system->n_restless.at[0];

  system->counts.len = 0;
  for (gsize i = 0; i < system->behaviors.len; i++)
    {
      const guint32 *devices = &table->problem->first_devices.at[system->behaviors.at[i]];
      guint initial =
          tutti_model_behavior (table->problem->model, system->behaviors.at[i])->initial;

      for (guint device = devices[0]; device < devices[1]; device++)
        if (situation->devices[device] != initial)
          n_restless +=
              shift (system, tutti_device_table_find_local (table, device, initial),
                     tutti_device_table_find_local (table, device, situation->devices[device]));
    }
  for (gsize i = 0; i < system->bounded.len; i++)
    {
      guint32 counter = table->problem->actions.at[system->bounded.at[i]].counter;
      guint32 count = situation->devices[tutti_problem_get_n_devices (table->problem) + counter];

      if (count > 0)
        change_count (system, table->locals.len + counter, (gint) count);
    }
  return number_state (system, n_restless);
}

void
tutti_system_spell_out (const TuttiSystem *system, guint32 state, TuttiSituation *situation)
{
  const TuttiDeviceTable *table = system->table;
  TuttiSpan counts = tutti_interner_get (system->states, state);

  for (guint32 i = 0; i < counts.len; i += 2)
    {
      if (counts.ids[i] >= table->locals.len)
        {
          situation->devices[tutti_problem_get_n_devices (table->problem) + counts.ids[i]
                             - table->locals.len] = counts.ids[i + 1];
          continue;
        }

      const TuttiLocalState *row = &table->locals.at[counts.ids[i]];
      guint device = table->problem->first_devices.at[row->behavior];
      guint initial = tutti_model_behavior (table->problem->model, row->behavior)->initial;
      guint32 home = tutti_device_table_find_local (table, device, initial);

      for (guint32 n_left = counts.ids[i] != home ? counts.ids[i + 1] : 0; n_left > 0; device++)
        if (tutti_device_table_find_local (table, device, situation->devices[device]) == home)
          {
            situation->devices[device] = row->state;
            n_left--;
          }
    }
}

static guint32
get_local (const TuttiDeviceTable *table, const TuttiMember *member)
{
  if (member->device == TUTTI_NONE)
    return member->local;
  return tutti_device_table_find_local (table, member->device,
                                        table->problem->devices->locals.at[member->local].state);
}

gboolean
tutti_device_table_steps_are_alike (const TuttiDeviceTable *table, const TuttiStep *a,
                                    const TuttiStep *b)
{
  gboolean alike = a->action == b->action;

  for (guint i = 0; alike && i < a->n_members; i++)
    alike = get_local (table, &a->team[i]) == get_local (table, &b->team[i]);
  return alike;
}

const TuttiStep *
tutti_system_name_step (const TuttiSystem *system, const TuttiStep *step,
                        const TuttiSituation *situation, TuttiSteps *steps)
{
  tutti_situation_list_steps (situation, system->table->problem, step->action, steps);
  for (gsize i = 0; i < steps->list.len; i++)
    if (tutti_device_table_steps_are_alike (system->table, step, &steps->list.at[i]))
      return &steps->list.at[i];
  g_assert_not_reached ();
}
