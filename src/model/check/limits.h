/* The most that Tutti reads. The editor keeps within these too, so that what it saves reopens. */

#pragma once

#define TUTTI_MAX_FILE_MEGABYTES 128
#define TUTTI_MAX_FILE_SIZE ((size_t) TUTTI_MAX_FILE_MEGABYTES * 1024 * 1024)

/* In one model. */
#define TUTTI_MAX_MACHINES 100000

/* In one machine. The fuzzers set a low limit on states, which they can reach quickly. */
#ifndef TUTTI_MAX_STATES
#define TUTTI_MAX_STATES 1000000
#endif
#define TUTTI_MAX_TRANSITIONS 5000000
#define TUTTI_MAX_COPIES 100000

/* A bound or an option; a weight, a value, a cost or a rate; the characters of a typed number. */
#define TUTTI_MAX_COUNT 1000000000
#define TUTTI_MAX_NUMBER 1e15
#define TUTTI_MAX_NUMBER_LENGTH 100

/* How far from the origin a state or a bend may lie, on each axis. */
#define TUTTI_MAX_COORDINATE 1000000000

/* Lists, objects, elements or subgraphs inside each other. */
#define TUTTI_MAX_NESTING 100
