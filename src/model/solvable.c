#include "config.h"

#include "model/solvable.h"

#include <glib/gi18n.h>

/* Adds a blocker about the attribute @attribute of a transition. */
#define block(notices, machine, transition, attribute, ...)                                        \
  (tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER,                                               \
                      TUTTI_PLACE_TRANSITION ((machine)->id, transition), __VA_ARGS__),            \
   tutti_notices_blame (notices, attribute))

static void
check_guards (const TuttiMachine *machine, GHashTable *environment_states, GPtrArray *notices)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      for (guint j = 0; transition->guard != NULL && j < transition->guard->len; j++)
        if (!g_hash_table_contains (environment_states, transition->guard->pdata[j]))
          block (
              notices, machine, i, "guard",
              _ ("The guard of “%s” in “%s” names “%s”, which is not a state of the environment"),
              transition->action, machine->name, (const char *) transition->guard->pdata[j]);
    }
}

static void
check_machine (const TuttiMachine *machine, GHashTable *environment_states, GPtrArray *notices)
{
  if (machine->states->len == 0)
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MACHINE (machine->id),
                       _ ("“%s” has no state"), machine->name);
  else if (machine->initial == TUTTI_NONE)
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MACHINE (machine->id),
                       _ ("“%s” has no initial state"), machine->name);

  /* The environment's own guards have no effect. */
  if (machine->role != TUTTI_ROLE_ENVIRONMENT)
    check_guards (machine, environment_states, notices);
}

static void
check_target_kinds (const TuttiModel *model, const TuttiMachine *target, GPtrArray *notices)
{
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < target->transitions->len; i++)
    {
      char *name = tutti_machine_transition (target, i)->action;
      TuttiActionKind kind = tutti_model_get_action (model, name)->kind;
      if ((kind == TUTTI_ACTION_EVENT || kind == TUTTI_ACTION_COMPLETION)
          && g_hash_table_add (told, name))
        block (notices, target, i, "action",
               /* Translators: an action, then a target */
               _ ("“%s” happens by itself, so “%s” cannot request it. To follow what a device "
                  "finds, request an action that has replies."),
               name, target->name);
    }
}

/* Returns: (transfer full): a map from each event of the devices to the first that has it */
static GHashTable *
find_device_events (const TuttiModel *model)
{
  GHashTable *devices = g_hash_table_new (NULL, NULL);

  for (guint i = model->behaviors->len; i-- > 0;)
    {
      const TuttiMachine *device = tutti_model_behavior (model, i);
      for (guint j = 0; j < device->transitions->len; j++)
        {
          char *name = tutti_machine_transition (device, j)->action;
          if (tutti_model_get_action (model, name)->kind == TUTTI_ACTION_EVENT)
            g_hash_table_insert (devices, name, device->name);
        }
    }
  return devices;
}

static void
check_environment_kinds (const TuttiModel *model, GPtrArray *notices)
{
  const TuttiMachine *environment = model->environment;
  g_autoptr (GHashTable) device_events = find_device_events (model);
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < environment->transitions->len; i++)
    {
      char *name = tutti_machine_transition (environment, i)->action;
      const TuttiAction *action = tutti_model_get_action (model, name);
      const char *device = g_hash_table_lookup (device_events, name);
      if (action->kind == TUTTI_ACTION_REQUEST || !g_hash_table_add (told, name))
        continue;

      if (action->kind != TUTTI_ACTION_EVENT)
        block (notices, environment, i, "action",
               /* Translators: an action, then the environment */
               _ ("“%s” is a chore or a completion, which only a device can have. “%s” moves on "
                  "requests and on events of its own."),
               name, environment->name);
      else if (device != NULL)
        block (notices, environment, i, "action",
               /* Translators: a device, the environment, then an action */
               _ ("Both “%s” and “%s” have the event “%s”. Rename it in one of them; a guard can "
                  "tie the device to the environment."),
               device, environment->name, name);
      else if (action->at_most != TUTTI_NONE)
        block (notices, environment, i, "action",
               /* Translators: an action, then the environment */
               _ ("The event “%s” of “%s” has a bound, which only an event of a device can have. "
                  "Count it with states of the environment."),
               name, environment->name);
    }
}

static void
check_replying_roles (const TuttiModel *model, GPtrArray *notices)
{
  g_autoptr (GHashTable) replier = g_hash_table_new (NULL, NULL); /* action to role */
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < model->behaviors->len; i++)
    for (guint j = 0; j < tutti_model_behavior (model, i)->transitions->len; j++)
      {
        const TuttiMachine *device = tutti_model_behavior (model, i);
        const TuttiTransition *transition = tutti_machine_transition (device, j);
        if (transition->reply == NULL
            || !tutti_model_get_action (model, transition->action)->together)
          continue;

        const char *role = tutti_transition_get_role (transition, device);
        const char *first = g_hash_table_lookup (replier, transition->action);
        if (first == NULL)
          g_hash_table_insert (replier, transition->action, (char *) role);
        else if (first != role && g_hash_table_add (told, transition->action))
          block (notices, device, j, "reply",
                 /* Translators: two roles, then an action */
                 _ ("Both “%s” and “%s” reply to “%s”, which they do together. Keep the replies "
                    "of one role."),
                 first, role, transition->action);
      }
}

/* Enters the reply of the transition at @index in @listed, for one environment state (nullable).
 * Returns: whether another transition of its request has it there */
static gboolean
is_listed_twice (GHashTable *listed, const TuttiMachine *target, guint index, gconstpointer state)
{
  const TuttiTransition *transition = tutti_machine_transition (target, index);
  char *key = g_strdup_printf ("%u %p %u %p %p", transition->from, (void *) transition->action,
                               transition->option, (void *) transition->reply, state);
  gconstpointer other = g_hash_table_lookup (listed, key);

  g_hash_table_insert (listed, key, (gpointer) transition);
  return other != NULL && other != transition;
}

static void
check_replies (const TuttiMachine *target, GHashTable *environment_states, GPtrArray *notices)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint n_all = 0;
  g_autofree gpointer *all = g_hash_table_get_keys_as_array (environment_states, &n_all);

  for (guint i = 0; i < target->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (target, i);
      const GPtrArray *guard = transition->guard;
      guint n_states = guard != NULL ? guard->len : MAX (n_all, 1);
      gboolean twice = FALSE;
      for (guint j = 0; transition->reply != NULL && j < n_states; j++)
        twice |= is_listed_twice (listed, target, i, guard != NULL ? guard->pdata[j] : all[j]);
      if (twice)
        block (notices, target, i, "reply",
               /* Translators: a state, a target, a reply, then an action */
               _ ("In the state “%s”, “%s” lists the reply “%s” to “%s” twice. A reply must lead "
                  "to one state."),
               tutti_machine_state (target, transition->from)->name, target->name,
               transition->reply, transition->action);
    }
}

void
tutti_model_find_blockers (const TuttiModel *model, guint target, GPtrArray *notices)
{
  g_return_if_fail (notices != NULL);

  g_autoptr (GHashTable) environment_states = g_hash_table_new (NULL, NULL);
  for (guint i = 0; model->environment != NULL && i < model->environment->states->len; i++)
    g_hash_table_add (environment_states, tutti_machine_state (model->environment, i)->name);

  if (target < model->targets->len)
    {
      check_machine (tutti_model_target (model, target), environment_states, notices);
      check_target_kinds (model, tutti_model_target (model, target), notices);
      check_replies (tutti_model_target (model, target), environment_states, notices);
    }
  else
    tutti_notices_add (notices, TUTTI_NOTICE_BLOCKER, TUTTI_PLACE_MODEL,
                       _ ("The model has no target"));

  for (guint i = 0; i < model->behaviors->len; i++)
    check_machine (tutti_model_behavior (model, i), environment_states, notices);
  check_replying_roles (model, notices);
  if (model->environment != NULL)
    {
      check_machine (model->environment, environment_states, notices);
      check_environment_kinds (model, notices);
    }
}
