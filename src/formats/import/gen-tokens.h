/* The tokens of a libFAUDES file, which looks like XML but need not be. */

#pragma once

#include "formats/import/importer.h"

typedef enum
{
  TUTTI_GEN_END_OF_FILE, /* also after a fault */
  TUTTI_GEN_BEGIN,       /* <Name …>; an empty element gives this and then its end */
  TUTTI_GEN_END,         /* </Name> */
  TUTTI_GEN_NAME,        /* quoted or bare */
  TUTTI_GEN_NUMBER,      /* bare digits */
  TUTTI_GEN_FLAG,        /* +C+ or 0x1 */
} TuttiGenKind;

typedef struct
{
  TuttiImporter *importer;
  const char *cursor;
  gboolean is_empty_element;

  /* The present token. The importer's position is its start. */
  TuttiGenKind kind;
  GString *text;
  GHashTable *attributes;
} TuttiGenTokens;

/* Starts at the first token of the importer's text. */
void tutti_gen_tokens_init (TuttiGenTokens *tokens, TuttiImporter *importer);
void tutti_gen_tokens_clear (TuttiGenTokens *tokens);

void tutti_gen_tokens_next (TuttiGenTokens *tokens);

/* Whether the present token begins the section @name. */
gboolean tutti_gen_tokens_begin (const TuttiGenTokens *tokens, const char *name);

/* Returns: (transfer none) (nullable): an attribute of the present token */
const char *tutti_gen_tokens_attribute (const TuttiGenTokens *tokens, const char *name);

/* For looping over a section. At its end this moves past that, and at the file's end it fails.
 * Returns: whether the present token is still inside the section @name */
gboolean tutti_gen_tokens_inside (TuttiGenTokens *tokens, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiGenTokens, tutti_gen_tokens_clear)
