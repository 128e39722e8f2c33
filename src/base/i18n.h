/* Language and locale, for the start of each program. */

#pragma once

/* Adopts the person's locale, and finds the translations, installed or in the build tree. */
void tutti_i18n_init (void);
