/* One machine of ALLEGRO. It looks like DOT, and is not:
 *
 *   digraph Name { a -> b [label="go"][legal={e1,e2}] … [initial={a}] [final={a,b}] } */

#include "config.h"

#include "formats/import/importer.h"

#include <glib/gi18n.h>
#include <string.h>

#define SPACES " \t\n"

/* Moves past the spaces, and past @token if that is next. Returns: whether it was */
static gboolean
accept (TuttiImporter *importer, const char *token)
{
  importer->position += strspn (importer->position, SPACES);
  if (!tutti_importer_is_ok (importer)
      || g_ascii_strncasecmp (importer->position, token, strlen (token)) != 0)
    return FALSE;

  importer->position += strlen (token);
  return TRUE;
}

static void
expect (TuttiImporter *importer, const char *token)
{
  if (!accept (importer, token))
    /* Translators: %s is a sign or a keyword */
    tutti_importer_fail (importer, _ ("A machine of ALLEGRO needs “%s” here"), token);
}

/* Returns: (transfer full): a word or what is in quotes, which is empty only after a fault */
static char *
read_name (TuttiImporter *importer)
{
  gboolean is_quoted = accept (importer, "\"");
  gsize length = strcspn (importer->position, is_quoted ? "\"\n" : SPACES "-[]{}=,;\"");
  char *name = g_strstrip (g_strndup (importer->position, length));

  if (*name == '\0')
    tutti_importer_fail (importer, _ ("A machine of ALLEGRO needs a name here"));
  importer->position += length;
  if (is_quoted)
    expect (importer, "\"");
  return name;
}

/* Reads “= {a, b}]”. Returns: (transfer full) */
static GStrv
read_set (TuttiImporter *importer)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  expect (importer, "=");
  expect (importer, "{");
  while (tutti_importer_is_ok (importer) && !accept (importer, "}"))
    {
      g_autofree char *name = read_name (importer);
      g_strv_builder_add (names, name);
      accept (importer, ",");
    }
  expect (importer, "]");
  return g_strv_builder_end (names);
}

/* Returns: (transfer none) (nullable): the transition */
static TuttiTransition *
read_arrow (TuttiDraft *draft)
{
  TuttiImporter *importer = draft->importer;
  g_autofree char *tail = read_name (importer);

  while (accept (importer, "-") && *importer->position == '-')
    continue;
  expect (importer, ">");
  g_autofree char *head = read_name (importer);
  expect (importer, "[");
  expect (importer, "label");
  expect (importer, "=");
  g_autofree char *action = read_name (importer);
  expect (importer, "]");

  guint from = tutti_draft_ensure_state (draft, tail);
  return tutti_draft_add_transition (draft, from, action, tutti_draft_ensure_state (draft, head));
}

static void
mark_states (TuttiDraft *draft, void (*mark) (TuttiDraft *, guint))
{
  g_auto (GStrv) names = read_set (draft->importer);

  for (char **name = names; *name != NULL; name++)
    mark (draft, tutti_draft_ensure_state (draft, *name));
}

/* @latest: (nullable): the transition that the brackets follow */
static void
read_brackets (TuttiDraft *draft, TuttiTransition *latest)
{
  if (accept (draft->importer, "initial"))
    mark_states (draft, tutti_draft_set_initial);
  else if (latest != NULL && accept (draft->importer, "legal"))
    {
      g_auto (GStrv) guard = read_set (draft->importer);
      if (!g_strv_contains ((const char *const *) guard, "*"))
        tutti_import_guard (latest, guard);
    }
  else
    {
      expect (draft->importer, "final");
      mark_states (draft, tutti_draft_set_final);
    }
}

void
tutti_read_allegro_machine (TuttiImporter *importer)
{
  /* The name of the graph is seldom more than “TS_1”, so that of the file serves. */
  TuttiDraft *draft = tutti_importer_add_machine (importer, NULL);
  TuttiTransition *latest = NULL;

  importer->position = importer->text;
  expect (importer, "digraph");
  g_free (read_name (importer));
  expect (importer, "{");
  while (tutti_importer_is_ok (importer) && !accept (importer, "}"))
    if (*importer->position == '\0')
      expect (importer, "}");
    else if (accept (importer, "["))
      read_brackets (draft, latest);
    else if (!accept (importer, ";"))
      latest = read_arrow (draft);

  if (accept (importer, "") && *importer->position != '\0')
    tutti_importer_fail (importer, _ ("There is more text after the end of the machine"));
  importer->position = NULL;
}
