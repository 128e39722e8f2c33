#include "synthesis/parts/reachability.h"

/* The moves of a product in one direction. */
typedef struct
{
  TuttiProduct *product;
  gboolean backward;
  TuttiBuckets onward; /* by target state: those that lead to another */
  guint32 *loops;      /* likewise: the system of the others */
} Flow;

static guint32
count_target_states (const TuttiProduct *product)
{
  return tutti_problem_get_target (product->problem)->states->len;
}

static Flow
make_flow (TuttiProduct *product, gboolean backward)
{
  Flow flow = { product, backward, .loops = g_new (guint32, count_target_states (product)) };
  g_auto (TuttiIds) starts = { 0 };
  g_auto (TuttiIds) onward = { 0 };

  for (guint32 state = 0; state < count_target_states (product); state++)
    {
      TuttiSpan leaving = tutti_buckets_get (&product->leaving, state);
      g_auto (TuttiIds) loops = { 0 };

      for (guint32 i = 0; i < leaving.len; i++)
        {
          const TuttiProductMove *move = &product->moves.at[leaving.ids[i]];

          if (move->to == state)
            tutti_push (loops, backward ? move->backward : move->forward);
          else
            {
              tutti_push (starts, backward ? move->to : state);
              tutti_push (onward, leaving.ids[i]);
            }
        }
      flow.loops[state] =
          loops.len > 0 ? tutti_mdd_add_system (product->mdd, tutti_ids_span (&loops)) : TUTTI_NONE;
    }
  flow.onward = tutti_buckets_sort (count_target_states (product), &starts, &onward);
  return flow;
}

static void
clear_flow (Flow *flow)
{
  tutti_buckets_clear (&flow->onward);
  g_free (flow->loops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flow, clear_flow)

/* Adds to @sets all that the flow reaches from them @within those; both are by target state. */
static void
spread (const Flow *flow, guint32 *sets, const guint32 *within, TuttiBudget *budget)
{
  TuttiMdd *mdd = flow->product->mdd;
  g_autofree guint32 *spread_already = g_new0 (guint32, count_target_states (flow->product));
  g_auto (TuttiIds) queue = { 0 };

  for (guint32 state = 0; state < count_target_states (flow->product); state++)
    tutti_push (queue, state);
  for (gsize next = 0; next < queue.len && tutti_budget_spend (budget, 1); next++)
    {
      guint32 state = queue.at[next];
      TuttiSpan onward = tutti_buckets_get (&flow->onward, state);
      if (sets[state] == spread_already[state])
        continue;

      if (flow->loops[state] != TUTTI_NONE)
        sets[state] = tutti_mdd_reach (mdd, sets[state], within[state], flow->loops[state]);
      spread_already[state] = sets[state];
      for (guint32 i = 0; i < onward.len; i++)
        {
          const TuttiProductMove *move = &flow->product->moves.at[onward.ids[i]];
          guint32 end = flow->backward ? move->from : move->to;
          guint32 arrivals =
              tutti_mdd_image (mdd, sets[state], flow->backward ? move->backward : move->forward);

          sets[end] = tutti_mdd_or (mdd, sets[end], tutti_mdd_and (mdd, arrivals, within[end]));
          tutti_push (queue, end);
        }
    }
}

/* Keeps the states that the start reaches without leaving them. */
static void
keep_reached (const Flow *forward, TuttiBudget *budget)
{
  TuttiProduct *product = forward->product;
  g_autofree guint32 *within = product->states;

  product->states = g_new0 (guint32, count_target_states (product));
  product->states[tutti_problem_get_target (product->problem)->initial] =
      tutti_mdd_make_state (product->mdd, product->start);
  spread (forward, product->states, within, budget);
}

static void
find_sources (TuttiProduct *product)
{
  for (gsize i = 0; i < product->moves.len; i++)
    {
      TuttiProductMove *move = &product->moves.at[i];
      guint32 ends = product->pruned ? product->states[move->to] : TUTTI_MDD_ALL;

      move->sources = tutti_mdd_and (product->mdd, product->states[move->from],
                                     tutti_mdd_image (product->mdd, ends, move->backward));
    }
}

static guint32
find_sources_of (const TuttiProduct *product, TuttiSpan leaving, guint32 request)
{
  guint32 sources = TUTTI_MDD_EMPTY;

  for (guint32 i = 0; i < leaving.len; i++)
    if (product->moves.at[leaving.ids[i]].request == request)
      sources = tutti_mdd_or (product->mdd, sources, product->moves.at[leaving.ids[i]].sources);
  return sources;
}

/* Returns: those states over @state that offer what is essential and do not strand the user */
static guint32
keep_promising (const TuttiProduct *product, guint32 state)
{
  TuttiSpan leaving = tutti_buckets_get (&product->leaving, state);
  TuttiSpan essential = tutti_problem_get_essential_requests (product->problem, state);
  guint32 kept = product->states[state];
  guint32 stranded = tutti_problem_must_go_on (product->problem, state, 0, FALSE)
                         ? tutti_mdd_minus (product->mdd, kept, product->finals[state])
                         : TUTTI_MDD_EMPTY;

  for (guint32 i = 0; i < leaving.len; i++)
    stranded = tutti_mdd_minus (product->mdd, stranded, product->moves.at[leaving.ids[i]].sources);
  for (guint32 i = 0; i < essential.len; i++)
    if (tutti_problem_is_enabled (product->problem, essential.ids[i], 0))
      kept =
          tutti_mdd_and (product->mdd, kept, find_sources_of (product, leaving, essential.ids[i]));
  return tutti_mdd_minus (product->mdd, kept, stranded);
}

/* Applies the rules of viability once. Returns: whether a state has broken one */
static gboolean
prune (const Flow *backward, TuttiBudget *budget)
{
  TuttiProduct *product = backward->product;
  g_autofree guint32 *finishing = g_new0 (guint32, count_target_states (product));
  gboolean changed = FALSE;

  find_sources (product);
  if (tutti_problem_get_model (product->problem)->must_finish)
    {
      for (guint32 state = 0; state < count_target_states (product); state++)
        finishing[state] =
            tutti_mdd_and (product->mdd, product->states[state], product->finals[state]);
      spread (backward, finishing, product->states, budget);
    }
  for (guint32 state = 0; state < count_target_states (product); state++)
    {
      guint32 kept = keep_promising (product, state);

      if (tutti_problem_must_finish (product->problem, state, 0))
        kept = tutti_mdd_and (product->mdd, kept, finishing[state]);
      changed |= kept != product->states[state];
      product->states[state] = kept;
    }
  return changed && tutti_budget_spend (budget, product->moves.len);
}

void
tutti_product_find_states (TuttiProduct *product, TuttiBudget *budget)
{
  guint32 initial = tutti_problem_get_target (product->problem)->initial;
  g_auto (Flow) forward = make_flow (product, FALSE);
  g_auto (Flow) backward = make_flow (product, TRUE);

  product->states = g_new (guint32, count_target_states (product));
  for (guint32 state = 0; state < count_target_states (product); state++)
    product->states[state] = TUTTI_MDD_ALL;
  keep_reached (&forward, budget);
  while (prune (&backward, budget))
    product->pruned = TRUE;
  if (!product->pruned)
    return;

  if (tutti_mdd_contains (product->mdd, product->states[initial], product->start))
    {
      keep_reached (&forward, budget);
      find_sources (product);
      return;
    }
  for (guint32 state = 0; state < count_target_states (product); state++)
    product->states[state] =
        state == initial ? tutti_mdd_make_state (product->mdd, product->start) : TUTTI_MDD_EMPTY;
  for (gsize i = 0; i < product->moves.len; i++)
    product->moves.at[i].sources = TUTTI_MDD_EMPTY;
}
