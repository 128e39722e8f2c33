#include "config.h"

#include "app/help/block-widget.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/help/manual.h"

#define INDENT 28

static gboolean
on_link (GtkWidget *label, const char *address)
{
  return g_uri_peek_scheme (address) == NULL
         && gtk_widget_activate_action (label, "help.follow", "s", address);
}

static GtkWidget *
prose_new (const char *markup, GtkAccessibleRole role)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "accessible-role", role, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0,
                                   "selectable", TRUE, "hexpand", TRUE, NULL);

  gtk_label_set_markup (GTK_LABEL (label), markup);
  g_signal_connect (label, "activate-link", G_CALLBACK (on_link), NULL);
  return label;
}

static GtkWidget *
heading_new (const TuttiBlock *block)
{
  static const char *const styles[] = { "title-1", "title-2", "title-4" };
  GtkWidget *label = prose_new (block->markup, GTK_ACCESSIBLE_ROLE_HEADING);

  gtk_widget_add_css_class (label, styles[MIN (block->level, G_N_ELEMENTS (styles)) - 1]);
  gtk_accessible_update_property (GTK_ACCESSIBLE (label), GTK_ACCESSIBLE_PROPERTY_LEVEL,
                                  (int) block->level, -1);
  return label;
}

static void
on_copy (GtkLabel *code)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (code)), gtk_label_get_text (code));
}

static GtkWidget *
code_new (const TuttiBlock *block)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *code =
      g_object_new (GTK_TYPE_LABEL, "label", block->text, "xalign", 0.0, "selectable", TRUE, NULL);
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", code, "hexpand", TRUE,
                                      "vscrollbar-policy", GTK_POLICY_NEVER, NULL);
  GtkWidget *copy =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "edit-copy-symbolic", "has-frame", FALSE,
                    "tooltip-text", _ ("Copy"), "valign", GTK_ALIGN_START, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (copy), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Copy"),
                                  -1);
  tutti_connect (copy, "clicked", G_CALLBACK (on_copy), code);
  gtk_widget_add_css_class (code, "monospace");
  gtk_widget_add_css_class (box, "code");
  gtk_box_append (GTK_BOX (box), scroller);
  gtk_box_append (GTK_BOX (box), copy);
  return box;
}

static GtkWidget *
image_new (const TuttiBlock *block)
{
  g_autofree char *path = g_strconcat (TUTTI_MANUAL_RESOURCE_PATH, block->address, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (GdkTexture) texture = bytes != NULL ? gdk_texture_new_from_bytes (bytes, NULL) : NULL;
  if (texture == NULL)
    return prose_new (block->markup, GTK_ACCESSIBLE_ROLE_LABEL);

  return g_object_new (GTK_TYPE_PICTURE, "paintable", texture, "content-fit",
                       GTK_CONTENT_FIT_SCALE_DOWN, "alternative-text", block->text, "hexpand", TRUE,
                       NULL);
}

static GtkWidget *
table_new (const TuttiBlock *block)
{
  GtkWidget *grid = gtk_grid_new ();

  for (guint row = 0, i = 0; i < block->cells->len; row++)
    for (guint column = 0; column < block->n_columns; column++)
      {
        const TuttiTableCell *cell = &g_array_index (block->cells, TuttiTableCell, i++);
        GtkWidget *label = prose_new (cell->markup, GTK_ACCESSIBLE_ROLE_LABEL);
        if (row == 0)
          gtk_widget_add_css_class (label, "heading");
        gtk_label_set_xalign (GTK_LABEL (label), cell->alignment);
        gtk_grid_attach (GTK_GRID (grid), label, (int) column, (int) row, 1, 1);
      }
  return grid;
}

static GtkWidget *
content_new (const TuttiBlock *block)
{
  switch (block->kind)
    {
    case TUTTI_BLOCK_HEADING:
      return heading_new (block);
    case TUTTI_BLOCK_CODE:
      return code_new (block);
    case TUTTI_BLOCK_IMAGE:
      return image_new (block);
    case TUTTI_BLOCK_TABLE:
      return table_new (block);
    case TUTTI_BLOCK_RULE:
      return gtk_separator_new (GTK_ORIENTATION_HORIZONTAL);
    case TUTTI_BLOCK_PARAGRAPH:
    default:
      return prose_new (block->markup, GTK_ACCESSIBLE_ROLE_LABEL);
    }
}

/* The manual is in English, whichever way the rest of the window runs. */
static void
run_left_to_right (GtkWidget *widget)
{
  gtk_widget_set_direction (widget, GTK_TEXT_DIR_LTR);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    run_left_to_right (child);
}

GtkWidget *
tutti_block_widget_new (const TuttiBlock *block)
{
  GtkWidget *widget = content_new (block);
  guint indent = block->indent;

  if (block->bullet != NULL)
    {
      GtkWidget *item = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
      gtk_box_append (GTK_BOX (item), g_object_new (GTK_TYPE_LABEL, "label", block->bullet,
                                                    "width-request", INDENT, "yalign", 0.0, NULL));
      gtk_box_append (GTK_BOX (item), widget);
      widget = item;
      indent--;
    }
  gtk_widget_set_margin_start (widget, (int) indent * INDENT);
  run_left_to_right (widget);
  return widget;
}
