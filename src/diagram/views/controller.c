/* The Controller view. A state lists the devices that have left their initial states, and copies
 * that would do the same make one move, so that a thousand devices look like a few. */

#include "config.h"

#include <glib/gi18n.h>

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

/* Returns: the index of the earlier way whose move is the same but for the copy, or TUTTI_NONE */
static guint
find_alike (const Controller *view, guint state, const GArray *ways, const TuttiDelegation *move)
{
  guint behavior = tutti_problem_get_device_behavior (view->problem, move->team.ids[0]);
  guint device_state =
      tutti_controller_get_device_state (view->controller, state, move->team.ids[0]);

  if (tutti_model_behavior (view->model, behavior)->copies <= FEW_COPIES)
    return TUTTI_NONE;

  for (guint i = ways->len; i-- > 0;)
    {
      const TuttiWay *way = &g_array_index (ways, TuttiWay, i);

      if (way->move.request != move->move.request || way->move.to != move->move.to
          || tutti_problem_get_device_behavior (view->problem, way->device) != behavior)
        break;
      if (tutti_controller_get_device_state (view->controller, state, way->device) == device_state)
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
      guint alike = find_alike (view, state, ways, move);

      if (alike != TUTTI_NONE)
        count_one_more (ways, alike);
      for (guint j = 0; alike == TUTTI_NONE && j < move->to.len; j++)
        {
          TuttiWay way = { move->to.ids[j], i, move->move, move->team.ids[0], 0 };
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
  node->description = describe_state (view, scene, state);
  return node;
}

static TuttiArc
describe_way (TuttiGraphSource *source, TuttiScene *scene, guint state, const TuttiWay *way)
{
  Controller *view = (Controller *) source;
  g_autofree char *device = tutti_problem_dup_device_name (view->problem, way->device);
  g_autofree char *with_others =
      way->n_alike > 0 ? g_strdup_printf ("%s +%u", device, way->n_alike) : NULL;
  TuttiArc arc =
      tutti_arc_for_transition (scene, tutti_problem_get_model (view->problem)->actions,
                                tutti_problem_get_target (view->problem), way->move.request);

  /* A controller state knows the environment's, so the guard has been judged. */
  arc.label.guard = NULL;
  arc.label.device = way->device;
  arc.label.device_name = tutti_scene_intern (scene, with_others != NULL ? with_others : device);
  arc.label.colour = tutti_problem_get_device_behavior (view->problem, way->device);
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
