/* Identifiers of a programming language, made from names that may hold anything. */

#pragma once

#include <glib.h>

typedef struct _TuttiIdentifiers TuttiIdentifiers;

/* Returns: (transfer full): the start of @name in ASCII letters, digits and single underscores
 * between them; perhaps empty */
char *tutti_identifier_spell (const char *name);

/* Returns: (transfer full) (nullable): @name with the letters that tutti_identifier_spell() would
 * drop written in Latin ones, or as their codes; NULL if it has none such */
char *tutti_identifier_romanize (const char *name);

/* Returns: (transfer full): an empty namespace, whose identifiers are in capitals if @capitals */
TuttiIdentifiers *tutti_identifiers_new (gboolean capitals);
void tutti_identifiers_free (TuttiIdentifiers *identifiers);

/* Joins @prefix, which keeps it clear of reserved words, and the spelling of @name. A number is
 * added if that is taken. Returns: (transfer none): a new identifier */
const char *tutti_identifiers_add (TuttiIdentifiers *identifiers, const char *prefix,
                                   const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiIdentifiers, tutti_identifiers_free)
