#include "config.h"

#include "app/result/run/rows.h"

#include <glib/gi18n.h>

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"

/* A list of the states that copies are in ends after so many. */
#define MAX_STATES_NAMED 6

/* And one of the teams that can take a step. */
#define MAX_TEAMS_NAMED 3

char *
tutti_run_describe_team (const TuttiProblem *problem, const TuttiStep *step)
{
  g_autoptr (GPtrArray) names = tutti_words_new ();

  if (step->n_members == 0)
    return g_strdup (tutti_problem_get_model (problem)->environment->name);
  for (guint i = 0; i < step->n_members; i++)
    {
      const char *role = tutti_problem_get_role_name (problem, step->action, i);
      g_autofree char *name = tutti_problem_dup_device_name (problem, step->team[i].device);

      if (role == NULL
          || g_str_equal (role, tutti_behavior (problem, step->team[i].behavior)->name))
        g_ptr_array_add (names, g_steal_pointer (&name));
      else
        /* Translators: a device, and its role in a joint action. */
        g_ptr_array_add (names, g_strdup_printf (_ ("%s as %s"), name, role));
    }
  return tutti_phrase_all (names, G_MAXUINT);
}

static char *
describe_servers (const TuttiProblem *problem, const TuttiOffer *offer)
{
  const TuttiStep *step = offer->steps.list.at;
  const char *action = tutti_problem_get_action_name (problem, step->action);
  guint others = (guint) offer->steps.list.len - 1;
  g_autofree char *team = tutti_run_describe_team (problem, step);

  if (offer->prepares && tutti_problem_get_owners (problem, step->action) & TUTTI_OWNER_CHANCE)
    /* Translators: an action, and a list of devices. */
    return g_strdup_printf (_ ("First waits for “%s” by %s"), action, team);
  if (offer->prepares)
    /* Translators: a chore, and a list of devices. */
    return g_strdup_printf (_ ("First needs “%s” by %s"), action, team);
  if (others == 0)
    /* Translators: %s is a device. */
    return g_strdup_printf (_ ("Goes to %s"), team);
  if (step->n_members > 1)
    return g_strdup_printf (ngettext ("Goes to %s; %u other team could serve it",
                                      "Goes to %s; %u other teams could serve it", others),
                            team, others);
  return g_strdup_printf (ngettext ("Goes to %s; %u other device could serve it",
                                    "Goes to %s; %u other devices could serve it", others),
                          team, others);
}

static char *
describe_takers (const TuttiRunView *view, const TuttiOffer *offer)
{
  g_autoptr (GPtrArray) teams = tutti_words_new ();
  guint n_left = tutti_run_view_count_left (view, offer->action);

  for (gsize i = 0; i < offer->steps.list.len; i++)
    g_ptr_array_add (teams,
                     tutti_run_describe_team (view->solution->problem, &offer->steps.list.at[i]));

  g_autofree char *list = tutti_phrase_any (teams, MAX_TEAMS_NAMED);
  if (n_left == TUTTI_NONE)
    return g_steal_pointer (&list);
  /* Translators: under an event; a list of the devices that it can happen to. */
  return g_strdup_printf (
      ngettext ("%s; at most %u more time", "%s; at most %u more times", n_left), list, n_left);
}

static gboolean
leaves_a_choice (const TuttiRunView *view, const TuttiOffer *offer)
{
  const TuttiStep *step = offer->steps.list.at;

  return offer->steps.list.len > 1 || step->n_outcomes > 1
         || tutti_run_view_get_environment_outcomes (view, step).len > 1;
}

static TuttiRow *
make_refusal_row (const TuttiOffer *offer)
{
  /* Translators: %s is a request, such as “web”. */
  g_autofree char *title = g_strdup_printf (_ ("%s is refused"), offer->label);
  TuttiRow *row = offer->kind == TUTTI_OFFER_KIND_EVENT
                      ? tutti_row_new (TUTTI_MARK_EVENT, offer->label, offer->reason)
                      : tutti_row_new (TUTTI_MARK_LOST, title, offer->reason);

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), FALSE);
  return row;
}

static TuttiMark
get_mark (const TuttiProblem *problem, const TuttiOffer *offer)
{
  if (offer->kind == TUTTI_OFFER_KIND_CHORE)
    return TUTTI_MARK_CHORE;
  if (offer->kind != TUTTI_OFFER_KIND_EVENT)
    return TUTTI_MARK_SERVED_BY;
  return tutti_problem_get_owners (problem, offer->action) & TUTTI_OWNER_CONTROLLER
             ? TUTTI_MARK_COMPLETION
             : TUTTI_MARK_EVENT;
}

const char *
tutti_run_get_verb (const TuttiRunView *view, const TuttiOffer *offer)
{
  if (offer->kind == TUTTI_OFFER_KIND_EVENT)
    return _ ("Let Happen");
  if (offer->kind == TUTTI_OFFER_KIND_CHORE)
    return C_ ("a chore", "Do");
  if (view->pending != TUTTI_NONE)
    return _ ("Go On");
  return offer->kind == TUTTI_OFFER_KIND_STOP ? _ ("Bring to Rest") : C_ ("verb", "Request");
}

guint
tutti_run_list_get_start (const TuttiRunView *view, TuttiRunList list)
{
  const TuttiOfferKind first_kinds[] = { TUTTI_OFFER_KIND_REQUEST, TUTTI_OFFER_KIND_CHORE,
                                         TUTTI_OFFER_KIND_EVENT };
  guint start = view->offers->len;

  while (list < TUTTI_RUN_N_LISTS && start > 0
         && tutti_run_view_offer (view, start - 1)->kind >= first_kinds[list])
    start--;
  return start;
}

static TuttiRow *
make_offer_row (const TuttiRunView *view, guint index)
{
  const TuttiProblem *problem = view->solution->problem;
  const TuttiOffer *offer = tutti_run_view_offer (view, index);

  if (!tutti_offer_is_open (offer))
    return make_refusal_row (offer);

  g_autofree char *detail = offer->kind >= TUTTI_OFFER_KIND_CHORE
                                ? describe_takers (view, offer)
                                : describe_servers (problem, offer);
  TuttiRow *row = tutti_row_new (get_mark (problem, offer), offer->label, detail);
  if (offer->prepares)
    tutti_row_put_buttons_below (row);
  if (leaves_a_choice (view, offer))
    tutti_row_add_button (row, _ ("Choose…"), "run.choose", g_variant_new_uint32 (index));
  if (offer->prepares)
    tutti_row_add_button (row, _ ("One Step"), "run.step", g_variant_new_uint32 (index));
  tutti_row_add_button (row, tutti_run_get_verb (view, offer), "run.serve",
                        g_variant_new_uint32 (index));
  return row;
}

TuttiRow *
tutti_run_make_request_row (gpointer data, guint index)
{
  return make_offer_row (data, index);
}

TuttiRow *
tutti_run_make_chore_row (gpointer data, guint index)
{
  return make_offer_row (data, tutti_run_list_get_start (data, TUTTI_RUN_LIST_CHORES) + index);
}

TuttiRow *
tutti_run_make_event_row (gpointer data, guint index)
{
  return make_offer_row (data, tutti_run_list_get_start (data, TUTTI_RUN_LIST_EVENTS) + index);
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

/* Returns: (transfer full) (nullable) */
static char *
describe_prospect (const TuttiRunView *view)
{
  if (view->pending == TUTTI_AIM_REST)
    return g_strdup (tutti_run_view_has_open (view, TUTTI_OFFER_KIND_STOP)
                         ? _ ("The user has stopped, and the devices are coming to rest.")
                         : _ ("The user has stopped, and the devices are at rest."));
  if (view->pending != TUTTI_NONE)
    return g_strdup_printf (_ ("“%s” is under way."), tutti_run_view_offer (view, 0)->label);
  if (view->may_stop)
    return g_strdup (_ ("The user may stop here."));
  if (tutti_run_list_get_start (view, TUTTI_RUN_LIST_CHORES) == 0)
    return g_strdup (_ ("Nothing can be requested from here."));
  return NULL;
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

  g_autofree char *prospect = describe_prospect (view);
  if (prospect != NULL)
    g_string_append_printf (text, " %s", prospect);
  return g_string_free (text, FALSE);
}
