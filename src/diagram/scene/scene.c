#include "diagram/scene/builder.h"

TuttiScene *
tutti_scene_new (void)
{
  TuttiScene *scene = g_atomic_rc_box_new0 (TuttiScene);

  scene->nodes = g_array_new (FALSE, FALSE, sizeof (TuttiSceneNode));
  scene->edges = g_array_new (FALSE, FALSE, sizeof (TuttiSceneEdge));
  scene->labels = g_array_new (FALSE, FALSE, sizeof (TuttiLabel));
  scene->details = g_array_new (FALSE, FALSE, sizeof (TuttiDetail));
  scene->lines = g_ptr_array_new ();
  scene->points = g_array_new (FALSE, FALSE, sizeof (TuttiPoint));
  scene->strings = g_string_chunk_new (256);
  scene->initial = TUTTI_NONE;
  scene->focus = TUTTI_NONE;
  scene->hidden_is_all = TRUE;
  return scene;
}

TuttiScene *
tutti_scene_ref (const TuttiScene *scene)
{
  return g_atomic_rc_box_acquire ((TuttiScene *) scene);
}

static void
clear_scene (gpointer data)
{
  TuttiScene *scene = data;

  g_array_unref (scene->nodes);
  g_array_unref (scene->edges);
  g_array_unref (scene->labels);
  g_array_unref (scene->details);
  g_ptr_array_unref (scene->lines);
  g_array_unref (scene->points);
  g_string_chunk_free (scene->strings);
}

void
tutti_scene_unref (TuttiScene *scene)
{
  g_atomic_rc_box_release_full (scene, clear_scene);
}

guint
tutti_scene_find_node (const TuttiScene *scene, guint state)
{
  if (state < scene->n_states && tutti_scene_node (scene, state)->state == state)
    return state;

  for (guint i = 0; i < scene->n_states; i++)
    if (tutti_scene_node (scene, i)->state == state)
      return i;
  return TUTTI_NONE;
}

guint
tutti_scene_find_label (const TuttiScene *scene, guint transition)
{
  for (guint i = 0; i < scene->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, i);

      if (label->place.transition == transition
          && tutti_scene_edge (scene, label->edge)->kind != TUTTI_EDGE_STEM)
        return i;
    }
  return TUTTI_NONE;
}
