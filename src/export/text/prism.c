/* An episode in the language of PRISM and Storm. It has a variable for each device and a command
 * for each step that could ever be taken, so it stays small where the states do not. */

#include "config.h"

#include "export/text/identifiers.h"
#include "export/text/text.h"
#include "formats/json/write.h"
#include "semantics/chances.h"

/* The values of the variable “turn”. A request that waits has FIRST_REQUEST plus its number. */
enum
{
  RACE,
  SERVED,
  FINISHED,
  REFUSED,
  FIRST_REQUEST,
};

typedef struct
{
  TuttiWriter *out;
  const TuttiProblem *problem;
  const TuttiChances *chances;
  TuttiIdentifiers *identifiers;
  GPtrArray *devices, *actions; /* their identifiers */
  GString *reset;               /* the updates that make one state of all ends */
  GString *values, *costs;      /* the reward structures */
  TuttiSteps steps;
} Episode;

#define PUT(episode, ...) tutti_writer_print ((episode)->out, __VA_ARGS__)
#define NUMBER(number) tutti_json_format_number ((char[G_ASCII_DTOSTR_BUF_SIZE]){ 0 }, number)

static void
episode_clear (Episode *episode)
{
  tutti_identifiers_free (episode->identifiers);
  g_ptr_array_unref (episode->devices);
  g_ptr_array_unref (episode->actions);
  g_string_free (episode->reset, TRUE);
  g_string_free (episode->values, TRUE);
  g_string_free (episode->costs, TRUE);
  tutti_steps_clear (&episode->steps);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Episode, episode_clear)

static const char *
name_of (const GPtrArray *identifiers, guint index)
{
  return identifiers->pdata[index];
}

static gboolean
goes_on (Episode *episode)
{
  return tutti_budget_spend (episode->steps.budget, 256);
}

/* A range must have two values or more. */
static void
declare (Episode *episode, const char *variable, guint greatest, guint initial)
{
  PUT (episode, "  %s : [0..%u] init %u;", variable, MAX (greatest, 1), initial);
  g_string_append_printf (episode->reset, " & (%s'=0)", variable);
}

/* @machine: (nullable) */
static void
declare_machine (Episode *episode, const char *variable, const TuttiMachine *machine)
{
  declare (episode, variable, machine != NULL ? machine->states->len - 1 : 0,
           machine != NULL ? machine->initial : 0);
  for (guint i = 0; machine != NULL && i < machine->states->len; i++)
    {
      g_autofree char *name = tutti_identifier_spell (tutti_machine_state (machine, i)->name);

      PUT (episode, "%s %u %s", i > 0 ? "," : " //", i, name);
    }
  PUT (episode, "\n");
}

static void
write_variables (Episode *episode)
{
  const TuttiProblem *problem = episode->problem;
  const TuttiModel *model = tutti_problem_get_model (problem);

  PUT (episode, "  turn : [0..%u] init RACE;\n",
       FIRST_REQUEST + tutti_problem_get_target (problem)->transitions->len);
  declare_machine (episode, "target", tutti_problem_get_target (problem));
  declare_machine (episode, "environment", model->environment);
  for (guint i = 0; i < tutti_problem_get_n_devices (problem); i++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, i);

      g_ptr_array_add (episode->devices,
                       (gpointer) tutti_identifiers_add (episode->identifiers, "D", name));
      declare_machine (
          episode, name_of (episode->devices, i),
          tutti_model_behavior (model, tutti_problem_get_device_behavior (problem, i)));
    }
  for (guint i = 0; i < tutti_problem_get_n_actions (problem); i++)
    {
      const char *name = tutti_problem_get_action_name (problem, i);
      const char *action = tutti_identifiers_add (episode->identifiers, "a", name);
      guint at_most = tutti_model_get_action (model, name)->at_most;

      g_ptr_array_add (episode->actions, (gpointer) action);
      if (tutti_problem_get_counter (problem, i) == TUTTI_NONE)
        continue;
      declare (episode, action, at_most, at_most);
      PUT (episode, " // how often it can still happen\n");
    }
}

/* Returns: (transfer full): where the devices must be for a step */
static char *
dup_condition (const Episode *episode, const TuttiStep *step)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < step->n_members; i++)
    g_string_append_printf (text, "%s%s=%u", i > 0 ? " & " : "",
                            name_of (episode->devices, step->team[i].device),
                            tutti_step_get_move (step, episode->problem, 0, i).from);
  if (tutti_problem_get_counter (episode->problem, step->action) != TUTTI_NONE)
    g_string_append_printf (text, " & %s>0", name_of (episode->actions, step->action));
  return g_string_free (text, FALSE);
}

static void
write_moves (Episode *episode, const TuttiStep *step, guint outcome)
{
  const char *action = name_of (episode->actions, step->action);

  for (guint i = 0; i < step->n_members; i++)
    PUT (episode, "%s(%s'=%u)", i > 0 ? " & " : "",
         name_of (episode->devices, step->team[i].device),
         tutti_step_get_move (step, episode->problem, outcome, i).to);
  if (tutti_problem_get_counter (episode->problem, step->action) != TUTTI_NONE)
    PUT (episode, " & (%s'=max(%s-1,0))", action, action);
}

static void
add_reward (GString *rewards, const char *head, double amount)
{
  if (amount != 0)
    g_string_append_printf (rewards, "  %s : %s;\n", head, NUMBER (amount));
}

/* Writes the branches in which the user takes a transition, one for each next environment state. */
static void
write_serving (Episode *episode, const TuttiStep *step, guint outcome, guint branch,
               guint environment)
{
  const TuttiProblem *problem = episode->problem;
  TuttiSpan next = tutti_problem_get_environment_outcomes (problem, step->action, environment);
  const double *chances =
      tutti_chances_of_environment (episode->chances, step->action, environment);
  double chance = tutti_chances_of_outcome (episode->chances, step, outcome).chance;

  for (guint32 i = 0; i < next.len; i++)
    {
      PUT (episode, "%s%s : ", i > 0 ? "\n    + " : "", NUMBER (chance * chances[i]));
      write_moves (episode, step, outcome);
      PUT (episode, " & (turn'=SERVED) & (target'=%u) & (environment'=%u)",
           tutti_machine_transition (tutti_problem_get_target (problem), branch)->to, next.ids[i]);
    }
}

/* Returns: (transfer full): the label and the guard of a command, which its rewards repeat */
static char *
dup_head (const Episode *episode, const TuttiStep *step, guint request, guint environment)
{
  g_autofree char *condition = dup_condition (episode, step);
  GString *head = g_string_new (request != TUTTI_NONE ? "[serve__" : "[prepare__");

  g_string_append (head, name_of (episode->actions, step->action));
  for (guint i = 0; i < step->n_members; i++)
    g_string_append_printf (head, "__%s", name_of (episode->devices, step->team[i].device));
  if (request != TUTTI_NONE)
    g_string_append_printf (head, "] turn=REQUEST+%u", request);
  else
    g_string_append (head, "] turn>=REQUEST");
  g_string_append_printf (head, " & environment=%u & %s", environment, condition);
  return g_string_free (head, FALSE);
}

/* @request: the one that the step serves, or TUTTI_NONE for a chore */
static void
write_command (Episode *episode, const TuttiStep *step, guint request, guint environment)
{
  const TuttiProblem *problem = episode->problem;
  g_autofree char *head = dup_head (episode, step, request, environment);
  double value = 0, cost = 0;

  PUT (episode, "  %s", head);
  for (guint i = 0; i < step->n_outcomes && goes_on (episode); i++)
    {
      TuttiOutcomeOdds odds = tutti_chances_of_outcome (episode->chances, step, i);
      guint branch = request != TUTTI_NONE ? tutti_problem_find_branch (
                         problem, request, environment, tutti_step_get_reply (step, i))
                                           : TUTTI_NONE;

      cost += odds.chance * odds.cost;
      PUT (episode, i > 0 ? "\n    + " : "\n    -> ");
      if (branch != TUTTI_NONE)
        {
          value += odds.chance
                   * tutti_machine_transition (tutti_problem_get_target (problem), branch)->value;
          write_serving (episode, step, i, branch, environment);
          continue;
        }
      PUT (episode, "%s : ", NUMBER (odds.chance));
      if (request != TUTTI_NONE)
        PUT (episode, "(turn'=REFUSED)");
      else
        write_moves (episode, step, i);
    }
  PUT (episode, ";\n");
  add_reward (episode->values, head, value);
  add_reward (episode->costs, head, cost);
}

static void
write_commands (Episode *episode, guint action, guint request, guint environment)
{
  tutti_problem_list_possible_steps (episode->problem, action, environment, &episode->steps);
  for (gsize i = 0; i < episode->steps.list.len && goes_on (episode); i++)
    write_command (episode, &episode->steps.list.at[i], request, environment);
}

static void
write_decisions (Episode *episode, guint environment)
{
  const TuttiProblem *problem = episode->problem;

  for (guint i = 0; i < tutti_problem_get_target (problem)->transitions->len; i++)
    if (goes_on (episode) && tutti_chances_get_weight (episode->chances, i, environment) > 0)
      write_commands (episode, tutti_problem_get_action (problem, i), i, environment);
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (goes_on (episode) && tutti_problem_get_owners (problem, action) & TUTTI_OWNER_CONTROLLER)
      write_commands (episode, action, TUTTI_NONE, environment);
}

/* Fills the steps with those of an event that has a rate. Returns: that rate */
static double
list_events (Episode *episode, guint action, guint environment)
{
  double rate = tutti_chances_get_rate (episode->chances, action);

  episode->steps.list.len = 0;
  if (rate > 0 && goes_on (episode))
    tutti_problem_list_possible_steps (episode->problem, action, environment, &episode->steps);
  return rate;
}

/* Returns: where an event of the environment leads; nowhere if @action is none */
static TuttiSpan
list_changes (const Episode *episode, guint action, guint environment)
{
  if (tutti_problem_get_owners (episode->problem, action) != TUTTI_OWNER_ENVIRONMENT)
    return (TuttiSpan){ 0 };
  return tutti_problem_get_environment_outcomes (episode->problem, action, environment);
}

static void
write_sum_of_rates (Episode *episode, guint environment)
{
  PUT (episode, "formula rates_%u = 0", environment);
  for (guint action = 0; action < episode->actions->len; action++)
    {
      double rate = list_events (episode, action, environment);

      if (list_changes (episode, action, environment).len > 0)
        PUT (episode, "\n  + %s", NUMBER (rate));
      for (gsize i = 0; i < episode->steps.list.len; i++)
        {
          g_autofree char *condition = dup_condition (episode, &episode->steps.list.at[i]);

          PUT (episode, "\n  + (%s ? %s : 0)", condition, NUMBER (rate));
        }
    }
  PUT (episode, ";\n");
}

/* @share: what turns a rate into a chance */
static void
write_event (Episode *episode, const TuttiStep *step, const char *head, const char *share)
{
  double rate = tutti_chances_get_rate (episode->chances, step->action);
  g_autofree char *condition = dup_condition (episode, step);
  double cost = 0;

  for (guint i = 0; i < step->n_outcomes && goes_on (episode); i++)
    {
      TuttiOutcomeOdds odds = tutti_chances_of_outcome (episode->chances, step, i);

      cost += odds.chance * odds.cost;
      PUT (episode, "\n    + (%s ? %s : 0)*%s : ", condition, NUMBER (rate * odds.chance), share);
      write_moves (episode, step, i);
      PUT (episode, " & (turn'=RACE)");
    }
  if (cost > 0)
    g_string_append_printf (episode->costs, "  %s & %s : %s*%s;\n", head, condition,
                            NUMBER (rate * cost), share);
}

static void
write_events (Episode *episode, guint environment, const char *head, const char *share)
{
  for (guint action = 0; action < episode->actions->len; action++)
    {
      double rate = list_events (episode, action, environment);
      TuttiSpan next = list_changes (episode, action, environment);

      for (gsize i = 0; i < episode->steps.list.len; i++)
        write_event (episode, &episode->steps.list.at[i], head, share);
      for (guint32 i = 0; i < next.len; i++)
        PUT (
            episode, "\n    + %s*%s : (environment'=%u) & (turn'=RACE)",
            NUMBER (rate * tutti_chances_of_environment (episode->chances, action, environment)[i]),
            share, next.ids[i]);
    }
}

static void
write_race (Episode *episode, guint state, guint environment)
{
  TuttiSpan requests = tutti_problem_get_requests (episode->problem, state);
  gboolean over = tutti_chances_is_over (episode->chances, state, environment);
  double weights = tutti_chances_sum_weights (episode->chances, state, environment);
  g_autofree char *share = g_strdup_printf ("goes_on/(%d+rates_%u)", weights > 0, environment);
  g_autofree char *head =
      g_strdup_printf ("[race] turn<=SERVED & target=%u & environment=%u", state, environment);

  PUT (episode, "  %s\n    -> %s(turn'=FINISHED)%s", head,
       over ? "" : "(1-goes_on) : ", episode->reset->str);
  for (guint32 i = 0; i < requests.len; i++)
    {
      double weight = tutti_chances_get_weight (episode->chances, requests.ids[i], environment);

      if (weight > 0)
        PUT (episode, "\n    + %s*%s : (turn'=REQUEST+%u)", NUMBER (weight / weights), share,
             requests.ids[i]);
    }
  if (!over)
    write_events (episode, environment, head, share);
  PUT (episode, ";\n");
}

static void
write_preamble (Episode *episode)
{
  PUT (episode,
       "// Written by Tutti: an episode, for the model checkers PRISM and Storm.\n"
       "//   The greatest value:                    R{\"value\"}max=? [ C ]\n"
       "//   The least cost of serving everything:  R{\"cost\"}min=? [ F \"finished\" ]\n"
       "\nmdp\n\n"
       "const double discount = %s;\n\n"
       "// Whose turn it is. REQUEST+n: the controller's, for the target's transition n.\n"
       "const int RACE = %d;\nconst int SERVED = %d;\nconst int FINISHED = %d;\n"
       "const int REFUSED = %d;\nconst int REQUEST = %d;\n\n"
       "formula goes_on = turn=SERVED ? discount : 1;\n\n",
       NUMBER (tutti_problem_get_model (episode->problem)->discount), RACE, SERVED, FINISHED,
       REFUSED, FIRST_REQUEST);
}

static void
write_episode (Episode *episode)
{
  guint n_environments = tutti_problem_get_n_environment_states (episode->problem);
  guint n_states = tutti_problem_get_target (episode->problem)->states->len;

  write_preamble (episode);
  PUT (episode, "module episode\n");
  write_variables (episode);
  for (guint e = 0; e < n_environments; e++)
    {
      PUT (episode, "\n");
      for (guint state = 0; state < n_states && goes_on (episode); state++)
        write_race (episode, state, e);
      write_decisions (episode, e);
    }
  PUT (episode,
       "\n  [refuse] turn>=REFUSED -> (turn'=REFUSED)%s;\n  [] turn=FINISHED -> true;\n"
       "endmodule\n\n",
       episode->reset->str);

  for (guint e = 0; e < n_environments; e++)
    write_sum_of_rates (episode, e);

  /* A reward structure must not be empty. */
  PUT (episode,
       "\nlabel \"finished\" = turn=FINISHED;\nlabel \"refused\" = turn=REFUSED;\n\n"
       "rewards \"value\"\n%s  [refuse] true : 0;\nendrewards\n\n"
       "rewards \"cost\"\n%s  [refuse] true : 0;\nendrewards\n",
       episode->values->str, episode->costs->str);
}

gboolean
tutti_export_prism (const TuttiModel *model, guint target, TuttiBudget *budget, TuttiWriter *writer,
                    GError **error)
{
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, target, error);
  if (problem == NULL)
    return FALSE;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiChances) chances = tutti_chances_new (problem);
  g_auto (Episode) episode = {
    .out = writer,
    .problem = problem,
    .chances = chances,
    .identifiers = tutti_identifiers_new (FALSE),
    .devices = g_ptr_array_new (),
    .actions = g_ptr_array_new (),
    .reset = g_string_new (NULL),
    .values = g_string_new (NULL),
    .costs = g_string_new (NULL),
    .steps.budget = limits,
  };

  write_episode (&episode);
  return tutti_budget_check (limits, error);
}
