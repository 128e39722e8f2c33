#include "config.h"

#include "model/check/check.h"

#include "model/check/names.h"
#include "model/solvable.h"

#include <glib/gi18n.h>

#define MAX_OF_A_KIND 20

/* Actions, each once, in the order of their first use. */
typedef struct
{
  GHashTable *set;
  GPtrArray *list;
} Actions;

typedef struct
{
  const TuttiModel *model;
  GPtrArray *notices;
  Actions offered;   /* by the devices */
  Actions requested; /* by the targets */
  GHashTable *told;  /* the actions of devices that a warning has named */
  guint found;       /* warnings of the present kind */
} Checker;

static Actions
collect_actions (const GPtrArray *machines)
{
  Actions actions = { g_hash_table_new (NULL, NULL), g_ptr_array_new () };

  for (guint i = 0; i < machines->len; i++)
    {
      const TuttiMachine *machine = machines->pdata[i];
      for (guint j = 0; j < machine->transitions->len; j++)
        if (g_hash_table_add (actions.set, tutti_machine_transition (machine, j)->action))
          g_ptr_array_add (actions.list, tutti_machine_transition (machine, j)->action);
    }
  return actions;
}

static void
clear_actions (Actions *actions)
{
  g_hash_table_unref (actions->set);
  g_ptr_array_unref (actions->list);
}

/* Counts a warning. Returns: whether it is still to be spelt out */
static gboolean
has_room (Checker *checker)
{
  return ++checker->found <= MAX_OF_A_KIND;
}

/* Ends a kind of warning. Returns: how many were only counted */
static guint
take_overflow (Checker *checker)
{
  guint found = checker->found;

  checker->found = 0;
  return found > MAX_OF_A_KIND ? found - MAX_OF_A_KIND : 0;
}

#define warn(checker, place, ...)                                                                  \
  tutti_notices_add ((checker)->notices, TUTTI_NOTICE_WARNING, (place), __VA_ARGS__)

/* Whether a target requests @action, or it needs no request. */
static gboolean
can_occur (const Checker *checker, const char *action)
{
  return g_hash_table_contains (checker->requested.set, action)
         || tutti_model_get_action (checker->model, action)->kind != TUTTI_ACTION_REQUEST;
}

/* Prefers an action that no target requests, as the other half of the same slip. */
static const char *
find_near_miss (const Checker *checker, const char *action)
{
  const char *near = NULL;

  for (guint i = 0; i < checker->offered.list->len; i++)
    {
      const char *offered = checker->offered.list->pdata[i];
      if (!tutti_name_is_slip (action, offered))
        continue;
      if (!g_hash_table_contains (checker->requested.set, offered))
        return offered;
      near = near != NULL ? near : offered;
    }
  return near;
}

static void
warn_about_missing_action (Checker *checker, const TuttiMachine *machine, guint transition)
{
  const char *action = tutti_machine_transition (machine, transition)->action;
  const char *near = find_near_miss (checker, action);
  TuttiPlace place = TUTTI_PLACE_TRANSITION (machine->id, transition);

  g_hash_table_add (checker->told, (char *) near);
  if (near != NULL)
    /* Translators: an action, a target or the environment, and another action */
    warn (checker, place, _ ("No device has the action “%s” of “%s”. Did you mean “%s”?"), action,
          machine->name, near);
  else
    /* Translators: an action, then a target or the environment */
    warn (checker, place, _ ("No device has the action “%s” of “%s”"), action, machine->name);
}

static void
check_actions (Checker *checker)
{
  for (guint i = 0; i < tutti_model_get_n_machines (checker->model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (checker->model, i);
      if (machine->role == TUTTI_ROLE_BEHAVIOR)
        continue;

      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
      for (guint j = 0; j < machine->transitions->len; j++)
        {
          char *action = tutti_machine_transition (machine, j)->action;
          gboolean is_excused =
              machine->role == TUTTI_ROLE_ENVIRONMENT && can_occur (checker, action);
          if (!g_hash_table_contains (checker->offered.set, action) && !is_excused
              && g_hash_table_add (seen, action) && has_room (checker))
            warn_about_missing_action (checker, machine, j);
        }
    }

  guint more = take_overflow (checker);
  if (more > 0)
    warn (checker, TUTTI_PLACE_MODEL,
          ngettext ("%u more action is on no device", "%u more actions are on no device", more),
          more);
}

/* Returns: (transfer full): for each state, whether transitions lead there, whatever their guards
 */
static gboolean *
find_reachable (const TuttiMachine *machine)
{
  guint n_states = machine->states->len;
  gboolean *reached = g_new0 (gboolean, n_states);
  g_autofree guint *stack = g_new (guint, n_states);
  guint height = 0;

  /* A linked list of each state's transitions, which count from 1 so that 0 ends it. */
  g_autofree guint *first = g_new0 (guint, n_states);
  g_autofree guint *next = g_new0 (guint, machine->transitions->len + 1);
  for (guint i = 1; i <= machine->transitions->len; i++)
    {
      guint from = tutti_machine_transition (machine, i - 1)->from;
      next[i] = first[from];
      first[from] = i;
    }

  reached[machine->initial] = TRUE;
  stack[height++] = machine->initial;
  while (height > 0)
    for (guint i = first[stack[--height]]; i != 0; i = next[i])
      {
        guint to = tutti_machine_transition (machine, i - 1)->to;
        if (!reached[to])
          stack[height++] = to;
        reached[to] = TRUE;
      }
  return reached;
}

static void
check_states (Checker *checker)
{
  for (guint i = 0; i < tutti_model_get_n_machines (checker->model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (checker->model, i);
      if (machine->initial == TUTTI_NONE)
        continue;

      g_autofree gboolean *reached = find_reachable (machine);
      for (guint j = 0; j < machine->states->len; j++)
        if (!reached[j] && has_room (checker))
          warn (checker, TUTTI_PLACE_STATE (machine->id, j),
                /* Translators: a state, then its machine */
                _ ("The state “%s” of “%s” is unreachable"), tutti_machine_state (machine, j)->name,
                machine->name);
    }

  guint more = take_overflow (checker);
  if (more > 0)
    warn (checker, TUTTI_PLACE_MODEL,
          ngettext ("%u more state is unreachable", "%u more states are unreachable", more), more);
}

/* A device is stuck unless an action of its initial state can occur. */
static void
check_device (Checker *checker, const TuttiMachine *device)
{
  gboolean is_requested = FALSE;

  for (guint i = 0; i < device->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (device, i);
      if (!can_occur (checker, transition->action))
        continue;
      if (transition->from == device->initial)
        return;
      is_requested = TRUE;
    }

  for (guint i = 0; !is_requested && i < device->transitions->len; i++)
    g_hash_table_add (checker->told, tutti_machine_transition (device, i)->action);
  if (!has_room (checker))
    return;
  if (is_requested)
    warn (checker, TUTTI_PLACE_STATE (device->id, device->initial),
          _ ("“%s” is never used: no target requests what it can do in its initial state"),
          device->name);
  else
    warn (checker, TUTTI_PLACE_MACHINE (device->id),
          _ ("“%s” is never used: no target requests any of its actions"), device->name);
}

static void
check_devices (Checker *checker)
{
  /* Until a target asks for something, this would be said of every device. */
  for (guint i = 0; i < checker->model->behaviors->len && checker->requested.list->len > 0; i++)
    if (tutti_model_behavior (checker->model, i)->initial != TUTTI_NONE)
      check_device (checker, tutti_model_behavior (checker->model, i));

  guint more = take_overflow (checker);
  if (more > 0)
    warn (checker, TUTTI_PLACE_MODEL,
          ngettext ("%u more device is never used", "%u more devices are never used", more), more);
}

static void
check_unrequested_actions (Checker *checker)
{
  for (guint i = 0; i < checker->model->behaviors->len && checker->requested.list->len > 0; i++)
    {
      const TuttiMachine *device = tutti_model_behavior (checker->model, i);
      for (guint j = 0; j < device->transitions->len; j++)
        {
          char *action = tutti_machine_transition (device, j)->action;
          if (can_occur (checker, action) || !g_hash_table_add (checker->told, action)
              || !has_room (checker))
            continue;
          warn (checker, TUTTI_PLACE_TRANSITION (device->id, j),
                /* Translators: an action, then a device */
                _ ("Nothing requests “%s”, so “%s” never does it. Is it a chore, or an event?"),
                action, device->name);
          tutti_notices_blame (checker->notices, "kind");
        }
    }

  guint more = take_overflow (checker);
  if (more > 0)
    warn (
        checker, TUTTI_PLACE_MODEL,
        ngettext ("%u more action is never requested", "%u more actions are never requested", more),
        more);
}

static void
check_labels_and_numbers (Checker *checker, const TuttiMachine *machine, TuttiPlace place)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, place.transition);
  const char *action = transition->action;
  TuttiRole role = machine->role;

  if (transition->role != NULL && role != TUTTI_ROLE_BEHAVIOR && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” has a role, which counts only in a device"), action,
          machine->name);
  if (transition->role != NULL && role == TUTTI_ROLE_BEHAVIOR
      && !tutti_model_get_action (checker->model, action)->together && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place,
          _ ("“%s” in “%s” has a role, which counts only if the action is done together"), action,
          machine->name);
  if (transition->reply != NULL && role == TUTTI_ROLE_ENVIRONMENT && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” has a reply, which has no effect in the environment"),
          action, machine->name);
  if (transition->option != 1 && role != TUTTI_ROLE_TARGET && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” has an option, which counts only in a target"), action,
          machine->name);
  if (transition->value != 1 && role != TUTTI_ROLE_TARGET && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” has a value, which counts only in a target"), action,
          machine->name);
  if (transition->cost != 0 && role != TUTTI_ROLE_BEHAVIOR && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” has a cost, which counts only in a device"), action,
          machine->name);
}

static void
warn_about_unused_declaration (Checker *checker, const char *action)
{
  const char *near = find_near_miss (checker, action);

  if (near != NULL)
    warn (checker, TUTTI_PLACE_MODEL,
          _ ("The action “%s” is declared, but no machine has it. Did you mean “%s”?"), action,
          near);
  else
    warn (checker, TUTTI_PLACE_MODEL, _ ("The action “%s” is declared, but no machine has it"),
          action);
}

static void
check_declarations (Checker *checker)
{
  const GPtrArray *declared = checker->model->actions->list;
  const TuttiAction *defaults = tutti_action_record ()->defaults;
  g_autoptr (GHashTable) in_use =
      declared->len > 0 ? tutti_model_collect_actions (checker->model) : NULL;

  for (guint i = 0; i < declared->len; i++)
    {
      const TuttiAction *action = declared->pdata[i];
      gboolean is_event = action->kind == TUTTI_ACTION_EVENT;
      if (!g_hash_table_contains (in_use, action->name) && has_room (checker))
        warn_about_unused_declaration (checker, action->name);
      if (!is_event && action->at_most != defaults->at_most && has_room (checker))
        warn (checker, TUTTI_PLACE_MODEL, _ ("“%s” has a bound, which counts only for an event"),
              action->name);
      if (!is_event && action->rate != defaults->rate && has_room (checker))
        warn (checker, TUTTI_PLACE_MODEL, _ ("“%s” has a rate, which counts only for an event"),
              action->name);
    }
}

static void
check_marks_of_transition (Checker *checker, const TuttiMachine *machine, guint index)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  TuttiPlace place = TUTTI_PLACE_TRANSITION (machine->id, index);

  if (transition->essential && machine->role != TUTTI_ROLE_TARGET && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("“%s” in “%s” is marked essential, which counts only in a target"),
          transition->action, machine->name);

  check_labels_and_numbers (checker, machine, place);
  if (transition->guard == NULL)
    return;
  if (machine->role == TUTTI_ROLE_ENVIRONMENT)
    {
      if (has_room (checker))
        /* Translators: an action, then a machine */
        warn (checker, place, _ ("The guard of “%s” in “%s” has no effect in the environment"),
              transition->action, machine->name);
    }
  else if (transition->guard->len == 0 && has_room (checker))
    /* Translators: an action, then a machine */
    warn (checker, place, _ ("The guard of “%s” in “%s” is empty, so it never holds"),
          transition->action, machine->name);
}

static void
check_marks (Checker *checker)
{
  check_declarations (checker);
  for (guint i = 0; i < tutti_model_get_n_machines (checker->model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (checker->model, i);
      if (machine->copies > 1 && machine->role != TUTTI_ROLE_BEHAVIOR && has_room (checker))
        warn (checker, TUTTI_PLACE_MACHINE (machine->id),
              _ ("“%s” has copies, which count only for a device"), machine->name);
      for (guint j = 0; j < machine->transitions->len; j++)
        check_marks_of_transition (checker, machine, j);
    }

  guint more = take_overflow (checker);
  if (more > 0)
    warn (
        checker, TUTTI_PLACE_MODEL,
        ngettext ("%u more guard or mark looks wrong", "%u more guards or marks look wrong", more),
        more);
}

void
tutti_model_find_warnings (const TuttiModel *model, GPtrArray *notices)
{
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);
  Checker checker = { .model = model,
                      .told = told,
                      .notices = notices,
                      .offered = collect_actions (model->behaviors),
                      .requested = collect_actions (model->targets) };

  check_actions (&checker);
  check_states (&checker);
  check_devices (&checker);
  check_unrequested_actions (&checker);
  check_marks (&checker);

  clear_actions (&checker.offered);
  clear_actions (&checker.requested);
}

GPtrArray *
tutti_model_check (const TuttiModel *model, guint target)
{
  GPtrArray *notices = tutti_notices_new ();

  tutti_model_find_blockers (model, target, notices);
  tutti_model_find_warnings (model, notices);
  return notices;
}
