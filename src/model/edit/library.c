#include "config.h"

#include "model/edit/library.h"

#include <glib/gi18n.h>

#include "model/edit/private.h"

#define MAX_VERBS 4

typedef struct
{
  const char *word;
  TuttiActionKind kind;
} Verb;

/* @actions: one for each of the item's verbs */
typedef void Build (TuttiMachine *machine, char **actions, guint size);

static guint
add_state (TuttiMachine *machine, const char *name, gboolean final)
{
  guint state = tutti_machine_add_state (machine, name);

  tutti_machine_state (machine, state)->final = final;
  return state;
}

static void
add_levels (TuttiMachine *machine, guint size)
{
  for (guint i = 0; i <= size; i++)
    {
      g_autofree char *name = g_strdup_printf ("%u", i);
      tutti_machine_add_state (machine, name);
    }
}

static void
build_switch (TuttiMachine *machine, char **actions, guint size)
{
  guint off = add_state (machine, C_ ("state", "off"), TRUE);
  guint on = add_state (machine, C_ ("state", "on"), FALSE);

  tutti_machine_add_transition (machine, off, actions[0], on);
  tutti_machine_add_transition (machine, on, actions[1], off);
}

static void
build_counter (TuttiMachine *machine, char **actions, guint size)
{
  add_levels (machine, size);
  for (guint i = 0; i < size; i++)
    tutti_machine_add_transition (machine, i, actions[0], i + 1);
  tutti_machine_add_transition (machine, size, actions[1], 0);
}

static void
build_ladder (TuttiMachine *machine, char **actions, guint size)
{
  add_levels (machine, size);
  for (guint i = 0; i < size; i++)
    {
      tutti_machine_add_transition (machine, i, actions[0], i + 1);
      tutti_machine_add_transition (machine, i + 1, actions[1], i);
    }
}

static void
build_buffer (TuttiMachine *machine, char **actions, guint size)
{
  build_ladder (machine, actions, size);
  tutti_machine_state (machine, 0)->final = TRUE;
}

static void
build_battery (TuttiMachine *machine, char **actions, guint size)
{
  build_ladder (machine, actions, size);
  machine->initial = size;
}

static void
build_machine (TuttiMachine *machine, char **actions, guint size)
{
  guint idle = add_state (machine, C_ ("state", "idle"), TRUE);
  guint busy = add_state (machine, C_ ("state", "busy"), FALSE);
  guint jammed = add_state (machine, C_ ("state", "jammed"), FALSE);

  tutti_machine_add_transition (machine, idle, actions[0], busy);
  tutti_machine_add_transition (machine, busy, actions[1], idle);
  tutti_machine_add_transition (machine, busy, actions[2], jammed);
  tutti_machine_add_transition (machine, jammed, actions[3], busy);
}

static const struct
{
  const char *title, *name, *description;
  Build *build;
  gboolean has_size;
  Verb verbs[MAX_VERBS + 1];
} items[TUTTI_N_LIBRARY_ITEMS] = {
  { N_ ("Switch"),
    N_ ("Switch"),
    N_ ("Turns on and off, and rests when it is off."),
    build_switch,
    FALSE,
    { { NC_ ("action", "on") }, { NC_ ("action", "off") } } },
  { N_ ("Counter"),
    N_ ("Counter"),
    N_ ("Counts up to its size, and must then be reset."),
    build_counter,
    TRUE,
    { { NC_ ("action", "count") }, { NC_ ("action", "reset") } } },
  { N_ ("Buffer"),
    N_ ("Buffer"),
    N_ ("Holds as many parts as its size, and rests when empty."),
    build_buffer,
    TRUE,
    { { NC_ ("action", "put") }, { NC_ ("action", "take") } } },
  { N_ ("Machine that can jam"),
    N_ ("Machine"),
    N_ ("Once started it will finish, but may jam. Clearing it is a chore."),
    build_machine,
    FALSE,
    { { NC_ ("action", "start") },
      { NC_ ("action", "finish"), TUTTI_ACTION_COMPLETION },
      { NC_ ("action", "jam"), TUTTI_ACTION_EVENT },
      { NC_ ("action", "clear"), TUTTI_ACTION_CHORE } } },
  { N_ ("Battery"),
    N_ ("Battery"),
    N_ ("Starts full, and lasts for as many uses as its size. Charging is a chore."),
    build_battery,
    TRUE,
    { { NC_ ("action", "charge"), TUTTI_ACTION_CHORE }, { NC_ ("action", "use") } } },
};

const char *
tutti_library_get_title (TuttiLibraryItem item)
{
  return _ (items[item].title);
}

const char *
tutti_library_describe (TuttiLibraryItem item)
{
  return _ (items[item].description);
}

const char *
tutti_library_get_name (TuttiLibraryItem item)
{
  return _ (items[item].name);
}

gboolean
tutti_library_has_size (TuttiLibraryItem item)
{
  return items[item].has_size;
}

/* Returns: (transfer full) (nullable): the actions of a device called @name, if only targets have
 * any of them yet */
static GStrv
name_actions (const TuttiModel *model, const Verb *verbs, const char *name)
{
  g_autoptr (TuttiModel) devices = tutti_model_copy (model);
  g_autoptr (GStrvBuilder) actions = g_strv_builder_new ();

  g_ptr_array_set_size (devices->targets, 0);
  g_autoptr (GHashTable) in_use = tutti_model_collect_actions (devices);
  for (const Verb *verb = verbs; verb->word != NULL; verb++)
    {
      g_autofree char *text =
          g_strdup_printf ("%s(%s)", g_dpgettext2 (NULL, "action", verb->word), name);
      g_autoptr (GRefString) action = g_ref_string_new_intern (text);
      if (g_hash_table_contains (in_use, action))
        return NULL;
      g_strv_builder_add (actions, action);
    }
  return g_strv_builder_end (actions);
}

/* @actions: (out) (transfer full). Returns: (transfer full): a free name with free actions */
static char *
choose_names (const TuttiModel *model, const Verb *verbs, const char *wanted, GStrv *actions)
{
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (;;)
    {
      char *name = tutti_name_avoiding (taken, wanted);
      if (tutti_model_find (model, TUTTI_ROLE_BEHAVIOR, name) == TUTTI_NONE
          && (*actions = name_actions (model, verbs, name)) != NULL)
        return name;
      g_hash_table_add (taken, name);
    }
}

guint
tutti_library_add (TuttiModel *model, TuttiLibraryItem item, const char *name, guint size,
                   GError **error)
{
  g_return_val_if_fail (size >= 1 && size <= TUTTI_LIBRARY_MAX_SIZE, TUTTI_NONE);

  g_autofree char *wanted = tutti_name_parse (name, error);
  if (wanted == NULL)
    return TUTTI_NONE;

  g_auto (GStrv) actions = NULL;
  g_autofree char *chosen = choose_names (model, items[item].verbs, wanted, &actions);
  guint id = tutti_edit_add_machine (model, TUTTI_ROLE_BEHAVIOR, chosen, error);
  if (id == TUTTI_NONE)
    return TUTTI_NONE;

  TuttiMachine *machine = tutti_model_edit_machine (model, id);
  machine->initial = 0;
  items[item].build (machine, actions, size);
  for (guint i = 0; actions[i] != NULL; i++)
    {
      tutti_edit_forget_action (model, actions[i]);
      tutti_edit_set_kind (model, actions[i], items[item].verbs[i].kind);
    }
  return id;
}
