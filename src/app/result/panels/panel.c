#include "config.h"

#include "app/result/panels/panel.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/result/widgets/busy.h"
#include "app/result/widgets/paged-list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

typedef struct
{
  GtkWidget *back;
  GtkLabel *title;
  TuttiBusy *busy;
  GtkLabel *activity;
  GtkLabel *message;
  GtkScrolledWindow *scroller;
  GtkBox *content;

  TuttiContext *context;
  TuttiJob job;
  TuttiLoss loss;
  gboolean open;
} TuttiPanelPrivate;

static guint dismissed_signal;
static GtkBuildableIface *parent_buildable;

static void tutti_panel_buildable_init (GtkBuildableIface *iface);

G_DEFINE_ABSTRACT_TYPE_WITH_CODE (TuttiPanel, tutti_panel, GTK_TYPE_BOX,
                                  G_ADD_PRIVATE (TuttiPanel)
                                      G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE,
                                                             tutti_panel_buildable_init))

static void
add_child (GtkBuildable *buildable, GtkBuilder *builder, GObject *child, const char *type)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (TUTTI_PANEL (buildable));

  /* There is no content box yet while the panel's own template is read. */
  if (priv->content != NULL && type == NULL)
    gtk_box_append (priv->content, GTK_WIDGET (child));
  else
    parent_buildable->add_child (buildable, builder, child, NULL);
}

static void
tutti_panel_buildable_init (GtkBuildableIface *iface)
{
  parent_buildable = g_type_interface_peek_parent (iface);
  iface->add_child = add_child;
}

static gboolean
dismiss (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  g_signal_emit (widget, dismissed_signal, 0);
  return TRUE;
}

static void
go_back (TuttiPanel *self)
{
  dismiss (GTK_WIDGET (self), NULL, NULL);
}

static void
stop (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  gtk_widget_grab_focus (priv->back);
  tutti_job_stop (&priv->job);
}

static void
cancel_job (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  tutti_job_cancel (&priv->job);
  if (TUTTI_PANEL_GET_CLASS (self)->work_ended != NULL)
    TUTTI_PANEL_GET_CLASS (self)->work_ended (self);
}

static void
end_work (TuttiPanel *self, const char *message)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  cancel_job (self);
  tutti_busy_set (priv->busy, FALSE);
  tutti_label_show (priv->message, message);
}

static void
ask (TuttiPanel *self)
{
  tutti_panel_inquire (self, (TuttiInquiry){ 0 });
}

static void
replied (gpointer self, gpointer reply, const GError *error)
{
  if (!tutti_panel_finish (self, error))
    return;
  TUTTI_PANEL_GET_CLASS (self)->forget (self);
  TUTTI_PANEL_GET_CLASS (self)->show (self, reply);
}

static void
context_changed (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);
  TuttiPanelClass *klass = TUTTI_PANEL_GET_CLASS (self);

  if (!priv->open)
    return;

  end_work (self, NULL);
  if (!klass->follows_edits || priv->context->stage == TUTTI_STAGE_UNSOLVABLE)
    go_back (self);
  else if (priv->context->stage == TUTTI_STAGE_SOLVED)
    klass->ask (self);
}

/* An old reply stays while a quick job replaces it, but not through a long one. */
static void
busy_changed (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  if (gtk_widget_get_visible (GTK_WIDGET (priv->busy)))
    TUTTI_PANEL_GET_CLASS (self)->forget (self);
}

static void
tutti_panel_dispose (GObject *object)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (TUTTI_PANEL (object));

  cancel_job (TUTTI_PANEL (object));
  if (priv->context != NULL)
    TUTTI_PANEL_GET_CLASS (object)->forget (TUTTI_PANEL (object));
  g_clear_object (&priv->context);
  G_OBJECT_CLASS (tutti_panel_parent_class)->dispose (object);
}

static void
tutti_panel_class_init (TuttiPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_panel_dispose;
  klass->job = (TuttiJobKind){ .done = replied, .free_input = tutti_inquiry_free };
  klass->ask = ask;

  dismissed_signal = tutti_signal_new (klass, "dismissed", G_TYPE_NONE);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, dismiss, NULL);

  g_type_ensure (TUTTI_TYPE_BUSY);
  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/panel.ui");
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, back);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, title);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, busy);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, activity);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, message);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, scroller);
  gtk_widget_class_bind_template_child_private (widget_class, TuttiPanel, content);
  gtk_widget_class_bind_template_callback (widget_class, go_back);
  gtk_widget_class_bind_template_callback (widget_class, stop);
  gtk_widget_class_bind_template_callback (widget_class, busy_changed);
}

static void
tutti_panel_init (TuttiPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tutti_panel_bind (TuttiPanel *self, TuttiContext *context)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  priv->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
}

void
tutti_panel_open (TuttiPanel *self, TuttiLoss loss, const char *title)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  priv->open = TRUE;
  priv->loss = loss;
  tutti_label_set_plain (priv->title, title);
  gtk_widget_set_tooltip_text (GTK_WIDGET (priv->title), title);
  tutti_widget_describe (self, title, NULL);
  TUTTI_PANEL_GET_CLASS (self)->forget (self);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (priv->scroller), 0);
  gtk_widget_grab_focus (priv->back);
  TUTTI_PANEL_GET_CLASS (self)->ask (self);
}

void
tutti_panel_close (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  priv->open = FALSE;
  end_work (self, NULL);
  TUTTI_PANEL_GET_CLASS (self)->forget (self);
  tutti_context_show_nothing (priv->context);
  tutti_context_preview (priv->context, NULL);
}

TuttiContext *
tutti_panel_get_context (TuttiPanel *self)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  return priv->context;
}

void
tutti_panel_start (TuttiPanel *self, const TuttiJobKind *kind, gpointer input, const char *activity)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);

  tutti_label_show (priv->message, NULL);
  gtk_label_set_text (priv->activity, activity);
  tutti_busy_set (priv->busy, TRUE);
  tutti_job_start (&priv->job, kind, input, self);
}

void
tutti_panel_inquire (TuttiPanel *self, TuttiInquiry inquiry)
{
  TuttiPanelPrivate *priv = tutti_panel_get_instance_private (self);
  TuttiPanelClass *klass = TUTTI_PANEL_GET_CLASS (self);

  inquiry.solution = tutti_context_get_solution (priv->context);
  inquiry.loss = priv->loss;
  if (inquiry.solution != NULL)
    tutti_panel_start (self, &klass->job, tutti_inquiry_copy (inquiry), _ (klass->activity));
}

gboolean
tutti_panel_finish (TuttiPanel *self, const GError *error)
{
  end_work (self, error != NULL ? error->message : NULL);
  if (error != NULL)
    TUTTI_PANEL_GET_CLASS (self)->forget (self);
  return error == NULL;
}
