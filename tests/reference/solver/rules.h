/* What can happen in one step, read straight from a model. The reference solver stands on this in
 * place of the real solver's indices.
 *
 * A request is the index of a target transition, or of the first of those that are one request by
 * their replies. A system state is numbered when it is first met, and the initial one is 0. */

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
  GPtrArray *actions;        /* the interned names of all */
  GPtrArray *bounded;        /* those of the events that have a counter */
  GPtrArray *drifts;         /* of GArray: where each environment state can get by events */
  GPtrArray *steps;          /* of GArray, for each request and environment state */
  GPtrArray *outcomes;       /* the same, with the drifts that may follow */
  GHashTable *teams;         /* what list_teams() has found */
  GPtrArray *system_states;  /* of GBytes, with a guint for each device and then each counter */
  GHashTable *system_number; /* from those GBytes to their index */
} Rules;

/* What the user sees. */
typedef struct
{
  guint target_state, environment;
} Place;

/* Returns: (transfer full): an empty GArray of guint */
GArray *ids_new (void);
gboolean ids_contain (const GArray *ids, guint id);

/* Adds @id to a set that is kept in ascending order. */
void ids_insert (GArray *ids, guint id);

/* Returns: (transfer full): the rules for the first target of a solvable model */
Rules *rules_new (const TuttiModel *model);
void rules_free (Rules *rules);

gboolean rules_guard_holds (const Rules *rules, const TuttiTransition *transition,
                            guint environment);

/* Returns: (transfer none): the environment states in which a run may start, in ascending order */
const GArray *rules_first_environments (const Rules *rules);

/* Returns: (transfer none): where the action of an enabled request takes the environment */
const GArray *rules_environment_steps (const Rules *rules, guint environment, guint request);

/* Returns: (transfer none): those states and all that events lead to, in ascending order; none
 * unless the request is enabled in @target_state and @environment */
const GArray *rules_environment_outcomes (const Rules *rules, guint target_state, guint environment,
                                          guint request);

gboolean rules_is_enabled (const Rules *rules, guint target_state, guint environment,
                           guint request);

/* Returns: the request that @transition of the target belongs to, or TUTTI_NONE unless it is
 * enabled in @target_state and @environment */
guint rules_find_request (const Rules *rules, guint target_state, guint environment,
                          guint transition);

/* Returns: the target state that @reply (nullable) leads to, or TUTTI_NONE if it is not accepted */
guint rules_follow_reply (const Rules *rules, guint environment, guint request, const char *reply);

/* Returns: (transfer full) (element-type Place): all that an enabled request can lead to, in order
 */
GArray *rules_list_places (const Rules *rules, guint environment, guint request);

/* The next two are for the paper's devices, which serve alone and give no reply. */

/* Fills @outcomes with the device's next states; none if it cannot serve @request in @state. */
void rules_device_outcomes (const Rules *rules, guint device, guint state, guint environment,
                            guint request, GArray *outcomes);

/* Fills @outcomes with the system states after @device serves @request; none if it cannot. */
void rules_serve (Rules *rules, guint system, guint environment, guint request, guint device,
                  GArray *outcomes);

gboolean rules_device_is_at_rest (const Rules *rules, guint device, guint state);
gboolean rules_is_at_rest (const Rules *rules, guint system);

/* Returns: the number of devices and counters */
guint rules_system_width (const Rules *rules);

/* @states: one for each device and counter */
guint rules_number_system (Rules *rules, const guint *states);

/* Returns: (transfer none): a state for each device, and then the counters */
const guint *rules_device_states (const Rules *rules, guint system);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rules, rules_free)
