/* A device picks an outcome, and the target then branches on actions that only some outcomes allow.
 * The outcomes become replies, named after their states, and the branching state is split by them.
 */

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/proposals/survey.h"
#include "model/edit/names.h"

/* More outcomes than this are no verdict to follow. */
#define MAX_REPLIES 8

/* Between the states that take the place of one. */
#define SPLIT_SPACING 90.0

/* For each reply, the set of the actions that a device can go on with. */
typedef struct
{
  guint len;
  const char *names[MAX_REPLIES];
  GHashTable *allowed[MAX_REPLIES];
} Replies;

static void
clear_replies (Replies *replies)
{
  for (guint i = 0; i < replies->len; i++)
    g_hash_table_unref (replies->allowed[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Replies, clear_replies)

static const char *
name_reply (TuttiOccurrence step)
{
  return tutti_machine_state (step.machine, step.transition->to)->name;
}

/* Returns: whether every transition with the action is one of a few outcomes, with no reply yet */
static gboolean
collect_replies (const TuttiSurvey *survey, const TuttiUsage *usage, Replies *replies)
{
  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);
      guint reply = 0;

      while (reply < replies->len && replies->names[reply] != name_reply (step))
        reply++;
      if (reply == MAX_REPLIES || step.transition->reply != NULL
          || !tutti_survey_is_outcome (survey, step))
        return FALSE;
      if (reply == replies->len)
        {
          replies->names[reply] = name_reply (step);
          replies->allowed[replies->len++] = g_hash_table_new (NULL, NULL);
        }

      const GPtrArray *exits = tutti_survey_get_exits (survey, step.machine, step.transition->to);
      for (guint j = 0; j < exits->len; j++)
        g_hash_table_add (replies->allowed[reply], ((TuttiTransition *) exits->pdata[j])->action);
    }
  return TRUE;
}

/* Returns: a bit for each reply that allows the action of @transition */
static guint
find_allowing (const Replies *replies, const TuttiTransition *transition)
{
  guint allowing = 0;

  for (guint i = 0; i < replies->len; i++)
    allowing |= (guint) g_hash_table_contains (replies->allowed[i], transition->action) << i;
  return allowing;
}

/* The same for the first request that concerns the device, if the target has no choice until then.
 */
static guint
find_allowing_ahead (const TuttiSurvey *survey, const Replies *replies, const TuttiMachine *target,
                     const TuttiTransition *transition)
{
  for (guint i = 0; i < target->states->len && find_allowing (replies, transition) == 0; i++)
    {
      const GPtrArray *exits = tutti_survey_get_exits (survey, target, transition->to);

      if (exits->len != 1)
        break;
      transition = exits->pdata[0];
    }
  return find_allowing (replies, transition);
}

/* Whether, after @request, each reply has a branch that some other reply does not allow. */
static gboolean
branches_by_reply (const TuttiSurvey *survey, const Replies *replies, TuttiOccurrence request)
{
  const GPtrArray *exits = tutti_survey_get_exits (survey, request.machine, request.transition->to);
  guint all = (1U << replies->len) - 1;
  guint followed = 0;

  for (guint i = 0; i < exits->len; i++)
    if (find_allowing_ahead (survey, replies, request.machine, exits->pdata[i]) != all)
      followed |= find_allowing_ahead (survey, replies, request.machine, exits->pdata[i]);
  return followed == all && request.transition->reply == NULL
         && request.transition->from != request.transition->to;
}

static gboolean
find (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal)
{
  g_auto (Replies) replies = { 0 };

  if (usage->declared->together || !collect_replies (survey, usage, &replies))
    return FALSE;

  for (guint i = 0; i < usage->in_target->len; i++)
    {
      TuttiOccurrence request = tutti_occurrence_at (usage->in_target, i);
      if (!branches_by_reply (survey, &replies, request))
        continue;

      const char *device = tutti_occurrence_at (usage->in_devices, 0).machine->name;
      proposal->place = tutti_occurrence_get_place (request);
      /* Translators: a target, a device, then an action */
      proposal->question = g_strdup_printf (_ ("Should %s follow what %s finds in “%s”?"),
                                            request.machine->name, device, usage->name);
      proposal->reason = g_strdup_printf (
          /* Translators: two states of a device */
          _ ("As drawn, the user picks the branch, whether the outcome is “%s” or “%s”. With "
             "replies, the outcome picks it."),
          replies.names[0], replies.names[1]);
      proposal->choices[0] = _ ("Use Replies");
      return TRUE;
    }
  return FALSE;
}

/* Adds the state that follows @request for one reply, with its transitions. Those that have nothing
 * to do with the device stay possible after every reply. */
static gboolean
add_branch (const TuttiSurvey *survey, const Replies *replies, guint reply, TuttiOccurrence request,
            TuttiModel *draft, GError **error)
{
  guint id = request.machine->id;
  const TuttiState *old = tutti_machine_state (request.machine, request.transition->to);
  const GPtrArray *exits = tutti_survey_get_exits (survey, request.machine, request.transition->to);
  g_autofree char *name =
      tutti_name_for_state (tutti_model_lookup (draft, id), replies->names[reply]);
  guint state = tutti_edit_add_state (draft, id, name, error);

  if (state == TUTTI_NONE)
    return FALSE;

  tutti_edit_set_final (draft, id, state, old->final);
  if (old->placed)
    tutti_edit_move_state (draft, id, state, old->x, old->y + reply * SPLIT_SPACING);

  TuttiMachine *target = tutti_model_edit_machine (draft, id);
  TuttiTransition like = *request.transition;
  like.reply = (char *) replies->names[reply];
  like.bent = FALSE;
  tutti_machine_add_transition_like (target, like.from, state, &like);
  for (guint i = 0; i < exits->len; i++)
    {
      guint allowing = find_allowing_ahead (survey, replies, request.machine, exits->pdata[i]);

      like = *(TuttiTransition *) exits->pdata[i];
      like.bent = FALSE;
      if (allowing == 0 || (allowing & (1U << reply)) != 0)
        tutti_machine_add_transition_like (target, state, like.to, &like);
    }
  return TRUE;
}

static gboolean
is_entered (const TuttiMachine *machine, guint state)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_machine_transition (machine, i)->to == state)
      return TRUE;
  return state == machine->initial;
}

/* Splits after one request. Any other that branches is left for the next call. */
static gboolean
split (const TuttiSurvey *survey, const Replies *replies, TuttiOccurrence request,
       TuttiModel *draft, GError **error)
{
  TuttiPlace old_request = tutti_occurrence_get_place (request);
  TuttiPlace old_state = TUTTI_PLACE_STATE (request.machine->id, request.transition->to);

  for (guint reply = 0; reply < replies->len; reply++)
    if (!add_branch (survey, replies, reply, request, draft, error))
      return FALSE;

  tutti_edit_delete (draft, &old_request, 1);
  if (!is_entered (tutti_model_lookup (draft, old_state.machine), old_state.state))
    tutti_edit_delete (draft, &old_state, 1);
  return TRUE;
}

/* A split may copy requests for the same action, so the number of splits is bounded. */
static gboolean
split_all (const TuttiUsage *usage, const Replies *replies, TuttiModel *draft, GError **error)
{
  const char *name = tutti_occurrence_at (usage->in_target, 0).machine->name;
  guint target = tutti_model_find (draft, TUTTI_ROLE_TARGET, name);

  for (guint round = 0; round < usage->in_target->len; round++)
    {
      g_autoptr (TuttiModel) before = tutti_model_copy (draft);
      g_autoptr (TuttiSurvey) survey = tutti_survey_new (before, target);
      const GArray *requests =
          ((TuttiUsage *) g_hash_table_lookup (survey->by_name, usage->name))->in_target;
      guint i = 0;

      while (i < requests->len
             && !branches_by_reply (survey, replies, tutti_occurrence_at (requests, i)))
        i++;
      if (i == requests->len)
        break;
      if (!split (survey, replies, tutti_occurrence_at (requests, i), draft, error))
        return FALSE;
    }
  return TRUE;
}

static const char *
apply (const TuttiSurvey *survey, const TuttiUsage *usage, guint choice, TuttiModel *draft,
       GError **error)
{
  g_auto (Replies) replies = { 0 };

  collect_replies (survey, usage, &replies);
  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);
      TuttiPlace place = tutti_occurrence_get_place (step);

      if (!tutti_edit_set_reply (draft, place.machine, place.transition, name_reply (step), error))
        return NULL;
    }
  return split_all (usage, &replies, draft, error) ? _ ("Use Replies") : NULL;
}

const TuttiProposalRule tutti_replies_rule = { find, apply };
