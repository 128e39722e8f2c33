/* One finding for each cause. This goes by the shape of the answer alone, and so costs no search.
 */

#include "analysis/findings/findings-private.h"

#include "analysis/lookup.h"

typedef struct
{
  TuttiFindings *findings;
  const TuttiProblem *problem;
  guint32 *depths;     /* by target state: the fewest requests that lead there */
  guint32 *of_request; /* the finding of each that is lost, or TUTTI_NONE */
  guint32 *barriers;   /* by target state that is never reached: the finding that cuts it off */
  guint8 *reached;     /* by target state, in the approximation */
  TuttiIds order;      /* of the findings */
} Folding;

static TuttiFinding *
get (const Folding *folding, guint index)
{
  return &g_array_index (folding->findings->list, TuttiFinding, index);
}

static guint
get_state (const Folding *folding, const TuttiFinding *finding)
{
  if (finding->request != TUTTI_NONE)
    return tutti_request (folding->problem, finding->request)->from;
  return finding->state != TUTTI_NONE ? finding->state : folding->findings->target->initial;
}

/* Walks the target breadth first. A state that is never reached is behind the first lost request on
 * the way to it. */
static void
walk_target (Folding *folding)
{
  const TuttiSolution *solution = folding->findings->solution;
  g_auto (TuttiIds) queue = { 0 };

  tutti_push (queue, folding->findings->target->initial);
  folding->depths[queue.at[0]] = 0;
  for (gsize next = 0; next < queue.len; next++)
    {
      guint32 from = queue.at[next];
      TuttiSpan requests = tutti_problem_get_requests (folding->problem, from);

      for (const guint32 *request = requests.ids; request < requests.ids + requests.len; request++)
        {
          guint to = tutti_request (folding->problem, *request)->to;

          if (solution->transitions[*request] == TUTTI_STATUS_UNREACHABLE
              || folding->depths[to] != TUTTI_NONE)
            continue;
          folding->depths[to] = folding->depths[from] + 1;
          if (!folding->reached[to])
            folding->barriers[to] =
                folding->reached[from] ? folding->of_request[*request] : folding->barriers[from];
          tutti_push (queue, to);
        }
    }
}

/* What is proved comes first, and then what the target comes to first. */
static int
compare_findings (gconstpointer a, gconstpointer b, gpointer data)
{
  const Folding *folding = data;
  const TuttiFinding *first = get (folding, *(const guint32 *) a);
  const TuttiFinding *second = get (folding, *(const guint32 *) b);
  guint32 first_depth = folding->depths[get_state (folding, first)];
  guint32 second_depth = folding->depths[get_state (folding, second)];

  if (!tutti_finding_is_loss (first) || !tutti_finding_is_loss (second)
      || first_depth == second_depth)
    return (first > second) - (first < second);
  return first_depth < second_depth ? -1 : 1;
}

guint
tutti_findings_find_decision (const TuttiFindings *findings, const TuttiFinding *finding)
{
  const GArray *commitments = findings->solution->commitments;

  if (finding->kind != TUTTI_FINDING_LIMITED || finding->lost_paths.len > 0
      || findings->n_paths == TUTTI_MAX_LISTED)
    return TUTTI_NONE;
  for (guint i = 0; i < commitments->len; i++)
    {
      const GArray *branches = g_array_index (commitments, TuttiCommitment, i).branches;

      for (guint j = 0; j < branches->len; j++)
        {
          const GArray *keeps = g_array_index (branches, TuttiBranch, j).keeps;

          if (tutti_span_index ((TuttiSpan){ (guint32 *) (gpointer) keeps->data, keeps->len },
                                finding->request)
              != TUTTI_NONE)
            return i;
        }
    }
  return TUTTI_NONE;
}

/* Returns: the finding that @index is a consequence of, or TUTTI_NONE */
static guint
find_cause (const Folding *folding, guint index, guint first_commitment)
{
  const TuttiFinding *finding = get (folding, index);
  guint decision = tutti_findings_find_decision (folding->findings, finding);

  if (decision != TUTTI_NONE)
    return first_commitment + decision;
  if (finding->kind != TUTTI_FINDING_LOST && finding->kind != TUTTI_FINDING_LOST_STOP)
    return TUTTI_NONE;
  if (!folding->reached[get_state (folding, finding)])
    return folding->barriers[get_state (folding, finding)];
  if (finding->request == TUTTI_NONE)
    return TUTTI_NONE;

  /* The branches of a request are lost together. */
  guint sibling = folding->of_request[tutti_problem_get_lead (folding->problem, finding->request)];
  return sibling != index ? sibling : TUTTI_NONE;
}

static void
append_without_digits (GString *pattern, const char *name)
{
  for (const char *c = name != NULL ? name : ""; *c != '\0'; c++)
    if (!g_ascii_isdigit (*c))
      g_string_append_c (pattern, *c);
  g_string_append_c (pattern, '\n');
}

/* Returns: (transfer full) (nullable): what findings that are alike share, if it has a number */
static char *
dup_pattern (const Folding *folding, const TuttiFinding *finding)
{
  const TuttiTransition *request =
      finding->request != TUTTI_NONE ? tutti_request (folding->problem, finding->request) : NULL;

  if (request == NULL || strpbrk (request->action, "0123456789") == NULL)
    return NULL;

  GString *pattern = g_string_append_c (g_string_new (NULL), (char) ('A' + finding->kind));
  append_without_digits (pattern, tutti_target_state (folding->problem, request->from)->name);
  append_without_digits (pattern, request->action);
  append_without_digits (pattern, request->reply);
  append_without_digits (pattern, tutti_target_state (folding->problem, request->to)->name);
  return g_string_free (pattern, FALSE);
}

static void
fold_alike (Folding *folding)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (const guint32 *index = folding->order.at; index < folding->order.at + folding->order.len;
       index++)
    {
      TuttiFinding *finding = get (folding, *index);
      g_autofree char *pattern =
          finding->lead == TUTTI_NONE ? dup_pattern (folding, finding) : NULL;
      const guint32 *first = pattern != NULL ? g_hash_table_lookup (firsts, pattern) : NULL;

      if (pattern != NULL && first == NULL)
        g_hash_table_insert (firsts, g_steal_pointer (&pattern), (gpointer) index);
      else if (first != NULL
               && tutti_request (folding->problem, finding->request)->action
                      != tutti_request (folding->problem, get (folding, *first)->request)->action)
        {
          finding->lead = *first;
          finding->alike = TRUE;
        }
    }
}

/* An empty answer with one cause is that cause's finding. */
static void
fold_into_empty (Folding *folding)
{
  guint only = TUTTI_NONE;

  for (guint i = 1; i < folding->order.len; i++)
    if (get (folding, i)->lead == TUTTI_NONE && get (folding, i)->kind == TUTTI_FINDING_LOST)
      {
        if (only != TUTTI_NONE)
          return;
        only = i;
      }
  if (only != TUTTI_NONE)
    get (folding, only)->lead = 0;
}

static void
list_leads (Folding *folding)
{
  g_auto (TuttiIds) leads = { 0 };
  g_auto (TuttiIds) folded = { 0 };

  for (gsize i = 0; i < folding->order.len; i++)
    {
      TuttiFinding *finding = get (folding, folding->order.at[i]);

      if (finding->lead == TUTTI_NONE)
        {
          tutti_push (folding->findings->leads, folding->order.at[i]);
          continue;
        }
      while (get (folding, finding->lead)->lead != TUTTI_NONE)
        finding->lead = get (folding, finding->lead)->lead;
      tutti_push (leads, finding->lead);
      tutti_push (folded, folding->order.at[i]);
    }
  folding->findings->folded = tutti_buckets_sort (folding->order.len, &leads, &folded);
}

static void
fold (Folding *folding)
{
  const TuttiSolution *solution = folding->findings->solution;
  guint first_commitment = TUTTI_NONE;

  folding->reached[folding->findings->target->initial] = TRUE;
  for (guint i = 0; i < folding->findings->target->transitions->len; i++)
    if (solution->transitions[i] != TUTTI_STATUS_LOST
        && solution->transitions[i] != TUTTI_STATUS_UNREACHABLE)
      folding->reached[tutti_request (folding->problem, i)->to] = TRUE;
  for (guint i = 0; i < folding->findings->list->len; i++)
    {
      tutti_push (folding->order, i);
      if (get (folding, i)->kind == TUTTI_FINDING_LOST)
        folding->of_request[get (folding, i)->request] = i;
      if (get (folding, i)->kind == TUTTI_FINDING_COMMITMENT)
        first_commitment = MIN (first_commitment, i);
    }

  walk_target (folding);
  g_qsort_with_data (folding->order.at, (gint) folding->order.len, sizeof (guint32),
                     compare_findings, folding);
  for (guint i = 0; i < folding->order.len; i++)
    get (folding, i)->lead = find_cause (folding, i, first_commitment);
  if (solution->verdict == TUTTI_VERDICT_EMPTY)
    fold_into_empty (folding);
  fold_alike (folding);
  list_leads (folding);
}

void
tutti_findings_fold (TuttiFindings *findings)
{
  if (findings->list->len == 0)
    return;

  guint n_states = findings->target->states->len;
  g_autofree guint32 *depths = tutti_ids_new_none (n_states);
  g_autofree guint32 *of_request = tutti_ids_new_none (findings->target->transitions->len);
  g_autofree guint32 *barriers = tutti_ids_new_none (n_states);
  g_autofree guint8 *reached = g_new0 (guint8, n_states);
  Folding folding = {
    findings, findings->solution->problem, depths, of_request, barriers, reached
  };

  fold (&folding);
  tutti_ids_clear (&folding.order);
}

TuttiSpan
tutti_findings_get_leads (const TuttiFindings *findings)
{
  return tutti_ids_span (&findings->leads);
}

TuttiSpan
tutti_findings_get_folded (const TuttiFindings *findings, guint lead)
{
  return tutti_buckets_get (&findings->folded, lead);
}
