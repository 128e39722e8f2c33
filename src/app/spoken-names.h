/* Mends what GTK before 4.12 tells screen readers. */

#pragma once

/* From now on, a button with a mnemonic is called “Save” and not “_Save Save”, the arrow of a
 * split button is called by its tooltip, and the pages that a stack does not show are hidden. This
 * reaches stock dialogs too. */
void tutti_mend_spoken_names (void);
