/* One edit that Fix may make to the model of a problem.
 *
 * A transition is added only where its device cannot do the action, and an outcome is removed only
 * where another remains; with an environment, guards confine an edit to those states. So no edit
 * takes an ability away. */

#pragma once

#include "analysis/advise/advise.h"
#include "semantics/step.h"

/* A field that its kind does not use is TUTTI_NONE. */
typedef struct
{
  guint32 kind; /* a TuttiRepairKind */
  guint32 behavior;
  guint32 from;
  guint32 action;
  guint32 to;   /* or the new bound of an event */
  guint32 like; /* the behavior's transition that is removed, or made a chore, or that an added one
                   takes its role and reply from */
} TuttiTweak;

static inline TuttiTweak
tutti_tweak_make (TuttiRepairKind kind, guint behavior, guint from, guint action, guint to)
{
  return (TuttiTweak){ kind, behavior, from, action, to, TUTTI_NONE };
}

static inline TuttiTweak
tutti_tweak_make_copy (guint behavior)
{
  return tutti_tweak_make (TUTTI_REPAIR_ADD_COPY, behavior, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE);
}

/* Returns: what the device can do before the edit, in its state and with its action and role */
TuttiMember tutti_tweak_find_member (TuttiTweak tweak, const TuttiProblem *problem,
                                     guint environment);

/* @model: a copy of the problem's, perhaps with other tweaks */
void tutti_tweak_apply (TuttiTweak tweak, const TuttiProblem *problem, TuttiModel *model);

/* @repaired: the result of all the edits. Returns: (transfer full) */
TuttiRepair tutti_tweak_describe (TuttiTweak tweak, const TuttiProblem *problem,
                                  const TuttiModel *repaired);

/* Returns: (transfer full): the text of the edit that makes @action a chore */
char *tutti_word_make_chore (const char *action);

void tutti_repair_clear (TuttiRepair *repair);

/* Returns: (transfer full) (element-type TuttiRepair): an empty list that owns its items */
GArray *tutti_repairs_new (void);
