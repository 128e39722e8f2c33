#include "config.h"

#include "cli/invocation.h"
#include "cli/terminal.h"
#include "formats/answers/answers.h"

#include <glib/gi18n.h>

static void
print_witnesses (const char *path, const GPtrArray *witnesses)
{
  if (witnesses->len == 0)
    return;

  tutti_print_blank ();
  /* Translators: %s is a file. A list of series of actions follows. */
  tutti_print (_ ("Only %s offers:"), path);
  for (guint i = 0; i < witnesses->len; i++)
    tutti_print ("  %s", ((const TuttiWitness *) witnesses->pdata[i])->text);
}

static void
print_comparison (const TuttiComparison *comparison, char **paths)
{
  TuttiRelation relation = comparison->relation;
  guint better = relation == TUTTI_RELATION_FIRST_BETTER ? 0 : 1;

  if (relation == TUTTI_RELATION_SAME)
    tutti_print_ink (TUTTI_INK_BOLD, "%s", _ ("The two offer the same."));
  else if (relation == TUTTI_RELATION_INCOMPARABLE)
    tutti_print_ink (TUTTI_INK_BOLD, "%s", _ ("Each offers something that the other does not."));
  else
    /* Translators: two files. */
    tutti_print_ink (TUTTI_INK_BOLD, _ ("%s is better: it offers all that %s does, and more."),
                     paths[better], paths[1 - better]);
  print_witnesses (paths[0], comparison->only_first);
  print_witnesses (paths[1], comparison->only_second);
}

void
tutti_command_compare (TuttiInvocation *invocation)
{
  if (!tutti_invocation_parse (invocation, NULL))
    return;

  char **paths = invocation->operands;
  if (g_str_equal (paths[0], "-") && g_str_equal (paths[1], "-"))
    {
      tutti_invocation_misuse (invocation, _ ("Only one model can come from standard input."));
      return;
    }

  g_autoptr (TuttiSolution) first = tutti_invocation_solve_operand (invocation, 0);
  g_autoptr (TuttiSolution) second =
      first != NULL ? tutti_invocation_solve_operand (invocation, 1) : NULL;
  if (second == NULL)
    return;

  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiComparison) comparison =
      tutti_compare (first, second, tutti_watch_begin_search (), &error);
  tutti_watch_end_search ();
  if (comparison == NULL)
    tutti_invocation_fail (invocation, NULL, error);

  if (invocation->json)
    tutti_json_put_comparison (tutti_terminal_get_writer (), comparison);
  else if (comparison != NULL)
    print_comparison (comparison, paths);
}
