#include "diagram/views/approximation.h"

#include "diagram/views/parts.h"

typedef struct
{
  TuttiGraphSource source;
  const TuttiSolution *solution;
} Approximation;

gboolean
tutti_move_is_commitment (const TuttiSolution *solution, guint state, TuttiMove move)
{
  for (guint environment = 0;
       environment < tutti_problem_get_n_environment_states (solution->problem); environment++)
    {
      TuttiMoves moves =
          tutti_approximation_get_moves (solution->approximation, state, environment);
      gboolean offered = FALSE;
      gboolean rivalled = FALSE;

      for (guint i = 0; i < moves.len && moves.moves[i].request <= move.request; i++)
        if (moves.moves[i].request == move.request)
          {
            offered |= moves.moves[i].to == move.to;
            rivalled |= moves.moves[i].to != move.to;
          }
      if (offered && rivalled)
        return TRUE;
    }
  return FALSE;
}

TuttiSceneNode *
tutti_scene_add_approximation_state (TuttiScene *scene, const TuttiSolution *solution, guint state)
{
  const TuttiApproximation *approximation = solution->approximation;
  g_autofree char *name = tutti_approximation_dup_state_name (approximation, state);
  TuttiSceneNode *node = tutti_scene_add_state (scene, name);

  node->final = tutti_approximation_is_final (approximation, state);
  node->place = TUTTI_PLACE_STATE (tutti_problem_get_target (solution->problem)->id,
                                   tutti_approximation_get_origin (approximation, state));
  node->approximation_state = state;
  return node;
}

static gboolean
list_ways (TuttiGraphSource *source, guint state, GArray *ways, GError **error)
{
  const TuttiSolution *solution = ((Approximation *) source)->solution;
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));

  tutti_approximation_list_transitions (solution->approximation, state, moves);
  for (guint i = 0; i < moves->len; i++)
    {
      TuttiMove move = g_array_index (moves, TuttiMove, i);
      TuttiWay way = { .to = move.to, .choice = TUTTI_NONE, .move = move };

      g_array_append_val (ways, way);
    }
  return TRUE;
}

static TuttiSceneNode *
add_state (TuttiGraphSource *source, TuttiScene *scene, guint state)
{
  return tutti_scene_add_approximation_state (scene, ((Approximation *) source)->solution, state);
}

static TuttiArc
describe (TuttiGraphSource *source, TuttiScene *scene, guint state, const TuttiWay *way)
{
  const TuttiSolution *solution = ((Approximation *) source)->solution;
  g_autofree const char **guard =
      tutti_approximation_dup_guard (solution->approximation, state, way->move, TUTTI_NONE);
  TuttiArc arc =
      tutti_arc_for_transition (scene, tutti_problem_get_model (solution->problem)->actions,
                                tutti_problem_get_target (solution->problem), way->move.request);

  arc.label.guard = guard != NULL
                        ? tutti_scene_intern_guard (scene, guard, g_strv_length ((char **) guard))
                        : NULL;
  arc.label.commitment = tutti_move_is_commitment (solution, state, way->move);
  return arc;
}

TuttiScene *
tutti_view_approximation (const TuttiSolution *solution, const TuttiExtent *extent)
{
  gboolean listed = tutti_approximation_is_listed (solution->approximation);

  if (!listed && (extent == NULL || (!extent->has_focus && extent->n_pinned == 0)))
    return tutti_view_parts (solution, extent != NULL ? extent : &(TuttiExtent){ 0 });

  g_autofree char *size =
      listed ? NULL : tutti_approximation_describe_size (solution->approximation);
  Approximation approximation = {
    .source = { 0, FALSE, tutti_approximation_get_n_states (solution->approximation),
                tutti_approximation_get_n_transitions (solution->approximation), list_ways,
                add_state, describe, size },
    .solution = solution,
  };

  return tutti_explore (&approximation.source, extent, NULL);
}
