/* State diagrams of Mermaid and PlantUML. Labels are for the eye, and marks hold the rest. */

#include "config.h"

#include <glib/gi18n.h>

#include "diagram/views/approximation.h"
#include "export/drawn/spelling.h"
#include "export/text/text.h"
#include "formats/import/chart/marks.h"
#include "formats/scan.h"

typedef struct
{
  TuttiWriter *out;
  TuttiDialect dialect;
  const TuttiActions *actions;
  TuttiScene *strings;
  GString *marks; /* for the next line */
  const char *indent;
  guint first; /* the number of the machine's first state in the diagram */
} Diagram;

static Diagram
begin (TuttiWriter *out, TuttiDialect dialect, const TuttiModel *model)
{
  tutti_writer_print (out, "%s\n",
                      dialect == TUTTI_DIALECT_MERMAID ? "stateDiagram-v2"
                                                       : "@startuml\nhide empty description");
  return (Diagram){ out, dialect, model->actions, tutti_scene_new (), g_string_new (NULL), "  " };
}

static void
finish (Diagram *self)
{
  if (self->dialect == TUTTI_DIALECT_PLANTUML)
    tutti_writer_print (self->out, "@enduml\n");
  tutti_scene_unref (self->strings);
  g_string_free (self->marks, TRUE);
}

static void
put_marks (Diagram *self)
{
  /* The reader takes a bare one for a space. */
  g_string_replace (self->marks, TUTTI_NO_BREAK_SPACE, "%C2%A0", 0);
  if (self->marks->len > 0)
    tutti_writer_print (self->out, "%s%s " TUTTI_MARKS_KEYWORD "%s\n", self->indent,
                        tutti_dialect_get_comment (self->dialect), self->marks->str);
  g_string_truncate (self->marks, 0);
}

/* Declares a state, and leaves its line open. */
static void
put_declaration (Diagram *self, const char *name, char letter, guint number)
{
  put_marks (self);
  tutti_writer_print (self->out, "%sstate \"", self->indent);
  tutti_chart_append_escaped (self->out->text, name, self->dialect);
  tutti_writer_print (self->out, "\" as %c%u", letter, number);
}

/* There is no legend, so a status is given in a word too. */
static const char *
get_status_word (TuttiStatus status)
{
  switch (status)
    {
    case TUTTI_STATUS_KEPT:
      return NULL;
    case TUTTI_STATUS_LOST:
      return _ ("Lost");
    case TUTTI_STATUS_UNREACHABLE:
      return _ ("Unreachable");
    case TUTTI_STATUS_UNDECIDED:
      return _ ("Undecided");
    default:
      return _ ("Limited");
    }
}

/* @to: a state, or TUTTI_NONE for the end */
static void
put_arrow (Diagram *self, guint from, guint to, const char *label, TuttiStatus status)
{
  const char *word = get_status_word (status);
  g_autofree char *text =
      word != NULL ? g_strdup_printf ("%s (%s)", label, word) : g_strdup (label);
  char colour[8];

  put_marks (self);
  tutti_writer_print (self->out, "%ss%u -", self->indent, self->first + from);
  if (word != NULL && self->dialect == TUTTI_DIALECT_PLANTUML)
    tutti_writer_print (
        self->out, "[%s,%s]",
        tutti_colour_format (tutti_palette_get_status (tutti_palette_get (FALSE, FALSE), status),
                             colour),
        status == TUTTI_STATUS_LOST ? "dotted" : "dashed");
  if (to != TUTTI_NONE)
    tutti_writer_print (self->out, "-> s%u", self->first + to);
  else
    tutti_writer_print (self->out, "-> [*]");
  g_string_append (self->out->text, *text != '\0' ? " : " : "");
  tutti_chart_append_escaped (self->out->text, g_strchug (text), self->dialect);
  tutti_writer_print (self->out, "\n");
}

/* Writes all but the transitions. @stops: (nullable) */
static void
put_states (Diagram *self, const TuttiMachine *machine, const TuttiStatus *stops)
{
  tutti_marks_write_machine (self->marks, machine);
  put_marks (self);
  for (guint i = 0; i < machine->states->len; i++)
    {
      tutti_marks_write_state (self->marks, tutti_machine_state (machine, i));
      put_declaration (self, tutti_machine_state (machine, i)->name, 's', self->first + i);
      tutti_writer_print (self->out, "\n");
    }
  if (machine->initial != TUTTI_NONE)
    tutti_writer_print (self->out, "%s[*] --> s%u\n", self->indent, self->first + machine->initial);

  for (guint i = 0; i < machine->states->len; i++)
    if (tutti_machine_state (machine, i)->final)
      {
        TuttiStatus status = stops != NULL ? stops[i] : TUTTI_STATUS_KEPT;
        if (status != TUTTI_STATUS_KEPT)
          tutti_marks_write (self->marks, "status", tutti_status_to_string (status));
        put_arrow (self, i, TUTTI_NONE, tutti_mark_spell (tutti_mark_for_status (status)), status);
      }
}

static void
put_transition (Diagram *self, const TuttiMachine *machine, guint index, TuttiStatus status,
                gboolean commitment)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  TuttiLabel label = tutti_arc_for_transition (self->strings, self->actions, machine, index).label;

  /* A drawing shortens a long name, and here it must stay whole. */
  label.action = transition->action;
  label.status = status;
  label.commitment = commitment;

  g_autofree char *text = tutti_label_spell (&label);
  if (status != TUTTI_STATUS_KEPT || !g_str_equal (text, transition->action))
    tutti_marks_write (self->marks, "action", transition->action);
  tutti_marks_write_transition (self->marks, transition, self->actions);
  if (status != TUTTI_STATUS_KEPT)
    tutti_marks_write (self->marks, "status", tutti_status_to_string (status));
  put_arrow (self, transition->from, transition->to, text, status);
}

static void
put_framed_machine (Diagram *self, const TuttiMachine *machine, guint number)
{
  g_autofree char *title = machine->copies > 1
                               ? g_strdup_printf ("%s ×%u", machine->name, machine->copies)
                               : g_strdup (machine->name);

  put_declaration (self, title, 'm', number);
  tutti_writer_print (self->out, " {\n");
  self->indent = "    ";
  put_states (self, machine, NULL);
  for (guint i = 0; i < machine->transitions->len; i++)
    put_transition (self, machine, i, TUTTI_STATUS_KEPT, FALSE);
  self->indent = "  ";
  tutti_writer_print (self->out, "  }\n");
  self->first += machine->states->len;
}

void
tutti_export_model_diagram (const TuttiModel *model, TuttiDialect dialect, TuttiWriter *writer)
{
  Diagram self = begin (writer, dialect, model);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    put_framed_machine (&self, tutti_model_get_machine (model, i), i);
  finish (&self);
}

void
tutti_export_losses_diagram (const TuttiSolution *solution, TuttiDialect dialect,
                             TuttiWriter *writer)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  Diagram self = begin (writer, dialect, tutti_problem_get_model (solution->problem));

  put_states (&self, target, solution->stops);
  for (guint i = 0; i < target->transitions->len; i++)
    put_transition (&self, target, i, solution->transitions[i], FALSE);
  finish (&self);
}

void
tutti_export_approximation_diagram (const TuttiSolution *solution, TuttiDialect dialect,
                                    TuttiWriter *writer)
{
  const TuttiApproximation *approximation = solution->approximation;
  g_autoptr (TuttiMachine) machine = tutti_approximation_to_machine (approximation);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));
  Diagram self = begin (writer, dialect, tutti_problem_get_model (solution->problem));

  put_states (&self, machine, NULL);
  for (guint state = 0, next = 0; state < machine->states->len; state++)
    {
      tutti_approximation_list_transitions (approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        put_transition (
            &self, machine, next++, TUTTI_STATUS_KEPT,
            tutti_move_is_commitment (solution, state, g_array_index (moves, TuttiMove, i)));
    }
  finish (&self);
}
