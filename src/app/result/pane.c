#include "config.h"

#include "app/result/pane.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/result/odds/page.h"
#include "app/result/panels/compare-panel.h"
#include "app/result/panels/criticality-panel.h"
#include "app/result/panels/findings-panel.h"
#include "app/result/panels/fix-panel.h"
#include "app/result/panels/why-panel.h"
#include "app/result/run/page.h"
#include "app/result/verdict-bar.h"
#include "app/result/view/viewer.h"
#include "app/result/warning-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define EVERYTHING TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0)

/* The most of the height that the diagram keeps above an explanation or a list of repairs. */
#define DIAGRAM_SHARE 0.4

/* The least that the findings get, beside the diagram or under it. */
#define PANEL_WIDTH 420
#define PANEL_HEIGHT 160

struct _TuttiResultPane
{
  GtkWidget parent_instance;

  TuttiVerdictBar *verdict_bar;
  GtkWidget *stand_in; /* for the diagram of a target that the board shows */
  GtkStack *pages;
  TuttiWarningList *warnings;
  GtkWidget *split;
  TuttiViewer *viewer;
  GtkStack *panels;
  TuttiFindingsPanel *findings;
  TuttiPanel *why;
  TuttiPanel *fix;
  TuttiPanel *criticality;
  TuttiPanel *compare;
  TuttiRunPage *run;
  TuttiOddsPage *odds;
  GtkWidget *odds_button;

  TuttiContext *context;
  GSimpleActionGroup *actions;
  gboolean alone; /* the board is hidden */
  gboolean repeats_target;
  int usual_split; /* the divider's position before a panel moved it; -1 if it had none */
  int moved_split; /* where to; 0 if none did */
};

G_DEFINE_FINAL_TYPE (TuttiResultPane, tutti_result_pane, GTK_TYPE_WIDGET)

static const char *const view_names[] = {
  [TUTTI_VIEW_TARGET] = "losses",
  [TUTTI_VIEW_APPROXIMATION] = "approximation",
  [TUTTI_VIEW_CONTROLLER] = "controller",
};

/* Why and Fix have more to read than the findings, and point at the board more than the diagram. */
static void
share_height (TuttiResultPane *self, gboolean for_reading)
{
  GtkPaned *split = GTK_PANED (self->split);
  int position = gtk_paned_get_position (split);
  int least = 0;
  gboolean was_set = FALSE;

  g_object_get (split, "min-position", &least, "position-set", &was_set, NULL);
  int wanted = MAX (least, (int) (gtk_widget_get_height (self->split) * DIAGRAM_SHARE));
  if (for_reading && !self->alone && gtk_widget_get_visible (GTK_WIDGET (self->viewer))
      && self->moved_split == 0 && wanted < position)
    {
      self->usual_split = was_set ? position : -1;
      self->moved_split = wanted;
      gtk_paned_set_position (split, wanted);
    }
  else if (!for_reading && self->moved_split != 0)
    {
      /* A divider that was dragged meanwhile stays. */
      if (position == self->moved_split)
        gtk_paned_set_position (split, self->usual_split);
      self->moved_split = 0;
    }
}

static gboolean
is_target_on_board (TuttiResultPane *self)
{
  const TuttiModel *model = tutti_document_get_model (self->context->document);
  guint index = tutti_document_get_target (self->context->document);

  if (self->alone || index >= model->targets->len || self->context->stage == TUTTI_STAGE_UNSOLVABLE)
    return FALSE;

  const TuttiMachine *target = tutti_model_target (model, index);
  return !target->collapsed && target->states->len <= TUTTI_READABLE_STATES;
}

/* The board marks the losses too, so their diagram leaves its room to the findings. */
static void
choose_parts (TuttiResultPane *self)
{
  gboolean repeats = gtk_stack_get_visible_child (self->pages) == self->split
                     && tutti_viewer_get_view (self->viewer) == TUTTI_VIEW_TARGET
                     && gtk_widget_get_visible (GTK_WIDGET (self->panels))
                     && is_target_on_board (self);

  gtk_widget_set_visible (
      self->odds_button,
      gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->odds)
          || tutti_model_has_odds (tutti_document_get_model (self->context->document)));
  gtk_widget_set_visible (self->stand_in, repeats);
  gtk_widget_set_visible (GTK_WIDGET (self->viewer), !repeats || self->repeats_target);
}

static void
repeat_target (GSimpleAction *action, GVariant *state, gpointer data)
{
  TUTTI_RESULT_PANE (data)->repeats_target = g_variant_get_boolean (state);
  g_simple_action_set_state (action, state);
  choose_parts (data);
}

/* Closes the open panel, if there is one, and puts @next in its place. */
static void
replace_panel (TuttiResultPane *self, gpointer next)
{
  GtkWidget *open = gtk_stack_get_visible_child (self->panels);

  gtk_stack_set_visible_child (self->panels, next);
  share_height (self, next == self->why || next == self->fix);
  if (TUTTI_IS_PANEL (open))
    tutti_panel_close (TUTTI_PANEL (open));
  tutti_findings_panel_unselect (self->findings);
}

static void
return_to_findings (TuttiResultPane *self)
{
  gboolean had_focus = tutti_widget_holds_focus (self->panels);

  /* Left to itself, the stack would move the focus to a row, and so select it. */
  if (had_focus)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  replace_panel (self, self->findings);
  if (had_focus)
    tutti_findings_panel_focus (self->findings);
}

static void
show (GSimpleAction *action, GVariant *state, gpointer data)
{
  TuttiResultPane *self = data;
  const char *name = g_variant_get_string (state, NULL);
  GtkWidget *before = gtk_stack_get_visible_child (self->pages);
  GtkWidget *page = g_str_equal (name, "run") ? GTK_WIDGET (self->run) : NULL;

  if (g_str_equal (name, "odds"))
    page = GTK_WIDGET (self->odds);
  if (page != NULL && page != before)
    {
      if (before != self->split)
        tutti_context_show_nothing (self->context);
      return_to_findings (self);
      gtk_stack_set_visible_child (self->pages, page);
      g_simple_action_set_state (action, state);
    }

  for (TuttiView view = TUTTI_VIEW_TARGET; view < G_N_ELEMENTS (view_names); view++)
    if (g_str_equal (name, view_names[view]))
      {
        if (before != self->split)
          tutti_context_show_nothing (self->context);
        tutti_viewer_set_view (self->viewer, view);
        gtk_stack_set_visible_child (self->pages, self->split);
        g_simple_action_set_state (action, state);
      }
  choose_parts (self);
  gtk_widget_show (GTK_WIDGET (self));
}

static void
enlarge (GSimpleAction *action, GVariant *state, gpointer data)
{
  gtk_widget_set_visible (GTK_WIDGET (TUTTI_RESULT_PANE (data)->panels),
                          !g_variant_get_boolean (state));
  g_simple_action_set_state (action, state);
  choose_parts (data);
}

/* Brings the lower half of the pane back, under that view. */
static void
show_panels (TuttiResultPane *self, TuttiView view)
{
  GActionGroup *actions = G_ACTION_GROUP (self->actions);

  g_action_group_change_action_state (actions, "show", g_variant_new_string (view_names[view]));
  g_action_group_change_action_state (actions, "enlarge", g_variant_new_boolean (FALSE));
}

static gboolean
has_optimal_solution (TuttiResultPane *self)
{
  const TuttiSolution *solution = tutti_context_get_solution (self->context);

  return solution != NULL && solution->limit == TUTTI_LIMIT_NONE;
}

static gboolean
open_panel (TuttiResultPane *self, TuttiPanel *panel, TuttiLoss loss, const char *title)
{
  if (panel == self->why ? tutti_context_get_solution (self->context) == NULL
                         : !has_optimal_solution (self))
    return FALSE;
  show_panels (self, panel == self->why ? TUTTI_VIEW_TARGET : tutti_viewer_get_view (self->viewer));
  replace_panel (self, panel);
  tutti_panel_open (panel, loss, title);
  return TRUE;
}

/* Returns: (transfer full) (nullable): the title of the finding that an action is about */
static char *
read_finding (TuttiResultPane *self, GVariant *parameter, TuttiLoss *loss)
{
  guint kind, index;

  g_variant_get (parameter, "(uu)", &kind, &index);
  *loss = TUTTI_LOSS (kind, index);
  return tutti_findings_panel_dup_title (self->findings, *loss);
}

static void
why (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiResultPane *self = data;
  TuttiLoss loss;
  g_autofree char *finding = read_finding (self, parameter, &loss);

  if (finding != NULL)
    open_panel (self, self->why, loss, finding);
}

static void
fix (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiResultPane *self = data;
  TuttiLoss loss;
  g_autofree char *finding = read_finding (self, parameter, &loss);

  if (finding == NULL)
    return;
  /* Translators: %s is a finding, such as “web is lost”. */
  g_autofree char *title = g_strdup_printf (_ ("Fix: %s"), finding);
  open_panel (self, self->fix, loss, title);
}

static void
fix_all (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  open_panel (data, TUTTI_RESULT_PANE (data)->fix, EVERYTHING, _ ("Fix All"));
}

static void
weigh (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  open_panel (data, TUTTI_RESULT_PANE (data)->criticality, EVERYTHING, _ ("Weigh Devices"));
}

static void
compare (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  open_panel (data, TUTTI_RESULT_PANE (data)->compare, EVERYTHING, _ ("Compare"));
}

static void
pin (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiResultPane *self = data;

  if (open_panel (self, self->compare, EVERYTHING, _ ("Compare")))
    tutti_compare_panel_pin (TUTTI_COMPARE_PANEL (self->compare));
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  tutti_solve_scheduler_stop (TUTTI_RESULT_PANE (data)->context->scheduler);
}

static void
retry (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  tutti_solve_scheduler_start_over (TUTTI_RESULT_PANE (data)->context->scheduler);
}

static void
focus_findings (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiResultPane *self = data;

  show_panels (self, tutti_viewer_get_view (self->viewer));
  return_to_findings (self);
  tutti_findings_panel_focus (self->findings);
}

static const GActionEntry action_entries[] = {
  { "show", NULL, "s", "'losses'", show },
  { "enlarge", NULL, NULL, "false", enlarge },
  { "repeat-target", NULL, NULL, "false", repeat_target },
  { "why", why, "(uu)" },
  { "fix", fix, "(uu)" },
  { "fix-all", fix_all },
  { "weigh", weigh },
  { "compare", compare },
  { "pin", pin },
  { "stop", stop },
  { "retry", retry },
  { "focus-findings", focus_findings },
};

static void
enable (TuttiResultPane *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), enabled);
}

static void
context_changed (TuttiResultPane *self)
{
  static const char *const questions[] = { "fix", "weigh", "compare", "pin" };
  const TuttiSolution *solution = tutti_context_get_solution (self->context);
  gboolean optimal = has_optimal_solution (self);

  if (self->context->stage == TUTTI_STAGE_EDITED)
    return;

  choose_parts (self);
  for (gsize i = 0; i < G_N_ELEMENTS (questions); i++)
    enable (self, questions[i], optimal);
  enable (self, "why", solution != NULL);
  enable (self, "fix-all", optimal && solution->verdict != TUTTI_VERDICT_EXACT);

  tutti_widget_set_style (self, "stale", self->context->stage == TUTTI_STAGE_SLOW);
}

static void
tutti_result_pane_dispose (GObject *object)
{
  TuttiResultPane *self = TUTTI_RESULT_PANE (object);
  GtkWidget *child;

  /* The window may keep the group for longer than the pane lives. */
  for (gsize i = 0; self->actions != NULL && i < G_N_ELEMENTS (action_entries); i++)
    g_action_map_remove_action (G_ACTION_MAP (self->actions), action_entries[i].name);
  g_clear_object (&self->actions);

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_result_pane_parent_class)->dispose (object);
}

static void
tutti_result_pane_class_init (TuttiResultPaneClass *klass)
{
  const GType parts[] = { TUTTI_TYPE_VERDICT_BAR,    TUTTI_TYPE_VIEWER,
                          TUTTI_TYPE_FINDINGS_PANEL, TUTTI_TYPE_WHY_PANEL,
                          TUTTI_TYPE_FIX_PANEL,      TUTTI_TYPE_CRITICALITY_PANEL,
                          TUTTI_TYPE_COMPARE_PANEL,  TUTTI_TYPE_RUN_PAGE,
                          TUTTI_TYPE_ODDS_PAGE,      TUTTI_TYPE_WARNING_LIST };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_result_pane_dispose;

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_type_ensure (parts[i]);
  gtk_widget_class_set_css_name (widget_class, "result-pane");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/result/pane.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, verdict_bar);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, stand_in);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, pages);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, warnings);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, split);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, viewer);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, panels);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, findings);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, why);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, fix);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, criticality);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, compare);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, run);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, odds);
  gtk_widget_class_bind_template_child (widget_class, TuttiResultPane, odds_button);
  gtk_widget_class_bind_template_callback (widget_class, return_to_findings);
}

static void
tutti_result_pane_init (TuttiResultPane *self)
{
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), action_entries,
                                   G_N_ELEMENTS (action_entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "result", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_size_request (GTK_WIDGET (self->panels), -1, PANEL_HEIGHT);
}

void
tutti_result_pane_bind (TuttiResultPane *self, TuttiContext *context)
{
  TuttiPanel *panels[] = { self->why, self->fix, self->criticality, self->compare };

  g_return_if_fail (self->context == NULL);

  self->context = g_object_ref (context);
  tutti_verdict_bar_bind (self->verdict_bar, self->context);
  tutti_warning_list_bind (self->warnings, self->context);
  tutti_viewer_bind (self->viewer, self->context);
  tutti_findings_panel_bind (self->findings, self->context);
  tutti_run_page_bind (self->run, self->context);
  tutti_odds_page_bind (self->odds, self->context);
  for (gsize i = 0; i < G_N_ELEMENTS (panels); i++)
    tutti_panel_bind (panels[i], self->context);

  tutti_connect (self->context, "spotlight", G_CALLBACK (tutti_viewer_spotlight), self->viewer);
  tutti_connect (self->context, "changed", G_CALLBACK (context_changed), self);
  tutti_connect (context->document, "changed", G_CALLBACK (choose_parts), self);
  context_changed (self);
}

void
tutti_result_pane_set_alone (TuttiResultPane *self, gboolean alone)
{
  if (alone == self->alone)
    return;

  self->alone = alone;
  self->moved_split = 0;
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->split),
                                  alone ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_size_request (GTK_WIDGET (self->panels), alone ? PANEL_WIDTH : -1, PANEL_HEIGHT);
  gtk_paned_set_resize_end_child (GTK_PANED (self->split), !alone);
  gtk_paned_set_position (GTK_PANED (self->split), alone ? G_MAXINT : -1);
  choose_parts (self);
}

GActionGroup *
tutti_result_pane_get_actions (TuttiResultPane *self)
{
  return G_ACTION_GROUP (self->actions);
}

const TuttiScene *
tutti_result_pane_get_scene (TuttiResultPane *self)
{
  return tutti_viewer_get_scene (self->viewer);
}
