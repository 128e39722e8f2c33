#include "config.h"

#include "analysis/advise/criticality.h"

#include "analysis/compare/changes.h"
#include "analysis/compare/simulation.h"
#include "analysis/lookup.h"
#include "analysis/loss.h"
#include "analysis/wording.h"
#include "reduce/reduce.h"
#include "synthesis/solve.h"

#include <glib/gi18n.h>

static void
clear_shortfall (TuttiShortfall *shortfall)
{
  g_clear_pointer (&shortfall->changes, g_array_unref);
  g_clear_pointer (&shortfall->text, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiShortfall, clear_shortfall)

static TuttiShortfall
copy_shortfall (const TuttiShortfall *shortfall)
{
  return (TuttiShortfall){ shortfall->need, shortfall->verdict, g_array_ref (shortfall->changes),
                           g_strdup (shortfall->text) };
}

static void
free_criticality (gpointer data)
{
  TuttiDeviceCriticality *criticality = data;

  clear_shortfall (&criticality->without_one);
  clear_shortfall (&criticality->without_all);
  g_free (criticality->text);
  g_free (criticality);
}

/* Returns: (transfer full) (nullable): NULL if the budget ended */
static TuttiSolution *
solve_without (const TuttiProblem *problem, guint behavior, guint n_copies, TuttiBudget *budget)
{
  const TuttiMachine *machine = tutti_behavior (problem, behavior);

  if (!tutti_budget_check (budget, NULL))
    return NULL;

  g_autoptr (TuttiModel) model = tutti_model_copy (tutti_problem_get_model (problem));
  if (n_copies < machine->copies)
    tutti_model_edit_machine (model, machine->id)->copies -= n_copies;
  else
    tutti_model_remove (model, machine->id);

  g_autoptr (TuttiSolution) solution =
      tutti_solve_model (model, tutti_problem_get_target_index (problem), budget, NULL);
  return solution != NULL && solution->limit == TUTTI_LIMIT_NONE ? g_steal_pointer (&solution)
                                                                 : NULL;
}

static TuttiNeed
judge (const TuttiSolution *whole, const TuttiSolution *reduced, const GArray *changes,
       TuttiBudget *budget)
{
  for (guint i = 0; i < changes->len; i++)
    if (g_array_index (changes, TuttiChange, i).after == TUTTI_STATUS_LOST)
      return TUTTI_NEED_CRITICAL;

  /* Statuses are coarse: what was limited may be more so, with no change among them. */
  g_auto (TuttiPairing) pairing = tutti_pairing_make (whole, reduced, TUTTI_MATCH_REQUESTS);
  gboolean follows = FALSE;
  if (!tutti_decide_simulation (&pairing, budget, &follows, NULL, NULL))
    return TUTTI_NEED_UNDECIDED;
  return follows ? TUTTI_NEED_REDUNDANT : TUTTI_NEED_USEFUL;
}

/* A request is no longer limited once its rival is gone, but that is nothing to cheer. */
static char *
phrase_loss (TuttiShift shift, const char *list)
{
  return shift >= TUTTI_SHIFT_LOST ? tutti_phrase_effect (shift, list) : NULL;
}

static TuttiShortfall
measure (const TuttiSolution *whole, guint behavior, guint n_copies, TuttiBudget *budget)
{
  g_autoptr (TuttiSolution) reduced = solve_without (whole->problem, behavior, n_copies, budget);
  TuttiShortfall shortfall = { TUTTI_NEED_UNDECIDED, TUTTI_VERDICT_UNDECIDED };

  shortfall.changes = tutti_list_changes (whole, reduced != NULL ? reduced : whole);
  if (reduced != NULL)
    {
      shortfall.need = judge (whole, reduced, shortfall.changes, budget);
      shortfall.verdict = reduced->verdict;
      shortfall.text = tutti_word_changes (
          whole->problem, shortfall.changes,
          shortfall.need == TUTTI_NEED_REDUNDANT ? tutti_phrase_effect : phrase_loss);
    }

  if (shortfall.need == TUTTI_NEED_CRITICAL && shortfall.verdict == TUTTI_VERDICT_EMPTY
      && whole->verdict != TUTTI_VERDICT_EMPTY)
    {
      g_free (shortfall.text);
      shortfall.text = g_strdup (_ ("Loses everything"));
    }
  else if (shortfall.text == NULL && shortfall.need == TUTTI_NEED_UNDECIDED)
    shortfall.text = g_strdup (_ ("Not known, since a limit was reached"));
  else if (shortfall.text == NULL)
    shortfall.text = g_strdup (shortfall.need == TUTTI_NEED_REDUNDANT
                                   ? _ ("Loses nothing")
                                   : _ ("Makes what is limited available less often"));
  return shortfall;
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
  TuttiDeviceCriticality *criticality = g_new0 (TuttiDeviceCriticality, 1);

  criticality->behavior = behavior;
  criticality->machine = machine->id;
  if (twin != NULL)
    {
      criticality->without_one = copy_shortfall (&twin->without_one);
      criticality->without_all = copy_shortfall (&twin->without_all);
      criticality->spare_copies = twin->spare_copies;
    }
  else
    {
      criticality->without_one = measure (whole, behavior, 1, budget);
      criticality->without_all = machine->copies > 1
                                     ? measure (whole, behavior, machine->copies, budget)
                                     : copy_shortfall (&criticality->without_one);
      criticality->spare_copies = count_spare_copies (whole, criticality, budget);
    }
  criticality->text = word_criticality (criticality, machine->copies);
  return criticality;
}

GPtrArray *
tutti_weigh_devices (const TuttiSolution *solution, TuttiBudget *budget, GError **error)
{
  if (!tutti_require_optimal (solution, error))
    return NULL;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiDeviceTable) devices =
      tutti_reduce_devices (solution->problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (GPtrArray) criticalities = g_ptr_array_new_with_free_func (free_criticality);
  for (guint behavior = 0; behavior < tutti_problem_get_model (solution->problem)->behaviors->len;
       behavior++)
    {
      guint kind = tutti_device_table_get_kind (devices, behavior);

      g_ptr_array_add (
          criticalities,
          weigh (solution, behavior, kind < behavior ? criticalities->pdata[kind] : NULL, limits));
    }

  if (tutti_budget_get_limit (limits) == TUTTI_LIMIT_CANCELLED
      && !tutti_budget_check (limits, error))
    return NULL;
  return g_steal_pointer (&criticalities);
}

static const struct
{
  const char *word;
  const char *label;
} needs[] = {
  [TUTTI_NEED_REDUNDANT] = { "redundant", N_ ("Redundant") },
  [TUTTI_NEED_USEFUL] = { "useful", N_ ("Useful") },
  [TUTTI_NEED_CRITICAL] = { "critical", N_ ("Single point of failure") },
  [TUTTI_NEED_UNDECIDED] = { "undecided", N_ ("Undecided") },
};

const char *
tutti_need_to_string (TuttiNeed need)
{
  return needs[need].word;
}

const char *
tutti_need_describe (TuttiNeed need)
{
  return _ (needs[need].label);
}
