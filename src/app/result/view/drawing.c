#include "app/result/view/drawing.h"

#include "diagram/layout.h"

/* The target keeps its shape from the board unless it would have to shrink below this. */
#define FAMILIAR_ZOOM 0.72

/* A neighbourhood that would have to shrink below this, and so be cropped, leaves more out. */
#define CROWDED_ZOOM 0.6

struct _TuttiSubject
{
  TuttiSolution *solution;
  GMutex lock; /* a cancelled job may still be using the controller */
  TuttiController *controller;
};

TuttiSubject *
tutti_subject_new (const TuttiSolution *solution)
{
  TuttiSubject *subject = g_atomic_rc_box_new0 (TuttiSubject);

  subject->solution = tutti_solution_ref (solution);
  g_mutex_init (&subject->lock);
  return subject;
}

static void
subject_clear (gpointer data)
{
  TuttiSubject *subject = data;

  g_clear_pointer (&subject->controller, tutti_controller_free);
  tutti_solution_unref (subject->solution);
  g_mutex_clear (&subject->lock);
}

void
tutti_subject_unref (TuttiSubject *subject)
{
  g_atomic_rc_box_release_full (subject, subject_clear);
}

TuttiDrawing *
tutti_drawing_copy (const TuttiDrawing *drawing)
{
  TuttiDrawing *copy = g_memdup2 (drawing, sizeof *drawing);

  copy->subject = g_atomic_rc_box_acquire (drawing->subject);
  copy->pinned = drawing->pinned != NULL ? g_array_ref (drawing->pinned) : NULL;
  copy->target = tutti_machine_ref (drawing->target);
  return copy;
}

void
tutti_drawing_free (gpointer data)
{
  TuttiDrawing *drawing = data;

  tutti_subject_unref (drawing->subject);
  g_clear_pointer (&drawing->pinned, g_array_unref);
  tutti_machine_unref (drawing->target);
  g_free (drawing);
}

static TuttiScene *
build_controller (TuttiSubject *subject, const TuttiExtent *extent, TuttiBudget *budget,
                  GError **error)
{
  g_mutex_lock (&subject->lock);
  if (subject->controller == NULL)
    subject->controller = tutti_controller_new (subject->solution);
  TuttiScene *scene = tutti_view_controller (subject->controller, extent, budget, error);
  g_mutex_unlock (&subject->lock);
  return scene;
}

static TuttiScene *
build (const TuttiDrawing *drawing, gboolean sparing, TuttiBudget *budget, GError **error)
{
  TuttiExtent extent = { .has_focus = drawing->focus != TUTTI_NONE,
                         .focus = drawing->focus,
                         .page = drawing->page,
                         .sparing = sparing,
                         .afresh = TRUE };

  if (drawing->pinned != NULL)
    {
      extent.pinned = &g_array_index (drawing->pinned, guint, 0);
      extent.n_pinned = drawing->pinned->len;
    }

  if (drawing->view == TUTTI_VIEW_TARGET)
    return tutti_view_losses (drawing->subject->solution, &extent);
  if (drawing->view == TUTTI_VIEW_APPROXIMATION)
    return tutti_view_approximation (drawing->subject->solution, &extent);
  return build_controller (drawing->subject, &extent, budget, error);
}

static double
get_fitting_zoom (const TuttiDrawing *drawing, const TuttiScene *scene)
{
  return MIN (drawing->width / scene->bounds.width, drawing->height / scene->bounds.height);
}

/* Returns: (nullable): the target as the person drew it, if that can stand in for @scene */
static TuttiScene *
build_familiar (const TuttiDrawing *drawing, const TuttiScene *scene)
{
  const TuttiSolution *solution = drawing->subject->solution;

  if (drawing->view != TUTTI_VIEW_TARGET || scene->focus != TUTTI_NONE
      || tutti_machine_needs_arranging (drawing->target))
    return NULL;
  return tutti_scene_new_for_machine (
      drawing->target, &(TuttiMarks){ solution->transitions, solution->stops,
                                      tutti_problem_get_model (solution->problem)->actions });
}

static gboolean
lay_out (const TuttiDrawing *drawing, TuttiScene *scene, GError **error)
{
  return scene != NULL
         && tutti_layout_scene (scene, drawing->width / drawing->height,
                                g_cancellable_get_current (), error);
}

gpointer
tutti_drawing_make (gpointer data, TuttiBudget *budget, GError **error)
{
  const TuttiDrawing *drawing = data;
  g_autoptr (TuttiScene) scene = build (drawing, FALSE, budget, error);
  g_autoptr (TuttiScene) familiar = scene != NULL ? build_familiar (drawing, scene) : NULL;

  if (familiar != NULL && get_fitting_zoom (drawing, familiar) >= FAMILIAR_ZOOM)
    return g_steal_pointer (&familiar);

  if (!lay_out (drawing, scene, error))
    return NULL;

  if (scene->focus != TUTTI_NONE && get_fitting_zoom (drawing, scene) < CROWDED_ZOOM)
    {
      g_autoptr (TuttiScene) smaller = build (drawing, TRUE, budget, error);
      return lay_out (drawing, smaller, error) ? g_steal_pointer (&smaller) : NULL;
    }

  if (familiar != NULL && get_fitting_zoom (drawing, familiar) >= get_fitting_zoom (drawing, scene))
    return g_steal_pointer (&familiar);
  return g_steal_pointer (&scene);
}
