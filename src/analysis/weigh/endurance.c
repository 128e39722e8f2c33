#include "config.h"

#include "analysis/weigh/endurance.h"

#include "analysis/loss.h"
#include "analysis/wording.h"
#include "model/edit/edit.h"

#include <glib/gi18n.h>

static TuttiModel *
bound_event (const TuttiSolution *solution, const char *action, guint at_most)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (solution->problem));

  tutti_edit_set_at_most (model, action, at_most, NULL);
  return model;
}

static TuttiShortfall
measure (const TuttiSolution *reference, const char *action, guint at_most, TuttiBudget *budget)
{
  g_autoptr (TuttiModel) model = bound_event (reference, action, at_most);

  return tutti_shortfall_measure (reference, model, budget);
}

/* A higher bound never helps, so the bound is doubled until it hurts, and then bisected.
 * @known: the bound in the model of @reference */
static TuttiTolerance
find_tolerance (const TuttiSolution *reference, const char *action, guint known,
                TuttiBudget *budget)
{
  TuttiTolerance tolerance = { known };
  guint too_many = TUTTI_NONE;

  if (known == TUTTI_NONE)
    return (TuttiTolerance){ TUTTI_NONE, TRUE };

  g_auto (TuttiShortfall) unbounded = measure (reference, action, TUTTI_NONE, budget);
  if (unbounded.need == TUTTI_NEED_REDUNDANT)
    return (TuttiTolerance){ TUTTI_NONE, TRUE };

  while (tolerance.times + 1 < too_many && tolerance.times < TUTTI_MOST_TIMES_TRIED)
    {
      guint times = too_many != TUTTI_NONE ? (tolerance.times + too_many) / 2
                                           : CLAMP (2 * tolerance.times, 1, TUTTI_MOST_TIMES_TRIED);
      g_auto (TuttiShortfall) shortfall = measure (reference, action, times, budget);

      if (shortfall.need == TUTTI_NEED_UNDECIDED)
        break;
      if (shortfall.need == TUTTI_NEED_REDUNDANT)
        tolerance.times = times;
      else
        {
          too_many = times;
          tutti_shortfall_clear (&tolerance.beyond);
          tolerance.beyond = tutti_shortfall_copy (&shortfall);
        }
    }

  tolerance.is_greatest = tolerance.times + 1 == too_many;
  if (!tolerance.is_greatest)
    {
      tutti_shortfall_clear (&tolerance.beyond);
      tolerance.beyond = (TuttiShortfall){ 0 };
    }
  return tolerance;
}

static char *
word_title (const char *action, TuttiTolerance survives)
{
  guint n = survives.times;

  if (n == TUTTI_NONE)
    /* Translators: in this and the next, %s is an event such as a breakdown. */
    return g_strdup_printf (_ ("Survives “%s” any number of times"), action);
  if (n == 0)
    return g_strdup_printf (survives.is_greatest ? _ ("Does not survive “%s”")
                                                 : _ ("Not known whether it survives “%s”"),
                            action);
  if (!survives.is_greatest)
    return g_strdup_printf (
        ngettext ("Survives “%s” at least %u time", "Survives “%s” at least %u times", n), action,
        n);
  if (n == 1)
    return g_strdup_printf (_ ("Survives “%s” once"), action);
  return g_strdup_printf (ngettext ("Survives “%s” %u time", "Survives “%s” %u times", n), action,
                          n);
}

static char *
word_cost (TuttiTolerance survives)
{
  guint n = survives.times + 1;

  if (survives.times == TUTTI_NONE)
    return g_strdup (_ ("It costs nothing, provided that it does not keep interrupting forever."));
  if (!survives.is_greatest)
    return g_strdup (_ ("More was not tried, since a limit was reached."));
  if (n == 1)
    /* Translators: %s is a phrase such as “Loses web”. */
    return g_strdup_printf (_ ("If it can happen at all: %s."), survives.beyond.text);
  /* Translators: %s is a phrase such as “Loses web”. */
  return g_strdup_printf (
      ngettext ("If it can happen %u time: %s.", "If it can happen %u times: %s.", n), n,
      survives.beyond.text);
}

/* Returns: (nullable): a sentence, if the present answer has already paid for the event */
static char *
word_present (const TuttiSolution *solution, const TuttiEndurance *endurance)
{
  guint n = endurance->holds.times;

  if (n == endurance->survives.times || solution->verdict == TUTTI_VERDICT_EMPTY)
    return NULL;
  if (n == TUTTI_NONE)
    return g_strdup (_ ("The present answer holds however often it happens."));
  return g_strdup_printf (ngettext ("The present answer holds for up to %u time.",
                                    "The present answer holds for up to %u times.", n),
                          n);
}

TuttiEndurance *
tutti_endurance_measure (const TuttiSolution *solution, guint action, TuttiBudget *budget)
{
  const char *name = tutti_problem_get_action_name (solution->problem, action);
  g_autoptr (TuttiModel) model = bound_event (solution, name, 0);
  g_autoptr (TuttiSolution) spared = tutti_solve_variant (solution->problem, model, budget);
  TuttiEndurance *endurance = g_new0 (TuttiEndurance, 1);

  endurance->action = name;
  endurance->at_most =
      tutti_model_get_action (tutti_problem_get_model (solution->problem), name)->at_most;
  if (spared != NULL)
    endurance->survives = find_tolerance (spared, name, 0, budget);
  endurance->holds = find_tolerance (solution, name, endurance->at_most, budget);

  if (endurance->survives.times >= endurance->at_most)
    endurance->need = TUTTI_NEED_REDUNDANT;
  else
    endurance->need =
        endurance->survives.is_greatest ? endurance->survives.beyond.need : TUTTI_NEED_UNDECIDED;

  if (spared != NULL && spared->verdict == TUTTI_VERDICT_EMPTY)
    {
      endurance->need = TUTTI_NEED_UNDECIDED;
      endurance->title = g_strdup_printf (_ ("“%s” is not the only obstacle"), name);
      endurance->text = g_strdup (_ ("Nothing is possible even if it never happens."));
      return endurance;
    }
  endurance->title = word_title (name, endurance->survives);
  endurance->text =
      tutti_word_sentences (word_cost (endurance->survives), word_present (solution, endurance));
  return endurance;
}

void
tutti_endurance_free (TuttiEndurance *endurance)
{
  tutti_shortfall_clear (&endurance->survives.beyond);
  tutti_shortfall_clear (&endurance->holds.beyond);
  g_free (endurance->title);
  g_free (endurance->text);
  g_free (endurance);
}
