/* The rows of the Run view. Each function is a TuttiRowFunc on a TuttiRunView. */

#pragma once

#include "analysis/run/run.h"
#include "app/result/widgets/row.h"

/* The view's offers are shown in three lists; stopping is among the requests. */
typedef enum
{
  TUTTI_RUN_LIST_REQUESTS,
  TUTTI_RUN_LIST_CHORES,
  TUTTI_RUN_LIST_EVENTS,
  TUTTI_RUN_N_LISTS,
} TuttiRunList;

/* Returns: the first offer of @list, whose offers end where those of the next start */
guint tutti_run_list_get_start (const TuttiRunView *view, TuttiRunList list);

/* Their rows: an offer to take up, or one that is refused with its reason. */
TuttiRow *tutti_run_make_request_row (gpointer data, guint index);
TuttiRow *tutti_run_make_chore_row (gpointer data, guint index);
TuttiRow *tutti_run_make_event_row (gpointer data, guint index);

/* The steps so far, the latest first. */
TuttiRow *tutti_run_make_step_row (gpointer data, guint index);

/* Where the copies of one behavior are. */
TuttiRow *tutti_run_make_behavior_row (gpointer data, guint index);

/* Returns: (transfer full): where the target and the environment are, in a few sentences */
char *tutti_run_describe_situation (const TuttiRunView *view);

/* Returns: (transfer full): who takes @step, with their roles where those are not their names */
char *tutti_run_describe_team (const TuttiProblem *problem, const TuttiStep *step);

/* Returns: (transfer none): the translated label of the button that takes up @offer */
const char *tutti_run_get_verb (const TuttiRunView *view, const TuttiOffer *offer);
