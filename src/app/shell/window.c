#include "app/shell/window.h"

#include "app/ui.h"

struct _TuttiWindow
{
  AdwApplicationWindow parent_instance;
};

G_DEFINE_FINAL_TYPE (TuttiWindow, tutti_window, ADW_TYPE_APPLICATION_WINDOW)

static void
tutti_window_class_init (TuttiWindowClass *klass)
{
  gtk_widget_class_set_template_from_resource (GTK_WIDGET_CLASS (klass),
                                               TUTTI_RESOURCE_PATH "/shell/window.ui");
}

static void
tutti_window_init (TuttiWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
