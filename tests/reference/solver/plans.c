#include "reference/solver/plans.h"

#include "reference/solver/teams.h"

/* What can be done and what can happen in one system state. */
typedef struct
{
  guint system;
  Set unbidden;     /* the outcomes of events and completions */
  GArray *chores;   /* of Set: the outcomes of each team for a chore or a completion */
  GArray *servings; /* of Set: the results of each team that can serve */
} Options;

/* An outcome of a serving, with the target state that its reply leads to. */
typedef struct
{
  guint target_state, system;
} Result;

/* All that a plan for one belief, in one environment state, can use. */
typedef struct
{
  Planner *planner;
  const Set *belief;
  guint environment;
  Set systems;
  GArray *options; /* of Options, for each of the systems */
  GArray *results; /* of Result */
} Field;

static gboolean
spend (Planner *planner, guint steps)
{
  planner->steps_left -= steps;
  return planner->steps_left >= 0;
}

/* Returns: whether @member is new */
static gboolean
include (Planner *planner, Set *set, guint member)
{
  if (set_holds (set, member))
    return FALSE;
  if (!set_add (set, member))
    planner->steps_left = -1;
  return spend (planner, 1);
}

static TuttiActionKind
kind_of (const Rules *rules, guint action)
{
  return tutti_model_get_action (rules->model, rules->actions->pdata[action])->kind;
}

static gboolean
happens_by_itself (TuttiActionKind kind)
{
  return kind == TUTTI_ACTION_EVENT || kind == TUTTI_ACTION_COMPLETION;
}

static guint
outcome_system (const Team *team, guint outcome)
{
  return g_array_index (team->outcomes, Outcome, outcome).system;
}

/* Adds a pair, and all that it can become by itself, to @beliefs: a Set for each environment state.
 */
static void
settle (Planner *planner, GArray *beliefs, guint environment, guint system)
{
  Rules *rules = planner->rules;
  const GArray *drift = rules->drifts->pdata[environment];

  if (!include (planner, &SET (beliefs, environment), system))
    return;
  for (guint i = 0; i < drift->len; i++)
    settle (planner, beliefs, ID (drift, i), system);

  for (guint a = 0; a < rules->actions->len; a++)
    {
      if (!happens_by_itself (kind_of (rules, a)))
        continue;
      const GArray *teams = list_teams (rules, system, environment, rules->actions->pdata[a]);
      for (guint t = 0; t < teams->len; t++)
        for (guint o = 0; o < g_array_index (teams, Team, t).outcomes->len; o++)
          settle (planner, beliefs, environment,
                  outcome_system (&g_array_index (teams, Team, t), o));
    }
}

GArray *
settle_start (Planner *planner)
{
  GArray *beliefs = g_array_set_size (sets_new (), planner->rules->n_environments);

  settle (planner, beliefs, planner->rules->initial_environment, 0);
  return beliefs;
}

static void enter_system (Field *field, guint system);

static void
add_unrequested_step (Field *field, Options *options, const Team *team, TuttiActionKind kind)
{
  Set outcomes = { 0 };

  for (guint o = 0; o < team->outcomes->len; o++)
    {
      enter_system (field, outcome_system (team, o));
      set_add (&outcomes, outcome_system (team, o));
      if (happens_by_itself (kind))
        set_add (&options->unbidden, outcome_system (team, o));
    }
  if (kind != TUTTI_ACTION_EVENT)
    g_array_append_val (options->chores, outcomes);
}

static void
enter_system (Field *field, guint system)
{
  Rules *rules = field->planner->rules;

  if (!include (field->planner, &field->systems, system))
    return;

  Options options = { .system = system, .chores = sets_new (), .servings = sets_new () };
  for (guint a = 0; a < rules->actions->len; a++)
    {
      if (kind_of (rules, a) == TUTTI_ACTION_REQUEST)
        continue;
      const GArray *teams =
          list_teams (rules, system, field->environment, rules->actions->pdata[a]);
      for (guint t = 0; t < teams->len; t++)
        add_unrequested_step (field, &options, &g_array_index (teams, Team, t), kind_of (rules, a));
    }
  g_array_append_val (field->options, options);
  spend (field->planner, 20);
}

static void
clear_options (gpointer options)
{
  g_array_unref (((Options *) options)->chores);
  g_array_unref (((Options *) options)->servings);
}

static void
clear_field (Field *field)
{
  g_array_unref (field->options);
  g_array_unref (field->results);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Field, clear_field)

/* Returns: (transfer full): a field with no serving yet */
static Field
survey (Planner *planner, const Set *belief, guint environment)
{
  Field field = {
    .planner = planner,
    .belief = belief,
    .environment = environment,
    .options = g_array_new (FALSE, FALSE, sizeof (Options)),
    .results = g_array_new (FALSE, FALSE, sizeof (Result)),
  };

  g_array_set_clear_func (field.options, clear_options);
  for (guint system = 0; system < planner->rules->system_states->len; system++)
    if (set_holds (belief, system))
      enter_system (&field, system);
  return field;
}

static gboolean
has_step (const Options *options, const Set *results, const Set *closed, const Set *nearer)
{
  if (!set_is_within (&options->unbidden, closed))
    return FALSE;
  for (guint i = 0; i < options->servings->len; i++)
    if (set_is_within (&SET (options->servings, i), results))
      return TRUE;
  for (guint i = 0; i < options->chores->len; i++)
    if (set_is_within (&SET (options->chores, i), closed)
        && sets_meet (&SET (options->chores, i), nearer))
      return TRUE;
  return FALSE;
}

/* The least fixpoint: the states that can reach a serving within @results, and stay in @closed. */
static Set
find_reaching (const Field *field, const Set *results, const Set *closed)
{
  Set reaching = { 0 };

  for (gboolean grew = TRUE; grew && spend (field->planner, field->options->len);)
    {
      grew = FALSE;
      for (guint i = 0; i < field->options->len; i++)
        {
          const Options *options = &g_array_index (field->options, Options, i);
          if (!set_holds (&reaching, options->system)
              && has_step (options, results, closed, &reaching))
            grew = set_add (&reaching, options->system);
        }
    }
  return reaching;
}

/* The greatest fixpoint around it: whether a plan that holds the belief stays within @results. */
static gboolean
has_plan (const Field *field, const Set *results)
{
  Set closed = field->systems;

  while (set_is_within (field->belief, &closed))
    {
      Set reaching = find_reaching (field, results, &closed);
      if (set_is_within (&closed, &reaching))
        return TRUE;
      closed = reaching;
    }
  return FALSE;
}

gboolean
can_come_to_rest (Planner *planner, const Set *belief, guint environment)
{
  g_auto (Field) field = survey (planner, belief, environment);
  const Set nothing = { 0 };

  for (guint i = 0; i < field.options->len; i++)
    {
      const Options *options = &g_array_index (field.options, Options, i);
      if (rules_is_at_rest (planner->rules, options->system))
        g_array_append_val (options->servings, nothing);
    }
  return has_plan (&field, &nothing);
}

static guint
number_result (Field *field, Result result)
{
  for (guint i = 0; i < field->results->len; i++)
    if (memcmp (&g_array_index (field->results, Result, i), &result, sizeof result) == 0)
      return i;
  return g_array_append_val (field->results, result)->len - 1;
}

static void
add_serving (Field *field, const Options *options, const Team *team, guint request)
{
  Set results = { 0 };

  for (guint o = 0; o < team->outcomes->len; o++)
    {
      Outcome outcome = g_array_index (team->outcomes, Outcome, o);
      guint to =
          rules_follow_reply (field->planner->rules, field->environment, request, outcome.reply);
      if (to == TUTTI_NONE)
        return;
      include (field->planner, &results, number_result (field, (Result){ to, outcome.system }));
    }
  g_array_append_val (options->servings, results);
}

/* Adds to @found each minimal set of results within @allowed that holds @kept, and perhaps other
 * minimal ones. Any second such set lacks some member of the first. */
static void
find_minimal_results (const Field *field, Set allowed, Set kept, GArray *found)
{
  if (!spend (field->planner, 1 + found->len) || !has_plan (field, &allowed))
    return;

  guint known = 0;
  while (known < found->len && !set_is_within (&SET (found, known), &allowed))
    known++;
  if (known == found->len)
    {
      Set minimal = allowed;
      for (guint r = 0; r < field->results->len; r++)
        {
          Set smaller = set_without (minimal, r);
          if (set_holds (&minimal, r) && has_plan (field, &smaller))
            minimal = smaller;
        }
      g_array_append_val (found, minimal);
    }

  for (guint r = 0; r < field->results->len; r++)
    if (set_holds (&SET (found, known), r) && !set_holds (&kept, r))
      {
        find_minimal_results (field, set_without (allowed, r), kept, found);
        set_add (&kept, r);
      }
}

/* Returns: (transfer full) (element-type Set): the belief in each place after those @results */
static GArray *
settle_results (const Field *field, const Set *results, guint request)
{
  const Rules *rules = field->planner->rules;
  const GArray *steps = rules_environment_steps (rules, field->environment, request);
  g_autoptr (GArray) places = rules_list_places (rules, field->environment, request);
  GArray *way = sets_new ();

  for (guint p = 0; p < places->len; p++)
    {
      Place place = g_array_index (places, Place, p);
      g_autoptr (GArray) beliefs = g_array_set_size (sets_new (), rules->n_environments);
      for (guint r = 0; r < field->results->len; r++)
        {
          Result result = g_array_index (field->results, Result, r);
          if (set_holds (results, r) && result.target_state == place.target_state)
            for (guint i = 0; i < steps->len; i++)
              settle (field->planner, beliefs, ID (steps, i), result.system);
        }
      g_array_append_val (way, SET (beliefs, place.environment));
    }
  return way;
}

static gboolean
way_is_within (const GArray *part, const GArray *whole)
{
  for (guint p = 0; p < part->len; p++)
    if (!set_is_within (&SET (part, p), &SET (whole, p)))
      return FALSE;
  return TRUE;
}

static void
drop_wider_ways (GPtrArray *ways)
{
  for (guint whole = ways->len; whole-- > 0;)
    for (guint part = 0; part < ways->len; part++)
      if (part != whole && way_is_within (ways->pdata[part], ways->pdata[whole]))
        {
          g_ptr_array_remove_index (ways, whole);
          break;
        }
}

GPtrArray *
list_ways (Planner *planner, const Set *belief, guint environment, guint request)
{
  const char *action = tutti_machine_transition (planner->rules->target, request)->action;
  GPtrArray *ways = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_auto (Field) field = survey (planner, belief, environment);
  g_autoptr (GArray) minimal = sets_new ();
  Set all = { 0 };

  for (guint i = 0; i < field.options->len; i++)
    {
      const Options *options = &g_array_index (field.options, Options, i);
      const GArray *teams = list_teams (planner->rules, options->system, environment, action);
      for (guint t = 0; t < teams->len; t++)
        add_serving (&field, options, &g_array_index (teams, Team, t), request);
    }
  for (guint r = 0; r < field.results->len; r++)
    set_add (&all, r);

  find_minimal_results (&field, all, (Set){ 0 }, minimal);
  for (guint i = 0; i < minimal->len && spend (planner, minimal->len); i++)
    g_ptr_array_add (ways, settle_results (&field, &SET (minimal, i), request));
  drop_wider_ways (ways);
  return ways;
}
