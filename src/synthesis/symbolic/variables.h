/* The devices and counters of a group as levels of a decision diagram, and its steps as relations.
 */

#pragma once

#include "base/table.h"
#include "game/mdd/mdd.h"
#include "reduce/groups.h"

typedef struct
{
  const TuttiProblem *problem;
  guint32 first_level;
  TuttiIds slots;    /* by level from the first on: the index among a situation's devices */
  TuttiTable levels; /* by those indices */
} TuttiVariables;

/* One team's step for an action, from whatever states. */
typedef struct
{
  guint32 relation;
  gboolean deterministic;
} TuttiTeamRelation;

typedef TUTTI_VECTOR (TuttiTeamRelation) TuttiTeamRelations;

/* Orders the devices so that those which share an action are near each other, and appends a size
 * for each to @sizes. Returns: the variables, to be cleared */
TuttiVariables tutti_variables_make (const TuttiGroups *groups, const TuttiGroup *group,
                                     TuttiIds *sizes);

void tutti_variables_clear (TuttiVariables *variables);

/* Writes the values of its levels in @situation to @values, which has room for all levels. */
void tutti_variables_read (const TuttiVariables *variables, const TuttiSituation *situation,
                           guint32 *values);

/* Returns: the states in which its devices are at rest */
guint32 tutti_variables_make_rest (const TuttiVariables *variables, TuttiMdd *mdd);

/* Appends a relation for each team of one of the group's actions. There may be too few if @budget
 * ends. */
void tutti_variables_list_teams (const TuttiVariables *variables, TuttiMdd *mdd, guint action,
                                 guint environment, TuttiTeamRelations *teams, TuttiBudget *budget);
