/* What a state diagram cannot say, Tutti writes in a comment, with percent-encoded values:
 *
 *   %% tutti machine=Arm role=behavior copies=2      about the state or the diagram that it is in
 *   %% tutti action=clean guard=wet,full kind=chore  about the next arrow
 *   %% tutti origin=t1                               about the next state */

#pragma once

#include "formats/import/chart/text.h"
#include "formats/import/importer.h"

#define TUTTI_MARKS_KEYWORD "tutti"

/* Returns: (transfer none): what starts a comment */
static inline const char *
tutti_dialect_get_comment (TuttiDialect dialect)
{
  return dialect == TUTTI_DIALECT_MERMAID ? "%%" : "'";
}

/* These three append marks, each after a space. The last two append none for the defaults. */
void tutti_marks_write_machine (GString *out, const TuttiMachine *machine);
void tutti_marks_write_state (GString *out, const TuttiState *state);
void tutti_marks_write_transition (GString *out, const TuttiTransition *transition,
                                   const TuttiActions *actions);

/* Appends one mark, after a space. */
void tutti_marks_write (GString *out, const char *key, const char *value);

void tutti_marks_read_machine (TuttiDraft *draft, const char *marks);
void tutti_marks_read_state (TuttiDraft *draft, guint state, const char *marks);

/* The action of @transition is the whole label of its arrow so far. */
void tutti_marks_read_transition (TuttiDraft *draft, TuttiTransition *transition,
                                  const char *marks);
