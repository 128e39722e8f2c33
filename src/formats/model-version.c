/* Which version a model is saved as, and the author's own keys that Tutti has taken since. */

#include "config.h"

#include "formats/model-json.h"

#include "formats/record-read.h"

#include <glib/gi18n.h>

typedef struct
{
  GPtrArray *notices;
  GHashTable *told; /* the keys that a notice has named */
  guint version;
} Move;

guint
tutti_model_get_version (const TuttiModel *model)
{
  return model->actions->list->len > 0 || tutti_model_uses (model, TUTTI_VERSION_2) ? 2 : 1;
}

static gboolean
is_taken (const Move *move, const TuttiRecordType *type, gconstpointer record, const char *key)
{
  const TuttiAttribute *attribute = tutti_json_find_attribute (type, key);

  if (attribute != NULL && (attribute->aspects & TUTTI_VERSION_2) == 0)
    return !tutti_attribute_matches (attribute, record, type->defaults);
  return move->version == 2
         && (attribute != NULL || (type == tutti_model_record () && g_str_equal (key, "actions")));
}

static void
tell (const Move *move, const TuttiRecordType *type, TuttiPlace place, const char *key,
      const char *name)
{
  const TuttiAttribute *attribute = tutti_json_find_attribute (type, key);

  if (attribute != NULL && (attribute->aspects & TUTTI_LATE) != 0)
    tutti_notices_add (move->notices, TUTTI_NOTICE_WARNING, place,
                       _ ("Your own key “%s” is saved as “%s”, since Tutti now needs that name"),
                       key, name);
  else
    tutti_notices_add (move->notices, TUTTI_NOTICE_WARNING, place,
                       _ ("Your own key “%s” is saved as “%s”, since the model now needs "
                          "version 2, which gives that name a meaning"),
                       key, name);
}

/* Returns: (transfer full) (nullable): the record's unknown keys, if one had to be renamed */
static char *
rename_keys (Move *move, const TuttiRecordType *type, gconstpointer record, TuttiPlace place)
{
  g_autofree char *text = g_strdup (*tutti_record_extra (type, record));
  g_autoptr (json_t) old = text != NULL ? tutti_json_parse (text, "", NULL, NULL) : NULL;
  if (old == NULL)
    return NULL;

  g_autoptr (json_t) renamed = json_object ();
  gboolean changed = FALSE;
  for (void *i = json_object_iter (old); i != NULL; i = json_object_iter_next (old, i))
    {
      const char *key = json_object_iter_key (i);
      g_autoptr (GString) name = g_string_new (key);
      if (is_taken (move, type, record, key))
        {
          while (json_object_get (old, name->str) != NULL)
            g_string_append (name, "_v1");
          if (g_hash_table_add (move->told, g_strdup (name->str)))
            tell (move, type, place, key, name->str);
          changed = TRUE;
        }
      json_object_set (renamed, name->str, json_object_iter_value (i));
    }

  return changed ? tutti_json_dup_line (renamed) : NULL;
}

static void
move_in_machine (Move *move, TuttiModel *model, const TuttiMachine *machine)
{
  g_autofree char *own =
      rename_keys (move, tutti_machine_record (), machine, TUTTI_PLACE_MACHINE (machine->id));
  TuttiMachine *edited = NULL;

  if (own != NULL)
    {
      machine = edited = tutti_model_edit_machine (model, machine->id);
      tutti_name_set (&edited->extra, own);
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      g_autofree char *extra =
          rename_keys (move, tutti_transition_record (), tutti_machine_transition (machine, i),
                       TUTTI_PLACE_TRANSITION (machine->id, i));
      if (extra == NULL)
        continue;
      if (edited == NULL)
        machine = edited = tutti_model_edit_machine (model, machine->id);
      tutti_name_set (&tutti_machine_transition (edited, i)->extra, extra);
    }
}

TuttiModel *
tutti_model_move_keys_aside (const TuttiModel *model, GPtrArray *notices)
{
  g_autoptr (GHashTable) told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Move move = { notices, told, tutti_model_get_version (model) };
  TuttiModel *saved = tutti_model_copy (model);
  g_autofree char *extra = rename_keys (&move, tutti_model_record (), model, TUTTI_PLACE_MODEL);

  if (extra != NULL)
    tutti_name_set (&saved->extra, extra);
  for (guint i = 0; i < tutti_model_get_n_machines (saved); i++)
    move_in_machine (&move, saved, tutti_model_get_machine (saved, i));
  return saved;
}
