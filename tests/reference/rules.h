/* What can happen in one step, read straight from a model. The reference solver stands on this in
 * place of the real solver's indices.
 *
 * A request is the index of a target transition. A system state is numbered when it is first met,
 * and the initial one is 0. */

#pragma once

#include "model/model.h"

/* The element of a GArray of guint. */
#define ID(array, index) g_array_index ((array), guint, (index))

typedef struct
{
  TuttiModel *model;
  const TuttiMachine *target;
  GPtrArray *devices;   /* of TuttiMachine, one for each copy */
  guint n_environments; /* 1 for a model with no environment */
  guint initial_environment;
  GPtrArray *outcomes;       /* of GArray, for each request and environment state */
  GPtrArray *system_states;  /* of GBytes, with a guint for each device */
  GHashTable *system_number; /* from those GBytes to their index */
} Rules;

/* Returns: (transfer full): an empty GArray of guint */
GArray *ids_new (void);
gboolean ids_contain (const GArray *ids, guint id);

/* Adds @id to a set that is kept in ascending order. */
void ids_insert (GArray *ids, guint id);

/* Returns: (transfer full): the rules for the first target of a solvable model */
Rules *rules_new (const TuttiModel *model);
void rules_free (Rules *rules);

/* Returns: (transfer none): the environment's next states in ascending order; none unless the
 * request is enabled in @target_state and @environment */
const GArray *rules_environment_outcomes (const Rules *rules, guint target_state, guint environment,
                                          guint request);

gboolean rules_is_enabled (const Rules *rules, guint target_state, guint environment,
                           guint request);

/* Fills @outcomes with the device's next states; none if it cannot serve @request in @state. */
void rules_device_outcomes (const Rules *rules, guint device, guint state, guint environment,
                            guint request, GArray *outcomes);

/* Fills @outcomes with the system states after @device serves @request; none if it cannot. */
void rules_serve (Rules *rules, guint system, guint environment, guint request, guint device,
                  GArray *outcomes);

gboolean rules_device_is_at_rest (const Rules *rules, guint device, guint state);
gboolean rules_is_at_rest (const Rules *rules, guint system);

/* @states: one for each device */
guint rules_number_system (Rules *rules, const guint *states);

/* Returns: (transfer none): a state for each device */
const guint *rules_device_states (const Rules *rules, guint system);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rules, rules_free)
