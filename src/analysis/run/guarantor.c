/* The director that serves only what is guaranteed. For the target it is the imported controller,
 * which tracks all approximation states that fit; for the approximation there is one. */

#include "config.h"

#include "analysis/explain/narrate.h"
#include "analysis/lookup.h"
#include "analysis/run/director.h"
#include "analysis/run/promises.h"
#include "reduce/reduce.h"

#include <glib/gi18n.h>

/* Its memory: the state and the offer whose plan is under way, then the states that fit. */
enum
{
  WORD_STATE,
  WORD_OFFER,
  N_PLAN_WORDS,
};

typedef struct
{
  TuttiDirector parent;
  TuttiController *controller;
  TuttiDeviceTable *devices; /* these two are made for the first refusal */
  TuttiSystem *system;
} Guarantor;

/* All that the states which fit a view offer there. */
typedef struct
{
  GArray *promises;        /* of TuttiPromise, by request */
  GArray *offers;          /* of TuttiApproximationOffers, which hold their branches */
  TuttiSituation *scratch; /* a copy of the view's situation, for the controller to work in */
} Stock;

static int
compare_leads (gconstpointer a, gconstpointer b)
{
  guint32 first = ((const TuttiPromise *) a)->lead;
  guint32 second = ((const TuttiPromise *) b)->lead;

  return (first > second) - (first < second);
}

static guint32
get_state (const TuttiRunView *view, guint index)
{
  return g_array_index (view->approximation_states, guint32, index);
}

static Stock
take_stock (const TuttiRunView *view)
{
  const TuttiSolution *solution = view->solution;
  Stock stock = { g_array_new (FALSE, FALSE, sizeof (TuttiPromise)),
                  g_array_new (FALSE, TRUE, sizeof (TuttiApproximationOffers)),
                  tutti_situation_copy (view->situation, solution->problem) };

  g_array_set_clear_func (stock.offers, (GDestroyNotify) tutti_approximation_offers_clear);
  g_array_set_size (stock.offers, view->approximation_states->len);
  for (guint i = 0; i < stock.offers->len; i++)
    {
      TuttiApproximationOffers *offers = &g_array_index (stock.offers, TuttiApproximationOffers, i);

      tutti_approximation_list_offers (solution->approximation, get_state (view, i),
                                       view->situation->environment, offers);
      for (gsize j = 0; j < offers->list.len; j++)
        {
          TuttiMoves branches = offers->list.at[j].branches;
          TuttiPromise promise = { tutti_problem_get_lead (solution->problem,
                                                           branches.moves[0].request),
                                   get_state (view, i), offers->list.at[j].index, branches };
          g_array_append_val (stock.promises, promise);
        }
    }
  g_array_sort (stock.promises, compare_leads);
  return stock;
}

static void
clear_stock (Stock *stock)
{
  g_array_unref (stock->promises);
  g_array_unref (stock->offers);
  g_free (stock->scratch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Stock, clear_stock)

/* Returns: those of the request that @lead leads; there may be none */
static TuttiPromises
find_promises (Guarantor *self, const Stock *stock, guint lead, TuttiBudget *budget)
{
  TuttiPromises promises = { self->controller, NULL, 0, budget };

  for (guint i = 0; i < stock->promises->len; i++)
    if (g_array_index (stock->promises, TuttiPromise, i).lead == lead && promises.len++ == 0)
      promises.at = &g_array_index (stock->promises, TuttiPromise, i);
  return promises;
}

/* In the approximation, the user has picked the @leader, so no other promise counts. */
static TuttiPromises
narrow (const TuttiRunView *view, TuttiPromises promises, const TuttiPromise *leader)
{
  if (view->mode == TUTTI_RUN_APPROXIMATION)
    return (TuttiPromises){ promises.controller, leader, 1, promises.budget };
  return promises;
}

static const TuttiPromise *
find_leader (const TuttiPromises *promises, const guint32 plan[N_PLAN_WORDS])
{
  const TuttiPromise *leader = promises->at;

  g_assert (leader != NULL);
  while (leader->state != plan[WORD_STATE] || leader->offer != plan[WORD_OFFER])
    leader++;
  return leader;
}

static void
add_promised (TuttiRunView *view, const Stock *stock, TuttiPromises promises,
              const TuttiPromise *leader)
{
  TuttiOffer *offer = tutti_run_view_add_request (view, leader->lead);
  TuttiPromises counted = narrow (view, promises, leader);

  offer->plan[WORD_STATE] = leader->state;
  offer->plan[WORD_OFFER] = leader->offer;
  offer->prepares =
      tutti_promises_list_next_steps (&counted, leader, stock->scratch, &offer->steps);
  if (view->mode != TUTTI_RUN_APPROXIMATION)
    return;
  offer->branches.len = 0;
  for (guint i = 0; i < leader->branches.len; i++)
    tutti_push (offer->branches, leader->branches.moves[i]);
}

static void
add_requests (Guarantor *self, TuttiRunView *view, const Stock *stock, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiSpan requests = tutti_problem_get_requests (problem, view->situation->target);

  for (guint i = 0; i < requests.len && tutti_budget_spend (budget, 64); i++)
    {
      if (tutti_problem_get_lead (problem, requests.ids[i]) != requests.ids[i])
        continue;

      TuttiPromises promises = find_promises (self, stock, requests.ids[i], budget);
      if (promises.len == 0)
        tutti_run_view_add_request (view, requests.ids[i]);
      else if (view->mode == TUTTI_RUN_TARGET)
        add_promised (view, stock, promises, tutti_promises_pick (&promises, stock->scratch));
      else
        for (gsize j = 0; j < promises.len; j++)
          add_promised (view, stock, promises, &promises.at[j]);
    }
}

/* Offers to stop, if that is allowed and takes chores. */
static void
add_stop (Guarantor *self, TuttiRunView *view, const Stock *stock, TuttiBudget *budget)
{
  guint32 state = TUTTI_NONE;

  for (guint i = 0; i < view->approximation_states->len && state == TUTTI_NONE; i++)
    if (tutti_approximation_may_stop (view->solution->approximation, get_state (view, i),
                                      view->situation->environment))
      state = get_state (view, i);
  view->may_stop =
      state != TUTTI_NONE || (view->mode == TUTTI_RUN_TARGET && tutti_run_view_is_finished (view));
  if (state == TUTTI_NONE || tutti_run_view_is_finished (view))
    return;

  TuttiOffer *offer = tutti_run_view_add_offer (view, TUTTI_OFFER_KIND_STOP, TUTTI_NONE);
  offer->prepares = TRUE;
  offer->steps.budget = budget;
  tutti_controller_list_next_steps (self->controller, state, TUTTI_OFFER_REST, stock->scratch,
                                    &offer->steps, budget);
  if (!tutti_offer_is_open (offer))
    g_array_set_size (view->offers, view->offers->len - 1);
}

/* Whether something is on offer now, or once the environment has moved by itself. */
static gboolean
may_go_on (const TuttiRunView *view)
{
  TuttiSpan environments =
      tutti_problem_settle_environment (view->solution->problem, view->situation->environment);

  for (guint i = 0; i < view->approximation_states->len; i++)
    for (guint j = 0; j < environments.len; j++)
      if (tutti_approximation_get_moves (view->solution->approximation, get_state (view, i),
                                         environments.ids[j])
              .len
          > 0)
        return TRUE;
  return FALSE;
}

static void
add_offers (TuttiDirector *director, TuttiRunView *view, TuttiSpan memory, TuttiBudget *budget)
{
  static const guint32 initial[] = { TUTTI_NONE, TUTTI_NONE, 0 };
  Guarantor *self = (Guarantor *) director;

  if (memory.len == 0)
    memory = (TuttiSpan){ initial, G_N_ELEMENTS (initial) };
  g_array_append_vals (view->approximation_states, memory.ids + N_PLAN_WORDS,
                       memory.len - N_PLAN_WORDS);
  view->halted = view->pending == TUTTI_AIM_REST || !may_go_on (view);

  g_auto (Stock) stock = take_stock (view);
  if (view->pending == TUTTI_NONE)
    add_requests (self, view, &stock, budget);
  if (view->pending == TUTTI_NONE || view->pending == TUTTI_AIM_REST)
    {
      add_stop (self, view, &stock, budget);
      return;
    }

  TuttiPromises promises = find_promises (
      self, &stock, tutti_problem_get_lead (view->solution->problem, view->pending), budget);
  add_promised (view, &stock, promises, find_leader (&promises, memory.ids));
}

static void
remember (TuttiDirector *director, const TuttiRunView *view, const TuttiOffer *offer,
          const TuttiStep *step, guint outcome, TuttiIds *memory, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;

  tutti_ids_append (memory, (TuttiSpan){ offer->plan, N_PLAN_WORDS });
  if (offer->prepares)
    {
      for (guint i = 0; i < view->approximation_states->len; i++)
        tutti_push (*memory, get_state (view, i));
      return;
    }

  g_auto (Stock) stock = take_stock (view);
  TuttiPromises promises = find_promises ((Guarantor *) director, &stock,
                                          tutti_problem_get_lead (problem, offer->request), budget);
  TuttiPromises counted = narrow (view, promises, find_leader (&promises, offer->plan));
  guint branch = tutti_problem_find_branch (problem, offer->request, view->situation->environment,
                                            tutti_step_get_reply (step, outcome));
  tutti_promises_list_next_states (&counted, stock.scratch, step, branch, memory);
}

static char *
word_refusal (TuttiDirector *director, const TuttiRunView *view, guint request, TuttiBudget *budget)
{
  Guarantor *self = (Guarantor *) director;
  const char *action = tutti_request (view->solution->problem, request)->action;

  if (self->system == NULL)
    {
      self->devices = tutti_reduce_devices (view->solution->problem, TUTTI_REDUCE_COPIES, NULL);
      self->system = tutti_system_new (self->devices, NULL);
    }

  char *fault = tutti_narrate_refusal (self->system, view->situation, request, budget);
  if (fault != NULL)
    return fault;
  if (view->solution->limit != TUTTI_LIMIT_NONE)
    return g_strdup_printf (_ ("The search ended before it could tell whether “%s” is safe here."),
                            action);
  return g_strdup_printf (
      _ ("A device could do “%s” now, but the controller offers only what it can "
         "see through for every outcome, past and future."),
      action);
}

static void
free_director (TuttiDirector *director)
{
  Guarantor *self = (Guarantor *) director;

  g_clear_pointer (&self->system, tutti_system_free);
  g_clear_pointer (&self->devices, tutti_device_table_free);
  tutti_controller_free (self->controller);
  g_free (self);
}

TuttiDirector *
tutti_guarantor_new (const TuttiSolution *solution)
{
  Guarantor *self = g_new0 (Guarantor, 1);

  self->parent = (TuttiDirector){ add_offers, remember, word_refusal, free_director };
  self->controller = tutti_controller_new (solution);
  return &self->parent;
}
