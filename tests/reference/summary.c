#include "reference/summary.h"

#include "support/random-model.h"
#include "synthesis/solve.h"

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static const char *
same_name (const char *name)
{
  return name;
}

/* Returns: (transfer full): all that names and order must not affect, as text */
static char *
summarise (const TuttiSolution *solution, const char *(*unmask) (const char *) )
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (lines, g_strdup_printf ("%s with %zu commitments",
                                           tutti_verdict_to_string (solution->verdict),
                                           solution->n_commitments));
  if (tutti_problem_get_model (solution->problem)->environment == NULL)
    g_ptr_array_add (
        lines, g_strdup_printf ("%u states and %zu transitions",
                                tutti_approximation_get_n_states (solution->approximation),
                                tutti_approximation_get_n_transitions (solution->approximation)));
  for (guint i = 0; i < target->transitions->len; i++)
    {
      const TuttiTransition *t = tutti_machine_transition (target, i);
      g_ptr_array_add (lines,
                       g_strjoin (" ", unmask (tutti_machine_state (target, t->from)->name),
                                  unmask (t->action), t->reply != NULL ? unmask (t->reply) : "",
                                  unmask (tutti_machine_state (target, t->to)->name),
                                  tutti_status_to_string (solution->transitions[i]), NULL));
    }
  for (guint i = 0; i < target->states->len; i++)
    if (tutti_machine_state (target, i)->final)
      g_ptr_array_add (lines, g_strjoin (" ", unmask (tutti_machine_state (target, i)->name),
                                         tutti_status_to_string (solution->stops[i]), NULL));
  for (guint i = 0; i < solution->lost_paths->len; i++)
    g_ptr_array_add (lines, g_strdup_printf ("path %u has %u steps", i,
                                             ((GArray *) solution->lost_paths->pdata[i])->len));

  g_ptr_array_sort (lines, compare_lines);
  g_ptr_array_add (lines, NULL);
  return g_strjoinv ("\n", (char **) lines->pdata);
}

const char *
check_names_and_order (const TuttiSolution *solution, guint32 seed)
{
  g_autoptr (TuttiModel) disguised =
      random_disguise (tutti_problem_get_model (solution->problem), seed);
  g_autoptr (TuttiSolution) other = tutti_solve_model (disguised, 0, NULL, NULL);
  g_autofree char *before = summarise (solution, same_name);
  g_autofree char *after = summarise (other, random_original_name);
  return g_str_equal (before, after) ? NULL : "renaming and reordering changed the answer";
}
