#include "config.h"

#include "app/board/widgets/find.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/board/widgets/field.h"
#include "app/document/signals.h"
#include "app/ui.h"

struct _TuttiFind
{
  AdwBin parent_instance;

  GtkSearchBar *bar;
  GtkEditable *entry;
  GtkLabel *count;
  GtkWidget *arrows;

  TuttiDocument *document;
  GArray *matches; /* of TuttiPlace */
  guint position;
};

G_DEFINE_FINAL_TYPE (TuttiFind, tutti_find, ADW_TYPE_BIN)

static guint found_signal;
static guint chose_signal;
static guint closed_signal;

typedef struct
{
  const char *needle;
  GHashTable *verdicts; /* by interned name, since most names come up many times */
  GArray *matches;
  guint first_exact;
} Search;

enum
{
  UNSEEN,
  MISS,
  PART,
  EXACT
};

static void
consider (Search *search, const char *name, TuttiPlace place)
{
  guint verdict = GPOINTER_TO_UINT (g_hash_table_lookup (search->verdicts, name));

  if (verdict == UNSEEN)
    {
      g_autofree char *folded = tutti_fold_text (name);
      verdict = strstr (folded, search->needle) != NULL ? PART : MISS;
      verdict += g_str_equal (folded, search->needle);
      g_hash_table_insert (search->verdicts, (gpointer) name, GUINT_TO_POINTER (verdict));
    }
  if (verdict == EXACT)
    search->first_exact = MIN (search->first_exact, search->matches->len);
  if (verdict != MISS)
    g_array_append_val (search->matches, place);
}

/* Returns: the match to start at */
static guint
collect_matches (const TuttiModel *model, const char *text, GArray *matches)
{
  g_autofree char *needle = g_strstrip (tutti_fold_text (text));
  g_autoptr (GHashTable) verdicts = g_hash_table_new (NULL, NULL);
  Search search = { needle, verdicts, matches, TUTTI_NONE };

  g_array_set_size (matches, 0);
  for (guint i = 0; *needle != '\0' && i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      consider (&search, machine->name, TUTTI_PLACE_MACHINE (machine->id));
      for (guint j = 0; j < machine->states->len; j++)
        consider (&search, tutti_machine_state (machine, j)->name,
                  TUTTI_PLACE_STATE (machine->id, j));
      for (guint j = 0; j < machine->transitions->len; j++)
        consider (&search, tutti_machine_transition (machine, j)->action,
                  TUTTI_PLACE_TRANSITION (machine->id, j));
    }
  return search.first_exact != TUTTI_NONE ? search.first_exact : 0;
}

static const char *
get_text (TuttiFind *self)
{
  return gtk_search_bar_get_search_mode (self->bar) ? gtk_editable_get_text (self->entry) : "";
}

static void
show_count (TuttiFind *self)
{
  /* Translators: which match this is, and how many there are. */
  g_autofree char *count = g_strdup_printf (_ ("%u of %u"), self->position + 1, self->matches->len);
  const char *none = *get_text (self) != '\0' ? _ ("No matches") : "";

  gtk_label_set_text (self->count, self->matches->len > 0 ? count : none);
  gtk_widget_set_sensitive (self->arrows, self->matches->len > 0);
}

static void
step (TuttiFind *self, int by)
{
  guint n_matches = self->matches->len;

  if (n_matches > 0)
    {
      self->position = (self->position + n_matches + by) % n_matches;
      g_signal_emit (self, chose_signal, 0,
                     &g_array_index (self->matches, TuttiPlace, self->position));
    }
  show_count (self);
}

static guint
search (TuttiFind *self)
{
  guint start =
      collect_matches (tutti_document_get_model (self->document), get_text (self), self->matches);

  g_signal_emit (self, found_signal, 0);
  return start;
}

static void
on_search_changed (TuttiFind *self)
{
  self->position = search (self);
  step (self, 0);
}

static void
on_document_changed (TuttiFind *self, gboolean meaning_changed)
{
  if (!meaning_changed || *get_text (self) == '\0')
    return;

  search (self);
  if (self->position >= self->matches->len)
    self->position = 0;
  show_count (self);
}

static void
on_next (TuttiFind *self)
{
  step (self, 1);
}

static void
on_previous (TuttiFind *self)
{
  step (self, -1);
}

static void
on_mode_changed (TuttiFind *self)
{
  if (gtk_search_bar_get_search_mode (self->bar))
    return;

  on_search_changed (self);
  g_signal_emit (self, closed_signal, 0);
}

static void
tutti_find_finalize (GObject *object)
{
  g_clear_object (&TUTTI_FIND (object)->document);
  g_array_unref (TUTTI_FIND (object)->matches);

  G_OBJECT_CLASS (tutti_find_parent_class)->finalize (object);
}

static void
tutti_find_class_init (TuttiFindClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_find_finalize;
  found_signal = tutti_signal_new (klass, "found", G_TYPE_NONE);
  chose_signal = tutti_signal_new (klass, "chose", G_TYPE_POINTER);
  closed_signal = tutti_signal_new (klass, "closed", G_TYPE_NONE);

  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/board/find.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiFind, bar);
  gtk_widget_class_bind_template_child (widget_class, TuttiFind, entry);
  gtk_widget_class_bind_template_child (widget_class, TuttiFind, count);
  gtk_widget_class_bind_template_child (widget_class, TuttiFind, arrows);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_next);
  gtk_widget_class_bind_template_callback (widget_class, on_previous);
  gtk_widget_class_bind_template_callback (widget_class, on_mode_changed);
}

static void
tutti_find_init (TuttiFind *self)
{
  self->matches = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_search_bar_connect_entry (self->bar, self->entry);
}

void
tutti_find_set_document (TuttiFind *self, TuttiDocument *document)
{
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_set_object (&self->document, document);
  tutti_connect (document, "changed", G_CALLBACK (on_document_changed), self);
  on_document_changed (self, TRUE);
}

void
tutti_find_open (TuttiFind *self)
{
  gtk_search_bar_set_search_mode (self->bar, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (self->entry, 0, -1);
}

const TuttiPlace *
tutti_find_get_matches (TuttiFind *self, guint *n_places)
{
  *n_places = self->matches->len;
  return (const TuttiPlace *) self->matches->data;
}
