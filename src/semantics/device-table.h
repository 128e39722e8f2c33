/* What every device can do in each of its states. Only semantics/ and reduce/ look inside.
 *
 * A *local state* is a row of the table. At first each state of each behavior has its own. A
 * reduction gives several of them one row, and the devices in that row are then interchangeable. */

#pragma once

#include "semantics/system.h"

typedef struct
{
  guint32 behavior, state; /* one that it stands for */
  guint32 first_move, n_moves;
  guint32 n_at_start; /* devices */
  gboolean at_rest;
} TuttiLocalState;

struct _TuttiDeviceTable
{
  const TuttiProblem *problem;
  guint32 stride; /* a label is role × stride + environment state; 1 if there is no guard */
  gboolean counts_copies; /* otherwise each copy has rows of its own */
  TuttiIds first_states;  /* by behavior: where its states start in local_of */
  TuttiIds local_of;
  TUTTI_VECTOR (TuttiLocalState) locals;
  TUTTI_VECTOR (TuttiLocalMove) moves; /* of one local state, by label and destination */
  TuttiBuckets able_at_start; /* by role: the local states that have it and hold a device then */
};

/* @problem must outlive it. Returns: (transfer full) */
TuttiDeviceTable *tutti_device_table_new (const TuttiProblem *problem, gboolean counts_copies);

/* Returns: (transfer full) */
TuttiDeviceTable *tutti_device_table_copy (const TuttiDeviceTable *table);

/* Returns: (transfer none): the table with copies counted and nothing merged */
const TuttiDeviceTable *tutti_problem_get_device_table (const TuttiProblem *problem);

/* Puts the devices of each local state into its representative. */
void tutti_device_table_merge (TuttiDeviceTable *table, const guint32 *representatives);

/* Returns: the moves of a local state in @role; none if it cannot fill that role */
TuttiMember tutti_device_table_find_member (const TuttiDeviceTable *table, guint32 local,
                                            guint32 role, guint32 environment);

/* Returns: the moves of a local state that share their label with number @first, from it on */
TuttiMember tutti_device_table_get_member (const TuttiDeviceTable *table, guint32 local,
                                           guint32 first);

guint32 tutti_device_table_choose_stride (const TuttiProblem *problem);

static inline TuttiLocalMove *
tutti_device_table_get_moves (const TuttiDeviceTable *table, guint32 local)
{
  return table->moves.at + table->locals.at[local].first_move;
}
