#include "synthesis/report/commitments.h"

#include "synthesis/approximation-private.h"
#include "synthesis/report/runs.h"

/* What tells a branch apart is looked for within so many steps, and against so many siblings. */
#define STEPS_PER_BRANCH 20000
#define MOST_RIVALS 32

/* A pair is a node that the branch can reach, and all that one rival can reach by the same run.
 */
typedef struct
{
  const TuttiGraph *graph;
  TuttiInterner *pairs;
  TuttiIds here, there;
  TuttiIds keeps;
  gboolean keeps_stop;
} Search;

static void
enter_pairs (Search *search, const guint32 *destination, TuttiSpan rivals, guint32 request)
{
  TuttiSpan outcomes = tutti_graph_outcomes (search->graph, destination);

  for (guint32 i = 0; i < outcomes.len; i++)
    {
      search->there.len = 0;
      tutti_push (search->there, outcomes.ids[i]);
      tutti_nodes_follow (search->graph, rivals, request,
                          search->graph->nodes.at[outcomes.ids[i]].environment, &search->there);

      gboolean shared = FALSE;
      for (gsize j = 1; j < search->there.len; j++)
        shared = shared || search->there.at[j] == outcomes.ids[i];
      if (!shared)
        tutti_interner_add (search->pairs, search->there.at, search->there.len);
    }
}

static void
enter_first_pairs (Search *search, const TuttiMove *branch, const TuttiMove *rival)
{
  const TuttiNode *nodes = search->graph->nodes.at;
  TuttiSpan ours = tutti_graph_outcomes (search->graph, &branch->to);
  TuttiSpan theirs = tutti_graph_outcomes (search->graph, &rival->to);

  for (guint32 i = 0; i < ours.len; i++)
    for (guint32 j = 0; j < theirs.len; j++)
      if (ours.ids[i] != theirs.ids[j]
          && nodes[ours.ids[i]].environment == nodes[theirs.ids[j]].environment)
        tutti_interner_add (search->pairs, (guint32[]){ ours.ids[i], theirs.ids[j] }, 2);
}

/* Notes what the node has over its rivals or, when @go_on, enters the pairs one step further.
 * Returns: the steps taken */
static gsize
compare_pair (Search *search, guint32 pair, gboolean go_on)
{
  const TuttiNode *nodes = search->graph->nodes.at;

  search->here.len = 0;
  tutti_ids_append (&search->here, tutti_interner_get (search->pairs, pair));
  guint32 node = search->here.at[0];
  TuttiSpan rivals = { search->here.at + 1, (guint32) search->here.len - 1 };
  TuttiMoves moves = tutti_graph_moves (search->graph, node);

  gboolean only_stop = nodes[node].final;
  for (guint32 i = 0; i < rivals.len; i++)
    only_stop = only_stop && !nodes[rivals.ids[i]].final;
  search->keeps_stop = search->keeps_stop || only_stop;

  for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
    if (go_on)
      enter_pairs (search, &move->to, rivals, move->request);
    else if (!tutti_nodes_offer (search->graph, rivals, move->request))
      tutti_push (search->keeps, move->request);
  return 1 + (gsize) moves.len * rivals.len;
}

/* Returns: the steps from the branch to the nearest difference, or TUTTI_NONE */
static guint
find_nearest_difference (Search *search)
{
  gsize steps = 0;

  for (guint32 first = 0, distance = 0; first < tutti_interner_count (search->pairs); distance++)
    {
      guint32 end = tutti_interner_count (search->pairs);
      for (guint32 i = first; i < end; i++)
        steps += compare_pair (search, i, FALSE);
      if (search->keeps.len > 0 || search->keeps_stop)
        return distance;

      for (; first < end; first++)
        {
          steps += compare_pair (search, first, TRUE);
          if (steps > STEPS_PER_BRANCH)
            return TUTTI_NONE;
        }
    }
  return TUTTI_NONE;
}

static TuttiBranch
describe_branch (const TuttiGraph *graph, TuttiMoves siblings, guint32 index)
{
  g_autoptr (TuttiInterner) pairs = tutti_interner_new ();
  Search search = { .graph = graph, .pairs = pairs };

  for (guint32 i = 1; i < siblings.len && i <= MOST_RIVALS; i++)
    enter_first_pairs (&search, &siblings.moves[index],
                       &siblings.moves[(index + i) % siblings.len]);

  TuttiBranch branch = {
    .to = siblings.moves[index].to,
    .distance = find_nearest_difference (&search),
    .keeps = g_array_new (FALSE, FALSE, sizeof (guint32)),
  };
  tutti_ids_make_set (&search.keeps);
  g_array_append_vals (branch.keeps, search.keeps.at, (guint) search.keeps.len);
  branch.keeps_stop = search.keeps_stop;
  tutti_release (search.here);
  tutti_release (search.there);
  tutti_release (search.keeps);
  return branch;
}

static void
clear_branch (gpointer data)
{
  g_array_unref (((TuttiBranch *) data)->keeps);
}

TuttiCommitment *
tutti_add_commitment (TuttiSolution *solution, const TuttiGraph *graph, guint32 node,
                      TuttiMoves siblings, TuttiBudget *budget)
{
  TuttiCommitment commitment = {
    .state = node,
    .environment = graph->nodes.at[node].environment,
    .request = siblings.moves[0].request,
    .branches = g_array_new (FALSE, FALSE, sizeof (TuttiBranch)),
  };

  g_array_set_clear_func (commitment.branches, clear_branch);
  g_array_append_val (solution->commitments, commitment);
  for (guint32 i = 0; i < siblings.len; i++)
    {
      TuttiBranch branch = describe_branch (graph, siblings, i);

      g_array_append_val (commitment.branches, branch);
      if (!tutti_budget_spend (budget, 1000))
        return NULL;
    }
  return &g_array_index (solution->commitments, TuttiCommitment, solution->commitments->len - 1);
}

static gboolean
describe (TuttiSolution *solution, guint32 node, TuttiMoves siblings, TuttiBudget *budget)
{
  const TuttiApproximation *approximation = solution->approximation;
  TuttiCommitment *commitment =
      tutti_add_commitment (solution, approximation->graph, node, siblings, budget);

  if (commitment == NULL)
    return FALSE;
  commitment->state = tutti_approximation_find_state (approximation, node);
  for (guint32 i = 0; i < siblings.len; i++)
    g_array_index (commitment->branches, TuttiBranch, i).to =
        tutti_approximation_enter (approximation, siblings.moves[i].to);
  return TRUE;
}

/* The branches of one request are one decision, which the first that differs stands for. */
static gboolean
is_new_request (const TuttiProblem *problem, guint32 request, TuttiIds *leads)
{
  guint32 lead = tutti_problem_get_lead (problem, request);

  if (tutti_span_index (tutti_ids_span (leads), lead) != TUTTI_NONE)
    return FALSE;
  if (tutti_problem_get_branches (problem, lead).len > 1)
    tutti_push (*leads, lead);
  return TRUE;
}

gboolean
tutti_report_commitments (TuttiSolution *solution, TuttiBudget *budget)
{
  const TuttiGraph *graph = solution->approximation->graph;

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);
      g_auto (TuttiIds) leads = { 0 }; /* of the requests with replies that have been counted */
      for (guint32 i = 0; i < moves.len;)
        {
          TuttiMoves siblings = tutti_moves_siblings (moves, i);
          if (siblings.len > 1
              && is_new_request (solution->problem, siblings.moves[0].request, &leads)
              && solution->n_commitments++ < TUTTI_MAX_LISTED
              && !describe (solution, node, siblings, budget))
            return FALSE;
          i += siblings.len;
        }
      if (node % 256 == 0 && !tutti_budget_spend (budget, 1024))
        return FALSE;
    }
  return TRUE;
}
