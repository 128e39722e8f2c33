#include "config.h"

#include "analysis/odds/summary.h"

#include "analysis/lookup.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>
#include <math.h>

char *
tutti_word_amount (double amount)
{
  return g_strdup_printf (fabs (amount) >= 1e3 && fabs (amount) < 1e12 ? "%.0f" : "%.4g", amount);
}

char *
tutti_word_chance (double chance)
{
  g_autofree char *digits = NULL;

  /* A sum of chances may miss 1 by rounding. */
  if (chance > 0.999 && chance < 1 - 1e-9)
    {
      digits = g_strdup_printf ("%.1f", 99.9);
      /* Translators: a chance that is nearly certain; %s is 99.9. */
      return g_strdup_printf (_ ("over %s%%"), digits);
    }
  digits = g_strdup_printf ("%.3g", 100 * chance);
  /* Translators: a percentage; %s is its number. */
  return g_strdup_printf (_ ("%s%%"), digits);
}

char *
tutti_word_transition (const TuttiMachine *machine, guint index)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);
  g_autofree char *reply =
      transition->reply != NULL ? g_strdup_printf (" (%s)", transition->reply) : g_strdup ("");

  return g_strdup_printf ("%s –%s%s→ %s", tutti_state_name (machine, transition->from),
                          transition->action, reply, tutti_state_name (machine, transition->to));
}

char *
tutti_odds_dup_headline (const TuttiOdds *odds)
{
  if (!odds->has_controller)
    return g_strdup (_ ("The odds are not known"));
  if (odds->asked == 0)
    return g_strdup (_ ("Nothing is ever requested"));
  if (odds->refusal == 0)
    return g_strdup (_ ("Every request is served"));
  if (odds->served == 0)
    return g_strdup (_ ("No request is served"));

  guint share = (guint) round (100 * odds->served / odds->asked);
  if (share == 100)
    return g_strdup (_ ("Nearly every request is served"));
  if (share == 0)
    return g_strdup (_ ("Hardly any request is served"));
  return g_strdup_printf (
      ngettext ("About %u of 100 requests is served", "About %u of 100 requests are served", share),
      share);
}

static char *
describe_worth (const TuttiOdds *odds)
{
  g_autofree char *value = tutti_word_amount (odds->value.expected);
  g_autofree char *cost = tutti_word_amount (odds->cost.expected);

  if (odds->cost.most == 0)
    /* Translators: %s is a number. */
    return g_strdup_printf (_ ("On average, an episode has a value of %s, at no cost."), value);
  /* Translators: two numbers. */
  return g_strdup_printf (_ ("On average, an episode has a value of %s, at a cost of %s."), value,
                          cost);
}

static char *
describe_refusals (const TuttiOdds *odds)
{
  g_autofree char *chance = tutti_word_chance (odds->refusal);
  guint worst = 0;

  for (guint i = 1; i < tutti_problem_get_target (odds->problem)->transitions->len; i++)
    if (odds->transitions[i].refused > odds->transitions[worst].refused)
      worst = i;

  g_autofree char *request = tutti_word_request (odds->problem, worst);
  if (odds->transitions[worst].refused == odds->refusal)
    /* Translators: a percentage, then a request in quotation marks. */
    return g_strdup_printf (_ ("In %s of episodes, it ends because %s is not served."), chance,
                            request);
  /* Translators: a percentage, then a request in quotation marks. */
  return g_strdup_printf (
      _ ("In %s of episodes, it ends because a request is not served, most often %s."), chance,
      request);
}

static void
describe_bounds (const TuttiOdds *odds, GPtrArray *sentences)
{
  g_autofree char *least_value = tutti_word_amount (odds->value.least);
  g_autofree char *most_value = tutti_word_amount (odds->value.most);
  g_autofree char *least_cost = tutti_word_amount (odds->cost.least);
  g_autofree char *most_cost = tutti_word_amount (odds->cost.most);

  /* Translators: two numbers. */
  g_ptr_array_add (sentences,
                   g_strdup_printf (_ ("The value of an episode lies between %s and %s."),
                                    least_value, most_value));
  if (isinf (odds->cost.most))
    g_ptr_array_add (sentences, g_strdup (_ ("Its cost is not known.")));
  else
    /* Translators: two numbers; “its” is the episode’s. */
    g_ptr_array_add (
        sentences, g_strdup_printf (_ ("Its cost lies between %s and %s."), least_cost, most_cost));
}

GPtrArray *
tutti_odds_dup_sentences (const TuttiOdds *odds)
{
  GPtrArray *sentences = tutti_words_new ();

  if (odds->precision > TUTTI_ODDS_PRECISION)
    describe_bounds (odds, sentences);
  else
    g_ptr_array_add (sentences, describe_worth (odds));
  if (odds->refusal > 0)
    g_ptr_array_add (sentences, describe_refusals (odds));
  if (!tutti_model_has_odds (tutti_problem_get_model (odds->problem)))
    g_ptr_array_add (sentences, g_strdup (_ ("The model has no numbers, so all outcomes count as "
                                             "equally likely, and all requests too.")));
  return sentences;
}
