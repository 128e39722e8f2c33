#include "semantics/problem-private.h"

#include <stdlib.h>

static int
compare_moves (const void *a, const void *b)
{
  const TuttiLocalMove *x = a;
  const TuttiLocalMove *y = b;
  guint64 first = tutti_pair (x->label, x->to);
  guint64 second = tutti_pair (y->label, y->to);

  if (first == second)
    {
      first = tutti_pair (x->reply, x->transition);
      second = tutti_pair (y->reply, y->transition);
    }
  return (first > second) - (first < second);
}

static void
sort_moves (TuttiDeviceTable *table, guint32 local)
{
  TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);
  guint32 *n_moves = &table->locals.at[local].n_moves;
  guint32 kept = 1;

  if (*n_moves < 2)
    return;
  qsort (moves, *n_moves, sizeof *moves, compare_moves);
  for (guint32 i = 1; i < *n_moves; i++)
    if (moves[i].label != moves[kept - 1].label || moves[i].to != moves[kept - 1].to
        || moves[i].reply != moves[kept - 1].reply)
      moves[kept++] = moves[i];
  *n_moves = kept;
}

static void
add_moves (TuttiDeviceTable *table, const TuttiMachine *behavior, guint32 index, guint32 offset)
{
  const TuttiTransition *transition = tutti_machine_transition (behavior, index);
  guint32 action = tutti_problem_find_action (table->problem, transition->action);

  if (action == TUTTI_NONE)
    return;

  guint32 role = tutti_problem_find_role (table->problem, action, transition, behavior);
  guint32 reply = tutti_problem_find_reply (table->problem, transition->reply);
  for (guint32 e = 0; e < table->stride; e++)
    if (tutti_problem_guard_holds (table->problem, transition, e))
      tutti_push (table->moves, (TuttiLocalMove){ role * table->stride + e, offset + transition->to,
                                                  reply, index });
}

static void
add_behavior (TuttiDeviceTable *table, guint32 index, guint32 n_devices)
{
  const TuttiMachine *behavior = tutti_model_behavior (table->problem->model, index);
  gboolean always_at_rest = !tutti_machine_has_final_state (behavior);
  guint32 offset = table->locals.len;
  g_auto (TuttiIds) sources = { 0 };

  for (guint i = 0; i < behavior->transitions->len; i++)
    tutti_push (sources, tutti_machine_transition (behavior, i)->from);

  g_auto (TuttiBuckets) leaving = tutti_buckets_sort (behavior->states->len, &sources, NULL);
  for (guint32 state = 0; state < behavior->states->len; state++)
    {
      TuttiSpan transitions = tutti_buckets_get (&leaving, state);
      guint32 first_move = table->moves.len;

      for (guint32 i = 0; i < transitions.len; i++)
        add_moves (table, behavior, transitions.ids[i], offset);
      tutti_push (table->local_of, offset + state);
      tutti_push (
          table->locals,
          (TuttiLocalState){ index, state, first_move, table->moves.len - first_move,
                             state == behavior->initial ? n_devices : 0,
                             always_at_rest || tutti_machine_state (behavior, state)->final });
      sort_moves (table, offset + state);
    }
}

static void
index_able_at_start (TuttiDeviceTable *table)
{
  const TuttiProblem *problem = table->problem;
  g_autofree gboolean *seen = g_new0 (gboolean, table->locals.len + 1);
  g_auto (TuttiIds) roles = { 0 };
  g_auto (TuttiIds) able = { 0 };

  for (gsize i = 0; i < table->local_of.len; i++)
    {
      const TuttiLocalState *own = &table->locals.at[i];
      guint32 local = table->local_of.at[i];
      const TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);

      if (seen[local]
          || own->state != tutti_model_behavior (problem->model, own->behavior)->initial)
        continue;
      seen[local] = TRUE;
      for (guint32 j = 0; j < table->locals.at[local].n_moves; j++)
        if (j == 0 || moves[j].label / table->stride != moves[j - 1].label / table->stride)
          {
            tutti_push (roles, moves[j].label / table->stride);
            tutti_push (able, local);
          }
    }
  tutti_buckets_clear (&table->able_at_start);
  table->able_at_start = tutti_buckets_sort (problem->roles.len, &roles, &able);
}

guint32
tutti_device_table_choose_stride (const TuttiProblem *problem)
{
  for (gsize action = 0; action < problem->actions.len; action++)
    if (problem->actions.at[action].guarded)
      return tutti_problem_get_n_environment_states (problem);
  return 1;
}

TuttiDeviceTable *
tutti_device_table_new (const TuttiProblem *problem, gboolean counts_copies)
{
  TuttiDeviceTable *table = g_new0 (TuttiDeviceTable, 1);

  table->problem = problem;
  table->counts_copies = counts_copies;
  table->stride = tutti_device_table_choose_stride (problem);
  tutti_reserve (table->moves, 1);
  for (guint32 i = 0; i < problem->model->behaviors->len; i++)
    {
      guint32 copies = tutti_model_behavior (problem->model, i)->copies;

      tutti_push (table->first_states, table->locals.len);
      for (guint32 j = 0; j < (counts_copies ? 1 : copies); j++)
        add_behavior (table, i, counts_copies ? copies : 1);
    }
  index_able_at_start (table);
  return table;
}

TuttiDeviceTable *
tutti_device_table_copy (const TuttiDeviceTable *table)
{
  TuttiDeviceTable *copy = g_memdup2 (table, sizeof *table);

  tutti_unshare (copy->first_states);
  tutti_unshare (copy->local_of);
  tutti_unshare (copy->locals);
  tutti_unshare (copy->moves);
  copy->able_at_start = (TuttiBuckets){ 0 };
  index_able_at_start (copy);
  return copy;
}

void
tutti_device_table_free (TuttiDeviceTable *table)
{
  tutti_release (table->first_states);
  tutti_release (table->local_of);
  tutti_release (table->locals);
  tutti_release (table->moves);
  tutti_buckets_clear (&table->able_at_start);
  g_free (table);
}

void
tutti_device_table_merge (TuttiDeviceTable *table, const guint32 *representatives)
{
  for (guint32 local = 0; local < table->locals.len; local++)
    {
      TuttiLocalState *row = &table->locals.at[local];
      TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);

      table->local_of.at[local] = representatives[table->local_of.at[local]];
      if (representatives[local] != local)
        {
          table->locals.at[representatives[local]].n_at_start += row->n_at_start;
          row->n_at_start = row->n_moves = 0;
        }
      for (guint32 i = 0; i < row->n_moves; i++)
        moves[i].to = representatives[moves[i].to];
      sort_moves (table, local);
    }
  index_able_at_start (table);
}

guint32
tutti_device_table_find_local (const TuttiDeviceTable *table, guint device, guint state)
{
  guint behavior = tutti_problem_get_device_behavior (table->problem, device);
  guint copy = table->counts_copies ? 0 : device - table->problem->first_devices.at[behavior];
  guint n_states = tutti_model_behavior (table->problem->model, behavior)->states->len;

  return table->local_of.at[table->first_states.at[behavior] + copy * n_states + state];
}

guint
tutti_device_table_get_kind (const TuttiDeviceTable *table, guint behavior)
{
  guint initial = tutti_model_behavior (table->problem->model, behavior)->initial;

  return table->locals.at[table->local_of.at[table->first_states.at[behavior] + initial]].behavior;
}

TuttiMember
tutti_device_table_find_member (const TuttiDeviceTable *table, guint32 local, guint32 role,
                                guint32 environment)
{
  const TuttiLocalState *row = &table->locals.at[local];
  const TuttiLocalMove *first = table->moves.at + row->first_move;
  const TuttiLocalMove *end = first + row->n_moves;
  guint32 label = table->stride > 1 ? role * table->stride + environment : role;

  for (const TuttiLocalMove *high = end; first < high;)
    {
      const TuttiLocalMove *middle = first + (high - first) / 2;
      if (middle->label < label)
        first = middle + 1;
      else
        high = middle;
    }

  TuttiMember member = { role, TUTTI_NONE, local, 1, row->behavior, 0, first };
  while (first + member.n_moves < end && first[member.n_moves].label == label)
    member.n_moves++;
  return member;
}

TuttiMember
tutti_device_table_get_member (const TuttiDeviceTable *table, guint32 local, guint32 first)
{
  const TuttiLocalState *row = &table->locals.at[local];
  const TuttiLocalMove *moves = table->moves.at + row->first_move + first;
  TuttiMember member = {
    moves->label / table->stride, TUTTI_NONE, local, 1, row->behavior, 1, moves
  };

  while (first + member.n_moves < row->n_moves && moves[member.n_moves].label == moves->label)
    member.n_moves++;
  return member;
}
