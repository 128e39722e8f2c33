/* Running the main loop until something has happened, and a solve that takes for ever. */

#pragma once

#include "support/sketch.h"

#define wait_until(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

/* Forty lamps that may be switched at any time: the answer has 2^40 states, and the environment
 * keeps it from being given in parts. */
static inline TuttiModel *
sketch_endless (void)
{
  g_autoptr (GString) text =
      g_string_new ("environment Sky: day on0 night, night on0 day\ntarget Panel: p");

  for (int i = 0; i < 40; i++)
    g_string_append_printf (text, ", p on%d p, p off%d p", i, i);
  for (int i = 0; i < 40; i++)
    g_string_append_printf (text, "\ndevice Lamp%d: dark on%d lit, lit off%d dark", i, i, i);
  return sketch_model (text->str);
}
