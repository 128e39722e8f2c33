/* What the lines and marks of a view mean. */

#pragma once

#include "app/result/widgets/paged-list.h"
#include "diagram/view.h"

/* Fills @list with the legend of @view. */
void tutti_legend_fill (TuttiPagedList *list, TuttiView view);
