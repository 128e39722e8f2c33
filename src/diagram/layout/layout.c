#include "diagram/layout.h"

#include "diagram/layout/choice.h"

/* About the width of the result pane. */
#define USUAL_ROOM 460.0

gboolean
tutti_layout_scene (TuttiScene *scene, double aspect, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (scene != NULL, FALSE);

  if (scene->laid_out)
    return TRUE;

  TuttiLayoutGoal goal = { aspect > 0 ? CLAMP (aspect, 0.25, 4) : 1, USUAL_ROOM, FALSE };
  g_autoptr (GArray) jobs = tutti_layout_jobs_new ();
  if (!tutti_layout_jobs_add (jobs, scene, goal.aspect, error))
    return FALSE;

  gboolean answered = tutti_layout_jobs_run (jobs, cancellable, error);
  if (!answered && g_cancellable_is_cancelled (cancellable))
    return FALSE;

  tutti_layout_choose (scene, (const TuttiLayoutJob *) jobs->data, jobs->len, goal, cancellable);
  return answered && !g_cancellable_set_error_if_cancelled (cancellable, error);
}

typedef struct
{
  TuttiScene *scene;
  double aspect;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  tutti_scene_unref (request->scene);
  g_free (request);
}

static void
lay_out_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  GError *error = NULL;

  if (tutti_layout_scene (request->scene, request->aspect, cancellable, &error))
    g_task_return_pointer (task, tutti_scene_ref (request->scene),
                           (GDestroyNotify) tutti_scene_unref);
  else
    g_task_return_error (task, error);
}

void
tutti_layout_scene_async (TuttiScene *scene, double aspect, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);
  Request request = { tutti_scene_ref (scene), aspect };

  g_task_set_source_tag (task, tutti_layout_scene_async);
  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), free_request);
  g_task_run_in_thread (task, lay_out_in_thread);
}

TuttiScene *
tutti_layout_scene_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
