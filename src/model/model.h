/* A whole setup: devices, targets and perhaps an environment.
 *
 * A model that has been handed on is never changed, so that any thread can read it and the undo
 * stack can keep it. To edit, take a tutti_model_copy(), which shares the machines, and ask it for
 * the machines to change. */

#pragma once

#include "model/notice.h"

/* clang-format off */
#define TUTTI_MODEL_ATTRIBUTES(X) \
  X (char *,   name,           TITLE,    NULL,  TUTTI_KEPT) \
  X (gboolean, keep_dead_ends, FLAG,     FALSE, TUTTI_MEANING) \
  X (gboolean, must_finish,    FLAG,     FALSE, TUTTI_MEANING | TUTTI_VERSION_2) \
  X (double,   discount,       DISCOUNT, 0.99,  TUTTI_ODDS | TUTTI_VERSION_2) \
  X (GPtrArray *, dismissed_proposals, GUARD, NULL, TUTTI_KEPT | TUTTI_LATE) \
  X (char *,   extra,          EXTRA,    NULL,  TUTTI_KEPT)
/* clang-format on */

typedef struct
{
  TUTTI_MODEL_ATTRIBUTES (TUTTI_MEMBER)
  TuttiActions *actions;
  GPtrArray *behaviors;      /* of TuttiMachine */
  GPtrArray *targets;        /* of TuttiMachine */
  TuttiMachine *environment; /* nullable */
} TuttiModel;

const TuttiRecordType *tutti_model_record (void);

/* Returns: (transfer full): a model with the settings and actions of @original, and no machine */
TuttiModel *tutti_model_new_like (const TuttiModel *original);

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

/* Returns: (transfer none): the declaration of @name, or else the defaults, whose name is NULL */
static inline const TuttiAction *
tutti_model_get_action (const TuttiModel *model, const char *name)
{
  return tutti_actions_get (model->actions, name);
}

/* Returns: (transfer full): the set of the actions on its transitions, by interned name */
GHashTable *tutti_model_collect_actions (const TuttiModel *model);

/* Takes over what @source declares about the actions of @machine, which is about to be added. An
 * action that @model has already stays as it is, with a warning in @notices (nullable). */
void tutti_model_adopt_actions (TuttiModel *model, const TuttiMachine *machine,
                                const TuttiActions *source, GPtrArray *notices);

/* Whether the two agree in @aspects, with their machines in the same order. */
gboolean tutti_model_matches (const TuttiModel *a, const TuttiModel *b, TuttiAspects aspects);

/* Whether the two have the same guarantee, with the same names and indices. */
#define tutti_model_means_the_same(a, b) tutti_model_matches (a, b, TUTTI_GUARANTEE)

/* Whether the two have the same numbers in the same places. */
#define tutti_model_has_same_odds(a, b) tutti_model_matches (a, b, TUTTI_ODDS)

/* Whether the model, an action or a transition differs from the defaults in @aspects. */
gboolean tutti_model_uses (const TuttiModel *model, TuttiAspects aspects);

#define tutti_model_has_odds(model) tutti_model_uses (model, TUTTI_ODDS)

/* Whether the two would be saved alike. */
#define tutti_model_equal(a, b) tutti_model_matches (a, b, TUTTI_ALL_ASPECTS)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiModel, tutti_model_unref)
