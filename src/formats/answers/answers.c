#include "formats/answers/answers.h"

#include "analysis/findings/findings.h"
#include "analysis/lookup.h"
#include "base/table.h"
#include "formats/answers/parts.h"

static void
put_loss (TuttiWriter *out, const TuttiSolution *solution, TuttiLoss loss)
{
  static const char *const kinds[] = {
    [TUTTI_LOSS_EVERYTHING] = "empty", [TUTTI_LOSS_TRANSITION] = "transition",
    [TUTTI_LOSS_STOP] = "stop",        [TUTTI_LOSS_COMMITMENT] = "commitment",
    [TUTTI_LOSS_PATH] = "path",
  };

  tutti_json_put_string (out, "kind", kinds[loss.kind]);
  if (loss.kind == TUTTI_LOSS_TRANSITION)
    {
      tutti_answer_put_request (out, solution->problem, loss.index);
      tutti_json_put_string (out, "status",
                             tutti_status_to_string (solution->transitions[loss.index]));
    }
  else if (loss.kind == TUTTI_LOSS_STOP)
    {
      tutti_json_put_string (out, "state",
                             tutti_target_state (solution->problem, loss.index)->name);
      tutti_json_put_string (out, "status", tutti_status_to_string (solution->stops[loss.index]));
    }
  else if (loss.kind == TUTTI_LOSS_COMMITMENT)
    tutti_answer_put_request (
        out, solution->problem,
        g_array_index (solution->commitments, TuttiCommitment, loss.index).request);
}

static const char *
get_outcome (const TuttiProblem *problem, const TuttiDeviceMove *move)
{
  return tutti_state_name (tutti_device_machine (problem, move->device), move->to);
}

static void
put_team (TuttiWriter *out, const TuttiProblem *problem, const TuttiTraceStep *step)
{
  tutti_json_open (out, "team", TUTTI_JSON_LIST);
  for (guint i = 0; i < step->n_members; i++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_answer_put_device (out, problem, step->team[i].device);
      tutti_json_put_string (out, "outcome", get_outcome (problem, &step->team[i]));
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

static void
put_scenario_step (TuttiWriter *out, const TuttiProblem *problem, const TuttiTraceStep *step,
                   guint target_state)
{
  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "action", tutti_problem_get_action_name (problem, step->action));
  if (step->n_members > 0)
    {
      tutti_answer_put_device (out, problem, step->team[0].device);
      tutti_json_put_string (out, "outcome", get_outcome (problem, &step->team[0]));
    }
  if (step->n_members > 1)
    put_team (out, problem, step);
  tutti_json_put_string (out, "reply", tutti_problem_get_reply_name (problem, step->reply));
  tutti_json_put_flag (out, "unrequested", step->request == TUTTI_NONE);
  tutti_json_put_flag (out, "by_itself",
                       (step->owner & (TUTTI_OWNER_CHANCE | TUTTI_OWNER_ENVIRONMENT)) != 0);
  tutti_json_put_string (out, "state", tutti_target_state (problem, target_state)->name);
  tutti_json_put_string (out, "environment", tutti_environment_name (problem, step->environment));
  tutti_json_close (out);
}

static void
put_scenario (TuttiWriter *out, const TuttiTrace *scenario)
{
  const TuttiProblem *problem = scenario->problem;
  guint state = tutti_problem_get_target (problem)->initial;

  tutti_json_open (out, "scenario", TUTTI_JSON_ROWS);
  for (guint i = 0; i < scenario->steps->len; i++)
    {
      const TuttiTraceStep *step = tutti_trace_step (scenario, i);

      if (step->request != TUTTI_NONE)
        state = tutti_request (problem, step->request)->to;
      put_scenario_step (out, problem, step, state);
    }
  tutti_json_close (out);
}

static void
put_explanation (TuttiWriter *out, const TuttiSolution *solution,
                 const TuttiExplanation *explanation, guint lead)
{
  tutti_json_open (out, NULL, TUTTI_JSON_BLOCK);
  put_loss (out, solution, explanation->loss);
  tutti_json_put_string (out, "title", explanation->title);
  tutti_json_put_string (out, "cause", tutti_cause_to_string (explanation->cause));
  tutti_json_put_string (out, "text", explanation->text);
  tutti_answer_put_count (out, "folded_under", lead);
  if (explanation->behind != TUTTI_NONE)
    tutti_answer_put_request_as (out, "behind", solution->problem, explanation->behind);

  put_scenario (out, explanation->scenario);
  tutti_answer_put_count (out, "turning_point", explanation->turning_point);

  tutti_json_open (out, "failure", TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "kind", tutti_failure_to_string (explanation->failure));
  if (explanation->failure == TUTTI_FAILURE_REQUEST)
    tutti_answer_put_request (out, solution->problem, explanation->failed_request);
  tutti_json_put_string (out, "text", explanation->ending);
  tutti_json_close (out);
  tutti_json_close (out);
}

static guint64
get_key (TuttiLoss loss)
{
  return tutti_pair (loss.kind, loss.index);
}

void
tutti_json_put_explanations (TuttiWriter *out, const TuttiSolution *solution,
                             const GPtrArray *explanations)
{
  g_autoptr (TuttiFindings) findings = tutti_findings_new (solution);
  g_auto (TuttiTable) places = { 0 }; /* in the list, by loss */
  g_autofree guint32 *leads = tutti_ids_new_none (explanations->len);

  for (guint i = 0; i < explanations->len; i++)
    tutti_table_add (&places, get_key (((TuttiExplanation *) explanations->pdata[i])->loss), i);
  for (guint i = 0; i < tutti_findings_get_length (findings); i++)
    {
      const TuttiFinding *finding = tutti_findings_get (findings, i);
      guint32 place = tutti_table_find (&places, get_key (finding->loss));

      if (place != TUTTI_NONE && finding->lead != TUTTI_NONE)
        leads[place] = tutti_table_find (
            &places, get_key (tutti_findings_get (findings, finding->lead)->loss));
    }

  tutti_answer_open (out, "tutti-explanations", solution);
  tutti_json_open (out, "explanations", TUTTI_JSON_ROWS);
  for (guint i = 0; i < explanations->len; i++)
    put_explanation (out, solution, explanations->pdata[i], leads[i]);
  tutti_json_close (out);
  tutti_json_close (out);
}

static void
put_repair (TuttiWriter *out, const TuttiModel *model, const TuttiRepair *repair)
{
  const TuttiMachine *machine = tutti_model_lookup (model, repair->place.machine);

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "kind", tutti_repair_kind_to_string (repair->kind));
  tutti_json_put_string (out, machine->role == TUTTI_ROLE_TARGET ? "target" : "behavior",
                         machine->name);
  if (repair->from != TUTTI_NONE)
    tutti_answer_put_arrow (out, tutti_state_name (machine, repair->from), repair->action,
                            tutti_state_name (machine, repair->to));
  else if (repair->action != NULL)
    tutti_json_put_string (out, "action", repair->action);
  if (repair->kind == TUTTI_REPAIR_BOUND_EVENT)
    tutti_json_put_integer (out, "at_most", repair->at_most);
  tutti_json_put_flag (out, "repeats", repair->repeats);
  if (repair->guard != NULL)
    tutti_json_put_strings (out, "guard", repair->guard->pdata, repair->guard->len);
  tutti_json_put_string (out, "text", repair->text);
  tutti_json_close (out);
}

static void
put_suggestion (TuttiWriter *out, const TuttiSuggestion *suggestion)
{
  tutti_json_open (out, NULL, TUTTI_JSON_BLOCK);
  tutti_json_put_string (out, "summary", suggestion->summary);
  tutti_json_put_string (out, "effect", suggestion->effect);
  if (suggestion->harm != NULL)
    tutti_json_put_string (out, "takes_away", suggestion->harm);
  tutti_json_open (out, "edits", TUTTI_JSON_ROWS);
  for (guint i = 0; i < suggestion->edits->len; i++)
    put_repair (out, suggestion->model, &g_array_index (suggestion->edits, TuttiRepair, i));
  tutti_json_close (out);
  tutti_json_put_string (out, "verdict", tutti_verdict_to_string (suggestion->verdict));
  tutti_json_put_boolean (out, "reaches_goal", suggestion->reaches_goal);
  tutti_json_put_model (out, "model", suggestion->model);
  tutti_json_close (out);
}

void
tutti_json_put_advice (TuttiWriter *out, const TuttiAdvice *advice)
{
  tutti_answer_open (out, "tutti-advice", advice->solution);
  tutti_json_put_boolean (out, "proved_smallest", advice->proved_smallest);
  tutti_json_put_integer (out, "ruled_out", advice->ruled_out);
  tutti_json_put_boolean (out, "complete", advice->complete);
  tutti_json_put_boolean (out, "hopeless", advice->hopeless);
  tutti_json_open (out, "advice", TUTTI_JSON_ROWS);
  for (guint i = 0; advice->suggestions != NULL && i < advice->suggestions->len; i++)
    put_suggestion (out, advice->suggestions->pdata[i]);
  tutti_json_close (out);
  tutti_json_close (out);
}

/* @changes: (nullable) */
static void
put_changes (TuttiWriter *out, const TuttiSolution *solution, const GArray *changes)
{
  tutti_json_open (out, "changes", TUTTI_JSON_ROWS);
  for (guint i = 0; changes != NULL && i < changes->len; i++)
    {
      const TuttiChange *change = &g_array_index (changes, TuttiChange, i);

      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      if (change->request != TUTTI_NONE)
        tutti_answer_put_request (out, solution->problem, change->request);
      else
        tutti_json_put_string (out, "state",
                               tutti_target_state (solution->problem, change->state)->name);
      tutti_json_put_string (out, "before", tutti_status_to_string (change->before));
      tutti_json_put_string (out, "after", tutti_status_to_string (change->after));
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

static void
put_shortfall (TuttiWriter *out, const char *key, const TuttiSolution *solution,
               const TuttiShortfall *shortfall)
{
  tutti_json_open (out, key, TUTTI_JSON_BLOCK);
  tutti_json_put_string (out, "need", tutti_need_to_string (shortfall->need));
  tutti_json_put_string (out, "verdict", tutti_verdict_to_string (shortfall->verdict));
  put_changes (out, solution, shortfall->changes);
  tutti_json_close (out);
}

static void
put_tolerance (TuttiWriter *out, const char *key, const TuttiSolution *solution,
               const TuttiTolerance *tolerance)
{
  tutti_json_open (out, key, TUTTI_JSON_BLOCK);
  tutti_answer_put_count (out, "times", tolerance->times);
  tutti_json_put_boolean (out, "unbounded", tolerance->times == TUTTI_NONE);
  tutti_json_put_boolean (out, "greatest", tolerance->is_greatest);
  if (tolerance->beyond.text != NULL)
    put_shortfall (out, "beyond", solution, &tolerance->beyond);
  tutti_json_close (out);
}

static void
put_events (TuttiWriter *out, const TuttiSolution *solution, const GPtrArray *events)
{
  tutti_json_open (out, "events", TUTTI_JSON_ROWS);
  for (guint i = 0; i < events->len; i++)
    {
      const TuttiEndurance *endurance = events->pdata[i];

      tutti_json_open (out, NULL, TUTTI_JSON_BLOCK);
      tutti_json_put_string (out, "action", endurance->action);
      tutti_answer_put_count (out, "at_most", endurance->at_most);
      tutti_json_put_string (out, "title", endurance->title);
      tutti_json_put_string (out, "text", endurance->text);
      put_tolerance (out, "survives", solution, &endurance->survives);
      put_tolerance (out, "holds", solution, &endurance->holds);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

void
tutti_json_put_weighing (TuttiWriter *out, const TuttiSolution *solution,
                         const TuttiWeighing *weighing)
{
  const GPtrArray *criticalities = weighing->devices;

  tutti_answer_open (out, "tutti-devices", solution);
  tutti_json_open (out, "devices", TUTTI_JSON_ROWS);
  for (guint i = 0; i < criticalities->len; i++)
    {
      const TuttiDeviceCriticality *criticality = criticalities->pdata[i];
      const TuttiMachine *machine = tutti_behavior (solution->problem, criticality->behavior);

      tutti_json_open (out, NULL, TUTTI_JSON_BLOCK);
      tutti_json_put_string (out, "name", machine->name);
      tutti_json_put_integer (out, "copies", machine->copies);
      tutti_answer_put_count (out, "spare_copies", criticality->spare_copies);
      tutti_json_put_string (out, "text", criticality->text);
      put_shortfall (out, "without_one", solution, &criticality->without_one);
      put_shortfall (out, "without_all", solution, &criticality->without_all);
      tutti_json_close (out);
    }
  tutti_json_close (out);
  if (weighing->events->len > 0)
    put_events (out, solution, weighing->events);
  tutti_json_close (out);
}

static void
put_options (TuttiWriter *out, const TuttiProblem *problem, const GArray *options)
{
  tutti_json_open (out, "options", TUTTI_JSON_LIST);
  for (guint i = 0; i < options->len; i++)
    {
      guint32 request = g_array_index (options, guint32, i);

      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      if (request != TUTTI_NONE)
        tutti_answer_put_request (out, problem, request);
      tutti_json_put_flag (out, "stop", request == TUTTI_NONE);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

/* @witnesses: (nullable) */
static void
put_witnesses (TuttiWriter *out, const char *key, const TuttiSolution *side,
               const GPtrArray *witnesses)
{
  static const char *const kinds[] = {
    [TUTTI_WITNESS_REQUEST] = "request",
    [TUTTI_WITNESS_STOP] = "stop",
    [TUTTI_WITNESS_CHOICE] = "choice",
  };

  tutti_json_open (out, key, TUTTI_JSON_ROWS);
  for (guint i = 0; witnesses != NULL && i < witnesses->len; i++)
    {
      const TuttiWitness *witness = witnesses->pdata[i];

      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_json_put_string (out, "kind", kinds[witness->kind]);
      tutti_json_put_string (out, "text", witness->text);
      tutti_answer_put_steps (out, TUTTI_JSON_LIST, side->problem, witness->steps);
      if (witness->options->len > 0)
        put_options (out, side->problem, witness->options);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

void
tutti_json_put_comparison (TuttiWriter *out, const TuttiComparison *comparison)
{
  const TuttiComparison *found = comparison != NULL ? comparison : &(TuttiComparison){ 0 };

  tutti_json_open_document (out, NULL, "tutti-comparison", 1);
  tutti_json_put_string (out, "relation",
                         comparison != NULL ? tutti_relation_to_string (found->relation)
                                            : "undecided");
  put_witnesses (out, "only_first", found->first, found->only_first);
  put_witnesses (out, "only_second", found->second, found->only_second);
  put_changes (out, found->second, found->changes);
  tutti_json_close (out);
}
