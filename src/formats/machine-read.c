#include "config.h"

#include "formats/machine-read.h"

#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <math.h>

static const TuttiJsonKeys machine_keys = { tutti_machine_record, 0, { "states", "transitions" } };
static const TuttiJsonKeys state_keys = { tutti_state_record, 1, { "x", "y" } };
static const TuttiJsonKeys transition_keys = { tutti_transition_record, 3, { "bend" } };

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
add_state (MachineReader *reader, const char *name, const TuttiState *like)
{
  guint index = tutti_machine_add_state_like (reader->machine, name, like);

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
read_state_reference (MachineReader *reader, const json_t *object, const char *key)
{
  const char *name = tutti_json_name (reader->json, key, json_object_get (object, key));
  if (name == NULL)
    return TUTTI_NONE;

  guint index = find_state (reader, name);
  if (index != TUTTI_NONE)
    return index;
  if (!reader->declared)
    return add_state (reader, name, tutti_state_record ()->defaults);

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
read_state (TuttiJsonReader *json, json_t *item, gpointer data)
{
  MachineReader *reader = data;
  TuttiState state = *(const TuttiState *) tutti_state_record ()->defaults;

  json->place = TUTTI_PLACE_STATE (reader->machine->id, reader->machine->states->len);
  if (json_is_object (item))
    tutti_json_read_record (json, item, &state_keys, &state);
  else
    tutti_name_set (&state.name, tutti_json_name (json, NULL, item));

  const json_t *x = tutti_json_get (item, "x");
  const json_t *y = tutti_json_get (item, "y");
  state.placed = x != NULL || y != NULL;
  state.x = read_coordinate (json, "x", x);
  state.y = read_coordinate (json, "y", y);

  if (json->error == NULL && find_state (reader, state.name) != TUTTI_NONE)
    tutti_json_fail (json, json_is_object (item) ? "name" : NULL, _ ("Duplicate state “%s”"),
                     state.name);
  if (json->error == NULL)
    add_state (reader, state.name, &state);
  tutti_record_clear (tutti_state_record (), &state);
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
read_transition (TuttiJsonReader *json, json_t *item, gpointer data)
{
  MachineReader *reader = data;
  TuttiTransition transition = *(const TuttiTransition *) tutti_transition_record ()->defaults;

  tutti_json_read_record (json, item, &transition_keys, &transition);
  transition.from = read_state_reference (reader, item, "from");
  transition.to = read_state_reference (reader, item, "to");
  read_bend (json, tutti_json_get (item, "bend"), &transition);
  g_array_append_val (reader->machine->transitions, transition);
}

/* With no list of states to catch it, a slip in the initial state makes a new one. */
static void
read_initial (MachineReader *reader, const json_t *object)
{
  TuttiMachine *machine = reader->machine;
  const char *name = tutti_json_name (reader->json, "initial", json_object_get (object, "initial"));
  const char *nearest = NULL;

  if (name != NULL && !reader->declared && find_state (reader, name) == TUTTI_NONE)
    nearest = nearest_state (machine, name);
  if (nearest != NULL)
    tutti_json_warn (reader->json, "initial",
                     _ ("No transition names the state “%s”. Did you mean “%s”?"), name, nearest);
  machine->initial = read_state_reference (reader, object, "initial");
}

TuttiMachine *
tutti_json_read_machine (TuttiJsonReader *reader, json_t *object, TuttiRole role)
{
  TuttiMachine *machine = tutti_machine_new (role, "");

  reader->place = TUTTI_PLACE_MACHINE (machine->id);
  if (!tutti_json_read_record (reader, object, &machine_keys, machine))
    return machine;

  if (json_array_size (json_object_get (object, "transitions")) > TUTTI_MAX_TRANSITIONS)
    tutti_json_fail (reader, "transitions", _ ("“%s” has more transitions than the limit of %d"),
                     machine->name, TUTTI_MAX_TRANSITIONS);

  g_autoptr (GHashTable) states = g_hash_table_new (g_str_hash, g_str_equal);
  MachineReader parts = { reader, machine, states, tutti_json_get (object, "states") != NULL };
  tutti_json_read_list (reader, object, "states", read_state, &parts);
  tutti_json_read_list (reader, object, "transitions", read_transition, &parts);
  read_initial (&parts, object);
  return machine;
}
