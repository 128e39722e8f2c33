#include "config.h"

#include "analysis/wording.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "synthesis/solution.h"

#include <glib/gi18n.h>

#define ITEMS_AT_EACH_END 3
#define FEWEST_COUNTED 3

GPtrArray *
tutti_words_new (void)
{
  return g_ptr_array_new_null_terminated (4, g_free, TRUE);
}

void
tutti_words_take (GPtrArray *words, char *word)
{
  if (g_ptr_array_find_with_equal_func (words, word, g_str_equal, NULL))
    g_free (word);
  else
    g_ptr_array_add (words, word);
}

char *
tutti_word_quote (const char *name)
{
  /* Translators: the quotation marks around the name of an action or a state. */
  return g_strdup_printf (_ ("“%s”"), name);
}

char *
tutti_word_request (const TuttiProblem *problem, guint request)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  guint n_alike = 0;

  for (guint i = 0; i < target->transitions->len && n_alike < 2; i++)
    n_alike += tutti_request (problem, i)->action == tutti_request (problem, request)->action;
  return tutti_phrase_request (target, request, n_alike > 1);
}

char *
tutti_word_series (const GPtrArray *actions)
{
  g_autoptr (GPtrArray) items = tutti_words_new ();

  for (guint i = 0; i < actions->len;)
    {
      const char *action = actions->pdata[i];
      guint n = 1;

      while (i + n < actions->len && actions->pdata[i + n] == action)
        n++;
      g_ptr_array_add (items, n >= FEWEST_COUNTED ? g_strdup_printf ("%s ×%u", action, n)
                                                  : g_strdup (action));
      i += n >= FEWEST_COUNTED ? n : 1;
    }

  if (items->len > 2 * ITEMS_AT_EACH_END + 1)
    {
      g_ptr_array_remove_range (items, ITEMS_AT_EACH_END, items->len - 2 * ITEMS_AT_EACH_END);
      g_ptr_array_insert (items, ITEMS_AT_EACH_END, g_strdup ("…"));
    }
  return g_strjoinv (" → ", (char **) items->pdata);
}

/* These two return (transfer none) an interned item of a series. */
static const char *
name_request (const TuttiProblem *problem, guint request)
{
  const TuttiTransition *transition = tutti_request (problem, request);

  if (transition->reply == NULL)
    return transition->action;

  g_autofree char *name = g_strdup_printf ("%s (%s)", transition->action, transition->reply);
  return g_intern_string (name);
}

static const char *
name_step (const TuttiProblem *problem, const TuttiTraceStep *step)
{
  if (step->request != TUTTI_NONE)
    return name_request (problem, step->request);

  g_autofree char *name =
      g_strdup_printf ("(%s)", tutti_problem_get_action_name (problem, step->action));
  return g_intern_string (name);
}

char *
tutti_word_trace (const TuttiTrace *trace, guint first)
{
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();

  for (guint i = first; i < trace->steps->len; i++)
    if (tutti_trace_step (trace, i)->owner != TUTTI_OWNER_CONTROLLER)
      g_ptr_array_add (actions, (gpointer) name_step (trace->problem, tutti_trace_step (trace, i)));
  return tutti_word_series (actions);
}

char *
tutti_word_steps (const TuttiProblem *problem, const GArray *steps, guint n_steps)
{
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();

  for (guint i = 0; i < n_steps; i++)
    g_ptr_array_add (actions, (gpointer) name_request (
                                  problem, g_array_index (steps, TuttiPathStep, i).request));
  return tutti_word_series (actions);
}

char *
tutti_word_sentences (char *first, char *second)
{
  if (first == NULL || second == NULL)
    return first != NULL ? first : second;

  /* Translators: two whole sentences, one after the other. */
  char *both = g_strdup_printf (C_ ("two sentences", "%s %s"), first, second);
  g_free (first);
  g_free (second);
  return both;
}
