/* Assertions that may cost time. The option “invariants” turns them on, as the test build does. */

#pragma once

#include "config.h"

#include <glib.h>

#define tutti_invariant(condition) g_assert (!TUTTI_CHECKS_INVARIANTS || (condition))
