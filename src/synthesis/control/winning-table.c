#include "synthesis/control/winning-table.h"

#include "game/capability/matrix.h"
#include "game/target-graph.h"
#include "synthesis/search/positions.h"

/* With more moves than this among the positions, no matrix would fit. */
#define MOST_MOVES 5000000

struct _TuttiSurvey
{
  const TuttiGraph *graph;
  TuttiGraph *positions;
  TuttiInterner *ids;  /* of the positions: target, environment and system state */
  TuttiMatrix *matrix; /* NULL if nothing is decided */
};

static gboolean
explore (TuttiSurvey *survey, TuttiSystem *system, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) target = tutti_unfold_target (system->fleet->problem, budget);
  g_auto (TuttiIds) states = { 0 };

  if (target != NULL)
    survey->positions =
        tutti_explore_positions (target, system, (TuttiEffort){ MOST_MOVES }, &states, budget);
  if (survey->positions == NULL || survey->positions->moves.len > MOST_MOVES)
    return FALSE;

  for (gsize i = 0; i < states.len; i++)
    {
      const TuttiNode *at = &survey->positions->nodes.at[i];
      tutti_interner_add (survey->ids, (guint32[]){ at->origin, at->environment, states.at[i] }, 3);
    }
  return TRUE;
}

TuttiSurvey *
tutti_survey_new (const TuttiGraph *graph, TuttiSystem *system, TuttiBudget *budget)
{
  g_autoptr (TuttiSurvey) survey = g_new0 (TuttiSurvey, 1);

  survey->graph = graph;
  survey->ids = tutti_interner_new ();
  if (explore (survey, system, budget))
    survey->matrix = tutti_matrix_plan (survey->positions, graph, budget);
  if (survey->matrix == NULL || !tutti_matrix_fits (survey->matrix))
    {
      g_clear_pointer (&survey->matrix, tutti_matrix_free);
      g_clear_pointer (&survey->positions, tutti_graph_free);
    }

  while (tutti_budget_spend (budget, 1))
    {
      if (survey->matrix == NULL || tutti_matrix_is_settled (survey->matrix))
        return g_steal_pointer (&survey);
      tutti_matrix_refine (survey->matrix, budget);
    }
  return NULL;
}

void
tutti_survey_free (TuttiSurvey *survey)
{
  g_clear_pointer (&survey->matrix, tutti_matrix_free);
  g_clear_pointer (&survey->positions, tutti_graph_free);
  tutti_interner_free (survey->ids);
  g_free (survey);
}

TuttiAnswer
tutti_survey_look_up (const TuttiSurvey *survey, guint32 node, guint32 state)
{
  const TuttiNode *at = &survey->graph->nodes.at[node];
  guint32 position =
      tutti_interner_find (survey->ids, (guint32[]){ at->origin, at->environment, state }, 3);

  if (survey->matrix == NULL || position == TUTTI_NONE)
    return TUTTI_ANSWER_UNDECIDED;
  return tutti_matrix_allows (survey->matrix, position, node) ? TUTTI_ANSWER_YES : TUTTI_ANSWER_NO;
}
