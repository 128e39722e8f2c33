#include "config.h"

#include "analysis/run/cue.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "base/error.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_NAMED 8

TuttiCue *
tutti_cues_add (TuttiCues *cues, TuttiOwners owners, const char *action)
{
  tutti_push (*cues, (TuttiCue){ owners, g_strdup (action), .environment = TUTTI_NONE });
  return &cues->at[cues->len - 1];
}

void
tutti_cues_clear (TuttiCues *cues)
{
  for (gsize i = 0; i < cues->len; i++)
    {
      g_free (cues->at[i].action);
      g_free (cues->at[i].request);
      g_free (cues->at[i].state);
      g_free (cues->at[i].reply);
      tutti_ids_clear (&cues->at[i].team);
      tutti_ids_clear (&cues->at[i].ends);
    }
  tutti_release (*cues);
}

guint
tutti_find_device (const TuttiProblem *problem, const char *name)
{
  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    {
      if (!g_str_has_prefix (name, tutti_device_machine (problem, device)->name))
        continue;

      g_autofree char *its_name = tutti_problem_dup_device_name (problem, device);
      if (g_str_equal (its_name, name))
        return device;
    }
  return TUTTI_NONE;
}

gboolean
tutti_branch_has_name (const TuttiProblem *problem, guint branch, const char *name)
{
  const TuttiTransition *request = tutti_request (problem, branch);

  return g_str_equal (name, tutti_target_state (problem, request->to)->name)
         || g_strcmp0 (name, request->reply) == 0;
}

gboolean
tutti_run_view_leads_to (const TuttiRunView *view, const TuttiOffer *offer, const char *name)
{
  for (gsize i = 0; i < offer->branches.len; i++)
    if (tutti_branch_has_name (view->solution->problem, offer->branches.at[i].request, name))
      return TRUE;

  g_autofree char *destination = tutti_run_view_dup_destination (view, offer);
  return g_str_equal (name, destination);
}

static const char *
get_action (const TuttiRunView *view, guint offer)
{
  return tutti_problem_get_action_name (view->solution->problem,
                                        tutti_run_view_offer (view, offer)->action);
}

static guint
count_requests (const TuttiRunView *view)
{
  guint n = 0;

  while (n < view->offers->len && tutti_run_view_offer (view, n)->kind == TUTTI_OFFER_KIND_REQUEST)
    n++;
  return n;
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
  const char *state = match_action (line, get_action (view, offer));

  return state != NULL
         && (*state == '\0'
             || tutti_run_view_leads_to (view, tutti_run_view_offer (view, offer), state));
}

static char *
list_offers (const TuttiRunView *view, const TuttiIds *offers, gboolean in_full)
{
  g_autoptr (GPtrArray) names = tutti_words_new ();

  for (gsize i = 0; i < offers->len; i++)
    {
      g_autofree char *destination =
          tutti_run_view_dup_destination (view, tutti_run_view_offer (view, offers->at[i]));
      const char *action = get_action (view, offers->at[i]);
      g_autofree char *name = in_full ? g_strdup_printf ("%s -> %s", action, destination) : NULL;

      tutti_words_take (names, tutti_word_quote (in_full ? name : action));
    }
  return tutti_phrase_any (names, in_full ? G_MAXUINT : MOST_NAMED);
}

static void
refuse_unknown (const TuttiRunView *view, const char *line, GError **error)
{
  const char *state = tutti_target_state (view->solution->problem, view->situation->target)->name;
  guint n_requests = count_requests (view);
  g_auto (TuttiIds) offers = { 0 };

  for (guint i = 0; i < n_requests; i++)
    if (match_action (line, get_action (view, i)) != NULL)
      tutti_push (offers, i);

  gboolean wrong_destination = offers.len > 0;
  for (guint i = 0; i < n_requests && !wrong_destination; i++)
    tutti_push (offers, i);

  g_autofree char *list = list_offers (view, &offers, wrong_destination);
  if (view->pending == TUTTI_AIM_REST)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("The user has stopped."));
  else if (view->pending != TUTTI_NONE)
    /* Translators: a request, in quotation marks. */
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("%s is still being served."), list);
  else if (offers.len == 0)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("The target has no request in “%s”."), state);
  else
    /* Translators: what was typed, a state, and a list of the requests that it has. */
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("The target has no “%s” in “%s”, only %s."), line,
                state, list);
}

guint
tutti_run_view_find_offer (const TuttiRunView *view, const char *line, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (line, -1);
  g_autofree char *text = tutti_name_clean (valid);
  g_auto (TuttiIds) enabled = { 0 };
  guint disabled = TUTTI_NONE;

  for (guint i = 0, n_requests = count_requests (view); i < n_requests; i++)
    {
      if (!offer_matches (view, i, text))
        continue;
      if (tutti_problem_is_enabled (view->solution->problem,
                                    tutti_run_view_offer (view, i)->request,
                                    view->situation->environment))
        tutti_push (enabled, i);
      else
        disabled = MIN (disabled, i);
    }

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

static gboolean
add_request (TuttiCues *cues, const TuttiRunView *view, const char *text, GError **error)
{
  guint offer = tutti_run_view_find_offer (view, text, error);

  if (offer == TUTTI_NONE)
    return FALSE;

  const char *state = match_action (text, get_action (view, offer));
  TuttiCue *cue = tutti_cues_add (cues, TUTTI_OWNER_USER, get_action (view, offer));
  cue->state = state != NULL && *state != '\0' ? g_strdup (state) : NULL;
  cue->choice = tutti_run_view_offer (view, offer)->choice;
  return TRUE;
}

static gboolean
add_unrequested (TuttiCues *cues, const TuttiRunView *view, const char *text, GError **error)
{
  const TuttiProblem *problem = view->solution->problem;

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      const char *name = tutti_problem_get_action_name (problem, action);
      const char *reply = match_action (text, name);

      if (reply == NULL || tutti_problem_get_owners (problem, action) == TUTTI_OWNER_USER)
        continue;
      tutti_cues_add (cues,
                      TUTTI_OWNER_CHANCE
                          | (view->mode == TUTTI_RUN_AS_DRAWN ? TUTTI_OWNER_CONTROLLER : 0),
                      name)
          ->reply = *reply != '\0' ? g_strdup (reply) : NULL;
      return TRUE;
    }
  tutti_fail (error, TUTTI_ERROR_FAILED, _ ("There is no event “%s”."), text);
  return FALSE;
}

/* Cuts the longest name of a device off the end of @text. Returns: the device, or TUTTI_NONE */
static guint
cut_device (const TuttiProblem *problem, char *text)
{
  for (char *space = strchr (text, ' '); space != NULL; space = strchr (space + 1, ' '))
    {
      guint device = tutti_find_device (problem, space + 1);

      if (device != TUTTI_NONE)
        {
          *space = '\0';
          return device;
        }
    }
  return TUTTI_NONE;
}

/* A request comes first, since its name may start with a “!” too. As drawn, a chore needs none. */
static gboolean
add_step (TuttiCues *cues, const TuttiRunView *view, const char *text, GError **error)
{
  if (add_request (cues, view, text, NULL))
    return TRUE;
  if (*text == '!')
    return add_unrequested (cues, view, text + 1 + strspn (text + 1, " "), error);
  return (view->mode == TUTTI_RUN_AS_DRAWN && add_unrequested (cues, view, text, NULL))
         || add_request (cues, view, text, error);
}

gboolean
tutti_cues_read_line (TuttiCues *cues, const TuttiRunView *view, const char *line, GError **error)
{
  g_autofree char *text = g_strdup (line);
  g_auto (TuttiIds) devices = { 0 };

  while (!add_step (cues, view, text, NULL))
    {
      guint device = cut_device (view->solution->problem, text);

      if (device == TUTTI_NONE)
        return add_step (cues, view, text, error);
      tutti_push (devices, device);
    }
  for (gsize i = devices.len; i > 0; i--)
    {
      tutti_push (cues->at[cues->len - 1].team, devices.at[i - 1]);
      tutti_push (cues->at[cues->len - 1].ends, TUTTI_NONE);
    }
  return TRUE;
}
