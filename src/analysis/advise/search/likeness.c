#include "analysis/advise/search/likeness.h"

#include "analysis/advise/search/shape.h"
#include "analysis/lookup.h"
#include "base/interner.h"
#include "reduce/groups.h"

typedef struct
{
  TuttiIds behaviors; /* in the whole */
  TuttiModel *model;
  TuttiShape *shape;
  guint kind;
} Part;

struct _TuttiLikeness
{
  const TuttiProblem *problem;
  guint32 *parts_of; /* by behavior */
  TUTTI_VECTOR (Part) parts;
};

static guint32
find_root (guint32 *parents, guint32 state)
{
  while (parents[state] != state)
    state = parents[state] = parents[parents[state]];
  return state;
}

static gboolean
serves (const TuttiLikeness *likeness, guint part, guint request)
{
  TuttiSpan owners = tutti_problem_get_behaviors_with (
      likeness->problem, tutti_problem_get_action (likeness->problem, request));

  return owners.len > 0 && likeness->parts_of[owners.ids[0]] == part;
}

/* Returns: (transfer full): the target with the ends of each request for another part merged */
static TuttiMachine *
project_target (const TuttiLikeness *likeness, guint part)
{
  const TuttiMachine *target = tutti_problem_get_target (likeness->problem);
  TuttiMachine *projection = tutti_machine_new (TUTTI_ROLE_TARGET, target->name);
  g_autofree guint32 *parents = g_new (guint32, target->states->len);
  g_autofree guint32 *images = tutti_ids_new_none (target->states->len);

  for (guint i = 0; i < target->states->len; i++)
    parents[i] = i;
  for (guint i = 0; i < target->transitions->len; i++)
    if (!serves (likeness, part, i))
      {
        guint32 from = find_root (parents, tutti_machine_transition (target, i)->from);

        parents[find_root (parents, tutti_machine_transition (target, i)->to)] = from;
      }

  for (guint i = 0; i < target->states->len; i++)
    {
      guint32 root = find_root (parents, i);

      if (images[root] == TUTTI_NONE)
        images[root] = tutti_machine_add_state (projection, tutti_state_name (target, i));
      images[i] = images[root];
      tutti_machine_state (projection, images[i])->final |= tutti_machine_state (target, i)->final;
    }
  projection->initial = images[target->initial];

  for (guint i = 0; i < target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (target, i);
      guint from = images[request->from], to = images[request->to];

      if (serves (likeness, part, i)
          && tutti_machine_find_transition_like (projection, from, to, request) == TUTTI_NONE)
        tutti_machine_add_transition_like (projection, from, to, request);
    }
  return projection;
}

static void
divide (TuttiLikeness *likeness)
{
  guint n_behaviors = tutti_problem_get_model (likeness->problem)->behaviors->len;
  g_autofree guint32 *leaders = tutti_find_group_leaders (likeness->problem);

  likeness->parts_of = g_new (guint32, n_behaviors + 1);
  for (guint i = 0; i < n_behaviors; i++)
    {
      if (leaders[i] == i)
        tutti_push (likeness->parts, (Part){ 0 });
      likeness->parts_of[i] =
          leaders[i] == i ? (guint32) likeness->parts.len - 1 : likeness->parts_of[leaders[i]];
      g_assert (likeness->parts.at != NULL);
      tutti_push (likeness->parts.at[likeness->parts_of[i]].behaviors, i);
    }
}

static void
build_part (TuttiLikeness *likeness, guint index, TuttiBudget *budget)
{
  Part *part = &likeness->parts.at[index];

  part->model = tutti_model_new_like (tutti_problem_get_model (likeness->problem));
  for (gsize i = 0; i < part->behaviors.len; i++)
    tutti_model_add (part->model,
                     tutti_machine_ref (tutti_behavior (likeness->problem, part->behaviors.at[i])));
  tutti_model_add (part->model, project_target (likeness, index));
  part->shape = tutti_shape_new (part->model, budget);
}

TuttiLikeness *
tutti_likeness_new (const TuttiProblem *problem, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  g_autoptr (TuttiLikeness) likeness = g_new0 (TuttiLikeness, 1);
  g_autoptr (TuttiInterner) signatures = tutti_interner_new ();
  g_auto (TuttiIds) firsts = { 0 };

  likeness->problem = problem;
  divide (likeness);
  if (likeness->parts.len < 2 || tutti_problem_get_model (problem)->environment != NULL)
    return NULL;

  for (guint i = 0; i < likeness->parts.len; i++)
    {
      if (!tutti_budget_spend (budget,
                               (gsize) 4 * (target->states->len + target->transitions->len)))
        return NULL;
      build_part (likeness, i, budget);

      TuttiSpan signature = tutti_shape_get_signature (likeness->parts.at[i].shape);
      guint32 number = tutti_interner_add (signatures, signature.ids, signature.len);
      if (number == firsts.len)
        tutti_push (firsts, i);
      g_assert (number < firsts.len && firsts.at != NULL);
      likeness->parts.at[i].kind = firsts.at[number];
    }
  return g_steal_pointer (&likeness);
}

void
tutti_likeness_free (TuttiLikeness *likeness)
{
  for (gsize i = 0; i < likeness->parts.len; i++)
    {
      tutti_ids_clear (&likeness->parts.at[i].behaviors);
      g_clear_pointer (&likeness->parts.at[i].shape, tutti_shape_free);
      g_clear_pointer (&likeness->parts.at[i].model, tutti_model_unref);
    }
  tutti_release (likeness->parts);
  g_free (likeness->parts_of);
  g_free (likeness);
}

guint
tutti_likeness_get_n_parts (const TuttiLikeness *likeness)
{
  return (guint) likeness->parts.len;
}

guint
tutti_likeness_find_part (const TuttiLikeness *likeness, guint behavior)
{
  return likeness->parts_of[behavior];
}

guint
tutti_likeness_get_kind (const TuttiLikeness *likeness, guint part)
{
  return likeness->parts.at[part].kind;
}

const TuttiModel *
tutti_likeness_get_model (const TuttiLikeness *likeness, guint part)
{
  return likeness->parts.at[part].model;
}

TuttiTweak
tutti_likeness_lift (const TuttiLikeness *likeness, guint part, const TuttiProblem *problem,
                     TuttiTweak tweak)
{
  tweak.behavior = likeness->parts.at[part].behaviors.at[tweak.behavior];
  if (tweak.action != TUTTI_NONE)
    tweak.action = tutti_problem_find_action (
        likeness->problem, tutti_problem_get_action_name (problem, tweak.action));
  return tweak;
}

gboolean
tutti_likeness_carry (const TuttiLikeness *likeness, guint part, TuttiTweak *tweak)
{
  const Part *source = &likeness->parts.at[likeness->parts_of[tweak->behavior]];
  const TuttiShape *from = source->shape, *to = likeness->parts.at[part].shape;
  guint behavior = tutti_span_index (tutti_ids_span (&source->behaviors), tweak->behavior);

  if (tweak->action != TUTTI_NONE)
    {
      const char *action = tutti_shape_carry_action (
          from, to, tutti_problem_get_action_name (likeness->problem, tweak->action));

      tweak->action =
          action != NULL ? tutti_problem_find_action (likeness->problem, action) : TUTTI_NONE;
      if (tweak->action == TUTTI_NONE)
        return FALSE;
    }
  if (tweak->from != TUTTI_NONE)
    {
      tweak->from = tutti_shape_carry_state (from, to, behavior, tweak->from);
      tweak->to = tutti_shape_carry_state (from, to, behavior, tweak->to);
    }
  if (tweak->like != TUTTI_NONE)
    tweak->like = tutti_shape_carry_transition (from, to, behavior, tweak->like);
  tweak->behavior =
      likeness->parts.at[part].behaviors.at[tutti_shape_carry_behavior (from, to, behavior)];
  return TRUE;
}
