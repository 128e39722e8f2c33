#include "config.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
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
} Player;

static void
print_step (const Player *player, const TuttiRunView *view)
{
  guint last = view->trace->steps->len - 1;
  g_autofree char *line =
      player->invocation->json ? NULL : tutti_trace_describe_step (view->trace, last);

  if (player->invocation->json)
    tutti_json_put_step (tutti_terminal_get_writer (), view->trace->problem,
                         tutti_trace_step (view->trace, last), view->situation);
  else
    tutti_print ("%s", line);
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

static void
prompt (const TuttiRunView *view)
{
  const char *state = tutti_target_state (view->trace->problem, view->situation->target)->name;
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();

  for (guint i = 0; i < view->offers->len; i++)
    if (g_array_index (view->offers, TuttiOffer, i).reason == NULL)
      g_ptr_array_add (labels, g_array_index (view->offers, TuttiOffer, i).label);

  g_autofree char *list = tutti_phrase_any (labels, MOST_PROMPTED);
  if (labels->len > 0)
    /* Translators: a state, then a list of actions. */
    tutti_print_error (_ ("In %s, you may request %s."), state, list);
  else
    tutti_print_error (_ ("In %s, nothing is on offer."), state);
}

/* @action: (out) (transfer full): what to call the request, if it is refused */
static gboolean
read_choice (const TuttiRunView *view, const char *line, TuttiChoice *choice, char **action,
             GError **error)
{
  g_autoptr (GError) unknown = NULL;

  *choice = TUTTI_CHOICE (tutti_run_view_find_offer (view, line, &unknown));
  if (choice->offer != TUTTI_NONE)
    {
      guint request = g_array_index (view->offers, TuttiOffer, choice->offer).request;

      *action = g_strdup (tutti_request (view->trace->problem, request)->action);
      return TRUE;
    }
  if (*line == '{')
    return tutti_choice_from_json_line (view, line, choice, action, error);

  const char *arrow = strstr (line, "->");
  *action = g_strchomp (arrow != NULL ? g_strndup (line, (gsize) (arrow - line)) : g_strdup (line));
  g_propagate_error (error, g_steal_pointer (&unknown));
  return FALSE;
}

/* @line: (nullable): NULL for a request at random
 * Returns: FALSE if the run cannot go on */
static gboolean
serve (const Player *player, const char *line, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_look (player->run, budget, error);
  g_autoptr (GError) refusal = NULL;
  g_autofree char *action = NULL;
  TuttiChoice choice = TUTTI_CHOICE (TUTTI_NONE);

  if (view == NULL)
    return FALSE;

  gboolean understood = line == NULL || read_choice (view, line, &choice, &action, &refusal);
  g_clear_pointer (&view, tutti_run_view_unref);
  if (understood && tutti_run_step (player->run, choice, budget, &refusal))
    {
      view = tutti_run_look (player->run, budget, error);
      if (view != NULL)
        print_step (player, view);
      return view != NULL;
    }

  if (!g_error_matches (refusal, TUTTI_ERROR, TUTTI_ERROR_FAILED))
    {
      g_propagate_error (error, g_steal_pointer (&refusal));
      return FALSE;
    }
  if (line != NULL)
    print_refusal (player, action != NULL ? action : line, refusal->message);
  return line != NULL;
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
serve_at_random (const Player *player, int n_requests, GError **error)
{
  tutti_watch_use_grace ();

  TuttiBudget *budget = tutti_watch_begin_search ();
  while (n_requests > 0 && tutti_budget_check (budget, error)
         && serve (player, NULL, budget, error))
    n_requests--;
  tutti_watch_end_search ();
}

/* Each request has limits of its own, so that waiting for input does not count. */
static void
serve_input (const Player *player, GError **error)
{
  tutti_watch_end ();
  for (;;)
    {
      g_autoptr (TuttiRunView) view =
          isatty (STDIN_FILENO) ? tutti_run_look (player->run, NULL, NULL) : NULL;

      if (view != NULL)
        prompt (view);

      /* Another program may be waiting for each answer before it sends the next request. */
      g_autofree char *line = read_line ();
      g_autoptr (TuttiBudget) budget =
          tutti_budget_new (player->invocation->seconds, player->invocation->max_bytes, NULL);
      if (line == NULL || (*line != '\0' && !serve (player, line, budget, error))
          || !tutti_terminal_flush (NULL))
        return;
    }
}

void
tutti_command_run (TuttiInvocation *invocation)
{
  gboolean approximation = FALSE;
  gint64 seed = 0;
  int n_random = -1;
  const GOptionEntry entries[] = {
    { "seed", 0, 0, G_OPTION_ARG_INT64, &seed, N_ ("Seed what is left to chance; 0 by default"),
      N_ ("N") },
    { "random", 0, 0, G_OPTION_ARG_INT, &n_random,
      N_ ("Make so many requests at random, and read none"), N_ ("N") },
    { "approximation", 0, 0, G_OPTION_ARG_NONE, &approximation,
      N_ ("Play the approximation, with its early decisions, instead of the target"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (TuttiSolution) solution = NULL;

  if (!tutti_invocation_parse (invocation, entries))
    return;
  if (n_random < 0 && g_str_equal (invocation->operands[0], "-"))
    tutti_invocation_misuse (
        invocation, _ ("The requests come from standard input, so the model must be a file."));
  else
    solution = tutti_invocation_solve_operand (invocation, 0);
  if (solution == NULL)
    return;

  g_autoptr (TuttiRun) run = tutti_run_new (
      solution, approximation ? TUTTI_RUN_APPROXIMATION : TUTTI_RUN_TARGET, (guint32) seed);
  const Player player = { invocation, run };
  g_autoptr (GError) error = NULL;

  if (n_random < 0)
    serve_input (&player, &error);
  else
    serve_at_random (&player, n_random, &error);
  if (error != NULL)
    tutti_invocation_fail (invocation, NULL, error);
}
