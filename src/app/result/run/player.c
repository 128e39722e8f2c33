#include "config.h"

#include "app/result/run/player.h"

#include <glib/gi18n.h>

#include "app/document/job.h"
#include "app/document/signals.h"

typedef enum
{
  COMMAND_STEP,
  COMMAND_GO_BACK,
  COMMAND_REPLAY,
} CommandKind;

/* A run is used by one thread at a time, so it travels with the command and comes back with it. */
typedef struct
{
  CommandKind kind;
  TuttiChoice choice;
  guint n_steps;

  TuttiSolution *solution;
  TuttiRunMode mode;
  TuttiTrace *trace; /* nullable: the steps before the command */
  TuttiRun *run;     /* nullable: then it is made, and the trace is replayed on it */
  TuttiRunView *view;
  guint n_dropped; /* of the trace, when it was replayed */
  GError *error;
} Command;

struct _TuttiPlayer
{
  GObject parent_instance;

  TuttiSolution *solution;
  TuttiRunMode mode;
  TuttiRun *run;
  TuttiRunView *view;
  GQueue commands;
  TuttiJob job;
};

static guint changed_signal;
static guint problem_signal;

G_DEFINE_FINAL_TYPE (TuttiPlayer, tutti_player, G_TYPE_OBJECT)

static void
command_free (gpointer data)
{
  Command *command = data;

  g_clear_pointer (&command->view, tutti_run_view_unref);
  g_clear_pointer (&command->run, tutti_run_free);
  g_clear_pointer (&command->trace, tutti_trace_unref);
  g_clear_pointer (&command->solution, tutti_solution_unref);
  g_clear_error (&command->error);
  g_free (command);
}

static guint
count_steps (const TuttiTrace *trace)
{
  return trace != NULL ? trace->steps->len : 0;
}

static gboolean
make_run (Command *command, TuttiBudget *budget)
{
  command->run = tutti_run_new (command->solution, command->mode, g_random_int ());
  return command->trace == NULL
         || tutti_run_replay (command->run, command->trace, &command->n_dropped, budget,
                              &command->error);
}

static gpointer
carry_out (gpointer input, TuttiBudget *budget, GError **error)
{
  Command *command = g_memdup2 (input, sizeof *command);
  guint length = count_steps (command->trace);

  *(Command *) input = (Command){ 0 };
  gboolean done = command->run != NULL || make_run (command, budget);
  if (done && command->kind == COMMAND_STEP)
    done = tutti_run_step (command->run, command->choice, budget, &command->error);
  else if (done && command->kind == COMMAND_GO_BACK)
    tutti_run_rewind (command->run, length - MIN (length, command->n_steps));
  if (done)
    command->view = tutti_run_look (command->run, budget, &command->error);

  /* The run may now be ahead of the view that stays on screen. */
  if (command->view == NULL)
    g_clear_pointer (&command->run, tutti_run_free);
  return command;
}

static void start_next_command (TuttiPlayer *self);

static char *
describe_problem (const Command *command)
{
  if (command->error != NULL)
    return g_strdup (command->error->message);
  if (command->kind != COMMAND_REPLAY || command->n_dropped == 0)
    return NULL;

  guint dropped = command->n_dropped;
  return g_strdup_printf (ngettext ("The run went back %u step that is no longer possible",
                                    "The run went back %u steps that are no longer possible",
                                    dropped),
                          dropped);
}

static void
carried_out (gpointer owner, gpointer result, const GError *error)
{
  g_autoptr (TuttiPlayer) self = g_object_ref (owner);
  Command *command = result;
  g_autofree char *problem = describe_problem (command);

  self->run = g_steal_pointer (&command->run);
  if (command->view != NULL)
    {
      tutti_clear_later (&self->view, tutti_run_view_unref);
      self->view = g_steal_pointer (&command->view);
    }
  else
    g_queue_clear_full (&self->commands, command_free);
  tutti_discard (command, command_free);

  if (problem != NULL)
    g_signal_emit (self, problem_signal, 0, problem);
  start_next_command (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
start_next_command (TuttiPlayer *self)
{
  static const TuttiJobKind kind = { carry_out, carried_out, command_free, command_free };

  if (tutti_job_is_running (&self->job) || g_queue_is_empty (&self->commands))
    return;

  Command *command = g_queue_pop_head (&self->commands);
  command->solution = tutti_solution_ref (self->solution);
  command->mode = self->mode;
  command->trace = self->view != NULL ? tutti_trace_ref (self->view->trace) : NULL;
  command->run = g_steal_pointer (&self->run);
  tutti_job_start (&self->job, &kind, command, self);
}

static void
submit (TuttiPlayer *self, Command command)
{
  if (self->solution == NULL)
    return;
  g_queue_push_tail (&self->commands, g_memdup2 (&command, sizeof command));
  start_next_command (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
drop_run (TuttiPlayer *self)
{
  tutti_job_cancel (&self->job);
  g_queue_clear_full (&self->commands, command_free);
  tutti_clear_later (&self->run, tutti_run_free);
  tutti_clear_later (&self->solution, tutti_solution_unref);
}

static void
tutti_player_dispose (GObject *object)
{
  drop_run (TUTTI_PLAYER (object));
  tutti_clear_later (&TUTTI_PLAYER (object)->view, tutti_run_view_unref);
  G_OBJECT_CLASS (tutti_player_parent_class)->dispose (object);
}

static void
tutti_player_class_init (TuttiPlayerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tutti_player_dispose;

  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_NONE);
  problem_signal = tutti_signal_new (klass, "problem", G_TYPE_STRING);
}

static void
tutti_player_init (TuttiPlayer *self)
{
  g_queue_init (&self->commands);
}

void
tutti_player_follow (TuttiPlayer *self, const TuttiSolution *solution, TuttiRunMode mode)
{
  if (solution == self->solution && mode == self->mode)
    return;

  drop_run (self);
  self->mode = mode;
  if (solution == NULL)
    {
      g_signal_emit (self, changed_signal, 0);
      return;
    }

  self->solution = tutti_solution_ref (solution);
  if (self->view != NULL
      && tutti_problem_get_target (self->view->solution->problem)->id
             != tutti_problem_get_target (solution->problem)->id)
    tutti_clear_later (&self->view, tutti_run_view_unref);
  submit (self, (Command){ COMMAND_REPLAY });
}

const TuttiRunView *
tutti_player_get_view (TuttiPlayer *self)
{
  return self->view;
}

gboolean
tutti_player_is_working (TuttiPlayer *self)
{
  return tutti_job_is_running (&self->job);
}

void
tutti_player_step (TuttiPlayer *self, TuttiChoice choice)
{
  gboolean view_holds = !tutti_player_is_working (self) && self->view != NULL
                        && self->view->solution == self->solution && self->view->mode == self->mode;

  if (choice.offer == TUTTI_NONE || view_holds)
    submit (self, (Command){ COMMAND_STEP, choice });
}

void
tutti_player_go_back (TuttiPlayer *self, guint n_steps)
{
  submit (self, (Command){ COMMAND_GO_BACK, .n_steps = n_steps });
}

void
tutti_player_stop (TuttiPlayer *self)
{
  g_queue_clear_full (&self->commands, command_free);
  tutti_job_stop (&self->job);
}
