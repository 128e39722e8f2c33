#include "base/error.h"

G_DEFINE_QUARK (tutti - error - quark, tutti_error)
