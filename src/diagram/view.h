/* The diagrams of a solution, whole or as the neighbourhood of one state.
 *
 * Building one can take time, so the window does it on a worker thread, and goes on there with
 * tutti_layout_scene(). */

#pragma once

#include "diagram/scene.h"
#include "synthesis/control/controller.h"

/* A diagram with more states than this is too large to read. */
#define TUTTI_READABLE_STATES 40
#define TUTTI_READABLE_CONTROLLER_STATES 20

typedef enum
{
  TUTTI_VIEW_MODEL,
  TUTTI_VIEW_TARGET, /* with its losses */
  TUTTI_VIEW_APPROXIMATION,
  TUTTI_VIEW_CONTROLLER,
  TUTTI_VIEW_REPORT,
  TUTTI_N_VIEWS,
} TuttiView;

/* How much to show. All zeros are the window's default. */
typedef struct
{
  /* The diagram is whole if it has at most so many states, and three times as many transitions.
   * 0 stands for what can be read. */
  guint max_states;

  /* Otherwise it is the neighbourhood of this state of the target, approximation or controller.
   * Without @has_focus, that is the initial state. */
  gboolean has_focus;
  guint focus;
  guint page; /* of its transitions; any past the last stands for the last */

  /* Halves what a neighbourhood shows beyond the transitions of its focus, for a small room. */
  gboolean sparing;

  /* States that a neighbourhood shows as well, such as those of a lost path. */
  const guint *pinned;
  guint n_pinned;

  /* For the Losses view: ignore the target's own positions, and leave them to the layout. */
  gboolean afresh;
} TuttiExtent;

/* Each @extent may be NULL, and each returns (transfer full) a scene for tutti_layout_scene(). */

/* The target with its statuses. If it is whole and all its states are placed, it looks as on the
 * board, and is laid out already. */
TuttiScene *tutti_view_losses (const TuttiSolution *solution, const TuttiExtent *extent);

/* One that is not listed is shown in parts, unless there is a focus or something is pinned. */
TuttiScene *tutti_view_approximation (const TuttiSolution *solution, const TuttiExtent *extent);

/* Asks @controller for no more states than it needs. Keep the controller for the next focus, since
 * it numbers the states. Many copies that would do the same are drawn as one move.
 * @budget: (nullable)
 * Returns: NULL if the budget ended */
TuttiScene *tutti_view_controller (TuttiController *controller, const TuttiExtent *extent,
                                   TuttiBudget *budget, GError **error);
