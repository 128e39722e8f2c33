#include "app/shell/application.h"
#include "base/i18n.h"

int
main (int argc, char **argv)
{
  tutti_i18n_init ();

  g_autoptr (TuttiApplication) application = tutti_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
