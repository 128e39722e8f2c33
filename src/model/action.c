#include "config.h"

#include "model/action.h"

#include <glib/gi18n.h>

TUTTI_DEFINE_RECORD_TYPE (TuttiAction, tutti_action_record, TUTTI_ACTION_ATTRIBUTES)

G_STATIC_ASSERT (sizeof (TuttiActionKind) == sizeof (guint));

const char *const *
tutti_action_kind_words (void)
{
  static const char *const words[] = { "request", "chore", "event", "completion", NULL };

  return words;
}

static void
free_action (gpointer action)
{
  tutti_record_clear (tutti_action_record (), action);
  g_free (action);
}

static TuttiAction *
copy_action (const TuttiAction *action)
{
  TuttiAction *copy = g_memdup2 (action, sizeof *action);

  tutti_record_acquire (tutti_action_record (), copy);
  return copy;
}

TuttiActions *
tutti_actions_new (void)
{
  TuttiActions *actions = g_new (TuttiActions, 1);

  actions->list = g_ptr_array_new_with_free_func (free_action);
  actions->by_name = g_hash_table_new (g_str_hash, g_str_equal);
  g_atomic_ref_count_init (&actions->references);
  return actions;
}

TuttiActions *
tutti_actions_ref (const TuttiActions *actions)
{
  g_atomic_ref_count_inc (&((TuttiActions *) actions)->references);
  return (TuttiActions *) actions;
}

void
tutti_actions_unref (TuttiActions *actions)
{
  if (!g_atomic_ref_count_dec (&actions->references))
    return;

  g_hash_table_unref (actions->by_name);
  g_ptr_array_unref (actions->list);
  g_free (actions);
}

const TuttiAction *
tutti_actions_get (const TuttiActions *actions, const char *name)
{
  const TuttiAction *action =
      actions->list->len > 0 ? g_hash_table_lookup (actions->by_name, name) : NULL;

  return action != NULL ? action : tutti_action_record ()->defaults;
}

static void
insert (TuttiActions *actions, guint index, TuttiAction *action)
{
  g_ptr_array_insert (actions->list, (int) index, action);
  g_hash_table_insert (actions->by_name, action->name, action);
}

static TuttiActions *
unshare (TuttiActions *actions)
{
  if (g_atomic_ref_count_compare (&actions->references, 1))
    return actions;

  TuttiActions *copy = tutti_actions_new ();
  for (guint i = 0; i < actions->list->len; i++)
    insert (copy, i, copy_action (actions->list->pdata[i]));
  tutti_actions_unref (actions);
  return copy;
}

void
tutti_actions_set (TuttiActions **actions, const char *name, const TuttiAction *like)
{
  const TuttiRecordType *type = tutti_action_record ();
  TuttiAction *action = copy_action (like != NULL ? like : type->defaults);
  tutti_name_set (&action->name, name);

  TuttiActions *table = *actions = unshare (*actions);
  const TuttiAction *old = g_hash_table_lookup (table->by_name, action->name);
  guint index = table->list->len;
  if (old != NULL && g_ptr_array_find (table->list, old, &index))
    {
      g_hash_table_remove (table->by_name, action->name);
      g_ptr_array_remove_index (table->list, index);
    }

  if (tutti_record_matches (type, action, type->defaults, TUTTI_ALL_ASPECTS & ~TUTTI_IDENTITY))
    free_action (action);
  else
    insert (table, index, action);
}

static gboolean
agrees_with (const TuttiActions *declared, const TuttiActions *other, TuttiAspects aspects)
{
  for (guint i = 0; i < declared->list->len; i++)
    {
      const TuttiAction *action = declared->list->pdata[i];
      if (!tutti_record_matches (tutti_action_record (), action,
                                 tutti_actions_get (other, action->name),
                                 aspects & ~TUTTI_IDENTITY))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_actions_match (const TuttiActions *a, const TuttiActions *b, TuttiAspects aspects)
{
  return a == b || (agrees_with (a, b, aspects) && agrees_with (b, a, aspects));
}

static const struct
{
  const char *title, *description;
} kinds[] = {
  { NC_ ("kind of action", "Request"), N_ ("Request: it is done when the target asks for it") },
  { NC_ ("kind of action", "Chore"),
    N_ ("Chore: the controller may have it done whenever that helps") },
  { NC_ ("kind of action", "May happen"),
    N_ ("May happen: it comes by itself, at any time or never") },
  { NC_ ("kind of action", "Will happen"),
    N_ ("Will happen: it comes by itself, and the controller can wait for it") },
};

const char *
tutti_action_kind_get_title (TuttiActionKind kind)
{
  return g_dpgettext2 (NULL, "kind of action", kinds[kind].title);
}

const char *
tutti_action_kind_describe (TuttiActionKind kind)
{
  return _ (kinds[kind].description);
}
