/* Parsing XML with libxml2, and walking it by local names, whatever the namespace prefixes. */

#pragma once

#include "formats/import/importer.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

/* Parses the importer's text. Nothing outside it is read, and declared entities are a fault.
 * Returns: (transfer full) (nullable) */
xmlDoc *tutti_xml_parse (TuttiImporter *importer);

gboolean tutti_xml_is (const xmlNode *node, const char *name);

/* These two find an element called @name, or any if that is NULL.
 * Returns: (transfer none) (nullable): the first in @parent (nullable), or the next after @node */
xmlNode *tutti_xml_child (const xmlNode *parent, const char *name);
xmlNode *tutti_xml_next (const xmlNode *node, const char *name);

/* Returns: (transfer none) (nullable): the value of an attribute of @node (nullable) */
const char *tutti_xml_attribute (const xmlNode *node, const char *name);

/* Returns: (transfer full): the trimmed text in @node, empty if that is NULL */
char *tutti_xml_text (const xmlNode *node);

/* Returns: (transfer full): the trimmed text of the child called @name, empty if there is none */
char *tutti_xml_child_text (const xmlNode *parent, const char *name);

/* Points the importer's next message at @node.
 * Returns: FALSE if it is NULL, or after a fault */
gboolean tutti_xml_visit (TuttiImporter *importer, const xmlNode *node);
