/* One run of one command: its options, its models and its exit status.
 *
 * A function here that fails has already told the person why, and has set the status. */

#pragma once

#include "cli/command.h"
#include "cli/watch.h"
#include "game/fixpoint.h"
#include "synthesis/odds/odds.h"
#include "synthesis/solution.h"

struct _TuttiInvocation
{
  const TuttiCommand *command;
  char **arguments;
  char **operands; /* NULL-terminated file names, as many as the command allows */

  /* The options that commands share. */
  gboolean json;
  char *output;
  char *target_name;
  gboolean keep_dead_ends;
  gboolean must_finish;
  double seconds;
  gsize max_bytes;

  gboolean renumbered; /* reading has merged transitions, so their indices are not the file's */
  TuttiExit status;
};

/* Runs @function on @argv, which starts with the command's name, and flushes its output.
 * Returns: the exit status of the process */
int tutti_invoke (TuttiCommandFunc *function, char **argv);

/* Reads the options and the operands, and starts the watch; --help exits.
 * @entries: (nullable): the command's own options, with texts marked by N_() */
gboolean tutti_invocation_parse (TuttiInvocation *invocation, const GOptionEntry *entries);

/* Reads a model, “-” being standard input, prints its warnings and applies --keep-dead-ends and
 * --must-finish.
 * @target: (out): the one that --target names, or the first
 * Returns: (transfer full) (nullable): a model that may be unfinished */
TuttiModel *tutti_invocation_load_model (TuttiInvocation *invocation, const char *path,
                                         guint *target);

/* Returns: (transfer full) (nullable): the problem of @model, from @path, unless it is unfinished
 */
TuttiProblem *tutti_invocation_pose (TuttiInvocation *invocation, const char *path,
                                     const TuttiModel *model, guint target);

/* If a search has ended at a limit, says so, and the status becomes TUTTI_EXIT_LIMIT. */
void tutti_invocation_note_limit (TuttiInvocation *invocation, TuttiLimit limit);

/* Solves @model, which came from @path, unless it is unfinished. At a limit it says so, and the
 * status becomes TUTTI_EXIT_LIMIT. Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_solve (TuttiInvocation *invocation, const char *path,
                                       const TuttiModel *model, guint target);

/* For output that names every state. Returns: (transfer full) (nullable): see tutti_solution_list()
 */
TuttiSolution *tutti_invocation_list (TuttiInvocation *invocation, const TuttiSolution *solution);

/* The same for its odds. Returns: (transfer full) (nullable) */
TuttiOdds *tutti_invocation_solve_odds (TuttiInvocation *invocation, const char *path,
                                        const TuttiModel *model, guint target);

/* The same for its best-effort controller. Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_solve_best_effort (TuttiInvocation *invocation, const char *path,
                                                   const TuttiModel *model, guint target);

/* The same for exactness alone. It is undecided after a failure or a limit. */
TuttiAnswer tutti_invocation_decide_exact (TuttiInvocation *invocation, const char *path,
                                           const TuttiModel *model, guint target);

/* Loads and solves the operand at @index. Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_solve_operand (TuttiInvocation *invocation, guint index);

/* Parses, and solves the first operand. Returns: (transfer full) (nullable) */
TuttiSolution *tutti_invocation_parse_and_solve (TuttiInvocation *invocation,
                                                 const GOptionEntry *entries);

/* Ends any search, and prints @error after the name of the file at @path, or of the program if that
 * is NULL. The status becomes TUTTI_EXIT_LIMIT for TUTTI_ERROR_LIMIT, else TUTTI_EXIT_FAILED. */
void tutti_invocation_fail (TuttiInvocation *invocation, const char *path, const GError *error);

/* Prints the @error of a reader, which starts with its place. */
void tutti_invocation_reject (TuttiInvocation *invocation, const GError *error);

/* Says what is wrong with the command line. */
void tutti_invocation_misuse (TuttiInvocation *invocation, const char *format, ...)
    G_GNUC_PRINTF (2, 3);
