#include "config.h"

#include "formats/import/chart/marks.h"

#include "formats/import/dot/attributes.h"
#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const roles[] = { "behavior", "target", "environment" };

/* Whether it is written as in DOT. Names of actions and guards have forms of their own. */
static gboolean
is_marked (const TuttiAttribute *attribute)
{
  return (attribute->aspects & (TUTTI_VERSION_2 | TUTTI_MEANING | TUTTI_ODDS)) != 0
         && attribute->type != TUTTI_VALUE_GUARD;
}

void
tutti_marks_write (GString *out, const char *key, const char *value)
{
  g_string_append_printf (out, " %s=", key);
  g_string_append_uri_escaped (out, value, NULL, TRUE);
}

void
tutti_marks_write_machine (GString *out, const TuttiMachine *machine)
{
  tutti_marks_write (out, "machine", machine->name);
  tutti_marks_write (out, "role", roles[machine->role]);
  if (machine->copies > 1)
    g_string_append_printf (out, " copies=%u", machine->copies);
}

void
tutti_marks_write_state (GString *out, const TuttiState *state)
{
  if (state->origin != NULL)
    tutti_marks_write (out, "origin", state->origin);
}

static void
write_record (GString *out, const TuttiRecordType *type, gconstpointer record)
{
  for (guint i = 0; i < type->n_attributes; i++)
    {
      const TuttiAttribute *attribute = &type->attributes[i];
      if (!is_marked (attribute) || tutti_attribute_matches (attribute, record, type->defaults))
        continue;

      g_autofree char *value = tutti_dot_write_attribute (attribute, record);
      g_string_append_printf (out, " %s=%s", attribute->key, value);
    }
}

void
tutti_marks_write_transition (GString *out, const TuttiTransition *transition,
                              const TuttiActions *actions)
{
  write_record (out, tutti_transition_record (), transition);
  write_record (out, tutti_action_record (), tutti_actions_get (actions, transition->action));
  if (transition->guard == NULL)
    return;

  g_string_append (out, " guard=");
  for (guint i = 0; i < transition->guard->len; i++)
    {
      g_string_append (out, i > 0 ? "," : "");
      g_string_append_uri_escaped (out, transition->guard->pdata[i], NULL, TRUE);
    }
}

/* Returns: (transfer full) (nullable): the value of @key, still encoded */
static char *
find_raw (const char *marks, const char *key)
{
  for (const char *p = marks; *p != '\0'; p += strspn (p, " "))
    {
      gsize length = strcspn (p, " ");
      if (strncmp (p, key, strlen (key)) == 0 && p[strlen (key)] == '=')
        return g_strndup (p + strlen (key) + 1, length - strlen (key) - 1);
      p += length;
    }
  return NULL;
}

/* Returns: (transfer full) (nullable): the value of @key, unless that is blank */
static char *
find (const char *marks, const char *key)
{
  g_autofree char *raw = find_raw (marks, key);
  g_autofree char *text = raw != NULL ? tutti_dot_unescape (raw) : NULL;
  g_autofree char *value = text != NULL ? tutti_name_clean (text) : NULL;

  return value != NULL && *value != '\0' ? g_steal_pointer (&value) : NULL;
}

static void
fail_for_value (TuttiDraft *draft, const char *value, const char *key)
{
  /* Translators: a value, then an attribute of a DOT file */
  tutti_importer_fail (draft->importer, _ ("“%s” is not a possible value of %s"), value, key);
}

void
tutti_marks_read_machine (TuttiDraft *draft, const char *marks)
{
  g_autofree char *name = find (marks, "machine");
  g_autofree char *role = find (marks, "role");
  g_autofree char *copies = find (marks, "copies");
  guint64 n_copies = 1;

  draft->is_native = TRUE;
  if (name != NULL)
    tutti_name_set (&draft->machine->name, name);
  for (TuttiRole each = 0; each < G_N_ELEMENTS (roles); each++)
    if (g_strcmp0 (role, roles[each]) == 0)
      draft->machine->role = each;
  if (role != NULL && !g_str_equal (role, roles[draft->machine->role]))
    fail_for_value (draft, role, "role");
  if (copies != NULL
      && !g_ascii_string_to_unsigned (copies, 10, 1, TUTTI_MAX_COPIES, &n_copies, NULL))
    fail_for_value (draft, copies, "copies");
  draft->machine->copies = (guint) n_copies;
}

void
tutti_marks_read_state (TuttiDraft *draft, guint state, const char *marks)
{
  g_autofree char *origin = find (marks, "origin");

  if (origin != NULL)
    tutti_draft_set_origin (draft, state, origin);
}

/* Returns: whether @marks has any attribute of @type */
static gboolean
read_record (TuttiDraft *draft, const TuttiRecordType *type, gpointer record, const char *marks)
{
  gboolean found = FALSE;

  for (guint i = 0; i < type->n_attributes; i++)
    {
      const TuttiAttribute *attribute = &type->attributes[i];
      g_autofree char *value = is_marked (attribute) ? find (marks, attribute->key) : NULL;

      if (value != NULL && !tutti_dot_read_attribute (attribute, record, value))
        fail_for_value (draft, value, attribute->key);
      found |= value != NULL;
    }
  return found;
}

void
tutti_marks_read_transition (TuttiDraft *draft, TuttiTransition *transition, const char *marks)
{
  g_autofree char *name = find (marks, "action");
  g_autofree char *guard = find_raw (marks, "guard");
  TuttiAction action = *(const TuttiAction *) tutti_action_record ()->defaults;

  if (name != NULL && strstr (transition->action, name) == NULL)
    tutti_importer_fail (draft->importer,
                         _ ("The comment above this arrow is about “%s”, and its label is not. "
                            "Change both, or remove the comment."),
                         name);
  else if (name != NULL)
    tutti_name_set (&transition->action, name);
  if (guard != NULL)
    tutti_dot_read_guard (transition, guard);
  read_record (draft, tutti_transition_record (), transition, marks);

  if (draft->machine->source_actions == NULL)
    draft->machine->source_actions = tutti_actions_new ();
  if (read_record (draft, tutti_action_record (), &action, marks))
    tutti_actions_set (&draft->machine->source_actions, transition->action, &action);
}
