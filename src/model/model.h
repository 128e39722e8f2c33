/* A whole setup: devices, targets and perhaps an environment.
 *
 * A model that has been handed on is never changed, so that any thread can read it and the undo
 * stack can keep it. To edit, take a tutti_model_copy(), which shares the machines, and ask it for
 * the machines to change. */

#pragma once

#include "model/machine.h"

typedef struct
{
  char *name;  /* nullable; interned, see tutti_name_set() */
  char *extra; /* nullable: the file's unknown keys as a JSON object, kept for saving */
  gboolean keep_dead_ends;
  GPtrArray *behaviors;      /* of TuttiMachine */
  GPtrArray *targets;        /* of TuttiMachine */
  TuttiMachine *environment; /* nullable */
} TuttiModel;

/* Returns: (transfer full): a model with no machine */
TuttiModel *tutti_model_new (void);

/* Returns: (transfer full): a model to edit, which shares its machines with @model */
TuttiModel *tutti_model_copy (const TuttiModel *model);

TuttiModel *tutti_model_ref (const TuttiModel *model);
void tutti_model_unref (TuttiModel *model);

static inline const TuttiMachine *
tutti_model_behavior (const TuttiModel *model, guint index)
{
  return g_ptr_array_index (model->behaviors, index);
}

static inline const TuttiMachine *
tutti_model_target (const TuttiModel *model, guint index)
{
  return g_ptr_array_index (model->targets, index);
}

/* These two count through all machines: targets, then behaviors, then the environment. */
guint tutti_model_get_n_machines (const TuttiModel *model);
const TuttiMachine *tutti_model_get_machine (const TuttiModel *model, guint position);

/* Returns: (transfer none) (nullable): the machine with that id */
const TuttiMachine *tutti_model_lookup (const TuttiModel *model, guint id);

/* Returns: the index of the machine among those of @role, or TUTTI_NONE */
guint tutti_model_find (const TuttiModel *model, TuttiRole role, const char *name);

/* Appends @machine (transfer full) to those of its role. An environment replaces the old one. */
void tutti_model_add (TuttiModel *model, TuttiMachine *machine);

void tutti_model_remove (TuttiModel *model, guint id);

/* Returns: (transfer none): the machine with that id, copied first if it is shared */
TuttiMachine *tutti_model_edit_machine (TuttiModel *model, guint id);

/* Whether the two have the same answers, with the same names and indices. */
gboolean tutti_model_means_the_same (const TuttiModel *a, const TuttiModel *b);

/* Whether the two would be saved alike. */
gboolean tutti_model_equal (const TuttiModel *a, const TuttiModel *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiModel, tutti_model_unref)
