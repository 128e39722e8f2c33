#include "analysis/advise/vetoes.h"

#include "analysis/lookup.h"

gboolean
tutti_action_is_locked (const TuttiModel *model, const char *action)
{
  for (guint i = 0; i < model->behaviors->len; i++)
    {
      const TuttiMachine *device = tutti_model_behavior (model, i);

      for (guint j = 0; j < device->transitions->len; j++)
        {
          const TuttiTransition *transition = tutti_machine_transition (device, j);

          if ((device->locked || transition->locked)
              && (action == NULL || transition->action == action))
            return TRUE;
        }
    }
  return FALSE;
}

gboolean
tutti_model_has_locks (const TuttiModel *model)
{
  for (guint i = 0; i < model->behaviors->len; i++)
    if (tutti_model_behavior (model, i)->locked)
      return TRUE;
  return tutti_action_is_locked (model, NULL);
}

gboolean
tutti_tweak_is_locked (TuttiTweak tweak, const TuttiProblem *problem)
{
  const TuttiModel *model = tutti_problem_get_model (problem);
  const TuttiMachine *device = tutti_behavior (problem, tweak.behavior);

  if (tweak.kind == TUTTI_REPAIR_MAKE_CHORE)
    return tutti_action_is_locked (model, tutti_machine_transition (device, tweak.like)->action);
  if (tweak.kind == TUTTI_REPAIR_BOUND_EVENT)
    return tutti_action_is_locked (model, tutti_problem_get_action_name (problem, tweak.action));
  if (device->locked || tweak.action == TUTTI_NONE)
    return device->locked;

  /* To add a transition that is there already widens its guard. */
  guint index =
      tweak.kind == TUTTI_REPAIR_REMOVE_OUTCOME
          ? tweak.like
          : tutti_machine_find_transition (
              device, tweak.from, tutti_problem_get_action_name (problem, tweak.action), tweak.to);
  return index != TUTTI_NONE && tutti_machine_transition (device, index)->locked;
}

static gboolean
has_text (const GArray *edits, const char *text)
{
  for (guint i = 0; i < edits->len; i++)
    if (g_str_equal (g_array_index (edits, TuttiRepair, i).text, text))
      return TRUE;
  return FALSE;
}

gboolean
tutti_edits_are_rejected (const GArray *edits, const GPtrArray *rejected)
{
  for (guint i = 0; rejected != NULL && i < rejected->len; i++)
    {
      char **texts = rejected->pdata[i];

      while (*texts != NULL && has_text (edits, *texts))
        texts++;
      if (*texts == NULL)
        return TRUE;
    }
  return FALSE;
}
