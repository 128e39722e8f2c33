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
