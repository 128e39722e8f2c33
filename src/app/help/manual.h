/* The pages of docs/, as they are bundled in the program. For the main thread. */

#pragma once

#include "app/help/markdown.h"

#define TUTTI_MANUAL_RESOURCE_PATH "/org/tutti/Tutti/manual/"

typedef struct
{
  char *name;          /* of its file, as links give it */
  const char *title;   /* its first heading */
  const char *chapter; /* translated */
  GPtrArray *blocks;   /* of TuttiBlock */
  GPtrArray *links;    /* the addresses of its links and images */
} TuttiPage;

/* Returns: (transfer none) (element-type TuttiPage): all pages, in reading order */
const GPtrArray *tutti_manual_get_pages (void);

/* Follows “page.md”, “page.md#anchor” or, within @here (nullable), “#anchor”.
 * @block: (out): the index of the heading; 0 if the link names none, G_MAXUINT if there is no such
 * Returns: (transfer none) (nullable): the page */
const TuttiPage *tutti_manual_follow (const TuttiPage *here, const char *link, guint *block);

/* Looks for @words, whatever their case and accents.
 * Returns: the index of the first block that has them all, or G_MAXUINT */
guint tutti_page_search (const TuttiPage *page, const char *words);
