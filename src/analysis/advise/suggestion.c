#include "config.h"

#include "analysis/advise/suggestion.h"

#include "analysis/compare/changes.h"
#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "synthesis/solve.h"

#include <glib/gi18n.h>

#define MOST_EDITS_SPELLED_OUT 3
#define MOST_NAMED 3
#define MOST_TRANSITIONS_TO_ADOPT 100000

static const TuttiRepair *
repair_at (const GArray *edits, guint index)
{
  return &g_array_index (edits, TuttiRepair, index);
}

static guint
count_copies (const GArray *edits, guint machine)
{
  guint n = 0;

  for (guint i = 0; i < edits->len; i++)
    n += repair_at (edits, i)->kind == TUTTI_REPAIR_ADD_COPY
         && repair_at (edits, i)->place.machine == machine;
  return n;
}

static char *
summarise (const TuttiModel *model, const GArray *edits)
{
  g_autoptr (GPtrArray) phrases = tutti_words_new ();
  g_autoptr (GPtrArray) devices = tutti_words_new ();

  for (guint i = 0; i < edits->len; i++)
    {
      const TuttiRepair *repair = repair_at (edits, i);
      const char *name = tutti_model_lookup (model, repair->place.machine)->name;
      guint n =
          repair->kind == TUTTI_REPAIR_ADD_COPY ? count_copies (edits, repair->place.machine) : 1;

      tutti_words_take (devices, g_strdup (name));
      /* Translators: %s is a device. */
      tutti_words_take (
          phrases, n > 1 ? g_strdup_printf (
                       ngettext ("Add %u more copy of %s", "Add %u more copies of %s", n), n, name)
                         : g_strdup (repair->text));
    }
  if (phrases->len <= MOST_EDITS_SPELLED_OUT)
    return g_strjoinv (" · ", (char **) phrases->pdata);

  g_autofree char *list = tutti_phrase_all (devices, MOST_NAMED);
  /* Translators: %s is a list of devices. */
  return g_strdup_printf (ngettext ("Make %u change to %s", "Make %u changes to %s", edits->len),
                          edits->len, list);
}

static char *
word_effect (const TuttiSolution *before, const TuttiSolution *after)
{
  if (after->verdict == TUTTI_VERDICT_EXACT)
    return g_strdup (_ ("Makes the target fully possible"));

  g_autoptr (GArray) changes = tutti_list_changes (before, after);
  char *text = tutti_word_changes (after->problem, changes, tutti_phrase_effect);
  if (text != NULL)
    return text;
  return g_strdup (after->n_commitments < before->n_commitments
                       ? _ ("Leaves less to decide early")
                       : _ ("Makes what is limited available more often"));
}

/* Marks the last @n_repeats edits. Returns: (transfer full) (nullable): a line for them all */
static char *
fold_repeats (const TuttiModel *model, GArray *edits, guint n_repeats)
{
  g_autoptr (GPtrArray) devices = tutti_words_new ();

  for (guint i = edits->len - n_repeats; i < edits->len; i++)
    {
      TuttiRepair *repair = &g_array_index (edits, TuttiRepair, i);

      repair->repeats = TRUE;
      tutti_words_take (devices,
                        g_strdup (tutti_model_lookup (model, repair->place.machine)->name));
    }
  if (devices->len == 0)
    return NULL;

  g_autofree char *list = tutti_phrase_all (devices, MOST_NAMED);
  /* Translators: %s is a list of devices. */
  return g_strdup_printf (_ ("Do the same wherever the devices are alike: %s"), list);
}

GStrv
tutti_suggestion_dup_key (const TuttiSuggestion *suggestion)
{
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  for (guint i = 0; i < suggestion->edits->len; i++)
    if (!repair_at (suggestion->edits, i)->repeats)
      g_strv_builder_add (texts, repair_at (suggestion->edits, i)->text);
  return g_strv_builder_end (texts);
}

GStrv
tutti_suggestion_dup_lines (const TuttiSuggestion *suggestion)
{
  g_auto (GStrv) texts = tutti_suggestion_dup_key (suggestion);
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();

  for (guint i = 0, n = 1; texts[i] != NULL; i += n, n = 1)
    {
      while (g_strcmp0 (texts[i + n], texts[i]) == 0)
        n++;

      g_autofree char *counted = g_strdup_printf ("%s (×%u)", texts[i], n);
      g_strv_builder_add (lines, n > 1 ? counted : texts[i]);
    }
  if (suggestion->likewise != NULL)
    g_strv_builder_add (lines, suggestion->likewise);
  return g_strv_builder_end (lines);
}

char *
tutti_suggestion_dup_outcome (const TuttiSuggestion *suggestion)
{
  if (suggestion->harm == NULL)
    return g_strdup (suggestion->effect);
  /* Translators: a phrase such as “Recovers web”, then a sentence on what a change takes away. */
  return g_strdup_printf (_ ("%s, but is no real repair: %s"), suggestion->effect,
                          suggestion->harm);
}

TuttiSuggestion *
tutti_suggestion_new (const TuttiGoal *goal, const TuttiAttempt *attempt)
{
  TuttiSuggestion *suggestion = g_new0 (TuttiSuggestion, 1);

  suggestion->model = tutti_model_ref (tutti_problem_get_model (attempt->solution->problem));
  suggestion->edits =
      tutti_catalog_describe (goal->catalog, tutti_ids_span (&attempt->edits), suggestion->model);
  suggestion->summary = summarise (suggestion->model, suggestion->edits);
  suggestion->effect = word_effect (goal->solution, attempt->solution);
  suggestion->verdict = attempt->solution->verdict;
  suggestion->reaches_goal = attempt->reaches_goal;
  suggestion->likewise = fold_repeats (suggestion->model, suggestion->edits, attempt->n_repeats);
  suggestion->harm =
      g_strdup (tutti_catalog_find_harm (goal->catalog, tutti_ids_span (&attempt->edits)));
  return suggestion;
}

TuttiSuggestion *
tutti_suggestion_new_rereading (const TuttiRereading *rereading, const TuttiGoal *goal,
                                const TuttiAttempt *attempt)
{
  const TuttiSolution *solution = attempt != NULL ? attempt->solution : rereading->solution;
  TuttiSuggestion *suggestion = g_new0 (TuttiSuggestion, 1);

  suggestion->model = tutti_model_ref (tutti_problem_get_model (solution->problem));
  suggestion->edits = attempt != NULL ? tutti_catalog_describe (
                          goal->catalog, tutti_ids_span (&attempt->edits), suggestion->model)
                                      : tutti_repairs_new ();
  for (guint i = 0; i < rereading->edits->len; i++)
    {
      TuttiRepair repair = *repair_at (rereading->edits, i);

      repair.action = g_strdup (repair.action);
      repair.text = g_strdup (repair.text);
      g_array_insert_val (suggestion->edits, i, repair);
    }
  suggestion->summary = summarise (suggestion->model, suggestion->edits);
  suggestion->effect = word_effect (rereading->solution, solution);
  suggestion->verdict = solution->verdict;
  suggestion->reaches_goal = TRUE;
  return suggestion;
}

TuttiSuggestion *
tutti_suggestion_new_adoption (const TuttiSolution *solution, TuttiBudget *budget)
{
  gsize size = tutti_approximation_get_n_transitions (solution->approximation);

  if (size == 0 || size > MOST_TRANSITIONS_TO_ADOPT
      || !tutti_approximation_is_listed (solution->approximation))
    return NULL;

  guint index = tutti_problem_get_target_index (solution->problem);
  g_autoptr (TuttiModel) model = tutti_model_copy (tutti_problem_get_model (solution->problem));
  TuttiMachine *target = tutti_approximation_to_machine (solution->approximation);
  target->id = tutti_model_target (model, index)->id;
  tutti_machine_unref (model->targets->pdata[index]);
  model->targets->pdata[index] = target;

  g_autoptr (TuttiSolution) adopted = tutti_solve_model (model, index, budget, NULL);
  if (adopted == NULL || adopted->limit != TUTTI_LIMIT_NONE)
    return NULL;

  TuttiSuggestion *suggestion = g_new0 (TuttiSuggestion, 1);
  TuttiRepair repair = { TUTTI_REPAIR_ADOPT, TUTTI_PLACE_MACHINE (target->id), TUTTI_NONE,
                         TUTTI_NONE,
                         .text = g_strdup (_ ("Adopt the approximation as the target")) };
  suggestion->edits = g_array_append_val (tutti_repairs_new (), repair);
  suggestion->summary = g_strdup (repair.text);
  suggestion->effect = g_strdup (_ ("Gives up what is lost, and leaves the devices as they are"));
  suggestion->model = g_steal_pointer (&model);
  suggestion->verdict = adopted->verdict;
  return suggestion;
}

void
tutti_suggestion_free (TuttiSuggestion *suggestion)
{
  g_free (suggestion->summary);
  g_free (suggestion->effect);
  g_free (suggestion->likewise);
  g_free (suggestion->harm);
  g_array_unref (suggestion->edits);
  tutti_model_unref (suggestion->model);
  g_free (suggestion);
}

const char *
tutti_repair_kind_to_string (TuttiRepairKind kind)
{
  static const char *const words[] = {
    [TUTTI_REPAIR_ADD_COPY] = "add-copy",
    [TUTTI_REPAIR_ADD_TRANSITION] = "add-transition",
    [TUTTI_REPAIR_REMOVE_OUTCOME] = "remove-outcome",
    [TUTTI_REPAIR_ADOPT] = "adopt-approximation",
    [TUTTI_REPAIR_ADD_RECOVERY] = "add-recovery",
    [TUTTI_REPAIR_BOUND_EVENT] = "bound-event",
    [TUTTI_REPAIR_MAKE_CHORE] = "make-chore",
    [TUTTI_REPAIR_DO_TOGETHER] = "do-together",
    [TUTTI_REPAIR_USE_REPLIES] = "use-replies",
  };

  return words[kind];
}
