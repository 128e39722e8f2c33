#include "config.h"

#include "analysis/weigh/criticality.h"

#include "analysis/lookup.h"
#include "analysis/loss.h"
#include "analysis/wording.h"
#include "model/edit/names.h"
#include "reduce/reduce.h"

#include <glib/gi18n.h>

static void
clear_criticality (gpointer data)
{
  TuttiDeviceCriticality *criticality = data;

  tutti_shortfall_clear (&criticality->without_one);
  tutti_shortfall_clear (&criticality->without_all);
  g_free (criticality->text);
}

TuttiDeviceCriticality *
tutti_device_criticality_ref (const TuttiDeviceCriticality *criticality)
{
  return g_atomic_rc_box_acquire ((gpointer) criticality);
}

void
tutti_device_criticality_unref (TuttiDeviceCriticality *criticality)
{
  g_atomic_rc_box_release_full (criticality, clear_criticality);
}

static gboolean
has_joint_action (const TuttiModel *model, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_model_get_action (model, tutti_machine_transition (machine, i)->action)->together)
      return TRUE;
  return FALSE;
}

/* Deleting a device would delete its roles too, and let its partners do a joint action alone. So it
 * rests for good, in a state of its own. */
static void
retire (TuttiMachine *machine)
{
  g_autofree char *name = tutti_name_for_state (machine, "absent");

  machine->copies = 1;
  machine->initial = tutti_machine_add_state (machine, name);
  tutti_machine_state (machine, machine->initial)->final = TRUE;
}

static TuttiShortfall
measure (const TuttiSolution *whole, guint behavior, guint n_copies, TuttiBudget *budget)
{
  const TuttiMachine *machine = tutti_behavior (whole->problem, behavior);
  g_autoptr (TuttiModel) model = tutti_model_copy (tutti_problem_get_model (whole->problem));

  if (n_copies < machine->copies)
    tutti_model_edit_machine (model, machine->id)->copies -= n_copies;
  else if (has_joint_action (model, machine))
    retire (tutti_model_edit_machine (model, machine->id));
  else
    tutti_model_remove (model, machine->id);
  return tutti_shortfall_measure (whole, model, budget);
}

/* Bisects between the two ends that @criticality already knows. */
static guint
count_spare_copies (const TuttiSolution *whole, const TuttiDeviceCriticality *criticality,
                    TuttiBudget *budget)
{
  guint too_many = tutti_behavior (whole->problem, criticality->behavior)->copies;
  guint spare = 1;

  if (criticality->without_one.need == TUTTI_NEED_UNDECIDED
      || criticality->without_all.need == TUTTI_NEED_UNDECIDED)
    return TUTTI_NONE;
  if (criticality->without_all.need == TUTTI_NEED_REDUNDANT)
    return too_many;
  if (criticality->without_one.need != TUTTI_NEED_REDUNDANT)
    return 0;

  while (spare + 1 < too_many)
    {
      guint middle = spare + (too_many - spare) / 2;
      g_auto (TuttiShortfall) shortfall = measure (whole, criticality->behavior, middle, budget);

      if (shortfall.need == TUTTI_NEED_UNDECIDED)
        return TUTTI_NONE;
      *(shortfall.need == TUTTI_NEED_REDUNDANT ? &spare : &too_many) = middle;
    }
  return spare;
}

static char *
word_criticality (const TuttiDeviceCriticality *criticality, guint copies)
{
  guint spare = criticality->spare_copies;

  if (copies == 1)
    /* Translators: %s is a phrase such as “Loses web”. */
    return g_strdup_printf (_ ("Without it: %s."), criticality->without_one.text);

  /* Translators: %s is a phrase such as “Loses web”. */
  char *all = g_strdup_printf (_ ("With no copy: %s."), criticality->without_all.text);
  if (spare == copies)
    return all;
  if (spare == 0 || spare == TUTTI_NONE)
    /* Translators: %s is a phrase such as “Loses web”. */
    return tutti_word_sentences (
        g_strdup_printf (_ ("With one copy fewer: %s."), criticality->without_one.text), all);
  return tutti_word_sentences (
      g_strdup_printf (ngettext ("%u copy of %u is spare.", "%u copies of %u are spare.", spare),
                       spare, copies),
      all);
}

/* @twin: (nullable): the worth of a behavior that differs only in its names */
static TuttiDeviceCriticality *
weigh (const TuttiSolution *whole, guint behavior, const TuttiDeviceCriticality *twin,
       TuttiBudget *budget)
{
  const TuttiMachine *machine = tutti_behavior (whole->problem, behavior);
  TuttiDeviceCriticality *criticality = g_atomic_rc_box_new0 (TuttiDeviceCriticality);

  criticality->behavior = behavior;
  criticality->machine = machine->id;
  if (twin != NULL)
    {
      criticality->without_one = tutti_shortfall_copy (&twin->without_one);
      criticality->without_all = tutti_shortfall_copy (&twin->without_all);
      criticality->spare_copies = twin->spare_copies;
    }
  else
    {
      criticality->without_one = measure (whole, behavior, 1, budget);
      criticality->without_all = machine->copies > 1
                                     ? measure (whole, behavior, machine->copies, budget)
                                     : tutti_shortfall_copy (&criticality->without_one);
      criticality->spare_copies = count_spare_copies (whole, criticality, budget);
    }
  criticality->text = word_criticality (criticality, machine->copies);
  return criticality;
}

TuttiWeighing *
tutti_weighing_new (void)
{
  TuttiWeighing *weighing = g_new (TuttiWeighing, 1);

  weighing->devices =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_device_criticality_unref);
  weighing->events = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_endurance_free);
  return weighing;
}

void
tutti_weighing_free (TuttiWeighing *weighing)
{
  g_ptr_array_unref (weighing->devices);
  g_ptr_array_unref (weighing->events);
  g_free (weighing);
}

TuttiWeighing *
tutti_weigh_devices (const TuttiSolution *solution, TuttiWeighedFunc *weighed, gpointer data,
                     TuttiBudget *budget, GError **error)
{
  if (!tutti_require_optimal (solution, error))
    return NULL;

  const TuttiProblem *problem = solution->problem;
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiDeviceTable) table = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiWeighing) weighing = tutti_weighing_new ();
  for (guint behavior = 0; behavior < tutti_problem_get_model (problem)->behaviors->len; behavior++)
    {
      guint kind = tutti_device_table_get_kind (table, behavior);

      g_ptr_array_add (weighing->devices,
                       weigh (solution, behavior,
                              kind < behavior ? weighing->devices->pdata[kind] : NULL, limits));
      if (weighed != NULL)
        weighed (weighing->devices->pdata[behavior], data);
    }
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_is_device_event (problem, action))
      g_ptr_array_add (weighing->events, tutti_endurance_measure (solution, action, limits));

  if (tutti_budget_get_limit (limits) == TUTTI_LIMIT_CANCELLED
      && !tutti_budget_check (limits, error))
    return NULL;
  return g_steal_pointer (&weighing);
}
