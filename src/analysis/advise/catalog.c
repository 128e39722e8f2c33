#include "config.h"

#include "analysis/advise/catalog.h"

#include "analysis/findings/phrases.h"
#include "analysis/lookup.h"
#include "analysis/wording.h"
#include "base/interner.h"
#include "reduce/groups.h"

#include <glib/gi18n.h>

/* Oddness adds up over the edits of a repair. */
enum
{
  PENALTY_COPY = 0,
  PENALTY_REMOVAL = 1,
  PENALTY_OWN_ACTION = 2, /* the device has the action elsewhere */
  PENALTY_NEW_ACTION = 5,
  PENALTY_STRANGER = 3,     /* and it shares no action with a device that has it */
  PENALTY_NEW_COURSE = 1,   /* the device has no transition like it, between those states */
  PENALTY_IDLE_LOOP = 10,   /* a self-loop that only pretends to do the work */
  PENALTY_OTHER_DEVICE = 1, /* for each device that is changed */
};

#define MOST_NAMED 4

struct _TuttiCatalog
{
  const TuttiProblem *problem;
  guint32 *first_requests; /* by action */
  guint32 *groups;         /* by behavior: the first of those that share actions */
  TuttiInterner *tweaks;
  TuttiIds penalty;
};

TuttiCatalog *
tutti_catalog_new (const TuttiProblem *problem)
{
  TuttiCatalog *catalog = g_new0 (TuttiCatalog, 1);

  catalog->problem = problem;
  catalog->tweaks = tutti_interner_new ();
  catalog->first_requests = tutti_ids_new_none (tutti_problem_get_n_actions (problem) + 1);
  for (guint request = tutti_problem_get_target (problem)->transitions->len; request-- > 0;)
    catalog->first_requests[tutti_problem_get_action (problem, request)] = request;

  catalog->groups = tutti_find_group_leaders (problem);
  return catalog;
}

void
tutti_catalog_free (TuttiCatalog *catalog)
{
  g_free (catalog->first_requests);
  g_free (catalog->groups);
  tutti_interner_free (catalog->tweaks);
  tutti_ids_clear (&catalog->penalty);
  g_free (catalog);
}

static guint
rate_addition (const TuttiCatalog *catalog, TuttiTweak tweak)
{
  const TuttiProblem *problem = catalog->problem;
  const TuttiMachine *machine = tutti_behavior (problem, tweak.behavior);
  const char *action = tutti_request (problem, tweak.request)->action;
  TuttiSpan owners =
      tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, tweak.request));
  gboolean has_action = FALSE, ends_alike = FALSE, loops_alike = FALSE, has_course = FALSE;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *other = tutti_machine_transition (machine, i);

      has_action |= other->action == action;
      ends_alike |= other->action == action && other->to == tweak.to;
      loops_alike |= other->action == action && other->from == other->to;
      has_course |= other->from == tweak.from && other->to == tweak.to;
    }

  gboolean stranger =
      owners.len > 0 && catalog->groups[owners.ids[0]] != catalog->groups[tweak.behavior];
  return (has_action ? PENALTY_OWN_ACTION : PENALTY_NEW_ACTION) + (stranger ? PENALTY_STRANGER : 0)
         + ((has_action ? ends_alike : has_course) ? 0 : PENALTY_NEW_COURSE)
         + (tweak.from == tweak.to && !loops_alike ? PENALTY_IDLE_LOOP : 0);
}

guint32
tutti_catalog_add (TuttiCatalog *catalog, TuttiTweak tweak)
{
  if (tweak.request != TUTTI_NONE)
    tweak.request =
        catalog->first_requests[tutti_problem_get_action (catalog->problem, tweak.request)];

  const guint32 words[] = { tweak.kind, tweak.behavior, tweak.from, tweak.request, tweak.to };
  guint32 id = tutti_interner_add (catalog->tweaks, words, G_N_ELEMENTS (words));
  if (id < catalog->penalty.len)
    return id;

  guint penalty = tweak.kind == TUTTI_REPAIR_ADD_COPY ? PENALTY_COPY : PENALTY_REMOVAL;
  if (tweak.kind == TUTTI_REPAIR_ADD_TRANSITION && tweak.to != TUTTI_NONE)
    penalty = rate_addition (catalog, tweak);
  tutti_push (catalog->penalty, penalty);
  return id;
}

TuttiTweak
tutti_catalog_get (const TuttiCatalog *catalog, guint32 id)
{
  const guint32 *words = tutti_interner_get (catalog->tweaks, id).ids;

  return (TuttiTweak){ words[0], words[1], words[2], words[3], words[4] };
}

guint32
tutti_catalog_get_opening (TuttiCatalog *catalog, guint32 id)
{
  TuttiTweak tweak = tutti_catalog_get (catalog, id);

  if (tweak.kind == TUTTI_REPAIR_ADD_TRANSITION)
    tweak.to = TUTTI_NONE;
  return tutti_catalog_add (catalog, tweak);
}

static int
compare_edits (gconstpointer a, gconstpointer b, gpointer data)
{
  const TuttiCatalog *catalog = data;
  guint32 first = catalog->penalty.at[*(const guint32 *) a];
  guint32 second = catalog->penalty.at[*(const guint32 *) b];

  return (first > second) - (first < second);
}

void
tutti_catalog_list_edits (TuttiCatalog *catalog, TuttiSpan openings, TuttiIds *edits)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < openings.len; i++)
    {
      TuttiTweak tweak = tutti_catalog_get (catalog, openings.ids[i]);
      guint n_states = tutti_behavior (catalog->problem, tweak.behavior)->states->len;

      if (tweak.kind != TUTTI_REPAIR_ADD_TRANSITION)
        g_array_append_vals (list, &openings.ids[i], 1);
      else
        for (tweak.to = 0; tweak.to < n_states; tweak.to++)
          g_array_append_vals (list, (const guint32[]){ tutti_catalog_add (catalog, tweak) }, 1);
    }
  g_array_sort_with_data (list, compare_edits, catalog);

  edits->len = 0;
  for (guint i = 0; i < list->len; i++)
    tutti_push (*edits, g_array_index (list, guint32, i));
}

guint
tutti_catalog_get_penalty (const TuttiCatalog *catalog, TuttiSpan edits)
{
  g_auto (TuttiIds) behaviors = { 0 };
  guint penalty = 0;

  for (guint i = 0; i < edits.len; i++)
    {
      penalty += catalog->penalty.at[edits.ids[i]];
      tutti_push (behaviors, tutti_catalog_get (catalog, edits.ids[i]).behavior);
    }
  tutti_ids_make_set (&behaviors);
  return penalty + PENALTY_OTHER_DEVICE * (guint) behaviors.len;
}

/* Lists the environment states in which the tweak's transition exists afterwards, and those in
 * which that is a change. Without an environment, the one state's name is NULL. */
static void
split_environment (const TuttiCatalog *catalog, TuttiTweak tweak, GPtrArray *remaining,
                   GPtrArray *changed)
{
  const TuttiProblem *problem = catalog->problem;

  for (guint e = 0; e < tutti_problem_get_n_environment_states (problem); e++)
    {
      const char *name = tutti_environment_name (problem, e);
      TuttiMember member =
          tutti_problem_find_member (problem, tweak.behavior, tweak.from,
                                     tutti_problem_get_action (problem, tweak.request), 0, e);
      gboolean needed = TRUE;
      gboolean before = FALSE;

      for (guint i = 0; i < member.n_moves; i++)
        if (tutti_member_get_transition (&member, problem, i)->to == tweak.to)
          before = TRUE;
        else
          needed = FALSE;

      gboolean after =
          tweak.kind == TUTTI_REPAIR_ADD_TRANSITION ? before || needed : before && needed;

      if (after && remaining != NULL)
        g_ptr_array_add (remaining, (gpointer) name);
      if (after != before && changed != NULL)
        g_ptr_array_add (changed, (gpointer) name);
    }
}

static void
apply_tweak (const TuttiCatalog *catalog, TuttiMachine *machine, TuttiTweak tweak)
{
  if (tweak.kind == TUTTI_REPAIR_ADD_COPY)
    {
      machine->copies++;
      return;
    }

  const char *action = tutti_request (catalog->problem, tweak.request)->action;
  guint index = tutti_machine_find_transition (machine, tweak.from, action, tweak.to);
  g_autoptr (GPtrArray) remaining = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  split_environment (catalog, tweak, remaining, NULL);
  if (remaining->len == 0)
    {
      if (index != TUTTI_NONE)
        tutti_machine_remove_transition (machine, index);
      return;
    }

  if (index == TUTTI_NONE)
    index = tutti_machine_add_transition (machine, tweak.from, action, tweak.to);
  tutti_transition_set_guard (tutti_machine_transition (machine, index),
                              remaining->len
                                      < tutti_problem_get_n_environment_states (catalog->problem)
                                  ? (const char *const *) remaining->pdata
                                  : NULL);
}

TuttiModel *
tutti_catalog_apply (const TuttiCatalog *catalog, TuttiSpan edits)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (catalog->problem));

  for (guint i = 0; i < edits.len; i++)
    {
      TuttiTweak tweak = tutti_catalog_get (catalog, edits.ids[i]);

      apply_tweak (
          catalog,
          tutti_model_edit_machine (model, tutti_model_behavior (model, tweak.behavior)->id),
          tweak);
    }
  return model;
}

static void
clear_repair (gpointer data)
{
  TuttiRepair *repair = data;

  g_free (repair->action);
  g_free (repair->text);
  g_clear_pointer (&repair->guard, g_ptr_array_unref);
}

GArray *
tutti_repairs_new (void)
{
  GArray *repairs = g_array_new (FALSE, FALSE, sizeof (TuttiRepair));

  g_array_set_clear_func (repairs, clear_repair);
  return repairs;
}

static char *
word_repair (const TuttiRepair *repair, const TuttiMachine *machine)
{
  const char *from = tutti_state_name (machine, repair->from);
  const char *to = tutti_state_name (machine, repair->to);
  gboolean adds = repair->kind == TUTTI_REPAIR_ADD_TRANSITION;

  if (repair->guard == NULL && adds)
    /* Translators: a device, an action, and two states. */
    return g_strdup_printf (_ ("Let %s do “%s” from “%s” to “%s”"), machine->name, repair->action,
                            from, to);
  if (repair->guard == NULL)
    /* Translators: a device, an action, and two states. */
    return g_strdup_printf (_ ("Make %s reliable, so that “%s” in “%s” never ends in “%s”"),
                            machine->name, repair->action, from, to);

  g_autoptr (GPtrArray) names = tutti_words_new ();
  for (guint i = 0; i < repair->guard->len; i++)
    g_ptr_array_add (names, tutti_word_quote (repair->guard->pdata[i]));

  g_autofree char *list = tutti_phrase_any (names, MOST_NAMED);
  if (adds)
    /* Translators: a device, an action, two states, and a list of the environment's states. */
    return g_strdup_printf (_ ("Let %s do “%s” from “%s” to “%s” while the environment is in %s"),
                            machine->name, repair->action, from, to, list);
  /* Translators: a device, an action, two states, and a list of the environment's states. */
  return g_strdup_printf (_ ("Make %s reliable, so that “%s” in “%s” never ends in “%s” while the "
                             "environment is in %s"),
                          machine->name, repair->action, from, to, list);
}

static TuttiRepair
describe_tweak (const TuttiCatalog *catalog, TuttiTweak tweak, const TuttiMachine *repaired)
{
  const TuttiMachine *machine = tutti_behavior (catalog->problem, tweak.behavior);
  TuttiRepair repair = { tweak.kind, TUTTI_PLACE_MACHINE (machine->id), tweak.from, tweak.to };

  if (tweak.kind == TUTTI_REPAIR_ADD_COPY)
    {
      /* Translators: %s is a device. */
      repair.text = g_strdup_printf (_ ("Add one more copy of %s"), machine->name);
      return repair;
    }

  g_autoptr (GPtrArray) changed = g_ptr_array_new ();
  repair.action = g_strdup (tutti_request (catalog->problem, tweak.request)->action);
  repair.place.transition =
      tutti_machine_find_transition (tweak.kind == TUTTI_REPAIR_ADD_TRANSITION ? repaired : machine,
                                     tweak.from, repair.action, tweak.to);
  split_environment (catalog, tweak, NULL, changed);
  if (changed->len > 0 && changed->len < tutti_problem_get_n_environment_states (catalog->problem))
    repair.guard = g_steal_pointer (&changed);
  repair.text = word_repair (&repair, machine);
  return repair;
}

GArray *
tutti_catalog_describe (const TuttiCatalog *catalog, TuttiSpan edits, const TuttiModel *repaired)
{
  GArray *repairs = tutti_repairs_new ();

  for (guint i = 0; i < edits.len; i++)
    {
      TuttiTweak tweak = tutti_catalog_get (catalog, edits.ids[i]);
      TuttiRepair repair =
          describe_tweak (catalog, tweak, tutti_model_behavior (repaired, tweak.behavior));

      g_array_append_val (repairs, repair);
    }
  return repairs;
}
