#include "app/result/pane.h"

struct _TuttiResultPane
{
  GtkWidget parent_instance;

  GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE (TuttiResultPane, tutti_result_pane, GTK_TYPE_WIDGET)

static void
tutti_result_pane_dispose (GObject *object)
{
  g_clear_object (&TUTTI_RESULT_PANE (object)->actions);
  G_OBJECT_CLASS (tutti_result_pane_parent_class)->dispose (object);
}

static void
tutti_result_pane_class_init (TuttiResultPaneClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_result_pane_dispose;
  g_signal_new ("reveal", TUTTI_TYPE_RESULT_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("preview", TUTTI_TYPE_RESULT_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("message", TUTTI_TYPE_RESULT_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tutti_result_pane_init (TuttiResultPane *self)
{
  self->actions = g_simple_action_group_new ();
}

GtkWidget *
tutti_result_pane_new (void)
{
  return g_object_new (TUTTI_TYPE_RESULT_PANE, NULL);
}

void
tutti_result_pane_bind (TuttiResultPane *self, TuttiAnswers *answers, TuttiHighlight *highlight)
{
}

GActionGroup *
tutti_result_pane_get_actions (TuttiResultPane *self)
{
  return G_ACTION_GROUP (self->actions);
}

TuttiView
tutti_result_pane_get_view (TuttiResultPane *self)
{
  return TUTTI_VIEW_TARGET;
}

const TuttiScene *
tutti_result_pane_get_scene (TuttiResultPane *self)
{
  return NULL;
}
