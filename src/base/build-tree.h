/* Lets a program that has not been installed find what was built with it. */

#pragma once

#include <glib.h>

/* @path: relative to the top of the build tree
 * Returns: (transfer full) (nullable): the absolute path, or NULL if this program is installed */
char *tutti_build_tree_dup_path (const char *path);
