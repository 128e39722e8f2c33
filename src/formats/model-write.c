#include "formats/model-json.h"

#include "formats/file.h"
#include "formats/json/text.h"
#include "model/check/limits.h"

#include <string.h>

/* Starts a member of an object: on a line of its own, unless @depth is 0. */
static void
start_member (GString *out, guint depth)
{
  if (out->str[out->len - 1] != '{')
    g_string_append (out, depth > 0 ? "," : ", ");
  if (depth > 0)
    tutti_json_append_line (out, depth);
}

static void
append_key (GString *out, const char *key, guint depth)
{
  start_member (out, depth);
  g_string_append_c (out, '"');
  g_string_append (out, key);
  g_string_append (out, "\": ");
}

static void
start_item (GString *out, guint index, guint depth)
{
  if (index > 0)
    g_string_append_c (out, ',');
  tutti_json_append_line (out, depth);
}

static void
end_list (GString *out, guint length, guint depth)
{
  if (length > 0)
    tutti_json_append_line (out, depth);
  g_string_append_c (out, ']');
}

static void
append_extra (GString *out, const char *extra, guint depth)
{
  if (extra == NULL || strlen (extra) <= strlen ("{}"))
    return;

  start_member (out, depth);
  g_string_append_len (out, extra + 1, (gssize) strlen (extra) - 2);
}

static void
append_coordinate (GString *out, const char *before, double number)
{
  g_string_append (out, before);
  tutti_json_append_number (out, CLAMP (number, -TUTTI_MAX_COORDINATE, TUTTI_MAX_COORDINATE));
}

static void
append_guard (GString *out, const GPtrArray *guard)
{
  g_string_append_c (out, '[');
  for (guint i = 0; i < guard->len; i++)
    {
      g_string_append (out, i > 0 ? ", " : "");
      tutti_json_append_string (out, guard->pdata[i]);
    }
  g_string_append_c (out, ']');
}

/* Appends the attributes that differ from their defaults, but for points and unknown keys.
 * @machine: (nullable): the one whose states they name */
static void
append_attributes (GString *out, const TuttiRecordType *type, gconstpointer record,
                   const TuttiMachine *machine, guint depth)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    {
      if (!tutti_attribute_has_key (at) || tutti_attribute_matches (at, record, type->defaults))
        continue;

      append_key (out, at->key, depth);
      if (at->type == TUTTI_VALUE_NAME || at->type == TUTTI_VALUE_TITLE)
        tutti_json_append_string (out, TUTTI_VALUE (char *, record, at));
      else if (at->type == TUTTI_VALUE_STATE)
        tutti_json_append_string (
            out, tutti_machine_state (machine, TUTTI_VALUE (guint, record, at))->name);
      else if (at->type == TUTTI_VALUE_GUARD)
        append_guard (out, TUTTI_VALUE (GPtrArray *, record, at));
      else if (at->type == TUTTI_VALUE_FLAG)
        g_string_append (out, "true");
      else
        tutti_json_append_number (out, TUTTI_VALUE (guint, record, at));
    }
}

static void
append_state (GString *out, const TuttiState *state)
{
  g_string_append_c (out, '{');
  append_attributes (out, tutti_state_record (), state, NULL, 0);
  if (state->placed)
    {
      append_coordinate (out, ", \"x\": ", state->x);
      append_coordinate (out, ", \"y\": ", state->y);
    }
  append_extra (out, state->extra, 0);
  g_string_append_c (out, '}');
}

static void
append_transition (GString *out, const TuttiMachine *machine, const TuttiTransition *transition)
{
  g_string_append_c (out, '{');
  append_attributes (out, tutti_transition_record (), transition, machine, 0);
  if (transition->bent)
    {
      append_coordinate (out, ", \"bend\": [", transition->bend_x);
      append_coordinate (out, ", ", transition->bend_y);
      g_string_append_c (out, ']');
    }
  append_extra (out, transition->extra, 0);
  g_string_append_c (out, '}');
}

void
tutti_json_append_machine (GString *out, const TuttiMachine *machine, guint depth)
{
  g_string_append_c (out, '{');
  append_attributes (out, tutti_machine_record (), machine, machine, depth + 1);
  append_extra (out, machine->extra, depth + 1);

  append_key (out, "states", depth + 1);
  g_string_append_c (out, '[');
  for (guint i = 0; i < machine->states->len; i++)
    {
      start_item (out, i, depth + 2);
      append_state (out, tutti_machine_state (machine, i));
    }
  end_list (out, machine->states->len, depth + 1);

  append_key (out, "transitions", depth + 1);
  g_string_append_c (out, '[');
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      start_item (out, i, depth + 2);
      append_transition (out, machine, tutti_machine_transition (machine, i));
    }
  end_list (out, machine->transitions->len, depth + 1);

  tutti_json_append_line (out, depth);
  g_string_append_c (out, '}');
}

static void
append_machines (GString *out, const char *key, const GPtrArray *machines, guint depth)
{
  append_key (out, key, depth);
  g_string_append_c (out, '[');
  for (guint i = 0; i < machines->len; i++)
    {
      start_item (out, i, depth + 1);
      tutti_json_append_machine (out, machines->pdata[i], depth + 1);
    }
  end_list (out, machines->len, depth);
}

void
tutti_json_append_model (GString *out, const TuttiModel *model, guint depth)
{
  g_string_append_c (out, '{');
  append_key (out, "format", depth + 1);
  tutti_json_append_string (out, TUTTI_MODEL_FORMAT);
  append_key (out, "version", depth + 1);
  tutti_json_append_number (out, TUTTI_MODEL_VERSION);
  append_attributes (out, tutti_model_record (), model, NULL, depth + 1);
  append_extra (out, model->extra, depth + 1);

  append_machines (out, "behaviors", model->behaviors, depth + 1);
  append_machines (out, "targets", model->targets, depth + 1);
  if (model->environment != NULL)
    {
      append_key (out, "environment", depth + 1);
      tutti_json_append_machine (out, model->environment, depth + 1);
    }
  tutti_json_append_line (out, depth);
  g_string_append_c (out, '}');
}

char *
tutti_model_to_json (const TuttiModel *model)
{
  GString *out = g_string_new (NULL);

  tutti_json_append_model (out, model, 0);
  g_string_append_c (out, '\n');
  return g_string_free (out, FALSE);
}

gboolean
tutti_model_save (const TuttiModel *model, const char *path, GError **error)
{
  g_autofree char *text = tutti_model_to_json (model);

  return tutti_file_write (path, text, -1, error);
}
