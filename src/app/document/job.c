#include "app/document/job.h"

TuttiInquiry *
tutti_inquiry_copy (TuttiInquiry inquiry)
{
  if (inquiry.model != NULL)
    tutti_model_ref (inquiry.model);
  if (inquiry.solution != NULL)
    tutti_solution_ref (inquiry.solution);
  if (inquiry.reference != NULL)
    tutti_solution_ref (inquiry.reference);
  if (inquiry.rejected != NULL)
    g_ptr_array_ref (inquiry.rejected);
  return g_memdup2 (&inquiry, sizeof inquiry);
}

void
tutti_inquiry_free (gpointer data)
{
  TuttiInquiry *inquiry = data;

  g_clear_pointer ((TuttiModel **) &inquiry->model, tutti_model_unref);
  g_clear_pointer ((TuttiSolution **) &inquiry->solution, tutti_solution_unref);
  g_clear_pointer ((TuttiSolution **) &inquiry->reference, tutti_solution_unref);
  g_clear_pointer (&inquiry->rejected, g_ptr_array_unref);
  g_free (inquiry);
}

typedef struct
{
  const TuttiJobKind *kind;
  TuttiJob *job; /* with the owner, gone once the task is cancelled */
  gpointer owner;
  TuttiBudget *budget;
  gpointer input;
} Assignment;

static void
assignment_free (gpointer data)
{
  Assignment *assignment = data;

  tutti_budget_unref (assignment->budget);
  g_free (assignment);
}

static void
work_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Assignment *assignment = data;
  const TuttiJobKind *kind = assignment->kind;
  GError *error = NULL;
  gpointer result = NULL;

  g_cancellable_push_current (cancellable);
  if (!g_cancellable_set_error_if_cancelled (cancellable, &error))
    result = kind->work (assignment->input, assignment->budget, &error);
  g_cancellable_pop_current (cancellable);
  kind->free_input (assignment->input);

  if (result == NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, result, kind->free_result);
}

static void
deliver (GObject *source, GAsyncResult *outcome, gpointer data)
{
  GTask *task = G_TASK (outcome);
  Assignment *assignment = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  gpointer result = g_task_propagate_pointer (task, &error);

  if (g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    {
      tutti_discard (result, assignment->kind->free_result);
      return;
    }

  g_clear_object (&assignment->job->cancellable);
  g_clear_pointer (&assignment->job->budget, tutti_budget_unref);
  assignment->kind->done (assignment->owner, result, error);
}

void
tutti_job_start (TuttiJob *job, const TuttiJobKind *kind, gpointer input, gpointer owner)
{
  Assignment *assignment = g_new (Assignment, 1);

  tutti_job_cancel (job);
  job->cancellable = g_cancellable_new ();
  job->budget = tutti_budget_new (kind->seconds, 0, job->cancellable);
  *assignment = (Assignment){ kind, job, owner, tutti_budget_ref (job->budget), input };

  g_autoptr (GTask) task = g_task_new (NULL, job->cancellable, deliver, NULL);
  g_task_set_source_tag (task, tutti_job_start);
  g_task_set_priority (task, kind->priority);
  g_task_set_task_data (task, assignment, assignment_free);
  /* Otherwise the task would free a late result itself, in the main thread. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_run_in_thread (task, work_in_thread);
}

void
tutti_job_cancel (TuttiJob *job)
{
  g_cancellable_cancel (job->cancellable);
  g_clear_object (&job->cancellable);
  g_clear_pointer (&job->budget, tutti_budget_unref);
}

void
tutti_job_stop (TuttiJob *job)
{
  if (job->budget != NULL)
    tutti_budget_stop (job->budget);
}

typedef struct
{
  gpointer data;
  GDestroyNotify destroy;
} Garbage;

static void
free_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Garbage *garbage = data;

  garbage->destroy (garbage->data);
  g_task_return_boolean (task, TRUE);
}

void
tutti_discard (gpointer data, GDestroyNotify destroy)
{
  Garbage garbage = { data, destroy };

  if (data == NULL)
    return;

  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);
  g_task_set_source_tag (task, tutti_discard);
  g_task_set_task_data (task, g_memdup2 (&garbage, sizeof garbage), g_free);
  g_task_run_in_thread (task, free_in_thread);
}
