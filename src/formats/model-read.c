#include "config.h"

#include "formats/model-read.h"

#include "formats/decode.h"
#include "formats/file.h"
#include "formats/machine-read.h"
#include "formats/model-json.h"
#include "formats/name-pool.h"
#include "model/check/limits.h"
#include "model/edit/repeats.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const TuttiJsonKeys model_keys = {
  tutti_model_record, 0, { "behaviors", "targets", "environment", "format", "version" }, "actions"
};
static const TuttiJsonKeys action_keys = { tutti_action_record, 1 };

/* Tells a model, even an empty or misspelt one, from the JSON of some other program. */
static gboolean
looks_like_a_model (json_t *root)
{
  static const char *const telling[] = { "behaviors", "targets", "environment", NULL };
  gboolean all_known = json_is_object (root);

  for (void *i = json_object_iter (root); i != NULL; i = json_object_iter_next (root, i))
    {
      const char *key = json_object_iter_key (i);
      const char *guess = tutti_json_guess_key (key, &model_keys);
      if (g_str_equal (key, "format") || (guess != NULL && g_strv_contains (telling, guess)))
        return TRUE;
      all_known &= guess != NULL;
    }
  return all_known;
}

/* This comes before all else, so that a newer file is not blamed for its new keys. */
static void
check_format (TuttiJsonReader *reader, json_t *root)
{
  const char *format = tutti_json_name (reader, "format", json_object_get (root, "format"));
  const json_t *version = json_object_get (root, "version");

  if (!looks_like_a_model (root))
    tutti_json_fail (
        reader, NULL,
        _ ("This is not a Tutti model: expected an object with “behaviors” and “targets”"));
  if (format != NULL && !g_str_equal (format, TUTTI_MODEL_FORMAT))
    tutti_json_fail (reader, "format",
                     _ ("This is not a Tutti model: the format is “%s”, not “%s”"), format,
                     TUTTI_MODEL_FORMAT);
  if (!tutti_json_has (reader, "version", version, JSON_REAL))
    return;

  double number = json_number_value (version);
  if (number < 1 || number != floor (number))
    tutti_json_fail (reader, "version", _ ("Expected a whole number, at least 1"));
  else if (number > TUTTI_MODEL_VERSION)
    tutti_json_fail (reader, "version",
                     _ ("The file has version %.0f and needs a newer Tutti; this one reads up to "
                        "version %d"),
                     number, TUTTI_MODEL_VERSION);
  else
    reader->version = (guint) number;
}

typedef struct
{
  TuttiModel *model;
  TuttiRole role;
  TuttiNamePool *names;
} MachineList;

static void
read_listed_machine (TuttiJsonReader *reader, json_t *item, gpointer data)
{
  const MachineList *list = data;
  TuttiMachine *machine = tutti_json_read_machine (reader, item, list->role);

  tutti_model_add (list->model, machine);
  if (reader->error == NULL && *machine->name != '\0'
      && !tutti_name_pool_take (list->names, machine->name))
    tutti_json_fail (reader, "name", _ ("Duplicate name “%s”"), machine->name);
}

static void
read_machines (TuttiJsonReader *reader, TuttiModel *model, TuttiRole role, const json_t *root)
{
  GPtrArray *machines = role == TUTTI_ROLE_TARGET ? model->targets : model->behaviors;
  g_autoptr (TuttiNamePool) names = tutti_name_pool_new ();

  tutti_json_read_list (reader, root, role == TUTTI_ROLE_TARGET ? "targets" : "behaviors",
                        read_listed_machine, &(MachineList){ model, role, names });

  /* Not translated: a file means the same in every language. */
  const char *fallback = role == TUTTI_ROLE_TARGET ? "Target" : "Device";
  for (guint i = 0; i < machines->len && reader->error == NULL; i++)
    {
      TuttiMachine *machine = machines->pdata[i];
      if (*machine->name == '\0')
        tutti_name_set (&machine->name, tutti_name_pool_take_like (names, fallback));
    }
}

static void
read_environment (TuttiJsonReader *reader, TuttiModel *model, json_t *object)
{
  if (object == NULL)
    return;

  tutti_json_enter (reader, "environment", 0);
  TuttiMachine *machine = tutti_json_read_machine (reader, object, TUTTI_ROLE_ENVIRONMENT);
  tutti_json_leave (reader);
  if (reader->error == NULL && *machine->name == '\0')
    tutti_name_set (&machine->name, "Environment");
  tutti_model_add (model, machine);
}

typedef struct
{
  TuttiModel *model;
  TuttiNamePool *names;
} ActionList;

static void
read_action (TuttiJsonReader *reader, json_t *item, gpointer data)
{
  const ActionList *list = data;
  TuttiAction action = *(const TuttiAction *) tutti_action_record ()->defaults;

  if (tutti_json_read_record (reader, item, &action_keys, &action)
      && !tutti_name_pool_take (list->names, action.name))
    tutti_json_fail (reader, "name", _ ("Duplicate name “%s”"), action.name);
  if (reader->error == NULL)
    tutti_actions_set (&list->model->actions, action.name, &action);
  tutti_record_clear (tutti_action_record (), &action);
}

static void
read_model (TuttiJsonReader *reader, TuttiModel *model, json_t *root)
{
  json_t *environment = tutti_json_get (root, "environment");
  g_autoptr (TuttiNamePool) actions = tutti_name_pool_new ();

  check_format (reader, root);
  tutti_json_read_record (reader, root, &model_keys, model);
  if (json_array_size (json_object_get (root, "behaviors"))
          + json_array_size (json_object_get (root, "targets")) + (environment != NULL)
      > TUTTI_MAX_MACHINES)
    tutti_json_fail (reader, NULL, _ ("There are more machines than the limit of %d"),
                     TUTTI_MAX_MACHINES);
  if (tutti_json_takes_newer_list (reader, json_object_get (root, "actions")))
    tutti_json_read_list (reader, root, "actions", read_action, &(ActionList){ model, actions });
  read_machines (reader, model, TUTTI_ROLE_BEHAVIOR, root);
  read_machines (reader, model, TUTTI_ROLE_TARGET, root);
  read_environment (reader, model, environment);
}

TuttiModel *
tutti_model_from_text (char *text, const char *source, GPtrArray *notices, GError **error)
{
  g_autoptr (json_t) root = tutti_json_parse (text, source, notices, error);
  if (root == NULL)
    return NULL;

  g_auto (TuttiJsonReader)
      reader = { .source = source, .notices = notices, .place = TUTTI_PLACE_MODEL };
  g_autoptr (TuttiModel) model = tutti_model_new ();
  read_model (&reader, model, root);
  if (reader.error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&reader.error));
      return NULL;
    }

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    tutti_machine_merge_repeats ((TuttiMachine *) tutti_model_get_machine (model, i), source,
                                 notices);
  return g_steal_pointer (&model);
}

TuttiModel *
tutti_model_from_json (const void *data, gssize length, const char *source, GPtrArray *notices,
                       GError **error)
{
  gsize size = length < 0 ? strlen (data) : (gsize) length;
  g_autofree char *text = tutti_decode (data, size, source, notices, error);

  return text != NULL ? tutti_model_from_text (text, source, notices, error) : NULL;
}

TuttiModel *
tutti_model_load (const char *path, GPtrArray *notices, GError **error)
{
  g_autoptr (GBytes) bytes = tutti_file_read (path, error);
  if (bytes == NULL)
    return NULL;

  g_autofree char *source = tutti_file_display_name (path);
  return tutti_model_from_json (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                                source, notices, error);
}
