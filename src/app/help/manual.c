#include "config.h"

#include "app/help/manual.h"

#include <glib/gi18n.h>

#include "src/app/help/manual-resources.h"

/* Pages that no chapter names come at the end of the one that ends in “*”. */
static const struct
{
  const char *title;
  const char *pages;
} chapters[] = {
  { N_ ("Using Tutti"), "tutorial concepts window editing results analysis odds import export" },
  { N_ ("Reference"), "command-line file-format controller limits performance installing *" },
  { N_ ("Development"), "contributing architecture solver" },
};

static void
add_page (GPtrArray *pages, const char *name, const char *chapter)
{
  g_autofree char *path = g_strconcat (TUTTI_MANUAL_RESOURCE_PATH, name, NULL);
  g_autoptr (GBytes) text = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  if (text == NULL)
    return;

  TuttiPage *page = g_new0 (TuttiPage, 1);
  page->name = g_strdup (name);
  page->chapter = chapter;
  page->links = g_ptr_array_new_with_free_func (g_free);
  page->blocks = tutti_markdown_parse (g_bytes_get_data (text, NULL), page->links);

  const TuttiBlock *first = page->blocks->len > 0 ? page->blocks->pdata[0] : NULL;
  page->title = first != NULL && first->kind == TUTTI_BLOCK_HEADING ? first->text : page->name;
  g_ptr_array_add (pages, page);
}

static gboolean
is_in_a_chapter (const char *name)
{
  g_autofree char *stem = g_strndup (name, strlen (name) - strlen (".md"));

  for (gsize c = 0; c < G_N_ELEMENTS (chapters); c++)
    {
      g_auto (GStrv) stems = g_strsplit (chapters[c].pages, " ", -1);
      if (g_strv_contains ((const char *const *) stems, stem))
        return TRUE;
    }
  return FALSE;
}

static void
add_other_pages (GPtrArray *pages, const char *chapter)
{
  g_auto (GStrv) names = g_resources_enumerate_children (TUTTI_MANUAL_RESOURCE_PATH,
                                                         G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  for (char **name = names; name != NULL && *name != NULL; name++)
    if (g_str_has_suffix (*name, ".md") && !is_in_a_chapter (*name))
      add_page (pages, *name, chapter);
}

const GPtrArray *
tutti_manual_get_pages (void)
{
  static GPtrArray *pages;

  if (pages != NULL)
    return pages;

  tutti_manual_register_resource ();
  pages = g_ptr_array_new ();
  for (gsize c = 0; c < G_N_ELEMENTS (chapters); c++)
    {
      g_auto (GStrv) stems = g_strsplit (chapters[c].pages, " ", -1);
      for (char **stem = stems; *stem != NULL; stem++)
        {
          g_autofree char *name = g_strconcat (*stem, ".md", NULL);
          if (g_str_equal (*stem, "*"))
            add_other_pages (pages, _ (chapters[c].title));
          else
            add_page (pages, name, _ (chapters[c].title));
        }
    }
  return pages;
}

static guint
find_heading (const TuttiPage *page, const char *anchor)
{
  for (guint i = 0; i < page->blocks->len; i++)
    {
      const TuttiBlock *block = page->blocks->pdata[i];
      if (block->kind == TUTTI_BLOCK_HEADING && g_str_equal (block->address, anchor))
        return i;
    }
  return G_MAXUINT;
}

const TuttiPage *
tutti_manual_follow (const TuttiPage *here, const char *link, guint *block)
{
  const GPtrArray *pages = tutti_manual_get_pages ();
  const char *hash = strchr (link, '#');
  g_autofree char *name = g_strndup (link, strcspn (link, "#"));
  const TuttiPage *page = *name == '\0' ? here : NULL;

  for (guint i = 0; page == NULL && i < pages->len; i++)
    if (g_str_equal (((const TuttiPage *) pages->pdata[i])->name, name))
      page = pages->pdata[i];

  *block = page != NULL && hash != NULL ? find_heading (page, hash + 1) : 0;
  return page;
}

guint
tutti_page_search (const TuttiPage *page, const char *words)
{
  for (guint i = 0; i < page->blocks->len; i++)
    if (g_str_match_string (words, ((const TuttiBlock *) page->blocks->pdata[i])->text, TRUE))
      return i;
  return G_MAXUINT;
}
