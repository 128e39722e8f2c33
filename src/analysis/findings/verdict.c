#include "config.h"

#include "analysis/findings/verdict.h"

#include <glib/gi18n.h>

static const struct
{
  const char *symbol;
  const char *headline;
} verdicts[] = {
  [TUTTI_VERDICT_EXACT] = { "✓", N_ ("Fully possible") },
  [TUTTI_VERDICT_PARTIAL] = { "◐", N_ ("Partly possible") },
  [TUTTI_VERDICT_EMPTY] = { "✕", N_ ("Not possible") },
  [TUTTI_VERDICT_UNDECIDED] = { "?", N_ ("Undecided") },
};

const char *
tutti_verdict_get_headline (TuttiVerdict verdict)
{
  return _ (verdicts[verdict].headline);
}

const char *
tutti_verdict_get_symbol (TuttiVerdict verdict)
{
  return verdicts[verdict].symbol;
}

const char *
tutti_status_get_word (TuttiStatus status)
{
  static const char *const words[] = {
    [TUTTI_STATUS_KEPT] = NC_ ("status of a transition", "kept"),
    [TUTTI_STATUS_PARTIAL] = NC_ ("status of a transition", "limited"),
    [TUTTI_STATUS_LOST] = NC_ ("status of a transition", "lost"),
    [TUTTI_STATUS_UNREACHABLE] = NC_ ("status of a transition", "unreachable"),
    [TUTTI_STATUS_UNDECIDED] = NC_ ("status of a transition", "undecided"),
  };

  return g_dpgettext2 (NULL, "status of a transition", words[status]);
}

/* Counts transitions and stops alike. */
static gulong
count_status (const TuttiSolution *solution, TuttiStatus status)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  gulong count = 0;

  for (guint i = 0; i < target->transitions->len; i++)
    count += solution->transitions[i] == status;
  for (guint i = 0; i < target->states->len; i++)
    count += tutti_machine_state (target, i)->final && solution->stops[i] == status;
  return count;
}

/* Counts what is undecided between kept and limited. */
static gulong
count_offers (const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  gulong count = 0;

  for (guint i = 0; i < target->transitions->len; i++)
    count += solution->transitions[i] == TUTTI_STATUS_UNDECIDED && solution->offered_transitions[i];
  for (guint i = 0; i < target->states->len; i++)
    count += solution->stops[i] == TUTTI_STATUS_UNDECIDED && solution->offered_stops[i];
  return count;
}

char *
tutti_solution_dup_summary (const TuttiSolution *solution)
{
  if (solution->verdict == TUTTI_VERDICT_EXACT)
    return g_strdup (_ ("Every request can be served"));

  g_autoptr (GPtrArray) counts = g_ptr_array_new_null_terminated (4, g_free, TRUE);
  gulong n;

  if ((n = count_status (solution, TUTTI_STATUS_LOST)) > 0)
    /* Translators: this and the next three count parts of the target, and are shown as a list. */
    g_ptr_array_add (counts, g_strdup_printf (ngettext ("%lu lost", "%lu lost", n), n));
  if ((n = count_status (solution, TUTTI_STATUS_PARTIAL)) > 0)
    g_ptr_array_add (counts, g_strdup_printf (ngettext ("%lu limited", "%lu limited", n), n));
  if ((n = solution->n_commitments) > 0)
    g_ptr_array_add (
        counts, g_strdup_printf (ngettext ("%lu early decision", "%lu early decisions", n), n));
  if ((n = count_offers (solution)) > 0)
    /* Translators: parts of the target that are possible, though perhaps not always. */
    g_ptr_array_add (counts, g_strdup_printf (ngettext ("%lu on offer", "%lu on offer", n), n));
  if ((n = count_status (solution, TUTTI_STATUS_UNDECIDED) - n) > 0)
    g_ptr_array_add (counts, g_strdup_printf (ngettext ("%lu undecided", "%lu undecided", n), n));

  if (counts->len == 0)
    return g_strdup (solution->limit != TUTTI_LIMIT_NONE ? _ ("The search ended early")
                                                         : _ ("Nothing can be guaranteed"));
  return g_strjoinv (C_ ("between the items of a list", ", "), (char **) counts->pdata);
}
