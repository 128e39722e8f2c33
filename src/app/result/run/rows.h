/* The rows of the Run view. Each function is a TuttiRowFunc on a TuttiRunView. */

#pragma once

#include "analysis/run/run.h"
#include "app/result/widgets/row.h"

/* A request to serve, or one that is refused with its reason. */
TuttiRow *tutti_run_make_offer_row (gpointer data, guint index);

/* The steps so far, the latest first. */
TuttiRow *tutti_run_make_step_row (gpointer data, guint index);

/* Where the copies of one behavior are. */
TuttiRow *tutti_run_make_behavior_row (gpointer data, guint index);

/* Returns: (transfer full): where the target and the environment are, in a few sentences */
char *tutti_run_describe_situation (const TuttiRunView *view);
