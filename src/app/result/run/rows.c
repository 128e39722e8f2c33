#include "config.h"

#include "app/result/run/rows.h"

#include <glib/gi18n.h>

/* A list of the states that copies are in ends after so many. */
#define MAX_STATES_NAMED 6

static char *
describe_servers (const TuttiRunView *view, const TuttiOffer *offer)
{
  guint others = offer->devices->len - 1;
  g_autofree char *name = tutti_problem_dup_device_name (
      view->solution->problem, g_array_index (offer->devices, guint32, 0));

  if (others == 0)
    /* Translators: %s is a device. */
    return g_strdup_printf (_ ("Goes to %s"), name);
  return g_strdup_printf (ngettext ("Goes to %s; %u other device could serve it",
                                    "Goes to %s; %u other devices could serve it", others),
                          name, others);
}

static gboolean
leaves_a_choice (const TuttiRunView *view, guint index)
{
  const GArray *devices = g_array_index (view->offers, TuttiOffer, index).devices;

  return devices->len > 1
         || tutti_run_view_get_step (view, index, g_array_index (devices, guint32, 0))->n_outcomes
                > 1
         || tutti_run_view_get_environment_outcomes (view, index).len > 1;
}

TuttiRow *
tutti_run_make_offer_row (gpointer data, guint index)
{
  const TuttiRunView *view = data;
  const TuttiOffer *offer = &g_array_index (view->offers, TuttiOffer, index);
  g_autofree char *text = NULL;
  TuttiRow *row;

  if (offer->reason != NULL)
    {
      /* Translators: %s is a request, such as “web”. */
      text = g_strdup_printf (_ ("%s is refused"), offer->label);
      row = tutti_row_new (TUTTI_MARK_LOST, text, offer->reason);
      gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), FALSE);
      return row;
    }

  text = describe_servers (view, offer);
  row = tutti_row_new (TUTTI_MARK_SERVED_BY, offer->label, text);
  if (leaves_a_choice (view, index))
    tutti_row_add_button (row, _ ("Choose…"), "run.choose", g_variant_new_uint32 (index));
  tutti_row_add_button (row, C_ ("verb", "Request"), "run.serve", g_variant_new_uint32 (index));
  return row;
}

TuttiRow *
tutti_run_make_step_row (gpointer data, guint index)
{
  const TuttiRunView *view = data;
  guint number = view->trace->steps->len - index;
  g_autofree char *text = tutti_trace_describe_step (view->trace, number - 1);
  TuttiRow *row = tutti_row_new (TUTTI_MARK_NONE, text, NULL);

  tutti_row_set_number (row, number);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), FALSE);
  return row;
}

static char *
describe_copies (const TuttiMachine *machine, const guint32 *states)
{
  g_autofree guint *counts = g_new0 (guint, machine->states->len);
  GString *text = g_string_new (NULL);
  guint n_named = 0;

  for (guint copy = 0; copy < machine->copies; copy++)
    counts[states[copy]]++;

  for (guint state = 0; state < machine->states->len && n_named <= MAX_STATES_NAMED; state++)
    {
      if (counts[state] == 0)
        continue;
      if (n_named++ > 0)
        g_string_append (text, " · ");
      if (n_named > MAX_STATES_NAMED)
        g_string_append (text, "…");
      else
        /* Translators: %s is the state that the copies of a device are in. */
        g_string_append_printf (text, ngettext ("%u copy in %s", "%u copies in %s", counts[state]),
                                counts[state], tutti_machine_state (machine, state)->name);
    }
  return g_string_free (text, FALSE);
}

TuttiRow *
tutti_run_make_behavior_row (gpointer data, guint index)
{
  const TuttiRunView *view = data;
  const TuttiProblem *problem = view->solution->problem;
  const TuttiMachine *machine = tutti_model_behavior (tutti_problem_get_model (problem), index);
  const guint32 *states =
      view->situation->devices + tutti_problem_get_first_device (problem, index);
  g_autofree char *text = NULL;

  if (machine->copies > 1)
    {
      text = describe_copies (machine, states);
      return tutti_row_new (TUTTI_MARK_NONE, machine->name, text);
    }
  /* Translators: a device, and the state that it is in. */
  text = g_strdup_printf (_ ("%s is in %s"), machine->name,
                          tutti_machine_state (machine, states[0])->name);
  return tutti_row_new (TUTTI_MARK_NONE, text, NULL);
}

char *
tutti_run_describe_situation (const TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;
  const TuttiMachine *target = tutti_problem_get_target (problem);
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  GString *text = g_string_new (NULL);
  g_autofree char *state =
      view->mode == TUTTI_RUN_APPROXIMATION
          ? tutti_approximation_dup_state_name (
              view->solution->approximation, g_array_index (view->approximation_states, guint32, 0))
          : g_strdup (tutti_machine_state (target, view->situation->target)->name);

  /* Translators: a target or the environment, and the state that it is in. */
  g_string_printf (text, _ ("%s is in %s."), target->name, state);
  if (environment != NULL)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (
          text, _ ("%s is in %s."), environment->name,
          tutti_machine_state (environment, view->situation->environment)->name);
    }
  if (view->may_stop)
    g_string_append_printf (text, " %s", _ ("The user may stop here."));
  else if (view->offers->len == 0)
    g_string_append_printf (text, " %s", _ ("Nothing can be requested from here."));
  return g_string_free (text, FALSE);
}
