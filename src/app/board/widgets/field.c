#include "app/board/widgets/field.h"

#include <string.h>

#include "app/document/signals.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define MAX_SUGGESTIONS 6

/* In characters. */
#define NARROW 12
#define WIDE 48

struct _TuttiField
{
  GtkBox parent_instance;

  GtkEntry *entry;
  GtkListBox *suggestions;
  GtkLabel *problem;

  GPtrArray *words;
  GPtrArray *folded_words;
  gboolean wide;
};

G_DEFINE_FINAL_TYPE (TuttiField, tutti_field, GTK_TYPE_BOX)

static guint accepted_signal;
static guint dismissed_signal;
static guint left_signal;
static guint edited_signal;

char *
tutti_fold_text (const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_ALL_COMPOSE);
}

static gboolean
is_in_a_word (TuttiField *self, const char *text)
{
  g_autofree char *needle = tutti_fold_text (text);

  for (guint i = 0; i < self->folded_words->len; i++)
    if (strstr (self->folded_words->pdata[i], needle) != NULL)
      return TRUE;
  return FALSE;
}

/* Returns: where the word that is being typed starts. In “a, b” and “a > b” that is the last,
 * unless a word to suggest has that very sign in it. */
static const char *
find_last_word (TuttiField *self)
{
  const char *text = tutti_field_get_text (self);
  const char *word = text + strspn (text, " ");

  for (const char *at = word; *at != '\0'; at++)
    if ((*at == ',' || (*at == '>' && at > text && at[-1] == ' ')) && !is_in_a_word (self, word))
      word = at + 1 + strspn (at + 1, " ");
  return word;
}

static void
add_suggestion (TuttiField *self, const char *word)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", word, "xalign", 0.0, "ellipsize",
                                   PANGO_ELLIPSIZE_END, "max-width-chars", 24, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, "focusable", FALSE, NULL);

  tutti_set_accessible_name (row, word);
  gtk_list_box_append (self->suggestions, row);
}

/* Words that start with what was typed come before those that merely contain it. */
static void
on_text_changed (TuttiField *self)
{
  const char *typed = find_last_word (self);
  g_autofree char *needle = tutti_fold_text (typed);
  gboolean suggests = self->words != NULL && (!self->wide || *typed != '\0');
  GtkListBoxRow *row;
  guint count = 0;

  while ((row = gtk_list_box_get_row_at_index (self->suggestions, 0)) != NULL)
    gtk_list_box_remove (self->suggestions, GTK_WIDGET (row));

  for (guint pass = 0; pass < 2 && suggests; pass++)
    for (guint i = 0; i < self->words->len && count < MAX_SUGGESTIONS; i++)
      {
        const char *found = strstr (self->folded_words->pdata[i], needle);
        if (found == NULL || (found == self->folded_words->pdata[i]) != (pass == 0)
            || g_str_equal (self->words->pdata[i], typed))
          continue;
        add_suggestion (self, self->words->pdata[i]);
        count++;
      }

  gtk_widget_set_visible (GTK_WIDGET (self->suggestions), count > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), FALSE);
  gtk_widget_remove_css_class (GTK_WIDGET (self->entry), "error");
  g_signal_emit (self, edited_signal, 0);
}

static void
complete_with (TuttiField *self, GtkListBoxRow *row)
{
  const char *text = tutti_field_get_text (self);
  g_autofree char *before = g_strndup (text, find_last_word (self) - text);
  g_autofree char *completed =
      g_strconcat (before, gtk_label_get_text (GTK_LABEL (gtk_list_box_row_get_child (row))), NULL);

  gtk_editable_set_text (GTK_EDITABLE (self->entry), completed);
  gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
}

static void
accept (TuttiField *self, GtkListBoxRow *row)
{
  if (row != NULL)
    complete_with (self, row);
  g_signal_emit (self, accepted_signal, 0);
}

static void
on_activate (TuttiField *self)
{
  accept (self, gtk_list_box_get_selected_row (self->suggestions));
}

/* Keys come here only if the text and its input method had no use for them. */
static gboolean
on_key (TuttiField *self, guint key, guint code, GdkModifierType modifiers)
{
  GtkListBoxRow *selected = gtk_list_box_get_selected_row (self->suggestions);
  GtkListBoxRow *first = gtk_list_box_get_row_at_index (self->suggestions, 0);
  int index = selected != NULL ? gtk_list_box_row_get_index (selected) : -1;

  if (key == GDK_KEY_Escape)
    g_signal_emit (self, dismissed_signal, 0);
  else if (key == GDK_KEY_Tab && first != NULL)
    complete_with (self, selected != NULL ? selected : first);
  else if (key == GDK_KEY_Tab)
    accept (self, NULL);
  else if (key == GDK_KEY_Down || key == GDK_KEY_Up)
    gtk_list_box_select_row (self->suggestions,
                             gtk_list_box_get_row_at_index (
                                 self->suggestions, key == GDK_KEY_Down ? index + 1 : index - 1));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
on_focus_leave (TuttiField *self)
{
  g_signal_emit (self, left_signal, 0);
}

static void
tutti_field_finalize (GObject *object)
{
  g_clear_pointer (&TUTTI_FIELD (object)->words, g_ptr_array_unref);
  g_ptr_array_unref (TUTTI_FIELD (object)->folded_words);

  G_OBJECT_CLASS (tutti_field_parent_class)->finalize (object);
}

static void
tutti_field_class_init (TuttiFieldClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_field_finalize;
  accepted_signal = tutti_signal_new (klass, "accepted", G_TYPE_NONE);
  dismissed_signal = tutti_signal_new (klass, "dismissed", G_TYPE_NONE);
  left_signal = tutti_signal_new (klass, "left", G_TYPE_NONE);
  edited_signal = tutti_signal_new (klass, "edited", G_TYPE_NONE);

  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/board/field.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiField, entry);
  gtk_widget_class_bind_template_child (widget_class, TuttiField, suggestions);
  gtk_widget_class_bind_template_child (widget_class, TuttiField, problem);
  gtk_widget_class_bind_template_callback (widget_class, on_text_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
  gtk_widget_class_bind_template_callback (widget_class, on_focus_leave);
  gtk_widget_class_bind_template_callback (widget_class, accept);
}

static void
tutti_field_init (TuttiField *self)
{
  self->folded_words = g_ptr_array_new_with_free_func (g_free);
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tutti_field_open (TuttiField *self, const char *purpose, const char *text, GPtrArray *words)
{
  g_clear_pointer (&self->words, g_ptr_array_unref);
  self->words = words;
  g_ptr_array_set_size (self->folded_words, 0);
  for (guint i = 0; words != NULL && i < words->len; i++)
    g_ptr_array_add (self->folded_words, tutti_fold_text (words->pdata[i]));

  gtk_entry_set_placeholder_text (self->entry, purpose);
  tutti_widget_describe (self->entry, purpose, NULL);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  on_text_changed (self);

  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
}

void
tutti_field_set_wide (TuttiField *self, gboolean wide)
{
  self->wide = wide;
  gtk_editable_set_max_width_chars (GTK_EDITABLE (self->entry), wide ? WIDE : NARROW);
  gtk_label_set_max_width_chars (self->problem, wide ? WIDE : 2 * NARROW);
}

const char *
tutti_field_get_text (TuttiField *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->entry));
}

void
tutti_field_refuse (TuttiField *self, const char *reason)
{
  tutti_label_set_plain (self->problem, reason);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->suggestions), FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (self->entry), "error");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  reason, -1);
}

int
tutti_field_get_line_height (TuttiField *self)
{
  int height = 0;

  gtk_widget_measure (GTK_WIDGET (self->entry), GTK_ORIENTATION_VERTICAL, -1, NULL, &height, NULL,
                      NULL);
  return height;
}
