/* The libFuzzer target of the reader that FUZZ_SUFFIX names. See the script “run”. */

#include "fuzz/exercise.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  exercise_reader (FUZZ_SUFFIX, data, size);
  return 0;
}
