#include "config.h"

#include "cli/invocation.h"

#include "base/error.h"
#include "cli/terminal.h"
#include "formats/file.h"
#include "formats/model-json.h"
#include "model/check/check.h"
#include "model/check/names.h"
#include "model/solvable.h"
#include "synthesis/odds/best-effort.h"
#include "synthesis/solve.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

#define MEGABYTE (1024.0 * 1024.0)

/* Larger limits are no limits, and would overflow. */
#define MOST_SECONDS 1e9
#define MOST_BYTES ((double) (G_MAXSIZE / 4))

int
tutti_invoke (TuttiCommandFunc *function, char **argv)
{
  const TuttiCommand *command = tutti_command_find (argv[0]);
  TuttiInvocation invocation = { .command = command, .arguments = g_strdupv (argv) };
  g_autofree char *title = g_strconcat ("tutti-cli ", command->name, NULL);
  g_autoptr (GError) error = NULL;

  g_set_prgname (title);
  function (&invocation);

  if (!tutti_terminal_flush (&error))
    tutti_invocation_fail (&invocation, NULL, error);
  tutti_watch_end ();

  g_free (invocation.output);
  g_free (invocation.target_name);
  g_strfreev (invocation.operands);
  g_strfreev (invocation.arguments);
  return (int) invocation.status;
}

/* Reads with a decimal point in every locale, so that scripts travel. */
static gboolean
parse_limit (const char *option, const char *text, gpointer data, GError **error)
{
  TuttiInvocation *invocation = data;
  char *end;
  double value = g_ascii_strtod (text, &end);

  if (*end != '\0' || !isfinite (value) || value <= 0)
    {
      /* Translators: an option such as --timeout, then what was given for it. */
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                   _ ("%s needs a number above 0, not “%s”"), option, text);
      return FALSE;
    }

  if (g_str_equal (option, "--timeout"))
    invocation->seconds = MIN (value, MOST_SECONDS);
  else
    invocation->max_bytes = (gsize) ceil (MIN (value * MEGABYTE, MOST_BYTES));
  return TRUE;
}

static GOptionContext *
new_option_context (TuttiInvocation *invocation, const GOptionEntry *entries)
{
  const TuttiCommand *command = invocation->command;
  const GOptionEntry json[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &invocation->json, N_ ("Print the answer as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry output[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &invocation->output, command->output, N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry solving[] = {
    { "target", 0, 0, G_OPTION_ARG_STRING, &invocation->target_name,
      N_ ("The target to solve; the first by default"), N_ ("NAME") },
    { "keep-dead-ends", 0, 0, G_OPTION_ARG_NONE, &invocation->keep_dead_ends,
      N_ ("Also offer requests after which the user may be stuck"), NULL },
    { "must-finish", 0, 0, G_OPTION_ARG_NONE, &invocation->must_finish,
      N_ ("Offer only what leaves the user a way to a final state"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry common[] = {
    { "max-memory", 0, 0, G_OPTION_ARG_CALLBACK, parse_limit,
      N_ ("Stop at this much memory, with what has been found"), N_ ("MB") },
    { "timeout", 0, 0, G_OPTION_ARG_CALLBACK, parse_limit,
      N_ ("Stop after this long, with what has been found"), N_ ("SECONDS") },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &invocation->operands, NULL, NULL },
    G_OPTION_ENTRY_NULL,
  };
  GOptionContext *context = g_option_context_new (_ (command->operands));
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, invocation, NULL);
  g_autofree char *description = g_strdup_printf (
      "%s\n\n%s\n  tutti-cli %s\n", _ (command->description), _ ("Example:"), command->example);

  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  if (command->options & TUTTI_TAKES_JSON)
    g_option_group_add_entries (group, json);
  if (command->output != NULL)
    g_option_group_add_entries (group, output);
  if (entries != NULL)
    g_option_group_add_entries (group, entries);
  if (command->options & TUTTI_TAKES_TARGET)
    g_option_group_add_entries (group, solving);
  g_option_group_add_entries (group, common);

  g_option_context_set_main_group (context, group);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, description);
  return context;
}

/* Whether @path, or the descriptor @standard for “-”, is a regular file. */
static gboolean
identify (const char *path, int standard, struct stat *info)
{
  return (g_str_equal (path, "-") ? fstat (standard, info) : stat (path, info)) == 0
         && S_ISREG (info->st_mode);
}

/* Compares the files themselves, so that links and other spellings of a path count too. */
static gboolean
would_overwrite_input (const TuttiInvocation *invocation)
{
  struct stat in, out;

  if (invocation->output == NULL || !identify (invocation->output, STDOUT_FILENO, &out))
    return FALSE;

  for (char **path = invocation->operands; *path != NULL; path++)
    if (identify (*path, STDIN_FILENO, &in) && in.st_dev == out.st_dev && in.st_ino == out.st_ino)
      return TRUE;
  return FALSE;
}

gboolean
tutti_invocation_parse (TuttiInvocation *invocation, const GOptionEntry *entries)
{
  const TuttiCommand *command = invocation->command;
  g_autoptr (GOptionContext) context = new_option_context (invocation, entries);
  g_autoptr (GError) error = NULL;
  gboolean parsed = g_option_context_parse_strv (context, &invocation->arguments, &error);

  if (invocation->operands == NULL)
    invocation->operands = g_new0 (char *, 1);
  guint n_operands = g_strv_length (invocation->operands);

  if (!parsed)
    tutti_invocation_misuse (invocation, "%s", error->message);
  else if (n_operands < MAX (command->n_operands, 1))
    /* Translators: %s is what the command takes, such as “MODEL”. */
    tutti_invocation_misuse (invocation, _ ("A file name is missing: the command takes %s"),
                             _ (command->operands));
  else if (command->n_operands > 0 && n_operands > command->n_operands)
    tutti_invocation_misuse (invocation, _ ("“%s” is one file name too many"),
                             invocation->operands[command->n_operands]);
  else if (would_overwrite_input (invocation))
    tutti_invocation_misuse (invocation, _ ("The output “%s” is a file that the command reads"),
                             invocation->output);
  else
    tutti_watch_start (invocation->seconds, invocation->max_bytes);

  return invocation->status == TUTTI_EXIT_DONE;
}

static gboolean
find_target (const TuttiModel *model, const char *wanted, guint *target, GError **error)
{
  g_autofree char *name = tutti_name_clean (wanted);
  g_autofree const char **names = g_new0 (const char *, model->targets->len + 1);

  *target = tutti_model_find (model, TUTTI_ROLE_TARGET, name);
  if (*target != TUTTI_NONE)
    return TRUE;

  for (guint i = 0; i < model->targets->len; i++)
    names[i] = tutti_model_target (model, i)->name;
  const char *nearest = tutti_name_nearest (name, names, model->targets->len);
  g_autofree char *all = g_strjoinv (", ", (char **) names);

  if (nearest != NULL)
    tutti_fail (error, TUTTI_ERROR_INVALID, _ ("There is no target “%s”. Did you mean “%s”?"), name,
                nearest);
  else if (model->targets->len > 0)
    /* Translators: a name, then a list of names. */
    tutti_fail (error, TUTTI_ERROR_INVALID, _ ("There is no target “%s”. The model has: %s"), name,
                all);
  else
    tutti_fail (error, TUTTI_ERROR_INVALID, _ ("The model has no target"));
  return FALSE;
}

TuttiModel *
tutti_invocation_load_model (TuttiInvocation *invocation, const char *path, guint *target)
{
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model = tutti_model_load (path, notices, &error);

  for (guint i = 0; i < notices->len; i++)
    invocation->renumbered |= ((TuttiNotice *) notices->pdata[i])->place.transition != TUTTI_NONE;
  if (model != NULL)
    tutti_model_find_warnings (model, notices);
  tutti_print_notices (path, notices);
  if (model == NULL)
    {
      tutti_invocation_reject (invocation, error);
      return NULL;
    }

  *target = 0;
  if (invocation->target_name != NULL
      && !find_target (model, invocation->target_name, target, &error))
    {
      tutti_invocation_fail (invocation, path, error);
      return NULL;
    }

  if (invocation->keep_dead_ends)
    model->keep_dead_ends = TRUE;
  if (invocation->must_finish)
    model->must_finish = TRUE;
  return g_steal_pointer (&model);
}

/* Returns: (transfer full): where in the file of @model the fault of a blocker is */
static char *
locate_blocker (const TuttiModel *model, const TuttiNotice *blocker, gboolean renumbered)
{
  TuttiPlace place = blocker->place;

  if (place.machine == TUTTI_NONE)
    return g_strdup ("targets");

  const TuttiMachine *machine = tutti_model_lookup (model, place.machine);
  GString *path = g_string_new ("environment");
  guint index;

  if (g_ptr_array_find (model->behaviors, machine, &index))
    g_string_printf (path, "behaviors[%u]", index);
  else if (g_ptr_array_find (model->targets, machine, &index))
    g_string_printf (path, "targets[%u]", index);

  if (place.transition == TUTTI_NONE)
    g_string_append (path, machine->states->len == 0 ? ".states" : ".initial");
  else if (renumbered)
    g_string_append (path, ".transitions");
  else
    g_string_append_printf (path, ".transitions[%u].%s", place.transition, blocker->key);
  return g_string_free (path, FALSE);
}

TuttiProblem *
tutti_invocation_pose (TuttiInvocation *invocation, const char *path, const TuttiModel *model,
                       guint target)
{
  g_autoptr (GError) error = NULL;
  TuttiProblem *problem = tutti_problem_new (model, target, &error);

  if (problem != NULL)
    return problem;

  /* The error names the first fault alone. */
  g_autoptr (GPtrArray) blockers = tutti_notices_new ();
  g_autofree char *source = tutti_file_display_name (path);

  tutti_model_find_blockers (model, target, blockers);
  for (guint i = 0; i < blockers->len; i++)
    {
      const TuttiNotice *blocker = blockers->pdata[i];
      g_autofree char *place = locate_blocker (model, blocker, invocation->renumbered);

      tutti_print_error ("%s: %s: %s", source, place, blocker->message);
    }
  if (blockers->len == 0)
    tutti_invocation_fail (invocation, path, error);
  invocation->status = TUTTI_EXIT_FAILED;
  return NULL;
}

void
tutti_invocation_note_limit (TuttiInvocation *invocation, TuttiLimit limit)
{
  if (limit == TUTTI_LIMIT_NONE)
    return;
  tutti_print_error ("tutti-cli: %s", tutti_limit_describe (limit));
  invocation->status = TUTTI_EXIT_LIMIT;
}

TuttiSolution *
tutti_invocation_solve (TuttiInvocation *invocation, const char *path, const TuttiModel *model,
                        guint target)
{
  g_autoptr (TuttiProblem) problem = tutti_invocation_pose (invocation, path, model, target);
  if (problem == NULL)
    return NULL;

  g_autoptr (GError) error = NULL;
  TuttiSolution *solution = tutti_solve (problem, tutti_watch_begin_search (), &error);

  tutti_watch_end_search ();
  if (solution == NULL)
    tutti_invocation_fail (invocation, NULL, error);
  else
    tutti_invocation_note_limit (invocation, solution->limit);
  return solution;
}

TuttiAnswer
tutti_invocation_decide_exact (TuttiInvocation *invocation, const char *path,
                               const TuttiModel *model, guint target)
{
  g_autoptr (TuttiProblem) problem = tutti_invocation_pose (invocation, path, model, target);
  if (problem == NULL)
    return TUTTI_ANSWER_UNDECIDED;

  g_autoptr (GError) error = NULL;
  gboolean exact = FALSE;
  gboolean decided = tutti_decide_exact (problem, tutti_watch_begin_search (), &exact, &error);

  tutti_watch_end_search ();
  if (decided)
    return exact ? TUTTI_ANSWER_YES : TUTTI_ANSWER_NO;
  tutti_invocation_fail (invocation, NULL, error);
  return TUTTI_ANSWER_UNDECIDED;
}

TuttiOdds *
tutti_invocation_solve_odds (TuttiInvocation *invocation, const char *path, const TuttiModel *model,
                             guint target)
{
  g_autoptr (TuttiProblem) problem = tutti_invocation_pose (invocation, path, model, target);
  if (problem == NULL)
    return NULL;

  g_autoptr (GError) error = NULL;
  TuttiOdds *odds = tutti_odds_solve (problem, tutti_watch_begin_search (), &error);

  tutti_watch_end_search ();
  if (odds == NULL)
    tutti_invocation_fail (invocation, NULL, error);
  else
    tutti_invocation_note_limit (invocation, odds->limit);
  return odds;
}

TuttiSolution *
tutti_invocation_list (TuttiInvocation *invocation, const TuttiSolution *solution)
{
  if (tutti_approximation_is_listed (solution->approximation))
    return tutti_solution_ref (solution);

  g_autoptr (GError) error = NULL;
  TuttiSolution *listed = tutti_solution_list (solution, tutti_watch_begin_search (), &error);

  tutti_watch_end_search ();
  if (listed == NULL)
    tutti_invocation_fail (invocation, NULL, error);
  else
    tutti_invocation_note_limit (invocation, listed->limit);
  return listed;
}

TuttiSolution *
tutti_invocation_solve_best_effort (TuttiInvocation *invocation, const char *path,
                                    const TuttiModel *model, guint target)
{
  g_autoptr (TuttiOdds) odds = tutti_invocation_solve_odds (invocation, path, model, target);
  if (odds == NULL || odds->limit != TUTTI_LIMIT_NONE)
    return NULL;

  g_autoptr (GError) error = NULL;
  TuttiSolution *solution =
      tutti_solution_new_best_effort (odds, tutti_watch_begin_search (), &error);

  tutti_watch_end_search ();
  if (solution == NULL)
    tutti_invocation_fail (invocation, NULL, error);
  return solution;
}

TuttiSolution *
tutti_invocation_solve_operand (TuttiInvocation *invocation, guint index)
{
  const char *path = invocation->operands[index];
  guint target;
  g_autoptr (TuttiModel) model = tutti_invocation_load_model (invocation, path, &target);

  return model != NULL ? tutti_invocation_solve (invocation, path, model, target) : NULL;
}

TuttiSolution *
tutti_invocation_parse_and_solve (TuttiInvocation *invocation, const GOptionEntry *entries)
{
  return tutti_invocation_parse (invocation, entries)
             ? tutti_invocation_solve_operand (invocation, 0)
             : NULL;
}

void
tutti_invocation_fail (TuttiInvocation *invocation, const char *path, const GError *error)
{
  g_autofree char *source = path != NULL ? tutti_file_display_name (path) : g_strdup ("tutti-cli");

  tutti_watch_end_search ();
  tutti_print_error ("%s: %s", source, error->message);
  invocation->status = g_error_matches (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT) ? TUTTI_EXIT_LIMIT
                                                                               : TUTTI_EXIT_FAILED;
}

void
tutti_invocation_reject (TuttiInvocation *invocation, const GError *error)
{
  tutti_print_error ("%s", error->message);
  invocation->status = TUTTI_EXIT_FAILED;
}

void
tutti_invocation_misuse (TuttiInvocation *invocation, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  tutti_print_error ("%s: %s", g_get_prgname (), message);
  /* Translators: %s is a command, such as “tutti-cli solve”. */
  tutti_print_error (_ ("“%s --help” shows how to use it."), g_get_prgname ());
  invocation->status = TUTTI_EXIT_USAGE;
}
