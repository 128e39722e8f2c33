/* A graph of ways to fail, which may be only partly explored.
 *
 * A vertex fails when any, or when all, of those that its edges lead to fail. Positions are the
 * vertices between two steps; the others are gates that spell out one step. A position that has no
 * edges yet does not fail, so every failure that is found is real.
 *
 * A position may also *seek* an objective. It then fails as well if no way through vertices that
 * have not failed leads to one that *attains* it. */

#pragma once

#include "base/budget.h"
#include "base/vector.h"

/* What can count against the controller. Lifting one rule shows whether it is to blame. */
typedef enum
{
  TUTTI_RULE_ALWAYS = 0,
  TUTTI_RULE_FINISH = 1 << 0,      /* the user must be able to finish */
  TUTTI_RULE_EVENT = 1 << 1,       /* events and completions happen when they like */
  TUTTI_RULE_ENVIRONMENT = 1 << 2, /* the environment picks its outcome */
  TUTTI_RULE_OUTCOME = 1 << 3,     /* a device picks its outcome */
  TUTTI_RULE_ESSENTIAL = 1 << 4,   /* essential requests must be served */
  TUTTI_RULE_REST = 1 << 5,        /* stopping needs the devices at rest */
  TUTTI_RULES_ALL = (1 << 6) - 1,
  TUTTI_RULE_NEVER = 1 << 6,
} TuttiRules;

typedef enum
{
  TUTTI_OBJECTIVE_SERVING = 1 << 0,
  TUTTI_OBJECTIVE_FINISH = 1 << 1, /* sought only under TUTTI_RULE_FINISH */
} TuttiObjectives;

/* The vertex that always fails. */
#define TUTTI_FAILED 0

typedef struct
{
  guint32 to;
  guint32 label;
  guint16 rule; /* the edge counts only under it */
  guint16 idle; /* it may never be taken, so it is no way to an objective */
} TuttiEdge;

typedef struct
{
  guint32 first_edge, n_edges;
  guint32 position; /* its number for the arena's owner, or TUTTI_NONE for a gate */
  guint16 any_rule; /* under it one failing edge is enough; otherwise all must fail */
  guint8 seeks, attains;
} TuttiVertex;

typedef struct
{
  TUTTI_VECTOR (TuttiVertex) vertices;
  TUTTI_VECTOR (TuttiEdge) edges;
  TUTTI_VECTOR (TuttiEdge) pending;
  TuttiObjectives sought; /* by some position */
} TuttiArena;

/* An edge that is taken. */
typedef struct
{
  guint32 from;
  TuttiEdge edge;
} TuttiHop;

typedef TUTTI_VECTOR (TuttiHop) TuttiHops;

void tutti_arena_init (TuttiArena *arena);
void tutti_arena_clear (TuttiArena *arena);

/* Returns: a new vertex with no edges yet */
guint32 tutti_arena_add_position (TuttiArena *arena, guint32 position);

/* A vertex is built by a mark, some edges and an end. Builds may nest. */
static inline gsize
tutti_arena_mark (const TuttiArena *arena)
{
  return arena->pending.len;
}

void tutti_arena_link (TuttiArena *arena, guint32 to, guint32 label, TuttiRules rule);

void tutti_arena_link_idle (TuttiArena *arena, guint32 to, guint32 label, TuttiRules rule);

/* Returns: a new gate with the edges since @mark */
guint32 tutti_arena_end_gate (TuttiArena *arena, gsize mark, TuttiRules any_rule);

/* The same, but a gate of one edge is left out for the vertex that it leads to. */
guint32 tutti_arena_end_gate_if_needed (TuttiArena *arena, gsize mark, TuttiRules any_rule);

/* Gives the position @vertex the edges since @mark. It fails when any of them does. */
void tutti_arena_end_position (TuttiArena *arena, gsize mark, guint32 vertex);

/* These two are for a vertex that has its edges. */
void tutti_arena_seek (TuttiArena *arena, guint32 position, TuttiObjectives objectives);
void tutti_arena_attain (TuttiArena *arena, guint32 vertex, TuttiObjectives objectives);

static inline gboolean
tutti_rule_holds (guint32 rule, TuttiRules rules)
{
  return (rule & ~(guint32) rules) == 0;
}

static inline guint32
tutti_arena_n_edges (const TuttiArena *arena, guint32 vertex)
{
  return arena->vertices.at[vertex].n_edges;
}

static inline TuttiEdge
tutti_arena_edge (const TuttiArena *arena, guint32 vertex, guint32 index)
{
  return arena->edges.at[arena->vertices.at[vertex].first_edge + index];
}

/* A vertex's rank counts the positions until it has failed, with the best play on both sides; it is
 * TUTTI_NONE if the vertex does not fail under @rules.
 * Returns: (transfer full): the rank of each vertex, or NULL if the budget ended */
guint32 *tutti_arena_rank (const TuttiArena *arena, TuttiRules rules, TuttiBudget *budget);

/* Returns: the first of the edges that count under @rules and fail soonest */
TuttiEdge tutti_arena_find_quickest (const TuttiArena *arena, guint32 vertex, const guint32 *ranks,
                                     TuttiRules rules);

/* @ranks: (nullable): the way must avoid the vertices that fail in them
 * Returns: (transfer full): for each vertex, the fewest edges to @objective, or TUTTI_NONE */
guint32 *tutti_arena_measure (const TuttiArena *arena, TuttiObjectives objective,
                              const guint32 *ranks);

/* Returns: how good an end of a way @hop is; 0 if it is none */
typedef guint TuttiHopScore (gconstpointer data, TuttiHop hop);

/* Appends to @way the shortest one from @start to the best hop, if there is any. It takes no idle
 * edge, and passes no vertex with a rank below @least_rank. */
void tutti_arena_find_way (const TuttiArena *arena, guint32 start, const guint32 *ranks,
                           guint32 least_rank, TuttiHopScore *score, gconstpointer data,
                           TuttiHops *way);

void tutti_hops_clear (TuttiHops *hops);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiHops, tutti_hops_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiArena, tutti_arena_clear)
