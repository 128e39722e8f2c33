#include "config.h"

#include "app/shell/start-page.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/shell/files/examples.h"
#include "app/shell/files/recent.h"
#include "app/ui.h"

/* As many as there are examples beside them. */
#define MAX_RECENT_ROWS 8

struct _TuttiStartPage
{
  AdwBin parent_instance;

  GtkListBox *examples;
  GtkListBox *recent;
  GtkWidget *recent_column;
  AdwClamp *clamp;
};

G_DEFINE_FINAL_TYPE (TuttiStartPage, tutti_start_page, ADW_TYPE_BIN)

static void
append_row (GtkListBox *list, const char *title, const char *subtitle, const char *action,
            GVariant *target)
{
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "subtitle", subtitle_markup,
                                    "subtitle-lines", 2, "activatable", TRUE, NULL);

  tutti_set_row_name (row, title);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (row), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), action);
  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  gtk_list_box_append (list, GTK_WIDGET (row));
}

static void
list_recent_files (TuttiStartPage *self)
{
  g_auto (GStrv) paths = tutti_recent_list ();
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index (self->recent, 0)) != NULL)
    gtk_list_box_remove (self->recent, GTK_WIDGET (row));
  for (guint i = 0; i < MAX_RECENT_ROWS && paths[i] != NULL; i++)
    {
      g_autofree char *name = g_filename_display_basename (paths[i]);
      g_autofree char *folder = tutti_describe_folder (paths[i]);
      append_row (self->recent, name, folder, "app.open-path", g_variant_new_bytestring (paths[i]));
    }
  gtk_widget_set_visible (self->recent_column, paths[0] != NULL);
  g_object_set (self->clamp, "maximum-size", paths[0] != NULL ? 900 : 540, "tightening-threshold",
                paths[0] != NULL ? 900 : 540, NULL);
}

static void
tutti_start_page_class_init (TuttiStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "startpage");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiStartPage, examples);
  gtk_widget_class_bind_template_child (widget_class, TuttiStartPage, recent);
  gtk_widget_class_bind_template_child (widget_class, TuttiStartPage, recent_column);
  gtk_widget_class_bind_template_child (widget_class, TuttiStartPage, clamp);
}

static void
tutti_start_page_init (TuttiStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (const TuttiExample *example = tutti_examples; example->id != NULL; example++)
    append_row (self->examples, _ (example->title), _ (example->lesson), "app.open-example",
                g_variant_new_string (example->id));
  tutti_connect (gtk_recent_manager_get_default (), "changed", G_CALLBACK (list_recent_files),
                 self);
  list_recent_files (self);
}
