/* The scene of a machine as the person drew it. */

#include "config.h"

#include "diagram/route/route.h"
#include "diagram/scene/builder.h"
#include "model/number.h"
#include "model/shares.h"

#include <glib/gi18n.h>

/* A file may hold any number; Cairo's coordinates end not far beyond this one. */
#define MAX_COORDINATE 1e6

/* Each share takes a pass over the machine, and nobody reads the labels of a larger one. */
#define MAX_TRANSITIONS_WITH_NUMBERS 1000

static TuttiPoint
tame_point (double x, double y)
{
  return (TuttiPoint){ fmin (fmax (x, -MAX_COORDINATE), MAX_COORDINATE),
                       fmin (fmax (y, -MAX_COORDINATE), MAX_COORDINATE) };
}

void
tutti_label_declare (TuttiLabel *label, TuttiScene *scene, const TuttiAction *action)
{
  label->kind = action->kind;
  label->together = action->together;
  if (action->kind == TUTTI_ACTION_EVENT && action->at_most != TUTTI_NONE)
    {
      g_autofree char *bound = g_strdup_printf ("≤%u", action->at_most);
      label->bound = tutti_scene_intern (scene, bound);
    }
}

TuttiArc
tutti_arc_for_transition (TuttiScene *scene, const TuttiActions *actions,
                          const TuttiMachine *machine, guint index)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  const GPtrArray *guard = transition->guard;
  TuttiArc arc = { .choice = TUTTI_NONE };

  arc.label = (TuttiLabel){
    .from = transition->from,
    .to = transition->to,
    .action = tutti_scene_intern (scene, transition->action),
    .essential = transition->essential,
    .locked = transition->locked,
    .colour = TUTTI_NONE,
    .place = TUTTI_PLACE_TRANSITION (machine->id, index),
    .device = TUTTI_NONE,
  };
  if (actions != NULL)
    tutti_label_declare (&arc.label, scene, tutti_actions_get (actions, transition->action));
  if (transition->role != NULL)
    {
      g_autofree char *role = g_strconcat ("@", transition->role, NULL);
      arc.label.role = tutti_scene_intern (scene, role);
    }
  if (transition->reply != NULL)
    arc.label.reply = tutti_scene_intern (scene, transition->reply);
  if (guard != NULL)
    arc.label.guard =
        tutti_scene_intern_guard (scene, (const char *const *) guard->pdata, guard->len);
  return arc;
}

static void
add_states (TuttiScene *scene, const TuttiMachine *machine, const TuttiStatus *stops)
{
  for (guint i = 0; i < machine->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (machine, i);
      TuttiSceneNode *node = tutti_scene_add_state (scene, state->name);

      node->final = state->final;
      node->stop = stops != NULL && state->final ? stops[i] : TUTTI_STATUS_KEPT;
      node->place = TUTTI_PLACE_STATE (machine->id, i);
      tutti_scene_fit_state (scene, node);
    }
  scene->initial = machine->initial;
}

static TuttiPoint
get_position (const TuttiMachine *machine, guint index)
{
  const TuttiState *state = tutti_machine_state (machine, index);

  return tame_point (state->x, state->y);
}

static void
take_bend (TuttiArc *arc, const TuttiMachine *machine, const TuttiTransition *transition)
{
  if (!transition->bent || !tutti_machine_state (machine, transition->from)->placed
      || !tutti_machine_state (machine, transition->to)->placed)
    return;

  TuttiPoint middle = tutti_point_mix (get_position (machine, transition->from),
                                       get_position (machine, transition->to), 0.5);
  arc->bent = TRUE;
  arc->via = tutti_point_add (middle, tame_point (transition->bend_x, transition->bend_y));
}

static void
append_number (GString *text, const char *name, const char *number)
{
  g_string_append_printf (text, "%s%s%s%s", text->len > 0 ? ", " : "", name,
                          *name != '\0' ? " " : "", number);
}

/* Returns: (nullable): “90%, cost 4”: the numbers that have been given */
static const char *
intern_numbers (TuttiScene *scene, const TuttiMachine *machine, guint index)
{
  const TuttiTransition *plain = tutti_transition_record ()->defaults;
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  gboolean is_share = FALSE;
  g_autofree char *weight = tutti_machine_format_weight (machine, index, &is_share);
  g_autofree char *cost = tutti_number_format (transition->cost, FALSE);
  g_autofree char *value = tutti_number_format (transition->value, FALSE);
  g_autoptr (GString) text = g_string_new (NULL);

  if (*weight != '\0')
    append_number (text, is_share ? "" : C_ ("before a number", "weight"), weight);
  if (transition->cost != plain->cost)
    append_number (text, C_ ("before a number", "cost"), cost);
  if (transition->value != plain->value)
    append_number (text, C_ ("before a number", "value"), value);
  return text->len > 0 ? tutti_scene_intern (scene, text->str) : NULL;
}

static gboolean
shows_numbers (const TuttiMachine *machine)
{
  const TuttiTransition *plain = tutti_transition_record ()->defaults;

  if (machine->transitions->len > MAX_TRANSITIONS_WITH_NUMBERS)
    return FALSE;
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *given = tutti_machine_transition (machine, i);

      if (given->weight != plain->weight || given->cost != plain->cost
          || given->value != plain->value)
        return TRUE;
    }
  return FALSE;
}

TuttiScene *
tutti_scene_sketch_machine (const TuttiMachine *machine, const TuttiMarks *marks,
                            gboolean keep_drawing)
{
  TuttiScene *scene = tutti_scene_new ();
  g_autoptr (GArray) arcs =
      g_array_sized_new (FALSE, FALSE, sizeof (TuttiArc), machine->transitions->len);
  gboolean with_numbers = shows_numbers (machine);

  add_states (scene, machine, marks != NULL ? marks->stops : NULL);
  for (guint i = 0; keep_drawing && i < scene->n_states; i++)
    tutti_node_move (tutti_scene_node (scene, i), get_position (machine, i));

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiArc arc =
          tutti_arc_for_transition (scene, marks != NULL ? marks->actions : NULL, machine, i);

      /* In a target the user picks among transitions of one action, so they do not fork. */
      if (machine->role != TUTTI_ROLE_TARGET)
        arc.choice = 0;
      if (marks != NULL && marks->transitions != NULL)
        arc.label.status = marks->transitions[i];
      if (with_numbers)
        arc.label.numbers = intern_numbers (scene, machine, i);
      if (keep_drawing)
        take_bend (&arc, machine, tutti_machine_transition (machine, i));
      g_array_append_val (arcs, arc);
    }
  tutti_scene_add_arcs (scene, arcs);
  return scene;
}

TuttiScene *
tutti_scene_new_for_machine (const TuttiMachine *machine, const TuttiMarks *marks)
{
  g_return_val_if_fail (machine != NULL, NULL);

  TuttiScene *scene = tutti_scene_sketch_machine (machine, marks, TRUE);
  g_autofree gboolean *placed = g_new (gboolean, scene->n_states + 1);

  for (guint i = 0; i < scene->n_states; i++)
    placed[i] = tutti_machine_state (machine, i)->placed;
  tutti_place_provisionally (scene, placed);
  tutti_route_scene (scene, NULL);
  return scene;
}
