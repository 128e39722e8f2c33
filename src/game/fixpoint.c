#include "game/fixpoint.h"

#include "base/table.h"
#include "base/vector.h"

/* A look-up in a large table costs about as much as this many simple steps. */
#define STEPS_PER_LOOKUP 4

typedef enum
{
  PAIR_IDLE, /* not examined, and nothing waits for it */
  PAIR_QUEUED,
  PAIR_SUPPORTED,
  PAIR_REFUTED,
} PairState;

typedef struct
{
  guint32 a, b;
  guint32 first_leaner;
  PairState state;
} Pair;

typedef struct
{
  guint32 pair;
  guint32 index;
  guint32 attempt; /* counts the supports tried, so that the leaners of an old one go stale */
} Duty;

typedef struct
{
  guint32 duty;
  guint32 attempt;
  guint32 next;
} Leaner;

struct _TuttiFixpoint
{
  const TuttiFixpointRules *relation;
  gpointer data;
  TuttiTable ids;
  TUTTI_VECTOR (Pair) pairs;
  TUTTI_VECTOR (Duty) duties;
  TUTTI_VECTOR (Leaner) leaners;
  TuttiIds queue;
  gsize queue_head;
  TuttiIds fallen; /* refuted, with leaners still to be told */
  guint32 current_duty;
  gsize steps; /* not yet charged to a budget */
};

TuttiFixpoint *
tutti_fixpoint_new (const TuttiFixpointRules *relation, gpointer data)
{
  TuttiFixpoint *fixpoint = g_new0 (TuttiFixpoint, 1);

  fixpoint->relation = relation;
  fixpoint->data = data;
  return fixpoint;
}

void
tutti_fixpoint_free (TuttiFixpoint *fixpoint)
{
  tutti_table_clear (&fixpoint->ids);
  tutti_release (fixpoint->pairs);
  tutti_release (fixpoint->duties);
  tutti_release (fixpoint->leaners);
  tutti_release (fixpoint->queue);
  tutti_release (fixpoint->fallen);
  g_free (fixpoint);
}

static guint32
call_for (TuttiFixpoint *fixpoint, guint32 a, guint32 b)
{
  guint32 fresh = (guint32) fixpoint->pairs.len;
  guint32 id = tutti_table_add (&fixpoint->ids, tutti_pair (a, b), fresh);

  fixpoint->steps += STEPS_PER_LOOKUP;
  if (id == fresh)
    tutti_push (fixpoint->pairs, (Pair){ a, b, TUTTI_NONE, PAIR_IDLE });
  if (fixpoint->pairs.at[id].state == PAIR_IDLE)
    {
      fixpoint->pairs.at[id].state = PAIR_QUEUED;
      tutti_push (fixpoint->queue, id);
    }
  return id;
}

TuttiStanding
tutti_fixpoint_get_standing (TuttiFixpoint *fixpoint, guint32 a, guint32 b)
{
  guint32 id = tutti_table_find (&fixpoint->ids, tutti_pair (a, b));

  fixpoint->steps += STEPS_PER_LOOKUP;
  if (id == TUTTI_NONE)
    return TUTTI_STANDING_UNMET;
  return fixpoint->pairs.at[id].state == PAIR_REFUTED ? TUTTI_STANDING_REFUTED
                                                      : TUTTI_STANDING_ASSUMED;
}

void
tutti_fixpoint_lean_on (TuttiFixpoint *fixpoint, guint32 a, guint32 b)
{
  guint32 id = call_for (fixpoint, a, b);
  Pair *pair = &fixpoint->pairs.at[id];
  guint32 duty = fixpoint->current_duty;

  g_assert (pair->state != PAIR_REFUTED);

  tutti_push (fixpoint->leaners,
              (Leaner){ duty, fixpoint->duties.at[duty].attempt, pair->first_leaner });
  pair->first_leaner = (guint32) fixpoint->leaners.len - 1;
}

static void
refute (TuttiFixpoint *fixpoint, guint32 id)
{
  fixpoint->pairs.at[id].state = PAIR_REFUTED;
  tutti_push (fixpoint->fallen, id);
}

static void
find_support (TuttiFixpoint *fixpoint, guint32 id)
{
  Duty duty = fixpoint->duties.at[id];
  Pair pair = fixpoint->pairs.at[duty.pair];

  fixpoint->duties.at[id].attempt++;
  fixpoint->current_duty = id;
  fixpoint->steps++;
  if (!fixpoint->relation->support (fixpoint->data, pair.a, pair.b, duty.index))
    refute (fixpoint, duty.pair);
}

static gboolean
still_leans (const TuttiFixpoint *fixpoint, const Leaner *leaner)
{
  const Duty *duty = &fixpoint->duties.at[leaner->duty];

  return duty->attempt == leaner->attempt && fixpoint->pairs.at[duty->pair].state != PAIR_REFUTED;
}

static gboolean
is_needed (TuttiFixpoint *fixpoint, guint32 id)
{
  guint32 *first = &fixpoint->pairs.at[id].first_leaner;

  while (*first != TUTTI_NONE && !still_leans (fixpoint, &fixpoint->leaners.at[*first]))
    *first = fixpoint->leaners.at[*first].next;
  return *first != TUTTI_NONE;
}

static void
examine (TuttiFixpoint *fixpoint, guint32 id)
{
  Pair pair = fixpoint->pairs.at[id];
  guint32 n_duties = fixpoint->relation->count_duties (fixpoint->data, pair.a, pair.b);

  fixpoint->pairs.at[id].state = PAIR_SUPPORTED;
  if (n_duties == TUTTI_NONE)
    refute (fixpoint, id);

  for (guint32 i = 0; i < n_duties && fixpoint->pairs.at[id].state != PAIR_REFUTED; i++)
    {
      tutti_push (fixpoint->duties, (Duty){ .pair = id, .index = i });
      find_support (fixpoint, (guint32) fixpoint->duties.len - 1);
    }
}

static void
tell_one_leaner (TuttiFixpoint *fixpoint)
{
  guint32 id = fixpoint->fallen.at[fixpoint->fallen.len - 1];

  if (is_needed (fixpoint, id))
    find_support (fixpoint, fixpoint->leaners.at[fixpoint->pairs.at[id].first_leaner].duty);
  else
    fixpoint->fallen.len--;
}

static void
take_from_queue (TuttiFixpoint *fixpoint)
{
  guint32 id = fixpoint->queue.at[fixpoint->queue_head++];

  if (fixpoint->pairs.at[id].state != PAIR_QUEUED)
    return;
  if (is_needed (fixpoint, id))
    examine (fixpoint, id);
  else
    fixpoint->pairs.at[id].state = PAIR_IDLE;
}

TuttiAnswer
tutti_fixpoint_decide (TuttiFixpoint *fixpoint, guint32 a, guint32 b, TuttiBudget *budget)
{
  guint32 question = call_for (fixpoint, a, b);

  if (fixpoint->pairs.at[question].state == PAIR_QUEUED)
    examine (fixpoint, question);

  while (fixpoint->pairs.at[question].state != PAIR_REFUTED)
    {
      gsize steps = fixpoint->steps;
      fixpoint->steps = 1;
      if (fixpoint->fallen.len == 0 && fixpoint->queue_head == fixpoint->queue.len)
        {
          fixpoint->queue.len = fixpoint->queue_head = 0;
          return TUTTI_ANSWER_YES;
        }
      if (!tutti_budget_spend (budget, steps))
        return TUTTI_ANSWER_UNDECIDED;

      if (fixpoint->fallen.len > 0)
        tell_one_leaner (fixpoint);
      else
        take_from_queue (fixpoint);
    }
  return TUTTI_ANSWER_NO;
}
