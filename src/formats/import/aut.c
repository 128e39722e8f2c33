/* Aldebaran: the line “des (initial, transitions, states)”, then “(from, label, to)” on each. */

#include "config.h"

#include "formats/import/importer.h"

#include <glib/gi18n.h>
#include <string.h>

#define BLANKS " \t"

typedef struct
{
  const char *start, *end;
} Span;

static Span
trim (const char *start, const char *end)
{
  while (start < end && g_ascii_isspace (*start))
    start++;
  while (start < end && g_ascii_isspace (end[-1]))
    end--;
  return (Span){ start, end };
}

/* A label may hold commas, brackets and quotes, so it is all between the outer commas. */
static gboolean
split_triple (Span line, Span fields[3])
{
  gssize length = line.end - line.start;
  const char *first = memchr (line.start, ',', length);
  const char *last = g_strrstr_len (line.start, length, ",");

  if (first == NULL || first == last || *line.start != '(' || line.end[-1] != ')')
    return FALSE;

  fields[0] = trim (line.start + 1, first);
  fields[1] = trim (first + 1, last);
  fields[2] = trim (last + 1, line.end - 1);
  return TRUE;
}

static guint64
read_number (TuttiImporter *importer, Span field)
{
  importer->position = field.start;
  if (memchr (field.start, '/', field.end - field.start) != NULL)
    tutti_importer_refuse (importer, _ ("Tutti cannot express probabilities"));
  else if (field.start == field.end
           || field.start + strspn (field.start, G_CSET_DIGITS) < field.end)
    tutti_importer_fail (importer, _ ("Expected a whole number"));
  return MIN (g_ascii_strtoull (field.start, NULL, 10), G_MAXUINT32);
}

static void
grow_to (TuttiDraft *draft, guint64 n_states)
{
  guint present = draft->machine->states->len;

  if (n_states <= present || !tutti_importer_imply_states (draft->importer, n_states - present))
    return;

  for (guint i = present; i < n_states; i++)
    {
      char name[16];
      g_snprintf (name, sizeof name, "%u", i);
      tutti_draft_add_state (draft, name);
    }
}

static guint
read_state (TuttiDraft *draft, Span field)
{
  guint64 number = read_number (draft->importer, field);

  grow_to (draft, number + 1);
  return (guint) number;
}

static void
read_transition (TuttiDraft *draft, Span line)
{
  Span fields[3];

  draft->importer->position = line.start;
  if (!split_triple (line, fields))
    {
      tutti_importer_fail (draft->importer, _ ("Expected a transition, as in (0, \"action\", 1)"));
      return;
    }

  Span label = fields[1];
  if (label.end - label.start >= 2 && *label.start == '"' && label.end[-1] == '"')
    label = (Span){ label.start + 1, label.end - 1 };

  g_autofree char *action = g_strndup (label.start, label.end - label.start);
  guint from = read_state (draft, fields[0]);
  guint to = read_state (draft, fields[2]);
  tutti_draft_add_transition (draft, from, action, to);
}

/* Returns: the next line that is not blank, which is empty at the end of the text */
static Span
take_line (const char **cursor)
{
  const char *start = *cursor + strspn (*cursor, BLANKS "\n");

  *cursor = start + strcspn (start, "\n");
  return trim (start, *cursor);
}

void
tutti_read_aut (TuttiImporter *importer)
{
  const char *cursor = importer->text;
  Span line = take_line (&cursor);
  Span header[3];

  importer->position = line.start;
  importer->silent_action = "i";
  if (g_ascii_strncasecmp (line.start, "des", 3) != 0
      || !split_triple (trim (line.start + 3, line.end), header))
    {
      tutti_importer_fail (importer, _ ("Expected the header des (initial, transitions, states)"));
      return;
    }

  TuttiDraft *draft = tutti_importer_add_machine (importer, NULL);
  tutti_draft_set_initial (draft, read_state (draft, header[0]));
  guint n_transitions = (guint) read_number (importer, header[1]);
  guint n_states = (guint) read_number (importer, header[2]);
  grow_to (draft, n_states);

  for (line = take_line (&cursor); line.start < line.end && tutti_importer_is_ok (importer);
       line = take_line (&cursor))
    read_transition (draft, line);

  if (draft->machine->transitions->len != n_transitions)
    tutti_importer_warn (importer,
                         _ ("The header gives the number of transitions as %u, but it is %u"),
                         n_transitions, draft->machine->transitions->len);
  if (draft->machine->states->len != n_states)
    tutti_importer_warn (importer, _ ("The header gives the number of states as %u, but it is %u"),
                         n_states, draft->machine->states->len);
}
