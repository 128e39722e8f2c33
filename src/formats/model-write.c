#include "config.h"

#include "formats/model-json.h"

#include "base/error.h"
#include "formats/file.h"

#include <glib/gi18n.h>
#include <string.h>

/* Writes the members of the JSON object @extra, all on one line. */
static void
put_extra (TuttiWriter *out, const char *extra)
{
  if (extra != NULL && strlen (extra) > strlen ("{}"))
    tutti_json_put_verbatim (out, NULL, extra + 1, (gssize) strlen (extra) - 2);
}

static void
put_coordinate (TuttiWriter *out, const char *key, double number)
{
  tutti_json_put_number (out, key, CLAMP (number, -TUTTI_MAX_COORDINATE, TUTTI_MAX_COORDINATE));
}

/* Writes the attributes that differ from their defaults, but for points and unknown keys.
 * @machine: (nullable): the one whose states they name */
static void
put_attributes (TuttiWriter *out, const TuttiRecordType *type, gconstpointer record,
                const TuttiMachine *machine)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    {
      if (!tutti_attribute_has_key (at) || tutti_attribute_matches (at, record, type->defaults))
        continue;

      g_assert (at->type != TUTTI_VALUE_STATE || machine != NULL);
      if (at->type == TUTTI_VALUE_NAME || at->type == TUTTI_VALUE_TITLE)
        tutti_json_put_string (out, at->key, TUTTI_VALUE (char *, record, at));
      else if (at->type == TUTTI_VALUE_STATE)
        tutti_json_put_string (
            out, at->key, tutti_machine_state (machine, TUTTI_VALUE (guint, record, at))->name);
      else if (at->type == TUTTI_VALUE_GUARD)
        tutti_json_put_strings (out, at->key, TUTTI_VALUE (GPtrArray *, record, at)->pdata,
                                TUTTI_VALUE (GPtrArray *, record, at)->len);
      else if (at->type == TUTTI_VALUE_FLAG)
        tutti_json_put_boolean (out, at->key, TRUE);
      else if (at->type == TUTTI_VALUE_KIND)
        tutti_json_put_string (out, at->key,
                               tutti_action_kind_words ()[TUTTI_VALUE (guint, record, at)]);
      else if (at->type > TUTTI_VALUE_COORDINATE)
        tutti_json_put_number (out, at->key, TUTTI_VALUE (double, record, at));
      else
        tutti_json_put_integer (out, at->key, TUTTI_VALUE (guint, record, at));
    }
}

static void
put_state (TuttiWriter *out, const TuttiState *state)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  put_attributes (out, tutti_state_record (), state, NULL);
  if (state->placed)
    {
      put_coordinate (out, "x", state->x);
      put_coordinate (out, "y", state->y);
    }
  put_extra (out, state->extra);
  tutti_json_close (out);
}

static void
put_transition (TuttiWriter *out, const TuttiMachine *machine, const TuttiTransition *transition)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  put_attributes (out, tutti_transition_record (), transition, machine);
  if (transition->bent)
    {
      tutti_json_open (out, "bend", TUTTI_JSON_LIST);
      put_coordinate (out, NULL, transition->bend_x);
      put_coordinate (out, NULL, transition->bend_y);
      tutti_json_close (out);
    }
  put_extra (out, transition->extra);
  tutti_json_close (out);
}

void
tutti_json_put_machine (TuttiWriter *out, const char *key, const TuttiMachine *machine)
{
  tutti_json_open (out, key, TUTTI_JSON_BLOCK);
  put_attributes (out, tutti_machine_record (), machine, machine);
  put_extra (out, machine->extra);

  tutti_json_open (out, "states", TUTTI_JSON_ROWS);
  for (guint i = 0; i < machine->states->len; i++)
    put_state (out, tutti_machine_state (machine, i));
  tutti_json_close (out);

  tutti_json_open (out, "transitions", TUTTI_JSON_ROWS);
  for (guint i = 0; i < machine->transitions->len; i++)
    put_transition (out, machine, tutti_machine_transition (machine, i));
  tutti_json_close (out);
  tutti_json_close (out);
}

static void
put_actions (TuttiWriter *out, const GPtrArray *actions)
{
  tutti_json_open (out, "actions", TUTTI_JSON_ROWS);
  for (guint i = 0; i < actions->len; i++)
    {
      const TuttiAction *action = actions->pdata[i];
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      put_attributes (out, tutti_action_record (), action, NULL);
      put_extra (out, action->extra);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

void
tutti_json_open_model (TuttiWriter *out, const char *key, const TuttiModel *model)
{
  tutti_json_open_document (out, key, TUTTI_MODEL_FORMAT, tutti_model_get_version (model));
  put_attributes (out, tutti_model_record (), model, NULL);
  put_extra (out, model->extra);
  if (model->actions->list->len > 0)
    put_actions (out, model->actions->list);

  tutti_json_open (out, "behaviors", TUTTI_JSON_ROWS);
  for (guint i = 0; i < model->behaviors->len; i++)
    tutti_json_put_machine (out, NULL, model->behaviors->pdata[i]);
  tutti_json_close (out);
  tutti_json_open (out, "targets", TUTTI_JSON_ROWS);
}

void
tutti_json_close_model (TuttiWriter *out, const TuttiModel *model)
{
  tutti_json_close (out);
  if (model->environment != NULL)
    tutti_json_put_machine (out, "environment", model->environment);
  tutti_json_close (out);
}

void
tutti_json_put_model (TuttiWriter *out, const char *key, const TuttiModel *model)
{
  g_autoptr (TuttiModel) saved = tutti_model_move_keys_aside (model, NULL);

  tutti_json_open_model (out, key, saved);
  for (guint i = 0; i < saved->targets->len; i++)
    tutti_json_put_machine (out, NULL, saved->targets->pdata[i]);
  tutti_json_close_model (out, saved);
}

char *
tutti_model_to_json (const TuttiModel *model)
{
  TuttiWriter out = TUTTI_WRITER_IN_MEMORY;

  tutti_json_put_model (&out, NULL, model);
  return tutti_writer_steal (&out);
}

gboolean
tutti_model_check_written (const TuttiWriter *out, GError **error)
{
  if (out->n_passed + out->text->len <= TUTTI_MAX_FILE_SIZE
      && out->json.n_values <= TUTTI_MAX_JSON_VALUES)
    return TRUE;

  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT,
               _ ("The model is too large to be opened again (limit on megabytes: %d, on "
                  "values: %d)"),
               TUTTI_MAX_FILE_MEGABYTES, TUTTI_MAX_JSON_VALUES);
  return FALSE;
}

gboolean
tutti_model_write (TuttiWriter *out, gconstpointer model, GError **error)
{
  tutti_json_put_model (out, NULL, model);
  return tutti_model_check_written (out, error);
}

gboolean
tutti_model_save (const TuttiModel *model, const char *path, GError **error)
{
  return tutti_file_write_with (path, tutti_model_write, model, error);
}
