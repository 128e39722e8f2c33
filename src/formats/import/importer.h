/* What the reader of each format works with: the text, its messages, and the machines so far.
 *
 * After the first fault the calls here do nothing, and a reader stops at its next loop. */

#pragma once

#include "base/error.h"
#include "formats/import/context.h"
#include "formats/name-pool.h"
#include "model/machine.h"

typedef struct
{
  const char *source;
  const char *path; /* nullable: the file, if the text comes from one */
  char *text;       /* decoded; a reader may overwrite it */
  TuttiImportContext *context;
  GPtrArray *notices;
  GError *error;

  /* Where the next message points: a character of @text, or else a line, or else nowhere. */
  const char *position;
  guint line;

  const char *silent_action; /* what this format calls a silent move */
  GPtrArray *drafts;
  GHashTable *warnings;
  guint n_implied_states;
} TuttiImporter;

/* A machine that is being read. */
typedef struct
{
  TuttiImporter *importer;
  TuttiMachine *machine;
  GHashTable *states;   /* name to index */
  TuttiNamePool *names; /* nullable until two states clash */
  gboolean is_native;   /* Tutti wrote it, so what it lacks is meant */
  gboolean has_many_initials;
  guint first_silent; /* a transition, or TUTTI_NONE */
} TuttiDraft;

typedef void TuttiReadFunc (TuttiImporter *importer);

TuttiReadFunc tutti_read_allegro_machine;
TuttiReadFunc tutti_read_allegro_problem;
TuttiReadFunc tutti_read_aut;
TuttiReadFunc tutti_read_dot;
TuttiReadFunc tutti_read_fsm;
TuttiReadFunc tutti_read_gen;
TuttiReadFunc tutti_read_jff;
TuttiReadFunc tutti_read_markdown;
TuttiReadFunc tutti_read_mermaid;
TuttiReadFunc tutti_read_plantuml;
TuttiReadFunc tutti_read_supremica;
TuttiReadFunc tutti_read_table;
TuttiReadFunc tutti_read_wmod;

/* Runs @read on the decoded @text.
 * Returns: (transfer full) (nullable) (element-type TuttiMachine): the machines, perhaps none */
GPtrArray *tutti_importer_run (TuttiReadFunc *read, char *text, const char *source,
                               const char *path, TuttiImportContext *context, GPtrArray *notices,
                               GError **error);

static inline gboolean
tutti_importer_is_ok (const TuttiImporter *importer)
{
  return importer->error == NULL;
}

/* Sets the error, which says where the importer points. */
void tutti_importer_stop (TuttiImporter *importer, TuttiError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Stops at a fault in the file. */
#define tutti_importer_fail(importer, ...)                                                         \
  tutti_importer_stop (importer, TUTTI_ERROR_INVALID, __VA_ARGS__)

/* Stops at something that a model cannot express. */
#define tutti_importer_refuse(importer, ...)                                                       \
  tutti_importer_stop (importer, TUTTI_ERROR_UNSUPPORTED, __VA_ARGS__)

/* Warns, unless the same has been said already or a great deal else has. */
void tutti_importer_warn (TuttiImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Warns that the file has the @other reading too, whose flag @message names. */
void tutti_importer_offer (TuttiImporter *importer, TuttiReadings other, const char *message);

/* For the formats of supervisory control. A plant is a machine that takes the events that it shares
 * together with the others, and blocks those of its alphabet that it has no transition for. */
TuttiDraft *tutti_importer_add_plant (TuttiImporter *importer, const char *name);
void tutti_importer_set_uncontrollable (TuttiImporter *importer, const char *event);
void tutti_importer_warn_of_unobservable (TuttiImporter *importer);
void tutti_draft_warn_of_blocked_events (TuttiDraft *draft);

/* Cuts the next line off @rest (nullable), with plain spaces, and points the importer at it.
 * Returns: (transfer none) (nullable): the trimmed line; NULL at the end or after a fault */
char *tutti_importer_next_line (TuttiImporter *importer, char **rest);

/* Accounts for @count states that the file gives as a range, and so at no cost in size.
 * Returns: whether they are within the limit */
gboolean tutti_importer_imply_states (TuttiImporter *importer, guint64 count);

/* Starts a behavior. If @name is NULL or blank, it is named after the file.
 * Returns: (transfer none) */
TuttiDraft *tutti_importer_add_machine (TuttiImporter *importer, const char *name);

/* All these take names as the file has them, and TUTTI_NONE for a state after a fault. */

/* Returns: the state called @name, or TUTTI_NONE */
guint tutti_draft_find_state (const TuttiDraft *draft, const char *name);

/* Returns: a new state, whose name gets a number if another has it */
guint tutti_draft_add_state (TuttiDraft *draft, const char *name);

/* Returns: the state called @name, new if need be */
guint tutti_draft_ensure_state (TuttiDraft *draft, const char *name);

void tutti_draft_set_initial (TuttiDraft *draft, guint state);
void tutti_draft_set_final (TuttiDraft *draft, guint state);
void tutti_draft_set_origin (TuttiDraft *draft, guint state, const char *origin);

/* Does nothing unless both are numbers within the limit. */
void tutti_draft_set_position (TuttiDraft *draft, guint state, double x, double y);

/* A blank @action is a silent move.
 * Returns: (transfer none) (nullable): the transition, until the next is added */
TuttiTransition *tutti_draft_add_transition (TuttiDraft *draft, guint from, const char *action,
                                             guint to);

/* Sets the guard of @transition to those of @names that are not blank. */
void tutti_import_guard (TuttiTransition *transition, char **names);

/* Returns: the number that is all of @text (nullable) but for spaces, or NAN */
double tutti_parse_number (const char *text);
