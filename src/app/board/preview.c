#include "app/board/preview.h"

#include "app/document/places.h"

struct _TuttiPreview
{
  TuttiModel *model;
  TuttiPlaces added;
  TuttiPlaces removed;
};

typedef struct
{
  GArray *added; /* of TuttiPlace */
  GArray *removed;
} Changes;

static void
note_whole (GArray *places, const TuttiMachine *machine)
{
  tutti_append_place (places, TUTTI_PLACE_MACHINE (machine->id));
  for (guint i = 0; i < machine->states->len; i++)
    tutti_append_place (places, TUTTI_PLACE_STATE (machine->id, i));
  for (guint i = 0; i < machine->transitions->len; i++)
    tutti_append_place (places, TUTTI_PLACE_TRANSITION (machine->id, i));
}

/* Returns: (transfer full): the index in @merged of each state of @after */
static guint *
merge_states (TuttiMachine *merged, const TuttiMachine *after, Changes *changes)
{
  g_autoptr (GHashTable) unmatched = g_hash_table_new (NULL, NULL);
  guint *indices = g_new (guint, after->states->len + 1);
  guint n_before = merged->states->len;

  for (guint i = 0; i < n_before; i++)
    g_hash_table_insert (unmatched, tutti_machine_state (merged, i)->name, GUINT_TO_POINTER (i));

  for (guint i = 0; i < after->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (after, i);
      gpointer index = NULL;
      gboolean known = g_hash_table_steal_extended (unmatched, state->name, NULL, &index);
      indices[i] = known ? GPOINTER_TO_UINT (index) : tutti_machine_add_state (merged, state->name);
      if (!known || tutti_machine_state (merged, indices[i])->final != state->final)
        tutti_append_place (changes->added, TUTTI_PLACE_STATE (merged->id, indices[i]));
      tutti_machine_state (merged, indices[i])->final = state->final;
    }

  for (guint i = 0; i < n_before; i++)
    if (g_hash_table_contains (unmatched, tutti_machine_state (merged, i)->name))
      tutti_append_place (changes->removed, TUTTI_PLACE_STATE (merged->id, i));
  return indices;
}

static TuttiMachine *
merge (const TuttiMachine *before, const TuttiMachine *after, Changes *changes)
{
  TuttiMachine *merged = tutti_machine_copy (before);
  g_autofree guint *states = merge_states (merged, after, changes);
  g_autoptr (GHashTable) unmatched =
      g_hash_table_new (tutti_transition_hash, tutti_transition_is_twin);

  merged->collapsed = FALSE;
  merged->copies = after->copies;
  if (before->copies != after->copies)
    tutti_append_place (after->copies > before->copies ? changes->added : changes->removed,
                        TUTTI_PLACE_MACHINE (merged->id));

  for (guint i = 0; i < before->transitions->len; i++)
    g_hash_table_add (unmatched, tutti_machine_transition (before, i));
  for (guint i = 0; i < after->transitions->len; i++)
    {
      TuttiTransition wanted = *tutti_machine_transition (after, i);
      wanted.from = states[wanted.from];
      wanted.to = states[wanted.to];
      if (g_hash_table_remove (unmatched, &wanted))
        continue;

      guint added = tutti_machine_add_transition_like (merged, wanted.from, wanted.to, &wanted);
      tutti_append_place (changes->added, TUTTI_PLACE_TRANSITION (merged->id, added));
    }
  for (guint i = 0; i < before->transitions->len; i++)
    if (g_hash_table_contains (unmatched, tutti_machine_transition (before, i)))
      tutti_append_place (changes->removed, TUTTI_PLACE_TRANSITION (merged->id, i));
  return merged;
}

TuttiPreview *
tutti_preview_new (const TuttiModel *before, const TuttiModel *after)
{
  TuttiPreview *preview = g_new0 (TuttiPreview, 1);
  g_autoptr (GArray) added = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  g_autoptr (GArray) removed = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  preview->model = tutti_model_new_like (after);
  for (guint i = 0; i < tutti_model_get_n_machines (before); i++)
    {
      const TuttiMachine *old = tutti_model_get_machine (before, i);
      const TuttiMachine *new = tutti_model_lookup (after, old->id);
      if (new == NULL)
        note_whole (removed, old);
      tutti_model_add (preview->model, new == NULL || tutti_machine_means_the_same (old, new)
                                           ? tutti_machine_ref (old)
                                           : merge (old, new, &(Changes){ added, removed }));
    }
  for (guint i = 0; i < tutti_model_get_n_machines (after); i++)
    {
      const TuttiMachine *new = tutti_model_get_machine (after, i);
      if (tutti_model_lookup (before, new->id) != NULL)
        continue;
      note_whole (added, new);
      tutti_model_add (preview->model, tutti_machine_ref (new));
    }

  tutti_places_set (&preview->added, (const TuttiPlace *) added->data, added->len);
  tutti_places_set (&preview->removed, (const TuttiPlace *) removed->data, removed->len);
  return preview;
}

void
tutti_preview_free (TuttiPreview *preview)
{
  tutti_model_unref (preview->model);
  tutti_places_clear (&preview->added);
  tutti_places_clear (&preview->removed);
  g_free (preview);
}

const TuttiModel *
tutti_preview_get_model (const TuttiPreview *preview)
{
  return preview->model;
}

TuttiEmphasis
tutti_preview_get_emphasis (const TuttiPreview *preview, TuttiPlace place)
{
  if (tutti_places_contain (&preview->added, place))
    return TUTTI_EMPHASIS_ADDED;
  return tutti_places_contain (&preview->removed, place) ? TUTTI_EMPHASIS_REMOVED
                                                         : TUTTI_EMPHASIS_NONE;
}

TuttiPlace
tutti_preview_get_first_change (const TuttiPreview *preview)
{
  if (preview->added.len > 0)
    return preview->added.places[0];
  return preview->removed.len > 0 ? preview->removed.places[0] : TUTTI_PLACE_MODEL;
}
