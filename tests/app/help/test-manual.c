#include <gio/gio.h>

#include "app/help/manual.h"

/* Each block as “kind indent bullet content”, with “; ” between them. */
static void
assert_blocks (const char *markdown, const char *expected)
{
  static const char *const kinds[] = { "text", "heading", "code", "image", "table", "rule" };
  g_autoptr (GPtrArray) blocks = tutti_markdown_parse (markdown, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < blocks->len; i++)
    {
      const TuttiBlock *block = blocks->pdata[i];
      g_string_append_printf (found, "%s%s%.*s%s %s", i > 0 ? "; " : "", kinds[block->kind],
                              (int) block->indent, ">>>>",
                              block->bullet != NULL ? block->bullet : "",
                              block->kind == TUTTI_BLOCK_CODE ? block->text : block->markup);
      if (block->address != NULL)
        g_string_append_printf (found, " @%s", block->address);
      for (guint c = 0; block->cells != NULL && c < block->cells->len; c++)
        g_string_append_printf (found, "%s%s", c % block->n_columns == 0 ? "/" : "|",
                                g_array_index (block->cells, TuttiTableCell, c).markup);
    }
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_blocks (void)
{
  assert_blocks ("# Why, *then*?\nOne\ntwo.\n\n---",
                 "heading Why, <i>then</i>? @why-then; text One two.; rule ");
  assert_blocks ("3. a\n   - b\n4. **c**\n\n> d",
                 "text>3. a; text>>• b; text>4. <b>c</b>; text> d");
  assert_blocks ("- a\n\n  ```\n  x <y>\n  ```\n", "text>• a; code> x <y>");
  assert_blocks ("| a | b |\n| --- | --- |\n| *1* | |\n\nc", "table /a|b/<i>1</i>|; text c");
  assert_blocks ("See ![A house](images/h.png) here.",
                 "text See; image A house @images/h.png; text  here.");
}

static void
test_text_stays_text (void)
{
  assert_blocks ("<b>a</b> & &amp; &nosuch;", "text &lt;b&gt;a&lt;/b&gt; &amp; &amp; &amp;nosuch;");
  assert_blocks ("[a](x.md#it's) [b](../LICENSE) [c](#d)",
                 "text <a href='x.md#it&apos;s'>a</a> b <a href='#d'>c</a>");
  assert_blocks ("[![a](i.png)](x.md)", "text <a href='x.md'>a</a>");
}

static void
test_every_page_is_bundled (void)
{
  g_autoptr (GDir) docs = g_dir_open (g_test_get_filename (G_TEST_DIST, "../docs", NULL), 0, NULL);
  guint n_pages = 0, block = 0;

  for (const char *name = NULL; (name = g_dir_read_name (docs)) != NULL;)
    if (g_str_has_suffix (name, ".md"))
      {
        const TuttiPage *page = tutti_manual_follow (NULL, name, &block);
        g_assert_nonnull (page);
        g_assert_cmpstr (page->title, !=, name);
        n_pages++;
      }
  g_assert_cmpuint (tutti_manual_get_pages ()->len, ==, n_pages);
}

static gboolean
leads_somewhere (const TuttiPage *page, const char *link)
{
  guint block = 0;

  if (g_uri_peek_scheme (link) != NULL)
    return TRUE;
  if (tutti_manual_follow (page, link, &block) != NULL)
    return block != G_MAXUINT;

  g_autofree char *path = g_strndup (link, strcspn (link, "#"));
  return g_file_test (g_test_get_filename (G_TEST_DIST, "../docs", path, NULL), G_FILE_TEST_EXISTS);
}

static void
test_no_link_is_broken (void)
{
  const GPtrArray *pages = tutti_manual_get_pages ();
  g_autoptr (GString) broken = g_string_new (NULL);

  g_assert_false (leads_somewhere (pages->pdata[0], "#no-such-heading"));
  g_assert_false (leads_somewhere (pages->pdata[0], "no-such-page.md"));
  for (guint p = 0; p < pages->len; p++)
    {
      const TuttiPage *page = pages->pdata[p];
      for (guint l = 0; l < page->links->len; l++)
        if (!leads_somewhere (page, page->links->pdata[l]))
          g_string_append_printf (broken, "%s: %s; ", page->name, (char *) page->links->pdata[l]);
    }
  g_assert_cmpstr (broken->str, ==, "");
}

static void
test_search (void)
{
  guint block = 0;
  const TuttiPage *page = tutti_manual_follow (NULL, "installing.md#flatpak", &block);

  g_assert_cmpuint (tutti_page_search (page, ""), ==, 0);
  g_assert_cmpuint (tutti_page_search (page, "RUNTIME gnom"), >, block);
  g_assert_cmpuint (tutti_page_search (page, "RUNTIME gnom"), <, page->blocks->len);
  g_assert_cmpuint (tutti_page_search (page, "runtime xyzzy"), ==, G_MAXUINT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/markdown/blocks", test_blocks);
  g_test_add_func ("/markdown/text-stays-text", test_text_stays_text);
  g_test_add_func ("/manual/every-page", test_every_page_is_bundled);
  g_test_add_func ("/manual/links", test_no_link_is_broken);
  g_test_add_func ("/manual/search", test_search);
  return g_test_run ();
}
