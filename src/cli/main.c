/* tutti-cli. It links GLib and Jansson alone, so that it starts quickly. */

#include "config.h"

#include "base/helper-path.h"
#include "cli/invocation.h"
#include "cli/terminal.h"
#include "model/check/names.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

/* Any other command runs in tutti-convert. */
static const TuttiHandler handlers[] = {
  { "solve", tutti_command_solve },
  { "explain", tutti_command_explain },
  { "advise", tutti_command_advise },
  { "devices", tutti_command_devices },
  { "odds", tutti_command_odds },
  { "what-if", tutti_command_what_if },
  { "run", tutti_command_run },
  { "compare", tutti_command_compare },
  { NULL },
};

static int
finish_printing (void)
{
  g_autoptr (GError) error = NULL;

  if (tutti_terminal_flush (&error))
    return TUTTI_EXIT_DONE;
  tutti_print_error ("tutti-cli: %s", error->message);
  return TUTTI_EXIT_FAILED;
}

static int
print_help (void)
{
  tutti_print ("%s", _ ("Usage: tutti-cli COMMAND [OPTION…] FILE…"));
  tutti_print_blank ();
  tutti_print ("%s", _ ("Finds the most of a target that a set of devices can guarantee."));
  tutti_print_blank ();

  tutti_print ("%s", _ ("Commands:"));
  for (const TuttiCommand *command = tutti_commands; command->name != NULL; command++)
    tutti_print ("  %-9s%s", command->name, _ (command->summary));
  tutti_print_blank ();

  tutti_print ("%s", _ ("Options:"));
  tutti_print ("  %-13s%s", "-h, --help", _ ("Show this help; after a command, show its options"));
  tutti_print ("  %-13s%s", "--version", _ ("Show the version"));
  tutti_print_blank ();

  tutti_print ("%s", _ ("Examples:"));
  tutti_print ("  tutti-cli %s", tutti_command_find ("solve")->example);
  tutti_print ("  tutti-cli %s", tutti_command_find ("export")->example);
  tutti_print_blank ();

  tutti_print ("%s", _ ("Exit status:"));
  tutti_print ("  0  %s", _ ("Done, whatever the verdict"));
  tutti_print ("  1  %s", _ ("Bad input or a failed write"));
  tutti_print ("  2  %s", _ ("A mistake on the command line"));
  tutti_print ("  3  %s", _ ("A limit was reached, and any answer is what was found until then"));
  tutti_print ("  4  %s", _ ("With --require-exact: the target is not fully possible"));
  return finish_printing ();
}

/* @word: (nullable) */
static int
refuse_command (const char *word)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const char *nearest = NULL;

  for (const TuttiCommand *command = tutti_commands; command->name != NULL; command++)
    g_ptr_array_add (names, (gpointer) command->name);
  if (word != NULL && g_utf8_validate (word, -1, NULL))
    nearest = tutti_name_nearest (word, (const char *const *) names->pdata, names->len);

  if (word == NULL || *word == '-')
    tutti_print_error ("%s", _ ("Usage: tutti-cli COMMAND [OPTION…] FILE…"));
  else if (g_file_test (word, G_FILE_TEST_IS_REGULAR))
    tutti_print_error (_ ("A command comes first. Did you mean “tutti-cli solve %s”?"), word);
  else if (nearest != NULL)
    tutti_print_error (_ ("There is no command “%s”. Did you mean “%s”?"), word, nearest);
  else
    tutti_print_error (_ ("There is no command “%s”."), word);

  tutti_print_error ("%s", _ ("“tutti-cli --help” lists the commands."));
  return TUTTI_EXIT_USAGE;
}

/* The second program takes over the process, with its input, signals and exit status. */
static int
hand_over (char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *program = tutti_find_helper ("tutti-convert", &error);
  g_autoptr (GPtrArray) arguments = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  if (program == NULL)
    {
      tutti_print_error ("tutti-cli: %s", error->message);
      return TUTTI_EXIT_FAILED;
    }

  g_ptr_array_add (arguments, program);
  while (*argv != NULL)
    g_ptr_array_add (arguments, *argv++);
  execv (program, (char **) arguments->pdata);

  /* Translators: a program, then the cause. */
  tutti_print_error (_ ("Could not run “%s”: %s"), program, g_strerror (errno));
  return TUTTI_EXIT_FAILED;
}

static int
run_command (char **argv)
{
  if (argv[0] == NULL || tutti_command_find (argv[0]) == NULL)
    return refuse_command (argv[0]);

  TuttiCommandFunc *function = tutti_handler_find (handlers, argv[0]);
  return function != NULL ? tutti_invoke (function, argv) : hand_over (argv);
}

int
main (int argc, char **argv)
{
  const char *word = argc > 1 ? argv[1] : "";

  tutti_terminal_init ();

  if (g_str_equal (word, "--version"))
    {
      tutti_print ("tutti-cli %s", PACKAGE_VERSION);
      return finish_printing ();
    }

  if (g_str_equal (word, "help") || g_str_equal (word, "--help") || g_str_equal (word, "-h"))
    return argc > 2 ? run_command ((char *[]){ argv[2], "--help", NULL }) : print_help ();

  return argc > 1 ? run_command (argv + 1) : refuse_command (NULL);
}
