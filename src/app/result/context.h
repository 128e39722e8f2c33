/* What the parts of one window share, and how they reach the board and each other.
 *
 * Signals:
 *   changed ()    there is another stage or another solution
 *   spotlight (const TuttiSpotlight *spotlight)
 *   reveal (const TuttiPlace *place), preview (const TuttiModel *model), message (const char *text)
 */

#pragma once

#include "analysis/trace.h"
#include "app/document/highlight.h"
#include "app/result/solve-scheduler.h"
#include "diagram/view.h"

/* Work that takes less than this shows no sign of waiting, which would only flicker. */
#define TUTTI_PATIENCE_MS 250

typedef enum
{
  TUTTI_STAGE_BLANK,      /* solving for a while, with no earlier answer to show */
  TUTTI_STAGE_UNSOLVABLE, /* the model is unfinished */
  TUTTI_STAGE_EDITED,     /* solving for a moment only: leave the screen as it is */
  TUTTI_STAGE_SLOW,       /* solving for a while: the last answer stays, dimmed */
  TUTTI_STAGE_INTERIM,    /* solving still, and the solution is what has been proved so far */
  TUTTI_STAGE_SOLVED,
} TuttiStage;

/* A part of a diagram that should be brought into view. */
typedef struct
{
  TuttiView view;
  guint focus;    /* a state of that view */
  GArray *pinned; /* nullable, of guint: more states to show */
} TuttiSpotlight;

#define TUTTI_TYPE_CONTEXT (tutti_context_get_type ())
G_DECLARE_FINAL_TYPE (TuttiContext, tutti_context, TUTTI, CONTEXT, GObject)

/* Fields are read directly. */
struct _TuttiContext
{
  GObject parent_instance;

  TuttiSolveScheduler *scheduler;
  TuttiDocument *document;
  TuttiHighlight *highlight;
  TuttiStage stage;
  guint patience_source;
};

/* Returns: (transfer full) */
TuttiContext *tutti_context_new (TuttiSolveScheduler *scheduler, TuttiHighlight *highlight);

/* Returns: (transfer none) (nullable): the answer to the document as it is now */
const TuttiSolution *tutti_context_get_solution (TuttiContext *self);

/* Whether the indices of @solution (nullable) are those of the document. */
gboolean tutti_context_is_current (TuttiContext *self, const TuttiSolution *solution);

/* Scrolls the board to @place. */
void tutti_context_reveal (TuttiContext *self, TuttiPlace place);

/* @model: (nullable): a change to show on the board */
void tutti_context_preview (TuttiContext *self, const TuttiModel *model);

/* Shows plain text in a toast. */
void tutti_context_tell (TuttiContext *self, const char *text);

void tutti_context_spotlight (TuttiContext *self, TuttiSpotlight spotlight);

/* @places: (element-type TuttiPlace) (nullable) */
void tutti_context_light (TuttiContext *self, TuttiHighlightLayer layer, const GArray *places);

/* Lights the counterparts of @place, or of nothing for TUTTI_PLACE_MODEL. */
void tutti_context_point_at (TuttiContext *self, TuttiPlace place);

/* Lights one place in all views, and scrolls the board to it. */
void tutti_context_show_place (TuttiContext *self, TuttiPlace place);

/* Lights a run of @target from its initial state, and brings its end into view.
 * @steps: (element-type TuttiPathStep)
 * @fails: whether the last step is one that cannot be taken */
void tutti_context_show_path (TuttiContext *self, const TuttiMachine *target, const GArray *steps,
                              gboolean fails);

/* Lights where everything stands after @n_steps of @trace, and the device that moved last. */
void tutti_context_show_trace (TuttiContext *self, const TuttiTrace *trace, guint n_steps);

/* Puts out all lights. */
void tutti_context_show_nothing (TuttiContext *self);
