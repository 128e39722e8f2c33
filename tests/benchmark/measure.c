/* Runs a command, and prints its wall time, CPU time, peak memory in KiB and exit status.
 *
 * A child counts the memory that its parent had, so a script cannot measure this itself.
 *
 *   measure SECONDS OUTPUT COMMAND [ARGUMENT…] */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double
now (void)
{
  struct timespec clock;

  clock_gettime (CLOCK_MONOTONIC, &clock);
  return (double) clock.tv_sec + (double) clock.tv_nsec / 1e9;
}

static double
in_seconds (struct timeval span)
{
  return (double) span.tv_sec + (double) span.tv_usec / 1e6;
}

int
main (int argc, char **argv)
{
  int output = argc > 3 ? open (argv[2], O_WRONLY | O_CREAT | O_TRUNC, 0644) : -1;
  struct rusage usage;
  int status;

  if (output < 0)
    {
      fputs ("usage: measure SECONDS OUTPUT COMMAND [ARGUMENT...]\n", stderr);
      return 2;
    }

  double start = now ();
  pid_t child = fork ();
  if (child == 0)
    {
      dup2 (output, STDOUT_FILENO);
      alarm ((unsigned) strtoul (argv[1], NULL, 10));
      execvp (argv[3], argv + 3);
      perror (argv[3]);
      _exit (127);
    }
  if (child < 0 || wait4 (child, &status, 0, &usage) < 0)
    {
      perror ("measure");
      return 1;
    }

  printf ("%.6f %.6f %ld %d\n", now () - start,
          in_seconds (usage.ru_utime) + in_seconds (usage.ru_stime), usage.ru_maxrss,
          WIFEXITED (status) ? WEXITSTATUS (status) : -WTERMSIG (status));
  return 0;
}
