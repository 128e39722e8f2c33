#include "config.h"

#include "analysis/explain/explain.h"

#include <glib/gi18n.h>

static const struct
{
  const char *word;
  const char *heading;
} causes[] = {
  [TUTTI_CAUSE_NO_DEVICE] = { "no-device", N_ ("No device has the action") },
  [TUTTI_CAUSE_WRONG_STATE] = { "wrong-state", N_ ("Device in the wrong state") },
  [TUTTI_CAUSE_BAD_OUTCOME] = { "bad-outcome", N_ ("Bad outcome") },
  [TUTTI_CAUSE_DEAD_END] = { "dead-end", N_ ("Dead end") },
  [TUTTI_CAUSE_ENVIRONMENT] = { "environment", N_ ("Environment or guard") },
  [TUTTI_CAUSE_NO_REST] = { "no-rest", N_ ("Device not at rest") },
  [TUTTI_CAUSE_ESSENTIAL] = { "essential", N_ ("Given up for an essential transition") },
  [TUTTI_CAUSE_EARLY_CHOICE] = { "early-decision", N_ ("Early decision") },
  [TUTTI_CAUSE_EVENT] = { "event", N_ ("Something happens by itself") },
  [TUTTI_CAUSE_NO_PARTNER] = { "missing-partner", N_ ("Missing partner") },
  [TUTTI_CAUSE_REPLY] = { "unexpected-reply", N_ ("Unexpected reply") },
  [TUTTI_CAUSE_NO_FINISH] = { "cannot-finish", N_ ("No way to finish") },
};

static void
clear_explanation (gpointer data)
{
  TuttiExplanation *explanation = data;

  g_free (explanation->title);
  g_free (explanation->text);
  g_free (explanation->gist);
  g_free (explanation->ending);
  tutti_trace_unref (explanation->scenario);
  g_array_unref (explanation->culprits);
}

void
tutti_explanation_unref (TuttiExplanation *explanation)
{
  g_atomic_rc_box_release_full (explanation, clear_explanation);
}

char *
tutti_explanation_dup_reference (const TuttiExplanation *explanation, const GPtrArray *all)
{
  for (guint i = 0; i < all->len && all->pdata[i] != explanation; i++)
    {
      const TuttiExplanation *earlier = all->pdata[i];

      if (explanation->scenario->steps->len > 0
          && g_str_equal (earlier->ending, explanation->ending)
          && tutti_trace_equal (earlier->scenario, explanation->scenario))
        /* Translators: %s is the title of a finding. */
        return g_strdup_printf (_ ("The scenario is that of “%s”."), earlier->title);
    }
  return NULL;
}

const char *
tutti_cause_to_string (TuttiCause cause)
{
  return causes[cause].word;
}

const char *
tutti_cause_describe (TuttiCause cause)
{
  return _ (causes[cause].heading);
}

const char *
tutti_failure_to_string (TuttiFailure failure)
{
  static const char *const words[] = {
    [TUTTI_FAILURE_REQUEST] = "request",
    [TUTTI_FAILURE_STUCK] = "stuck",
    [TUTTI_FAILURE_REST] = "not-at-rest",
    [TUTTI_FAILURE_ENDLESS] = "cannot-finish",
  };

  return words[failure];
}
