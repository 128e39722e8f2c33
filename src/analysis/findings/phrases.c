#include "config.h"

#include "analysis/findings/phrases.h"

#include <glib/gi18n.h>

gboolean *
tutti_find_shared_actions (const TuttiMachine *target)
{
  gboolean *shared = g_new0 (gboolean, target->transitions->len);
  g_autoptr (GHashTable) first_with = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < target->transitions->len; i++)
    {
      char *action = tutti_machine_transition (target, i)->action;
      gboolean *first = g_hash_table_lookup (first_with, action);

      if (first == NULL)
        g_hash_table_insert (first_with, action, &shared[i]);
      else
        *first = shared[i] = TRUE;
    }
  return shared;
}

char *
tutti_phrase_request (const TuttiMachine *target, guint request, gboolean shared)
{
  const TuttiTransition *transition = tutti_machine_transition (target, request);

  if (transition->reply != NULL && !shared)
    return g_strdup_printf ("%s → %s", transition->action, transition->reply);
  if (!shared)
    return g_strdup (transition->action);

  /* Translators: an action, then the state that it leaves and the state that it leads to. */
  return g_strdup_printf (_ ("%s (%s → %s)"), transition->action,
                          tutti_machine_state (target, transition->from)->name,
                          tutti_machine_state (target, transition->to)->name);
}

static char *
join_first (const GPtrArray *names, guint count)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    {
      if (i > 0)
        g_string_append (text, C_ ("between the items of a list", ", "));
      g_string_append (text, names->pdata[i]);
    }
  return g_string_free (text, FALSE);
}

static char *
join (const GPtrArray *names, guint most, gboolean alternatives)
{
  if (names->len < 2)
    return join_first (names, names->len);

  guint rest = names->len > most ? names->len - MAX (most, 1) : 1;
  g_autofree char *start = join_first (names, names->len - rest);
  const char *last = names->pdata[names->len - 1];

  if (rest == 1 && alternatives)
    /* Translators: the start of a list, then its last item. */
    return g_strdup_printf (_ ("%s or %s"), start, last);
  if (rest == 1)
    /* Translators: the start of a list, then its last item. */
    return g_strdup_printf (_ ("%s and %s"), start, last);
  if (alternatives)
    /* Translators: the start of a list, then how many items are left out. */
    return g_strdup_printf (ngettext ("%s or %u more", "%s or %u more", rest), start, rest);
  /* Translators: the start of a list, then how many items are left out. */
  return g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", rest), start, rest);
}

char *
tutti_phrase_all (const GPtrArray *names, guint most)
{
  return join (names, most, FALSE);
}

char *
tutti_phrase_any (const GPtrArray *names, guint most)
{
  return join (names, most, TRUE);
}
