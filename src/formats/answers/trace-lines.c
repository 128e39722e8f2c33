#include "config.h"

#include "analysis/lookup.h"
#include "base/error.h"
#include "formats/answers/answers.h"
#include "formats/answers/parts.h"

#include <glib/gi18n.h>
#include <jansson.h>

void
tutti_json_put_step (TuttiWriter *out, const TuttiProblem *problem, const TuttiTraceStep *event,
                     const TuttiSituation *after)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "action", tutti_request (problem, event->request)->action);
  tutti_answer_put_device (out, problem, event->team[0].device);
  tutti_json_open (out, "devices", TUTTI_JSON_OBJECT);
  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, device);

      tutti_json_put_string (
          out, name,
          tutti_state_name (tutti_device_machine (problem, device), after->devices[device]));
    }
  tutti_json_close (out);
  tutti_json_put_string (out, "state", tutti_target_state (problem, after->target)->name);
  tutti_json_put_string (out, "environment", tutti_environment_name (problem, after->environment));
  tutti_json_close (out);
}

char *
tutti_trace_to_json_lines (const TuttiTrace *trace, guint first_step)
{
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (trace, first_step);
  TuttiWriter out = TUTTI_WRITER_IN_MEMORY;

  for (guint step = first_step; step < trace->steps->len; step++)
    {
      tutti_situation_advance (situation, trace->problem, tutti_trace_step (trace, step));
      tutti_json_put_step (&out, trace->problem, tutti_trace_step (trace, step), situation);
    }
  return tutti_writer_steal (&out);
}

void
tutti_json_put_refusal (TuttiWriter *out, const char *action, const char *reason)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "action", action);
  tutti_json_put_boolean (out, "refused", TRUE);
  tutti_json_put_string (out, "reason", reason);
  tutti_json_close (out);
}

static const char *
text_of (const json_t *object, const char *key)
{
  return key != NULL ? json_string_value (json_object_get (object, key)) : NULL;
}

/* These two leave @found alone if @name is NULL. */
static gboolean
find_device (const TuttiProblem *problem, const char *name, guint *found, GError **error)
{
  for (guint device = 0; name != NULL && device < tutti_problem_get_n_devices (problem); device++)
    {
      g_autofree char *its_name = tutti_problem_dup_device_name (problem, device);

      if (g_str_equal (its_name, name))
        {
          *found = device;
          return TRUE;
        }
    }
  if (name != NULL)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("There is no device “%s”."), name);
  return name == NULL;
}

static gboolean
find_state (const TuttiMachine *machine, const char *name, guint *found, GError **error)
{
  if (machine == NULL || name == NULL)
    return TRUE;

  *found = tutti_machine_find_state (machine, name);
  if (*found == TUTTI_NONE)
    /* Translators: a device or the environment, then a name. */
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("%s has no state “%s”."), machine->name, name);
  return *found != TUTTI_NONE;
}

static gboolean
read_choice (const TuttiRunView *view, const json_t *step, TuttiChoice *choice, GError **error)
{
  const TuttiProblem *problem = view->trace->problem;
  const char *device = text_of (step, "device");
  const char *outcome = text_of (step, "outcome");
  g_autofree char *request =
      g_strjoin (" -> ", text_of (step, "action"), text_of (step, "state"), NULL);

  *choice = TUTTI_CHOICE (tutti_run_view_find_offer (view, request, error));
  if (outcome == NULL)
    outcome = text_of (json_object_get (step, "devices"), device);
  return choice->offer != TUTTI_NONE && find_device (problem, device, &choice->device, error)
         && find_state (device != NULL ? tutti_device_machine (problem, choice->device) : NULL,
                        outcome, &choice->outcome, error)
         && find_state (tutti_problem_get_model (problem)->environment,
                        text_of (step, "environment"), &choice->environment, error);
}

gboolean
tutti_choice_from_json_line (const TuttiRunView *view, const char *line, TuttiChoice *choice,
                             char **action, GError **error)
{
  json_t *step = json_loads (line, 0, NULL);

  *action = g_strdup (text_of (step, "action"));
  if (*action == NULL)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("This is not a JSON object with an “action”."));

  gboolean found = *action != NULL && read_choice (view, step, choice, error);
  json_decref (step);
  return found;
}
