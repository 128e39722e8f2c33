#include "config.h"

#include "app/shell/table/listing.h"

#include <glib/gi18n.h>

#include "model/edit/edit.h"
#include "model/edit/names.h"
#include "model/edit/notation.h"
#include "model/number.h"
#include "model/shares.h"

static const char *
tick (gboolean on)
{
  return on ? TUTTI_TICK : "";
}

static gboolean
is_blank (const char *text)
{
  return text[strspn (text, " \t")] == '\0';
}

/* Transitions */

enum
{
  FROM,
  ACTION,
  TO,
  GUARD,
  ESSENTIAL,
  WEIGHT,
  COST,
  VALUE,
};

static guint
count_transitions (const TuttiMachine *machine)
{
  return machine->transitions->len;
}

static TuttiPlace
get_transition_place (guint machine, guint row)
{
  return TUTTI_PLACE_TRANSITION (machine, row);
}

static guint
get_transition_row (TuttiPlace place)
{
  return place.transition;
}

static const TuttiTransition *
get_defaults (void)
{
  return tutti_transition_record ()->defaults;
}

static char *
format_if_given (double number, double by_default)
{
  return number != by_default ? tutti_number_format (number, FALSE) : g_strdup ("");
}

static GStrv
read_transition (const TuttiMachine *machine, guint row)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, row);
  g_autoptr (GString) guard = g_string_new (NULL);
  g_autofree char *label = tutti_notation_format (transition);
  g_autofree char *weight = tutti_machine_format_weight (machine, row, NULL);
  g_autofree char *cost = format_if_given (transition->cost, get_defaults ()->cost);
  g_autofree char *value = format_if_given (transition->value, get_defaults ()->value);

  for (guint i = 0; transition->guard != NULL && i < transition->guard->len; i++)
    g_string_append_printf (guard, "%s%s", i > 0 ? ", " : "",
                            (const char *) g_ptr_array_index (transition->guard, i));
  if (transition->guard != NULL && transition->guard->len == 0)
    /* Translators: stands for a guard that lists no state */
    g_string_append (guard, _ ("(never)"));

  const char *cells[] = { tutti_machine_state (machine, transition->from)->name,
                          label,
                          tutti_machine_state (machine, transition->to)->name,
                          guard->str,
                          tick (transition->essential),
                          weight,
                          cost,
                          value,
                          NULL };
  return g_strdupv ((GStrv) cells);
}

static char *
describe_step (const char *const *cells)
{
  const char *from = cells[FROM];
  const char *action = cells[ACTION];
  const char *to = cells[TO];
  gboolean essential = !is_blank (cells[ESSENTIAL]);

  if (is_blank (cells[GUARD]))
    /* Translators: a state, an action and a state */
    return g_strdup_printf (essential ? _ ("From %s, %s, to %s, essential")
                                      : _ ("From %s, %s, to %s"),
                            from, action, to);
  /* Translators: a state, an action, a state, and states of the environment */
  return g_strdup_printf (essential ? _ ("From %s, %s, to %s, only in %s, essential")
                                    : _ ("From %s, %s, to %s, only in %s"),
                          from, action, to, cells[GUARD]);
}

static const char *
get_title (guint column)
{
  return _ (tutti_listing_of_transitions.columns[column].title);
}

static char *
describe_transition (const TuttiMachine *machine, guint row)
{
  g_auto (GStrv) cells = read_transition (machine, row);
  g_autofree char *step = describe_step ((const char *const *) cells);
  GString *text = g_string_new (step);

  for (guint column = WEIGHT; column <= VALUE; column++)
    if (!is_blank (cells[column]))
      g_string_append_printf (text, "; %s %s", get_title (column), cells[column]);
  return g_string_free (text, FALSE);
}

/* A blank cell stands for the default. */
static gboolean
write_number (TuttiModel *draft, guint machine, guint row, guint column, const char *text,
              GError **error)
{
  double number = column == COST ? get_defaults ()->cost : get_defaults ()->value;

  if (column == WEIGHT)
    return is_blank (text)
               ? tutti_edit_set_weight (draft, machine, row, get_defaults ()->weight, error)
               : tutti_edit_type_weight (draft, machine, row, text, error);
  return (is_blank (text) || tutti_number_parse (text, &number, error))
         && (column == COST ? tutti_edit_set_cost : tutti_edit_set_value) (draft, machine, row,
                                                                           number, error);
}

/* @old: (nullable): the cells before, or NULL for a new row, where tags may have set a number */
static gboolean
write_numbers (TuttiModel *draft, guint machine, guint row, const char *const *cells, char **old,
               GError **error)
{
  for (guint column = WEIGHT; column <= VALUE; column++)
    if (!g_str_equal (old != NULL ? old[column] : "", cells[column])
        && !write_number (draft, machine, row, column, cells[column], error))
      {
        g_prefix_error (error, "%s: ", get_title (column));
        return FALSE;
      }
  return TRUE;
}

static gboolean
write_marks (TuttiModel *draft, guint machine, guint row, const char *const *cells, GError **error)
{
  g_auto (GStrv) old = read_transition (tutti_model_lookup (draft, machine), row);
  g_auto (GStrv) guard = NULL;

  if (!g_str_equal (old[ESSENTIAL], cells[ESSENTIAL])
      && !tutti_edit_set_essential (draft, machine, row, !is_blank (cells[ESSENTIAL]), error))
    return FALSE;
  if (g_str_equal (old[GUARD], cells[GUARD]))
    return TRUE;

  if (!is_blank (cells[GUARD]))
    {
      guard = tutti_name_split (cells[GUARD], error);
      if (guard == NULL)
        return FALSE;
    }
  return tutti_edit_set_guard (draft, machine, row, (const char *const *) guard, error);
}

static guint
write_transition (TuttiModel *draft, guint machine, guint row, const char *const *cells,
                  GError **error)
{
  guint from = tutti_edit_ensure_state (draft, machine, cells[FROM], error);
  guint to = from != TUTTI_NONE ? tutti_edit_ensure_state (draft, machine, cells[TO], error) : from;

  if (to == TUTTI_NONE)
    return TUTTI_NONE;
  if (row != TUTTI_NONE)
    {
      g_auto (GStrv) old = read_transition (tutti_model_lookup (draft, machine), row);

      return write_marks (draft, machine, row, cells, error)
                     && tutti_edit_rewrite_transition (draft, machine, row, from, cells[ACTION], to,
                                                       error)
                     && write_numbers (draft, machine, row, cells, old, error)
                 ? row
                 : TUTTI_NONE;
    }

  guint first = tutti_edit_add_transitions (draft, machine, from, cells[ACTION], to, error);
  for (guint i = first; i < count_transitions (tutti_model_lookup (draft, machine)); i++)
    if (!write_marks (draft, machine, i, cells, error)
        || !write_numbers (draft, machine, i, cells, NULL, error))
      return TUTTI_NONE;
  return first;
}

const TuttiListing tutti_listing_of_transitions = {
  .title = N_ ("Transitions"),
  .add_label = N_ ("Add Transition"),
  .change_label = N_ ("Change Transition"),
  .delete_label = N_ ("Delete Transitions"),
  .hint = N_ ("Type a state, an action and a state, then press Enter. New states are made for "
              "you."),
  .n_columns = 8,
  .columns = { { TUTTI_COLUMN_STATE, N_ ("From") },
               { TUTTI_COLUMN_ACTION, N_ ("Action") },
               { TUTTI_COLUMN_STATE, N_ ("To") },
               { TUTTI_COLUMN_GUARD, N_ ("Guard") },
               { TUTTI_COLUMN_ESSENTIAL, N_ ("Essential"), "e" },
               { TUTTI_COLUMN_WEIGHT, N_ ("Weight") },
               { TUTTI_COLUMN_COST, N_ ("Cost") },
               { TUTTI_COLUMN_VALUE, N_ ("Value") } },
  .count = count_transitions,
  .get_place = get_transition_place,
  .get_row = get_transition_row,
  .read = read_transition,
  .describe = describe_transition,
  .write = write_transition,
};

/* States */

enum
{
  NAME,
  INITIAL,
  FINAL,
};

static guint
count_states (const TuttiMachine *machine)
{
  return machine->states->len;
}

static TuttiPlace
get_state_place (guint machine, guint row)
{
  return TUTTI_PLACE_STATE (machine, row);
}

static guint
get_state_row (TuttiPlace place)
{
  return place.state;
}

static GStrv
read_state (const TuttiMachine *machine, guint row)
{
  const TuttiState *state = tutti_machine_state (machine, row);
  const char *cells[] = { state->name, tick (machine->initial == row), tick (state->final), NULL };

  return g_strdupv ((GStrv) cells);
}

static char *
describe_state (const TuttiMachine *machine, guint row)
{
  const TuttiState *state = tutti_machine_state (machine, row);

  if (machine->initial == row)
    /* Translators: %s is a state */
    return g_strdup_printf (state->final ? _ ("%s, initial and final") : _ ("%s, initial"),
                            state->name);
  /* Translators: %s is a state */
  return state->final ? g_strdup_printf (_ ("%s, final"), state->name) : g_strdup (state->name);
}

/* A state stops being initial only when another takes its place. */
static guint
write_state (TuttiModel *draft, guint machine, guint row, const char *const *cells, GError **error)
{
  if (row == TUTTI_NONE)
    row = tutti_edit_add_state (draft, machine, cells[NAME], error);
  else if (!tutti_edit_rename_state (draft, machine, row, cells[NAME], error))
    return TUTTI_NONE;
  if (row == TUTTI_NONE)
    return TUTTI_NONE;

  if (!is_blank (cells[INITIAL]))
    tutti_edit_set_initial (draft, machine, row);
  tutti_edit_set_final (draft, machine, row, !is_blank (cells[FINAL]));
  return row;
}

const TuttiListing tutti_listing_of_states = {
  .title = N_ ("States"),
  .add_label = N_ ("Add State"),
  .change_label = N_ ("Change State"),
  .delete_label = N_ ("Delete States"),
  .hint = N_ ("Type a name, then press Enter. The first state is initial."),
  .n_columns = 3,
  .columns = { { TUTTI_COLUMN_NEW_NAME, N_ ("State") },
               { TUTTI_COLUMN_INITIAL, N_ ("Initial"), "i" },
               { TUTTI_COLUMN_FINAL, N_ ("Final"), "f" } },
  .count = count_states,
  .get_place = get_state_place,
  .get_row = get_state_row,
  .read = read_state,
  .describe = describe_state,
  .write = write_state,
};

/* Columns */

static gboolean
has_guard (const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_machine_transition (machine, i)->guard != NULL)
      return TRUE;
  return FALSE;
}

gboolean
tutti_column_is_required (const TuttiColumn *column)
{
  return column->kind == TUTTI_COLUMN_NEW_NAME || column->kind == TUTTI_COLUMN_STATE
         || column->kind == TUTTI_COLUMN_ACTION;
}

gboolean
tutti_column_applies (const TuttiColumn *column, const TuttiModel *model,
                      const TuttiMachine *machine)
{
  if (column->kind == TUTTI_COLUMN_GUARD)
    return (model->environment != NULL && machine->role != TUTTI_ROLE_ENVIRONMENT)
           || has_guard (machine);
  if (column->kind == TUTTI_COLUMN_WEIGHT)
    return tutti_model_has_odds (model);
  if (column->kind == TUTTI_COLUMN_COST)
    return machine->role == TUTTI_ROLE_BEHAVIOR && tutti_model_has_odds (model);
  if (column->kind == TUTTI_COLUMN_VALUE)
    return machine->role == TUTTI_ROLE_TARGET && tutti_model_has_odds (model);
  return column->kind != TUTTI_COLUMN_ESSENTIAL || machine->role == TUTTI_ROLE_TARGET;
}

GPtrArray *
tutti_column_suggest (const TuttiColumn *column, const TuttiModel *model,
                      const TuttiMachine *machine, const char *prefix)
{
  g_autoptr (GPtrArray) known =
      column->kind == TUTTI_COLUMN_ACTION ? tutti_model_list_actions (model) : g_ptr_array_new ();
  const TuttiMachine *source = column->kind == TUTTI_COLUMN_GUARD ? model->environment : NULL;

  if (column->kind == TUTTI_COLUMN_STATE)
    source = machine;
  for (guint i = 0; source != NULL && i < source->states->len; i++)
    g_ptr_array_add (known, tutti_machine_state (source, i)->name);

  g_autofree char *wanted = g_utf8_casefold (prefix, -1);
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < known->len; i++)
    {
      g_autofree char *folded = g_utf8_casefold (g_ptr_array_index (known, i), -1);
      if (g_str_has_prefix (folded, wanted))
        g_ptr_array_add (names, column->kind == TUTTI_COLUMN_ACTION
                                    ? tutti_notation_quote (known->pdata[i])
                                    : g_strdup (known->pdata[i]));
    }
  return names;
}
