#include "config.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/odds/summary.h"
#include "base/error.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define MOST_PROMPTED 12
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct
{
  TuttiInvocation *invocation;
  TuttiRun *run;
  guint n_printed;           /* of its steps */
  TuttiSituation *situation; /* after those, with --json */
} Player;

static void
print_steps (Player *player)
{
  const TuttiTrace *trace = tutti_run_get_trace (player->run);

  if (player->invocation->json)
    tutti_json_put_trace (tutti_terminal_get_writer (), trace, player->n_printed,
                          player->situation);
  for (guint i = player->n_printed; !player->invocation->json && i < trace->steps->len; i++)
    {
      g_autofree char *line = tutti_trace_describe_step (trace, i);

      tutti_print ("%s%s", tutti_trace_step (trace, i)->request == TUTTI_NONE ? "  " : "", line);
    }
  player->n_printed = trace->steps->len;
}

static void
print_refusal (const Player *player, const char *action, const char *reason)
{
  if (player->invocation->json)
    tutti_json_put_refusal (tutti_terminal_get_writer (), action, reason);
  else
    /* Translators: an action, then a sentence that says why. */
    tutti_print_ink (TUTTI_INK_BAD, _ ("%s: refused. %s"), action, reason);
}

/* Returns: (transfer full) (nullable): the open offers of that kind, as they are typed */
static char *
list_offers (const TuttiRunView *view, TuttiOfferKind kind)
{
  g_auto (TuttiIds) offers = tutti_run_view_list_open (view, kind);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);

  for (gsize i = 0; i < offers.len; i++)
    g_ptr_array_add (labels, g_strconcat (kind != TUTTI_OFFER_KIND_REQUEST ? "! " : "",
                                          tutti_run_view_offer (view, offers.at[i])->label, NULL));
  return labels->len > 0 ? tutti_phrase_any (labels, MOST_PROMPTED) : NULL;
}

static void
prompt (TuttiRun *run)
{
  g_autoptr (TuttiRunView) view = tutti_run_look (run, NULL, NULL);

  if (view == NULL)
    return;

  const char *state = tutti_target_state (view->trace->problem, view->situation->target)->name;
  g_autofree char *requests = list_offers (view, TUTTI_OFFER_KIND_REQUEST);
  g_autofree char *chores = list_offers (view, TUTTI_OFFER_KIND_CHORE);
  g_autofree char *events = list_offers (view, TUTTI_OFFER_KIND_EVENT);
  if (requests != NULL)
    /* Translators: a state, then a list of actions. */
    tutti_print_error (_ ("In %s, you may request %s."), state, requests);
  else if (view->stuck != NULL)
    tutti_print_error ("%s", view->stuck);
  else
    tutti_print_error (_ ("In %s, nothing is on offer."), state);
  if (chores != NULL)
    /* Translators: a list of lines that can be typed, such as “! clear”. */
    tutti_print_error (_ ("For a chore, type %s."), chores);
  if (events != NULL)
    /* Translators: a list of lines that can be typed, such as “! jam”. */
    tutti_print_error (_ ("For an event, type %s."), events);
}

/* @action: (out) (transfer full): what to call the request, if it is refused */
static gboolean
read_cues (TuttiRun *run, const char *line, TuttiCues *cues, char **action, TuttiBudget *budget,
           GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_glance (run, budget, error);
  g_autoptr (GError) unknown = NULL;

  if (view == NULL)
    return FALSE;
  if (tutti_cues_read_line (cues, view, line, &unknown))
    {
      *action = g_strdup (cues->at[0].action);
      return TRUE;
    }
  if (*line == '{')
    return tutti_cues_read_json_line (cues, view->trace->problem, line, action, error);

  const char *name = line + strspn (line, "! ");
  const char *arrow = strstr (name, "->");
  *action = g_strchomp (arrow != NULL ? g_strndup (name, (gsize) (arrow - name)) : g_strdup (name));
  g_propagate_error (error, g_steal_pointer (&unknown));
  return FALSE;
}

/* Passes @failure on, unless it is a refusal. Returns: whether it is one */
static gboolean
is_refusal (const GError *failure, GError **error)
{
  if (g_error_matches (failure, TUTTI_ERROR, TUTTI_ERROR_FAILED))
    return TRUE;
  g_propagate_error (error, g_error_copy (failure));
  return FALSE;
}

/* Returns: FALSE if the run cannot go on */
static gboolean
serve (Player *player, const char *line, TuttiBudget *budget, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autofree char *action = NULL;
  g_auto (TuttiCues) cues = { 0 };

  if (read_cues (player->run, line, &cues, &action, budget, &failure)
      && tutti_run_follow (player->run, &cues, budget, &failure))
    print_steps (player);
  else if (is_refusal (failure, error))
    {
      print_steps (player);
      print_refusal (player, action != NULL ? action : line, failure->message);
    }
  else
    return FALSE;
  return TRUE;
}

/* The user stops here. Brings the devices to rest if they may, and tells if they are stuck. */
static void
finish (Player *player, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_glance (player->run, budget, error);

  if (view != NULL && view->halted && view->mode == TUTTI_RUN_AS_DRAWN)
    {
      tutti_run_view_unref (view);
      view = tutti_run_look (player->run, budget, error);
    }
  if (view == NULL)
    return;

  g_auto (TuttiIds) stops = tutti_run_view_list_open (view, TUTTI_OFFER_KIND_STOP);
  if (stops.len > 0 && tutti_run_step (player->run, TUTTI_CHOICE (stops.at[0]), budget, error))
    print_steps (player);
  if (view->stuck != NULL && player->invocation->json)
    tutti_json_put_stuck (tutti_terminal_get_writer (), view->stuck);
  else if (view->stuck != NULL)
    tutti_print_ink (TUTTI_INK_BAD, "%s", view->stuck);
}

/* Returns: (transfer full) (nullable): the next line, clean and perhaps empty; NULL at the end */
static char *
read_line (void)
{
  g_autoptr (GString) line = g_string_new (NULL);
  int byte;

  while ((byte = getchar ()) != EOF && byte != '\n')
    g_string_append_c (line, (char) byte);
  if (byte == EOF && line->len == 0)
    return NULL;

  g_autofree char *valid = g_utf8_make_valid (line->str, (gssize) line->len);
  return tutti_name_clean (
      valid + (g_str_has_prefix (valid, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0));
}

static void
serve_at_random (Player *player, int n_requests, GError **error)
{
  g_autoptr (GError) failure = NULL;

  tutti_watch_use_grace ();

  TuttiBudget *budget = tutti_watch_begin_search ();
  for (;
       n_requests > 0 && tutti_run_step (player->run, TUTTI_CHOICE (TUTTI_NONE), budget, &failure);
       n_requests--)
    print_steps (player);
  if (failure == NULL || is_refusal (failure, error))
    finish (player, budget, error);
  tutti_watch_end_search ();
}

/* @most_requests: or -1, to leave the end to the discount */
static gboolean
play_episode (Player *player, TuttiPlayedEpisode *episode, GRand *chance, int most_requests,
              TuttiBudget *budget, GError **error)
{
  const TuttiProblem *problem = tutti_run_get_trace (player->run)->problem;

  tutti_run_rewind (player->run, 0);
  player->n_printed = 0;
  g_free (player->situation);
  player->situation = tutti_situation_new (problem);
  while (episode->ending == TUTTI_ENDING_NONE && episode->n_served != (guint) most_requests)
    {
      if (!tutti_played_episode_advance (episode, player->run, chance, most_requests < 0, budget,
                                         error))
        return FALSE;
      print_steps (player);
    }
  if (episode->ending == TUTTI_ENDING_REFUSAL)
    print_refusal (player, tutti_problem_get_action_name (problem, episode->refused),
                   episode->reason);
  return TRUE;
}

static void
print_episode (const Player *player, guint number, const TuttiPlayedEpisode *episode)
{
  g_autofree char *value = tutti_word_amount (episode->value);
  g_autofree char *cost = tutti_word_amount (episode->cost);

  if (player->invocation->json)
    tutti_json_put_episode (tutti_terminal_get_writer (), number, episode);
  else
    /* Translators: three numbers. */
    tutti_print_ink (TUTTI_INK_BOLD, _ ("Episode %u ends with a value of %s, at a cost of %s."),
                     number, value, cost);
}

/* Plays @n_episodes or, if that is -1, one of @n_requests. */
static void
play_by_odds (Player *player, int n_episodes, int n_requests, guint32 seed, GError **error)
{
  g_autoptr (GRand) chance = g_rand_new_with_seed (~seed);
  TuttiBudget *budget = tutti_watch_begin_search ();

  for (int i = 0; i < ABS (n_episodes); i++)
    {
      g_auto (TuttiPlayedEpisode) episode = { 0 };

      if (!play_episode (player, &episode, chance, n_requests, budget, error))
        break;
      if (n_episodes > 0)
        print_episode (player, (guint) i + 1, &episode);
    }
  tutti_watch_end_search ();
}

/* Each request has limits of its own, so that waiting for input does not count. */
static void
serve_input (Player *player, GError **error)
{
  tutti_watch_end ();
  for (;;)
    {
      if (isatty (STDIN_FILENO))
        prompt (player->run);

      /* Another program may be waiting for each answer before it sends the next request. */
      g_autofree char *line = read_line ();
      g_autoptr (TuttiBudget) budget =
          tutti_budget_new (player->invocation->seconds, player->invocation->max_bytes, NULL);
      if (line == NULL)
        finish (player, budget, error);
      if (line == NULL || (*line != '\0' && !serve (player, line, budget, error))
          || !tutti_terminal_flush (NULL))
        return;
    }
}

/* Returns: (transfer full) (nullable) */
static TuttiSolution *
load_best_effort (TuttiInvocation *invocation)
{
  const char *path = invocation->operands[0];
  guint target;
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);

  return model != NULL ? tutti_invocation_solve_best_effort (invocation, path, model, target)
                       : NULL;
}

/* Playing a model as drawn takes no solving. Returns: (transfer full) (nullable) */
static TuttiSolution *
load_unsolved (TuttiInvocation *invocation)
{
  const char *path = invocation->operands[0];
  guint target;
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);
  g_autoptr (TuttiProblem) problem = model != NULL ? tutti_problem_new (model, target, NULL) : NULL;

  if (problem != NULL)
    return tutti_solution_new (problem);
  /* That says what the model lacks. */
  return model != NULL ? tutti_invocation_solve (invocation, path, model, target) : NULL;
}

void
tutti_command_run (TuttiInvocation *invocation)
{
  gboolean approximation = FALSE;
  gboolean as_drawn = FALSE;
  gboolean best_effort = FALSE;
  gint64 seed = 0;
  int n_episodes = -1;
  int n_random = -1;
  const GOptionEntry entries[] = {
    { "seed", 0, 0, G_OPTION_ARG_INT64, &seed, N_ ("Seed what is left to chance; 0 by default"),
      N_ ("N") },
    { "random", 0, 0, G_OPTION_ARG_INT, &n_random,
      N_ ("Make so many requests at random, and read none"), N_ ("N") },
    { "approximation", 0, 0, G_OPTION_ARG_NONE, &approximation,
      N_ ("Play the approximation, with its early decisions, instead of the target"), NULL },
    { "as-drawn", 0, 0, G_OPTION_ARG_NONE, &as_drawn,
      N_ ("Play with no controller, to see where the model gets stuck"), NULL },
    { "best-effort", 0, 0, G_OPTION_ARG_NONE, &best_effort,
      N_ ("Play the controller of the odds, and let chance follow the model’s numbers"), NULL },
    { "episodes", 0, 0, G_OPTION_ARG_INT, &n_episodes,
      N_ ("With --best-effort: play so many whole episodes at random"), N_ ("N") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (TuttiSolution) solution = NULL;

  if (!tutti_invocation_parse (invocation, entries))
    return;
  n_random = MAX (n_random, -1);
  n_episodes = MAX (n_episodes, -1);
  if (n_episodes >= 0 && (!best_effort || n_random >= 0))
    tutti_invocation_misuse (invocation,
                             _ ("--episodes goes with --best-effort, and not with --random."));
  else if (n_random < 0 && n_episodes < 0 && g_str_equal (invocation->operands[0], "-"))
    tutti_invocation_misuse (
        invocation, _ ("The requests come from standard input, so the model must be a file."));
  else if (as_drawn + approximation + best_effort > 1)
    tutti_invocation_misuse (invocation,
                             _ ("Give only one of --as-drawn, --approximation and --best-effort."));
  else if (best_effort)
    solution = load_best_effort (invocation);
  else
    solution =
        as_drawn ? load_unsolved (invocation) : tutti_invocation_solve_operand (invocation, 0);
  if (solution == NULL)
    return;

  TuttiRunMode guaranteed = approximation ? TUTTI_RUN_APPROXIMATION : TUTTI_RUN_TARGET;
  TuttiRunMode controlled = best_effort ? TUTTI_RUN_BEST_EFFORT : guaranteed;
  g_autoptr (TuttiRun) run =
      tutti_run_new (solution, as_drawn ? TUTTI_RUN_AS_DRAWN : controlled, (guint32) seed);
  Player player = { invocation, run, 0, tutti_situation_new (solution->problem) };
  g_autoptr (GError) error = NULL;

  if (n_random < 0 && n_episodes < 0)
    serve_input (&player, &error);
  else if (best_effort)
    play_by_odds (&player, n_episodes, n_random, (guint32) seed, &error);
  else
    serve_at_random (&player, n_random, &error);
  g_free (player.situation);
  if (error != NULL)
    tutti_invocation_fail (invocation, NULL, error);
}
