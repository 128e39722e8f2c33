/* One labelled transition system: a behavior, a target or the environment.
 *
 * Fields are read directly; write strings with tutti_name_set(). Models share their machines, so
 * change only one that you made or got from tutti_model_edit_machine(). */

#pragma once

#include "model/action.h"

typedef enum
{
  TUTTI_ROLE_BEHAVIOR,
  TUTTI_ROLE_TARGET,
  TUTTI_ROLE_ENVIRONMENT,
} TuttiRole;

/* clang-format off */
#define TUTTI_STATE_ATTRIBUTES(X) \
  X (char *,   name,   NAME,       NULL,  TUTTI_IDENTITY) \
  X (char *,   origin, NAME,       NULL,  TUTTI_KEPT) /* in an approximation, the target's state */ \
  X (gboolean, final,  FLAG,       FALSE, TUTTI_MEANING) \
  X (gboolean, placed, HAS_POINT,  FALSE, TUTTI_DRAWING) \
  X (double,   x,      COORDINATE, 0,     TUTTI_DRAWING) /* the centre, within the machine */ \
  X (double,   y,      COORDINATE, 0,     TUTTI_DRAWING) \
  X (char *,   board_note, TITLE,  NULL,  TUTTI_DRAWING | TUTTI_LATE) \
  X (char *,   extra,  EXTRA,      NULL,  TUTTI_KEPT)

/* A guard lists names of environment states, and is never changed in place; NULL holds everywhere.
 * The bend is a point on the curve, counted from the midpoint of the two states. */
#define TUTTI_TRANSITION_ATTRIBUTES(X) \
  X (guint,       from,      STATE,      TUTTI_NONE, TUTTI_IDENTITY) \
  X (char *,      action,    NAME,       NULL,       TUTTI_IDENTITY) \
  X (guint,       to,        STATE,      TUTTI_NONE, TUTTI_IDENTITY) \
  X (char *,      role,      NAME,       NULL,       TUTTI_IDENTITY | TUTTI_VERSION_2) \
  X (char *,      reply,     NAME,       NULL,       TUTTI_IDENTITY | TUTTI_VERSION_2) \
  X (guint,       option,    OPTION,     1,          TUTTI_IDENTITY | TUTTI_VERSION_2) \
  X (GPtrArray *, guard,     GUARD,      NULL,       TUTTI_MEANING) \
  X (gboolean,    essential, FLAG,       FALSE,      TUTTI_MEANING) \
  X (gboolean,    locked,    FLAG,       FALSE,      TUTTI_MEANING | TUTTI_LATE) /* Fix leaves it alone */ \
  X (double,      weight,    WEIGHT,     1,          TUTTI_ODDS | TUTTI_VERSION_2) \
  X (double,      value,     GAIN,       1,          TUTTI_ODDS | TUTTI_VERSION_2) \
  X (double,      cost,      AMOUNT,     0,          TUTTI_ODDS | TUTTI_VERSION_2) \
  X (gboolean,    bent,      HAS_POINT,  FALSE,      TUTTI_DRAWING) \
  X (double,      bend_x,    COORDINATE, 0,          TUTTI_DRAWING) \
  X (double,      bend_y,    COORDINATE, 0,          TUTTI_DRAWING) \
  X (char *,      board_note, TITLE,     NULL,       TUTTI_DRAWING | TUTTI_LATE) \
  X (char *,      extra,     EXTRA,      NULL,       TUTTI_KEPT)

#define TUTTI_MACHINE_ATTRIBUTES(X) \
  X (char *,   name,      NAME,   NULL,       TUTTI_IDENTITY) \
  X (guint,    copies,    COPIES, 1,          TUTTI_MEANING) \
  X (gboolean, locked,    FLAG,   FALSE,      TUTTI_MEANING | TUTTI_LATE) /* Fix leaves it alone */ \
  X (gboolean, collapsed, FLAG,   FALSE,      TUTTI_DRAWING) /* its frame shows the title alone */ \
  X (guint,    initial,   STATE,  TUTTI_NONE, TUTTI_MEANING) \
  X (char *,   board_note, TITLE, NULL,       TUTTI_DRAWING | TUTTI_LATE) \
  X (char *,   extra,     EXTRA,  NULL,       TUTTI_KEPT)
/* clang-format on */

typedef struct
{
  TUTTI_STATE_ATTRIBUTES (TUTTI_MEMBER)
} TuttiState;

typedef struct
{
  TUTTI_TRANSITION_ATTRIBUTES (TUTTI_MEMBER)
} TuttiTransition;

typedef struct
{
  guint id; /* the same across edits and undo; never saved */
  TuttiRole role;
  TUTTI_MACHINE_ATTRIBUTES (TUTTI_MEMBER)
  GArray *states;               /* of TuttiState */
  GArray *transitions;          /* of TuttiTransition */
  TuttiActions *source_actions; /* nullable: while it is being imported, those of its file */
  gatomicrefcount references;
} TuttiMachine;

const TuttiRecordType *tutti_state_record (void);
const TuttiRecordType *tutti_transition_record (void);
const TuttiRecordType *tutti_machine_record (void);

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

/* These two append a copy of @original, which may belong to any machine. Returns: the new index */
guint tutti_machine_add_state_like (TuttiMachine *machine, const char *name,
                                    const TuttiState *original);
guint tutti_machine_add_transition_like (TuttiMachine *machine, guint from, guint to,
                                         const TuttiTransition *original);

/* Removes a state with its transitions. Later indices move down. */
void tutti_machine_remove_state (TuttiMachine *machine, guint state);
void tutti_machine_remove_transition (TuttiMachine *machine, guint transition);

/* These three search in linear time. The second takes any role, reply and option, and the third
 * only those of @original. Returns: the first index, or TUTTI_NONE */
guint tutti_machine_find_state (const TuttiMachine *machine, const char *name);
guint tutti_machine_find_transition (const TuttiMachine *machine, guint from, const char *action,
                                     guint to);
guint tutti_machine_find_transition_like (const TuttiMachine *machine, guint from, guint to,
                                          const TuttiTransition *original);

gboolean tutti_machine_has_final_state (const TuttiMachine *machine);

/* Whether the two agree in @aspects, with their states and transitions in the same order. */
gboolean tutti_machine_matches (const TuttiMachine *a, const TuttiMachine *b, TuttiAspects aspects);

#define tutti_machine_means_the_same(a, b) tutti_machine_matches (a, b, TUTTI_GUARANTEE)
#define tutti_machine_equal(a, b) tutti_machine_matches (a, b, TUTTI_ALL_ASPECTS)

/* Returns: (transfer none): the part that @transition of @behavior takes in a joint action */
static inline const char *
tutti_transition_get_role (const TuttiTransition *transition, const TuttiMachine *behavior)
{
  return transition->role != NULL ? transition->role : behavior->name;
}

/* For a hash table of TuttiTransition, by identity. */
guint tutti_transition_hash (gconstpointer transition);
gboolean tutti_transition_is_twin (gconstpointer a, gconstpointer b);

/* @names: (nullable): environment states, or NULL for no guard. An empty list never holds. */
void tutti_transition_set_guard (TuttiTransition *transition, const char *const *names);

/* Whether the transition exists in the environment state called @name. */
gboolean tutti_transition_guard_holds (const TuttiTransition *transition, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiMachine, tutti_machine_unref)
