#include "config.h"

#include "base/error.h"
#include "export/text/text.h"
#include "formats/writer.h"

#include <glib/gi18n.h>

/* The format has no escapes: a label runs to the last quote of its line. So only what would end
 * the line, or steer a terminal, is spelt out. */
static void
append_text (GString *out, const char *text)
{
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (g_unichar_iscntrl (c))
        g_string_append_printf (out, "\\x%02x", c);
      else
        g_string_append_unichar (out, c);
    }
}

static void
write_header (TuttiWriter *writer, guint initial, gsize n_transitions, guint n_states)
{
  g_string_append_printf (writer->text, "des (%u, %" G_GSIZE_FORMAT ", %u)\n", initial,
                          n_transitions, n_states);
}

static void
open_line (TuttiWriter *writer, guint from, const char *action)
{
  g_string_append_printf (writer->text, "(%u, \"", from);
  append_text (writer->text, action);
}

static void
close_line (TuttiWriter *writer, guint to)
{
  g_string_append_printf (writer->text, "\", %u)\n", to);
  tutti_writer_drain (writer);
}

static void
append_guard (GString *out, const char *const *names, guint n_names)
{
  g_string_append (out, " [");
  for (guint i = 0; i < n_names; i++)
    {
      g_string_append (out, i > 0 ? ", " : "");
      append_text (out, names[i]);
    }
  g_string_append_c (out, ']');
}

gboolean
tutti_export_machine_aut (const TuttiMachine *machine, TuttiWriter *writer, GError **error)
{
  if (machine->initial == TUTTI_NONE)
    return tutti_fail (error, TUTTI_ERROR_UNSUPPORTED, _ ("“%s” has no initial state"),
                       machine->name);

  write_header (writer, machine->initial, machine->transitions->len, machine->states->len);
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      open_line (writer, transition->from, transition->action);
      if (transition->guard != NULL)
        append_guard (writer->text, (const char *const *) transition->guard->pdata,
                      transition->guard->len);
      close_line (writer, transition->to);
    }
  return TRUE;
}

gboolean
tutti_export_approximation_aut (const TuttiSolution *solution, TuttiWriter *writer, GError **error)
{
  const TuttiApproximation *approximation = solution->approximation;
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  guint n_states = tutti_approximation_get_n_states (approximation);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));

  write_header (writer, 0, tutti_approximation_get_n_transitions (approximation), n_states);
  for (guint state = 0; state < n_states && writer->fault == 0; state++)
    {
      tutti_approximation_list_transitions (approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        {
          TuttiMove move = g_array_index (moves, TuttiMove, i);
          g_autofree const char **guard =
              tutti_approximation_dup_guard (approximation, state, move, TUTTI_NONE);

          open_line (writer, state, tutti_machine_transition (target, move.request)->action);
          if (guard != NULL)
            append_guard (writer->text, guard, g_strv_length ((char **) guard));
          close_line (writer, move.to);
        }
    }
  return TRUE;
}

static void
write_delegation (TuttiWriter *writer, const TuttiProblem *problem, guint state,
                  const TuttiDelegation *delegation)
{
  const TuttiTransition *request =
      tutti_machine_transition (tutti_problem_get_target (problem), delegation->move.request);
  g_autofree char *device = tutti_problem_dup_device_name (problem, delegation->team.ids[0]);

  for (guint i = 0; i < delegation->to.len; i++)
    {
      open_line (writer, state, request->action);
      g_string_append (writer->text, " !");
      append_text (writer->text, device);
      close_line (writer, delegation->to.ids[i]);
    }
}

gboolean
tutti_export_controller_aut (const TuttiSolution *solution, TuttiBudget *budget,
                             TuttiWriter *writer, GError **error)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  gsize n_transitions = 0;

  if (!tutti_controller_expand (controller, G_MAXUINT, budget, error))
    return FALSE;

  guint n_states = tutti_controller_get_n_states (controller);
  for (guint state = 0; state < n_states; state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, NULL);
      for (guint i = 0; i < moves->len; i++)
        n_transitions += g_array_index (moves, TuttiDelegation, i).to.len;
    }

  write_header (writer, 0, n_transitions, n_states);
  for (guint state = 0; state < n_states && writer->fault == 0; state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, NULL);
      for (guint i = 0; i < moves->len; i++)
        write_delegation (writer, solution->problem, state,
                          &g_array_index (moves, TuttiDelegation, i));
    }
  return TRUE;
}
