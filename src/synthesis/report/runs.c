#include "synthesis/report/runs.h"

gboolean
tutti_nodes_offer (const TuttiGraph *graph, TuttiSpan nodes, guint32 request)
{
  for (guint32 i = 0; i < nodes.len; i++)
    if (tutti_graph_find_moves (graph, nodes.ids[i], request).len > 0)
      return TRUE;
  return FALSE;
}

void
tutti_nodes_follow (const TuttiGraph *graph, TuttiSpan nodes, guint32 request, guint32 environment,
                    TuttiIds *words)
{
  gsize start = words->len;

  tutti_reserve (*words, 1);
  for (guint32 i = 0; i < nodes.len; i++)
    {
      TuttiMoves moves = tutti_graph_find_moves (graph, nodes.ids[i], request);
      for (guint32 j = 0; j < moves.len; j++)
        {
          TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves.moves[j].to);
          for (guint32 k = 0; k < outcomes.len; k++)
            if (graph->nodes.at[outcomes.ids[k]].environment == environment)
              tutti_push (*words, outcomes.ids[k]);
        }
    }

  TuttiIds added = { .at = words->at + start, .len = words->len - start };
  tutti_ids_make_set (&added);
  words->len = start + added.len;
}
