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

TuttiExit
tutti_command_devices (TuttiInvocation *invocation)
{
  gboolean json = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print the answer as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  g_autoptr (TuttiSolution) solution = tutti_invocation_parse (invocation, entries)
                                           ? tutti_invocation_solve_operand (invocation, 0)
                                           : NULL;
  if (solution == NULL)
    return tutti_invocation_get_status (invocation);

  g_autoptr (GError) error = NULL;
  TuttiBudget *budget = tutti_invocation_begin_work (invocation);
  g_autoptr (GPtrArray) criticalities = tutti_weigh_devices (solution, budget, &error);
  tutti_invocation_end_work (invocation);
  if (criticalities == NULL)
    {
      tutti_invocation_fail (invocation, NULL, error);
      criticalities = g_ptr_array_new ();
    }

  gboolean undecided = FALSE;
  if (json)
    tutti_json_put_criticalities (tutti_terminal_get_writer (), solution, criticalities);
  for (guint i = 0; i < criticalities->len; i++)
    {
      undecided |=
          ((const TuttiDeviceCriticality *) criticalities->pdata[i])->spare_copies == TUTTI_NONE;
      if (!json)
        print_criticality (solution->problem, criticalities->pdata[i]);
    }

  if (undecided && !tutti_budget_check (budget, &error))
    return tutti_invocation_fail (invocation, NULL, error);
  return tutti_invocation_get_status (invocation);
}
