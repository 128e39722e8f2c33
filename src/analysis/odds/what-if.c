#include "config.h"

#include "analysis/odds/what-if.h"

#include "analysis/odds/summary.h"
#include "model/edit/edit.h"
#include "model/edit/names.h"
#include "model/number.h"

#include <glib/gi18n.h>

#define N_SETTINGS_FOR_COPIES 5

static const struct
{
  const char *word;
  TuttiValueType type;
} kinds[] = {
  [TUTTI_PARAMETER_RATE] = { "rate", TUTTI_VALUE_AMOUNT },
  [TUTTI_PARAMETER_WEIGHT] = { "weight", TUTTI_VALUE_WEIGHT },
  [TUTTI_PARAMETER_COST] = { "cost", TUTTI_VALUE_AMOUNT },
  [TUTTI_PARAMETER_VALUE] = { "value", TUTTI_VALUE_GAIN },
  [TUTTI_PARAMETER_COPIES] = { "copies", TUTTI_VALUE_COPIES },
};

typedef struct
{
  GPtrArray *parameters;
  GHashTable *names;
} Listing;

static void
free_parameter (gpointer data)
{
  TuttiParameter *parameter = data;

  g_free (parameter->action);
  g_free (parameter->name);
  g_free (parameter->title);
  g_free (parameter);
}

/* Transitions may differ in a guard, a role or a reply alone, so a repeated name is numbered. */
static void
add (Listing *listing, TuttiParameter parameter, const char *path)
{
  const char *word = kinds[parameter.kind].word;

  parameter.name = g_strdup_printf ("%s:%s", word, path);
  for (guint n = 2; g_hash_table_contains (listing->names, parameter.name); n++)
    {
      g_free (parameter.name);
      parameter.name = g_strdup_printf ("%s:%s:%u", word, path, n);
    }
  g_hash_table_add (listing->names, parameter.name);
  g_ptr_array_add (listing->parameters, g_memdup2 (&parameter, sizeof parameter));
}

static void
add_rates (Listing *listing, const TuttiModel *model)
{
  g_autoptr (GPtrArray) names = tutti_model_list_actions (model);

  for (guint i = 0; i < names->len; i++)
    {
      const char *name = names->pdata[i];
      const TuttiAction *action = tutti_model_get_action (model, name);

      if (action->kind == TUTTI_ACTION_EVENT)
        add (listing,
             (TuttiParameter){ TUTTI_PARAMETER_RATE, .action = g_strdup (name),
                               /* Translators: %s is an event. */
                               .title = g_strdup_printf (_ ("Rate of %s"), name),
                               .setting = action->rate },
             name);
    }
}

static void
add_transition (Listing *listing, const TuttiMachine *machine, guint index)
{
  const TuttiTransition *plain = tutti_transition_record ()->defaults;
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  g_autofree char *arrow = tutti_word_transition (machine, index);
  g_autofree char *path =
      g_strjoin (":", machine->name, tutti_machine_state (machine, transition->from)->name,
                 transition->action, tutti_machine_state (machine, transition->to)->name, NULL);

  add (listing,
       (TuttiParameter){ TUTTI_PARAMETER_WEIGHT, machine->id, index,
                         /* Translators: a transition, then its machine. */
                         .title = g_strdup_printf (_ ("Weight of %s in %s"), arrow, machine->name),
                         transition->weight, transition->weight == plain->weight },
       path);
  if (machine->role == TUTTI_ROLE_BEHAVIOR)
    add (listing,
         (TuttiParameter){ TUTTI_PARAMETER_COST, machine->id, index,
                           /* Translators: a transition, then its device. */
                           .title = g_strdup_printf (_ ("Cost of %s in %s"), arrow, machine->name),
                           transition->cost, transition->cost == plain->cost },
         path);
  if (machine->role == TUTTI_ROLE_TARGET)
    add (listing,
         (TuttiParameter){ TUTTI_PARAMETER_VALUE, machine->id, index,
                           /* Translators: a transition, then its target. */
                           .title = g_strdup_printf (_ ("Value of %s in %s"), arrow, machine->name),
                           transition->value, transition->value == plain->value },
         path);
}

static void
add_machine (Listing *listing, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    add_transition (listing, machine, i);
  if (machine->role == TUTTI_ROLE_BEHAVIOR)
    add (listing,
         (TuttiParameter){ TUTTI_PARAMETER_COPIES, machine->id,
                           /* Translators: %s is a device. */
                           .title = g_strdup_printf (_ ("Copies of %s"), machine->name),
                           .setting = machine->copies },
         machine->name);
}

GPtrArray *
tutti_parameters_list (const TuttiModel *model, guint target)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  Listing listing = { g_ptr_array_new_with_free_func (free_parameter), names };

  add_rates (&listing, model);
  for (guint i = 0; i < model->behaviors->len; i++)
    add_machine (&listing, tutti_model_behavior (model, i));
  if (model->environment != NULL)
    add_machine (&listing, model->environment);
  if (target < model->targets->len)
    add_machine (&listing, tutti_model_target (model, target));
  return listing.parameters;
}

const TuttiParameter *
tutti_parameters_find (const GPtrArray *parameters, const char *name)
{
  for (guint i = 0; i < parameters->len; i++)
    if (g_strcmp0 (((TuttiParameter *) parameters->pdata[i])->name, name) == 0)
      return parameters->pdata[i];
  return NULL;
}

gboolean
tutti_parameter_check (const TuttiParameter *parameter, double setting, GError **error)
{
  return tutti_number_check (kinds[parameter->kind].type, setting, error);
}

static void
offer (GArray *settings, const TuttiParameter *parameter, double setting)
{
  if (tutti_parameter_check (parameter, setting, NULL))
    g_array_append_val (settings, setting);
}

GArray *
tutti_parameter_suggest (const TuttiParameter *parameter)
{
  static const double factors[] = { 0, 0.25, 0.5, 1, 1.5, 2, 3, 4 };
  GArray *settings = g_array_new (FALSE, FALSE, sizeof (double));
  double unit = parameter->setting != 0 ? parameter->setting : 1;
  guint n = G_N_ELEMENTS (factors);

  if (parameter->kind == TUTTI_PARAMETER_COPIES)
    for (guint i = 0; i < N_SETTINGS_FOR_COPIES; i++)
      offer (settings, parameter, MAX (parameter->setting - 2, 1) + i);
  else
    for (guint i = 0; i < n; i++)
      offer (settings, parameter, unit * factors[unit > 0 ? i : n - 1 - i] + 0.0);
  return settings;
}

static gboolean
apply (TuttiModel *model, const TuttiParameter *parameter, double setting, GError **error)
{
  guint machine = parameter->machine;

  switch (parameter->kind)
    {
    case TUTTI_PARAMETER_RATE:
      return tutti_edit_set_rate (model, parameter->action, setting, error);
    case TUTTI_PARAMETER_WEIGHT:
      return tutti_edit_set_weight (model, machine, parameter->transition, setting, error);
    case TUTTI_PARAMETER_COST:
      return tutti_edit_set_cost (model, machine, parameter->transition, setting, error);
    case TUTTI_PARAMETER_VALUE:
      return tutti_edit_set_value (model, machine, parameter->transition, setting, error);
    case TUTTI_PARAMETER_COPIES:
    default:
      return tutti_parameter_check (parameter, setting, error)
             && tutti_edit_set_copies (model, machine, (guint) setting, error);
    }
}

TuttiWhatIf *
tutti_what_if (const TuttiModel *model, guint target, const TuttiParameter *parameter,
               const GArray *settings, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiWhatIf) what_if = g_new0 (TuttiWhatIf, 1);

  what_if->points = g_array_new (FALSE, FALSE, sizeof (TuttiWhatIfPoint));
  for (guint i = 0; i < settings->len && what_if->limit == TUTTI_LIMIT_NONE; i++)
    {
      double setting = g_array_index (settings, double, i);
      g_autoptr (TuttiModel) changed = tutti_model_copy (model);
      g_autoptr (TuttiProblem) problem = apply (changed, parameter, setting, error)
                                             ? tutti_problem_new (changed, target, error)
                                             : NULL;
      g_autoptr (TuttiOdds) odds =
          problem != NULL ? tutti_odds_solve (problem, budget, error) : NULL;
      if (odds == NULL)
        return NULL;

      TuttiWhatIfPoint point = { setting,         odds->value.expected, odds->cost.expected,
                                 odds->precision, odds->has_controller, odds->asked,
                                 odds->served,    odds->refusal };
      g_array_append_val (what_if->points, point);
      what_if->limit = odds->limit;
    }
  return g_steal_pointer (&what_if);
}

void
tutti_what_if_free (TuttiWhatIf *what_if)
{
  g_array_unref (what_if->points);
  g_free (what_if);
}
