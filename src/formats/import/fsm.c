/* DESops and UMDES. After the number of states, each has a block, and the first is initial:
 *
 *   state  marked  transitions
 *   event  next state  c or uc  o or uo */

#include "config.h"

#include "formats/import/importer.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_FIELDS 5

typedef struct
{
  char *fields[MAX_FIELDS];
  guint n_fields;
} Row;

/* Tabs divide the fields, so a name may hold a space. Files typed by hand have only spaces.
 * Returns: whether there is another row */
static gboolean
read_row (TuttiImporter *importer, char **rest, Row *row)
{
  char *line = tutti_importer_next_line (importer, rest);

  while (line != NULL && *line == '\0')
    line = tutti_importer_next_line (importer, rest);
  if (line == NULL)
    return FALSE;

  const char *dividers = strchr (line, '\t') != NULL ? "\t" : " ";
  for (row->n_fields = 0; *line != '\0' && row->n_fields < MAX_FIELDS; line += strspn (line, " \t"))
    {
      char *field = line;
      line += strcspn (line, dividers);
      if (*line != '\0')
        *line++ = '\0';
      row->fields[row->n_fields++] = g_strchomp (field);
    }
  return TRUE;
}

static guint
read_count (TuttiImporter *importer, const char *field)
{
  guint64 count = 0;

  if (!g_ascii_string_to_unsigned (field, 10, 0, G_MAXUINT, &count, NULL))
    tutti_importer_fail (importer, _ ("A file of DESops has a number in place of “%s”"), field);
  return (guint) count;
}

typedef struct
{
  guint from;
  guint line;
  Row row;
} Step;

static void
add_transition (TuttiDraft *draft, const Step *step)
{
  TuttiImporter *importer = draft->importer;
  char *const *fields = step->row.fields;
  const char *control = step->row.n_fields > 2 ? fields[2] : "c";

  importer->line = step->line;
  if (step->row.n_fields == MAX_FIELDS)
    tutti_importer_refuse (importer,
                           _ ("Tutti does not import the probabilities of a fifth column"));
  else if (step->row.n_fields < 2 || (!g_str_equal (control, "c") && !g_str_equal (control, "uc")))
    tutti_importer_fail (importer,
                         _ ("A transition needs an event, a state, and “c” or “uc”. Is the "
                            "number of transitions above it right?"));
  if (!tutti_importer_is_ok (importer))
    return;

  if (tutti_draft_find_state (draft, fields[1]) == TUTTI_NONE)
    tutti_importer_warn (importer, _ ("The state “%s” has no block of its own"), fields[1]);
  if (g_str_equal (control, "uc"))
    tutti_importer_set_uncontrollable (importer, fields[0]);
  if (step->row.n_fields > 3 && g_str_equal (fields[3], "uo"))
    tutti_importer_warn_of_unobservable (importer);
  tutti_draft_add_transition (draft, step->from, fields[0],
                              tutti_draft_ensure_state (draft, fields[1]));
}

/* Reads the block that starts with @row. Its transitions go to @steps, to wait for all states. */
static void
read_block (TuttiDraft *draft, char **rest, const Row *row, GArray *steps)
{
  TuttiImporter *importer = draft->importer;

  if (row->n_fields != 3)
    {
      tutti_importer_fail (importer, _ ("A state needs a name, 0 or 1 for its mark, and the number "
                                        "of its transitions"));
      return;
    }
  if (tutti_draft_find_state (draft, row->fields[0]) != TUTTI_NONE)
    tutti_importer_fail (importer, _ ("Duplicate state “%s”"), row->fields[0]);

  Step step = { tutti_draft_add_state (draft, row->fields[0]) };
  if (read_count (importer, row->fields[1]) > 0)
    tutti_draft_set_final (draft, step.from);
  for (guint count = read_count (importer, row->fields[2]); count > 0; count--)
    {
      if (!read_row (importer, rest, &step.row))
        {
          tutti_importer_fail (importer, _ ("The file ends before the last transition of “%s”"),
                               row->fields[0]);
          return;
        }
      step.line = importer->line;
      g_array_append_val (steps, step);
      if (steps->len > TUTTI_MAX_TRANSITIONS)
        tutti_importer_fail (importer, _ ("“%s” has more transitions than the limit of %d"),
                             draft->machine->name, TUTTI_MAX_TRANSITIONS);
    }
}

void
tutti_read_fsm (TuttiImporter *importer)
{
  TuttiDraft *draft = tutti_importer_add_plant (importer, NULL);
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));
  char *rest = importer->text;
  Row row = { 0 };
  guint n_states = read_row (importer, &rest, &row) ? read_count (importer, row.fields[0]) : 0;

  importer->silent_action = "eps";
  while (read_row (importer, &rest, &row))
    read_block (draft, &rest, &row, steps);
  if (draft->machine->states->len > 0)
    tutti_draft_set_initial (draft, 0);
  if (draft->machine->states->len != n_states)
    tutti_importer_warn (importer,
                         _ ("The first line gives the number of states as %u, but it is %u"),
                         n_states, draft->machine->states->len);
  for (guint i = 0; i < steps->len && tutti_importer_is_ok (importer); i++)
    add_transition (draft, &g_array_index (steps, Step, i));
}
