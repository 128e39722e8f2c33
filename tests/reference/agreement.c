#include "reference/agreement.h"

#include "reference/solver/game.h"
#include "reference/solver/report.h"
#include "reference/solver/written.h"
#include "reference/soundness.h"
#include "synthesis/control/controller.h"

typedef struct
{
  const Rules *rules;
  const Graph *optimum;
  const TuttiSolution *solution;
  const Graph *answer; /* the solution's approximation */
  gboolean is_optimal;
  gboolean stops_unevenly; /* then no machine can say all that the optimum offers */
} Comparison;

/* A move is written as a transition for each reply of its request. */
static gsize
count_transitions (const Rules *rules, const Graph *graph)
{
  gsize count = 0;

  for (guint n = 0; n < graph->nodes->len; n++)
    for (guint i = 0; i < rules->target->transitions->len; i++)
      {
        const Node *node = graph_node (graph, n);
        count += node_count_moves_for (
            node, rules_find_request (rules, node->origin, node->environment, i));
      }
  return count;
}

static const char *
compare_approximations (const Comparison *c)
{
  const TuttiApproximation *approximation = c->solution->approximation;

  if (!graph_simulates (c->optimum, c->answer))
    return "the approximation offers more than the optimum";
  if (!c->is_optimal || c->stops_unevenly)
    return NULL;
  if (!graph_simulates (c->answer, c->optimum))
    return "the approximation offers less than the optimum";

  if (c->rules->model->environment == NULL
      && (tutti_approximation_get_n_states (approximation) != c->optimum->nodes->len
          || tutti_approximation_get_n_transitions (approximation)
                 != count_transitions (c->rules, c->optimum)))
    return "the approximation is not minimal";
  return NULL;
}

static gboolean
claim_fits (const Comparison *c, const char *claim, const char *truth)
{
  return g_str_equal (claim, truth) || (!c->is_optimal && g_str_equal (claim, "undecided"));
}

static gboolean
is_on_offer (const char *status)
{
  return g_str_equal (status, "kept") || g_str_equal (status, "partial");
}

static const char *
compare_offers (const Comparison *c, const Graph *target)
{
  const TuttiMachine *machine = c->rules->target;

  for (guint request = 0; request < machine->transitions->len; request++)
    if (c->solution->offered_transitions[request]
        != is_on_offer (report_transition (c->rules, target, c->answer, request)))
      return "a transition is said to be on offer, or not, against the approximation";

  for (guint state = 0; state < machine->states->len; state++)
    if (c->solution->offered_stops[state] && !is_on_offer (report_stop (target, c->optimum, state)))
      return "a stop that is lost is said to be on offer";
  return NULL;
}

static const char *
compare_statuses (const Comparison *c)
{
  const TuttiMachine *machine = c->rules->target;
  g_autoptr (Graph) target = graph_of_target (c->rules);

  if (!claim_fits (c, tutti_verdict_to_string (c->solution->verdict),
                   report_verdict (c->rules, c->optimum)))
    return "the verdict differs";

  for (guint request = 0; request < machine->transitions->len; request++)
    if (!claim_fits (c, tutti_status_to_string (c->solution->transitions[request]),
                     report_transition (c->rules, target, c->optimum, request)))
      return "the status of a transition differs";

  for (guint state = 0; state < machine->states->len; state++)
    if (tutti_machine_state (machine, state)->final
        && !claim_fits (c, tutti_status_to_string (c->solution->stops[state]),
                        report_stop (target, c->optimum, state)))
      return "the status of a final state differs";
  return c->is_optimal ? NULL : compare_offers (c, target);
}

/* Returns: (transfer full): the nodes that the path reaches and its failing step, as text; or NULL
 * if it is not a lost path of the optimum */
static char *
identify_lost_path (const Comparison *c, const GArray *path)
{
  g_autoptr (GArray) nodes = ids_new ();
  const TuttiPathStep *steps = (const TuttiPathStep *) path->data;

  if (path->len == 0)
    return NULL;
  for (guint root = 0; root < c->optimum->n_roots; root++)
    if (graph_node (c->optimum, root)->environment == steps[0].environment)
      ids_insert (nodes, root);
  for (guint i = 1; i < path->len; i++)
    {
      GArray *next = follow_transition (c->rules, c->optimum, nodes, steps[i - 1].request,
                                        steps[i].environment);
      g_array_unref (nodes);
      nodes = next;
    }

  guint last = steps[path->len - 1].request;
  g_autoptr (GString) key = g_string_new (NULL);
  for (guint i = 0; i < nodes->len; i++)
    {
      const Node *node = graph_node (c->optimum, ID (nodes, i));
      if (!rules_is_enabled (c->rules, node->origin, node->environment, last)
          || node_offers (c->rules, node, last))
        return NULL;
      g_string_append_printf (key, "%u ", ID (nodes, i));
    }
  return nodes->len > 0 ? g_strdup_printf ("%s/ %u", key->str, last) : NULL;
}

static const char *
compare_lost_paths (const Comparison *c)
{
  const GPtrArray *paths = c->solution->lost_paths;
  g_autoptr (GArray) lengths = report_lost_path_lengths (c->rules, c->optimum, TUTTI_MAX_LISTED);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < paths->len; i++)
    {
      char *key = identify_lost_path (c, paths->pdata[i]);
      if (key == NULL)
        return "a listed path is not a lost path";
      if (!g_hash_table_add (seen, key) && c->is_optimal)
        return "two lost paths fail at the same nodes with the same step";
    }
  if (!c->is_optimal)
    return NULL;

  if (paths->len != lengths->len)
    return "the number of lost paths differs";
  for (guint i = 0; i < paths->len; i++)
    if (((const GArray *) paths->pdata[i])->len != ID (lengths, i))
      return "the lost paths are not the shortest, in order";
  return NULL;
}

static gboolean
branches_are_the_moves (const TuttiApproximation *approximation, const TuttiCommitment *commitment)
{
  TuttiMoves offer =
      tutti_approximation_get_moves (approximation, commitment->state, commitment->environment);
  g_autoptr (GArray) branches = ids_new ();
  guint n_moves = 0;

  for (guint b = 0; b < commitment->branches->len; b++)
    ids_insert (branches, g_array_index (commitment->branches, TuttiBranch, b).to);
  for (guint m = 0; m < offer.len; m++)
    if (offer.moves[m].request == commitment->request)
      {
        if (!ids_contain (branches, offer.moves[m].to))
          return FALSE;
        n_moves++;
      }
  return n_moves > 1 && n_moves == commitment->branches->len;
}

static const char *
compare_commitments (const Comparison *c)
{
  const TuttiSolution *solution = c->solution;

  if (!c->is_optimal)
    return NULL;
  if (solution->n_commitments != report_commitments (c->rules, c->optimum))
    return "the number of commitments differs";
  if (solution->commitments->len != MIN (solution->n_commitments, TUTTI_MAX_LISTED))
    return "the wrong number of commitments is listed";

  for (guint i = 0; i < solution->commitments->len; i++)
    if (!branches_are_the_moves (solution->approximation,
                                 &g_array_index (solution->commitments, TuttiCommitment, i)))
      return "the branches of a commitment are not the moves for its request";
  return NULL;
}

static const char *
compare_answers (const Comparison *c)
{
  const char *(*const comparisons[]) (
      const Comparison *) = { compare_approximations, compare_statuses, compare_lost_paths };
  const char *fault = c->answer == NULL ? "the target does not simulate the approximation" : NULL;

  if (fault == NULL && !c->stops_unevenly)
    fault = check_graph_is_viable (c->rules, c->answer);

  for (gsize i = 0; fault == NULL && i < G_N_ELEMENTS (comparisons); i++)
    fault = comparisons[i](c);
  return fault;
}

const char *
check_agreement (const Rules *rules, const Graph *optimum, const TuttiSolution *solution)
{
  g_autoptr (Graph) answer = graph_of_approximation (rules, solution->approximation);
  Comparison comparison = { rules, optimum, solution, answer, solution->limit == TUTTI_LIMIT_NONE };
  const char *fault = compare_answers (&comparison);

  return fault != NULL ? fault : compare_commitments (&comparison);
}

static gboolean
differ_in_stopping (const Graph *graph, const GArray *nodes)
{
  for (guint i = 0; i < nodes->len; i++)
    for (guint j = 0; j < i; j++)
      if (graph_node (graph, ID (nodes, i))->origin == graph_node (graph, ID (nodes, j))->origin
          && graph_node (graph, ID (nodes, i))->final != graph_node (graph, ID (nodes, j))->final)
        return TRUE;
  return FALSE;
}

/* Whether one move may lead to a state that is final in some environment states only. */
static gboolean
stops_unevenly (const Graph *graph)
{
  for (guint n = 0; n < graph->nodes->len; n++)
    for (guint m = 0; m < graph_node (graph, n)->moves->len; m++)
      if (differ_in_stopping (graph, node_move (graph_node (graph, n), m)->next))
        return TRUE;
  return FALSE;
}

const char *
check_written_agreement (const Rules *rules, const Graph *optimum, const TuttiSolution *solution)
{
  g_autoptr (TuttiModel) adopted = tutti_solution_to_model (solution);
  g_autoptr (Graph) answer = graph_of_written (rules, adopted);
  Comparison comparison = {
    rules, optimum, solution, answer, solution->limit == TUTTI_LIMIT_NONE, stops_unevenly (optimum)
  };

  return compare_answers (&comparison);
}

typedef struct
{
  Rules *rules;
  Graph *answer;
  Game *game;
  TuttiController *controller;
  GArray *positions; /* for each controller state */
} Generator;

static Position
read_controller_state (const Generator *g, guint state)
{
  guint tag = tutti_controller_get_approximation_state (g->controller, state);
  const TuttiSolution *solution = tutti_controller_get_solution (g->controller);
  g_autofree guint *states = g_new0 (guint, g->rules->devices->len + 1);

  for (guint device = 0; device < g->rules->devices->len; device++)
    states[device] = tutti_controller_get_device_state (g->controller, state, device);
  return (Position){
    graph_meet (g->answer, tutti_approximation_get_origin (solution->approximation, tag),
                tutti_controller_get_environment (g->controller, state), tag),
    rules_number_system (g->rules, states),
  };
}

static gboolean
outcomes_match (const Generator *g, TuttiSpan states, const GArray *expected)
{
  for (guint i = 0; i < expected->len; i++)
    {
      gboolean found = FALSE;
      for (guint s = 0; !found && s < states.len; s++)
        found = memcmp (&g_array_index (g->positions, Position, states.ids[s]),
                        &g_array_index (expected, Position, i), sizeof (Position))
                == 0;
      if (!found)
        return FALSE;
    }
  return states.len == expected->len;
}

/* The delegations come by move and then device, as the loops here do. */
static gboolean
delegations_match (const Generator *g, guint state)
{
  const GArray *listed = tutti_controller_get_moves (g->controller, state, NULL, NULL);
  Position position = g_array_index (g->positions, Position, state);
  const Node *node = graph_node (g->answer, position.node);
  guint n_matched = 0;

  for (guint m = 0; m < node->moves->len; m++)
    for (guint device = 0; device < g->rules->devices->len; device++)
      {
        const Move *move = node_move (node, m);
        g_autoptr (GArray) expected = game_delegate (g->game, position, move, device);
        if (expected->len == 0)
          continue;
        if (n_matched == listed->len)
          return FALSE;

        const TuttiDelegation *delegation = &g_array_index (listed, TuttiDelegation, n_matched++);
        if (delegation->move.request != move->request || delegation->team.ids[0] != device
            || delegation->move.to != graph_node (g->answer, ID (move->next, 0))->tag
            || !outcomes_match (g, delegation->to, expected))
          return FALSE;
      }
  return n_matched == listed->len;
}

/* Asks about pairs that the generator need not reach: a few system states at each node. */
static gboolean
realizability_matches (const Generator *g)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);

  for (guint n = 0; n < MIN (g->answer->nodes->len, 20); n++)
    for (guint i = 0; i < 4; i++)
      {
        const Node *node = graph_node (g->answer, n);
        Position position = { n, (n * 7 + i) % g->rules->system_states->len };
        g_autofree TuttiSituation *situation =
            tutti_situation_new (tutti_controller_get_solution (g->controller)->problem);

        situation->environment = node->environment;
        for (guint device = 0; device < g->rules->devices->len; device++)
          situation->devices[device] = rules_device_states (g->rules, position.system)[device];
        if (!tutti_controller_can_realize (g->controller, node->tag, situation, budget)
            != !game_is_won (g->game, position))
          return FALSE;
      }
  return TRUE;
}

const char *
check_controller (Rules *rules, const TuttiSolution *solution)
{
  g_autoptr (Graph) answer = graph_of_approximation (rules, solution->approximation);
  if (answer == NULL)
    return "the target does not simulate the approximation";

  g_autoptr (Game) game = game_new (rules, answer);
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (Position));
  Generator generator = { rules, answer, game, controller, positions };
  guint n_states = 0, n_moves = 0;

  game_measure_generator (game, &n_states, &n_moves);
  if (!tutti_controller_expand (controller, n_states, NULL, NULL)
      || tutti_controller_get_n_states (controller) != n_states)
    return "the controller generator has the wrong number of states";

  for (guint state = 0; state < n_states; state++)
    {
      Position position = read_controller_state (&generator, state);
      g_array_append_val (positions, position);
    }
  if (g_array_index (positions, Position, 0).node != 0
      || g_array_index (positions, Position, 0).system != 0)
    return "the controller generator starts in the wrong state";

  for (guint state = 0; state < n_states; state++)
    if (!delegations_match (&generator, state))
      return "a state of the controller generator has the wrong moves";
  return realizability_matches (&generator) ? NULL : "tutti_controller_can_realize() is wrong";
}
