/* What one import, of one file or several, knows beyond its machines. */

#pragma once

#include "model/model.h"

/* The less likely ways to read a file that can be read in two. */
typedef enum
{
  TUTTI_READ_WHOLE_LABELS = 1 << 0, /* a DOT label is one action */
  TUTTI_READ_SPLIT_LABELS = 1 << 1, /* each line break, bar and comma in it starts another */
  TUTTI_READ_ONE_MACHINE = 1 << 2,  /* tables under each other are the pages of one */
} TuttiReadings;

typedef struct
{
  TuttiReadings readings;     /* those that the person wants */
  TuttiReadings alternatives; /* those that the warnings have named */
  GHashTable *plants;         /* the ids of the machines that take shared events together */
  GHashTable *uncontrollable; /* the names of events */
} TuttiImportContext;

TuttiImportContext *tutti_import_context_new (TuttiReadings readings);
void tutti_import_context_free (TuttiImportContext *context);

/* Whether the files hold automata of supervisory control that have events to keep. */
gboolean tutti_import_has_events (const TuttiImportContext *context);

/* These two take the @model that the machines have just been merged into. The first makes the
 * events that its plants share joint actions, and gives the uncontrollable ones @kind. The second
 * says what is lost without that. */
void tutti_import_keep_events (const TuttiImportContext *context, TuttiModel *model,
                               TuttiActionKind kind, GPtrArray *notices);
void tutti_import_warn_of_events (const TuttiImportContext *context, const TuttiModel *model,
                                  GPtrArray *notices);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiImportContext, tutti_import_context_free)
