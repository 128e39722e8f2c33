#include "analysis/findings/findings-private.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"

G_STATIC_ASSERT (TUTTI_MAX_LISTED <= 32);

static gboolean
offers (const TuttiSolution *solution, guint state, guint request)
{
  for (guint e = 0; e < tutti_problem_get_n_environment_states (solution->problem); e++)
    if (tutti_moves_for (solution->approximation, state, e, request).len > 0)
      return TRUE;
  return FALSE;
}

/* Sets a path's bit in @leads_in for each request that arrives where the path fails, by the action
 * that the path does. Returns: the bits of the paths that fail at a limited request */
static guint32
mark_ways_in (const TuttiFindings *findings, guint32 *leads_in)
{
  const TuttiSolution *solution = findings->solution;
  guint32 paths = 0;

  for (guint path = 0; path < findings->n_paths; path++)
    {
      if (((GArray *) solution->lost_paths->pdata[path])->len < 2
          || solution->transitions[tutti_lost_path_request (solution, path, 0)]
                 != TUTTI_STATUS_PARTIAL)
        continue;

      const TuttiTransition *before =
          tutti_machine_transition (findings->target, tutti_lost_path_request (solution, path, 1));
      for (guint request = 0; request < findings->target->transitions->len; request++)
        {
          const TuttiTransition *other = tutti_machine_transition (findings->target, request);
          if (other->action == before->action && other->to == before->to)
            leads_in[request] |= 1U << path;
        }
      paths |= 1U << path;
    }
  return paths;
}

/* Returns: those of @paths whose failing request @state does offer */
static guint32
find_offered (const TuttiSolution *solution, guint state, guint32 paths)
{
  guint32 offered = 0;

  for (guint path = 0; paths >> path != 0; path++)
    if ((paths >> path & 1)
        && offers (solution, state, tutti_lost_path_request (solution, path, 0)))
      offered |= 1U << path;
  return offered;
}

/* One lost path does not prove “not after music”: another way to music may still allow it. */
static guint32
find_never_after (const TuttiFindings *findings)
{
  const TuttiSolution *solution = findings->solution;

  if (findings->n_paths == 0 || solution->limit != TUTTI_LIMIT_NONE
      || !tutti_approximation_is_listed (solution->approximation))
    return 0;

  g_autofree guint32 *leads_in = g_new0 (guint32, findings->target->transitions->len);
  guint32 paths = mark_ways_in (findings, leads_in);
  guint n_states = tutti_approximation_get_n_states (solution->approximation);
  guint n_environment_states = tutti_problem_get_n_environment_states (solution->problem);

  for (guint state = 0; state < n_states && paths != 0; state++)
    for (guint e = 0; e < n_environment_states; e++)
      {
        TuttiMoves moves = tutti_approximation_get_moves (solution->approximation, state, e);
        for (guint i = 0; i < moves.len; i++)
          paths &=
              ~find_offered (solution, moves.moves[i].to, paths & leads_in[moves.moves[i].request]);
      }
  return paths;
}

static int
compare_failing_requests (gconstpointer a, gconstpointer b, gpointer solution)
{
  guint first = tutti_lost_path_request (solution, *(const guint32 *) a, 0);
  guint second = tutti_lost_path_request (solution, *(const guint32 *) b, 0);

  return (first > second) - (first < second);
}

static void
group_lost_paths (TuttiFindings *findings)
{
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint32));

  findings->n_paths = MIN (findings->solution->lost_paths->len, TUTTI_MAX_LISTED);
  for (guint32 path = 0; path < findings->n_paths; path++)
    g_array_append_val (order, path);
  g_array_sort_with_data (order, compare_failing_requests, findings->solution);
  for (guint i = 0; i < order->len; i++)
    findings->paths[i] = g_array_index (order, guint32, i);
}

static TuttiSpan
paths_failing_at (const TuttiFindings *findings, guint request)
{
  TuttiSpan span = { NULL, 0 };

  for (guint i = 0; i < findings->n_paths; i++)
    if (tutti_lost_path_request (findings->solution, findings->paths[i], 0) == request
        && span.len++ == 0)
      span.ids = &findings->paths[i];
  return span;
}

static TuttiFinding *
add (TuttiFindings *findings, TuttiFindingKind kind, TuttiLoss loss)
{
  TuttiFinding finding = {
    kind, loss, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE, { NULL, 0 }, TUTTI_NONE
  };

  g_array_append_val (findings->list, finding);
  return &g_array_index (findings->list, TuttiFinding, findings->list->len - 1);
}

static void
add_request (TuttiFindings *findings, TuttiFindingKind kind, guint request, TuttiSpan lost_paths)
{
  TuttiFinding *finding = add (findings, kind, TUTTI_LOSS (TUTTI_LOSS_TRANSITION, request));

  finding->request = request;
  finding->lost_paths = lost_paths;
}

/* Those that a user would run into soonest come first. Many of the others only lie behind them. */
static void
add_requests (TuttiFindings *findings, TuttiStatus status, TuttiFindingKind kind)
{
  const TuttiSolution *solution = findings->solution;

  for (guint path = 0; path < findings->n_paths; path++)
    {
      guint request = tutti_lost_path_request (solution, path, 0);
      TuttiSpan paths = paths_failing_at (findings, request);

      if (solution->transitions[request] == status && paths.len > 0 && paths.ids[0] == path)
        add_request (findings, kind, request, paths);
    }

  for (guint request = 0; request < findings->target->transitions->len; request++)
    if (solution->transitions[request] == status && paths_failing_at (findings, request).len == 0)
      add_request (findings, kind, request, (TuttiSpan){ NULL, 0 });
}

static void
add_stops (TuttiFindings *findings, TuttiStatus status, TuttiFindingKind kind)
{
  for (guint state = 0; state < findings->target->states->len; state++)
    if (tutti_machine_state (findings->target, state)->final
        && findings->solution->stops[state] == status)
      add (findings, kind, TUTTI_LOSS (TUTTI_LOSS_STOP, state))->state = state;
}

static void
add_commitments (TuttiFindings *findings)
{
  const GArray *commitments = findings->solution->commitments;

  for (guint i = 0; i < commitments->len; i++)
    {
      TuttiFinding *finding =
          add (findings, TUTTI_FINDING_COMMITMENT, TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, i));
      finding->commitment = i;
      finding->request = g_array_index (commitments, TuttiCommitment, i).request;
    }
}

TuttiFindings *
tutti_findings_new (const TuttiSolution *solution)
{
  g_return_val_if_fail (solution != NULL, NULL);

  TuttiFindings *findings = g_atomic_rc_box_new0 (TuttiFindings);
  findings->solution = tutti_solution_ref (solution);
  findings->target = tutti_problem_get_target (solution->problem);
  findings->list = g_array_new (FALSE, FALSE, sizeof (TuttiFinding));
  findings->shares_action = tutti_find_shared_actions (findings->target);
  group_lost_paths (findings);
  findings->never_after = find_never_after (findings);

  if (solution->verdict == TUTTI_VERDICT_EMPTY)
    add (findings, TUTTI_FINDING_EMPTY, TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0));
  add_requests (findings, TUTTI_STATUS_LOST, TUTTI_FINDING_LOST);
  add_stops (findings, TUTTI_STATUS_LOST, TUTTI_FINDING_LOST_STOP);
  add_requests (findings, TUTTI_STATUS_PARTIAL, TUTTI_FINDING_LIMITED);
  add_stops (findings, TUTTI_STATUS_PARTIAL, TUTTI_FINDING_LIMITED_STOP);
  add_commitments (findings);
  add_requests (findings, TUTTI_STATUS_UNDECIDED, TUTTI_FINDING_UNDECIDED);
  add_stops (findings, TUTTI_STATUS_UNDECIDED, TUTTI_FINDING_UNDECIDED_STOP);
  add_requests (findings, TUTTI_STATUS_UNREACHABLE, TUTTI_FINDING_UNREACHABLE);
  tutti_findings_fold (findings);
  return findings;
}

static void
clear_findings (gpointer data)
{
  TuttiFindings *findings = data;

  g_free (findings->shares_action);
  tutti_ids_clear (&findings->leads);
  tutti_buckets_clear (&findings->folded);
  g_array_unref (findings->list);
  tutti_solution_unref (findings->solution);
}

void
tutti_findings_unref (TuttiFindings *findings)
{
  g_atomic_rc_box_release_full (findings, clear_findings);
}

const TuttiSolution *
tutti_findings_get_solution (const TuttiFindings *findings)
{
  return findings->solution;
}

guint
tutti_findings_get_length (const TuttiFindings *findings)
{
  return findings->list->len;
}

const TuttiFinding *
tutti_findings_get (const TuttiFindings *findings, guint index)
{
  g_return_val_if_fail (index < findings->list->len, NULL);

  return &g_array_index (findings->list, TuttiFinding, index);
}

gboolean
tutti_finding_is_loss (const TuttiFinding *finding)
{
  return finding->kind <= TUTTI_FINDING_COMMITMENT;
}

const char *
tutti_finding_kind_get_symbol (TuttiFindingKind kind)
{
  static const char *const symbols[] = {
    [TUTTI_FINDING_EMPTY] = "✕",        [TUTTI_FINDING_LOST] = "✕",
    [TUTTI_FINDING_LOST_STOP] = "✕",    [TUTTI_FINDING_LIMITED] = "◐",
    [TUTTI_FINDING_LIMITED_STOP] = "◐", [TUTTI_FINDING_COMMITMENT] = "◆",
    [TUTTI_FINDING_UNDECIDED] = "?",    [TUTTI_FINDING_UNDECIDED_STOP] = "?",
    [TUTTI_FINDING_UNREACHABLE] = "·",
  };

  return symbols[kind];
}

TuttiStatus
tutti_finding_kind_get_status (TuttiFindingKind kind)
{
  static const TuttiStatus statuses[] = {
    [TUTTI_FINDING_EMPTY] = TUTTI_STATUS_LOST,
    [TUTTI_FINDING_LOST] = TUTTI_STATUS_LOST,
    [TUTTI_FINDING_LOST_STOP] = TUTTI_STATUS_LOST,
    [TUTTI_FINDING_LIMITED] = TUTTI_STATUS_PARTIAL,
    [TUTTI_FINDING_LIMITED_STOP] = TUTTI_STATUS_PARTIAL,
    [TUTTI_FINDING_UNDECIDED] = TUTTI_STATUS_UNDECIDED,
    [TUTTI_FINDING_UNDECIDED_STOP] = TUTTI_STATUS_UNDECIDED,
    [TUTTI_FINDING_UNREACHABLE] = TUTTI_STATUS_UNREACHABLE,
  };

  return statuses[kind];
}
