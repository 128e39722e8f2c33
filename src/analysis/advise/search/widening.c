/* Where the user has a choice that each device meets only in part, no single edit helps until one
 * device meets all of it. */

#include "analysis/advise/search/search.h"
#include "analysis/lookup.h"

#define MOST_EDITS_FOR_ONE 12
#define MOST_WIDENED 4
#define MOST_COPIES 3

typedef struct
{
  guint behavior;
  guint n_requests; /* of its transitions, those that the target has a use for */
  TuttiIds edits;
} Widening;

/* Adds what the target offers beside @request, in parallel to the device's @own transition. */
static void
add_alternatives (const TuttiGoal *goal, Widening *widening, const TuttiTransition *own,
                  const TuttiTransition *request)
{
  const TuttiProblem *problem = goal->solution->problem;
  TuttiSpan others = tutti_problem_get_requests (problem, request->from);

  for (guint i = 0; i < others.len && widening->edits.len <= MOST_EDITS_FOR_ONE; i++)
    {
      TuttiTweak tweak =
          tutti_tweak_make (TUTTI_REPAIR_ADD_TRANSITION, widening->behavior, own->from,
                            tutti_problem_get_action (problem, others.ids[i]), own->to);

      if (tutti_request (problem, others.ids[i])->to == request->to
          && !tutti_problem_is_joint (problem, tweak.action)
          && tutti_tweak_find_member (tweak, problem, 0).n_moves == 0)
        tutti_goal_admit (goal, &widening->edits, tutti_catalog_add (goal->catalog, tweak));
    }
}

static Widening
widen (const TuttiGoal *goal, guint behavior, TuttiBudget *budget)
{
  const TuttiSurvey *survey = tutti_catalog_get_survey (goal->catalog);
  const TuttiMachine *machine = tutti_behavior (goal->solution->problem, behavior);
  Widening widening = { behavior };

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *own = tutti_machine_transition (machine, i);
      const TuttiUsage *usage = g_hash_table_lookup (survey->by_name, own->action);

      widening.n_requests += usage->in_target->len > 0;
      for (guint j = 0; j < usage->in_target->len && tutti_budget_spend (budget, 64); j++)
        add_alternatives (goal, &widening, own,
                          tutti_occurrence_at (usage->in_target, j).transition);
    }
  return widening;
}

static void
clear_widening (gpointer data)
{
  tutti_ids_clear (&((Widening *) data)->edits);
}

static int
compare_widenings (gconstpointer first, gconstpointer second)
{
  const Widening *a = first, *b = second;

  if (a->edits.len != b->edits.len)
    return a->edits.len < b->edits.len ? -1 : 1;
  return (a->n_requests < b->n_requests) - (a->n_requests > b->n_requests);
}

/* Returns: whether @edits reach the goal */
static gboolean
try_edits (const TuttiGoal *goal, const TuttiIds *edits, GPtrArray *found, TuttiBudget *budget)
{
  gboolean reached = FALSE;

  if (!tutti_goal_examine (goal, tutti_ids_span (edits), NULL, FALSE, budget, &reached) || !reached)
    return FALSE;

  TuttiAttempt *attempt = tutti_goal_attempt (goal, tutti_ids_span (edits), budget);
  if (attempt != NULL)
    g_ptr_array_add (found, tutti_goal_trim (goal, attempt, budget));
  return TRUE;
}

static void
try_with_copies (const TuttiGoal *goal, const Widening *widening, GPtrArray *found,
                 TuttiBudget *budget)
{
  guint32 copy = tutti_catalog_add (goal->catalog, tutti_tweak_make_copy (widening->behavior));
  g_auto (TuttiIds) edits = { 0 };

  tutti_ids_append (&edits, tutti_ids_span (&widening->edits));
  for (guint i = 0; i < MOST_COPIES && tutti_goal_admit (goal, &edits, copy); i++)
    if (try_edits (goal, &edits, found, budget))
      return;
}

void
tutti_search_widening (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget)
{
  g_autoptr (GArray) widenings = g_array_new (FALSE, FALSE, sizeof (Widening));
  g_auto (TuttiIds) edits = { 0 };

  g_array_set_clear_func (widenings, clear_widening);
  for (guint i = 0; i < tutti_problem_get_model (goal->solution->problem)->behaviors->len; i++)
    {
      Widening widening = widen (goal, i, budget);

      if (widening.edits.len > 0 && widening.edits.len <= MOST_EDITS_FOR_ONE)
        g_array_append_val (widenings, widening);
      else
        clear_widening (&widening);
    }
  g_array_sort (widenings, compare_widenings);

  for (guint i = 0; i < MIN (widenings->len, MOST_WIDENED); i++)
    {
      const Widening *widening = &g_array_index (widenings, Widening, i);

      for (gsize j = 0; j < widening->edits.len; j++)
        tutti_goal_admit (goal, &edits, widening->edits.at[j]);
      if (try_edits (goal, &edits, found, budget))
        return;
      if (i == 0)
        try_with_copies (goal, widening, found, budget);
    }
}
