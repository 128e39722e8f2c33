/* What Tutti and its layout helper say to each other. No name is ever sent, only sizes.
 *
 * The helper reads an array of jobs from its standard input. As each is done, it writes the size
 * of the answer as a guint64, and the answer. Jobs and answers are serialised GVariants. */

#pragma once

/* The engine, the initial node, the size of each node, and each edge with its label's size. */
#define TUTTI_JOB_TYPE "(uua(dd)a(uudd))"

/* The centre of each node, the centre of each edge's label, the number of points of each edge,
 * and all those points. The y axis points down. */
#define TUTTI_ANSWER_TYPE "(a(dd)a(dd)aua(dd))"

typedef enum
{
  TUTTI_ENGINE_RANKS_DOWN,  /* dot */
  TUTTI_ENGINE_RANKS_RIGHT, /* dot */
  TUTTI_ENGINE_SPRINGS,     /* neato; it gives positions alone, at no particular scale */
  TUTTI_ENGINE_LARGE,       /* sfdp; likewise */
} TuttiEngine;
