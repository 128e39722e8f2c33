#include "config.h"

#include "app/shell/application.h"

#include "app/shell/window.h"
#include "app/ui.h"

struct _TuttiApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (TuttiApplication, tutti_application, ADW_TYPE_APPLICATION)

static void
tutti_application_activate (GApplication *application)
{
  tutti_ui_init ();
  gtk_window_present (g_object_new (TUTTI_TYPE_WINDOW, "application", application, NULL));
}

static void
tutti_application_class_init (TuttiApplicationClass *klass)
{
  G_APPLICATION_CLASS (klass)->activate = tutti_application_activate;
}

static void
tutti_application_init (TuttiApplication *self)
{
}

TuttiApplication *
tutti_application_new (void)
{
  return g_object_new (TUTTI_TYPE_APPLICATION, "application-id", APPLICATION_ID, NULL);
}
