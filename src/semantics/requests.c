/* What the user may ask for, and what they must be given. */

#include "config.h"

#include "semantics/problem-private.h"

#include <glib/gi18n.h>

static void
index_requests (TuttiProblem *problem)
{
  g_autoptr (TuttiInterner) with_replies = tutti_interner_new ();
  g_auto (TuttiIds) leads = { 0 }; /* of those */
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) essential = { 0 };
  g_auto (TuttiIds) essential_sources = { 0 };

  tutti_reserve (leads, 1);
  for (guint32 i = 0; i < problem->target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (problem->target, i);
      const guint32 words[] = { request->from, problem->action_of.at[i], request->option };
      guint32 id = request->reply != NULL
                       ? tutti_interner_add (with_replies, words, G_N_ELEMENTS (words))
                       : TUTTI_NONE;

      if (id == leads.len)
        tutti_push (leads, i);
      tutti_push (problem->lead_of, id != TUTTI_NONE ? leads.at[id] : i);
      tutti_push (sources, request->from);
      if (request->essential)
        {
          tutti_push (essential, i);
          tutti_push (essential_sources, request->from);
        }
    }
  problem->expects_replies = leads.len > 0;
  problem->branches = tutti_buckets_sort (sources.len, &problem->lead_of, NULL);
  problem->requests = tutti_buckets_sort (problem->target->states->len, &sources, NULL);
  problem->essential_requests =
      tutti_buckets_sort (problem->target->states->len, &essential_sources, &essential);
}

/* Returns: whether the request's source can now finish in more environment states */
static gboolean
finish_by (TuttiProblem *problem, guint32 request)
{
  const TuttiTransition *transition = tutti_machine_transition (problem->target, request);
  gsize n_environments = problem->environment_states.len;
  guint8 *before = problem->can_finish + transition->from * n_environments;
  const guint8 *after = problem->can_finish + transition->to * n_environments;
  gboolean changed = FALSE;

  for (guint32 e = 0; e < n_environments; e++)
    {
      TuttiSpan outcomes = tutti_environments_after (problem, request, e);

      for (guint32 i = 0; !before[e] && i < outcomes.len; i++)
        if (after[outcomes.ids[i]] && tutti_problem_is_enabled (problem, request, e))
          changed = before[e] = TRUE;
    }
  return changed;
}

static void
find_where_the_target_can_finish (TuttiProblem *problem)
{
  const TuttiMachine *target = problem->target;
  gsize n_environments = problem->environment_states.len;
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) changed = { 0 };

  problem->can_finish = g_new (guint8, target->states->len * n_environments);
  for (gsize i = 0; i < target->states->len * n_environments; i++)
    problem->can_finish[i] = tutti_machine_state (target, i / n_environments)->final != FALSE;
  for (guint32 state = 0; state < target->states->len; state++)
    tutti_push (changed, state);
  for (guint i = 0; i < target->transitions->len; i++)
    tutti_push (ends, tutti_machine_transition (target, i)->to);

  g_auto (TuttiBuckets) arriving = tutti_buckets_sort (target->states->len, &ends, NULL);
  while (changed.len > 0)
    {
      TuttiSpan requests = tutti_buckets_get (&arriving, changed.at[--changed.len]);

      for (guint32 i = 0; i < requests.len; i++)
        if (finish_by (problem, requests.ids[i]))
          tutti_push (changed, tutti_machine_transition (target, requests.ids[i])->from);
    }
}

gboolean
tutti_problem_index_target (TuttiProblem *problem, GError **error)
{
  index_requests (problem);
  if (!problem->model->must_finish)
    return TRUE;
  if (!tutti_problem_check_fit ((guint64) problem->target->states->len
                                    * problem->environment_states.len,
                                _ ("The target is too large to be required to finish: its states "
                                   "times the environment’s must not pass 50 million"),
                                error))
    return FALSE;
  find_where_the_target_can_finish (problem);
  return TRUE;
}

TuttiSpan
tutti_problem_get_requests (const TuttiProblem *problem, guint target_state)
{
  return tutti_buckets_get (&problem->requests, target_state);
}

gboolean
tutti_problem_is_enabled (const TuttiProblem *problem, guint request, guint environment)
{
  return tutti_problem_guard_holds (problem, tutti_machine_transition (problem->target, request),
                                    environment)
         && tutti_environments_after (problem, request, environment).len > 0;
}

TuttiSpan
tutti_problem_get_essential_requests (const TuttiProblem *problem, guint target_state)
{
  return tutti_buckets_get (&problem->essential_requests, target_state);
}

gboolean
tutti_problem_is_essential (const TuttiProblem *problem, guint lead, guint environment)
{
  TuttiSpan branches = tutti_problem_get_branches (problem, lead);

  for (guint32 i = 0; i < branches.len; i++)
    if (tutti_machine_transition (problem->target, branches.ids[i])->essential
        && tutti_problem_is_enabled (problem, branches.ids[i], environment))
      return TRUE;
  return FALSE;
}

gboolean
tutti_problem_must_go_on (const TuttiProblem *problem, guint target_state, guint environment,
                          gboolean at_rest)
{
  TuttiSpan requests = tutti_problem_get_requests (problem, target_state);

  if (problem->model->keep_dead_ends)
    return FALSE;
  if (tutti_machine_state (problem->target, target_state)->final)
    return !at_rest;
  for (guint32 i = 0; i < requests.len; i++)
    if (tutti_problem_is_enabled (problem, requests.ids[i], environment))
      return TRUE;
  return FALSE;
}

gboolean
tutti_problem_must_finish (const TuttiProblem *problem, guint target_state, guint environment)
{
  return problem->can_finish != NULL
         && problem->can_finish[target_state * problem->environment_states.len + environment];
}

gboolean
tutti_problem_expects_replies (const TuttiProblem *problem)
{
  return problem->expects_replies;
}

gboolean
tutti_problem_needs_plans (const TuttiProblem *problem)
{
  return problem->expects_replies || problem->unrequested.len > 0;
}

/* Whether all that a device may pick by one label includes each of the @expected replies, or none
 * at all, in which case the reply is up to another role. */
static gboolean
gives_replies (const TuttiLocalMove *moves, guint32 n_moves, TuttiSpan expected)
{
  gboolean replies = FALSE;
  guint32 n_given = 0;

  for (guint32 i = 0; i < expected.len; i++)
    {
      gboolean given = FALSE;
      for (guint32 j = 0; j < n_moves; j++)
        {
          replies |= moves[j].reply != TUTTI_NONE;
          given |= moves[j].reply == expected.ids[i];
        }
      n_given += given;
    }
  return !replies || n_given == expected.len;
}

gboolean
tutti_problem_may_lack_replies (const TuttiProblem *problem)
{
  const TuttiDeviceTable *table = problem->devices;
  g_auto (TuttiIds) actions = { 0 };
  g_auto (TuttiIds) replies = { 0 };
  g_auto (TuttiTable) seen = { 0 };

  if (!problem->expects_replies)
    return FALSE;
  for (guint i = 0; i < problem->target->transitions->len; i++)
    {
      guint32 reply =
          tutti_problem_find_reply (problem, tutti_machine_transition (problem->target, i)->reply);
      if (reply == TUTTI_NONE
          || tutti_table_add (&seen, tutti_pair (problem->action_of.at[i], reply), i) != i)
        continue;
      tutti_push (actions, problem->action_of.at[i]);
      tutti_push (replies, reply);
    }

  g_auto (TuttiBuckets) expected = tutti_buckets_sort (problem->actions.len, &actions, &replies);
  for (guint32 local = 0; local < table->locals.len; local++)
    for (guint32 i = 0; i < table->locals.at[local].n_moves;)
      {
        TuttiMember member = tutti_device_table_get_member (table, local, i);
        if (!gives_replies (member.moves, member.n_moves,
                            tutti_buckets_get (&expected, problem->roles.at[member.role].action)))
          return TRUE;
        i += member.n_moves;
      }
  return FALSE;
}

guint
tutti_problem_get_lead (const TuttiProblem *problem, guint request)
{
  return problem->lead_of.at[request];
}

TuttiSpan
tutti_problem_get_branches (const TuttiProblem *problem, guint request)
{
  return tutti_buckets_get (&problem->branches, request);
}

guint
tutti_problem_find_branch (const TuttiProblem *problem, guint request, guint environment,
                           guint reply)
{
  TuttiSpan branches = tutti_problem_get_branches (problem, problem->lead_of.at[request]);

  for (guint32 i = 0; i < branches.len; i++)
    {
      const char *accepted = tutti_machine_transition (problem->target, branches.ids[i])->reply;

      if ((accepted == NULL || accepted == tutti_problem_get_reply_name (problem, reply))
          && tutti_problem_is_enabled (problem, branches.ids[i], environment))
        return branches.ids[i];
    }
  return TUTTI_NONE;
}
