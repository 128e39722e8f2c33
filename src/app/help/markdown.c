#include "app/help/markdown.h"

#include <md4c.h>
#include <string.h>

/* In place of the next item's number, for a list with bullets or a quotation. */
#define UNNUMBERED G_MAXUINT

typedef struct
{
  GPtrArray *blocks;
  GPtrArray *links;
  GArray *nesting;    /* of guint: for each open list or quotation, the next item's number */
  GString *text;      /* of the block being read */
  GString *markup;    /* of the block or cell being read */
  char *bullet;       /* waiting for the item's first block */
  TuttiBlock *table;  /* being read */
  guint n_open_spans; /* an image stands alone only outside them */
  gboolean in_heading;
} Reader;

static void
free_block (gpointer data)
{
  TuttiBlock *block = data;

  g_free (block->bullet);
  g_free (block->text);
  g_free (block->markup);
  g_free (block->address);
  g_clear_pointer (&block->cells, g_array_unref);
  g_free (block);
}

static void
clear_cell (gpointer cell)
{
  g_free (((TuttiTableCell *) cell)->markup);
}

static char *
take_text (GString *buffer)
{
  char *text = g_strchomp (g_strdup (buffer->str));

  g_string_truncate (buffer, 0);
  return text;
}

/* Makes a block of what has been read since the last one. */
static TuttiBlock *
add_block (Reader *reader, TuttiBlockKind kind)
{
  TuttiBlock *block = g_new0 (TuttiBlock, 1);

  block->kind = kind;
  block->indent = reader->nesting->len;
  block->bullet = g_steal_pointer (&reader->bullet);
  block->text = take_text (reader->text);
  block->markup = take_text (reader->markup);
  g_ptr_array_add (reader->blocks, block);
  return block;
}

/* The items of a tight list hold their words without a paragraph around them. */
static void
end_paragraph (Reader *reader)
{
  if (reader->text->len > strspn (reader->text->str, " "))
    add_block (reader, TUTTI_BLOCK_PARAGRAPH);
  g_string_truncate (reader->text, 0);
  g_string_truncate (reader->markup, 0);
}

/* As code forges make them, so that one link works there and here. */
static char *
make_anchor (const char *heading)
{
  GString *anchor = g_string_new (NULL);

  for (const char *p = heading; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);
      if (g_unichar_isalnum (c) || c == '-' || c == '_')
        g_string_append_unichar (anchor, g_unichar_tolower (c));
      else if (c == ' ')
        g_string_append_c (anchor, '-');
    }
  return g_string_free (anchor, FALSE);
}

static void
start_item (Reader *reader)
{
  guint *number = &g_array_index (reader->nesting, guint, reader->nesting->len - 1);

  g_free (reader->bullet);
  reader->bullet = *number == UNNUMBERED ? g_strdup ("•") : g_strdup_printf ("%u.", (*number)++);
}

static void
start_table (Reader *reader, const MD_BLOCK_TABLE_DETAIL *detail)
{
  reader->table = add_block (reader, TUTTI_BLOCK_TABLE);
  reader->table->n_columns = detail->col_count;
  reader->table->cells = g_array_new (FALSE, FALSE, sizeof (TuttiTableCell));
  g_array_set_clear_func (reader->table->cells, clear_cell);
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Reader *reader = data;

  if (reader->table == NULL)
    end_paragraph (reader);

  if (type == MD_BLOCK_QUOTE || type == MD_BLOCK_UL || type == MD_BLOCK_OL)
    {
      guint number = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *) detail)->start : UNNUMBERED;
      g_array_append_val (reader->nesting, number);
    }
  else if (type == MD_BLOCK_LI)
    start_item (reader);
  else if (type == MD_BLOCK_TABLE)
    start_table (reader, detail);
  reader->in_heading = type == MD_BLOCK_H;
  return 0;
}

static void
end_heading (Reader *reader, const MD_BLOCK_H_DETAIL *detail)
{
  TuttiBlock *block = add_block (reader, TUTTI_BLOCK_HEADING);

  block->level = detail->level;
  block->address = make_anchor (block->text);
}

static void
end_cell (Reader *reader, const MD_BLOCK_TD_DETAIL *detail)
{
  static const float alignments[] = { [MD_ALIGN_CENTER] = 0.5F, [MD_ALIGN_RIGHT] = 1 };
  TuttiTableCell cell = { take_text (reader->markup), alignments[detail->align] };

  g_array_append_val (reader->table->cells, cell);
  g_string_append_c (reader->text, ' ');
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Reader *reader = data;

  switch (type)
    {
    case MD_BLOCK_QUOTE:
    case MD_BLOCK_UL:
    case MD_BLOCK_OL:
      g_array_set_size (reader->nesting, reader->nesting->len - 1);
      break;
    case MD_BLOCK_P:
    case MD_BLOCK_LI:
      end_paragraph (reader);
      break;
    case MD_BLOCK_H:
      end_heading (reader, detail);
      break;
    case MD_BLOCK_CODE:
      add_block (reader, TUTTI_BLOCK_CODE);
      break;
    case MD_BLOCK_HR:
      add_block (reader, TUTTI_BLOCK_RULE);
      break;
    case MD_BLOCK_TH:
    case MD_BLOCK_TD:
      end_cell (reader, detail);
      break;
    case MD_BLOCK_TABLE:
      g_free (reader->table->text);
      reader->table->text = take_text (reader->text);
      reader->table = NULL;
      break;
    default:
      break;
    }
  return 0;
}

static char *
dup_address (MD_SPANTYPE type, const void *detail)
{
  const MD_ATTRIBUTE *address = type == MD_SPAN_A ? &((const MD_SPAN_A_DETAIL *) detail)->href
                                                  : &((const MD_SPAN_IMG_DETAIL *) detail)->src;

  return address->size > 0 ? g_strndup (address->text, address->size) : g_strdup ("");
}

static gboolean
can_follow (const char *address)
{
  return g_regex_match_simple ("^(https?://|#|[^/#:]+\\.md($|#))", address, 0, 0);
}

static gboolean
is_lone_image (const Reader *reader, MD_SPANTYPE type)
{
  return type == MD_SPAN_IMG && reader->n_open_spans == 0 && reader->table == NULL
         && !reader->in_heading;
}

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  Reader *reader = data;
  g_autofree char *address =
      type == MD_SPAN_A || type == MD_SPAN_IMG ? dup_address (type, detail) : NULL;

  if (address != NULL && reader->links != NULL)
    g_ptr_array_add (reader->links, g_strdup (address));

  if (is_lone_image (reader, type))
    end_paragraph (reader);
  else if (type == MD_SPAN_EM)
    g_string_append (reader->markup, "<i>");
  else if (type == MD_SPAN_STRONG)
    g_string_append (reader->markup, "<b>");
  else if (type == MD_SPAN_CODE)
    g_string_append (reader->markup,
                     "<span font_family='monospace' size='92%' insert_hyphens='false'>");
  else if (type == MD_SPAN_A && can_follow (address))
    {
      g_autofree char *escaped = g_markup_escape_text (address, -1);
      g_string_append_printf (reader->markup, "<a href='%s'>", escaped);
    }
  reader->n_open_spans++;
  return 0;
}

static int
leave_span (MD_SPANTYPE type, void *detail, void *data)
{
  Reader *reader = data;
  g_autofree char *address =
      type == MD_SPAN_A || type == MD_SPAN_IMG ? dup_address (type, detail) : NULL;

  reader->n_open_spans--;
  if (is_lone_image (reader, type))
    add_block (reader, TUTTI_BLOCK_IMAGE)->address = g_steal_pointer (&address);
  else if (type == MD_SPAN_EM)
    g_string_append (reader->markup, "</i>");
  else if (type == MD_SPAN_STRONG)
    g_string_append (reader->markup, "</b>");
  else if (type == MD_SPAN_CODE)
    g_string_append (reader->markup, "</span>");
  else if (type == MD_SPAN_A && can_follow (address))
    g_string_append (reader->markup, "</a>");
  return 0;
}

static int
read_text (MD_TEXTTYPE type, const MD_CHAR *start, MD_SIZE size, void *data)
{
  Reader *reader = data;
  g_autofree char *text = type == MD_TEXT_SOFTBR ? g_strdup (" ") : g_strndup (start, size);
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  /* Pango knows XML's entities, but not HTML's. */
  gboolean is_markup =
      type == MD_TEXT_ENTITY && g_regex_match_simple ("^&(amp|lt|gt|quot|apos|#\\w+);", text, 0, 0);
  g_string_append (reader->text, text);
  g_string_append (reader->markup, is_markup ? text : escaped);
  return 0;
}

GPtrArray *
tutti_markdown_parse (const char *text, GPtrArray *links)
{
  static const MD_PARSER parser = {
    .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML,
    .enter_block = enter_block,
    .leave_block = leave_block,
    .enter_span = enter_span,
    .leave_span = leave_span,
    .text = read_text,
  };
  g_autoptr (GArray) nesting = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GString) words = g_string_new (NULL);
  g_autoptr (GString) markup = g_string_new (NULL);
  Reader reader = { g_ptr_array_new_with_free_func (free_block), links, nesting, words, markup };

  md_parse (text, (MD_SIZE) strlen (text), &parser, &reader);
  g_free (reader.bullet);
  return reader.blocks;
}
