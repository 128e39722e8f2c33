/* Mends what GTK before 4.12 tells screen readers. */

#pragma once

/* From now on, a button with a mnemonic is called “Save” and not “_Save Save”, the inner parts of
 * split buttons, combo rows and search fields have names, and what a stack or a revealer does not
 * show is hidden. This reaches stock dialogs too. */
void tutti_mend_spoken_names (void);
