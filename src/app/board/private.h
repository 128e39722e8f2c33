/* The inside of TuttiBoard, which is split over this folder by concern. */

#pragma once

#include <adwaita.h>

#include "app/board/board.h"
#include "app/board/placing.h"
#include "app/board/preview.h"
#include "app/board/surface/sheet.h"
#include "app/board/widgets/field.h"
#include "app/board/widgets/find.h"
#include "app/canvas/canvas.h"
#include "app/document/job.h"
#include "app/document/places.h"
#include "diagram/hit.h"
#include "model/edit/edit.h"

/* What is at a point of the board. */
typedef struct
{
  TuttiPoint point;
  TuttiPlace place; /* TUTTI_PLACE_MODEL outside the frames */
  TuttiFrameHit part;
  TuttiHit hit;
} TuttiSpot;

typedef enum
{
  TUTTI_DRAG_NONE,
  TUTTI_DRAG_BAND,
  TUTTI_DRAG_MOVE,
  TUTTI_DRAG_CONNECT,
  TUTTI_DRAG_BEND,
  TUTTI_DRAG_START, /* of a transition */
  TUTTI_DRAG_END,
  TUTTI_DRAG_FRAME,
} TuttiDragKind;

typedef struct
{
  TuttiDragKind kind;
  TuttiSpot start;
  TuttiPoint pointer; /* in the widget */
  gboolean snaps;
  TuttiPlaces subject; /* what is dragged; for a band, what was selected before */
  TuttiPoint grip;     /* the point of the scene that follows the pointer, where it was at first */
  guint scroller;

  TuttiModel *draft; /* nullable: the model if the drag ended now */
  guint over;        /* the state or, for a frame, the machine that it would be dropped on */
  TuttiGuides guides;
} TuttiDrag;

/* An edit in the making, painted over the board. A small machine is redrawn whole; of a large one,
 * only the parts that change, over faint copies of what they were. */
typedef struct
{
  TuttiMachine *machine;
  TuttiFrame *frame;
  TuttiScene *part;
  TuttiPoint origin;
  gboolean rigid;    /* @part moves as a whole */
  TuttiPoint anchor; /* where its first state was when it was made */
  TuttiPlaces ghosts;
  gboolean lingers; /* it has been committed, and stays until the sheet has caught up */
} TuttiEditOverlay;

typedef enum
{
  TUTTI_TYPING_NONE,
  TUTTI_TYPING_NAME,
  TUTTI_TYPING_ACTION_EVERYWHERE,
  TUTTI_TYPING_DESTINATION,
  TUTTI_TYPING_TRANSITION,
  TUTTI_TYPING_INSERTED_STATE,
  TUTTI_TYPING_LINES,
  TUTTI_TYPING_NOTE,
} TuttiTypingKind;

typedef struct
{
  TuttiTypingKind kind;
  TuttiPlace place; /* for a new transition, the state that it leaves */
  guint to;
  guint cut;          /* the transition that the state in @place goes into, or TUTTI_NONE */
  gboolean names_end; /* @to is new, and its name is asked for next */
  TuttiModel *draft;  /* for a new transition: the model with both its states */
  TuttiBox box;       /* on the board: what the field stands over */
  guint leaving;
} TuttiTyping;

typedef struct
{
  TuttiJob job;
  GPtrArray *machines; /* as they were sent to Graphviz; NULL while the job does not run */
} TuttiArranging;

struct _TuttiBoard
{
  GtkWidget parent_instance;

  GtkWidget *content;
  TuttiFind *find;
  TuttiCanvas *canvas;
  TuttiField *field;
  GtkWidget *empty_page;
  GtkLabel *zoom_label;
  GtkLabel *hint;
  GtkSpinner *spinner;
  GMenuModel *board_menu;
  GMenuModel *machine_menu;
  GMenuModel *frame_menu;
  GMenuModel *parts_menu;
  GtkWidget *popover; /* nullable: the last menu or properties */
  GSimpleActionGroup *actions;

  TuttiDocument *document;
  guint generation;
  TuttiHighlight *highlight;
  TuttiSolution *solution;
  TuttiPreview *preview;
  TuttiSheet *sheet;
  guint landmark; /* the machine in the middle of the view, and the corner of its frame */
  TuttiPoint landmark_corner;
  TuttiPlace to_reveal; /* once its frame is built */

  /* As painted, so that a change repaints the difference alone. */
  const TuttiPalette *palette;
  TuttiPlaces selected;
  TuttiPlaces lit[TUTTI_N_HIGHLIGHTS];
  TuttiPlaces partners; /* of the selected joint actions */
  TuttiPlaces found;
  TuttiPlaces hovered;

  TuttiSpot hover;
  TuttiSpot press;
  gboolean press_extends;
  gboolean press_moved;
  TuttiSpot menu_spot; /* where the open menu was asked for */
  TuttiDrag drag;
  TuttiEditOverlay overlay;
  TuttiTyping typing;

  TuttiArranging placing;    /* while Graphviz places machines that have no positions */
  TuttiArranging arranging;  /* while it works on Arrange */
  GHashTable *self_arranged; /* ids of the machines in which the person has placed nothing */
  gboolean layout_failed;
  guint place_idle;
  guint veil; /* a timeout; while it runs, nothing is painted */
};

/* In pixels. A state that is drawn smaller than a handle has none. */
#define TUTTI_HANDLE_RADIUS 7.0

#define TUTTI_SPOT_NOWHERE ((TuttiSpot){ .place = TUTTI_PLACE_MODEL })

static inline const TuttiModel *
tutti_board_model (TuttiBoard *self)
{
  return tutti_document_get_model (self->document);
}

static inline TuttiPoint
tutti_state_position (const TuttiMachine *machine, guint state)
{
  return (TuttiPoint){ tutti_machine_state (machine, state)->x,
                       tutti_machine_state (machine, state)->y };
}

/* board.c */
void tutti_board_say (TuttiBoard *self, const char *text);
void tutti_board_select (TuttiBoard *self, TuttiPlace place);
TuttiPlace tutti_board_get_last_selected (TuttiBoard *self);
void tutti_board_show_popover (TuttiBoard *self, GtkWidget *popover, TuttiBox box);

/* Returns: (transfer full): a model to edit, in which the machine's states are all placed where
 * they are drawn */
TuttiModel *tutti_board_draft (TuttiBoard *self, guint machine);

/* view.c */
void tutti_board_init_view (TuttiBoard *self);
void tutti_board_fit (TuttiBoard *self);
void tutti_board_step_zoom (TuttiBoard *self, int direction);
void tutti_board_update_hint (TuttiBoard *self);

/* Like tutti_board_reveal(), but never zooms. */
void tutti_board_scroll_to (TuttiBoard *self, TuttiPlace place);

/* painting.c */
void tutti_board_init_painting (TuttiBoard *self);

/* Changes one of the sets that decide how places look, and repaints what that touches. */
void tutti_board_mark (TuttiBoard *self, TuttiPlaces *set, const TuttiPlace *places,
                       guint n_places);

/* edit-overlay.c */

/* Shows the machine as @draft has it. @places: the states and transitions that differ */
void tutti_board_overlay (TuttiBoard *self, const TuttiModel *draft, const TuttiPlace *places,
                          guint n_places);

/* Shows @draft with one more transition. Returns: where it and its states are on the board */
TuttiBox tutti_board_overlay_transition (TuttiBoard *self, const TuttiModel *draft, TuttiPlace from,
                                         guint to, const char *action);
void tutti_board_drop_overlay (TuttiBoard *self);

/* pointer.c */
void tutti_board_init_pointer (TuttiBoard *self);
void tutti_board_update_hover (TuttiBoard *self);

/* Opens the menu of the selection. @box: on the board */
void tutti_board_show_menu (TuttiBoard *self, TuttiBox box);

/* Returns: (transfer full) (element-type TuttiPlace): all that @spot stands for */
GArray *tutti_board_list_places (TuttiBoard *self, const TuttiSpot *spot);

/* dragging.c */
void tutti_board_begin_drag (TuttiBoard *self, const TuttiSpot *start);
void tutti_board_update_drag (TuttiBoard *self, TuttiPoint pointer, gboolean snaps);
void tutti_board_finish_drag (TuttiBoard *self);
void tutti_board_cancel_drag (TuttiBoard *self);

/* typing.c */
void tutti_board_init_typing (TuttiBoard *self);
void tutti_board_type (TuttiBoard *self, TuttiTypingKind kind, TuttiPlace place);
void tutti_board_type_transition (TuttiBoard *self, const TuttiModel *draft, TuttiPlace from,
                                  guint to);

void tutti_board_cancel_typing (TuttiBoard *self);

/* field-position.c */
gboolean tutti_board_position_field (TuttiBoard *self, GtkWidget *child, GdkRectangle *area);

/* keyboard.c */
void tutti_board_init_keyboard (TuttiBoard *self);
void tutti_board_describe_selection (TuttiBoard *self);

/* commands.c */
void tutti_board_init_commands (TuttiBoard *self);
void tutti_board_update_commands (TuttiBoard *self);
void tutti_board_add_machine (TuttiBoard *self, int role); /* a TuttiRole */
void tutti_board_delete (TuttiBoard *self, const char *label);
void tutti_board_toggle_collapsed (TuttiBoard *self, guint machine);

/* @point: (nullable): on the board, or NULL for a free place */
void tutti_board_add_state (TuttiBoard *self, guint machine, const TuttiPoint *point);

/* clipboard.c */
void tutti_board_copy (TuttiBoard *self);
void tutti_board_cut (TuttiBoard *self);
void tutti_board_paste (TuttiBoard *self);
void tutti_board_duplicate (TuttiBoard *self);

/* arranging.c */
void tutti_board_place_soon (TuttiBoard *self, gboolean fresh);
void tutti_board_arrange (TuttiBoard *self, gboolean all);
void tutti_board_stop_arranging (TuttiBoard *self);
