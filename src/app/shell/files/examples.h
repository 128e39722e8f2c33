/* The examples that come with Tutti. */

#pragma once

#include "model/model.h"

typedef struct
{
  const char *id;     /* the stem of its file */
  const char *title;  /* to be translated */
  const char *lesson; /* likewise */
} TuttiExample;

/* The examples, easiest first, up to one with no id */
extern const TuttiExample tutti_examples[];

/* Returns: (transfer full) (nullable) */
TuttiModel *tutti_example_load (const char *id, GError **error);
