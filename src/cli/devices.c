#include "config.h"

#include "analysis/lookup.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"

#include <glib/gi18n.h>

static void
print_criticality (const TuttiProblem *problem, const TuttiDeviceCriticality *criticality)
{
  static const TuttiInk inks[] = {
    [TUTTI_NEED_REDUNDANT] = TUTTI_INK_GOOD,
    [TUTTI_NEED_USEFUL] = TUTTI_INK_WARNING,
    [TUTTI_NEED_CRITICAL] = TUTTI_INK_BAD,
    [TUTTI_NEED_UNDECIDED] = TUTTI_INK_DIM,
  };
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

void
tutti_command_devices (TuttiInvocation *invocation)
{
  g_autoptr (TuttiSolution) solution = tutti_invocation_parse_and_solve (invocation, NULL);
  if (solution == NULL)
    return;

  g_autoptr (GError) error = NULL;
  TuttiBudget *budget = tutti_watch_begin_search ();
  g_autoptr (GPtrArray) criticalities = tutti_weigh_devices (solution, budget, &error);
  tutti_watch_end_search ();
  if (criticalities == NULL)
    criticalities = g_ptr_array_new ();

  if (invocation->json)
    tutti_json_put_criticalities (tutti_terminal_get_writer (), solution, criticalities);
  for (guint i = 0; i < criticalities->len; i++)
    {
      const TuttiDeviceCriticality *criticality = criticalities->pdata[i];

      if (criticality->spare_copies == TUTTI_NONE && error == NULL)
        tutti_budget_check (budget, &error);
      if (!invocation->json)
        print_criticality (solution->problem, criticality);
    }
  if (error != NULL)
    tutti_invocation_fail (invocation, NULL, error);
}
