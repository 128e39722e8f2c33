#include "config.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/run/offers.h"
#include "analysis/wording.h"
#include "base/error.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_NAMED 8

TuttiRunView *
tutti_run_view_ref (const TuttiRunView *view)
{
  return g_atomic_rc_box_acquire ((TuttiRunView *) view);
}

static void
clear_view (gpointer data)
{
  TuttiRunView *view = data;

  tutti_solution_unref (view->solution);
  tutti_trace_unref (view->trace);
  g_free (view->situation);
  g_array_unref (view->approximation_states);
  g_array_unref (view->offers);
}

void
tutti_run_view_unref (TuttiRunView *view)
{
  g_atomic_rc_box_release_full (view, clear_view);
}

const TuttiStep *
tutti_run_view_get_step (const TuttiRunView *view, guint offer, guint device)
{
  const TuttiStep *step = tutti_run_view_offer (view, offer)->steps.list.at;

  while (step->team[0].device != device)
    step++;
  return step;
}

TuttiIds
tutti_run_view_list_outcomes (const TuttiRunView *view, guint offer, guint device)
{
  const TuttiStep *step = tutti_run_view_get_step (view, offer, device);
  TuttiIds states = { 0 };

  for (guint i = 0; i < step->n_outcomes; i++)
    tutti_push (states, tutti_step_get_move (step, view->solution->problem, i, 0).to);
  return states;
}

TuttiSpan
tutti_run_view_get_environment_outcomes (const TuttiRunView *view, guint offer)
{
  return tutti_environments_after (view->solution->problem,
                                   tutti_run_view_offer (view, offer)->request,
                                   view->situation->environment);
}

static const TuttiTransition *
offer_request (const TuttiRunView *view, guint offer)
{
  return tutti_request (view->solution->problem, tutti_run_view_offer (view, offer)->request);
}

static char *
dup_destination (const TuttiRunView *view, guint offer)
{
  guint to = tutti_run_view_offer (view, offer)->to;

  if (to != TUTTI_NONE)
    return tutti_approximation_dup_state_name (view->solution->approximation, to);
  return g_strdup (
      tutti_target_state (view->solution->problem, offer_request (view, offer)->to)->name);
}

/* Names may hold arrows themselves, so the line is matched against each offer, not split.
 * Returns: (nullable): what follows the action and an arrow, “” if nothing does, NULL if no match
 */
static const char *
match_action (const char *line, const char *action)
{
  static const char *const arrows[] = { "->", "→" };

  if (!g_str_has_prefix (line, action))
    return NULL;

  const char *rest = line + strlen (action);
  rest += strspn (rest, " \t");
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++)
    if (g_str_has_prefix (rest, arrows[i]) && rest[strlen (arrows[i])] != '\0')
      return rest + strlen (arrows[i]) + strspn (rest + strlen (arrows[i]), " \t");
  return *rest == '\0' ? rest : NULL;
}

static gboolean
offer_matches (const TuttiRunView *view, guint offer, const char *line)
{
  const TuttiTransition *request = offer_request (view, offer);
  const char *state = match_action (line, request->action);

  if (state == NULL || *state == '\0')
    return state != NULL;

  g_autofree char *destination = dup_destination (view, offer);
  return g_str_equal (state, destination)
         || g_str_equal (state, tutti_target_state (view->solution->problem, request->to)->name);
}

static gboolean
is_enabled (const TuttiRunView *view, guint offer)
{
  return tutti_problem_is_enabled (view->solution->problem,
                                   tutti_run_view_offer (view, offer)->request,
                                   view->situation->environment);
}

static char *
list_offers (const TuttiRunView *view, const TuttiIds *offers, gboolean in_full)
{
  g_autoptr (GPtrArray) names = tutti_words_new ();

  for (gsize i = 0; i < offers->len; i++)
    {
      g_autofree char *destination = dup_destination (view, offers->at[i]);
      const char *action = offer_request (view, offers->at[i])->action;
      g_autofree char *name = in_full ? g_strdup_printf ("%s -> %s", action, destination) : NULL;

      tutti_words_take (names, tutti_word_quote (in_full ? name : action));
    }
  return tutti_phrase_any (names, in_full ? G_MAXUINT : MOST_NAMED);
}

static void
refuse_unknown (const TuttiRunView *view, const char *line, GError **error)
{
  const char *state = tutti_target_state (view->solution->problem, view->situation->target)->name;
  g_auto (TuttiIds) offers = { 0 };

  for (guint i = 0; i < view->offers->len; i++)
    if (match_action (line, offer_request (view, i)->action) != NULL)
      tutti_push (offers, i);

  gboolean wrong_destination = offers.len > 0;
  for (guint i = 0; i < view->offers->len && !wrong_destination; i++)
    tutti_push (offers, i);

  g_autofree char *list = list_offers (view, &offers, wrong_destination);
  if (offers.len == 0)
    g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED, _ ("The target has no request in “%s”."),
                 state);
  else
    /* Translators: what was typed, a state, and a list of the requests that it has. */
    g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED,
                 _ ("The target has no “%s” in “%s”, only %s."), line, state, list);
}

guint
tutti_run_view_find_offer (const TuttiRunView *view, const char *line, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (line, -1);
  g_autofree char *text = tutti_name_clean (valid);
  g_auto (TuttiIds) enabled = { 0 };
  guint disabled = TUTTI_NONE;

  for (guint i = 0; i < view->offers->len; i++)
    if (offer_matches (view, i, text) && is_enabled (view, i))
      tutti_push (enabled, i);
    else if (offer_matches (view, i, text))
      disabled = MIN (disabled, i);

  if (enabled.len == 1)
    return enabled.at[0];
  if (enabled.len > 1)
    {
      g_autofree char *list = list_offers (view, &enabled, TRUE);
      /* Translators: what was typed, then a list of what could be typed instead. */
      g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED,
                   _ ("“%s” fits several transitions; choose %s."), text, list);
      return TUTTI_NONE;
    }
  if (disabled == TUTTI_NONE)
    refuse_unknown (view, text, error);
  return disabled;
}
