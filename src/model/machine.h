/* One labelled transition system: a behavior, a target or the environment.
 *
 * Fields are read directly. Every string is an interned GRefString, so equal names are equal
 * pointers; write them with tutti_name_set(). Models share their machines, so change only one
 * that you made or got from tutti_model_edit_machine(). */

#pragma once

#include "base/vector.h"

typedef enum
{
  TUTTI_ROLE_BEHAVIOR,
  TUTTI_ROLE_TARGET,
  TUTTI_ROLE_ENVIRONMENT,
} TuttiRole;

typedef struct
{
  char *name;
  char *origin; /* nullable: the target state that a state of an approximation stands for */
  char *extra;  /* nullable: the file's unknown keys as a JSON object, kept for saving */
  double x, y;  /* the centre, in the machine's own coordinates */
  gboolean placed;
  gboolean final;
} TuttiState;

typedef struct
{
  guint from, to;
  char *action;
  GPtrArray *guard; /* environment state names, never changed in place; NULL holds everywhere */
  char *extra;
  double bend_x, bend_y; /* a point on the curve, from the midpoint of the two states */
  gboolean bent;
  gboolean essential;
} TuttiTransition;

typedef struct
{
  guint id; /* the same across edits and undo; never saved */
  TuttiRole role;
  char *name;
  char *extra;
  guint copies;
  guint initial;       /* or TUTTI_NONE */
  gboolean collapsed;  /* its frame shows the title alone */
  GArray *states;      /* of TuttiState */
  GArray *transitions; /* of TuttiTransition */
  gatomicrefcount references;
} TuttiMachine;

/* Replaces the interned string in @slot by @text, which may be NULL. */
void tutti_name_set (char **slot, const char *text);

/* Returns: (transfer full): a machine with no state and a new id */
TuttiMachine *tutti_machine_new (TuttiRole role, const char *name);

/* Returns: (transfer full): an unshared copy with the same id */
TuttiMachine *tutti_machine_copy (const TuttiMachine *machine);

/* Returns: (transfer full): an unshared copy with a new id */
TuttiMachine *tutti_machine_duplicate (const TuttiMachine *machine);

TuttiMachine *tutti_machine_ref (const TuttiMachine *machine);
void tutti_machine_unref (TuttiMachine *machine);

static inline TuttiState *
tutti_machine_state (const TuttiMachine *machine, guint index)
{
  return &g_array_index (machine->states, TuttiState, index);
}

static inline TuttiTransition *
tutti_machine_transition (const TuttiMachine *machine, guint index)
{
  return &g_array_index (machine->transitions, TuttiTransition, index);
}

/* These two append without looking for a duplicate. Returns: the new index */
guint tutti_machine_add_state (TuttiMachine *machine, const char *name);
guint tutti_machine_add_transition (TuttiMachine *machine, guint from, const char *action,
                                    guint to);

/* Removes a state with its transitions. Later indices move down. */
void tutti_machine_remove_state (TuttiMachine *machine, guint state);
void tutti_machine_remove_transition (TuttiMachine *machine, guint transition);

/* These two search in linear time. Returns: the index, or TUTTI_NONE */
guint tutti_machine_find_state (const TuttiMachine *machine, const char *name);
guint tutti_machine_find_transition (const TuttiMachine *machine, guint from, const char *action,
                                     guint to);

gboolean tutti_machine_has_final_state (const TuttiMachine *machine);

/* Whether the two differ in nothing but their drawing and their unknown keys. */
gboolean tutti_machine_means_the_same (const TuttiMachine *a, const TuttiMachine *b);

/* Whether the two would be saved alike. */
gboolean tutti_machine_equal (const TuttiMachine *a, const TuttiMachine *b);

/* @names: (nullable): environment states, or NULL for no guard. An empty list never holds. */
void tutti_transition_set_guard (TuttiTransition *transition, const char *const *names);

/* Whether the transition exists in the environment state called @name. */
gboolean tutti_transition_guard_holds (const TuttiTransition *transition, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiMachine, tutti_machine_unref)
