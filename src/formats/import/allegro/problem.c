/* A whole problem of ALLEGRO: an XML file that names the files of its machines. */

#include "config.h"

#include "formats/decode.h"
#include "formats/file.h"
#include "formats/import/xml.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

typedef struct
{
  TuttiImporter *importer;
  const char *folder; /* with no link in it */
  gsize n_bytes;      /* of the machines so far */
} Problem;

static gboolean
is_inside (const char *path, const char *folder)
{
  return g_str_has_prefix (path, folder)
         && (path[strlen (folder)] == G_DIR_SEPARATOR || g_str_equal (folder, G_DIR_SEPARATOR_S));
}

/* A file from a stranger must not bring other files of this computer into a model.
 * Returns: (transfer full) (nullable): the path of @name, with no link in it */
static char *
locate (const Problem *problem, const char *name)
{
  g_autofree char *portable = g_strdelimit (g_strdup (name), "\\", G_DIR_SEPARATOR);
  g_autofree char *named = g_canonicalize_filename (portable, problem->folder);
  gboolean seems_inside = is_inside (named, problem->folder);
  g_autofree char *path = seems_inside ? realpath (named, NULL) : NULL;

  if (!seems_inside || (path != NULL && !is_inside (path, problem->folder)))
    tutti_importer_fail (problem->importer,
                         _ ("“%s” is outside the folder of this file, so it is not read"), name);
  else if (path == NULL || !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    tutti_importer_fail (problem->importer, _ ("There is no file “%s” beside this one"), name);
  return tutti_importer_is_ok (problem->importer) ? g_steal_pointer (&path) : NULL;
}

/* Returns: (transfer full) (nullable): the decoded text of the file @name */
static char *
load (Problem *problem, const char *name)
{
  g_autofree char *path = locate (problem, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = path != NULL ? tutti_file_read (path, &error) : NULL;
  char *text = NULL;

  problem->n_bytes += bytes != NULL ? g_bytes_get_size (bytes) : 0;
  if (problem->n_bytes > TUTTI_MAX_FILE_SIZE)
    tutti_importer_fail (problem->importer,
                         _ ("Together, the files of the machines are past the limit of %d MB"),
                         TUTTI_MAX_FILE_MEGABYTES);
  else if (bytes != NULL)
    text = tutti_decode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), name,
                         problem->importer->notices, &error);
  if (error != NULL)
    tutti_importer_fail (problem->importer, "%s", error->message);
  return text;
}

static guint
read_copies (TuttiImporter *importer, const xmlNode *node)
{
  const char *times = tutti_xml_attribute (node, "times");
  guint64 copies = 1;

  if (times != NULL && *times != '\0'
      && !g_ascii_string_to_unsigned (times, 10, 0, TUTTI_MAX_COPIES, &copies, NULL))
    tutti_importer_fail (importer, _ ("“%s” is not a number of copies up to %d"), times,
                         TUTTI_MAX_COPIES);
  return (guint) copies;
}

static void
read_part (Problem *problem, const xmlNode *node, TuttiRole role)
{
  TuttiImporter *importer = problem->importer;
  guint copies = role == TUTTI_ROLE_BEHAVIOR ? read_copies (importer, node) : 1;
  g_autofree char *name = tutti_xml_text (node);

  if (*name == '\0')
    tutti_importer_fail (importer, _ ("<%s> names no file"), (const char *) node->name);
  g_autofree char *text = copies > 0 && *name != '\0' ? load (problem, name) : NULL;
  if (text == NULL)
    return;

  TuttiImporter part = *importer;
  part.source = name;
  part.text = text;
  tutti_read_allegro_machine (&part);
  if (part.error != NULL)
    tutti_importer_fail (importer, "%s", part.error->message);
  g_clear_error (&part.error);

  TuttiDraft *draft = importer->drafts->pdata[importer->drafts->len - 1];
  draft->importer = importer;
  draft->machine->role = role;
  draft->machine->copies = copies;
  if (tutti_xml_attribute (node, "amplification") != NULL)
    tutti_importer_warn (importer,
                         _ ("“%s” is read as its file has it, without the amplification of "
                            "ALLEGRO’s benchmark"),
                         draft->machine->name);
}

static void
read_parts (Problem *problem, const xmlNode *parent, const char *element, TuttiRole role)
{
  for (const xmlNode *node = tutti_xml_child (parent, element);
       tutti_xml_visit (problem->importer, node); node = tutti_xml_next (node, element))
    read_part (problem, node, role);
}

/* ALLEGRO's environment blocks an action that it does not have, and Tutti's allows it. */
static void
warn_of_unknown_actions (TuttiImporter *importer)
{
  const TuttiMachine *environment = ((TuttiDraft *) importer->drafts->pdata[0])->machine;
  const TuttiMachine *target =
      ((TuttiDraft *) importer->drafts->pdata[importer->drafts->len - 1])->machine;
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);

  if (environment->role != TUTTI_ROLE_ENVIRONMENT || target->role != TUTTI_ROLE_TARGET)
    return;

  for (guint i = 0; i < environment->transitions->len; i++)
    g_hash_table_add (known, tutti_machine_transition (environment, i)->action);
  for (guint i = 0; i < target->transitions->len; i++)
    if (g_hash_table_add (known, tutti_machine_transition (target, i)->action))
      tutti_importer_warn (importer,
                           _ ("The environment has no transition for “%s”. That blocks the action "
                              "in ALLEGRO, but not in Tutti."),
                           tutti_machine_transition (target, i)->action);
}

void
tutti_read_allegro_problem (TuttiImporter *importer)
{
  g_autoptr (xmlDoc) document = tutti_xml_parse (importer);
  const xmlNode *test =
      document != NULL ? tutti_xml_child (xmlDocGetRootElement (document), "test") : NULL;
  if (!tutti_xml_visit (importer, test))
    return;

  g_autofree char *parent = importer->path != NULL ? g_path_get_dirname (importer->path) : NULL;
  g_autofree char *folder = parent != NULL ? realpath (parent, NULL) : NULL;
  if (tutti_xml_child (test, "behaviours") == NULL)
    tutti_importer_refuse (importer, _ ("This test names no behaviours. Tutti cannot make those "
                                        "that ALLEGRO’s benchmark generates."));
  else if (folder == NULL)
    tutti_importer_fail (importer, _ ("A problem of ALLEGRO must be read from its folder, which "
                                      "holds the files of its machines"));
  if (tutti_xml_next (test, "test") != NULL)
    tutti_importer_warn (importer, _ ("The file has several tests, and only the first is read"));
  if (folder == NULL)
    return;

  Problem problem = { importer, folder };
  read_parts (&problem, test, "environment", TUTTI_ROLE_ENVIRONMENT);
  read_parts (&problem, tutti_xml_child (test, "behaviours"), "behaviour", TUTTI_ROLE_BEHAVIOR);
  read_parts (&problem, test, "target", TUTTI_ROLE_TARGET);
  if (importer->drafts->len > 0)
    warn_of_unknown_actions (importer);
}
