#include "config.h"

#include "model/edit/notation.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/error.h"
#include "model/check/names.h"

/* What may follow the action, each after its sign. The first spelling of a part is written. */
typedef struct
{
  const char *sign;
  const char *written;
  gsize offset;
  const char *missing, *repeated;
} Part;

#define REPLY_FAULTS                                                                               \
  N_ ("A reply must follow the arrow, as in “inspect → good”"),                                    \
      N_ ("A transition has one reply. Put a name that contains an arrow in double quotes.")

static const Part parts[] = {
  { " @", " @", offsetof (TuttiTransition, role),
    N_ ("A role must follow the @, as in “load @giver”"),
    N_ ("A transition has one role. Put a name that contains an @ in double quotes.") },
  { "→", " → ", offsetof (TuttiTransition, reply), REPLY_FAULTS },
  { "->", NULL, offsetof (TuttiTransition, reply), REPLY_FAULTS },
};

/* Returns: (nullable): the part whose sign starts @text */
static const Part *
find_part (const char *text)
{
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (strncmp (text, parts[i].sign, strlen (parts[i].sign)) == 0)
      return &parts[i];
  return NULL;
}

static gboolean
starts_tag (const char *text)
{
  return text[0] == ' ' && text[1] == '#' && g_ascii_isalpha (text[2]);
}

static gboolean
starts_piece (const char *text)
{
  return text[0] == ' ' && text[1] == '>';
}

static gboolean
ends_name (const char *text)
{
  return *text == '\0' || *text == ',' || starts_tag (text) || find_part (text) != NULL;
}

static gboolean
ends_name_in_line (const char *text)
{
  return ends_name (text) || starts_piece (text);
}

/* @depth: (out): how many brackets are left open. Returns: the end of a name without quotes */
static const char *
skip_bare_name (const char *text, gboolean (*ends) (const char *), guint *depth)
{
  for (*depth = 0; *text != '\0' && (*depth > 0 || !ends (text)); text++)
    if (strchr ("([{", *text) != NULL)
      ++*depth;
    else if (strchr (")]}", *text) != NULL && *depth > 0)
      --*depth;
  return text;
}

/* Returns: (nullable): the end of the name, which goes into @name, if all of it is in quotes */
static const char *
read_quoted_name (const char *text, GString *name)
{
  text += strspn (text, " ");
  if (*text != '"')
    return NULL;

  for (text++; *text != '"' || text[1] == '"'; text += 1 + (*text == '"'))
    if (*text == '\0')
      return NULL;
    else
      g_string_append_c (name, *text);
  for (text++; !ends_name_in_line (text); text++)
    if (*text != ' ')
      return NULL;
  return text;
}

/* Moves @text past a name. @slot: receives it, or NULL if it is blank */
static void
read_name (const char **text, char **slot)
{
  g_autoptr (GString) typed = g_string_new (NULL);
  const char *end = read_quoted_name (*text, typed);
  guint depth;

  if (end == NULL || starts_piece (end))
    {
      end = skip_bare_name (*text, ends_name, &depth);
      g_string_append_len (g_string_truncate (typed, 0), *text, end - *text);
    }

  g_autofree char *name = tutti_name_clean (typed->str);
  tutti_name_set (slot, *name != '\0' ? name : NULL);
  *text = end;
}

static const char *
get_missing_action (void)
{
  return _ ("A transition needs an action");
}

/* Moves @text past the longest of the @known (nullable) actions that a sign would cut short.
 * Returns: whether there is one, which @slot receives */
static gboolean
read_known_action (const char **text, GHashTable *known, char **slot)
{
  const char *start = *text + strspn (*text, " ");
  const char *best = NULL;
  GHashTableIter iter;
  gpointer name;
  guint depth;

  if (known == NULL || *start == '"')
    return FALSE;

  const char *end = skip_bare_name (start, ends_name, &depth);
  for (g_hash_table_iter_init (&iter, known); g_hash_table_iter_next (&iter, &name, NULL);)
    {
      if (!g_str_has_prefix (start, name) || start + strlen (name) <= end)
        continue;

      const char *after = start + strlen (name);
      while (*after == ' ' && !ends_name (after))
        after++;
      if (ends_name (after))
        {
          best = name;
          end = after;
        }
    }
  if (best == NULL)
    return FALSE;

  tutti_name_set (slot, best);
  *text = end;
  return TRUE;
}

/* Returns: how much of @text comes before a comma other than that in “0,9” */
static gsize
measure_to_comma (const char *text)
{
  gsize length = strcspn (text, ",");

  while (length > 0 && text[length] == ',' && g_ascii_isdigit (text[length - 1])
         && g_ascii_isdigit (text[length + 1]))
    length += 1 + strcspn (text + length + 1, ",");
  return length;
}

/* Moves @text past its tags. Returns: (transfer full) (nullable) */
static GStrv
read_tags (const char **text, gboolean to_comma)
{
  if (!starts_tag (*text))
    return NULL;

  g_autofree char *all = g_strndup (*text, to_comma ? measure_to_comma (*text) : strlen (*text));
  *text += strlen (all);
  return g_strsplit (all + strlen (" #"), "#", -1);
}

/* Moves @text to the tags or the end of a label. Returns: (nullable): what is wrong with it */
static const char *
read_label (const char **text, GHashTable *known, TuttiTransition *transition)
{
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    tutti_name_set (G_STRUCT_MEMBER_P (transition, parts[i].offset), NULL);

  if (!read_known_action (text, known, &transition->action))
    read_name (text, &transition->action);
  for (const Part *part; (part = find_part (*text)) != NULL;)
    {
      char **slot = G_STRUCT_MEMBER_P (transition, part->offset);
      if (transition->action == NULL)
        return get_missing_action ();
      if (*slot != NULL)
        return _ (part->repeated);

      *text += strlen (part->sign);
      read_name (text, slot);
      if (*slot == NULL)
        return _ (part->missing);
    }
  return NULL;
}

static void
clear_label (gpointer data)
{
  TuttiTypedLabel *label = data;

  tutti_record_clear (tutti_transition_record (), &label->transition);
  g_strfreev (label->tags);
}

static gboolean
is_one_name (const char *text)
{
  guint depth;

  return *skip_bare_name (text, ends_name_in_line, &depth) == '\0' && depth == 0;
}

GArray *
tutti_notation_parse (const char *text, const TuttiTransition *like, const TuttiModel *model,
                      GError **error)
{
  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (TuttiTypedLabel));
  g_autoptr (GHashTable) known =
      model != NULL && !is_one_name (text) ? tutti_model_collect_actions (model) : NULL;
  const char *fault = g_utf8_validate (text, -1, NULL) ? NULL : _ ("The name is not valid text");

  g_array_set_clear_func (labels, clear_label);
  for (; fault == NULL && *text != '\0'; text += *text == ',')
    {
      TuttiTypedLabel label = { *like };

      tutti_record_acquire (tutti_transition_record (), &label.transition);
      fault = read_label (&text, known, &label.transition);
      label.tags = read_tags (&text, TRUE);
      if (label.transition.action != NULL)
        g_array_append_val (labels, label);
      else
        {
          fault = label.tags != NULL ? get_missing_action () : fault;
          clear_label (&label);
        }
    }

  if (fault == NULL && labels->len > 0)
    return g_steal_pointer (&labels);
  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       fault != NULL ? fault : get_missing_action ());
  return NULL;
}

char *
tutti_notation_parse_state (const char *text, GStrv *tags)
{
  GString *name = g_string_new (NULL);
  const char *end = read_quoted_name (text, name);
  guint depth;

  if (end == NULL || (*end != '\0' && !starts_tag (end)))
    {
      end = skip_bare_name (text, starts_tag, &depth);
      g_string_append_len (g_string_truncate (name, 0), text, end - text);
    }
  *tags = read_tags (&end, FALSE);
  return g_string_free (name, FALSE);
}

/* Returns: the next “>” that is outside all names, with its space; or the end of @text */
static const char *
find_end_of_piece (const char *text)
{
  g_autoptr (GString) ignored = g_string_new (NULL);

  for (;;)
    {
      const char *end = read_quoted_name (text, ignored);
      guint depth;

      text = end != NULL ? end : skip_bare_name (text, ends_name_in_line, &depth);
      if (*text == '\0' || starts_piece (text))
        return text;
      text += find_part (text) != NULL ? strlen (find_part (text)->sign) : 1;
    }
}

GStrv
tutti_notation_split_line (const char *line)
{
  g_autoptr (GStrvBuilder) pieces = g_strv_builder_new ();

  for (;;)
    {
      const char *end = find_end_of_piece (line);
      g_autofree char *piece = g_strndup (line, end - line);

      g_strv_builder_add (pieces, piece);
      if (*end == '\0')
        return g_strv_builder_end (pieces);
      line = end + strlen (" >");
    }
}

char *
tutti_notation_quote (const char *name)
{
  /* After the space that precedes it, such a first sign would end the name. */
  if (strchr ("\"@#>", *name) == NULL && is_one_name (name))
    return g_strdup (name);

  GString *quoted = g_string_new (name);
  g_string_replace (quoted, "\"", "\"\"", 0);
  return g_string_free (g_string_append_c (g_string_prepend_c (quoted, '"'), '"'), FALSE);
}

static void
append_name (GString *text, const char *before, const char *name)
{
  g_autofree char *quoted = tutti_notation_quote (name);

  g_string_append (g_string_append (text, before), quoted);
}

char *
tutti_notation_format (const TuttiTransition *transition)
{
  GString *text = g_string_new (NULL);

  append_name (text, "", transition->action);
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      const char *name = G_STRUCT_MEMBER (char *, transition, parts[i].offset);
      if (name != NULL && parts[i].written != NULL)
        append_name (text, parts[i].written, name);
    }
  return g_string_free (text, FALSE);
}
