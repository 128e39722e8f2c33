#include "reference/solver/rules.h"

GArray *
ids_new (void)
{
  return g_array_new (FALSE, TRUE, sizeof (guint));
}

gboolean
ids_contain (const GArray *ids, guint id)
{
  for (guint i = 0; i < ids->len; i++)
    if (ID (ids, i) == id)
      return TRUE;
  return FALSE;
}

void
ids_insert (GArray *ids, guint id)
{
  guint i = 0;

  while (i < ids->len && ID (ids, i) < id)
    i++;
  if (i == ids->len || ID (ids, i) != id)
    g_array_insert_val (ids, i, id);
}

gboolean
rules_guard_holds (const Rules *rules, const TuttiTransition *transition, guint environment)
{
  const TuttiMachine *machine = rules->model->environment;

  if (transition->guard == NULL)
    return TRUE;
  return machine != NULL
         && tutti_transition_guard_holds (transition,
                                          tutti_machine_state (machine, environment)->name);
}

static GArray *
find_environment_steps (const Rules *rules, const TuttiTransition *request, guint environment)
{
  const TuttiMachine *machine = rules->model->environment;
  GArray *outcomes = ids_new ();
  gboolean mentioned = FALSE;

  if (!rules_guard_holds (rules, request, environment))
    return outcomes;

  for (guint i = 0; machine != NULL && i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->action != request->action)
        continue;
      mentioned = TRUE;
      if (transition->from == environment)
        ids_insert (outcomes, transition->to);
    }
  if (!mentioned)
    ids_insert (outcomes, environment);
  return outcomes;
}

/* Adds @state, and all that the environment's events lead to from there, to @states. */
static void
drift (const Rules *rules, guint state, GArray *states)
{
  const TuttiMachine *machine = rules->model->environment;

  if (ids_contain (states, state))
    return;
  ids_insert (states, state);
  for (guint i = 0; machine != NULL && i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->from == state
          && tutti_model_get_action (rules->model, transition->action)->kind == TUTTI_ACTION_EVENT)
        drift (rules, transition->to, states);
    }
}

static void
tabulate_environment (Rules *rules)
{
  rules->drifts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  rules->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  rules->outcomes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint e = 0; e < rules->n_environments; e++)
    {
      g_ptr_array_add (rules->drifts, ids_new ());
      drift (rules, e, rules->drifts->pdata[e]);
    }
  for (guint r = 0; r < rules->target->transitions->len; r++)
    for (guint e = 0; e < rules->n_environments; e++)
      {
        GArray *steps =
            find_environment_steps (rules, tutti_machine_transition (rules->target, r), e);
        GArray *outcomes = ids_new ();
        for (guint i = 0; i < steps->len; i++)
          drift (rules, ID (steps, i), outcomes);
        g_ptr_array_add (rules->steps, steps);
        g_ptr_array_add (rules->outcomes, outcomes);
      }
  g_ptr_array_add (rules->outcomes, ids_new ());
}

/* Also appends the first value of each counter to @initial. */
static void
list_actions (Rules *rules, GArray *initial)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  rules->actions = g_ptr_array_new ();
  rules->bounded = g_ptr_array_new ();
  for (guint m = 0; m < tutti_model_get_n_machines (rules->model); m++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (rules->model, m);
      for (guint i = 0; i < machine->transitions->len; i++)
        {
          char *name = tutti_machine_transition (machine, i)->action;
          const TuttiAction *action = tutti_model_get_action (rules->model, name);
          if (!g_hash_table_add (seen, name))
            continue;
          g_ptr_array_add (rules->actions, name);
          if (action->kind == TUTTI_ACTION_EVENT && action->at_most != TUTTI_NONE)
            {
              g_ptr_array_add (rules->bounded, name);
              g_array_append_val (initial, action->at_most);
            }
        }
    }
}

/* g_bytes_hash() sends too many arrays of small numbers to the same bucket. */
static guint
hash_system (gconstpointer bytes)
{
  gsize size = 0;
  const guint *states = g_bytes_get_data ((GBytes *) bytes, &size);
  guint hash = 0;

  for (gsize i = 0; i < size / sizeof (guint); i++)
    hash = (hash + states[i]) * 2654435761U + (hash >> 15);
  return hash;
}

Rules *
rules_new (const TuttiModel *model)
{
  Rules *rules = g_new0 (Rules, 1);
  g_autoptr (GArray) initial = ids_new ();

  rules->model = tutti_model_ref (model);
  rules->target = tutti_model_target (model, 0);
  rules->n_environments = model->environment != NULL ? model->environment->states->len : 1;
  rules->initial_environment = model->environment != NULL ? model->environment->initial : 0;

  tabulate_environment (rules);

  rules->devices = g_ptr_array_new ();
  for (guint b = 0; b < model->behaviors->len; b++)
    {
      const TuttiMachine *behavior = tutti_model_behavior (model, b);
      for (guint copy = 0; copy < behavior->copies; copy++)
        {
          g_ptr_array_add (rules->devices, (gpointer) behavior);
          g_array_append_val (initial, behavior->initial);
        }
    }

  list_actions (rules, initial);
  rules->teams = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  rules->system_states = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  rules->system_number = g_hash_table_new (hash_system, g_bytes_equal);
  rules_number_system (rules, (const guint *) initial->data);
  return rules;
}

void
rules_free (Rules *rules)
{
  g_hash_table_unref (rules->system_number);
  g_ptr_array_unref (rules->system_states);
  g_ptr_array_unref (rules->devices);
  g_hash_table_unref (rules->teams);
  g_ptr_array_unref (rules->bounded);
  g_ptr_array_unref (rules->actions);
  g_ptr_array_unref (rules->outcomes);
  g_ptr_array_unref (rules->steps);
  g_ptr_array_unref (rules->drifts);
  tutti_model_unref (rules->model);
  g_free (rules);
}

const GArray *
rules_first_environments (const Rules *rules)
{
  return g_ptr_array_index (rules->drifts, rules->initial_environment);
}

const GArray *
rules_environment_steps (const Rules *rules, guint environment, guint request)
{
  return g_ptr_array_index (rules->steps, request * rules->n_environments + environment);
}

const GArray *
rules_environment_outcomes (const Rules *rules, guint target_state, guint environment,
                            guint request)
{
  /* The last list is the empty one. */
  if (tutti_machine_transition (rules->target, request)->from != target_state)
    return g_ptr_array_index (rules->outcomes, rules->outcomes->len - 1);
  return g_ptr_array_index (rules->outcomes, request * rules->n_environments + environment);
}

gboolean
rules_is_enabled (const Rules *rules, guint target_state, guint environment, guint request)
{
  return rules_environment_outcomes (rules, target_state, environment, request)->len > 0;
}

guint
rules_find_request (const Rules *rules, guint target_state, guint environment, guint transition)
{
  const TuttiTransition *branch = tutti_machine_transition (rules->target, transition);

  if (!rules_is_enabled (rules, target_state, environment, transition))
    return TUTTI_NONE;
  for (guint first = 0; branch->reply != NULL && first < transition; first++)
    {
      const TuttiTransition *other = tutti_machine_transition (rules->target, first);
      if (other->reply != NULL && other->action == branch->action && other->option == branch->option
          && rules_is_enabled (rules, target_state, environment, first))
        return first;
    }
  return transition;
}

/* Returns: the first transition of @request from the index @start on, or TUTTI_NONE */
static guint
find_branch (const Rules *rules, guint environment, guint request, guint start)
{
  const TuttiTransition *first = tutti_machine_transition (rules->target, request);
  guint end = first->reply != NULL ? rules->target->transitions->len : request + 1;

  for (guint i = start; i < end; i++)
    if (rules_find_request (rules, first->from, environment, i) == request)
      return i;
  return TUTTI_NONE;
}

guint
rules_follow_reply (const Rules *rules, guint environment, guint request, const char *reply)
{
  for (guint i = request; i != TUTTI_NONE; i = find_branch (rules, environment, request, i + 1))
    {
      const TuttiTransition *branch = tutti_machine_transition (rules->target, i);
      if (branch->reply == NULL || branch->reply == reply)
        return branch->to;
    }
  return TUTTI_NONE;
}

GArray *
rules_list_places (const Rules *rules, guint environment, guint request)
{
  const GArray *outcomes = rules_environment_outcomes (
      rules, tutti_machine_transition (rules->target, request)->from, environment, request);
  g_autoptr (GArray) states = ids_new ();
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));

  for (guint i = request; i != TUTTI_NONE; i = find_branch (rules, environment, request, i + 1))
    ids_insert (states, tutti_machine_transition (rules->target, i)->to);
  for (guint s = 0; s < states->len; s++)
    for (guint e = 0; e < outcomes->len; e++)
      {
        Place place = { ID (states, s), ID (outcomes, e) };
        g_array_append_val (places, place);
      }
  return places;
}

guint
rules_system_width (const Rules *rules)
{
  return rules->devices->len + rules->bounded->len;
}

guint
rules_number_system (Rules *rules, const guint *states)
{
  g_autoptr (GBytes) key = g_bytes_new (states, rules_system_width (rules) * sizeof (guint));
  gpointer number = NULL;

  if (!g_hash_table_lookup_extended (rules->system_number, key, NULL, &number))
    {
      number = GUINT_TO_POINTER (rules->system_states->len);
      g_ptr_array_add (rules->system_states, g_bytes_ref (key));
      g_hash_table_insert (rules->system_number, key, number);
    }
  return GPOINTER_TO_UINT (number);
}

const guint *
rules_device_states (const Rules *rules, guint system)
{
  return g_bytes_get_data (g_ptr_array_index (rules->system_states, system), NULL);
}

void
rules_device_outcomes (const Rules *rules, guint device, guint state, guint environment,
                       guint request, GArray *outcomes)
{
  const TuttiMachine *machine = g_ptr_array_index (rules->devices, device);
  const char *action = tutti_machine_transition (rules->target, request)->action;

  if (outcomes->len > 0)
    g_array_set_size (outcomes, 0);
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->from == state && transition->action == action
          && rules_guard_holds (rules, transition, environment))
        ids_insert (outcomes, transition->to);
    }
}

void
rules_serve (Rules *rules, guint system, guint environment, guint request, guint device,
             GArray *outcomes)
{
  const guint *states = rules_device_states (rules, system);

  rules_device_outcomes (rules, device, states[device], environment, request, outcomes);
  for (guint i = 0; i < outcomes->len; i++)
    {
      g_autofree guint *next = g_memdup2 (states, rules_system_width (rules) * sizeof (guint));
      next[device] = ID (outcomes, i);
      ID (outcomes, i) = rules_number_system (rules, next);
    }
}

gboolean
rules_device_is_at_rest (const Rules *rules, guint device, guint state)
{
  const TuttiMachine *machine = g_ptr_array_index (rules->devices, device);

  return tutti_machine_state (machine, state)->final || !tutti_machine_has_final_state (machine);
}

gboolean
rules_is_at_rest (const Rules *rules, guint system)
{
  const guint *states = rules_device_states (rules, system);

  for (guint device = 0; device < rules->devices->len; device++)
    if (!rules_device_is_at_rest (rules, device, states[device]))
      return FALSE;
  return TRUE;
}
