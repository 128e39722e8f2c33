#include "analysis/proposals/survey.h"

static void
free_usage (gpointer data)
{
  TuttiUsage *usage = data;

  g_array_unref (usage->in_devices);
  g_array_unref (usage->in_target);
  g_free (usage);
}

static TuttiUsage *
ensure_usage (TuttiSurvey *survey, char *name)
{
  TuttiUsage *usage = g_hash_table_lookup (survey->by_name, name);

  if (usage != NULL)
    return usage;

  usage = g_new0 (TuttiUsage, 1);
  usage->name = name;
  usage->declared = tutti_model_get_action (survey->model, name);
  usage->in_devices = g_array_new (FALSE, FALSE, sizeof (TuttiOccurrence));
  usage->in_target = g_array_new (FALSE, FALSE, sizeof (TuttiOccurrence));
  g_ptr_array_add (survey->usages, usage);
  g_hash_table_insert (survey->by_name, name, usage);
  return usage;
}

static guint
hash_choice (gconstpointer data)
{
  const TuttiTransition *transition = data;

  return g_direct_hash (transition->action) * 31 + transition->from;
}

static gboolean
is_same_choice (gconstpointer first, gconstpointer second)
{
  const TuttiTransition *a = first, *b = second;

  return a->from == b->from && a->action == b->action && a->role == b->role;
}

static void
add_outcomes (TuttiSurvey *survey, const TuttiMachine *device)
{
  g_autoptr (GHashTable) choices = g_hash_table_new (hash_choice, is_same_choice);

  for (guint i = 0; i < device->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (device, i);
      TuttiTransition *rival = g_hash_table_lookup (choices, transition);

      if (rival == NULL)
        g_hash_table_add (choices, transition);
      else if (rival->to != transition->to)
        {
          g_hash_table_add (survey->outcomes, rival);
          g_hash_table_add (survey->outcomes, transition);
        }
    }
}

static void
add_machine (TuttiSurvey *survey, const TuttiMachine *machine, gboolean is_solved)
{
  if (machine->role == TUTTI_ROLE_BEHAVIOR)
    add_outcomes (survey, machine);
  for (guint i = 0; i < machine->states->len; i++)
    g_hash_table_insert (survey->exits, tutti_machine_state (machine, i), g_ptr_array_new ());

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (machine, i);
      TuttiOccurrence step = { machine, transition };
      TuttiUsage *usage = ensure_usage (survey, transition->action);

      g_ptr_array_add (
          g_hash_table_lookup (survey->exits, tutti_machine_state (machine, transition->from)),
          transition);
      usage->requested |= machine->role == TUTTI_ROLE_TARGET;
      usage->in_environment |= machine->role == TUTTI_ROLE_ENVIRONMENT;
      if (machine->role == TUTTI_ROLE_BEHAVIOR)
        g_array_append_val (usage->in_devices, step);
      else if (is_solved)
        g_array_append_val (usage->in_target, step);
    }
}

TuttiSurvey *
tutti_survey_new (const TuttiModel *model, guint target)
{
  TuttiSurvey *survey = g_new0 (TuttiSurvey, 1);

  survey->model = model;
  survey->usages = g_ptr_array_new_with_free_func (free_usage);
  survey->by_name = g_hash_table_new (NULL, NULL);
  survey->exits = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  survey->outcomes = g_hash_table_new (NULL, NULL);
  survey->in_use = g_hash_table_new (NULL, NULL);
  survey->missing = g_ptr_array_new ();

  for (guint i = 0; i < model->behaviors->len; i++)
    add_machine (survey, tutti_model_behavior (model, i), FALSE);
  for (guint i = 0; i < model->targets->len; i++)
    add_machine (survey, tutti_model_target (model, i), i == target);
  if (model->environment != NULL)
    add_machine (survey, model->environment, FALSE);

  for (guint i = 0; i < survey->usages->len; i++)
    {
      const TuttiUsage *usage = survey->usages->pdata[i];
      gboolean can_occur = usage->requested || usage->declared->kind != TUTTI_ACTION_REQUEST;

      if (usage->in_target->len > 0 && usage->in_devices->len == 0)
        g_ptr_array_add (survey->missing, usage->name);
      for (guint j = 0; can_occur && j < usage->in_devices->len; j++)
        g_hash_table_add (survey->in_use,
                          (gpointer) tutti_occurrence_at (usage->in_devices, j).machine);
    }
  return survey;
}

void
tutti_survey_free (TuttiSurvey *survey)
{
  g_ptr_array_unref (survey->usages);
  g_hash_table_unref (survey->by_name);
  g_hash_table_unref (survey->exits);
  g_hash_table_unref (survey->outcomes);
  g_hash_table_unref (survey->in_use);
  g_ptr_array_unref (survey->missing);
  g_free (survey);
}

const GPtrArray *
tutti_survey_get_exits (const TuttiSurvey *survey, const TuttiMachine *machine, guint state)
{
  return g_hash_table_lookup (survey->exits, tutti_machine_state (machine, state));
}

gboolean
tutti_survey_is_outcome (const TuttiSurvey *survey, TuttiOccurrence step)
{
  return g_hash_table_contains (survey->outcomes, step.transition);
}
