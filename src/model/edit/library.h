/* Devices that many setups have, ready to add. */

#pragma once

#include "model/model.h"

#define TUTTI_LIBRARY_MAX_SIZE 1000

typedef enum
{
  TUTTI_LIBRARY_SWITCH,
  TUTTI_LIBRARY_COUNTER,
  TUTTI_LIBRARY_BUFFER,
  TUTTI_LIBRARY_MACHINE,
  TUTTI_LIBRARY_BATTERY,
  TUTTI_N_LIBRARY_ITEMS,
} TuttiLibraryItem;

/* These three return (transfer none) translated text: what it is, does, and is called at first. */
const char *tutti_library_get_title (TuttiLibraryItem item);
const char *tutti_library_describe (TuttiLibraryItem item);
const char *tutti_library_get_name (TuttiLibraryItem item);

gboolean tutti_library_has_size (TuttiLibraryItem item);

/* Adds the device without positions, and declares its actions. They bear its name, as in
 * “put(Tray)”, and that gets a number if a device has it or one of the actions.
 * Returns: the new id, or TUTTI_NONE */
guint tutti_library_add (TuttiModel *model, TuttiLibraryItem item, const char *name, guint size,
                         GError **error);
