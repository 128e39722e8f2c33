#include "config.h"

#include "analysis/advise/rereading.h"

#include "analysis/advise/vetoes.h"
#include "analysis/proposals/proposals.h"

#include <glib/gi18n.h>

/* More than this is a new model, not a suggestion. */
#define MOST_PROPOSALS 24

typedef struct
{
  const TuttiProblem *problem;
  const GPtrArray *rejected;
  GHashTable *declined; /* the texts of edits that are not to be made */
  gboolean with_hand_overs;
  TuttiBudget *budget;
} Reader;

static TuttiRepair
describe (const TuttiProposal *proposal)
{
  const char *action = proposal->action;
  TuttiRepair repair = { TUTTI_REPAIR_MAKE_CHORE, TUTTI_PLACE_MACHINE (proposal->place.machine),
                         TUTTI_NONE, TUTTI_NONE, g_strdup (action) };

  if (proposal->kind == TUTTI_PROPOSAL_HAND_OVER)
    {
      repair.kind = TUTTI_REPAIR_DO_TOGETHER;
      repair.text =
          g_strdup_printf (_ ("Let the devices do “%s” together, as a hand-over"), action);
    }
  else if (proposal->kind == TUTTI_PROPOSAL_REPLIES)
    {
      repair.kind = TUTTI_REPAIR_USE_REPLIES;
      repair.text =
          g_strdup_printf (_ ("Let the target follow the outcome of “%s”, as a reply"), action);
    }
  else
    repair.text = tutti_word_make_chore (action);
  return repair;
}

static gboolean
is_welcome (const Reader *reader, const TuttiProposal *proposal, const TuttiModel *model)
{
  return proposal->kind != TUTTI_PROPOSAL_SPELT_OUT
         && (proposal->kind != TUTTI_PROPOSAL_HAND_OVER || reader->with_hand_overs)
         && !tutti_action_is_locked (model, proposal->action);
}

/* Returns: (transfer full) (nullable): @model with its first welcome proposal, which @edits gets */
static TuttiModel *
take_next (const Reader *reader, const TuttiModel *model, GArray *edits)
{
  guint target = tutti_problem_get_target_index (reader->problem);
  g_autoptr (GPtrArray) proposals = tutti_propose (model, target);

  for (guint i = 0; i < proposals->len && proposals->len <= MOST_PROPOSALS; i++)
    {
      const TuttiProposal *proposal = proposals->pdata[i];
      g_autoptr (TuttiModel) draft = tutti_model_copy (model);
      TuttiRepair repair = describe (proposal);

      g_array_append_val (edits, repair);
      if (is_welcome (reader, proposal, model)
          && !g_hash_table_contains (reader->declined, repair.text)
          && !tutti_edits_are_rejected (edits, reader->rejected)
          && tutti_proposal_apply (proposal, 0, draft, target, NULL) != NULL)
        return g_steal_pointer (&draft);
      g_array_set_size (edits, edits->len - 1);
    }
  return NULL;
}

static TuttiRereading *
take_all (const Reader *reader)
{
  g_autoptr (TuttiModel) model = tutti_model_ref (tutti_problem_get_model (reader->problem));
  g_autoptr (TuttiRereading) rereading = g_new0 (TuttiRereading, 1);
  TuttiModel *next = NULL;

  rereading->edits = tutti_repairs_new ();
  while (rereading->edits->len < MOST_PROPOSALS
         && (next = take_next (reader, model, rereading->edits)) != NULL)
    {
      tutti_model_unref (model);
      model = next;
    }
  if (rereading->edits->len > 0)
    rereading->solution = tutti_solve_variant (reader->problem, model, reader->budget);
  return rereading->solution != NULL ? g_steal_pointer (&rereading) : NULL;
}

static gboolean
is_exact (const TuttiRereading *rereading)
{
  return rereading != NULL && rereading->solution->verdict == TUTTI_VERDICT_EXACT;
}

/* Replaces the one in @slot if the target is still possible with what @reader now takes. */
static gboolean
try_fewer (const Reader *reader, TuttiRereading **slot)
{
  g_autoptr (TuttiRereading) fewer = take_all (reader);

  if (!is_exact (fewer))
    return FALSE;
  tutti_rereading_free (*slot);
  *slot = g_steal_pointer (&fewer);
  return TRUE;
}

TuttiRereading *
tutti_reread (const TuttiProblem *problem, const GPtrArray *rejected, TuttiBudget *budget)
{
  g_autoptr (GHashTable) declined = g_hash_table_new (g_str_hash, g_str_equal);
  Reader reader = { problem, rejected, declined, TRUE, budget };
  TuttiRereading *rereading = take_all (&reader);

  /* Hand-overs stand or fall together: with only some, parts would come from nowhere. */
  reader.with_hand_overs = FALSE;
  reader.with_hand_overs = rereading == NULL || !try_fewer (&reader, &rereading);
  if (!is_exact (rereading))
    return rereading;

  g_autoptr (GArray) all = g_array_ref (rereading->edits);
  for (guint i = all->len; i-- > 0;)
    {
      const TuttiRepair *repair = &g_array_index (all, TuttiRepair, i);

      if (repair->kind == TUTTI_REPAIR_DO_TOGETHER)
        continue;
      g_hash_table_add (declined, repair->text);
      if (!try_fewer (&reader, &rereading))
        g_hash_table_remove (declined, repair->text);
    }
  return rereading;
}

void
tutti_rereading_free (TuttiRereading *rereading)
{
  g_array_unref (rereading->edits);
  g_clear_pointer (&rereading->solution, tutti_solution_unref);
  g_free (rereading);
}
