#include "config.h"

#include "formats/answers/result-json.h"

#include "analysis/lookup.h"
#include "analysis/warnings/warnings.h"
#include "base/error.h"
#include "formats/answers/parts.h"

#include <glib/gi18n.h>

static void
put_move (TuttiWriter *out, const TuttiSolution *solution, const GPtrArray *names, guint state,
          TuttiMove move, guint option)
{
  const TuttiTransition *request = tutti_request (solution->problem, move.request);
  g_autofree const char **guard =
      tutti_approximation_dup_guard (solution->approximation, state, move, option);

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_answer_put_arrow (out, names->pdata[state], request->action, names->pdata[move.to]);
  if (guard != NULL)
    tutti_json_put_strings (out, "guard", guard, g_strv_length ((char **) guard));
  tutti_json_put_flag (out, "essential", request->essential);
  tutti_json_put_string (out, "reply", request->reply);
  if (request->reply != NULL && option != 1)
    tutti_json_put_integer (out, "option", option);
  tutti_json_close (out);
}

/* Writes what tutti_approximation_to_machine() would make, without making it. */
static void
put_approximation (TuttiWriter *out, const char *key, const TuttiSolution *solution)
{
  const TuttiApproximation *approximation = solution->approximation;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));
  g_auto (TuttiIds) options = { 0 };

  for (guint state = 0; state < tutti_approximation_get_n_states (approximation); state++)
    g_ptr_array_add (names, tutti_approximation_dup_state_name (approximation, state));

  tutti_json_open (out, key, TUTTI_JSON_BLOCK);
  tutti_json_put_string (out, "name", tutti_problem_get_target (solution->problem)->name);
  tutti_json_put_string (out, "initial", names->pdata[0]);

  tutti_json_open (out, "states", TUTTI_JSON_ROWS);
  for (guint state = 0; state < names->len; state++)
    {
      guint origin = tutti_approximation_get_origin (approximation, state);

      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_json_put_string (out, "name", names->pdata[state]);
      tutti_json_put_string (out, "origin", tutti_target_state (solution->problem, origin)->name);
      tutti_json_put_flag (out, "final", tutti_approximation_is_final (approximation, state));
      tutti_json_close (out);
    }
  tutti_json_close (out);

  tutti_json_open (out, "transitions", TUTTI_JSON_ROWS);
  for (guint state = 0; state < names->len && out->fault == 0; state++)
    {
      tutti_approximation_list_transitions (approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        {
          tutti_approximation_list_options (approximation, state,
                                            g_array_index (moves, TuttiMove, i), &options);
          for (gsize j = 0; j < options.len; j++)
            put_move (out, solution, names, state, g_array_index (moves, TuttiMove, i),
                      options.at[j]);
        }
    }
  tutti_json_close (out);
  tutti_json_close (out);
}

static void
put_status (TuttiWriter *out, const TuttiStatus *statuses, const guint8 *offered, guint index)
{
  tutti_json_put_string (out, "status", tutti_status_to_string (statuses[index]));
  if (statuses[index] == TUTTI_STATUS_UNDECIDED)
    tutti_json_put_boolean (out, "offered", offered[index]);
}

static void
put_statuses (TuttiWriter *out, const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);

  tutti_json_open (out, "transitions", TUTTI_JSON_ROWS);
  for (guint request = 0; request < target->transitions->len; request++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_answer_put_request (out, solution->problem, request);
      put_status (out, solution->transitions, solution->offered_transitions, request);
      tutti_json_close (out);
    }
  tutti_json_close (out);

  tutti_json_open (out, "stops", TUTTI_JSON_ROWS);
  for (guint state = 0; state < target->states->len; state++)
    if (tutti_machine_state (target, state)->final)
      {
        tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
        tutti_json_put_string (out, "state", tutti_state_name (target, state));
        put_status (out, solution->stops, solution->offered_stops, state);
        tutti_json_close (out);
      }
  tutti_json_close (out);
}

static void
put_lost_paths (TuttiWriter *out, const TuttiSolution *solution)
{
  tutti_json_open (out, "lost_paths", TUTTI_JSON_ROWS);
  for (guint path = 0; path < solution->lost_paths->len; path++)
    {
      tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
      tutti_answer_put_steps (out, TUTTI_JSON_ROWS, solution->problem,
                              solution->lost_paths->pdata[path]);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

static void
put_branch (TuttiWriter *out, const TuttiSolution *solution, const TuttiBranch *branch)
{
  g_autofree char *to = tutti_approximation_dup_state_name (solution->approximation, branch->to);

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "to", to);
  tutti_json_open (out, "keeps", TUTTI_JSON_LIST);
  for (guint i = 0; i < branch->keeps->len; i++)
    tutti_answer_put_request_as (out, NULL, solution->problem,
                                 g_array_index (branch->keeps, guint32, i));
  tutti_json_close (out);
  tutti_json_put_boolean (out, "keeps_stop", branch->keeps_stop);
  tutti_answer_put_count (out, "distance", branch->distance);
  tutti_json_close (out);
}

static void
put_commitment (TuttiWriter *out, const TuttiSolution *solution, const TuttiCommitment *commitment)
{
  const TuttiProblem *problem = solution->problem;
  g_autofree char *state =
      tutti_approximation_dup_state_name (solution->approximation, commitment->state);

  tutti_json_open (out, NULL, TUTTI_JSON_OBJECT);
  tutti_json_put_string (out, "state", state);
  tutti_json_put_string (out, "environment",
                         tutti_environment_name (problem, commitment->environment));
  tutti_answer_put_request_as (out, "request", problem, commitment->request);
  tutti_json_open (out, "branches", TUTTI_JSON_ROWS);
  for (guint i = 0; i < commitment->branches->len; i++)
    put_branch (out, solution, &g_array_index (commitment->branches, TuttiBranch, i));
  tutti_json_close (out);
  tutti_json_close (out);
}

static void
put_warning (TuttiWriter *out, const TuttiProblem *problem, const TuttiWarning *warning)
{
  tutti_json_open (out, NULL, TUTTI_JSON_BLOCK);
  tutti_json_put_string (out, "kind", tutti_warning_kind_to_string (warning->kind));
  tutti_json_put_string (out, "text", warning->text);
  if (warning->state != TUTTI_NONE)
    tutti_json_put_string (out, "state", tutti_target_state (problem, warning->state)->name);
  if (warning->request != TUTTI_NONE)
    tutti_answer_put_request_as (out, "transition", problem, warning->request);
  if (warning->kind == TUTTI_WARNING_MISSING_REPLY)
    tutti_json_put_boolean (out, "finishing_depends", warning->finishing_depends);
  tutti_answer_put_steps (out, TUTTI_JSON_ROWS, problem, warning->run);
  tutti_json_close (out);
}

void
tutti_json_put_result (TuttiWriter *out, const TuttiSolution *solution, const GPtrArray *warnings,
                       TuttiResultDetail detail, TuttiController *controller)
{
  g_autofree char *n_states = tutti_approximation_dup_n_states (solution->approximation);
  g_autofree char *n_transitions = tutti_approximation_dup_n_transitions (solution->approximation);

  tutti_answer_open (out, "tutti-result", solution);
  tutti_json_put_boolean (out, "optimal", solution->limit == TUTTI_LIMIT_NONE);
  tutti_answer_put_limit (out, solution->limit);
  tutti_json_open (out, "size", TUTTI_JSON_OBJECT);
  tutti_json_put_verbatim (out, "states", n_states, -1);
  tutti_json_put_verbatim (out, "transitions", n_transitions, -1);
  tutti_json_close (out);

  if (detail == TUTTI_RESULT_FULL)
    put_approximation (out, "approximation", solution);
  put_statuses (out, solution);
  put_lost_paths (out, solution);

  tutti_json_put_integer (out, "commitment_count", (gint64) solution->n_commitments);
  tutti_json_open (out, "commitments", TUTTI_JSON_ROWS);
  for (guint i = 0; i < solution->commitments->len; i++)
    put_commitment (out, solution, &g_array_index (solution->commitments, TuttiCommitment, i));
  tutti_json_close (out);

  tutti_json_open (out, "warnings", TUTTI_JSON_ROWS);
  for (guint i = 0; warnings != NULL && i < warnings->len; i++)
    put_warning (out, solution->problem, warnings->pdata[i]);
  tutti_json_close (out);

  if (controller != NULL)
    {
      tutti_json_open (out, "controller", TUTTI_JSON_BLOCK);
      tutti_json_put_controller (out, controller);
      tutti_json_close (out);
    }
  tutti_json_close (out);
}

gboolean
tutti_export_approximation_json (const TuttiSolution *solution, TuttiWriter *out, GError **error)
{
  g_autoptr (TuttiModel) model =
      tutti_model_move_keys_aside (tutti_problem_get_model (solution->problem), NULL);

  if (tutti_approximation_get_n_states (solution->approximation) > TUTTI_MAX_STATES
      || tutti_approximation_get_n_transitions (solution->approximation) > TUTTI_MAX_TRANSITIONS)
    return tutti_fail (error, TUTTI_ERROR_LIMIT,
                       _ ("The approximation is too large for a model (limit on states: %d, on "
                          "transitions: %d). The aut format holds more."),
                       TUTTI_MAX_STATES, TUTTI_MAX_TRANSITIONS);

  tutti_json_open_model (out, NULL, model);
  put_approximation (out, NULL, solution);
  tutti_json_close_model (out, model);
  return tutti_model_check_written (out, error);
}

void
tutti_json_put_exactness (TuttiWriter *out, const char *target, TuttiAnswer exact)
{
  tutti_json_open_document (out, NULL, "tutti-exactness", 1);
  tutti_json_put_string (out, "target", target);
  if (exact != TUTTI_ANSWER_UNDECIDED)
    tutti_json_put_boolean (out, "exact", exact == TUTTI_ANSWER_YES);
  tutti_json_close (out);
}
