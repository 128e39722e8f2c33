#include "app/board/surface/sheet-private.h"

#include "app/document/signals.h"

/* States and transitions together. */
#define LARGE_MACHINE 120

/* Microseconds that one update may spend on building frames in the main thread. */
#define BUILD_TIME 25000

/* An empty frame leaves room to draw in. */
#define EMPTY_WIDTH 320.0
#define EMPTY_HEIGHT 190.0

G_DEFINE_FINAL_TYPE (TuttiSheet, tutti_sheet, G_TYPE_OBJECT)

static guint damaged_signal;
static guint changed_signal;

static void update (TuttiSheet *self);

gboolean
tutti_machine_is_large (const TuttiMachine *machine)
{
  return machine->states->len + machine->transitions->len > LARGE_MACHINE;
}

static void
clear_recipe (gpointer data)
{
  Recipe *recipe = data;

  g_clear_pointer (&recipe->machine, tutti_machine_unref);
  g_clear_pointer (&recipe->marks, g_bytes_unref);
  g_clear_pointer (&recipe->actions, tutti_actions_unref);
  g_clear_pointer (&recipe->frame, tutti_frame_free);
}

static TuttiFrame *
build_frame (const TuttiMachine *machine, GBytes *statuses, const TuttiActions *actions)
{
  TuttiMarks marks = { .actions = actions };

  if (statuses != NULL)
    {
      marks.transitions = g_bytes_get_data (statuses, NULL);
      marks.stops = marks.transitions + machine->transitions->len;
    }

  TuttiFrame *frame = tutti_frame_new (machine, TUTTI_NONE, &marks);
  if (machine->states->len == 0 && !machine->collapsed)
    {
      frame->least_width = MAX (frame->least_width, EMPTY_WIDTH);
      frame->least_height = MAX (frame->least_height, EMPTY_HEIGHT);
    }
  return frame;
}

static void
free_slot (gpointer data)
{
  Slot *slot = data;

  clear_recipe (&slot->wanted);
  clear_recipe (&slot->built);
  g_free (slot);
}

static gboolean
is_up_to_date (const Slot *slot)
{
  GBytes *wanted = slot->wanted.marks;
  GBytes *built = slot->built.marks;

  return slot->wanted.machine == slot->built.machine
         && (slot->wanted.actions == slot->built.actions
             || tutti_actions_match (slot->wanted.actions, slot->built.actions, TUTTI_MEANING))
         && (wanted == built || (wanted != NULL && built != NULL && g_bytes_equal (wanted, built)));
}

void
tutti_sheet_damage (TuttiSheet *self, const TuttiFrame *frame)
{
  TuttiBox box = tutti_box_grow (frame->box, TUTTI_FRAME_GAP / 2);

  g_signal_emit (self, damaged_signal, 0, &box);
}

/* Takes over the contents of @recipe. */
static void
install (TuttiSheet *self, Slot *slot, Recipe *recipe)
{
  const TuttiFrame *old = slot->built.frame;

  if (old != NULL)
    {
      recipe->frame->box = old->box;
      recipe->frame->origin = old->origin;
      tutti_sheet_damage (self, old);
    }
  if (old == NULL || old->machine->collapsed != recipe->machine->collapsed)
    self->needs_packing = TRUE;

  clear_recipe (&slot->built);
  slot->built = *recipe;
  *recipe = (Recipe){ 0 };
}

static void
build_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GArray *recipes = data;

  for (guint i = 0; i < recipes->len; i++)
    {
      Recipe *recipe = &g_array_index (recipes, Recipe, i);
      recipe->frame = build_frame (recipe->machine, recipe->marks, recipe->actions);
    }
  g_task_return_boolean (task, TRUE);
}

static void
on_built (GObject *source, GAsyncResult *result, gpointer data)
{
  TuttiSheet *self = TUTTI_SHEET (source);
  GArray *recipes = g_task_get_task_data (G_TASK (result));

  self->building = FALSE;
  for (guint i = 0; i < recipes->len; i++)
    {
      Recipe *recipe = &g_array_index (recipes, Recipe, i);
      Slot *slot = find_slot (self, recipe->machine->id);
      if (slot != NULL && !is_up_to_date (slot))
        install (self, slot, recipe);
    }
  update (self);
}

/* Builds what is quick to build, and hands the rest to a thread. */
static void
build_frames (TuttiSheet *self)
{
  gint64 deadline = g_get_monotonic_time () + BUILD_TIME;
  g_autoptr (GArray) later = g_array_new (FALSE, FALSE, sizeof (Recipe));

  g_array_set_clear_func (later, clear_recipe);
  for (guint i = 0; i < tutti_model_get_n_machines (self->model); i++)
    {
      Slot *slot = find_slot (self, tutti_model_get_machine (self->model, i)->id);
      if (is_up_to_date (slot))
        continue;

      Recipe recipe = { tutti_machine_ref (slot->wanted.machine),
                        slot->wanted.marks != NULL ? g_bytes_ref (slot->wanted.marks) : NULL,
                        tutti_actions_ref (slot->wanted.actions) };
      if (tutti_machine_is_large (recipe.machine) || g_get_monotonic_time () > deadline)
        g_array_append_val (later, recipe);
      else
        {
          recipe.frame = build_frame (recipe.machine, recipe.marks, recipe.actions);
          install (self, slot, &recipe);
        }
    }

  self->complete = later->len == 0;
  if (self->complete || self->building)
    return;

  g_autoptr (GTask) task = g_task_new (self, NULL, on_built, NULL);
  self->building = TRUE;
  g_task_set_task_data (task, g_steal_pointer (&later), (GDestroyNotify) g_array_unref);
  g_task_run_in_thread (task, build_in_thread);
}

static void
list_frames (TuttiSheet *self)
{
  g_ptr_array_set_size (self->frames, 0);
  for (guint i = 0; i < tutti_model_get_n_machines (self->model); i++)
    {
      TuttiFrame *frame =
          find_slot (self, tutti_model_get_machine (self->model, i)->id)->built.frame;
      guint position = self->frames->len;
      if (frame == NULL)
        continue;

      if (frame->machine->role == TUTTI_ROLE_BEHAVIOR)
        frame->colour = i - self->model->targets->len;
      if (position >= self->order->len
          || g_array_index (self->order, guint, position) != frame->machine->id)
        self->needs_packing = TRUE;
      g_ptr_array_add (self->frames, frame);
    }
  if (self->frames->len != self->order->len)
    self->needs_packing = TRUE;
}

static void
update (TuttiSheet *self)
{
  build_frames (self);
  list_frames (self);

  gboolean packed = self->needs_packing;
  if (packed)
    {
      tutti_sheet_choose_rows (self);
      g_signal_emit (self, damaged_signal, 0, NULL);
    }
  self->needs_packing = packed && !self->complete;
  tutti_sheet_lay_out (self);
  g_signal_emit (self, changed_signal, 0, packed);
}

static GBytes *
collect_marks (const TuttiMachine *machine, const TuttiSolution *solution)
{
  const TuttiMachine *solved =
      solution != NULL ? tutti_problem_get_target (solution->problem) : NULL;

  if (solved == NULL || solved->id != machine->id || machine->transitions->len == 0
      || !tutti_machine_means_the_same (solved, machine))
    return NULL;

  GByteArray *marks = g_byte_array_new ();
  g_byte_array_append (marks, (const guint8 *) solution->transitions,
                       machine->transitions->len * sizeof (TuttiStatus));
  g_byte_array_append (marks, (const guint8 *) solution->stops,
                       machine->states->len * sizeof (TuttiStatus));
  return g_byte_array_free_to_bytes (marks);
}

static gboolean
is_gone (gpointer key, gpointer slot, gpointer self)
{
  return ((Slot *) slot)->epoch != ((TuttiSheet *) self)->epoch;
}

void
tutti_sheet_show (TuttiSheet *self, const TuttiModel *model, const TuttiSolution *solution)
{
  g_autoptr (TuttiModel) old = self->model;

  self->model = tutti_model_ref (model);
  self->epoch++;
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      Slot *slot = find_slot (self, machine->id);
      if (slot == NULL)
        {
          slot = g_new0 (Slot, 1);
          g_hash_table_insert (self->slots, GUINT_TO_POINTER (machine->id), slot);
        }
      clear_recipe (&slot->wanted);
      slot->wanted = (Recipe){ tutti_machine_ref (machine), collect_marks (machine, solution),
                               tutti_actions_ref (model->actions), NULL };
      slot->epoch = self->epoch;
    }
  g_hash_table_foreach_remove (self->slots, is_gone, self);
  update (self);
}

static void
tutti_sheet_finalize (GObject *object)
{
  TuttiSheet *self = TUTTI_SHEET (object);

  tutti_model_unref (self->model);
  g_hash_table_unref (self->slots);
  g_ptr_array_unref (self->frames);
  g_array_unref (self->order);

  G_OBJECT_CLASS (tutti_sheet_parent_class)->finalize (object);
}

static void
tutti_sheet_class_init (TuttiSheetClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tutti_sheet_finalize;

  damaged_signal = tutti_signal_new (klass, "damaged", G_TYPE_POINTER);
  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_BOOLEAN);
}

static void
tutti_sheet_init (TuttiSheet *self)
{
  self->model = tutti_model_new ();
  self->slots = g_hash_table_new_full (NULL, NULL, NULL, free_slot);
  self->frames = g_ptr_array_new ();
  self->order = g_array_new (FALSE, FALSE, sizeof (guint));
  self->complete = TRUE;
  self->room_width = 800;
  self->room_height = 600;
}

void
tutti_sheet_set_room (TuttiSheet *self, double width, double height)
{
  self->room_width = width;
  self->room_height = height;
}

void
tutti_sheet_pack (TuttiSheet *self)
{
  self->needs_packing = TRUE;
  update (self);
}

const GPtrArray *
tutti_sheet_get_frames (TuttiSheet *self)
{
  return self->frames;
}

TuttiBox
tutti_sheet_get_bounds (TuttiSheet *self)
{
  return self->bounds;
}

gboolean
tutti_sheet_is_complete (TuttiSheet *self)
{
  return self->complete;
}

const TuttiFrame *
tutti_sheet_lookup (TuttiSheet *self, guint machine)
{
  const Slot *slot = find_slot (self, machine);

  return slot != NULL && slot->built.frame != NULL
                 && tutti_machine_means_the_same (slot->built.machine, slot->wanted.machine)
             ? slot->built.frame
             : NULL;
}

const TuttiFrame *
tutti_sheet_pick (TuttiSheet *self, TuttiPoint point)
{
  for (guint i = 0; i < self->frames->len; i++)
    {
      const TuttiFrame *frame = self->frames->pdata[i];
      if (tutti_box_contains (frame->box, point))
        return tutti_sheet_lookup (self, frame->machine->id);
    }
  return NULL;
}

TuttiFrame *
tutti_sheet_draft_frame (TuttiSheet *self, const TuttiMachine *machine)
{
  const Recipe *built = &find_slot (self, machine->id)->built;
  TuttiFrame *frame = build_frame (
      machine, tutti_machine_means_the_same (machine, built->machine) ? built->marks : NULL,
      built->actions);

  frame->colour = built->frame->colour;
  tutti_frame_pin_loosely (frame, built->frame->origin, built->frame->box);
  return frame;
}

gboolean
tutti_sheet_locate (TuttiSheet *self, TuttiPlace place, TuttiBox *box)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self, place.machine);

  if (frame == NULL)
    return FALSE;

  *box = frame->box;
  if (frame->machine->collapsed || (place.state == TUTTI_NONE && place.transition == TUTTI_NONE))
    return TRUE;

  const TuttiScene *scene = frame->scene;
  guint label = place.transition < frame->machine->transitions->len
                    ? tutti_scene_find_label (scene, place.transition)
                    : TUTTI_NONE;
  if (place.state < scene->n_states)
    *box = tutti_box_move (tutti_scene_node (scene, place.state)->box, frame->origin);
  else if (label != TUTTI_NONE)
    *box = tutti_box_move (tutti_scene_label (scene, label)->box, frame->origin);
  else
    return FALSE;
  return TRUE;
}
