#include "config.h"

#include "formats/import/xml.h"

#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#define MAX_ATTRIBUTES 1000

/* The first fault is the cause, and the later ones follow from it. */
static void
report_fault (void *data, const xmlError *fault)
{
  TuttiImporter *importer = ((xmlParserCtxt *) data)->_private;

  if (fault->level != XML_ERR_FATAL || !tutti_importer_is_ok (importer))
    return;

  g_autofree char *cause = g_strdup (fault->message != NULL ? fault->message : "");
  importer->line = (guint) MAX (fault->line, 0);
  /* Translators: %s is the parser's description, in English */
  tutti_importer_fail (importer, _ ("This is not valid XML: %s"),
                       g_strchomp (g_strdelimit (cause, "\n", ' ')));
}

static void
start_element (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
               int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
               const xmlChar **attributes)
{
  xmlParserCtxt *parser = data;
  TuttiImporter *importer = parser->_private;

  if (parser->nodeNr < TUTTI_MAX_NESTING)
    {
      xmlSAX2StartElementNs (data, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                             n_defaulted, attributes);
      return;
    }

  importer->line = (guint) xmlSAX2GetLineNumber (data);
  tutti_importer_fail (importer, _ ("The nesting is deeper than the limit of %d levels"),
                       TUTTI_MAX_NESTING);
  xmlStopParser (parser);
}

/* The text is UTF-8 by now, whatever encoding the declaration names. */
static void
blank_declaration (char *text)
{
  char *start = text + strspn (text, " \t\n");
  const char *end = g_str_has_prefix (start, "<?xml") ? strstr (start, "?>") : NULL;

  for (char *p = start; end != NULL && p < end + strlen ("?>"); p++)
    *p = *p == '\n' ? '\n' : ' ';
}

/* Declared entities can expand without bound, and libxml2 compares every pair of attributes. */
static gboolean
check_is_plain (TuttiImporter *importer)
{
  guint n_attributes = 0;

  importer->position = strstr (importer->text, "<!ENTITY");
  if (importer->position != NULL)
    tutti_importer_fail (importer, _ ("Tutti does not read XML that declares its own entities"));

  for (const char *p = importer->text; *p != '\0' && n_attributes <= MAX_ATTRIBUTES; p++)
    if (*p == '<')
      n_attributes = 0;
    else if (*p == '=')
      n_attributes += strspn (p + 1 + strspn (p + 1, " \t\n"), "\"'") > 0;
  if (n_attributes > MAX_ATTRIBUTES)
    tutti_importer_fail (importer, _ ("An element has more attributes than the limit of %d"),
                         MAX_ATTRIBUTES);
  return tutti_importer_is_ok (importer);
}

xmlDoc *
tutti_xml_parse (TuttiImporter *importer)
{
  static gsize once;

  if (!check_is_plain (importer))
    return NULL;
  if (g_once_init_enter (&once))
    {
      xmlInitParser ();
      g_once_init_leave (&once, 1);
    }

  xmlParserCtxt *parser = xmlNewParserCtxt ();
  parser->_private = importer;
  parser->sax->serror = (xmlStructuredErrorFunc) report_fault;
  parser->sax->startElementNs = start_element;
  blank_declaration (importer->text);
  g_autoptr (xmlDoc) document =
      xmlCtxtReadMemory (parser, importer->text, (int) strlen (importer->text), NULL, NULL,
                         XML_PARSE_NONET | XML_PARSE_NOBLANKS | XML_PARSE_COMPACT | XML_PARSE_HUGE);
  xmlFreeParserCtxt (parser);

  if (document == NULL || xmlDocGetRootElement (document) == NULL)
    tutti_importer_fail (importer, _ ("This is not valid XML"));
  return tutti_importer_is_ok (importer) ? g_steal_pointer (&document) : NULL;
}

gboolean
tutti_xml_is (const xmlNode *node, const char *name)
{
  return node->type == XML_ELEMENT_NODE
         && (name == NULL || g_str_equal ((const char *) node->name, name));
}

static xmlNode *
find_from (xmlNode *node, const char *name)
{
  while (node != NULL && !tutti_xml_is (node, name))
    node = node->next;
  return node;
}

xmlNode *
tutti_xml_child (const xmlNode *parent, const char *name)
{
  return parent != NULL ? find_from (parent->children, name) : NULL;
}

xmlNode *
tutti_xml_next (const xmlNode *node, const char *name)
{
  return find_from (node->next, name);
}

const char *
tutti_xml_attribute (const xmlNode *node, const char *name)
{
  for (const xmlAttr *a = node != NULL ? node->properties : NULL; a != NULL; a = a->next)
    if (g_str_equal ((const char *) a->name, name))
      return a->children != NULL && a->children->content != NULL
                 ? (const char *) a->children->content
                 : "";
  return NULL;
}

char *
tutti_xml_text (const xmlNode *node)
{
  xmlChar *content = node != NULL ? xmlNodeGetContent (node) : NULL;
  char *text = g_strstrip (g_strdup (content != NULL ? (const char *) content : ""));

  xmlFree (content);
  return text;
}

char *
tutti_xml_child_text (const xmlNode *parent, const char *name)
{
  return tutti_xml_text (tutti_xml_child (parent, name));
}

gboolean
tutti_xml_visit (TuttiImporter *importer, const xmlNode *node)
{
  if (node == NULL)
    return FALSE;

  /* libxml2 stops counting an element's line there. */
  importer->line = node->line < G_MAXUINT16 ? node->line : 0;
  return tutti_importer_is_ok (importer);
}
