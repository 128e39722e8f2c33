#include "config.h"

#include "formats/machine-read.h"

#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <math.h>

enum
{
  MACHINE_NAME,
  MACHINE_COPIES,
  MACHINE_COLLAPSED,
  MACHINE_INITIAL,
  MACHINE_STATES,
  MACHINE_TRANSITIONS,
  N_MACHINE_KEYS
};

enum
{
  STATE_NAME,
  STATE_ORIGIN,
  STATE_FINAL,
  STATE_X,
  STATE_Y,
  N_STATE_KEYS
};

enum
{
  TRANSITION_FROM,
  TRANSITION_ACTION,
  TRANSITION_TO,
  TRANSITION_GUARD,
  TRANSITION_ESSENTIAL,
  TRANSITION_BEND,
  N_TRANSITION_KEYS
};

static const char *const machine_names[N_MACHINE_KEYS] = { "name",    "copies", "collapsed",
                                                           "initial", "states", "transitions" };
static const char *const state_names[N_STATE_KEYS] = { "name", "origin", "final", "x", "y" };
static const char *const transition_names[N_TRANSITION_KEYS] = { "from",  "action",    "to",
                                                                 "guard", "essential", "bend" };

static const TuttiJsonKeys machine_keys = { machine_names, N_MACHINE_KEYS, 0 };
static const TuttiJsonKeys state_keys = { state_names, N_STATE_KEYS, 1 };
static const TuttiJsonKeys transition_keys = { transition_names, N_TRANSITION_KEYS, 3 };

typedef struct
{
  TuttiJsonReader *json;
  TuttiMachine *machine;
  GHashTable *states; /* name to index */
  gboolean declared;  /* the file lists the states */
} MachineReader;

static guint
find_state (const MachineReader *reader, const char *name)
{
  gpointer index = NULL;

  return g_hash_table_lookup_extended (reader->states, name, NULL, &index)
             ? GPOINTER_TO_UINT (index)
             : TUTTI_NONE;
}

static guint
add_state (MachineReader *reader, const char *name)
{
  guint index = tutti_machine_add_state (reader->machine, name);

  g_hash_table_insert (reader->states, tutti_machine_state (reader->machine, index)->name,
                       GUINT_TO_POINTER (index));
  if (index >= TUTTI_MAX_STATES)
    tutti_json_fail (reader->json, NULL, _ ("“%s” has more states than the limit of %d"),
                     reader->machine->name, TUTTI_MAX_STATES);
  return index;
}

static const char *
nearest_state (const TuttiMachine *machine, const char *name)
{
  g_autofree const char **names = g_new (const char *, machine->states->len);

  for (guint i = 0; i < machine->states->len; i++)
    names[i] = tutti_machine_state (machine, i)->name;
  return tutti_name_nearest (name, names, machine->states->len);
}

static guint
read_state_reference (MachineReader *reader, const char *key, const json_t *value)
{
  const char *name = tutti_json_name (reader->json, key, value);
  if (name == NULL)
    return TUTTI_NONE;

  guint index = find_state (reader, name);
  if (index != TUTTI_NONE)
    return index;
  if (!reader->declared)
    return add_state (reader, name);

  const char *nearest = nearest_state (reader->machine, name);
  if (nearest != NULL)
    tutti_json_fail (reader->json, key, _ ("Unknown state “%s”. Did you mean “%s”?"), name,
                     nearest);
  else
    tutti_json_fail (reader->json, key, _ ("Unknown state “%s”. Add it to “states”."), name);
  return TUTTI_NONE;
}

static double
read_coordinate (TuttiJsonReader *json, const char *key, const json_t *value)
{
  double number = tutti_json_has (json, key, value, JSON_REAL) ? json_number_value (value) : 0;

  if (fabs (number) > TUTTI_MAX_COORDINATE)
    tutti_json_fail (json, key, _ ("The position is further out than the limit of %d"),
                     TUTTI_MAX_COORDINATE);
  return number;
}

static void
read_state (MachineReader *reader, json_t *item)
{
  TuttiJsonReader *json = reader->json;
  json_t *values[N_STATE_KEYS] = { [STATE_NAME] = item };
  g_autoptr (GRefString) extra = NULL;

  json->place = TUTTI_PLACE_STATE (reader->machine->id, reader->machine->states->len);
  if (json_is_object (item) && !tutti_json_take_members (json, item, &state_keys, values, &extra))
    return;

  const char *key = json_is_object (item) ? "name" : NULL;
  const char *name = tutti_json_name (json, key, values[STATE_NAME]);
  if (name == NULL)
    return;
  if (find_state (reader, name) != TUTTI_NONE)
    tutti_json_fail (json, key, _ ("Duplicate state “%s”"), name);

  TuttiState *state = tutti_machine_state (reader->machine, add_state (reader, name));
  tutti_name_set (&state->origin, tutti_json_name (json, "origin", values[STATE_ORIGIN]));
  state->extra = g_steal_pointer (&extra);
  state->final = tutti_json_flag (json, "final", values[STATE_FINAL]);
  state->placed = values[STATE_X] != NULL || values[STATE_Y] != NULL;
  state->x = read_coordinate (json, "x", values[STATE_X]);
  state->y = read_coordinate (json, "y", values[STATE_Y]);
}

static void
read_guard (TuttiJsonReader *json, const json_t *list, TuttiTransition *transition)
{
  if (!tutti_json_has (json, "guard", list, JSON_ARRAY))
    return;

  g_autofree const char **names = g_new0 (const char *, json_array_size (list) + 1);
  tutti_json_enter (json, "guard", 0);
  for (gsize i = 0; i < json_array_size (list); i++)
    {
      tutti_json_enter (json, NULL, i);
      names[i] = tutti_json_name (json, NULL, json_array_get (list, i));
      tutti_json_leave (json);
    }
  tutti_json_leave (json);
  tutti_transition_set_guard (transition, names);
}

static void
read_bend (TuttiJsonReader *json, const json_t *pair, TuttiTransition *transition)
{
  if (pair == NULL)
    return;
  if (json_array_size (pair) != 2 || !json_is_number (json_array_get (pair, 0))
      || !json_is_number (json_array_get (pair, 1)))
    tutti_json_fail (json, "bend", _ ("Expected two numbers, as in [10, -40]"));

  transition->bent = TRUE;
  transition->bend_x = read_coordinate (json, "bend", json_array_get (pair, 0));
  transition->bend_y = read_coordinate (json, "bend", json_array_get (pair, 1));
}

static void
read_transition (MachineReader *reader, json_t *item)
{
  TuttiJsonReader *json = reader->json;
  json_t *values[N_TRANSITION_KEYS];
  g_autoptr (GRefString) extra = NULL;

  if (!tutti_json_take_members (json, item, &transition_keys, values, &extra))
    return;

  guint from = read_state_reference (reader, "from", values[TRANSITION_FROM]);
  const char *action = tutti_json_name (json, "action", values[TRANSITION_ACTION]);
  guint to = read_state_reference (reader, "to", values[TRANSITION_TO]);
  if (json->error != NULL)
    return;

  guint index = tutti_machine_add_transition (reader->machine, from, action, to);
  TuttiTransition *transition = tutti_machine_transition (reader->machine, index);
  transition->extra = g_steal_pointer (&extra);
  transition->essential = tutti_json_flag (json, "essential", values[TRANSITION_ESSENTIAL]);
  read_guard (json, values[TRANSITION_GUARD], transition);
  read_bend (json, values[TRANSITION_BEND], transition);
}

static void
read_list (MachineReader *reader, const char *key, const json_t *list,
           void (*read_item) (MachineReader *, json_t *))
{
  TuttiJsonReader *json = reader->json;

  if (!tutti_json_has (json, key, list, JSON_ARRAY))
    return;

  tutti_json_enter (json, key, 0);
  for (gsize i = 0; i < json_array_size (list) && json->error == NULL; i++)
    {
      tutti_json_enter (json, NULL, i);
      read_item (reader, json_array_get (list, i));
      tutti_json_leave (json);
    }
  tutti_json_leave (json);
  json->place = TUTTI_PLACE_MACHINE (reader->machine->id);
}

static guint
read_copies (TuttiJsonReader *json, const json_t *value)
{
  if (!tutti_json_has (json, "copies", value, JSON_REAL))
    return 1;

  double copies = json_number_value (value);
  if (copies < 1 || copies != floor (copies))
    tutti_json_fail (json, "copies", _ ("Expected a whole number, at least 1"));
  else if (copies > TUTTI_MAX_COPIES)
    tutti_json_fail (json, "copies", _ ("There are more copies than the limit of %d"),
                     TUTTI_MAX_COPIES);
  return json->error == NULL ? (guint) copies : 1;
}

/* With no list of states to catch it, a slip in the initial state makes a new one. */
static void
read_initial (MachineReader *reader, const json_t *value)
{
  TuttiMachine *machine = reader->machine;
  const char *name = tutti_json_name (reader->json, "initial", value);
  const char *nearest = NULL;

  if (name != NULL && !reader->declared && find_state (reader, name) == TUTTI_NONE)
    nearest = nearest_state (machine, name);
  if (nearest != NULL)
    tutti_json_warn (reader->json, "initial",
                     _ ("No transition names the state “%s”. Did you mean “%s”?"), name, nearest);
  machine->initial = read_state_reference (reader, "initial", value);
}

TuttiMachine *
tutti_json_read_machine (TuttiJsonReader *reader, json_t *object, TuttiRole role)
{
  TuttiMachine *machine = tutti_machine_new (role, "");
  json_t *values[N_MACHINE_KEYS];

  reader->place = TUTTI_PLACE_MACHINE (machine->id);
  if (!tutti_json_take_members (reader, object, &machine_keys, values, &machine->extra))
    return machine;

  const char *name = tutti_json_name (reader, "name", values[MACHINE_NAME]);
  tutti_name_set (&machine->name, name != NULL ? name : "");
  machine->copies = read_copies (reader, values[MACHINE_COPIES]);
  machine->collapsed = tutti_json_flag (reader, "collapsed", values[MACHINE_COLLAPSED]);
  if (json_array_size (values[MACHINE_TRANSITIONS]) > TUTTI_MAX_TRANSITIONS)
    tutti_json_fail (reader, "transitions", _ ("“%s” has more transitions than the limit of %d"),
                     machine->name, TUTTI_MAX_TRANSITIONS);

  g_autoptr (GHashTable) states = g_hash_table_new (g_str_hash, g_str_equal);
  MachineReader machine_reader = { reader, machine, states, values[MACHINE_STATES] != NULL };
  read_list (&machine_reader, "states", values[MACHINE_STATES], read_state);
  read_list (&machine_reader, "transitions", values[MACHINE_TRANSITIONS], read_transition);
  read_initial (&machine_reader, values[MACHINE_INITIAL]);
  return machine;
}
