#include "app/document/places.h"

#include <string.h>

const TuttiMachine *
tutti_place_lookup (const TuttiModel *model, TuttiPlace place)
{
  const TuttiMachine *machine = tutti_model_lookup (model, place.machine);

  if (machine == NULL || (place.state != TUTTI_NONE && place.state >= machine->states->len)
      || (place.transition != TUTTI_NONE && place.transition >= machine->transitions->len))
    return NULL;
  return machine;
}

/* Parts have no ids. While their number stays, an edit has changed them in place; otherwise it has
 * left their names alone. */
static guint
follow_state (guint state, const TuttiMachine *before, const TuttiMachine *after)
{
  const char *name = tutti_machine_state (before, state)->name;

  if (before->states->len == after->states->len
      || (state < after->states->len && tutti_machine_state (after, state)->name == name))
    return state;
  return tutti_machine_find_state (after, name);
}

static guint
follow_transition (guint transition, const TuttiMachine *before, const TuttiMachine *after)
{
  const TuttiTransition *old = tutti_machine_transition (before, transition);

  if (before->transitions->len <= after->transitions->len)
    return transition;
  return tutti_machine_find_transition_like (after, follow_state (old->from, before, after),
                                             follow_state (old->to, before, after), old);
}

TuttiPlace
tutti_place_follow (TuttiPlace place, const TuttiModel *before, const TuttiModel *after)
{
  const TuttiMachine *old = tutti_place_lookup (before, place);
  const TuttiMachine *new = tutti_model_lookup (after, place.machine);

  if (old == NULL || new == NULL)
    return TUTTI_PLACE_MODEL;
  if (tutti_place_is_machine (place))
    return place;

  if (place.state != TUTTI_NONE)
    place.state = follow_state (place.state, old, new);
  else
    place.transition = follow_transition (place.transition, old, new);
  return tutti_place_is_machine (place) ? TUTTI_PLACE_MODEL : place;
}

/* Returns: (transfer full): a map from each joint action among @places to its role there; to NULL
 * if it has several, or is a request */
static GHashTable *
collect_roles (const TuttiModel *model, const TuttiPlace *places, guint n_places)
{
  GHashTable *roles = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < n_places; i++)
    {
      const TuttiMachine *machine = tutti_place_lookup (model, places[i]);
      if (machine == NULL || places[i].transition == TUTTI_NONE)
        continue;

      const TuttiTransition *transition = tutti_machine_transition (machine, places[i].transition);
      const char *role = machine->role == TUTTI_ROLE_BEHAVIOR
                             ? tutti_transition_get_role (transition, machine)
                             : NULL;
      gpointer other = NULL;
      if (g_hash_table_lookup_extended (roles, transition->action, NULL, &other) && other != role)
        role = NULL;
      if (tutti_model_get_action (model, transition->action)->together)
        g_hash_table_insert (roles, transition->action, (char *) role);
    }
  return roles;
}

GArray *
tutti_places_find_partners (const TuttiModel *model, const TuttiPlace *places, guint n_places)
{
  g_autoptr (GHashTable) roles = collect_roles (model, places, n_places);
  GArray *partners = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  for (guint i = 0; i < model->behaviors->len && g_hash_table_size (roles) > 0; i++)
    for (guint j = 0; j < tutti_model_behavior (model, i)->transitions->len; j++)
      {
        const TuttiMachine *device = tutti_model_behavior (model, i);
        const TuttiTransition *transition = tutti_machine_transition (device, j);
        gpointer role = NULL;

        if (g_hash_table_lookup_extended (roles, transition->action, NULL, &role)
            && role != tutti_transition_get_role (transition, device))
          g_array_append_vals (partners, &TUTTI_PLACE_TRANSITION (device->id, j), 1);
      }
  return partners;
}

static guint
hash_place (gconstpointer data)
{
  const TuttiPlace *place = data;

  return (place->machine * 0x9e3779b1U) ^ (place->state * 0x85ebca6bU) ^ place->transition;
}

static gboolean
places_equal (gconstpointer a, gconstpointer b)
{
  return tutti_place_equal (*(const TuttiPlace *) a, *(const TuttiPlace *) b);
}

gboolean
tutti_places_set (TuttiPlaces *set, const TuttiPlace *places, guint n_places)
{
  TuttiPlaces fresh = { g_new (TuttiPlace, n_places), 0,
                        g_hash_table_new (hash_place, places_equal) };

  for (guint i = 0; i < n_places; i++)
    if (!g_hash_table_contains (fresh.members, &places[i]))
      {
        fresh.places[fresh.len] = places[i];
        g_hash_table_add (fresh.members, &fresh.places[fresh.len++]);
      }

  gboolean changed =
      fresh.len != set->len
      || (fresh.len > 0 && memcmp (fresh.places, set->places, fresh.len * sizeof *places) != 0);
  if (changed)
    {
      tutti_places_clear (set);
      *set = fresh;
    }
  else
    tutti_places_clear (&fresh);
  return changed;
}

gboolean
tutti_places_contain (const TuttiPlaces *set, TuttiPlace place)
{
  return set->len > 0 && g_hash_table_contains (set->members, &place);
}

void
tutti_places_clear (TuttiPlaces *set)
{
  g_clear_pointer (&set->members, g_hash_table_unref);
  g_clear_pointer (&set->places, g_free);
  set->len = 0;
}
