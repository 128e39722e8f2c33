#include "config.h"

#include "synthesis/control/product-policy.h"

#include "base/error.h"
#include "synthesis/approximation-private.h"
#include "synthesis/control/group-game.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiProductPolicy *policy;
  const TuttiProduct *product;
  const TuttiGroups *groups;
  TuttiBudget *budget;
  TuttiSituation *situation;
  TuttiSteps steps;

  TuttiInterner *step_ids; /* a request, the rank of the way to serve it, and the team */
  TuttiIds owners;   /* by change: its step, or TUTTI_NONE if it follows any step for its request */
  TuttiIds requests; /* likewise */
  TuttiIds variables, flags; /* for at_rest */
  TuttiIds key;
} Builder;

static void
clear_builder (Builder *builder)
{
  g_free (builder->situation);
  tutti_steps_clear (&builder->steps);
  tutti_interner_free (builder->step_ids);
  tutti_release (builder->owners);
  tutti_release (builder->requests);
  tutti_release (builder->variables);
  tutti_release (builder->flags);
  tutti_release (builder->key);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, clear_builder)

gboolean
tutti_product_policy_suits (const TuttiSolution *solution)
{
  TuttiLazyGraph *lazy = solution->approximation->lazy;

  return lazy != NULL && !tutti_lazy_graph_get_product (lazy)->pruned
         && !tutti_problem_needs_plans (solution->problem);
}

static guint32
number_step (Builder *builder, guint32 request, guint32 rank, const TuttiStep *step)
{
  builder->key.len = 0;
  tutti_push (builder->key, request);
  tutti_push (builder->key, rank);
  for (guint i = 0; i < step->n_members; i++)
    tutti_push (builder->key, step->team[i].device);
  return tutti_interner_add (builder->step_ids, builder->key.at, builder->key.len);
}

/* The states of its team must be pushed to the policy's words next. */
static void
add_change (Builder *builder, guint32 request, guint32 step, guint32 before, guint32 after)
{
  TuttiProductPolicy *policy = builder->policy;

  tutti_push (policy->changes,
              (TuttiValueChange){ policy->start.len - 1, before, after,
                                  step != TUTTI_NONE ? policy->words.len : TUTTI_NONE });
  tutti_push (builder->owners, step);
  tutti_push (builder->requests, request);
}

static void
add_value (Builder *builder, gboolean at_rest)
{
  tutti_push (builder->variables, builder->policy->start.len - 1);
  tutti_push (builder->flags, at_rest != FALSE);
}

/* A value of a listed part is one of its nodes with the states of its devices. */
typedef struct
{
  const TuttiGraph *graph;
  guint32 group;
  TuttiGroupGame *game;
  TuttiIds devices;
  TuttiInterner *values;
  gboolean *follows; /* by request of another part: whether it can move this one, or be withheld */
} Part;

static guint32
meet_value (Builder *builder, Part *part, guint32 node)
{
  builder->key.len = 0;
  tutti_push (builder->key, node);
  for (gsize i = 0; i < part->devices.len; i++)
    tutti_push (builder->key, builder->situation->devices[part->devices.at[i]]);
  return tutti_interner_add (part->values, builder->key.at, builder->key.len);
}

static gboolean
is_safe (Builder *builder, const Part *part, guint32 node, guint32 move, const TuttiStep *step)
{
  gboolean safe = TRUE;

  for (guint i = 0; safe && i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (builder->situation, builder->groups->problem, step, i);
      safe = tutti_group_game_wins_after (part->game, node, move, builder->situation, TUTTI_NONE,
                                          builder->budget);
      tutti_situation_move_team (builder->situation, builder->groups->problem, step, TUTTI_NONE);
    }
  return safe;
}

static void
serve (Builder *builder, Part *part, guint32 value, guint32 node, guint32 index)
{
  const TuttiProblem *problem = builder->groups->problem;
  TuttiMoves moves = tutti_graph_moves (part->graph, node);
  TuttiMove move = moves.moves[index];
  gsize chosen = 0;

  tutti_situation_list_steps (builder->situation, problem,
                              tutti_problem_get_action (problem, move.request), &builder->steps);
  while (chosen + 1 < builder->steps.list.len
         && !is_safe (builder, part, node, index, &builder->steps.list.at[chosen]))
    chosen++;

  const TuttiStep *step = &builder->steps.list.at[chosen];
  guint32 id =
      number_step (builder, move.request,
                   moves.moves + index - tutti_moves_find (moves, move.request).moves, step);
  for (guint i = 0; i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (builder->situation, problem, step, i);
      add_change (builder, move.request, id, value, meet_value (builder, part, move.to));
      for (guint j = 0; j < step->n_members; j++)
        tutti_push (builder->policy->words, builder->situation->devices[step->team[j].device]);
      tutti_situation_move_team (builder->situation, problem, step, TUTTI_NONE);
    }
}

static void
explore_value (Builder *builder, Part *part, guint32 value)
{
  TuttiSpan words = tutti_interner_get (part->values, value);
  guint32 node = words.ids[0];
  TuttiMoves moves = tutti_graph_moves (part->graph, node);

  for (gsize i = 0; i < part->devices.len; i++)
    builder->situation->devices[part->devices.at[i]] = words.ids[1 + i];
  add_value (builder, part->graph->nodes.at[node].final);
  for (guint32 i = 0; i < moves.len; i++)
    if (builder->groups->of_request[moves.moves[i].request] == part->group)
      serve (builder, part, value, node, i);
    else if (part->follows[moves.moves[i].request])
      add_change (builder, moves.moves[i].request, TUTTI_NONE, value,
                  meet_value (builder, part, moves.moves[i].to));
}

/* Returns: how many values it has, or has had by the time that it gave up */
static guint32
add_listed_part (Builder *builder, guint32 group, guint max_values)
{
  const TuttiProblem *problem = builder->groups->problem;
  const TuttiGraph *graph = builder->product->parts.list.at[group].graph;
  TuttiSpan behaviors = tutti_buckets_get (&builder->groups->behaviors, group);
  g_autoptr (TuttiInterner) values = tutti_interner_new ();
  g_autofree gboolean *follows =
      g_new0 (gboolean, tutti_problem_get_target (problem)->transitions->len + 1);
  Part part = { graph, group,
                tutti_group_game_new (graph, builder->groups, &builder->groups->list.at[group],
                                      builder->budget),
                .values = values, .follows = follows };

  for (guint32 node = 0; node < graph->nodes.len; node++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);

      for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
        follows[move->request] |=
            move->to != node || builder->product->request_withheld_by[move->request] != TUTTI_NONE;
    }
  for (guint32 i = 0; i < behaviors.len; i++)
    for (guint copy = 0;
         copy < tutti_model_behavior (tutti_problem_get_model (problem), behaviors.ids[i])->copies;
         copy++)
      tutti_push (part.devices, tutti_problem_get_first_device (problem, behaviors.ids[i]) + copy);
  tutti_push (builder->policy->start, meet_value (builder, &part, 0));
  for (guint32 value = 0;
       part.game != NULL && value < tutti_interner_count (values) && value <= max_values
       && tutti_budget_spend (builder->budget, 64 + part.devices.len);
       value++)
    explore_value (builder, &part, value);
  g_clear_pointer (&part.game, tutti_group_game_free);
  tutti_release (part.devices);
  return tutti_interner_count (values);
}

/* Adds what one device does in the only team that a request has. */
static void
add_member (Builder *builder, guint32 request, const TuttiStep *step, guint role)
{
  const TuttiProblem *problem = builder->groups->problem;
  guint32 behavior = step->team[role].behavior;
  guint32 id = number_step (builder, request, 0, step);

  for (guint32 state = 0;
       state < tutti_model_behavior (tutti_problem_get_model (problem), behavior)->states->len;
       state++)
    {
      TuttiMember member =
          tutti_problem_find_member (problem, behavior, state, step->action, role, 0);
      if (member.n_moves == 0)
        continue;

      guint32 to = tutti_member_get_transition (&member, problem, 0)->to;
      add_change (builder, request, id, state, to);
      for (guint i = 0; i < step->n_members; i++)
        tutti_push (builder->policy->words, i == role ? to : TUTTI_NONE);
    }
}

/* Returns: how many values it has */
static guint32
add_device (Builder *builder, guint32 group, guint32 device)
{
  const TuttiProblem *problem = builder->groups->problem;
  guint behavior = tutti_problem_get_device_behavior (problem, device);
  const TuttiMachine *machine = tutti_model_behavior (tutti_problem_get_model (problem), behavior);

  tutti_push (builder->policy->start, machine->initial);
  for (guint state = 0; state < machine->states->len; state++)
    add_value (builder, tutti_problem_is_at_rest (problem, behavior, state));
  for (gsize i = 0; i < builder->product->moves.len && tutti_budget_spend (builder->budget, 1); i++)
    {
      guint32 request = builder->product->moves.at[i].request;
      guint32 action = tutti_problem_get_action (problem, request);
      guint role =
          builder->groups->of_request[request] == group
              ? tutti_span_index (tutti_problem_get_behaviors_with (problem, action), behavior)
              : TUTTI_NONE;
      if (role == TUTTI_NONE)
        continue;

      tutti_problem_list_teams (problem, action, &builder->steps);
      add_member (builder, request, &builder->steps.list.at[0], role);
    }
  return machine->states->len;
}

static gboolean
can_happen (const TuttiProduct *product, guint32 request)
{
  TuttiSpan leaving = tutti_buckets_get (
      &product->leaving,
      tutti_machine_transition (tutti_problem_get_target (product->problem), request)->from);

  for (guint32 i = 0; i < leaving.len; i++)
    if (product->moves.at[leaving.ids[i]].request == request
        && product->moves.at[leaving.ids[i]].sources != TUTTI_MDD_EMPTY)
      return TRUE;
  return FALSE;
}

/* Sorts the steps, and gives each its own changes and those of the parts that stand by. */
static void
lay_out (Builder *builder)
{
  TuttiProductPolicy *policy = builder->policy;
  guint32 n_requests = tutti_problem_get_target (builder->groups->problem)->transitions->len;
  g_auto (TuttiBuckets) by_request = tutti_buckets_sort (n_requests, &builder->requests, NULL);
  g_auto (TuttiIds) requests = { 0 };
  g_auto (TuttiIds) steps = { 0 };
  g_auto (TuttiIds) changes = { 0 };

  for (guint32 id = 0; id < tutti_interner_count (builder->step_ids); id++)
    tutti_push (requests, tutti_interner_get (builder->step_ids, id).ids[0]);

  g_auto (TuttiBuckets) sorted = tutti_buckets_sort (n_requests, &requests, NULL);
  for (gsize i = 0; i < requests.len; i++)
    {
      TuttiSpan key = tutti_interner_get (builder->step_ids, sorted.ids[i]);
      TuttiSpan candidates = tutti_buckets_get (&by_request, key.ids[0]);
      if (!can_happen (builder->product, key.ids[0]))
        continue;

      for (const guint32 *change = candidates.ids; change < candidates.ids + candidates.len;
           change++)
        if (builder->owners.at[*change] == TUTTI_NONE
            || builder->owners.at[*change] == sorted.ids[i])
          {
            tutti_push (steps, policy->steps.len);
            tutti_push (changes, *change);
          }
      tutti_push (policy->steps, (TuttiProductStep){ key.ids[0], policy->words.len, key.len - 2 });
      tutti_ids_append (&policy->words, (TuttiSpan){ key.ids + 2, key.len - 2 });
    }
  policy->changes_of = tutti_buckets_sort (policy->steps.len, &steps, &changes);
  policy->at_rest = tutti_buckets_sort (policy->start.len, &builder->variables, &builder->flags);
}

TuttiProductPolicy *
tutti_product_policy_new (const TuttiSolution *solution, guint max_values, guint max_changes,
                          TuttiBudget *budget, GError **error)
{
  g_return_val_if_fail (tutti_product_policy_suits (solution), NULL);

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiGroups) groups =
      tutti_groups_new (solution->problem, solution->reductions, limits);
  g_autoptr (TuttiProductPolicy) policy = g_new0 (TuttiProductPolicy, 1);
  g_auto (Builder) builder = { policy,
                               tutti_lazy_graph_get_product (solution->approximation->lazy),
                               groups,
                               limits,
                               tutti_situation_new (solution->problem),
                               .step_ids = tutti_interner_new () };
  guint32 n_values = tutti_problem_get_target (solution->problem)->states->len;

  policy->solution = tutti_solution_ref (solution);
  for (guint32 group = 0; groups != NULL && group < groups->list.len && n_values <= max_values;
       group++)
    {
      const TuttiPart *part = &builder.product->parts.list.at[group];

      if (part->graph != NULL)
        n_values = add_listed_part (&builder, group, max_values);
      for (gsize i = 0; i < part->variables.slots.len && n_values <= max_values; i++)
        n_values = add_device (&builder, group, part->variables.slots.at[i]);
    }
  if (!tutti_budget_check (limits, error) || groups == NULL)
    return NULL;

  lay_out (&builder);
  if (n_values <= max_values && policy->changes_of.starts[policy->steps.len] <= max_changes)
    return g_steal_pointer (&policy);
  tutti_fail (error, TUTTI_ERROR_UNSUPPORTED,
              _ ("A part of the controller is too large for C tables, whose limits are %u for its "
                 "states and %u for all outcomes"),
              max_values, max_changes);
  return NULL;
}

void
tutti_product_policy_free (TuttiProductPolicy *policy)
{
  tutti_solution_unref (policy->solution);
  tutti_release (policy->start);
  tutti_buckets_clear (&policy->at_rest);
  tutti_release (policy->steps);
  tutti_release (policy->changes);
  tutti_buckets_clear (&policy->changes_of);
  tutti_release (policy->words);
  g_free (policy);
}
