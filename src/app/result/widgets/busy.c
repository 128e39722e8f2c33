#include "config.h"

#include "app/result/widgets/busy.h"

#include <glib/gi18n.h>

#include "app/result/context.h"
#include "app/widget-helpers.h"

struct _TuttiBusy
{
  AdwBin parent_instance;

  guint source;
};

G_DEFINE_FINAL_TYPE (TuttiBusy, tutti_busy, ADW_TYPE_BIN)

static void
appear (gpointer data)
{
  TUTTI_BUSY (data)->source = 0;
  gtk_widget_set_visible (data, TRUE);
}

static void
tutti_busy_dispose (GObject *object)
{
  g_clear_handle_id (&TUTTI_BUSY (object)->source, g_source_remove);
  G_OBJECT_CLASS (tutti_busy_parent_class)->dispose (object);
}

static void
tutti_busy_class_init (TuttiBusyClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_busy_dispose;
}

static void
tutti_busy_init (TuttiBusy *self)
{
  GtkWidget *spinner = gtk_spinner_new ();

  tutti_widget_describe (spinner, _ ("Working"), NULL);
  g_object_bind_property (self, "visible", spinner, "spinning", G_BINDING_DEFAULT);
  adw_bin_set_child (ADW_BIN (self), spinner);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

void
tutti_busy_set (TuttiBusy *self, gboolean working)
{
  if (!working)
    {
      g_clear_handle_id (&self->source, g_source_remove);
      gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
    }
  else if (self->source == 0)
    self->source = g_timeout_add_once (TUTTI_PATIENCE_MS, appear, self);
}
