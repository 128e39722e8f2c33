#include "app/document/document.h"

#include "app/document/places.h"
#include "app/document/signals.h"

/* What undoing or redoing one edit returns to. */
typedef struct
{
  TuttiModel *model;
  char *label;
  TuttiPlace *selection;
  guint n_selected;
  guint current;
} Step;

struct _TuttiDocument
{
  GObject parent_instance;

  TuttiModel *model;
  TuttiModel *saved; /* nullable */
  GPtrArray *undo;   /* of Step, the nearest last */
  GPtrArray *redo;
  gboolean may_merge;
  gboolean modified;
  guint generation;

  TuttiPlaces selection;
  guint current; /* machine ids, or TUTTI_NONE */
  guint target;
};

G_DEFINE_FINAL_TYPE (TuttiDocument, tutti_document, G_TYPE_OBJECT)

static guint modified_changed_signal;
static guint changed_signal;
static guint selection_changed_signal;

static void
free_step (gpointer data)
{
  Step *step = data;

  tutti_model_unref (step->model);
  g_free (step->label);
  g_free (step->selection);
  g_free (step);
}

static void
push_step (TuttiDocument *self, GPtrArray *steps, const char *label)
{
  Step *step = g_new (Step, 1);

  *step = (Step){ tutti_model_ref (self->model), g_strdup (label),
                  g_memdup2 (self->selection.places, self->selection.len * sizeof (TuttiPlace)),
                  self->selection.len, self->current };
  g_ptr_array_add (steps, step);
}

static const char *
last_label (const GPtrArray *steps)
{
  return steps->len > 0 ? ((const Step *) steps->pdata[steps->len - 1])->label : NULL;
}

static void
update_modified (TuttiDocument *self)
{
  gboolean modified = self->saved == NULL || !tutti_model_equal (self->saved, self->model);

  if (modified == self->modified)
    return;

  self->modified = modified;
  g_signal_emit (self, modified_changed_signal, 0);
}

/* An answer names machines by id, so it holds only while those stay too. */
static gboolean
has_same_answer (const TuttiModel *a, const TuttiModel *b)
{
  if (!tutti_model_means_the_same (a, b))
    return FALSE;

  for (guint i = 0; i < tutti_model_get_n_machines (a); i++)
    if (tutti_model_get_machine (a, i)->id != tutti_model_get_machine (b, i)->id)
      return FALSE;
  return TRUE;
}

/* Falls back on the first machine and the first target, where the chosen ones are gone. */
static void
settle_on (TuttiDocument *self, guint current)
{
  const TuttiMachine *machine = tutti_model_lookup (self->model, current);

  if (tutti_model_lookup (self->model, self->target) == NULL)
    self->target =
        self->model->targets->len > 0 ? tutti_model_target (self->model, 0)->id : TUTTI_NONE;
  if (machine == NULL)
    machine = self->target != TUTTI_NONE ? tutti_model_lookup (self->model, self->target)
                                         : tutti_model_get_machine (self->model, 0);

  self->current = machine != NULL ? machine->id : TUTTI_NONE;
  if (machine != NULL && machine->role == TUTTI_ROLE_TARGET)
    self->target = machine->id;
}

/* The one way in which the model or the selection changes. All is in order before any signal. */
static void
move_to (TuttiDocument *self, const TuttiModel *model, const TuttiPlace *selection,
         guint n_selected, guint current, gboolean afresh)
{
  g_autoptr (TuttiModel) old_model = self->model;
  guint old_current = self->current;
  guint old_target = self->target;

  self->model = tutti_model_ref (model);
  gboolean reselected = tutti_places_set (&self->selection, selection, n_selected);
  settle_on (self, current);
  reselected = reselected || afresh || self->current != old_current;

  gboolean replaced = afresh || model != old_model;
  if (replaced)
    update_modified (self);
  if (replaced || self->target != old_target)
    g_signal_emit (self, changed_signal, 0,
                   afresh || self->target != old_target || !has_same_answer (old_model, model));
  if (reselected)
    g_signal_emit (self, selection_changed_signal, 0);
}

static void
tutti_document_finalize (GObject *object)
{
  TuttiDocument *self = TUTTI_DOCUMENT (object);

  tutti_model_unref (self->model);
  g_clear_pointer (&self->saved, tutti_model_unref);
  g_ptr_array_unref (self->undo);
  g_ptr_array_unref (self->redo);
  tutti_places_clear (&self->selection);

  G_OBJECT_CLASS (tutti_document_parent_class)->finalize (object);
}

static void
tutti_document_class_init (TuttiDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tutti_document_finalize;

  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_BOOLEAN);
  modified_changed_signal = tutti_signal_new (klass, "modified-changed", G_TYPE_NONE);
  selection_changed_signal = tutti_signal_new (klass, "selection-changed", G_TYPE_NONE);
}

static void
tutti_document_init (TuttiDocument *self)
{
  self->model = tutti_model_new ();
  self->saved = tutti_model_ref (self->model);
  self->undo = g_ptr_array_new_with_free_func (free_step);
  self->redo = g_ptr_array_new_with_free_func (free_step);
  self->current = self->target = TUTTI_NONE;
}

TuttiDocument *
tutti_document_new (const TuttiModel *model)
{
  TuttiDocument *self = g_object_new (TUTTI_TYPE_DOCUMENT, NULL);

  if (model != NULL)
    tutti_document_reset (self, model);
  return self;
}

static void
set_saved (TuttiDocument *self, const TuttiModel *model)
{
  g_autoptr (TuttiModel) old = self->saved;

  self->saved = model != NULL ? tutti_model_ref (model) : NULL;
  self->may_merge = FALSE;
}

void
tutti_document_reset (TuttiDocument *self, const TuttiModel *model)
{
  g_return_if_fail (TUTTI_IS_DOCUMENT (self) && model != NULL);

  set_saved (self, model);
  g_ptr_array_set_size (self->undo, 0);
  g_ptr_array_set_size (self->redo, 0);
  self->generation++;
  self->target = TUTTI_NONE;
  move_to (self, model, NULL, 0, TUTTI_NONE, TRUE);
}

guint
tutti_document_get_generation (TuttiDocument *self)
{
  return self->generation;
}

const TuttiModel *
tutti_document_get_model (TuttiDocument *self)
{
  return self->model;
}

TuttiModel *
tutti_document_draft (TuttiDocument *self)
{
  return tutti_model_copy (self->model);
}

static gboolean
commit (TuttiDocument *self, const TuttiModel *model, const char *label, gboolean merging)
{
  g_return_val_if_fail (TUTTI_IS_DOCUMENT (self) && model != NULL && label != NULL, FALSE);

  if (tutti_model_equal (self->model, model))
    return FALSE;

  if (!merging || !self->may_merge || g_strcmp0 (label, last_label (self->undo)) != 0)
    push_step (self, self->undo, label);
  g_ptr_array_set_size (self->redo, 0);
  self->may_merge = merging;

  g_autofree TuttiPlace *selection = g_new (TuttiPlace, self->selection.len + 1);
  guint n_selected = 0;
  for (guint i = 0; i < self->selection.len; i++)
    {
      selection[n_selected] = tutti_place_follow (self->selection.places[i], self->model, model);
      n_selected += selection[n_selected].machine != TUTTI_NONE;
    }
  move_to (self, model, selection, n_selected, self->current, FALSE);
  return TRUE;
}

gboolean
tutti_document_commit (TuttiDocument *self, const TuttiModel *model, const char *label)
{
  return commit (self, model, label, FALSE);
}

gboolean
tutti_document_commit_merging (TuttiDocument *self, const TuttiModel *model, const char *label)
{
  return commit (self, model, label, TRUE);
}

static void
swap_machines (TuttiModel **model, GHashTable *replacements)
{
  TuttiModel *swapped = tutti_model_new_like (*model);

  for (guint i = 0; i < tutti_model_get_n_machines (*model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (*model, i);
      const TuttiMachine *replacement = g_hash_table_lookup (replacements, machine);
      tutti_model_add (swapped, tutti_machine_ref (replacement != NULL ? replacement : machine));
    }
  tutti_model_unref (*model);
  *model = swapped;
}

void
tutti_document_place (TuttiDocument *self, const TuttiMachine *const *before,
                      const TuttiMachine *const *after, guint n_machines)
{
  g_return_if_fail (TUTTI_IS_DOCUMENT (self));

  g_autoptr (GHashTable) replacements = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < n_machines; i++)
    g_hash_table_insert (replacements, (gpointer) before[i], (gpointer) after[i]);

  for (guint i = 0; i < self->undo->len; i++)
    swap_machines (&((Step *) self->undo->pdata[i])->model, replacements);
  for (guint i = 0; i < self->redo->len; i++)
    swap_machines (&((Step *) self->redo->pdata[i])->model, replacements);
  if (self->saved != NULL)
    swap_machines (&self->saved, replacements);

  g_autoptr (TuttiModel) placed = tutti_model_ref (self->model);
  swap_machines (&placed, replacements);
  move_to (self, placed, self->selection.places, self->selection.len, self->current, FALSE);
}

static gboolean
travel (TuttiDocument *self, GPtrArray *from, GPtrArray *to)
{
  if (from->len == 0)
    return FALSE;

  Step *step = g_ptr_array_steal_index (from, from->len - 1);
  push_step (self, to, step->label);
  self->may_merge = FALSE;
  move_to (self, step->model, step->selection, step->n_selected, step->current, FALSE);
  free_step (step);
  return TRUE;
}

gboolean
tutti_document_undo (TuttiDocument *self)
{
  return travel (self, self->undo, self->redo);
}

gboolean
tutti_document_redo (TuttiDocument *self)
{
  return travel (self, self->redo, self->undo);
}

const char *
tutti_document_get_undo_label (TuttiDocument *self)
{
  return last_label (self->undo);
}

const char *
tutti_document_get_redo_label (TuttiDocument *self)
{
  return last_label (self->redo);
}

gboolean
tutti_document_get_modified (TuttiDocument *self)
{
  return self->modified;
}

void
tutti_document_mark_saved (TuttiDocument *self, const TuttiModel *model)
{
  set_saved (self, model);
  update_modified (self);
}

guint
tutti_document_get_target (TuttiDocument *self)
{
  for (guint i = 0; i < self->model->targets->len; i++)
    if (tutti_model_target (self->model, i)->id == self->target)
      return i;
  return TUTTI_NONE;
}

const TuttiMachine *
tutti_document_get_current_machine (TuttiDocument *self)
{
  return tutti_model_lookup (self->model, self->current);
}

const TuttiPlace *
tutti_document_get_selection (TuttiDocument *self, guint *n_places)
{
  *n_places = self->selection.len;
  return self->selection.places;
}

gboolean
tutti_document_is_selected (TuttiDocument *self, TuttiPlace place)
{
  return tutti_places_contain (&self->selection, place);
}

void
tutti_document_select (TuttiDocument *self, const TuttiPlace *places, guint n_places)
{
  g_return_if_fail (TUTTI_IS_DOCUMENT (self));

  TuttiPlace last = n_places > 0 ? places[n_places - 1] : TUTTI_PLACE_MODEL;
  g_autofree TuttiPlace *kept = g_new (TuttiPlace, n_places + 1);
  guint n_kept = 0;
  for (guint i = 0; i < n_places; i++)
    if (tutti_place_is_machine (places[i]) == tutti_place_is_machine (last)
        && (tutti_place_is_machine (last) || places[i].machine == last.machine)
        && tutti_place_lookup (self->model, places[i]) != NULL)
      kept[n_kept++] = places[i];

  if (n_kept != self->selection.len || (n_kept > 0 && !tutti_document_is_selected (self, last)))
    self->may_merge = FALSE;
  move_to (self, self->model, kept, n_kept, n_kept > 0 ? last.machine : self->current, FALSE);
}

void
tutti_document_set_current_machine (TuttiDocument *self, guint machine)
{
  g_return_if_fail (TUTTI_IS_DOCUMENT (self));

  self->may_merge = FALSE;
  move_to (self, self->model, NULL, 0, machine, FALSE);
}
