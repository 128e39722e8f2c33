/* Working the board by keys, and telling a screen reader what is selected. The keys belong to the
 * canvas, and no text field is inside that, so typing never sets one off. */

#include "config.h"

#include "app/board/private.h"

#include "app/widget-helpers.h"

#include <glib/gi18n.h>

#include "model/edit/notation.h"

#define NUDGE 10.0
#define FINE_NUDGE 1.0

/* How much further off a place seems for being to the side of the arrow's direction. */
#define SIDEWAYS_COST 2.5

static const struct
{
  const char *trigger;
  const char *action;
} shortcuts[] = {
  { "s", "board.add-state" },
  { "Insert", "board.add-state" },
  { "<Shift>s", "board.insert-state" },
  { "w", "board.type-lines" },
  { "n", "board.note" },
  { "t", "board.add-transition" },
  { "F2|Return|KP_Enter", "board.rename" },
  { "<Shift>F2", "board.rename-action" },
  { "<Alt>Return", "board.properties" },
  { "Delete|KP_Delete|BackSpace", "board.delete" },
  { "<Control>a", "board.select-all" },
  { "<Control>f", "board.find" },
  { "<Control>x", "board.cut" },
  { "<Control>c", "board.copy" },
  { "<Control>v", "board.paste" },
  { "<Control>d", "board.duplicate" },
  { "i", "board.initial" },
  { "f", "board.final" },
  { "e", "board.essential" },
  { "l", "board.lock" },
  { "c", "board.collapse" },
  { "<Alt>Up", "board.move-earlier" },
  { "<Alt>Down", "board.move-later" },
};

static void
go_to (TuttiBoard *self, TuttiPlace place, gboolean extend)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  for (guint i = 0; extend && i < self->selected.len; i++)
    if (!tutti_place_equal (self->selected.places[i], place))
      g_array_append_val (places, self->selected.places[i]);
  g_array_append_val (places, place);
  tutti_document_select (self->document, (const TuttiPlace *) places->data, places->len);
  tutti_board_scroll_to (self, place);
}

static void
go_to_machine (TuttiBoard *self, int step, gboolean extend)
{
  const TuttiModel *model = tutti_board_model (self);
  const TuttiMachine *current = tutti_document_get_current_machine (self->document);
  guint n_machines = tutti_model_get_n_machines (model);

  for (guint i = 0; i < n_machines; i++)
    if (tutti_model_get_machine (model, i) == current)
      {
        guint next = (i + n_machines + step) % n_machines;
        go_to (self, TUTTI_PLACE_MACHINE (tutti_model_get_machine (model, next)->id), extend);
        return;
      }
}

static void
go_to_start (TuttiBoard *self, const TuttiMachine *machine)
{
  if (machine->states->len == 0 || machine->collapsed)
    go_to (self, TUTTI_PLACE_MACHINE (machine->id), FALSE);
  else
    go_to (self,
           TUTTI_PLACE_STATE (machine->id, machine->initial != TUTTI_NONE ? machine->initial : 0),
           FALSE);
}

/* Counts through the states and then the transitions, so that none can be missed. */
static void
go_to_next (TuttiBoard *self, const TuttiMachine *machine, TuttiPlace from, int step)
{
  guint n_states = machine->states->len;
  guint n_parts = n_states + machine->transitions->len;
  guint index = from.state != TUTTI_NONE ? from.state : n_states + from.transition;

  index = (index + n_parts + step) % n_parts;
  go_to (self,
         index < n_states ? TUTTI_PLACE_STATE (machine->id, index)
                          : TUTTI_PLACE_TRANSITION (machine->id, index - n_states),
         FALSE);
}

static double
cost_of_step (TuttiPoint from, TuttiBox to, TuttiPoint direction)
{
  TuttiPoint step = tutti_point_subtract (tutti_box_centre (to), from);
  double ahead = tutti_point_dot (step, direction);
  double aside = fabs (tutti_point_dot (step, tutti_point_left (direction)));

  return ahead > 1 && aside < ahead * SIDEWAYS_COST ? ahead + aside * SIDEWAYS_COST : INFINITY;
}

static void
go_towards (TuttiBoard *self, TuttiPlace from, TuttiPoint direction, gboolean extend)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, from.machine);
  TuttiPlace best = from;
  double least = INFINITY;
  TuttiBox box;

  if (!tutti_sheet_locate (self->sheet, from, &box))
    return;

  const TuttiScene *scene = frame->scene;
  TuttiPoint start = tutti_point_subtract (tutti_box_centre (box), frame->origin);
  for (guint i = 0; i < scene->n_states + scene->labels->len; i++)
    {
      gboolean is_state = i < scene->n_states;
      const TuttiLabel *label = is_state ? NULL : tutti_scene_label (scene, i - scene->n_states);
      double cost =
          cost_of_step (start, is_state ? tutti_scene_node (scene, i)->box : label->box, direction);
      if (cost < least)
        {
          least = cost;
          best = is_state ? tutti_scene_node (scene, i)->place : label->place;
        }
    }

  if (least == INFINITY)
    gtk_widget_error_bell (GTK_WIDGET (self));
  go_to (self, best, extend);
}

static void
nudge (TuttiBoard *self, TuttiPlace last, TuttiPoint direction, double distance)
{
  if (tutti_sheet_lookup (self->sheet, last.machine) == NULL)
    return;

  g_autoptr (TuttiModel) draft = tutti_board_draft (self, last.machine);
  tutti_edit_shift_states (draft, self->selected.places, self->selected.len, direction.x * distance,
                           direction.y * distance);
  tutti_document_commit_merging (self->document, draft, _ ("Nudge"));
  tutti_board_scroll_to (self, last);
}

static gboolean
get_direction (guint key, TuttiPoint *direction)
{
  *direction = (TuttiPoint){
    (key == GDK_KEY_Right || key == GDK_KEY_KP_Right)
        - (key == GDK_KEY_Left || key == GDK_KEY_KP_Left),
    (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) - (key == GDK_KEY_Up || key == GDK_KEY_KP_Up),
  };
  return direction->x != 0 || direction->y != 0;
}

static void
show_menu (TuttiBoard *self, const TuttiMachine *machine)
{
  TuttiPlace place = tutti_board_get_last_selected (self);
  TuttiBox box = { 0 };

  if (place.machine == TUTTI_NONE && machine != NULL)
    place = TUTTI_PLACE_MACHINE (machine->id);
  tutti_board_scroll_to (self, place);
  tutti_sheet_locate (self->sheet, place, &box);
  if (tutti_place_is_machine (place))
    box.height = TUTTI_FRAME_TITLE_HEIGHT;

  self->menu_spot = TUTTI_SPOT_NOWHERE;
  self->menu_spot.place = place;
  tutti_board_show_menu (self, box);
}

static gboolean
escape (TuttiBoard *self, TuttiPlace last)
{
  if (self->drag.kind != TUTTI_DRAG_NONE)
    tutti_board_cancel_drag (self);
  else if (self->preview != NULL)
    tutti_board_preview (self, NULL);
  else if (last.machine != TUTTI_NONE)
    tutti_document_select (self->document, NULL, 0);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean
on_key (TuttiBoard *self, guint key, guint code, GdkModifierType modifiers)
{
  const TuttiMachine *machine = tutti_document_get_current_machine (self->document);
  TuttiPlace last = tutti_board_get_last_selected (self);
  gboolean on_part = last.machine != TUTTI_NONE && !tutti_place_is_machine (last);
  gboolean shift = (modifiers & GDK_SHIFT_MASK) != 0;
  gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
  TuttiPoint direction;
  gboolean is_arrow = get_direction (key, &direction);

  if (key == GDK_KEY_Escape)
    return escape (self, last);
  if (self->preview != NULL || (modifiers & GDK_ALT_MASK) != 0
      || (control && !(is_arrow && on_part)))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && shift))
    {
      show_menu (self, machine);
      return GDK_EVENT_STOP;
    }
  if (machine == NULL)
    return GDK_EVENT_PROPAGATE;

  if (control)
    nudge (self, last, direction, shift ? FINE_NUDGE : NUDGE);
  else if (is_arrow && on_part)
    go_towards (self, last, direction, shift);
  else if (key == GDK_KEY_space && on_part)
    go_to_next (self, machine, last, shift ? -1 : 1);
  else if (is_arrow || key == GDK_KEY_space || key == GDK_KEY_Home)
    go_to_start (self, machine);
  else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
    go_to_machine (self, key == GDK_KEY_Page_Down ? 1 : -1, shift);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static char *
name_place (const TuttiMachine *machine, TuttiPlace place)
{
  if (place.state != TUTTI_NONE)
    /* Translators: a state, then its machine. */
    return g_strdup_printf (_ ("State %s of %s"), tutti_machine_state (machine, place.state)->name,
                            machine->name);

  if (place.transition != TUTTI_NONE)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, place.transition);
      g_autofree char *label = tutti_notation_format (transition);
      /* Translators: an action, then two states. */
      return g_strdup_printf (_ ("Transition %s from %s to %s"), label,
                              tutti_machine_state (machine, transition->from)->name,
                              tutti_machine_state (machine, transition->to)->name);
    }

  if (machine->role == TUTTI_ROLE_BEHAVIOR)
    return g_strdup_printf (_ ("Device %s"), machine->name);
  return g_strdup_printf (
      machine->role == TUTTI_ROLE_TARGET ? _ ("Target %s") : _ ("Environment %s"), machine->name);
}

static TuttiStatus
get_status (TuttiBoard *self, const TuttiMachine *machine, guint transition)
{
  const TuttiMachine *solved =
      self->solution != NULL ? tutti_problem_get_target (self->solution->problem) : NULL;

  return solved != NULL && tutti_machine_means_the_same (solved, machine)
             ? self->solution->transitions[transition]
             : TUTTI_STATUS_KEPT;
}

/* Returns: (transfer full): what the drawing says about the place, as a list of words */
static char *
list_traits (TuttiBoard *self, const TuttiMachine *machine, TuttiPlace place)
{
  const char *traits[7] = { NULL };
  guint n_traits = 0;

  if (place.state != TUTTI_NONE && place.state == machine->initial)
    traits[n_traits++] = _ ("Initial");
  if (place.state != TUTTI_NONE && tutti_machine_state (machine, place.state)->final)
    traits[n_traits++] = _ ("Final");
  if (place.transition != TUTTI_NONE)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, place.transition);
      TuttiStatus status = get_status (self, machine, place.transition);
      const TuttiAction *action =
          tutti_model_get_action (tutti_board_model (self), transition->action);
      if (action->kind != TUTTI_ACTION_REQUEST)
        traits[n_traits++] = tutti_action_kind_get_title (action->kind);
      if (action->together)
        traits[n_traits++] = _ ("Together");
      if (transition->essential)
        traits[n_traits++] = _ ("Essential");
      if (transition->guard != NULL)
        traits[n_traits++] = _ ("Guarded");
      if (status == TUTTI_STATUS_LOST || status == TUTTI_STATUS_PARTIAL)
        traits[n_traits++] = status == TUTTI_STATUS_LOST ? _ ("Lost") : _ ("Limited");
    }
  traits[n_traits] = tutti_place_get_note (tutti_board_model (self), place);
  return g_strjoinv (", ", (char **) traits);
}

void
tutti_board_describe_selection (TuttiBoard *self)
{
  TuttiPlace place = tutti_board_get_last_selected (self);
  const TuttiMachine *machine = tutti_place_lookup (tutti_board_model (self), place);
  g_autofree char *name = machine != NULL ? name_place (machine, place) : g_strdup (_ ("Drawing"));
  g_autofree char *description =
      machine != NULL
          ? list_traits (self, machine, place)
          : g_strdup (_ ("Arrow keys go through a machine, and Page Down goes to the next one"));

  tutti_widget_describe (self->canvas, name, description);
}

static gboolean
is_typing_in_place (GtkWindow *window)
{
  for (GtkWidget *widget = gtk_window_get_focus (window); widget != NULL;
       widget = gtk_widget_get_parent (widget))
    if (gtk_widget_has_css_class (widget, "in-place"))
      return TRUE;
  return FALSE;
}

/* The window hands out accelerators before a field sees the key. Those of the board, but for
 * zooming, wait until what is being changed in place is done. */
static gboolean
hold_back_accelerator (GtkEventController *keys, guint key, guint code, GdkModifierType modifiers)
{
  GtkWindow *window = GTK_WINDOW (gtk_event_controller_get_widget (keys));
  GtkApplication *application = gtk_window_get_application (window);

  if (application == NULL || !is_typing_in_place (window))
    return GDK_EVENT_PROPAGATE;

  g_auto (GStrv) actions = gtk_application_list_action_descriptions (application);
  for (char **action = actions; *action != NULL; action++)
    {
      if (!g_str_has_prefix (*action, "board.") || g_str_has_prefix (*action, "board.zoom-"))
        continue;

      g_auto (GStrv) accelerators = gtk_application_get_accels_for_action (application, *action);
      for (char **accelerator = accelerators; *accelerator != NULL; accelerator++)
        {
          g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (*accelerator);
          if (gtk_shortcut_trigger_trigger (trigger, gtk_event_controller_get_current_event (keys),
                                            FALSE)
              != GDK_KEY_MATCH_NONE)
            return GDK_EVENT_STOP;
        }
    }
  return GDK_EVENT_PROPAGATE;
}

/* The controller that is added last runs first, so this waits until the window has its own. */
static void
guard_window (GtkWidget *board)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (hold_back_accelerator), NULL);
  gtk_widget_add_controller (GTK_WIDGET (gtk_widget_get_root (board)), keys);
}

void
tutti_board_init_keyboard (TuttiBoard *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    tutti_add_key (GTK_WIDGET (self->canvas), GTK_PHASE_BUBBLE, shortcuts[i].trigger,
                   gtk_named_action_new (shortcuts[i].action));
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self->canvas), keys);
  g_signal_connect (self, "realize", G_CALLBACK (guard_window), NULL);
}
