/* The Losses view: the target, with the status of each transition and stop. */

#include "diagram/views/explorer.h"

#include "diagram/layout.h"

typedef struct
{
  TuttiGraphSource source;
  const TuttiSolution *solution;
  const TuttiMachine *target;
} Losses;

static gboolean
list_ways (TuttiGraphSource *source, guint state, GArray *ways, GError **error)
{
  const Losses *losses = (Losses *) source;
  TuttiSpan requests = tutti_problem_get_requests (losses->solution->problem, state);

  for (guint i = 0; i < requests.len; i++)
    {
      guint to = tutti_machine_transition (losses->target, requests.ids[i])->to;
      TuttiWay way = { .to = to, .choice = TUTTI_NONE, .move = { requests.ids[i], to } };

      g_array_append_val (ways, way);
    }
  return TRUE;
}

static TuttiSceneNode *
add_state (TuttiGraphSource *source, TuttiScene *scene, guint index)
{
  const Losses *losses = (Losses *) source;
  const TuttiState *state = tutti_machine_state (losses->target, index);
  TuttiSceneNode *node = tutti_scene_add_state (scene, state->name);

  node->final = state->final;
  node->stop = state->final ? losses->solution->stops[index] : TUTTI_STATUS_KEPT;
  node->place = TUTTI_PLACE_STATE (losses->target->id, index);
  return node;
}

static TuttiArc
describe (TuttiGraphSource *source, TuttiScene *scene, guint state, const TuttiWay *way)
{
  const Losses *losses = (Losses *) source;
  TuttiArc arc =
      tutti_arc_for_transition (scene, tutti_problem_get_model (losses->solution->problem)->actions,
                                losses->target, way->move.request);

  arc.label.status = losses->solution->transitions[way->move.request];
  return arc;
}

TuttiScene *
tutti_view_losses (const TuttiSolution *solution, const TuttiExtent *extent)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);
  TuttiExtent wanted = extent != NULL ? *extent : (TuttiExtent){ 0 };

  if (!wanted.afresh && tutti_machine_count_unplaced (target) == 0
      && tutti_extent_holds (&wanted, target->states->len, target->transitions->len))
    return tutti_scene_new_for_machine (
        target, &(TuttiMarks){ solution->transitions, solution->stops,
                               tutti_problem_get_model (solution->problem)->actions });

  Losses losses = {
    .source = { target->initial, FALSE, target->states->len, target->transitions->len, list_ways,
                add_state, describe },
    .solution = solution,
    .target = target,
  };
  return tutti_explore (&losses.source, &wanted, NULL);
}
