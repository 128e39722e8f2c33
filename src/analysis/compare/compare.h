/* Compare: which of two answers offers more, and what one has that the other lacks. */

#pragma once

#include "synthesis/solution.h"

typedef enum
{
  TUTTI_RELATION_SAME,
  TUTTI_RELATION_FIRST_BETTER,
  TUTTI_RELATION_SECOND_BETTER,
  TUTTI_RELATION_INCOMPARABLE,
} TuttiRelation;

typedef enum
{
  TUTTI_WITNESS_REQUEST, /* the other side cannot follow the last step */
  TUTTI_WITNESS_STOP,    /* the other side follows every step, but the user may not stop there */
  TUTTI_WITNESS_CHOICE,  /* after the steps, the other side has had to give up one of the options */
} TuttiWitnessKind;

/* Something that one side offers and the other does not. */
typedef struct
{
  TuttiWitnessKind kind;
  GArray *steps;   /* of TuttiPathStep, in the target of the side that offers it */
  GArray *options; /* of guint32, likewise: with TUTTI_WITNESS_CHOICE, the requests kept open */
  char *text; /* translated plain text, as are all texts here: “lightOn → movie → web” */
} TuttiWitness;

/* A target transition or stop, matched by its names, whose status differs. */
typedef struct
{
  guint request;      /* in the second target, or TUTTI_NONE for a stop */
  guint state;        /* in the second target: the stop, or where the request starts */
  TuttiStatus before; /* in the first answer */
  TuttiStatus after;
} TuttiChange;

/* Immutable. */
typedef struct
{
  TuttiSolution *first, *second;
  TuttiRelation relation;
  GPtrArray *only_first; /* of TuttiWitness, shortest first; at most TUTTI_MAX_LISTED */
  GPtrArray *only_second;
  GArray *changes; /* of TuttiChange */
} TuttiComparison;

/* Decides simulation between the two approximations, by action.
 * @budget: (nullable)
 * Returns: (transfer full): NULL if the budget ended, a solution is only a sound part, or answers
 * that are not listed leave it undecided */
TuttiComparison *tutti_compare (const TuttiSolution *first, const TuttiSolution *second,
                                TuttiBudget *budget, GError **error);

void tutti_comparison_unref (TuttiComparison *comparison);

/* Returns: the untranslated word of the JSON answer */
const char *tutti_relation_to_string (TuttiRelation relation);

/* The next two take time in proportion to the targets, so the main thread may call them. */

/* Returns: (transfer full) (element-type TuttiChange): in the order of the second target */
GArray *tutti_list_changes (const TuttiSolution *before, const TuttiSolution *after);

/* Returns: (transfer full) (nullable): one line on what an edit did, such as “Recovered web · Lost
 * game”, or NULL if no status changed and there are as many early decisions as before */
char *tutti_describe_change (const TuttiSolution *before, const TuttiSolution *after);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiComparison, tutti_comparison_unref)
