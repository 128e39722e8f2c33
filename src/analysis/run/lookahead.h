/* A short look ahead: visits situations breadth first, each once. */

#pragma once

#include "base/interner.h"
#include "semantics/situation.h"

typedef struct
{
  const TuttiProblem *problem;
  TuttiSituation *situation; /* the one being visited */
  TuttiInterner *met;
  guint32 n_words, n_visited;
  gboolean overflowed; /* some have been left out */
} TuttiLookahead;

/* Returns: a look ahead that has yet to visit @start; to be cleared */
TuttiLookahead tutti_lookahead_make (const TuttiProblem *problem, const TuttiSituation *start);
void tutti_lookahead_clear (TuttiLookahead *lookahead);

/* Moves on to the next situation. Returns: FALSE if none is left */
gboolean tutti_lookahead_visit (TuttiLookahead *lookahead);

/* Meets all that an unrequested @step can lead to from the one being visited. */
void tutti_lookahead_follow (TuttiLookahead *lookahead, const TuttiStep *step);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiLookahead, tutti_lookahead_clear)
