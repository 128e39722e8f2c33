/* One run of one command: its options, its models and its budget.
 *
 * A function here that fails has already told the person why. The command then returns
 * tutti_invocation_get_status(). */

#pragma once

#include "cli/command.h"
#include "synthesis/solution.h"

/* Runs @function on @argv, which starts with the command's name, and flushes its output.
 * Returns: the exit status of the process */
int tutti_invoke (TuttiCommandFunc *function, char **argv);

/* Reads the command's own options, the shared ones and the operands; --help exits.
 * @entries: (nullable): with texts marked by N_() */
gboolean tutti_invocation_parse (TuttiInvocation *invocation, const GOptionEntry *entries);

/* Returns: (transfer none): the NULL-terminated file names, as many as the command allows */
const char *const *tutti_invocation_get_operands (TuttiInvocation *invocation);

/* Reads a model, “-” being standard input, prints its warnings and applies --keep-dead-ends.
 * @target: (out): the one that --target names, or the first
 * Returns: (transfer full) (nullable): a model that may be unfinished */
TuttiModel *tutti_invocation_load_model (TuttiInvocation *invocation, const char *path,
                                         guint *target);

/* Refuses an unfinished @model, which came from @path. Returns: (transfer full) (nullable) */
TuttiProblem *tutti_invocation_pose (TuttiInvocation *invocation, const char *path,
                                     const TuttiModel *model, guint target);

/* Does both of the above. Returns: (transfer full) (nullable) */
TuttiProblem *tutti_invocation_load (TuttiInvocation *invocation, const char *path);

/* Starts slow work: until tutti_invocation_end_work(), a terminal shows the progress, and
 * Ctrl+C stops the budget rather than the process.
 * Returns: (transfer none): the one budget of --timeout and --max-memory */
TuttiBudget *tutti_invocation_begin_work (TuttiInvocation *invocation);
void tutti_invocation_end_work (TuttiInvocation *invocation);

/* Starts work on a solution. A sound part has used up the budget, so it gets a fresh one.
 * Returns: (transfer none) */
TuttiBudget *tutti_invocation_begin_more_work (TuttiInvocation *invocation);

/* Returns: (transfer full): a budget of the same size, for a command that answers many questions */
TuttiBudget *tutti_invocation_new_budget (TuttiInvocation *invocation);

/* Solves as slow work. At a limit it says so, and the status becomes TUTTI_EXIT_LIMIT.
 * Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_solve (TuttiInvocation *invocation, const TuttiProblem *problem);

/* Loads and solves the model that the operand at @index names.
 * Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_solve_operand (TuttiInvocation *invocation, guint index);

/* Prints @error, after the name of the file at @path, or of the program if that is NULL.
 * Returns: the new status: TUTTI_EXIT_LIMIT for TUTTI_ERROR_LIMIT, else TUTTI_EXIT_FAILED */
TuttiExit tutti_invocation_fail (TuttiInvocation *invocation, const char *path,
                                 const GError *error);

/* Prints the @error of a reader, which starts with its place. Returns: TUTTI_EXIT_FAILED */
TuttiExit tutti_invocation_reject (TuttiInvocation *invocation, const GError *error);

/* Says what is wrong with the command line. Returns: TUTTI_EXIT_USAGE */
TuttiExit tutti_invocation_misuse (TuttiInvocation *invocation, const char *format, ...)
    G_GNUC_PRINTF (2, 3);

/* Returns: TUTTI_EXIT_DONE, unless something above has failed or reached a limit */
TuttiExit tutti_invocation_get_status (TuttiInvocation *invocation);
