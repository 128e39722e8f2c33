#include "app/shell/window-private.h"
void
tutti_window_init_exchange (TuttiWindow *self)
{
  static const GActionEntry actions[] = { { "export" }, { "copy-image", NULL, "s" } };
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
}
void
tutti_window_import (TuttiWindow *self, const char *const *paths)
{
}
