/* A board in a window of its own, on a small model whose states have known positions. */

#pragma once

#include "app/board/hands.h"

/* States p, q and r stand at (0, 0), (200, 0) and (200, 130); t and u at (0, 0) and (200, 0). */
#define FIXTURE_TARGET "target T: t go u\n"
#define FIXTURE_DEVICE "device D: p go q, q stop r\n"

typedef struct
{
  GtkWindow *window;
  TuttiBoard *board;
  TuttiDocument *document;
  TuttiModel *first;
  guint device, target;
  char *message; /* the last one */
} Fixture;

void fixture_open (Fixture *f, gconstpointer sketch);
void fixture_close (Fixture *f, gconstpointer sketch);

/* Starts GTK. */
void fixture_init (int *argc, char ***argv);

/* Adds a test on FIXTURE_TARGET and FIXTURE_DEVICE. */
void fixture_add (const char *path, void (*test) (Fixture *, gconstpointer));

const TuttiMachine *fixture_machine (Fixture *f, guint id);
TuttiPoint fixture_position (Fixture *f, guint state);
TuttiPoint fixture_find_state (Fixture *f, guint state);
guint fixture_count_selected (Fixture *f);

void fixture_assert_means (Fixture *f, const char *sketch);

/* Asserts that one undo step leads back to the first model, and leaves it at that. */
void fixture_assert_one_step (Fixture *f);
