#include "config.h"

#include "app/shell/actions/page.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/result/widgets/mark.h"
#include "app/shell/actions/roster.h"
#include "app/shell/list.h"
#include "app/shell/table/row-form.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/edit/edit.h"
#include "model/number.h"

#define N_KINDS (TUTTI_ACTION_COMPLETION + 1)

struct _TuttiActionsPage
{
  GtkBox parent_instance;

  GtkWidget *bar;
  GtkBox *kind_box;
  GtkToggleButton *kinds[N_KINDS];
  GtkCheckButton *together;
  GtkWidget *event_box; /* what only an event has */
  GtkEditable *at_most;
  GtkEditable *rate;
  GtkLabel *meaning;
  GtkListView *list;
  GtkLabel *hint;

  TuttiContext *context;
  GtkEditable *filter;
  GtkSelectionModel *selection;
  GPtrArray *roster;  /* of TuttiRosterEntry */
  GHashTable *chosen; /* the names of the selected actions, which outlast their positions */
  gboolean bound_touched, rate_touched;
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (TuttiActionsPage, tutti_actions_page, GTK_TYPE_BOX)

static const TuttiModel *
get_model (TuttiActionsPage *self)
{
  return tutti_document_get_model (self->context->document);
}

static const TuttiRosterEntry *
get_entry (TuttiActionsPage *self, guint position)
{
  return self->roster->pdata[position];
}

/* Returns: (transfer container) (element-type TuttiRosterEntry) */
static GPtrArray *
list_chosen (TuttiActionsPage *self)
{
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < self->roster->len; i++)
    if (g_hash_table_contains (self->chosen, get_entry (self, i)->name))
      g_ptr_array_add (chosen, self->roster->pdata[i]);
  return chosen;
}

/* From the document */

static GtkWidget *
make_row (gpointer data)
{
  GtkWidget *cells = tutti_cells_new ();

  for (guint i = 0; i < 3; i++)
    {
      GtkLabel *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                      PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
      tutti_label_tip_when_cut (label);
      gtk_box_append (GTK_BOX (cells), GTK_WIDGET (label));
    }
  return cells;
}

static void
fill_row (GtkListItem *item, guint position, gpointer data)
{
  const TuttiRosterEntry *entry = get_entry (data, position);
  const TuttiAction *action = tutti_model_get_action (get_model (data), entry->name);
  g_autofree char *kind = tutti_roster_describe (action);
  const char *texts[] = { entry->name, kind,
                          entry->users->len > 0 ? entry->users->str : _ ("No machine") };
  g_autofree char *spoken = g_strjoin ("; ", texts[0], texts[1], texts[2], NULL);
  GtkWidget *cells = gtk_list_item_get_child (item);
  GtkWidget *label = gtk_widget_get_first_child (cells);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++, label = gtk_widget_get_next_sibling (label))
    tutti_label_set_plain (GTK_LABEL (label), texts[i]);
  tutti_set_accessible_name (gtk_widget_get_parent (cells), spoken);
}

/* A control shows a value only if all the selected actions have it. */
static void
show_bar (TuttiActionsPage *self)
{
  g_autoptr (GPtrArray) chosen = list_chosen (self);
  guint n_of_kind[N_KINDS] = { 0 };
  guint n_together = 0;
  guint bound = TUTTI_NONE;
  double rate = -1;
  const char *meaning = _ ("Select actions to say how they come about");

  for (guint i = 0; i < chosen->len; i++)
    {
      const TuttiAction *action =
          tutti_model_get_action (get_model (self), ((TuttiRosterEntry *) chosen->pdata[i])->name);
      n_of_kind[action->kind]++;
      n_together += action->together != FALSE;
      bound = i == 0 || action->at_most == bound ? action->at_most : TUTTI_NONE;
      rate = i == 0 || action->rate == rate ? action->rate : -1;
      meaning = n_of_kind[action->kind] > i ? tutti_action_kind_describe (action->kind)
                                            : _ ("These actions are of several kinds");
    }

  g_autofree char *bound_text = bound != TUTTI_NONE ? g_strdup_printf ("%u", bound) : g_strdup ("");
  g_autofree char *rate_text = rate >= 0 ? tutti_number_format (rate, FALSE) : g_strdup ("");
  self->syncing = TRUE;
  for (guint kind = 0; kind < N_KINDS; kind++)
    gtk_toggle_button_set_active (self->kinds[kind],
                                  chosen->len > 0 && n_of_kind[kind] == chosen->len);
  gtk_check_button_set_active (self->together, n_together > 0 && n_together == chosen->len);
  gtk_check_button_set_inconsistent (self->together, n_together > 0 && n_together < chosen->len);
  if (!g_str_equal (gtk_editable_get_text (self->at_most), bound_text))
    gtk_editable_set_text (self->at_most, bound_text);
  if (!g_str_equal (gtk_editable_get_text (self->rate), rate_text))
    gtk_editable_set_text (self->rate, rate_text);
  self->syncing = self->bound_touched = self->rate_touched = FALSE;

  tutti_label_set_plain (self->meaning, meaning);
  gtk_widget_set_sensitive (self->bar, chosen->len > 0);
  gtk_widget_set_visible (self->event_box,
                          gtk_toggle_button_get_active (self->kinds[TUTTI_ACTION_EVENT]));
}

static void
show_selection (TuttiActionsPage *self)
{
  g_autoptr (GtkBitset) selected = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, self->roster->len);

  for (guint i = 0; i < self->roster->len; i++)
    if (g_hash_table_contains (self->chosen, get_entry (self, i)->name))
      gtk_bitset_add (selected, i);
  self->syncing = TRUE;
  gtk_selection_model_set_selection (self->selection, selected, all);
  show_bar (self);
}

static void
show_roster (TuttiActionsPage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  const char *filter = gtk_editable_get_text (self->filter);
  g_autoptr (GPtrArray) old = self->roster;

  self->roster = tutti_roster_new (get_model (self), filter);
  self->syncing = TRUE;
  tutti_list_refresh (self->list, self->roster->len);
  gtk_widget_set_visible (GTK_WIDGET (self->hint), self->roster->len == 0);
  gtk_label_set_text (self->hint, *filter != '\0'
                                      ? _ ("No action matches the filter")
                                      : _ ("Actions appear here as you add transitions"));
  show_selection (self);
}

static void
on_document_changed (TuttiActionsPage *self, gboolean meaning_changed)
{
  if (meaning_changed)
    show_roster (self);
  else if (gtk_widget_get_mapped (GTK_WIDGET (self)) && !self->bound_touched && !self->rate_touched)
    show_bar (self); /* a rate is no part of the meaning */
}

/* Selecting transitions elsewhere selects their actions here. */
static void
follow_selection (TuttiActionsPage *self)
{
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (self->context->document, &n_places);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || n_places == 0
      || places[n_places - 1].transition == TUTTI_NONE)
    return;

  const TuttiMachine *machine = tutti_model_lookup (get_model (self), places->machine);
  g_hash_table_remove_all (self->chosen);
  for (guint i = 0; i < n_places; i++)
    if (places[i].transition != TUTTI_NONE)
      g_hash_table_add (
          self->chosen,
          g_ref_string_acquire (tutti_machine_transition (machine, places[i].transition)->action));
  show_selection (self);

  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  tutti_list_scroll_to (self->list, gtk_bitset_get_minimum (selected));
}

static void
on_mapped (TuttiActionsPage *self)
{
  show_roster (self);
  follow_selection (self);
}

/* To the document */

static void
on_selection_changed (TuttiActionsPage *self)
{
  if (self->syncing)
    return;

  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  g_hash_table_remove_all (self->chosen);
  for (guint i = 0; i < self->roster->len; i++)
    if (gtk_bitset_contains (selected, i))
      {
        const TuttiRosterEntry *entry = get_entry (self, i);
        g_hash_table_add (self->chosen, g_ref_string_acquire (entry->name));
        g_array_append_vals (places, entry->places->data, entry->places->len);
      }
  tutti_context_light (self->context, TUTTI_HIGHLIGHT_POINTED, places);
  show_bar (self);
}

typedef gboolean (*Edit) (TuttiModel *draft, const char *action, double value, GError **error);

static void
edit_chosen (TuttiActionsPage *self, Edit edit, double value, const char *label)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->context->document);
  g_autoptr (GPtrArray) chosen = list_chosen (self);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < chosen->len && error == NULL; i++)
    edit (draft, ((TuttiRosterEntry *) chosen->pdata[i])->name, value, &error);
  if (error != NULL)
    tutti_context_tell (self->context, error->message);
  else
    tutti_document_commit (self->context->document, draft, label);
  show_bar (self);
}

static gboolean
set_kind (TuttiModel *draft, const char *action, double kind, GError **error)
{
  tutti_edit_set_kind (draft, action, (TuttiActionKind) kind);
  return TRUE;
}

static gboolean
set_together (TuttiModel *draft, const char *action, double together, GError **error)
{
  tutti_edit_set_together (draft, action, together != 0);
  return TRUE;
}

static void
on_kind_clicked (TuttiActionsPage *self, GtkToggleButton *button)
{
  for (guint kind = 0; kind < N_KINDS; kind++)
    if (self->kinds[kind] == button)
      edit_chosen (self, set_kind, kind, _ ("Change Kind"));
}

static void
on_together_toggled (TuttiActionsPage *self)
{
  gboolean together = gtk_check_button_get_active (self->together);

  if (!self->syncing)
    edit_chosen (self, set_together, together, together ? _ ("Do Together") : _ ("Do Alone"));
}

static void
on_bound_changed (TuttiActionsPage *self)
{
  self->bound_touched = !self->syncing;
}

static void
on_rate_changed (TuttiActionsPage *self)
{
  self->rate_touched = !self->syncing;
}

static gboolean
set_bound (TuttiModel *draft, const char *action, double bound, GError **error)
{
  return tutti_edit_set_at_most (draft, action, (guint) bound, error);
}

/* @number: stays as it is if the field is blank. Returns: FALSE after saying what is wrong */
static gboolean
read_field (TuttiActionsPage *self, GtkEditable *field, const char *title, TuttiValueType type,
            double *number)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (field)));
  g_autoptr (GError) error = NULL;

  if (*text == '\0'
      || (tutti_number_parse (text, number, &error) && tutti_number_check (type, *number, &error)))
    return TRUE;

  g_prefix_error (&error, "%s: ", title);
  tutti_context_tell (self->context, error->message);
  show_bar (self);
  return FALSE;
}

/* Leaving a field ends its typing, so at most one has been touched. */
void
tutti_actions_page_finish_typing (TuttiActionsPage *self)
{
  gboolean bound_touched = self->bound_touched, rate_touched = self->rate_touched;
  double bound = TUTTI_NONE;
  double rate = ((const TuttiAction *) tutti_action_record ()->defaults)->rate;

  self->bound_touched = self->rate_touched = FALSE;
  if (bound_touched && read_field (self, self->at_most, _ ("At most"), TUTTI_VALUE_BOUND, &bound))
    edit_chosen (self, set_bound, bound, _ ("Change Bound"));
  else if (rate_touched && read_field (self, self->rate, _ ("Rate"), TUTTI_VALUE_AMOUNT, &rate))
    edit_chosen (self, tutti_edit_set_rate, rate, _ ("Change Rate"));
}

/* The keyboard */

static void
enter_list (TuttiActionsPage *self)
{
  if (self->roster->len == 0)
    return;
  gtk_selection_model_select_item (self->selection, 0, TRUE);
  tutti_list_focus (self->list, 0);
}

static gboolean
enter_list_by_key (GtkWidget *filter, GVariant *arguments, gpointer self)
{
  enter_list (self);
  return TRUE;
}

static gboolean
press_kind (GtkWidget *list, GVariant *arguments, gpointer button)
{
  g_signal_emit_by_name (button, "clicked");
  return TRUE;
}

static gboolean
press_together (GtkWidget *list, GVariant *arguments, gpointer check)
{
  gtk_check_button_set_active (check, !gtk_check_button_get_active (check));
  return TRUE;
}

/* The object */

void
tutti_actions_page_bind (TuttiActionsPage *self, TuttiContext *context, GtkEntry *filter)
{
  self->context = g_object_ref (context);
  self->filter = GTK_EDITABLE (filter);
  tutti_connect (context->document, "changed", G_CALLBACK (on_document_changed), self);
  tutti_connect (context->document, "selection-changed", G_CALLBACK (follow_selection), self);
  tutti_connect (filter, "changed", G_CALLBACK (show_roster), self);
  tutti_connect (filter, "activate", G_CALLBACK (enter_list), self);
  tutti_add_key (GTK_WIDGET (filter), GTK_PHASE_BUBBLE, "Down",
                 gtk_callback_action_new (enter_list_by_key, self, NULL));
  g_signal_connect_after (self, "map", G_CALLBACK (on_mapped), NULL);
}

static void
tutti_actions_page_dispose (GObject *object)
{
  TuttiActionsPage *self = TUTTI_ACTIONS_PAGE (object);

  self->bound_touched = self->rate_touched = FALSE;
  self->syncing = TRUE;
  G_OBJECT_CLASS (tutti_actions_page_parent_class)->dispose (object);
  g_clear_pointer (&self->roster, g_ptr_array_unref);
  g_clear_pointer (&self->chosen, g_hash_table_unref);
  g_clear_object (&self->context);
}

static void
tutti_actions_page_class_init (TuttiActionsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_actions_page_dispose;

  gtk_widget_class_set_css_name (widget_class, "actions");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/actions-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, bar);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, kind_box);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, together);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, event_box);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, at_most);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, rate);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, meaning);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, list);
  gtk_widget_class_bind_template_child (widget_class, TuttiActionsPage, hint);
  gtk_widget_class_bind_template_callback (widget_class, on_together_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_bound_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_rate_changed);
  gtk_widget_class_bind_template_callback (widget_class, tutti_actions_page_finish_typing);
}

/* The buttons wear the marks of the board, and so are its legend. */
static GtkWidget *
make_marked_label (TuttiMark mark, const char *text)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "spacing", 4, "halign", GTK_ALIGN_CENTER, NULL);
  TuttiMarkIcon *icon = g_object_new (TUTTI_TYPE_MARK_ICON, "valign", GTK_ALIGN_CENTER, "visible",
                                      mark != TUTTI_MARK_NONE, NULL);

  tutti_mark_icon_set (icon, mark);
  gtk_widget_add_css_class (GTK_WIDGET (icon), "kind-mark");
  gtk_box_append (box, GTK_WIDGET (icon));
  gtk_box_append (
      box, g_object_new (GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  return GTK_WIDGET (box);
}

static void
add_kind_button (TuttiActionsPage *self, TuttiActionKind kind, const char *key)
{
  const char *title = tutti_action_kind_get_title (kind);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child",
                                    make_marked_label (tutti_mark_for_kind (kind), title),
                                    "tooltip-text", tutti_action_kind_describe (kind), NULL);

  self->kinds[kind] = GTK_TOGGLE_BUTTON (button);
  tutti_set_accessible_name (button, title);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_kind_clicked), self);
  tutti_add_key (GTK_WIDGET (self->list), GTK_PHASE_BUBBLE, key,
                 gtk_callback_action_new (press_kind, button, NULL));
  gtk_box_append (self->kind_box, button);
}

static void
tutti_actions_page_init (TuttiActionsPage *self)
{
  static const TuttiListRows rows = { make_row, fill_row };
  static const char *const keys[N_KINDS] = { "r", "c", "m", "w" };

  self->roster = g_ptr_array_new ();
  self->chosen = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) g_ref_string_release, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_label_tip_when_cut (self->meaning);

  self->selection = tutti_list_set_up (self->list, &rows, TRUE, self);
  tutti_connect (self->selection, "selection-changed", G_CALLBACK (on_selection_changed), self);
  for (TuttiActionKind kind = 0; kind < N_KINDS; kind++)
    add_kind_button (self, kind, keys[kind]);
  gtk_check_button_set_child (self->together,
                              make_marked_label (TUTTI_MARK_TOGETHER, _ ("Together")));
  tutti_add_key (GTK_WIDGET (self->list), GTK_PHASE_BUBBLE, "t",
                 gtk_callback_action_new (press_together, self->together, NULL));
}
