/* What a verdict does not say, and its reader should know. */

#pragma once

#include "synthesis/solution.h"

/* Warnings come in this order. */
typedef enum
{
  TUTTI_WARNING_STUCK,         /* the target itself can get stuck */
  TUTTI_WARNING_ENDLESS,       /* nothing that is guaranteed leads to a final state */
  TUTTI_WARNING_MISSING_REPLY, /* the target expects a reply that can never come there */
  TUTTI_WARNING_UNREACHABLE,   /* the target never gets to a part of itself */
  TUTTI_WARNING_BAD_LUCK,      /* a guarantee assumes that bad luck ends */
} TuttiWarningKind;

typedef struct
{
  TuttiWarningKind kind;
  char *text;    /* a translated sentence or two */
  GArray *run;   /* of TuttiPathStep: a run of the target that shows it; it may have no step */
  guint state;   /* of the target: the one that it is about, or TUTTI_NONE */
  guint request; /* the first transition that it is about, or TUTTI_NONE */
  gboolean finishing_depends; /* on the missing reply */
} TuttiWarning;

/* The work is bounded, so that it adds little to a large solve. At most a few of each kind are
 * listed, and none for a sound part. @budget: (nullable)
 * Returns: (transfer full) (element-type TuttiWarning) */
GPtrArray *tutti_list_warnings (const TuttiSolution *solution, TuttiBudget *budget);

/* Returns: (transfer full) (nullable): a line such as “Run: feed → pick”, if the run has a step */
char *tutti_warning_dup_run (const TuttiWarning *warning, const TuttiProblem *problem);

/* Returns: the untranslated word of the JSON result */
const char *tutti_warning_kind_to_string (TuttiWarningKind kind);
