#include "synthesis/parts/product.h"

#include "base/assert.h"
#include "model/check/limits.h"
#include "synthesis/parts/reachability.h"

#include <math.h>

/* A product of fewer states than this is sure to be listed quickly. */
#define FEW_STATES 300000
#define FEW_STATES_BESIDE 100

gboolean
tutti_product_may_help (const TuttiGroups *groups)
{
  if (!(groups->reductions & TUTTI_REDUCE_PARTS) || groups->list.len == 0
      || groups->list.len > TUTTI_MDD_MOST_LEVELS
      || tutti_problem_get_model (groups->problem)->environment != NULL
      || tutti_problem_expects_replies (groups->problem))
    return FALSE;
  if (groups->reductions & TUTTI_REDUCE_EAGERLY)
    return TRUE;

  /* A group that is too large alone had better wait until the others have limited the target. */
  g_autofree TuttiGroup *by_size = tutti_groups_dup_by_size (groups);
  const TuttiGroup *largest = &by_size[groups->list.len - 1];
  return groups->everything.log_size > log (FEW_STATES)
         && (largest->log_size <= log (FEW_STATES) || tutti_group_is_deterministic (groups, largest)
             || groups->everything.log_size - largest->log_size > log (FEW_STATES_BESIDE));
}

static gboolean
has_few_states (const TuttiIds *sizes)
{
  double log_size = 0;

  for (gsize i = 0; i < sizes->len; i++)
    log_size += log (sizes->at[i]);
  return log_size <= log (FEW_STATES);
}

static void
note_withheld (guint32 *withheld_by, guint32 group)
{
  *withheld_by = *withheld_by == TUTTI_NONE || *withheld_by == group ? group : TUTTI_SEVERAL_PARTS;
}

/* Puts what a listed part does on top of the move's relation. Returns: whether it can do anything
 */
static gboolean
add_part_level (TuttiProduct *product, guint32 group, TuttiProductMove *move)
{
  const TuttiPart *part = &product->parts.list.at[group];
  TuttiSpan nodes = tutti_buckets_get (&part->nodes, move->from);
  guint32 rank = group == product->group_of[move->request] ? move->rank : 0;
  g_auto (TuttiIds) pairs = { 0 };
  guint32 n_unchanged = 0;

  for (guint32 value = 0; value < nodes.len; value++)
    {
      TuttiMoves moves = tutti_graph_find_moves (part->graph, nodes.ids[value], move->request);

      tutti_invariant (moves.len <= 1 || group == product->group_of[move->request]);
      if (moves.len == 0)
        note_withheld (&product->request_withheld_by[move->request], group);
      if (moves.len <= rank)
        continue;
      tutti_push (pairs, value);
      tutti_push (pairs, part->value_of[moves.moves[rank].to]);
      n_unchanged += part->value_of[moves.moves[rank].to] == value;
    }
  if (n_unchanged < nodes.len)
    move->forward = tutti_mdd_add_relation (
        product->mdd, (TuttiMddRelation){ part->level, move->forward, tutti_ids_span (&pairs) });
  return pairs.len > 0;
}

/* Returns: @relation with @rest below it */
static guint32
stack_relations (TuttiMdd *mdd, guint32 relation, guint32 rest)
{
  if (relation == TUTTI_MDD_IDENTITY || rest == TUTTI_MDD_IDENTITY)
    return MAX (relation, rest);

  guint32 below = stack_relations (mdd, tutti_mdd_get_relation (mdd, relation).rest, rest);
  TuttiMddRelation top = tutti_mdd_get_relation (mdd, relation);
  top.rest = below;
  return tutti_mdd_add_relation (mdd, top);
}

/* The same for a part whose devices stand for themselves. */
static gboolean
add_variable_levels (TuttiProduct *product, guint32 group, TuttiProductMove *move,
                     TuttiBudget *budget)
{
  TuttiTeamRelations teams = { 0 };

  if (group != product->group_of[move->request])
    return TRUE;
  tutti_variables_list_teams (&product->parts.list.at[group].variables, product->mdd,
                              tutti_problem_get_action (product->problem, move->request), 0, &teams,
                              budget);

  gboolean able = move->rank < teams.len;
  if (able)
    move->forward = stack_relations (product->mdd, teams.at[0].relation, move->forward);
  tutti_release (teams);
  return able;
}

/* Returns: FALSE if the request cannot be served in that many ways */
static gboolean
add_move (TuttiProduct *product, guint32 request, guint32 rank, TuttiBudget *budget)
{
  const TuttiTransition *transition =
      tutti_machine_transition (tutti_problem_get_target (product->problem), request);
  TuttiProductMove move = { request, rank, transition->from, transition->to, TUTTI_MDD_IDENTITY };
  gboolean shared = product->parts.shared[request];
  guint32 first = shared ? 0 : product->group_of[request];
  gboolean able = TRUE;

  for (guint32 group = shared ? product->parts.list.len : first + 1; group-- > first;)
    able &= product->parts.list.at[group].graph != NULL
                ? add_part_level (product, group, &move)
                : add_variable_levels (product, group, &move, budget);
  if (!able || !tutti_budget_spend (budget, shared ? product->parts.list.len : 1))
    return FALSE;
  move.backward = tutti_mdd_invert (product->mdd, move.forward);
  tutti_push (product->moves, move);
  return TRUE;
}

static guint32
find_finals (TuttiProduct *product, guint32 state)
{
  guint32 finals = TUTTI_MDD_ALL;

  for (guint32 group = product->parts.list.len; group-- > 0;)
    {
      const TuttiPart *part = &product->parts.list.at[group];
      if (part->graph == NULL)
        {
          finals = tutti_mdd_and (product->mdd, finals,
                                  tutti_variables_make_rest (&part->variables, product->mdd));
          continue;
        }

      TuttiSpan nodes = tutti_buckets_get (&part->nodes, state);
      g_auto (TuttiIds) values = { 0 };
      for (guint32 value = 0; value < nodes.len; value++)
        if (part->graph->nodes.at[nodes.ids[value]].final)
          tutti_push (values, value);
      if (values.len == nodes.len)
        continue;
      note_withheld (&product->stop_withheld_by[state], group);
      finals = tutti_mdd_make_among (product->mdd, part->level, tutti_ids_span (&values), finals);
    }
  return finals;
}

static void
compose (TuttiProduct *product, const TuttiGraph *target, TuttiBudget *budget)
{
  guint32 n_states = tutti_problem_get_target (product->problem)->states->len;
  g_autofree TuttiSituation *start = tutti_situation_new (product->problem);
  g_auto (TuttiIds) sources = { 0 };

  /* A root is the first node over its target state. */
  product->start = g_new0 (guint32, product->parts.sizes.len);
  for (gsize i = 0; i < product->parts.list.len; i++)
    tutti_variables_read (&product->parts.list.at[i].variables, start, product->start);

  product->finals = g_new0 (guint32, n_states);
  for (guint32 node = 0; node < tutti_graph_size (target); node++)
    {
      TuttiMoves moves = tutti_graph_moves (target, node);

      if (target->nodes.at[node].final)
        product->finals[target->nodes.at[node].origin] =
            find_finals (product, target->nodes.at[node].origin);
      for (guint32 i = 0; i < moves.len; i++)
        for (guint32 rank = 0; add_move (product, moves.moves[i].request, rank, budget); rank++)
          tutti_push (sources, target->nodes.at[node].origin);
    }
  product->leaving = tutti_buckets_sort (n_states, &sources, NULL);
}

static void
count (TuttiProduct *product, TuttiBudget *budget)
{
  for (guint32 state = 0; state < tutti_problem_get_target (product->problem)->states->len; state++)
    tutti_mdd_count (product->mdd, product->states[state], &product->n_states);
  for (gsize i = 0; i < product->moves.len && tutti_budget_spend (budget, product->parts.sizes.len);
       i++)
    {
      tutti_mdd_count (product->mdd, product->moves.at[i].sources, &product->n_transitions);
      if (product->moves.at[i].rank == 1)
        tutti_mdd_count (product->mdd, product->moves.at[i].sources, &product->n_commitments);
    }
}

TuttiProduct *
tutti_product_new (const TuttiGraph *target, const TuttiGroups *groups, TuttiBudget *budget)
{
  const TuttiMachine *machine = tutti_problem_get_target (groups->problem);
  g_autoptr (TuttiProduct) product = g_new0 (TuttiProduct, 1);

  product->problem = groups->problem;
  if (!tutti_parts_init (&product->parts, target, groups, budget)
      || (has_few_states (&product->parts.sizes) && !(groups->reductions & TUTTI_REDUCE_EAGERLY)))
    return NULL;
  product->mdd = tutti_mdd_new (tutti_ids_span (&product->parts.sizes));
  if (product->mdd == NULL)
    return NULL;

  product->group_of = g_memdup2 (groups->of_request, machine->transitions->len * sizeof (guint32));
  product->request_withheld_by = tutti_ids_new_none (machine->transitions->len);
  product->stop_withheld_by = tutti_ids_new_none (machine->states->len);
  tutti_mdd_set_budget (product->mdd, budget);
  compose (product, target, budget);
  tutti_product_find_states (product, budget);
  count (product, budget);
  return tutti_budget_spend (budget, 1) ? g_steal_pointer (&product) : NULL;
}

void
tutti_product_free (TuttiProduct *product)
{
  tutti_parts_clear (&product->parts);
  g_clear_pointer (&product->mdd, tutti_mdd_free);
  tutti_release (product->moves);
  tutti_buckets_clear (&product->leaving);
  g_free (product->group_of);
  g_free (product->start);
  g_free (product->states);
  g_free (product->finals);
  g_free (product->request_withheld_by);
  g_free (product->stop_withheld_by);
  tutti_natural_clear (&product->n_states);
  tutti_natural_clear (&product->n_transitions);
  tutti_natural_clear (&product->n_commitments);
  g_free (product);
}

gboolean
tutti_product_can_be_listed (const TuttiProduct *product)
{
  return tutti_natural_clamp (&product->n_states, G_MAXUINT64) <= TUTTI_MAX_STATES
         && tutti_natural_clamp (&product->n_transitions, G_MAXUINT64) <= TUTTI_MAX_TRANSITIONS;
}
