#include "config.h"

#include "analysis/lookup.h"
#include "analysis/odds/summary.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/odds-json.h"

#include <glib/gi18n.h>

static void
print_request (const TuttiOdds *odds, guint request)
{
  TuttiTransitionOdds figures = odds->transitions[request];
  g_autofree char *asked = tutti_word_amount (figures.asked);
  g_autofree char *served = tutti_word_amount (figures.served);
  g_autofree char *refused = figures.refused > 0 ? tutti_word_chance (figures.refused) : NULL;
  g_autofree char *name = tutti_word_transition (tutti_problem_get_target (odds->problem), request);

  tutti_print_row (refused != NULL ? TUTTI_INK_WARNING : TUTTI_INK_PLAIN,
                   (const char *[]){ asked, served, refused != NULL ? refused : "", NULL }, name);
}

static void
print_tables (const TuttiOdds *odds)
{
  tutti_print_blank ();
  /* Translators: column heads: how often in an episode a request is asked for and is served, and
   * the chance that the episode ends because it is not. */
  tutti_print_row (TUTTI_INK_BOLD,
                   (const char *[]){ _ ("Asked"), _ ("Served"), _ ("Ends here"), NULL },
                   _ ("Request"));
  for (guint i = 0; i < tutti_problem_get_target (odds->problem)->transitions->len; i++)
    print_request (odds, i);

  tutti_print_blank ();
  tutti_print_row (TUTTI_INK_BOLD, (const char *[]){ _ ("Steps"), _ ("Cost"), NULL }, _ ("Device"));
  for (guint i = 0; i < tutti_problem_get_model (odds->problem)->behaviors->len; i++)
    {
      g_autofree char *steps = tutti_word_amount (odds->behaviors[i].steps);
      g_autofree char *cost = tutti_word_amount (odds->behaviors[i].cost);

      tutti_print_row (TUTTI_INK_PLAIN, (const char *[]){ steps, cost, NULL },
                       tutti_behavior (odds->problem, i)->name);
    }
}

static void
print_odds (const TuttiOdds *odds)
{
  g_autofree char *headline = tutti_odds_dup_headline (odds);
  g_autoptr (GPtrArray) sentences = tutti_odds_dup_sentences (odds);

  tutti_print_ink (TUTTI_INK_BOLD, "%s: %s", tutti_problem_get_target (odds->problem)->name,
                   headline);
  for (guint i = 0; i < sentences->len; i++)
    tutti_print ("  %s", (const char *) sentences->pdata[i]);
  if (odds->has_controller)
    print_tables (odds);
}

void
tutti_command_odds (TuttiInvocation *invocation)
{
  if (!tutti_invocation_parse (invocation, NULL))
    return;

  guint target;
  const char *path = invocation->operands[0];
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);
  g_autoptr (TuttiOdds) odds =
      model != NULL ? tutti_invocation_solve_odds (invocation, path, model, target) : NULL;

  if (odds != NULL && invocation->json)
    tutti_json_put_odds (tutti_terminal_get_writer (), odds);
  else if (odds != NULL)
    print_odds (odds);
}
