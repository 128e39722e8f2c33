#include "app/ui.h"

#include "app/spoken-names.h"
#include "ui/tutti-resources.h"

static const char *const style_sheets[] = {
  TUTTI_RESOURCE_PATH "/board/style.css",
  TUTTI_RESOURCE_PATH "/help/style.css",
  TUTTI_RESOURCE_PATH "/result/style.css",
  TUTTI_RESOURCE_PATH "/shell/style.css",
};

static void
add_style_sheet (GdkDisplay *display, const char *path)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (provider, path);
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

void
tutti_ui_init (void)
{
  static gboolean done;

  if (done)
    return;
  done = TRUE;

  tutti_register_resource ();
  adw_init ();
  tutti_mend_spoken_names ();

  GdkDisplay *display = gdk_display_get_default ();
  gtk_icon_theme_add_resource_path (gtk_icon_theme_get_for_display (display),
                                    TUTTI_RESOURCE_PATH "/icons");
  for (gsize i = 0; i < G_N_ELEMENTS (style_sheets); i++)
    add_style_sheet (display, style_sheets[i]);
  if (!gdk_display_is_composited (display))
    add_style_sheet (display, TUTTI_RESOURCE_PATH "/shell/opaque.css");
}
