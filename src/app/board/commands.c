/* The board's actions, and when each can be used. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

#include "app/board/widgets/library.h"
#include "app/board/widgets/properties.h"

/* In pixels. */
#define SNAP_REACH 10.0

/* What a command needs. All but NEEDS_NOTHING also need the board to be editable. */
typedef enum
{
  NEEDS_NOTHING = 0,
  NEEDS_EDITABLE = 1 << 0,
  NEEDS_MACHINE = 1 << 1,
  NEEDS_NO_ENVIRONMENT = 1 << 2,
  NEEDS_SELECTION = 1 << 3,
  NEEDS_STATE = 1 << 4,
  NEEDS_STATE_THAT_RESTS = 1 << 5,
  NEEDS_TRANSITION = 1 << 6,
  NEEDS_REQUEST = 1 << 7,
  NEEDS_BEND = 1 << 8,
  NEEDS_EARLIER = 1 << 9,
  NEEDS_LATER = 1 << 10,
  NEEDS_DEVICE = 1 << 11,
} Needs;

typedef struct
{
  const char *name;
  void (*run) (TuttiBoard *self);
  Needs needs;
  gboolean (*is_on) (TuttiBoard *self);              /* for a toggle */
  void (*run_with) (TuttiBoard *self, int argument); /* in place of @run */
  int argument;
} Command;

static const TuttiMachine *
current_machine (TuttiBoard *self)
{
  return tutti_document_get_current_machine (self->document);
}

/* Returns: the last selected state, or transition; TUTTI_PLACE_MODEL if there is none */
static TuttiPlace
last_selected (TuttiBoard *self, gboolean state)
{
  for (guint i = self->selected.len; i-- > 0;)
    if ((state ? self->selected.places[i].state : self->selected.places[i].transition)
        != TUTTI_NONE)
      return self->selected.places[i];
  return TUTTI_PLACE_MODEL;
}

void
tutti_board_add_machine (TuttiBoard *self, int role)
{
  const char *labels[] = {
    [TUTTI_ROLE_BEHAVIOR] = _ ("Add Device"),
    [TUTTI_ROLE_TARGET] = _ ("Add Target"),
    [TUTTI_ROLE_ENVIRONMENT] = _ ("Add Environment"),
  };
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  g_autoptr (GError) error = NULL;
  guint machine = tutti_edit_add_machine (draft, role, NULL, &error);

  if (machine == TUTTI_NONE)
    {
      tutti_board_say (self, error->message);
      return;
    }
  tutti_document_commit (self->document, draft, labels[role]);
  tutti_document_set_current_machine (self->document, machine);
  tutti_board_type (self, TUTTI_TYPING_NAME, TUTTI_PLACE_MACHINE (machine));
}

void
tutti_board_add_state (TuttiBoard *self, guint machine, const TuttiPoint *point)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, machine);
  g_autoptr (TuttiModel) draft = tutti_board_draft (self, machine);
  g_autoptr (GError) error = NULL;
  guint state = tutti_edit_add_state (draft, machine, NULL, &error);

  if (state == TUTTI_NONE)
    {
      tutti_board_say (self, error->message);
      return;
    }

  const TuttiMachine *edited = tutti_model_lookup (draft, machine);
  TuttiPlace near = last_selected (self, TRUE);
  TuttiGuides guides;
  TuttiPoint at =
      point != NULL && frame != NULL
          ? tutti_snap_to_states (edited, NULL, tutti_point_subtract (*point, frame->origin),
                                  SNAP_REACH / tutti_board_get_zoom (self), &guides)
          : tutti_find_free_place (edited, near.machine == machine ? near.state : TUTTI_NONE);
  tutti_edit_move_state (draft, machine, state, at.x, at.y);
  tutti_edit_set_collapsed (draft, machine, FALSE);
  tutti_document_commit (self->document, draft, _ ("Add State"));
  tutti_board_select (self, TUTTI_PLACE_STATE (machine, state));
  tutti_board_type (self, TUTTI_TYPING_NAME, TUTTI_PLACE_STATE (machine, state));
}

void
tutti_board_delete (TuttiBoard *self, const char *label)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);

  tutti_edit_delete (draft, self->selected.places, self->selected.len);
  tutti_document_commit (self->document, draft, label);
}

void
tutti_board_toggle_collapsed (TuttiBoard *self, guint machine)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  gboolean collapse = !tutti_model_lookup (draft, machine)->collapsed;

  tutti_edit_set_collapsed (draft, machine, collapse);
  if (tutti_places_contain (&self->selected, TUTTI_PLACE_MACHINE (machine)))
    for (guint i = 0; i < self->selected.len; i++)
      tutti_edit_set_collapsed (draft, self->selected.places[i].machine, collapse);
  else if (collapse && current_machine (self)->id == machine)
    tutti_document_select (self->document, NULL, 0);
  tutti_document_commit (self->document, draft, collapse ? _ ("Collapse") : _ ("Expand"));
}

static void
add_state (TuttiBoard *self)
{
  tutti_board_add_state (self, current_machine (self)->id, NULL);
}

static void
add_state_here (TuttiBoard *self)
{
  tutti_board_add_state (self, current_machine (self)->id,
                         self->menu_spot.part == TUTTI_FRAME_HIT_BODY ? &self->menu_spot.point
                                                                      : NULL);
}

static void
add_transition (TuttiBoard *self)
{
  const TuttiPlace *places = self->selected.places;

  if (self->selected.len == 2 && places[0].state != TUTTI_NONE && places[1].state != TUTTI_NONE)
    {
      g_autoptr (TuttiModel) draft = tutti_board_draft (self, places->machine);
      tutti_board_type_transition (self, draft, places[0], places[1].state);
    }
  else
    tutti_board_type (self, TUTTI_TYPING_DESTINATION, last_selected (self, TRUE));
}

static TuttiPlace
get_subject (TuttiBoard *self)
{
  return self->selected.len > 0 ? tutti_board_get_last_selected (self)
                                : TUTTI_PLACE_MACHINE (current_machine (self)->id);
}

static void
rename_subject (TuttiBoard *self)
{
  tutti_board_type (self, TUTTI_TYPING_NAME, get_subject (self));
}

static void
type_note (TuttiBoard *self)
{
  tutti_board_type (self, TUTTI_TYPING_NOTE, get_subject (self));
}

static void
type_lines (TuttiBoard *self)
{
  tutti_board_type (self, TUTTI_TYPING_LINES, TUTTI_PLACE_MACHINE (current_machine (self)->id));
}

static void
insert_state (TuttiBoard *self)
{
  tutti_board_type (self, TUTTI_TYPING_INSERTED_STATE, last_selected (self, FALSE));
}

static void
show_library (TuttiBoard *self)
{
  TuttiBox room = tutti_canvas_get_room (self->canvas);
  TuttiPoint top = { tutti_box_centre (room).x, room.y };

  tutti_board_show_popover (self, tutti_library_form_new (self->document),
                            tutti_box_around (tutti_canvas_to_drawing (self->canvas, top), 0, 0));
}

static void
rename_action (TuttiBoard *self)
{
  tutti_board_type (self, TUTTI_TYPING_ACTION_EVERYWHERE, last_selected (self, FALSE));
}

static void
show_properties (TuttiBoard *self)
{
  TuttiPlace place = get_subject (self);
  TuttiBox box = { 0 };

  tutti_board_scroll_to (self, place);
  if (tutti_sheet_locate (self->sheet, place, &box) && tutti_place_is_machine (place))
    box = tutti_frame_get_name_box (tutti_sheet_lookup (self->sheet, place.machine));
  tutti_board_show_popover (self, tutti_properties_new (self->document), box);
}

static void
delete_selection (TuttiBoard *self)
{
  tutti_board_delete (self, _ ("Delete"));
}

/* With machines selected, it takes all machines; otherwise all that the current one holds. */
static void
select_all (TuttiBoard *self)
{
  const TuttiModel *model = tutti_board_model (self);
  const TuttiMachine *machine = current_machine (self);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  if (machine->collapsed || tutti_place_is_machine (tutti_board_get_last_selected (self)))
    {
      for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
        if (tutti_model_get_machine (model, i) != machine)
          tutti_append_place (places, TUTTI_PLACE_MACHINE (tutti_model_get_machine (model, i)->id));
      tutti_append_place (places, TUTTI_PLACE_MACHINE (machine->id));
    }
  else
    {
      for (guint i = 0; i < machine->transitions->len; i++)
        tutti_append_place (places, TUTTI_PLACE_TRANSITION (machine->id, i));
      for (guint i = 0; i < machine->states->len; i++)
        tutti_append_place (places, TUTTI_PLACE_STATE (machine->id, i));
    }
  tutti_document_select (self->document, (const TuttiPlace *) places->data, places->len);
}

static void
find (TuttiBoard *self)
{
  tutti_find_open (self->find);
}

static gboolean
is_initial (TuttiBoard *self)
{
  return last_selected (self, TRUE).state == current_machine (self)->initial;
}

static void
make_initial (TuttiBoard *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  TuttiPlace place = last_selected (self, TRUE);

  tutti_edit_set_initial (draft, place.machine, place.state);
  tutti_document_commit (self->document, draft, _ ("Set Initial State"));
}

static gboolean
is_final (TuttiBoard *self)
{
  return tutti_machine_state (current_machine (self), last_selected (self, TRUE).state)->final;
}

static void
toggle_final (TuttiBoard *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  gboolean final = !is_final (self);

  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].state != TUTTI_NONE)
      tutti_edit_set_final (draft, self->selected.places[i].machine, self->selected.places[i].state,
                            final);
  tutti_document_commit (self->document, draft, final ? _ ("Make Final") : _ ("Make Not Final"));
}

static gboolean
is_essential (TuttiBoard *self)
{
  return tutti_machine_transition (current_machine (self), last_selected (self, FALSE).transition)
      ->essential;
}

static void
toggle_essential (TuttiBoard *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  gboolean essential = !is_essential (self);

  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].transition != TUTTI_NONE)
      tutti_edit_set_essential (draft, self->selected.places[i].machine,
                                self->selected.places[i].transition, essential, NULL);
  tutti_document_commit (self->document, draft,
                         essential ? _ ("Make Essential") : _ ("Make Optional"));
}

/* A lock goes on the selected transitions, or else on their device. Returns: whether there are any
 */
static gboolean
selects_transition (TuttiBoard *self)
{
  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].transition != TUTTI_NONE)
      return TRUE;
  return FALSE;
}

static gboolean
is_locked (TuttiBoard *self)
{
  const TuttiMachine *device = current_machine (self);

  return selects_transition (self)
             ? tutti_machine_transition (device, last_selected (self, FALSE).transition)->locked
             : device->locked;
}

static void
toggle_locked (TuttiBoard *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  gboolean locked = !is_locked (self);

  if (!selects_transition (self))
    tutti_edit_set_locked (draft, TUTTI_PLACE_MACHINE (current_machine (self)->id), locked);
  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].transition != TUTTI_NONE)
      tutti_edit_set_locked (draft, self->selected.places[i], locked);
  tutti_document_commit (self->document, draft, locked ? _ ("Lock") : _ ("Unlock"));
}

static gboolean
is_collapsed (TuttiBoard *self)
{
  return current_machine (self)->collapsed;
}

static void
toggle_collapsed (TuttiBoard *self)
{
  tutti_board_toggle_collapsed (self, current_machine (self)->id);
}

static void
straighten (TuttiBoard *self)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);

  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].transition != TUTTI_NONE)
      tutti_edit_straighten (draft, self->selected.places[i].machine,
                             self->selected.places[i].transition);
  tutti_document_commit (self->document, draft, _ ("Straighten"));
}

static void
shift_machine (TuttiBoard *self, int step)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  const TuttiMachine *machine = current_machine (self);

  tutti_edit_reorder_machine (draft, machine->id,
                              tutti_model_find (draft, machine->role, machine->name) + step);
  tutti_document_commit (self->document, draft, _ ("Reorder Machines"));
  tutti_board_scroll_to (self, TUTTI_PLACE_MACHINE (current_machine (self)->id));
}

static void
zoom_reset (TuttiBoard *self)
{
  tutti_board_set_zoom (self, 1);
}

static const Command commands[] = {
  { "add-device", NULL, NEEDS_EDITABLE, .run_with = tutti_board_add_machine, TUTTI_ROLE_BEHAVIOR },
  { "add-target", NULL, NEEDS_EDITABLE, .run_with = tutti_board_add_machine, TUTTI_ROLE_TARGET },
  { "add-environment", NULL, NEEDS_NO_ENVIRONMENT, .run_with = tutti_board_add_machine,
    TUTTI_ROLE_ENVIRONMENT },
  { "add-state", add_state, NEEDS_MACHINE },
  { "add-state-here", add_state_here, NEEDS_MACHINE },
  { "add-transition", add_transition, NEEDS_STATE },
  { "add-from-library", show_library, NEEDS_EDITABLE },
  { "insert-state", insert_state, NEEDS_TRANSITION },
  { "type-lines", type_lines, NEEDS_MACHINE },
  { "note", type_note, NEEDS_MACHINE },
  { "rename", rename_subject, NEEDS_MACHINE },
  { "rename-action", rename_action, NEEDS_TRANSITION },
  { "properties", show_properties, NEEDS_MACHINE },
  { "delete", delete_selection, NEEDS_SELECTION },
  { "select-all", select_all, NEEDS_MACHINE },
  { "find", find, NEEDS_MACHINE },
  { "cut", tutti_board_cut, NEEDS_SELECTION },
  { "copy", tutti_board_copy, NEEDS_SELECTION },
  { "paste", tutti_board_paste, NEEDS_EDITABLE },
  { "duplicate", tutti_board_duplicate, NEEDS_SELECTION },
  { "initial", make_initial, NEEDS_STATE, is_initial },
  { "final", toggle_final, NEEDS_STATE_THAT_RESTS, is_final },
  { "essential", toggle_essential, NEEDS_REQUEST, is_essential },
  { "lock", toggle_locked, NEEDS_DEVICE, is_locked },
  { "collapse", toggle_collapsed, NEEDS_MACHINE, is_collapsed },
  { "straighten", straighten, NEEDS_BEND },
  { "move-earlier", NULL, NEEDS_EARLIER, .run_with = shift_machine, -1 },
  { "move-later", NULL, NEEDS_LATER, .run_with = shift_machine, 1 },
  { "arrange", NULL, NEEDS_MACHINE, .run_with = tutti_board_arrange, FALSE },
  { "arrange-all", NULL, NEEDS_MACHINE, .run_with = tutti_board_arrange, TRUE },
  { "zoom-in", NULL, NEEDS_NOTHING, .run_with = tutti_board_step_zoom, 1 },
  { "zoom-out", NULL, NEEDS_NOTHING, .run_with = tutti_board_step_zoom, -1 },
  { "zoom-reset", zoom_reset, NEEDS_NOTHING },
  { "zoom-fit", tutti_board_fit, NEEDS_NOTHING },
};

static guint
find_what_is_there (TuttiBoard *self)
{
  const TuttiModel *model = tutti_board_model (self);
  const TuttiMachine *machine = current_machine (self);
  guint there = NEEDS_EDITABLE | (model->environment == NULL ? NEEDS_NO_ENVIRONMENT : 0);

  if (self->preview != NULL)
    return NEEDS_NOTHING;
  if (machine == NULL)
    return there;

  const GPtrArray *peers = machine->role == TUTTI_ROLE_TARGET ? model->targets : model->behaviors;
  guint index = 0;
  if (g_ptr_array_find ((GPtrArray *) peers, machine, &index))
    there |= (index > 0 ? NEEDS_EARLIER : 0) | (index + 1 < peers->len ? NEEDS_LATER : 0);

  for (guint i = 0; i < self->selected.len; i++)
    {
      TuttiPlace place = self->selected.places[i];
      there |= NEEDS_SELECTION;
      if (place.state != TUTTI_NONE)
        there |= NEEDS_STATE | (machine != model->environment ? NEEDS_STATE_THAT_RESTS : 0);
      else if (place.transition != TUTTI_NONE)
        there |= NEEDS_TRANSITION | (machine->role == TUTTI_ROLE_TARGET ? NEEDS_REQUEST : 0)
                 | (tutti_machine_transition (machine, place.transition)->bent ? NEEDS_BEND : 0);
    }
  return there | NEEDS_MACHINE | (machine->role == TUTTI_ROLE_BEHAVIOR ? NEEDS_DEVICE : 0);
}

void
tutti_board_update_commands (TuttiBoard *self)
{
  guint there = find_what_is_there (self);

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      GSimpleAction *action = G_SIMPLE_ACTION (
          g_action_map_lookup_action (G_ACTION_MAP (self->actions), commands[i].name));
      gboolean enabled = (commands[i].needs & ~there) == 0;
      g_simple_action_set_enabled (action, enabled);
      if (commands[i].is_on != NULL)
        g_simple_action_set_state (action,
                                   g_variant_new_boolean (enabled && commands[i].is_on (self)));
    }
}

static void
on_activate (GAction *action, GVariant *parameter, TuttiBoard *self)
{
  const Command *command = commands;

  while (!g_str_equal (command->name, g_action_get_name (action)))
    command++;

  if (command->needs != NEEDS_NOTHING)
    {
      tutti_board_cancel_drag (self);
      tutti_board_finish_typing (self);
    }
  if (!g_action_get_enabled (action))
    return;
  if (command->run != NULL)
    command->run (self);
  else
    command->run_with (self, command->argument);
}

void
tutti_board_init_commands (TuttiBoard *self)
{
  self->actions = g_simple_action_group_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autoptr (GSimpleAction) action =
          commands[i].is_on != NULL
              ? g_simple_action_new_stateful (commands[i].name, NULL, g_variant_new_boolean (FALSE))
              : g_simple_action_new (commands[i].name, NULL);
      g_signal_connect_object (action, "activate", G_CALLBACK (on_activate), self, 0);
      g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (action));
    }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "board", G_ACTION_GROUP (self->actions));
}
