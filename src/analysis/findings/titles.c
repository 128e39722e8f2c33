#include "config.h"

#include "analysis/findings/findings-private.h"
#include "analysis/findings/phrases.h"

#include <glib/gi18n.h>

#define STEPS_AT_EACH_END 4
#define MOST_BRANCHES 3
#define MOST_KEPT 2
#define MOST_FOLDED 4

static const char *
action_of (const TuttiFindings *findings, guint request)
{
  return tutti_machine_transition (findings->target, request)->action;
}

static char *
dup_request_name (const TuttiFindings *findings, guint request)
{
  return tutti_phrase_request (findings->target, request, findings->shares_action[request]);
}

/* Names a request whose first state is known: by its action, and its end if that is a choice. */
static char *
name_choice (const TuttiFindings *findings, guint request)
{
  const TuttiTransition *transition = tutti_machine_transition (findings->target, request);
  TuttiSpan siblings = tutti_problem_get_requests (findings->solution->problem, transition->from);
  guint n_alike = 0;

  for (guint i = 0; i < siblings.len; i++)
    n_alike += action_of (findings, siblings.ids[i]) == transition->action;

  if (n_alike == 1)
    return g_strdup (transition->action);
  return g_strdup_printf ("%s (%s)", transition->action,
                          tutti_machine_state (findings->target, transition->to)->name);
}

static void
append_step (GString *text, const TuttiFindings *findings, TuttiPathStep step)
{
  const TuttiModel *model = tutti_problem_get_model (findings->solution->problem);
  g_autofree char *name = name_choice (findings, step.request);

  g_string_append (text, name);
  if (model->environment != NULL)
    g_string_append_printf (text, " [%s]",
                            tutti_machine_state (model->environment, step.environment)->name);
}

char *
tutti_findings_dup_lost_path (const TuttiFindings *findings, guint lost_path)
{
  g_return_val_if_fail (lost_path < findings->solution->lost_paths->len, NULL);

  const GArray *steps = findings->solution->lost_paths->pdata[lost_path];
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < steps->len; i++)
    {
      if (i > 0)
        g_string_append (text, " → ");

      if (i == STEPS_AT_EACH_END && steps->len > 2 * STEPS_AT_EACH_END + 1)
        {
          guint hidden = steps->len - 2 * STEPS_AT_EACH_END;
          /* Translators: this stands for the middle of a long path. */
          g_string_append_printf (text, ngettext ("(%u more step)", "(%u more steps)", hidden),
                                  hidden);
          i += hidden - 1;
        }
      else
        append_step (text, findings, g_array_index (steps, TuttiPathStep, i));
    }
  return g_string_free (text, FALSE);
}

static gboolean
ends_no_lost_path (const TuttiFindings *findings, const TuttiFinding *finding)
{
  return finding->lost_paths.len == 0 && findings->n_paths < TUTTI_MAX_LISTED
         && findings->solution->limit == TUTTI_LIMIT_NONE;
}

static gboolean
fails_at_the_start (const TuttiFindings *findings, const TuttiFinding *finding)
{
  return finding->lost_paths.len > 0
         && ((GArray *) findings->solution->lost_paths->pdata[finding->lost_paths.ids[0]])->len
                == 1;
}

/* If no run of the target fails at a limited request, the user only has to plan for it.
 * Returns: (nullable): the action at which they must */
static const char *
find_deciding_action (const TuttiFindings *findings, const TuttiFinding *finding)
{
  guint decision = tutti_findings_find_decision (findings, finding);

  return decision != TUTTI_NONE ? action_of (
             findings,
             g_array_index (findings->solution->commitments, TuttiCommitment, decision).request)
                                : NULL;
}

static char *
title_of_limited (const TuttiFindings *findings, const TuttiFinding *finding, const char *name)
{
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();

  if (find_deciding_action (findings, finding) != NULL)
    /* Translators: an action, then an earlier one. */
    return g_strdup_printf (_ ("%s: must be announced at %s"), name,
                            find_deciding_action (findings, finding));

  for (guint i = 0; i < finding->lost_paths.len; i++)
    {
      guint path = finding->lost_paths.ids[i];
      if ((findings->never_after >> path & 1) == 0)
        continue;

      const char *action =
          action_of (findings, tutti_lost_path_request (findings->solution, path, 1));
      if (!g_ptr_array_find (actions, action, NULL))
        g_ptr_array_add (actions, (gpointer) action);
    }

  if (actions->len == 0 && fails_at_the_start (findings, finding))
    /* Translators: %s is an action. */
    return g_strdup_printf (_ ("%s: not as the first request"), name);
  if (actions->len == 0)
    /* Translators: %s is an action. */
    return g_strdup_printf (_ ("%s: not always available"), name);

  g_autofree char *list = tutti_phrase_any (actions, MOST_BRANCHES);
  /* Translators: an action, then the actions after which it cannot be requested. */
  return g_strdup_printf (_ ("%s: not after %s"), name, list);
}

static char *
name_branch_by_state (const TuttiFindings *findings, const TuttiBranch *branch)
{
  g_autofree char *state =
      tutti_approximation_dup_state_name (findings->solution->approximation, branch->to);

  /* Translators: an item in a list, as in “decide: game or what t2 b offers”. */
  return g_strdup_printf (_ ("what %s offers"), state);
}

static char *
name_branch (const TuttiFindings *findings, const TuttiBranch *branch, gboolean in_full)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < branch->keeps->len; i++)
    {
      guint request = g_array_index (branch->keeps, guint32, i);

      if (in_full)
        g_ptr_array_add (kept, dup_request_name (findings, request));
      else if (g_hash_table_add (seen, (gpointer) action_of (findings, request)))
        g_ptr_array_add (kept, g_strdup (action_of (findings, request)));
    }
  if (branch->keeps_stop)
    /* Translators: an item in a list of actions, as in “decide: game or stopping”. */
    g_ptr_array_add (kept, g_strdup (_ ("stopping")));

  if (kept->len == 0)
    return name_branch_by_state (findings, branch);

  g_autofree char *all = tutti_phrase_all (kept, MOST_KEPT);
  return kept->len > 1 ? g_strdup_printf ("(%s)", all) : g_steal_pointer (&all);
}

/* Bare actions read best, as long as they tell the branches apart. */
static char *
list_branches (const TuttiFindings *findings, const GArray *branches, gboolean in_full)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < branches->len; i++)
    {
      const TuttiBranch *branch = &g_array_index (branches, TuttiBranch, i);
      g_autofree char *name = i <= MOST_BRANCHES ? name_branch (findings, branch, in_full) : NULL;
      gboolean taken =
          name != NULL && g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL);

      if (taken && !in_full)
        return list_branches (findings, branches, TRUE);
      g_ptr_array_add (names,
                       taken ? name_branch_by_state (findings, branch) : g_steal_pointer (&name));
    }
  return tutti_phrase_any (names, MOST_BRANCHES);
}

static const TuttiCommitment *
commitment_of (const TuttiFindings *findings, const TuttiFinding *finding)
{
  return &g_array_index (findings->solution->commitments, TuttiCommitment, finding->commitment);
}

static char *
title_of_commitment (const TuttiFindings *findings, const TuttiFinding *finding)
{
  const TuttiCommitment *commitment = commitment_of (findings, finding);
  const TuttiTransition *request = tutti_machine_transition (findings->target, finding->request);
  g_autofree char *list = list_branches (findings, commitment->branches, FALSE);
  g_autofree char *name = name_choice (findings, finding->request);
  g_autofree char *state =
      tutti_approximation_dup_state_name (findings->solution->approximation, commitment->state);

  if (!findings->shares_action[finding->request]
      && g_str_equal (state, tutti_machine_state (findings->target, request->from)->name))
    /* Translators: an action, then the later actions that the user must already choose among. */
    return g_strdup_printf (_ ("At %s, decide: %s"), name, list);

  /* Translators: an action, a state, and the later actions that the user must choose among. */
  return g_strdup_printf (_ ("At %s in %s, decide: %s"), name, state, list);
}

static gboolean
is_on_offer (const TuttiFindings *findings, const TuttiFinding *undecided)
{
  return undecided->request != TUTTI_NONE
             ? findings->solution->offered_transitions[undecided->request]
             : findings->solution->offered_stops[undecided->state];
}

char *
tutti_findings_dup_title (const TuttiFindings *findings, guint index)
{
  const TuttiFinding *finding = tutti_findings_get (findings, index);
  g_autofree char *name = NULL;

  if (finding->request != TUTTI_NONE)
    name = dup_request_name (findings, finding->request);
  else if (finding->state != TUTTI_NONE)
    name = g_strdup (tutti_machine_state (findings->target, finding->state)->name);
  else
    return g_strdup (_ ("Nothing can be guaranteed"));

  switch (finding->kind)
    {
    case TUTTI_FINDING_LOST:
      /* Translators: %s is an action. */
      return g_strdup_printf (_ ("%s is lost"), name);
    case TUTTI_FINDING_LOST_STOP:
      /* Translators: %s is a state. */
      return g_strdup_printf (_ ("Stopping in %s is lost"), name);
    case TUTTI_FINDING_LIMITED:
      return title_of_limited (findings, finding, name);
    case TUTTI_FINDING_LIMITED_STOP:
      /* Translators: %s is a state. */
      return g_strdup_printf (_ ("Stopping in %s: not always possible"), name);
    case TUTTI_FINDING_COMMITMENT:
      return title_of_commitment (findings, finding);
    case TUTTI_FINDING_UNDECIDED_STOP:
      if (is_on_offer (findings, finding))
        /* Translators: %s is a state. */
        return g_strdup_printf (_ ("Stopping in %s is possible, perhaps not always"), name);
      /* Translators: %s is a state. */
      return g_strdup_printf (_ ("Stopping in %s is undecided"), name);
    case TUTTI_FINDING_UNREACHABLE:
      /* Translators: %s is an action. */
      return g_strdup_printf (_ ("%s is never requested"), name);
    default:
      if (is_on_offer (findings, finding))
        /* Translators: %s is an action. */
        return g_strdup_printf (_ ("%s is on offer, perhaps not always"), name);
      /* Translators: %s is an action. */
      return g_strdup_printf (_ ("%s is undecided"), name);
    }
}

static char *
detail_of_commitment (const TuttiFindings *findings, const TuttiFinding *finding)
{
  const TuttiSolution *solution = findings->solution;
  const TuttiCommitment *commitment = commitment_of (findings, finding);
  const TuttiMachine *environment = tutti_problem_get_model (solution->problem)->environment;
  g_autofree char *state =
      tutti_approximation_dup_state_name (solution->approximation, commitment->state);

  if (environment == NULL)
    /* Translators: %s is a state. */
    return g_strdup_printf (_ ("In %s, the user must already say what they will want later"),
                            state);

  /* Translators: a state of the approximation, then a state of the environment. */
  return g_strdup_printf (
      _ ("In %s, with the environment in %s, the user must already say what they will want later"),
      state, tutti_machine_state (environment, commitment->environment)->name);
}

static const char *
explain_kind (const TuttiFindings *findings, const TuttiFinding *finding)
{
  switch (finding->kind)
    {
    case TUTTI_FINDING_EMPTY:
      return _ ("No controller can promise even the first request");
    case TUTTI_FINDING_LOST:
      return ends_no_lost_path (findings, finding)
                 ? _ ("Every way to it leads through another loss")
                 : _ ("It is not on offer anywhere");
    case TUTTI_FINDING_LOST_STOP:
      return _ ("The user can never be sure to stop there with every device at rest");
    case TUTTI_FINDING_LIMITED:
      return ends_no_lost_path (findings, finding) && findings->solution->n_commitments > 0
                 ? _ ("It depends on what the controller did before it knew that this would be "
                      "wanted")
                 : _ ("It is on offer after some requests, and not after others");
    case TUTTI_FINDING_LIMITED_STOP:
      return _ ("After some requests, a device may not be at rest there");
    case TUTTI_FINDING_UNREACHABLE:
      return _ ("The target itself never gets to it, whatever the devices");
    default:
      return is_on_offer (findings, finding)
                 ? _ ("It is not lost; only the whole answer tells whether it is limited")
                 : _ ("The search has not settled this");
    }
}

char *
tutti_findings_dup_detail (const TuttiFindings *findings, guint index)
{
  const TuttiFinding *finding = tutti_findings_get (findings, index);

  if (finding->kind == TUTTI_FINDING_COMMITMENT)
    return detail_of_commitment (findings, finding);
  if (finding->lost_paths.len == 0)
    return g_strdup (explain_kind (findings, finding));

  g_autofree char *path = tutti_findings_dup_lost_path (findings, finding->lost_paths.ids[0]);
  /* Translators: %s is a series of actions, of which the last cannot be guaranteed. */
  return g_strdup_printf (_ ("Lost path: %s"), path);
}

static char *
name_folded (const TuttiFindings *findings, const TuttiFinding *finding)
{
  if (finding->request != TUTTI_NONE)
    return dup_request_name (findings, finding->request);
  /* Translators: an item in a list of actions; %s is a state. */
  return g_strdup_printf (_ ("stopping in %s"),
                          tutti_machine_state (findings->target, finding->state)->name);
}

char *
tutti_findings_dup_folded (const TuttiFindings *findings, guint lead, gboolean alike)
{
  TuttiSpan folded = tutti_findings_get_folded (findings, lead);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < folded.len; i++)
    {
      const TuttiFinding *finding = tutti_findings_get (findings, folded.ids[i]);

      if (finding->alike == alike)
        g_ptr_array_add (names, names->len <= MOST_FOLDED ? name_folded (findings, finding) : NULL);
    }
  if (names->len == 0)
    return NULL;

  g_autofree char *list = tutti_phrase_all (names, MOST_FOLDED);
  if (alike)
    /* Translators: %s is a list of actions that have the same finding. */
    return g_strdup_printf (_ ("Likewise: %s"), list);
  if (tutti_findings_get (findings, lead)->kind == TUTTI_FINDING_COMMITMENT)
    /* Translators: %s is a list of actions. */
    return g_strdup_printf (_ ("Must be announced there: %s"), list);
  /* Translators: %s is a list of actions. */
  return g_strdup_printf (_ ("Lost with it: %s"), list);
}
