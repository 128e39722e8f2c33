#include "analysis/explain/device-counts.h"

#include "analysis/lookup.h"
#include "base/interner.h"

struct _TuttiCrowd
{
  const TuttiProblem *problem;
  guint32 *kinds;       /* by behavior */
  guint32 *sizes;       /* by kind: how many devices it has */
  guint32 *first_seats; /* by kind */
  TuttiIds seat_kinds;
  gsize n_restless;       /* devices that are not at rest in their initial state */
  TuttiInterner *tallies; /* pairs of a seat and a count, by ascending seat */
  TuttiIds scratch;
};

static void
push_name (TuttiIds *words, gconstpointer interned)
{
  guint64 address = GPOINTER_TO_SIZE (interned);

  tutti_push (*words, (guint32) address);
  tutti_push (*words, (guint32) (address >> 32));
}

static void
write_shape (const TuttiMachine *machine, TuttiIds *words)
{
  words->len = 0;
  tutti_push (*words, machine->copies);
  tutti_push (*words, machine->initial);
  tutti_push (*words, machine->states->len);
  for (guint i = 0; i < machine->states->len; i++)
    tutti_push (*words, tutti_machine_state (machine, i)->final);
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      tutti_push (*words, transition->from);
      tutti_push (*words, transition->to);
      push_name (words, transition->action);
      tutti_push (*words, transition->guard != NULL ? transition->guard->len : TUTTI_NONE);
      for (guint j = 0; transition->guard != NULL && j < transition->guard->len; j++)
        push_name (words, transition->guard->pdata[j]);
    }
}

TuttiCrowd *
tutti_crowd_new (const TuttiProblem *problem)
{
  guint n_behaviors = tutti_problem_get_model (problem)->behaviors->len;
  g_autoptr (TuttiInterner) shapes = tutti_interner_new ();
  g_auto (TuttiIds) first_with_shape = { 0 };
  TuttiCrowd *crowd = g_new0 (TuttiCrowd, 1);

  crowd->problem = problem;
  crowd->kinds = g_new0 (guint32, n_behaviors + 1);
  crowd->sizes = g_new0 (guint32, n_behaviors + 1);
  crowd->first_seats = g_new0 (guint32, n_behaviors + 1);
  crowd->tallies = tutti_interner_new ();
  tutti_interner_add (crowd->tallies, crowd->kinds, 0);
  tutti_reserve (first_with_shape, n_behaviors + 1);

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, behavior);

      write_shape (machine, &crowd->scratch);
      guint32 shape = tutti_interner_add (shapes, crowd->scratch.at, crowd->scratch.len);
      if (shape == first_with_shape.len)
        {
          tutti_push (first_with_shape, behavior);
          crowd->first_seats[behavior] = (guint32) crowd->seat_kinds.len;
          for (guint state = 0; state < machine->states->len; state++)
            tutti_push (crowd->seat_kinds, behavior);
        }
      crowd->kinds[behavior] = first_with_shape.at[shape];
      crowd->sizes[crowd->kinds[behavior]] += machine->copies;
      if (!tutti_problem_is_at_rest (problem, behavior, machine->initial))
        crowd->n_restless += machine->copies;
    }
  return crowd;
}

void
tutti_crowd_free (TuttiCrowd *crowd)
{
  g_free (crowd->kinds);
  g_free (crowd->sizes);
  g_free (crowd->first_seats);
  tutti_ids_clear (&crowd->seat_kinds);
  tutti_ids_clear (&crowd->scratch);
  tutti_interner_free (crowd->tallies);
  g_free (crowd);
}

const TuttiProblem *
tutti_crowd_get_problem (const TuttiCrowd *crowd)
{
  return crowd->problem;
}

guint
tutti_crowd_get_kind (const TuttiCrowd *crowd, guint behavior)
{
  return crowd->kinds[behavior];
}

guint
tutti_crowd_get_seat_kind (const TuttiCrowd *crowd, guint seat)
{
  return crowd->seat_kinds.at[seat];
}

guint
tutti_crowd_get_seat_state (const TuttiCrowd *crowd, guint seat)
{
  return seat - crowd->first_seats[crowd->seat_kinds.at[seat]];
}

static guint
initial_seat (const TuttiCrowd *crowd, guint kind)
{
  return crowd->first_seats[kind] + tutti_behavior (crowd->problem, kind)->initial;
}

void
tutti_crowd_list_seats (const TuttiCrowd *crowd, guint tally, guint kind, TuttiIds *seats)
{
  TuttiSpan pairs = tutti_interner_get (crowd->tallies, tally);
  guint n_away = 0;

  for (guint i = 0; i < pairs.len; i += 2)
    if (crowd->seat_kinds.at[pairs.ids[i]] == kind)
      {
        tutti_push (*seats, pairs.ids[i]);
        n_away += pairs.ids[i + 1];
      }
  if (n_away < crowd->sizes[kind])
    tutti_push (*seats, initial_seat (crowd, kind));
}

static void
change_count (TuttiIds *pairs, guint32 seat, int change)
{
  gsize at = 0;

  while (at < pairs->len && pairs->at[at] < seat)
    at += 2;
  if (at == pairs->len || pairs->at[at] != seat)
    {
      tutti_push (*pairs, 0);
      tutti_push (*pairs, 0);
      for (gsize i = pairs->len; i-- > at + 2;)
        pairs->at[i] = pairs->at[i - 2];
      pairs->at[at] = seat;
      pairs->at[at + 1] = 0;
    }

  pairs->at[at + 1] += (guint32) change;
  if (pairs->at[at + 1] > 0)
    return;
  pairs->len -= 2;
  for (gsize i = at; i < pairs->len; i++)
    pairs->at[i] = pairs->at[i + 2];
}

guint
tutti_crowd_move (TuttiCrowd *crowd, guint tally, guint seat, guint state)
{
  guint kind = crowd->seat_kinds.at[seat];
  guint next = crowd->first_seats[kind] + state;

  if (next == seat)
    return tally;

  crowd->scratch.len = 0;
  tutti_ids_append (&crowd->scratch, tutti_interner_get (crowd->tallies, tally));
  if (seat != initial_seat (crowd, kind))
    change_count (&crowd->scratch, seat, -1);
  if (next != initial_seat (crowd, kind))
    change_count (&crowd->scratch, next, +1);
  return tutti_interner_add (crowd->tallies, crowd->scratch.at, crowd->scratch.len);
}

static gboolean
seat_is_at_rest (const TuttiCrowd *crowd, guint seat)
{
  return tutti_problem_is_at_rest (crowd->problem, crowd->seat_kinds.at[seat],
                                   tutti_crowd_get_seat_state (crowd, seat));
}

gboolean
tutti_crowd_is_at_rest (const TuttiCrowd *crowd, guint tally)
{
  TuttiSpan pairs = tutti_interner_get (crowd->tallies, tally);
  gsize n_settled = 0;

  for (guint i = 0; i < pairs.len; i += 2)
    {
      if (!seat_is_at_rest (crowd, pairs.ids[i]))
        return FALSE;
      if (!seat_is_at_rest (crowd, initial_seat (crowd, crowd->seat_kinds.at[pairs.ids[i]])))
        n_settled += pairs.ids[i + 1];
    }
  return n_settled == crowd->n_restless;
}

static guint
device_kind (const TuttiCrowd *crowd, guint device)
{
  return crowd->kinds[tutti_problem_get_device_behavior (crowd->problem, device)];
}

guint
tutti_crowd_count (TuttiCrowd *crowd, const TuttiSituation *situation)
{
  guint tally = 0;

  for (guint device = 0; device < tutti_problem_get_n_devices (crowd->problem); device++)
    tally = tutti_crowd_move (crowd, tally, initial_seat (crowd, device_kind (crowd, device)),
                              situation->devices[device]);
  return tally;
}

void
tutti_crowd_spell_out (const TuttiCrowd *crowd, guint tally, guint32 *devices)
{
  TuttiSpan pairs = tutti_interner_get (crowd->tallies, tally);

  for (guint device = 0; device < tutti_problem_get_n_devices (crowd->problem); device++)
    devices[device] = tutti_device_machine (crowd->problem, device)->initial;
  for (guint i = 0; i < pairs.len; i += 2)
    {
      guint kind = crowd->seat_kinds.at[pairs.ids[i]];
      guint initial = tutti_behavior (crowd->problem, kind)->initial;
      guint device = tutti_problem_get_first_device (crowd->problem, kind);

      for (guint n_left = pairs.ids[i + 1]; n_left > 0; device++)
        if (device_kind (crowd, device) == kind && devices[device] == initial)
          {
            devices[device] = tutti_crowd_get_seat_state (crowd, pairs.ids[i]);
            n_left--;
          }
    }
}

guint
tutti_crowd_find_device (const TuttiCrowd *crowd, const guint32 *devices, guint seat)
{
  guint kind = crowd->seat_kinds.at[seat];
  guint state = tutti_crowd_get_seat_state (crowd, seat);

  for (guint device = tutti_problem_get_first_device (crowd->problem, kind);
       device < tutti_problem_get_n_devices (crowd->problem); device++)
    if (devices[device] == state && device_kind (crowd, device) == kind)
      return device;
  return TUTTI_NONE;
}
