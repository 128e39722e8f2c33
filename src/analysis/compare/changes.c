#include "config.h"

#include "analysis/compare/changes.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/loss.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

#define MOST_NAMED 3

/* Names are interned, so a transition is known by their pointers, and a stop by one. */
typedef struct
{
  const char *from, *action, *to;
  TuttiStatus status;
  const char *reply;
  guint option;
} Part;

static guint
hash_part (gconstpointer data)
{
  const Part *part = data;

  return (g_direct_hash (part->from) * 31 + g_direct_hash (part->action)) * 31
         + g_direct_hash (part->to);
}

static gboolean
parts_equal (gconstpointer a, gconstpointer b)
{
  const Part *first = a;
  const Part *second = b;

  return first->from == second->from && first->action == second->action && first->to == second->to
         && first->reply == second->reply && first->option == second->option;
}

/* Returns: (transfer full): the transitions, then the states, of which only final ones are named */
static GArray *
list_parts (const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (Part));

  for (guint i = 0; i < target->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (target, i);
      Part part = { tutti_state_name (target, transition->from),
                    transition->action,
                    tutti_state_name (target, transition->to),
                    solution->transitions[i],
                    transition->reply,
                    transition->option };

      g_array_append_val (parts, part);
    }
  for (guint i = 0; i < target->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (target, i);
      Part part = { state->final ? state->name : NULL, NULL, NULL, solution->stops[i] };

      g_array_append_val (parts, part);
    }
  return parts;
}

/* @with_new: whether a part that was not there counts as having been unreachable */
static GArray *
list_changes (const TuttiSolution *before, const TuttiSolution *after, gboolean with_new)
{
  const TuttiMachine *target = tutti_problem_get_target (after->problem);
  guint n_requests = target->transitions->len;
  g_autoptr (GArray) old_parts = list_parts (before);
  g_autoptr (GArray) new_parts = list_parts (after);
  g_autoptr (GHashTable) known = g_hash_table_new (hash_part, parts_equal);
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (TuttiChange));

  for (guint i = 0; i < old_parts->len; i++)
    if (g_array_index (old_parts, Part, i).from != NULL)
      g_hash_table_add (known, &g_array_index (old_parts, Part, i));

  for (guint i = 0; i < new_parts->len; i++)
    {
      const Part *part = &g_array_index (new_parts, Part, i);
      const Part *old = g_hash_table_lookup (known, part);
      TuttiStatus old_status = old != NULL ? old->status : TUTTI_STATUS_UNREACHABLE;

      if (part->from == NULL || (old == NULL && !with_new) || old_status == part->status)
        continue;

      TuttiChange change = { i < n_requests ? i : TUTTI_NONE,
                             i < n_requests ? tutti_machine_transition (target, i)->from
                                            : i - n_requests,
                             old_status, part->status };
      g_array_append_val (changes, change);
    }
  return changes;
}

GArray *
tutti_list_changes (const TuttiSolution *before, const TuttiSolution *after)
{
  return list_changes (before, after, FALSE);
}

/* Returns: FALSE for a change that is neither a gain nor a loss */
static gboolean
find_shift (const TuttiChange *change, TuttiShift *shift)
{
  if (change->after == TUTTI_STATUS_UNDECIDED || change->after == TUTTI_STATUS_UNREACHABLE
      || change->before == TUTTI_STATUS_UNDECIDED)
    return FALSE;

  gboolean gained =
      tutti_status_get_damage (change->after) < tutti_status_get_damage (change->before);
  if (change->after == TUTTI_STATUS_PARTIAL)
    *shift = gained ? TUTTI_SHIFT_PARTLY_RECOVERED : TUTTI_SHIFT_LIMITED;
  else
    *shift = gained ? TUTTI_SHIFT_RECOVERED : TUTTI_SHIFT_LOST;
  return gained || change->after != TUTTI_STATUS_KEPT;
}

static char *
name_change (const TuttiProblem *problem, const TuttiChange *change)
{
  if (change->request != TUTTI_NONE)
    return tutti_word_request (problem, change->request);
  /* Translators: an item in a list of actions; %s is a state. */
  return g_strdup_printf (_ ("stopping in %s"), tutti_target_state (problem, change->state)->name);
}

char *
tutti_word_changes (const TuttiProblem *problem, const GArray *changes,
                    TuttiShiftPhraseFunc *phrase)
{
  g_autoptr (GPtrArray) phrases = tutti_words_new ();

  for (TuttiShift shift = 0; shift < TUTTI_N_SHIFTS; shift++)
    {
      g_autoptr (GPtrArray) names = tutti_words_new ();

      for (guint i = 0; i < changes->len; i++)
        {
          const TuttiChange *change = &g_array_index (changes, TuttiChange, i);
          TuttiShift its_shift = TUTTI_N_SHIFTS;

          if (find_shift (change, &its_shift) && its_shift == shift)
            g_ptr_array_add (names, names->len <= MOST_NAMED ? name_change (problem, change)
                                                             : g_strdup (""));
        }

      g_autofree char *list = tutti_phrase_all (names, MOST_NAMED);
      char *text = names->len > 0 ? phrase (shift, list) : NULL;
      if (text != NULL)
        g_ptr_array_add (phrases, text);
    }
  return phrases->len > 0 ? g_strjoinv (" · ", (char **) phrases->pdata) : NULL;
}

char *
tutti_phrase_effect (TuttiShift shift, const char *list)
{
  if (shift == TUTTI_SHIFT_RECOVERED)
    /* Translators: in this and the next three, %s is a list of actions. */
    return g_strdup_printf (_ ("Recovers %s"), list);
  if (shift == TUTTI_SHIFT_PARTLY_RECOVERED)
    return g_strdup_printf (_ ("Partly recovers %s"), list);
  if (shift == TUTTI_SHIFT_LOST)
    return g_strdup_printf (_ ("Loses %s"), list);
  return g_strdup_printf (_ ("Limits %s"), list);
}

static char *
phrase_past (TuttiShift shift, const char *list)
{
  if (shift == TUTTI_SHIFT_RECOVERED)
    /* Translators: this and the next three say what an edit did; %s is a list of actions. */
    return g_strdup_printf (_ ("Recovered %s"), list);
  if (shift == TUTTI_SHIFT_PARTLY_RECOVERED)
    return g_strdup_printf (_ ("Partly recovered %s"), list);
  if (shift == TUTTI_SHIFT_LOST)
    return g_strdup_printf (_ ("Lost %s"), list);
  return g_strdup_printf (_ ("Limited %s"), list);
}

static guint
count_parts (const TuttiSolution *solution)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  guint n = target->transitions->len;

  for (guint i = 0; i < target->states->len; i++)
    n += tutti_machine_state (target, i)->final ? 1 : 0;
  return n;
}

char *
tutti_describe_change (const TuttiSolution *before, const TuttiSolution *after)
{
  /* Unless the target has grown, an unknown part has only been renamed. */
  g_autoptr (GArray) changes =
      list_changes (before, after, count_parts (after) > count_parts (before));
  char *text = tutti_word_changes (after->problem, changes, phrase_past);

  if (text != NULL || before->n_commitments == after->n_commitments
      || before->limit != TUTTI_LIMIT_NONE || after->limit != TUTTI_LIMIT_NONE)
    return text;

  gulong n = MAX (before->n_commitments, after->n_commitments)
             - MIN (before->n_commitments, after->n_commitments);
  if (after->n_commitments < before->n_commitments)
    return g_strdup_printf (ngettext ("%lu early decision fewer", "%lu early decisions fewer", n),
                            n);
  return g_strdup_printf (ngettext ("%lu more early decision", "%lu more early decisions", n), n);
}
