/* Arrange, and placing the states that arrive without a position, from a file or from the table. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

#include "diagram/layout.h"

/* Milliseconds for which a new document is hidden, so that it does not jump when it is arranged. */
#define VEIL_TIME 400

/* With more unplaced states than this, a machine that is partly placed keeps a provisional look. */
#define MAX_PLACED_BY_NEIGHBOUR 50

static GPtrArray *
machines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
}

typedef struct
{
  GPtrArray *machines;
  TuttiActions *actions;
} Order;

static void
free_order (gpointer data)
{
  g_autofree Order *order = data;

  g_ptr_array_unref (order->machines);
  tutti_actions_unref (order->actions);
}

static gpointer
call_graphviz (gpointer data, TuttiBudget *budget, GError **error)
{
  const Order *order = data;

  return tutti_arrange (order->machines, order->actions, g_cancellable_get_current (), error);
}

static void
cancel (TuttiArranging *slot)
{
  tutti_job_cancel (&slot->job);
  g_clear_pointer (&slot->machines, g_ptr_array_unref);
}

static void
start (TuttiBoard *self, TuttiArranging *slot, GPtrArray *machines, const TuttiJobKind *kind)
{
  Order order = { g_ptr_array_ref (machines),
                  tutti_actions_ref (tutti_board_model (self)->actions) };

  cancel (slot);
  slot->machines = g_ptr_array_ref (machines);
  tutti_job_start (&slot->job, kind, g_memdup2 (&order, sizeof order), self);
  tutti_board_update_hint (self);
}

static void
remove_veil (TuttiBoard *self)
{
  if (self->veil != 0)
    tutti_canvas_damage (self->canvas, NULL);
  g_clear_handle_id (&self->veil, g_source_remove);
}

static gboolean
is_within_limits (const TuttiMachine *machine)
{
  return machine->states->len <= TUTTI_LAYOUT_MAX_STATES
         && machine->transitions->len <= TUTTI_LAYOUT_MAX_TRANSITIONS;
}

static gboolean
is_for_graphviz (TuttiBoard *self, const TuttiMachine *machine)
{
  return !self->layout_failed && is_within_limits (machine)
         && (tutti_machine_needs_arranging (machine)
             || g_hash_table_contains (self->self_arranged, GUINT_TO_POINTER (machine->id)));
}

static guint
find_placed_neighbour (const TuttiMachine *machine, guint state)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      guint other = transition->from == state ? transition->to : transition->from;
      if ((transition->from == state || transition->to == state)
          && tutti_machine_state (machine, other)->placed)
        return other;
    }
  return TUTTI_NONE;
}

static TuttiMachine *
place_by_neighbours (TuttiModel *draft, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    if (!tutti_machine_state (machine, i)->placed)
      {
        TuttiPoint point = tutti_find_free_place (machine, find_placed_neighbour (machine, i));
        tutti_edit_move_state (draft, machine->id, i, point.x, point.y);
        machine = tutti_model_lookup (draft, machine->id);
      }
  return tutti_machine_ref (machine);
}

static void
swap_in (TuttiBoard *self, const GPtrArray *before, const GPtrArray *after)
{
  if (before->len > 0)
    tutti_document_place (self->document, (const TuttiMachine *const *) before->pdata,
                          (const TuttiMachine *const *) after->pdata, before->len);
}

static void
on_placed (gpointer owner, gpointer result, const GError *error)
{
  TuttiBoard *self = owner;
  g_autoptr (GPtrArray) sent = g_steal_pointer (&self->placing.machines);
  g_autoptr (GPtrArray) arranged = result;

  if (arranged == NULL)
    {
      self->layout_failed = TRUE;
      tutti_board_say (self, error->message);
    }
  else
    {
      for (guint i = 0; i < arranged->len; i++)
        g_hash_table_add (self->self_arranged,
                          GUINT_TO_POINTER (((const TuttiMachine *) arranged->pdata[i])->id));
      swap_in (self, sent, arranged);
      tutti_sheet_pack (self->sheet);
    }
  remove_veil (self);
  tutti_board_update_hint (self);
  tutti_board_place_soon (self, FALSE);
}

/* Small machines go to Graphviz first, so that they need not wait for the large ones. */
static void
place_unplaced (gpointer data)
{
  static const TuttiJobKind kind = { call_graphviz, on_placed, free_order,
                                     (GDestroyNotify) g_ptr_array_unref };
  TuttiBoard *self = data;
  const TuttiModel *model = tutti_board_model (self);
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  g_autoptr (GPtrArray) small = machines_new ();
  g_autoptr (GPtrArray) large = machines_new ();
  g_autoptr (GPtrArray) before = machines_new ();
  g_autoptr (GPtrArray) after = machines_new ();

  self->place_idle = 0;
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      guint n_unplaced = tutti_machine_count_unplaced (machine);
      if (n_unplaced > 0 && is_for_graphviz (self, machine))
        g_ptr_array_add (tutti_machine_is_large (machine) ? large : small,
                         tutti_machine_ref (machine));
      else if (n_unplaced > 0 && n_unplaced <= MAX_PLACED_BY_NEIGHBOUR)
        {
          g_ptr_array_add (before, tutti_machine_ref (machine));
          g_ptr_array_add (after, place_by_neighbours (draft, machine));
        }
    }

  if (self->placing.machines == NULL && small->len + large->len > 0)
    start (self, &self->placing, small->len > 0 ? small : large, &kind);
  if (self->placing.machines == NULL)
    remove_veil (self);
  swap_in (self, before, after);
}

/* Unlike placing, this replaces a drawing, so it is a step that can be undone. */
static void
on_folded (gpointer owner, gpointer result, const GError *error)
{
  TuttiBoard *self = owner;
  g_autoptr (GPtrArray) sent = g_steal_pointer (&self->arranging.machines);
  g_autoptr (GPtrArray) folded = result;
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  gboolean untouched = tutti_document_get_undo_label (self->document) == NULL;
  gboolean modified = tutti_document_get_modified (self->document);
  guint n_folded = 0;

  for (guint i = 0; untouched && folded != NULL && i < folded->len; i++)
    if (!tutti_machine_needs_folding (folded->pdata[i]))
      {
        tutti_edit_copy_drawing (draft, folded->pdata[i]);
        n_folded++;
      }
  tutti_board_update_hint (self);
  if (n_folded == 0)
    return;

  tutti_document_commit (self->document, draft, _ ("Fold"));
  if (!modified)
    tutti_document_mark_saved (self->document, tutti_document_get_model (self->document));
  tutti_sheet_pack (self->sheet);
  tutti_board_say (self,
                   ngettext ("A long drawing was folded to fit. Undo unfolds it.",
                             "Long drawings were folded to fit. Undo unfolds them.", n_folded));
}

static void
fold_strips (TuttiBoard *self)
{
  static const TuttiJobKind kind = { call_graphviz, on_folded, (GDestroyNotify) g_ptr_array_unref,
                                     (GDestroyNotify) g_ptr_array_unref };
  const TuttiModel *model = tutti_board_model (self);
  g_autoptr (GPtrArray) strips = machines_new ();

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      if (!tutti_machine_is_large (machine) && tutti_machine_needs_folding (machine))
        g_ptr_array_add (strips, tutti_machine_ref (machine));
    }
  if (strips->len > 0)
    start (self, &self->arranging, strips, &kind);
}

void
tutti_board_place_soon (TuttiBoard *self, gboolean fresh)
{
  const TuttiModel *model = tutti_board_model (self);

  if (fresh)
    fold_strips (self);
  if (self->place_idle == 0)
    self->place_idle = g_idle_add_once (place_unplaced, self);
  for (guint i = 0; fresh && self->veil == 0 && i < tutti_model_get_n_machines (model); i++)
    if (tutti_machine_needs_arranging (tutti_model_get_machine (model, i)))
      self->veil = g_timeout_add_once (VEIL_TIME, (GSourceOnceFunc) remove_veil, self);
}

static void
on_arranged (gpointer owner, gpointer result, const GError *error)
{
  TuttiBoard *self = owner;
  g_autoptr (GPtrArray) sent = g_steal_pointer (&self->arranging.machines);
  g_autoptr (GPtrArray) arranged = result;

  tutti_board_update_hint (self);
  if (arranged == NULL)
    {
      tutti_board_say (self, error->message);
      return;
    }

  /* A machine that was edited meanwhile keeps that edit. */
  tutti_board_finish_typing (self);
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  for (guint i = 0; i < arranged->len; i++)
    {
      const TuttiMachine *asked = sent->pdata[i];
      if (tutti_model_lookup (draft, asked->id) == asked)
        tutti_edit_copy_drawing (draft, arranged->pdata[i]);
    }
  tutti_document_commit (self->document, draft, _ ("Arrange"));
  tutti_sheet_pack (self->sheet);
  if (arranged->len == 1)
    tutti_board_scroll_to (self, TUTTI_PLACE_MACHINE (((TuttiMachine *) arranged->pdata[0])->id));
}

void
tutti_board_arrange (TuttiBoard *self, gboolean all)
{
  static const TuttiJobKind kind = { call_graphviz, on_arranged, free_order,
                                     (GDestroyNotify) g_ptr_array_unref };
  const TuttiModel *model = tutti_board_model (self);
  const TuttiMachine *current = tutti_document_get_current_machine (self->document);
  g_autoptr (GPtrArray) machines = machines_new ();
  g_autoptr (GPtrArray) too_large = machines_new ();

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      if (all || machine == current
          || tutti_places_contain (&self->selected, TUTTI_PLACE_MACHINE (machine->id)))
        g_ptr_array_add (is_within_limits (machine) ? machines : too_large,
                         tutti_machine_ref (machine));
    }

  if (machines->len > 0 && too_large->len > 0)
    {
      g_autofree char *text =
          g_strdup_printf (ngettext ("%u machine is too large to arrange",
                                     "%u machines are too large to arrange", too_large->len),
                           too_large->len);
      tutti_board_say (self, text);
    }

  /* With nothing else to do, the layout's refusal names the limits. */
  start (self, &self->arranging, machines->len > 0 ? machines : too_large, &kind);
}

void
tutti_board_stop_arranging (TuttiBoard *self)
{
  cancel (&self->placing);
  cancel (&self->arranging);
  g_clear_handle_id (&self->place_idle, g_source_remove);
  g_hash_table_remove_all (self->self_arranged);
  self->layout_failed = FALSE;
  remove_veil (self);
}
