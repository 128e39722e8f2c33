/* The game in the appendix of Yadav and Sardina: the target and the controller, which is the
 * environment agent, try together to keep every device out of its error state. */

#include "config.h"

#include "analysis/lookup.h"
#include "base/error.h"
#include "export/text/identifiers.h"
#include "export/text/text.h"
#include "formats/writer.h"
#include "semantics/step.h"

#include <glib/gi18n.h>

typedef struct
{
  TuttiWriter *writer;
  const TuttiProblem *problem;
  const TuttiModel *model;
  const TuttiMachine *target;

  /* Identifiers. */
  GPtrArray *devices;
  GPtrArray *requests;
  GPtrArray *actions;
  GHashTable *action_named;

  gboolean can_end; /* some target state has no request, so the target needs a move that idles */
} Game;

#define PUT(game, ...) tutti_writer_print ((game)->writer, __VA_ARGS__)

/* @extra: (nullable): one more member */
static void
put_set (const Game *game, const char *before, const GPtrArray *members, const char *extra)
{
  PUT (game, "%s{", before);
  for (guint i = 0; i < members->len; i++)
    PUT (game, "%s%s", i > 0 ? ", " : "", (const char *) members->pdata[i]);
  if (extra != NULL)
    PUT (game, "%s%s", members->len > 0 ? ", " : "", extra);
  PUT (game, "};\n");
}

static const char *
action_of (const Game *game, const TuttiMachine *machine, guint transition)
{
  return g_hash_table_lookup (game->action_named,
                              tutti_machine_transition (machine, transition)->action);
}

static void
name_actions (Game *game, TuttiIdentifiers *identifiers, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (action_of (game, machine, i) == NULL)
      {
        char *action = tutti_machine_transition (machine, i)->action;
        gpointer identifier = (gpointer) tutti_identifiers_add (identifiers, "a", action);

        g_hash_table_insert (game->action_named, action, identifier);
        g_ptr_array_add (game->actions, identifier);
      }
}

static void
name_everything (Game *game, TuttiIdentifiers *identifiers)
{
  for (guint device = 0; device < tutti_problem_get_n_devices (game->problem); device++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (game->problem, device);
      g_ptr_array_add (game->devices, (gpointer) tutti_identifiers_add (identifiers, "D", name));
    }

  for (guint i = 0; i < game->target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (game->target, i);
      g_autofree char *name =
          g_strjoin (" ", tutti_state_name (game->target, request->from), request->action,
                     tutti_state_name (game->target, request->to), NULL);
      g_ptr_array_add (game->requests, (gpointer) tutti_identifiers_add (identifiers, "r", name));
    }

  name_actions (game, identifiers, game->target);

  for (guint state = 0; state < game->target->states->len; state++)
    game->can_end |= tutti_problem_get_requests (game->problem, state).len == 0;
}

static void
write_controller (const Game *game)
{
  PUT (game, "Agent Environment\n  Obsvars:\n");
  put_set (game, "    sch : ", game->devices, "start");
  put_set (game, "    act : ", game->actions, game->can_end ? "done, start" : "start");
  PUT (game, "  end Obsvars\n");
  put_set (game, "  Actions = ", game->devices, "start");

  PUT (game, "  Protocol:\n    act = start%s : {start};\n", game->can_end ? " or act = done" : "");
  put_set (game, "    Other : ", game->devices, NULL);
  PUT (game, "  end Protocol\n  Evolution:\n");
  for (guint i = 0; i < game->devices->len; i++)
    PUT (game, "    sch = %s if Action = %s;\n", (const char *) game->devices->pdata[i],
         (const char *) game->devices->pdata[i]);
  for (guint i = 0; i < game->requests->len; i++)
    PUT (game, "    act = %s if T.Action = %s;\n", action_of (game, game->target, i),
         (const char *) game->requests->pdata[i]);
  if (game->can_end)
    PUT (game, "    act = done if T.Action = done;\n");
  PUT (game, "  end Evolution\nend Agent\n\n");
}

/* Returns: all that a behavior may pick with a transition, if that is the first of them */
static TuttiMember
find_outcomes (const Game *game, guint behavior, guint index)
{
  const TuttiTransition *transition =
      tutti_machine_transition (tutti_model_behavior (game->model, behavior), index);
  guint action = tutti_problem_find_action (game->problem, transition->action);
  TuttiMember member = { 0 };

  if (action != TUTTI_NONE)
    member = tutti_problem_find_member (game->problem, behavior, transition->from, action, 0, 0);
  return member.n_moves > 0 && member.moves[0].transition == index ? member : (TuttiMember){ 0 };
}

static void
write_device_protocol (const Game *game, guint index, const GPtrArray *states,
                       const GPtrArray *moves)
{
  const TuttiMachine *behavior = tutti_model_behavior (game->model, index);

  PUT (game, "  Protocol:\n");
  for (guint i = 0; i < behavior->transitions->len; i++)
    {
      TuttiMember member = find_outcomes (game, index, i);
      g_autoptr (GPtrArray) outcomes = g_ptr_array_new ();

      for (guint j = 0; j < member.n_moves; j++)
        g_ptr_array_add (outcomes,
                         moves->pdata[tutti_member_get_transition (&member, game->problem, j)->to]);
      if (outcomes->len == 0)
        continue;
      PUT (game, "    state = %s and Environment.act = %s",
           (const char *) states->pdata[tutti_machine_transition (behavior, i)->from],
           action_of (game, behavior, i));
      put_set (game, " : ", outcomes, NULL);
    }
  PUT (game, "    Other : {skip};\n  end Protocol\n");
}

/* Returns: (transfer full): the identifier of the initial state */
static char *
write_device (const Game *game, guint device)
{
  const TuttiMachine *behavior = tutti_device_machine (game->problem, device);
  const char *agent = game->devices->pdata[device];
  g_autoptr (TuttiIdentifiers) identifiers = tutti_identifiers_new (FALSE);
  g_autoptr (GPtrArray) states = g_ptr_array_new ();
  g_autoptr (GPtrArray) moves = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < behavior->states->len; i++)
    {
      const char *state = tutti_identifiers_add (identifiers, "s", tutti_state_name (behavior, i));
      g_ptr_array_add (states, (gpointer) state);
      g_ptr_array_add (moves, g_strconcat ("go_", state, NULL));
    }

  PUT (game, "Agent %s\n  Vars:\n", agent);
  put_set (game, "    state : ", states, "err");
  PUT (game, "  end Vars\n");
  put_set (game, "  Actions = ", moves, "skip");

  write_device_protocol (game, tutti_problem_get_device_behavior (game->problem, device), states,
                         moves);

  PUT (game, "  Evolution:\n");
  PUT (game, "    state = err if Action = skip and Environment.Action = %s;\n", agent);
  for (guint i = 0; i < states->len; i++)
    PUT (game, "    state = %s if Action = %s and Environment.Action = %s;\n",
         (const char *) states->pdata[i], (const char *) moves->pdata[i], agent);
  PUT (game, "  end Evolution\nend Agent\n\n");
  return g_strdup (states->pdata[behavior->initial]);
}

static void
put_requests_from (const Game *game, guint state)
{
  TuttiSpan requests = tutti_problem_get_requests (game->problem, state);
  g_autoptr (GPtrArray) members = g_ptr_array_new ();

  for (guint i = 0; i < requests.len; i++)
    g_ptr_array_add (members, game->requests->pdata[requests.ids[i]]);
  put_set (game, " : ", members, requests.len == 0 ? "done" : NULL);
}

static void
write_target (const Game *game)
{
  const char *done = game->can_end ? "done" : NULL;

  PUT (game, "Agent T\n  Vars:\n");
  put_set (game, "    state : ", game->requests, done);
  PUT (game, "  end Vars\n");
  put_set (game, "  Actions = ", game->requests, done);

  PUT (game, "  Protocol:\n    Environment.act = start");
  put_requests_from (game, game->target->initial);
  for (guint i = 0; i < game->requests->len; i++)
    {
      PUT (game, "    state = %s and Environment.act = %s", (const char *) game->requests->pdata[i],
           action_of (game, game->target, i));
      put_requests_from (game, tutti_machine_transition (game->target, i)->to);
    }
  if (game->can_end)
    PUT (game, "    Environment.act = done : {done};\n");

  PUT (game, "  end Protocol\n  Evolution:\n");
  for (guint i = 0; i < game->requests->len; i++)
    PUT (game, "    state = %s if Action = %s;\n", (const char *) game->requests->pdata[i],
         (const char *) game->requests->pdata[i]);
  if (game->can_end)
    PUT (game, "    state = done if Action = done;\n");
  PUT (game, "  end Evolution\nend Agent\n\n");
}

static void
write_question (const Game *game, const GPtrArray *initial_states)
{
  TuttiSpan first = tutti_problem_get_requests (game->problem, game->target->initial);

  PUT (game, "Evaluation\n  Error if");
  for (guint i = 0; i < game->devices->len; i++)
    PUT (game, "%s %s.state = err", i > 0 ? "\n    or" : "",
         (const char *) game->devices->pdata[i]);

  PUT (game, ";\nend Evaluation\n\nInitStates\n");
  PUT (game, "  Environment.act = start and Environment.sch = start and T.state = %s",
       first.len > 0 ? (const char *) game->requests->pdata[first.ids[0]] : "done");
  for (guint i = 0; i < game->devices->len; i++)
    PUT (game, "\n    and %s.state = %s", (const char *) game->devices->pdata[i],
         (const char *) initial_states->pdata[i]);

  PUT (game, ";\nend InitStates\n\n"
             "Groups\n  Coalition = {T, Environment};\nend Groups\n\n"
             "Formulae\n  <Coalition> G (!Error);\nend Formulae\n");
}

static void
write_game (const Game *game)
{
  g_autoptr (GPtrArray) initial_states = g_ptr_array_new_with_free_func (g_free);
  gboolean deterministic = TRUE;

  for (guint i = 0; i < game->model->behaviors->len; i++)
    for (guint j = 0; j < tutti_model_behavior (game->model, i)->transitions->len; j++)
      deterministic = deterministic && find_outcomes (game, i, j).n_moves < 2;

  PUT (game, "-- Written by Tutti for the model checker MCMAS.\n"
             "-- Can the target T and the controller keep every device free of errors?\n");
  if (!deterministic)
    PUT (game,
         "-- Some devices are nondeterministic, so the winning set is not the approximation:\n"
         "-- it lets the user see which outcome a device picked.\n");
  PUT (game, "\nSemantics = SA;\n\n");

  write_controller (game);
  for (guint device = 0; device < game->devices->len; device++)
    g_ptr_array_add (initial_states, write_device (game, device));
  write_target (game);
  write_question (game, initial_states);
}

/* These two return why the game cannot express it, or NULL. */
static const char *
find_obstacle_in (const TuttiMachine *machine)
{
  if (tutti_machine_has_final_state (machine))
    return _ ("The ISPL encoding cannot express final states");

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      if (transition->essential && machine->role == TUTTI_ROLE_TARGET)
        return _ ("The ISPL encoding cannot express essential transitions");
      if (transition->guard != NULL)
        return _ ("The ISPL encoding cannot express guards");
    }
  return NULL;
}

static const char *
find_obstacle (const TuttiModel *model, const TuttiMachine *target)
{
  if (model->environment != NULL)
    return _ ("The ISPL encoding cannot express an environment");
  if (model->behaviors->len == 0)
    return _ ("The ISPL encoding needs at least one device");

  const char *obstacle = find_obstacle_in (target);
  for (guint i = 0; obstacle == NULL && i < model->behaviors->len; i++)
    obstacle = find_obstacle_in (tutti_model_behavior (model, i));
  return obstacle;
}

gboolean
tutti_export_ispl (const TuttiModel *model, guint target, TuttiWriter *writer, GError **error)
{
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, target, error);
  if (problem == NULL || !tutti_export_check_plain (model, target, "ISPL", error))
    return FALSE;

  const char *obstacle = find_obstacle (model, tutti_problem_get_target (problem));
  if (obstacle != NULL)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED, obstacle);
      return FALSE;
    }

  g_autoptr (TuttiIdentifiers) identifiers = tutti_identifiers_new (FALSE);
  g_autoptr (GPtrArray) devices = g_ptr_array_new ();
  g_autoptr (GPtrArray) requests = g_ptr_array_new ();
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();
  g_autoptr (GHashTable) action_named = g_hash_table_new (NULL, NULL);
  Game game = {
    writer,  problem,      model, tutti_problem_get_target (problem), devices, requests,
    actions, action_named, FALSE,
  };

  name_everything (&game, identifiers);
  write_game (&game);
  return TRUE;
}
