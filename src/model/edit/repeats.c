#include "config.h"

#include "model/edit/repeats.h"

#include "model/notice.h"

#include <glib/gi18n.h>

/* Merging can unite guards and marks, and pick a drawing. All else must agree. */
#define UNMERGEABLE (TUTTI_ALL_ASPECTS & ~(TUTTI_MEANING | TUTTI_DRAWING))

static guint
hash_transition (gconstpointer transition)
{
  return tutti_record_hash (tutti_transition_record (), transition, UNMERGEABLE);
}

static gboolean
is_repeat (gconstpointer a, gconstpointer b)
{
  return tutti_record_matches (tutti_transition_record (), a, b, UNMERGEABLE);
}

static gboolean
is_repeat_of_same_kind (gconstpointer first, gconstpointer second)
{
  const TuttiTransition *a = first;
  const TuttiTransition *b = second;

  return is_repeat (a, b) && a->essential == b->essential;
}

static GHashTable *
set_of_names (const GPtrArray *names)
{
  GHashTable *set = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < names->len; i++)
    g_hash_table_add (set, names->pdata[i]);
  return set;
}

static gboolean
guard_includes (const GPtrArray *guard, const GPtrArray *part)
{
  if (guard == NULL || part == NULL)
    return guard == NULL;

  g_autoptr (GHashTable) names = set_of_names (guard);
  for (guint i = 0; i < part->len; i++)
    if (!g_hash_table_contains (names, part->pdata[i]))
      return FALSE;
  return TRUE;
}

/* @united maps each transition whose guard has grown to the set of its names. */
static void
unite_guards (TuttiTransition *kept, const TuttiTransition *repeat, GHashTable *united)
{
  if (kept->guard == NULL || repeat->guard == NULL)
    {
      tutti_transition_set_guard (kept, NULL);
      return;
    }

  GHashTable *names = g_hash_table_lookup (united, kept);
  if (names == NULL)
    {
      GPtrArray *own = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ref_string_release);
      for (guint i = 0; i < kept->guard->len; i++)
        g_ptr_array_add (own, g_ref_string_acquire (kept->guard->pdata[i]));
      g_ptr_array_unref (kept->guard);
      kept->guard = own;
      names = set_of_names (own);
      g_hash_table_insert (united, kept, names);
    }
  for (guint i = 0; i < repeat->guard->len; i++)
    if (g_hash_table_add (names, repeat->guard->pdata[i]))
      g_ptr_array_add (kept->guard, g_ref_string_acquire (repeat->guard->pdata[i]));
}

/* Returns: whether @kept now stands for both */
static gboolean
absorb (TuttiTransition *kept, const TuttiTransition *repeat, GHashTable *united)
{
  const TuttiTransition *essential = kept->essential ? kept : repeat;
  const TuttiTransition *other = kept->essential ? repeat : kept;

  if (kept->essential != repeat->essential && !guard_includes (essential->guard, other->guard))
    return FALSE;

  unite_guards (kept, repeat, united);
  kept->essential |= repeat->essential;
  if (!kept->bent)
    {
      kept->bent = repeat->bent;
      kept->bend_x = repeat->bend_x;
      kept->bend_y = repeat->bend_y;
    }
  return TRUE;
}

/* Moves merged transitions behind the others and cuts them off. @example is lowered to the index of
 * the first that absorbed another. */
static void
merge_equal (TuttiMachine *machine, GEqualFunc equal, guint *example)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (hash_transition, equal);
  g_autoptr (GHashTable) united =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  guint n_kept = 0;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition transition = *tutti_machine_transition (machine, i);
      TuttiTransition *first = g_hash_table_lookup (seen, &transition);
      if (first != NULL && absorb (first, &transition, united))
        {
          *example = MIN (*example, (guint) (first - tutti_machine_transition (machine, 0)));
          continue;
        }

      TuttiTransition *slot = tutti_machine_transition (machine, n_kept++);
      *tutti_machine_transition (machine, i) = *slot;
      *slot = transition;
      g_hash_table_add (seen, slot);
    }
  g_array_set_size (machine->transitions, n_kept);
}

static gboolean
has_essential_transition (const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_machine_transition (machine, i)->essential)
      return TRUE;
  return FALSE;
}

void
tutti_machine_merge_repeats (TuttiMachine *machine, const char *source, GPtrArray *notices)
{
  guint before = machine->transitions->len;
  guint example = TUTTI_NONE;

  merge_equal (machine, is_repeat_of_same_kind, &example);
  if (has_essential_transition (machine))
    merge_equal (machine, is_repeat, &example);
  if (example == TUTTI_NONE)
    return;

  const TuttiTransition *transition = tutti_machine_transition (machine, example);
  guint merged = before - machine->transitions->len;
  tutti_notices_add (
      notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_TRANSITION (machine->id, example),
      /* Translators: a file, a number, a machine, then a transition's state, action and state */
      ngettext ("%s: Merged %u duplicate transition in “%s”: “%s” –%s→ “%s”",
                "%s: Merged %u duplicate transitions in “%s”, such as “%s” –%s→ “%s”", merged),
      source, merged, machine->name, tutti_machine_state (machine, transition->from)->name,
      transition->action, tutti_machine_state (machine, transition->to)->name);
}
