#include "config.h"

#include "app/result/run/page.h"

#include <glib/gi18n.h>

#include "app/document/job.h"
#include "app/document/signals.h"
#include "app/result/run/choice-form.h"
#include "app/result/run/player.h"
#include "app/result/run/rows.h"
#include "app/result/run/save-trace.h"
#include "app/result/widgets/busy.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define PLAY_INTERVAL_MS 800

struct _TuttiRunPage
{
  GtkBox parent_instance;

  GtkDropDown *mode;
  GtkToggleButton *play;
  TuttiBusy *busy;
  GtkLabel *situation;
  GtkLabel *problem;
  TuttiChoiceForm *form;
  GtkLabel *stuck;
  GtkWidget *invitation; /* to play the model as drawn */
  TuttiPagedList *requests;
  TuttiPagedList *chores;
  TuttiPagedList *events;
  TuttiPagedList *steps;
  TuttiPagedList *behaviors;

  TuttiContext *context;
  TuttiPlayer *player;
  TuttiRunView *view; /* the one that the lists show */
  guint play_source;
};

G_DEFINE_FINAL_TYPE (TuttiRunPage, tutti_run_page, GTK_TYPE_BOX)

static gboolean
is_live (TuttiRunPage *self)
{
  return self->view != NULL && gtk_widget_get_mapped (GTK_WIDGET (self))
         && tutti_context_is_current (self->context, self->view->solution);
}

/* Whether the controller refuses all that the target asks for here. */
static gboolean
refuses_all (const TuttiRunView *view)
{
  return view->mode != TUTTI_RUN_AS_DRAWN && view->halted && view->offers->len > 0
         && tutti_run_view_offer (view, 0)->kind == TUTTI_OFFER_KIND_REQUEST;
}

static TuttiPagedList *
get_list (TuttiRunPage *self, TuttiRunList list)
{
  TuttiPagedList *const lists[] = { self->requests, self->chores, self->events };

  return lists[list];
}

static void
fill_offers (TuttiRunPage *self)
{
  const TuttiRowFunc makers[] = { tutti_run_make_request_row, tutti_run_make_chore_row,
                                  tutti_run_make_event_row };

  for (TuttiRunList list = 0; list < TUTTI_RUN_N_LISTS; list++)
    tutti_paged_list_fill (get_list (self, list),
                           self->view != NULL ? tutti_run_list_get_start (self->view, list + 1)
                                                    - tutti_run_list_get_start (self->view, list)
                                              : 0,
                           makers[list], self->view);
}

static void
focus_offers (TuttiRunPage *self)
{
  for (TuttiRunList list = 0; list < TUTTI_RUN_N_LISTS; list++)
    if (tutti_paged_list_focus (get_list (self, list)))
      return;
  gtk_widget_grab_focus (GTK_WIDGET (self->mode));
}

static void
light_board (TuttiRunPage *self)
{
  if (is_live (self))
    tutti_context_show_trace (self->context, self->view->trace, self->view->trace->steps->len);
}

static void
show_view (TuttiRunPage *self, const TuttiRunView *view)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean had_focus = tutti_widget_holds_focus (self);
  gboolean was_choosing = tutti_widget_holds_focus (self->form);
  guint n_steps = view != NULL ? view->trace->steps->len : 0;
  gboolean can_step = view != NULL && !view->halted;
  g_autofree char *situation = view != NULL ? tutti_run_describe_situation (view) : NULL;

  tutti_clear_later (&self->view, tutti_run_view_unref);
  self->view = view != NULL ? tutti_run_view_ref (view) : NULL;

  tutti_label_show (self->situation, view != NULL ? situation : _ ("Nothing to run yet."));
  tutti_choice_form_close (self->form);
  tutti_label_show (self->stuck, view != NULL ? view->stuck : NULL);
  gtk_widget_set_visible (self->invitation, view != NULL && refuses_all (view));
  fill_offers (self);
  tutti_paged_list_fill (self->steps, n_steps, tutti_run_make_step_row, self->view);
  tutti_paged_list_fill (
      self->behaviors,
      view != NULL ? tutti_problem_get_model (view->solution->problem)->behaviors->len : 0,
      tutti_run_make_behavior_row, self->view);

  gtk_widget_action_set_enabled (widget, "run.back", n_steps > 0);
  gtk_widget_action_set_enabled (widget, "run.restart", n_steps > 0 || view == NULL);
  gtk_widget_action_set_enabled (widget, "run.save", n_steps > 0);
  gtk_widget_action_set_enabled (widget, "run.random", can_step);
  gtk_widget_set_sensitive (GTK_WIDGET (self->play), can_step);
  if (!can_step)
    gtk_toggle_button_set_active (self->play, FALSE);

  if (was_choosing || (had_focus && !tutti_widget_holds_focus (self)))
    focus_offers (self);
  tutti_context_point_at (self->context, TUTTI_PLACE_MODEL);
  light_board (self);
}

static void
player_changed (TuttiRunPage *self)
{
  TuttiStage stage = self->context->stage;
  const TuttiRunView *view = tutti_player_get_view (self->player);
  gboolean working = tutti_player_is_working (self->player);
  gboolean catching_up = working || stage == TUTTI_STAGE_EDITED || stage == TUTTI_STAGE_SLOW;

  if (view != NULL && !catching_up && !tutti_context_is_current (self->context, view->solution))
    view = NULL;
  tutti_busy_set (self->busy, working);
  if (view != self->view)
    show_view (self, view);
}

static void
show_problem (TuttiRunPage *self, const char *text)
{
  gtk_toggle_button_set_active (self->play, FALSE);
  tutti_label_show (self->problem, text);
}

static void
follow (TuttiRunPage *self)
{
  if (self->context == NULL)
    return;

  const TuttiSolution *solution = tutti_context_get_solution (self->context);
  if (solution != NULL && !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  tutti_label_show (self->problem, NULL);
  tutti_player_follow (self->player, solution, gtk_drop_down_get_selected (self->mode));
  player_changed (self);
}

static void
serve (TuttiRunPage *self, TuttiChoice choice)
{
  tutti_label_show (self->problem, NULL);
  tutti_player_step (self->player, choice);
}

static void
take_one_step (TuttiRunPage *self, guint offer)
{
  TuttiChoice choice = TUTTI_CHOICE (offer);

  choice.pauses = TRUE;
  serve (self, choice);
}

static void
offer_activated (TuttiRunPage *self, guint index, TuttiPagedList *source)
{
  for (TuttiRunList list = 0; list < TUTTI_RUN_N_LISTS; list++)
    if (get_list (self, list) == source)
      serve (self, TUTTI_CHOICE (tutti_run_list_get_start (self->view, list) + index));
}

static void
request_pointed (TuttiRunPage *self, guint offer)
{
  guint request = offer != TUTTI_NONE && is_live (self)
                      ? tutti_run_view_offer (self->view, offer)->request
                      : TUTTI_NONE;
  TuttiPlace place = TUTTI_PLACE_MODEL;

  if (request != TUTTI_NONE)
    place = TUTTI_PLACE_TRANSITION (tutti_problem_get_target (self->view->solution->problem)->id,
                                    request);
  tutti_context_point_at (self->context, place);
}

static void
behavior_activated (TuttiRunPage *self, guint behavior)
{
  const TuttiModel *model = tutti_problem_get_model (self->view->solution->problem);

  tutti_context_reveal (self->context,
                        TUTTI_PLACE_MACHINE (tutti_model_behavior (model, behavior)->id));
}

static gboolean
play_step (gpointer data)
{
  TuttiRunPage *self = data;

  if (!tutti_player_is_working (self->player))
    take_one_step (self, TUTTI_NONE);
  return G_SOURCE_CONTINUE;
}

static void
play_toggled (TuttiRunPage *self)
{
  gboolean playing = gtk_toggle_button_get_active (self->play);

  gtk_button_set_icon_name (GTK_BUTTON (self->play), playing ? "media-playback-pause-symbolic"
                                                             : "media-playback-start-symbolic");
  g_clear_handle_id (&self->play_source, g_source_remove);
  if (!playing)
    return;
  self->play_source = g_timeout_add (PLAY_INTERVAL_MS, play_step, self);
  play_step (self);
}

static void
serve_offer (GtkWidget *widget, const char *name, GVariant *offer)
{
  serve (TUTTI_RUN_PAGE (widget), TUTTI_CHOICE (g_variant_get_uint32 (offer)));
}

static void
step (GtkWidget *widget, const char *name, GVariant *offer)
{
  take_one_step (TUTTI_RUN_PAGE (widget),
                 offer != NULL ? g_variant_get_uint32 (offer) : TUTTI_NONE);
}

static void
play_as_drawn (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_drop_down_set_selected (TUTTI_RUN_PAGE (widget)->mode, TUTTI_RUN_AS_DRAWN);
}

static void
choose (GtkWidget *widget, const char *name, GVariant *offer)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  gtk_toggle_button_set_active (self->play, FALSE);
  tutti_choice_form_open (self->form, self->view, g_variant_get_uint32 (offer));
  for (TuttiRunList list = 0; list < TUTTI_RUN_N_LISTS; list++)
    gtk_widget_set_visible (GTK_WIDGET (get_list (self, list)), FALSE);
}

static void
serve_choice (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  if (gtk_widget_get_visible (GTK_WIDGET (self->form)))
    serve (self, tutti_choice_form_get_choice (self->form));
}

static void
cancel_choice (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  fill_offers (self);
  focus_offers (self);
  tutti_choice_form_close (self->form);
}

static void
go_back (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  show_problem (self, NULL);
  tutti_player_go_back (self->player, g_str_equal (name, "run.back") ? 1 : G_MAXUINT);
}

static void
stop (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tutti_player_stop (TUTTI_RUN_PAGE (widget)->player);
}

static void
save (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  gtk_toggle_button_set_active (self->play, FALSE);
  tutti_save_trace (widget, self->context, self->view->trace);
}

static void
tutti_run_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tutti_run_page_parent_class)->map (widget);
  follow (TUTTI_RUN_PAGE (widget));
  light_board (TUTTI_RUN_PAGE (widget));
}

static void
tutti_run_page_unmap (GtkWidget *widget)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (widget);

  gtk_toggle_button_set_active (self->play, FALSE);
  if (tutti_player_is_working (self->player))
    tutti_player_follow (self->player, NULL, gtk_drop_down_get_selected (self->mode));
  GTK_WIDGET_CLASS (tutti_run_page_parent_class)->unmap (widget);
}

static void
tutti_run_page_dispose (GObject *object)
{
  TuttiRunPage *self = TUTTI_RUN_PAGE (object);

  g_clear_handle_id (&self->play_source, g_source_remove);
  tutti_clear_later (&self->view, tutti_run_view_unref);
  g_clear_object (&self->player);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_run_page_parent_class)->dispose (object);
}

static void
tutti_run_page_class_init (TuttiRunPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_run_page_dispose;
  widget_class->map = tutti_run_page_map;
  widget_class->unmap = tutti_run_page_unmap;

  gtk_widget_class_install_action (widget_class, "run.serve", "u", serve_offer);
  gtk_widget_class_install_action (widget_class, "run.step", "u", step);
  gtk_widget_class_install_action (widget_class, "run.random", NULL, step);
  gtk_widget_class_install_action (widget_class, "run.as-drawn", NULL, play_as_drawn);
  gtk_widget_class_install_action (widget_class, "run.choose", "u", choose);
  gtk_widget_class_install_action (widget_class, "run.serve-choice", NULL, serve_choice);
  gtk_widget_class_install_action (widget_class, "run.cancel-choice", NULL, cancel_choice);
  gtk_widget_class_install_action (widget_class, "run.back", NULL, go_back);
  gtk_widget_class_install_action (widget_class, "run.restart", NULL, go_back);
  gtk_widget_class_install_action (widget_class, "run.stop", NULL, stop);
  gtk_widget_class_install_action (widget_class, "run.save", NULL, save);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_BackSpace, 0, "run.back", NULL);

  g_type_ensure (TUTTI_TYPE_BUSY);
  g_type_ensure (TUTTI_TYPE_CHOICE_FORM);
  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/run-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, mode);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, play);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, busy);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, situation);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, problem);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, form);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, stuck);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, invitation);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, requests);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, chores);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, events);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, steps);
  gtk_widget_class_bind_template_child (widget_class, TuttiRunPage, behaviors);
  gtk_widget_class_bind_template_callback (widget_class, follow);
  gtk_widget_class_bind_template_callback (widget_class, play_toggled);
  gtk_widget_class_bind_template_callback (widget_class, offer_activated);
  gtk_widget_class_bind_template_callback (widget_class, request_pointed);
  gtk_widget_class_bind_template_callback (widget_class, behavior_activated);
}

static void
tutti_run_page_init (TuttiRunPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_drop_down_prepare (self->mode, _ ("What to Play"));

  self->player = g_object_new (TUTTI_TYPE_PLAYER, NULL);
  tutti_connect (self->player, "changed", G_CALLBACK (player_changed), self);
  tutti_connect (self->player, "problem", G_CALLBACK (show_problem), self);
}

void
tutti_run_page_bind (TuttiRunPage *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (follow), self);
  show_view (self, NULL);
}
