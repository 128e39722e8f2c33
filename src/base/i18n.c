#include "config.h"

#include "base/i18n.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "base/build-tree.h"

void
tutti_i18n_init (void)
{
  g_autofree char *uninstalled = tutti_build_tree_dup_path ("po");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, uninstalled != NULL ? uninstalled : LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
