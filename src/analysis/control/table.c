#include "config.h"

#include "analysis/control/table.h"

#include "analysis/control/decisions.h"
#include "analysis/control/delegation.h"
#include "analysis/control/rules.h"
#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"

#include <glib/gi18n.h>

/* Among the variables, after the devices and the counters. */
#define ENVIRONMENT (TUTTI_NONE - 1)

typedef struct
{
  const TuttiSolution *solution;
  const TuttiProblem *problem;
  const TuttiDecisions *decisions;
  const TuttiSituation *start;
  GPtrArray *rows;
  GHashTable *row_of; /* by all that a row says but its state */
  TuttiBudget *budget;
} Builder;

const char *
tutti_control_column_get_title (TuttiControlColumn column)
{
  /* Translators: the headings of the controller's table. */
  static const char *const titles[] = { NC_ ("controller table", "State"),
                                        NC_ ("controller table", "Request"),
                                        NC_ ("controller table", "When"),
                                        NC_ ("controller table", "Next Step"),
                                        NC_ ("controller table", "By") };

  return g_dpgettext2 (NULL, "controller table", titles[column]);
}

static guint32
get_value (const Builder *builder, const TuttiDecision *decision, guint32 variable)
{
  TuttiSpan changes = tutti_interner_get (builder->decisions->changes, decision->changes);

  if (variable == ENVIRONMENT)
    return decision->environment;
  for (guint32 i = 0; i < changes.len; i += 2)
    if (changes.ids[i] == variable)
      return changes.ids[i + 1];
  return builder->start->devices[variable];
}

static void
list_variables (const Builder *builder, const TuttiIds *members, TuttiIds *variables)
{
  gboolean differ = FALSE;

  for (gsize i = 1; i < members->len; i++)
    differ |= tutti_decisions_get (builder->decisions, members->at[i])->answer
              != tutti_decisions_get (builder->decisions, members->at[0])->answer;
  for (gsize i = 0; differ && i < members->len; i++)
    {
      TuttiSpan changes =
          tutti_interner_get (builder->decisions->changes,
                              tutti_decisions_get (builder->decisions, members->at[i])->changes);

      for (guint32 j = 0; j < changes.len; j += 2)
        tutti_push (*variables, changes.ids[j]);
    }
  tutti_push (*variables, ENVIRONMENT);
  tutti_ids_make_set (variables);
}

/* Whether the state meets an environment state in which the question does not arise. */
static gboolean
depends_on_environment (const Builder *builder, guint32 state, const TuttiIds *members)
{
  const TuttiApproximation *approximation = builder->solution->approximation;
  guint n = tutti_problem_get_n_environment_states (builder->problem);
  g_autofree gboolean *arises = g_new0 (gboolean, n);

  for (gsize i = 0; i < members->len; i++)
    arises[tutti_decisions_get (builder->decisions, members->at[i])->environment] = TRUE;
  for (guint environment = 0; environment < n; environment++)
    if (!arises[environment]
        && (tutti_approximation_get_moves (approximation, state, environment).len > 0
            || tutti_approximation_may_stop (approximation, state, environment)))
      return TRUE;
  return FALSE;
}

static char *
describe_condition (const Builder *builder, guint32 variable, const TuttiIds *values)
{
  guint n_devices = tutti_problem_get_n_devices (builder->problem);
  const TuttiMachine *machine =
      variable == ENVIRONMENT ? tutti_problem_get_model (builder->problem)->environment
      : variable < n_devices  ? tutti_device_machine (builder->problem, variable)
                              : NULL;
  g_autofree char *name =
      variable < n_devices ? tutti_problem_dup_device_name (builder->problem, variable)
      : machine != NULL    ? g_strdup (machine->name)
                           : g_strdup (tutti_counter_name (builder->problem, variable - n_devices));
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < values->len; i++)
    g_ptr_array_add (names, machine != NULL ? g_strdup (tutti_state_name (machine, values->at[i]))
                                            : g_strdup_printf ("×%u", values->at[i]));

  g_autofree char *any = tutti_phrase_any (names, names->len);
  return g_strdup_printf ("%s: %s", name, any);
}

static char *
describe_conditions (const Builder *builder, const TuttiRule *rule, const TuttiIds *variables)
{
  if (rule->conditions.len == 0)
    /* Translators: in the column “When” of the controller's table. */
    return g_strdup (_ ("always"));

  GString *text = g_string_new (NULL);
  for (gsize i = 0; i < rule->conditions.len; i++)
    {
      const TuttiCondition *condition = &rule->conditions.at[i];
      g_autofree char *part =
          describe_condition (builder, variables->at[condition->variable], &condition->values);

      g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", part);
    }
  return g_string_free (text, FALSE);
}

/* Whether the user has several offers with the action, in the environment state of some member. */
static gboolean
has_rivals (const Builder *builder, guint32 state, const char *action, const TuttiIds *members)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };
  g_auto (TuttiIds) environments = { 0 };

  for (gsize i = 0; i < members->len; i++)
    tutti_push (environments,
                tutti_decisions_get (builder->decisions, members->at[i])->environment);
  tutti_ids_make_set (&environments);
  for (gsize i = 0; i < environments.len; i++)
    {
      guint n = 0;

      tutti_approximation_list_offers (builder->solution->approximation, state, environments.at[i],
                                       &offers);
      for (gsize j = 0; j < offers.list.len; j++)
        n += tutti_request (builder->problem, offers.list.at[j].branches.moves->request)->action
             == action;
      if (n > 1)
        return TRUE;
    }
  return FALSE;
}

/* Returns: (transfer full): the action, and where it leads if the user has a choice of that */
static char *
describe_request (const Builder *builder, TuttiSpan question, const TuttiIds *members)
{
  if (question.len == 1)
    /* Translators: in the column “Request” of the controller's table. */
    return g_strdup (_ ("none: the user stops"));

  const char *action = tutti_request (builder->problem, question.ids[1])->action;
  if (!has_rivals (builder, question.ids[0], action, members))
    return g_strdup (action);

  g_autoptr (GPtrArray) ends = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 1; i < question.len; i += 2)
    {
      const char *reply = tutti_request (builder->problem, question.ids[i])->reply;
      g_autofree char *to = tutti_approximation_dup_state_name (builder->solution->approximation,
                                                                question.ids[i + 1]);

      g_ptr_array_add (ends,
                       reply != NULL ? g_strdup_printf ("%s (%s)", to, reply) : g_strdup (to));
    }

  g_autofree char *any = tutti_phrase_any (ends, ends->len);
  return g_strdup_printf ("%s → %s", action, any);
}

/* @row: (transfer full): joins an earlier one that differs in its state alone */
static void
add_row (Builder *builder, GStrv row)
{
  char *key = g_strjoinv ("\xff", row + 1);
  GStrv earlier = g_hash_table_lookup (builder->row_of, key);

  if (earlier == NULL)
    {
      g_hash_table_insert (builder->row_of, key, row);
      g_ptr_array_add (builder->rows, row);
      return;
    }

  g_autofree char *states = earlier[TUTTI_CONTROL_STATE];
  earlier[TUTTI_CONTROL_STATE] = g_strjoin (", ", states, row[TUTTI_CONTROL_STATE], NULL);
  g_strfreev (row);
  g_free (key);
}

static void
add_rule (Builder *builder, guint32 state, const char *request, const TuttiRule *rule,
          const TuttiIds *variables)
{
  TuttiSpan answer = tutti_interner_get (builder->decisions->answers, rule->choice);

  /* Devices that are at rest need no row. */
  if (answer.len == 0)
    return;

  TuttiDelegation step = { answer.ids[0], .action = answer.ids[1],
                           .team = { answer.ids + 2, answer.len - 2 } };
  GStrv row = g_new0 (char *, TUTTI_N_CONTROL_COLUMNS + 1);

  row[TUTTI_CONTROL_STATE] =
      tutti_approximation_dup_state_name (builder->solution->approximation, state);
  row[TUTTI_CONTROL_REQUEST] = g_strdup (request);
  row[TUTTI_CONTROL_WHEN] = describe_conditions (builder, rule, variables);
  row[TUTTI_CONTROL_STEP] = tutti_delegation_dup_order (&step, builder->problem);
  row[TUTTI_CONTROL_TEAM] = tutti_delegation_dup_team (&step, builder->problem);
  add_row (builder, row);
}

/* @members: the decisions on one question */
static void
add_question (Builder *builder, TuttiSpan question, const TuttiIds *members)
{
  guint32 state = question.ids[0];
  g_autofree char *request = describe_request (builder, question, members);
  g_auto (TuttiIds) variables = { 0 };

  list_variables (builder, members, &variables);
  TuttiExamples examples = {
    variables.len,
    .required = depends_on_environment (builder, state, members) ? variables.len - 1 : TUTTI_NONE,
  };
  for (gsize i = 0; i < members->len; i++)
    {
      const TuttiDecision *decision = tutti_decisions_get (builder->decisions, members->at[i]);

      tutti_push (examples.choices, decision->answer);
      for (gsize j = 0; j < variables.len; j++)
        tutti_push (examples.values, get_value (builder, decision, variables.at[j]));
    }

  g_autoptr (GArray) rules = tutti_find_rules (&examples, builder->budget);
  for (guint i = 0; i < rules->len; i++)
    add_rule (builder, state, request, &g_array_index (rules, TuttiRule, i), &variables);
  tutti_release (examples.values);
  tutti_release (examples.choices);
}

/* In the target's order, so that what belongs together in the model does so in the table. */
static int
compare_decisions (gconstpointer a, gconstpointer b, gpointer data)
{
  const Builder *builder = data;
  const guint32 *sides[] = { a, b };
  guint32 keys[2][3];

  for (guint i = 0; i < 2; i++)
    {
      TuttiSpan question =
          tutti_interner_get (builder->decisions->questions,
                              tutti_decisions_get (builder->decisions, *sides[i])->question);

      keys[i][0] =
          tutti_approximation_get_origin (builder->solution->approximation, question.ids[0]);
      keys[i][1] = question.ids[0];
      keys[i][2] = question.len > 1 ? question.ids[1] : TUTTI_NONE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (keys[0]); i++)
    if (keys[0][i] != keys[1][i])
      return keys[0][i] < keys[1][i] ? -1 : 1;
  return 0;
}

static void
add_questions (Builder *builder)
{
  const TuttiDecisions *decisions = builder->decisions;
  guint32 n_questions = tutti_interner_count (decisions->questions);
  g_autofree TuttiIds *members = g_new0 (TuttiIds, n_questions + 1);
  g_autoptr (GArray) firsts = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < tutti_interner_count (decisions->list); i++)
    {
      TuttiIds *list = &members[tutti_decisions_get (decisions, i)->question];

      if (list->len == 0)
        g_array_append_val (firsts, i);
      tutti_push (*list, i);
    }
  g_array_sort_with_data (firsts, compare_decisions, builder);
  for (guint i = 0; i < firsts->len; i++)
    {
      guint32 question =
          tutti_decisions_get (decisions, g_array_index (firsts, guint32, i))->question;

      if (tutti_budget_spend (builder->budget, 64))
        add_question (builder, tutti_interner_get (decisions->questions, question),
                      &members[question]);
      tutti_release (members[question]);
    }
}

GPtrArray *
tutti_tabulate_controller (const TuttiSolution *solution, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiDecisions) decisions = tutti_decisions_new (solution, limits, error);
  if (decisions == NULL)
    return NULL;

  g_autofree TuttiSituation *start = tutti_situation_new (solution->problem);
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (GHashTable) row_of = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Builder builder = { solution, solution->problem, decisions, start, rows, row_of, limits };

  add_questions (&builder);
  return tutti_budget_check (limits, error) ? g_steal_pointer (&rows) : NULL;
}
