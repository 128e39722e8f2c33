/* The openings that can be read off a model, with no failure to go by. */

#include "analysis/advise/repair-candidates.h"
#include "analysis/lookup.h"
#include "model/check/limits.h"

/* Beyond so many pairs of a state and an action, a device is offered only its own actions. */
#define MOST_OPENINGS 1000

typedef struct
{
  TuttiRepairCandidates *candidates;
  TuttiCatalog *catalog;
  const TuttiProblem *problem;
  const TuttiSurvey *survey;
} Lister;

static Lister
begin (TuttiRepairCandidates *candidates, TuttiCatalog *catalog)
{
  return (Lister){ candidates, catalog, tutti_catalog_get_problem (catalog),
                   tutti_catalog_get_survey (catalog) };
}

static void
add (const Lister *lister, TuttiTweak tweak)
{
  tutti_push (lister->candidates->openings, tutti_catalog_add (lister->catalog, tweak));
}

static gboolean
is_event (const Lister *lister, const TuttiTransition *transition)
{
  return tutti_model_get_action (lister->survey->model, transition->action)->kind
         == TUTTI_ACTION_EVENT;
}

static gboolean
is_mishap (const Lister *lister, TuttiOccurrence step)
{
  return is_event (lister, step.transition) || tutti_survey_is_outcome (lister->survey, step);
}

static gboolean
is_stuck (const Lister *lister, const TuttiMachine *machine, guint state)
{
  const GPtrArray *exits = tutti_survey_get_exits (lister->survey, machine, state);

  for (guint i = 0; i < exits->len; i++)
    if (!is_event (lister, exits->pdata[i]) && ((TuttiTransition *) exits->pdata[i])->to != state)
      return FALSE;
  return TRUE;
}

static void
add_remedies_for (const Lister *lister, guint behavior, guint index)
{
  const TuttiMachine *machine = tutti_behavior (lister->problem, behavior);
  TuttiOccurrence step = { machine, tutti_machine_transition (machine, index) };
  const TuttiUsage *usage = g_hash_table_lookup (lister->survey->by_name, step.transition->action);
  guint to = step.transition->to;
  const guint homes[] = { step.transition->from, machine->initial };

  if (is_mishap (lister, step) && is_stuck (lister, machine, to))
    for (gsize i = 0; i < G_N_ELEMENTS (homes); i++)
      if (homes[i] != to)
        add (lister,
             tutti_tweak_make (TUTTI_REPAIR_ADD_RECOVERY, behavior, to, TUTTI_NONE, homes[i]));

  if (tutti_occurrence_at (usage->in_devices, 0).transition != step.transition)
    return;
  if (is_event (lister, step.transition))
    add (lister,
         tutti_tweak_make (TUTTI_REPAIR_BOUND_EVENT, behavior, TUTTI_NONE,
                           tutti_problem_find_action (lister->problem, usage->name), TUTTI_NONE));
  else if (usage->declared->kind == TUTTI_ACTION_REQUEST && !usage->requested
           && !usage->in_environment)
    add (lister, (TuttiTweak){ TUTTI_REPAIR_MAKE_CHORE, behavior, TUTTI_NONE, TUTTI_NONE,
                               TUTTI_NONE, index });
}

void
tutti_repair_candidates_add_remedies (TuttiRepairCandidates *candidates, TuttiCatalog *catalog)
{
  Lister lister = begin (candidates, catalog);

  for (guint behavior = 0; behavior < lister.survey->model->behaviors->len; behavior++)
    for (guint i = 0; i < tutti_behavior (lister.problem, behavior)->transitions->len; i++)
      add_remedies_for (&lister, behavior, i);
  tutti_ids_make_set (&candidates->openings);
}

/* Opens each state of the device for the action and role of @opening. */
static void
open_states (const Lister *lister, TuttiTweak opening)
{
  const TuttiMachine *machine = tutti_behavior (lister->problem, opening.behavior);

  for (opening.from = 0; opening.from < machine->states->len; opening.from++)
    for (guint e = 0; e < tutti_problem_get_n_environment_states (lister->problem); e++)
      {
        TuttiMember member = tutti_tweak_find_member (opening, lister->problem, e);

        if (member.n_moves == 0 && !tutti_is_device_event (lister->problem, opening.action))
          add (lister, opening);
        for (guint i = 0; i < member.n_moves && member.n_moves > 1; i++)
          add (lister, (TuttiTweak){ TUTTI_REPAIR_REMOVE_OUTCOME, opening.behavior, opening.from,
                                     opening.action,
                                     tutti_member_get_transition (&member, lister->problem, i)->to,
                                     member.moves[i].transition });
      }
}

static gboolean
is_first_in_role (const TuttiMachine *machine, guint index)
{
  const TuttiTransition *transition = tutti_machine_transition (machine, index);

  for (guint i = 0; i < index; i++)
    if (tutti_machine_transition (machine, i)->action == transition->action
        && tutti_machine_transition (machine, i)->role == transition->role)
      return FALSE;
  return TRUE;
}

static void
open_own_actions (const Lister *lister, guint behavior)
{
  const TuttiMachine *machine = tutti_behavior (lister->problem, behavior);

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *own = tutti_machine_transition (machine, i);
      guint action = tutti_problem_find_action (lister->problem, own->action);

      if (action != TUTTI_NONE && is_first_in_role (machine, i))
        open_states (lister,
                     (TuttiTweak){ TUTTI_REPAIR_ADD_TRANSITION, behavior, TUTTI_NONE, action,
                                   TUTTI_NONE,
                                   own->role != NULL || own->reply != NULL ? i : TUTTI_NONE });
    }
}

/* A newcomer to a joint action would be one more partner that it needs. */
static void
open_new_requests (const Lister *lister, guint behavior)
{
  const TuttiProblem *problem = lister->problem;

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if ((tutti_problem_get_owners (problem, action) & TUTTI_OWNER_USER) != 0
        && tutti_span_index (tutti_problem_get_behaviors_with (problem, action), behavior)
               == TUTTI_NONE
        && (!tutti_problem_is_joint (problem, action)
            || tutti_problem_get_behaviors_with (problem, action).len == 0))
      open_states (lister, tutti_tweak_make (TUTTI_REPAIR_ADD_TRANSITION, behavior, TUTTI_NONE,
                                             action, TUTTI_NONE));
}

/* A spare stands in for a device that can fail. */
static void
open_copy (const Lister *lister, guint behavior)
{
  const TuttiMachine *machine = tutti_behavior (lister->problem, behavior);
  guint32 copy = tutti_catalog_add (lister->catalog, tutti_tweak_make_copy (behavior));

  if (machine->copies >= TUTTI_MAX_COPIES)
    return;
  tutti_push (lister->candidates->openings, copy);
  for (guint i = 0; i < machine->transitions->len; i++)
    if (is_mishap (lister, (TuttiOccurrence){ machine, tutti_machine_transition (machine, i) }))
      tutti_push (lister->candidates->short_of, copy);
}

void
tutti_repair_candidates_exhaust (TuttiRepairCandidates *candidates, TuttiCatalog *catalog)
{
  Lister lister = begin (candidates, catalog);
  guint n_behaviors = lister.survey->model->behaviors->len;
  gsize n_states = 0;

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    n_states += tutti_behavior (lister.problem, behavior)->states->len;
  candidates->is_partial = n_states * tutti_problem_get_n_actions (lister.problem) > MOST_OPENINGS;

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    {
      open_copy (&lister, behavior);
      if (candidates->openings.len < MOST_OPENINGS || !candidates->is_partial)
        open_own_actions (&lister, behavior);
      if (!candidates->is_partial)
        open_new_requests (&lister, behavior);
    }
  tutti_repair_candidates_add_remedies (candidates, catalog);
  tutti_ids_make_set (&candidates->short_of);
}
