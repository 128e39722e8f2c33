#include "app/help/help.h"

#include <adwaita.h>

void
tutti_help_show (GtkWindow *parent, const char *link)
{
  gtk_window_present (GTK_WINDOW (adw_window_new ()));
}
