/* The tags that may end a typed label or state, such as “#chore” and “#cost 4”. Their words are
 * those of the file. */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean
refuse (GError **error, const char *message, const char *word)
{
  /* Translators: a tag, then what is wrong with it */
  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("#%s: %s"), word, message);
  return FALSE;
}

static gboolean
refuse_for_transition (GError **error, const char *word)
{
  /* Translators: the words after a # are typed so; do not translate them */
  return refuse (error,
                 _ ("A transition takes #request, #chore, #event, #completion, #together and "
                    "#essential, and #at_most, #rate, #weight, #cost or #value with a number"),
                 word);
}

static gboolean
tag_state (TuttiModel *model, TuttiPlace place, const char *tag, GError **error)
{
  if (g_str_equal (tag, "initial"))
    tutti_edit_set_initial (model, place.machine, place.state);
  else if (!g_str_equal (tag, "final"))
    /* Translators: the words after a # are typed so; do not translate them */
    return refuse (error, _ ("A state takes #initial and #final"), tag);
  else if (tutti_model_lookup (model, place.machine) == model->environment)
    return refuse (error, _ ("The environment has no final states"), tag);
  else
    tutti_edit_set_final (model, place.machine, place.state, TRUE);
  return TRUE;
}

static gboolean
tag_with_word (TuttiModel *model, TuttiPlace place, const char *action, const char *word,
               GError **error)
{
  const char *const *kinds = tutti_action_kind_words ();

  if (g_str_equal (word, "essential"))
    return tutti_edit_set_essential (model, place.machine, place.transition, TRUE, error);
  if (g_str_equal (word, "together"))
    {
      tutti_edit_set_together (model, action, TRUE);
      return TRUE;
    }
  for (guint kind = 0; kinds[kind] != NULL; kind++)
    if (g_str_equal (word, kinds[kind]))
      {
        tutti_edit_set_kind (model, action, kind);
        return TRUE;
      }
  return refuse_for_transition (error, word);
}

static gboolean
tag_with_number (TuttiModel *model, TuttiPlace place, const char *action, const char *word,
                 const char *text, GError **error)
{
  double number = 0;

  if (g_str_equal (word, "weight"))
    return tutti_edit_type_weight (model, place.machine, place.transition, text, error);
  if (!tutti_number_parse (text, &number, error))
    return FALSE;
  if (g_str_equal (word, "cost"))
    return tutti_edit_set_cost (model, place.machine, place.transition, number, error);
  if (g_str_equal (word, "value"))
    return tutti_edit_set_value (model, place.machine, place.transition, number, error);

  if (tutti_model_get_action (model, action)->kind != TUTTI_ACTION_EVENT)
    /* Translators: do not translate “#event” */
    return tutti_fail (error, TUTTI_ERROR_INVALID,
                       _ ("Only an event has this. Put #event before it."));
  if (g_str_equal (word, "rate"))
    return tutti_edit_set_rate (model, action, number, error);
  return tutti_number_check (TUTTI_VALUE_BOUND, number, error)
         && tutti_edit_set_at_most (model, action, (guint) number, error);
}

static gboolean
tag_transition (TuttiModel *model, TuttiPlace place, const char *tag, GError **error)
{
  const char *action =
      tutti_machine_transition (tutti_model_lookup (model, place.machine), place.transition)
          ->action;
  g_autofree char *word = g_strndup (tag, strcspn (tag, " "));
  const char *rest = tag + strlen (word);
  g_autoptr (GError) fault = NULL;

  if (*rest == '\0')
    return tag_with_word (model, place, action, word, error);
  if (!g_strv_contains ((const char *[]){ "weight", "cost", "value", "rate", "at_most", NULL },
                        word))
    return refuse_for_transition (error, word);
  return tag_with_number (model, place, action, word, rest + strspn (rest, " "), &fault)
         || refuse (error, fault->message, tag);
}

gboolean
tutti_edit_apply_tags (TuttiModel *model, TuttiPlace place, const char *const *tags, GError **error)
{
  for (; tags != NULL && *tags != NULL; tags++)
    {
      g_autofree char *tag = g_strstrip (g_ascii_strdown (*tags, -1));
      if (!(place.state != TUTTI_NONE ? tag_state : tag_transition) (model, place, tag, error))
        return FALSE;
    }
  return TRUE;
}
