/* Few short rules that tell apart the situations in which different choices are made. */

#pragma once

#include "base/budget.h"
#include "base/vector.h"

/* Situations, as rows of values, each with the choice that is made in it. */
typedef struct
{
  guint n_variables;
  TuttiIds values;  /* row by row */
  TuttiIds choices; /* by row */
  guint required;   /* a variable that every rule must name, or TUTTI_NONE */
} TuttiExamples;

typedef struct
{
  guint variable;
  TuttiIds values; /* it has one of these; ascending */
} TuttiCondition;

typedef struct
{
  guint32 choice;
  TUTTI_VECTOR (TuttiCondition) conditions; /* all hold; by ascending variable */
} TuttiRule;

/* Each example meets some rule, and all that it meets have its choice, so order does not matter.
 * Of variables that serve equally well, a rule names the first.
 * Returns: (transfer full) (element-type TuttiRule): incomplete if the budget ends */
GArray *tutti_find_rules (const TuttiExamples *examples, TuttiBudget *budget);
