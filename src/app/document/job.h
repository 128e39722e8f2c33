/* A slot for one piece of background work under a budget. Starting new work cancels the old, whose
 * result is never delivered. The main thread neither waits for a job nor frees its data. */

#pragma once

#include "analysis/loss.h"
#include "base/budget.h"

typedef struct
{
  /* Runs in a worker thread, where g_cancellable_get_current() is cancelled with the job.
   * Returns: (transfer full) (nullable) */
  gpointer (*work) (gpointer input, TuttiBudget *budget, GError **error);

  /* Runs in the main thread, and owns @result. @error is set if @result is NULL. */
  void (*done) (gpointer owner, gpointer result, const GError *error);

  GDestroyNotify free_input;
  GDestroyNotify free_result;
  double seconds; /* 0 for no time limit */
  int priority;   /* of @done in the main loop */
} TuttiJobKind;

/* Starts out as zeroes. Its owner cancels it before going away. */
typedef struct
{
  GCancellable *cancellable;
  TuttiBudget *budget;
} TuttiJob;

/* What a job is asked about. Fields that its work does not read are zero. */
typedef struct
{
  const TuttiModel *model;
  guint target;
  const TuttiSolution *solution;
  const TuttiSolution *reference; /* to compare with */
  TuttiLoss loss;
  GPtrArray *rejected; /* of GStrv: the suggestions that Fix is not to make */
} TuttiInquiry;

/* Returns: (transfer full): a copy with its own references, as the input of a job */
TuttiInquiry *tutti_inquiry_copy (TuttiInquiry inquiry);
void tutti_inquiry_free (gpointer data);

/* @kind: static
 * @input: (transfer full) */
void tutti_job_start (TuttiJob *job, const TuttiJobKind *kind, gpointer input, gpointer owner);

void tutti_job_cancel (TuttiJob *job);

/* Asks the work to deliver what it has found so far. */
void tutti_job_stop (TuttiJob *job);

static inline gboolean
tutti_job_is_running (const TuttiJob *job)
{
  return job->cancellable != NULL;
}

/* Frees @data (nullable) in a worker thread, since a large answer takes a while to free. */
void tutti_discard (gpointer data, GDestroyNotify destroy);

/* Like g_clear_pointer(), through tutti_discard(). */
#define tutti_clear_later(pointer, destroy)                                                        \
  tutti_discard (g_steal_pointer (pointer), (GDestroyNotify) (destroy))
