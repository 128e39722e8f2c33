#include "config.h"

#include "analysis/lookup.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"

#include <glib/gi18n.h>

static const TuttiInk inks[] = {
  [TUTTI_NEED_REDUNDANT] = TUTTI_INK_GOOD,
  [TUTTI_NEED_USEFUL] = TUTTI_INK_WARNING,
  [TUTTI_NEED_CRITICAL] = TUTTI_INK_BAD,
  [TUTTI_NEED_UNDECIDED] = TUTTI_INK_DIM,
};

static void
print_criticality (const TuttiDeviceCriticality *criticality, gpointer problem)
{
  const TuttiMachine *machine = tutti_behavior (problem, criticality->behavior);
  TuttiNeed need = criticality->without_one.need;

  if (machine->copies > 1)
    /* Translators: a device, its number of copies, and a label such as “Redundant”. */
    tutti_print_ink (inks[need], _ ("%s, each of %u: %s"), machine->name, machine->copies,
                     tutti_need_describe (need));
  else
    /* Translators: a device, then a label such as “Redundant”. */
    tutti_print_ink (inks[need], C_ ("a device and its worth", "%s: %s"), machine->name,
                     tutti_need_describe (need));
  tutti_print ("  %s", criticality->text);
}

static void
print_events (const GPtrArray *events)
{
  if (events->len > 0)
    tutti_print_blank ();
  for (guint i = 0; i < events->len; i++)
    {
      const TuttiEndurance *endurance = events->pdata[i];

      tutti_print_ink (inks[endurance->need], "%s", endurance->title);
      tutti_print ("  %s", endurance->text);
    }
}

static gboolean
is_decided (const TuttiWeighing *weighing)
{
  for (guint i = 0; i < weighing->devices->len; i++)
    if (((TuttiDeviceCriticality *) weighing->devices->pdata[i])->spare_copies == TUTTI_NONE)
      return FALSE;
  for (guint i = 0; i < weighing->events->len; i++)
    {
      const TuttiEndurance *endurance = weighing->events->pdata[i];

      if (!endurance->survives.is_greatest || !endurance->holds.is_greatest)
        return FALSE;
    }
  return TRUE;
}

void
tutti_command_devices (TuttiInvocation *invocation)
{
  g_autoptr (TuttiSolution) solution = tutti_invocation_parse_and_solve (invocation, NULL);
  if (solution == NULL)
    return;

  g_autoptr (GError) error = NULL;
  TuttiBudget *budget = tutti_watch_begin_search ();
  g_autoptr (TuttiWeighing) weighing = tutti_weigh_devices (
      solution, invocation->json ? NULL : print_criticality, solution->problem, budget, &error);
  tutti_watch_end_search ();
  if (weighing == NULL)
    weighing = tutti_weighing_new ();
  else if (!is_decided (weighing))
    tutti_budget_check (budget, &error);

  if (invocation->json)
    tutti_json_put_weighing (tutti_terminal_get_writer (), solution, weighing);
  else
    print_events (weighing->events);
  if (error != NULL)
    tutti_invocation_fail (invocation, NULL, error);
}
