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
print_comparison (const TuttiComparison *comparison, const char *const *paths)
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

TuttiExit
tutti_command_compare (TuttiInvocation *invocation)
{
  gboolean json = FALSE;
  const GOptionEntry entries[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &json, N_ ("Print the answer as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!tutti_invocation_parse (invocation, entries))
    return tutti_invocation_get_status (invocation);

  const char *const *paths = tutti_invocation_get_operands (invocation);
  if (g_str_equal (paths[0], "-") && g_str_equal (paths[1], "-"))
    return tutti_invocation_misuse (invocation, "%s",
                                    _ ("Only one model can come from standard input."));

  g_autoptr (TuttiSolution) first = tutti_invocation_solve_operand (invocation, 0);
  g_autoptr (TuttiSolution) second =
      first != NULL ? tutti_invocation_solve_operand (invocation, 1) : NULL;
  if (second == NULL)
    return tutti_invocation_get_status (invocation);

  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiComparison) comparison =
      tutti_compare (first, second, tutti_invocation_begin_work (invocation), &error);
  tutti_invocation_end_work (invocation);
  if (comparison == NULL)
    tutti_invocation_fail (invocation, NULL, error);

  if (json)
    tutti_json_put_comparison (tutti_terminal_get_writer (), comparison);
  else if (comparison != NULL)
    print_comparison (comparison, paths);
  return tutti_invocation_get_status (invocation);
}
