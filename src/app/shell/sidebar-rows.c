#include "config.h"

#include "app/shell/sidebar-rows.h"

#include <glib/gi18n.h>

#include "analysis/findings/verdict.h"
#include "app/widget-helpers.h"

/* A row is a label, and perhaps one more widget: there can be hundreds of them. */

GtkWidget *
tutti_sidebar_make_row (gpointer data)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE,
                                               "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
  return box;
}

/* Returns: (transfer none) (nullable): the row's second widget, of that type */
static gpointer
ensure_suffix (GtkWidget *box, GType type)
{
  GtkWidget *suffix = gtk_widget_get_next_sibling (gtk_widget_get_first_child (box));

  if (suffix != NULL && G_OBJECT_TYPE (suffix) == type)
    return suffix;
  if (suffix != NULL)
    gtk_box_remove (GTK_BOX (box), suffix);
  if (type == G_TYPE_NONE)
    return NULL;

  suffix = g_object_new (type, "valign", GTK_ALIGN_CENTER, "focusable", FALSE, NULL);
  gtk_box_append (GTK_BOX (box), suffix);
  return suffix;
}

/* Each of these four returns (transfer full) what a screen reader says for the row. */

static char *
fill_heading (GtkWidget *box, const TuttiSection *section)
{
  GtkWidget *button = ensure_suffix (box, GTK_TYPE_BUTTON);

  gtk_button_set_icon_name (GTK_BUTTON (button), "list-add-symbolic");
  gtk_button_set_has_frame (GTK_BUTTON (button), FALSE);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), section->add_action);
  gtk_widget_set_tooltip_text (button, _ (section->add_title));
  tutti_set_accessible_name (button, _ (section->add_title));
  return g_strdup (_ (section->title));
}

static char *
fill_group (GtkWidget *box, const TuttiDeviceGroup *group)
{
  GtkWidget *arrow = ensure_suffix (box, GTK_TYPE_IMAGE);
  guint n = group->devices->len;

  gtk_image_set_from_icon_name (GTK_IMAGE (arrow),
                                group->open ? "pan-down-symbolic" : "pan-end-symbolic");
  /* Translators: %s is the name of devices that are alike, with “#” for their numbers */
  return g_strdup_printf (ngettext ("%s, %u device", "%s, %u devices", n), group->title, n);
}

static char *
fill_target (TuttiSolveScheduler *scheduler, GtkWidget *box, const TuttiMachine *target)
{
  TuttiVerdict verdict = TUTTI_VERDICT_UNDECIDED;
  TuttiSolveState state = tutti_solve_scheduler_get_verdict (scheduler, target->id, &verdict);
  gboolean solved = state == TUTTI_SOLVE_STATE_SOLVED;
  const char *unsolved = state == TUTTI_SOLVE_STATE_SOLVING ? _ ("Solving…") : _ ("Unfinished");
  const char *words = solved ? tutti_verdict_get_headline (verdict) : unsolved;
  GtkWidget *badge = ensure_suffix (box, GTK_TYPE_LABEL);

  gtk_label_set_text (GTK_LABEL (badge), solved ? tutti_verdict_get_symbol (verdict) : "…");
  gtk_widget_set_css_classes (badge,
                              (const char *[]){ "badge", tutti_verdict_to_string (verdict), NULL });
  gtk_widget_set_tooltip_text (badge, words);

  /* Translators: a target's name and its verdict, as read by a screen reader */
  return g_strdup_printf (C_ ("sidebar row", "%s: %s"), target->name, words);
}

static char *
fill_device (GtkWidget *box, const TuttiMachine *device)
{
  GtkWidget *badge = ensure_suffix (box, device->copies > 1 ? GTK_TYPE_LABEL : G_TYPE_NONE);
  if (badge == NULL)
    return g_strdup (device->name);

  g_autofree char *times = g_strdup_printf ("×%u", device->copies);
  gtk_label_set_text (GTK_LABEL (badge), times);
  gtk_widget_set_css_classes (badge, (const char *[]){ "badge", "numeric", NULL });
  gtk_widget_set_tooltip_text (badge, NULL);

  /* Translators: %s is a device's name */
  return g_strdup_printf (ngettext ("%s, %u copy", "%s, %u copies", device->copies), device->name,
                          device->copies);
}

void
tutti_sidebar_fill_row (GtkListItem *item, TuttiSidebarRow row, TuttiSolveScheduler *scheduler)
{
  TuttiDocument *document = tutti_solve_scheduler_get_document (scheduler);
  GtkWidget *box = gtk_list_item_get_child (item);
  GtkLabel *label = GTK_LABEL (gtk_widget_get_first_child (box));
  gboolean is_target = row.machine != NULL && row.machine->role == TUTTI_ROLE_TARGET;
  g_autofree char *spoken = NULL;

  if (row.section != NULL)
    spoken = fill_heading (box, row.section);
  else if (row.group != NULL)
    spoken = fill_group (box, row.group);
  else if (row.machine == NULL)
    return;
  else
    spoken = is_target ? fill_target (scheduler, box, row.machine) : fill_device (box, row.machine);

  g_autofree char *counted =
      row.group != NULL ? g_strdup_printf ("%s (%u)", row.group->title, row.group->devices->len)
                        : NULL;
  const char *text = row.machine != NULL ? row.machine->name : counted != NULL ? counted : spoken;
  if (!g_str_equal (gtk_label_get_text (label), text))
    tutti_label_set_plain (label, text);
  gtk_list_item_set_selectable (item, row.section == NULL);
  tutti_widget_set_style (gtk_widget_get_parent (box), "section", row.section != NULL);
  tutti_widget_set_style (box, "solved",
                          is_target
                              && row.machine
                                     == tutti_model_target (tutti_document_get_model (document),
                                                            tutti_document_get_target (document)));
  tutti_widget_set_style (box, "indented", row.indented);
  if (row.group != NULL)
    gtk_accessible_update_state (GTK_ACCESSIBLE (gtk_widget_get_parent (box)),
                                 GTK_ACCESSIBLE_STATE_EXPANDED, row.group->open, -1);
  else
    gtk_accessible_reset_state (GTK_ACCESSIBLE (gtk_widget_get_parent (box)),
                                GTK_ACCESSIBLE_STATE_EXPANDED);
  tutti_set_accessible_name (gtk_widget_get_parent (box), spoken);
}
