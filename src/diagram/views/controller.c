/* The Controller view. A state lists the devices that have left their initial states, and copies
 * that would do the same make one move, so that a thousand devices look like a few. */

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/control/delegation.h"
#include "diagram/views/approximation.h"

/* With so few devices, every state lists them all. */
#define FEW_DEVICES 2

/* Up to so many copies are told apart. */
#define FEW_COPIES 3

#define MAX_DETAILS 5
#define MAX_DESCRIBED 24

typedef struct
{
  TuttiGraphSource source;
  TuttiController *controller;
  const TuttiSolution *solution;
  const TuttiProblem *problem;
  const TuttiModel *model;
  TuttiBudget *budget;
  gboolean folded; /* some move stands for several */
} Controller;

/* Devices of one behavior that are in the same state. */
typedef struct
{
  guint device; /* the first of them */
  guint behavior;
  guint state;
  guint n;
} Crowd;

/* Whether the two devices are the same, or copies among many that stand in the same state. */
static gboolean
are_alike (const Controller *view, guint state, guint a, guint b)
{
  guint behavior = tutti_problem_get_device_behavior (view->problem, a);

  return a == b
         || (behavior == tutti_problem_get_device_behavior (view->problem, b)
             && tutti_model_behavior (view->model, behavior)->copies > FEW_COPIES
             && tutti_controller_get_device_state (view->controller, state, a)
                    == tutti_controller_get_device_state (view->controller, state, b));
}

/* Returns: the index of the earlier way whose move is the same but for copies, or TUTTI_NONE */
static guint
find_alike (const Controller *view, guint state, const GArray *ways, const GArray *moves,
            const TuttiDelegation *move)
{
  for (guint i = ways->len; i-- > 0;)
    {
      const TuttiDelegation *other =
          &g_array_index (moves, TuttiDelegation, g_array_index (ways, TuttiWay, i).choice);
      guint member = 0;

      if (other->purpose != move->purpose || other->offer != move->offer
          || other->action != move->action)
        break;
      while (member < move->team.len
             && are_alike (view, state, move->team.ids[member], other->team.ids[member]))
        member++;
      if (member == move->team.len)
        return i;
    }
  return TUTTI_NONE;
}

static void
count_one_more (GArray *ways, guint last)
{
  guint choice = g_array_index (ways, TuttiWay, last).choice;

  for (guint i = last + 1; i-- > 0 && g_array_index (ways, TuttiWay, i).choice == choice;)
    g_array_index (ways, TuttiWay, i).n_alike++;
}

/* Whether @move is a completion that the state also waits for, with the same results. */
static gboolean
is_awaited (const GArray *moves, const TuttiDelegation *move)
{
  if (move->purpose != TUTTI_PURPOSE_HAPPEN)
    return FALSE;

  for (const TuttiDelegation *other = (const TuttiDelegation *) moves->data;
       other->purpose != TUTTI_PURPOSE_HAPPEN; other++)
    if (other->action == move->action && other->to.len == move->to.len
        && memcmp (other->to.ids, move->to.ids, move->to.len * sizeof *move->to.ids) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
list_ways (TuttiGraphSource *source, guint state, GArray *ways, GError **error)
{
  Controller *view = (Controller *) source;
  const GArray *moves = tutti_controller_get_moves (view->controller, state, view->budget, error);
  if (moves == NULL)
    return FALSE;

  for (guint i = 0; i < moves->len; i++)
    {
      const TuttiDelegation *move = &g_array_index (moves, TuttiDelegation, i);
      if (is_awaited (moves, move))
        continue;

      guint alike = find_alike (view, state, ways, moves, move);

      if (alike != TUTTI_NONE)
        count_one_more (ways, alike);
      for (guint j = 0; alike == TUTTI_NONE && j < move->to.len; j++)
        {
          TuttiWay way = { move->to.ids[j], i, move->move, move->replies[j], 0 };
          g_array_append_val (ways, way);
        }
    }
  source->n_states = tutti_controller_get_n_states (view->controller);
  return TRUE;
}

static void
join_crowd (GArray *crowds, guint first_open, Crowd newcomer)
{
  for (guint i = first_open; i < crowds->len; i++)
    if (g_array_index (crowds, Crowd, i).state == newcomer.state)
      {
        g_array_index (crowds, Crowd, i).n++;
        return;
      }
  g_array_append_val (crowds, newcomer);
}

/* @all: whether to list the devices in their initial states too
 * Returns: (transfer full) (element-type Crowd) */
static GArray *
list_crowds (const Controller *view, guint state, gboolean all)
{
  GArray *crowds = g_array_new (FALSE, FALSE, sizeof (Crowd));

  for (guint behavior = 0, device = 0; behavior < view->model->behaviors->len; behavior++)
    {
      const TuttiMachine *machine = tutti_model_behavior (view->model, behavior);
      guint first = crowds->len;

      for (guint copy = 0; copy < machine->copies; copy++, device++)
        {
          Crowd crowd = { device, behavior,
                          tutti_controller_get_device_state (view->controller, state, device), 1 };

          if (all || crowd.state != machine->initial)
            join_crowd (crowds, machine->copies > FEW_COPIES ? first : crowds->len, crowd);
        }
    }
  return crowds;
}

static char *
dup_crowd_name (const Controller *view, const Crowd *crowd)
{
  if (crowd->n == 1)
    return tutti_problem_dup_device_name (view->problem, crowd->device);
  return g_strdup_printf ("%s ×%u", tutti_model_behavior (view->model, crowd->behavior)->name,
                          crowd->n);
}

static const char *
get_crowd_state (const Controller *view, const Crowd *crowd)
{
  return tutti_machine_state (tutti_model_behavior (view->model, crowd->behavior), crowd->state)
      ->name;
}

static char *
dup_remainder (const GArray *crowds, guint n_shown)
{
  guint n = 0;

  for (guint i = n_shown; i < crowds->len; i++)
    n += g_array_index (crowds, Crowd, i).n;
  return g_strdup_printf (ngettext ("and %u more device", "and %u more devices", n), n);
}

static void
add_details (const Controller *view, TuttiScene *scene, const GArray *crowds)
{
  guint n_shown = crowds->len <= MAX_DETAILS ? crowds->len : MAX_DETAILS - 1;

  for (guint i = 0; i < n_shown; i++)
    {
      const Crowd *crowd = &g_array_index (crowds, Crowd, i);
      g_autofree char *name = dup_crowd_name (view, crowd);

      tutti_scene_add_detail (scene, name, get_crowd_state (view, crowd), crowd->behavior);
    }

  g_autofree char *remainder = n_shown < crowds->len ? dup_remainder (crowds, n_shown) : NULL;
  if (remainder != NULL)
    tutti_scene_add_detail (scene, remainder, NULL, TUTTI_NONE);
  if (crowds->len == 0 && view->model->behaviors->len > 0)
    /* Translators: inside a controller state in which every device is in its initial state */
    tutti_scene_add_detail (scene, _ ("devices at start"), NULL, TUTTI_NONE);
}

static const char *
describe_state (const Controller *view, TuttiScene *scene, guint state)
{
  gboolean all = view->model->behaviors->len <= MAX_DESCRIBED / 2;
  g_autoptr (GArray) crowds = list_crowds (view, state, all);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < MIN (crowds->len, MAX_DESCRIBED); i++)
    {
      const Crowd *crowd = &g_array_index (crowds, Crowd, i);
      g_autofree char *name = dup_crowd_name (view, crowd);

      g_string_append_printf (text, "%s%s: %s", i > 0 ? "\n" : "", tutti_scene_intern (scene, name),
                              tutti_scene_intern (scene, get_crowd_state (view, crowd)));
    }
  if (crowds->len > MAX_DESCRIBED)
    {
      g_autofree char *remainder = dup_remainder (crowds, MAX_DESCRIBED);
      g_string_append_printf (text, "\n%s", remainder);
    }
  return text->len > 0 ? g_string_chunk_insert (scene->strings, text->str) : NULL;
}

static gboolean
lists_all_devices (const Controller *view)
{
  return tutti_problem_get_n_devices (view->problem) <= FEW_DEVICES;
}

static void
add_progress (const Controller *view, TuttiScene *scene, guint state)
{
  g_autofree char *pending = tutti_controller_describe_pending (view->controller, state);
  guint n_devices = tutti_problem_get_n_devices (view->problem);

  for (guint i = 0; i < tutti_problem_get_n_counters (view->problem); i++)
    {
      guint n = tutti_controller_get_device_state (view->controller, state, n_devices + i);
      g_autofree char *times = g_strdup_printf ("×%u", n);

      if (n > 0)
        tutti_scene_add_detail (scene, tutti_counter_name (view->problem, i), times, TUTTI_NONE);
    }
  if (pending != NULL)
    tutti_scene_add_detail (scene, pending, NULL, TUTTI_NONE);
}

static TuttiSceneNode *
add_state (TuttiGraphSource *source, TuttiScene *scene, guint state)
{
  const Controller *view = (Controller *) source;
  const TuttiMachine *environment = view->model->environment;
  g_autoptr (GArray) crowds = list_crowds (view, state, lists_all_devices (view));
  TuttiSceneNode *node = tutti_scene_add_approximation_state (
      scene, view->solution, tutti_controller_get_approximation_state (view->controller, state));

  add_details (view, scene, crowds);
  if (environment != NULL)
    tutti_scene_add_detail (scene, environment->name,
                            tutti_machine_state (environment, tutti_controller_get_environment (
                                                                  view->controller, state))
                                ->name,
                            TUTTI_NONE);
  add_progress (view, scene, state);
  node->final =
      node->final && tutti_controller_get_pending (view->controller, state) >= TUTTI_OFFER_REST;
  node->description = describe_state (view, scene, state);
  return node;
}

static TuttiArc
start_arc (const Controller *view, TuttiScene *scene, const TuttiDelegation *move)
{
  if (move->purpose == TUTTI_PURPOSE_SERVE)
    return tutti_arc_for_transition (scene, view->model->actions,
                                     tutti_problem_get_target (view->problem), move->move.request);

  const char *action = tutti_problem_get_action_name (view->problem, move->action);
  TuttiArc arc = { .label = { .action = tutti_scene_intern (scene, action),
                              .status = TUTTI_STATUS_KEPT,
                              .place = TUTTI_PLACE_MODEL } };

  tutti_label_declare (&arc.label, scene, tutti_model_get_action (view->model, action));
  return arc;
}

static TuttiArc
describe_way (TuttiGraphSource *source, TuttiScene *scene, guint state, const TuttiWay *way)
{
  Controller *view = (Controller *) source;
  const TuttiDelegation *move =
      &g_array_index (tutti_controller_get_moves (view->controller, state, NULL, NULL),
                      TuttiDelegation, way->choice);
  const char *reply = tutti_problem_get_reply_name (view->problem, way->reply);
  g_autofree char *team = tutti_delegation_dup_team (move, view->problem);
  g_autofree char *with_others =
      way->n_alike > 0 ? g_strdup_printf ("%s +%u", team, way->n_alike) : NULL;
  TuttiArc arc = start_arc (view, scene, move);

  /* A controller state knows the environment's, so the guard has been judged. */
  arc.label.guard = NULL;
  arc.label.reply = reply != NULL ? tutti_scene_intern (scene, reply) : NULL;
  arc.label.device = move->team.len > 0 ? move->team.ids[0] : TUTTI_NONE;
  arc.label.device_name = tutti_scene_intern (scene, with_others != NULL ? with_others : team);
  arc.label.colour = move->team.len > 0
                         ? tutti_problem_get_device_behavior (view->problem, move->team.ids[0])
                         : TUTTI_NONE;
  if (move->purpose == TUTTI_PURPOSE_SERVE && reply != NULL
      && tutti_machine_transition (tutti_problem_get_target (view->problem), move->move.request)
                 ->reply
             != NULL)
    arc.label.place = TUTTI_PLACE_TRANSITION (
        tutti_problem_get_target (view->problem)->id,
        tutti_problem_find_branch (view->problem, move->move.request,
                                   tutti_controller_get_environment (view->controller, state),
                                   way->reply));
  view->folded |= way->n_alike > 0;
  return arc;
}

TuttiScene *
tutti_view_controller (TuttiController *controller, const TuttiExtent *extent, TuttiBudget *budget,
                       GError **error)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  Controller view = {
    .source = { 0, TRUE, tutti_controller_get_n_states (controller), 0, list_ways, add_state,
                describe_way },
    .controller = controller,
    .solution = solution,
    .problem = solution->problem,
    .model = tutti_problem_get_model (solution->problem),
    .budget = budget,
  };
  TuttiExtent wanted = extent != NULL ? *extent : (TuttiExtent){ 0 };

  if (wanted.max_states == 0)
    wanted.max_states = TUTTI_READABLE_CONTROLLER_STATES;

  TuttiScene *scene = tutti_explore (&view.source, &wanted, error);

  if (scene != NULL && !lists_all_devices (&view))
    tutti_scene_add_caption (scene, _ ("A device that is not listed is in its initial state."));
  if (scene != NULL && view.folded)
    tutti_scene_add_caption (scene, _ ("“+” counts the other copies that could serve alike."));
  return scene;
}
