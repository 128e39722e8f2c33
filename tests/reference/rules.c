#include "reference/rules.h"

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

static gboolean
guard_holds (const Rules *rules, const TuttiTransition *transition, guint environment)
{
  const TuttiMachine *machine = rules->model->environment;

  if (transition->guard == NULL)
    return TRUE;
  return machine != NULL
         && tutti_transition_guard_holds (transition,
                                          tutti_machine_state (machine, environment)->name);
}

static GArray *
find_environment_outcomes (const Rules *rules, const TuttiTransition *request, guint environment)
{
  const TuttiMachine *machine = rules->model->environment;
  GArray *outcomes = ids_new ();
  gboolean mentioned = FALSE;

  if (!guard_holds (rules, request, environment))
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

  rules->outcomes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint r = 0; r < rules->target->transitions->len; r++)
    for (guint e = 0; e < rules->n_environments; e++)
      g_ptr_array_add (rules->outcomes, find_environment_outcomes (
                                            rules, tutti_machine_transition (rules->target, r), e));
  g_ptr_array_add (rules->outcomes, ids_new ());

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
  g_ptr_array_unref (rules->outcomes);
  tutti_model_unref (rules->model);
  g_free (rules);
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
rules_number_system (Rules *rules, const guint *states)
{
  g_autoptr (GBytes) key = g_bytes_new (states, rules->devices->len * sizeof (guint));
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
          && guard_holds (rules, transition, environment))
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
      g_autofree guint *next = g_memdup2 (states, rules->devices->len * sizeof (guint));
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
