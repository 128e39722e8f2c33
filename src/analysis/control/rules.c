#include "analysis/control/rules.h"

static guint32
get_value (const TuttiExamples *examples, gsize row, guint variable)
{
  return examples->values.at[row * examples->n_variables + variable];
}

/* @but: a condition to pass over, or TUTTI_NONE */
static gboolean
meets (const TuttiExamples *examples, gsize row, const TuttiRule *rule, guint but)
{
  for (guint i = 0; i < rule->conditions.len; i++)
    {
      const TuttiCondition *condition = &rule->conditions.at[i];

      if (i != but
          && tutti_span_index (tutti_ids_span (&condition->values),
                               get_value (examples, row, condition->variable))
                 == TUTTI_NONE)
        return FALSE;
    }
  return TRUE;
}

/* Adds the value that @variable has in @row, and keeps the @rivals that share it. */
static void
add_condition (const TuttiExamples *examples, gsize row, guint variable, TuttiRule *rule,
               TuttiIds *rivals)
{
  TuttiCondition condition = { variable };
  gsize kept = 0;

  tutti_push (condition.values, get_value (examples, row, variable));
  tutti_push (rule->conditions, condition);
  for (gsize i = 0; i < rivals->len; i++)
    if (get_value (examples, rivals->at[i], variable) == condition.values.at[0])
      rivals->at[kept++] = rivals->at[i];
  rivals->len = kept;
}

/* Returns: the variable in which most of @rivals differ from @row */
static guint
find_most_telling (const TuttiExamples *examples, gsize row, const TuttiIds *rivals)
{
  guint best = 0;
  gsize most = 0;

  for (guint variable = 0; variable < examples->n_variables; variable++)
    {
      gsize n = 0;

      for (gsize i = 0; i < rivals->len; i++)
        n += get_value (examples, rivals->at[i], variable) != get_value (examples, row, variable);
      if (n > most)
        {
          most = n;
          best = variable;
        }
    }
  g_assert (most > 0);
  return best;
}

/* Lets a condition take every value that has the rule's choice and no other.
 * Returns: whether the condition is needed at all */
static gboolean
widen (const TuttiExamples *examples, TuttiRule *rule, guint index)
{
  TuttiCondition *condition = &rule->conditions.at[index];
  g_auto (TuttiIds) agreeing = { 0 };
  g_auto (TuttiIds) differing = { 0 };

  for (gsize row = 0; row < examples->choices.len; row++)
    if (meets (examples, row, rule, index))
      {
        TuttiIds *values = examples->choices.at[row] == rule->choice ? &agreeing : &differing;
        tutti_push (*values, get_value (examples, row, condition->variable));
      }
  tutti_ids_make_set (&agreeing);
  tutti_ids_make_set (&differing);

  condition->values.len = 0;
  for (gsize i = 0; i < agreeing.len; i++)
    if (tutti_span_index (tutti_ids_span (&differing), agreeing.at[i]) == TUTTI_NONE)
      tutti_push (condition->values, agreeing.at[i]);
  return differing.len > 0 || condition->variable == examples->required;
}

static int
compare_conditions (const void *a, const void *b)
{
  return ((const TuttiCondition *) a)->variable < ((const TuttiCondition *) b)->variable ? -1 : 1;
}

static TuttiRule
make_rule (const TuttiExamples *examples, gsize row)
{
  TuttiRule rule = { examples->choices.at[row] };
  g_auto (TuttiIds) rivals = { 0 };

  for (gsize other = 0; other < examples->choices.len; other++)
    if (examples->choices.at[other] != rule.choice)
      tutti_push (rivals, other);
  if (examples->required != TUTTI_NONE)
    add_condition (examples, row, examples->required, &rule, &rivals);
  while (rivals.len > 0)
    add_condition (examples, row, find_most_telling (examples, row, &rivals), &rule, &rivals);

  for (gsize i = rule.conditions.len; i-- > 0;)
    if (!widen (examples, &rule, i))
      {
        tutti_release (rule.conditions.at[i].values);
        rule.conditions.at[i] = rule.conditions.at[--rule.conditions.len];
      }
  if (rule.conditions.len > 1)
    qsort (rule.conditions.at, rule.conditions.len, sizeof (TuttiCondition), compare_conditions);
  return rule;
}

static void
clear_rule (gpointer data)
{
  TuttiRule *rule = data;

  for (gsize i = 0; i < rule->conditions.len; i++)
    tutti_release (rule->conditions.at[i].values);
  tutti_release (rule->conditions);
}

/* A later rule may cover all that an earlier one was made for.
 * @n_covering: by row, how many rules it meets */
static void
drop_needless (const TuttiExamples *examples, GArray *rules, guint32 *n_covering)
{
  for (guint i = rules->len; i-- > 0;)
    {
      const TuttiRule *rule = &g_array_index (rules, TuttiRule, i);
      gboolean needed = FALSE;

      for (gsize row = 0; row < examples->choices.len && !needed; row++)
        needed = n_covering[row] == 1 && meets (examples, row, rule, TUTTI_NONE);
      if (needed)
        continue;
      for (gsize row = 0; row < examples->choices.len; row++)
        n_covering[row] -= meets (examples, row, rule, TUTTI_NONE);
      g_array_remove_index (rules, i);
    }
}

GArray *
tutti_find_rules (const TuttiExamples *examples, TuttiBudget *budget)
{
  GArray *rules = g_array_new (FALSE, FALSE, sizeof (TuttiRule));
  g_autofree guint32 *n_covering = g_new0 (guint32, examples->choices.len + 1);

  g_array_set_clear_func (rules, clear_rule);
  for (gsize row = 0; row < examples->choices.len; row++)
    {
      if (n_covering[row] > 0)
        continue;
      if (!tutti_budget_spend (budget, examples->values.len + 1))
        return rules;

      TuttiRule rule = make_rule (examples, row);
      for (gsize other = 0; other < examples->choices.len; other++)
        n_covering[other] += meets (examples, other, &rule, TUTTI_NONE);
      g_array_append_val (rules, rule);
    }
  drop_needless (examples, rules, n_covering);
  return rules;
}
