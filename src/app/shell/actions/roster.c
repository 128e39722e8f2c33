#include "config.h"

#include "app/shell/actions/roster.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/board/widgets/field.h"

static void
free_entry (gpointer data)
{
  TuttiRosterEntry *entry = data;

  g_ref_string_release (entry->name);
  g_string_free (entry->users, TRUE);
  g_array_unref (entry->places);
  g_free (entry);
}

static TuttiRosterEntry *
ensure_entry (GHashTable *entries, char *name)
{
  TuttiRosterEntry *entry = g_hash_table_lookup (entries, name);

  if (entry == NULL)
    {
      entry = g_new (TuttiRosterEntry, 1);
      *entry = (TuttiRosterEntry){ g_ref_string_acquire (name), g_string_new (NULL),
                                   g_array_new (FALSE, FALSE, sizeof (TuttiPlace)) };
      g_hash_table_insert (entries, name, entry);
    }
  return entry;
}

static void
add_machine (GHashTable *entries, const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiRosterEntry *entry =
          ensure_entry (entries, tutti_machine_transition (machine, i)->action);
      GArray *places = entry->places;

      if (places->len == 0
          || g_array_index (places, TuttiPlace, places->len - 1).machine != machine->id)
        g_string_append_printf (entry->users, "%s%s", places->len > 0 ? ", " : "", machine->name);
      g_array_append_vals (places, &TUTTI_PLACE_TRANSITION (machine->id, i), 1);
    }
}

static gboolean
matches (const TuttiModel *model, const TuttiRosterEntry *entry, const char *needle)
{
  g_autofree char *kind = tutti_roster_describe (tutti_model_get_action (model, entry->name));
  g_autofree char *text = g_strjoin ("\n", entry->name, entry->users->str, kind, NULL);
  g_autofree char *folded = tutti_fold_text (text);

  return strstr (folded, needle) != NULL;
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate ((*(TuttiRosterEntry *const *) a)->name,
                         (*(TuttiRosterEntry *const *) b)->name);
}

GPtrArray *
tutti_roster_new (const TuttiModel *model, const char *filter)
{
  g_autoptr (GHashTable) entries = g_hash_table_new (NULL, NULL);
  g_autofree char *needle = tutti_fold_text (filter);
  GPtrArray *roster = g_ptr_array_new_with_free_func (free_entry);
  guint n_machines = tutti_model_get_n_machines (model);
  GHashTableIter iter;
  gpointer entry;

  for (guint i = 0; i < n_machines; i++)
    add_machine (entries, tutti_model_get_machine (model, (i + model->targets->len) % n_machines));
  for (guint i = 0; i < model->actions->list->len; i++)
    ensure_entry (entries, ((TuttiAction *) model->actions->list->pdata[i])->name);

  for (g_hash_table_iter_init (&iter, entries); g_hash_table_iter_next (&iter, NULL, &entry);)
    if (*needle == '\0' || matches (model, entry, needle))
      g_ptr_array_add (roster, entry);
    else
      free_entry (entry);
  g_ptr_array_sort (roster, compare_entries);
  return roster;
}

char *
tutti_roster_describe (const TuttiAction *action)
{
  GString *text = g_string_new (tutti_action_kind_get_title (action->kind));

  if (action->kind == TUTTI_ACTION_EVENT && action->at_most != TUTTI_NONE)
    {
      g_string_append (text, ", ");
      g_string_append_printf (
          text, ngettext ("at most %u time", "at most %u times", action->at_most), action->at_most);
    }
  if (action->together)
    /* Translators: follows the kind of an action, as in “Chore, together” */
    g_string_append_printf (text, ", %s", _ ("together"));
  return g_string_free (text, FALSE);
}
