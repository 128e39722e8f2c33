/* Devices that are alternatives use a shared action alike. In a hand-over, it brings some back to
 * their initial state, and takes the others out of theirs. */

#include "config.h"

#include <glib/gi18n.h>

#include "analysis/proposals/survey.h"

typedef enum
{
  GIVER,
  TAKER,
  NEITHER,
} Side;

typedef struct
{
  TuttiOccurrence first[NEITHER];
  guint n_devices[NEITHER];
} Sides;

static Side
get_side (TuttiOccurrence step)
{
  gboolean leaves = step.transition->from == step.machine->initial;
  gboolean returns = step.transition->to == step.machine->initial;

  if (leaves == returns)
    return NEITHER;
  return returns ? GIVER : TAKER;
}

/* Returns: whether each device is on one side, and each side has a device */
static gboolean
find_sides (const TuttiUsage *usage, Sides *sides)
{
  TuttiOccurrence last = { 0 };

  *sides = (Sides){ 0 };
  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);
      Side side = get_side (step);
      gboolean is_same_device = i > 0 && step.machine == last.machine;

      if (side == NEITHER || (is_same_device && side != get_side (last)))
        return FALSE;
      if (!is_same_device && sides->n_devices[side]++ == 0)
        sides->first[side] = step;
      last = step;
    }
  return sides->n_devices[GIVER] > 0 && sides->n_devices[TAKER] > 0;
}

static gboolean
find (const TuttiSurvey *survey, const TuttiUsage *usage, TuttiProposal *proposal)
{
  Sides sides;

  if (usage->declared->together || !find_sides (usage, &sides))
    return FALSE;

  const char *giver = sides.first[GIVER].machine->name;
  const char *taker = sides.first[TAKER].machine->name;
  proposal->place = tutti_occurrence_get_place (sides.first[GIVER]);
  proposal->question = g_strdup_printf (
      /* Translators: two devices, then an action */
      _ ("%s and %s both have “%s”: either of them, or both together?"), giver, taker, usage->name);
  proposal->reason = g_strdup_printf (
      sides.n_devices[GIVER] + sides.n_devices[TAKER] > 2
          /* Translators: two devices */
          ? _ ("It looks like a hand-over from %s to %s. A device that uses it in the same way can "
               "stand in.")
          /* Translators: two devices */
          : _ ("It looks like a hand-over from %s to %s."),
      giver, taker);
  proposal->choices[0] = _ ("Together");
  proposal->refusal = _ ("Either");
  return TRUE;
}

/* Without a common role, every device of a side would have to take part. */
static const char *
apply (const TuttiSurvey *survey, const TuttiUsage *usage, guint choice, TuttiModel *draft,
       GError **error)
{
  /* Translators: the two roles in a hand-over, which go into the model */
  const char *roles[] = { C_ ("hand-over", "giver"), C_ ("hand-over", "taker"), NULL };
  Sides sides;

  find_sides (usage, &sides);
  for (guint i = 0; i < usage->in_devices->len; i++)
    {
      TuttiOccurrence step = tutti_occurrence_at (usage->in_devices, i);
      TuttiPlace place = tutti_occurrence_get_place (step);
      Side side = get_side (step);

      if (side != NEITHER && sides.n_devices[side] > 1 && step.transition->role == NULL
          && !tutti_edit_set_role (draft, place.machine, place.transition, roles[side], error))
        return NULL;
    }
  tutti_edit_set_together (draft, usage->name, TRUE);
  return _ ("Do Together");
}

const TuttiProposalRule tutti_hand_over_rule = { find, apply };
