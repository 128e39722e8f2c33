/* A Markdown page as a flat list of blocks, each of which one widget can show. */

#pragma once

#include <glib.h>

typedef enum
{
  TUTTI_BLOCK_PARAGRAPH,
  TUTTI_BLOCK_HEADING,
  TUTTI_BLOCK_CODE,
  TUTTI_BLOCK_IMAGE,
  TUTTI_BLOCK_TABLE,
  TUTTI_BLOCK_RULE,
} TuttiBlockKind;

typedef struct
{
  char *markup;
  float alignment; /* from 0 for left to 1 for right */
} TuttiTableCell;

typedef struct
{
  TuttiBlockKind kind;
  guint indent;  /* how many lists and quotations it lies in */
  char *bullet;  /* nullable: “•” or “2.” where the block opens an item of a list */
  char *text;    /* all its words; for an image, the description */
  char *markup;  /* a paragraph or heading, for a GtkLabel */
  char *address; /* a heading's anchor, or an image's path */
  guint level;   /* of a heading, from 1 */
  guint n_columns;
  GArray *cells; /* of TuttiTableCell, row by row, with the headings first */
} TuttiBlock;

/* Reads CommonMark with tables. A link to a file that is not a page keeps only its words.
 * @links: (nullable) (element-type utf8): gets the address of every link and image
 * Returns: (transfer full) (element-type TuttiBlock) */
GPtrArray *tutti_markdown_parse (const char *text, GPtrArray *links);
