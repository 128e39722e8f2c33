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
ends_name (const char *text)
{
  return *text == '\0' || *text == ',' || find_part (text) != NULL;
}

/* @depth: (out): how many brackets are left open. Returns: the end of a name without quotes */
static const char *
skip_bare_name (const char *text, guint *depth)
{
  for (*depth = 0; *text != '\0' && (*depth > 0 || !ends_name (text)); text++)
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
  for (text++; !ends_name (text); text++)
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

  if (end == NULL)
    {
      end = skip_bare_name (*text, &depth);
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

/* Moves @text to the end of a label. Returns: (nullable): what is wrong with it */
static const char *
read_label (const char **text, TuttiTransition *transition)
{
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    tutti_name_set (G_STRUCT_MEMBER_P (transition, parts[i].offset), NULL);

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
clear_transition (gpointer transition)
{
  tutti_record_clear (tutti_transition_record (), transition);
}

GArray *
tutti_notation_parse (const char *text, const TuttiTransition *like, GError **error)
{
  g_autoptr (GArray) transitions = g_array_new (FALSE, FALSE, sizeof (TuttiTransition));
  const char *fault = g_utf8_validate (text, -1, NULL) ? NULL : _ ("The name is not valid text");

  g_array_set_clear_func (transitions, clear_transition);
  for (; fault == NULL && *text != '\0'; text += *text == ',')
    {
      TuttiTransition transition = *like;

      tutti_record_acquire (tutti_transition_record (), &transition);
      fault = read_label (&text, &transition);
      if (transition.action != NULL)
        g_array_append_val (transitions, transition);
      else
        clear_transition (&transition);
    }

  if (fault == NULL && transitions->len > 0)
    return g_steal_pointer (&transitions);
  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       fault != NULL ? fault : get_missing_action ());
  return NULL;
}

char *
tutti_notation_quote (const char *name)
{
  guint depth;

  /* After the space that precedes it, a first @ would start a role. */
  if (*name != '"' && *name != '@' && *skip_bare_name (name, &depth) == '\0' && depth == 0)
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
