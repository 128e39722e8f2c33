/* The commands of tutti-cli. Each has a file of its own, and a line in main.c or convert.c. */

#pragma once

#include <glib.h>

typedef enum
{
  TUTTI_EXIT_DONE,      /* whatever the verdict */
  TUTTI_EXIT_FAILED,    /* bad input or a failed write */
  TUTTI_EXIT_USAGE,     /* the command line makes no sense */
  TUTTI_EXIT_LIMIT,     /* a limit was reached */
  TUTTI_EXIT_NOT_EXACT, /* --require-exact, and proved not exact */
} TuttiExit;

typedef struct _TuttiInvocation TuttiInvocation;

/* Starts with tutti_invocation_parse(). */
typedef void TuttiCommandFunc (TuttiInvocation *invocation);

#define TUTTI_TAKES_TARGET 1 /* --target, --keep-dead-ends and --must-finish */
#define TUTTI_TAKES_JSON 2

/* What the help says of a command, and what every command checks alike. */
typedef struct
{
  const char *name;
  const char *operands;
  const char *summary;
  const char *description;
  const char *example;
  const char *output; /* what -o means, if the command takes it */
  guint n_operands;   /* or 0, for one or more */
  guint options;
} TuttiCommand;

/* Ends with an entry that has no name. */
extern const TuttiCommand tutti_commands[];

/* Returns: (nullable) */
const TuttiCommand *tutti_command_find (const char *name);

/* A command that a program runs itself. */
typedef struct
{
  const char *name;
  TuttiCommandFunc *function;
} TuttiHandler;

/* @handlers: ends with an entry that has no name. Returns: (nullable) */
TuttiCommandFunc *tutti_handler_find (const TuttiHandler *handlers, const char *name);

/* In tutti-cli. */
TuttiCommandFunc tutti_command_solve;
TuttiCommandFunc tutti_command_explain;
TuttiCommandFunc tutti_command_advise;
TuttiCommandFunc tutti_command_devices;
TuttiCommandFunc tutti_command_odds;
TuttiCommandFunc tutti_command_what_if;
TuttiCommandFunc tutti_command_run;
TuttiCommandFunc tutti_command_compare;

/* In tutti-convert, which tutti-cli runs for them, since their libraries are slow to load. */
TuttiCommandFunc tutti_command_export;
TuttiCommandFunc tutti_command_import;
