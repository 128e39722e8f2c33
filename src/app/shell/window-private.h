/* What the window's files share. */

#pragma once

#include "app/board/board.h"
#include "app/result/pane.h"
#include "app/shell/sidebar.h"
#include "app/shell/table/tables.h"
#include "app/shell/window.h"

struct _TuttiWindow
{
  AdwApplicationWindow parent_instance;

  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  GtkRevealer *stale_bar;
  GtkWidget *undo_button;
  GtkWidget *redo_button;
  GMenu *recent_menu;
  GMenu *examples_menu;
  AdwFlap *flap;
  GtkPaned *result_paned;
  GtkPaned *table_paned;
  TuttiSidebar *sidebar;
  TuttiBoard *board;
  TuttiTables *tables;
  TuttiResultPane *result;

  TuttiDocument *document;
  TuttiStorage *storage;
  TuttiSolveScheduler *scheduler;
  TuttiContext *context;

  AdwToast *toast;       /* weak: the last one */
  TuttiModel *untouched; /* nullable: the two empty frames that New starts with */
  GCancellable *closed;
  GCancellable *copying; /* nullable */
  char *last_export;     /* nullable */
  guint n_moved_keys;    /* the author's own, renamed by the last save */
  gboolean close_when_saved;
  gboolean asking; /* whether to save before closing */
};

/* Returns: (transfer full): a toast with that plain @text */
AdwToast *tutti_make_toast (const char *text);

/* Shows plain @text for a moment, in place of the last such message. */
void tutti_window_toast (TuttiWindow *self, const char *text);

/* @notices: (nullable): offered in a toast that stays */
void tutti_window_tell_warnings (TuttiWindow *self, const GPtrArray *notices);

/* Leaves the start page. */
void tutti_window_show_editor (TuttiWindow *self);

/* Returns: (transfer full): a file name without its suffix, to propose for the document */
char *tutti_window_dup_stem (TuttiWindow *self);

/* Returns: TRUE if the window has to stay for now, because of unsaved work */
gboolean tutti_window_ask_before_closing (TuttiWindow *self);

/* Each adds the actions and the handlers of one concern. */
void tutti_window_init_files (TuttiWindow *self);
void tutti_window_init_exchange (TuttiWindow *self);
void tutti_window_init_layout (TuttiWindow *self);
