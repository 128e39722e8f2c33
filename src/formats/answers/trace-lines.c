#include "config.h"

#include "analysis/lookup.h"
#include "base/error.h"
#include "formats/answers/answers.h"
#include "formats/answers/parts.h"

#include <glib/gi18n.h>
#include <jansson.h>

static void
put_devices (TuttiWriter *out, const TuttiProblem *problem, const TuttiSituation *situation)
{
  tutti_json_open (out, "devices", TUTTI_JSON_OBJECT);
  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, device);

      tutti_json_put_string (
          out, name,
          tutti_state_name (tutti_device_machine (problem, device), situation->devices[device]));
    }
  tutti_json_close (out);
}

static void
put_step (TuttiWriter *out, const TuttiProblem *problem, const TuttiTraceStep *step,
          const TuttiSituation *after)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "action", tutti_problem_get_action_name (problem, step->action));
  tutti_json_open (out, "by", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->n_members; i++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, step->team[i].device);

      tutti_json_put_string (out, NULL, name);
    }
  tutti_json_close (out);
  tutti_json_put_string (out, "reply", tutti_problem_get_reply_name (problem, step->reply));
  tutti_json_put_flag (out, "by_itself",
                       (step->owner & (TUTTI_OWNER_CHANCE | TUTTI_OWNER_ENVIRONMENT)) != 0);
  put_devices (out, problem, after);
  tutti_json_put_string (out, "environment", tutti_environment_name (problem, after->environment));
  tutti_json_close (out);
}

/* Writes the members that a line has for its @last step. */
static void
put_summary (TuttiWriter *out, const TuttiProblem *problem, const TuttiTraceStep *last,
             const TuttiSituation *after)
{
  gboolean serves = last->request != TUTTI_NONE;

  tutti_json_put_string (out, "action", tutti_problem_get_action_name (problem, last->action));
  if (last->n_members > 0)
    tutti_answer_put_device (out, problem, last->team[0].device);
  put_devices (out, problem, after);
  tutti_json_put_string (out, "state", tutti_target_state (problem, after->target)->name);
  tutti_json_put_string (out, "environment", tutti_environment_name (problem, after->environment));
  tutti_json_put_string (out, "reply", tutti_problem_get_reply_name (problem, last->reply));
  tutti_json_put_flag (out, "rejected", last->rejected);
  tutti_json_put_flag (out, "unrequested", !serves);
  tutti_json_put_flag (out, "stopped", last->aim == TUTTI_AIM_REST);
  if (!serves && last->aim != TUTTI_NONE && last->aim != TUTTI_AIM_REST)
    tutti_json_put_string (out, "pending", tutti_request (problem, last->aim)->action);
  if (last->choice > 0)
    tutti_json_put_integer (out, "choice", last->choice);
}

/* Returns: the step after those of the line */
static guint
put_line (TuttiWriter *out, const TuttiTrace *trace, guint first, TuttiSituation *situation)
{
  g_autofree TuttiSituation *between = tutti_situation_copy (situation, trace->problem);
  guint end = first;

  do
    tutti_situation_advance (situation, trace->problem, tutti_trace_step (trace, end++));
  while (end < trace->steps->len && tutti_trace_step (trace, end - 1)->request == TUTTI_NONE);

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  put_summary (out, trace->problem, tutti_trace_step (trace, end - 1), situation);
  tutti_json_open (out, "steps", TUTTI_JSON_LIST);
  for (guint i = first; i < end; i++)
    {
      tutti_situation_advance (between, trace->problem, tutti_trace_step (trace, i));
      put_step (out, trace->problem, tutti_trace_step (trace, i), between);
    }
  tutti_json_close (out);
  tutti_json_close (out);
  return end;
}

void
tutti_json_put_trace (TuttiWriter *out, const TuttiTrace *trace, guint first,
                      TuttiSituation *situation)
{
  while (first < trace->steps->len)
    first = put_line (out, trace, first, situation);
}

char *
tutti_trace_to_json_lines (const TuttiTrace *trace)
{
  g_autofree TuttiSituation *situation = tutti_situation_new (trace->problem);
  TuttiWriter out = TUTTI_WRITER_IN_MEMORY;

  tutti_json_put_trace (&out, trace, 0, situation);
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

void
tutti_json_put_episode (TuttiWriter *out, guint number, const TuttiPlayedEpisode *episode)
{
  static const char *const endings[] = {
    [TUTTI_ENDING_DISCOUNT] = "discount",
    [TUTTI_ENDING_OVER] = "over",
    [TUTTI_ENDING_REFUSAL] = "refusal",
    [TUTTI_ENDING_REJECTION] = "rejection",
  };

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_integer (out, "episode", number);
  tutti_json_put_string (out, "ending", endings[episode->ending]);
  tutti_json_put_integer (out, "served", episode->n_served);
  tutti_json_put_number (out, "value", episode->value);
  tutti_json_put_number (out, "cost", episode->cost);
  tutti_json_close (out);
}

void
tutti_json_put_stuck (TuttiWriter *out, const char *reason)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_boolean (out, "stuck", TRUE);
  tutti_json_put_string (out, "reason", reason);
  tutti_json_close (out);
}

static const char *
text_of (const json_t *object, const char *key)
{
  return key != NULL ? json_string_value (json_object_get (object, key)) : NULL;
}

/* Leaves @found alone if @name is NULL. */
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

/* @outcome: (nullable): else the step's “devices” may tell */
static gboolean
read_member (TuttiCue *cue, const TuttiProblem *problem, const json_t *step, const char *name,
             const char *outcome, GError **error)
{
  guint device = name != NULL ? tutti_find_device (problem, name) : TUTTI_NONE;
  guint end = TUTTI_NONE;

  if (device == TUTTI_NONE)
    {
      tutti_fail (error, TUTTI_ERROR_FAILED, _ ("There is no device “%s”."),
                  name != NULL ? name : "");
      return FALSE;
    }
  if (outcome == NULL)
    outcome = text_of (json_object_get (step, "devices"), name);
  if (!find_state (tutti_device_machine (problem, device), outcome, &end, error))
    return FALSE;
  tutti_push (cue->team, device);
  tutti_push (cue->ends, end);
  return TRUE;
}

static gboolean
read_team (TuttiCue *cue, const TuttiProblem *problem, const json_t *step, GError **error)
{
  const json_t *team = json_object_get (step, "by");
  const char *device = text_of (step, "device");

  for (gsize i = 0; i < json_array_size (team); i++)
    if (!read_member (cue, problem, step, json_string_value (json_array_get (team, i)),
                      i == 0 ? text_of (step, "outcome") : NULL, error))
      return FALSE;
  return cue->team.len > 0 || device == NULL
         || read_member (cue, problem, step, device, text_of (step, "outcome"), error);
}

static gboolean
has_flag (const json_t *object, const char *key)
{
  return json_is_true (json_object_get (object, key));
}

static TuttiOwners
find_owners (const TuttiProblem *problem, const json_t *step, gboolean serves)
{
  TuttiActionKind kind =
      tutti_model_get_action (tutti_problem_get_model (problem), text_of (step, "action"))->kind;

  if (kind == TUTTI_ACTION_EVENT || has_flag (step, "by_itself"))
    return TUTTI_OWNER_CHANCE;
  if (kind == TUTTI_ACTION_COMPLETION)
    return serves ? TUTTI_OWNER_CHANCE : TUTTI_OWNER_CONTROLLER;
  return serves ? TUTTI_OWNER_USER : TUTTI_OWNER_CONTROLLER;
}

/* @step: one of the steps of @line, or that itself */
static gboolean
read_step (TuttiCues *cues, const TuttiProblem *problem, const json_t *line, const json_t *step,
           gboolean is_last, GError **error)
{
  gboolean served = !has_flag (line, "unrequested");
  json_int_t choice = json_integer_value (json_object_get (line, "choice"));

  if (text_of (step, "action") == NULL)
    {
      tutti_fail (error, TUTTI_ERROR_FAILED, _ ("This is not a JSON object with an “action”."));
      return FALSE;
    }

  TuttiCue *cue = tutti_cues_add (cues, find_owners (problem, step, served && is_last),
                                  text_of (step, "action"));
  cue->request = g_strdup (text_of (line, served ? "action" : "pending"));
  cue->state = g_strdup (served ? text_of (line, "state") : NULL);
  cue->choice = (guint) CLAMP (choice, 0, G_MAXINT);
  cue->reply = g_strdup (text_of (step, "reply"));
  return read_team (cue, problem, step, error)
         && find_state (tutti_problem_get_model (problem)->environment,
                        text_of (step, "environment"), &cue->environment, error);
}

static gboolean
read_line (TuttiCues *cues, const TuttiProblem *problem, const json_t *line, GError **error)
{
  const json_t *steps = json_object_get (line, "steps");
  gsize n_steps = json_array_size (steps);

  for (gsize i = 0; i < n_steps; i++)
    if (!read_step (cues, problem, line, json_array_get (steps, i), i + 1 == n_steps, error))
      return FALSE;
  return n_steps > 0 || has_flag (line, "stuck")
         || read_step (cues, problem, line, line, TRUE, error);
}

gboolean
tutti_cues_read_json_line (TuttiCues *cues, const TuttiProblem *problem, const char *line,
                           char **action, GError **error)
{
  json_t *object = json_loads (line, 0, NULL);
  gboolean understood = read_line (cues, problem, object, error);

  *action = g_strdup (text_of (object, "action"));
  json_decref (object);
  return understood;
}
