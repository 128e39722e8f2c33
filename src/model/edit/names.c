#include "config.h"

#include "model/edit/names.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/error.h"
#include "model/check/names.h"

/* A longer run of digits is no counter, and might not fit one. */
#define MAX_COUNTER_DIGITS 9

static gboolean
check_text (const char *text, GError **error)
{
  if (g_utf8_validate (text, -1, NULL))
    return TRUE;

  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("The name is not valid text"));
  return FALSE;
}

char *
tutti_name_parse (const char *text, GError **error)
{
  if (!check_text (text, error))
    return NULL;

  g_autofree char *name = tutti_name_clean (text);
  if (*name == '\0')
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("A name cannot be empty"));
      return NULL;
    }
  return g_steal_pointer (&name);
}

static const char *
find_separator (const char *text)
{
  guint depth = 0;

  for (; *text != '\0' && (*text != ',' || depth > 0); text++)
    if (strchr ("([{", *text) != NULL)
      depth++;
    else if (strchr (")]}", *text) != NULL && depth > 0)
      depth--;
  return text;
}

GStrv
tutti_name_split (const char *text, GError **error)
{
  if (!check_text (text, error))
    return NULL;

  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  while (*text != '\0')
    {
      const char *end = find_separator (text);
      g_autofree char *typed = g_strndup (text, end - text);
      g_autofree char *name = tutti_name_clean (typed);
      if (*name != '\0' && !g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
        g_ptr_array_add (names, g_steal_pointer (&name));
      text = end + (*end == ',');
    }

  if (names->len == 0)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("A transition needs an action"));
      return NULL;
    }
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (g_steal_pointer (&names), FALSE);
}

/* Returns: where the number at the end of @name starts, or NULL if it has none */
static const char *
find_counter (const char *name)
{
  const char *end = name + strlen (name);
  const char *start = end;

  while (start > name && g_ascii_isdigit (start[-1]))
    start--;
  return start < end && end - start <= MAX_COUNTER_DIGITS ? start : NULL;
}

char *
tutti_name_avoiding (GHashTable *taken, const char *wanted)
{
  const char *counter = find_counter (wanted);
  g_autofree char *stem =
      counter != NULL ? g_strndup (wanted, counter - wanted) : g_strconcat (wanted, " ", NULL);
  guint64 number = counter != NULL ? g_ascii_strtoull (counter, NULL, 10) : 1;
  char *name = g_strdup (wanted);

  while (g_hash_table_contains (taken, name))
    {
      g_free (name);
      name = g_strdup_printf ("%s%" G_GUINT64_FORMAT, stem, ++number);
    }
  return name;
}

static const char *
default_machine_name (TuttiRole role)
{
  switch (role)
    {
    case TUTTI_ROLE_TARGET:
      /* Translators: the name of a new target; the number is counted up. */
      return _ ("Target 1");
    case TUTTI_ROLE_ENVIRONMENT:
      return _ ("Environment");
    default:
      /* Translators: the name of a new device; the number is counted up. */
      return _ ("Device 1");
    }
}

char *
tutti_name_for_machine (const TuttiModel *model, TuttiRole role, const char *wanted)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (tutti_model_get_machine (model, i)->role == role)
      g_hash_table_add (taken, tutti_model_get_machine (model, i)->name);
  return tutti_name_avoiding (taken, wanted != NULL ? wanted : default_machine_name (role));
}

static const char *
default_state_name (const TuttiMachine *machine)
{
  if (machine->states->len > 0)
    {
      const char *last = tutti_machine_state (machine, machine->states->len - 1)->name;
      if (find_counter (last) != NULL)
        return last;
    }
  if (machine->role == TUTTI_ROLE_BEHAVIOR)
    return "s0";
  return machine->role == TUTTI_ROLE_TARGET ? "t0" : "e0";
}

char *
tutti_name_for_state (const TuttiMachine *machine, const char *wanted)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < machine->states->len; i++)
    g_hash_table_add (taken, tutti_machine_state (machine, i)->name);
  return tutti_name_avoiding (taken, wanted != NULL ? wanted : default_state_name (machine));
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

GPtrArray *
tutti_model_list_actions (const TuttiModel *model)
{
  g_autoptr (GHashTable) set = tutti_model_collect_actions (model);
  GPtrArray *actions = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer action = NULL;

  for (g_hash_table_iter_init (&iter, set); g_hash_table_iter_next (&iter, &action, NULL);)
    g_ptr_array_add (actions, action);
  g_ptr_array_sort (actions, compare_names);
  return actions;
}
