/* The approximation as a behavior: flat, since it can have millions of moves. Immutable.
 *
 * State 0 is initial. What a state offers depends on the environment state. One that is too large
 * to list is a product of parts, whose states are numbered as they are met. All that asks about one
 * state works on it, and nothing that runs through all of them does. */

#pragma once

#include "game/move.h"
#include "semantics/problem.h"

/* One way to serve a request. Where that has replies, the device picks among several moves. */
typedef struct
{
  guint32 index;  /* a number that tells it from the other offers there */
  guint32 option; /* from 1, among the offers with replies for its action */
  TuttiMoves branches;
} TuttiApproximationOffer;

/* A zeroed list is empty. */
typedef struct
{
  TUTTI_VECTOR (TuttiApproximationOffer) list;
  TUTTI_VECTOR (TuttiMove) moves;
} TuttiApproximationOffers;

typedef struct _TuttiApproximation TuttiApproximation;

gboolean tutti_approximation_is_listed (const TuttiApproximation *approximation);

/* If it is not listed, these two return no more than their types hold. */
guint tutti_approximation_get_n_states (const TuttiApproximation *approximation);

/* Returns: the number of transitions that tutti_approximation_to_machine() would give */
gsize tutti_approximation_get_n_transitions (const TuttiApproximation *approximation);

/* These two return (transfer full) those numbers exactly, in decimal digits. */
char *tutti_approximation_dup_n_states (const TuttiApproximation *approximation);
char *tutti_approximation_dup_n_transitions (const TuttiApproximation *approximation);

/* Returns: the target state that @state stands for */
guint tutti_approximation_get_origin (const TuttiApproximation *approximation, guint state);

/* A guarded chore may let the user stop in some environment states only. The state is then not
 * final. */
gboolean tutti_approximation_is_final (const TuttiApproximation *approximation, guint state);
gboolean tutti_approximation_may_stop (const TuttiApproximation *approximation, guint state,
                                       guint environment);

/* Returns: (transfer full): a unique name: the origin's, or “t2 a”, “t2 b” where it is split */
char *tutti_approximation_dup_state_name (const TuttiApproximation *approximation, guint state);

/* Returns: what the state offers in that environment state; nothing if the two never meet */
TuttiMoves tutti_approximation_get_moves (const TuttiApproximation *approximation, guint state,
                                          guint environment);

/* Fills @offers with the same moves, grouped as they are offered, and in their order. */
void tutti_approximation_list_offers (const TuttiApproximation *approximation, guint state,
                                      guint environment, TuttiApproximationOffers *offers);

void tutti_approximation_offers_clear (TuttiApproximationOffers *offers);

/* Lists the transitions that leave @state, each once, whatever the environment state.
 * @moves: (element-type TuttiMove): emptied, then filled */
void tutti_approximation_list_transitions (const TuttiApproximation *approximation, guint state,
                                           GArray *moves);

/* Fills @options with those of the offers that have a listed transition, or with the one of a
 * transition that has no reply. In a machine, it stands once for each. */
void tutti_approximation_list_options (const TuttiApproximation *approximation, guint state,
                                       TuttiMove move, TuttiIds *options);

/* @option: one of the transition's, or TUTTI_NONE for any
 * Returns: (transfer container) (nullable): the NULL-terminated environment state names in which
 * a listed transition exists, or NULL if it needs no guard */
const char **tutti_approximation_dup_guard (const TuttiApproximation *approximation, guint state,
                                            TuttiMove move, guint option);

/* It must be small enough to list. States keep their indices, and transitions come in the order in
 * which they are listed. Returns: (transfer full): a target with the original's name */
TuttiMachine *tutti_approximation_to_machine (const TuttiApproximation *approximation);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiApproximationOffers, tutti_approximation_offers_clear)
