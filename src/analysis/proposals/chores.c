/* Actions that the controller could have done unasked. */

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/proposals/survey.h"
#include "model/check/names.h"

/* The choices of a proposal, of which most offer the first alone. */
static const TuttiActionKind kinds[TUTTI_MAX_CHOICES] = { TUTTI_ACTION_CHORE, TUTTI_ACTION_EVENT,
                                                          TUTTI_ACTION_COMPLETION };

/* The environment has no chores, and shares no event with a device. */
static gboolean
can_change_kind (const TuttiUsage *usage)
{
  return usage->declared->kind == TUTTI_ACTION_REQUEST && !usage->in_environment;
}

static const char *
change_kind (const TuttiSurvey *survey, const TuttiUsage *usage, guint choice, TuttiModel *draft,
             GError **error)
{
  tutti_edit_set_kind (draft, usage->name, kinds[choice]);
  return _ ("Change Kind");
}

static gboolean
is_misspelt (const TuttiSurvey *survey, const char *action)
{
  for (guint i = 0; i < survey->missing->len; i++)
    if (tutti_name_is_slip (survey->missing->pdata[i], action))
      return TRUE;
  return FALSE;
}

static gboolean
find_unrequested (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal)
{
  TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, 0);

  if (usage->requested || !can_change_kind (usage)
      || !g_hash_table_contains (survey->in_use, step.machine) || is_misspelt (survey, usage->name))
    return FALSE;

  proposal->place = tutti_occurrence_get_place (step);
  proposal->question = g_strdup_printf (_ ("Nothing requests “%s”: make it a chore?"), usage->name);
  proposal->reason = g_strdup_printf (
      /* Translators: a device */
      _ ("As drawn, %s never does it. The controller has a chore done whenever that helps; the "
         "other two come by themselves."),
      step.machine->name);
  for (guint i = 0; i < TUTTI_MAX_CHOICES; i++)
    proposal->choices[i] = tutti_action_kind_get_title (kinds[i]);
  return TRUE;
}

const TuttiProposalRule tutti_unrequested_rule = { find_unrequested, change_kind };

/* Returns: (nullable): a chore that takes the device back to where it was before @step */
static const char *
find_undoing (const TuttiSurvey *survey, TuttiOccurrence step)
{
  const GPtrArray *exits = tutti_survey_get_exits (survey, step.machine, step.transition->to);

  for (guint i = 0; i < exits->len && step.transition->to != step.transition->from; i++)
    {
      const TuttiTransition *exit = exits->pdata[i];
      if (exit->to == step.transition->from
          && tutti_model_get_action (survey->model, exit->action)->kind == TUTTI_ACTION_CHORE)
        return exit->action;
    }
  return NULL;
}

/* Whether @step is one of several outcomes, and the user is not told which. */
static gboolean
is_silent_outcome (const TuttiSurvey *survey, TuttiOccurrence step)
{
  return step.transition->reply == NULL && tutti_survey_is_outcome (survey, step);
}

static gboolean
find_retry (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal)
{
  if (usage->in_target->len == 0 || !can_change_kind (usage))
    return FALSE;

  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);
      const char *undoing = is_silent_outcome (survey, step) ? find_undoing (survey, step) : NULL;
      if (undoing == NULL)
        continue;

      proposal->place = tutti_occurrence_get_place (step);
      /* Translators: two actions */
      proposal->question =
          g_strdup_printf (_ ("May the controller repeat “%s” after “%s”?"), usage->name, undoing);
      proposal->reason = g_strdup_printf (
          /* Translators: a device, then one of its states */
          _ ("%s is then back in “%s”, and the target does not ask again. A chore can be "
             "requested, "
             "and also done unasked."),
          step.machine->name, tutti_machine_state (step.machine, step.transition->from)->name);
      proposal->choices[0] = _ ("Make It a Chore");
      return TRUE;
    }
  return FALSE;
}

const TuttiProposalRule tutti_retry_rule = { find_retry, change_kind };

/* Whether the target merely passes through @request, on its way to others. */
static gboolean
is_passage (const TuttiSurvey *survey, TuttiOccurrence request)
{
  const TuttiTransition *transition = request.transition;

  return transition->from != transition->to && transition->reply == NULL
         && transition->guard == NULL && !transition->essential
         && !tutti_machine_state (request.machine, transition->from)->final
         && tutti_survey_get_exits (survey, request.machine, transition->from)->len == 1
         && tutti_survey_get_exits (survey, request.machine, transition->to)->len > 0;
}

/* A chore with several outcomes is work that may need repeating, and so stays in the target. */
static const TuttiOccurrence *
find_passage (const TuttiSurvey *survey, const TuttiUsage *usage)
{
  if (usage->declared->kind != TUTTI_ACTION_CHORE)
    return NULL;

  for (guint i = 0; i < usage->in_devices->len; i++)
    if (tutti_survey_is_outcome (survey, tutti_occurrence_at (usage->in_devices, i)))
      return NULL;
  for (guint i = 0; i < usage->in_target->len; i++)
    if (is_passage (survey, tutti_occurrence_at (usage->in_target, i)))
      return &g_array_index (usage->in_target, TuttiOccurrence, i);
  return NULL;
}

static gboolean
find_spelt_out (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal)
{
  const TuttiOccurrence *request = find_passage (survey, usage);

  if (request == NULL)
    return FALSE;

  proposal->place = tutti_occurrence_get_place (*request);
  proposal->question = g_strdup_printf (
      /* Translators: a target, then an action */
      _ ("%s spells out the chore “%s”: leave it to the controller?"), request->machine->name,
      usage->name);
  proposal->reason = g_strdup (_ ("As a step of the target it must be possible every time, even "
                                  "when it is not needed."));
  proposal->choices[0] = _ ("Remove the Step");
  return TRUE;
}

static const char *
remove_step (const TuttiSurvey *survey, const TuttiUsage *usage, guint choice, TuttiModel *draft,
             GError **error)
{
  const TuttiOccurrence *request = find_passage (survey, usage);

  g_return_val_if_fail (request != NULL, NULL);

  const TuttiMachine *target = request->machine;
  TuttiPlace skipped = TUTTI_PLACE_STATE (target->id, request->transition->from);

  /* One that would become a duplicate stays, and goes with the state. */
  for (guint i = 0; i < target->transitions->len; i++)
    if (tutti_machine_transition (target, i)->to == skipped.state)
      tutti_edit_reconnect (draft, target->id, i, tutti_machine_transition (target, i)->from,
                            request->transition->to, NULL);
  if (target->initial == skipped.state)
    tutti_edit_set_initial (draft, target->id, request->transition->to);
  tutti_edit_delete (draft, &skipped, 1);
  return _ ("Remove the Step");
}

const TuttiProposalRule tutti_spelt_out_rule = { find_spelt_out, remove_step };
