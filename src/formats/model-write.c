#include "formats/model-json.h"

#include "formats/file.h"
#include "formats/json/text.h"
#include "model/check/limits.h"

#include <string.h>

/* Starts a member of an object that has one on each line. */
static void
append_key (GString *out, const char *key, guint depth)
{
  if (out->str[out->len - 1] != '{')
    g_string_append_c (out, ',');
  tutti_json_append_line (out, depth);
  tutti_json_append_string (out, key);
  g_string_append (out, ": ");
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

/* Appends the members of the JSON object @extra, on a line of their own unless @depth is 0. */
static void
append_extra (GString *out, const char *extra, guint depth)
{
  if (extra == NULL || strlen (extra) <= strlen ("{}"))
    return;

  g_string_append (out, depth > 0 ? "," : ", ");
  if (depth > 0)
    tutti_json_append_line (out, depth);
  g_string_append_len (out, extra + 1, (gssize) strlen (extra) - 2);
}

static void
append_coordinate (GString *out, const char *before, double number)
{
  g_string_append (out, before);
  tutti_json_append_number (out, CLAMP (number, -TUTTI_MAX_COORDINATE, TUTTI_MAX_COORDINATE));
}

static void
append_text (GString *out, const char *before, const char *text)
{
  g_string_append (out, before);
  tutti_json_append_string (out, text);
}

static void
append_state (GString *out, const TuttiState *state)
{
  append_text (out, "{\"name\": ", state->name);
  if (state->origin != NULL)
    append_text (out, ", \"origin\": ", state->origin);
  if (state->final)
    g_string_append (out, ", \"final\": true");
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
  append_text (out, "{\"from\": ", tutti_machine_state (machine, transition->from)->name);
  append_text (out, ", \"action\": ", transition->action);
  append_text (out, ", \"to\": ", tutti_machine_state (machine, transition->to)->name);
  if (transition->guard != NULL)
    {
      g_string_append (out, ", \"guard\": [");
      for (guint i = 0; i < transition->guard->len; i++)
        append_text (out, i > 0 ? ", " : "", transition->guard->pdata[i]);
      g_string_append_c (out, ']');
    }
  if (transition->essential)
    g_string_append (out, ", \"essential\": true");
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
  append_key (out, "name", depth + 1);
  tutti_json_append_string (out, machine->name);
  if (machine->copies != 1)
    {
      append_key (out, "copies", depth + 1);
      tutti_json_append_number (out, machine->copies);
    }
  if (machine->collapsed)
    {
      append_key (out, "collapsed", depth + 1);
      g_string_append (out, "true");
    }
  if (machine->initial != TUTTI_NONE)
    {
      append_key (out, "initial", depth + 1);
      tutti_json_append_string (out, tutti_machine_state (machine, machine->initial)->name);
    }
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
  if (model->name != NULL)
    {
      append_key (out, "name", depth + 1);
      tutti_json_append_string (out, model->name);
    }
  if (model->keep_dead_ends)
    {
      append_key (out, "keep_dead_ends", depth + 1);
      g_string_append (out, "true");
    }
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
