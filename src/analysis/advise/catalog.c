#include "analysis/advise/catalog.h"

#include "analysis/advise/harm.h"
#include "analysis/advise/vetoes.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "reduce/groups.h"

/* Oddness adds up over the edits of a repair. */
enum
{
  PENALTY_COPY = 0,
  PENALTY_CHORE = 0,
  PENALTY_RECOVERY = 1,
  PENALTY_BOUND = 2, /* and one more for each time that it is below the highest */
  PENALTY_REMOVAL = 1,
  PENALTY_OWN_ACTION = 2, /* the device has the action elsewhere */
  PENALTY_NEW_ACTION = 5,
  PENALTY_STRANGER = 3,     /* and it shares no action with a device that has it */
  PENALTY_NEW_COURSE = 1,   /* the device has no transition like it, between those states */
  PENALTY_IDLE_LOOP = 10,   /* a self-loop that only pretends to do the work */
  PENALTY_DEAD_END = 6,     /* it leads to where the device is of no more use */
  PENALTY_OTHER_DEVICE = 1, /* for each device that is changed */
};

/* An event is tried with so many bounds, from 0 up. */
#define N_BOUNDS 3

struct _TuttiCatalog
{
  const TuttiProblem *problem;
  const GPtrArray *rejected;
  gboolean has_locks;
  TuttiSurvey *survey;
  guint32 *groups; /* by behavior: the first of those that share actions */
  TuttiInterner *tweaks;
  TuttiIds penalty;
  GHashTable *harms; /* by edit, once it is judged: a sentence or NULL */
};

TuttiCatalog *
tutti_catalog_new (const TuttiProblem *problem, const GPtrArray *rejected)
{
  const TuttiModel *model = tutti_problem_get_model (problem);
  TuttiCatalog *catalog = g_new0 (TuttiCatalog, 1);

  catalog->problem = problem;
  catalog->rejected = rejected != NULL && rejected->len > 0 ? rejected : NULL;
  catalog->has_locks = tutti_model_has_locks (model);
  catalog->survey = tutti_survey_new (model, tutti_problem_get_target_index (problem));
  catalog->groups = tutti_find_group_leaders (problem);
  catalog->tweaks = tutti_interner_new ();
  catalog->harms = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return catalog;
}

void
tutti_catalog_free (TuttiCatalog *catalog)
{
  tutti_survey_free (catalog->survey);
  g_free (catalog->groups);
  tutti_interner_free (catalog->tweaks);
  tutti_ids_clear (&catalog->penalty);
  g_hash_table_unref (catalog->harms);
  g_free (catalog);
}

const TuttiProblem *
tutti_catalog_get_problem (const TuttiCatalog *catalog)
{
  return catalog->problem;
}

const TuttiSurvey *
tutti_catalog_get_survey (const TuttiCatalog *catalog)
{
  return catalog->survey;
}

const GPtrArray *
tutti_catalog_get_rejected (const TuttiCatalog *catalog)
{
  return catalog->rejected;
}

gboolean
tutti_catalog_has_vetoes (const TuttiCatalog *catalog)
{
  return catalog->has_locks || catalog->rejected != NULL;
}

static gboolean
is_dead_end (const TuttiCatalog *catalog, const TuttiMachine *machine, guint state)
{
  const GPtrArray *exits = tutti_survey_get_exits (catalog->survey, machine, state);

  for (guint i = 0; i < exits->len; i++)
    if (tutti_problem_find_action (catalog->problem, ((TuttiTransition *) exits->pdata[i])->action)
        != TUTTI_NONE)
      return FALSE;
  return state != machine->initial;
}

static guint
rate_addition (const TuttiCatalog *catalog, TuttiTweak tweak)
{
  const TuttiProblem *problem = catalog->problem;
  const TuttiMachine *machine = tutti_behavior (problem, tweak.behavior);
  const char *action = tutti_problem_get_action_name (problem, tweak.action);
  TuttiSpan owners = tutti_problem_get_behaviors_with (problem, tweak.action);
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
         + (!ends_alike && is_dead_end (catalog, machine, tweak.to) ? PENALTY_DEAD_END : 0)
         + (tweak.from == tweak.to && !loops_alike ? PENALTY_IDLE_LOOP : 0);
}

static guint
rate (const TuttiCatalog *catalog, TuttiTweak tweak)
{
  switch (tweak.kind)
    {
    case TUTTI_REPAIR_ADD_COPY:
      return PENALTY_COPY;
    case TUTTI_REPAIR_MAKE_CHORE:
      return PENALTY_CHORE;
    case TUTTI_REPAIR_ADD_RECOVERY:
      return PENALTY_RECOVERY;
    case TUTTI_REPAIR_BOUND_EVENT:
      return PENALTY_BOUND + N_BOUNDS - MIN (tweak.to + 1, N_BOUNDS);
    case TUTTI_REPAIR_ADD_TRANSITION:
      return tweak.to != TUTTI_NONE ? rate_addition (catalog, tweak) : 0;
    default:
      return PENALTY_REMOVAL;
    }
}

guint32
tutti_catalog_add (TuttiCatalog *catalog, TuttiTweak tweak)
{
  if (tweak.kind == TUTTI_REPAIR_REMOVE_OUTCOME && tweak.like == TUTTI_NONE)
    tweak.like = tutti_machine_find_transition (
        tutti_behavior (catalog->problem, tweak.behavior), tweak.from,
        tutti_problem_get_action_name (catalog->problem, tweak.action), tweak.to);

  const guint32 words[] = { tweak.kind,   tweak.behavior, tweak.from,
                            tweak.action, tweak.to,       tweak.like };
  guint32 id = tutti_interner_add (catalog->tweaks, words, G_N_ELEMENTS (words));
  if (id == catalog->penalty.len)
    tutti_push (catalog->penalty, rate (catalog, tweak));
  return id;
}

TuttiTweak
tutti_catalog_get (const TuttiCatalog *catalog, guint32 id)
{
  const guint32 *words = tutti_interner_get (catalog->tweaks, id).ids;

  return (TuttiTweak){ words[0], words[1], words[2], words[3], words[4], words[5] };
}

guint32
tutti_catalog_get_opening (TuttiCatalog *catalog, guint32 id)
{
  TuttiTweak tweak = tutti_catalog_get (catalog, id);

  if (tweak.kind == TUTTI_REPAIR_ADD_TRANSITION || tweak.kind == TUTTI_REPAIR_BOUND_EVENT)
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

/* Returns: in how many ways an opening can be filled, or TUTTI_NONE if it is an edit already */
static guint
count_ends (const TuttiProblem *problem, TuttiTweak opening)
{
  if (opening.kind == TUTTI_REPAIR_ADD_TRANSITION)
    return tutti_behavior (problem, opening.behavior)->states->len;
  if (opening.kind != TUTTI_REPAIR_BOUND_EVENT)
    return TUTTI_NONE;

  const char *event = tutti_problem_get_action_name (problem, opening.action);
  return MIN (tutti_model_get_action (tutti_problem_get_model (problem), event)->at_most, N_BOUNDS);
}

void
tutti_catalog_list_edits (TuttiCatalog *catalog, TuttiSpan openings, TuttiIds *edits)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < openings.len; i++)
    {
      TuttiTweak tweak = tutti_catalog_get (catalog, openings.ids[i]);
      guint n_ends = count_ends (catalog->problem, tweak);

      if (n_ends == TUTTI_NONE)
        g_array_append_vals (list, &openings.ids[i], 1);
      else
        for (tweak.to = 0; tweak.to < n_ends; tweak.to++)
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

/* Whether the last of @edits undoes or repeats the others, each of which fits the model alone. */
static gboolean
clashes (const TuttiCatalog *catalog, TuttiSpan edits)
{
  TuttiTweak last = tutti_catalog_get (catalog, edits.ids[edits.len - 1]);
  guint n_alike = 0;

  for (guint i = 0; i + 1 < edits.len && last.kind != TUTTI_REPAIR_ADD_COPY; i++)
    {
      TuttiTweak other = tutti_catalog_get (catalog, edits.ids[i]);

      if (other.kind != last.kind || other.behavior != last.behavior || other.from != last.from
          || other.action != last.action)
        continue;
      if (other.like == last.like)
        return TRUE;
      n_alike++;
    }
  if (last.kind != TUTTI_REPAIR_REMOVE_OUTCOME || n_alike == 0)
    return FALSE;

  for (guint e = 0; e < tutti_problem_get_n_environment_states (catalog->problem); e++)
    if (tutti_tweak_find_member (last, catalog->problem, e).n_moves > n_alike + 1)
      return FALSE;
  return TRUE;
}

gboolean
tutti_catalog_allows (const TuttiCatalog *catalog, TuttiSpan edits)
{
  if (clashes (catalog, edits)
      || (catalog->has_locks
          && tutti_tweak_is_locked (tutti_catalog_get (catalog, edits.ids[edits.len - 1]),
                                    catalog->problem)))
    return FALSE;
  if (catalog->rejected == NULL)
    return TRUE;

  g_autoptr (GArray) repairs =
      tutti_catalog_describe (catalog, edits, tutti_problem_get_model (catalog->problem));
  return !tutti_edits_are_rejected (repairs, catalog->rejected);
}

const char *
tutti_catalog_find_harm (TuttiCatalog *catalog, TuttiSpan edits)
{
  gpointer harm = NULL;

  for (guint i = 0; i < edits.len && harm == NULL; i++)
    if (!g_hash_table_lookup_extended (catalog->harms, GUINT_TO_POINTER (edits.ids[i]), NULL,
                                       &harm))
      {
        harm = tutti_tweak_find_harm (tutti_catalog_get (catalog, edits.ids[i]), catalog->problem,
                                      catalog->survey);
        g_hash_table_insert (catalog->harms, GUINT_TO_POINTER (edits.ids[i]), harm);
      }
  return harm;
}

TuttiModel *
tutti_catalog_apply (const TuttiCatalog *catalog, TuttiSpan edits)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (catalog->problem));

  for (guint i = 0; i < edits.len; i++)
    tutti_tweak_apply (tutti_catalog_get (catalog, edits.ids[i]), catalog->problem, model);
  return model;
}

GArray *
tutti_catalog_describe (const TuttiCatalog *catalog, TuttiSpan edits, const TuttiModel *repaired)
{
  GArray *repairs = tutti_repairs_new ();

  for (guint i = 0; i < edits.len; i++)
    {
      TuttiRepair repair = tutti_tweak_describe (tutti_catalog_get (catalog, edits.ids[i]),
                                                 catalog->problem, repaired);

      g_array_append_val (repairs, repair);
    }
  return repairs;
}
